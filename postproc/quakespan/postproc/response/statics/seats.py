"""The deck's longitudinal movement on each seat, and the lengths and heights that support length formulas use."""

from collections.abc import Callable
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import frame_supports, frames, stations
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.structure.names import deck_displacements, own_displacement, seat_group

Frame = tuple[float, float]  # a length of deck between joints, by its first and last station


def frames_beside(bridge: Bridge, seat: Seat) -> list[Frame]:
    """List the frames that touch a seat: two at a hinge or a joint, in the order of the stations, and else one."""
    return [frame for frame in frames(bridge) if frame[0] <= seat.station <= frame[1]]


def seated_frames(bridge: Bridge, seat: Seat) -> list[Frame]:
    """List the frames that end on a seat: both at a hinge, and only the one that it carries at a joint.

    Under a link slab it is the frame that runs on over the seat.
    """
    if seat.link_slab:
        return frames_beside(bridge, seat)
    sides = {"back": (1,), "ahead": (0,)}.get(seat.kind, (0, 1))
    return [frame for frame in frames(bridge) if any(frame[end] == seat.station for end in sides)]


def frame_bents(bridge: Bridge, frame: Frame) -> list[Bent]:
    """List the bents under a frame, with those at its ends."""
    return [support for support in frame_supports(bridge, frame) if isinstance(support, Bent)]


def seated_deck(bridge: Bridge, seat: Seat) -> tuple[float, list[float]]:
    """Give the length of deck from a seat to the next joints, and the mean column height of each bent under it."""
    own = seated_frames(bridge, seat)
    heights = [bent.columns.mean_height for frame in own for bent in frame_bents(bridge, frame)]
    return sum(end - start for start, end in own), heights


def supports_beside(bridge: Bridge, seat: Seat) -> list[Abutment | Bent]:
    """List the seat's own support, or both ends of a hinge's span."""
    return bridge.supports[seat.index : seat.index + 2] if seat.kind == "hinge" else [seat.support]


def frame_height(bridge: Bridge, seat: Seat) -> float:
    """Give the mean height of the bents under the deck that ends on this seat."""
    return _mean(seated_deck(bridge, seat)[1])


def local_height(bridge: Bridge, seat: Seat) -> float:
    """Give the height of the bent under a seat, or the mean of those beside a hinge. Zero at an abutment."""
    return _mean([each.columns.mean_height for each in supports_beside(bridge, seat) if isinstance(each, Bent)])


def _mean(heights: list[float]) -> float:
    return sum(heights) / len(heights) if heights else 0.0


@dataclass(frozen=True)
class SeatMovements:
    """The longitudinal movements at a bridge's seats, from one code's displacement demands."""

    bridge: Bridge
    elastic: Callable[[str, Abutment | Bent], float]  # a dataset's peak, magnified as at this support
    inelastic: Callable[[Bent], float]  # a bent's own displacement, where the code takes more than the elastic one

    def of_seat(self, seat: Seat) -> float:
        """Give the movement that a seat must allow.

        It is the displacement of either frame, as the codes have it, or the relative movement of the seat's two sides,
        which bearings can make larger.
        """
        return max(*self.of_frames(seat), self.relative_movement(seat, seat_group(seat)))

    def of_frames(self, seat: Seat) -> list[float]:
        """Give the displacement of each frame beside a seat: at its support, or for a hinge wherever it is largest."""
        displacements = []
        for frame in frames_beside(self.bridge, seat):
            places = frame_supports(self.bridge, frame) if seat.kind == "hinge" else [seat.support]
            elastic = max(self._of_deck(frame, each) for each in places) if places else self._of_suspended(frame)
            displacements.append(elastic + self._beyond_elastic(frame))
        return displacements

    def of_pier(self, seat: Seat) -> float:
        """Give the displacement of the top of the bent that carries a seat. Zero at an abutment or a hinge."""
        if seat.kind == "hinge" or not isinstance(bent := seat.support, Bent):
            return 0.0
        return max(self.elastic(own_displacement(bent), bent), self.inelastic(bent))

    def relative_movement(self, seat: Seat, group: str) -> float:
        """Give the movement between the two sides of the seat or joint whose results are in `group`.

        Frames that yield may move apart, so what each moves beyond its elastic displacement is added.
        """
        elastic = max(self.elastic(f"{group}/movement", support) for support in supports_beside(self.bridge, seat))
        return elastic + sum(map(self._beyond_elastic, frames_beside(self.bridge, seat)))

    def _of_deck(self, frame: Frame, support: Abutment | Bent) -> float:
        """Over a joint each frame has a node of its own."""
        starts_here = stations(self.bridge)[self.bridge.index_of(support)] == frame[0]
        paths = deck_displacements(support)
        return self.elastic(paths[-1] if starts_here else paths[0], support)

    def _of_suspended(self, frame: Frame) -> float:
        """Give the larger displacement of the two ends of a suspended span."""
        first = next(seat for seat in seats(self.bridge) if seat.station == frame[0])
        paths = [f"{seat_group(first)}/suspended/{end}/displacement" for end in ("start", "end")]
        return max(self.elastic(path, support) for path in paths for support in supports_beside(self.bridge, first))

    def _beyond_elastic(self, frame: Frame) -> float:
        """The most by which a bent's inelastic displacement passes its elastic one. The deck goes along with it.

        A suspended span goes along with either of the frames that carry it.
        """
        if not frame_supports(self.bridge, frame):
            beside = [each for each in frames(self.bridge) if each[1] == frame[0] or each[0] == frame[1]]
            return max((self._beyond_elastic(each) for each in beside if frame_supports(self.bridge, each)), default=0)
        excesses = [
            inelastic - self.elastic(own_displacement(bent), bent)
            for bent in frame_bents(self.bridge, frame)
            if (inelastic := self.inelastic(bent))
        ]
        return max([0.0, *excesses])
