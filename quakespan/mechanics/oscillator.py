"""The response history of a bilinear oscillator with one degree of freedom."""

import math

import numpy as np

from quakespan.mechanics.materials import Array


def bilinear_peak(
    ground: Array,
    step: float,
    *,
    period: float,
    yield_displacement: float = math.inf,
    hardening: float = 0.0,
    damping: float = 0.05,
) -> float:
    """Return a bilinear oscillator's peak displacement under a ground acceleration in m/s²; inf if it collapses.

    It has kinematic hardening and constant viscous damping. `hardening` is the second slope over the first; if that is
    negative, it collapses once no strength is left. Newmark's average acceleration, at T/100 or less, and for two
    periods after the record. Each step is solved exactly, since the law is linear on either side of yield.
    """
    parts = math.ceil(step / (period / 100) - 1e-9)
    dt = step / parts
    omega = 2 * math.pi / period
    fine = np.interp(np.arange((len(ground) - 1) * parts + 1) / parts, np.arange(len(ground)), ground)
    loads = (-fine).tolist() + [0.0] * math.ceil(2 * period / dt)

    # Forces are per unit mass.
    stiffness = omega**2
    viscosity = 2 * damping * omega
    inertia = 4 / dt**2 + 2 * viscosity / dt
    velocity_factor = 4 / dt + viscosity
    slope = hardening * stiffness
    offset = (stiffness - slope) * yield_displacement  # of the two yield lines
    collapse_displacement = yield_displacement * (1 - 1 / hardening) if hardening < 0 else math.inf
    u = v = force = peak = 0.0
    a = loads[0]
    for load in loads[1:]:
        effective_load = load + velocity_factor * v + a
        increment = (effective_load - force) / (inertia + stiffness)
        force += stiffness * increment
        beyond = force - slope * (u + increment)
        if abs(beyond) > offset:
            line = math.copysign(offset, beyond) + slope * u
            increment = (effective_load - line) / (inertia + slope)
            force = line + slope * increment
        u += increment
        a = 4 * (increment / dt - v) / dt - a
        v = 2 * increment / dt - v
        if abs(u) > peak:
            peak = abs(u)
            if peak >= collapse_displacement:
                return math.inf
    return peak
