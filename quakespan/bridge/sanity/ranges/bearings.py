"""The usual ranges of the keys of bearings."""

from quakespan.bridge.keys import bearings
from quakespan.bridge.sanity.ranges.common import (
    BEARING_SPRING,
    RUBBER,
    SMALL_FORCE,
    TRAVEL,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

RANGES: RangeTable = {
    bearings.Bearings: {
        **each("stiffness kd k_initial", BEARING_SPRING), **each("slip qd", SMALL_FORCE), "shear_modulus": RUBBER,
        "area": Range(1e-4, 5e-3, 4, 30), "thickness": Range(0.001, 0.005, 0.6, 3), "radius": Range(0.1, 0.5, 12, 50),
        "friction": Range(0, 0.005, ANY, ANY), "capacity": TRAVEL, "design_displacement": TRAVEL,
        "spacing": Range(0.1, 0.5, 15, 60), "offsets": Range(0, 0, 25, 100), "setback": Range(0, 0, 2, 10),
        **each("vertical_stiffness lateral_stiffness", Range(1e5, 1e7, 1e12, 1e15)),
        **each("strength hold_down", SMALL_FORCE), "damping": Range(0, 0.05, 0.25, ANY),
    },
}  # fmt: skip
