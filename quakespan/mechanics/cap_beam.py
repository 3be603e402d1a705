"""A bent's cap as a beam on its columns, in the bent's own plane.

Offsets run along the cap. A load is positive downwards, a reaction upwards, and a couple is positive if it presses
down on the side of greater offsets.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from quakespan.mechanics.beam import bending_stiffness
from quakespan.mechanics.materials import Array


@dataclass(frozen=True)
class CapLoads:
    """Point loads and couples on a cap, each as an offset and a size."""

    loads: tuple[tuple[float, float], ...] = ()
    couples: tuple[tuple[float, float], ...] = ()

    def __add__(self, other: "CapLoads") -> "CapLoads":
        return CapLoads(self.loads + other.loads, self.couples + other.couples)

    @property
    def overturning(self) -> float:
        """The couple of them all about the offset 0."""
        return sum(offset * load for offset, load in self.loads) + sum(couple for _, couple in self.couples)

    def actions(self, places: Array) -> tuple[Array, Array]:
        """Give the sagging moment and the shear at some offsets, of a cap that these hold in equilibrium."""
        moment, shear = np.zeros_like(places), np.zeros_like(places)
        for offset, load in self.loads:
            moment -= load * np.maximum(places - offset, 0.0)
            shear -= np.where(places > offset, load, 0.0)
        for offset, couple in self.couples:
            moment += np.where(places > offset, couple, 0.0)
        return moment, shear


def deck_couple(couple: float, shares: Mapping[float, float]) -> CapLoads:
    """Turn a couple from the deck into loads: down on one half of the places in `shares`, and up on the other.

    Where the deck bears on one side of its centreline only, or on that line, it stays a couple.
    """
    halves = [
        {offset: share if offset else share / 2 for offset, share in shares.items() if side * offset >= 0}
        for side in (-1, 1)
    ]
    if not all(any(half) for half in halves):
        return CapLoads(couples=((0.0, couple),))
    right, left = (np.average(list(half), weights=list(half.values())) for half in halves)
    force = couple / float(left - right)
    loads = [
        (offset, side * force * share / sum(half.values()))
        for side, half in zip((-1, 1), halves, strict=True)
        for offset, share in half.items()
    ]
    return CapLoads(tuple(loads))


def rigid_reactions(supports: Mapping[float, float], overturning: float) -> Array:
    """Give the columns' reactions to a couple on a rigid cap. `supports` holds their axial stiffnesses, by offset."""
    offsets, stiffnesses = np.array(list(supports)), np.array(list(supports.values()))
    arms = offsets - np.average(offsets, weights=stiffnesses)
    return np.asarray(overturning * stiffnesses * arms / (stiffnesses @ arms**2))


def flexible_reactions(stations: Array, rigidities: Array, supports: Mapping[float, float], on_cap: CapLoads) -> Array:
    """Give the columns' reactions to loads on a continuous beam, whose EI is `rigidities` between its `stations`.

    `supports` holds the axial stiffnesses of two or more columns, by offset. Everything acts at its nearest station.
    """

    def deflection_index(offset: float) -> int:
        return 2 * int(np.abs(stations - offset).argmin())

    matrix = bending_stiffness(np.diff(stations), rigidities)
    for offset, stiffness in supports.items():
        matrix[deflection_index(offset), deflection_index(offset)] += stiffness
    applied = np.zeros(len(matrix))  # on deflections that are positive downwards, and on their slopes
    for offset, load in on_cap.loads:
        applied[deflection_index(offset)] += load
    for offset, couple in on_cap.couples:
        applied[deflection_index(offset) + 1] += couple
    movements = np.linalg.solve(matrix, applied)
    return np.array([stiffness * movements[deflection_index(offset)] for offset, stiffness in supports.items()])
