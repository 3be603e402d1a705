"""The method `sdof`: a bilinear oscillator, fitted to the capacity spectrum and run under the ground motions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.mechanics.oscillator import bilinear_peak
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.solver import PerformancePoint, point_at
from quakespan.postproc.response.suite import worst_by_motion

MEAN_FROM = 7  # motions; a smaller suite is judged by its largest peak
GroundMotion = tuple[str, Array, float]  # a name, acceleration in m/s², and its step


def suite_value(peaks: Mapping[str, float], family_of: Mapping[str, str]) -> float:
    """Return a suite's design value: the mean peak of seven or more motions, and otherwise the largest.

    `family_of` groups the runs of one motion at several angles, of which only the worst counts.
    """
    worst = worst_by_motion(peaks.items(), family_of)
    return sum(worst) / len(worst) if len(worst) >= MEAN_FROM else max(worst)


def solve_sdof(
    curve: CapacitySpectrum,
    motions: Sequence[GroundMotion],
    damping: float = 0.05,
    family_of: Mapping[str, str] | None = None,
) -> PerformancePoint:
    """Find the performance point as the peak displacement of a fitted oscillator under the motions.

    It is fitted at the curve's end, run, and fitted again at the result, until that changes by under 1%.
    """
    extended = curve.extended
    trial = curve.ultimate
    relaxation = 1.0
    last_change = 0.0
    peaks: dict[str, float] = {}
    last_law: dict[str, float] = {}
    for _ in range(20):
        # An elastic fit would keep the stronger motions of the suite from yielding at all.
        fit = extended.fit_initial_slope(np.array([min(trial, extended.d[-1])]))
        if fit.elastic[0] and trial <= curve.end_of_straight * 1.01:
            fit = extended.fit_initial_slope(np.array([curve.ultimate]))
        law = {"period": float(fit.period[0])}
        if not fit.elastic[0]:
            law.update(yield_displacement=float(fit.dy[0]), hardening=float(fit.hardening[0]))
        if law != last_law:
            peaks = {name: bilinear_peak(ground, step, damping=damping, **law) for name, ground, step in motions}
        last_law = law
        standing = {name: peak for name, peak in peaks.items() if math.isfinite(peak)}
        records = {name: peak if math.isfinite(peak) else None for name, peak in peaks.items()}
        collapse_note = f"the oscillator collapses under {len(peaks) - len(standing)} of {len(peaks)} motions"
        if not standing:
            return PerformancePoint("collapse", notes=(collapse_note,), records=records)
        response = suite_value(standing, family_of or {})
        if abs(response - trial) < 0.01 * response:
            point = replace(point_at(curve, response), records=records)
            return point if len(standing) == len(peaks) else replace(point, status="collapse", notes=(collapse_note,))
        if (response - trial) * last_change < 0:  # the iteration overshot
            relaxation /= 2
        last_change = response - trial
        trial += relaxation * last_change
    return PerformancePoint(
        "not converged", no_pass_reason="the fit and the response did not agree in 20 passes", records=records
    )
