"""Expected stress-strain curves of concrete and reinforcing steel. Compression is positive for concrete."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.inputs.units import INCH

Array = NDArray[np.float64]

SHEAR_OVER_ELASTIC = 1 / 2.4  # G/E of concrete, for a Poisson's ratio of 0.2
LARGEST_CORE_STRAIN = 0.02  # where practice stops, whatever the hoops

# AASHTO Guide Specifications, Table 8.4.2-1: the onset of hardening up to each bar diameter (in).
_HARDENING_ONSET = ((1.06, 0.0150), (1.19, 0.0125), (1.5, 0.0115), (1.9, 0.0075), (math.inf, 0.0050))


@dataclass(frozen=True)
class ManderConcrete:
    """Mander's stress-strain curve of concrete, with no tension.

    If it `spalls`, as cover does, the stress falls to zero between twice the peak strain and the ultimate strain.
    """

    strength: float
    peak_strain: float
    modulus: float
    ultimate_strain: float
    spalls: bool

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain. Compression is positive."""
        r = self.modulus / (self.modulus - self.strength / self.peak_strain)
        x = np.clip(strain / self.peak_strain, 0.0, 2.0 if self.spalls else None)
        stress: Array = self.strength * x * r / (r - 1 + x**r)
        if self.spalls:
            remaining = (self.ultimate_strain - strain) / (self.ultimate_strain - 2 * self.peak_strain)
            stress = stress * np.clip(remaining, 0.0, 1.0)
        return stress


def unconfined(concrete: Concrete) -> ManderConcrete:
    """Return the curve of unconfined concrete, at its expected strength."""
    strength, modulus = concrete.expected_strength, concrete.modulus
    # The curve needs a secant below the modulus, which 0.002 does not give to strong concrete.
    peak_strain = max(0.002, 1.25 * strength / modulus)
    return ManderConcrete(strength, peak_strain, modulus, 2.5 * peak_strain, spalls=True)


def confinement_effectiveness(*, clear_pitch: float, core_diameter: float, bar_ratio: float, spiral: bool) -> float:
    """Return Mander's confinement effectiveness Ke of a circular core.

    `bar_ratio` is the area of the longitudinal steel over that of the core.
    """
    arching = max(1 - clear_pitch / (2 * core_diameter), 0.0)
    return min(arching ** (1 if spiral else 2) / (1 - bar_ratio), 1.0)


def confined(
    plain: ManderConcrete,
    *,
    hoop_ratio: float,
    hoop_yield: float,
    hoop_strain: float,
    effectiveness: float,
    strain_cap: float = LARGEST_CORE_STRAIN,
) -> ManderConcrete:
    """Return the curve of a confined core (Bridge Engineering Handbook, Seismic Design, eq. 5.15 to 5.22 and 5.33).

    `plain` is the same concrete unconfined, `hoop_ratio` is by volume, and `hoop_strain` is that at which the hoops
    break.
    """
    pressure = 0.5 * effectiveness * hoop_ratio * hoop_yield / plain.strength
    gain = 2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
    strength = gain * plain.strength
    ultimate = min(0.004 + 1.4 * hoop_ratio * hoop_yield * hoop_strain / strength, strain_cap)
    return ManderConcrete(strength, plain.peak_strain * (1 + 5 * (gain - 1)), plain.modulus, ultimate, spalls=False)


@dataclass(frozen=True)
class ReinforcingSteel:
    """The expected curve of reinforcing steel: elastic, a yield plateau, then a parabola to the tensile strength."""

    specified_yield: float
    yield_stress: float  # expected, fye
    tensile_strength: float
    hardening_strain: float  # at the end of the plateau
    peak_strain: float  # at the tensile strength
    limit_strain: float  # the reduced ultimate strain, which ends a section's capacity
    overstrength: float  # λmo, on the plastic moment

    @property
    def yield_strain(self) -> float:
        """The strain at the expected yield stress."""
        return self.yield_stress / STEEL_MODULUS

    def hardening(self, strain: Array) -> Array:
        """Return the stress that hardening adds to the yield stress, at each magnitude of strain."""
        remaining = np.clip((self.peak_strain - strain) / (self.peak_strain - self.hardening_strain), 0.0, 1.0)
        return (self.tensile_strength - self.yield_stress) * (1 - remaining**2)

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain, alike in tension and in compression."""
        size = np.abs(strain)
        stress: Array = np.sign(strain) * (np.minimum(STEEL_MODULUS * size, self.yield_stress) + self.hardening(size))
        return stress


def expected_steel(rebar: Rebar, bar: Bar) -> ReinforcingSteel:
    """Return the expected curve of a bar of this steel and size. Stated values replace the defaults."""
    inches = bar.diameter / INCH
    is_a615 = rebar.grade == "A615"
    steps_down = 0  # in ductility
    if inches > 1.3:  # sizes from #11 up
        steps_down += 1
    if is_a615:
        steps_down += 1
    peak, limit = ((0.12, 0.09), (0.09, 0.06), (0.06, 0.04))[steps_down]
    onset = next(strain for largest, strain in _HARDENING_ONSET if inches <= largest)
    yield_stress = rebar.expected_yield
    return ReinforcingSteel(
        specified_yield=rebar.specified_yield,
        yield_stress=yield_stress,
        tensile_strength=rebar.fue or yield_stress * 95 / 68,
        hardening_strain=max(onset, yield_stress / STEEL_MODULUS),
        peak_strain=rebar.ultimate_strain or peak,
        limit_strain=rebar.ultimate_strain or limit,
        overstrength=1.4 if is_a615 else 1.2,
    )


@dataclass(frozen=True)
class BilinearSteel:
    """The curve of structural steel or a tendon, which hardens at 1% of its modulus."""

    yield_stress: float
    modulus: float = STEEL_MODULUS
    prestrain: float = 0.0  # the stretch that a tendon starts with

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain of the section. Compression is positive."""
        elastic = self.modulus * (strain - self.prestrain)
        return 0.01 * elastic + 0.99 * np.clip(elastic, -self.yield_stress, self.yield_stress)


def wrapped(plain: ManderConcrete, *, pressure: float, rupture_strain: float) -> ManderConcrete:
    """Return the curve of concrete in a fiber jacket. It rises to Lam and Teng's end point, where the jacket breaks."""
    ratio = pressure / plain.strength
    ultimate = plain.peak_strain * (1.75 + 12 * ratio * (rupture_strain / plain.peak_strain) ** 0.45)
    gain = 3.3 * pressure if ratio >= 0.07 else 0.0
    return ManderConcrete(plain.strength + gain, ultimate, plain.modulus, ultimate, spalls=False)


class StressStrainLaw(Hashable, Protocol):
    """Any material's stress-strain curve."""

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain. Compression is positive."""
