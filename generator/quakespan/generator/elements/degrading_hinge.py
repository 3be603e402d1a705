"""Which of a column's hinges lose their strength in a response history, and the limits that watch them."""

from quakespan.bridge.directions import DIRECTIONS
from quakespan.generator.analyses.limits import DegradingHinge
from quakespan.generator.elements.column_hinge import LumpedHinge
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.mechanics.degradation import Degradation, HingeSway, degrade
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.section import ConcreteSection
from quakespan.structure.members import Column


def hinge_degradation(model: Model, column: Column, hinge: LumpedHinge) -> Degradation | None:
    """Work out how a hinge loses its strength, or give None if it keeps the stable law.

    That is kept by steel and prestressed sections, those with no transverse steel, and two-way hinges.
    """
    section, place, constants = hinge.properties.section, hinge.place, model.options.degrading
    if not (constants and isinstance(section, ConcreteSection) and section.hoops) or section.tendon_rings or place.neck:
        return None
    directions = [model.options.sway] if model.options.sway else list(DIRECTIONS)
    held = [direction for direction in directions if place.end in column.held_ends[direction]]
    load = hinge.properties.axial_load
    sways = [
        HingeSway(Cantilever(section, direction, load, abs(hinge.spans[direction])), hinge.weight, hinge.slip)
        for direction in held or directions
    ]
    # Elsewhere the hinge's moment over its span is not the column's shear, or no test resembles the column.
    can_shear = bool(held) and not (section.any_jacket or section.kind == "wall" or column.hinges_in_ground)
    at_end = bool(place.end) and not (place.end == "base" and column.hinges_in_ground)
    return degrade(sways, at_end=at_end, spliced=place.spliced, can_shear=can_shear, constants=constants)


def watch(model: Model, degradation: Degradation, element: int) -> None:
    """Have a history watch the hinge of an element, for the start of its failure and for the loss of its load."""
    curvatures = [rounded(degradation.axial_failure.get(direction, 0.0)) for direction in DIRECTIONS]
    onset = degradation.onset or 0.0
    model.degrading.append(DegradingHinge(element, degradation.mechanism, onset, curvatures))
