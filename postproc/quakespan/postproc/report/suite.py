"""The report's part on the motions: their fit to the design spectrum, and their factors."""

import math
from typing import Any

import numpy as np

from quakespan.archive.layout import Result
from quakespan.hazard.scaling import LARGEST_FACTOR
from quakespan.hazard.suite_rules import Rule
from quakespan.inputs.display import Display
from quakespan.postproc.report.canvas import BLUE, GREY, INK, RED
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.report.layout import sheet_of
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import stored_fit

_MOST_POINTS = 4000  # drawn for the single motions together


def suite_part(response: Response, show: Display) -> dict[str, Any] | None:
    """Gather what the report shows of the motions that were run. Return None if there were none."""
    listing = response.stored("suite")
    if listing is None:
        return None
    rows: dict[str, dict[str, Any]] = {}
    for index, family in enumerate(listing["family"].tolist()):
        own = {key: listing[key][index] for key in ("files", "factor", "time")}
        row = rows.setdefault(family, {**own, "name": family, "angles": [], "peak": 0.0})
        row["angles"].append(f"{math.degrees(listing['rotation'][index]):.4g}°")
        row["peak"] = max(row["peak"], listing["acceleration_g"][index])
    part = {
        "rows": list(rows.values()),
        "histories": len(listing["motion"]),
        "turned": bool(listing["rotation"].any()),
        "notes": listing["notes"].tolist(),
        "largest_factor": LARGEST_FACTOR,
        "fit": None,
    }
    if stored := stored_fit(response):
        fit, rule = stored
        for name, ratio in zip(fit["motion"].tolist(), fit["acceleration_g"] / fit["target_g"], strict=True):
            rows.get(name, {}).update(lowest=ratio.min(), highest=ratio.max())
        charts = [sheet_of(suite_chart(fit, rule, ratio=ratio)).svg() for ratio in (False, True)]
        part |= {"fit": fit.attributes, "rule": rule, "periods": fit["period"][[0, -1]], "charts": charts}
    return part


def suite_chart(fit: Result, rule: Rule, *, ratio: bool = False) -> Chart:
    """Chart the motions' spectra and their mean against the design spectrum, or with `ratio`, divided by it."""
    periods = fit["period"]
    over = fit["target_g"] if ratio else 1.0
    spectra, target = fit["acceleration_g"] / over, fit["target_g"] / over
    chart = Chart(
        "Over the design spectrum" if ratio else "Spectra of the motions as run",
        Scale("Period (s)", low=float(periods[0]), high=float(periods[-1])),
        Scale("Ratio" if ratio else f"Sa, {rule.measure} (g)", low=0.0),
    )
    if len(spectra) > 1:  # as one line with gaps, which keeps the page light
        every = max(min(math.ceil(spectra.size / _MOST_POINTS), len(periods) // 12), 1)
        regular = [*range(0, len(periods), every), len(periods) - 1]
        kept = [np.unique([*regular, own.argmin(), own.argmax()]) for own in spectra]
        x = np.concatenate([[*periods[at], np.nan] for at in kept])
        y = np.concatenate([[*own[at], np.nan] for own, at in zip(spectra, kept, strict=True)])
        chart.line(x, y, f"each of {len(spectra)}", GREY, width=0.5 if len(spectra) < 20 else 0.2)
    chart.line(periods, spectra.mean(0), "their mean" if len(spectra) > 1 else "the motion", BLUE, width=2.4)
    chart.line(periods, target, "design spectrum", INK, "--")
    if rule.binding:
        chart.line(periods, rule.least * target, "least mean", RED, ":")
    return chart
