"""Rules that combine the peaks of modes and of excitation directions, and the choice of modes to push."""

import numpy as np

from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array

SPECTRUM_DAMPING = 0.05
LEAST_MASS_FOR_ONE_MODE = 0.75  # below this share, a single pushover can miss a bent that another mode moves
IN_PHASE_UP_TO, PERIODIC_FROM = 0.1, 0.3  # s; longer modes combine by plain CQC


def modes_to_push(mass_ratios: Array, periods: Array) -> list[int]:
    """List the indices of the modes that get a pushover, heaviest first.

    Of the heaviest modes that make up 90% of the mass, these are the first, and any with 5% of the mass or more and a
    period of 0.1 s or more.
    """
    order = np.argsort(-mass_ratios, kind="stable")
    needed = order[: int(np.searchsorted(np.cumsum(mass_ratios[order]), 0.9)) + 1]
    return [int(mode) for mode in needed if (mass_ratios[mode] >= 0.05 and periods[mode] >= 0.1) or mode == order[0]]


def spectral_displacement(period: Array, acceleration_g: Array) -> Array:
    """Convert spectral accelerations in g to spectral displacements in m."""
    return acceleration_g * GRAVITY * (period / (2 * np.pi)) ** 2


def correlations(periods: Array) -> Array:
    """Return the matrix of CQC correlation coefficients between modes, at 5% damping."""
    r = periods[:, None] / periods[None, :]
    xi = SPECTRUM_DAMPING
    return np.asarray(8 * xi**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * xi**2 * r * (1 + r) ** 2))


def quadratic(modal_peaks: Array, correlation: Array) -> Array:
    """Combine signed modal peaks, one mode to a row, as √(Σ Σ ρij ri rj) with the correlations ρ."""
    squared = (modal_peaks * np.tensordot(correlation, modal_peaks, 1)).sum(0)
    return np.asarray(np.sqrt(np.maximum(squared, 0.0)))


def cqc(modal_peaks: Array, periods: Array) -> Array:
    """Combine signed modal peaks, one mode to a row, by the complete quadratic combination at 5% damping."""
    return quadratic(modal_peaks, correlations(periods))


def cqc3(longitudinal: Array, transverse: Array, diagonal: Array, minor_ratio: float) -> Array:
    """Return the peak response at the worst angle of excitation, by CQC3 (Handbook eq. 3.64 to 3.69).

    The first three are the peaks under excitation at 0°, 90° and 45°. `minor_ratio` is the minor component's spectrum
    over the major one's.
    """
    mean = (longitudinal**2 + transverse**2) / 2
    swing = np.hypot((longitudinal**2 - transverse**2) / 2, diagonal**2 - mean)
    return np.asarray(np.sqrt((1 + minor_ratio**2) * mean + (1 - minor_ratio**2) * swing))


def rigid_fractions(periods: Array, accelerations: Array, ground: float) -> Array:
    """Return the share of each mode's peak that is in phase with the ground, whose peak acceleration is `ground`.

    It is Lindley and Yow's ratio of the two accelerations. Their method drops it to zero at the spectrum's peak, which
    a plateau leaves undefined. Here it fades between two fixed periods, so that no result jumps with a period.
    """
    fading = np.log(PERIODIC_FROM / periods) / np.log(PERIODIC_FROM / IN_PHASE_UP_TO)
    return np.asarray(np.clip(fading, 0.0, 1.0) * ground / np.maximum(accelerations, max(ground, 1e-30)))


def with_rigid_response(modal_peaks: Array, correlation: Array, fractions: Array, missing: Array | float) -> Array:
    """Combine signed modal peaks, one mode to a row, with their rigid parts and the missing mass in phase.

    The rigid `fractions` of the peaks add, with their signs, to the response of the `missing` mass. The rest is
    periodic, and combines by `correlation`. The two sums are independent.
    """
    periodic = quadratic((modal_peaks.T * np.sqrt(1 - fractions**2)).T, correlation)
    return np.asarray(np.hypot(periodic, np.tensordot(fractions, modal_peaks, 1) + missing))
