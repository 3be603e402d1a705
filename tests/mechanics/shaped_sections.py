"""Sections of every shape and detail beyond a circle or a rectangle with one ring of bars."""

import math

import quakespan
from quakespan.mechanics.section_builders import cross_section

from tests.mechanics.sections import HOOPS, OLD, REINFORCED, SECTIONS, TIES, pier
from tests.support.helpers import X, Y

SPIRAL = {"type": "spiral", "size": "16 mm", "spacing": "80 mm", "steel": "B420"}
BARS = REINFORCED["bars"]
STRANDS = {"count": 16, "area": "98.7 mm^2", "force": "105 kN"}
PILE = {"concrete": "C35", "cover": "60 mm", "prestress": STRANDS, "transverse": {**SPIRAL, "size": "10 mm"}}
STEEL_JACKET = {"type": "steel", "thickness": "10 mm", "steel": "plate"}
WRAP = {"type": "frp", "thickness": "5 mm", "modulus": "80 GPa", "rupture_strain": 0.012}
OLD_RECTANGLE = {**SECTIONS["rectangular"], "transverse": OLD["transverse"]}
CROSS_TIED = {key: value for key, value in TIES.items() if key != "legs"}


def metres(points):
    return [[f"{x:.9f} m", f"{y:.9f} m"] for x, y in points]


def polygon(points, **keys):
    return {"type": "polygon", "points": metres(points), **REINFORCED, "transverse": TIES, **keys}


def regular(sides, radius):
    angles = [2 * math.pi * n / sides for n in range(sides)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


TEE = [(0, -1.2), (0.6, -1.2), (0.6, -0.4), (1.8, -0.4), (1.8, 0.4), (0.6, 0.4), (0.6, 1.2), (0, 1.2)]
WEDGE = [(3, 1), (5, 1), (4.4, 3.2), (3, 2.4)]  # with no axis of symmetry, and far from its origin
WEDGE_BARS = [(3.1, 1.1), (3.5, 1.1), (4, 1.1), (4.4, 1.1), (4.85, 1.1), (4.6, 2), (4.33, 3), (3.7, 2.65), (3.1, 2.3)]
CELLS = [(-1, -2), (1, -2), (1.3, 0), (1, 2), (-1, 2), (-1.3, 0)]
CELL = [(-0.6, 0.2), (0.6, 0.2), (0.6, 1.6), (-0.6, 1.6)]
SHAPED = {
    "oblong": {
        "type": "oblong", "width": "2.4 m", "depth": "1.6 m", **REINFORCED, "transverse": SPIRAL,
        "bars": {**BARS, "interlocking": {"count": 4, "size": "25 mm"}},
    },
    "tied oblong": {"type": "oblong", "width": "3 m", "depth": "1.2 m", **REINFORCED, "transverse": TIES},
    "octagon": {"type": "octagonal", "width": "1.8 m", **REINFORCED, "transverse": SPIRAL},
    "long octagon": {
        "type": "octagonal", "width": "1.4 m", "depth": "3 m", **REINFORCED, "transverse": {**SPIRAL, "cores": 3},
    },
    "tee": polygon(TEE),
    "wedge": polygon(WEDGE, bars={"at": metres(WEDGE_BARS), "size": "40 mm", "bundle": 2, "steel": "B420"}),
    "two cells": polygon(
        CELLS,
        holes=[{"points": metres(CELL)}, {"diameter": "1.2 m", "at": [0, "-1 m"]}],
        bars={**BARS, "count": 80},
    ),
    "bundles": {
        **OLD, "transverse": SPIRAL,
        "bars": {**BARS, "count": 48, "bundle": 3, "rings": [{"count": 12, "size": "25 mm", "inset": "0.25 m"}]},
    },
    "by face": {
        **SECTIONS["rectangular"],
        "bars": {"per_face": {"width": 14, "depth": 5}, "size": "32 mm", "steel": "B420"},
        "transverse": {**CROSS_TIED, "cross_ties": {X: 5, Y: 3}},
    },
    "tied box": {
        **SECTIONS["hollow box"], "thickness": "0.45 m",
        "bars": {**BARS, "rings": [{"count": 32, "size": "25 mm"}]},
        "transverse": {**CROSS_TIED, "cross_ties": {"spacing": "250 mm"}},
    },
    "elliptical jacket": {**OLD_RECTANGLE, "jacket": STEEL_JACKET},
    "wrapped square": {
        **OLD_RECTANGLE, "width": "0.8 m", "depth": "0.8 m", "bars": {**BARS, "count": 12}, "jacket": WRAP,
    },
    "jacketed wall": {**SECTIONS["wall"], "transverse": HOOPS, "jacket": {**STEEL_JACKET, "shape": "flat"}},
    "octagonal pile": {"type": "octagonal", "width": "0.61 m", **PILE},
    "square pile": {"type": "rectangular", "width": "0.6 m", "depth": "0.6 m", **PILE},
    "round pile": {"type": "circular", "diameter": "0.7 m", **PILE, "bars": {**BARS, "count": 8, "size": "25 mm"}},
    "h pile": {"type": "h-pile", "shape": "HP14x117", "steel": "plate"},
    "timber": {"type": "timber", "diameter": "0.4 m", "timber": "fir"},
}  # fmt: skip


def shaped_pier(section, **changes):
    description = pier(section, **changes)
    description["materials"]["fir"] = {"type": "timber", "E": "10 GPa", "fb": "40 MPa"}
    return description


def shaped(section, **changes):
    """A section by its name or its keys, with some keys replaced."""
    keys = {**(SHAPED[section] if isinstance(section, str) else section), **changes}
    return cross_section(quakespan.load(shaped_pier(keys, supports=[])), "pier")
