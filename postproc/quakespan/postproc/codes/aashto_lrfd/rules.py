"""`CODE`: the rules of AASHTO LRFD. The checks of columns are in `columns.py`."""

from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import HSection, SteelSection
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.aashto_guide.demand import hazard_steps
from quakespan.postproc.codes.aashto_lrfd.clauses import CLAUSES
from quakespan.postproc.codes.aashto_lrfd.columns import COLUMNS, check_columns, substructure
from quakespan.postproc.codes.shared import aashto, common_rules, connections, force_based, seating
from quakespan.postproc.codes.shared.clause import Clause
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    BeamRules,
    CapacityDesignRules,
    Categories,
    Code,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    JointRules,
    SeatRules,
    WallRules,
    stated,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import count_passed
from quakespan.postproc.response.column_groups import ColumnGroup

R_FACTORS = {  # by kind of pier, and by importance
    "a wall": {"other": 2.0, "essential": 1.5, "critical": 1.5},
    "a concrete pile bent": {"other": 3.0, "essential": 2.0, "critical": 1.5},
    "one column": {"other": 3.0, "essential": 2.0, "critical": 1.5},
    "a steel pile bent": {"other": 5.0, "essential": 3.5, "critical": 1.5},
    "several columns": {"other": 5.0, "essential": 3.5, "critical": 1.5},
    "a battered concrete pile bent": {"other": 2.0, "essential": 1.5, "critical": 1.5},
    "a battered steel pile bent": {"other": 3.0, "essential": 2.0, "critical": 1.5},
    "timber piles": {"other": 1.0, "essential": 1.0, "critical": 1.0},  # which the table lacks, and which are brittle
    "an isolated bridge": {"other": 1.5, "essential": 1.5, "critical": 1.5},
}
_METHODS: dict[
    tuple[str, str], tuple[AnalysisMethod, AnalysisMethod]
] = {  # by zone and importance: if regular, and if not
    ("2", "other"): ("uniform-load", "single-mode"),
    ("2", "essential"): ("uniform-load", "multimode"),
    ("2", "critical"): ("multimode", "multimode"),
    ("3", "other"): ("uniform-load", "multimode"),
    ("3", "essential"): ("multimode", "multimode"),
    ("3", "critical"): ("multimode", "history"),
    ("4", "other"): ("uniform-load", "multimode"),
    ("4", "essential"): ("multimode", "multimode"),
    ("4", "critical"): ("history", "history"),
}


def zone(sd1: float) -> str:
    """Give the seismic zone, 1 to 4. A value on a boundary takes the lower one."""
    return "1234"[count_passed(sd1, (0.15, 0.30, 0.50))]


def _clause_for_case(review: Review, id: str, support: Support | None, part: str) -> Clause:
    clause = review.code.clauses[id]
    if id == "site-specific" and not aashto.is_near_fault(review.bridge.site):
        return replace(clause, unconfirmed="that class F needs a study")
    if id in ("splice-location", "joint-shear") and review.category == "2":
        return replace(
            clause, number=f"5.10.11.3, {clause.number}", unconfirmed=f"{clause.unconfirmed}, and its use in Zone 2"
        )
    if (
        id == "connection-force"
        and not review.bridge.bents
        and review.category == "1"
        and review.demands.spectrum.as_ > 0.25
    ):
        return replace(clause, unconfirmed="that a single span takes As in Zone 1")
    return clause


def _record_hazard(review: Review) -> None:
    for step in hazard_steps(review.bridge.site, review.demands.spectrum)[:-1]:
        review.record.value(step.id, step.formula, step.worked)
    importance = review.bridge.criteria.importance
    worked = f"SD1 = {review.demands.spectrum.sd1:.4g}: Zone {review.category}; operational class {importance}"
    review.record.value("design-category", "Zone 1 up to SD1 = 0.15, 2 up to 0.30, 3 up to 0.50, else 4", worked)


def _required_method(review: Review) -> AnalysisMethod:
    if review.category == "1" or not review.bridge.bents:
        return "none"
    regular, irregular = _METHODS[review.category, review.bridge.criteria.importance]
    return regular if is_regular(review, 90) else irregular


