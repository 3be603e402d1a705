"""An abutment: its seat and backfill, and whatever foundation and embankment stand between that and the ground."""

import math

from quakespan.archive.layout import seat_group, support_group
from quakespan.bridge.geometry import tributary_weight
from quakespan.bridge.keys.supports import Abutment, Direction
from quakespan.bridge.seats import Seat
from quakespan.generator.components.contacts import add_gap, add_spring, edge_node
from quakespan.generator.components.foundation import add_springs
from quakespan.generator.components.seat import add_seat, spring_stiffness
from quakespan.generator.handles import Displacement, Reaction
from quakespan.generator.model import FIRST_HIDDEN, Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.contact import Contact, contact
from quakespan.mechanics.devices import DeadLoadState
from quakespan.mechanics.foundation import embankment_spring


def add_abutment(
    model: Model, dead_load: DeadLoadState, abutment: Abutment, seat: Seat, options: ModelOptions, deck: int
) -> None:
    """All its parts act at the deck's centroid."""
    model.begin(f"{abutment.name}: seat, backfill and foundation")
    heading = model.places[deck].angle
    place = model.places[deck].turned(abutment.skew)
    soil = model.ground(f"{abutment.name}, ground", place)
    held = [soil]
    if abutment.embankment:
        stiffness, mass = embankment_spring(abutment.embankment)
        soil = model.node(f"{abutment.name}, embankment", place)
        model.link(
            held[0], soil, dict.fromkeys((0, 1), model.elastic(stiffness)), 0.0, damped=True, comment="embankment"
        )
        model.fix(soil, (2, 3, 4, 5))
        model.add_mass(soil, mass)
        model.embankments.append(soil)
        held.append(soil)

    body = soil
    if abutment.foundation != "fixed":
        body = deck if abutment.connection == "integral" else model.node(f"{abutment.name}, body", place)
        load = dead_load.seat_loads.get(seat.name, tributary_weight(dead_load.bridge, abutment))
        add_springs(model, dead_load, abutment, options, body, place.angle, load, soil)
        if name := getattr(abutment.foundation, "soil", None):
            model.in_soil.append((held[0], name, 0.0))
    if body != deck:
        add_seat(model, dead_load, seat, options, body, deck, heading)
    else:
        model.seats[seat.name] = (None, deck, place.angle)
        model.handles.append((support_group(abutment.name), Displacement(deck, place.angle, "movement")))
    held += _add_backfill(model, dead_load, seat, options, soil, deck, heading)
    model.handles.append(
        (support_group(abutment.name), Reaction((*held, *([deck] if deck in model.fixed else [])), place.angle))
    )


def _add_backfill(
    model: Model, dead_load: DeadLoadState, seat: Seat, options: ModelOptions, soil: int, deck: int, heading: float
) -> list[int]:
    """An abutment's longitudinal spring or backfill, which bears on the embankment. Returns any ground that it adds."""
    direction: Direction = "longitudinal"
    bridge, group, line = dead_load.bridge, f"{seat_group(seat)}/springs", heading + seat.skew
    wall = contact(bridge, seat, direction)
    if stiffness := spring_stiffness(bridge, seat, direction, options):
        add_spring(model, f"{group}/{direction}", soil, deck, 0, model.elastic(stiffness), line, damped=not wall)
    if not (wall and options.fibers):
        return []
    outward, (span,) = 1 if seat.index else -1, bridge.spans_at(seat.support)
    if not seat.skew:
        add_gap(model, f"{group}/backfill", f"the backfill at {seat.name}", (soil, deck), 0, wall, outward, line)
        return []
    # A skewed deck turns as it meets the wall, so each half of the wall has its own spring.
    half, added = Contact(wall.gap, wall.stiffness / 2, wall.strength / 2), []
    for name, side in (("left", 1), ("right", -1)):
        place = model.places[deck].turned(seat.skew).moved(left=side * span.width / 4 / math.cos(seat.skew))
        behind = (
            model.ground(f"{seat.name}, soil", place) if soil >= FIRST_HIDDEN else edge_node(model, soil, place, span)
        )
        added += [behind] * (soil >= FIRST_HIDDEN)
        nodes = (behind, edge_node(model, deck, place, span))
        add_gap(model, f"{group}/{name} backfill", f"the {name} backfill at {seat.name}", nodes, 0, half, outward, line)
    return added
