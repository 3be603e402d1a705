"""A fragility analysis as tables: for people, for spreadsheets, and for pelicun."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from quakespan.postproc.fragility.components import LENGTH_MEASURES
from quakespan.postproc.fragility.runs import FragilityRuns

Table = list[list[Any]]
METHODS = {"ida": "Incremental dynamic analysis", "stripes": "Multiple-stripe analysis", "cloud": "Cloud analysis"}

_NUMBERS = {"median_g": "median_bounds_g", "dispersion": "dispersion_bounds", "annual_rate": "annual_rate_bounds"}
_FORMS = {"median_g": "#.3g", "dispersion": ".2f", "annual_rate": ".1e"}


def headline(document: dict[str, Any]) -> str:
    """Sum up a fragility analysis in one line: its method, and how its runs ended."""
    counts = document["counts"]
    return (
        f"{METHODS[document['method']]}, {sum(counts.values())} runs of {document['motions']} motions: "
        f"{counts['completed']} completed, {counts['collapsed']} collapsed, {counts['not-converged']} not converged"
    )


def every_curve(document: dict[str, Any]) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Yield the component's name, the damage state and the record of every curve, the bridge's first."""
    yield from (("bridge", state, curve) for state, curve in document["system"].items())
    for part in document["components"]:
        yield from ((part["name"], state, curve) for state, curve in part["states"].items())


def in_words(curve: dict[str, Any]) -> list[str]:
    """Format a curve's median, dispersion and annual rate as table cells, each with its confidence bounds."""
    cells = []
    for key, form in _FORMS.items():
        bounds = " to ".join("unbounded" if b is None else format(b, form) for b in curve[_NUMBERS[key]] or ())
        if curve[key] is None:
            cells.append("–")
        elif bounds:
            cells.append(f"{curve[key]:{form}} ({bounds})")
        else:
            cells.append(format(curve[key], form))
    return cells


def remark(curve: dict[str, Any]) -> str:
    """Word the note beside a curve: why there is none, what governs it, and what limits its use."""
    remarks = []
    if curve["reason"]:
        remarks.append(f"no curve: {curve['reason']}")
    else:
        if curve.get("governed_by"):
            remarks.append(f"governed by {curve['governed_by']}")
        if "limits" in curve and curve["by_collapse_alone"] > curve["reached"] / 2:
            remarks.append("mostly by collapse elsewhere")
    if curve["extrapolated"]:
        remarks.append("median extrapolated")
    if curve["hazard_too_short"]:
        remarks.append("hazard curve too short")
    return "; ".join(remarks)


def curve_table(document: dict[str, Any]) -> Table:
    """Make the table of curves.csv: a header, then a row for each curve."""
    numbers = [f"{key}{end}" for key in _NUMBERS for end in ("", "_lower", "_upper")]
    table: Table = [["component", "state", "status", *numbers, "median_g_otherwise", "unconfirmed", "note"]]
    for name, state, curve in every_curve(document):
        values = [value for key, bounds in _NUMBERS.items() for value in (curve[key], *(curve[bounds] or [None] * 2))]
        other = curve.get("otherwise", {}).get("median_g")
        table.append([name, state, curve["status"], *values, other, curve.get("unconfirmed"), remark(curve)])
    return table


def run_table(runs: FragilityRuns) -> Table:
    """Make the table of runs.csv: a header, then each run's motion, ending, sampled factors and peak demands."""
    columns: dict[str, Any] = {
        "run": range(len(runs.intensity)),
        "motion": runs.texts("motion"),
        "intensity_g": runs.intensity.tolist(),
        "scale": runs.stored["runs/factor"].tolist(),
        "status": runs.texts("status"),
        "reason": runs.texts("reason"),
        **{f"{kind} factor": values.tolist() for kind, values in runs.factors.items()},
    }
    for part in runs.components:
        for measure in part.measures:
            unit = " (m)" if measure in LENGTH_MEASURES else ""
            columns[f"{part.name}: {measure}{unit}"] = _cells(runs, part.dataset(measure))
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def pelicun_tables(runs: FragilityRuns) -> dict[str, Table]:
    """Make pelicun's demand tables, by file name: one of all the runs, and one for each level of intensity.

    pelicun assesses one intensity at a time. A column is event-type-location-direction. A location counts the
    components of its kind along the bridge.
    """
    status = np.array(runs.texts("status"))
    columns: dict[str, list[Any]] = {
        "": ["Units", *range(len(status))],
        f"1-{f'SA_{runs.period:g}' if runs.period else 'PGA'}-0-1": ["g", *runs.intensity.tolist()],
        "1-COLLAPSED-0-1": ["unitless", *(status == "collapsed").astype(int).tolist()],
        "1-NOT_CONVERGED-0-1": ["unitless", *(status == "not-converged").astype(int).tolist()],
    }
    for part in runs.components:
        location = [other.place for other in runs.components if other.kind == part.kind].index(part.place) + 1
        for measure in part.measures:
            name = "PID" if measure == "drift" else measure.upper()
            unit = "m" if measure in LENGTH_MEASURES else "unitless"
            columns[f"1-{name}-{location}-1"] = [unit, *_cells(runs, part.dataset(measure))]
    header, units, *rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
    tables = {"demands.csv": [header, units, *rows]}
    if runs.settings.method == "cloud":  # which has no levels
        return tables
    for level in np.unique(runs.intensity).tolist():
        own = [row for row in rows if row[1] == level]
        tables[f"demands-{level}g.csv"] = [header, units, *([index, *row[1:]] for index, row in enumerate(own))]
    return tables


def _cells(runs: FragilityRuns, dataset: str) -> list[float | None]:
    return [None if math.isnan(value) else value for value in runs.stored[dataset].tolist()]
