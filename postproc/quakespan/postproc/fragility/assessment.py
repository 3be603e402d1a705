"""The curves of the bridge and of its components, as summary.json holds them."""

from typing import Any

import numpy as np

from quakespan.bridge.keys.fragility import STATES
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility import notices
from quakespan.postproc.fragility.components import Component
from quakespan.postproc.fragility.fit import CONFIDENCE, Curves, Unidentified, confidence_bounds, fit, motion_weights
from quakespan.postproc.fragility.runs import ENDINGS, Runs
from quakespan.postproc.response.response import Response

Record = dict[str, Any]
_BAND_POINTS = 60
_UNBOUNDED = 10  # a bound this many times beyond the intensities that were run, or a dispersion of this, is none


def assess(response: Response) -> Record:
    """Of an archive that holds a fragility analysis."""
    runs = Runs.read(response)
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
    fitter, status = _Fitter(runs), np.array(runs.texts("status"))
    levels = [] if runs.settings.method == "cloud" else np.unique(runs.intensity).tolist()
    document |= {
        "status": "incomplete" if fitter.doubtful else "completed",
        "motions": runs.independent,
        "counts": _counts(status),
        "levels": [{"intensity_g": level, **_counts(status[runs.intensity == level])} for level in levels],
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


def _system_states(runs: Runs) -> list[str]:
    own = {state for component in runs.components for state in component.limits(runs.settings.damage_states)}
    return [*(state for state in STATES if state in own), "collapse"]


class _Fitter:
    def __init__(self, runs: Runs) -> None:
        self.runs, self.settings = runs, runs.settings
        self.weights = motion_weights(runs.independent, runs.settings.seed)[:, runs.families]
        self.lowest, self.highest = float(runs.intensity.min()), float(runs.intensity.max())
        self.grid = np.geomspace(self.lowest, self.highest, _BAND_POINTS)
        self.doubtful = "not-converged" in runs.texts("status")

    def of_system(self, state: str) -> Record:
        """`governed_by` is the component that reaches the state in the most runs that stood."""
        stood = np.array(self.runs.texts("status")) != "collapsed"
        parts = self.runs.components if state in STATES else []
        often = {part.name: int((self.runs.ratio(part, state)[stood] >= 1).sum()) for part in parts}
        governs = max(often, key=often.__getitem__) if any(often.values()) else None
        return {**self._curve(self.runs.system_ratio(state), whole=True), "governed_by": governs}

    def of_component(self, component: Component) -> Record:
        given = getattr(self.settings.damage_states, component.kind)
        states = {
            state: {
                "limits": limits,
                "unconfirmed": not (component.confirmed or given.given(state)),
                **self._curve(self.runs.ratio(component, state), whole=False),
            }
            for state, limits in component.limits(self.settings.damage_states).items()
        }
        return {"name": component.name, "kind": component.kind, "states": states}

    def _curve(self, ratio: Array, *, whole: bool) -> Record:
        chosen = self.settings.not_converged
        record = self._fitted(ratio, chosen, self.weights, whole)
        if self.doubtful:
            other = self._fitted(ratio, "survival" if chosen == "collapse" else "collapse", self.weights[:1], whole)
            record["otherwise"] = {key: other[key] for key in ("status", "median_g", "dispersion", "annual_rate")}
        return record

    def _fitted(self, ratio: Array, not_converged: str, weights: Array, whole: bool) -> Record:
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
            if not whole and record["reached"] == record["by_collapse_alone"] > 0:
                raise Unidentified("only-by-collapse", "not reached before the bridge collapsed")
            return record | self._numbers(fit(self.settings.method, outcomes, weights, self.runs.independent))
        except Unidentified as why:
            return record | {"status": why.status, "reason": str(why)}

    def _numbers(self, curves: Curves) -> Record:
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
    found = confidence_bounds(values)
    return None if found is None else [bound if least <= bound <= most else None for bound in found.tolist()]
