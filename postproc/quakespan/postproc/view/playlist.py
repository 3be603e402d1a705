"""Which of an archive's analyses the page plays, and what it says of the others."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from quakespan.archive.layout import history_group
from quakespan.archive.reader import Archive
from quakespan.inputs.display import Display
from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.postproc.view.animations import Animation, early_end_text, mode_animations, stepped_animation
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
    """The animations that the page offers, with its notices of the analyses that ended early or were left out."""

    animations: list[Animation] = field(default_factory=list)
    ended_early: list[str] = field(default_factory=list)
    left_out: str = ""


def build_playlist(archive: Archive, rig: Rig, show: Display, motions: Sequence[str] = ()) -> Playlist:
    """Choose an archive's animations. With no `motions` named, take as many histories as fit, most severe first."""
    playlist = Playlist()
    known = archive.plan["motions"]
    for name in motions:
        if name not in known:
            remedy = suggest(name, known) if known else "add 'motions' to the description, and run it again"
            raise InputError(Problem(f"the archive has no history under '{name}'", remedy, "--motion"))
    wanted = set(map(history_group, motions or known))
    histories = []  # whether each ran to its end, and its path
    for path in archive.plan["groups"]:
        attributes = archive.attributes_of(path)
        if why := early_end_text(attributes):
            playlist.ended_early.append(f"{attributes.get('title', path)}. {why}")
        if _split(path)[1] in wanted:
            histories.append((not why, path))

    for pattern, heading in _HEADINGS.items():
        for path in sorted(archive.plan["groups"], key=_natural_order):
            variant, group = _split(path)
            if group.startswith("modal") and re.fullmatch(pattern, group):
                playlist.animations += mode_animations(archive, path, rig, heading + variant)
            elif re.fullmatch(pattern, group):
                playlist.animations += filter(None, [stepped_animation(archive, path, rig, heading + variant, show)])

    peaks = _peaks(archive)
    room = HISTORY_BYTES
    histories.sort(key=lambda entry: (entry[0], -peaks.get(_split(entry[1])[1], 0.0)))
    for taken, (_, path) in enumerate(histories):
        if room <= 0 and not motions:
            playlist.left_out = (
                f"This page holds the {taken} most severe of {len(histories)} histories. "
                "For another, run quakespan view with --motion NAME."
            )
            break
        if animation := stepped_animation(archive, path, rig, "Histories" + _split(path)[0], show):
            playlist.animations.append(animation)
            room -= animation.page_bytes
    return playlist


def _split(path: str) -> tuple[str, str]:
    """Split a group's path into the words that name its variant, and its path within that."""
    if not path.startswith("variants/"):
        return "", path
    _, variant, group = path.split("/", 2)
    return f" ({variant})", group


def _natural_order(path: str) -> list[str]:
    return [piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", path)]


def _peaks(archive: Archive) -> dict[str, float]:
    return {
        history_group(run["motion"]): max((v or 0.0 for peak in run["peak"].values() for v in peak.values()), default=0)
        for run in json.loads(archive.text("summary"))["history"]
    }
