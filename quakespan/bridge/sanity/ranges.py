"""The values that make engineering sense for each key, in SI. Those that a key's own model checks are not repeated."""

import math

from quakespan.bridge.keys import (
    criteria,
    deck,
    devices,
    fragility,
    materials,
    members,
    sections,
    settings,
    soils,
    supports,
    variation,
)
from quakespan.bridge.keys.code_site import code_sites
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.sanity.usual_range import (
    ANY,
    ONE_SECOND_ACCELERATION,
    PEAK_ACCELERATION,
    SHORT_PERIOD_ACCELERATION,
    Range,
)

# The keys whose values are accelerations.
IN_G = ("pga", "ss", "s1", "as_", "sds", "sd1", *(key for code in code_sites().values() for key in code.in_g))

_COLUMN = Range(0.03, 0.1, 12, 30)  # a laboratory's are 150 mm in diameter
_WIDTH = Range(0.03, 0.1, 60, 200)
_FOOTING = Range(0.1, 0.5, 60, 200)
_THICK = Range(0.03, 0.15, 6, 20)
_PILE = Range(0.3, 2, 120, 400)
_PILE_SPACING = Range(0.05, 0.3, 12, 50)
_COVER = Range(0.0005, 0.005, 0.3, 1)
_SEAT = Range(0.005, 0.1, 3, 10)
_GAP = Range(0, 0.003, 1, 10)
_TRAVEL = Range(0.0005, 0.01, 2, 10)
_DAMAGE = Range(0, 0.002, 2, 10)
_SKEW = Range(0, 0, math.radians(60.01), math.radians(70.01))
_ROTATION = Range(0, 0, 0.06, 0.5)
_STEEL = Range(0, 200e6, 1100e6, ANY)
_RUBBER = Range(30e3, 0.3e6, 2.5e6, 30e6)
_SOIL_MODULUS = Range(50e3, 1e6, 20e9, ANY)
_PRESSURE = Range(2e3, 50e3, 30e6, 1e9)
# A rigid or a negligible part is modelled by a huge or a tiny value, so these are warned of, and never refused.
_FORCE = Range(0, 5e3, 300e6, ANY)
_SMALL_FORCE = Range(0, 500, 100e6, ANY)
_SPRING = Range(0, 200e3, ANY, ANY)
_BEARING_SPRING = Range(0, 20e3, ANY, ANY)
_ROCKING = Range(0, 1e6, ANY, ANY)
_INERTIA = Range(0, 1e-7, 5000, ANY)


def _each(keys: str, usual: Range) -> dict[str, Range]:
    return dict.fromkeys(keys.split(), usual)


