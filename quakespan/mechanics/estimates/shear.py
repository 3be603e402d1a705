"""The shear strength of a cantilever, before and after its hinge has been cycled."""

import math
from dataclasses import dataclass

from quakespan.mechanics.estimates.cantilever import Cantilever


@dataclass(frozen=True)
class ShearEnvelope:
    """The two ends of a shear strength that falls as the ductility rises."""

    initial: float  # before yield
    degraded: float  # at a displacement ductility of 8


def hoop_force(column: Cantilever) -> float:
    """Give the force across a crack, per length of column, of transverse steel at yield."""
    hoops = column.hoops
    legs = hoops.leg_count(column.direction)
    if column.shape == "round":
        legs *= math.pi / 4  # a circle's legs slant
    return legs * hoops.area * hoops.steel.yield_stress / hoops.spacing


def effective_depth(column: Cantilever) -> float:
    """Give the depth to the tension steel, which in a round column is 0.8 of the diameter."""
    return 0.8 * column.depth if column.shape == "round" else column.section.shear_depth(column.direction)


def ucsd_strength(column: Cantilever, ductility: float) -> float:
    """Give the shear strength by the modified UCSD model of Kowalsky and Priestley, in its form for assessment."""
    section = column.section
    for_aspect = min(max(3 - column.aspect_ratio, 1.0), 1.5)
    for_steel = min(0.5 + 20 * section.steel_ratio, 1.0)
    for_ductility = min(max(0.37 - 0.04 * ductility, 0.05), 0.29)
    concrete = for_aspect * for_steel * for_ductility * column.root_strength * 0.8 * section.area
    in_tension = column.depth - column.nominal.compression_depth
    cover = (column.depth - section.core_outline.depth(column.direction)) / 2
    truss = hoop_force(column) * max(in_tension - cover, 0.0) / math.tan(math.radians(30))
    strut = max(column.axial_load, 0.0) * in_tension / (2 * column.length)
    return concrete + truss + strut


def sezen_moehle_strength(column: Cantilever, ductility: float) -> float:
    """Give the shear strength by the model of Sezen and Moehle, which is for rectangular columns."""
    area, depth = column.section.area, effective_depth(column)
    cracking = 0.5 * column.root_strength
    for_load = math.sqrt(max(1 + column.axial_load / (cracking * area), 0.0))
    concrete = cracking / min(max(column.length / depth, 2.0), 4.0) * for_load * 0.8 * area
    for_ductility = min(max(1.15 - 0.075 * ductility, 0.7), 1.0)
    return for_ductility * (hoop_force(column) * depth + concrete)


def shear_envelope(column: Cantilever) -> ShearEnvelope:
    """Give a round column's strength by UCSD, and a rectangular one's by the lesser model: each can overrate it."""
    models = (ucsd_strength,) if column.shape == "round" else (ucsd_strength, sezen_moehle_strength)
    initial, degraded = (min(model(column, ductility) for model in models) for ductility in (1.0, 8.0))
    return ShearEnvelope(initial, degraded)
