"""The elastic forces on the worst of a seat's separate bearings, and whether fixed or guided bearings break."""

from typing import NamedTuple

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.postproc.check import Comparison, Unavailable, if_known
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.statics.seats import supports_beside
from quakespan.structure.names import seat_group
from quakespan.structure.separate_bearings import bearing_groups

_VERTICAL = 2  # the axis


class BearingLoad(NamedTuple):
    """The vertical loads on one separate bearing, in N."""

    number: int  # from 1, from right to left
    dead: float  # in compression
    seismic: float  # the elastic peak, up or down


def elastic_peak(review: Review, seat: Seat, path: str, axis: int) -> float:
    """Give the peak of one unreduced force at a seat, under the worst of the code's earthquakes."""
    return max(
        elastic.component(path, support, axis, review.demands.reduction_factors)
        for elastic in (review.demands.elastic, *review.demands.other_earthquakes)
        if elastic is review.demands.elastic or elastic.has(path)  # a smaller earthquake may leave a gap open
        for support in supports_beside(review.bridge, seat)
    )


def dead_loads(review: Review, seat: Seat) -> list[float]:
    """List the dead load on each of a seat's separate bearings, with compression positive. Empty for a line."""
    return [float(review.response.result("gravity")[f"{group}/force"][_VERTICAL]) for group in bearing_groups(seat)]


def bearing_loads(review: Review, seat: Seat) -> list[BearingLoad]:
    """List the dead load and the elastic vertical force on each of a seat's separate bearings. Empty for a line."""
    return [
        BearingLoad(number, dead, elastic_peak(review, seat, f"{group}/force", _VERTICAL))
        for number, (group, dead) in enumerate(zip(bearing_groups(seat), dead_loads(review, seat), strict=True), 1)
    ]


def sharing_count(seat: Seat, direction: Direction) -> int:
    """Count the bearings that share a seat's shear in a direction: those that are fixed or guided, or else all."""
    assert seat.bearings is not None
    return sum(seat.bearings.holding(direction)) or seat.bearings.count


def uneven_shear(review: Review, seat: Seat, direction: Direction) -> float:
    """Give what a seat's elastic shear would gain if every bearing that shares it were as loaded as the worst.

    It comes of the deck's twist in plan, and is zero for a line that is one spring.
    """
    if not (groups := bearing_groups(seat)):
        return 0.0
    worst = max(elastic_peak(review, seat, f"{group}/force", AXIS[direction]) for group in groups)
    total = elastic_peak(review, seat, f"{seat_group(seat)}/bearings/force", AXIS[direction])
    return max(worst * sharing_count(seat, direction) - total, 0.0)


def breaking_strength(seat: Seat, direction: Direction) -> float | None:
    """Give the strength of the bearings that hold a seat in a direction, all together. None if they cannot break."""
    bearings = seat.bearings
    if not (bearings and bearings.strength and bearings.holds(direction)):
        return None
    return bearings.strength * sharing_count(seat, direction)


def _breaks(review: Review, seat: Seat, direction: Direction) -> bool:
    """Tell whether the elastic shear, or that at which the columns below hinge if it is less, breaks the bearings."""
    if (strength := breaking_strength(seat, direction)) is None:
        return False
    shear, bent = elastic_peak(review, seat, f"{seat_group(seat)}/bearings/force", AXIS[direction]), seat.support
    if isinstance(bent, Bent) and seat.kind == "bent":
        at_hinging = if_known(lambda: sum(column.shear for column in review.forces.on_connections(bent, direction)))
        shear = min(shear, at_hinging or shear)
    return shear + uneven_shear(review, seat, direction) > strength


def if_unbroken(review: Review, comparison: Comparison) -> Comparison:
    """Return a comparison of a movement, but raise `Unavailable` in place of a pass if any bearings break.

    The linear analysis takes them as whole, and so understates what the deck moves once they have broken.
    """
    if comparison.ratio <= 1:
        for seat in seats(review.bridge):
            if any(_breaks(review, seat, direction) for direction in DIRECTIONS):
                raise Unavailable(
                    f"the bearings at {seat.name} break, and the linear analysis takes them as whole: "
                    "judge the movement by response histories, with 'motions'"
                )
    return comparison
