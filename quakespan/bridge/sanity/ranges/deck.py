"""The usual ranges of the keys of the deck."""

from quakespan.bridge.keys import deck
from quakespan.bridge.sanity.ranges.common import (
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

RANGES: RangeTable = {
    deck.DeckKeys: {
        "width": Range(0.1, 1, 60, 200), "depth": Range(0.02, 0.1, 15, 40), "radius": Range(0, 15, ANY, ANY),
        "superimposed": Range(0, 200, ANY, ANY),
    },
    deck.SpanKeys: {"length": Range(0.3, 2, 350, 2500)},
    deck.Shape: {
        **each("slab soffit", Range(0.01, 0.08, 1.5, ANY)), "web": Range(0.001, 0.006, 2, ANY),
        "overhang": Range(0, 0.1, 8, ANY), "spacing": Range(0.1, 0.4, 12, ANY),
    },
    deck.Flange: {"width": Range(0.02, 0.1, 3, ANY), "thickness": Range(0.001, 0.008, 0.6, ANY)},
}  # fmt: skip
