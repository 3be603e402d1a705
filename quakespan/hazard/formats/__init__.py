"""Read accelerogram files. The format is detected from a file's content, whatever its suffix.

Each format is a module with two functions, `recognises` and `read`.
"""

import re
from pathlib import Path

from quakespan.hazard.formats import asa, at2, columns, cosmos, csmip, cwb, esm, geonet, knet, smc, unsupported, volume1
from quakespan.hazard.formats.listing import Listing
from quakespan.hazard.record import Record
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.files import file_error
from quakespan.inputs.units import acceleration_unit

_FORMATS = (cosmos, geonet, volume1, csmip, smc, knet, esm, asa, cwb, at2)


def read_channels(path: Path, dt: float | None = None, unit: str | None = None) -> list[Record]:
    """Read every channel of acceleration in a file. Raises `InputError`.

    `dt`, in seconds, and `unit` serve a file that does not state them, and may not contradict one that does.
    """
    try:
        listing = Listing.read(path, dt, None if unit is None else acceleration_unit(unit))
    except Fault as fault:
        raise file_error(path, fault.message, fault.fix) from None
    unsupported.refuse_known(listing)
    reader = next((each for each in _FORMATS if each.recognises(listing)), columns)
    return list(reader.read(listing))


def read_record(
    path: Path, channel: str | int | None = None, dt: float | None = None, unit: str | None = None
) -> Record:
    """Read one channel of a file, as `read_channels` and `pick_channel` do. A file with only one needs no `channel`."""
    return pick_channel(path, read_channels(path, dt, unit), channel)


def pick_channel(path: Path, records: list[Record], channel: str | int | None) -> Record:
    """Select a channel by its name, by either half of a name such as `Chan 2: Up`, or by its position from 1."""
    names = [record.channel for record in records]
    if channel is None:
        if len(records) == 1:
            return records[0]
        fix = f"choose one with 'channel' (h1_channel and the like in a suite): {', '.join(names)}"
        raise file_error(path, f"the file holds {len(records)} channels", fix)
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
