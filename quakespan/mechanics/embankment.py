"""An approach embankment: a wedge in shear, whose fill softens and damps as it strains."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakespan.bridge.keys.soils import Embankment
from quakespan.inputs.units import GRAVITY

# The mean curves of Seed and Idriss for sand, from memory. Strains are half a decade apart, from 1e-6 to 1e-2.
_LOG_STRAINS = np.linspace(-6, -2, 9)
_MODULUS_RATIOS = (1.0, 0.99, 0.96, 0.88, 0.74, 0.52, 0.29, 0.15, 0.06)
_DAMPINGS = (0.0057, 0.0086, 0.017, 0.031, 0.055, 0.095, 0.155, 0.211, 0.246)
LARGEST_STRAIN = 1e-2  # where those curves end
_EFFECTIVE_STRAIN = 2 / 3  # of the peak

PeakDisplacement = Callable[[float, float], float]  # of an oscillator, by its period and its damping


@dataclass(frozen=True)
class StrainCompatible:
    """The equivalent linear properties of a fill under one earthquake."""

    strain: float  # effective, in shear
    modulus_ratio: float  # G over that at small strains
    damping: float


@lru_cache(maxsize=256)
def _first_mode(width: float, height: float, slope: float) -> tuple[float, float]:
    """Give a wedge's 1/ω² at unit density and modulus, and its crest's displacement over an oscillator's.

    It is cut into 200 slices, with their mass at their tops.
    """
    widths = np.linspace(width, width + 2 * slope * height, 401)
    thickness = height / 200
    flexibility = np.cumsum(thickness / widths[-2::-2])[::-1]
    masses = thickness * widths[:-1:2] * np.append(0.5, np.ones(199))
    roots, vectors = np.linalg.eigh(np.minimum.outer(flexibility, flexibility) * np.sqrt(np.outer(masses, masses)))
    shape = vectors[:, -1] / np.sqrt(masses)
    return float(roots[-1]), float(shape[0] * (masses @ shape))


def embankment_spring(fill: Embankment) -> tuple[float, float]:
    """Return an embankment's stiffness as a wedge in shear, and the mass that gives that spring the wedge's period."""
    length = fill.length or 0.7 * math.sqrt(fill.width * fill.height / fill.slope)
    base = fill.width + 2 * fill.slope * fill.height
    stiffness = 2 * fill.slope * fill.modulus * length / math.log(base / fill.width)
    root = _first_mode(fill.width, fill.height, fill.slope)[0]
    return stiffness, stiffness * root * fill.unit_weight / GRAVITY / fill.modulus


def strain_compatible(fill: Embankment, peak_displacement: PeakDisplacement) -> StrainCompatible:
    """Find the modulus and the damping at which the wedge, shaken by itself, has the strain that gives them.

    The strain is two thirds of its crest's peak displacement over its height. The least strain that agrees is taken.
    """
    assert fill.small_strain_modulus is not None
    root, participation = _first_mode(fill.width, fill.height, fill.slope)
    stiff_period = 2 * math.pi * math.sqrt(root * fill.unit_weight / GRAVITY / fill.small_strain_modulus)

    def at(strain: float) -> StrainCompatible:
        ratio, damping = (np.interp(math.log10(strain), _LOG_STRAINS, each) for each in (_MODULUS_RATIOS, _DAMPINGS))
        return StrainCompatible(strain, float(ratio), float(damping))

    def response(state: StrainCompatible) -> float:
        peak = peak_displacement(stiff_period / math.sqrt(state.modulus_ratio), state.damping)
        return max(_EFFECTIVE_STRAIN * participation * peak / fill.height, 1e-9)

    # Climb until the strain that results is no more than that assumed, and then halve the last step.
    low = high = 1e-6
    while response(at(high)) > high:
        if high >= LARGEST_STRAIN:
            return at(response(at(high)))
        low, high = high, high * 10**0.25
    for _ in range(6):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if response(at(middle)) > middle else (low, middle)
    return at(high)
