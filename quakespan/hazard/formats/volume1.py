"""Uncorrected accelerograms in the layout of "volume 1": those of CSMIP, Chile's RENADIC and Iran's BHRC."""

import math
import re
from collections.abc import Iterator

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import NUMBER, UNCORRECTED, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_START = r"^\s*(UNCORRECTED ACCELEROGRAM DATA|\* *VOL1DS FILE)"
_TEXT_LINES = 30  # with room for blank ones
_HEADER_LINES = 14  # of 100 integers and 50 reals


def recognises(listing: Listing) -> bool:
    """Tell whether the file is an uncorrected one in the volume 1 layout.

    A corrected file quotes this header under a first line of its own.
    """
    return bool(listing.find(_START, within=5)) and not listing.find(r"^\s*CORRECTED ACCELEROGRAM", within=5)


def read(listing: Listing) -> Iterator[Record]:
    """Read each channel of a volume 1 file."""
    starts = listing.starts(_START)
    for start, end in zip(starts, [*starts[1:], len(listing.lines)], strict=True):
        closing = next((index for index in range(start, end) if listing.lines[index].lstrip().startswith("/&")), None)
        if closing is None:
            raise listing.error("the file is cut short: a channel has no closing line", index=end - 1)
        yield _channel(listing, start, closing)


def _channel(listing: Listing, start: int, closing: int) -> Record:
    def field(pattern: str, what: str) -> tuple[int, re.Match[str]]:
        return listing.need(pattern, what, start, _TEXT_LINES)

    count = number(field(r"NO\. OF POINTS *= *(\d+)", "the number of points")[1][1])
    unit_line, named = field(r"UNITS .*ARE SEC\w* AND +(\S+)", "the unit")
    unit = listing.stated_unit(named[1], unit_line)
    rows = [index for index in range(unit_line + 1, closing) if listing.lines[index].strip()]
    first_number = next(
        (place for place, index in enumerate(rows) if not re.search("[A-Za-z]{2}", listing.line(index))), 0
    )
    rows = rows[first_number + _HEADER_LINES :]
    if len(rows) < 2:
        raise listing.error("the file is cut short: a channel has no values", index=closing)
    if own := listing.find(rf"points at +({NUMBER}) pts/sec.*\(\d+f([1-9]\d?)\.", rows[0], 1):
        values = listing.last_block(rows[0] + 1, count, int(own[1][2]))
        step = 1 / (number(own[1][1]) or math.nan)
    elif listing.find("VOL1DS", start, 1):
        values = listing.last_block(rows[0], count, 13)
        step = round(number(field(rf"DURATION *= *({NUMBER})", "the duration")[1][1]) / count, 8)
    else:
        values, step = _pairs(listing, rows, count)
    sensor = field(r"^\s*(?:(CHAN) *(\d+): *(\d+ +DEG|\S*)|COMP +(\S+))", "the channel")[1]
    peak = listing.find(rf"MAX *= *({NUMBER}) *G\b", unit_line, 1)
    cautions = peak_mismatch_warning(values * unit, number(peak[1][1])) if peak else ()
    station = listing.find("STATION", start, _TEXT_LINES)
    recording = " ".join(map(listing.line, [start + 3, start + 2, *(station[:1] if station else ())]))
    name = sensor[4] or f"{sensor[1]} {sensor[2]}: {sensor[3]}"
    return listing.record(values, step, unit, name, recording, (*cautions, UNCORRECTED))


def _pairs(listing: Listing, rows: list[int], count: float) -> tuple[Array, float]:
    """Read the values and step of the older layout, which gives each value its time, five pairs to a line."""
    times, values = listing.last_block(rows[0], 2 * count, 7).reshape(-1, 2).T
    lines = [rows[min(pair // 5, len(rows) - 1)] + 1 for pair in range(len(times))]
    if np.ptp(np.diff(times)) > 0.5 * np.median(np.diff(times)):
        raise listing.error("this record was digitised at uneven times", "give the corrected file (.V2)", rows[0])
    return values, listing.even_step(times, lines)
