"""Building cross-sections, with their materials and strain limits, from the description's sections."""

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
    BarRing,
    ConcreteSection,
    CrossSection,
    Hoops,
    JacketProperties,
    SectionRegion,
    SteelSection,
    StrainCriteria,
)

SPLICE_CLAMPING_PRESSURE = 300 * PSI  # the pressure from a jacket that keeps a lap splice from failing
_TENDON_MODULUS = 28_500 * KSI


def cross_section(bridge: Bridge, name: str) -> CrossSection:
    """Build the cross-section that has this name in the description. It must not be an elastic one."""
    described = bridge.sections[name]
    assert not isinstance(described, ElasticSection)
    try:
        if isinstance(described, TubeSection):
            return tube(bridge, described)
        if described.bars.count is None:
            raise Fault("an analysis needs the number of bars", "add 'count', or run 'quakespan design'", "bars")
        return reinforced(bridge, described, described.bars.count)
    except Fault as fault:
        raise bridge.source.error(Fault(fault.message, fault.fix, "sections", name, *fault.path)) from None


def _gross_properties(outer: Outline, hole: Outline | None) -> tuple[float, tuple[float, float], float]:
    """Return the area, the two inertias and the torsion constant of a solid or hollow shape."""
    longitudinal, transverse = (outer.inertia(d) - (hole.inertia(d) if hole else 0.0) for d in DIRECTIONS)
    torsion = outer.torsion_constant - (hole.torsion_constant if hole else 0.0)
    if hole and not outer.round:
        thickness = (outer.longitudinal - hole.longitudinal) / 2
        middle = outer.inset(thickness / 2)
        torsion = 4 * middle.area**2 * thickness / middle.perimeter
    return outer.area - (hole.area if hole else 0.0), (longitudinal, transverse), torsion


def reinforced(bridge: Bridge, described: Reinforced, bar_count: int) -> ConcreteSection:
    """Build a reinforced concrete section with `bar_count` longitudinal bars.

    Concrete that nothing confines crushes at 0.004: with no hoops, with lapped ones, or beside a hole.
    """
    concrete = bridge.concrete(described.concrete)
    outline, core_outline = described.outline, described.core_outline
    cover = unconfined(concrete)
    steel = expected_steel(bridge.rebar(described.bars.steel), described.bars.size)
    hole = outline.inset(described.thickness) if isinstance(described, HollowSection) else None
    hoops, core = _confinement(bridge, described, cover, bar_count, solid=hole is None)
    regions = [SectionRegion("core", core, core_outline, hole), SectionRegion("cover", cover, outline, core_outline)]
    limit_outline = core_outline  # where the strain in compression is limited
    jacket = None
    if isinstance(described, CircularSection) and described.jacket:
        jacket, inside = _jacket(bridge, described.jacket, described.diameter, cover)
        core = max(core, inside, key=lambda law: law.ultimate_strain)
        regions = [SectionRegion("core", core, core_outline), SectionRegion("cover", inside, outline, core_outline)]
        limit_outline = outline
    elif hole:
        limit_outline = outline

    area, inertias, torsion = _gross_properties(outline, hole)
    rings = [
        BarRing(
            f"bars of {described.bars.size.label}", steel, described.bar_outline, bar_count, described.bars.size.area
        )
    ]
    if isinstance(described, HollowSection) and (tendons := described.prestress):
        # The section shortens under the tendons, which must be stretched that much more to keep their force.
        stiffness = cover.modulus * area + STEEL_MODULUS * bar_count * described.bars.size.area
        stretch = tendons.force / (tendons.area * _TENDON_MODULUS) + tendons.count * tendons.force / stiffness
        law = BilinearSteel(0.9 * tendons.strength, _TENDON_MODULUS, stretch)
        rings.append(BarRing("tendons", law, outline.inset(described.thickness / 2), tendons.count, tendons.area))
    strains = StrainCriteria(
        core=limit_outline,
        bars=described.bar_outline,
        core_limit=core.ultimate_strain,
        bar_limit=steel.limit_strain,
        bar_yield=steel.yield_strain,
        face_yield=min(0.004, 0.75 * core.ultimate_strain),
        fracture=steel.peak_strain,
    )
    clamped = jacket is not None and jacket.clamping >= SPLICE_CLAMPING_PRESSURE * (1 - 1e-9)
    return ConcreteSection(
        outline=outline,
        regions=tuple(regions),
        rings=tuple(rings),
        strains=strains,
        modulus=cover.modulus,
        area=area,
        inertias=inertias,
        torsion_constant=torsion,
        weight=concrete.unit_weight * area,
        squash_load=concrete.fc * area,
        overstrength=steel.overstrength,
        core_outline=core_outline,
        bar=described.bars.size,
        bar_count=bar_count,
        steel=steel,
        hoops=hoops,
        specified_strength=concrete.fc,
        cover=cover,
        core=core,
        kind=getattr(described, "type", ""),
        jacket=jacket,
        splice=_splice(described, strains, steel.yield_stress, cover.strength)
        if described.bars.lap and not clamped
        else None,
    )


