"""The report's parts on capacity spectrum methods and displacement-based design."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.inputs.display import Display
from quakespan.postproc.check import Unavailable
from quakespan.postproc.csm.bridge_push import BridgePush
from quakespan.postproc.csm.estimates import site_hazard
from quakespan.postproc.csm.methods import METHODS, TITLES
from quakespan.postproc.ddbd.record import support_table, system_steps
from quakespan.postproc.report.canvas import GREY, RED
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.report.csm_charts import ranking_chart, spectra_chart
from quakespan.postproc.report.pushover_charts import sense_words
from quakespan.postproc.response.response import DECK_IS_HELD, Response
from quakespan.postproc.verdict.summary import Summary


def _push(response: Response, direction: Direction, points: dict[str, Any]) -> BridgePush:
    """In the sense that governs the chosen method."""
    sense = points.get(response.bridge.csm.method, next(iter(points.values()))).get("sense")
    pushes = response.bridge_pushovers(direction)
    return BridgePush.read(response, next((push for push in pushes if push.sense == sense), pushes[0]), direction)


def capacity_charts(response: Response, summary: Summary, direction: Direction) -> tuple[Chart, Chart]:
    """Every method's point on one curve: that of the sense which governs the chosen method."""
    if not (points := summary["csm"].get(direction)):
        if response.deck_is_held(direction):
            raise Unavailable(DECK_IS_HELD)
        raise Unavailable("the capacity spectrum methods need a pushover of a bridge that is not isolated")
    push, chosen, show = _push(response, direction, points), response.bridge.csm.method, Display(response.bridge.units)
    points = {id: {**point, **point.get("senses", {}).get(push.push.sense, {})} for id, point in points.items()}
    spectra = spectra_chart(push.curve, site_hazard(response), points, chosen, show)
    ranking = ranking_chart(push.curve, points, chosen, show)
    spectra, ranking = (
        replace(chart, title=f"{chart.title}, {direction}, {sense_words(push.push)}") for chart in (spectra, ranking)
    )
    return spectra, ranking


def csm_parts(response: Response, summary: Summary) -> dict[str, Any]:
    directions = {}
    for direction in DIRECTIONS:
        if points := summary["csm"].get(direction):
            push, history = _push(response, direction, points), next(iter(points.values())).get("history_displacement")
            directions[direction] = {
                "push": push.push.attributes,
                "curve": push.curve,
                "history": history,
                "sense": sense_words(push.push),
            }
    return {
        "directions": directions,
        "chosen": response.bridge.csm.method,
        "titles": TITLES,
        "unconfirmed": {id: method.unconfirmed for id, method in METHODS.items() if method.unconfirmed},
        "fit": response.stored("motion_fit"),
    }


def profile_chart(response: Response, summary: Summary, direction: Direction) -> Chart:
    """The design displacements, against each pier's yield and limit."""
    if not (supports := summary.get("ddbd", {}).get(direction, {}).get("supports")):
        raise Unavailable("there is no displacement-based design")
    up, at = Scale.of(Display(response.bridge.units), "Displacement", "displacement"), range(len(supports))
    chart = Chart(f"Design displacements, {direction}", Scale.named(list(supports)), up, size=(490, 230))
    chart.line(at, [own["displacement"] for own in supports.values()], "design", marker="s")
    chart.points(at, [own.get("yield_displacement") for own in supports.values()], "o", "yield", GREY, hollow=True)
    limits = [min(own.get("limits", {}).values(), default=np.nan) for own in supports.values()]
    chart.points(at, limits, "X", "limit", RED)
    return chart


def ddbd_parts(summary: Summary, show: Display) -> dict[str, Any]:
    return {
        direction: {"steps": system_steps(record, show), "table": support_table(record, show), "notes": record["notes"]}
        for direction, record in summary.get("ddbd", {}).items()
    }
