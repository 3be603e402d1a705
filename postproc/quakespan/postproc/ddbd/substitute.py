"""The substitute structure of a displacement profile (eq. 6.27 to 6.32)."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.ddbd.pier import Pier
from quakespan.postproc.ddbd.spectrum import ELASTIC_DAMPING, Demand, pier_damping


@dataclass(frozen=True)
class Frame:
    """The supports in one direction. `piers` has None at an abutment."""

    names: list[str]
    piers: list[Pier | None]
    weights: Array

    def largest_scale(self, profile: Array) -> tuple[float, Pier]:
        """What brings the first pier to its limit, and that pier."""
        moving = [
            (pier, abs(moved)) for pier, moved in zip(self.piers, profile.tolist(), strict=True) if pier and moved
        ]
        return min(((pier.capacity / moved, pier) for pier, moved in moving), key=lambda found: found[0])

    def ductilities(self, profile: Array) -> Array:
        return np.abs(profile) / [pier.yield_displacement if pier else np.inf for pier in self.piers]

    def shares(self, profile: Array) -> Array:
        """Of the piers' shear, where every column is given the same moment capacity."""
        levers = [pier.count / pier.shear_span if pier else 0.0 for pier in self.piers]
        shares: Array = np.minimum(self.ductilities(profile), 1.0) * levers
        return shares / float(shares.sum())


@dataclass(frozen=True)
class Substitute:
    profile: Array
    abutment_share: float
    displacement: float
    mass: float
    damping: float
    period: float
    reachable: bool

    @property
    def stiffness(self) -> float:
        return 4 * math.pi**2 * self.mass / self.period**2

    @property
    def base_shear(self) -> float:
        return self.stiffness * self.displacement

    def forces(self, frame: Frame) -> Array:
        return self.base_shear * frame.weights * self.profile / float(frame.weights @ self.profile)


def substitute(frame: Frame, profile: Array, abutment_share: float, demand: Demand) -> Substitute:
    """The deck and the abutments are elastic. Each part's damping counts by the work that it does."""
    first_moment = float(frame.weights @ profile)
    displacement = float(frame.weights @ profile**2) / first_moment
    work = (1 - abutment_share) * frame.shares(profile) * np.abs(profile)
    dampings = [pier_damping(ductility) for ductility in frame.ductilities(profile).tolist()]
    elastic_work = abutment_share * displacement
    damping = (elastic_work * ELASTIC_DAMPING + float(work @ dampings)) / (elastic_work + float(work.sum()))
    period, reachable = demand.period(displacement, damping), displacement <= demand.reach(damping) * (1 + 1e-6)
    mass = first_moment / displacement / GRAVITY
    return Substitute(profile, abutment_share, displacement, mass, damping, period, reachable)


def within_reach(frame: Frame, profile: Array, abutment_share: float, demand: Demand) -> Substitute:
    """The profile's substitute structure, shrunk if need be to the most that the spectrum can give."""
    if (found := substitute(frame, profile, abutment_share, demand)).reachable:
        return found
    low, high = 0.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        reached = substitute(frame, middle * profile, abutment_share, demand).reachable
        low, high = (middle, high) if reached else (low, middle)
    return substitute(frame, low * profile, abutment_share, demand)
