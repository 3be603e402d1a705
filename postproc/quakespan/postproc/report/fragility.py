"""The report's part on fragility."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.special import ndtr

from quakespan.bridge.keys.fragility import STATES
from quakespan.inputs.display import Display, figures
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility import tables
from quakespan.postproc.fragility.components import LENGTH_MEASURES
from quakespan.postproc.fragility.fit import first_reached
from quakespan.postproc.fragility.runs import FragilityRuns
from quakespan.postproc.report.canvas import BLUE, GREEN, GREY, INK, ORANGE, RED
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary

Document = dict[str, Any]  # the summary's `fragility`, or a part of it
_COLOURS = dict(zip((*STATES, "collapse"), (GREEN, BLUE, ORANGE, RED, INK), strict=True))
_DASHES = dict(zip(_COLOURS, (":", "-.", "--", "-", "-"), strict=True))
_MOST_COMPONENTS = 9  # drawn; the table lists them all
_LARGE, _SMALL = (490, 300), (322, 210)


def _finished_runs(response: Response) -> FragilityRuns | None:
    runs = FragilityRuns.read(response)
    return runs if runs and runs.stored.completed else None


def fragility_part(response: Response, summary: Summary, show: Display) -> dict[str, Any] | None:
    """Gather what the report's section on fragility shows. Return None unless a fragility study finished."""
    runs = _finished_runs(response)
    if runs is None:
        return None
    document = summary["fragility"]
    ended = zip(runs.texts("motion"), runs.intensity, runs.texts("status"), runs.texts("reason"), strict=True)
    return {
        **document,
        "headline": tables.headline(document),
        "measure": runs.measure,
        "has_rates": runs.hazard is not None,
        "rows": [_row(name, state, curve, show) for name, state, curve in tables.every_curve(document)],
        "ended_early": sorted((run for run in ended if run[2] != "completed"), key=lambda run: run[2] == "collapsed"),
    }


def _row(name: str, state: str, curve: Document, show: Display) -> dict[str, Any]:
    scatter = curve.get("limit_dispersions", {})
    limits = (
        f"{measure.replace('_', ' ')} "
        + (show(limit, "displacement") if measure in LENGTH_MEASURES else figures(limit, 3))
        + (f" (dispersion {scatter[measure]:.2f})" if measure in scatter else "")
        for measure, limit in curve.get("limits", {}).items()
    )
    cells, remark = tables.in_words(curve), tables.remark(curve)
    return {**curve, "name": name, "state": state, "limits": " or ".join(limits), "cells": cells, "remark": remark}


def _damaged(curve: Document) -> int:
    """Count the runs in which a component reached a state by its own demand."""
    return int(curve["reached"] - curve["by_collapse_alone"])


def fragility_figures(response: Response, summary: Summary) -> dict[str, list[Chart]]:
    """Make the report's fragility charts: the bridge's, and those of the components that the most runs damage.

    A component is charted whether or not a curve could be fitted to it.
    """
    runs = _finished_runs(response)
    if runs is None:
        return {}
    document = summary["fragility"]
    damage = {part["name"]: max(map(_damaged, part["states"].values()), default=0) for part in document["components"]}
    drawn = sorted(filter(damage.get, damage), key=lambda name: -damage[name])[:_MOST_COMPONENTS]
    parts = [curves_chart(p["name"], runs, document, p) for p in document["components"] if p["name"] in drawn]
    return {"fragility": system_charts(runs, document), "fragility-of": [replace(part, size=_SMALL) for part in parts]}


def system_charts(runs: FragilityRuns, document: Document) -> list[Chart]:
    """Make the two charts of the whole bridge: its fragility curves, and the runs that they are fitted to."""
    return [curves_chart("Fragility", runs, document), _runs_chart(runs, document)]


def _intensity(runs: FragilityRuns, values: Array) -> Scale:
    return Scale(f"{runs.measure} (g)", low=float(values.min()) / 1.08, high=float(values.max()) * 1.08, log=True)


def curves_chart(title: str, runs: FragilityRuns, document: Document, part: Document | None = None) -> Chart:
    """Chart the fragility curves of one component, or else of the bridge, over the intensities that were run."""
    grid = np.array(document["band_intensity_g"])
    curves = part["states"] if part else document["system"]
    fine = np.geomspace(grid[0], grid[-1], 100)
    chart = Chart(title, _intensity(runs, grid), Scale("Probability of reaching", low=-0.03, high=1.03), size=_LARGE)
    for state, curve in curves.items():
        colour, median = _COLOURS[state], curve["median_g"]
        if band := curve["band"]:
            chart.band(grid, band["lower"], band["upper"], colour)
        if median:
            chance = ndtr(np.log(fine / median) / curve["dispersion"])
            chart.line(fine, chance, state, colour, _DASHES[state], 2.8 if state == "collapse" else 1.7)
        if part is None or (not median and _damaged(curve)):  # or the worst damage would look like none
            label = "" if median else f"{state}: no curve"
            chart.points(*_observed(runs, document, part, state), "o", label, colour, hollow=True)
    return chart


def _observed(
    runs: FragilityRuns, document: Document, part: Document | None, state: str
) -> tuple[list[float], list[float]]:
    """Give each level, and the share of the motions that had reached this state by it. A cloud has no levels."""
    levels = [level["intensity_g"] for level in document["levels"]]
    own = next((each for each in runs.components if part and each.name == part["name"]), None)
    outcomes = runs.outcomes(runs.ratio(own, state) if own else runs.system_ratio(state), document["not_converged_as"])
    if document["method"] == "ida":
        return levels, (first_reached(outcomes)[1][:, None] <= np.log(levels) + 1e-3).mean(0).tolist()
    return levels, [outcomes.reached[runs.intensity == level].mean() for level in levels]


def _runs_chart(runs: FragilityRuns, document: Document) -> Chart:
    """Chart every run's demand against the limit of the worst state that has limits."""
    state = [None, *document["system"]][-2]  # the last is collapse
    ratio = runs.system_ratio(state) if state else np.zeros(len(runs.intensity))
    motion, status = np.array(runs.texts("motion")), np.array(runs.texts("status"))
    x_axis = _intensity(runs, runs.intensity)
    y_axis = Scale(f"Worst demand over limit, '{state}'" if state else "No component has limits", low=0)
    chart = Chart("The fragility runs", x_axis, y_axis, size=_LARGE)
    if document["method"] == "ida":
        for name in runs.motions:
            chart.line(runs.intensity[motion == name], ratio[motion == name], colour=GREY, width=0.4)
    for ending, marker, colour in (("completed", "o", BLUE), ("collapsed", "X", INK), ("not-converged", "D", RED)):
        own = status == ending
        if own.any():
            chart.points(runs.intensity[own], ratio[own], marker, f"{ending.replace('-', ' ')} ({own.sum()})", colour)
    if state:
        chart.line(np.array([x_axis.low, x_axis.high]), [1, 1], "limit", _COLOURS[state], width=1)
    return chart
