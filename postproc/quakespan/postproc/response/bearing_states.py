"""What became of bearings in the analyses: those that lifted off or broke, and what the model assumes of them."""

import math
from collections.abc import Iterator

import numpy as np

from quakespan.archive.layout import Result, history_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.seats import Seat, seats
from quakespan.mechanics.bearings import guide_stiffness
from quakespan.postproc.response.response import Response
from quakespan.structure.names import seat_group
from quakespan.structure.separate_bearings import bearing_groups, carried_side

_COMPANION = 0.3  # of the response to the other direction of shaking


def _seat_series(response: Response, motion: str, seat: Seat) -> Result | None:
    """Read one history's series of a seat and its bearings alone. None if the history took no step."""
    wanted = (f"{seat_group(seat)}/bearings/", f"{seat_group(seat)}/movement")
    result = response.archive.read(history_group(motion), lambda path: path.startswith(wanted))
    return result if result and result.data else None


def _least_load(result: Result, seat: Seat) -> float:
    return min(float(result[f"{group}/force"][..., 2].min()) for group in bearing_groups(seat))


def peak_tension(response: Response, motion: str, seat: Seat) -> float:
    """Give the largest tension in any of a seat's separate bearings under one motion, in N. Zero if there is none."""
    result = _seat_series(response, motion, seat)
    return max(-_least_load(result, seat), 0.0) if result else 0.0


def _has_broken(result: Result, seat: Seat) -> bool:
    """Tell whether any fixed or guided bearing moved past its strength, in a direction that it held."""
    bearings = seat.bearings
    assert bearings is not None and bearings.strength is not None
    groups = bearing_groups(seat) or [seat_group(seat)] * bearings.count
    at_strength = bearings.strength / guide_stiffness(bearings, 0.0)
    for direction in DIRECTIONS:
        angle = seat.turn(seat.restraint_axes(direction)) - seat.turn(seat.axes) + AXIS[direction] * math.pi / 2
        held = (group for group, holds in zip(groups, bearings.holding(direction), strict=True) if holds)
        movements = (result[f"{group}/movement"][:, :2] @ [math.cos(angle), math.sin(angle)] for group in held)
        if any(np.abs(movement).max() > at_strength for movement in movements):
            return True
    return False


def _lifts_by_spectrum(response: Response, gravity: Result, seat: Seat) -> bool:
    """Tell whether the site's spectrum in either direction, with 30% of the other, outweighs a bearing's dead load."""
    first, second = (response.stored(f"spectrum/{direction}") for direction in DIRECTIONS)
    if not (first and second and first.data and second.data):
        return False
    for path in (f"{group}/force" for group in bearing_groups(seat)):
        lesser, greater = sorted((first[path][2], second[path][2]))
        if greater + _COMPANION * lesser > gravity[path][2]:
            return True
    return False


def bearing_warnings(response: Response) -> Iterator[str]:
    """Warn of the bearings that lift off under dead load, the spectrum or a history, and of those that broke."""
    gravity = response.stored("gravity")
    for seat in seats(response.bridge):
        if not (seat.bearings and (seat.bearings.separate or seat.bearings.strength)):
            continue
        can_lift = seat.bearings.separate and not seat.bearings.hold_down
        if can_lift and gravity and gravity.completed and _least_load(gravity, seat) < 0:
            yield (
                f"A bearing at {seat.name} lifts off under the dead load alone, but the linear analyses take it as "
                "held down: give the bearings a 'hold_down', or move them."
            )
        elif can_lift and gravity and gravity.completed and _lifts_by_spectrum(response, gravity, seat):
            yield (
                f"The spectrum lifts a bearing at {seat.name}, which the linear analyses take as held down: "
                "give the bearings a 'hold_down', or judge the bridge by response histories."
            )
        lifted, broken = [], []
        for history in response.histories:
            if result := _seat_series(response, history.motion, seat):
                if can_lift and _least_load(result, seat) <= 0:
                    lifted.append(history.motion)
                if seat.bearings.strength and _has_broken(result, seat):
                    broken.append(history.motion)
        for motions, what in ((lifted, "lifted off"), (broken, "broke and slid")):
            if motions:
                yield f"Bearings at {seat.name} {what} under {', '.join(motions[:3])}{', …' if motions[3:] else ''}."


def bearing_assumptions(bridge: Bridge) -> Iterator[str]:
    """State what the model assumes of friction, and of separate, breaking and high-damping bearings."""
    lines = [(seat, seat.bearings) for seat in seats(bridge) if seat.bearings]
    separate = [bearings for _, bearings in lines if bearings.separate]
    if any(bearings.friction and not bearings.separate for _, bearings in lines):
        which = "bearings taken as one spring" if separate else "bearings"
        yield f"The friction of {which} is that under dead load: it follows neither overturning nor vertical motion."
    if any(not bearings.hold_down for bearings in separate):
        yield "Separate bearings lift off in pushovers and histories, but not in the modes or the spectrum analysis."
    if any(not bearings.vertical_stiffness for bearings in separate):
        yield "Separate bearings with no 'vertical_stiffness' are nearly rigid: their dead load compresses them 0.1 mm."
    for seat, bearings in lines:
        if seat.kind == "hinge" and bearings.separate:
            carried = "ahead" if carried_side(bridge, seat) > 0 else "behind"
            yield f"At {seat.name}, the deck {carried} is taken to rest on the other."
    if any(bearings.strength for _, bearings in lines):
        yield "Bearings with a 'strength' are whole in the modes and the spectrum analysis."
    if any(each.strength and not each.separate and sum(each.holding("longitudinal")) > 1 for _, each in lines):
        yield "A line of bearings with a 'strength' lets the deck rotate in plan: place them one by one to restrain it."
    if any(bearings.damping for _, bearings in lines):
        yield "High-damping rubber is bilinear, fitted at its design displacement, with no stiffening or scragging."
