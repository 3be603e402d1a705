"""The displacement profile, and the abutments' share of the base shear, iterated until they agree."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.postproc.ddbd.deck_beam import deflect
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.ddbd.spectrum import DampedSpectrum
from quakespan.postproc.ddbd.substitute import SubstituteStructure, Supports, within_reach

TOLERANCE = 1e-4
MOST_PASSES = 400


@dataclass(frozen=True)
class AbutmentRestraints:
    """How the abutments restrain the deck transversely, by their index among the supports. One not listed is free."""

    imposed: dict[int, float] = field(default_factory=dict)  # the displacement of each that is held to one
    secant: dict[int, Callable[[float], float]] = field(default_factory=dict)  # stiffness, from displacement

    def springs(self, profile: Array) -> Array:
        """Return each support's abutment spring at this displacement profile; zero where it has none."""
        return np.array([self.secant[i](abs(u)) if i in self.secant else 0.0 for i, u in enumerate(profile.tolist())])


@dataclass(frozen=True)
class ConvergedProfile:
    """A converged displacement profile: its substitute structure, and the shear on each support."""

    system: SubstituteStructure
    shears: Array  # on each support
    passes: int  # that the iteration took
    piers_needed: bool = True  # false where the deck and the abutments keep within the limits by themselves


def _falling_root(function: Callable[[float], float], high: float) -> float:
    """Bisect for where a function falls through zero, between 0 and `high`."""
    low = 0.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return (low + high) / 2


def rigid_profile(frame: Supports, demand: DampedSpectrum, end_force: Callable[[float], Array]) -> ConvergedProfile:
    """Solve a direction in which all the piers move alike: longitudinal, or either one of a lone pier.

    `end_force` gives the abutments' forces at a displacement.
    """
    shape = np.ones(len(frame.piers))
    limit = frame.largest_scale(shape)[0]

    def shortfall(displacement: float, share: float) -> float:
        system = within_reach(frame, displacement * shape, share, demand)
        return float(end_force(system.displacement).sum()) - share * system.base_shear

    if shortfall(limit, 1.0) >= 0:
        reached = _falling_root(lambda displacement: -shortfall(displacement, 1.0), limit)
        system = within_reach(frame, reached * shape, 1.0, demand)
        return ConvergedProfile(system, end_force(system.displacement), 1, piers_needed=False)
    share = _falling_root(lambda share: shortfall(limit, share), 1.0) if end_force(limit).any() else 0.0
    system = within_reach(frame, limit * shape, share, demand)
    piers = (1 - share) * system.base_shear * frame.shares(system.profile)
    return ConvergedProfile(system, piers + end_force(system.displacement), 1)


def flexible_profile(
    frame: Supports, demand: DampedSpectrum, beam: Array, ends: AbutmentRestraints, start: Array
) -> ConvergedProfile:
    """Solve the transverse direction, iterating from the shape `start` with the deck's stiffness matrix `beam`.

    Each pass finds the piers' share of the base shear that brings the critical pier to its limit.
    """
    target = start * frame.largest_scale(start)[0]
    share = 0.5 if ends.imposed or ends.secant else 0.0  # the abutments'
    relaxation = 0.7
    last_change = np.inf
    for passes in range(1, MOST_PASSES + 1):
        for index, displacement in ends.imposed.items():
            target[index] = displacement
        system = within_reach(frame, target, min(max(share, 0.0), 1.0), demand)
        profile = system.profile
        forces = system.forces(frame)
        imposed = {index: float(profile[index]) for index in ends.imposed}
        # The piers' secant stiffness if they took the whole base shear.
        full = system.base_shear * frame.shares(profile) / np.maximum(np.abs(profile), 1e-12)
        abutments = ends.springs(profile)
        goal = float(np.abs(target).max() / np.abs(profile).max())  # over 1 where the spectrum falls short

        def analyse(pier_share: float) -> Array:
            return deflect(beam, abutments + pier_share * full, forces, imposed)  # noqa: B023  (used in this pass only)

        def overshoot(pier_share: float) -> float:
            return goal / frame.largest_scale(analyse(pier_share))[0] - 1  # noqa: B023

        needed = overshoot(0.0) > 0
        pier_share = _falling_root(overshoot, 2.0) if needed else 0.0
        analysed = analyse(pier_share)
        change = max(float(np.abs(analysed - profile).max() / np.abs(profile).max()), abs(1 - pier_share - share))
        if change < TOLERANCE:
            if pier_share > 1.001 and ends.imposed:
                raise NoDesign("the abutments would have to push the deck, to reach their given displacement")
            return ConvergedProfile(system, forces - beam @ analysed, passes, needed)
        relaxation = max(relaxation * 0.7, 0.05) if change > last_change else relaxation
        target = profile + relaxation * (analysed - profile)
        scale = frame.largest_scale(target)[0]
        target *= scale if needed else min(scale, 1.0)
        share += relaxation * (1 - pier_share - share)
        last_change = change
    raise NotConverged(f"the transverse displacement profile did not settle in {MOST_PASSES} passes")
