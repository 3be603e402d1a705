"""Footings, pile groups and embankments as springs in the support's own axes."""

import math
from dataclasses import dataclass, field

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.soils import Embankment, PileGroup, SpreadFooting, SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import FOOT, GRAVITY, KIP
from quakespan.mechanics.column import section_column
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.materials import Array
from quakespan.mechanics.pile import Pile, PileSprings, pile_depths
from quakespan.mechanics.soil import group_multiplier, layer_at

Curve = tuple[Array, Array]  # displacements and forces, from the origin


@dataclass(frozen=True)
class FoundationSprings:
    """Along and about the support's longitudinal, transverse and vertical axes. None is rigid."""

    stiffness: tuple[float | None, ...]
    drop: float = 0.0  # from the column's base down to where they act
    sway_depths: tuple[float, float] = (0.0, 0.0)  # further down, for the two sway springs
    rocking_strength: dict[int, float] = field(default_factory=dict)
    curves: dict[int, Curve] = field(default_factory=dict)  # in place of a stiffness, in the nonlinear model


def footing_stiffness(
    *, long: float, short: float, contact: float, depth: float, shear_modulus: float, poisson: float
) -> tuple[float, ...]:
    """FEMA 356, with x along the long side. `contact` is the height of its sides in soil; `depth` is to its base."""
    ratio, g, d, middle = long / short, shear_modulus, contact, depth - contact / 2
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
    bridge: Bridge, support: Abutment | Bent, load: float, shaking: Shaking | None
) -> FoundationSprings:
    """Under one column that brings `load`, or under a whole abutment."""
    given = support.foundation
    if isinstance(given, SpringFoundation):
        return _given_springs(given)
    if isinstance(given, SpreadFooting):
        return _spread_footing(bridge, support, given, load)
    assert isinstance(given, PileGroup)
    return _pile_group(bridge, support, given, load, shaking)


def _given_springs(given: SpringFoundation) -> FoundationSprings:
    """A coupled matrix is the same as a sway spring set lower, with less rocking stiffness."""
    along, across = (getattr(given.coupling, d) / (getattr(given, d) or 1.0) for d in DIRECTIONS)
    about_y, about_x = (
        None if (rocking := getattr(given.rocking, d)) is None else rocking - getattr(given.coupling, d) * depth
        for d, depth in zip(DIRECTIONS, (along, across), strict=True)
    )
    springs = (given.longitudinal, given.transverse, given.vertical, about_x, about_y, given.torsion)
    return FoundationSprings(springs, sway_depths=(along, across))


def _spread_footing(bridge: Bridge, support: Abutment | Bent, given: SpreadFooting, load: float) -> FoundationSprings:
    depth = given.thickness if given.depth is None else given.depth
    layer = layer_at(bridge.soils[given.soil], depth + 1e-6)
    modulus = layer.shear_modulus or 0.5 * layer.unit_weight / GRAVITY * (layer.shear_wave_velocity or 0.0) ** 2
    at = (*bridge.path_of(support), "foundation")
    if not modulus:
        cure = f"give 'shear_modulus' or 'shear_wave_velocity' to that layer of soil '{given.soil}'"
        raise bridge.source.error(Fault(f"the soil under the footing of {support.name} has no stiffness", cure, *at))
    long, short = max(given.length, given.width), min(given.length, given.width)
    soil = {"shear_modulus": modulus, "poisson": layer.poisson}
    k = footing_stiffness(long=long, short=short, contact=min(given.thickness, depth), depth=depth, **soil)
    turned = [k[i] * given.count for i in ((0, 1, 2, 3, 4, 5) if given.length >= given.width else (1, 0, 2, 4, 3, 5))]
    if isinstance(support, Abutment):  # its wall ties the footings, and stands in their way against rocking
        return FoundationSprings((*turned[:3], None, None, None))
    area = given.length * given.width
    load += area * given.thickness * 0.150 * KIP / FOOT**3
    spare = 1 - load / area / (given.bearing_capacity or math.inf)
    if spare <= 0:
        raise bridge.source.error(Fault(f"the footing of {support.name} cannot bear its dead load", "enlarge it", *at))
    strength = {3: 0.5 * load * given.width * spare, 4: 0.5 * load * given.length * spare}
    return FoundationSprings(tuple(turned), drop=given.thickness, rocking_strength=strength)


