"""The values that make engineering sense for each key, in SI. Those that a key's own model checks are not repeated."""

from quakespan.bridge.keys.code_site import code_sites
from quakespan.bridge.sanity.ranges import bearings, columns, deck, devices, sections, settings, soils, supports
from quakespan.bridge.sanity.ranges.common import RangeTable

# The keys whose values are accelerations.
IN_G = ("pga", "ss", "s1", "as_", "sds", "sd1", *(key for code in code_sites().values() for key in code.in_g))

RANGES: RangeTable = {
    model: ranges
    for table in (bearings, columns, deck, devices, sections, settings, soils, supports)
    for model, ranges in table.RANGES.items()
}
