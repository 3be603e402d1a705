"""Japan's rules on seats and gaps, which take the piers' inelastic displacement."""

import math
from functools import partial

from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import DeckJoint, Seat, joints, seats
from quakespan.mechanics.offsets import service_closing, service_opening
from quakespan.postproc.check import Comparison, if_known
from quakespan.postproc.codes.japan import pier
from quakespan.postproc.codes.japan.bents import MOTIONS, analysis_of, bent_design
from quakespan.postproc.codes.japan.hazard import japanese_site
from quakespan.postproc.codes.shared import connections, seating
from quakespan.postproc.codes.shared.deck_restraint import seats_on
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, seat_spans
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.statics.seats import frames_beside, seated_deck
from quakespan.structure.members import Column
from quakespan.structure.names import column_end_group, joint_group, own_displacement, seat_group

_GROUND_STRAIN = {"I": 0.0025, "II": 0.00375, "III": 0.005}


def seat_length(*, movement: float, distance: float, span: float, ground: str) -> tuple[float, float]:
    """Give the seat length SE for a `movement` and for the ground's strain over a `distance`, and its least value."""
    return movement + _GROUND_STRAIN[ground] * distance, 0.7 + 0.005 * span


def inelastic_displacement(review: Review, bent: Bent) -> float:
    """Give a bent's longitudinal μr δy under the worse type of motion.

    It is 0 unless the bent yields and moves the deck.
    """
    sections = [section_keys(review.bridge, column) for column in review.response.columns(bent)]
    if all(isinstance(section, ElasticSection) for section in sections) or _is_spared(review, bent):
        return 0.0
    return max(_displacement_at_yielding(review, bent, motion) for motion in MOTIONS)


def _is_spared(review: Review, bent: Bent) -> bool:
    """Tell whether a bent carries sliding bearings alone, or stands in a frame that is fixed to an abutment."""
    lines = seats_on(review.bridge, bent)
    if lines and all(
        seat.bearings
        and seat.bearings.is_slider
        and not (seat.bearings.holds("longitudinal") or bent.shock_transmission)
        for seat in lines
    ):
        return True
    station = stations(review.bridge)[review.bridge.index_of(bent)]
    held = [
        frame
        for abutment in review.bridge.abutments
        for seat in seats_on(review.bridge, abutment)
        if seat.restraint("longitudinal") == "fixed" and abutment.foundation == "fixed" and not abutment.embankment
        for frame in frames_beside(review.bridge, seat)
    ]
    return not bent.joint and any(start <= station <= end for start, end in held)


def _displacement_at_yielding(review: Review, bent: Bent, motion: str) -> float:
    """Apply equal energy. δy is the column's, or the whole bent's where a flexible foundation makes that more."""
    elastic = analysis_of(review, motion)
    displacement = elastic.component(own_displacement(bent), bent, 0)
    if design := if_known(partial(bent_design, review, bent, "longitudinal", motion)):
        ratio = design.force_ratio
        at_yield = max(design.least_ductile.yield_displacement, displacement / ratio)
    else:  # a tube, or a hinge in the ground, which the ductility design does not cover
        ratio = max(_moment_ratio(review, column, elastic) for column in review.response.columns(bent))
        at_yield = displacement / max(ratio, 1.0)
    return pier.response_ductility(ratio) * at_yield if ratio > 1 else 0.0


def _moment_ratio(review: Review, column: Column, elastic: LinearAnalysis) -> float:
    """Give a column's largest elastic moment under longitudinal sway, over its plastic moment."""
    paths = (f"{column_end_group(column.bent.name, column.number, end)}/moment" for end in ("base", "top", "ground"))
    moment = max(elastic.component(path, column.bent, 1) for path in paths if elastic.has(path))
    return moment / review.response.curve(column, "longitudinal").plastic_moment


def least_travel(review: Review, limit: TravelLimit) -> float:
    """Give the least longitudinal travel of a device: the movement across its seat or joint as the piers yield."""
    return 0.0 if limit.direction == "transverse" else seating.relative_movement(review, limit.seat, limit.group)


def check_clearances(review: Review) -> None:
    """Check the gap at each backwall, and at each joint in the deck."""
    for seat in seats(review.bridge):
        if isinstance(wall := seat.longitudinal, BackwallSeat):
            key = connections.seat_key(seat, "longitudinal", "gap")
            review.record.check(
                "clearance",
                seat.support,
                "longitudinal",
                partial(_clearance, review, seat, seat, wall.gap, key),
            )
    for joint in joints(review.bridge):
        key = connections.joint_key(joint.seat, "gap")
        compare = partial(_clearance, review, joint.seat, joint, joint.keys.gap, key)
        review.record.check("clearance", joint.seat.support, "longitudinal", compare, joint.seat.part)


def _clearance(review: Review, seat: Seat, place: Seat | DeckJoint, gap: float, key: str) -> Comparison:
    """Between decks, cB is taken at its largest."""
    group = seat_group(place) if isinstance(place, Seat) else joint_group(place)
    movement = seating.relative_movement(review, seat, group)
    closed = service_closing(review.bridge, place)
    factor = 1.0 if seat.kind == "abutment" else math.sqrt(2)
    worked = f"{factor:.2f} × {movement * 1e3:.0f} + 15 mm" + (f" + {closed * 1e3:.0f} mm in service" if closed else "")
    return Comparison(
        factor * movement + 0.015 + closed, gap, "displacement", "the gap ≥ cB us + 15 mm", worked
    ).remedied_by(key)


def support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    """Check the length `provided` at a seat."""
    span = max(each.length for each in seat_spans(review.bridge, seat))
    distance = seated_deck(review.bridge, seat)[0]
    movement = seating.seat_movement(review, seat) + service_opening(review.bridge, seat)
    needed, least = seat_length(
        movement=movement, distance=distance, span=span, ground=japanese_site(review.bridge.site).ground
    )
    worked = f"uR = {movement:.3f} m, L = {distance:.1f} m: {needed:.3f} m; least {least:.3f} m"
    note = "L is taken as the whole length of the frame."
    return Comparison(max(needed, least), provided, "displacement", "SE = uR + εG L ≥ 0.7 + 0.005 l", worked, note)


def restrainer_force(review: Review, seat: Seat) -> tuple[float, str]:
    """Give the force on restrainers, and its formula. Across a joint over a bent, it is for the heavier span."""
    lines = [seat] if seat.kind == "hinge" else seats_on(review.bridge, seat.support)
    return 1.5 * max(map(review.response.result("gravity").seat_load, lines)), "1.5 × the dead reaction"
