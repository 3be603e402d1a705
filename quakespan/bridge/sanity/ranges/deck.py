"""The usual ranges of the keys of the deck."""

from quakespan.bridge.keys import deck, masses
from quakespan.bridge.sanity.ranges.common import (
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

_WIDTH = Range(0.1, 1, 60, 200)
_DEPTH = Range(0.02, 0.1, 15, 40)
# Concrete and steel plates share these keys.
_THICKNESSES = {**each("slab soffit", Range(0.004, 0.008, 2.5, ANY)), "web": Range(0.001, 0.006, 2, ANY)}

RANGES: RangeTable = {
    deck.DeckKeys: {
        "width": _WIDTH, "depth": _DEPTH, "radius": Range(0, 15, ANY, ANY),
        "superimposed": Range(0, 200, ANY, ANY), "modulus": Range(0.5e9, 8e9, 220e9, ANY),
        "shear_modulus": Range(0.05e9, 0.5e9, 90e9, ANY),
    },
    deck.SpanKeys: {"length": Range(0.3, 2, 350, 2500), "end_width": _WIDTH},
    deck.SectionChanges: {**_THICKNESSES, "weight": Range(100, 2e3, 3e6, 1e8)},
    deck.Haunch: {
        "depth": Range(0.02, 0.2, 18, 40), "length": Range(0.05, 0.5, 175, ANY), "flat": Range(0, 0, 15, ANY),
    },
    deck.Station: {"at": Range(0, 0, 350, 2500), "width": _WIDTH, "depth": _DEPTH},
    deck.Stiffeners: each("slab soffit", Range(0, 0.001, 0.03, 0.2)),
    masses.DeckMass: {"weight": Range(0, 200, 300e3, 1e8)},
    masses.CapMass: {"weight": Range(0, 2e3, 100e6, 1e10)},
    masses.Water: {"depth": Range(0.01, 0.3, 100, 500)},
    deck.Shape: {
        **_THICKNESSES, "overhang": Range(0, 0.1, 8, ANY), "spacing": Range(0.1, 0.4, 12, ANY),
    },
    deck.Flange: {"width": Range(0.02, 0.1, 3, ANY), "thickness": Range(0.001, 0.008, 0.6, ANY)},
}  # fmt: skip
