"""Elastic response spectra of records, exact for an acceleration that is linear between samples."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.record import Record

# Published spectra take the peak at the record's own samples. With 15 to a period, that misses 2.2% of a swing at most.
_OWN_SAMPLES_FROM = 15
_SAMPLES_PER_PERIOD = 20  # at which the peak is sought, where the record has fewer than that
_RIGID = 0.005  # of the step: an oscillator with a shorter period moves with the ground
_BLOCK = 256


class Oscillator:
    """A damped linear oscillator of one degree of freedom, solved exactly for records of one time step.

    Its state is one complex number q, with q' = s q + a. Im q is in proportion to its displacement.
    """

    def __init__(self, period: float, step: float, damping: float = 0.05) -> None:
        omega = 2 * math.pi / period
        self.step = step
        self.s = omega * complex(-damping, math.sqrt(1 - damping**2))
        self.gain = omega**2 / self.s.imag
        self.parts = (
            1 if round(period / step, 6) >= _OWN_SAMPLES_FROM else math.ceil(_SAMPLES_PER_PERIOD * step / period)
        )
        size = max(min(_BLOCK, int(300 / max(-self.s.real * step, 1e-9))), 1)  # so that no power overflows
        self._powers = np.exp(self.s * step * np.arange(1, size + 1))
        self._inverses = 1 / self._powers

    def _weights(self, share: float) -> tuple[complex, complex, complex]:
        """Return the weights of the state, the sample before and the sample after, at this share of a step."""
        s, time = self.s, share * self.step
        grown = complex(np.expm1(s * time))
        after = (grown - s * time) / (s * s * self.step)
        return grown + 1, grown / s - after, after

    def states(self, values: Array) -> NDArray[np.complex128]:
        """Compute the complex state at each sample, from rest. Its imaginary part is the pseudo-acceleration.

        The recursion is a running sum within each block, which avoids the start-up time of scipy's filters.
        """
        _, before, after = self._weights(1.0)
        size = len(self._powers)
        states = np.zeros(-(-len(values) // size) * size, complex)
        states[1 : len(values)] = self.gain * before * values[:-1] + self.gain * after * values[1:]
        blocks = states.reshape(-1, size)
        blocks *= self._inverses
        np.cumsum(blocks, axis=1, out=blocks)
        carried, decay = [0j], complex(self._powers[-1])
        for total in blocks[:-1, -1].tolist():
            carried.append((carried[-1] + total) * decay)
        blocks += np.array(carried)[:, None]
        blocks *= self._powers
        return states[: len(values)]

    def pseudo_accelerations(self, values: Array) -> Iterator[Array]:
        """Yield the pseudo-acceleration at every time where its peak is sought.

        The first array is at the samples, the next are at even shares of each step, and the last is in the free
        vibration after the record ends.
        """
        states = self.states(values)
        yield states.imag
        for part in range(1, self.parts):
            own, before, after = self._weights(part / self.parts)
            yield (own * states[:-1]).imag + self.gain * (before.imag * values[:-1] + after.imag * values[1:])
        yield (states[-1] * np.exp(self.s * np.linspace(0, math.pi / self.s.imag, 40))).imag

    def impulse(self, count: int) -> Array:
        """Compute `count` samples of the pseudo-acceleration that follows one ground sample of 1."""
        decay, before, after = self._weights(1.0)
        later = (decay * after + before) * np.exp(self.s * self.step * np.arange(count - 1))
        return np.asarray(self.gain * np.append(after.imag, later.imag))


def response_spectrum(record: Record, periods: Array, damping: float = 0.05) -> Array:
    """Compute a record's pseudo-acceleration in g at each period. A period of 0 gives the peak ground acceleration."""
    peaks = []
    for period in np.asarray(periods, dtype=float).tolist():
        if period > _RIGID * record.step:
            responses = Oscillator(period, record.step, damping).pseudo_accelerations(record.acceleration_g)
            peaks.append(max(np.abs(response).max() for response in responses))
        else:
            peaks.append(record.peak_g)
    return np.array(peaks)


def on_common_step(first: Record, second: Record) -> tuple[float, Array]:
    """Resample two records at the finer one's step and to the longer one's length. Returns that step and two rows."""
    step = min(first.step, second.step)
    count = round(max(first.duration, second.duration) / step) + 1
    rows = []
    for record in (first, second):
        values = np.append(record.acceleration_g, 0.0)
        rows.append(np.interp(np.arange(count) * (step / record.step), np.arange(len(values)), values, right=0.0))
    return step, np.array(rows)


def rotated_spectra(first: Record, second: Record, periods: Array, damping: float = 0.05) -> tuple[Array, Array]:
    """Compute RotD50 and RotD100 of two perpendicular components: the median and largest over all directions."""
    step, pair = on_common_step(first, second)
    angles = np.radians(np.arange(180.0))[:, None]
    peaks = []
    for period in np.asarray(periods, dtype=float).tolist():
        x, y = pair
        if period > _RIGID * step:
            x, y = (
                np.concatenate(list(Oscillator(period, step, damping).pseudo_accelerations(values))) for values in pair
            )
        # No point nearer the centre than the least peak of a few far points can be a peak.
        far = [np.abs(x * math.cos(turn) + y * math.sin(turn)).argmax() for turn in np.arange(8) * math.pi / 8]
        peak = np.abs(np.cos(angles) * x[far] + np.sin(angles) * y[far]).max(1)
        outer = np.flatnonzero(np.hypot(x, y) > peak.min())
        for chunk in np.array_split(outer, len(outer) // 5000 + 1):
            peak = np.maximum(peak, np.abs(np.cos(angles) * x[chunk] + np.sin(angles) * y[chunk]).max(1, initial=0))
        peaks.append(peak)
    return np.median(peaks, axis=1), np.max(peaks, axis=1)
