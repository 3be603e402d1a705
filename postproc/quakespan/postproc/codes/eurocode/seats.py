"""Eurocode 8's rules for the length of a seat, and for the travel of bearings (EN 1998-2, 6.6.4 and 7.6.2)."""

import math

from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import Seat, is_isolated, joints
from quakespan.mechanics.offsets import service_movement
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.eurocode.european import site_spectrum
from quakespan.postproc.codes.eurocode.hazard import eurocode_site
from quakespan.postproc.codes.shared import seating
from quakespan.postproc.codes.shared.deck_restraint import carries, distance_to_fixed_point
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.statics.seats import Frame, frames_beside

_ISOLATOR_FACTOR = 1.5  # γIS
_NO_SERVICE_MOVEMENT = "It has no criteria.service_movement in it."


def travel_rule(review: Review, limit: TravelLimit) -> TravelRule:
    """Give the factor on a device's seismic movement, and the service movement that adds to it.

    γIS is for isolators, for dampers beside them, and for plain elastomeric bearings.
    """
    bridge = review.bridge
    bearings = limit.seat.bearings
    service = bridge.criteria.service_movement
    elastomeric = limit.thing == "bearings" and bearings is not None and bearings.type == "elastomeric"
    isolates = elastomeric or (limit.thing in ("bearings", "dampers") and is_isolated(bridge))
    factor, seismic = (_ISOLATOR_FACTOR, "γIS dE") if isolates else (1.0, "dE")
    if limit.direction == "transverse":
        return TravelRule(factor, terms=seismic)
    note = _NO_SERVICE_MOVEMENT if service is None else ""
    if bridge.movements:  # the limit brings its own offset
        note = "The offset has all of dT in it, and not half."
    return TravelRule(factor, service or 0.0, f"{seismic} + dG + 0.5 dT", note)


def deck_movements(review: Review, seat: Seat) -> dict[Frame, float]:
    """Give dE of the frame that rests on a seat, or of the two frames that meet at a hinge."""
    beside = zip(frames_beside(review.bridge, seat), seating.frame_movements(review, seat), strict=True)
    return {frame: movement for frame, movement in beside if carries(seat, frame)}


def overlap(*, ground: float, structure: float) -> float:
    """Give lov, the overlap that one deck needs, from the displacements of the `ground` and of the `structure`."""
    return formulas.BEARING_SPACE + ground + structure


def _link_slack(bridge: Bridge, seat: Seat) -> float:
    at_joint = (joint.keys.restrainers for joint in joints(bridge) if joint.seat.station == seat.station)
    restrainers = next(at_joint, seat.restrainers)
    return restrainers.slack if restrainers else 0.0


def support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    """Check the length `provided` at a seat."""
    bridge = review.bridge
    site = review.bridge.site
    near_fault = site.fault_distance is not None and round(site.fault_distance, 6) <= 5e3
    service = service_movement(bridge, seat)
    slack = _link_slack(bridge, seat)
    lengths = []
    workings = []
    for frame, movement in deck_movements(review, seat).items():
        distance = distance_to_fixed_point(bridge, seat, frame)
        ground = formulas.ground_offset(
            ground_displacement=site_spectrum(review).ground_displacement,
            distance=distance,
            ground=eurocode_site(site).ground,
            near_fault=near_fault and (site.magnitude is None or site.magnitude >= 6.5),
        )
        structure = movement + (service or 0.0) + slack
        lengths.append(overlap(ground=ground, structure=structure))
        workings.append(f"400 + {ground * 1e3:.0f} + {structure * 1e3:.0f} mm, with Leff = {distance:.1f} m")
    formula = "lov = lm + deg + des; deg = 2 dg Leff/Lg ≤ 2 dg; des = dEd and any slack of the links"
    needed = math.hypot(*lengths)
    worked = "; ".join(workings)
    if seat.kind == "hinge":
        formula += "; between two decks, √(lov1² + lov2²)"
    elif seat.restraint("longitudinal") != "fixed" and (pier := seating.pier_movement(review, seat)):
        needed += pier
        formula = f"{formula}; plus dE of the pier's top"
        worked = f"{worked}; the pier {pier * 1e3:.0f} mm"
    # Two frames out of step, or an abutment that moves, can use more of the seat than that.
    relative = seating.seat_movement(review, seat) + (service or 0.0)
    least = overlap(ground=0.0, structure=relative)
    if least > needed:
        needed = least
        formula = "lm + dEd, of the deck on its seat"
        worked = f"400 + {relative * 1e3:.0f} mm"
    note = _NO_SERVICE_MOVEMENT if service is None else ""
    return Comparison(needed, provided, "displacement", formula, worked, note)
