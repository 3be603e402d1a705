"""`CODE`: the rules of the AASHTO Guide Specifications. The checks of columns are in `columns.py`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, column_foundations
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.mechanics.moment_curvature import plastic_moment
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.postproc.check import Comparison, Step, Unavailable, if_known
from quakespan.postproc.codes.aashto_guide import demand, displacement, vertical
from quakespan.postproc.codes.aashto_guide.clauses import CLAUSES
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.shared import aashto, balance, common_rules, seating
from quakespan.postproc.codes.shared.balance import BalanceRules
from quakespan.postproc.codes.shared.clause import Clause
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    BeamRules,
    CapacityDesignRules,
    Categories,
    Code,
    ConnectionRules,
    DemandRules,
    FootingRules,
    FusingKeyRules,
    HistoryRules,
    JointReinforcement,
    JointRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.cracking import to_bar_yield
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zones import require_hoops
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.statics import HingeStrength
from quakespan.postproc.response.statics.section_strengths import SectionStrengths
from quakespan.structure.names import own_displacement

_DROPPED_JOINT = JointReinforcement(
    shares={"vertical": 0.175, "inside": 0.135, "longitudinal": 0.245}, side_face_and_j_bars=False
)


def is_shaft_anchorage(id: str, support: Support | None, part: str) -> bool:
    """Tell whether a check is that of a column's bars in an oversized shaft, which has a clause of its own."""
    if id != "anchorage" or not part.endswith("footing") or not isinstance(support, Bent):
        return False
    return all(isinstance(each, Shaft) for each in column_foundations(support))


def _clause_for_case(review: Review, id: str, support: Support | None, part: str) -> Clause:
    clause = review.code.clauses[id]
    category = if_known(lambda: review.category)
    if is_shaft_anchorage(id, support, part):
        return replace(clause, number="8.8.10")
    if id in ("confinement", "transverse-spacing") and category == "A":
        return replace(clause, number=f"8.2, {clause.number}", unconfirmed="that SDC A asks for it from SD1 = 0.10")
    if id == "support-length":
        return replace(clause, unconfirmed="the formula" if category == "D" else "the percentage")
    if id == "connection-force" and (review.bridge.bents or category == "A"):
        return replace(clause, unconfirmed="the share of dead load" if category == "A" else "the force")
    return clause


def _record_hazard(review: Review) -> None:
    bridge = review.bridge
    findings = review.findings
    for step in demand.hazard_steps(bridge.site, review.demands.spectrum):
        findings.step(step)
    if review.category == "D" and any(isinstance(each.foundation, str) for each in review.response.structure.columns):
        findings.assumptions.append("Foundations are rigid, where the Guide (5.3) asks for springs in SDC D.")
    if review.category == "D" and bridge.site.fault_distance is None:
        findings.assumptions.append(
            "No active fault is taken to lie within 6 mi, where the Guide asks for a site study and for "
            "vertical motion: give site.fault_distance."
        )
    warn_of_gross_columns(review, "The Guide")
    for support in bridge.bents or bridge.supports:
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                findings.step(_magnification(review, support, direction)[1], support.name, direction)


def warn_of_gross_columns(review: Review, code: str) -> None:
    """Warn that concrete columns were analysed gross, where the code with this name asks for cracked ones."""
    cracks = any(
        isinstance(section_keys(review.bridge, column), Reinforced) for column in review.response.structure.columns
    )
    if cracks and review.bridge.model.column_stiffness == "gross":
        text = f"{code} asks for cracked columns. With gross ones, its displacement demands are too low."
        review.findings.warnings.append(text)


def _required_method(review: Review) -> AnalysisMethod:
    if review.category == "A" or not review.bridge.bents:
        return "none"
    regular = is_regular(review, 30)
    if review.bridge.criteria.importance != "other":
        return "history"
    return "uniform-load" if regular else "multimode"


def _magnification(review: Review, support: Support, direction: Direction) -> tuple[float, Step]:
    """Give Rd and its working. In SDC D it takes one pass, with μD = Δe/Δy."""
    response = review.response
    ts = review.demands.spectrum.ts
    axis = AXIS[direction]
    period = review.demands.elastic.period(direction, support)
    ductility = demand.ASSUMED_DUCTILITY[review.category]
    if (
        review.category == "D"
        and period < 1.25 * ts
        and isinstance(support, Bent)
        and _yields(review, support, direction)
    ):
        elastic = float(
            review.demands.elastic.peaks_by_excitation(own_displacement(support), response.axes[support.name])[axis][
                axis
            ]
        )
        return demand.magnification(
            period=period, ts=ts, ductility=review.statics.ductility(support, direction, elastic)
        )
    return demand.magnification(period=period, ts=ts, ductility=ductility, assumed=True)


