"""Charts of response histories. Only the series that are drawn are read."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakespan.archive.layout import history_group
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.seats import joints, seats
from quakespan.inputs.display import Display
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.check import Unavailable
from quakespan.postproc.report.canvas import BLUE, GREY, ORANGE, PALE, RED
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import families, worst_by_motion
from quakespan.postproc.verdict.summary import Summary
from quakespan.structure.names import deck_groups, joint_group, seat_group, support_group

LOOPS = ("hinge", "bearing", "gap", "damper")  # the kinds of part whose hysteresis loops can be charted
_GAPS = ("backfill", "key", "contact")
_PENS = {"longitudinal": (BLUE, 1.2), "transverse": (ORANGE, 0.64)}  # by width: a dash would be lost in a history
_DISPLACEMENT, _FORCE = ("Relative displacement", "displacement"), ("Force", "force")
_STRIP, _LOOP = (490, 200), (322, 250)


def most_severe(summary: Summary) -> list[str]:
    """List the motions that took a step: those that ended early first, then by falling peak displacement."""
    ranked = sorted(
        (history for history in summary["history"] if history["peak"]),
        key=lambda h: (h["status"] == "completed", -max(max(peak.values()) for peak in h["peak"].values())),
    )
    return [history["motion"] for history in ranked]


def peaks_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """Chart the deck's peak displacement at each support, under every motion and as their mean.

    A history that ended early is left out, since its peaks are only those reached by then. As in the checks, a motion
    that was run at several angles counts once, by its worst.
    """
    names = list(summary["supports"])
    completed = [history for history in summary["history"] if history["status"] == "completed"]
    if not completed or len(names) < 2:
        raise Unavailable("no history of a deck ran to its end")
    family_of = families(response)
    peaks = np.transpose(
        [worst_by_motion(((h["motion"], h["peak"][name][direction]) for h in completed), family_of) for name in names]
    )
    y_axis = Scale.of(Display(response.bridge.units), "Displacement", "displacement")
    at = range(len(names))
    chart = Chart(f"Peaks of the deck, {direction}", Scale.named(names), y_axis, size=(490, 230))
    if len(peaks) > 1:
        gapped = np.pad(peaks, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
        chart.line(np.tile([*at, np.nan], len(peaks)), gapped, "each motion", PALE, width=0.9)
        chart.line(at, peaks.max(0), "largest", GREY, "--", 1.2)
    label = f"mean of the {len(peaks)} that ran to their end" if len(peaks) > 1 else family_of[completed[0]["motion"]]
    if len(peaks) < len(completed):
        label += ", at the worst angle"
    chart.line(at, peaks.mean(0), label, marker="o")
    return chart


def _add_both_directions(chart: Chart, x: Array, y: Array) -> Chart:
    for direction in DIRECTIONS:
        colour, width = _PENS[direction]
        chart.line(x[:, AXIS[direction]], y[:, AXIS[direction]], direction, colour, width=width)
    return chart


@dataclass
class HistoryCharts:
    """The charts of one motion's history. Each is of the part that works hardest: at `support`, or else anywhere."""

    response: Response
    motion: str
    support: str | None = None

    def __post_init__(self) -> None:
        self._show, self._group = Display(self.response.bridge.units), history_group(self.motion)
        self._paths: list[str] = []
        history = self.response.archive.read(self._group, self._note_path)
        if history is None or not any(path.endswith("/displacement") for path in self._paths):
            raise Unavailable(f"the history under {self.motion} took no step")
        self._status = history.status

    def _note_path(self, path: str) -> bool:
        """Note that the history holds a dataset, and decline to read it."""
        self._paths.append(path)
        return False

    def _read(self, path: str) -> Array:
        return self.response.archive.dataset(f"{self._group}/{path}")

    def _largest(self, places: dict[str, str], series: str, missing: str) -> str:
        """Find the group, among `places`, in which this series is greatest: of a vector, its horizontal parts."""
        held = set(self._paths)
        values = ((group, self._read(f"{group}/{series}")) for group in places if f"{group}/{series}" in held)
        sizes = {group: float(np.abs(each[:, :2] if each.ndim > 1 else each).max()) for group, each in values}
        if not any(sizes.values()):
            raise Unavailable(missing + (f" at {self.support}" if self.support else ""))
        return max(sizes, key=sizes.__getitem__)

    @cached_property
    def _supports(self) -> dict[str, str]:
        return {support_group(s.name): s.name for s in self.response.bridge.supports if self.support in (None, s.name)}

    @cached_property
    def _seats(self) -> dict[str, str]:
        bridge = self.response.bridge
        places = [(seat_group(seat), seat.name, seat) for seat in seats(bridge)]
        places += [(joint_group(joint), joint.name, joint.seat) for joint in joints(bridge)]
        return {group: name for group, name, seat in places if self.support in (None, seat.support.name)}

    @cached_property
    def _deck(self) -> tuple[str, str]:
        """The group of the deck's largest displacement, and that support's name. A joint has a deck on each side."""
        sides = {
            group: support.name
            for support in self.response.bridge.supports
            if self.support in (None, support.name)
            for group in deck_groups(support)
        }
        group = self._largest(sides, "displacement", "nothing moves")
        return group, sides[group]

    def _in_time(self, title: str, y_axis: Scale, time: Array, values: Array) -> Chart:
        chart = Chart(title, Scale("Time (s)", low=0, high=float(self._read("ground/time")[-1])), y_axis, size=_STRIP)
        return _add_both_directions(chart, np.column_stack([time, time]), values)

    def ground(self) -> Chart:
        """Chart the ground's acceleration in time.

        Where supports differ, it is that under the deck that is drawn: their mean can be far weaker than any of them.
        """
        title, path = "Ground", "ground/acceleration"
        if any(each.endswith(f"/{path}") for each in self._paths):
            title, path = f"Ground at {self._deck[1]}", f"{support_group(self._deck[1])}/{path}"
        return self._in_time(title, Scale("Acceleration (g)", GRAVITY), self._read("ground/time"), self._read(path))

    def displacement(self) -> Chart:
        """Chart the deck's displacement in time, at the support where it is largest."""
        group, name = self._deck
        time, displacement = self._read("time"), self._read(f"{group}/displacement")
        title = f"Deck at {name}" if self.response.bridge.deck else f"Top of {name}"
        if group not in self._supports:
            title += ", past the joint"
        chart = self._in_time(title, Scale.of(self._show, "Displacement", "displacement", None), time, displacement)
        if self._status != "completed":
            in_plan = displacement[:, :2]
            chart.line([time[-1]] * 2, [in_plan.min(), in_plan.max()], self._status, RED, "--")
        return chart

    def loop(self, kind: str) -> Chart:
        """Chart the hysteresis loops of the hinge, bearing, gap or damper that works hardest, as `kind` names."""
        if kind == "hinge":
            return self._hinge()
        return self._bearing() if kind == "bearing" else self._spring(kind, _GAPS if kind == "gap" else ("dampers",))

    def _loop_frame(self, title: str, x: tuple[str, str], y: tuple[str, str]) -> Chart:
        return Chart(title, Scale.of(self._show, *x, None), Scale.of(self._show, *y, None), size=_LOOP)

    def _hinge(self) -> Chart:
        hinges = {}
        for path in self._paths:
            support, _, rest = path.rpartition("/columns/")
            if support in self._supports and rest.endswith("/curvature") and rest.count("/") == 2:
                number, end, _ = rest.split("/")
                hinges[path.removesuffix("/curvature")] = f"{self._supports[support]}, column {number}, {end}"
        for column in self.response.structure.columns:
            inner = (each for each in column.hinges if not each.end and f"{each.path}/curvature" in self._paths)
            hinges |= {hinge.path: f"{column.name}, {hinge.name}" for hinge in inner}
        group = self._largest(hinges, "limit_ratio", "there is no fiber hinge")
        # Sway along x bends the column about y.
        curvature, moment = (self._read(f"{group}/{series}")[:, [1, 0]] for series in ("curvature", "moment"))
        chart = self._loop_frame(f"Hinge: {hinges[group]}", ("Curvature", "curvature"), ("Moment", "moment"))
        return _add_both_directions(chart, curvature, moment)

    def _bearing(self) -> Chart:
        moving = {seat_group(s) for s in seats(self.response.bridge) if s.bearings and not s.bearings.is_fixed}
        lines = {group: name for group, name in self._seats.items() if group in moving}
        group = self._largest(lines, "movement", "no bearing moves")
        chart = self._loop_frame(f"Bearings: {lines[group]}", _DISPLACEMENT, _FORCE)
        return _add_both_directions(chart, self._read(f"{group}/movement"), self._read(f"{group}/bearings/force"))

    def _spring(self, kind: str, endings: tuple[str, ...]) -> Chart:
        springs = {}
        for path in self._paths:
            seat, _, spring = path.rpartition("/springs/")
            if seat in self._seats and spring.endswith(endings):
                springs[path] = f"{self._seats[seat]}, {spring}" if kind == "gap" else self._seats[seat]
        group = self._largest(springs, "force", "no gap closes" if kind == "gap" else "there is no damper")
        chart = self._loop_frame(f"{kind.capitalize()}: {springs[group]}", _DISPLACEMENT, _FORCE)
        chart.line(self._read(f"{group}/deformation"), self._read(f"{group}/force"), width=1.1)
        return chart
