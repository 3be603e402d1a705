"""Eurocode 8's rules for the length of a seat, and for the travel of bearings (EN 1998-2, 6.6.4 and 7.6.2)."""

import math

from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import Seat, is_isolated, joints
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.eurocode.european import European
from quakespan.postproc.codes.eurocode.hazard import eurocode_site
from quakespan.postproc.codes.shared import seating
from quakespan.postproc.codes.shared.holding import carries, distance_to_fixed_point
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.statics.seats import Frame, frames_beside

_ISOLATOR_FACTOR = 1.5  # γIS
_NO_SERVICE_MOVEMENT = "It has no criteria.service_movement in it."


def travel_rule(bridge: Bridge, limit: TravelLimit) -> TravelRule:
    """γIS is for all that a deck floats on: isolators, what acts beside them, and plain rubber."""
    bearings, service = limit.seat.bearings, bridge.criteria.service_movement
    rubber = limit.thing == "bearings" and bearings is not None and bearings.type == "elastomeric"
    floats = rubber or (limit.thing in ("bearings", "dampers") and is_isolated(bridge))
    factor, seismic = (_ISOLATOR_FACTOR, "γIS dE") if floats else (1.0, "dE")
    if limit.direction == "transverse":
        return TravelRule(factor, terms=seismic)
    note = _NO_SERVICE_MOVEMENT if service is None else ""
    return TravelRule(factor, service or 0.0, f"{seismic} + dG + 0.5 dT", note)


def deck_movements(review: European, seat: Seat) -> dict[Frame, float]:
    """dE of the frame that rests on a seat, or of the two that meet at a hinge."""
    beside = zip(frames_beside(review.bridge, seat), seating.frame_movements(review, seat), strict=True)
    return {frame: moved for frame, moved in beside if carries(seat, frame)}


def overlap(*, ground: float, structure: float) -> float:
    """lov of one deck, from deg and des."""
    return formulas.BEARING_SPACE + ground + structure


def _link_slack(bridge: Bridge, seat: Seat) -> float:
    across_joint = (joint.keys.restrainers for joint in joints(bridge) if joint.seat.station == seat.station)
    restrainers = next(across_joint, seat.restrainers)
    return restrainers.slack if restrainers else 0.0


def support_length(review: European, seat: Seat, provided: float) -> Comparison:
    bridge, site = review.bridge, review.bridge.site
    near_fault = site.fault_distance is not None and round(site.fault_distance, 6) <= 5e3
    service, slack = bridge.criteria.service_movement, _link_slack(bridge, seat)
    lengths, workings = [], []
    for frame, moved in deck_movements(review, seat).items():
        distance = distance_to_fixed_point(bridge, seat, frame)
        ground = formulas.ground_offset(
            ground_displacement=review.site_spectrum.ground_displacement,
            distance=distance,
            ground=eurocode_site(site).ground,
            near_fault=near_fault and (site.magnitude is None or site.magnitude >= 6.5),
        )
        structure = moved + (service or 0.0) + slack
        lengths.append(overlap(ground=ground, structure=structure))
        workings.append(f"400 + {ground * 1e3:.0f} + {structure * 1e3:.0f} mm, with Leff = {distance:.1f} m")
    formula = "lov = lm + deg + des; deg = 2 dg Leff/Lg ≤ 2 dg; des = dEd and any slack of the links"
    needed, worked = math.hypot(*lengths), "; ".join(workings)
    if seat.kind == "hinge":
        formula += "; between two decks, √(lov1² + lov2²)"
    elif seat.restraint("longitudinal") != "fixed" and (pier := seating.pier_movement(review, seat)):
        needed += pier
        formula, worked = f"{formula}; plus dE of the pier's top", f"{worked}; the pier {pier * 1e3:.0f} mm"
    # Two frames out of step, or an abutment that moves, can use more of the seat than that.
    relative = seating.seat_movement(review, seat) + (service or 0.0)
    if (least := overlap(ground=0.0, structure=relative)) > needed:
        needed, formula, worked = least, "lm + dEd, of the deck on its seat", f"400 + {relative * 1e3:.0f} mm"
    note = _NO_SERVICE_MOVEMENT if service is None else ""
    return Comparison(needed, provided, "displacement", formula, worked, note)
