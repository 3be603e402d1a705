"""Restraints, masses and gauges, which act on single nodes."""

from quakespan.generator.handles import Displacement, Reaction, RestraintForce
from quakespan.generator.model import Model
from quakespan.structure.attachments import (
    ColumnMass,
    DisplacementGauge,
    Mass,
    MovementGauge,
    ReactionGauge,
    Restraint,
    Weight,
)


def add_restraint(model: Model, restraint: Restraint) -> None:
    """Hold some of a node's degrees of freedom."""
    node = model.tag(restraint.node)
    model.fix(node, restraint.dofs)
    if restraint.path:
        model.handles.append((restraint.path, RestraintForce(node, restraint.dofs[0])))


def add_weight(model: Model, weight: Weight) -> None:
    """Add a dead load on a node, with its mass."""
    model.add_weight(model.tag(weight.node), weight.weight, weight.side_force, weight.roll_moment)


def add_mass(model: Model, mass: Mass) -> None:
    """Add a mass that brings no dead load."""
    if isinstance(mass.mass, tuple):
        model.add_mass_by_direction(model.tag(mass.node), mass.mass, mass.angle)
    else:
        model.add_mass(model.tag(mass.node), mass.mass)


def add_column_mass(model: Model, mass: ColumnMass) -> None:
    """Share a mass along a column between the ends of each element that it covers, by the lever rule."""
    column, (lowest, highest) = mass.column, mass.heights
    along, across = mass.per_length
    for ends in model.elements_of(column):
        low, high = (model.nodes[node].place.z - column.start.place.z for node in ends)
        bottom, top = max(low, lowest), min(high, highest)
        if top <= bottom:
            continue
        upper_share = ((bottom + top) / 2 - low) / (high - low)
        for node, share in zip(ends, (1 - upper_share, upper_share), strict=True):
            length = share * (top - bottom)
            model.add_mass_by_direction(node, (along * length, across * length, 0.0), column.end.place.angle)


def add_displacement_gauge(model: Model, gauge: DisplacementGauge) -> None:
    """Name a node's displacement."""
    model.handles.append((gauge.path, Displacement(model.tag(gauge.node), gauge.angle)))


def add_movement_gauge(model: Model, gauge: MovementGauge) -> None:
    """Name a node's movement from another."""
    origin = model.tag(gauge.origin) if gauge.origin else None
    model.handles.append((gauge.path, Displacement(model.tag(gauge.node), gauge.angle, "movement", origin)))


def add_reaction_gauge(model: Model, gauge: ReactionGauge) -> None:
    """Name the summed reaction of those of the gauge's nodes that this model holds."""
    held = [model.tags[node] for node in gauge.nodes if model.tags.get(node) in model.fixed]
    model.handles.append((gauge.path, Reaction(tuple(held), gauge.angle)))
