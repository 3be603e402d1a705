"""The deck: an elastic spine at its centroid, broken at its joints."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import alignment, along_span
from quakespan.bridge.keys.supports import Bent
from quakespan.generator.handles import MemberEnd
from quakespan.generator.model import Model
from quakespan.generator.options import FINENESS
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC

_LARGEST_TURN = math.radians(3.5)  # of one element on a curve


@dataclass
class DeckNodes:
    over: list[list[int]] = field(default_factory=list)  # each support: one node, or two at a joint
    hinges: dict[int, tuple[int, int]] = field(default_factory=dict)  # by span


def add_deck(model: Model, bridge: Bridge) -> DeckNodes:
    model.begin("Deck: A, E, G, J, I for vertical bending, I for bending in plan")
    transformation, places = model.shared("geomTransf", "Linear", 0.0, 0.0, 1.0), alignment(bridge)
    nodes = DeckNodes([[model.node(f"deck at {bridge.supports[0].name}", places[0])]])
    for index, span in enumerate(bridge.spans):
        section, support = span.properties, bridge.supports[index + 1]
        beam = (
            section.area,
            span.modulus,
            span.modulus * SHEAR_OVER_ELASTIC,
            section.j,
            section.i_vertical,
            section.i_lateral,
        )
        gyration = (section.i_vertical + section.i_lateral) / section.area if bridge.model.deck_roll_mass else 0.0
        for_the_curve = math.ceil(abs(span.length * span.curvature) / _LARGEST_TURN - 1e-9)
        count = max(FINENESS[bridge.model.accuracy].deck_elements, for_the_curve)
        start, elements = nodes.over[-1][-1], []
        for near, far in pairwise([0.0, *([span.hinge.at] if span.hinge else []), span.length]):
            if near:
                nodes.hinges[index] = (
                    start,
                    start := model.node(f"deck past the hinge of span {index + 1}", model.places[start]),
                )
            parts = math.ceil(count * (far - near) / span.length - 1e-6)
            for part in range(1, parts + 1):
                distance = near + (far - near) * part / parts
                at_support = far == span.length and part == parts
                label = support.name if at_support else f"{distance / span.length:.2f} of span {index + 1}"
                model.station = index + distance / span.length
                end = model.node(
                    f"deck at {label}", places[index + 1] if at_support else along_span(places[index], span, distance)
                )
                elements.append(model.member("elasticBeamColumn", start, end, *beam, transformation))
                model.add_member_weight(elements[-1], start, end, span.weight * (far - near) / parts, gyration)
                start = end
        nodes.over.append([start])
        if isinstance(support, Bent) and support.joint:
            nodes.over[-1].append(model.node(f"deck past {support.name}", places[index + 1]))
        model.handles.append((f"spans/{index + 1}/start", MemberEnd(elements[0], 0, 0, places[index].angle)))
        model.handles.append((f"spans/{index + 1}/end", MemberEnd(elements[-1], 1, 0, places[index + 1].angle)))
    model.deck_nodes = model.shown
    return nodes
