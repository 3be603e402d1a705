"""A pushover curve in spectral coordinates, and its bilinear fits."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array

Mask = NDArray[np.bool_]

STRAIGHT = 0.999  # a point this close to the first slope is elastic
STRENGTH_LEFT = 0.8  # a curve that falls to this share of its peak has reached its end
_MOST_DUCTILITY = 50
_MOST_VERTICES = 200  # of rule B's search


def period_of(d: Array | float, a: Array | float) -> Array:
    return np.asarray(2 * np.pi * np.sqrt(d / (a * GRAVITY)))


@dataclass(frozen=True)
class Bilinear:
    """Fits at many trial points (d, a) at once. An elastic point is its own yield point."""

    d: Array
    a: Array
    dy: Array
    ay: Array

    @classmethod
    def through(cls, d: Array, a: Array, dy: Array, ay: Array, straight: Mask) -> "Bilinear":
        yields = ~straight & (dy > 0) & (dy < d) & (ay > 0)
        return cls(d, a, np.where(yields, dy, d), np.where(yields, ay, a))

    @property
    def elastic(self) -> Mask:
        return np.asarray(self.dy >= self.d)

    @property
    def ductility(self) -> Array:
        return self.d / self.dy

    @property
    def hardening(self) -> Array:
        return np.asarray((self.a - self.ay) * self.dy / (self.ay * np.where(self.elastic, 1.0, self.d - self.dy)))

    @property
    def period(self) -> Array:
        return period_of(self.dy, self.ay)

    @property
    def secant_period(self) -> Array:
        return period_of(self.d, self.a)


@dataclass(frozen=True)
class CapacitySpectrum:
    d: Array
    a: Array
    ultimate: float
    participation: float = 1.0  # Γ φc: from d back to the control point's displacement
    weakened: bool = False  # it ends by loss of strength, and not at a member's limit

    @classmethod
    def from_pushover(
        cls, displacement: Array, shear: Array, *, weight: float, participation: float, first_yield: float | None = None
    ) -> "CapacitySpectrum":
        """`weight` is that of the effective mass. Below `first_yield` the curve is replaced by its chord,
        since a fiber model starts uncracked and cracking is not ductility.
        """
        if first_yield is not None and np.interp(first_yield, displacement, shear) > 0:
            first_yield = min(first_yield, float(displacement[-1]))
            later = displacement > first_yield * (1 + 1e-9)
            shear = np.concatenate([[0.0, np.interp(first_yield, displacement, shear)], shear[later]])
            displacement = np.concatenate([[0.0, first_yield], displacement[later]])
        d, a = displacement / participation, shear / weight
        floors = STRENGTH_LEFT * np.maximum.accumulate(a)
        fallen = np.flatnonzero(a < floors)
        if fallen.size:
            end, floor = fallen[0], floors[fallen[0]]
            last = np.interp(floor, a[[end, end - 1]], d[[end, end - 1]])
            d, a = np.append(d[:end], last), np.append(a[:end], floor)
        return cls(d, a, float(d[-1]), participation, weakened=bool(fallen.size))

    @property
    def first_slope(self) -> float:
        return float(self.a[1] / self.d[1])

    @property
    def period(self) -> float:
        return float(period_of(self.d[1], self.a[1]))

    @property
    def end_of_straight(self) -> float:
        bent = np.abs(self.a - self.first_slope * self.d) > (1 - STRAIGHT) * self.a
        return float(self.d[bent.argmax() - 1] if bent.any() else self.d[-1])

    @cached_property
    def extended(self) -> "CapacitySpectrum":
        """Continued along the second branch of its fit: to a ductility of 50, or down to a fifth of its strength."""
        fit = self.rule_a(np.array([self.ultimate]))
        dy, ay, d, a = (float(value[0]) for value in (fit.dy, fit.ay, fit.d, fit.a))
        slope = a / d if fit.elastic[0] else (a - ay) / (d - dy)
        end = min(_MOST_DUCTILITY * dy, dy - 0.8 * ay / slope if slope < 0 else np.inf)
        return replace(self, d=np.append(self.d, end), a=np.append(self.a, a + slope * (end - d))) if end > d else self

    def _trial(self, d: Array) -> tuple[Array, Array, Array, Mask]:
        """At each d: the ordinate, the area up to it, the peak up to it, and whether it is elastic."""
        a, before = np.interp(d, self.d, self.a), np.clip(np.searchsorted(self.d, d) - 1, 0, len(self.d) - 2)
        areas = np.append(0.0, np.cumsum(np.diff(self.d) * (self.a[1:] + self.a[:-1]) / 2))
        area = areas[before] + (d - self.d[before]) * (a + self.a[before]) / 2
        return a, area, np.maximum(np.maximum.accumulate(self.a)[before], a), a >= STRAIGHT * self.first_slope * d

    def rule_a(self, d: Array) -> Bilinear:
        """The first slope, then through the trial point, with equal areas."""
        a, area, _, straight = self._trial(d)
        dy = (2 * area - a * d) / np.where(straight, 1.0, self.first_slope * d - a)
        return Bilinear.through(d, a, dy, self.first_slope * dy, straight)

    def rule_b(self, d: Array) -> Bilinear:
        """The secant at 60% of yield, then through the trial point, with equal areas."""
        a, area, peak, straight = self._trial(d)
        rising = np.flatnonzero(np.append(True, self.a[1:] > np.maximum.accumulate(self.a)[:-1]))
        rising = rising[np.unique(np.linspace(0, len(rising) - 1, _MOST_VERTICES).round().astype(int))]
        ays, dys = self.a[rising] / 0.6, self.d[rising] / 0.6
        # The misfit in area is linear in ay between these vertices, so its first root is exact.
        misfit = ays * d[:, None] + a[:, None] * (d[:, None] - dys) - 2 * area[:, None]
        after, rows = np.maximum((misfit >= 0).argmax(1), 1), np.arange(len(d))
        low, high = misfit[rows, after - 1], misfit[rows, after]
        root = ays[after - 1] + (ays[after] - ays[after - 1]) * low / np.where(low == high, 1.0, low - high)
        ay = np.minimum(np.where(high >= 0, root, peak), peak)
        return Bilinear.through(d, a, np.interp(ay, ays, dys), ay, straight | (misfit[:, 0] >= 0))

    def rule_c(self, d: Array) -> Bilinear:
        """Flat at the peak so far, with equal areas."""
        a, area, peak, straight = self._trial(d)
        fit = Bilinear.through(d, a, 2 * (d - area / peak), peak, straight)
        return replace(fit, a=fit.ay)
