"""Whole models, put together from components."""

import math

from quakespan.archive.layout import support_group
from quakespan.bridge.geometry import Place, deck_holds_cap, held_ends
from quakespan.bridge.keys.supports import Abutment, Bent, Direction
from quakespan.bridge.seats import joints, seats
from quakespan.generator.components.abutment import add_abutment
from quakespan.generator.components.bent import BentBuilder
from quakespan.generator.components.deck import add_deck
from quakespan.generator.components.joint import add_joint
from quakespan.generator.components.seat import add_seat
from quakespan.generator.handles import Displacement
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.devices import DeadLoadState


def bridge_model(dead_load: DeadLoadState, options: ModelOptions) -> Model:
    bridge, model = dead_load.bridge, Model()
    if bridge.deck is None:
        return _lone_pier(dead_load, options)
    deck, every_seat = add_deck(model, bridge), seats(bridge)
    for support, nodes in zip(bridge.supports, deck.over, strict=True):
        model.station = model.stations[nodes[0]]
        own = [seat for seat in every_seat if seat.support is support and seat.kind != "hinge"]
        place = model.places[nodes[0]].turned(support.skew)
        if isinstance(support, Abutment):
            add_abutment(model, dead_load, support, own[0], options, nodes[0])
        elif own:
            BentBuilder(model, dead_load, support, options, place).carry(own, nodes)
        else:
            BentBuilder(model, dead_load, support, options, place).join(nodes[0])
        _name_support(model, support, nodes, place.angle)
    for joint in joints(bridge):
        seat = joint.seat
        behind, ahead = deck.hinges[seat.index] if seat.kind == "hinge" else deck.over[seat.index]
        model.station = model.stations[ahead]
        add_joint(model, dead_load, joint, options, behind, ahead)
        if seat.kind == "hinge":
            add_seat(model, dead_load, seat, options, behind, ahead, model.places[ahead].angle)
    return model


def _lone_pier(dead_load: DeadLoadState, options: ModelOptions) -> Model:
    """On bearings, its weight rests on them."""
    model, (pier,) = Model(), dead_load.bridge.bents
    builder = BentBuilder(model, dead_load, pier, options, Place(0.0, 0.0, 0.0, pier.skew))
    top = builder.cap_top
    for seat in seats(dead_load.bridge):
        top = model.node(f"{pier.name}, weight", model.places[top])
        add_seat(model, dead_load, seat, options, builder.cap_top, top, pier.skew)
    builder.measure_at(builder.cap_top)
    model.add_weight(top, pier.weight or 0.0)
    model.deck_nodes = [top]
    _name_support(model, pier, [top], pier.skew)
    return model


def _name_support(model: Model, support: Abutment | Bent, nodes: list[int], angle: float) -> None:
    group = support_group(support.name)
    model.supports[support.name] = {"nodes": nodes, "axis": [rounded(math.cos(angle)), rounded(math.sin(angle))]}
    for node, part in zip(nodes, ("", "/ahead"), strict=False):
        model.handles.append((group + part, Displacement(node, angle)))
        if support.skew:
            model.handles.append((f"{group}{part}/road", Displacement(node, angle - support.skew)))


def bent_model(dead_load: DeadLoadState, bent: Bent, options: ModelOptions, direction: Direction) -> Model:
    """One bent in its own axes, under its dead load, and held in the plane of the push.

    A deck that frames it is taken as rigid. On bearings, it ends at the top of its cap.
    """
    bridge, model, origin = dead_load.bridge, Model(), Place(0.0, 0.0, 0.0, 0.0)
    builder = BentBuilder(model, dead_load, bent, options, origin)
    if bridge.deck and not (bent.on_bearings or bent.joint):
        builder.join(model.node(f"{bent.name}, deck centroid", origin))
    else:
        builder.measure_at(builder.cap_top)
    head = model.heads[bent.name]
    model.add_weight(
        head, dead_load.columns[bent.name].axial_load * bent.columns.count - (bent.cap.weight if bent.cap else 0.0)
    )
    if direction == "longitudinal":
        held_by_deck = deck_holds_cap(bridge, bent) or head != builder.cap_top
        model.fix(head, (1, 3, 5, 4) if held_by_deck else (1, 3, 5))
    else:
        leans = bent.columns.head == "pinned" or "top" in held_ends(bridge, bent, direction)
        model.fix(head, (0, 4, 5, 3) if bridge.deck and bent.columns.count == 1 and leans else (0, 4, 5))
    return model
