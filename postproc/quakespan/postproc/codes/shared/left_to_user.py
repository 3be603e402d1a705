"""Provisions that apply to some bridges, and that the user must then check or give an input for."""

from quakespan.bridge.seats import seats
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.shared.connections import seat_key
from quakespan.postproc.codes.shared.review import Review, Support


def leave_unchecked(review: Review, id: str, support: Support, reason: str, part: str = "") -> None:
    """Lists a provision as `not-checked`."""

    def unchecked() -> Comparison:
        raise Unavailable(reason)

    review.check(id, support, None, unchecked, part)


def require_isolator_bounds(review: Review) -> None:
    """An isolator is analysed at its least and its greatest properties only where the description gives them."""
    for seat in seats(review.bridge):
        if seat.bearings and seat.bearings.isolates and not seat.bearings.given("bounds"):
            reason = f"give {seat_key(seat, 'bearings', 'bounds')}, for the runs at its lower and upper properties"
            leave_unchecked(review, "isolator-bounds", seat.support, reason, seat.part)
