"""China's checks on columns: strength under the earthquake E1, and ductility under E2."""

import math
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.china import formulas
from quakespan.postproc.codes.china.hazard import chinese_site
from quakespan.postproc.codes.shared import detailing, force_based, us_details
from quakespan.postproc.codes.shared.column_details import check_details
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.main_bars import check_splices
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zone_rules import WHOLE_HEIGHT, BarRules, ZoneRules
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup


def check_bent(review: Review, bent: Bent) -> None:
    """Check each kind of column in a bent."""
    record = review.record
    for group in review.response.column_groups(bent):
        zoning = Zoning(review, group, ZONES)
        force_based.check_flexure(review, group, "E1", lambda: force_based.Event(review.demands.analyses[1]))
        record.check_both_directions("displacement-capacity", group, partial(_displacement_capacity, zoning))
        zoning.check_shear(partial(_shear, review))
        zoning.check_confinement(partial(_confinement, review))
        zoning.check_spacing(_spacing)
        zoning.waive_without_concrete("confinement", "transverse-spacing")
        check_splices(zoning)
        check_details(zoning)


def _hoop_strength(review: Review) -> float:
    if strength := chinese_site(review.bridge.site).hoop_strength:
        return strength
    raise Unavailable("give site.china.hoop_strength, the design value")


def _displacement_capacity(zoning: Zoning, direction: Direction) -> Comparison:
    review, group = zoning.review, zoning.group
    section = review.response.concrete(group.column)
    by_pushover = partial(_capacity_by_pushover, review, group, direction)
    if section.strands_only or section.kind == "polygon":
        return by_pushover()
    return zoning.by_formula_and_pushover(partial(_capacity_by_formula, review, group, direction), by_pushover)


