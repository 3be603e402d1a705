"""`CODE`: the rules of the Italian code. It shares `eurocode/european.py`; its rules on columns are in `columns.py`."""

import math
from contextlib import suppress
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.materials import Array
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.eurocode import behaviour, european, formulas
from quakespan.postproc.codes.eurocode.european_columns import check_columns
from quakespan.postproc.codes.ntc import existing, seats
from quakespan.postproc.codes.ntc.clauses import CLAUSES
from quakespan.postproc.codes.ntc.columns import COLUMNS, lacks_confinement_of_2018
from quakespan.postproc.codes.ntc.hazard import italian_site, italian_spectrum, italian_vertical_spectrum
from quakespan.postproc.codes.shared import common_rules, connections, force_based
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    BeamRules,
    CapacityDesignRules,
    Categories,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysisRequest

_IRREGULAR_ANGLE = 45  # degrees of skew; the code gives no figure for a tight curve, which takes the same


_EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}


def return_periods(reference_life: float) -> dict[str, float]:
    """Give the return period of each limit state, from the reference life. Both are in years."""
    return {state: min(-reference_life / math.log(1 - chance), 2475) for state, chance in _EXCEEDANCE.items()}


def capacity_factor(q: float, axial_ratio: float) -> float:
    """Give γRd, the overstrength factor on a hinge's design moment."""
    return max(0.7 + 0.2 * q, 1.0) * formulas.axial_gain(axial_ratio)


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    """Ask for an analysis at SLV, and one at SLC if the site gives that."""
    own = italian_site(bridge.site)
    states = [own, own.model_copy(update=dict(own.slc))] if own.slc else [own]
    return [european.european_linear(italian_spectrum(state)) for state in states]


def _vertical_ratio(review: Review, periods: Array) -> Array:
    site = italian_site(review.bridge.site)
    return italian_vertical_spectrum(site)(periods) / italian_spectrum(site)(periods)


def _category(review: Review) -> str:
    return "X" if review.bridge.criteria.existing else european.ductility_class(review)


def _record_hazard(review: Review) -> None:
    european.record_spectrum(review)
    life = {"other": 50, "essential": 100, "critical": 200}[review.bridge.criteria.importance]
    worked = f"VR = {life} years: " + ", ".join(f"{state} {years:.0f}" for state, years in return_periods(life).items())
    review.record.value("return-period", "TR = −VR/ln(1 − P); site.ntc is to be that of SLV", worked)
    if review.category == "X" and not review.bridge.criteria.given("confidence_factor"):
        review.findings.assumptions.append(
            "NTC's confidence factor is taken at its largest, 1.35: give criteria.confidence_factor."
        )


def _local_demands(review: Review) -> list[list[float]]:
    """List ρ of each of an existing bridge's piers, by direction. A new bridge has none."""
    if review.category != "X":
        return []

    def of_bent(bent: Bent, direction: Direction) -> float:
        return max(european.local_demand(review, group, direction) for group in review.response.column_groups(bent))

    return [[of_bent(bent, direction) for bent in review.bridge.bents] for direction in DIRECTIONS]


def _required_method(review: Review) -> AnalysisMethod:
    needed = european.required_method(review)
    return "history" if needed == "history" or any(map(existing.is_uneven, _local_demands(review))) else needed


def _factor_limits(bridge: Bridge) -> dict[str, float]:
    limits = {}
    if behaviour.largest_skew(bridge) > _IRREGULAR_ANGLE:
        limits[f"since the skew is over {_IRREGULAR_ANGLE}°"] = 1.5
    if behaviour.largest_turn(bridge) > _IRREGULAR_ANGLE:
        limits[f"since a frame turns by over {_IRREGULAR_ANGLE}°"] = 1.5
    return limits


def _overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    return capacity_factor(european.behaviour_factor(review, direction), force_based.axial_ratio(review, group))


def _protection_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    if review.category == "X":
        return existing.protection_forces(review, bent, direction)
    return european.protection_forces(review, bent, direction)


def _check_bridge(review: Review) -> None:
    connections.require_isolator_bounds(review)
    groups = [group for bent in review.bridge.bents for group in review.response.column_groups(bent)]
    if short := [group.name for group in groups if lacks_confinement_of_2018(review, group)]:
        review.findings.warnings.append(
            f"The hoops of {', '.join(short)} confine less than NTC 2018 asks; ntc-2008 checks the older rule."
        )
    with suppress(Unavailable):
        if any(map(existing.is_uneven_since_2019, _local_demands(review))):
            review.findings.warnings.append(
                "The Circolare of 2019 bars a linear analysis of piers as uneven as these; "
                "ntc-2008 checks the rule of 2009."
            )


def _usable_displacement(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    return (
        (capacity / 2, "0.75 ΔC/1.5")
        if review.category == "X"
        else european.usable_displacement(review, yield_displacement, capacity)
    )


CODE = european.EuropeanCode(
    id="ntc-2008",
    title="Norme Tecniche per le Costruzioni, 2008, at the life-safety limit state",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=Categories(of_bridge=_category, name="this class of ductility, or in this kind of review"),
    needs=_needs,
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=partial(check_columns, rules=COLUMNS),
    check_bridge=_check_bridge,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=european.magnification,
        reduction=european.BY_BEHAVIOUR_FACTOR,
        isolation_divisor=european.isolation_divisor,
        vertical_ratio=_vertical_ratio,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=_protection_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=ColumnStrengthRules(
        block=european.column_block,
        hinging_block=european.column_block,
        resistance_factor=constant(1.0),
        factors_axial_load=False,
        r_factor=european.r_factor,
        overstrength=_overstrength,
    ),
    beams=BeamRules(
        flexure_factor=1.0,
        block=european.beam_block,
        shear_strength=european.beam_shear,
    ),
    joints=None,
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=common_rules.peak_ground_coefficient,
        halves_one_load=False,
        note="",
    ),
    seats=SeatRules(
        support_length=lambda review, seat, provided: seats.collapse_state(review).support_length(seat, provided),
        inelastic_displacement=None,
        least_travel=seats.least_travel,
        travel_rule=lambda review, limit: seats.collapse_state(review).travel_rule(limit),
    ),
    connections=ConnectionRules(
        r_factor=1.0,
        dead_load_share=None,
        bearing_factor=1.3,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=None,
        restrainer_force=seats.restrainer_force,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=_usable_displacement,
    ),
    behaviour=european.BehaviourRules(
        basic_factor=lambda piers: min(pier.basic for pier in piers),
        major_piers=behaviour.major_by_strength,
        own_limits=_factor_limits,
        elastic_categories={"X": "for an existing bridge"},
        spectrum_start=constant(1.0),
        corner=1.0,
    ),
)
