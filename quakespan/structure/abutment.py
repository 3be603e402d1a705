"""An abutment: its seat and backfill, and whatever foundation and embankment stand between those and the ground."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Abutment
from quakespan.bridge.seats import Seat
from quakespan.mechanics.contact import ContactLaw, contact
from quakespan.mechanics.embankment import embankment_spring
from quakespan.structure.attachments import Mass, MovementGauge, ReactionGauge, Restraint
from quakespan.structure.contacts import edge_node
from quakespan.structure.links import LONGITUDINAL, PITCH, ROLL, TRANSVERSE, VERTICAL, YAW, FoundationLink, Gap, Spring
from quakespan.structure.members import Node
from quakespan.structure.names import seat_group, support_group
from quakespan.structure.seat import add_linear_restraint, add_seat
from quakespan.structure.shapes.abutment import draw_abutment
from quakespan.structure.structure import SeatNodes, Structure, SupportLine


def add_abutment(structure: Structure, bridge: Bridge, abutment: Abutment, seat: Seat, line: SupportLine) -> None:
    """Add an abutment, all of whose parts act at the deck's centroid."""
    name, place = abutment.name, line.place
    (deck,) = line.deck_nodes
    structure.begin(f"{name}: seat, backfill and foundation", name)
    line.holds_deck = _holds_deck(abutment, seat)
    ground = structure.add(deck.beside(f"{name}, ground", "ground", place))
    fill = _add_embankment(structure, abutment, ground)
    body = fill
    if abutment.foundation != "fixed":
        body = deck if abutment.connection == "integral" else ground.beside(f"{name}, body", "abutment")
        structure.add(
            FoundationLink(
                name=f"{name}, foundation",
                lower=fill,
                upper=body,
                angle=place.angle,
                support=abutment,
                column=None,
                soil=getattr(abutment.foundation, "soil", None),
                ground=ground,
            )
        )
    structure.add_shape(partial(draw_abutment, abutment=abutment, seat=seat, body=body))
    if body is deck:
        structure.seats[seat.name] = SeatNodes(None, deck, place.angle)
        structure.add(MovementGauge(support_group(name), deck, place.angle, None))
    else:
        add_seat(structure, bridge, seat, body, deck, deck.place.angle)
    add_linear_restraint(structure, bridge, seat, "longitudinal", SeatNodes(fill, deck, place.angle))
    behind_wall = _add_backfill(structure, bridge, seat, fill, line)
    held = dict.fromkeys((ground, fill, *behind_wall, deck))
    structure.add(ReactionGauge(support_group(name), tuple(held), place.angle))


def _holds_deck(abutment: Abutment, seat: Seat) -> bool:
    """Tell whether it ties the deck to the ground, longitudinally, by nothing that can yield."""
    restraint, bearings = abutment.restraint("longitudinal"), abutment.bearings
    tied = (
        restraint == "fixed"
        or isinstance(restraint, float)
        or (bearings is not None and bearings.holds("longitudinal") and not bearings.strength)
    )
    stays_elastic = abutment.foundation == "fixed" or getattr(abutment.foundation, "type", "") == "springs"
    return (tied or seat.is_locked("longitudinal") or abutment.connection == "integral") and stays_elastic


def _add_embankment(structure: Structure, abutment: Abutment, ground: Node) -> Node:
    """Add the approach fill as a spring and a mass, and return its node. Without one, return the ground."""
    if abutment.embankment is None:
        return ground
    stiffness, mass = embankment_spring(abutment.embankment)
    fill = ground.beside(f"{abutment.name}, embankment", "embankment")
    in_plan = dict.fromkeys((LONGITUDINAL, TRANSVERSE), stiffness)
    spring = structure.add(Spring(role="embankment", name=fill.name, lower=ground, upper=fill, stiffness=in_plan))
    if (damping := abutment.embankment.damping) is None:
        spring.damped = True
    else:
        spring.viscosity = 2 * damping * math.sqrt(stiffness * mass)
    structure.add(Restraint(fill, (VERTICAL, ROLL, PITCH, YAW)))
    structure.add(Mass(fill, mass))
    return fill


def _add_backfill(structure: Structure, bridge: Bridge, seat: Seat, fill: Node, line: SupportLine) -> list[Node]:
    """Add the soil behind the backwall, which bears on the embankment. Return the nodes on its far side."""
    if (wall := contact(bridge, seat, "longitudinal")) is None:
        return []
    (deck,) = line.deck_nodes
    (span,) = bridge.spans_at(seat.support)

    def add(name: str, law: ContactLaw, soil: Node, wall_node: Node) -> Node:
        structure.add(
            Gap(
                role="backfill",
                name=f"the {name} at {seat.name}",
                lower=soil,
                upper=wall_node,
                angle=line.place.angle,
                path=f"{seat_group(seat)}/springs/{name}",
                dof=LONGITUDINAL,
                law=law,
                side=1 if seat.index else -1,
            )
        )
        return soil

    if not seat.skew:
        return [add("backfill", wall, fill, deck)]
    # A skewed deck turns as it meets the wall, so each half of the wall has its own spring.
    half = replace(wall, stiffness=wall.stiffness / 2, strength=wall.strength / 2)
    far_side = []
    for name, side in (("left", 1), ("right", -1)):
        place = line.place.shifted(left=side * span.width / 4 / math.cos(seat.skew))
        if fill.role == "ground":
            soil = fill.beside(f"{seat.name}, soil", "ground", place)
        else:
            soil = edge_node(fill, place, span)
        far_side.append(add(f"{name} backfill", half, soil, edge_node(deck, place, span)))
    return far_side