RANGES: dict[type[Keys], dict[str, Range]] = {
    settings.AashtoSpectrumKeys: {
        **_each("pga as_", PEAK_ACCELERATION), **_each("ss sds", SHORT_PERIOD_ACCELERATION),
        **_each("s1 sd1", ONE_SECOND_ACCELERATION),
    },
    settings.GeneralSiteKeys: {"tl": Range(0, 0, 20, 100), "fault_distance": Range(0, 50, 1e6, 2e7)},
    **{keys: ranges for code in code_sites().values() for keys, ranges in code.ranges.items()},
    criteria.Criteria: {"service_movement": Range(0, 0.001, 0.6, 3)},
    criteria.Search: {"spacings": Range(0.003, 0.02, 0.62, 3), "diameters": _COLUMN},
    settings.DisplacementSpectrum: {
        "corner_period": Range(0.1, 0.5, 20, 100), "corner_displacement": Range(0.002, 0.02, 3, 20),
    },
    settings.ModelOptions: {"damping": Range(0, 0.002, 0.1, ANY)},
    settings.DesignLimits: {
        "drift": Range(0, 0.002, 0.08, ANY), "ductility": Range(0.1, 1, 10, ANY),
        "neutral_axis": Range(0.003, 0.02, 4, 20), "abutment_displacement": Range(0, 0, 1, 5),
    },
    materials.Concrete: {
        "fc": Range(0, 13e6, 110e6, ANY), "fce": Range(0, 13e6, 145e6, ANY), "Ec": Range(0, 10e9, 55e9, ANY),
        "unit_weight": Range(0, 14e3, 28e3, ANY),
    },
    materials.Rebar: {**_each("fy fye", _STEEL), "fue": Range(0, 300e6, 1600e6, ANY)},
    materials.StructuralSteel: _each("fy fye", Range(0, 200e6, 800e6, ANY)),
    sections.Reinforced: {"cover": _COVER},
    sections.Bars: {"lap": Range(0.02, 0.15, 4, 15)},
    sections.Transverse: {"spacing": Range(0.003, 0.008, 0.62, 3)},
    sections.Jacket: {
        "thickness": Range(5e-5, 3e-4, 0.05, 0.2), "gap": Range(0, 0, 0.15, 1),
        "modulus": Range(1e9, 10e9, 700e9, 2e12),
    },
    sections.Prestress: {"area": Range(2e-6, 2e-5, 0.01, 0.1), "strength": Range(200e6, 700e6, 2100e6, 4e9)},
    sections.CircularSection: {"diameter": Range(0.03, 0.1, 6, ANY)},
    sections.RectangularSection: {"width": _WIDTH, "depth": _COLUMN},
    sections.WallSection: {"width": _WIDTH, "thickness": _THICK},
    sections.Tubular: {**_each("diameter depth", _COLUMN), "width": _WIDTH},
    sections.HollowSection: {"thickness": Range(0.01, 0.04, 1.5, ANY)},
    sections.TubeSection: {"thickness": Range(0.0005, 0.003, 0.12, 0.5)},
    sections.ElasticSection: {
        "E": Range(0.5e9, 5e9, 250e9, ANY), "area": Range(1e-5, 1e-3, 100, ANY), **_each("inertia j", _INERTIA),
        "weight": Range(0, 0, 3e6, 1e8),
    },
    deck.DeckKeys: {
        "width": Range(0.1, 1, 60, 200), "depth": Range(0.02, 0.1, 15, 40), "radius": Range(0, 15, ANY, ANY),
        "superimposed": Range(0, 200, ANY, ANY),
    },
    deck.SpanKeys: {"length": Range(0.3, 2, 350, 2500)},
    deck.Shape: {
        **_each("slab soffit", Range(0.01, 0.08, 1.5, ANY)), "web": Range(0.001, 0.006, 2, ANY),
        "overhang": Range(0, 0.1, 8, ANY), "spacing": Range(0.1, 0.4, 12, ANY),
    },
    deck.Flange: {"width": Range(0.02, 0.1, 3, ANY), "thickness": Range(0.001, 0.008, 0.6, ANY)},
    supports.Abutment: {"skew": _SKEW, "seat": _SEAT, **_each("longitudinal transverse", _SPRING)},
    supports.Bent: {"skew": _SKEW, "seat": _SEAT, "transverse": _SPRING, "weight": Range(0, 0, 500e6, 1e11)},
    supports.Columns: {"height": Range(0.05, 0.25, 150, 400), "spacing": Range(0.05, 0.3, 40, 150), "head": _ROCKING},
    supports.Anchorage: _each("cap footing", Range(0.02, 0.15, 5, 20)),
    devices.Bearings: {
        **_each("stiffness kd k_initial", _BEARING_SPRING), **_each("slip qd", _SMALL_FORCE), "shear_modulus": _RUBBER,
        "area": Range(1e-4, 5e-3, 4, 30), "thickness": Range(0.001, 0.005, 0.6, 3), "radius": Range(0.1, 0.5, 12, 50),
        "friction": Range(0, 0.005, ANY, ANY), "capacity": _TRAVEL,
    },
    devices.Backwall: {
        "height": Range(0.05, 0.3, 10, 40), "width": Range(0.1, 1, 80, 300), "strength": _FORCE, "stiffness": _SPRING,
    },
    devices.BackwallSeat: {"gap": _GAP},
    devices.KeyedSeat: {"gap": _GAP},
    devices.ShearKeys: {"strength": _FORCE, "stiffness": _SPRING, "fuse": Range(0, 0.002, 1, 5)},
    devices.Dampers: {
        "force": _SMALL_FORCE, "velocity": Range(0.002, 0.02, 5, 50), "stiffness": _SPRING, "stroke": _TRAVEL,
    },
    devices.Restrainers: {
        "length": Range(0.05, 0.3, 60, 300), "slack": Range(0, 0.001, 0.5, 5), "area": Range(1e-6, 2e-5, 0.01, 0.2),
        "modulus": Range(1e9, 30e9, 220e9, 2e12),
    },
    devices.Joint: {"gap": _GAP, "stiffness": _SPRING},
    devices.SpanHinge: {"skew": _SKEW, "seat": _SEAT, "transverse": _SPRING},
    members.Member: {"cover": _COVER},
    members.BarMat: {"spacing": Range(0.005, 0.04, 0.65, 3)},
    members.JointSteel: _each("vertical inside horizontal longitudinal side_face j_bars", Range(1e-6, 5e-5, 0.2, 2)),
    members.Cap: {
        "depth": Range(0, 0.1, 5, 15), "weight": Range(0, 2e3, 30e6, 1e9), "width": _THICK, "length": _FOOTING,
    },
    members.DeckStrength: {
        **_each("hogging sagging mild_steel", Range(0, 200e3, 5e9, ANY)), "secondary": Range(0, 0, 1e9, ANY),
    },
    members.FootingPiles: {**_each("compression tension", Range(0, 20e3, 60e6, ANY)), "spacing": _PILE_SPACING},
    members.Footing: {**_each("length width", _FOOTING), "thickness": _THICK, "bearing_capacity": _PRESSURE},
    members.ConnectionStrength: _each("longitudinal transverse uplift", _FORCE),
    members.Resistance: _each("piles wingwall", _FORCE),
    members.StemWall: {"height": Range(0.1, 0.5, 20, 60), "thickness": _THICK},
    members.Rubber: {
        "diameter": Range(0.02, 0.1, 2, 8), "layer_thickness": Range(0.0003, 0.002, 0.04, 0.2),
        "shear_modulus": _RUBBER,
    },
    members.Rating: {**_each("axial displaced_axial", _FORCE), "displaced_at": _TRAVEL, "rotation": _ROTATION},
    members.Service: {**_each("live_load lateral", _SMALL_FORCE), "rotation": _ROTATION},
    soils.Layer: {
        "thickness": Range(0.005, 0.05, 200, 2000), "subgrade": Range(10e3, 500e3, 200e6, 10e9),
        "su": Range(300, 3e3, 1e6, 10e6), "modulus": Range(1e3, 100e3, 5e9, ANY), "shear_modulus": _SOIL_MODULUS,
        "shear_wave_velocity": Range(5, 40, 3500, 20e3), "fines": Range(0, 1, ANY, ANY),
    },
    soils.Soil: {"water_table": Range(0, 0.03, 200, 2000)},
    soils.Spreading: {
        "displacement": Range(0, 0.005, 10, 50), "distance": Range(1, 200, 300e3, 2e6),
        "grain_size": Range(1e-6, 2e-5, 0.01, 0.1),
    },
    soils.Rocking: _each("longitudinal transverse", _ROCKING),
    soils.SpringFoundation: {**_each("longitudinal transverse vertical", _SPRING), "torsion": _ROCKING},
    soils.SpreadFooting: {
        **_each("length width", _FOOTING), "thickness": _THICK, "depth": Range(0, 0.1, 20, 100),
        "bearing_capacity": _PRESSURE,
    },
    soils.Shaft: {"length": _PILE},
    soils.PileGroup: {"length": _PILE, "spacing": _PILE_SPACING},
    soils.Embankment: {
        "height": Range(0.2, 1, 30, 150), **_each("width length", Range(0.2, 1, 100, 500)),
        "shear_modulus": _SOIL_MODULUS, "unit_weight": Range(0, 12e3, 25e3, 60e3),
    },
    variation.Variation: {"wave_speed": Range(0, 100, 20e3, 500e3)},
    variation.FaultOffset: _each("longitudinal transverse vertical", Range(0, 0.005, 10, 30)),
    fragility.BearingLimits: {"movement": _DAMAGE},
    fragility.SeatLimits: {"opening": _DAMAGE},
    fragility.AbutmentLimits: _each("passive transverse", _DAMAGE),
}  # fmt: skip
