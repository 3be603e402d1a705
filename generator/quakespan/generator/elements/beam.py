"""An elastic beam: a span, a cap, a strut, or a rigid offset."""

import math
from itertools import pairwise

from quakespan.generator.handles import MemberEnd
from quakespan.generator.model import Model
from quakespan.structure.members import Beam, Node


def add_beam(model: Model, beam: Beam) -> None:
    """Add one elastic element for each of a beam's segments, with its weight."""
    elements: list[int] = []
    for (start, end), segment in zip(pairwise(beam.nodes), beam.segments, strict=True):
        transformation = _transformation(model, beam, start, end)
        ends = model.tag(start), model.tag(end)
        release = () if elements else _releases(beam)
        properties = vars(segment.section).values()
        comment = "" if beam.role == "deck" else beam.name  # a deck's element is known by the node that it runs to
        elements.append(
            model.member("elasticBeamColumn", *ends, *properties, transformation, *release, comment=comment)
        )
        if segment.weight:
            model.add_member_weight(elements[-1], *ends, segment.weight, segment.roll_gyration_squared, beam.local_z)
    if beam.start_forces:
        model.handles.append((beam.start_forces.path, MemberEnd(elements[0], 0, 0, beam.start_forces.angle)))
    if beam.end_forces:
        model.handles.append((beam.end_forces.path, MemberEnd(elements[-1], 1, 0, beam.end_forces.angle)))


def _releases(beam: Beam) -> tuple[str | int, ...]:
    if not beam.pinned_at_start:
        return ()
    return ("-releasey", 1, "-releasez", 1) if beam.ball_jointed else ("-releasey", 1)


def _transformation(model: Model, beam: Beam, start: Node, end: Node) -> int:
    first, last = start.place, end.place
    if math.dist((first.x, first.y, first.z), (last.x, last.y, last.z)) < beam.neighbour_length / 50:
        # So short an element would ruin the equations' conditioning. It overshoots, and comes back on a rigid offset.
        offsets = (0.0, 0.0, 0.0, 0.0, 0.0, beam.neighbour_length / 10)
        return model.shared("geomTransf", "Linear", *beam.local_z, "-jntOffset", *offsets)
    return model.shared("geomTransf", "PDelta" if beam.p_delta else "Linear", *beam.local_z)
