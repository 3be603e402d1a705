"""`CODE`: the rules of NCHRP 12-49. Its procedures are in `procedures.py`, and its checks of bents in `columns.py`."""

from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.interaction import aashto_stress_block, specified_strengths, surface
from quakespan.mechanics.modal import SPECTRUM_DAMPING
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, HSection, SteelSection
from quakespan.postproc.check import Comparison, Unavailable, requirement
from quakespan.postproc.codes.aashto_lrfd import rules as lrfd
from quakespan.postproc.codes.nchrp import columns, formulas, procedures
from quakespan.postproc.codes.nchrp.clauses import CLAUSES
from quakespan.postproc.codes.nchrp.site_keys import NchrpSiteKeys
from quakespan.postproc.codes.shared import aashto, common_rules, connections, force_based, seating
from quakespan.postproc.codes.shared.aashto import aashto_spectrum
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
    JointReinforcement,
    JointRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.columns import is_strong_wall
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.cracking import cracked_analysis, to_bar_yield, warn_of_gross_columns
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import seat_spans
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.postproc.response.statics.seats import seated_deck


def _inertias(column: ColumnProperties) -> tuple[float, ...]:
    """Give a concrete column's cracked inertia, E Ieff = Mn D'/(2 εy), in each direction."""
    section = column.section
    if not isinstance(section, ConcreteSection):
        return ()
    strengths = surface(section, aashto_stress_block(*specified_strengths(section)))
    strain = section.steel.specified_yield / STEEL_MODULUS
    rigidities = (
        strengths.strength(column.axial_load, 1 - axis, axis) * section.strains.bars.depth(direction) / (2 * strain)
        for axis, direction in enumerate(DIRECTIONS)
    )
    return tuple(rigidity / column.modulus for rigidity in rigidities)


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    own = bridge.site.keys_of(NchrpSiteKeys)
    events = filter(
        None,
        (
            own.rare or aashto_spectrum(site),
            own.frequent,
        ),
    )
    # The uniform-load method takes the plateau down to no period at all.
    start = 1.0 if bridge.criteria.method == "uniform-load" else 0.4
    spectra = [Spectrum(start * event.sds, event.sds, event.sd1) for event in events]
    return [cracked_analysis(spectrum, "nchrp", _inertias) for spectrum in spectra]


def _clause_for_case(review: Review, id: str, support: Support | None, part: str) -> Clause:
    """An isolated bridge's piers have no capacity spectrum, so procedure C checks their flexure."""
    clause = review.code.clauses[id]
    if id == "flexure" and procedures.designed_as_isolated(review.bridge):
        return replace(clause, categories=f"C{clause.categories}")
    return clause


def _record_hazard(review: Review) -> None:
    for name, linear in zip(("rare", "frequent"), review.demands.requests, strict=False):
        worked = f"{name} event: SDS = {linear.spectrum.sds:.4g}, SD1 = {linear.spectrum.sd1:.4g}"
        review.record.value("spectrum", "Sa rises from 0.4 SDS to SDS at 0.2 Ts, and from Ts is SD1/T", worked)
    if not review.bridge.site.keys_of(NchrpSiteKeys).rare:
        review.findings.warnings.append(
            "NCHRP 12-49 takes the site's spectrum as its rare event, of 3% in 75 years, "
            "which is usually stronger: give site.rare."
        )
    name = review.category if review.category.isalpha() else f"A{review.category}"
    level = ("I", "II", "III", "IV")[procedures.hazard_level(review) - 1]
    worked = f"level {level}, {review.bridge.criteria.performance}: procedure {name}"
    review.record.value("design-category", "the higher hazard level of Fv S1 and Fa Ss, in the rare event", worked)
    warn_of_gross_columns(review)
    if review.bridge.deck:
        review.findings.assumptions.append(
            "NCHRP 12-49 allows a reinforced box 0.75 of its gross stiffness. The deck is analysed as described."
        )


def _isolated_response(review: Review, direction: Direction) -> tuple[float, float]:
    """Give Teff and the damping. Elastomeric and sliding bearings are given no more damping than the spectrum's."""
    if not is_isolated(review.bridge):
        return review.demands.elastic.period(direction), SPECTRUM_DAMPING
    simplified = review.demands.elastic.result(f"isolation/{direction}").attributes
    return simplified["period"], simplified["damping"]


def _required_method(review: Review) -> AnalysisMethod:
    if procedures.designed_as_isolated(review.bridge):
        responses = (_isolated_response(review, direction) for direction in DIRECTIONS)
        if any(period > 3 or damping > 0.3 for period, damping in responses):
            return "history"
    if review.category not in "DE" or not review.bridge.bents:
        return "none"
    return "uniform-load" if is_regular(review, procedures.most_turn(review.bridge)) else "multimode"


def _overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    section = review.response.section(group.column)
    if isinstance(section, SteelSection):
        return 1.3 if section.filled else 1.2
    return 1.2 if isinstance(section, HSection) else 1.5


