"""Reading accelerograms. A file's content tells its format, whatever its suffix."""

import re
from pathlib import Path

from quakespan.bridge.keys.motions import acceleration_unit
from quakespan.hazard.formats import asa, at2, columns, cosmos, csmip, cwb, esm, geonet, knet, smc, unread, volume1
from quakespan.hazard.formats.listing import Listing
from quakespan.hazard.record import Record
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.files import file_error

_FORMATS = (cosmos, geonet, volume1, csmip, smc, knet, esm, asa, cwb, at2)


def read_channels(path: Path, dt: float | None = None, unit: str | None = None) -> list[Record]:
    """`dt` in seconds and `unit` serve a file that does not state them, and may not contradict one that does."""
    try:
        listing = Listing.read(path, dt, None if unit is None else acceleration_unit(unit))
    except Fault as fault:
        raise file_error(path, fault.message, fault.cure) from None
    unread.refuse_known(listing)
    reader = next((each for each in _FORMATS if each.recognises(listing)), columns)
    return list(reader.read(listing))


def read_record(
    path: Path, channel: str | int | None = None, dt: float | None = None, unit: str | None = None
) -> Record:
    return pick_channel(path, read_channels(path, dt, unit), channel)


def pick_channel(path: Path, records: list[Record], channel: str | int | None) -> Record:
    """By its name, by either half of a name such as `Chan 2: Up`, or by its place from 1."""
    names = [record.channel for record in records]
    if channel is None:
        if len(records) == 1:
            return records[0]
        cure = f"choose one with 'channel' (h1_channel and the like in a suite): {', '.join(names)}"
        raise file_error(path, f"the file holds {len(records)} channels", cure)
    wanted = _plain(str(channel))
    for labels in (
        names,
        [name.partition(":")[0] for name in names],
        [name.partition(":")[2] for name in names],
        [str(place) for place in range(1, len(names) + 1)],
    ):
        found = [record for record, label in zip(records, labels, strict=True) if wanted and _plain(label) == wanted]
        if len(found) > 1:
            raise file_error(path, f"{len(found)} channels answer to '{channel}'", "give its place in the file, from 1")
        if found:
            return found[0]
    raise file_error(path, f"there is no channel '{channel}'", suggest(channel, names))


def _plain(label: str) -> str:
    return re.sub(r"^chan(nel)?|deg$|\s|-", "", label.strip().lower())
