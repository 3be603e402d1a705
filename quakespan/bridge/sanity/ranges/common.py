"""The ranges that several keys share, in SI."""

import math

from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.sanity.usual_range import ANY, Range

RangeTable = dict[type[Keys], dict[str, Range]]  # by the model of a mapping, and then by key

COLUMN = Range(0.03, 0.1, 12, 30)  # a laboratory's are 150 mm in diameter
WIDTH = Range(0.03, 0.1, 60, 200)
FOOTING = Range(0.1, 0.5, 60, 200)
THICK = Range(0.03, 0.15, 6, 20)
PILE = Range(0.3, 2, 120, 400)
PILE_SPACING = Range(0.05, 0.3, 12, 50)
COVER = Range(0.0005, 0.005, 0.3, 1)
SEAT = Range(0.005, 0.1, 3, 10)
GAP = Range(0, 0.003, 1, 10)
TRAVEL = Range(0.0005, 0.01, 2, 10)
DAMAGE = Range(0, 0.002, 2, 10)
SKEW = Range(0, 0, math.radians(60.01), math.radians(70.01))
ROTATION = Range(0, 0, 0.06, 0.5)
STEEL = Range(0, 200e6, 1100e6, ANY)
RUBBER = Range(30e3, 0.3e6, 2.5e6, 30e6)
SOIL_MODULUS = Range(50e3, 1e6, 20e9, ANY)
PRESSURE = Range(2e3, 50e3, 30e6, 1e9)
# A rigid or a negligible part is modelled by a huge or a tiny value, so these are warned of, and never refused.
FORCE = Range(0, 5e3, 300e6, ANY)
SMALL_FORCE = Range(0, 500, 100e6, ANY)
SPRING = Range(0, 200e3, ANY, ANY)
BEARING_SPRING = Range(0, 20e3, ANY, ANY)
ROCKING = Range(0, 1e6, ANY, ANY)
INERTIA = Range(0, 1e-7, 5000, ANY)


def each(keys: str, usual: Range) -> dict[str, Range]:
    """Give one range to several keys, which are named with spaces between them."""
    return dict.fromkeys(keys.split(), usual)
