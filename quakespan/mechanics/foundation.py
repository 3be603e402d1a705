"""Footings and pile groups as springs in the support's own axes."""

import math
from dataclasses import dataclass, field

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import column_foundations, foundation_path
from quakespan.bridge.keys.piles import CONCRETE_WEIGHT, PileGroup
from quakespan.bridge.keys.soils import SpreadFooting, SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.pile_group import SECANT_AT, CoupledSprings, Curve, GroupAnalysis
from quakespan.mechanics.soil import layer_at


@dataclass(frozen=True)
class FoundationSprings:
    """The six springs that stand for a foundation."""

    # In translation, then rotation, on the support's longitudinal, transverse and vertical axes. None is rigid.
    stiffness: tuple[float | None, ...]
    drop: float = 0.0  # from the column's base down to where they act
    sway_depths: tuple[float, float] = (0.0, 0.0)  # further down, for the longitudinal and the transverse spring
    rocking_strength: dict[int, float] = field(default_factory=dict)  # moments, by index into `stiffness`
    # by the same index; they replace a stiffness in the nonlinear model
    curves: dict[int, Curve] = field(default_factory=dict)
    # What a model takes in place of the six, which are then its stiffnesses with every other movement free.
    coupled: CoupledSprings | None = None
    mass: float = 0.0  # of a pile cap


def footing_stiffness(
    *, long: float, short: float, contact: float, depth: float, shear_modulus: float, poisson: float
) -> tuple[float, ...]:
    """Return a rectangular footing's six stiffnesses by FEMA 356, with x along its long side.

    `long` and `short` are its sides in plan, `contact` is the height of its sides in soil, and `depth` is to its base.
    """
    g, d = shear_modulus, contact  # FEMA's symbols
    ratio = long / short
    middle = depth - contact / 2
    sliding, bending = g * short / (2 - poisson), g * short**3 / (1 - poisson)
    surface = (
        sliding * (3.4 * ratio**0.65 + 1.2),
        sliding * (3.4 * ratio**0.65 + 0.4 * ratio + 0.8),
        g * short / (1 - poisson) * (1.55 * ratio**0.75 + 0.8),
        bending * (0.4 * ratio + 0.1),
        bending * (0.47 * ratio**2.4 + 0.034),
        g * short**3 * (0.53 * ratio**2.45 + 0.51),
    )
    if not contact:
        return surface
    sway = (1 + 0.21 * math.sqrt(depth / short)) * (1 + 1.6 * (middle * d * (short + long) / (short * long**2)) ** 0.4)
    embedment = (
        sway,
        sway,
        (1 + depth / (21 * short) * (2 + 2.6 / ratio)) * (1 + 0.32 * (d * (short + long) / (short * long)) ** (2 / 3)),
        1 + 2.5 * d / short * (1 + 2 * d / short * (d / depth) ** -0.2 / math.sqrt(ratio)),
        1 + 1.4 * (d / long) ** 0.6 * (1.5 + 3.7 * (d / long) ** 1.9 * (d / depth) ** -0.6),
        1 + 2.6 * (1 + 1 / ratio) * (d / short) ** 0.9,
    )
    return tuple(k * factor for k, factor in zip(surface, embedment, strict=True))


def foundation_springs(
    bridge: Bridge,
    support: Abutment | Bent,
    load: float,
    shaking: LiquefactionHazard | None,
    column_index: int | None = None,
) -> FoundationSprings:
    """Work out the springs under a whole abutment, or under the column with this index, which carries `load`.

    With `shaking`, the soil that it liquefies is weakened.
    """
    foundation, key_path = support.foundation, (*bridge.path_of(support), "foundation")
    if isinstance(support, Bent):
        foundation = column_foundations(support)[column_index or 0]
        key_path = foundation_path(bridge, support, column_index or 0)
    if isinstance(foundation, SpringFoundation):
        return _stated_springs(foundation)
    try:
        if isinstance(foundation, SpreadFooting):
            return _spread_footing(bridge, support, foundation, load)
        assert isinstance(foundation, PileGroup)
        # All of an abutment acts at one level, so its cap's thickness is no lever.
        drop = foundation.cap.thickness if foundation.cap and isinstance(support, Bent) else 0.0
        group = GroupAnalysis(bridge, foundation, shaking, drop)
        cap_weight = foundation.cap.weight if foundation.cap else 0.0
        require_pile_capacity(bridge, support, group.axial_capacity, load + cap_weight)
    except Fault as fault:
        raise bridge.source.error(Fault(fault.message, fault.fix, *key_path)) from None
    if foundation.is_plain:
        return _plain_pile_group(group)
    coupled = group.springs()
    stiffness = 1 / np.diag(np.linalg.pinv(coupled.matrix, hermitian=True))
    return FoundationSprings(tuple(stiffness.tolist()), coupled=coupled, mass=cap_weight / GRAVITY)


