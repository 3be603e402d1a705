"""Scale motions to a design spectrum, and choose those that fit it best.

In an array of spectra, each row is a spectrum and each column a period.
"""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.motions import Motion
from quakespan.hazard.response import response_spectrum
from quakespan.hazard.suite_rules import OWN_RULE, Rule

LARGEST_FACTOR = 4.0  # beyond which a scaled record may be unrealistic
_PER_DECADE = 120


@dataclass(frozen=True)
class SuiteSpectra:
    """The response spectra of a suite as it is run. Scaling and checking both read these, and so cannot disagree."""

    periods: Array
    components: Array  # by motion, horizontal component and period, in g; a lone component stands twice

    def times(self, factors: Array) -> "SuiteSpectra":
        """Return these spectra multiplied by one factor for each motion."""
        return SuiteSpectra(self.periods, self.components * factors[:, None, None])

    def over(self, target: Spectrum, rule: Rule, first: float, last: float) -> tuple[Array, Array]:
        """Divide each motion's spectrum, combined by `rule`, by the target. Returns the periods and these ratios.

        The periods run from `first` to `last`.
        """
        periods = np.array([first, *self.periods[(self.periods > first) & (self.periods < last)], last])
        combined = (rule.combine(np.maximum(pair, 1e-12)) for pair in self.components)
        return periods, np.array([np.interp(periods, self.periods, each) for each in combined]) / target(periods)


def suite_periods(first: float, last: float) -> Array:
    """Return the periods at which a suite is compared with its target, covering `first` to `last`.

    They come from one fixed grid for any range, so that a narrow dip is always or never seen.
    """
    lowest, highest = math.floor(_PER_DECADE * math.log10(first)), math.ceil(_PER_DECADE * math.log10(last))
    return np.asarray(10.0 ** (np.arange(lowest, highest + 1) / _PER_DECADE))


def component_spectra(motion: Motion, periods: Array) -> Array:
    """Compute the response spectrum of each of a motion's horizontal components, unscaled, in g."""
    return np.array([response_spectrum(record, periods) for record in motion.horizontal])


def horizontal_spectrum(motion: Motion, periods: Array) -> Array:
    """Compute the geometric mean of the spectra of a motion's horizontal components, unscaled, in g."""
    return OWN_RULE.combine(component_spectra(motion, periods))


def fitting_factors(spectra: Array, target: Array) -> Array:
    """Compute the scale factor that makes each spectrum's mean logarithmic misfit to the target zero."""
    return np.asarray(np.exp(np.log(target / spectra).mean(-1)))


def best_fitting(spectra: Array, target: Array, count: int, *, scaled: bool) -> list[int]:
    """Choose the indices of the `count` spectra that best fit the target, each by itself and in their mean.

    With `scaled`, each is scaled first, and one that needs too large a factor comes last. They are taken one by one,
    and then each gives way to any other that fits better with the rest.
    """
    factors = fitting_factors(spectra, target) if scaled else np.ones(len(spectra))
    ratios = spectra * factors[:, None] / target
    excess = np.log(np.maximum(factors / LARGEST_FACTOR, 1))
    own = (np.log(ratios) ** 2).mean(1) + 1e3 * (np.sign(excess) + excess)

    def best_beside(rest: list[int]) -> int:
        size = len(rest) + 1
        cost = own / size + 4 * (np.log((ratios[rest].sum(0) + ratios) / size) ** 2).mean(1)
        cost[rest] = np.inf
        return int(cost.argmin())

    chosen: list[int] = []
    for _ in range(count):
        chosen.append(best_beside(chosen))
    for _ in range(2 * count):
        chosen = [*chosen[1:], best_beside(chosen[1:])]
    return sorted(chosen)
