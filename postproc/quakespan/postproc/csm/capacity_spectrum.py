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
_MOST_VERTICES = 200  # that `fit_secant_slope` searches


def period_of(d: Array | float, a: Array | float) -> Array:
    """Return the period of an oscillator whose spectral displacement is `d` in m, and acceleration `a` in g."""
    return np.asarray(2 * np.pi * np.sqrt(d / (a * GRAVITY)))


@dataclass(frozen=True)
class BilinearFit:
    """Bilinear fits to a capacity spectrum, one for each of many trial points."""

    d: Array  # the trial point's spectral displacement
    a: Array  # its spectral acceleration
    dy: Array  # the yield point, likewise; an elastic trial point is its own yield point
    ay: Array

    @classmethod
    def from_yield_points(cls, d: Array, a: Array, dy: Array, ay: Array, on_initial_slope: Mask) -> "BilinearFit":
        """Fit through yield points (dy, ay) and trial points (d, a).

        A fit is elastic if its trial point is `on_initial_slope`, or if it has no valid yield point.
        """
        yields = ~on_initial_slope & (dy > 0) & (dy < d) & (ay > 0)
        return cls(d, a, np.where(yields, dy, d), np.where(yields, ay, a))

    @property
    def elastic(self) -> Mask:
        """Whether each trial point is still elastic."""
        return np.asarray(self.dy >= self.d)

    @property
    def ductility(self) -> Array:
        """The displacement at each trial point over that at yield."""
        return self.d / self.dy

    @property
    def hardening(self) -> Array:
        """The slope after yield over the initial slope; negative where the curve softens."""
        return np.asarray((self.a - self.ay) * self.dy / (self.ay * np.where(self.elastic, 1.0, self.d - self.dy)))

    @property
    def period(self) -> Array:
        """The initial period, from the slope up to yield."""
        return period_of(self.dy, self.ay)

    @property
    def secant_period(self) -> Array:
        """The period of the secant to each trial point."""
        return period_of(self.d, self.a)


@dataclass(frozen=True)
class CapacitySpectrum:
    """A pushover curve as spectral acceleration against spectral displacement, from the origin."""

    d: Array  # spectral displacements, m
    a: Array  # spectral accelerations, g
    ultimate: float  # the spectral displacement at which the capacity ends
    participation: float = 1.0  # Γ φc: from d back to the control point's displacement
    weakened: bool = False  # it ends by loss of strength, and not at a member's limit

    @classmethod
    def from_pushover(
        cls, displacement: Array, shear: Array, *, weight: float, participation: float, first_yield: float | None = None
    ) -> "CapacitySpectrum":
        """Convert a pushover curve, and end it where it falls to 80% of its peak.

        `weight` is that of the effective mass. Below `first_yield` the curve is replaced by its chord, since a fiber
        model starts uncracked and cracking is not ductility.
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
            end = fallen[0]
            floor = floors[end]
            last = np.interp(floor, a[[end, end - 1]], d[[end, end - 1]])
            d, a = np.append(d[:end], last), np.append(a[:end], floor)
        return cls(d, a, float(d[-1]), participation, weakened=bool(fallen.size))

    @property
    def first_slope(self) -> float:
        """The initial slope, in g/m."""
        return float(self.a[1] / self.d[1])

    @property
    def period(self) -> float:
        """The initial period."""
        return float(period_of(self.d[1], self.a[1]))

    @property
    def end_of_straight(self) -> float:
        """The spectral displacement at which the curve leaves its initial slope."""
        curved = np.abs(self.a - self.first_slope * self.d) > (1 - STRAIGHT) * self.a
        return float(self.d[curved.argmax() - 1] if curved.any() else self.d[-1])

    @cached_property
    def extended(self) -> "CapacitySpectrum":
        """The curve extrapolated along its fit's second branch: to a ductility of 50, or a fifth of its strength."""
        fit = self.fit_initial_slope(np.array([self.ultimate]))
        dy, ay, d, a = (float(value[0]) for value in (fit.dy, fit.ay, fit.d, fit.a))
        slope = a / d if fit.elastic[0] else (a - ay) / (d - dy)
        end = min(_MOST_DUCTILITY * dy, dy - 0.8 * ay / slope if slope < 0 else np.inf)
        return replace(self, d=np.append(self.d, end), a=np.append(self.a, a + slope * (end - d))) if end > d else self

    def _trial(self, d: Array) -> tuple[Array, Array, Array, Mask]:
        """Return, at each d: the ordinate, the area up to it, the peak up to it, and whether it is elastic."""
        a = np.interp(d, self.d, self.a)
        before = np.clip(np.searchsorted(self.d, d) - 1, 0, len(self.d) - 2)
        areas = np.append(0.0, np.cumsum(np.diff(self.d) * (self.a[1:] + self.a[:-1]) / 2))
        area = areas[before] + (d - self.d[before]) * (a + self.a[before]) / 2
        return a, area, np.maximum(np.maximum.accumulate(self.a)[before], a), a >= STRAIGHT * self.first_slope * d

    def fit_initial_slope(self, d: Array) -> BilinearFit:
        """Fit, with equal areas, a bilinear curve that starts on the initial slope and ends at each trial `d`."""
        a, area, _, on_initial_slope = self._trial(d)
        dy = (2 * area - a * d) / np.where(on_initial_slope, 1.0, self.first_slope * d - a)
        return BilinearFit.from_yield_points(d, a, dy, self.first_slope * dy, on_initial_slope)

    def fit_secant_slope(self, d: Array) -> BilinearFit:
        """Fit, with equal areas, a bilinear curve from the secant at 60% of yield to each trial `d`."""
        a, area, peak, on_initial_slope = self._trial(d)
        rising = np.flatnonzero(np.append(True, self.a[1:] > np.maximum.accumulate(self.a)[:-1]))
        rising = rising[np.unique(np.linspace(0, len(rising) - 1, _MOST_VERTICES).round().astype(int))]
        ays, dys = self.a[rising] / 0.6, self.d[rising] / 0.6
        # The misfit in area is linear in ay between these vertices, so its first root is exact.
        misfit = ays * d[:, None] + a[:, None] * (d[:, None] - dys) - 2 * area[:, None]
        after = np.maximum((misfit >= 0).argmax(1), 1)
        rows = np.arange(len(d))
        low, high = misfit[rows, after - 1], misfit[rows, after]
        root = ays[after - 1] + (ays[after] - ays[after - 1]) * low / np.where(low == high, 1.0, low - high)
        ay = np.minimum(np.where(high >= 0, root, peak), peak)
        return BilinearFit.from_yield_points(d, a, np.interp(ay, ays, dys), ay, on_initial_slope | (misfit[:, 0] >= 0))

    def fit_elastoplastic(self, d: Array) -> BilinearFit:
        """Fit, with equal areas up to each trial `d`, a bilinear curve that is flat at the peak so far."""
        a, area, peak, on_initial_slope = self._trial(d)
        fit = BilinearFit.from_yield_points(d, a, 2 * (d - area / peak), peak, on_initial_slope)
        return replace(fit, a=fit.ay)
