"""NCHRP 12-49's checks on a bent and its columns. They start with those of AASHTO LRFD, in its order."""

from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import column_foundations
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.aashto_lrfd import columns as lrfd
from quakespan.postproc.codes.nchrp import formulas, procedures
from quakespan.postproc.codes.nchrp.nominal import nominal_shares
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.columns import is_first_group
from quakespan.postproc.codes.shared.deck_restraint import holds_deck
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.seismic_weight import design_weight

_BASE_R = {  # by kind of pier and performance level: in procedure D, and in procedure E
    "a wall": {"life-safety": (2.0, 3.0), "operational": (1.0, 1.5)},
    "a hinge in the ground": {"life-safety": (1.0, 1.5), "operational": (1.0, 1.0)},
    "an isolated bridge": {"life-safety": (1.5, 1.5), "operational": (1.0, 1.0)},
    "battered columns": {"life-safety": (2.0, 2.0), "operational": (1.0, 1.0)},
    "timber piles": {"life-safety": (1.0, 1.0), "operational": (1.0, 1.0)},
    "columns": {"life-safety": (4.0, 6.0), "operational": (1.5, 2.5)},
    "a pier under bearings that move": {"life-safety": (1.5, 1.5), "operational": (1.0, 1.0)},
}


def check_bent(review: Review, bent: Bent) -> None:
    """Check a bent and its columns, in the rare and the frequent earthquake."""
    record = review.record
    groups = review.response.column_groups(bent)
    lrfd.check_columns(review, bent, COLUMNS)
    for group in groups:
        force_based.check_flexure(review, group, "frequent event", partial(_frequent_event, review))
    by_spectrum = partial(procedures.capacity_spectrum, review, bent)
    record.check_both_directions(
        "capacity-spectrum", bent, lambda d: by_spectrum(d, review.demands.spectrum, rare=True)
    )
    record.check_both_directions(
        "capacity-spectrum",
        bent,
        lambda d: by_spectrum(d, _frequent(review).linear.spectrum, rare=False),
        "frequent event",
    )
    record.check_both_directions("displacement-capacity", bent, partial(_displacement_capacity, review, bent))
    for group in groups:
        record.check_both_directions("hinge-rotation", group, partial(_hinge_rotation, review, group))
    if record.applies("foundation-model") and _needs_foundation_springs(review, bent):
        reason = (
            f"give {review.response.key(bent, 'foundation')} its footing, piles or springs: "
            "a rigid one will do only if they add under 20% to the pier's displacement"
        )
        record.not_checked("foundation-model", bent, reason)


def _frequent(review: Review) -> LinearAnalysis:
    if len(review.demands.analyses) < 2:
        raise Unavailable("give site.frequent")
    return review.demands.analyses[1]


def _frequent_event(review: Review) -> force_based.Event:
    return force_based.Event(_frequent(review), 0.9 if procedures.is_operational(review) else 1.3)


def _substructure(review: Review, group: ColumnGroup, direction: Direction) -> str:
    """A pier under bearings that move is no fuse, whatever the other piers are."""
    if procedures.designed_as_isolated(review.bridge):
        return "an isolated bridge"
    if not holds_deck(review.bridge, group.bent, direction):
        return "a pier under bearings that move"
    kind = lrfd.substructure(review, group, direction)
    if kind in _BASE_R:
        return kind
    if group.column.hinges_in_ground:
        return "a hinge in the ground"
    return "battered columns" if "battered" in kind else "columns"