def _stated_springs(stated: SpringFoundation) -> FoundationSprings:
    """Convert the description's springs. A coupled matrix equals a lower sway spring with less rocking stiffness."""
    longitudinal_depth, transverse_depth = (
        getattr(stated.coupling, d) / (getattr(stated, d) or 1.0) for d in DIRECTIONS
    )
    about_y, about_x = (
        None if (rocking := getattr(stated.rocking, d)) is None else rocking - getattr(stated.coupling, d) * depth
        for d, depth in zip(DIRECTIONS, (longitudinal_depth, transverse_depth), strict=True)
    )
    springs = (stated.longitudinal, stated.transverse, stated.vertical, about_x, about_y, stated.torsion)
    return FoundationSprings(springs, sway_depths=(longitudinal_depth, transverse_depth))


def _spread_footing(bridge: Bridge, support: Abutment | Bent, footing: SpreadFooting, load: float) -> FoundationSprings:
    layer = layer_at(bridge.soils[footing.soil], footing.base_depth + 1e-6)
    modulus = layer.shear_modulus or 0.5 * layer.unit_weight / GRAVITY * (layer.shear_wave_velocity or 0.0) ** 2
    if not modulus and layer.type == "rock" and layer.modulus:
        modulus = layer.modulus / (2 * (1 + layer.poisson))
    if not modulus:
        advice = f"give 'shear_modulus' or 'shear_wave_velocity' to that layer of soil '{footing.soil}'"
        raise Fault(f"the soil under the footing of {support.name} has no stiffness", advice)
    depth = max(footing.base_depth - (footing.scour if bridge.condition.scoured else 0.0), 0.0)
    long, short = max(footing.length, footing.width), min(footing.length, footing.width)
    soil = {"shear_modulus": modulus, "poisson": layer.poisson}
    k = footing_stiffness(long=long, short=short, contact=min(footing.thickness, depth), depth=depth, **soil)
    order = (0, 1, 2, 3, 4, 5) if footing.length >= footing.width else (1, 0, 2, 4, 3, 5)  # to the support's axes
    springs = [k[i] * footing.count for i in order]
    if isinstance(support, Abutment):  # its wall ties the footings, and keeps them from rocking
        return FoundationSprings((*springs[:3], None, None, None))
    area = footing.length * footing.width
    load += area * footing.thickness * CONCRETE_WEIGHT
    spare = 1 - load / area / (footing.bearing_capacity or math.inf)
    if spare <= 0:
        raise Fault(f"the footing of {support.name} cannot bear its dead load", "enlarge it")
    strength = {3: 0.5 * load * footing.width * spare, 4: 0.5 * load * footing.length * spare}
    return FoundationSprings(tuple(springs), drop=footing.thickness, rocking_strength=strength)


def require_pile_capacity(bridge: Bridge, support: Abutment | Bent, capacity: float, load: float) -> None:
    """Raise `Fault` if the dead load on a support's piles is 95% of their axial capacity or more."""
    if load >= 0.95 * capacity:
        state = " after scour" if bridge.condition.scoured else ""
        if bridge.condition.liquefied:
            state += " once the soil liquefies"
        message = (
            f"the piles of {support.name} cannot carry their dead "
            f"load{state}: it is {load / capacity:.0%} of their capacity"
        )
        raise Fault(message, "lengthen them, or give 'tip: pinned' if they end on rock")


def _plain_pile_group(group: GroupAnalysis) -> FoundationSprings:
    """Model a grid of piles by six separate springs. Sway follows one pile's curve; rocking, their axial stiffness."""
    (family,) = group.families
    count, diameter = len(family.heads), group.diameter
    curves = {axis: group.sway_curve(family, axis) for axis in (0, 1)}
    sway = [float(np.interp(SECANT_AT * diameter, *curves[axis])) / (SECANT_AT * diameter) for axis in (0, 1)]
    axial = family.axial_stiffness
    sum_x2, sum_y2, _ = (family.heads**2).sum(axis=0).tolist()
    # With its head held against sway, a fixed pile also resists the cap's rotation by bending.
    rigidity = group.section.modulus * group.section.inertia("longitudinal")
    bending = count * rigidity / (5 * diameter) * (1.0 if group.keys.head == "fixed" else 1e-3)
    twist = (sway[1] * sum_x2 + sway[0] * sum_y2) / count + bending
    return FoundationSprings(
        (*sway, count * axial, axial * sum_y2 + bending, axial * sum_x2 + bending, twist), curves=curves
    )
