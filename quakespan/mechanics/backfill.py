"""Hyperbolic backfill: its curve, and the elastic-plastic springs that together follow it.

Displacements are in units of strength over initial stiffness, from first contact. Forces are shares of the strength.
"""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

FAILURE_RATIO = 0.7  # Rf: the strength over the hyperbola's asymptote
AT_STRENGTH = 1 / (1 - FAILURE_RATIO)  # the displacement at which the curve reaches the strength
_SEGMENTS = 11
_FORCE_WEIGHT = 100.0  # the fit must meet the forces, and come as near to the energies as that allows


class Ramp(NamedTuple):
    """A spring that is slack up to `start`, elastic from there to `end`, and then plastic."""

    start: float
    end: float
    stiffness: float


def passive_force(displacement: float) -> float:
    """Give the force on first loading, y / (1 + Rf y), up to the strength."""
    return min(displacement / (1 + FAILURE_RATIO * displacement), 1.0)


@cache
def ramps() -> list[Ramp]:
    """Fit springs whose sum follows the curve, and dissipates what unloading at the initial stiffness would.

    The engine's own hyperbolic material remembers the furthest point of an iteration that was not accepted.
    """
    from scipy.optimize import nnls  # slow to import

    # These corners give every chord the same sag.
    corners = (np.linspace(1, AT_STRENGTH**-0.5, _SEGMENTS + 1) ** -2 - 1) / FAILURE_RATIO
    forces = np.array([passive_force(corner) for corner in corners])
    work = np.cumsum((forces[1:] + forces[:-1]) / 2 * np.diff(corners))
    exact_work = corners / FAILURE_RATIO - np.log1p(FAILURE_RATIO * corners) / FAILURE_RATIO**2
    recovered = work - (exact_work - forces**2 / 2)[1:]
    starts, ends = np.array(list(combinations(corners, 2))).T
    stretches = np.clip(corners[1:, None] - starts, 0, ends - starts)
    stiffnesses, _ = nnls(
        np.vstack([_FORCE_WEIGHT * stretches, stretches**2 / 2]), np.append(_FORCE_WEIGHT * forces[1:], recovered)
    )
    springs = zip(starts.tolist(), ends.tolist(), stiffnesses.tolist(), strict=True)
    return [Ramp(*spring) for spring in springs if spring[2] > 1e-9]