def _r_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    return R_FACTORS[substructure(review, group, direction)][review.bridge.criteria.importance]


def _r_factors(review: Review, bent: Bent, direction: Direction) -> list[float]:
    r_factor = stated(review.code.column_strength).r_factor
    return [r_factor(review, group, direction) for group in review.response.column_groups(bent)]


def overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give the factor on a hinge's nominal moment: 1.3 for concrete, and 1.25 for steel."""
    return 1.25 if isinstance(review.response.section(group.column), SteelSection | HSection) else 1.3


def magnification(review: Review, support: Support, direction: Direction) -> float:
    """Give Rd on a bent's displacement, from its period and the R of the code under review."""
    if not isinstance(support, Bent):
        return 1.0
    period = review.demands.elastic.period(direction, support)
    r = max(_r_factors(review, support, direction))
    return aashto.short_period_factor(period=period, ts=review.demands.spectrum.ts, r=r)


def protection_forces(review: Review, bent: Bent, direction: Direction, *, moderate_zone: str) -> list[HingingForces]:
    """Give the forces at hinging, or the elastic ones where less.

    In `moderate_zone` those are over the foundations' R/2.
    """
    hinging = review.forces.at_hinging(bent, direction)
    divisor = max(min(_r_factors(review, bent, direction)) / 2, 1.0) if review.category == moderate_zone else 1.0
    return review.forces.at_most_elastic(bent, direction, hinging, divisor)


def _check_bridge(review: Review) -> None:
    study = partial(aashto.site_specific, review.bridge, by_importance=False)
    review.record.check("site-specific", review.bridge.supports[0], None, study, "the site")


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    if review.category == "1":
        return seating.empirical_seat(
            review.bridge, seat, provided, 0.75 if review.demands.spectrum.as_ < 0.05 else 1.0
        )
    return aashto.at_least_the_movement(review, seat, seating.empirical_seat(review.bridge, seat, provided, 1.5))


def _dead_load_share(review: Review) -> float | None:
    """A single span takes at least As in every zone (3.10.9.1)."""
    as_ = review.demands.spectrum.as_
    if review.category != "1":
        return None if review.bridge.bents else as_
    share = 0.15 if as_ < 0.05 else 0.25
    return share if review.bridge.bents else max(share, as_)


def _restrainer_force(review: Review, seat: Seat) -> tuple[float, str]:
    return review.demands.spectrum.as_ * connections.lighter_span(review.bridge, seat), "As × the lighter span's weight"


CODE = Code(
    id="aashto-lrfd",
    title="AASHTO LRFD Bridge Design Specifications, 6th ed., 2012",
    clauses=CLAUSES,
    clause_for_case=_clause_for_case,
    categories=Categories(of_bridge=lambda review: zone(review.demands.spectrum.sd1), name="Zone {}"),
    needs=aashto.analysis_as_described,
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=partial(check_columns, rules=COLUMNS),
    check_bridge=_check_bridge,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=magnification,
        reduction=None,
        isolation_divisor=None,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=partial(protection_forces, moderate_zone="2"),
        on_connections=common_rules.hinging_or_elastic_forces,  # with an R of 1 in every zone
    ),
    column_strength=ColumnStrengthRules(
        block=aashto.column_block,
        hinging_block=aashto.column_block,
        resistance_factor=constant(0.9),
        factors_axial_load=False,
        r_factor=_r_factor,
        overstrength=overstrength,
    ),
    beams=BeamRules(
        flexure_factor=0.9,
        block=aashto.specified_block,
        shear_strength=partial(aashto.beam_shear, factor=0.9),
    ),
    joints=JointRules(
        nominal_shear_factor=0.9,
        reinforcement=None,
    ),
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=1 / 3,  # with no live load (11.6.5.1)
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=aashto.wall_coefficient,
        halves_one_load=True,
        note="",
    ),
    seats=SeatRules(
        support_length=_support_length,
        inelastic_displacement=None,
        least_travel=None,
        travel_rule=None,
    ),
    connections=ConnectionRules(
        r_factor=0.8,
        dead_load_share=_dead_load_share,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=aashto.hold_down_force,
        restrainer_force=_restrainer_force,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=common_rules.whole_capacity,
    ),
)
