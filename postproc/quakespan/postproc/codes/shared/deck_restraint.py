"""Which supports restrain the deck, and so sway with it."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import frame_supports, stations
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.postproc.response.statics.seats import Frame


def seats_on(bridge: Bridge, support: Abutment | Bent) -> list[Seat]:
    """List a support's lines of bearings: two under a joint, and none where the deck is built in or pinned."""
    return [seat for seat in seats(bridge) if seat.kind != "hinge" and seat.support.name == support.name]


def holds_deck(bridge: Bridge, support: Abutment | Bent, direction: Direction, frame: Frame | None = None) -> bool:
    """Tell whether the deck, or that one `frame` of it, is fixed to the support in a direction."""
    if isinstance(support, Abutment) and support.connection == "integral":
        return True
    lines = [seat for seat in seats_on(bridge, support) if frame is None or carries(seat, frame)]
    return not lines or any(seat.restraint(direction) == "fixed" for seat in lines)


def carries(seat: Seat, frame: Frame) -> bool:
    """Tell whether a frame rests on the seat, or meets another frame on it."""
    start, end = frame
    if seat.link_slab:
        return start <= seat.station <= end
    return {"back": seat.station == end, "ahead": seat.station == start}.get(seat.kind, start <= seat.station <= end)


def distance_to_fixed_point(bridge: Bridge, seat: Seat, frame: Frame) -> float:
    """Measure from a seat to the middle of the supports that restrain a frame longitudinally.

    With no such support, measure to the frame's far end.
    """
    holding = [
        stations(bridge)[bridge.index_of(support)]
        for support in frame_supports(bridge, frame)
        if holds_deck(bridge, support, "longitudinal", frame)
    ]
    if not holding:
        return max(abs(end - seat.station) for end in frame)
    return abs((min(holding) + max(holding)) / 2 - seat.station)
