"""Fitting the fragility curves of the bridge and of its components, in the form that summary.json holds."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from quakespan.bridge.keys.fragility import STATES
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility import notices
from quakespan.postproc.fragility.components import DamageableComponent
from quakespan.postproc.fragility.fit import (
    CONFIDENCE,
    LognormalCurves,
    NoCurve,
    confidence_bounds,
    fit_fragility,
    motion_weights,
)
from quakespan.postproc.fragility.runs import ENDINGS, FragilityRuns
from quakespan.postproc.fragility.tested import LIMIT_DEVIATIONS
from quakespan.postproc.response.response import Response

Record = dict[str, Any]
_BAND_POINTS = 60
# A bound this many times beyond the intensities that were run, or a dispersion above this, is shown as unbounded.
_UNBOUNDED = 10


def assess(response: Response) -> Record:
    """Fit every curve to an archive's fragility runs, and return the `fragility` block of the summary."""
    runs = FragilityRuns.read(response)
    assert runs is not None
    document: Record = {
        "method": runs.settings.method,
        "status": "completed",
        "intensity": runs.settings.intensity,
        "period": runs.period,
        "not_converged_as": runs.settings.not_converged,
        "confidence": CONFIDENCE,
    }
    if not runs.stored.completed:
        why = f"The fragility analysis did not start: {runs.stored.attributes['reason']}."
        nothing = {"motions": 0, "counts": dict.fromkeys(ENDINGS, 0), "system": {}, "components": [], "levels": []}
        return {**document, **nothing, "status": "incomplete", "warnings": [why], "assumptions": []}
    fitter = _Fitter(runs)
    status = np.array(runs.texts("status"))
    levels = [] if runs.settings.method == "cloud" else np.unique(runs.intensity).tolist()
    document |= {
        "status": "incomplete" if fitter.has_unconverged else "completed",
        "motions": runs.independent,
        "counts": _counts(status),
        "levels": [_level(runs, status, level) for level in levels],
        "system": {state: fitter.of_system(state) for state in _system_states(runs)},
        "components": [fitter.of_component(component) for component in runs.components],
        "band_intensity_g": fitter.grid.tolist(),
    }
    return {
        **document,
        "warnings": list(notices.warnings(response, runs, document)),
        "assumptions": list(notices.assumptions(runs, document)),
    }


def _counts(status: Array) -> dict[str, int]:
    return {ending: int((status == ending).sum()) for ending in ENDINGS}


def _level(runs: FragilityRuns, status: Array, level: float) -> Record:
    """Count a level's endings, and give the median residual drift of its runs that came to rest."""
    own = runs.intensity == level
    drifts = runs.residual_drifts[own & np.isfinite(runs.residual_drifts)]
    residual = float(np.median(drifts)) if len(drifts) else None
    return {"intensity_g": level, **_counts(status[own]), "residual_drift": residual}


def _system_states(runs: FragilityRuns) -> list[str]:
    own = {state for component in runs.components for state in component.limits(runs.settings.damage_states)}
    return [*(state for state in STATES if state in own), "collapse"]


