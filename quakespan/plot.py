"""The report's figures on matplotlib axes, in the description's units.

Each function draws on `ax`, or else on a new figure, and returns the axes. It raises `InputError` for a name that is
not known, or a result that the run does not hold.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import cast

from matplotlib.axes import Axes

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.inputs.errors import InputError, Problem
from quakespan.postproc.check import NotApplicable, Unavailable
from quakespan.postproc.fragility.runs import FragilityRuns
from quakespan.postproc.queries.results import Results, known
from quakespan.postproc.report import (
    charts,
    drawings,
    gallery,
    history_charts,
    methods,
    on_axes,
    pushover_charts,
    verdict,
)
from quakespan.postproc.report.chart import Chart
from quakespan.postproc.report.elevation import verdict_elevation
from quakespan.postproc.report.fragility import curves_chart
from quakespan.postproc.report.mode_drawing import mode_drawing
from quakespan.postproc.report.section_drawing import section_drawing
from quakespan.postproc.response.column_groups import ColumnGroup

__all__ = [
    "capacity_spectrum", "elevation", "fragility", "history", "interaction", "loop", "mode", "moment_curvature", "plan",
    "pushover", "section", "spectrum",
]  # fmt: skip


def elevation(results: Results, *, ax: Axes | None = None) -> Axes:
    """Draw the bridge from the side, with each support's worst ratio."""
    return _draw(lambda: verdict_elevation(results._response.bridge, verdict.standings(results.summary)), ax)


def plan(results: Results, *, ax: Axes | None = None) -> Axes:
    """Draw the deck from above, with its supports and joints."""
    if results._response.bridge.deck is None:
        raise _cannot("a lone pier has no plan")
    return _draw(lambda: drawings.plan(results._response.bridge), ax)


def section(results: Results, support: str, *, ax: Axes | None = None) -> Axes:
    """Draw the section at the base of a bent's first column, with its bars."""
    response, column = results._response, _column_groups(results, support)[0].column
    show = Display(response.bridge.units)
    return _draw(lambda: section_drawing(column.end_section("base"), response.section(column), show), ax)


def spectrum(results: Results, *, ax: Axes | None = None) -> Axes:
    """Plot the design spectra, with the main mode in each direction."""
    return _draw(lambda: charts.spectrum_chart(results._response, results.summary), ax)


def mode(results: Results, number: int, *, ax: Axes | None = None) -> Axes:
    """Draw a mode's shape. Mode 1 has the longest period."""
    response, count = results._response, len(results.summary["modes"])
    if number not in range(1, count + 1):
        raise InputError(Problem(f"there is no mode {number}", f"the run has {count}, numbered from 1"))
    return _draw(
        lambda: mode_drawing(response.bridge, response.result("model"), response.result("modal"), int(number) - 1),
        ax,
    )


def moment_curvature(results: Results, support: str, *, ax: Axes | None = None) -> Axes:
    """Plot the moment-curvature of a bent's columns under dead load, with the idealised curve."""
    return _draw(lambda: charts.moment_curvature_chart(results._response, _column_groups(results, support)), ax)


def interaction(results: Results, support: str, *, ax: Axes | None = None) -> Axes:
    """Plot axial load against moment for a bent's first column, by AASHTO's stress block with no resistance factor."""
    return _draw(lambda: charts.interaction_chart(results._response, _column_groups(results, support)[:1]), ax)


def pushover(
    results: Results, direction: str, support: str | None = None, *, label: str | None = None, ax: Axes | None = None
) -> Axes:
    """Plot the pushover of one bent, or else of the whole bridge.

    `label` names the curve, for axes that several runs share.
    """

    def chart() -> Chart:
        response = results._response
        pushed = _direction(direction)
        if support is None:
            figure = pushover_charts.bridge_pushover_chart(response, results.summary, pushed)
        else:
            figure = pushover_charts.bent_pushover_chart(response, results.summary, pushed, [_bent(results, support)])
            figure.title = f"Pushover of {support}, {pushed}"
        figure.series[0] = replace(figure.series[0], label=label or figure.series[0].label)
        return figure

    return _draw(chart, ax)


def capacity_spectrum(results: Results, direction: str, *, ax: Axes | None = None) -> Axes:
    """Plot the capacity and demand spectra, with every method's performance point."""
    return _draw(lambda: methods.capacity_charts(results._response, results.summary, _direction(direction))[0], ax)


def history(results: Results, motion: str, support: str | None = None, *, ax: Axes | None = None) -> Axes:
    """Plot the deck's displacement in time: at `support`, or else where it is largest."""
    return _draw(lambda: _history(results, motion, support).displacement(), ax)


def loop(
    results: Results, motion: str, part: str = "hinge", support: str | None = None, *, ax: Axes | None = None
) -> Axes:
    """Plot the loops of the hinge, bearing, gap or damper that works hardest: at `support`, or else anywhere."""
    return _draw(lambda: _history(results, motion, support).loop(known("part", part, history_charts.LOOPS)), ax)


def fragility(results: Results, component: str | None = None, *, ax: Axes | None = None) -> Axes:
    """Plot the fragility curves of one component, or else of the bridge, with their confidence bands."""
    document, runs = results.summary.get("fragility"), FragilityRuns.read(results._response)
    if not (document and runs and document["system"]):
        raise InputError(Problem("this run has no fragility curves", "make them with 'quakespan fragility'"))
    parts = {part["name"]: part for part in document["components"]}
    if component is None:
        return _draw(lambda: curves_chart("The bridge", runs, document), ax)
    part = parts[known("component", component, parts)]
    return _draw(lambda: curves_chart(component, runs, document, part), ax)


def _cannot(why: str) -> InputError:
    return InputError(Problem(f"this cannot be drawn: {why}", "the report shows what the run holds"))


def _direction(direction: str) -> Direction:
    return cast(Direction, known("direction", direction, DIRECTIONS))


def _bent(results: Results, name: str) -> Bent:
    bents = {bent.name: bent for bent in results._response.bridge.bents}
    return bents[known("bent", name, bents)]


def _column_groups(results: Results, name: str) -> list[ColumnGroup]:
    return results._response.column_groups(_bent(results, name))


def _history(results: Results, motion: str, support: str | None) -> history_charts.HistoryCharts:
    known("motion", motion, results._response.archive.plan["motions"])
    place = None if support is None else known("support", support, results.summary["supports"])
    return history_charts.HistoryCharts(results._response, motion, place)


def _new_axes(figure: gallery.Figure) -> Axes:
    from matplotlib import pyplot

    return pyplot.figure(figsize=on_axes.inches(figure), layout="constrained").subplots()


def _draw(make: Callable[[], gallery.Figure], ax: Axes | None) -> Axes:
    try:
        figure = make()
    except (Unavailable, NotApplicable) as why:
        raise _cannot(str(why)) from None
    return on_axes.draw(figure, ax or _new_axes(figure))
