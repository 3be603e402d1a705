"""An archive's modes, pushovers and histories, each as a few shapes and their weights in every frame."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from quakespan.archive.layout import SIGNS, Result, bent_pushover_group, in_sense
from quakespan.archive.reader import Archive
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Array
from quakespan.inputs.display import Display, figures
from quakespan.postproc.view.rig import Rig
from quakespan.structure.names import support_group

TOLERANCE = 0.005  # of the largest displacement: no entry of a state is further off than this
_FRAME = 0.04  # s
_MOST_FRAMES = 1500
_FIRST_MODES, _NOTABLE_MASS = 30, 0.01
_SERIES = re.compile(
    r"time|displacement|base_shear|fraction|nodes/displacement|supports/[^/]+/displacement|.*/(yield|limit)_ratio"
)


@dataclass
class Animation:
    """One mode, pushover or history as the page plays it: the state in each frame is `weights @ shapes`."""

    kind: str  # mode, pushover or history
    heading: str  # that it is listed under
    title: str
    shapes: Array  # (shapes, state)
    weights: Array  # (frames, shapes)
    labels: list[str] = field(default_factory=list)  # of a pushover's frames
    note: str = ""
    support: int | None = None  # the bent that is pushed alone
    chart: dict[str, Any] | None = None  # a history's x is its time
    hinges: dict[str, list[int | None]] = field(default_factory=dict)  # the frames of yield and of the limit
    early_end: str = ""  # why the analysis ended early, if it did

    @property
    def page_bytes(self) -> int:
        """An estimate of the bytes that it takes in the page."""
        return 3 * (self.shapes.size + self.weights.size) + 14 * len(self.weights)


def early_end_text(attributes: dict[str, Any]) -> str:
    """Say why the analysis with these attributes ended early, or nothing if it ran to its end."""
    if (status := attributes.get("status", "completed")) == "completed":
        return ""
    word = "Collapsed" if status == "collapsed" else "Did not converge"
    return f"{word}: {attributes['reason']}" if attributes.get("reason") else word


def mode_animations(archive: Archive, group: str, rig: Rig, heading: str) -> Iterator[Animation]:
    """Make an animation of each of a group's first modes, and of any later one that holds notable mass."""
    result = archive.read(group, lambda path: path in ("period", "mass_ratio") or path.startswith("nodes/"))
    if result is None or "nodes/displacement" not in result.data:
        return
    states = rig.states(result["nodes/displacement"], result["nodes/rotation"])
    phases = np.arange(36) * math.pi / 18
    for index, (state, period, mass) in enumerate(zip(states, result["period"], result["mass_ratio"], strict=True)):
        if index < _FIRST_MODES or mass.max() >= _NOTABLE_MASS:
            note = "Mass: " + ", ".join(f"{share:.0%} in {axis}" for share, axis in zip(mass, "xyz", strict=True))
            title = f"Mode {index + 1}: {figures(period, 3)} s"
            if mass.max() >= 0.1:
                title += f", {mass.max():.0%} in {'xyz'[mass.argmax()]}"
            yield Animation("mode", heading, title, state[None], np.cos(phases)[:, None], note=note)


def stepped_animation(archive: Archive, group: str, rig: Rig, heading: str, show: Display) -> Animation | None:
    """Make the animation of a pushover, a lateral spreading or a history. Return None if it took no step."""
    result = archive.read(group, lambda path: bool(_SERIES.fullmatch(path)))
    if result is None or len(result.data.get("nodes/displacement", ())) < 2:
        return None
    bridge, displacements = archive.bridge, result["nodes/displacement"]
    timed = "time" in result.data
    steps = _frames(result["time"], displacements) if timed else np.arange(len(displacements))
    alone = _bent_alone(bridge, group)
    states = rig.states(rig.from_bent_alone(alone.name, displacements[steps]) if alone else displacements[steps])
    title = result.attributes["title"].removeprefix("Response ")
    animation = Animation("history" if timed else "pushover", heading, title[0].upper() + title[1:], *compress(states))
    animation.support = bridge.index_of(alone) if alone else None
    animation.early_end = early_end_text(result.attributes)
    animation.hinges = _hinges(result, steps)
    if timed:
        _describe_history(animation, result, steps, archive, show)
    else:
        _describe_push(animation, result, show)
    return animation


