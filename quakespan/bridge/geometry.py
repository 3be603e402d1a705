"""Stations, frames and column offsets, and which ends of a bent's columns resist moment."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.soils import Foundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge
from quakespan.inputs.errors import KeyPath


@once_per_bridge
def stations(bridge: Bridge) -> list[float]:
    """List the distance along the deck from the first support to each support."""
    return [0.0, *accumulate(span.length for span in bridge.spans)]


def tributary_weight(bridge: Bridge, support: Abutment | Bent) -> float:
    """Give the weight of the nearer half of each span that meets a support, summed."""
    index = bridge.index_of(support)
    behind = [span.weight_between(span.length / 2, span.length) for span in bridge.spans[max(index - 1, 0) : index]]
    return sum(behind + [span.weight_between(0.0, span.length / 2) for span in bridge.spans[index : index + 1]])


@once_per_bridge
def frames(bridge: Bridge) -> list[tuple[float, float]]:
    """List the first and last station of each frame: a length of deck between joints that have no link slab."""
    at = stations(bridge)
    cuts = [x for x, support in zip(at, bridge.supports, strict=False) if _parts_deck(support)]
    cuts += [x + hinge.at for x, span in zip(at, bridge.spans, strict=False) for hinge in span.hinges]
    ends = [0.0, *sorted(cuts), at[-1]]
    return list(pairwise(ends))


def _parts_deck(support: Abutment | Bent) -> bool:
    return isinstance(support, Bent) and support.joint is not None and support.joint.link_slab is None


def frame_weight(bridge: Bridge, frame: tuple[float, float], direction: Direction = "longitudinal") -> float:
    """Give the weight of the deck between a frame's two stations that moves in a direction, with its added masses."""
    starts = stations(bridge)
    within = slice(max(bisect_left(starts, frame[0]) - 1, 0), bisect_right(starts, frame[1]))
    spans = zip(starts[within], bridge.spans[within], strict=False)
    return sum(span.moving_weight_between(frame[0] - at, frame[1] - at, direction) for at, span in spans)


def frame_supports(bridge: Bridge, frame: tuple[float, float]) -> list[Abutment | Bent]:
    """List the supports between a frame's two stations, with any at its ends."""
    at = stations(bridge)
    return bridge.supports[bisect_left(at, frame[0]) : bisect_right(at, frame[1])]


def column_offsets(bent: Bent) -> list[float]:
    """List each column's distance along the bent from the centreline: from right to left, positive to the left."""
    return bent.columns.positions


def column_foundations(bent: Bent) -> list[Foundation]:
    """List each column's foundation, from right to left."""
    return bent.columns.foundation or [bent.foundation] * bent.columns.count


def foundation_path(bridge: Bridge, bent: Bent, index: int) -> KeyPath:
    """Give the path of keys to the foundation of a bent's column, counted from 0, for messages."""
    return (*bridge.path_of(bent), *(("columns", "foundation", index) if bent.columns.foundation else ("foundation",)))


def has_alike_ends(bent: Bent) -> bool:
    """Tell whether all a bent's columns have the same foundation and the same head."""
    ends = list(zip(column_foundations(bent), bent.columns.heads, strict=True))
    return all(each == ends[0] for each in ends)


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


def held_ends(bridge: Bridge, bent: Bent, direction: Direction, index: int | None = None) -> tuple[str, ...]:
    """Name the column ends, of `base` and `top`, that resist moment when a bent sways in a direction.

    They are those of the column at `index`, counted from 0, or by default those that any column holds.
    """
    chosen = slice(None) if index is None else slice(index, index + 1)
    base_is_held = any(foundation != "pinned" for foundation in column_foundations(bent)[chosen])
    if direction == "longitudinal":
        cap_is_held = deck_holds_cap(bridge, bent)
    else:
        # A single column is a cantilever transversely, unless a pinned base leaves only the deck to hold it.
        cap_is_held = bent.columns.count > 1 or (bridge.deck is not None and not base_is_held)
    ends = []
    if base_is_held:
        ends.append("base")
    if cap_is_held and any(head != "pinned" for head in bent.columns.heads[chosen]):
        ends.append("top")
    return tuple(ends)


def fixity(bridge: Bridge, bent: Bent, direction: Direction, index: int | None = None) -> int:
    """Give the fixity factor Λ: 1 for a cantilever, 2 for a column held at both ends. `index` is as in `held_ends`."""
    return len(held_ends(bridge, bent, direction, index))


def shear_span(bridge: Bridge, bent: Bent, direction: Direction) -> float:
    """Give the shortest column's length L from a hinge to the point of contraflexure, within its clear height."""
    return min(bent.columns.heights) / fixity(bridge, bent, direction)
