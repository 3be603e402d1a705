"""Restraints, masses and gauges, which act on single nodes."""

from quakespan.generator.handles import Displacement, Reaction, RestraintForce
from quakespan.generator.model import Model
from quakespan.structure.attachments import DisplacementGauge, Mass, MovementGauge, ReactionGauge, Restraint, Weight


def add_restraint(model: Model, restraint: Restraint) -> None:
    """Hold some of a node's degrees of freedom."""
    node = model.tag(restraint.node)
    model.fix(node, restraint.dofs)
    if restraint.path:
        model.handles.append((restraint.path, RestraintForce(node, restraint.dofs[0])))


def add_weight(model: Model, weight: Weight) -> None:
    """Add a dead load on a node, with its mass."""
    model.add_weight(model.tag(weight.node), weight.weight)


def add_mass(model: Model, mass: Mass) -> None:
    """Add a mass that brings no dead load."""
    model.add_mass(model.tag(mass.node), mass.mass)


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