def _capacity_by_formula(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    response = review.response
    section = review.response.concrete(group.column)
    span = review.statics.shear_span(group, direction)
    response.require_strain_limits(group.bent)
    fy = section.steel.specified_yield
    ultimate = review.forces.loaded_curve(group, direction).ultimate_curvature
    yielding = (2.213 if section.core_outline.round else 1.957) * fy / STEEL_MODULUS / section.outline.depth(direction)
    hinge = formulas.hinge_length(span=span, fy=fy, bar=section.bar.diameter, size=section.diameter)
    capacity = review.statics.most_fixity(group, direction) * formulas.displacement_capacity(
        span=span, hinge=hinge, yield_curvature=yielding, ultimate_curvature=ultimate
    )
    if section.splice or section.jacket:
        capacity = min(capacity, response.capacity(group.bent, direction).displacement)
    demand = review.demands.displacement(group.bent, direction)
    worked = (
        f"{demand * 1e3:.0f} mm; Lp = {hinge * 1e3:.0f} mm, φy = "
        f"{yielding:.5f}, φu = {ultimate:.4f} /m: {capacity * 1e3:.0f} mm"
    )
    formula = "Δd ≤ Λ [H² φy/3 + (H − Lp/2) Lp (φu − φy)/2]"
    return Comparison(demand, capacity, "displacement", formula, worked, "φu is that of the section's own curve.")


def _capacity_by_pushover(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    """The formula is for one section of mild bars. Any other column takes its factor of 2 on the bent's pushover."""
    ultimate = review.response.capacity(group.bent, direction).displacement
    at_yield = min(review.statics.yield_displacement(group.bent, direction), ultimate)
    demand = review.demands.displacement(group.bent, direction)
    worked = f"{demand * 1e3:.0f} mm; Δy = {at_yield * 1e3:.0f}, ΔC = {ultimate * 1e3:.0f} mm"
    return Comparison(demand, (at_yield + ultimate) / 2, "displacement", "Δd ≤ Δy + (ΔC − Δy)/2, by pushover", worked)


def _shear(review: Review, zone: Zone, direction: Direction, in_hinge: bool) -> Comparison:
    """Outside a hinge region the concrete code holds, and the strength is never less than inside one."""
    section = zone.concrete
    demand = max(column.shear for column in review.forces.on_protected_members(zone.group, direction))

    def outside(hoops: Hoops) -> Comparison:
        width, depth = section.shear_width(direction), section.shear_depth(direction)
        strength = formulas.shear_outside_hinges(
            web_area=width * depth,
            tension_ratio=section.steel_area / 2 / (width * depth),
            hoop_ratio=detailing.hoop_crossing(section, hoops, direction)
            / depth
            * hoops.area
            / (width * hoops.spacing),
            fc=section.specified_strength,
            fyh=_hoop_strength(review),
        )
        formula = "Vc0 ≤ 0.45 b h0 √[(2 + 0.6 P) √f'c ρsv fyh], and 0.51 √f'c b h0, in N, mm and MPa"
        worked = f"{demand / 1e3:,.0f} kN; b = {width * 1e3:.0f}, h0 = {depth * 1e3:.0f} mm: {strength / 1e3:,.0f} kN"
        by_concrete_code = Comparison(demand, strength, "force", formula, worked, unconfirmed="the formula of JTG D62")
        return min(by_concrete_code, compare(hoops), key=lambda comparison: comparison.ratio)

    def compare(hoops: Hoops) -> Comparison:
        concrete, steel = formulas.shear_terms(
            core_area=min(section.core_outline.area, section.area),
            hoop_area=hoops.leg_count(direction) * hoops.area,
            depth=section.outline.depth(direction),
            spacing=hoops.spacing,
            fc=section.specified_strength,
            fyh=_hoop_strength(review),
        )
        formula = "Vc0 ≤ 0.85 (0.0023 √f'c Ae + Vs); Vs = 0.1 Ak b fyh/Sk ≤ 0.067 √f'c Ae, in kN, cm and MPa"
        worked = f"{demand / 1e3:,.0f} kN; 0.85 × ({concrete / 1e3:,.0f} + {steel / 1e3:,.0f}) kN"
        return Comparison(
            demand,
            0.85 * (concrete + steel),
            "force",
            formula,
            worked,
            "A jacket is not counted." if section.any_jacket else "",
        )

    return detailing.by_spacing(zone, compare if in_hinge else outside)


def _confinement(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    section, load = zone.concrete, force_based.zone_axial_ratio(review, zone)
    detailing.require_bars(section)
    circular = detailing.has_round_core(section, hoops)
    strengths = section.specified_strength / _hoop_strength(review)
    needed = formulas.least_hoops(
        axial_ratio=load, steel_ratio=section.steel_ratio, strengths=strengths, circular=circular
    )
    ratio = hoops.ratio if circular else min(detailing.web_ratio(section, hoops, d) for d in DIRECTIONS)
    terms = "0.14 ηk + 5.84 (ηk − 0.1)(ρt − 0.01) + 0.028" if circular else "0.1 ηk + 4.17 (ηk − 0.1)(ρt − 0.01) + 0.02"
    worked = f"ηk = {load:.3f}: needed {needed:.4f}; provided {ratio:.4f}"
    return Comparison(max(needed, 0.004), ratio, "ratio", f"ρs ≥ [{terms}] f'c/fyh, and 0.004", worked)


def _spacing(zone: Zone, hoops: Hoops) -> Comparison:
    section = zone.concrete
    limits = {"100 mm": 0.1, "6 db": 6 * section.smallest_bar.diameter, "b/4": section.diameter / 4}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    section = zone.concrete
    limits = {"15 db": 15 * section.smallest_bar.diameter, "b": section.diameter, "400 mm": 0.4}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    depth, height = zone.section.outline.depth(direction), max(zone.group.heights)
    if exceeds(2.5 * depth, height):
        return "the whole of a column under 2.5 depths high", height
    return "the section's depth, or the length in which the moment falls by 20%", max(depth, 0.2 * span)


def _bundle_diameter(section: ConcreteSection) -> float:
    return section.bar.diameter * math.sqrt(section.bundle)


ZONES = ZoneRules(
    hinge_region=_hinge_region,
    moment_strength=force_based.moment_strength,
    overstrength=force_based.overstrength,
    allows_elastic_moments=constant(True),
    outside_spacing=_outside_spacing,
    half_confinement_reach=WHOLE_HEIGHT,
    bars=BarRules(
        development=lambda section: 40 * _bundle_diameter(section),
        lap=lambda section: ("55 d", 55 * _bundle_diameter(section)),
        largest_lapped=0.028,
        lap_places="outside hinges",
        base_lap_limits_capacity=True,
        bundle=lambda section: detailing.bundle_within(section, 2 if exceeds(section.bar.diameter, 0.028) else 3),
    ),
    interlocking_spacing=0.75,
    leg_spacing=constant(("250 mm", 0.25)),
    throat_shear=us_details.shear_friction,
)
