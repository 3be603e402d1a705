"""The checks on columns that Eurocode 8 and the Italian code share, each by its own `ColumnRules`."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing, if_known
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.shared import detailing, force_based, steel
from quakespan.postproc.codes.shared.column_details import check_details
from quakespan.postproc.codes.shared.columns import check_steel
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.main_bars import check_splices
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.strengths import specified_section
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zone_rules import BarRules, ZoneRules
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup

_REGION = "the section's depth, or the length in which the moment falls by 20%; times 1.5 above ν = 0.3"


@dataclass(frozen=True, kw_only=True)
class ColumnRules:
    """What a European code states about columns."""

    p_delta: Callable[[Review, ColumnGroup, Direction], Comparison]
    shear: Callable[[Review, Zone, Direction, bool], Comparison]  # told whether the zone is in a hinge region
    confinement_waiver: Callable[[Review, Zone], str]  # why a zone with ν over 0.08 needs none; else empty
    confinement_needed: Callable[[Review, ConcreteSection, float], tuple[float, str]]  # ωwd at ν, and its formula
    spacing: Callable[[Review, Zone, Hoops], Comparison]
    axial_limit: Callable[[Review, ColumnGroup], Comparison]
    hinge_rotation: Callable[[Zoning, Direction], Comparison]
    zones: ZoneRules


def check_columns(review: Review, bent: Bent, rules: ColumnRules) -> None:
    """Check each kind of column in a bent."""
    record = review.record
    for group in review.response.column_groups(bent):
        zoning = Zoning(review, group, rules.zones)
        force_based.check_flexure(review, group)
        record.check_both_directions("p-delta", group, partial(rules.p_delta, review, group))
        zoning.check_shear(partial(rules.shear, review))
        check_steel(zoning)
        zoning.check_confinement(partial(_confinement, review, rules), partial(_waive_confinement, review, rules))
        zoning.check_spacing(partial(rules.spacing, review))
        check_splices(zoning)
        check_details(zoning)
        if zoning.concrete_zones:
            with suppress(Unavailable):
                _record_hinge(review, group)
        record.check("axial-limit", group, None, partial(rules.axial_limit, review, group))
        record.check_both_directions("hinge-rotation", group, partial(rules.hinge_rotation, zoning))


def _record_hinge(review: Review, group: ColumnGroup) -> None:
    """Record how far the hoops must reach, and whether the columns are squat enough to slide."""
    outline = review.response.section(group.column).outline
    if any(round(review.statics.shear_span(group, d) / outline.depth(d), 6) < 2 for d in DIRECTIONS):
        review.record.not_checked("sliding-shear", group, "its shear span is under two depths: check sliding by hand")
    tallest = max(group.heights)
    ratio = force_based.axial_ratio(review, group)
    length = max(
        formulas.hinge_region(
            depth=outline.depth(d), shear_span=tallest / review.statics.least_fixity(group, d), axial_ratio=ratio
        )
        for d in DIRECTIONS
    )
    review.record.value("hinge-region", _REGION, review.show(length, "displacement"), group)


def design_shear(review: Review, zone: Zone, direction: Direction, in_hinge: bool) -> Comparison:
    """Check a new column's shear under the forces of capacity design.

    In a hinge region the truss is at 45°. Outside, it has the whole section, and the slope at which it is strongest.
    """
    section = zone.section
    demand = max(column.shear for column in review.forces.on_protected_members(zone.group, direction))
    if not isinstance(section, ConcreteSection):
        return steel.shear(demand=demand, section=section, direction=direction)
    spalled = in_hinge and (review.category == "H" or force_based.zone_axial_ratio(review, zone) > 0.08)
    truss = "min(z fyd Asw/s, 0.25 z bw fcd)/γBd, at θ = 45°"
    if not in_hinge:
        truss = "min[z fyd Asw cot θ/s, 0.5 z bw fcd/(cot θ + tan θ)]/γBd, at cot θ from 1 to 2.5"
    formula = (
        f"V ≤ {truss}, with z = {formulas.lever_share(section):g} d{', on the core' if spalled else ''}; γBd = 1.25"
    )

    def compare(hoops: Hoops) -> Comparison:
        ties, struts = formulas.column_shear(section, hoops, direction, spalled=spalled)
        slope = 1.0 if in_hinge else formulas.best_strut_slope(ties, struts)
        ties, struts = ties * slope, struts * 2 / (slope + 1 / slope)
        at = "" if in_hinge else f"at cot θ = {slope:.2f}, "
        worked = f"V = {demand / 1e3:,.0f} kN; {at}min({ties / 1e3:,.0f}, {struts / 1e3:,.0f})/1.25 kN"
        return Comparison(demand, min(ties, struts) / formulas.BRITTLE_FACTOR, "force", formula, worked)

    return detailing.by_spacing(zone, compare)


def unspalled_ductility(review: Review, zone: Zone) -> float:
    """Give the curvature ductility that a zone reaches with its cover on, at design strengths and axial load."""
    section = specified_section(
        review.bridge, zone.name, concrete=formulas.CONCRETE_FACTOR / 0.85, steel=formulas.STEEL_FACTOR
    )
    load = force_based.zone_axial_ratio(review, zone) * section.squash_load
    return min(formulas.unspalled_ductility(section, load, direction) for direction in DIRECTIONS)


def _waive_confinement(review: Review, rules: ColumnRules, zone: Zone) -> None:
    if force_based.zone_axial_ratio(review, zone) <= 0.08:
        raise NotApplicable("ν is 0.08 or less")
    if waiver := if_known(partial(rules.confinement_waiver, review, zone)):
        raise NotApplicable(waiver)


def _confinement(review: Review, rules: ColumnRules, zone: Zone, hoops: Hoops) -> Comparison:
    section, ratio = zone.concrete, force_based.zone_axial_ratio(review, zone)
    needed, formula = rules.confinement_needed(review, section, ratio)
    provided = formulas.mechanical_ratio(section, hoops)
    worked = f"ν = {ratio:.3f}: needed {needed:.3f}; provided {provided:.3f}"
    return Comparison(needed, provided, "ratio", formula, worked)


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    ratio = force_based.zone_axial_ratio(review, zone)
    return _REGION, formulas.hinge_region(
        depth=zone.section.outline.depth(direction), shear_span=span, axial_ratio=ratio
    )


def _outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    section = zone.concrete
    limits = {"20 db": 20 * section.smallest_bar.diameter, "b": section.diameter, "400 mm": 0.4}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _bundle(section: ConcreteSection) -> Comparison:
    size = formulas.bundle_diameter(section)
    by_size = Comparison(size, 0.055, "displacement", "φn = φ √n ≤ 55 mm", f"{section.bundle} of {section.bar.label}")
    return governing(detailing.bundle_within(section, 3), by_size)


def _throat_shear(section: ConcreteSection, axial_load: float) -> tuple[str, float]:
    clamping = max(section.steel_area * section.steel.specified_yield / formulas.STEEL_FACTOR + axial_load, 0.0)
    most = 0.25 * 0.85 * section.specified_strength / formulas.CONCRETE_FACTOR * section.area
    return "min[0.6 (As fyd + N), 0.25 fcd A]/1.25", min(0.6 * clamping, most) / formulas.BRITTLE_FACTOR


ZONES = ZoneRules(
    hinge_region=_hinge_region,
    moment_strength=force_based.moment_strength,
    overstrength=force_based.overstrength,
    allows_elastic_moments=constant(True),
    outside_spacing=_outside_spacing,
    half_confinement_reach=2.0,
    bars=BarRules(
        development=formulas.development_length,
        lap=lambda section: ("1.5 lb,rqd, for all the bars at one level", 1.5 * formulas.development_length(section)),
        largest_lapped=math.inf,
        lap_places="outside hinges",
        bundle=_bundle,
    ),
    interlocking_spacing=0.6,
    leg_spacing=lambda section: ("min(core/3, 200 mm)", min(section.core_outline.least / 3, 0.2)),
    throat_shear=_throat_shear,
)
