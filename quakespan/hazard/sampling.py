"""Choose the time steps of a response history, and resample a motion at them.

Steps are short while the shaking is strong, and longer while it is quiet.
"""

import math

import numpy as np

from quakespan.bridge.directions import AXIS
from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.record import Record
from quakespan.inputs.units import GRAVITY

LONGEST_STRIDE = 4  # the most base steps that one analysis step may span
# An oscillator's amplitude, as a share of its peak, below which its step is doubled, and doubled again.
# Errors made before the peak reach it, so the start of a record has the lower pair.
_QUIET_BEFORE, _QUIET_AFTER = (0.15, 0.04), (0.85, 0.5)


def analysis_step(own: float, longest: float) -> float:
    """Choose an analysis time step of at most `longest`, for a record whose own step is `own`.

    Where `longest` is near or below the record's step, the result divides that evenly, so that no sample is skipped.
    """
    if longest >= 1.4 * own:
        return float(f"{math.floor(longest / (size := 10 ** math.floor(math.log10(longest) - 1)) + 1e-9) * size:.2g}")
    return float(f"{own / math.ceil(own / longest - 1e-9):.10g}")


def on_grid(records: dict[str, Record], step: float, duration: float) -> Array:
    """Interpolate a motion's records at an even `step`, as acceleration in m/s² by time and axis (x, y, z).

    `step` must be no longer than the records' own. Records that are shorter than `duration` end in zeros.
    """
    times = step * np.arange(math.ceil(duration / step) + 1)
    acceleration = np.zeros((len(times), 3))
    for direction, record in records.items():
        values = np.append(record.acceleration_g, 0.0) * GRAVITY
        acceleration[:, AXIS[direction]] = np.interp(times, record.step * np.arange(len(values)), values, right=0.0)
    return acceleration


def resample_at_times(acceleration: Array, own: float, times: Array) -> Array:
    """Resample an acceleration from even steps of `own` to the uneven `times` of an analysis.

    Longer steps get a triangular filter, which keeps the impulse of the samples between them; dropping those samples
    would alias them.
    """
    grid = own * np.arange(len(acceleration), dtype=np.float64)
    spans = np.diff(times)
    columns = acceleration.reshape(len(grid), -1)
    picked = np.column_stack([np.interp(times, grid, column, right=0.0) for column in columns.T])
    long = np.maximum(spans[:-1], spans[1:]) > 1.001 * own
    if long.any():
        # That filter's mean is the second difference of the exact displacement.
        velocity, displacement = integrated(columns, grid)
        index = np.minimum((times / own).astype(int), len(grid) - 2)
        past = (times - grid[index])[:, None]
        slope = np.diff(columns, axis=0)[index] / own
        displacement[1:] -= np.cumsum(np.diff(columns, axis=0), axis=0) * own**2 / 12
        exact = displacement[index] + past * (velocity[index] + past * (columns[index] / 2 + past * slope / 6))
        mean = 2 * np.diff(np.diff(exact, axis=0) / spans[:, None], axis=0) / (spans[:-1] + spans[1:])[:, None]
        picked[1:-1][long] = mean[long]
        # The filter takes (ω h)²/12 off slow waves too, and Newmark's rule as much again. This adds no impulse.
        long_spans = np.where(spans > 1.001 * own, spans, 0.0)
        bend = np.diff(np.diff(picked, axis=0) * long_spans[:, None], axis=0)
        picked[1:-1] -= bend / (3 * (spans[:-1] + spans[1:]))[:, None]
    return picked.reshape(len(times), *acceleration.shape[1:])


def running_integral(rate: Array, times: Array) -> Array:
    """Integrate cumulatively from zero along the first axis, by the trapezoidal rule."""
    spans = np.diff(times).reshape(-1, *[1] * (rate.ndim - 1))
    return np.concatenate([np.zeros_like(rate[:1]), np.cumsum((rate[1:] + rate[:-1]) / 2 * spans, axis=0)])


def integrated(acceleration: Array, times: Array) -> tuple[Array, Array]:
    """Integrate an acceleration from rest to velocity and displacement, by the analysis's trapezoidal rule."""
    velocity = running_integral(acceleration, times)
    return velocity, running_integral(velocity, times)


def amplitudes(acceleration: Array, step: float, periods: Array, damping: float) -> Array:
    """Compute the envelope of each oscillator's displacement, by period and time step, over all directions together."""
    omega = 2 * np.pi / periods
    count = len(acceleration)
    size = 1 << (2 * count).bit_length()
    ground = np.fft.fft(acceleration[:, acceleration.any(0)], size, axis=0)
    envelopes = []
    for frequency in omega:
        ringing = np.fft.fft(np.exp((1j - damping) * frequency * step * np.arange(count)), size) * step / frequency
        envelopes.append(np.linalg.norm(np.fft.ifft(ground * ringing[:, None], axis=0)[:count], axis=1))
    return np.array(envelopes)


def solved_step_indices(envelopes: Array, slowness: Array) -> list[int]:
    """Choose the indices of the base steps at which the analysis is solved, skipping some where the response is quiet.

    `envelopes` are those of `amplitudes`. `slowness` is each oscillator's period over the one that set the base step.

    Quiet is judged by the oscillators' response and not by the motion's own size, since late, weak waves can excite a
    long period most.
    """
    share = envelopes / envelopes.max(1, keepdims=True)
    so_far = np.maximum.accumulate(share, axis=1)
    to_come = np.maximum.accumulate(share[:, ::-1], axis=1)[:, ::-1]
    doublings = sum(
        ((so_far < before) | (to_come < after)).astype(int)
        for before, after in zip(_QUIET_BEFORE, _QUIET_AFTER, strict=True)
    )
    allowed = np.minimum((2.0**doublings * np.maximum(slowness, 1)[:, None]).min(0), LONGEST_STRIDE).astype(int)
    longest = allowed.tolist()
    last = len(longest) - 1
    stops = [0]
    while stops[-1] < last:
        now = stops[-1]
        stops.append(min(now + min(longest[now : now + longest[now] + 1]), last))
    return stops
