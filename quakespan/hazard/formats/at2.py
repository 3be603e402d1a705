"""The PEER AT2 format, with the headers of NGA-West2, NGA-West1 and the first database; and files in its layout."""

import re
from collections.abc import Iterator

from quakespan.hazard.formats.listing import NUMBER, Listing, number
from quakespan.hazard.formats.titles import Title
from quakespan.hazard.record import Record

_SIZE = rf"NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({NUMBER})|^\s*(\d+)[\s,]+({NUMBER})\s+NPTS[\s,]*DT"
_PEER = r"^\s*(PEER .*DATABASE RECORD|PACIFIC ENGINEERING AND)"


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in PEER's AT2 layout.

    Other files write NPTS and DT too, above headings, times or numbered rows. Those are read as plain text.
    """
    if listing.find(_PEER, within=20):
        return True
    if not (found := listing.find(_SIZE, within=20)):
        return False
    rows = [index for index in range(found[0] + 1, len(listing.lines)) if listing.lines[index].strip()]
    width = len(listing.numbers(rows[0]) or ()) if rows else 0
    count = number(found[1][1] or found[1][3])
    return width > 0 and (width == 1 or len(rows) < 0.75 * count) and not _is_numbered(listing, rows[:3])


def _is_numbered(listing: Listing, rows: list[int]) -> bool:
    """Tell whether the first three rows start or end with consecutive row numbers."""
    first, second, third = ([*(listing.numbers(row) or [0.0])] for row in (rows * 3)[:3])
    return any(first[end] + 2 == second[end] + 1 == third[end] for end in (0, -1)) and len(first) > 1


def _looks_like_peers(listing: Listing, last: int, end_of_size: int) -> bool:
    """Tell whether a file with no unit may be taken as PEER's, and so in g.

    That is shown by its name or its wording, or by a header that says nothing at all, so that no unit can hide in it.
    """
    words = "".join(map(listing.line, range(last))) + listing.line(last)[end_of_size:]
    is_bare = words.strip(" ,.").lower() in ("", "s", "sec")
    return is_bare or listing.path.suffix.lower() == ".at2" or bool(listing.find("^ *ACCELERATION TIME", within=last))


def read(listing: Listing) -> Iterator[Record]:
    """Read the single channel of an AT2 file."""
    last, size = listing.need(_SIZE, "NPTS and DT", within=20)
    count, step = (number(text) for text in size.groups() if text)
    if re.match(r"\s*(ms|millis)", listing.line(last)[size.end() :], re.IGNORECASE):
        step /= 1000
    is_peer = bool(listing.find(_PEER, within=last))
    # In PEER's own files the line of the earthquake and the station is free text, and states nothing.
    stating = [index for index in range(last + 1) if not (is_peer and index == last - 2)]
    title = Title(listing, "\n".join(map(listing.line, stating)))
    if kind := listing.find(r"(VELOCITY|DISPLACEMENT) TIME", within=last):
        raise listing.not_acceleration(kind[1][1], kind[0])
    title.require_acceleration()
    values = listing.last_block(last + 1, count)
    unit = title.unit(values) or listing.unit
    cautions: tuple[str, ...] = ()
    if unit is None and is_peer:
        unit = 1.0
    elif unit is None and _looks_like_peers(listing, last, size.end()):
        unit, cautions = 1.0, ("it states no unit, and was taken in g, as PEER's files are",)
    source = listing.line(last - 2) if last >= 2 else ""
    recording, comma, component = re.sub(r"\([^()]*\)\s*$", "", source).rpartition(",")
    yield listing.record(values, step, unit, component if comma else "1", recording, cautions)
