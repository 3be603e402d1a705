"""Stations, frames and column offsets, and which ends of a bent's columns resist moment."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge


@once_per_bridge
def stations(bridge: Bridge) -> list[float]:
    """List the distance along the deck from the first support to each support."""
    return [0.0, *accumulate(span.length for span in bridge.spans)]


def tributary_weight(bridge: Bridge, support: Abutment | Bent) -> float:
    """Give half the weight of each span that meets a support, summed."""
    return sum(span.weight * span.length / 2 for span in bridge.spans_at(support))


@once_per_bridge
def frames(bridge: Bridge) -> list[tuple[float, float]]:
    """List the first and last station of each frame: a length of deck between joints."""
    at = stations(bridge)
    cuts = [x for x, support in zip(at, bridge.supports, strict=False) if isinstance(support, Bent) and support.joint]
    cuts += [x + span.hinge.at for x, span in zip(at, bridge.spans, strict=False) if span.hinge]
    ends = [0.0, *sorted(cuts), at[-1]]
    return list(pairwise(ends))


def frame_weight(bridge: Bridge, frame: tuple[float, float]) -> float:
    """Give the weight of the deck between a frame's two stations."""
    starts = stations(bridge)
    within = slice(max(bisect_left(starts, frame[0]) - 1, 0), bisect_right(starts, frame[1]))
    spans = zip(starts[within], bridge.spans[within], strict=False)
    return sum(span.weight * max(min(frame[1], at + span.length) - max(frame[0], at), 0.0) for at, span in spans)


def frame_supports(bridge: Bridge, frame: tuple[float, float]) -> list[Abutment | Bent]:
    """List the supports between a frame's two stations, with any at its ends."""
    at = stations(bridge)
    return bridge.supports[bisect_left(at, frame[0]) : bisect_right(at, frame[1])]


def column_offsets(bent: Bent) -> list[float]:
    """List each column's distance along the bent from the centreline: from right to left, positive to the left."""
    count, spacing = bent.columns.count, bent.columns.spacing or 0.0
    return [(index - (count - 1) / 2) * spacing for index in range(count)]


def cap_depth(bent: Bent) -> float:
    """Give the depth of a bent's cap below the soffit, which is 0 for a cap within the deck."""
    return bent.cap.depth if bent.cap else 0.0


def deck_depth(bridge: Bridge, bent: Bent) -> float:
    """Give the depth of the deeper span at a bent, or 0 for a lone pier."""
    return max((span.depth for span in bridge.spans_at(bent)), default=0.0)


def deck_arm(bridge: Bridge, bent: Bent) -> float:
    """Give the height from a bent's column tops up to the centre of the mass that they carry."""
    spans = bridge.spans_at(bent)
    return cap_depth(bent) + sum(span.properties.centroid for span in spans) / len(spans) if spans else 0.0


def deck_holds_cap(bridge: Bridge, bent: Bent) -> bool:
    """Tell whether the deck holds a bent's cap against rotation about the bent's line."""
    lines = (bent.on_bearings, bent.joint.ahead if bent.joint else None)
    return bridge.deck is not None and (bent.monolithic or any(line and line.rotation == "fixed" for line in lines))


def held_ends(bridge: Bridge, bent: Bent, direction: Direction) -> tuple[str, ...]:
    """Name the column ends, of `base` and `top`, that resist moment when a bent sways in a direction."""
    base_is_held = bent.foundation != "pinned"
    if direction == "longitudinal":
        cap_is_held = deck_holds_cap(bridge, bent)
    else:
        # A single column is a cantilever transversely, unless a pinned base leaves only the deck to hold it.
        cap_is_held = bent.columns.count > 1 or (bridge.deck is not None and not base_is_held)
    ends = []
    if base_is_held:
        ends.append("base")
    if cap_is_held and bent.columns.head != "pinned":
        ends.append("top")
    return tuple(ends)


def fixity(bridge: Bridge, bent: Bent, direction: Direction) -> int:
    """Give the fixity factor Λ: 1 for a cantilever, 2 for a column held at both ends."""
    return len(held_ends(bridge, bent, direction))


def shear_span(bridge: Bridge, bent: Bent, direction: Direction) -> float:
    """Give the shortest column's length L from a hinge to the point of contraflexure, within its clear height."""
    return min(bent.columns.heights) / fixity(bridge, bent, direction)
