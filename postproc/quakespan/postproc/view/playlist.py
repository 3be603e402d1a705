"""Which of an archive's analyses the page plays, and what it says of the others."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from quakespan.archive.layout import history_group
from quakespan.archive.reader import Archive
from quakespan.inputs.display import Display
from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.postproc.view.animations import Animation, modes, series, trouble
from quakespan.postproc.view.rig import Rig

HISTORY_BYTES = 5_000_000
_HEADINGS = {  # in the order of the list
    "modal": "Modes",
    "modal_closed": "Modes, joints closed",
    "pushover/(bridge|modes)/.*": "Pushovers",
    "pushover/bents/.*": "Pushovers of one bent",
    "spreading": "Lateral spreading",
}


@dataclass
class Playlist:
    animations: list[Animation] = field(default_factory=list)
    ended_early: list[str] = field(default_factory=list)
    left_out: str = ""


def playlist(archive: Archive, rig: Rig, show: Display, motions: Sequence[str] = ()) -> Playlist:
    """With no `motions` named, as many histories as fit, the most severe first."""
    found, known = Playlist(), archive.plan["motions"]
    for name in motions:
        if name not in known:
            cure = suggest(name, known) if known else "add 'motions' to the description, and run it again"
            raise InputError(Problem(f"the archive has no history under '{name}'", cure, "--motion"))
    histories, wanted = [], set(map(history_group, motions or known))
    for path in archive.plan["groups"]:
        if why := trouble(attributes := archive.attributes_of(path)):
            found.ended_early.append(f"{attributes.get('title', path)}. {why}")
        if _split(path)[1] in wanted:
            histories.append((not why, path))

    for pattern, heading in _HEADINGS.items():
        for path in sorted(archive.plan["groups"], key=_natural):
            variant, group = _split(path)
            if group.startswith("modal") and re.fullmatch(pattern, group):
                found.animations += modes(archive, path, rig, heading + variant)
            elif re.fullmatch(pattern, group):
                found.animations += filter(None, [series(archive, path, rig, heading + variant, show)])

    peaks, room = _peaks(archive), HISTORY_BYTES
    histories.sort(key=lambda entry: (entry[0], -peaks.get(_split(entry[1])[1], 0.0)))
    for taken, (_, path) in enumerate(histories):
        if room <= 0 and not motions:
            found.left_out = (
                f"This page holds the {taken} most severe of {len(histories)} histories. "
                "For another, run quakespan view with --motion NAME."
            )
            break
        if animation := series(archive, path, rig, "Histories" + _split(path)[0], show):
            found.animations.append(animation)
            room -= animation.size
    return found


def _split(path: str) -> tuple[str, str]:
    """The words that name a group's variant, and its path within that."""
    if not path.startswith("variants/"):
        return "", path
    _, variant, group = path.split("/", 2)
    return f" ({variant})", group


def _natural(path: str) -> list[str]:
    return [piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", path)]


def _peaks(archive: Archive) -> dict[str, float]:
    return {
        history_group(run["motion"]): max((v or 0.0 for peak in run["peak"].values() for v in peak.values()), default=0)
        for run in json.loads(archive.text("summary"))["history"]
    }
