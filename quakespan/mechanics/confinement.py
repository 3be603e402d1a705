"""How much a section's hoops, ties or jacket confine its concrete."""

import math
from dataclasses import replace
from typing import NamedTuple

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import HollowSection, Jacketed, Reinforced, Transverse
from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import CirclesOutline, PolygonOutline
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.mechanics import materials
from quakespan.mechanics.materials import ManderConcrete, ReinforcingSteel, confined, expected_steel
from quakespan.mechanics.section import Hoops, JacketProperties

_ROUND_ENOUGH = 0.985  # 4π A/P², which a regular polygon of 16 sides passes
# Tests show no confinement by a flat wrap beyond these.
_WIDEST_FLAT_WRAP = 0.9  # m
_MOST_OBLONG_FLAT_WRAP = 2.0


class Confinement(NamedTuple):
    """A section's transverse reinforcement, and the core that it confines."""

    hoops: Hoops | None
    core: ManderConcrete
    inner_edge: Outline | None = None  # of the core of a hollow section whose wall is tied through
    note: str = ""  # why a polygon's ties confine nothing


def confinement(bridge: Bridge, described: Reinforced, cover: ManderConcrete, steel_area: float) -> Confinement:
    """Work out what a section's transverse reinforcement confines, around `steel_area` of longitudinal steel.

    Nothing is confined by lapped hoops, beside a hole unless the wall is tied through, or within a re-entrant polygon.
    """
    plain = confined(cover, hoop_ratio=0, hoop_yield=0, hoop_strain=0, effectiveness=0)
    if (ties := described.transverse) is None:
        return Confinement(None, plain)
    hoops = _hoops(described, ties, expected_steel(bridge.rebar(ties.steel), ties.size))
    core = described.core_outline
    if ties.lapped:
        return Confinement(hoops, plain)
    if isinstance(described, HollowSection):
        return _tied_wall(described, hoops, cover, steel_area) if ties.cross_ties else Confinement(hoops, plain)
    if described.hole_outlines or (hoops.form == "ties" and isinstance(core, PolygonOutline) and not core.is_convex):
        note = "has a hole or a re-entrant corner, so its concrete is taken as unconfined"
        return Confinement(hoops, plain, note=note)
    clear = ties.spacing - ties.size.diameter
    bar_ratio = steel_area / core.area
    if hoops.form != "ties":
        effectiveness = materials.confinement_effectiveness(
            clear_pitch=clear, core_diameter=hoops.diameter, bar_ratio=bar_ratio, spiral=ties.type == "spiral"
        )
    else:  # Handbook eq. 5.23 to 5.27, with the smaller of the two pressures
        bars = described.bar_outline
        gaps = [
            (n - 1, side / (n - 1) - described.bars.size.diameter)
            for n, side in zip(hoops.leg_counts, (bars.transverse, bars.longitudinal), strict=True)
        ]
        in_plan = max(1 - sum(2 * count * gap**2 for count, gap in gaps) / (6 * core.area), 0.0)
        in_elevation = max(1 - clear / (2 * core.longitudinal), 0.0) * max(1 - clear / (2 * core.transverse), 0.0)
        ratios = _tie_ratios(ties, core)
        effectiveness = min(in_plan * in_elevation / (1 - bar_ratio), 1.0) * 2 * min(ratios) / sum(ratios)
    return Confinement(hoops, _confined(cover, hoops.steel, hoops.ratio, effectiveness))


def _confined(cover: ManderConcrete, steel: ReinforcingSteel, ratio: float, effectiveness: float) -> ManderConcrete:
    return confined(
        cover,
        hoop_ratio=ratio,
        hoop_yield=steel.yield_stress,
        hoop_strain=steel.limit_strain,
        effectiveness=effectiveness,
    )


def _tie_ratios(ties: Transverse, core: Outline) -> tuple[float, float]:
    """Give the ratios of the legs that run longitudinally, and transversely, to the core that they cross."""
    per_length = ties.bundle * ties.size.area / ties.spacing
    legs = ties.leg_counts
    return legs[0] * per_length / core.transverse, legs[1] * per_length / core.longitudinal


def _hoops(described: Reinforced, ties: Transverse, steel: ReinforcingSteel) -> Hoops:
    core, outline = described.core_outline, described.outline
    conventional = outline.shape in ("circle", "rectangle") and core.shape == outline.shape
    ratio = sum(_tie_ratios(ties, core))
    hoops = Hoops(
        ties.size, ties.bundle, ties.spacing, steel, ratio, ties.leg_counts, ties.lapped, conventional=conventional
    )
    if core.round:
        return replace(hoops, diameter=core.longitudinal)
    if isinstance(core, CirclesOutline) and (cores := described.circular_cores):
        return replace(
            hoops,
            ratio=4 * hoops.area / (core.diameter * ties.spacing),
            leg_counts=(2 * cores, 2) if core.transverse > core.longitudinal else (2, 2 * cores),
            form="interlocking",
            cores=cores,
            diameter=core.diameter,
            core_spacing=core.spacing,
        )
    has_legs = ties.type == "tie" or ties.given("legs") or ties.cross_ties
    if not has_legs and 4 * math.pi * core.area / core.perimeter**2 > _ROUND_ENOUGH:
        diameter = math.sqrt(4 * core.area / math.pi)
        return replace(hoops, ratio=4 * hoops.area / (diameter * ties.spacing), diameter=diameter)
    if isinstance(described, HollowSection) and ties.cross_ties:  # each wall has a tie at both its faces
        hoops = replace(hoops, leg_counts=(4, 4))
    return replace(hoops, form="ties", cores=0)


