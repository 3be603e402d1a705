"""The peaks of a response history. Its series are read once and released, so that a long suite fits in memory."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from quakespan.archive.layout import Result, history_group
from quakespan.archive.reader import Archive
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import joints, seats
from quakespan.postproc.response.capacity import hinge_groups
from quakespan.structure.dampers import damper_places
from quakespan.structure.names import deck_displacements, joint_group, own_displacement, road_displacements, seat_group
from quakespan.structure.separate_bearings import bearing_groups

ByDirection = dict[str, dict[str, float]]  # by the name of a support, seat or joint, then by direction


@dataclass(frozen=True)
class EventPeaks:
    """The deck's displacements in one earthquake of a sequence, from its position before the first."""

    name: str
    status: str  # that of the history if it ended in this earthquake, `not-run` if it ended before, else `completed`
    peak: ByDirection
    residual: ByDirection  # with its sign: the mean over the last two periods of the rest. Empty unless completed


@dataclass(frozen=True)
class HistoryPeaks:
    """The outcome and the peak responses of one response history analysis.

    The mappings go by the name of a support, seat or joint, and are empty if no step was taken.
    """

    motion: str
    scale: float
    status: str  # `completed`, `collapsed` or `not-converged`
    reason: str  # why it stopped early, if it did
    collapsed_at: str | None  # the name of the place
    fallbacks: int  # the times that the solver needed a smaller step or another algorithm
    displacement: ByDirection = field(default_factory=dict)  # of the deck
    in_road_axes: ByDirection = field(default_factory=dict)  # the same, at skewed supports
    head: ByDirection = field(default_factory=dict)  # the displacement of the bent itself
    movement: ByDirection = field(default_factory=dict)  # between a seat's two sides; also `opening` and `resultant`
    core_strain: dict[str, float] = field(default_factory=dict)  # these three are the largest in any hinge of a bent
    bar_strain: dict[str, float] = field(default_factory=dict)
    limit_ratio: dict[str, float] = field(default_factory=dict)  # a strain over its limit
    column_law: str = "stable"  # `degrading` if any hinge could lose its strength
    mechanism: str | None = None  # of a collapse; None in an archive from before mechanisms were named
    weakened: dict[str, str] = field(default_factory=dict)  # by hinge: how it lost strength, in a completed history
    events: list[EventPeaks] = field(default_factory=list)  # of a sequence
    embankments: dict[str, dict[str, float]] = field(default_factory=dict)  # by abutment, as this motion softened them


def history_peaks(archive: Archive, motion: str) -> HistoryPeaks:
    """Read the peaks of the response history under one motion."""
    wanted = ("/displacement", "/movement", "/core_strain", "/bar_strain", "/limit_ratio")
    result = archive.read(
        history_group(motion), lambda path: path.startswith(("supports/", "spans/")) and path.endswith(wanted)
    )
    if result is None:
        return HistoryPeaks(motion, 1.0, "not-converged", "an analysis before it did not finish", None, 0)
    peaks = HistoryPeaks(
        motion=motion,
        scale=result.attributes["scale"],
        status=result.status,
        reason=result.attributes.get("reason", ""),
        collapsed_at=result.attributes.get("collapsed_at"),
        fallbacks=result.attributes.get("fallback_count", 0),
        column_law=result.attributes.get("column_law", "stable"),
        mechanism=result.attributes.get("mechanism"),
        weakened=json.loads(result.attributes.get("weakened", "{}")),
    )
    peaks.embankments.update(json.loads(result.attributes.get("embankments", "{}")))
    if not result.data:
        return peaks
    bridge = archive.bridge
    if "events" in result.attributes:
        peaks.events.extend(_event_peaks(archive, motion, result))
    for support in bridge.supports:
        peaks.displacement[support.name] = _largest(result, *deck_displacements(support))
        if road_displacements(support)[0] in result.data:
            peaks.in_road_axes[support.name] = _largest(result, *road_displacements(support))
    for bent in bridge.bents:
        peaks.head[bent.name] = _largest(result, own_displacement(bent))
        if hinges := hinge_groups(result, bent):
            peaks.core_strain[bent.name] = _largest_in_hinges(result, hinges, "core_strain")
            peaks.bar_strain[bent.name] = _largest_in_hinges(result, hinges, "bar_strain")
            peaks.limit_ratio[bent.name] = _largest_in_hinges(result, hinges, "limit_ratio")
    for joint in joints(bridge):
        peaks.movement[joint.name] = _movement(result, joint_group(joint), opening_sign=1)
    for seat in seats(bridge):
        peaks.movement[seat.name] = _movement(result, seat_group(seat), seat.opening)
        for place in (each for each in damper_places(seat) if each.offset):
            peaks.movement[place.name] = _movement(result, place.path, seat.opening)
        if groups := bearing_groups(seat):  # the resultant is what the bearings' travel is checked against
            peaks.movement[seat.name]["resultant"] = max(_movement(result, each, 0)["resultant"] for each in groups)
    return peaks


def _event_peaks(archive: Archive, motion: str, result: Result) -> Iterator[EventPeaks]:
    clock = archive.read(history_group(motion), lambda path: path == "time")
    assert clock is not None
    time, starts = clock["time"], json.loads(result.attributes["events"])
    settling = 2 * max(result.attributes["damping_periods"])
    ends = [*list(starts.values())[1:], math.inf]
    for (name, start), end in zip(starts.items(), ends, strict=True):
        within = (time >= start) & (time < end)
        if not within.any():
            yield EventPeaks(name, "not-run", {}, {})
            continue
        status = "completed" if time[-1] >= end else result.status
        last = np.linspace(max(time[within][-1] - settling, start), time[within][-1], 200)
        peak: ByDirection = {}
        residual: ByDirection = {}
        for support in archive.bridge.supports:
            series = [result[path] for path in deck_displacements(support)]
            peak[support.name] = dict(zip(DIRECTIONS, np.abs(series)[:, within].max((0, 1)).tolist(), strict=False))
            means = [[np.interp(last, time, each[:, axis]).mean() for each in series] for axis in (0, 1)]
            residual[support.name] = {d: float(max(own, key=abs)) for d, own in zip(DIRECTIONS, means, strict=True)}
        yield EventPeaks(name, status, peak, residual if status == "completed" else {})


def _largest(result: Result, path: str, *optional: str) -> dict[str, float]:
    """Give the largest size in each direction of one series, and of any others that are stored."""
    series = [result[path], *(result[each] for each in optional if each in result.data)]
    return dict(zip(DIRECTIONS, np.abs(series).max((0, 1)).tolist(), strict=False))


def _largest_in_hinges(result: Result, hinges: list[str], series: str) -> float:
    return max(float(result[f"{hinge}/{series}"].max()) for hinge in hinges)


def _movement(result: Result, group: str, opening_sign: int) -> dict[str, float]:
    path = f"{group}/movement"
    x, y = result[path][:, :2].T
    return {
        **_largest(result, path),
        "opening": float((opening_sign * x).max()),
        "resultant": float(np.hypot(x, y).max()),
    }
