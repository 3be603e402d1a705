"""The extent of a bent's cap, and the places along it at which the deck bears.

An offset is a distance along the bent from the deck's centreline, positive to the left.
"""

import math
from collections import defaultdict

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth, column_offsets, deck_depth, has_alike_ends
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.bridge.spans import Span

_SHORTEST = 0.2  # m: a cap has a length even where one column carries one girder
_STRIPS = 8  # into which a deck is cut where it has neither webs nor bearings to bear through


def has_flexible_cap(bent: Bent) -> bool:
    """Tell whether a bent's cap is modelled as a beam that bends and twists."""
    return bent.cap is not None and bent.cap.stiffness != "rigid"


def is_eccentric(bent: Bent) -> bool:
    """Tell whether a bent's columns stand unsymmetrically about the deck's centreline, as those of a C-bent do."""
    offsets = column_offsets(bent)
    return any(abs(offset + twin) > 1e-6 for offset, twin in zip(offsets, offsets[::-1], strict=True))


def takes_true_shares(bent: Bent) -> bool:
    """Tell whether a bent's columns take their dead loads and moments from the gravity analysis, and not equally.

    They do unless they are alike but for their heights, upright, unbraced, and symmetric under a rigid cap.
    """
    are_alike = len(set(bent.columns.sections)) == 1 and has_alike_ends(bent) and not any(bent.columns.batters)
    return has_flexible_cap(bent) or is_eccentric(bent) or not are_alike or is_braced(bent)


def is_braced(bent: Bent) -> bool:
    """Tell whether a bent has struts or an infill wall."""
    return bool(bent.struts or bent.infill)


def concrete_names(bridge: Bridge, bent: Bent, name: str | None) -> list[str]:
    """List the concretes that a member of a bent may be made of: the one named, else the columns', else the deck's."""
    own = [getattr(bridge.sections[section], "concrete", None) for section in bent.columns.sections]
    choices = ([name], own, [bridge.deck.concrete if bridge.deck else None])
    return next((found for choice in choices if (found := [each for each in choice if each])), [])


def cap_section_depth(bridge: Bridge, bent: Bent) -> float:
    """Give the depth of a cap's cross-section, which includes the deck where the two are monolithic."""
    return cap_depth(bent) + (deck_depth(bridge, bent) if bent.monolithic else 0.0)


def underside_width(span: Span) -> float:
    """Give the width of a span from one outer web or girder to the other. Without a shape it is the whole width."""
    shape, offsets = span.shape, span.girder_offsets
    if shape is None or not offsets:
        return span.width
    return offsets[-1] - offsets[0] + ((shape.web or 0.0) if shape.cells else 0.0)


def loaded_length(bridge: Bridge, bent: Bent) -> float:
    """Give the length of cap that lies under the deck, centred on the deck's centreline, and at most `cap.length`.

    On a lone pier it is `cap.length`, or else the longest centred length that lies between the outer columns.
    """
    given = bent.cap.length if bent.cap else None
    if bridge.deck is None:
        return given or 2 * max(min(-column_offsets(bent)[0], column_offsets(bent)[-1]), 0.0)
    return min(max(map(underside_width, bridge.spans_at(bent))) / math.cos(bent.skew), given or math.inf)


def deck_load_shares(bridge: Bridge, bent: Bent) -> dict[float, float]:
    """Give the share of the deck's load that reaches the cap at each offset, from right to left.

    The places are the bearings, else the girders or the webs of a box, else equal strips. They take equal shares.
    """
    lines = [seat for seat in seats(bridge) if seat.support is bent and seat.kind != "hinge"]
    spans: list[Span | None] = [*bridge.spans_at(bent)] or [None]
    shares: dict[float, float] = defaultdict(float)
    for side, span in zip((0, -1), (spans[0], spans[-1]), strict=True):
        offsets = _load_offsets(bridge, bent, span, lines[side].bearings if lines else None)
        for offset in offsets:
            shares[round(offset, 6) + 0.0] += 1 / len(offsets) / 2
    return dict(sorted(shares.items()))


def _load_offsets(bridge: Bridge, bent: Bent, span: Span | None, bearings: Bearings | None) -> list[float]:
    if bearings and bearings.separate:
        return bearings.positions
    webs, length = span.girder_offsets if span else [], loaded_length(bridge, bent)
    count = bearings.count if bearings else len(webs) or _STRIPS
    if count == 1:
        return [0.0]
    spread = min((webs[-1] - webs[0]) / math.cos(bent.skew), length) if webs else length * (count - 1) / count
    return [spread * (index / (count - 1) - 0.5) for index in range(count)]


def cap_ends(bridge: Bridge, bent: Bent) -> tuple[float, float]:
    """Give the offsets of the right and left ends of a cap's axis, which reaches under the deck and to every column."""
    half = max((bent.cap and bent.cap.length) or loaded_length(bridge, bent), _SHORTEST) / 2
    offsets = [*column_offsets(bent), *deck_load_shares(bridge, bent)]
    return min(-half, *offsets), max(half, *offsets)


def outrigger_length(bridge: Bridge, bent: Bent) -> float:
    """Measure along the cap from the deck's edge to the outer column's centre. Negative if that is under the deck."""
    width = max((span.width for span in bridge.spans_at(bent)), default=math.inf)
    return max(map(abs, column_offsets(bent))) - width / 2 / math.cos(bent.skew)
