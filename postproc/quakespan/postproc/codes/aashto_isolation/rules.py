"""`CODE`: the rules of the isolation guide: on isolators, their clearances, and the piers that are to stay elastic."""

from functools import partial
from typing import Any

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.inputs.units import INCH
from quakespan.mechanics.isolation import isolation_range_warning
from quakespan.mechanics.offsets import service_closing
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.aashto_isolation.clauses import CLAUSES
from quakespan.postproc.codes.aashto_isolation.isolator_line import IsolatorLine
from quakespan.postproc.codes.aashto_lrfd.rules import zone
from quakespan.postproc.codes.shared import aashto, common_rules, connections, force_based
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    CapacityDesignRules,
    Code,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    HistoryRules,
    SeatRules,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.review import Review
from quakespan.structure.names import seat_group


def _record_hazard(review: Review) -> None:
    if not is_isolated(review.bridge):
        raise NotApplicable("the bridge has no isolators")
    worked = f"SD1 = {review.demands.spectrum.sd1:.4g}: Zone {zone(review.demands.spectrum.sd1)}"
    review.record.value("spectrum", "that of AASHTO LRFD, over BL from 0.8 Teff", worked)


def _simplified(review: Review, direction: Direction) -> dict[str, Any]:
    """Give the simplified method's period and damping."""
    return review.demands.elastic.result(f"isolation/{direction}").attributes


def _required_method(review: Review) -> AnalysisMethod:
    beyond = any(
        isolation_range_warning(d, _simplified(review, d)["period"], _simplified(review, d)["damping"])
        for d in DIRECTIONS
    )
    return "history" if beyond else "uniform-load"


def _least_bearing_force(review: Review, seat: Seat) -> float:
    """Give Keff dt."""
    if not (seat.bearings and seat.bearings.isolates):
        return 0.0
    line = IsolatorLine(review, seat, seat.bearings)
    return line.law.secant(line.displacement) * line.displacement


def _check_bent(review: Review, bent: Bent) -> None:
    for group in review.response.column_groups(bent):
        force_based.check_flexure(review, group)


def _check_bridge(review: Review) -> None:
    for seat in seats(review.bridge):
        if seat.bearings and seat.bearings.isolates:
            IsolatorLine(review, seat, seat.bearings).check()
        for direction in DIRECTIONS:
            if isinstance(stop := seat.restraint(direction), BackwallSeat | KeyedSeat):
                review.record.check(
                    "clearance",
                    seat.support,
                    direction,
                    partial(_clearance, review, seat, direction, stop.gap),
                    seat.part,
                )


def _clearance(review: Review, seat: Seat, direction: Direction, gap: float) -> Comparison:
    simplified = _simplified(review, direction)
    movement = review.demands.displacement_at(f"{seat_group(seat)}/movement", seat.support, direction)
    least = 8 * review.demands.spectrum.sd1 * simplified["period"] / simplified["damping_factor"] * INCH
    worked = f"max({movement / INCH:.2f}, {least / INCH:.2f}, 1) in"
    closed = service_closing(review.bridge, seat) if direction == "longitudinal" else 0.0
    if closed:
        worked += f", plus {closed / INCH:.2f} in in service"
    note = "A deck that is let free moves further."
    formula = "the gap ≥ the movement, 8 SD1 Teff/BL and 1 in"
    return Comparison(max(movement, least, INCH) + closed, gap, "displacement", formula, worked, note).remedied_by(
        connections.seat_key(seat, direction, "gap")
    )


def _usable_displacement(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    return yield_displacement, "Δy, since isolated piers stay elastic"


CODE = Code(
    id="aashto-isolation",
    title="AASHTO Guide Specifications for Seismic Isolation Design, 3rd ed., 2010",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=None,
    needs=aashto.analysis_as_described,
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=_check_bent,
    check_bridge=_check_bridge,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=None,
        reduction=None,
        isolation_divisor=None,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=common_rules.hinging_or_elastic_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=ColumnStrengthRules(
        block=aashto.column_block,
        hinging_block=aashto.column_block,
        resistance_factor=constant(0.9),
        factors_axial_load=False,
        r_factor=constant(1.0),
        overstrength=constant(1.3),
    ),
    beams=None,
    joints=None,
    footings=None,
    abutment_walls=None,
    seats=SeatRules(
        support_length=None,
        inelastic_displacement=None,
        least_travel=None,
        travel_rule=None,
    ),
    connections=ConnectionRules(
        r_factor=1.0,
        dead_load_share=None,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=_least_bearing_force,
        fusing_keys=None,
        hold_down_force=common_rules.net_uplift,
        restrainer_force=None,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=_usable_displacement,
    ),
)
