"""The sections that the tests of mechanics share."""

import quakespan
from quakespan.mechanics.section_builders import cross_section

from tests.support.helpers import CASES, LONE_PIER, X, Y, described

TIES = {"type": "tie", "size": "16 mm", "spacing": "100 mm", "steel": "B420", "legs": {X: 5, Y: 4}}
HOOPS = {"type": "hoop", "size": "12 mm", "spacing": "300 mm", "steel": "B420"}
REINFORCED = {"concrete": "C35", "cover": "50 mm", "bars": {"count": 40, "size": "32 mm", "steel": "B420"}}
OLD = {"type": "circular", "diameter": "1.8 m", **REINFORCED, "transverse": {**HOOPS, "lapped": True}}
SECTIONS = {
    "rectangular": {"type": "rectangular", "width": "2 m", "depth": "1.4 m", **REINFORCED, "transverse": TIES},
    "wall": {
        "type": "wall",
        "width": "5 m",
        "thickness": "0.8 m",
        **REINFORCED,
        "transverse": {**TIES, "legs": {X: 14}},
    },
    "hollow": {"type": "hollow", "diameter": "2.4 m", "thickness": "0.35 m", **REINFORCED, "transverse": HOOPS},
    "hollow box": {
        "type": "hollow",
        "width": "3 m",
        "depth": "2 m",
        "thickness": "0.3 m",
        **REINFORCED,
        "transverse": TIES,
    },
    "prestressed": {
        "type": "hollow",
        "diameter": "2.4 m",
        "thickness": "0.3 m",
        **REINFORCED,
        "transverse": HOOPS,
        "prestress": {"count": 16, "area": "560 mm^2", "force": "600 kN"},
    },
    "tube": {"type": "steel-tube", "diameter": "1.8 m", "thickness": "50 mm", "steel": "plate"},
    "box": {"type": "steel-tube", "width": "1.5 m", "thickness": "28 mm", "panels": 3, "steel": "plate"},
    "filled tube": {
        "type": "filled-tube",
        "diameter": "2 m",
        "thickness": "25 mm",
        "steel": "plate",
        "concrete": "C35",
    },
    "filled box": {
        "type": "filled-tube",
        "width": "1.4 m",
        "thickness": "25 mm",
        "panels": 2,
        "steel": "plate",
        "concrete": "C35",
    },
    "steel jacket": {**OLD, "jacket": {"type": "steel", "thickness": "10 mm", "steel": "plate"}},
    "frp jacket": {**OLD, "jacket": {"type": "frp", "thickness": "5 mm", "modulus": "80 GPa", "rupture_strain": 0.012}},
}


def handbook_column(*overrides):
    return cross_section(quakespan.load(CASES / "four-span-box.yaml", overrides=overrides), "column")


def pier(section, **changes):
    description = described(LONE_PIER, motions={}, sections={"pier": section}, **changes)
    description["materials"]["plate"] = {"type": "steel", "fy": "315 MPa", "fye": "315 MPa"}
    return description


def built(section, *overrides):
    return cross_section(quakespan.load(pier(section), overrides=overrides), "pier")
