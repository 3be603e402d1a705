"""Building cross-sections, with their materials and strain limits, from the description's sections."""

import math
from dataclasses import replace

import numpy as np

from quakespan.bridge.cage import BarGroup
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.pile_sections import HPileSection, TimberPileSection
from quakespan.bridge.keys.sections import (
    ElasticSection,
    HollowSection,
    Jacketed,
    Prestress,
    Reinforced,
    Section,
    TubeSection,
)
from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import PolygonOutline, convex_hull, is_mirrored
from quakespan.bridge.spans import STEEL_MODULUS, STEEL_UNIT_WEIGHT
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import KSI, MPA, PSI
from quakespan.mechanics.confinement import Confinement, confinement, jacket_effect
from quakespan.mechanics.materials import BilinearSteel, ManderConcrete, ReinforcingSteel, expected_steel, unconfined
from quakespan.mechanics.pile_sections import h_pile, timber_pile
from quakespan.mechanics.section import (
    BarRing,
    ConcreteSection,
    CrossSection,
    JacketProperties,
    SectionRegion,
    SteelSection,
    StrainCriteria,
)

SPLICE_CLAMPING_PRESSURE = 300 * PSI  # the pressure from a jacket that keeps a lap splice from failing
_TENDON_MODULUS = 28_500 * KSI
_STRAND_LIMIT, _STRAND_FRACTURE = 0.03, 0.035  # strains, with the prestrain
_NOTABLE_COUPLING = 0.1  # the product of inertia over the geometric mean of the two inertias


def cross_section(bridge: Bridge, name: str) -> CrossSection:
    """Build the cross-section that has this name in the description. It must not be an elastic one."""
    try:
        return build_section(bridge, bridge.sections[name])
    except Fault as fault:
        raise bridge.source.error(Fault(fault.message, fault.fix, "sections", name, *fault.path)) from None


def build_section(bridge: Bridge, described: Section) -> CrossSection:
    """Build a cross-section from its keys, which must not be an elastic one's. Raises `Fault`."""
    assert not isinstance(described, ElasticSection)
    if isinstance(described, TubeSection):
        return tube(bridge, described)
    if isinstance(described, HPileSection):
        return h_pile(bridge, described)
    if isinstance(described, TimberPileSection):
        return timber_pile(bridge, described)
    if described.bars.count is None:
        raise Fault("an analysis needs the number of bars", "add 'count', or run 'quakespan design'", "bars")
    return reinforced(bridge, described, described.bars.count)


def _gross_properties(outer: Outline, *holes: Outline) -> tuple[float, tuple[float, float], float]:
    """Return the area, the two inertias and the torsion constant of a solid or hollow shape."""
    area = outer.area - sum(hole.area for hole in holes)
    longitudinal, transverse = (outer.inertia(d) - sum(hole.inertia(d) for hole in holes) for d in DIRECTIONS)
    torsion = outer.torsion_constant - sum(hole.torsion_constant for hole in holes)
    if holes and outer.shape == "rectangle":
        thickness = (outer.longitudinal - holes[0].longitudinal) / 2
        middle = outer.inset(thickness / 2)
        torsion = 4 * middle.area**2 * thickness / middle.perimeter
    elif holes and not outer.round:  # Bredt's formula for the outer wall, where that gives less
        cell = convex_hull(np.vstack([hole.corners(0) for hole in holes])) if len(holes) > 1 else holes[0]
        wall, length = outer.area - cell.area, (outer.perimeter + cell.perimeter) / 2
        if wall > 0:
            torsion = min(torsion, (outer.area + cell.area) ** 2 * wall / length**2)
    return area, (longitudinal, transverse), torsion


