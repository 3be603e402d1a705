"""A structure turned into a model, part by part."""

from collections.abc import Callable
from typing import Any

from quakespan.bridge.directions import Direction
from quakespan.generator.elements import attachments, bearings, springs
from quakespan.generator.elements.beam import add_beam
from quakespan.generator.elements.column import add_column
from quakespan.generator.elements.foundation import add_foundation
from quakespan.generator.elements.pile import add_pile
from quakespan.generator.job import Source
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.structure.attachments import (
    ColumnMass,
    DisplacementGauge,
    Mass,
    MovementGauge,
    ReactionGauge,
    Restraint,
    Weight,
)
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.links import (
    BearingLine,
    Damper,
    EquivalentSpring,
    FoundationLink,
    Gap,
    Link,
    Spring,
    VerticalHold,
)
from quakespan.structure.members import Beam, Column, Member, Node, Pile
from quakespan.structure.structure import Structure

_ADD_PART: dict[type, Callable[[Model, Any], object]] = {
    Node: Model.tag,
    Beam: add_beam,
    Column: add_column,
    Pile: add_pile,
    Spring: springs.add_spring,
    EquivalentSpring: springs.add_equivalent_spring,
    Gap: springs.add_gap,
    Damper: springs.add_damper,
    BearingLine: bearings.add_bearings,
    VerticalHold: bearings.add_vertical_hold,
    FoundationLink: add_foundation,
    Restraint: attachments.add_restraint,
    Weight: attachments.add_weight,
    Mass: attachments.add_mass,
    ColumnMass: attachments.add_column_mass,
    DisplacementGauge: attachments.add_displacement_gauge,
    MovementGauge: attachments.add_movement_gauge,
    ReactionGauge: attachments.add_reaction_gauge,
}


def build_model(structure: Structure, dead_load: DeadLoadState, options: ModelOptions) -> Model:
    """Turn every part of a structure into commands, in one block for each component."""
    model = Model(structure, dead_load, options)
    for component in structure.components:
        model.begin(component.title)
        for part in component.parts:
            model.source = Source(component.support, part.role, part.name) if isinstance(part, Member | Link) else None
            _ADD_PART[type(part)](model, part)
    return model


def bridge_model(dead_load: DeadLoadState, options: ModelOptions) -> Model:
    """Build the model of the whole bridge."""
    return build_model(dead_load.structure, dead_load, options)


def bent_model(dead_load: DeadLoadState, bent: str, options: ModelOptions, direction: Direction) -> Model:
    """Build the model of one bent by itself, held in the plane of a push."""
    return build_model(dead_load.bent_alone(bent, direction), dead_load, options)
