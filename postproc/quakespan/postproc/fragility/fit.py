"""Fitting a lognormal fragility curve to the outcomes of runs, or finding why they determine none."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility.likelihood import fit_bounded

CONFIDENCE, RESAMPLES = 0.9, 500
LEAST_MOTIONS, LEAST_FOR_BANDS = 3, 5
FURTHEST = 1.5  # the factor by which a median may lie outside the intensities that were run
_STRETCH = 5  # found by simulation, as that which makes the bounds on a dispersion hold their coverage
_WIDEST = 1.5  # the largest dispersion that still shows a trend
_NARROWEST = 1.5  # the least ratio of a cloud's highest intensity to its lowest
_KNOWN = 5e-4  # half the width, in logarithms, of the bounds on a value that is known
_SMALL = 0.1  # of a limit; how far below this a demand lies says nothing about reaching the limit

Flags = NDArray[np.bool_]


class NoCurve(Exception):
    """The runs do not determine a curve. `status` names the cause in the summary, and the message explains it."""

    def __init__(self, status: str, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Outcomes:
    """How each run came out against one damage state. Every array has a value for each run."""

    motion: NDArray[np.intp]  # numbered from 0
    intensity: Array  # g
    ratio: Array  # the peak demand over the limit
    collapsed: Flags  # or counted so; its ratio is then only what it had reached

    @property
    def reached(self) -> Flags:
        """Whether each run reached the damage state, by its demand or by collapsing."""
        return (self.ratio >= 1) | self.collapsed

    def against_each(self, ratios: Array) -> "Outcomes":
        """Repeat the runs for each row of `ratios`, as further motions: one row for each equally likely limit."""
        count, motions = len(ratios), self.motion.max() + 1
        numbers = (self.motion + motions * np.arange(count)[:, None]).ravel()
        return Outcomes(numbers, np.tile(self.intensity, count), ratios.ravel(), np.tile(self.collapsed, count))


@dataclass(frozen=True)
class LognormalCurves:
    """A fitted fragility curve, P = Φ(slope ln(intensity) + offset), with its bootstrap resamples.

    The first value of each array is the estimate, and the rest show how uncertain it is.
    """

    slope: Array
    offset: Array

    @property
    def dispersion(self) -> Array:
        """The logarithmic standard deviation of each curve."""
        return 1 / np.maximum(self.slope, 1e-6)

    @property
    def median(self) -> Array:
        """The intensity in g at which each curve gives a probability of one half."""
        return np.exp(np.clip(-self.offset * self.dispersion, -50, 50))

    def __call__(self, intensity: Array) -> Array:
        """Return the probabilities: a row for each curve, and a column for each intensity."""
        return np.asarray(ndtr(np.outer(self.slope, np.log(intensity)) + self.offset[:, None]))


def motion_weights(count: int, seed: int) -> Array:
    """Draw bootstrap weights for `count` motions: a row of ones for the estimate, then a row for each resample.

    Whole motions are weighted, since the runs of one are not independent. No weight is zero, so no resample loses the
    few runs that identify the curve. A mean under these weights has the variance s²/n.
    """
    if count < LEAST_FOR_BANDS:
        return np.ones((1, count))
    drawn = count * np.random.default_rng(seed).dirichlet(np.full(count, 1 - 2 / count), RESAMPLES)
    return np.vstack([np.ones(count), np.maximum(drawn, 1e-4)])


def confidence_bounds(values: Array) -> Array | None:
    """Return the lower and upper confidence bounds of a quantity with a row for each curve; None without resamples."""
    tails = [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2]
    return np.quantile(values[1:], tails, axis=0) if len(values) > 1 else None


def fit_fragility(
    method: str, runs: Outcomes, weights: Array, independent: int | None = None, scattered: Array | None = None
) -> LognormalCurves:
    """Fit a curve by the method `ida`, `stripes` or `cloud`, under each row of `weights`. Raises `NoCurve`.

    `independent` counts the motions, where some are only others at another angle. Where the limit scatters,
    `scattered` has the runs' ratios against each of several equally likely limits. A cloud that does not suit a
    regression is fitted as stripes are. The first row is the fit itself, and the others are its bootstrap-t resamples.
    """
    lowest, highest = runs.intensity.min(), runs.intensity.max()
    if not runs.reached.any():
        raise NoCurve("never-reached", f"no run reached it, up to {highest:.3g} g")
    if runs.reached.all():
        raise NoCurve("always-reached", f"every run reached it, from {lowest:.3g} g")
    independent = independent or weights.shape[1]
    if independent < LEAST_MOTIONS:
        raise NoCurve("too-few-motions", f"a dispersion needs at least {LEAST_MOTIONS} motions")
    if method == "cloud" and highest < _NARROWEST * lowest:
        raise NoCurve("no-trend", f"the motions, from {lowest:.3g} to {highest:.3g} g, are too alike for a cloud")
    if scattered is not None:
        runs, weights = runs.against_each(scattered), np.tile(weights, len(scattered)) / len(scattered)
    if method == "ida":
        curves = _of_capacities(*first_reached(runs), weights)
    elif method == "cloud" and _suits_regression(runs):
        curves = _of_demands(runs, weights[:, runs.motion])
    else:
        level = np.log(runs.intensity)
        low, high = np.where(runs.reached, -np.inf, level), np.where(runs.reached, level, np.inf)
        curves = _of_capacities(low, high, weights[:, runs.motion])
    if not curves.dispersion[0] <= _WIDEST:
        raise NoCurve("no-trend", "reaching it hardly depends on the intensity, over the range that was run")
    if not lowest / FURTHEST <= curves.median[0] <= highest * FURTHEST:
        side = f"above {highest:.3g}" if curves.median[0] > highest else f"below {lowest:.3g}"
        raise NoCurve("out-of-range", f"its median lies far {side} g, where nothing was run")
    return _reflected(curves, independent)


def _reflected(resamples: LognormalCurves, motions: int) -> LognormalCurves:
    """Turn the resamples into a bootstrap-t: where the truth would lie, if the estimate missed it as they miss that.

    The resamples themselves lean the wrong way: a few motions understate a dispersion, and theirs understate that.
    They also lack the tails that make a dispersion uncertain, so its spread is stretched.
    """
    slope = resamples.slope[0]
    centre = math.log(resamples.median[0])
    centres = centre + (resamples.slope * centre + resamples.offset) / slope
    slopes = slope * (slope * resamples.dispersion) ** (1 + _STRETCH / motions)
    return LognormalCurves(slopes, -slopes * centres)


def first_reached(runs: Outcomes) -> tuple[Array, Array]:
    """Return lower and upper bounds on ln(intensity) at which each motion first reaches the damage state.

    The demand is interpolated between two levels if they are within a factor of 2, and the upper did not collapse.
    """
    bounds = []
    for motion in range(runs.motion.max() + 1):
        own = np.flatnonzero(runs.motion == motion)
        own = own[runs.intensity[own].argsort()]
        first = int(np.append(runs.reached[own], True).argmax())
        low, high = np.r_[-np.inf, np.log(runs.intensity[own]), np.inf][first : first + 2]
        if high - low <= math.log(2.001) and not runs.collapsed[own[first]] and runs.ratio[own[first - 1]] > 0:
            crossing = np.interp(0.0, np.log(runs.ratio[own[first - 1 : first + 1]]), [low, high])
            low, high = crossing - _KNOWN, crossing + _KNOWN
        bounds.append((low, high))
    return np.array(bounds)[:, 0], np.array(bounds)[:, 1]


def _of_capacities(low: Array, high: Array, weights: Array) -> LognormalCurves:
    """Fit a lognormal distribution to capacities whose logarithms are known to lie between `low` and `high`."""
    if low.max() <= high.min():  # a step there explains every run, so the likelihood has no peak
        below, above = math.exp(low.max()), math.exp(high.min())
        if not below or math.isinf(above):
            raise NoCurve("always-reached", f"every motion reached it at the lowest level, {above:.3g} g")
        place = f"at {below:.3g} g" if above < 1.005 * below else f"between {below:.3g} and {above:.3g} g"
        raise NoCurve(
            "separated", f"the outcomes change all at once {place}, so it needs more levels there, or more motions"
        )
    ends, alike = np.unique(np.column_stack([low, high]), axis=0, return_inverse=True)
    low, high = ends.T
    weights = weights @ np.eye(len(ends))[alike.ravel()]
    start = np.array([1.0, -ends[np.isfinite(ends)].mean()])
    slope, offset = _from_estimate(low, high, np.ones((len(low), 1)), weights, start).T
    return LognormalCurves(slope, offset)


def _suits_regression(runs: Outcomes) -> bool:
    """Tell whether enough demands are known for a regression, and mostly they, not collapses, reach the state."""
    known = ~runs.collapsed & (runs.ratio > _SMALL)
    by_demand = (runs.ratio >= 1).sum() >= 0.8 * runs.reached.sum()
    return bool(by_demand and len(np.unique(np.log(runs.intensity[known]).round(2))) >= 4)


def _of_demands(runs: Outcomes, weights: Array) -> LognormalCurves:
    """Fit ln(ratio) as normal about a line in ln(intensity). A collapse lies somewhere above what it had reached."""
    value = np.log(np.maximum(runs.ratio, _SMALL))
    small = runs.ratio <= _SMALL
    low = np.where(runs.collapsed, np.maximum(value, 0.0), np.where(small, -np.inf, value - _KNOWN))
    high = np.where(runs.collapsed, np.inf, value + _KNOWN)
    terms = np.column_stack([np.log(runs.intensity), np.ones(len(low))])
    theta = _from_estimate(low, high, terms, weights, np.array([1.0, 0.0, 0.0]))
    if theta[0, 0] > 100:
        raise NoCurve("separated", "the demands have no scatter, which gives no dispersion")
    return LognormalCurves(-theta[:, 1], -theta[:, 2])


def _from_estimate(low: Array, high: Array, terms: Array, weights: Array, start: Array) -> Array:
    """Fit the estimate first, and start the fit of every resample from it."""
    return fit_bounded(low, high, terms, weights, fit_bounded(low, high, terms, weights[:1], start)[0])
