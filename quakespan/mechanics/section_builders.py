"""From the description's sections to cross-sections."""

import math
from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.sections import (
    CircularSection,
    ElasticSection,
    HollowSection,
    Jacket,
    Reinforced,
    TubeSection,
)
from quakespan.bridge.outline import Outline
from quakespan.bridge.spans import STEEL_MODULUS, STEEL_UNIT_WEIGHT
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import KSI, MPA, PSI
from quakespan.mechanics import materials
from quakespan.mechanics.materials import BilinearSteel, ManderConcrete, confined, expected_steel, unconfined
from quakespan.mechanics.section import (
    Casing,
    ConcreteSection,
    CrossSection,
    Hoops,
    Region,
    Ring,
    SteelSection,
    Strains,
)

CLAMPS_A_SPLICE = 300 * PSI
_TENDON_MODULUS = 28_500 * KSI


def cross_section(bridge: Bridge, name: str) -> CrossSection:
    given = bridge.sections[name]
    assert not isinstance(given, ElasticSection)
    try:
        if isinstance(given, TubeSection):
            return tube(bridge, given)
        if given.bars.count is None:
            raise Fault("an analysis needs the number of bars", "add 'count', or run 'quakespan design'", "bars")
        return reinforced(bridge, given, given.bars.count)
    except Fault as fault:
        raise bridge.source.error(Fault(fault.message, fault.cure, "sections", name, *fault.path)) from None


def _walls(outer: Outline, hole: Outline | None) -> tuple[float, tuple[float, float], float]:
    """Area, inertias and torsion constant."""
    along, across = (outer.inertia(d) - (hole.inertia(d) if hole else 0.0) for d in DIRECTIONS)
    torsion = outer.torsion_constant - (hole.torsion_constant if hole else 0.0)
    if hole and not outer.round:
        thickness = (outer.longitudinal - hole.longitudinal) / 2
        torsion = 4 * (middle := outer.inset(thickness / 2)).area ** 2 * thickness / middle.perimeter
    return outer.area - (hole.area if hole else 0.0), (along, across), torsion


def reinforced(bridge: Bridge, given: Reinforced, bar_count: int) -> ConcreteSection:
    """Concrete that nothing confines crushes at 0.004: with no hoops, with lapped ones, or beside a hole."""
    concrete, outline, core_outline = bridge.concrete(given.concrete), given.outline, given.core_outline
    cover, steel = unconfined(concrete), expected_steel(bridge.rebar(given.bars.steel), given.bars.size)
    hole = outline.inset(given.thickness) if isinstance(given, HollowSection) else None
    hoops, core = _confinement(bridge, given, cover, bar_count, solid=hole is None)
    regions = [Region("core", core, core_outline, hole), Region("cover", cover, outline, core_outline)]
    watched, jacket = core_outline, None
    if isinstance(given, CircularSection) and given.jacket:
        jacket, inside = _jacket(bridge, given.jacket, given.diameter, cover)
        core = max(core, inside, key=lambda law: law.ultimate_strain)
        regions, watched = [Region("core", core, core_outline), Region("cover", inside, outline, core_outline)], outline
    elif hole:
        watched = outline

    area, inertias, torsion = _walls(outline, hole)
    rings = [Ring(f"bars of {given.bars.size.label}", steel, given.bar_outline, bar_count, given.bars.size.area)]
    if isinstance(given, HollowSection) and (tendons := given.prestress):
        # The section shortens under the tendons, which must be stretched that much more to keep their force.
        stiffness = cover.modulus * area + STEEL_MODULUS * bar_count * given.bars.size.area
        stretch = tendons.force / (tendons.area * _TENDON_MODULUS) + tendons.count * tendons.force / stiffness
        law = BilinearSteel(0.9 * tendons.strength, _TENDON_MODULUS, stretch)
        rings.append(Ring("tendons", law, outline.inset(given.thickness / 2), tendons.count, tendons.area))
    strains = Strains(
        watched, given.bar_outline, core.ultimate_strain, steel.limit_strain,
        steel.yield_strain, min(0.004, 0.75 * core.ultimate_strain), steel.peak_strain,
    )  # fmt: skip
    clamped = jacket is not None and jacket.clamping >= CLAMPS_A_SPLICE * (1 - 1e-9)
    return ConcreteSection(
        outline, tuple(regions), tuple(rings), strains, cover.modulus, area, inertias, torsion,
        weight=concrete.unit_weight * area,
        squash_load=concrete.fc * area,
        overstrength=steel.overstrength,
        core_outline=core_outline,
        bar=given.bars.size,
        bar_count=bar_count,
        steel=steel,
        hoops=hoops,
        specified_strength=concrete.fc,
        cover=cover,
        core=core,
        kind=getattr(given, "type", ""),
        jacket=jacket,
        splice=_splice(given, strains, steel.yield_stress, cover.strength) if given.bars.lap and not clamped else None,
    )  # fmt: skip