def r_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give R in the rare earthquake, for the kind of pier, the procedure and the period."""
    in_d, in_e = _BASE_R[_substructure(review, group, direction)][review.bridge.criteria.performance]
    period = review.demands.elastic.period(direction, group.bent)
    return formulas.r_factor(
        base=in_e if review.category == "E" else in_d, period=period, ts=review.demands.spectrum.ts
    )


def _needs_foundation_springs(review: Review, bent: Bent) -> bool:
    """Springs are needed under the highest design requirement, but for a spread footing on rock (Table 5.3.4-1)."""
    highest = procedures.hazard_level(review) >= (3 if procedures.is_operational(review) else 4)
    on_rock = review.bridge.site.site_class in ("A", "B") and not bent.footing.piles
    return highest and any(isinstance(each, str) for each in column_foundations(bent)) and not on_rock


def _displacement_capacity(review: Review, bent: Bent, direction: Direction) -> Comparison:
    demand = review.demands.displacement(bent, direction)
    pushed = review.response.capacities(bent, direction)
    by_group = [nominal_shares(review, group, direction) for group in review.response.column_groups(bent)]
    shares = min(by_group, key=lambda each: min(map(each.capacity, pushed)))
    capacity = min(map(shares.capacity, pushed))
    worked = f"1.5 × {demand * 1e3:.0f} mm; {capacity * 1e3:.0f} mm"
    note = (
        f"The pushover has expected strengths. For nominal ones it is cut to {shares.elastic:.0%} up to yield "
        f"and {shares.plastic:.0%} beyond, by the section's two curves."
    )
    formula = "1.5 Rd Δe ≤ the pushover's capacity, at nominal strengths"
    return Comparison(1.5 * demand, capacity, "displacement", formula, worked, note)


def _hinge_rotation(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    demand = 1.5 * review.demands.displacement(group.bent, direction)
    expected = review.statics.yield_displacement(group.bent, direction)
    nominal = nominal_shares(review, group, direction).elastic * expected
    height = min(group.heights)
    limit = 0.02 if group.column.hinges_in_ground else 0.035
    if procedures.is_operational(review):
        limit = 0.01
    rotation = review.statics.plastic_rotation(group, demand, nominal, direction)
    return Comparison(
        rotation, limit, "ratio", f"θp = (1.5 Rd Δe − Δy)/H ≤ {limit}, with Δy at nominal strengths",
        f"({demand * 1e3:.0f} − {nominal * 1e3:.0f})/{height * 1e3:.0f} mm",
        unconfirmed="the limit" if limit < 0.035 else "",
    )  # fmt: skip


def _p_delta(review: Review, bent: Bent, direction: Direction) -> Comparison:
    share = force_based.nominal_shear(review, bent, direction) / design_weight(review.response, bent, direction)
    height = procedures.shortest_column(review, bent)
    demand = review.demands.displacement(bent, direction)
    worked = f"{demand * 1e3:.0f} mm; 0.25 × {share:.3f} × {height * 1e3:.0f} mm"
    return Comparison(demand, 0.25 * share * height, "displacement", "Rd Δe ≤ 0.25 (Vn/W) H", worked)


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    """The rule is on the whole bent, so it is checked once."""
    if is_first_group(review, group):
        review.record.check_both_directions("p-delta", group.bent, partial(_p_delta, review, group.bent))


def _concrete_shear(review: Review, case: lrfd.ShearCase, hoops: Hoops) -> Comparison:
    """The implicit rule takes its demand from the section's own bars, so it serves only a hinge of a uniform column."""
    section, group, direction, forces = case.zone.concrete, case.zone.group, case.direction, case.forces
    statics, height = review.statics, min(group.heights)
    uniform = set(group.bent.columns.details) <= {"hoop_zones", "splices"} and not statics.is_braced(
        group.bent, direction
    )
    if review.category not in "DE" and case.in_hinge and uniform and not section.strands_only:
        fixity = statics.most_fixity(group, direction)
        return formulas.implicit_shear(section=section, hoops=hoops, direction=direction, height=height, fixity=fixity)
    if forces.shear and forces.moments and not statics.is_braced(group.bent, direction):
        height = sum(forces.moments.values()) / forces.shear
    return formulas.explicit_shear(
        demand=forces.shear, axial_load=forces.axial_load, section=section, hoops=hoops, direction=direction,
        height=height, fixity=statics.least_fixity(group, direction), in_hinge=case.in_hinge,
    )  # fmt: skip


def _confinement(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    load = max(column.axial_load for column in review.forces.at_hinging(zone.group, "transverse"))
    return formulas.confinement(section=zone.concrete, hoops=hoops, axial_load=load)


def _spacing(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    section = zone.concrete
    limits = {"6 dbl": 6 * section.smallest_bar.diameter, "D/4": section.diameter / 4, "100 mm": 0.1}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    return detailing.spacing_within(hoops, {"D/2": zone.concrete.diameter / 2, "250 mm": 0.25}, ("mm", 1e-3))


def _longitudinal_steel(review: Review, zone: Zone) -> Comparison:
    return detailing.steel_ratio_within(zone, 0.0025 if zone.concrete.kind == "wall" else 0.008, 0.04)


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    height = max(zone.group.heights)
    if not isinstance(zone.section, ConcreteSection):
        return lrfd.ZONES.hinge_region(review, zone, direction, span)
    length = formulas.hinge_region(
        section=zone.concrete, hoops=zone.hoops, direction=direction, height=height, fixity=height / span
    )
    return "the largest of Dc, H/6, 450 mm, 1.5 Lp, Dc (cot θ + 0.5 tan θ) and half of M/V", length


COLUMNS = lrfd.ColumnRules(
    substructure=_substructure,
    check_p_delta=_check_p_delta,
    concrete_shear=_concrete_shear,
    shear_note="",
    wall_shear_factors=(0.9, 1.0),
    confinement=_confinement,
    spacing=_spacing,
    longitudinal_steel=_longitudinal_steel,
    zones=replace(
        lrfd.ZONES,
        hinge_region=_hinge_region,
        allows_elastic_moments=lambda review: procedures.designed_as_isolated(review.bridge),
        outside_spacing=_outside_spacing,
    ),
)