def _yields(review: Review, bent: Bent, direction: Direction) -> bool:
    try:
        review.response.require_strain_limits(bent)
    except Unavailable:
        return False
    return review.response.capacity(bent, direction).yield_displacement is not None


def factored_plastic_strength(
    review: Review,
    bent: Bent,
    direction: Direction,
    *,
    section_of: Callable[[Review, str], CrossSection],
    overstrength: Callable[[CrossSection], float],
) -> HingeStrength:
    """Give a bent's hinges the plastic moment of the section that `section_of` gives, times its `overstrength`."""

    def of_section(group: ColumnGroup, name: str) -> Callable[[float], float]:
        section = section_of(review, name)
        if isinstance(section, ConcreteSection):
            require_hoops(group, name, section)  # a guess would understate the overstrength
        return lambda load: overstrength(section) * plastic_moment(section, load, direction)

    return SectionStrengths(review.response.column_groups(bent), of_section)


def _protection_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """SDC B may take the elastic forces if they are less."""
    hinging = review.forces.at_hinging(bent, direction)
    return review.forces.at_most_elastic(bent, direction, hinging) if review.category == "B" else hinging


def _check_bent(review: Review, bent: Bent) -> None:
    for group in review.response.column_groups(bent):
        Columns(review, group).check()


def _check_bridge(review: Review) -> None:
    study = partial(aashto.site_specific, review.bridge, by_importance=True)
    review.record.check("site-specific", review.bridge.supports[0], None, study, "the site")
    vertical.check_vertical_motion(review)
    note = "The code recommends this balance; the owner may waive it."
    rules = BalanceRules(measure=review.response.stiffness, symbol="k", note=note)
    widths = [each.width for span in review.bridge.spans for each in span.known_sections]
    if widths and exceeds(max(widths), min(widths)):
        rules = BalanceRules(measure=partial(balance.stiffness_per_mass, review), symbol="k/m", note=note)
    balance.check_balance(review, rules)


def _joint_reinforcement(bent: Bent) -> JointReinforcement:
    return common_rules.INTEGRAL_JOINT if bent.monolithic and not cap_depth(bent) else _DROPPED_JOINT


def _dead_load_share(review: Review) -> float | None:
    as_ = review.demands.spectrum.as_
    if review.category == "A":
        return 0.15 if as_ < 0.05 else 0.25
    return None if review.bridge.bents else as_


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    if review.category == "D":
        return displacement.support_length(seat=provided, demand=seating.seat_movement(review, seat), skew=seat.skew)
    if review.category == "A":
        return seating.empirical_seat(
            review.bridge, seat, provided, 0.75 if review.demands.spectrum.as_ < 0.05 else 1.0
        )
    return aashto.at_least_the_movement(review, seat, seating.empirical_seat(review.bridge, seat, provided, 1.5))


CODE = Code(
    id="aashto-guide",
    title="AASHTO Guide Specifications for LRFD Seismic Bridge Design, 2nd ed., 2011",
    clauses=CLAUSES,
    clause_for_case=_clause_for_case,
    categories=Categories(of_bridge=lambda review: demand.design_category(review.demands.spectrum.sd1), name="SDC {}"),
    needs=to_bar_yield(aashto.analysis_as_described),
    earthquakes=(),
    goes_on_without_site=True,
    record_hazard=_record_hazard,
    check_bent=_check_bent,
    check_bridge=_check_bridge,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=lambda review, support, direction: _magnification(review, support, direction)[0],
        reduction=None,
        isolation_divisor=None,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=partial(
            factored_plastic_strength,
            section_of=lambda review, name: review.response.named_section(name),
            overstrength=lambda section: section.overstrength,  # 1.2, or 1.4 for A615 bars
        ),
        on_protected_members=_protection_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=None,
    beams=BeamRules(
        flexure_factor=1.0,
        block=aashto.expected_block,
        shear_strength=partial(aashto.beam_shear, factor=0.9),
    ),
    joints=JointRules(
        nominal_shear_factor=None,
        reinforcement=_joint_reinforcement,
    ),
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=aashto.wall_coefficient,
        halves_one_load=False,
        note="",
    ),
    seats=SeatRules(
        support_length=_support_length,
        inelastic_displacement=None,
        least_travel=None,
        travel_rule=None,
    ),
    connections=ConnectionRules(
        r_factor=1.0,
        dead_load_share=_dead_load_share,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=FusingKeyRules(overstrength=1.5, pile_share=1.0),
        hold_down_force=None,
        restrainer_force=None,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=common_rules.whole_capacity,
    ),
)
