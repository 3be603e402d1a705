"""How far the deck moves on each seat, and the deck and the columns that a formula for its length counts."""

from collections.abc import Callable
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import frame_supports, frames, stations
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat
from quakespan.structure.names import own_displacement, seat_group, support_group

Frame = tuple[float, float]  # its first and last station


def frames_beside(bridge: Bridge, seat: Seat) -> list[Frame]:
    """Two at a hinge or a joint, in the order of the stations; else one."""
    return [frame for frame in frames(bridge) if frame[0] <= seat.station <= frame[1]]


def seated_frames(bridge: Bridge, seat: Seat) -> list[Frame]:
    """Those that end on this seat: both at a hinge, and its own at a joint."""
    sides = {"back": (1,), "ahead": (0,)}.get(seat.kind, (0, 1))
    return [frame for frame in frames(bridge) if any(frame[end] == seat.station for end in sides)]


def frame_bents(bridge: Bridge, frame: Frame) -> list[Bent]:
    return [support for support in frame_supports(bridge, frame) if isinstance(support, Bent)]


def seated_deck(bridge: Bridge, seat: Seat) -> tuple[float, list[float]]:
    """The length of deck up to the next joints, and the heights of its bents."""
    own = seated_frames(bridge, seat)
    heights = [bent.columns.mean_height for frame in own for bent in frame_bents(bridge, frame)]
    return sum(end - start for start, end in own), heights


def supports_beside(bridge: Bridge, seat: Seat) -> list[Abutment | Bent]:
    """The seat's own support, or both ends of a hinge's span."""
    return bridge.supports[seat.index : seat.index + 2] if seat.kind == "hinge" else [seat.support]


def frame_height(bridge: Bridge, seat: Seat) -> float:
    """The mean height of the bents under the deck that ends on this seat."""
    return _mean(seated_deck(bridge, seat)[1])


def local_height(bridge: Bridge, seat: Seat) -> float:
    """The height of the bent under this seat, or the mean of those beside a hinge. Nil at an abutment."""
    return _mean([each.columns.mean_height for each in supports_beside(bridge, seat) if isinstance(each, Bent)])


def _mean(heights: list[float]) -> float:
    return sum(heights) / len(heights) if heights else 0.0


@dataclass(frozen=True)
class SeatMovements:
    """Movements along the bridge at its seats, from one code's displacements."""

    bridge: Bridge
    elastic: Callable[[str, Abutment | Bent], float]  # a dataset's peak, magnified as at this support
    inelastic: Callable[[Bent], float]  # a bent's own displacement, where the code takes more than the elastic one

    def of_seat(self, seat: Seat) -> float:
        """That of either frame, as the codes have it, or the seat's own, which bearings can make larger."""
        return max(*self.of_frames(seat), self.across(seat, seat_group(seat)))

    def of_frames(self, seat: Seat) -> list[float]:
        """Each frame beside the seat: at the seat's support, or for a hinge wherever the frame moves most."""
        found = []
        for frame in frames_beside(self.bridge, seat):
            places = frame_supports(self.bridge, frame) if seat.kind == "hinge" else [seat.support]
            elastic = max((self._of_deck(frame, support) for support in places), default=0.0)
            found.append(elastic + self._beyond_elastic(frame))
        return found

    def of_pier(self, seat: Seat) -> float:
        """The top of the bent that carries the seat. Nil at an abutment or a hinge."""
        if seat.kind == "hinge" or not isinstance(bent := seat.support, Bent):
            return 0.0
        return max(self.elastic(own_displacement(bent), bent), self.inelastic(bent))

    def across(self, seat: Seat, group: str) -> float:
        """Between the two sides of the seat or joint with this group. Frames that yield may move apart."""
        elastic = max(self.elastic(f"{group}/movement", support) for support in supports_beside(self.bridge, seat))
        return elastic + sum(map(self._beyond_elastic, frames_beside(self.bridge, seat)))

    def _of_deck(self, frame: Frame, support: Abutment | Bent) -> float:
        """Over a joint each frame has a node of its own."""
        starts_here = stations(self.bridge)[self.bridge.index_of(support)] == frame[0]
        side = "/ahead" if isinstance(support, Bent) and support.joint and starts_here else ""
        return self.elastic(f"{support_group(support.name)}{side}/displacement", support)

    def _beyond_elastic(self, frame: Frame) -> float:
        """The most by which a bent's inelastic displacement passes its elastic one. The deck goes along with it."""
        excesses = [
            inelastic - self.elastic(own_displacement(bent), bent)
            for bent in frame_bents(self.bridge, frame)
            if (inelastic := self.inelastic(bent))
        ]
        return max([0.0, *excesses])
