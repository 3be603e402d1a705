"""A joint in the deck: contact at both edges, and restrainers."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import DeckJoint
from quakespan.mechanics.contact import ContactLaw, pounding
from quakespan.mechanics.offsets import run_gap, run_slack
from quakespan.structure.attachments import MovementGauge
from quakespan.structure.contacts import edge_node, restrainer_links
from quakespan.structure.links import LONGITUDINAL, Gap
from quakespan.structure.members import Node
from quakespan.structure.names import joint_group
from quakespan.structure.shapes.seat import draw_joint
from quakespan.structure.structure import SeatNodes, Structure

_NEVER_YIELDS = 10.0  # m: the overlap at which the contact would yield


def add_joint(structure: Structure, bridge: Bridge, joint: DeckJoint, behind: Node, ahead: Node) -> None:
    """Add a joint. Its contact is elastic and square to its line, so that a skewed deck turns as it pounds."""
    structure.begin(f"{joint.name}: contact", joint.seat.support.name)
    structure.add_shape(partial(draw_joint, joint=joint, behind=behind))
    group, place, skew = joint_group(joint), ahead.place, joint.seat.skew
    structure.add(MovementGauge(group, ahead, place.angle, behind))
    if joint.keys.restrainers:
        between = SeatNodes(behind, ahead, place.angle)
        cables, spring = restrainer_links(joint.keys.restrainers, joint.name, group, between, opening=1)
        cables.law = replace(cables.law, gap=run_slack(bridge, joint, cables.law.gap))
        spring.needs_open_joint = True
        structure.add(cables)
        structure.add(spring)
    stiffness = pounding(bridge, joint)[0] / 2  # of one edge
    span = bridge.spans[joint.seat.index]
    for name, side in (("left", 1), ("right", -1)):
        edge = place.turned(skew).shifted(left=side * joint.width / 2 / math.cos(skew))
        structure.add(
            Gap(
                role="contact",
                name=f"the {name} contact at {joint.name}",
                lower=edge_node(behind, edge, span),
                upper=edge_node(ahead, edge, span),
                angle=edge.angle,
                path=f"{group}/springs/{name} contact",
                dof=LONGITUDINAL,
                law=ContactLaw(run_gap(bridge, joint, joint.keys.gap), stiffness, _NEVER_YIELDS * stiffness),
                side=-1,
            )
        )
