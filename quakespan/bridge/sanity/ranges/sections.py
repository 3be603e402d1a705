"""The usual ranges of the keys of materials and sections."""

from quakespan.bridge.keys import materials, pile_sections, polygon_section, reinforcement, sections
from quakespan.bridge.sanity.ranges.common import (
    COLUMN,
    COVER,
    INERTIA,
    STEEL,
    THICK,
    WIDTH,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

_COORDINATE = Range(0, 0, 30, 1000)

RANGES: RangeTable = {
    materials.Concrete: {
        "fc": Range(0, 13e6, 110e6, ANY), "fce": Range(0, 13e6, 145e6, ANY), "Ec": Range(0, 10e9, 55e9, ANY),
        "unit_weight": Range(0, 14e3, 28e3, ANY),
    },
    materials.Rebar: {**each("fy fye", STEEL), "fue": Range(0, 300e6, 1600e6, ANY)},
    materials.StructuralSteel: each("fy fye", Range(0, 200e6, 800e6, ANY)),
    materials.Timber: {
        "E": Range(0, 5e9, 20e9, ANY), "fb": Range(0, 10e6, 90e6, ANY), "fv": Range(0, 0.7e6, 12e6, ANY),
        "unit_weight": Range(0, 3e3, 12e3, 30e3),
    },
    reinforcement.BarLayout: {"at": _COORDINATE},
    reinforcement.InnerRing: {"inset": Range(0.003, 0.015, 1.5, ANY)},
    reinforcement.CrossTies: {"spacing": Range(0.01, 0.08, 0.8, 5)},
    polygon_section.PolygonSection: {"points": _COORDINATE},
    polygon_section.Hole: {**each("points at", _COORDINATE), "diameter": Range(0.005, 0.05, 8, ANY)},
    pile_sections.HPileSection: {
        **each("depth flange_width", Range(0.03, 0.15, 1.1, 5)),
        **each("flange_thickness web_thickness", Range(0.001, 0.006, 0.06, ANY)),
    },
    pile_sections.TimberPileSection: each("diameter width depth", Range(0.03, 0.15, 0.7, 3)),
    sections.OblongSection: {"width": WIDTH, "depth": COLUMN},
    sections.OctagonalSection: {"width": WIDTH, "depth": COLUMN, "chamfer": Range(0.002, 0.015, 2, ANY)},
    sections.Inertias: each("longitudinal transverse", INERTIA),
    sections.Reinforced: {"cover": COVER},
    sections.Bars: {"lap": Range(0.02, 0.15, 4, 15)},
    sections.Transverse: {"spacing": Range(0.003, 0.008, 0.62, 3)},
    sections.Jacket: {
        "thickness": Range(5e-5, 3e-4, 0.05, 0.2), "gap": Range(0, 0, 0.15, 1),
        "modulus": Range(1e9, 10e9, 700e9, 2e12), "corner_radius": Range(0.001, 0.012, 0.15, ANY),
    },
    sections.Prestress: {"area": Range(2e-6, 2e-5, 0.01, 0.1), "strength": Range(200e6, 700e6, 2100e6, 4e9)},
    sections.CircularSection: {"diameter": Range(0.03, 0.1, 6, ANY)},
    sections.RectangularSection: {"width": WIDTH, "depth": COLUMN},
    sections.WallSection: {"width": WIDTH, "thickness": THICK},
    sections.Tubular: {**each("diameter depth", COLUMN), "width": WIDTH},
    sections.HollowSection: {"thickness": Range(0.01, 0.04, 1.5, ANY)},
    sections.TubeSection: {"thickness": Range(0.0005, 0.003, 0.12, 0.5)},
    sections.ElasticSection: {
        "E": Range(0.5e9, 5e9, 250e9, ANY), "area": Range(1e-5, 1e-3, 100, ANY), **each("inertia j", INERTIA),
        "weight": Range(0, 0, 3e6, 1e8),
    },
}  # fmt: skip
