"""The substitute structure: the one oscillator that stands for a displacement profile (eq. 6.27 to 6.32)."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.ddbd.pier import Pier
from quakespan.postproc.ddbd.spectrum import ELASTIC_DAMPING, DampedSpectrum, pier_damping


@dataclass(frozen=True)
class Supports:
    """The bridge's supports in order, in one direction. A profile is an array of their displacements."""

    names: list[str]
    piers: list[Pier | None]  # None at an abutment
    weights: Array  # the effective weight at each support

    def largest_scale(self, profile: Array) -> tuple[float, Pier]:
        """Return the factor on a profile that brings the first pier to its limit, and that pier."""
        moving = [
            (pier, abs(displacement))
            for pier, displacement in zip(self.piers, profile.tolist(), strict=True)
            if pier and displacement
        ]
        return min(((pier.capacity / displacement, pier) for pier, displacement in moving), key=lambda pair: pair[0])

    def ductilities(self, profile: Array) -> Array:
        """Return each support's displacement ductility in a profile; zero at an abutment."""
        return np.abs(profile) / [pier.yield_displacement if pier else np.inf for pier in self.piers]

    def shares(self, profile: Array) -> Array:
        """Return each support's share of the piers' total shear, when every column has the same moment capacity."""
        levers = [pier.count / pier.shear_span if pier else 0.0 for pier in self.piers]
        shares: Array = np.minimum(self.ductilities(profile), 1.0) * levers
        return shares / float(shares.sum())


@dataclass(frozen=True)
class SubstituteStructure:
    """The linear oscillator, of secant stiffness and equivalent damping, that stands for the bridge in one profile."""

    profile: Array  # each support's displacement
    abutment_share: float  # of the base shear
    displacement: float  # the design displacement, Δd
    mass: float
    damping: float
    period: float
    reachable: bool  # whether the damped spectrum gives that displacement at some period

    @property
    def stiffness(self) -> float:
        """The effective stiffness, Ke = 4π² me/Te²."""
        return 4 * math.pi**2 * self.mass / self.period**2

    @property
    def base_shear(self) -> float:
        """The base shear Ke Δd, before any increase for P-delta."""
        return self.stiffness * self.displacement

    def forces(self, frame: Supports) -> Array:
        """Share the base shear among the supports as inertia forces, in proportion to mass times displacement."""
        return self.base_shear * frame.weights * self.profile / float(frame.weights @ self.profile)


def substitute(frame: Supports, profile: Array, abutment_share: float, demand: DampedSpectrum) -> SubstituteStructure:
    """Work out the substitute structure of a profile.

    The deck and the abutments are elastic. Each part's damping counts by the work that it does.
    """
    first_moment = float(frame.weights @ profile)
    displacement = float(frame.weights @ profile**2) / first_moment
    work = (1 - abutment_share) * frame.shares(profile) * np.abs(profile)
    dampings = [pier_damping(ductility) for ductility in frame.ductilities(profile).tolist()]
    elastic_work = abutment_share * displacement
    damping = (elastic_work * ELASTIC_DAMPING + float(work @ dampings)) / (elastic_work + float(work.sum()))
    period = demand.period(displacement, damping)
    reachable = displacement <= demand.max_displacement(damping) * (1 + 1e-6)
    mass = first_moment / displacement / GRAVITY
    return SubstituteStructure(profile, abutment_share, displacement, mass, damping, period, reachable)


def within_reach(frame: Supports, profile: Array, abutment_share: float, demand: DampedSpectrum) -> SubstituteStructure:
    """Work out a profile's substitute structure, with the profile scaled down if the spectrum cannot reach it."""
    system = substitute(frame, profile, abutment_share, demand)
    if system.reachable:
        return system
    low, high = 0.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        reached = substitute(frame, middle * profile, abutment_share, demand).reachable
        low, high = (middle, high) if reached else (low, middle)
    return substitute(frame, low * profile, abutment_share, demand)