class _Fitter:
    """Fits all the curves of one analysis, with the same bootstrap weights."""

    def __init__(self, runs: FragilityRuns) -> None:
        self.runs, self.settings = runs, runs.settings
        self.weights = motion_weights(runs.independent, runs.settings.seed)[:, runs.families]
        self.lowest, self.highest = float(runs.intensity.min()), float(runs.intensity.max())
        self.grid = np.geomspace(self.lowest, self.highest, _BAND_POINTS)
        self.has_unconverged = "not-converged" in runs.texts("status")

    def of_system(self, state: str) -> Record:
        """Fit the bridge's curve for a state.

        `governed_by` is the component that reaches the state most often, in the runs that did not collapse.
        """
        stood = np.array(self.runs.texts("status")) != "collapsed"
        parts = self.runs.components if state in STATES else []
        times_reached = {part.name: int((self.runs.ratio(part, state)[stood] >= 1).sum()) for part in parts}
        governs = max(times_reached, key=times_reached.__getitem__) if any(times_reached.values()) else None
        return {**self._curve(partial(self.runs.system_ratio, state), is_system=True), "governed_by": governs}

    def of_component(self, component: DamageableComponent) -> Record:
        """Fit a component's curve for each of its damage states."""
        stated = getattr(self.settings.damage_states, component.kind)
        states = {
            state: {
                "limits": limits,
                "limit_dispersions": {name: component.scatter[name] for name in limits if name in component.scatter},
                "unconfirmed": not (component.confirmed or stated.given(state)),
                **self._curve(partial(self.runs.ratio, component, state), is_system=False),
            }
            for state, limits in component.limits(self.settings.damage_states).items()
        }
        return {"name": component.name, "kind": component.kind, "states": states}

    def _curve(self, ratio_at: Callable[[float], Array], *, is_system: bool) -> Record:
        """Fit one curve. `ratio_at` gives the runs' ratios against limits so many deviations above their medians."""
        ratio, scattered = ratio_at(0.0), np.array([ratio_at(deviations) for deviations in LIMIT_DEVIATIONS])
        fitted = partial(self._fitted, ratio, None if (scattered == ratio).all() else scattered, is_system)
        chosen = self.settings.not_converged
        record = fitted(chosen, self.weights)
        if self.has_unconverged:
            other = fitted("survival" if chosen == "collapse" else "collapse", self.weights[:1])
            record["otherwise"] = {key: other[key] for key in ("status", "median_g", "dispersion", "annual_rate")}
        return record

    def _fitted(
        self, ratio: Array, scattered: Array | None, is_system: bool, not_converged: str, weights: Array
    ) -> Record:
        outcomes = self.runs.outcomes(ratio, not_converged)
        record: Record = {
            "status": "fitted",
            "reason": "",
            "reached": int(outcomes.reached.sum()),
            "by_collapse_alone": int((outcomes.collapsed & (ratio < 1)).sum()),
            **dict.fromkeys(("median_g", "dispersion", "annual_rate", "band")),
            **dict.fromkeys(("median_bounds_g", "dispersion_bounds", "annual_rate_bounds")),
            "extrapolated": False,
            "hazard_too_short": False,
        }
        try:
            if not is_system and record["reached"] == record["by_collapse_alone"] > 0:
                raise NoCurve("only-by-collapse", "not reached before the bridge collapsed")
            curves = fit_fragility(self.settings.method, outcomes, weights, self.runs.independent, scattered)
            return record | self._numbers(curves)
        except NoCurve as why:
            return record | {"status": why.status, "reason": str(why)}

    def _numbers(self, curves: LognormalCurves) -> Record:
        band = confidence_bounds(curves(self.grid))
        numbers = {
            "median_g": float(curves.median[0]),
            "median_bounds_g": _bounds(curves.median, self.lowest / _UNBOUNDED, self.highest * _UNBOUNDED),
            "dispersion": float(curves.dispersion[0]),
            "dispersion_bounds": _bounds(curves.dispersion, 0.0, _UNBOUNDED),
            "extrapolated": not self.lowest <= curves.median[0] <= self.highest,
            "band": None if band is None else dict(zip(("lower", "upper"), band.round(4).tolist(), strict=True)),
        }
        if hazard := self.runs.hazard:
            rates = hazard.rates(curves)
            numbers["annual_rate"], numbers["annual_rate_bounds"] = float(rates[0]), _bounds(rates, 0.0, np.inf)
            numbers["hazard_too_short"] = hazard.too_short(curves, float(rates[0]))
        return numbers


def _bounds(values: Array, least: float, most: float) -> list[float | None] | None:
    bounds = confidence_bounds(values)
    return None if bounds is None else [bound if least <= bound <= most else None for bound in bounds.tolist()]
