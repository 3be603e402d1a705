"""The usual ranges of the keys of columns."""

from quakespan.bridge.keys import columns
from quakespan.bridge.sanity.ranges.common import (
    ROCKING,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    Range,
)

RANGES: RangeTable = {
    columns.Columns: {"height": Range(0.05, 0.25, 150, 400), "spacing": Range(0.05, 0.3, 40, 150), "head": ROCKING},
    columns.Anchorage: each("cap footing", Range(0.02, 0.15, 5, 20)),
}  # fmt: skip
