"""CSMIP volume 2, of the California Geological Survey: acceleration, velocity and displacement of each channel.

The University of Southern California's volume II is the same, with one component to a file and no closing line.
"""

import re
from collections.abc import Iterator

from quakespan.hazard.formats.listing import NUMBER, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_START = r"\s*CORRECTED ACCELEROGRAM.*(CHAN|\bCOMP\b)"
_DATA = rf"(\d+) +POINTS OF (ACC|VEL|DIS)\w* DATA EQUALLY SPACED AT +({NUMBER}) +SEC"


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the CSMIP volume 2 format."""
    return bool(listing.find(rf"^{_START}|{_DATA}", within=60))


def read(listing: Listing) -> Iterator[Record]:
    """Read the acceleration of each channel of a CSMIP volume 2 file."""
    starts = listing.starts(_START)
    end = 0
    for start in starts or [0]:
        if start < end:
            raise listing.error("two headers run into each other", index=start)
        index, data = listing.need(_DATA, "the number of points and their step", start)
        if data[2].upper() != "ACC":
            raise listing.not_acceleration(data[2], index)
        _, unit = listing.need(r"(?:UNITS(?::| OF)?|, in) *([^\s().]+)", "the unit", index, 1)
        layout = re.search(r"\(\d+[fe]([1-9]\d?)\.", listing.line(index), re.IGNORECASE)
        values, end = listing.block(index + 1, number(data[1]), int(layout[1]) if layout else 10)
        if not listing.find(rf"{_DATA}|^/&|^\s*$", end, 1):
            raise listing.runs_on(len(values), end)
        _, name = listing.need(r"(CHAN) *(\d+): *(\d+ +DEG|\S*)|\bCOMP +(\S+)", "the channel", start)
        peak = listing.find(rf"PEAK ACCELERATION *= *({NUMBER})", start, index - start)
        place = listing.find(r"LOCATION:(.*)", start, index - start)
        record_id = listing.find(r"ACCELEROGRAM +(\S.*?) *COMP\b" if name[4] else r"ACCELEROGRAM +(\S+)", start, 1)
        yield listing.record(
            values,
            number(data[3]),
            listing.stated_unit(unit[1], index),
            name[4] or f"{name[1]} {name[2]}: {name[3]}",
            " ".join(found[1][1] for found in (record_id, place) if found),
            peak_mismatch_warning(values, number(peak[1][1])) if peak else (),
        )
    # Without its closing line, a file may have lost whole channels.
    if not name[4] and not any(line.lstrip().startswith("/&") for line in listing.lines[end:]):
        raise listing.error("the file is cut short: its last channel has no closing line", index=len(listing.lines) - 1)
