"""The longitudinal design movements at a seat, and AASHTO's formula for its length."""

import math
from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import Seat
from quakespan.inputs.units import FOOT, INCH
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.statics import seats


def _movements(review: Review) -> seats.SeatMovements:
    inelastic = review.code.seats.inelastic_displacement
    return seats.SeatMovements(
        review.bridge,
        lambda path, support: review.demands.displacement_at(path, support, "longitudinal"),
        lambda bent: inelastic(review, bent) if inelastic else 0.0,
    )


def seat_movement(review: Review, seat: Seat) -> float:
    """Give the seat's design movement: the largest of `frame_movements` and the deck's movement on the seat."""
    return _movements(review).of_seat(seat)


def frame_movements(review: Review, seat: Seat) -> list[float]:
    """List the longitudinal displacement from the ground of each frame beside the seat: two at a hinge or a joint.

    Each is the elastic peak, plus the frame's inelastic excess where the code has one.
    At a hinge it is the frame's largest.
    """
    return _movements(review).of_frames(seat)


def pier_movement(review: Review, seat: Seat) -> float:
    """Give the displacement of the top of the bent under the seat. It is 0 at an abutment or a hinge."""
    return _movements(review).of_pier(seat)


def relative_movement(review: Review, seat: Seat, group: str) -> float:
    """Give the movement, opening or closing, across the seat or joint whose results are stored in `group`.

    It is the elastic peak, plus each frame's inelastic excess where the code has one.
    """
    return _movements(review).relative_movement(seat, group)


def empirical_length(*, factor: float, provided: float, length: float, height: float, skew: float) -> Comparison:
    """Check a seat's length by AASHTO's formula times `factor`. `length` is the deck's, up to the next joint."""
    feet = length / FOOT
    tall = height / FOOT
    degrees = math.degrees(skew)
    inches = factor * (8 + 0.02 * feet + 0.08 * tall) * (1 + 0.000125 * degrees**2)
    return Comparison(
        inches * INCH, provided, "displacement",
        "N = (8 + 0.02 L + 0.08 H)(1 + 0.000125 S²), times 0.75, 1.0 or 1.5 by category",
        f"{factor} (8 + 0.02 × {feet:.4g} + 0.08 × {tall:.4g})(1 + 0.000125 × {abs(degrees):.3g}²) = {inches:.1f} in",
    )  # fmt: skip


def empirical_seat(bridge: Bridge, seat: Seat, provided: float, factor: float) -> Comparison:
    """Check one seat of a bridge by `empirical_length`.

    H is the mean height of the frame's bents, or that of the bents at a pier or a hinge if they are taller.
    """
    frame = seats.frame_height(bridge, seat)
    local = seats.local_height(bridge, seat)
    comparison = empirical_length(
        factor=factor,
        provided=provided,
        length=seats.seated_deck(bridge, seat)[0],
        height=max(frame, local),
        skew=seat.skew,
    )
    if seat.kind == "abutment" or math.isclose(frame, local):
        return comparison
    return replace(comparison, unconfirmed="H, taken as the greater of the height here and the frame's mean")