def _confinement(
    bridge: Bridge, described: Reinforced, cover: ManderConcrete, bar_count: int, *, solid: bool
) -> tuple[Hoops | None, ManderConcrete]:
    """Return the transverse reinforcement, and the curve of the core that it confines."""
    plain = confined(cover, hoop_ratio=0, hoop_yield=0, hoop_strain=0, effectiveness=0)
    if (ties := described.transverse) is None:
        return None, plain
    steel = expected_steel(bridge.rebar(ties.steel), ties.size)
    core = described.core_outline
    per_length = ties.bundle * ties.size.area / ties.spacing
    legs = (ties.legs.longitudinal, ties.legs.transverse)
    ratios = (legs[0] * per_length / core.transverse, legs[1] * per_length / core.longitudinal)
    hoops = Hoops(ties.size, ties.bundle, ties.spacing, steel, sum(ratios), legs, ties.lapped)
    if ties.lapped or not solid:
        return hoops, plain
    clear = ties.spacing - ties.size.diameter
    bar_ratio = bar_count * described.bars.size.area / core.area
    if core.round:
        effectiveness = materials.confinement_effectiveness(
            clear_pitch=clear, core_diameter=core.longitudinal, bar_ratio=bar_ratio, spiral=ties.type == "spiral"
        )
    else:  # Handbook eq. 5.23 to 5.27, with the smaller of the two pressures
        bars = described.bar_outline
        gaps = [
            (n - 1, side / (n - 1) - described.bars.size.diameter)
            for n, side in zip(legs, (bars.transverse, bars.longitudinal), strict=True)
        ]
        in_plan = max(1 - sum(2 * count * gap**2 for count, gap in gaps) / (6 * core.area), 0.0)
        in_elevation = max(1 - clear / (2 * core.longitudinal), 0.0) * max(1 - clear / (2 * core.transverse), 0.0)
        effectiveness = min(in_plan * in_elevation / (1 - bar_ratio), 1.0) * 2 * min(ratios) / sum(ratios)
    return hoops, confined(
        cover,
        hoop_ratio=hoops.ratio,
        hoop_yield=steel.yield_stress,
        hoop_strain=steel.limit_strain,
        effectiveness=effectiveness,
    )


def _jacket(
    bridge: Bridge, jacket: Jacket, diameter: float, plain: ManderConcrete
) -> tuple[JacketProperties, ManderConcrete]:
    """Return a jacket's properties, and the curve of the concrete inside it."""
    ratio = 4 * jacket.thickness / diameter
    if jacket.steel:
        steel = bridge.steel(jacket.steel)
        law = confined(
            plain,
            hoop_ratio=ratio,
            hoop_yield=steel.expected_yield,
            hoop_strain=0.09,
            effectiveness=1,
            strain_cap=0.085,
        )
        return JacketProperties(
            jacket.thickness, jacket.gap, steel.fy, ratio / 2 * min(0.001 * STEEL_MODULUS, steel.fy)
        ), law
    assert jacket.modulus and jacket.rupture_strain
    rupture = 0.6 * jacket.rupture_strain  # jackets break well short of their coupons
    law = materials.wrapped(plain, pressure=ratio / 2 * jacket.modulus * rupture, rupture_strain=rupture)
    hoop_stress = min(0.004, rupture) * jacket.modulus
    return JacketProperties(jacket.thickness, jacket.gap, hoop_stress, ratio / 2 * 0.001 * jacket.modulus), law


