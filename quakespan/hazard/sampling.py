"""A motion at the times of an analysis: short steps while it shakes hard, and longer ones while it is quiet."""

import math

import numpy as np

from quakespan.bridge.directions import AXIS
from quakespan.hazard.record import Record
from quakespan.hazard.shape import Array
from quakespan.inputs.units import GRAVITY

LONGEST_STRIDE = 4  # steps in one
# An oscillator's amplitude, as a share of its peak, below which its step is doubled, and doubled again.
# Errors made before the peak reach it, so the start of a record has the lower pair.
_QUIET_BEFORE, _QUIET_AFTER = (0.15, 0.04), (0.85, 0.5)


def step_near(own: float, longest: float) -> float:
    """No more than `longest`. Below twice a record's own step it is a whole part of that, which loses no corner."""
    if longest >= 1.4 * own:
        return float(f"{math.floor(longest / (size := 10 ** math.floor(math.log10(longest) - 1)) + 1e-9) * size:.2g}")
    return float(f"{own / math.ceil(own / longest - 1e-9):.10g}")


def on_grid(records: dict[str, Record], step: float, duration: float) -> Array:
    """Acceleration in m/s² along x, y and z, at even steps no longer than the records'. Short ones end in zeros."""
    times = step * np.arange(math.ceil(duration / step) + 1)
    acceleration = np.zeros((len(times), 3))
    for direction, record in records.items():
        values = np.append(record.acceleration_g, 0.0) * GRAVITY
        acceleration[:, AXIS[direction]] = np.interp(times, record.step * np.arange(len(values)), values, right=0.0)
    return acceleration


def at_times(acceleration: Array, own: float, times: Array) -> Array:
    """From even steps of `own`. Longer steps get a triangular filter, which keeps the impulse of the samples between
    them; dropping those would alias them.
    """
    grid, spans = own * np.arange(len(acceleration), dtype=np.float64), np.diff(times)
    columns = acceleration.reshape(len(grid), -1)
    picked = np.column_stack([np.interp(times, grid, column, right=0.0) for column in columns.T])
    if (long := np.maximum(spans[:-1], spans[1:]) > 1.001 * own).any():
        # That filter's mean is the second difference of the exact displacement.
        velocity, displacement = integrated(columns, grid)
        index = np.minimum((times / own).astype(int), len(grid) - 2)
        past, slope = (times - grid[index])[:, None], np.diff(columns, axis=0)[index] / own
        displacement[1:] -= np.cumsum(np.diff(columns, axis=0), axis=0) * own**2 / 12
        moved = displacement[index] + past * (velocity[index] + past * (columns[index] / 2 + past * slope / 6))
        mean = 2 * np.diff(np.diff(moved, axis=0) / spans[:, None], axis=0) / (spans[:-1] + spans[1:])[:, None]
        picked[1:-1][long] = mean[long]
        # The filter takes (ω h)²/12 off slow waves too, and Newmark's rule as much again. This adds no impulse.
        bend = np.diff(np.diff(picked, axis=0) * (spans * (spans > 1.001 * own))[:, None], axis=0)
        picked[1:-1] -= bend / (3 * (spans[:-1] + spans[1:]))[:, None]
    return picked.reshape(len(times), *acceleration.shape[1:])


def running_integral(rate: Array, times: Array) -> Array:
    """Along the first axis, by the trapezoidal rule."""
    spans = np.diff(times).reshape(-1, *[1] * (rate.ndim - 1))
    return np.concatenate([np.zeros_like(rate[:1]), np.cumsum((rate[1:] + rate[:-1]) / 2 * spans, axis=0)])


def integrated(acceleration: Array, times: Array) -> tuple[Array, Array]:
    """Velocity and displacement from rest, as the analysis has them."""
    return (velocity := running_integral(acceleration, times)), running_integral(velocity, times)


def amplitudes(acceleration: Array, step: float, periods: Array, damping: float) -> Array:
    """The envelope of each oscillator's displacement, by period and step, over all directions together."""
    omega, count = 2 * np.pi / periods, len(acceleration)
    size = 1 << (2 * count).bit_length()
    ground, envelopes = np.fft.fft(acceleration[:, acceleration.any(0)], size, axis=0), []
    for frequency in omega:
        ringing = np.fft.fft(np.exp((1j - damping) * frequency * step * np.arange(count)), size) * step / frequency
        envelopes.append(np.linalg.norm(np.fft.ifft(ground * ringing[:, None], axis=0)[:count], axis=1))
    return np.array(envelopes)


def strides(envelopes: Array, slowness: Array) -> list[int]:
    """The steps at which the analysis stops. `slowness` is each oscillator's period over the one that set the step.

    Quiet is judged by what the motion does to oscillators and not by its own size, since late, weak waves can move a
    long period most.
    """
    share = envelopes / envelopes.max(1, keepdims=True)
    so_far, to_come = np.maximum.accumulate(share, axis=1), np.maximum.accumulate(share[:, ::-1], axis=1)[:, ::-1]
    doublings = sum(
        ((so_far < before) | (to_come < after)).astype(int)
        for before, after in zip(_QUIET_BEFORE, _QUIET_AFTER, strict=True)
    )
    allowed = np.minimum((2.0**doublings * np.maximum(slowness, 1)[:, None]).min(0), LONGEST_STRIDE).astype(int)
    stops, last, longest = [0], len(allowed) - 1, allowed.tolist()
    while (now := stops[-1]) < last:
        stops.append(min(now + min(longest[now : now + longest[now] + 1]), last))
    return stops
