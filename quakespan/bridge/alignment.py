"""The road's alignment: where the deck's axis runs, and how each support is turned."""

import math
from itertools import accumulate

from quakespan.bridge.description import Bridge
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.place import Place
from quakespan.bridge.spans import Span


def along_span(start: Place, span: Span, distance: float) -> Place:
    """Give the deck's centroid a distance in plan along a span from its start, on its curve, grade and haunches."""
    turn = distance * span.curvature
    chord = 2 * math.sin(turn / 2) / span.curvature if turn else distance
    rise = distance * span.grade + span.centroid_rise(distance)
    return start.turned(turn / 2).shifted(chord, up=rise).turned(turn / 2)


@once_per_bridge
def alignment(bridge: Bridge) -> list[Place]:
    """List the place of the deck's centroid over each support. x runs from the first support to the last."""

    def walk(heading: float) -> list[Place]:
        origin = Place(0.0, 0.0, 0.0, heading)
        return list(accumulate(bridge.spans, lambda at, span: along_span(at, span, span.length), initial=origin))

    end = walk(0.0)[-1]
    return walk(-math.atan2(end.y, end.x) if end.y else 0.0)


@once_per_bridge
def support_axes(bridge: Bridge) -> dict[str, float]:
    """Give, by name, the angle from x to each support's own longitudinal axis, which is square to its line."""
    return {s.name: place.angle + s.skew for s, place in zip(bridge.supports, alignment(bridge), strict=True)}
