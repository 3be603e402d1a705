"""The ASCII format of the Engineering Strong Motion database and ITACA: `KEY: value` lines, then a column."""

import re
from collections.abc import Iterator

from quakespan.hazard.formats.listing import Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the ESM format."""
    return bool(listing.find(r"^EVENT_NAME:", within=5))


def read(listing: Listing) -> Iterator[Record]:
    """Read the single channel of an ESM file."""

    def field(key: str) -> str:
        found = listing.find(rf"^{re.escape(key)}:(.*)")
        return found[1][1].strip() if found else ""

    kind = listing.find(r"^DATA_TYPE:\s*(\S.*)")
    if kind and not re.fullmatch(r"ACC\w*\s*", kind[1][1], re.IGNORECASE):
        raise listing.not_acceleration(kind[1][1], kind[0])
    step = number(listing.need(r"^SAMPLING_INTERVAL_S:\s*(\S+)", "the step")[1][1])
    index, count = listing.need(r"^NDATA:\s*(\d+)", "the number of values")
    unit = listing.find(r"^UNITS:\s*(\S+)")
    while index < len(listing.lines) and re.match(r"[A-Za-z][^:]*:|\s*$", listing.line(index)):
        index += 1
    values = listing.last_block(index, number(count[1]))
    stream = field("STREAM")
    yield listing.record(
        values,
        step,
        listing.stated_unit(unit[1][1], unit[0]) if unit else None,
        stream or "1",
        " ".join([*map(field, ("EVENT_ID", "NETWORK", "STATION_CODE", "LOCATION")), stream[:2]]),
        peak_mismatch_warning(values, number(field("PGA_CM/S^2"))),
    )
