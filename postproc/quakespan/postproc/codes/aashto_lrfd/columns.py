"""AASHTO LRFD's checks on columns. Division I-A and NCHRP 12-49 make the same checks, each by its own `ColumnRules`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing, if_known
from quakespan.postproc.codes.aashto_lrfd import shear
from quakespan.postproc.codes.shared import columns, detailing, force_based, main_bars, steel, us_details
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.column_details import check_details
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zone_rules import ZoneRules
from quakespan.postproc.codes.shared.zones import Zone, end_zone
from quakespan.postproc.response.column_groups import ColumnGroup


@dataclass(frozen=True)
class ShearCase:
    """One column's shear, in one of its zones and one direction."""

    zone: Zone
    direction: Direction
    forces: HingingForces
    in_hinge: bool


@dataclass(frozen=True, kw_only=True)
class ColumnRules:
    """What a code of the LRFD family states about columns."""

    substructure: Callable[[Review, ColumnGroup, Direction], str]  # the kind of pier, by which R is looked up
    check_p_delta: Callable[[Review, ColumnGroup], None]
    concrete_shear: Callable[[Review, ShearCase, Hoops], Comparison]
    shear_note: str  # on that check
    wall_shear_factors: tuple[float, float]  # φ on a wall's shear strength, and on its cap
    confinement: Callable[[Review, Zone, Hoops], Comparison]
    spacing: Callable[[Review, Zone, Hoops], Comparison]
    longitudinal_steel: Callable[[Review, Zone], Comparison]
    zones: ZoneRules


def check_columns(review: Review, bent: Bent, rules: ColumnRules) -> None:
    """Check each kind of column in a bent."""
    for group in review.response.column_groups(bent):
        _check_group(review, group, rules)


def _check_group(review: Review, group: ColumnGroup, rules: ColumnRules) -> None:
    record = review.record
    for direction in DIRECTIONS:
        with suppress(Unavailable):
            r = stated(review.code.column_strength).r_factor(review, group, direction)
            worked = f"{rules.substructure(review, group, direction)}: R = {r:.3g}"
            record.value("r-factor", "R divides the elastic moments", worked, group, direction)
    force_based.check_flexure(review, group)
    rules.check_p_delta(review, group)
    zoning = Zoning(review, group, rules.zones)
    zoning.check_shear(partial(_shear, review, rules))
    columns.check_steel(zoning)
    zoning.check_confinement(partial(rules.confinement, review), partial(_waive_hoops, review))
    zoning.check_spacing(partial(rules.spacing, review), partial(_waive_hoops, review))
    zoning.check_longitudinal_steel(partial(rules.longitudinal_steel, review))
    main_bars.check_anchorage(zoning, _anchorage)
    main_bars.check_splices(zoning)
    check_details(zoning)
    if zoning.concrete_zones:
        with suppress(Unavailable, NotApplicable):
            _record_hinge_region(review, zoning)


def _record_hinge_region(review: Review, zoning: Zoning) -> None:
    group, lengths = zoning.group, []
    for direction in DIRECTIONS:
        span = max(group.heights) / (if_known(partial(review.statics.least_fixity, group, direction)) or 1.0)
        lengths.append(zoning.rules.hinge_region(review, end_zone(zoning.zones, "base"), direction, span))
    formula, length = max(lengths, key=lambda each: each[1])
    review.record.value("hinge-region", formula, review.show(length, "displacement"), group)


def _shear(review: Review, rules: ColumnRules, zone: Zone, direction: Direction, in_hinge: bool) -> Comparison:
    """Take the forces on connections. The foundations' R/2 would put a column's shear below that at which it yields."""
    section = zone.section
    forces = review.forces.on_connections(zone.group, direction)
    most = max(column.shear for column in forces)
    if not isinstance(section, ConcreteSection):
        return steel.shear(demand=most, section=section, direction=direction)
    if zone.is_strong_wall(direction):
        wall = partial(detailing.wall_shear, demand=most, section=section, concrete=0.063, most=0.253)
        return detailing.by_spacing(zone, lambda hoops: wall(hoops=hoops, factors=rules.wall_shear_factors))
    cases = [ShearCase(zone, direction, each, in_hinge) for each in forces]
    comparison = detailing.by_spacing(
        zone, lambda hoops: governing(*(rules.concrete_shear(review, case, hoops) for case in cases))
    )
    return replace(comparison, note=rules.shear_note)


def _waive_hoops(review: Review, zone: Zone) -> None:
    if review.category == "1" and exceeds(0.10, review.demands.spectrum.sd1):
        raise NotApplicable("not required below SD1 = 0.10")
    if zone.keys.type == "wall":
        raise NotApplicable("a wall is held to its own rule on shear steel")


