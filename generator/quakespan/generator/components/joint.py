"""A joint in the deck: contact at both edges, and restrainers."""

import math

from quakespan.archive.layout import joint_group
from quakespan.bridge.seats import DeckJoint
from quakespan.generator.components.contacts import add_gap, add_restrainers, add_spring, edge_node
from quakespan.generator.handles import Displacement
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.contact import Contact, pounding, restrainer
from quakespan.mechanics.devices import DeadLoadState


def add_joint(
    model: Model, dead_load: DeadLoadState, joint: DeckJoint, options: ModelOptions, behind: int, ahead: int
) -> None:
    """The contact is elastic and square to the joint's line, so a skewed deck turns as it pounds."""
    model.begin(f"{joint.name}: contact")
    group, place, skew = joint_group(joint), model.places[ahead], joint.seat.skew
    model.handles.append((group, Displacement(ahead, place.angle, "movement", behind)))
    if joint.keys.restrainers and not options.closed:
        add_restrainers(
            model, group, restrainer(joint.keys.restrainers), options, joint.name, behind, ahead, place.angle, 1
        )
    if not (options.fibers or options.closed):
        return
    stiffness, span = pounding(dead_load.bridge, joint)[0] / 2, dead_load.bridge.spans[joint.seat.index]
    law = Contact(joint.keys.gap, stiffness, 10 * stiffness)
    for name, side in (("left", 1), ("right", -1)):
        edge = place.turned(skew).moved(left=side * joint.width / 2 / math.cos(skew))
        ends = (edge_node(model, behind, edge, span), edge_node(model, ahead, edge, span))
        path = f"{group}/springs/{name} contact"
        if options.fibers:
            element = add_gap(model, path, f"the {name} contact at {joint.name}", ends, 0, law, -1, edge.angle)
            model.contacts[element] = rounded(joint.keys.gap)
        else:
            add_spring(model, path, *ends, 0, model.elastic(stiffness), edge.angle)
