"""A record's velocity and displacement, and its intensity measures."""

import math

import numpy as np

from quakespan.hazard import sampling
from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum
from quakespan.inputs.units import GRAVITY

_BRACKET = 0.05  # g


def integrated(record: Record) -> tuple[Array, Array]:
    """Integrate a record from rest to its velocity in m/s and its displacement in m.

    The result is exact for an acceleration that is linear between samples.
    """
    a = record.acceleration_g * GRAVITY
    velocity, by_trapezoids = sampling.integrated(a, record.times)
    return velocity, by_trapezoids - (a - a[0]) * record.step**2 / 12


def intensity_measures(record: Record) -> dict[str, float]:
    """Compute a record's intensity measures by name, such as PGA, PGV, Arias intensity and significant duration.

    Values are in m and s, and in g where the name ends in `_g`.
    """
    a = record.acceleration_g * GRAVITY
    step = record.step
    velocity, displacement = integrated(record)
    energy = sampling.running_integral(a**2, record.times)
    start, most, end = np.interp(np.array([0.05, 0.75, 0.95]) * energy[-1], energy, record.times)
    strong = np.flatnonzero(np.abs(record.acceleration_g) >= _BRACKET)
    periods = np.linspace(0.1, 2.5, 49)
    pseudo_velocity = response_spectrum(record, periods) * GRAVITY * periods / (2 * math.pi)
    measures = {
        "pga_g": record.peak_g,
        "pgv": np.abs(velocity).max(),
        "pgd": np.abs(displacement).max(),
        "arias": math.pi / (2 * GRAVITY) * energy[-1],
        "cav": sampling.running_integral(np.abs(a), record.times)[-1],
        "housner": sampling.running_integral(pseudo_velocity, periods)[-1],
        "duration": record.duration,
        "duration_5_75": most - start,
        "duration_5_95": end - start,
        "bracketed_duration": step * (strong[-1] - strong[0]) if len(strong) else 0.0,
        "end_velocity": velocity[-1],
        "end_displacement": displacement[-1],
    }
    return {name: float(value) for name, value in measures.items()}
