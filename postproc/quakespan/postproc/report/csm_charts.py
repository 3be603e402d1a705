"""Capacity and demand spectra, with every method's performance point."""

from typing import Any

import numpy as np

from quakespan.inputs.display import Display
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum, period_of
from quakespan.postproc.csm.methods import SiteHazard
from quakespan.postproc.report.canvas import BLUE, GREEN, GREY, ORANGE, RED
from quakespan.postproc.report.chart import Chart, Scale

_SIZE = (490, 330)


def method_label(id: str, point: dict[str, Any]) -> str:
    """Label a method by its id, with its outcome where it has no point or its point leaves out collapses."""
    return f"{id}: {point['status']}" if point["displacement"] is None or point["status"] == "collapse" else id


def ranking_chart(curve: CapacitySpectrum, points: dict[str, Any], chosen: str, show: Display) -> Chart:
    """Chart every method's displacement in order of size, against the capacity. `chosen` is the one that is checked."""
    order = sorted(points, key=lambda id: -(points[id]["displacement"] or np.inf))
    names = [method_label(id, points[id]) for id in order]
    x_axis = Scale.of(show, "Displacement at the control point", "displacement")
    chart = Chart("The methods side by side", x_axis, Scale.named(names), size=_SIZE)
    rows = [-1, len(order)]
    chart.line([curve.ultimate * curve.participation] * 2, rows, "capacity", RED, "--", 1.2)
    if history := next(iter(points.values())).get("history_displacement"):
        chart.line([history] * 2, rows, "histories", GREEN, width=1.2)
    chart.points([points[id]["displacement"] if id != chosen else np.nan for id in order], range(len(order)), "o")
    if chosen in points:
        chart.points(points[chosen]["displacement"], order.index(chosen), "D", "checked", ORANGE)
    return chart


def spectra_chart(
    curve: CapacitySpectrum, hazard: SiteHazard | None, points: dict[str, Any], chosen: str, show: Display
) -> Chart:
    """Chart the capacity spectrum against the demand spectrum, with every method's performance point."""
    on_curve = {
        id: (p["spectral_displacement"], p["acceleration_g"]) for id, p in points.items() if p["acceleration_g"]
    }
    furthest = max([curve.ultimate, *(d for d, _ in on_curve.values())])
    x_axis = Scale.of(show, "Spectral displacement", "displacement", high=1.12 * furthest)
    chart = Chart("Capacity and demand spectra", x_axis, Scale("Spectral acceleration (g)", low=0), size=_SIZE)
    chart.line(curve.d, curve.a, "capacity", width=2.3)
    if furthest > curve.ultimate:
        reach = [curve.ultimate, 1.12 * furthest]
        chart.line(reach, np.interp(reach, curve.extended.d, curve.extended.a), "extrapolated", BLUE, ":")
    if hazard:
        periods = np.union1d(np.geomspace(0.02, 12, 180), [hazard.spectrum.corner_period])
        d, a = hazard.displacement(periods), hazard.spectrum(periods)
        chart.line(d, a, "demand, 5% damped", GREY, "-.", 1.3)
        if chosen in on_curve:
            at, ordinate = on_curve[chosen]
            factor = ordinate / float(hazard.spectrum(period_of(at, ordinate)))
            if factor < 0.99:
                chart.line(factor * d, factor * a, f"demand × {factor:.2f}", ORANGE, "--", 1.3)
    if others := [point for id, point in on_curve.items() if id != chosen]:
        chart.points([d for d, _ in others], [a for _, a in others], "o", "other methods", GREY, hollow=True)
    if chosen in on_curve:
        chart.points(*on_curve[chosen], "D", method_label(chosen, points[chosen]), ORANGE)
    chart.points(curve.ultimate, curve.a[-1], "X", "limit", RED)
    return chart
