"""The deck: an elastic spine along its centroid, broken at its joints."""

import math
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from quakespan.bridge.alignment import alignment, along_span
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.masses import MASS_DIRECTIONS, dead_weight
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, hinge_seats
from quakespan.bridge.spans import Span
from quakespan.inputs.units import GRAVITY
from quakespan.structure.attachments import DisplacementGauge, Mass
from quakespan.structure.members import VERTICAL, Beam, BeamSection, BeamSegment, EndForces, Node, Vector
from quakespan.structure.names import seat_group
from quakespan.structure.shapes.deck import draw_span
from quakespan.structure.structure import Structure

_SEGMENTS_IN_SPAN = {"draft": 4, "standard": 4, "fine": 8}
_SEGMENTS_IN_VARYING_SPAN = {"draft": 12, "standard": 20, "fine": 32}
_SEGMENTS_IN_SUSPENDED_SPAN = 4  # at least, since it vibrates by itself
_LARGEST_TURN = math.radians(3.5)  # of one segment on a curve


@dataclass
class DeckNodes:
    """The nodes of the deck that other parts join."""

    over_supports: list[list[Node]] = field(default_factory=list)  # one at each support, or two at a joint
    at_hinges: dict[str, list[Node]] = field(default_factory=dict)  # behind and ahead, by the seat's name


def add_deck(structure: Structure, bridge: Bridge) -> DeckNodes:
    """Add each span as a beam, or as one between each two of its supports and hinges."""
    structure.begin("Deck")
    first = Node(f"deck at {bridge.supports[0].name}", "deck", alignment(bridge)[0], 0.0)
    nodes = DeckNodes([[first]])
    for index, span in enumerate(bridge.spans):
        start = nodes.over_supports[-1][-1]
        first_stretch, *stretches = pairwise([0.0, *(hinge.at for hinge in span.hinges), span.length])
        beams = _add_stretch(structure, bridge, index, start, first_stretch)
        for seat, stretch in zip(hinge_seats(bridge, index), stretches, strict=True):
            behind = beams[-1].end
            ahead = behind.beside(f"deck past {_hinge_words(seat)}", "deck")
            nodes.at_hinges[seat.name] = [behind, ahead]
            beams += _add_stretch(structure, bridge, index, ahead, stretch)
            if stretch[1] < span.length:  # no support stores the displacement of a suspended span
                structure.add(DisplacementGauge(f"{seat_group(seat)}/suspended/start", ahead, ahead.place.angle))
                last = beams[-1].end
                structure.add(DisplacementGauge(f"{seat_group(seat)}/suspended/end", last, last.place.angle))
        end, support = beams[-1].end, bridge.supports[index + 1]
        beams[0].start_forces = EndForces(f"spans/{index + 1}/start", start.place.angle)
        beams[-1].end_forces = EndForces(f"spans/{index + 1}/end", end.place.angle)
        nodes.over_supports.append([end])
        if isinstance(support, Bent) and support.joint:
            nodes.over_supports[-1].append(end.beside(f"deck past {support.name}", "deck"))
    structure.deck_nodes = [node for frame in structure.deck_frames for node in frame]
    return nodes


def _hinge_words(seat: Seat) -> str:
    return f"hinge {seat.number} of span {seat.index + 1}" if seat.number else f"the hinge of span {seat.index + 1}"