def _tied_wall(described: HollowSection, hoops: Hoops, cover: ManderConcrete, steel_area: float) -> Confinement:
    """Confine a wall with ties at both faces and cross-ties between them, as Mander does a row of rectangular cores."""
    cross = described.transverse.cross_ties if described.transverse else None
    assert cross and cross.spacing
    to_ties = described.cover + hoops.bar.diameter / 2
    inner_edge = described.hole_outlines[0].inset(-to_ties)
    thickness, pitch, bar = described.thickness - 2 * to_ties, cross.spacing, described.bars.size.diameter
    through = (cross.size or hoops.bar).area / (pitch * hoops.spacing)
    along = 2 * hoops.area / (thickness * hoops.spacing)
    # Concrete arches between the cross-ties at both faces, and between the levels of ties.
    in_plan = max(1 - 2 * max(pitch - bar, 0.0) ** 2 / (6 * pitch * thickness), 0.0)
    in_elevation = max(1 - (hoops.spacing - hoops.bar.diameter) / (2 * thickness), 0.0)
    bar_ratio = steel_area / (described.core_outline.area - inner_edge.area)
    effectiveness = min(in_plan * in_elevation / (1 - bar_ratio), 1.0)
    # The strain limit too counts only the weaker direction, since the wall can burst into the hole.
    return Confinement(hoops, _confined(cover, hoops.steel, 2 * min(through, along), effectiveness), inner_edge)


def jacket_effect(
    bridge: Bridge, described: Jacketed, plain: ManderConcrete, steel_ratio: float
) -> tuple[JacketProperties, ManderConcrete | None]:
    """Return a jacket's properties, and the curve of the concrete inside it, or None if it confines nothing.

    An ellipse presses as a circle of its flattest curvature would. A flat jacket clamps no splice, and only a wrap on
    a small and nearly square section confines at all.
    """
    jacket, shape, outline = described.jacket, described.jacket_shape, described.outline
    assert jacket
    short, long = sorted((outline.longitudinal, outline.transverse))
    # The least ellipse through the corners has axes √2 times the sides.
    ratio = 4 * jacket.thickness / (short if shape == "circular" else math.sqrt(2) * long**2 / short)
    flat = shape == "flat"
    law: ManderConcrete | None
    if jacket.steel:
        steel = bridge.steel(jacket.steel)
        hoop_stress, clamping_stress = steel.fy, min(0.001 * STEEL_MODULUS, steel.fy)
        law = None
        if not flat:
            law = confined(
                plain,
                hoop_ratio=ratio,
                hoop_yield=steel.expected_yield,
                hoop_strain=0.09,
                effectiveness=1,
                strain_cap=0.085,
            )
    else:
        assert jacket.modulus and jacket.rupture_strain
        rupture = 0.6 * jacket.rupture_strain  # jackets break well short of their coupons
        hoop_stress, clamping_stress = min(0.004, rupture) * jacket.modulus, 0.001 * jacket.modulus
        if flat:
            law = _in_flat_wrap(described, plain, rupture, steel_ratio)
        else:
            law = materials.wrapped(plain, pressure=ratio / 2 * jacket.modulus * rupture, rupture_strain=rupture)
    clamping = 0.0 if flat else ratio / 2 * clamping_stress
    return JacketProperties(jacket.thickness, jacket.gap, hoop_stress, clamping, shape), law


def _in_flat_wrap(
    described: Jacketed, plain: ManderConcrete, rupture: float, steel_ratio: float
) -> ManderConcrete | None:
    """Give Lam and Teng's curve for a wrapped rectangle, up to a strain of 0.01; None outside the range of tests."""
    jacket, outline = described.jacket, described.outline
    assert jacket and jacket.modulus
    short, long = sorted((outline.longitudinal, outline.transverse))
    if long > _WIDEST_FLAT_WRAP * 1.02 or long > _MOST_OBLONG_FLAT_WRAP * short:  # 36 in passes as 900 mm
        return None
    corners = 2 * jacket.corner_radius
    arches = (short / long * (long - corners) ** 2 + long / short * (short - corners) ** 2) / (3 * outline.area)
    share = (1 - arches - steel_ratio) / (1 - steel_ratio)
    pressure = 2 * jacket.thickness * jacket.modulus * rupture / math.hypot(short, long)
    for_strength, for_strain = (
        materials.wrapped(plain, pressure=share * factor * pressure, rupture_strain=rupture)
        for factor in ((short / long) ** 2, math.sqrt(long / short))
    )
    ultimate = min(for_strain.ultimate_strain, 0.01)
    gain = (for_strength.strength - plain.strength) * ultimate / for_strain.ultimate_strain
    return replace(for_strain, strength=plain.strength + gain, peak_strain=ultimate, ultimate_strain=ultimate)
