"""The places where the deck can move on what carries it, or against itself."""

from dataclasses import dataclass
from typing import Literal

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.devices import Axes, Bearings, Dampers, Joint, Restrainers, Restraint
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge
from quakespan.inputs.errors import KeyPath

Kind = Literal["abutment", "bent", "back", "ahead", "hinge"]
_PIN = Bearings.model_construct(type="fixed", count=2)


@dataclass(frozen=True)
class Seat:
    """An abutment's seat, a line of bearings on a bent, or an in-span hinge."""

    kind: Kind
    support: Abutment | Bent  # for a hinge, the nearer one
    index: int  # of the support, or of a hinge's span
    station: float
    skew: float
    bearings: Bearings | None
    longitudinal: Restraint
    transverse: Restraint
    dampers: Dampers | None
    length: float | None
    opening: int  # the sense of the longitudinal movement that uses up the seat; 0 if the deck runs on over it
    path: KeyPath
    restrainers: Restrainers | None = None
    transverse_axis: Axes | None = None  # as the description gives it

    @property
    def part(self) -> str:
        return {"back": "span behind", "ahead": "span ahead", "hinge": f"hinge in span {self.index + 1}"}.get(
            self.kind, ""
        )

    @property
    def name(self) -> str:
        return f"{self.support.name}, {self.part}" if self.part else self.support.name

    def restraint(self, direction: Direction) -> Restraint:
        restraint = self.longitudinal if direction == "longitudinal" else self.transverse
        return "fixed" if self.bearings and self.bearings.type == "fixed" else "free" if restraint == 0 else restraint

    @property
    def axes(self) -> Axes:
        """Those of its movement and its bearings' forces: an abutment's follow its wall, and any other's the road."""
        return "support" if self.kind == "abutment" else "road"

    def restraint_axes(self, direction: Direction) -> Axes:
        """Those in which its restraint acts. Keys and stops stand beside the girders, so they act square to the road.

        A seat that is fixed in both directions is held alike in any axes, and keeps its own.
        """
        restraint = self.restraint(direction)
        if direction == "longitudinal" or restraint == self.restraint("longitudinal") == "fixed":
            return self.axes
        return self.transverse_axis or (self.axes if isinstance(restraint, float) else "road")

    def turn(self, axes: Axes) -> float:
        """The angle from the road's axes to these."""
        return self.skew if axes == "support" else 0.0


@dataclass(frozen=True)
class DeckJoint:
    """Two deck ends that can pound: over a bent, or at an in-span hinge."""

    keys: Joint
    seat: Seat  # that of the deck ahead
    width: float

    @property
    def name(self) -> str:
        return self.seat.name if self.seat.kind == "hinge" else f"{self.seat.support.name}, joint"


@once_per_bridge
def seats(bridge: Bridge) -> list[Seat]:
    found, at, last = [], stations(bridge), len(bridge.supports) - 1
    for index, support in enumerate(bridge.supports):
        path, end = ("supports", index), (index == 0) - (index == last)
        if isinstance(support, Abutment):
            along, across = support.restraint("longitudinal"), support.restraint("transverse")
            opening = 0 if support.connection == "integral" else end
            found.append(
                Seat("abutment", support, index, at[index], support.skew, support.bearings, along, across,
                     support.dampers, support.seat, opening, path, support.restrainers, support.transverse_axis)
            )  # fmt: skip
        elif support.joint or support.on_bearings:
            own = support.on_bearings or _PIN
            lines: list[tuple[Kind, Bearings, int]] = [("bent", own, end)]
            if support.joint:
                lines = [("back", own, -1), ("ahead", support.joint.ahead or own, 1)]
            found += [
                Seat(kind, support, index, at[index], support.skew, bearings, "free", support.transverse,
                     support.dampers, support.seat, opening, path, transverse_axis=support.transverse_axis)
                for kind, bearings, opening in lines
            ]  # fmt: skip
        if index < last and (hinge := bridge.spans[index].hinge):
            nearer = bridge.supports[index + (hinge.at > bridge.spans[index].length / 2)]
            found.append(
                Seat("hinge", nearer, index, at[index] + hinge.at, hinge.skew, hinge.bearings, "free", hinge.transverse,
                     hinge.dampers, hinge.seat, 1, ("deck", "spans", index, "hinge"),
                     transverse_axis=hinge.transverse_axis)
            )  # fmt: skip
    return found


@once_per_bridge
def joints(bridge: Bridge) -> list[DeckJoint]:
    found = []
    for seat in seats(bridge):
        if seat.kind == "hinge" and (hinge := bridge.spans[seat.index].hinge):
            found.append(DeckJoint(hinge, seat, bridge.spans[seat.index].width))
        elif seat.kind == "ahead" and isinstance(seat.support, Bent) and seat.support.joint:
            found.append(DeckJoint(seat.support.joint, seat, min(span.width for span in bridge.spans_at(seat.support))))
    return found


@once_per_bridge
def is_isolated(bridge: Bridge) -> bool:
    return any(seat.bearings and seat.bearings.isolates for seat in seats(bridge))
