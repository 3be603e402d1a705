"""The peaks of a response history. Its series are read once and let go, so that a long suite stays small."""

from dataclasses import dataclass, field

import numpy as np

from quakespan.archive.layout import history_group
from quakespan.archive.reader import Archive
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import joints, seats
from quakespan.postproc.response.capacity import hinge_groups
from quakespan.structure.names import joint_group, seat_group, support_group

ByDirection = dict[str, dict[str, float]]


@dataclass(frozen=True)
class HistoryPeaks:
    """The mappings go by the name of a support, seat or joint, and are empty if no step was taken."""

    motion: str
    scale: float
    status: str
    reason: str
    collapsed_at: str | None
    fallbacks: int
    displacement: ByDirection = field(default_factory=dict)  # of the deck
    in_road_axes: ByDirection = field(default_factory=dict)  # the same, at skewed supports
    head: ByDirection = field(default_factory=dict)  # of the bent itself
    movement: ByDirection = field(default_factory=dict)  # across a seat; also `opening` and `resultant`
    core_strain: dict[str, float] = field(default_factory=dict)
    bar_strain: dict[str, float] = field(default_factory=dict)
    limit_ratio: dict[str, float] = field(default_factory=dict)


def history_peaks(archive: Archive, motion: str) -> HistoryPeaks:
    wanted = ("/displacement", "/movement", "/core_strain", "/bar_strain", "/limit_ratio")
    result = archive.read(
        history_group(motion), lambda path: path.startswith(("supports/", "spans/")) and path.endswith(wanted)
    )
    if result is None:
        return HistoryPeaks(motion, 1.0, "not-converged", "an analysis before it did not finish", None, 0)
    bridge, found = archive.bridge, result.attributes
    peaks = HistoryPeaks(
        motion,
        found["scale"],
        result.status,
        found.get("reason", ""),
        found.get("collapsed_at"),
        found.get("fallback_count", 0),
    )
    if not result.data:
        return peaks

    def largest(path: str, *optional: str) -> dict[str, float]:
        values = np.abs([result[path], *(result[each] for each in optional if each in result.data)]).max((0, 1))
        return dict(zip(DIRECTIONS, values.tolist(), strict=False))

    for support in bridge.supports:
        group = support_group(support.name)
        peaks.displacement[support.name] = largest(f"{group}/displacement", f"{group}/ahead/displacement")
        if (road := f"{group}/road/displacement") in result.data:
            peaks.in_road_axes[support.name] = largest(road, f"{group}/ahead/road/displacement")
    for bent in bridge.bents:
        peaks.head[bent.name] = largest(f"{support_group(bent.name)}/head/displacement")
        for strain in ("core_strain", "bar_strain", "limit_ratio") if (hinges := hinge_groups(result, bent)) else ():
            getattr(peaks, strain)[bent.name] = max(float(result[f"{hinge}/{strain}"].max()) for hinge in hinges)
    places = [(j.name, joint_group(j), 1) for j in joints(bridge)] + [
        (s.name, seat_group(s), s.opening) for s in seats(bridge)
    ]
    for name, group, opening in places:
        x, y = result[f"{group}/movement"][:, :2].T
        extremes = {"opening": float((opening * x).max()), "resultant": float(np.hypot(x, y).max())}
        peaks.movement[name] = {**largest(f"{group}/movement"), **extremes}
    return peaks
