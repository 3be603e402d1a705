"""The usual ranges of the keys of walls, shear keys, dampers, restrainers and joints."""

from quakespan.bridge.keys import devices
from quakespan.bridge.sanity.ranges.common import (
    FORCE,
    GAP,
    SEAT,
    SKEW,
    SMALL_FORCE,
    SPRING,
    STEEL,
    TRAVEL,
    RangeTable,
)
from quakespan.bridge.sanity.usual_range import (
    Range,
)

RANGES: RangeTable = {
    devices.Backwall: {
        "height": Range(0.05, 0.3, 10, 40), "width": Range(0.1, 1, 80, 300), "strength": FORCE, "stiffness": SPRING,
    },
    devices.BackwallSeat: {"gap": GAP},
    devices.KeyedSeat: {"gap": GAP},
    devices.ShearKeys: {"strength": FORCE, "stiffness": SPRING, "fuse": Range(0, 0.002, 1, 5)},
    devices.Dampers: {
        "force": SMALL_FORCE, "velocity": Range(0.002, 0.02, 5, 50), "stiffness": SPRING, "stroke": TRAVEL,
        "offsets": Range(0, 0, 40, 200),
    },
    devices.ShockTransmission: {"force": SMALL_FORCE, "stiffness": SPRING},
    devices.LinkSlab: {"length": Range(0.03, 0.3, 10, 40), "thickness": Range(0.02, 0.08, 0.5, 2), "fy": STEEL},
    devices.Restrainers: {
        "length": Range(0.05, 0.3, 60, 300), "slack": Range(0, 0.001, 0.5, 5), "area": Range(1e-6, 2e-5, 0.01, 0.2),
        "modulus": Range(1e9, 30e9, 220e9, 2e12),
    },
    devices.Joint: {"gap": GAP, "stiffness": SPRING},
    devices.SpanHinge: {"skew": SKEW, "seat": SEAT, "transverse": SPRING},
}  # fmt: skip
