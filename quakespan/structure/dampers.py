"""The places of a seat's dampers, with the names under which their results are stored."""

from dataclasses import dataclass

from quakespan.bridge.keys.devices import Dampers, damper_groups
from quakespan.bridge.seats import Seat
from quakespan.structure.names import seat_group


@dataclass(frozen=True)
class DamperPlace:
    """Like dampers that act at one place on a seat: all of a group, or one at its own offset."""

    seat: Seat
    keys: Dampers  # with the count of those at this place
    index: int | None  # of its group in the list `dampers`, if that is a list
    position: int = 0  # in its group's `offsets`, from 1; 0 if the group has none
    offset: float = 0.0  # m along the seat, positive to the left

    @property
    def group_words(self) -> str:
        """The words that tell its group from the seat's others, such as "group 2". Empty if it needs none."""
        return "" if self.index is None else f"group {self.index + 1}"

    @property
    def label(self) -> str:
        """Its name within the seat, such as "dampers" or "group 2 position 1 dampers"."""
        position = f"position {self.position}" if self.position else ""
        return " ".join(filter(None, (self.group_words, position, "dampers")))

    @property
    def name(self) -> str:
        """Its name in the results."""
        return f"{self.seat.name}, {self.label}"

    @property
    def path(self) -> str:
        """The group of its `force` and `deformation`, and of its own `movement` if it is off the centreline."""
        return f"{seat_group(self.seat)}/springs/{self.label}"


def damper_places(seat: Seat) -> list[DamperPlace]:
    """List the places of a seat's dampers, group by group."""
    places = []
    for number, group in enumerate(damper_groups(seat.dampers)):
        index = number if isinstance(seat.dampers, list) else None
        if group.offsets:
            one = group.model_copy(update={"count": 1})
            places += [DamperPlace(seat, one, index, n, offset) for n, offset in enumerate(group.offsets, 1)]
        else:
            places.append(DamperPlace(seat, group, index))
    return places
