"""Finding a performance point, by one solver for all the methods in `METHODS`.

It scans along the curve, since substituting the demand for the trial point can cycle or diverge.
"""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import METHODS, Method, SiteHazard, strength_ratio
from quakespan.postproc.csm.ranges import out_of_range

OK, SEVERAL, EXCEEDED, NO_POINT = "ok", "several performance points", "capacity exceeded", "no performance point"
OFF_CURVE = "beyond the pushover"  # which ended because it lost control, and not at a limit of the bridge
_SCAN = 1.005  # the ratio of each trial displacement to the one before


@dataclass(frozen=True)
class PerformancePoint:
    """A method's performance point, where the demand meets the capacity spectrum.

    One beyond the curve's end is extrapolated. Where there is none, only `status` and the notes are set.
    """

    status: str
    d: float | None = None  # spectral displacement, m
    a: float | None = None  # spectral acceleration, g
    ductility: float | None = None
    others: tuple[float, ...] = ()  # the spectral displacements of any further points
    notes: tuple[str, ...] = ()  # where the method is outside its range
    no_pass_reason: str = ""  # why it can fail a check but not pass one; empty if it can pass
    records: dict[str, float | None] = field(default_factory=dict)  # of `sdof`: each peak, or None for a collapse

    @property
    def is_past_capacity(self) -> bool:
        """Whether the demand exceeds the capacity: the point lies past the curve's end, or there is none."""
        return self.status in (EXCEEDED, NO_POINT, "collapse")

    def unable_to_pass(self, reason: str, status: str | None = None) -> "PerformancePoint":
        """Return a copy that cannot pass a check, for this reason, and with any new status."""
        return replace(self, status=status or self.status, notes=(reason, *self.notes), no_pass_reason=reason)


def severity(status: str) -> int:
    """Rank a point's status, from 0 for `ok` up to a collapse."""
    return (OK, SEVERAL, "not converged", OFF_CURVE, EXCEEDED, NO_POINT, "collapse").index(status)


def point_record(point: PerformancePoint, participation: float) -> dict[str, Any]:
    """Turn a point into JSON. `participation` converts its displacements to those at the control point."""
    record: dict[str, Any] = {
        "displacement": point.d and point.d * participation,
        "status": point.status,
        "spectral_displacement": point.d,
        "acceleration_g": point.a,
        "ductility": point.ductility,
        "other_displacements": [d * participation for d in point.others],
        "notes": list(dict.fromkeys(filter(None, (*point.notes, point.no_pass_reason)))),
        "in_range": not point.no_pass_reason,
    }
    if point.records:
        record["records"] = {name: peak and peak * participation for name, peak in point.records.items()}
    return record


def point_at(curve: CapacitySpectrum, d: float) -> PerformancePoint:
    """Make the point at spectral displacement `d`, with its acceleration, its ductility and its status."""
    fit = curve.extended.fit_initial_slope(np.array([min(d, curve.extended.d[-1])]))
    ductility = d / (curve.end_of_straight if fit.elastic[0] else float(fit.dy[0]))
    return PerformancePoint(EXCEEDED if d > curve.ultimate * (1 + 1e-9) else OK, d, float(fit.a[0]), ductility)


def solve(curve: CapacitySpectrum, id: str, hazard: SiteHazard) -> PerformancePoint:
    """Find the performance point by the method with this id.

    Of several, it is the one of least displacement, since the structure reaches that first.
    """
    method = METHODS[id]
    extended = curve.extended
    start = curve.end_of_straight
    elastic = float(hazard.displacement(curve.period))
    if elastic <= start:
        return point_at(curve, elastic)

    def excess(d: Array) -> Array:
        fit = method.fit(extended, d)
        return np.where(fit.elastic, hazard.displacement(fit.secant_period), method.demand(fit, hazard)) - d

    def crossing(low: float, high: float, *, falling: bool) -> float:
        for _ in range(3):  # 0.5% over 32³ is finer than 1e-6
            trials = np.linspace(low, high, 33)
            after = max(int(((excess(trials) <= 0) == falling).argmax()), 1)
            low, high = trials[after - 1], trials[after]
        return float(high)

    trials = np.geomspace(start, extended.d[-1], max(math.ceil(math.log(extended.d[-1] / start, _SCAN)), 1) + 1)
    values = excess(trials)
    met = np.append(False, values[1:] <= 0)
    changes = np.flatnonzero(met[1:] != met[:-1])
    changes = changes[(trials[changes] < curve.ultimate) | (changes == changes[:1])]
    crossings = [crossing(trials[i], trials[i + 1], falling=bool(met[i + 1])) for i in changes[:5]]
    if not crossings and method.always_answers:
        crossings = [float(values[-1] + trials[-1])]
    if not crossings:
        return PerformancePoint(NO_POINT, notes=("the demand stays above the capacity curve",))

    point = point_at(curve, crossings[0])
    others = tuple(crossings[1:])
    reasons = out_of_range(id, curve, crossings[0], point.ductility or 0)
    if instability := _instability(extended, method, hazard, crossings[0]):
        reasons.insert(0, instability)
    status = SEVERAL if others and point.status == OK else point.status
    return replace(
        point, status=status, others=others, notes=tuple(reasons), no_pass_reason=reasons[0] if reasons else ""
    )


def _instability(curve: CapacitySpectrum, method: Method, hazard: SiteHazard, d: float) -> str:
    """Give the reason, if the strength ratio exceeds FEMA 440's limit. All negative slope is taken as P-delta."""
    fit = curve.fit_initial_slope(np.array([min(d, curve.d[-1])]))
    slope = float(fit.hardening[0])
    if not method.ignores_softening or slope > -1e-6:
        return ""
    at_peak = min(float(curve.d[curve.a.argmax()]), d)
    largest = at_peak / float(fit.dy[0]) + abs(slope) ** -(1 + 0.15 * math.log(fit.period[0])) / 4
    ratio = float(strength_ratio(fit, hazard)[0])
    if ratio <= largest:
        return ""
    return f"dynamic instability is possible (R = {ratio:.2f} > Rmax = {largest:.2f}): run response histories"
