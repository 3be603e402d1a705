"""Charts of pushovers. Each raises `Unavailable` if the archive cannot give it."""

from typing import Any

import numpy as np

from quakespan.archive.layout import Result, bent_pushover_group, bridge_pushover_group
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.postproc.check import Unavailable
from quakespan.postproc.report.canvas import BLUE, GREY, INK, ORANGE, PALE, RED
from quakespan.postproc.report.chart import MOST_LINES, Chart, Scale, line_style
from quakespan.postproc.report.csm_charts import method_label
from quakespan.postproc.response.response import DECK_IS_HELD, Response
from quakespan.postproc.verdict.summary import Summary


def _pushover_frame(response: Response, title: str) -> Chart:
    show = Display(response.bridge.units)
    return Chart(title, Scale.of(show, "Displacement", "displacement"), Scale.of(show, "Base shear", "force"))


def sense_label(push: Result) -> str:
    """Name the sense of a pushover, as "positive sense", or "either sense" where the structure is symmetric."""
    return "either sense" if push.attributes.get("symmetric") else f"{push.sense} sense"


def _governing_curve(curves: list[Result], capacity: dict[str, Any]) -> Result:
    """Pick the pushover that gives the capacity; where there is none, one that did not finish."""
    return min(curves, key=lambda curve: (curve.sense != capacity.get("sense"), curve.completed))


def bent_pushover_chart(response: Response, summary: Summary, direction: Direction, bents: list[Bent]) -> Chart:
    """Chart the pushovers of some bents, each in the sense that governs it, with its yield, demand and limit.

    Of many bents, those that did not finish or use the most of their capacity are named.
    """
    pushes = {}
    for bent in bents:
        if curves := response.pushover_curves(bent_pushover_group(bent.name, direction)):
            pushes[bent.name] = _governing_curve(curves, summary["supports"][bent.name]["capacity"].get(direction, {}))
    if not pushes:
        raise Unavailable("no bent was pushed over")

    def marks(name: str) -> list[float | None]:
        support = summary["supports"][name]
        capacity = support["capacity"].get(direction, {})
        return [capacity.get("yield_displacement"), support["demand"][direction], capacity.get("displacement")]

    def concern(name: str) -> tuple[bool, float]:
        return not pushes[name].completed, (marks(name)[1] or 0) / (marks(name)[2] or np.inf)

    chart = _pushover_frame(response, f"Pushover of the bents, {direction}")
    named = sorted(pushes, key=concern)[-MOST_LINES:]
    for index, push in enumerate(push for name, push in pushes.items() if name not in named):
        label = "" if index else f"the other {len(pushes) - len(named)}"
        chart.line(push["displacement"], push["base_shear"], label, PALE, width=1)
    marked: list[list[tuple[float, float]]] = [[], [], []]
    for index, name in enumerate(name for name in pushes if name in named):
        x, y = pushes[name]["displacement"], pushes[name]["base_shear"]
        label = f"{name}, {sense_label(pushes[name])}"
        chart.line(x, y, label if pushes[name].completed else f"{label} (not converged)", *line_style(index))
        for points, at in zip(marked, marks(name), strict=True):
            if at is not None:
                points.append((at, float(np.interp(at, x, y))))
    for points, marker, label in zip(marked, "ovX", ("yield", "demand", "limit"), strict=True):
        if points:
            xs, ys = np.array(points).T
            chart.points(xs, ys, marker, label, RED if marker == "X" else INK, hollow=marker == "o")
    return chart


def bridge_pushover_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """Chart the pushover of the whole bridge in both senses, each with its own limit and performance point."""
    pushes = response.pushover_curves(bridge_pushover_group(direction))
    if not pushes:
        raise Unavailable(DECK_IS_HELD if response.deck_is_held(direction) else "the bridge was not pushed over")
    chart = _pushover_frame(response, f"Pushover of the bridge, {direction}")
    chosen = response.bridge.csm.method
    point = summary["csm"].get(direction, {}).get(chosen, {})
    demands, limits = [], {}
    for push, colour, dashes in zip(pushes, (BLUE, ORANGE), ("-", "--"), strict=False):
        x, y = push["displacement"], push["base_shear"]
        pattern = f": mode {push.attributes['mode']}; {push.attributes['control']}" if push is pushes[0] else ""
        chart.line(x, y, sense_label(push) + pattern, colour, dashes)
        if at := point.get("senses", {}).get(push.sense, {}).get("displacement"):
            demands.append((at, float(np.interp(at, x, y))))
        limit = push.attributes.get("limit_at", "") if push.completed else "not converged"
        if limit:
            limits[x[-1], y[-1]] = limit
    if demands:
        xs, ys = np.array(demands).T
        chart.points(xs, ys, "v", f"demand by {method_label(chosen, point)}", INK)
    if limits:
        xs, ys = np.array(list(limits)).T
        chart.points(xs, ys, "X", f"limit: {'; '.join(dict.fromkeys(limits.values()))}", RED)
    return chart


def displacement_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """Chart displacement demand against yield and capacity, support by support."""
    supports, show = summary["supports"].values(), Display(response.bridge.units)
    y_axis = Scale.of(show, "Displacement", "displacement")
    chart = Chart(f"Demand and capacity, {direction}", Scale.named(list(summary["supports"])), y_axis, size=(490, 230))
    capacities = [support["capacity"].get(direction, {}) for support in supports]
    for values, marker, label, colour in (
        ([capacity.get("yield_displacement") for capacity in capacities], "o", "yield", GREY),
        ([support["demand"][direction] for support in supports], "v", "demand", BLUE),
        ([capacity.get("displacement") for capacity in capacities], "X", "limit", RED),
    ):
        if any(values):
            chart.points(range(len(values)), values, marker, label, colour, hollow=marker == "o")
    if not chart.series:
        raise Unavailable("no demand or capacity was found")
    return chart