def _confinement(
    bridge: Bridge, given: Reinforced, cover: ManderConcrete, bar_count: int, *, solid: bool
) -> tuple[Hoops | None, ManderConcrete]:
    plain = confined(cover, hoop_ratio=0, hoop_yield=0, hoop_strain=0, effectiveness=0)
    if (ties := given.transverse) is None:
        return None, plain
    steel, core = expected_steel(bridge.rebar(ties.steel), ties.size), given.core_outline
    per_length, legs = ties.bundle * ties.size.area / ties.spacing, (ties.legs.longitudinal, ties.legs.transverse)
    ratios = (legs[0] * per_length / core.transverse, legs[1] * per_length / core.longitudinal)
    hoops = Hoops(ties.size, ties.bundle, ties.spacing, steel, sum(ratios), legs, ties.lapped)
    if ties.lapped or not solid:
        return hoops, plain
    clear, bar_ratio = ties.spacing - ties.size.diameter, bar_count * given.bars.size.area / core.area
    if core.round:
        effectiveness = materials.confinement_effectiveness(
            clear_pitch=clear, core_diameter=core.longitudinal, bar_ratio=bar_ratio, spiral=ties.type == "spiral"
        )
    else:  # Handbook eq. 5.23 to 5.27, with the smaller of the two pressures
        bars = given.bar_outline
        gaps = [
            (n - 1, side / (n - 1) - given.bars.size.diameter)
            for n, side in zip(legs, (bars.transverse, bars.longitudinal), strict=True)
        ]
        in_plan = max(1 - sum(2 * count * gap**2 for count, gap in gaps) / (6 * core.area), 0.0)
        upright = max(1 - clear / (2 * core.longitudinal), 0.0) * max(1 - clear / (2 * core.transverse), 0.0)
        effectiveness = min(in_plan * upright / (1 - bar_ratio), 1.0) * 2 * min(ratios) / sum(ratios)
    strength = {"hoop_yield": steel.yield_stress, "hoop_strain": steel.limit_strain}
    return hoops, confined(cover, hoop_ratio=hoops.ratio, effectiveness=effectiveness, **strength)


def _jacket(bridge: Bridge, jacket: Jacket, diameter: float, plain: ManderConcrete) -> tuple[Casing, ManderConcrete]:
    ratio = 4 * jacket.thickness / diameter
    if jacket.steel:
        steel = bridge.steel(jacket.steel)
        law = confined(
            plain, hoop_ratio=ratio, hoop_yield=steel.expected_yield, hoop_strain=0.09, effectiveness=1, most=0.085
        )
        return Casing(jacket.thickness, jacket.gap, steel.fy, ratio / 2 * min(0.001 * STEEL_MODULUS, steel.fy)), law
    assert jacket.modulus and jacket.rupture_strain
    rupture = 0.6 * jacket.rupture_strain  # jackets break well short of their coupons
    law = materials.wrapped(plain, pressure=ratio / 2 * jacket.modulus * rupture, rupture_strain=rupture)
    return Casing(
        jacket.thickness, jacket.gap, min(0.004, rupture) * jacket.modulus, ratio / 2 * 0.001 * jacket.modulus
    ), law


def _splice(given: Reinforced, strains: Strains, yield_stress: float, strength: float) -> Strains:
    """A lap too short to yield the bar fails in proportion. A longer one fails as the cover cracks, at 0.002."""
    developed = (given.bars.lap or 0.0) / (
        0.25 * given.bars.size.diameter * yield_stress / MPA / math.sqrt(strength / MPA)
    )
    in_tension = developed * strains.bar_yield if developed < 1 else strains.bar_limit
    return replace(strains, core=given.outline, core_limit=0.002, bar_limit=in_tension, names=("splice", "splice"))


def tube(bridge: Bridge, given: TubeSection) -> SteelSection:
    """Fibers cannot buckle, so a strain limit stands in for that (Handbook 10.5.1 and eq. 18.28)."""
    steel, outline, filled = bridge.steel(given.steel), given.outline, given.concrete is not None
    hole, yield_strain = outline.inset(given.thickness), steel.fy / STEEL_MODULUS
    if outline.round:
        slenderness = (
            (outline.longitudinal - given.thickness) / 2 / given.thickness * yield_strain * math.sqrt(3 * 0.91)
        )
        most, ductility = (0.12, 5.0) if filled else (0.08, 20 - 140 * max(slenderness, 0.03))
    else:
        plate = (max(outline.longitudinal, outline.transverse) - given.thickness) / given.panels
        slenderness = plate / given.thickness * math.sqrt(12 * 0.91 * yield_strain / 4) / math.pi
        most, ductility = (0.7, 7.0) if filled else (0.5, 20 - 25 * max(slenderness, 0.3))
    if slenderness > most:
        message = f"the wall's slenderness, {slenderness:.3f}, is beyond {most}, where the limit on local buckling ends"
        raise Fault(message, "thicken the wall" + ("" if outline.round else ", or add 'panels'"), "thickness")

    steel_area, inertias, torsion = _walls(outline, hole)
    regions = [Region("tube", BilinearSteel(steel.expected_yield), outline, hole)]
    area, weight, squash = steel_area, STEEL_UNIT_WEIGHT * steel_area, steel.fy * steel_area
    if given.concrete:
        concrete = bridge.concrete(given.concrete)
        fill, ratio = unconfined(concrete), concrete.modulus / STEEL_MODULUS
        regions.append(Region("fill", replace(fill, spalls=False, ultimate_strain=1.0), hole))
        area, weight, squash = (
            area + ratio * hole.area,
            weight + concrete.unit_weight * hole.area,
            squash + 0.85 * concrete.fc * hole.area,
        )
        inertias = (
            inertias[0] + ratio * hole.inertia("longitudinal"),
            inertias[1] + ratio * hole.inertia("transverse"),
        )
    middle, first_yield = outline.inset(given.thickness / 2), steel.expected_yield / STEEL_MODULUS
    strains = Strains(
        middle, middle, ductility * yield_strain, 0.05, first_yield, first_yield, 0.15, ("local-buckling", "steel")
    )
    return SteelSection(
        outline, tuple(regions), (), strains, STEEL_MODULUS, area, inertias, torsion, weight, squash,
        overstrength=1.2,
        thickness=given.thickness,
        panels=given.panels,
        specified_yield=steel.fy,
        steel_area=steel_area,
        filled=filled,
        slenderness=slenderness,
        most_axial_ratio=0.2 if filled or outline.round else 0.5,
        most_column_slenderness=0.4 if outline.round else 0.5,
    )  # fmt: skip
