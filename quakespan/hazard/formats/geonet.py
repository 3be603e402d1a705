"""The V2A format of New Zealand's GeoNet: 16 lines of text, 40 integers, 60 reals and the values, in mm/s²."""

from collections.abc import Iterator

from quakespan.hazard.formats.listing import NUMBER, UNCORRECTED, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_START = r"^\s*(Un)?corrected accelerogram .*(GNS Science|GeoNet|Geological (and|&) Nuclear)"
_TEXT_LINES = 34  # with room for blank ones
_OTHER_COUNTS = slice(34, 36)  # of the velocity and the displacement, among the integers
_STEP = 25  # among the reals


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in GeoNet's format."""
    return bool(listing.find(_START, within=5))


def read(listing: Listing) -> Iterator[Record]:
    """Read the acceleration of each component of a GeoNet file."""
    for start in listing.starts(_START):
        _, component = listing.need(r"^Component +(\S+)", "the component", start, _TEXT_LINES)
        line, peak = listing.need(rf"^Acceleration: +peak +({NUMBER}) +(\S+)", "the unit", start, _TEXT_LINES)
        index, _ = listing.need(r"^( +-?\d+){10}\s*$", "its integers", line, _TEXT_LINES)
        integers, index = listing.block(index, 40, 8)
        reals, index = listing.block(index, 60, 8)
        count = number(listing.need(r"^Number of points +(\d+)", "the number of points", start, _TEXT_LINES)[1][1])
        values, index = listing.block(index, count, 8)
        for other in filter(None, integers[_OTHER_COUNTS].tolist()):  # read only to find a file that is cut short
            index = listing.block(index, other, 8)[1]
        cautions = peak_mismatch_warning(values, number(peak[1]))
        if listing.find(r"^\s*Un", start, 1):
            cautions += (UNCORRECTED,)
        recording = listing.need(r"accelerogram +(\S+)", "its name", start, 1)[1][1]
        unit = listing.stated_unit(peak[2], line)
        yield listing.record(values, float(reals[_STEP]), unit, component[1], recording, cautions)