def _add_stretch(
    structure: Structure, bridge: Bridge, index: int, start: Node, stretch: tuple[float, float]
) -> list[Beam]:
    """Add the part of a span that lies between two distances along it, and return its beams in order."""
    near, far = stretch
    span, places = bridge.spans[index], alignment(bridge)
    count = _segment_count(bridge, span, stretch)
    distances = [near + (far - near) * step / count for step in range(count + 1)]
    nodes = [start]
    for step, distance in enumerate(distances[1:], 1):
        if far == span.length and step == count:
            where, place = bridge.supports[index + 1].name, places[index + 1]
        else:
            where = f"{distance / span.length:.2f} of span {index + 1}"
            place = along_span(places[index], span, distance)
        nodes.append(Node(f"deck at {where}", "deck", place, index + distance / span.length))
    segments = [_segment(span, each, with_roll_mass=bridge.model.deck_roll_mass) for each in pairwise(distances)]
    name = _stretch_name(span, index, near)
    if span.superelevation and span.curvature:  # a beam has one tilt, and this one turns with the road
        pieces = [(list(ends), [segment]) for ends, segment in zip(pairwise(nodes), segments, strict=True)]
    else:
        pieces = [(nodes, segments)]
    beams = [
        structure.add(Beam(role="deck", name=name, nodes=own, segments=parts, local_z=_normal(span, own)))
        for own, parts in pieces
    ]
    _add_extra_masses(structure, span, nodes, (far - near) / count)
    structure.add_shape(partial(draw_span, beams=beams, index=index, stretch=stretch))
    return beams


def _stretch_name(span: Span, index: int, near: float) -> str:
    passed = sum(hinge.at <= near for hinge in span.hinges)
    if not passed:
        return f"Span {index + 1}"
    return f"Span {index + 1}, past its hinge" if len(span.hinges) == 1 else f"Span {index + 1}, past hinge {passed}"


def _segment_count(bridge: Bridge, span: Span, stretch: tuple[float, float]) -> int:
    near, far = stretch
    by_accuracy = _SEGMENTS_IN_VARYING_SPAN if span.variation else _SEGMENTS_IN_SPAN
    for_the_curve = math.ceil(abs(span.length * span.curvature) / _LARGEST_TURN - 1e-9)
    in_whole_span = max(by_accuracy[bridge.model.accuracy], for_the_curve)
    count = math.ceil(in_whole_span * (far - near) / span.length - 1e-6)
    is_suspended = near > 0 and far < span.length
    return max(count, _SEGMENTS_IN_SUSPENDED_SPAN) if is_suspended else count


def _normal(span: Span, nodes: list[Node]) -> Vector:
    """Give the direction square to the road's cross slope, for the beam through these nodes."""
    if not span.superelevation:
        return VERTICAL
    heading, tilt = (nodes[0].place.angle + nodes[-1].place.angle) / 2, math.atan(span.superelevation)
    return (-math.sin(heading) * math.sin(tilt), math.cos(heading) * math.sin(tilt), math.cos(tilt))


def _segment(span: Span, stretch: tuple[float, float], *, with_roll_mass: bool) -> BeamSegment:
    """Make the uniform segment that has the weight and the flexibility of a short stretch of a span."""
    near, far = stretch

    def stiffness(key: str) -> float:
        if span.variation is None:
            return float(getattr(span.properties, key))
        section = span.variation.section
        return (far - near) / span.variation.integral(lambda at: 1 / getattr(section(at).properties, key), near, far)

    area, vertical, lateral = stiffness("area"), stiffness("i_vertical"), stiffness("i_lateral")
    section = BeamSection(area, span.modulus, span.material.shear_modulus, stiffness("j"), vertical, lateral)
    weight = span.weight_between(near, far)
    own_share = 1 - dead_weight(span.added_mass) * (far - near) / weight  # added masses have no rotary inertia
    return BeamSegment(section, weight, own_share * (vertical + lateral) / area if with_roll_mass else 0.0)


def _add_extra_masses(structure: Structure, span: Span, nodes: list[Node], segment_length: float) -> None:
    """Lump at the nodes what the span's added masses bring in each direction, beyond the mass of their dead load."""
    along, across, up = (span.extra_weight(direction) / GRAVITY for direction in MASS_DIRECTIONS)
    if not (along or across or up):
        return
    for node in nodes:
        length = segment_length / 2 if node in (nodes[0], nodes[-1]) else segment_length
        structure.add(Mass(node, (along * length, across * length, up * length), node.place.angle))
