"""Laying out a whole bridge, a lone pier, or one bent by itself."""

from dataclasses import dataclass
from functools import partial

from quakespan.bridge.alignment import alignment
from quakespan.bridge.caps import is_eccentric
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import deck_holds_cap, held_ends, stations
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.place import Place
from quakespan.bridge.seats import joints, seats
from quakespan.structure.abutment import add_abutment
from quakespan.structure.added_masses import add_bent_masses
from quakespan.structure.attachments import DisplacementGauge, Restraint, Weight
from quakespan.structure.bent import add_bent, carry_deck, join_to_deck, measure_bent_at
from quakespan.structure.clamps import add_clamps
from quakespan.structure.deck import add_deck
from quakespan.structure.flexible_cap import seat_node
from quakespan.structure.joint import add_joint
from quakespan.structure.link_slab import add_link_slabs
from quakespan.structure.links import LONGITUDINAL, PITCH, ROLL, TRANSVERSE, YAW
from quakespan.structure.members import Beam
from quakespan.structure.names import deck_groups
from quakespan.structure.seat import add_seat
from quakespan.structure.shapes.bent import draw_pier_weight
from quakespan.structure.structure import Structure, SupportLine


@once_per_bridge
def lay_out(bridge: Bridge) -> Structure:
    """Lay out a description: the deck, then each support, then the joints."""
    if bridge.deck is None:
        return _lone_pier(bridge)
    structure = Structure()
    deck = add_deck(structure, bridge)
    for index, support in enumerate(bridge.supports):
        line = structure.supports[support.name] = SupportLine(
            name=support.name,
            station=stations(bridge)[index],
            place=alignment(bridge)[index].turned(support.skew),
            deck_nodes=deck.over_supports[index],
        )
        own_seats = [seat for seat in seats(bridge) if seat.support is support and seat.kind != "hinge"]
        if isinstance(support, Abutment):
            add_abutment(structure, bridge, support, own_seats[0], line)
        elif own_seats:
            carry_deck(structure, bridge, own_seats, line, add_bent(structure, bridge, support, line))
        else:
            join_to_deck(structure, bridge, support, line, add_bent(structure, bridge, support, line))
        _add_deck_gauges(structure, line, support)
    for joint in joints(bridge):
        seat = joint.seat
        behind, ahead = deck.at_hinges[seat.name] if seat.kind == "hinge" else deck.over_supports[seat.index]
        add_joint(structure, bridge, joint, behind, ahead)
        if seat.kind == "hinge":
            add_seat(structure, bridge, seat, behind, ahead, ahead.place.angle)
    add_link_slabs(structure, bridge)
    add_clamps(structure, bridge)
    add_bent_masses(structure, bridge)
    return structure


def _add_deck_gauges(structure: Structure, line: SupportLine, support: Abutment | Bent) -> None:
    """Store the deck's displacement over a support, in the support's axes and, at a skew, in the road's."""
    for node, path in zip(line.deck_nodes, deck_groups(support), strict=False):
        structure.add(DisplacementGauge(path, node, line.place.angle))
        if support.skew:
            structure.add(DisplacementGauge(f"{path}/road", node, line.place.angle - support.skew))


def _start_with_bent(bent: Bent, angle: float) -> tuple[Structure, SupportLine]:
    line = SupportLine(name=bent.name, station=0.0, place=Place(0.0, 0.0, 0.0, angle), deck_nodes=[])
    return Structure(supports={bent.name: line}), line


def _lone_pier(bridge: Bridge) -> Structure:
    """Lay out a pier with no deck. Its weight acts on its cap, or on its bearings if it has them."""
    (pier,) = bridge.bents
    structure, line = _start_with_bent(pier, pier.skew)
    carrier = cap_top = add_bent(structure, bridge, pier, line)
    for seat in seats(bridge):
        carrier = cap_top.beside(f"{pier.name}, weight", "deck")
        add_seat(structure, bridge, seat, cap_top, carrier, pier.skew)
    measure_bent_at(structure, line, cap_top)
    structure.add(Weight(carrier, pier.weight or 0.0))
    structure.add_shape(partial(draw_pier_weight, pier=pier, carrier=carrier))
    structure.deck_nodes = line.deck_nodes = [carrier]
    _add_deck_gauges(structure, line, pier)
    add_bent_masses(structure, bridge)
    return structure


