"""A lognormal curve from the outcomes of runs, or the reason why they give none."""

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
_WIDEST = 1.5  # dispersion
_NARROWEST = 1.5  # of a cloud: its highest intensity over its lowest
_KNOWN = 5e-4  # half the width, in logarithms, of the bounds on a value that is known
_SMALL = 0.1  # of a limit; how far below this a demand lies says nothing about reaching the limit

Flags = NDArray[np.bool_]


class Unidentified(Exception):
    """The runs do not determine a curve."""

    def __init__(self, status: str, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Outcomes:
    """Of each run, against one damage state."""

    motion: NDArray[np.intp]  # numbered from 0
    intensity: Array
    ratio: Array  # the peak demand over the limit
    collapsed: Flags  # or counted so; its ratio is then only what it had reached

    @property
    def reached(self) -> Flags:
        return (self.ratio >= 1) | self.collapsed


@dataclass(frozen=True)
class Curves:
    """P = Φ(slope ln(intensity) + offset). The first is the estimate, and the rest show how uncertain it is."""

    slope: Array
    offset: Array

    @property
    def dispersion(self) -> Array:
        return 1 / np.maximum(self.slope, 1e-6)

    @property
    def median(self) -> Array:
        return np.exp(np.clip(-self.offset * self.dispersion, -50, 50))

    def __call__(self, intensity: Array) -> Array:
        return np.asarray(ndtr(np.outer(self.slope, np.log(intensity)) + self.offset[:, None]))


def motion_weights(count: int, seed: int) -> Array:
    """A row of ones, and then random weights: a bootstrap of whole motions, since the runs of one are not independent.

    No weight is nil, so no resample loses the few runs that identify the curve. A mean under these weights has the
    variance s²/n.
    """
    if count < LEAST_FOR_BANDS:
        return np.ones((1, count))
    drawn = count * np.random.default_rng(seed).dirichlet(np.full(count, 1 - 2 / count), RESAMPLES)
    return np.vstack([np.ones(count), np.maximum(drawn, 1e-4)])


def confidence_bounds(values: Array) -> Array | None:
    """Of a quantity that has a row for each of some `Curves`."""
    tails = [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2]
    return np.quantile(values[1:], tails, axis=0) if len(values) > 1 else None


def fit(method: str, runs: Outcomes, weights: Array, independent: int | None = None) -> Curves:
    """`independent` counts the motions, if some are others at an angle. Raises `Unidentified`."""
    lowest, highest = runs.intensity.min(), runs.intensity.max()
    if not runs.reached.any():
        raise Unidentified("never-reached", f"no run reached it, up to {highest:.3g} g")
    if runs.reached.all():
        raise Unidentified("always-reached", f"every run reached it, from {lowest:.3g} g")
    if (independent or weights.shape[1]) < LEAST_MOTIONS:
        raise Unidentified("too-few-motions", f"a dispersion needs at least {LEAST_MOTIONS} motions")
    if method == "cloud" and highest < _NARROWEST * lowest:
        raise Unidentified("no-trend", f"the motions, from {lowest:.3g} to {highest:.3g} g, are too alike for a cloud")
    if method == "ida":
        curves = _of_capacities(*first_reached(runs), weights)
    elif method == "cloud" and _demands_tell(runs):
        curves = _of_demands(runs, weights[:, runs.motion])
    else:
        level = np.log(runs.intensity)
        low, high = np.where(runs.reached, -np.inf, level), np.where(runs.reached, level, np.inf)
        curves = _of_capacities(low, high, weights[:, runs.motion])
    if not curves.dispersion[0] <= _WIDEST:
        raise Unidentified("no-trend", "reaching it hardly depends on the intensity, over the range that was run")
    if not lowest / FURTHEST <= curves.median[0] <= highest * FURTHEST:
        side = f"above {highest:.3g}" if curves.median[0] > highest else f"below {lowest:.3g}"
        raise Unidentified("out-of-range", f"its median lies far {side} g, where nothing was run")
    return _reflected(curves)


def _reflected(resamples: Curves) -> Curves:
    """Where the truth would lie, if the estimate missed it as each resample misses the estimate: the bootstrap-t.

    The resamples themselves lean the wrong way: a few motions understate a dispersion, and theirs understate that.
    """
    slope, centre = resamples.slope[0], math.log(resamples.median[0])
    centres = centre + (resamples.slope * centre + resamples.offset) / slope
    slopes = slope**2 * resamples.dispersion
    return Curves(slopes, -slopes * centres)


def first_reached(runs: Outcomes) -> tuple[Array, Array]:
    """Bounds on the logarithm of the intensity at which each motion first reaches the state.

    The demand is interpolated between two levels if they are within a factor of 2, and the upper did not collapse.
    """
    found = []
    for motion in range(runs.motion.max() + 1):
        own = np.flatnonzero(runs.motion == motion)
        own = own[runs.intensity[own].argsort()]
        first = int(np.append(runs.reached[own], True).argmax())
        low, high = np.r_[-np.inf, np.log(runs.intensity[own]), np.inf][first : first + 2]
        if high - low <= math.log(2.001) and not runs.collapsed[own[first]] and runs.ratio[own[first - 1]] > 0:
            crossing = np.interp(0.0, np.log(runs.ratio[own[first - 1 : first + 1]]), [low, high])
            low, high = crossing - _KNOWN, crossing + _KNOWN
        found.append((low, high))
    return np.array(found)[:, 0], np.array(found)[:, 1]


def _of_capacities(low: Array, high: Array, weights: Array) -> Curves:
    if low.max() <= high.min():  # a step there explains every run, so the likelihood has no peak
        below, above = math.exp(low.max()), math.exp(high.min())
        if not below or math.isinf(above):
            raise Unidentified("always-reached", f"every motion reached it at the lowest level, {above:.3g} g")
        place = f"at {below:.3g} g" if above < 1.005 * below else f"between {below:.3g} and {above:.3g} g"
        raise Unidentified(
            "separated", f"the outcomes change all at once {place}, so it needs more levels there, or more motions"
        )
    ends, alike = np.unique(np.column_stack([low, high]), axis=0, return_inverse=True)
    (low, high), weights = ends.T, weights @ np.eye(len(ends))[alike.ravel()]
    start = np.array([1.0, -ends[np.isfinite(ends)].mean()])
    slope, offset = _from_estimate(low, high, np.ones((len(low), 1)), weights, start).T
    return Curves(slope, offset)


def _demands_tell(runs: Outcomes) -> bool:
    """Whether enough demands are known for a regression, and they, not collapse elsewhere, are what reach the state."""
    known = ~runs.collapsed & (runs.ratio > _SMALL)
    by_demand = (runs.ratio >= 1).sum() >= 0.8 * runs.reached.sum()
    return bool(by_demand and len(np.unique(np.log(runs.intensity[known]).round(2))) >= 4)


def _of_demands(runs: Outcomes, weights: Array) -> Curves:
    """ln(ratio) is normal about a line in ln(intensity). A collapse is known only to lie above what it reached."""
    value, small = np.log(np.maximum(runs.ratio, _SMALL)), runs.ratio <= _SMALL
    low = np.where(runs.collapsed, np.maximum(value, 0.0), np.where(small, -np.inf, value - _KNOWN))
    high = np.where(runs.collapsed, np.inf, value + _KNOWN)
    terms = np.column_stack([np.log(runs.intensity), np.ones(len(low))])
    theta = _from_estimate(low, high, terms, weights, np.array([1.0, 0.0, 0.0]))
    if theta[0, 0] > 100:
        raise Unidentified("separated", "the demands have no scatter, which gives no dispersion")
    return Curves(-theta[:, 1], -theta[:, 2])


def _from_estimate(low: Array, high: Array, terms: Array, weights: Array, start: Array) -> Array:
    return fit_bounded(low, high, terms, weights, fit_bounded(low, high, terms, weights[:1], start)[0])
