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
from quakespan.postproc.response.suite import families, worst_of_each
from quakespan.postproc.verdict.summary import Summary
from quakespan.structure.names import joint_group, seat_group, support_group

LOOPS = ("hinge", "bearing", "gap", "damper")
_GAPS = ("backfill", "key", "contact")
_PENS = {"longitudinal": (BLUE, 1.2), "transverse": (ORANGE, 0.64)}  # by width: a dash would be lost in a history
_MOVEMENT, _FORCE = ("Movement", "displacement"), ("Force", "force")
_STRIP, _LOOP = (490, 200), (322, 250)


def most_severe(summary: Summary) -> list[str]:
    """The motions that took a step: those that ended early first, then those that moved the bridge most."""
    ranked = sorted(
        (history for history in summary["history"] if history["peak"]),
        key=lambda h: (h["status"] == "completed", -max(max(peak.values()) for peak in h["peak"].values())),
    )
    return [history["motion"] for history in ranked]


def peaks_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """Along the bridge. A history that ended early is left out, since its peaks are only those reached by then.

    As in the checks, a motion that was run at several angles counts once, by its worst.
    """
    names, whole = list(summary["supports"]), [h for h in summary["history"] if h["status"] == "completed"]
    if not whole or len(names) < 2:
        raise Unavailable("no history of a deck ran to its end")
    family_of = families(response)
    peaks = np.transpose(
        [worst_of_each(((h["motion"], h["peak"][name][direction]) for h in whole), family_of) for name in names]
    )
    up, at = Scale.of(Display(response.bridge.units), "Displacement", "displacement"), range(len(names))
    chart = Chart(f"Peaks of the deck, {direction}", Scale.named(names), up, size=(490, 230))
    if len(peaks) > 1:
        gapped = np.pad(peaks, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
        chart.line(np.tile([*at, np.nan], len(peaks)), gapped, "each motion", PALE, width=0.9)
        chart.line(at, peaks.max(0), "largest", GREY, "--", 1.2)
    label = f"mean of the {len(peaks)} that ran to their end" if len(peaks) > 1 else family_of[whole[0]["motion"]]
    chart.line(at, peaks.mean(0), label + ", at the worst angle" * (len(peaks) < len(whole)), marker="o")
    return chart


def _both_ways(chart: Chart, x: Array, y: Array) -> Chart:
    for direction in DIRECTIONS:
        colour, width = _PENS[direction]
        chart.line(x[:, AXIS[direction]], y[:, AXIS[direction]], direction, colour, width=width)
    return chart


@dataclass
class History:
    """The charts of one motion. Each is of the part that works hardest: at `support`, or else anywhere."""

    response: Response
    motion: str
    support: str | None = None

    def __post_init__(self) -> None:
        self._show, self._group = Display(self.response.bridge.units), history_group(self.motion)
        self._paths: list[str] = []
        found = self.response.archive.read(self._group, self._note)
        if found is None or not any(path.endswith("/displacement") for path in self._paths):
            raise Unavailable(f"the history under {self.motion} took no step")
        self._status = found.status

    def _note(self, path: str) -> bool:
        self._paths.append(path)
        return False

    def _read(self, path: str) -> Array:
        return self.response.archive.dataset(f"{self._group}/{path}")

    def _largest(self, places: dict[str, str], series: str, missing: str) -> str:
        """The group, among `places`, in which this series is greatest: of a vector, its horizontal parts."""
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
        """The group in which it moves most, and that support's name. At a joint there is a deck on each side."""
        sides = {group + side: name for group, name in self._supports.items() for side in ("", "/ahead")}
        group = self._largest(sides, "displacement", "nothing moves")
        return group, sides[group]

    def _in_time(self, title: str, up: Scale, time: Array, values: Array) -> Chart:
        chart = Chart(title, Scale("Time (s)", low=0, high=float(self._read("ground/time")[-1])), up, size=_STRIP)
        return _both_ways(chart, np.column_stack([time, time]), values)

    def ground(self) -> Chart:
        """Where supports differ, under the deck that is drawn: their mean can be far weaker than any of them."""
        title, path = "Ground", "ground/acceleration"
        if any(each.endswith(f"/{path}") for each in self._paths):
            title, path = f"Ground at {self._deck[1]}", f"{support_group(self._deck[1])}/{path}"
        return self._in_time(title, Scale("Acceleration (g)", GRAVITY), self._read("ground/time"), self._read(path))

    def displacement(self) -> Chart:
        (group, name), time = self._deck, self._read("time")
        moved, up = self._read(f"{group}/displacement"), Scale.of(self._show, "Displacement", "displacement", None)
        part = "Deck at" if self.response.bridge.deck else "Top of"
        chart = self._in_time(f"{part} {name}" + ", past the joint" * (group not in self._supports), up, time, moved)
        if self._status != "completed":
            chart.line([time[-1]] * 2, [moved[:, :2].min(), moved[:, :2].max()], self._status, RED, "--")
        return chart

    def loop(self, kind: str) -> Chart:
        """One of `LOOPS`."""
        if kind == "hinge":
            return self._hinge()
        return self._bearing() if kind == "bearing" else self._spring(kind, _GAPS if kind == "gap" else ("dampers",))

    def _loop_frame(self, title: str, across: tuple[str, str], up: tuple[str, str]) -> Chart:
        return Chart(title, Scale.of(self._show, *across, None), Scale.of(self._show, *up, None), size=_LOOP)

    def _hinge(self) -> Chart:
        hinges = {}
        for path in self._paths:
            support, _, rest = path.rpartition("/columns/")
            if support in self._supports and rest.endswith("/curvature") and rest.count("/") == 2:
                number, end, _ = rest.split("/")
                hinges[path.removesuffix("/curvature")] = f"{self._supports[support]}, column {number}, {end}"
        group = self._largest(hinges, "limit_ratio", "there is no fiber hinge")
        # Sway along x bends the column about y.
        curvature, moment = (self._read(f"{group}/{series}")[:, [1, 0]] for series in ("curvature", "moment"))
        chart = self._loop_frame(f"Hinge: {hinges[group]}", ("Curvature", "curvature"), ("Moment", "moment"))
        return _both_ways(chart, curvature, moment)

    def _bearing(self) -> Chart:
        moving = {seat_group(s) for s in seats(self.response.bridge) if s.bearings and s.bearings.type != "fixed"}
        lines = {group: name for group, name in self._seats.items() if group in moving}
        group = self._largest(lines, "movement", "no bearing moves")
        chart = self._loop_frame(f"Bearings: {lines[group]}", _MOVEMENT, _FORCE)
        return _both_ways(chart, self._read(f"{group}/movement"), self._read(f"{group}/bearings/force"))

    def _spring(self, kind: str, endings: tuple[str, ...]) -> Chart:
        springs = {}
        for path in self._paths:
            seat, _, spring = path.rpartition("/springs/")
            if seat in self._seats and spring.endswith(endings):
                springs[path] = self._seats[seat] + f", {spring}" * (kind == "gap")
        group = self._largest(springs, "force", "no gap closes" if kind == "gap" else "there is no damper")
        chart = self._loop_frame(f"{kind.capitalize()}: {springs[group]}", _MOVEMENT, _FORCE)
        chart.line(self._read(f"{group}/deformation"), self._read(f"{group}/force"), width=1.1)
        return chart
