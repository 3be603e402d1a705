"""The usual ranges of the keys of abutments, bents and their members."""

from quakespan.bridge.keys import bracing, members, supports
from quakespan.bridge.sanity.ranges.common import (
    COVER,
    FOOTING,
    FORCE,
    ROTATION,
    RUBBER,
    SEAT,
    SKEW,
    SMALL_FORCE,
    SPRING,
    THICK,
    TRAVEL,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

RANGES: RangeTable = {
    supports.Abutment: {"skew": SKEW, "seat": SEAT, **each("longitudinal transverse", SPRING)},
    supports.Bent: {"skew": SKEW, "seat": SEAT, "transverse": SPRING, "weight": Range(0, 0, 500e6, 1e11)},
    members.Member: {"cover": COVER},
    members.BarMat: {"spacing": Range(0.005, 0.04, 0.65, 3)},
    members.JointSteel: each("vertical inside horizontal longitudinal side_face j_bars", Range(1e-6, 5e-5, 0.2, 2)),
    members.Cap: {
        "depth": Range(0, 0.1, 5, 15), "weight": Range(0, 2e3, 30e6, 1e9), "width": THICK, "length": FOOTING,
    },
    bracing.Strut: {"height": Range(0.1, 1, 150, 500), **each("width depth", THICK)},
    bracing.InfillWall: {"height": Range(0.1, 0.5, 30, 200), "thickness": THICK},
    members.DeckStrength: {
        **each("hogging sagging mild_steel", Range(0, 200e3, 5e9, ANY)), "secondary": Range(0, 0, 1e9, ANY),
    },
    members.ConnectionStrength: each("longitudinal transverse uplift", FORCE),
    members.Resistance: each("piles wingwall", FORCE),
    members.StemWall: {"height": Range(0.1, 0.5, 20, 60), "thickness": THICK},
    members.Rubber: {
        "diameter": Range(0.02, 0.1, 2, 8), "layer_thickness": Range(0.0003, 0.002, 0.04, 0.2),
        "shear_modulus": RUBBER,
    },
    members.Rating: {**each("axial displaced_axial", FORCE), "displaced_at": TRAVEL, "rotation": ROTATION},
    members.Service: {**each("live_load lateral", SMALL_FORCE), "rotation": ROTATION},
}  # fmt: skip