def _anchorage(section: ConcreteSection, provided: float) -> Comparison:
    basic = detailing.development_length(section)
    formula = "lac ≥ 1.25 ldb, with no credit for hoops or hooks"
    worked = f"1.25 × {basic / INCH:.1f} in; provided {provided / INCH:.1f} in"
    return Comparison(1.25 * basic, provided, "displacement", formula, worked)


def substructure(review: Review, group: ColumnGroup, direction: Direction) -> str:
    """Name the kind of pier, as a row of the table of R."""
    keys = section_keys(review.bridge, group.column)
    if is_isolated(review.bridge):
        return "an isolated bridge"
    if keys.type == "timber":
        return "timber piles"
    # Its weak axis could take a column's R only if it were detailed as one.
    may_be_squat = keys.type in ("rectangular", "oblong", "octagonal", "polygon")
    if keys.type == "wall" or (may_be_squat and exceeds(2.5 * keys.outline.depth(direction), min(group.heights))):
        return "a wall"
    is_steel = keys.type in ("steel-tube", "filled-tube", "h-pile")
    if direction == "transverse" and any(group.bent.columns.batters):
        return "a battered steel pile bent" if is_steel else "a battered concrete pile bent"
    is_frame = len(review.response.columns(group.bent)) > 1 and "top" in group.column.held_ends[direction]
    if not is_frame:
        return "one column"
    if group.column.hinges_in_ground:
        return "a steel pile bent" if is_steel else "a concrete pile bent"
    return "several columns"


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    length = max(zone.section.outline.depth(direction), max(zone.group.heights) / 6, 18 * INCH)
    return "the largest of the section's size, H/6 and 18 in", length


def p_delta(*, load: float, offset: float, strength: float) -> Comparison:
    """Check the P-delta moment of an axial `load` on its `offset` against a quarter of the factored `strength`."""
    kip_ft = KIP * FOOT
    worked = f"{load / KIP:,.0f} kip × {offset / INCH:.2f} in; 0.25 × {strength / kip_ft:,.0f} kip-ft"
    return Comparison(load * offset, 0.25 * strength, "moment", "Pu Rd Δe/Λ ≤ 0.25 φ Mn", worked)


def _worst_p_delta(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    """Check the worst column, with the overturning of the elastic forces, or of hinging if that is less."""
    review.response.section(group.column)  # an elastic section is named before a missing analysis
    strength = partial(force_based.nominal_moment, review, group, direction)
    offset = review.demands.p_delta_lever(group.bent, direction)
    loads = [column.axial_load for column in review.forces.on_connections(group, direction)]
    comparison = governing(*(p_delta(load=load, offset=offset, strength=0.9 * strength(load)) for load in loads))
    held_at_both_ends = review.statics.least_fixity(group, direction) > 1
    return replace(comparison, unconfirmed="that Δ is to the point of contraflexure" if held_at_both_ends else "")


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    review.record.check_both_directions("p-delta", group, partial(_worst_p_delta, review, group))


def _concrete_shear(review: Review, case: ShearCase, hoops: Hoops) -> Comparison:
    return shear.shear(
        demand=case.forces.shear,
        axial_load=case.forces.axial_load,
        section=case.zone.concrete,
        hoops=hoops,
        direction=case.direction,
        in_hinge=case.in_hinge,
    )


def _spacing(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    return detailing.spacing_within(hoops, {"D/4": zone.concrete.diameter / 4, "4 in": 4 * INCH})


def _longitudinal_steel(review: Review, zone: Zone) -> Comparison:
    section = zone.concrete
    least = 0.0025 if section.kind == "wall" else 0.01
    most = 0.06 if review.category == "2" else 0.04
    comparison = detailing.steel_ratio_within(zone, least, most)
    return replace(comparison, unconfirmed="" if (least, most) == (0.01, 0.04) else "the limits")


SHEAR_NOTE = "Vu is the less of the hinging shear and the elastic one."
ZONES = ZoneRules(
    hinge_region=_hinge_region,
    moment_strength=force_based.moment_strength,
    overstrength=force_based.overstrength,
    allows_elastic_moments=constant(True),
    outside_spacing=us_details.outside_spacing,
    half_confinement_reach=1.0,
    bars=us_details.BARS,
    interlocking_spacing=0.75,
    leg_spacing=us_details.leg_spacing,
    throat_shear=us_details.shear_friction,
)
COLUMNS = ColumnRules(
    substructure=substructure,
    check_p_delta=_check_p_delta,
    concrete_shear=_concrete_shear,
    shear_note=SHEAR_NOTE,
    wall_shear_factors=(0.9, 1.0),
    confinement=lambda review, zone, hoops: detailing.aci_confinement(zone.concrete, hoops),
    spacing=_spacing,
    longitudinal_steel=_longitudinal_steel,
    zones=ZONES,
)
