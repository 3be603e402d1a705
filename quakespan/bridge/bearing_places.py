"""Where separate bearings stand: under the deck's girders, and on which side of a hinge."""

import math

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.spans import Span


def at_girders(bearings: Bearings, span: Span, skew: float) -> Bearings:
    """Give bearings that are `at: girders` their count and their offsets along a support at this skew.

    `span` has the cross-section over the support. Other bearings, and those that the girders do not suit, are
    returned as they are.
    """
    offsets = [offset / math.cos(skew) for offset in span.girder_offsets]
    if not (bearings.at and offsets) or (bearings.given("count") and bearings.count != len(offsets)):
        return bearings
    return bearings.model_copy(update={"count": len(offsets), "offsets": offsets})
