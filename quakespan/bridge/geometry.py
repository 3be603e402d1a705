"""Where things stand, and how each bent bends."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge


@once_per_bridge
def stations(bridge: Bridge) -> list[float]:
    """The distance to each support along the deck."""
    return [0.0, *accumulate(span.length for span in bridge.spans)]


def tributary_weight(bridge: Bridge, support: Abutment | Bent) -> float:
    return sum(span.weight * span.length / 2 for span in bridge.spans_at(support))


@once_per_bridge
def frames(bridge: Bridge) -> list[tuple[float, float]]:
    """The first and last station of each length of deck between joints."""
    at = stations(bridge)
    cuts = [x for x, support in zip(at, bridge.supports, strict=False) if isinstance(support, Bent) and support.joint]
    cuts += [x + span.hinge.at for x, span in zip(at, bridge.spans, strict=False) if span.hinge]
    ends = [0.0, *sorted(cuts), at[-1]]
    return list(pairwise(ends))


def frame_weight(bridge: Bridge, frame: tuple[float, float]) -> float:
    starts = stations(bridge)
    within = slice(max(bisect_left(starts, frame[0]) - 1, 0), bisect_right(starts, frame[1]))
    spans = zip(starts[within], bridge.spans[within], strict=False)
    return sum(span.weight * max(min(frame[1], at + span.length) - max(frame[0], at), 0.0) for at, span in spans)


def frame_supports(bridge: Bridge, frame: tuple[float, float]) -> list[Abutment | Bent]:
    at = stations(bridge)
    return bridge.supports[bisect_left(at, frame[0]) : bisect_right(at, frame[1])]


def column_offsets(bent: Bent) -> list[float]:
    """Along the bent's line, from right to left."""
    count, spacing = bent.columns.count, bent.columns.spacing or 0.0
    return [(index - (count - 1) / 2) * spacing for index in range(count)]


def cap_depth(bent: Bent) -> float:
    return bent.cap.depth if bent.cap else 0.0


def deck_depth(bridge: Bridge, bent: Bent) -> float:
    return max((span.depth for span in bridge.spans_at(bent)), default=0.0)


def deck_arm(bridge: Bridge, bent: Bent) -> float:
    """From the column tops up to the centre of the mass that they carry."""
    spans = bridge.spans_at(bent)
    return cap_depth(bent) + sum(span.properties.centroid for span in spans) / len(spans) if spans else 0.0


def deck_holds_cap(bridge: Bridge, bent: Bent) -> bool:
    """Against rotation about the bent's line."""
    lines = (bent.on_bearings, bent.joint.ahead if bent.joint else None)
    return bridge.deck is not None and (bent.monolithic or any(line and line.rotation == "fixed" for line in lines))


def held_ends(bridge: Bridge, bent: Bent, direction: Direction) -> tuple[str, ...]:
    """The column ends, `base` and `top`, that resist moment when the bent sways."""
    base = bent.foundation != "pinned"
    if direction == "longitudinal":
        top = deck_holds_cap(bridge, bent)
    else:
        # A single column is a cantilever across, unless a pinned base leaves only the deck to hold it.
        top = bent.columns.count > 1 or (bridge.deck is not None and not base)
    return ("base",) * base + ("top",) * (top and bent.columns.head != "pinned")


def fixity(bridge: Bridge, bent: Bent, direction: Direction) -> int:
    """Λ: 1 for a cantilever, 2 for a column held at both ends."""
    return len(held_ends(bridge, bent, direction))


def shear_span(bridge: Bridge, bent: Bent, direction: Direction) -> float:
    """L of the shortest column: from a hinge to the point of contraflexure, within the clear height."""
    return min(bent.columns.heights) / fixity(bridge, bent, direction)