def reinforced(bridge: Bridge, described: Reinforced, bar_count: int) -> ConcreteSection:
    """Build a reinforced concrete section with `bar_count` longitudinal bars in its first ring.

    Concrete that nothing confines crushes at 0.004: with no hoops, with lapped ones, or beside a hole.
    """
    if bar_count != described.bars.count:
        described = described.model_copy(update={"bars": described.bars.model_copy(update={"count": bar_count})})
    concrete = bridge.concrete(described.concrete)
    outline, holes, cover = described.outline, described.hole_outlines, unconfined(concrete)
    area, inertias, torsion = _gross_properties(outline, *holes)
    groups = described.bar_groups()
    bar_area = sum(group.area for group in groups)
    rings = [_bar_ring(bridge, described, group) for group in groups]
    rings += _tendons(described, cover.modulus * area + STEEL_MODULUS * bar_area)

    confined_by_hoops = confinement(bridge, described, cover, bar_area)
    jacket, jacketed = None, None
    if isinstance(described, Jacketed) and described.jacket:
        jacket, jacketed = jacket_effect(bridge, described, cover, bar_area / area)
    regions, core, limit_outline = _concrete_regions(described, cover, confined_by_hoops, jacketed)
    if groups:
        bar = max((group.size for group in groups), key=lambda size: size.diameter)
        steel = expected_steel(bridge.rebar(described.bars.steel), bar)
    else:
        assert described.strands
        bar, steel = described.strands.strand, _strand_as_bar(described.strands)
    strains = _strain_criteria(described, rings, steel, core, limit_outline)
    clamped = jacket is not None and jacket.clamping >= SPLICE_CLAMPING_PRESSURE * (1 - 1e-9)
    filling = (math.pi / 2 - 1) * area if jacket and jacket.shape == "elliptical" else 0.0
    unsymmetric = _unsymmetric_directions(described, rings)
    notes = (
        confined_by_hoops.note,
        _jacket_note(jacket, jacketed),
        _coupling_note(described, inertias) if unsymmetric else "",
    )
    return ConcreteSection(
        outline=outline,
        regions=regions,
        rings=tuple(rings),
        strains=strains,
        modulus=cover.modulus,
        area=area,
        inertias=inertias,
        torsion_constant=torsion,
        weight=concrete.unit_weight * (area + filling),
        squash_load=concrete.fc * area,
        overstrength=steel.overstrength,
        holes=holes,
        unsymmetric=unsymmetric,
        notes=tuple(filter(None, notes)),
        core_outline=described.core_outline,
        bar=bar,
        bar_count=sum(group.count * group.bundle for group in groups) or rings[0].count,
        steel=steel,
        hoops=confined_by_hoops.hoops,
        specified_strength=concrete.fc,
        cover=cover,
        core=core,
        kind=getattr(described, "type", ""),
        jacket=jacket if jacketed else None,
        splice=_splice(described, strains, steel.yield_stress, cover.strength)
        if described.bars.lap and not clamped
        else None,
        any_jacket=jacket,
        bar_sizes=tuple(group.size for group in groups),
        interlocking_bars=described.bars.interlocking.count if described.bars.interlocking else 0,
        single_ring=described.single_ring and not rings[0].places,
    )


def _bar_ring(bridge: Bridge, described: Reinforced, group: BarGroup) -> BarRing:
    name = f"bars of {group.size.label}" if group.bundle == 1 else f"bundles of {group.bundle} × {group.size.label}"
    steel = expected_steel(bridge.rebar(described.bars.steel), group.size)
    return BarRing(name, steel, group.outline, group.count, group.bundle * group.size.area, group.places, group.bundle)


def _tendons(described: Reinforced, axial_rigidity: float) -> list[BarRing]:
    """Make the ring of a hollow section's tendons or of a solid pile's strands, if it has any."""
    if isinstance(described, HollowSection) and (tendons := described.prestress):
        name, line, places = "tendons", described.outline.inset(described.thickness / 2), None
    elif (tendons := described.strands) and (group := described.strand_group()):
        name, line, places = "strands", group.outline, group.places
    else:
        return []
    # The section shortens under the tendons, which must be stretched that much more to keep their force.
    stretch = tendons.force / (tendons.area * _TENDON_MODULUS) + tendons.count * tendons.force / axial_rigidity
    law = BilinearSteel(0.9 * tendons.strength, _TENDON_MODULUS, stretch)
    return [BarRing(name, law, line, tendons.count, tendons.area, places or (), prestressed=True)]


def _strand_as_bar(strands: Prestress) -> ReinforcingSteel:
    """Give a strand's strengths in the form of a bar's, for the rules that ask about the longitudinal steel."""
    proof = 0.9 * strands.strength
    return ReinforcingSteel(proof, proof, strands.strength, proof / STEEL_MODULUS, _STRAND_FRACTURE, _STRAND_LIMIT, 1.2)