@dataclass(frozen=True)
class DeckActions:
    """What the deck's dead load does to a bent's head in the bent's own plane, besides pressing it down."""

    side_force: float = 0.0  # to the left
    roll_moment: float = 0.0  # about the bent's longitudinal axis
    # The offset of each separate bearing on a flexible cap, with its share of the load. `roll_moment` leaves these out.
    bearing_shares: tuple[tuple[float, float], ...] = ()


def lay_out_bent_alone(bridge: Bridge, bent: Bent, direction: Direction, load: float, deck: DeckActions) -> Structure:
    """Lay out one bent in its own axes, held in the plane of a push, with `load` on all its column tops together.

    A deck that frames it is taken as rigid. On bearings, it ends at the top of its cap.
    """
    structure, line = _start_with_bent(bent, 0.0)
    cap_top = add_bent(structure, bridge, bent, line)
    in_bridge = lay_out(bridge).supports[bent.name].cap
    assert in_bridge is not None and line.cap is not None
    for offset, ahead in in_bridge.seat_nodes:  # so that it has the same nodes, in the same order, as in the bridge
        seat_node(structure, bridge, line, offset, ahead)
    if bridge.deck and not (bent.on_bearings or bent.joint):
        line.deck_nodes = [cap_top.beside(f"{bent.name}, deck centroid", "deck", line.place)]
        join_to_deck(structure, bridge, bent, line, cap_top)
    else:
        measure_bent_at(structure, line, cap_top)
    assert line.head is not None
    carried = load - _own_weight_on_columns(structure, line)
    for offset, share in deck.bearing_shares:
        structure.add(Weight(line.cap.nearest(offset), share * carried))
    structure.add(Weight(line.head, 0.0 if deck.bearing_shares else carried, deck.side_force, deck.roll_moment))
    held = _held_alone(bridge, bent, direction, is_rolled=deck != DeckActions())
    structure.add(Restraint(line.head, tuple(held)))
    return structure


def _own_weight_on_columns(structure: Structure, line: SupportLine) -> float:
    """Give what a bent's own parts put on its column tops: its cap, and the upper half of a wall that reaches that."""
    level = line.columns[0].end.place.z - 1e-6
    on_nodes = sum(each.weight for each in structure.parts(Weight) if each.node.place.z > level)
    caps = (beam for beam in structure.parts(Beam) if beam.role == "cap")
    return on_nodes + sum(segment.weight for beam in caps for segment in beam.segments)


def _held_alone(bridge: Bridge, bent: Bent, direction: Direction, *, is_rolled: bool) -> list[int]:
    """List the degrees of freedom in which the head of a bent alone is held.

    Pushed longitudinally, a bent that the dead load rolls is left free in its own plane, so that its columns carry
    that moment. An eccentric bent twists in plan, unless it is built into the deck or pinned to it.
    """
    is_joined = bridge.deck is not None and not (bent.on_bearings or bent.joint)
    is_propped = bent.columns.heads[0] == "pinned" or "top" in held_ends(bridge, bent, "transverse")
    leans_on_deck = bridge.deck is not None and bent.columns.count == 1 and is_propped
    if direction == "transverse":
        return [LONGITUDINAL, PITCH, YAW, ROLL] if leans_on_deck else [LONGITUDINAL, PITCH, YAW]
    held = [PITCH] if deck_holds_cap(bridge, bent) or is_joined else []
    if leans_on_deck or not is_eccentric(bent):
        held.append(TRANSVERSE)
    if leans_on_deck or not (is_eccentric(bent) or is_rolled):
        held.append(ROLL)
    if is_joined or not is_eccentric(bent):
        held.append(YAW)
    return held
