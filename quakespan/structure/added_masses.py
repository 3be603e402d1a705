"""Masses on bents beyond their own, from the next spans and from water, and the seismic weights that follow."""

import math
from itertools import accumulate

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.masses import MASS_DIRECTIONS, Water, dead_weight, moving_weight
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.inputs.units import GRAVITY
from quakespan.structure.attachments import ColumnMass, Mass, Weight
from quakespan.structure.columns import bent_columns
from quakespan.structure.members import Column
from quakespan.structure.profiles import gross_properties
from quakespan.structure.structure import Structure

_WATER_DENSITY = 1000.0  # kg/m³
# A rectangle's added mass coefficient in potential flow, by its size across the motion over that along it.
_RECTANGLE = {0.1: 2.23, 0.2: 1.98, 0.5: 1.70, 1.0: 1.51, 2.0: 1.36, 5.0: 1.21, 10.0: 1.14}


def add_bent_masses(structure: Structure, bridge: Bridge) -> None:
    """Add the `added_mass` and the `water` of every bent that has either."""
    for bent in bridge.bents:
        if not (bent.added_mass or bent.water):
            continue
        line = structure.supports[bent.name]
        assert line.head is not None
        structure.begin(f"{bent.name}: added masses", bent.name)
        if dead := dead_weight(bent.added_mass):
            structure.add(Weight(line.head, dead))
        along, across, up = ((moving_weight(bent.added_mass, each) - dead) / GRAVITY for each in MASS_DIRECTIONS)
        if along or across or up:
            structure.add(Mass(line.head, (along, across, up), line.place.angle - bent.skew))
        for mass in _water_masses(bridge, bent, line.columns):
            structure.add(mass)


def extra_weight(bridge: Bridge, support: Abutment | Bent, direction: Direction) -> float:
    """Give what added masses bring to a support's seismic weight in one direction, beyond its dead load.

    It counts half of each span, and `weight_on_bent`. It is negative where a dead load does not move in that direction.
    """
    extra = sum(span.extra_weight(direction) * span.length / 2 for span in bridge.spans_at(support))
    if isinstance(support, Abutment):
        return extra
    return extra + weight_on_bent(bridge, support, direction) - dead_weight(support.added_mass)


def weight_on_bent(bridge: Bridge, bent: Bent, direction: Direction) -> float:
    """Give the weight of a bent's added masses that moves in one direction.

    Of the water it counts the share that the lever rule sends to the column tops.
    """
    weight = moving_weight(bent.added_mass, direction)
    for mass in _water_masses(bridge, bent, bent_columns(bridge, bent)) if bent.water else ():
        bottom, top = mass.heights
        weight += GRAVITY * mass.per_length[AXIS[direction]] * (top**2 - bottom**2) / 2 / mass.column.height
    return weight


def water_mass(outline: Outline, water: Water, direction: Direction) -> float:
    """Give the mass of water, in kg/m, that moves with a column of this outline in one of its own directions."""
    along, across = outline.longitudinal, outline.transverse
    if direction == "transverse":
        along, across = across, along
    rectangle = np.interp(math.log(across / along), np.log(list(_RECTANGLE)), list(_RECTANGLE.values()))
    coefficient = water.coefficient or (1.0 if outline.round else float(rectangle))
    return coefficient * _WATER_DENSITY * math.pi * across**2 / 4


def _water_masses(bridge: Bridge, bent: Bent, columns: list[Column]) -> list[ColumnMass]:
    """List the water's mass on each segment of a bent's columns that is under the surface."""
    if bent.water is None:
        return []
    surface = min(column.start.place.z for column in columns) + bent.water.depth
    masses = []
    for column in columns:
        wet = surface - column.start.place.z
        bottoms = accumulate((segment.length for segment in column.segments), initial=0.0)
        for segment, bottom in zip(column.segments, bottoms, strict=False):
            if bottom < wet:
                outline = gross_properties(bridge, segment.section).outline
                along, across = (water_mass(outline, bent.water, direction) for direction in DIRECTIONS)
                masses.append(ColumnMass(column, (bottom, min(bottom + segment.length, wet)), (along, across)))
    return masses
