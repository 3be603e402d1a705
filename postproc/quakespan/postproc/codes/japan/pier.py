"""The formulas of the ductility design of a concrete pier, at Level 2."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.inputs.units import MPA
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError, SectionFibers
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.shared.detailing import has_round_core, jacket_shear, require_bars


@dataclass(frozen=True)
class Hoshikuma:
    """Hoshikuma's stress-strain law for confined concrete (Handbook eq. 18.17 to 18.23). Compression is positive."""

    strength: float
    peak_strain: float
    modulus: float
    descent: float  # the slope of the falling branch, as a positive modulus

    @classmethod
    def of(cls, *, fck: float, modulus: float, hoop_ratio: float, hoop_yield: float, circular: bool) -> "Hoshikuma":
        """Build the law from the concrete's specified strength and its hoops."""
        pressure = min(hoop_ratio, 0.018) * hoop_yield
        a, b = (1.0, 1.0) if circular else (0.2, 0.4)
        return cls(
            fck + 3.8 * a * pressure,
            0.002 + 0.033 * b * pressure / fck,
            modulus,
            11.2 * fck**2 / max(pressure, 0.1 * MPA),
        )

    @property
    def exponent(self) -> float:
        """The exponent n of the rising branch."""
        elastic = self.modulus * self.peak_strain
        return elastic / max(elastic - self.strength, 0.05 * elastic)

    def ultimate_strain(self, motion: str) -> float:
        """Give the limit of strain: the peak's under Type I motion, and that at 80% of the peak under Type II."""
        if motion == "Type II":
            return self.peak_strain + 0.2 * self.strength / self.descent
        return self.peak_strain

    def stress(self, strain: Array) -> Array:
        """Give the stress at each strain."""
        rising = np.clip(strain, 0.0, self.peak_strain)
        curve = self.modulus * rising * (1 - (rising / self.peak_strain) ** (self.exponent - 1) / self.exponent)
        return np.asarray(np.maximum(curve - self.descent * np.maximum(strain - self.peak_strain, 0.0), 0.0))


@dataclass(frozen=True)
class SectionLimits:
    """A section's ultimate moment, and its curvatures at yield and at that moment."""

    moment: float  # Mu
    yield_curvature: float
    ultimate_curvature: float


@lru_cache(maxsize=512)
def section_limits(section: ConcreteSection, axial_load: float, direction: Direction, motion: str) -> SectionLimits:
    """Work out a section's limits under an axial load and a type of motion. Raises `AxialLoadError`.

    The bars do not harden, and the cover is lost past its peak.
    """
    require_bars(section)
    if not section.symmetric(direction):
        raise Unavailable("the ductility design is built in only for sections that bend alike both ways")
    hoops = section.hoops
    circular = has_round_core(section, hoops)
    outline = section.core_outline
    fy = section.steel.specified_yield
    ratio = 0.0
    if hoops and not hoops.lapped and not section.holes:
        confined = (
            hoops.diameter if circular else max(outline.breadth(d) / (hoops.leg_count(d) - 1) for d in DIRECTIONS)
        )
        ratio = 4 * hoops.area / (hoops.spacing * confined)
    concrete = partial(Hoshikuma.of, fck=section.specified_strength, modulus=section.modulus, circular=circular)
    core, cover = (
        concrete(hoop_ratio=each, hoop_yield=hoops.steel.specified_yield if hoops else 0.0) for each in (ratio, 0.0)
    )
    bars = replace(section.steel, yield_stress=fy, tensile_strength=fy)
    fibers = SectionFibers(
        replace(
            section.with_bar_law(bars),
            regions=tuple(replace(region, law=core if region.name == "core" else cover) for region in section.regions),
        ),
        direction,
    )
    reach = section.strains.bars.depth(direction) / 2
    first = fibers.state_at(-reach, -bars.yield_strain, axial_load)
    last = fibers.state_at(reach, core.ultimate_strain(motion), axial_load)
    if last is None or last[1] <= 0:
        raise AxialLoadError
    return SectionLimits(
        last[1], min(first[0] * last[1] / first[1], last[0]) if first and first[1] > 0 else last[0], last[0]
    )


def hinge_length(height: float, depth: float) -> float:
    """Give the plastic hinge length of a cantilever, from its height and its section's depth."""
    return min(max(0.2 * height - 0.1 * depth, 0.1 * depth), 0.5 * depth)


def allowable_ductility(
    *, yield_displacement: float, plastic_curvature: float, height: float, depth: float, safety: float
) -> tuple[float, float]:
    """Give a cantilever's ultimate displacement δu, and its allowable ductility μa under the `safety` factor α."""
    hinge = hinge_length(height, depth)
    plastic = plastic_curvature * hinge * (height - hinge / 2)
    return yield_displacement + plastic, 1 + plastic / (safety * yield_displacement)


def design_coefficient(*, elastic: float, ductility: float, zone: float) -> float:
    """Give the design seismic coefficient khc. `elastic` is cZ khc0, and `zone` is cZ."""
    return max(elastic / math.sqrt(2 * ductility - 1), 0.4 * zone)


def response_ductility(force_ratio: float) -> float:
    """Give the ductility μr by equal energy, from the elastic force over the strength."""
    return 0.5 * (force_ratio**2 + 1)


def residual_displacement(*, force_ratio: float, yield_displacement: float) -> tuple[float, float]:
    """Give the ductility μr and the residual displacement δR. `force_ratio` is cZ khc0 W/Pa."""
    ductility = response_ductility(force_ratio)
    return ductility, 0.6 * max(ductility - 1, 0.0) * yield_displacement


def shear_terms(section: ConcreteSection, hoops: Hoops, direction: Direction) -> tuple[float, float]:
    """Give the shear strengths of the concrete, before its factor cc, and of the hoops.

    A circle is taken as the square of the same area. Any other shape is no wider than the rectangle of its area.
    """
    width = section.shear_width(direction)
    depth = section.shear_depth(direction)
    if section.outline.round:
        width *= math.sqrt(math.pi) / 2
    elif not section.conventional:
        width = min(width, section.area / section.outline.depth(direction))
    basic = (
        np.interp(section.specified_strength / MPA, (0, 21, 24, 27, 30, 40), (0, 0.33, 0.35, 0.36, 0.37, 0.41)) * MPA
    )
    size = np.interp(depth, (1, 3, 5, 10), (1.0, 0.7, 0.6, 0.5))
    tension = section.steel_area / 2 / (width * depth)
    bars = np.interp(tension, (0.001, 0.002, 0.003, 0.005, 0.01), (0.7, 0.9, 1.0, 1.2, 1.5))
    steel = hoops.leg_count(direction) * hoops.area * hoops.steel.specified_yield * depth / (1.15 * hoops.spacing)
    return float(size * bars * basic * width * depth), steel + jacket_shear(section, direction)


def development_length(section: ConcreteSection) -> float:
    """Give the length that develops or laps a bar, σsa φ/(4 τ0a), with σsa = 200 MPa for a yield of 345 MPa."""
    bond = float(np.interp(section.specified_strength / MPA, (0, 21, 24, 27, 30, 40), (0, 1.4, 1.6, 1.7, 1.8, 2.0)))
    stress = 200 * max(section.steel.specified_yield / (345 * MPA), 1.0)
    return stress / (4 * bond) * section.bar.diameter * math.sqrt(section.bundle)
