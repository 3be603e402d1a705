"""The usual ranges of the keys of soils and foundations."""

from quakespan.bridge.keys import footings, piles, py_curves, soils
from quakespan.bridge.sanity.ranges.common import (
    FOOTING,
    PILE,
    PILE_SPACING,
    PRESSURE,
    ROCKING,
    SOIL_MODULUS,
    SPRING,
    THICK,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    Range,
)

_BATTER = Range(0, 0, 0.34, ANY)
_SCOUR = Range(0, 0.1, 20, 100)

RANGES: RangeTable = {
    footings.FootingPiles: {**each("compression tension", Range(0, 20e3, 60e6, ANY)), "spacing": PILE_SPACING},
    footings.Footing: {**each("length width", FOOTING), "thickness": THICK, "bearing_capacity": PRESSURE},
    soils.Layer: {
        "thickness": Range(0.005, 0.05, 200, 2000), "subgrade": Range(10e3, 500e3, 200e6, 10e9),
        "su": Range(300, 3e3, 1e6, 10e6), "modulus": Range(1e3, 100e3, 20e9, ANY), "shear_modulus": SOIL_MODULUS,
        "shear_wave_velocity": Range(5, 40, 3500, 20e3), "fines": Range(0, 1, ANY, ANY),
        "qu": Range(20e3, 0.5e6, 7e6, 500e6), "rqd": Range(0, 1, ANY, ANY),  # the p-y curve is for weak rock
    },
    soils.Soil: {"water_table": Range(0, 0.03, 200, 2000)},
    soils.Spreading: {
        "displacement": Range(0, 0.005, 10, 50), "distance": Range(1, 200, 300e3, 2e6),
        "grain_size": Range(1e-6, 2e-5, 0.01, 0.1),
    },
    soils.Rocking: each("longitudinal transverse", ROCKING),
    soils.SpringFoundation: {**each("longitudinal transverse vertical", SPRING), "torsion": ROCKING},
    soils.SpreadFooting: {
        **each("length width", FOOTING), "thickness": THICK, "depth": Range(0, 0.1, 20, 100),
        "bearing_capacity": PRESSURE, "scour": _SCOUR,
    },
    soils.Shaft: {"length": PILE, "scour": _SCOUR},
    piles.PileGroup: {"length": PILE, "spacing": PILE_SPACING, "scour": _SCOUR, "batter": _BATTER},
    piles.PilePosition: {**each("x y", Range(0, 0, 30, 100)), "batter": _BATTER, "towards": Range(0, 0, 6.3, ANY)},
    piles.GridBatter: each("longitudinal transverse", _BATTER),
    piles.PileCap: {
        **each("length width", FOOTING), "thickness": THICK, "depth": Range(0, 0, 20, 100),
        "unit_weight": Range(0, 12e3, 27e3, 80e3),
    },
    py_curves.PyCurve: {"depth": Range(0, 0, 200, 2000), "y": Range(0, 0, 5, 100), "p": Range(0, 0, 200e6, 20e9)},
    soils.Embankment: {
        "height": Range(0.2, 1, 30, 150), **each("width length", Range(0.2, 1, 100, 500)),
        **each("shear_modulus small_strain_modulus", SOIL_MODULUS), "unit_weight": Range(0, 12e3, 25e3, 60e3),
    },
}  # fmt: skip