def require_capacity(bridge: Bridge, support: Abutment | Bent, capacity: float, load: float) -> None:
    if load >= 0.95 * capacity:
        state = " once the soil liquefies" if bridge.condition.liquefied else ""
        message = (
            f"the piles of {support.name} cannot carry their dead "
            f"load{state}: it is {load / capacity:.0%} of their capacity"
        )
        cure = "lengthen them, or give 'tip: pinned' if they end on rock"
        raise bridge.source.error(Fault(message, cure, *bridge.path_of(support), "foundation"))


def _pile_group(
    bridge: Bridge, support: Abutment | Bent, given: PileGroup, load: float, shaking: Shaking | None
) -> FoundationSprings:
    """Elastic piles under a rigid cap. Sway follows one pile's curve, and rocking comes from their axial stiffness."""
    pile, soil = section_column(bridge, given.section, 0.0), bridge.soils[given.soil]
    size, count = pile.outline.least, given.rows * given.per_row
    depths, curves, sway = pile_depths(given.length, size), {}, []
    for axis, (direction, rows) in enumerate(zip(DIRECTIONS, (given.rows, given.per_row), strict=True)):
        multiplier = group_multiplier(rows, given.spacing / size) if count > 1 else 1.0
        springs = PileSprings.of(
            soil, depths, size, on_rock=given.tip == "pinned", shaking=shaking, multiplier=multiplier
        )
        beam = Pile(springs, pile.modulus * pile.inertia(direction), pinned_tip=given.tip == "pinned")
        moved = springs.displacement[:-1]
        shears = count * np.array([beam.push(u, None if given.head == "fixed" else 0.0).shear for u in moved.tolist()])
        curves[axis] = (np.append(moved, 10 * size), np.append(shears, 1.1 * shears[-1]))
        sway.append(float(np.interp(0.01 * size, moved, shears)) / (0.01 * size))  # the secant at 1% of the diameter
    require_capacity(bridge, support, count * springs.axial_capacity, load)
    axial = springs.axial_stiffness(pile.modulus * pile.area)
    along, across = (count * given.spacing**2 * (n**2 - 1) / 12 for n in (given.rows, given.per_row))
    # With its head held against sway, a fixed pile also resists the cap's rotation by bending.
    own = count * pile.modulus * pile.inertia("longitudinal") / (5 * size) * (1.0 if given.head == "fixed" else 1e-3)
    twist = (sway[1] * along + sway[0] * across) / count + own
    return FoundationSprings((*sway, count * axial, axial * across + own, axial * along + own, twist), curves=curves)


def embankment_spring(given: Embankment) -> tuple[float, float]:
    """The stiffness of a wedge in shear, and the mass that gives that spring the wedge's own period."""
    length = given.length or 0.7 * math.sqrt(given.width * given.height / given.slope)
    base = given.width + 2 * given.slope * given.height
    stiffness = 2 * given.slope * given.shear_modulus * length / math.log(base / given.width)
    # The wedge's first mode, as 200 slices with their mass at their tops: the largest root of flexibility times mass.
    widths, thickness = np.linspace(given.width, base, 401), given.height / 200
    flexibility = np.cumsum(thickness / (given.shear_modulus * widths[-2::-2]))[::-1]
    masses = given.unit_weight / GRAVITY * thickness * widths[:-1:2] * np.append(0.5, np.ones(199))
    dynamic = np.minimum.outer(flexibility, flexibility) * np.sqrt(np.outer(masses, masses))
    return stiffness, stiffness * float(np.linalg.eigvalsh(dynamic)[-1])