def _bent_alone(bridge: Bridge, group: str) -> Bent | None:
    """Find the bent that this group pushes by itself, if it is such a pushover."""
    for bent in bridge.bents:
        if group.endswith(tuple(in_sense(bent_pushover_group(bent.name, d), s) for d in DIRECTIONS for s in SIGNS)):
            return bent
    return None


def _frames(time: Array, displacements: Array) -> Any:
    """Pick computed steps at about even times, with the last and the one of largest displacement."""
    count = min(math.ceil(time[-1] / _FRAME), _MOST_FRAMES)
    even = np.searchsorted(time, np.linspace(0, time[-1], count + 1)[:-1] - 1e-6)
    return np.unique([*even, np.abs(displacements).max((1, 2)).argmax(), len(time) - 1])


def compress(states: Array) -> tuple[Array, Array]:
    """Find the fewest leading principal shapes, and their weights, that give every state to within the tolerance."""
    states = np.nan_to_num(states, posinf=0.0, neginf=0.0)
    wide = states.shape[0] < states.shape[1]
    vectors = np.linalg.eigh(states @ states.T if wide else states.T @ states)[1][:, ::-1]
    allowed = 0.9 * TOLERANCE * np.abs(states).max()  # the rest is for rounding in the page
    count = 1
    while True:
        kept = vectors[:, :count]
        shapes, weights = (kept.T @ states, kept) if wide else (kept.T, states @ kept)
        if count >= len(vectors) or np.abs(weights @ shapes - states).max() <= allowed:
            return shapes, weights
        count += 1 + count // 4


def _hinges(result: Result, steps: Any) -> dict[str, list[int | None]]:
    """Find the frames at which each hinge yields and reaches its limit. Every step is searched, so none is missed."""

    def frame(path: str) -> int | None:
        reached = result[path] >= 0.999  # a push is cut at its limit by interpolation
        return int(np.searchsorted(steps, reached.argmax())) if reached.any() else None

    groups = (path.removesuffix("/yield_ratio") for path in result.data if path.endswith("/yield_ratio"))
    return {group: [frame(f"{group}/yield_ratio"), frame(f"{group}/limit_ratio")] for group in groups}


def _chart(x: Array, x_label: str, y_label: str, **lines: Array) -> dict[str, Any]:
    def brief(values: Array) -> list[float]:
        return [float(f"{value:.5g}") for value in np.nan_to_num(values)]

    return {"x": brief(x), "xLabel": x_label, "yLabel": y_label, "lines": {k: brief(v) for k, v in lines.items()}}


def _describe_history(animation: Animation, result: Result, steps: Any, archive: Archive, show: Display) -> None:
    deck = {s.name: result[f"{support_group(s.name)}/displacement"][:, :2] for s in archive.bridge.supports}
    name = max(deck, key=lambda name: float(np.abs(deck[name]).max()))
    lines = dict(zip(DIRECTIONS, deck[name][steps].T / show.size("displacement"), strict=True))
    label = f"At {name if len(name) <= 20 else name[:19] + '…'} ({show.unit('displacement')})"
    animation.chart = _chart(result["time"][steps], "Time (s)", label, **lines)
    animation.note = f"Scaled by {figures(result.attributes['scale'], 3)}. Displacements are relative to the ground."


def _describe_push(animation: Animation, result: Result, show: Display) -> None:
    if "base_shear" not in result.data:
        animation.labels = [f"{share:.0%} of the ground's displacement" for share in result["fraction"]]
        return
    pushed, shear, attributes = result["displacement"], result["base_shear"], result.attributes
    animation.labels = [f"{show(u, 'displacement')}, {show(v, 'force')}" for u, v in zip(pushed, shear, strict=True)]
    axes = f"Displacement ({show.unit('displacement')})", f"Base shear ({show.unit('force')})"
    animation.chart = _chart(pushed / show.size("displacement"), *axes, shear=shear / show.size("force"))
    if result.completed:
        limit = f"the {attributes['limit']} limit" + (
            f" at {attributes['limit_at']}" if attributes.get("limit_at") else ""
        )
        animation.note = "No limit was reached." if attributes["limit"] == "none" else f"Ends at {limit}."
