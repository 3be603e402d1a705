"""`sdof`: a bilinear oscillator fitted to the capacity spectrum, under the motions themselves."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.mechanics.oscillator import bilinear_peak
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.solver import Point, point_at
from quakespan.postproc.response.suite import worst_of_each

MEAN_FROM = 7
Ground = tuple[str, Array, float]  # a name, acceleration in m/s², and its step


def suite_value(peaks: Mapping[str, float], family_of: Mapping[str, str]) -> float:
    """The mean of seven or more motions, each at its worst angle; else the largest."""
    worst = worst_of_each(peaks.items(), family_of)
    return sum(worst) / len(worst) if len(worst) >= MEAN_FROM else max(worst)


def solve_sdof(
    curve: CapacitySpectrum,
    grounds: Sequence[Ground],
    damping: float = 0.05,
    family_of: Mapping[str, str] | None = None,
) -> Point:
    """Fits at the curve's end, runs, and fits again at the result, until that moves by under 1%."""
    whole, trial, share, last_move = curve.extended, curve.ultimate, 1.0, 0.0
    peaks: dict[str, float] = {}
    last_law: dict[str, float] = {}
    for _ in range(20):
        # An elastic fit would keep the stronger motions of the suite from yielding at all.
        fit = whole.rule_a(np.array([min(trial, whole.d[-1])]))
        if fit.elastic[0] and trial <= curve.end_of_straight * 1.01:
            fit = whole.rule_a(np.array([curve.ultimate]))
        law = {"period": float(fit.period[0])}
        if not fit.elastic[0]:
            law.update(yield_displacement=float(fit.dy[0]), hardening=float(fit.hardening[0]))
        if law != last_law:
            peaks = {name: bilinear_peak(ground, step, damping=damping, **law) for name, ground, step in grounds}
        last_law = law
        standing = {name: peak for name, peak in peaks.items() if math.isfinite(peak)}
        records = {name: peak if math.isfinite(peak) else None for name, peak in peaks.items()}
        fallen = f"the oscillator collapses under {len(peaks) - len(standing)} of {len(peaks)} motions"
        if not standing:
            return Point("collapse", notes=(fallen,), records=records)
        found = suite_value(standing, family_of or {})
        if abs(found - trial) < 0.01 * found:
            point = replace(point_at(curve, found), records=records)
            return point if len(standing) == len(peaks) else replace(point, status="collapse", notes=(fallen,))
        share /= 2 if (found - trial) * last_move < 0 else 1
        last_move = found - trial
        trial += share * last_move
    return Point("not converged", doubt="the fit and the response did not agree in 20 passes", records=records)
