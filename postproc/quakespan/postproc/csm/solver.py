"""One solver for all the methods. It scans, since substituting the demand for the trial can cycle or diverge."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import METHODS, Hazard, Method, strength_ratio
from quakespan.postproc.csm.ranges import out_of_range

OK, SEVERAL, EXCEEDED, NO_POINT = "ok", "several performance points", "capacity exceeded", "no performance point"
OFF_CURVE = "beyond the pushover"  # which ended for want of control, and not at a limit of the bridge
_SCAN = 1.005


@dataclass(frozen=True)
class Point:
    """A performance point in spectral coordinates. One beyond the curve's end is extrapolated."""

    status: str
    d: float | None = None
    a: float | None = None
    ductility: float | None = None
    others: tuple[float, ...] = ()
    notes: tuple[str, ...] = ()  # where the method is outside its range
    doubt: str = ""  # why it cannot pass a check
    records: dict[str, float | None] = field(default_factory=dict)  # of `sdof`: each peak, or None for a collapse

    @property
    def is_past_capacity(self) -> bool:
        return self.status in (EXCEEDED, NO_POINT, "collapse")

    def doubted(self, doubt: str, status: str | None = None) -> "Point":
        return replace(self, status=status or self.status, notes=(doubt, *self.notes), doubt=doubt)


def severity(status: str) -> int:
    """For choosing the worse of two points."""
    return (OK, SEVERAL, "not converged", OFF_CURVE, EXCEEDED, NO_POINT, "collapse").index(status)


def point_record(point: Point, participation: float) -> dict[str, Any]:
    record: dict[str, Any] = {
        "displacement": point.d and point.d * participation,
        "status": point.status,
        "spectral_displacement": point.d,
        "acceleration_g": point.a,
        "ductility": point.ductility,
        "other_displacements": [d * participation for d in point.others],
        "notes": list(dict.fromkeys(filter(None, (*point.notes, point.doubt)))),
        "in_range": not point.doubt,
    }
    if point.records:
        record["records"] = {name: peak and peak * participation for name, peak in point.records.items()}
    return record


def point_at(curve: CapacitySpectrum, d: float) -> Point:
    fit = curve.extended.rule_a(np.array([min(d, curve.extended.d[-1])]))
    ductility = d / (curve.end_of_straight if fit.elastic[0] else float(fit.dy[0]))
    return Point(EXCEEDED if d > curve.ultimate * (1 + 1e-9) else OK, d, float(fit.a[0]), ductility)


def solve(curve: CapacitySpectrum, id: str, hazard: Hazard) -> Point:
    """The least displacement at which the demand is met, since the structure reaches that one first."""
    method, whole, start = METHODS[id], curve.extended, curve.end_of_straight
    if (elastic := float(hazard.displacement(curve.period))) <= start:
        return point_at(curve, elastic)

    def excess(d: Array) -> Array:
        fit = method.rule(whole, d)
        return np.where(fit.elastic, hazard.displacement(fit.secant_period), method.demand(fit, hazard)) - d

    def crossing(low: float, high: float, *, falling: bool) -> float:
        for _ in range(3):  # 0.5% over 32³ is finer than 1e-6
            trials = np.linspace(low, high, 33)
            after = max(int(((excess(trials) <= 0) == falling).argmax()), 1)
            low, high = trials[after - 1], trials[after]
        return float(high)

    trials = np.geomspace(start, whole.d[-1], max(math.ceil(math.log(whole.d[-1] / start, _SCAN)), 1) + 1)
    values = excess(trials)
    met = np.append(False, values[1:] <= 0)
    changes = np.flatnonzero(met[1:] != met[:-1])
    changes = changes[(trials[changes] < curve.ultimate) | (changes == changes[:1])]
    found = [crossing(trials[i], trials[i + 1], falling=bool(met[i + 1])) for i in changes[:5]]
    if not found and method.always_answers:
        found = [float(values[-1] + trials[-1])]
    if not found:
        return Point(NO_POINT, notes=("the demand stays above the capacity curve",))

    point, others = point_at(curve, found[0]), tuple(found[1:])
    doubts = out_of_range(id, curve, found[0], point.ductility or 0)
    if instability := _instability(whole, method, hazard, found[0]):
        doubts.insert(0, instability)
    status = SEVERAL if others and point.status == OK else point.status
    return Point(status, point.d, point.a, point.ductility, others, tuple(doubts), next(iter(doubts), ""))


def _instability(curve: CapacitySpectrum, method: Method, hazard: Hazard, d: float) -> str:
    """FEMA 440's limit on the strength ratio, taking all the negative slope as P-delta."""
    fit = curve.rule_a(np.array([min(d, curve.d[-1])]))
    if not method.blind_to_softening or (slope := float(fit.hardening[0])) > -1e-6:
        return ""
    at_peak = min(float(curve.d[curve.a.argmax()]), d)
    largest = at_peak / float(fit.dy[0]) + abs(slope) ** -(1 + 0.15 * math.log(fit.period[0])) / 4
    ratio = float(strength_ratio(fit, hazard)[0])
    if ratio <= largest:
        return ""
    return f"dynamic instability is possible (R = {ratio:.2f} > Rmax = {largest:.2f}): run response histories"
