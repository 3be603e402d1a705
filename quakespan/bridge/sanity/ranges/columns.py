"""The usual ranges of the keys of columns."""

from quakespan.bridge.keys import column_details, columns
from quakespan.bridge.sanity.ranges.common import (
    ROCKING,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    Range,
)

RANGES: RangeTable = {
    columns.Columns: {"height": Range(0.05, 0.25, 150, 400), "spacing": Range(0.05, 0.3, 40, 150), "head": ROCKING,
                      "offsets": Range(0, 0, 40, 150), "batter": Range(0, 0, 0.35, 0.53)},
    column_details.Segment: {"length": Range(0.02, 0.2, 150, 400)},
    column_details.Flare: {"length": Range(0.05, 0.4, 15, 100), "gap": Range(0.002, 0.02, 0.2, 1)},
    column_details.Throat: {"gap": Range(0.001, 0.01, 0.2, 1)},
    column_details.HoopZones: each("base top", Range(0.02, 0.3, 40, 400)),
    column_details.OtherHoops: {"spacing": Range(0.01, 0.04, 0.65, 3)},
    column_details.Cutoff: {"height": Range(0.05, 0.5, 150, 400), "development": Range(0.02, 0.2, 4, 20)},
    column_details.Splice: {"height": Range(0, 0, 150, 400), "lap": Range(0.02, 0.2, 4, 20)},
    columns.Anchorage: each("cap footing", Range(0.02, 0.15, 5, 20)),
}  # fmt: skip
