"""Spectral matching: alter a record as little as will make it follow a target spectrum, or make one from noise."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.record import Record
from quakespan.hazard.response import Oscillator, response_spectrum

Target = Callable[[Array], Array]  # gives the spectral acceleration in g at each period

BAND = (0.1, 4.0)  # s; the periods that are matched, at the least
_STEP = 0.01  # s, at most
_PER_DECADE = 100
_CLOSE, _CLOSE_ENOUGH = 0.04, 0.07  # misfits that end the matching: at once, and at the end of a round
_SHAPINGS, _ROUNDS, _PASSES = 3, 4, 12
_RISE, _DECAY = 2.0, 13.0  # s, of a synthetic record


def log_periods(shortest: float, longest: float, per_decade: int) -> Array:
    """Return logarithmically spaced periods from `shortest` to `longest`: `per_decade` to a decade, and 24 at least."""
    return np.geomspace(shortest, longest, max(math.ceil(per_decade * math.log10(longest / shortest)), 23) + 1)


def matched(record: Record, target: Target, band: tuple[float, float] = BAND) -> Record:
    """Return the record, altered so that its response spectrum matches `target` over the periods of `band`.

    Its Fourier amplitudes are shaped first, and then wavelets correct each oscillator's peak. It gains a quiet half of
    the longest period at each end, and starts and ends at rest in the same place.
    """
    step, values = _resampled(record, min(_STEP, band[0] / 8))
    ground = _BaselineCorrection(step, len(values), band[1])
    values = ground.at_rest(np.pad(values, ground.margin))

    def shaped(values: Array, periods: Array) -> Array:
        ratio = np.log(target(periods) / response_spectrum(Record("", step, values), periods))
        return ground.at_rest(values, np.exp(np.interp(-np.log(ground.frequencies), np.log(periods), ratio)))

    wide = log_periods(min(4 * step, band[0]), 1.25 * band[1], 16)
    for _ in range(_SHAPINGS):
        values = shaped(values, wide)
    both = log_periods(band[0] / 1.02, band[1] * 1.02, 2 * _PER_DECADE)
    periods, between = both[::2], both[1::2]  # a notch can hide between the periods that are matched
    best, least = values, math.inf
    for _ in range(_ROUNDS):
        values, misfit = _with_wavelets(values, ground, periods, target(periods))
        misfit = max(misfit, np.abs(response_spectrum(Record("", step, values), between) / target(between) - 1).max())
        if misfit < least:
            best, least = values, misfit
        if least < _CLOSE_ENOUGH:
            break
        periods, between = between, periods
        values = shaped(values, periods)  # which frees neighbours that are locked against each other
    return replace(record, step=step, acceleration_g=best)


def synthetic(name: str, seed: list[int], target: Target, strong: float, band: tuple[float, float] = BAND) -> Record:
    """Generate a record that matches `target`, from seeded noise that rises, holds for `strong` s and decays."""
    times = _STEP * np.arange(round((_RISE + strong + _DECAY) / _STEP))
    frequencies = np.fft.rfftfreq(len(times), _STEP)[1:]
    amplitudes = target(1 / frequencies) / np.sqrt(frequencies * (1 + (frequencies / 15) ** 4))
    phases = np.random.default_rng(seed).uniform(0, 2 * math.pi, len(frequencies))
    noise = np.fft.irfft(np.append(0, amplitudes * np.exp(1j * phases)), len(times))
    envelope = np.minimum(times / _RISE, 1) ** 2 * np.exp(-4 * np.maximum(times - _RISE - strong, 0) / _DECAY)
    return matched(Record(name, _STEP, noise * envelope), target, band)


def _resampled(record: Record, longest: float) -> tuple[float, Array]:
    """Resample a record at the coarsest whole multiple or fraction of its step that is no more than `longest`."""
    ratio, values = longest / record.step * (1 + 1e-9), record.acceleration_g
    up, down = (1, math.floor(ratio)) if ratio >= 1 else (math.ceil(1 / ratio), 1)
    if up != down:
        size = down * _fast_size(len(values) // down + 64)
        values = np.fft.irfft(np.fft.rfft(values, size), size * up // down)[: len(values) * up // down + 1] * up / down
    return float(f"{record.step * down / up:.10g}"), values


def _fast_size(least: int) -> int:
    """Return a length of at least `least` for which an FFT is fast."""
    return min(odd << max(math.ceil(math.log2(least / odd)), 1) for odd in (1, 3, 5))


class _BaselineCorrection:
    """A baseline correction that prevents drift.

    It makes an acceleration the second difference of a displacement that is zero at both ends.
    """

    def __init__(self, step: float, count: int, longest: float) -> None:
        self.step, self.margin = step, math.ceil(longest / 2 / step)
        self._size = _fast_size(count + 12 * self.margin)
        self.frequencies = np.fft.rfftfreq(self._size, step)[1:]
        high_pass = 1 / (1 + (2 * longest * self.frequencies) ** -8)
        self._to_displacement = high_pass / (-4 * np.sin(math.pi * step * self.frequencies) ** 2)
        places = np.arange(count + 2 * self.margin)
        from_end = np.minimum(places, places[::-1])
        share = np.clip((from_end - 1) / self.margin, 0, 1)
        self._taper = share - np.sin(2 * math.pi * share) / (2 * math.pi)

    def at_rest(self, values: Array, gains: Array | float = 1.0) -> Array:
        """Correct an acceleration so that it starts and ends at rest, applying `gains` to its Fourier amplitudes."""
        transform = np.fft.rfft(values, self._size)[1:] * self._to_displacement * gains
        displacement = np.fft.irfft(np.append(0, transform), self._size)[: len(values)] * self._taper
        return np.asarray(np.diff(displacement, 2, prepend=0.0, append=0.0))


def _with_wavelets(values: Array, ground: _BaselineCorrection, periods: Array, wanted: Array) -> tuple[Array, float]:
    """Add wavelets until each oscillator's peak is near `wanted`. Returns the best pass and its misfit.

    Each wavelet is an oscillator's impulse response, reversed to end at its peak: the least change that moves that
    peak. Neighbouring wavelets work against each other, so their sizes are solved together.
    """
    oscillators = [Oscillator(period, ground.step) for period in periods.tolist()]
    # After 12 cycles an impulse has died to 2%.
    impulses = [each.impulse(int(12 * period / ground.step)) for each, period in zip(oscillators, periods, strict=True)]
    best, least = values, math.inf
    for _ in range(_PASSES):
        peaks = [_peak(oscillator, values) for oscillator in oscillators]
        misfit = wanted - np.abs([peak for _, peak in peaks])
        if (worst := float(np.abs(misfit / wanted).max())) < least:
            best, least = values, worst
        if worst < _CLOSE:
            break
        first = max(min(at + 1 - len(impulse) for (at, _), impulse in zip(peaks, impulses, strict=True)), 0)
        wavelets = np.zeros((len(periods), max(at for at, _ in peaks) + 1 - first))
        for row, (at, peak), impulse in zip(wavelets, peaks, impulses, strict=True):
            end = at + 1 - first
            row[max(end - len(impulse), 0) : end] = math.copysign(1, peak) * impulse[:end][::-1]
        coupling = _rounded(wavelets @ wavelets.T)
        # Those that are nearly right give way to those that are far off.
        give = 0.05 / np.minimum(1 + (misfit / wanted / 0.03) ** 2, 12)
        sizes = _rounded(np.linalg.solve(coupling + np.diag(give * coupling.diagonal()), misfit))
        change = np.zeros(len(values))
        change[first : first + wavelets.shape[1]] = np.einsum("i,ij", sizes, wavelets)
        values = values + ground.at_rest(change)
    return best, least


def _peak(oscillator: Oscillator, values: Array) -> tuple[int, float]:
    """Return the sample at which an oscillator's response peaks, and that peak with its sign."""
    at_samples, *others = oscillator.pseudo_accelerations(values)
    at = int(np.abs(at_samples).argmax())
    return at, math.copysign(max([abs(at_samples[at]), *(np.abs(each).max() for each in others[:-1])]), at_samples[at])


def _rounded(values: ArrayLike) -> Array:
    """Round to 16 bits, since the last bits of linear algebra vary with the number of threads."""
    mantissas, exponents = np.frexp(values)
    return np.asarray(np.ldexp(np.round(mantissas * 2**16) / 2**16, exponents))
