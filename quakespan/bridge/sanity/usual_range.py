"""The range of values that make engineering sense for a key, and the ranges that several codes' site keys share."""

import math
from typing import NamedTuple

ANY = math.inf


class Range(NamedTuple):
    """Limits on a value's magnitude, in SI or g. Zero is always accepted.

    A value outside `low` to `high` is warned of. One outside `lowest` to `highest` is refused as a typing error.
    """

    lowest: float
    low: float
    high: float
    highest: float


PEAK_ACCELERATION = Range(0, 0.005, 1.5, 5)
SHORT_PERIOD_ACCELERATION = Range(0, 0.01, 4, ANY)
ONE_SECOND_ACCELERATION = Range(0, 0.003, 2.5, ANY)
CORNER_PERIOD = Range(0.01, 0.1, 1.2, 5)
