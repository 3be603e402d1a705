"""The deck: an elastic spine along its centroid, broken at its joints."""

import math
from dataclasses import dataclass, field
from functools import partial

from quakespan.bridge.alignment import alignment, along_span
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.spans import Span
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.structure.members import Beam, BeamSection, BeamSegment, EndForces, Node
from quakespan.structure.shapes.deck import draw_span
from quakespan.structure.structure import Structure

_SEGMENTS_IN_SPAN = {"draft": 4, "standard": 4, "fine": 8}
_LARGEST_TURN = math.radians(3.5)  # of one segment on a curve


@dataclass
class DeckNodes:
    """The nodes of the deck that other parts join."""

    over_supports: list[list[Node]] = field(default_factory=list)  # one at each support, or two at a joint
    at_hinges: dict[int, list[Node]] = field(default_factory=dict)  # behind and ahead, by the index of the span


def add_deck(structure: Structure, bridge: Bridge) -> DeckNodes:
    """Add each span as a beam, or as two where it has a hinge."""
    structure.begin("Deck")
    first = Node(f"deck at {bridge.supports[0].name}", "deck", alignment(bridge)[0], 0.0)
    nodes = DeckNodes([[first]])
    for index, span in enumerate(bridge.spans):
        start = nodes.over_supports[-1][-1]
        beams = [_add_beam(structure, bridge, index, start, (0.0, span.hinge.at if span.hinge else span.length))]
        if span.hinge:
            behind = beams[0].end
            ahead = behind.beside(f"deck past the hinge of span {index + 1}", "deck")
            nodes.at_hinges[index] = [behind, ahead]
            beams.append(_add_beam(structure, bridge, index, ahead, (span.hinge.at, span.length)))
        end, support = beams[-1].end, bridge.supports[index + 1]
        beams[0].start_forces = EndForces(f"spans/{index + 1}/start", start.place.angle)
        beams[-1].end_forces = EndForces(f"spans/{index + 1}/end", end.place.angle)
        nodes.over_supports.append([end])
        if isinstance(support, Bent) and support.joint:
            nodes.over_supports[-1].append(end.beside(f"deck past {support.name}", "deck"))
    structure.deck_nodes = [node for frame in structure.deck_frames for node in frame]
    return nodes


def _add_beam(structure: Structure, bridge: Bridge, index: int, start: Node, stretch: tuple[float, float]) -> Beam:
    """Add the part of a span that lies between two distances along it."""
    near, far = stretch
    span, places = bridge.spans[index], alignment(bridge)
    for_the_curve = math.ceil(abs(span.length * span.curvature) / _LARGEST_TURN - 1e-9)
    in_whole_span = max(_SEGMENTS_IN_SPAN[bridge.model.accuracy], for_the_curve)
    count = math.ceil(in_whole_span * (far - near) / span.length - 1e-6)
    nodes = [start]
    for step in range(1, count + 1):
        distance = near + (far - near) * step / count
        if far == span.length and step == count:
            where, place = bridge.supports[index + 1].name, places[index + 1]
        else:
            where = f"{distance / span.length:.2f} of span {index + 1}"
            place = along_span(places[index], span, distance)
        nodes.append(Node(f"deck at {where}", "deck", place, index + distance / span.length))
    segment = _segment(span, span.weight * (far - near) / count, with_roll_mass=bridge.model.deck_roll_mass)
    name = f"Span {index + 1}, past its hinge" if near else f"Span {index + 1}"
    beam = structure.add(Beam(role="deck", name=name, nodes=nodes, segments=[segment] * count))
    structure.add_shape(partial(draw_span, beam=beam, index=index, stretch=stretch))
    return beam


def _segment(span: Span, weight: float, *, with_roll_mass: bool) -> BeamSegment:
    properties = span.properties
    section = BeamSection(
        properties.area,
        span.modulus,
        span.modulus * SHEAR_OVER_ELASTIC,
        properties.j,
        properties.i_vertical,
        properties.i_lateral,
    )
    gyration_squared = (properties.i_vertical + properties.i_lateral) / properties.area if with_roll_mass else 0.0
    return BeamSegment(section, weight, gyration_squared)