def _splice(described: Reinforced, strains: StrainCriteria, yield_stress: float, strength: float) -> StrainCriteria:
    """Return the strain limits at a lap splice.

    A lap too short to yield the bar fails in proportion. A longer one fails as the cover cracks, at 0.002.
    """
    developed = (described.bars.lap or 0.0) / (
        0.25 * described.bars.size.diameter * yield_stress / MPA / math.sqrt(strength / MPA)
    )
    in_tension = developed * strains.bar_yield if developed < 1 else strains.bar_limit
    return replace(strains, core=described.outline, core_limit=0.002, bar_limit=in_tension, names=("splice", "splice"))


def tube(bridge: Bridge, described: TubeSection) -> SteelSection:
    """Build a steel tube's section.

    Fibers cannot buckle, so a strain limit stands in for that (Handbook 10.5.1 and eq. 18.28).
    """
    steel = bridge.steel(described.steel)
    outline = described.outline
    filled = described.concrete is not None
    hole = outline.inset(described.thickness)
    yield_strain = steel.fy / STEEL_MODULUS
    if outline.round:
        slenderness = (
            (outline.longitudinal - described.thickness) / 2 / described.thickness * yield_strain * math.sqrt(3 * 0.91)
        )
        slenderness_limit, ductility = (0.12, 5.0) if filled else (0.08, 20 - 140 * max(slenderness, 0.03))
    else:
        plate = (max(outline.longitudinal, outline.transverse) - described.thickness) / described.panels
        slenderness = plate / described.thickness * math.sqrt(12 * 0.91 * yield_strain / 4) / math.pi
        slenderness_limit, ductility = (0.7, 7.0) if filled else (0.5, 20 - 25 * max(slenderness, 0.3))
    if slenderness > slenderness_limit:
        message = (
            f"the wall's slenderness, {slenderness:.3f}, is beyond {slenderness_limit}, "
            "where the limit on local buckling ends"
        )
        raise Fault(message, "thicken the wall" + ("" if outline.round else ", or add 'panels'"), "thickness")

    steel_area, inertias, torsion = _gross_properties(outline, hole)
    regions = [SectionRegion("tube", BilinearSteel(steel.expected_yield), outline, hole)]
    area = steel_area
    weight = STEEL_UNIT_WEIGHT * steel_area
    squash = steel.fy * steel_area
    if described.concrete:
        concrete = bridge.concrete(described.concrete)
        fill = unconfined(concrete)
        ratio = concrete.modulus / STEEL_MODULUS
        regions.append(SectionRegion("fill", replace(fill, spalls=False, ultimate_strain=1.0), hole))
        area += ratio * hole.area
        weight += concrete.unit_weight * hole.area
        squash += 0.85 * concrete.fc * hole.area
        inertias = (
            inertias[0] + ratio * hole.inertia("longitudinal"),
            inertias[1] + ratio * hole.inertia("transverse"),
        )
    middle = outline.inset(described.thickness / 2)
    first_yield = steel.expected_yield / STEEL_MODULUS
    strains = StrainCriteria(
        core=middle,
        bars=middle,
        core_limit=ductility * yield_strain,
        bar_limit=0.05,
        bar_yield=first_yield,
        face_yield=first_yield,
        fracture=0.15,
        names=("local-buckling", "steel"),
    )
    return SteelSection(
        outline=outline,
        regions=tuple(regions),
        rings=(),
        strains=strains,
        modulus=STEEL_MODULUS,
        area=area,
        inertias=inertias,
        torsion_constant=torsion,
        weight=weight,
        squash_load=squash,
        overstrength=1.2,
        thickness=described.thickness,
        panels=described.panels,
        specified_yield=steel.fy,
        steel_area=steel_area,
        filled=filled,
        slenderness=slenderness,
        max_axial_ratio=0.2 if filled or outline.round else 0.5,
        max_column_slenderness=0.4 if outline.round else 0.5,
    )