def _concrete_regions(
    described: Reinforced, cover: ManderConcrete, by_hoops: Confinement, jacketed: ManderConcrete | None
) -> tuple[tuple[SectionRegion, ...], ManderConcrete, Outline]:
    """Return the regions of concrete, the curve of the core, and the outline on which compression is limited.

    The `inner` of the first region is a hollow section's hole.
    """
    outline, core_outline, holes, core = (
        described.outline, described.core_outline, described.hole_outlines, by_hoops.core,
    )  # fmt: skip
    outside = SectionRegion("cover", jacketed or cover, outline, core_outline)
    if jacketed:
        core = max(core, jacketed, key=lambda law: law.ultimate_strain)
        return (SectionRegion("core", core, core_outline), outside), core, outline
    if edge := by_hoops.inner_edge:
        inside = SectionRegion("cover", cover, edge, holes[0])
        return (inside, SectionRegion("core", core, core_outline, edge), outside), core, core_outline
    if isinstance(described, HollowSection):
        return (SectionRegion("core", core, core_outline, holes[0]), outside), core, outline
    return (SectionRegion("core", core, core_outline, holes=holes), outside), core, outline if holes else core_outline


def _strain_criteria(
    described: Reinforced, rings: list[BarRing], steel: ReinforcingSteel, core: ManderConcrete, limit_outline: Outline
) -> StrainCriteria:
    """Set the strains at yield and at the limits. Strands end a solid pile's capacity at 0.03, with their prestrain."""
    line = rings[0].outline
    if isinstance(line, PolygonOutline):
        line = convex_hull(np.vstack([ring.positions() for ring in rings if not ring.prestressed or len(rings) == 1]))
    bar_yield, bar_limit, fracture = steel.yield_strain, steel.limit_strain, steel.peak_strain
    if described.strands and isinstance(law := rings[-1].law, BilinearSteel):
        # Tension is measured at any mild bars, which lie inside the strands and strain less.
        share = min(line.depth(d) / rings[-1].outline.depth(d) for d in DIRECTIONS)
        bar_yield = min(bar_yield, law.yield_stress / law.modulus - law.prestrain)
        bar_limit = min(bar_limit, share * (_STRAND_LIMIT - law.prestrain))
        fracture = min(fracture, share * (_STRAND_FRACTURE - law.prestrain))
        if bar_yield <= 0:
            raise Fault("these strands would crush the concrete", "use fewer, or a smaller force", "prestress")
    return StrainCriteria(
        core=limit_outline,
        bars=line,
        core_limit=core.ultimate_strain,
        bar_limit=bar_limit,
        bar_yield=bar_yield,
        face_yield=min(0.004, 0.75 * core.ultimate_strain),
        fracture=fracture,
    )


def _unsymmetric_directions(described: Reinforced, rings: list[BarRing]) -> tuple[Direction, ...]:
    """List the directions in which the concrete or the bars differ from their mirror image."""
    if not isinstance(described.outline, PolygonOutline):
        return ()
    parts = [described.outline.corners()]
    if holes := described.hole_outlines:
        parts.append(np.vstack([hole.corners(0) for hole in holes]))
    if placed := [(*place, math.sqrt(ring.area)) for ring in rings for place in ring.places]:
        parts.append(np.array(placed))
    return tuple(d for d in DIRECTIONS if not all(is_mirrored(part, d) for part in parts))


def _coupling_note(described: Reinforced, inertias: tuple[float, float]) -> str:
    """Say what the model leaves out of an unsymmetric polygon's bending sideways."""
    whole, *holes = (each for each in (described.outline, *described.hole_outlines) if isinstance(each, PolygonOutline))
    product = whole.product_of_inertia - sum(hole.product_of_inertia for hole in holes)
    coupling = abs(product) / math.sqrt(math.prod(inertias))
    note = (
        "is unsymmetric. Its cracked stiffness is that of its weaker sense, with the neutral axis held square to the "
        "sway; a column that is free to bend sideways is softer and weaker"
    )
    if coupling < _NOTABLE_COUPLING:
        return note
    return f"{note}. The product of inertia, which elastic members leave out, would soften it by {coupling**2:.0%}"


def _jacket_note(jacket: JacketProperties | None, jacketed: ManderConcrete | None) -> str:
    if jacket is None or jacket.shape == "circular":
        return ""
    if jacketed is None:
        return "has a flat jacket that adds shear strength, but confines nothing and clamps no splice"
    if jacket.shape == "flat":
        return "has a flat wrap that confines only between its corners, and clamps no splice"
    return "has an elliptical jacket, taken at its flattest curvature; its filling adds weight, but no stiffness"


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
        holes=(hole,),
        thickness=described.thickness,
        panels=described.panels,
        specified_yield=steel.fy,
        steel_area=steel_area,
        filled=filled,
        slenderness=slenderness,
        max_axial_ratio=0.2 if filled or outline.round else 0.5,
        max_column_slenderness=0.4 if outline.round else 0.5,
    )
