"""The report's parts on capacity spectrum methods and displacement-based design."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.inputs.display import Display
from quakespan.postproc.check import Unavailable
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.estimates import site_hazard
from quakespan.postproc.csm.methods import METHODS, TITLES
from quakespan.postproc.ddbd.record import support_table, system_steps
from quakespan.postproc.report.canvas import GREY, RED
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.report.csm_charts import ranking_chart, spectra_chart
from quakespan.postproc.report.pushover_charts import sense_label
from quakespan.postproc.response.response import DECK_IS_HELD, Response
from quakespan.postproc.verdict.summary import Summary


def _push(response: Response, direction: Direction, points: dict[str, Any]) -> BridgePushover:
    """Read the bridge's pushover in the sense that governs the chosen method."""
    sense = points.get(response.bridge.csm.method, next(iter(points.values()))).get("sense")
    pushes = response.bridge_pushovers(direction)
    return BridgePushover.read(response, next((push for push in pushes if push.sense == sense), pushes[0]), direction)


def capacity_charts(response: Response, summary: Summary, direction: Direction) -> tuple[Chart, Chart]:
    """Chart the capacity and demand spectra, and the methods side by side.

    Every method's point is on one curve: that of the sense which governs the chosen method.
    """
    points = summary["csm"].get(direction)
    if not points:
        if response.deck_is_held(direction):
            raise Unavailable(DECK_IS_HELD)
        raise Unavailable("the capacity spectrum methods need a pushover of a bridge that is not isolated")
    push = _push(response, direction, points)
    chosen = response.bridge.csm.method
    show = Display(response.bridge.units)
    points = {id: {**point, **point.get("senses", {}).get(push.result.sense, {})} for id, point in points.items()}
    spectra = spectra_chart(push.curve, site_hazard(response), points, chosen, show)
    ranking = ranking_chart(push.curve, points, chosen, show)
    spectra, ranking = (
        replace(chart, title=f"{chart.title}, {direction}, {sense_label(push.result)}") for chart in (spectra, ranking)
    )
    return spectra, ranking


def csm_parts(response: Response, summary: Summary) -> dict[str, Any]:
    """Gather what the report's section on capacity spectrum methods shows, beside the summary."""
    directions = {}
    for direction in DIRECTIONS:
        if points := summary["csm"].get(direction):
            push = _push(response, direction, points)
            history = next(iter(points.values())).get("history_displacement")
            directions[direction] = {
                "push": push.result.attributes,
                "curve": push.curve,
                "history": history,
                "sense": sense_label(push.result),
            }
    return {
        "directions": directions,
        "chosen": response.bridge.csm.method,
        "titles": TITLES,
        "unconfirmed": {id: method.unconfirmed for id, method in METHODS.items() if method.unconfirmed},
        "fit": response.stored("motion_fit"),
    }


def profile_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """Chart the displacements of the displacement-based design, against each pier's yield and limit."""
    supports = summary.get("ddbd", {}).get(direction, {}).get("supports")
    if not supports:
        raise Unavailable("there is no displacement-based design")
    y_axis = Scale.of(Display(response.bridge.units), "Displacement", "displacement")
    at = range(len(supports))
    chart = Chart(f"Design displacements, {direction}", Scale.named(list(supports)), y_axis, size=(490, 230))
    chart.line(at, [own["displacement"] for own in supports.values()], "design", marker="s")
    chart.points(at, [own.get("yield_displacement") for own in supports.values()], "o", "yield", GREY, hollow=True)
    limits = [min(own.get("limits", {}).values(), default=np.nan) for own in supports.values()]
    chart.points(at, limits, "X", "limit", RED)
    return chart


def ddbd_parts(summary: Summary, show: Display) -> dict[str, Any]:
    """Gather, by direction, the steps, table and notes of the displacement-based design."""
    return {
        direction: {"steps": system_steps(record, show), "table": support_table(record, show), "notes": record["notes"]}
        for direction, record in summary.get("ddbd", {}).items()
    }