def _protection_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Only piers that are meant to stay elastic may take the elastic forces where those are less."""
    walls = all(is_strong_wall(review, group, direction) for group in review.response.column_groups(bent))
    if walls or procedures.designed_as_isolated(review.bridge):
        return common_rules.hinging_or_elastic_forces(review, bent, direction)
    return review.forces.at_hinging(bent, direction)


def _check_bridge(review: Review) -> None:
    record = review.record
    first = review.bridge.supports[0]
    record.check("procedure", first, None, partial(procedures.suits_the_bridge, review), "the bridge")
    record.check("vertical-load", first, None, partial(_vertical_load, review), "the bridge")
    connections.require_isolator_bounds(review)
    if procedures.designed_as_isolated(review.bridge):
        for seat in seats(review.bridge):
            if seat.bearings and not seat.bearings.is_fixed and seat.kind != "hinge":
                record.check("isolation-displacement", seat.support, None, partial(_isolator, review, seat), seat.part)


def _wall_coefficient(review: Review, wall: StemWall) -> tuple[float, str]:
    return aashto.wall_coefficient(review, wall, peak_acceleration=0.4 * review.demands.spectrum.sds)


def _vertical_load(review: Review) -> Comparison:
    site = review.bridge.site
    near_fault = site.fault_distance is not None and round(site.fault_distance, 6) <= 10e3
    if not (near_fault or site.vertical_ratio):
        raise Unavailable("give site.vertical_ratio, or beyond 10 km of a fault apply Article 3.4.5 by hand")
    worked = f"vertical motion is {'included' if site.vertical_ratio else 'left out'}"
    return requirement(
        bool(site.vertical_ratio), "vertical motion acts too, as it must within 10 km of a fault", worked
    ).remedied_by("site.vertical_ratio")


def _isolator(review: Review, seat: Seat) -> Comparison:
    key = connections.seat_key(seat, "bearings", "capacity")
    if not (seat.bearings and seat.bearings.capacity):
        raise Unavailable(f"give {key}")
    review.demands.elastic.require_range()
    demand = max(
        formulas.isolation_displacement(sd1=review.demands.spectrum.sd1, period=period, damping=damping)
        for period, damping in map(partial(_isolated_response, review), DIRECTIONS)
    )
    worked = f"{demand * 1e3:.0f} mm; allowed {seat.bearings.capacity * 1e3:.0f} mm"
    return Comparison(
        demand, seat.bearings.capacity, "displacement", "0.25 Fv S1 Teff/B ≤ the isolators' capacity", worked
    ).met_by(key)


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    length, heights = seated_deck(review.bridge, seat)
    height = max(heights, default=0.0)
    width = max(span.width for span in seat_spans(review.bridge, seat))
    least = formulas.seat_length(
        length=length, height=height, width=width, sd1=review.demands.spectrum.sd1, skew=seat.skew
    )
    movement = 1.5 * seating.seat_movement(review, seat) if review.category in "CDE" else 0.0
    return Comparison(
        max(least, movement), provided, "displacement",
        "N = [0.10 + 0.0017 L + 0.007 H + 0.05 √H √(1 + (2B/L)²)] (1 + 1.25 Fv S1)/cos S, and 1.5 Δ",
        f"L = {length:.1f} m, H = {height:.2f} m, B = {width:.1f} m: {least:.3f} m; 1.5 Δ = {movement:.3f} m",
    )  # fmt: skip


CODE = Code(
    id="nchrp-12-49",
    title="NCHRP 12-49, Recommended LRFD Guidelines for the Seismic Design of Highway Bridges, 2001",
    clauses=CLAUSES,
    clause_for_case=_clause_for_case,
    categories=Categories(of_bridge=procedures.procedure, name="this procedure"),
    needs=to_bar_yield(_needs),
    earthquakes=("rare", "frequent"),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=columns.check_bent,
    check_bridge=_check_bridge,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/40",
        magnification=lrfd.magnification,
        reduction=None,
        isolation_divisor=None,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=_protection_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=ColumnStrengthRules(
        block=aashto.column_block,
        hinging_block=aashto.column_block,
        resistance_factor=constant(1.0),
        factors_axial_load=False,
        r_factor=columns.r_factor,
        overstrength=_overstrength,
    ),
    beams=BeamRules(
        flexure_factor=1.0,
        block=aashto.specified_block,
        shear_strength=partial(aashto.beam_shear, factor=0.9),
    ),
    joints=JointRules(
        nominal_shear_factor=None,
        reinforcement=constant(
            JointReinforcement(
                shares={"vertical": 0.16, "inside": 0.08, "longitudinal": 0.08}, side_face_and_j_bars=False
            )
        ),
    ),
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=1 / 3,
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=_wall_coefficient,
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
        r_factor=0.8,
        dead_load_share=lambda review: {"1": 0.1, "2": 0.25}.get(review.category),
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=None,
        restrainer_force=None,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=8,
        usable_displacement=lambda review, yield_displacement, capacity: (capacity / 1.5, "ΔC/1.5"),
    ),
)
