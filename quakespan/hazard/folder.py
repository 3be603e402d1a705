"""Read a folder of records, and group them into motions: two horizontal components, and a vertical if there is one."""

import re
from itertools import islice, takewhile
from pathlib import Path

from quakespan.bridge.keys.motions import Selection
from quakespan.hazard.formats import read_channels
from quakespan.hazard.record import Record
from quakespan.hazard.suite_file import MOST_BYTES
from quakespan.inputs.display import first_few
from quakespan.inputs.errors import Fault, InputError
from quakespan.inputs.files import as_path

_MOST_FILES = 10_000
_VERTICAL = r"up|ud|dwn|down|vert(?:ical)?|(?<![a-z])[vz]"
_COMPONENT = re.compile(
    rf"(.+?)[-_. ]*(?:({_VERTICAL})|\d{{3}}|f[np]|ns|ew|h[12]|long|trans?|(?<![a-z])[nsewxylt])", re.IGNORECASE
)
_COMPANIONS = (".vt2", ".dt2", ".md", ".pdf", ".yaml", ".yml", ".json", ".zip", ".png", ".xlsx", ".html", ".h5")


def read_folder(base: Path, keys: Selection) -> tuple[dict[str, dict[str, Record]], tuple[str, ...]]:
    """Read the motions of the folder that `keys` names, relative to `base`.

    Returns each motion's records by its name and their direction, and warnings about the files that were left out or
    were paired by their names alone.
    """
    groups: dict[tuple[bool, str], list[tuple[Record, bool]]] = {}
    left_out: list[str] = []
    for path in _files(base / as_path(keys.folder.replace("\\", "/"))):
        try:
            channels = _read(path, keys)
        except InputError as error:
            left_out.append(f"{path.name} ({error.problems[0].message})")
            continue
        for record in channels:
            # Files with no header to say so are known by names that differ only in the component.
            named = _COMPONENT.fullmatch(path.stem) if len(channels) == 1 else None
            key = record.recording or (named[1] if named else path.stem)
            is_vertical = record.vertical or bool(named and named[2] and not record.recording)
            groups.setdefault((bool(record.recording) or len(channels) > 1, key), []).append((record, is_vertical))

    motions: dict[str, dict[str, Record]] = {}
    guessed = []
    for (by_header, key), members in groups.items():
        horizontal = [record for record, is_vertical in members if not is_vertical]
        vertical = [record for record, is_vertical in members if is_vertical]
        files = list(dict.fromkeys(record.file for record, _ in members))
        if len(horizontal) != 2 or len(vertical) > 1 or (by_header and not _at_right_angles(*horizontal)):
            left_out.append(f"{_some(files)} (not one pair of horizontal components)")
            continue
        stem = (_shared_start([Path(file).stem for file in files]) if by_header else _some([key])) or _some(files[:1])
        name, copy = stem, 1
        while name in motions:
            copy += 1
            name = f"{stem} ({copy})"
        motions[name] = dict(zip(("longitudinal", "transverse", "vertical"), horizontal + vertical, strict=False))
        if not by_header:
            guessed.append(" with ".join(record.file for record in horizontal))
    if len(motions) < keys.count:
        message = f"the folder holds {len(motions)} pairs of horizontal records, and {keys.count} are asked for"
        why = f". Left out: {_some(left_out)}" if left_out else ""
        raise Fault(message + why, "lower 'count', or add records", "count")
    notes = {"Left out of the choice of motions": left_out, "Paired as motions by their file names alone": guessed}
    return motions, tuple(f"{what}: {_some(which)}." for what, which in notes.items() if which)


def _files(folder: Path) -> list[Path]:
    try:
        entries = list(islice(folder.iterdir(), _MOST_FILES + 1))
        files = [p for p in entries if p.is_file() and p.name[0] != "." and p.suffix.lower() not in _COMPANIONS]
        size = sum(path.stat().st_size for path in files)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise Fault(f"the folder cannot be read: {cause}", f"check the name: it leads to {folder}", "folder") from None
    if len(entries) > _MOST_FILES or size > MOST_BYTES:
        message = f"the folder holds over {_MOST_FILES:,} files or {MOST_BYTES / 1e9:g} GB"
        raise Fault(message, "copy the likely records to a folder of their own", "folder")
    return sorted(files, key=lambda path: path.name)


def _read(path: Path, keys: Selection) -> list[Record]:
    """Read one file's channels. The selection's step and unit serve only the files that lack their own."""
    for dt, unit in list(dict.fromkeys([(None, None), (None, keys.unit), (keys.dt, None), (keys.dt, keys.unit)]))[:-1]:
        try:
            return read_channels(path, dt, unit)
        except InputError:
            continue
    return read_channels(path, keys.dt, keys.unit)


def _at_right_angles(first: Record, second: Record) -> bool:
    """Tell whether two components are perpendicular, as far as their names show."""
    names = [record.channel.rpartition(": ")[2].upper().removesuffix(" DEG") for record in (first, second)]
    if all(re.fullmatch(r"\d{1,3}", name, re.ASCII) for name in names) and max(map(int, names)) > 3:
        return abs((int(names[0]) - int(names[1])) % 180 - 90) <= 10
    return names[0] != names[1]


def _shared_start(stems: list[str]) -> str:
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*stems, strict=False))
    return _some(["".join(letters[0] for letters in shared)]).rstrip("-_. ")


def _some(items: list[str]) -> str:
    """List the first three items as printable text, and count the rest."""
    text = first_few(items)
    return "".join(letter if letter.isprintable() else "?" for letter in text)
