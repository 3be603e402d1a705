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
        "friction": Range(0, 0.005, ANY, ANY), "capacity": TRAVEL,
    },
}  # fmt: skip
