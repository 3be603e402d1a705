"""Seats and deck joints: the places where the deck can move on its support, or against the next length of deck."""

from dataclasses import dataclass, replace
from typing import Literal

from quakespan.bridge.bearing_places import at_girders
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import (
    Axes,
    Joint,
    LinkSlab,
    Restrainers,
    Restraint,
    SeatDampers,
    ShockTransmission,
    SpanHinge,
)
from quakespan.bridge.keys.supports import Abutment, Bent, OnBearings
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.spans import Span
from quakespan.inputs.errors import KeyPath

# "bent" is a line of bearings under a continuous deck; "back" and "ahead" are the two lines at a joint over a bent.
Kind = Literal["abutment", "bent", "back", "ahead", "hinge"]
_PIN = Bearings.model_construct(type="fixed", count=2)  # stands for a pinned connection at a joint


@dataclass(frozen=True)
class Seat:
    """An abutment's seat, a line of bearings on a bent, or an in-span hinge."""

    kind: Kind
    support: Abutment | Bent  # for a hinge, the nearer one
    index: int  # of the support, or of a hinge's span
    station: float  # m along the centreline, from the first support
    skew: float  # rad, anticlockwise seen from above
    bearings: Bearings | None
    longitudinal: Restraint
    transverse: Restraint
    dampers: SeatDampers | None
    length: float | None  # m of support length, if the description gives it
    opening: int  # the sense (1 or -1) of the longitudinal movement that unseats the deck; 0 if it is continuous
    path: KeyPath  # of its keys in the description
    restrainers: Restrainers | None = None
    transverse_axis: Axes | None = None  # as the description gives it
    hinge: SpanHinge | None = None  # its keys, if it is an in-span hinge
    number: int = 0  # of a hinge among several in its span, from 1; and else 0

    @property
    def part(self) -> str:
        """The words that tell this seat from others at its support, such as "span ahead". Empty if it needs none."""
        hinge = f"hinge {self.number}" if self.number else "hinge"
        words = {"back": "span behind", "ahead": "span ahead", "hinge": f"{hinge} in span {self.index + 1}"}
        return words.get(self.kind, "")

    @property
    def name(self) -> str:
        """The seat's name in the results, such as "Bent 2, span ahead"."""
        return f"{self.support.name}, {self.part}" if self.part else self.support.name

    @property
    def shock_transmission(self) -> ShockTransmission | None:
        """The shock transmission units beside its bearings, if it has any."""
        return (self.hinge or self.support).shock_transmission

    @property
    def link_slab(self) -> LinkSlab | None:
        """The link slab that ties the span on this seat to the next, if there is one."""
        joint = self.support.joint if isinstance(self.support, Bent) and not self.hinge else None
        return joint.link_slab if joint else None

    def is_locked(self, direction: Direction) -> bool:
        """Tell whether shock transmission units lock the seat in this direction during an earthquake."""
        return self.shock_transmission is not None and self.shock_transmission.direction == direction

    @property
    def bearings_path(self) -> KeyPath:
        """The path of the keys of its bearings in the description."""
        bent = self.support
        if isinstance(bent, Bent) and self.kind == "ahead" and bent.joint and bent.joint.ahead:
            return (*self.path, "joint", "ahead")
        if isinstance(bent, Bent) and self.kind != "hinge" and isinstance(bent.connection, OnBearings):
            return (*self.path, "connection", "bearings")
        return (*self.path, "bearings")

    def restraint(self, direction: Direction) -> Restraint:
        """Return what restrains the deck in one direction in an earthquake, when shock transmission units fix it."""
        return "fixed" if self.is_locked(direction) else self.service_restraint(direction)

    def service_restraint(self, direction: Direction) -> Restraint:
        """Return what restrains the deck in one direction under slow movement. A stiffness of 0 is free.

        Fixed or guided bearings fix it. If they can break, any spring, wall or keys beside them are returned instead.
        """
        restraint = self.longitudinal if direction == "longitudinal" else self.transverse
        if self.bearings and self.bearings.holds(direction):
            is_backed_up = self.bearings.strength and not isinstance(restraint, str) and restraint != 0
            return restraint if is_backed_up else "fixed"
        return "free" if restraint == 0 else restraint

    @property
    def axes(self) -> Axes:
        """The axes of the seat's movement and bearing forces: the support's at an abutment, and else the road's."""
        return "support" if self.kind == "abutment" else "road"

    def restraint_axes(self, direction: Direction) -> Axes:
        """Return the axes in which the restraint of one direction acts.

        Shear keys and stops stand beside the girders, so they act square to the road. A seat that is fixed in both
        directions is restrained alike in any axes, and keeps its own.
        """
        restraint = self.restraint(direction)
        if direction == "longitudinal" or restraint == self.restraint("longitudinal") == "fixed":
            return self.axes
        return self.transverse_axis or (self.axes if isinstance(restraint, float) else "road")

    def turn(self, axes: Axes) -> float:
        """Return the angle in radians from the road's axes to `axes`: the skew, or 0."""
        return self.skew if axes == "support" else 0.0


@dataclass(frozen=True)
class DeckJoint:
    """An expansion joint, where two deck ends can pound: over a bent, or at an in-span hinge."""

    keys: Joint
    seat: Seat  # that of the deck ahead
    width: float  # m, of the narrower deck end

    @property
    def name(self) -> str:
        """The joint's name in the results, such as "Bent 2, joint"."""
        return self.seat.name if self.seat.kind == "hinge" else f"{self.seat.support.name}, joint"


@once_per_bridge
def seats(bridge: Bridge) -> list[Seat]:
    """List every seat, in order from the start of the bridge."""
    every: list[Seat] = []
    for index, support in enumerate(bridge.supports):
        if isinstance(support, Abutment):
            every.append(_abutment_seat(bridge, support, index))
        elif support.joint or support.on_bearings:
            every += _bent_seats(bridge, support, index)
        if index < len(bridge.supports) - 1:
            every += hinge_seats(bridge, index)
    return [_under_girders(bridge, seat) for seat in every]


def _under_girders(bridge: Bridge, seat: Seat) -> Seat:
    if not (seat.bearings and seat.bearings.at and bridge.spans):
        return seat
    return replace(seat, bearings=at_girders(seat.bearings, carried_span(bridge, seat), seat.skew))


def hinge_seats(bridge: Bridge, index: int) -> list[Seat]:
    """List the seats of the hinges in the span with this index, in order."""
    return [_hinge_seat(bridge, index, place) for place in range(len(bridge.spans[index].hinges))]


def carried_span(bridge: Bridge, seat: Seat) -> Span:
    """Give the span that a seat carries, with the cross-section that it has at the seat. A lone pier has none.

    Under a continuous deck it is the span ahead.
    """
    if seat.hinge:
        return bridge.spans[seat.index].at(seat.hinge.at)
    if seat.kind == "back" or seat.index == len(bridge.spans):
        behind = bridge.spans[seat.index - 1]
        return behind.at(behind.length)
    return bridge.spans[seat.index].at(0.0)


def _opening_at_end(bridge: Bridge, index: int) -> int:
    """Return the sense of movement that unseats the deck at an end support, and 0 at any other or at a lone pier."""
    last = len(bridge.supports) - 1
    if last == 0 or 0 < index < last:
        return 0
    return 1 if index == 0 else -1


def _abutment_seat(bridge: Bridge, abutment: Abutment, index: int) -> Seat:
    return Seat(
        kind="abutment",
        support=abutment,
        index=index,
        station=stations(bridge)[index],
        skew=abutment.skew,
        bearings=abutment.bearings,
        longitudinal=abutment.restraint("longitudinal"),
        transverse=abutment.restraint("transverse"),
        dampers=abutment.dampers,
        length=abutment.seat,
        opening=0 if abutment.connection == "integral" else _opening_at_end(bridge, index),
        path=("supports", index),
        restrainers=abutment.restrainers,
        transverse_axis=abutment.transverse_axis,
    )


def _bent_seats(bridge: Bridge, bent: Bent, index: int) -> list[Seat]:
    bearings = bent.on_bearings or _PIN
    seat = Seat(
        kind="bent",
        support=bent,
        index=index,
        station=stations(bridge)[index],
        skew=bent.skew,
        bearings=bearings,
        longitudinal="free",
        transverse=bent.transverse,
        dampers=bent.dampers,
        length=bent.seat,
        opening=_opening_at_end(bridge, index),
        path=("supports", index),
        transverse_axis=bent.transverse_axis,
    )
    if not bent.joint:
        return [seat]
    return [
        replace(seat, kind="back", opening=-1),
        replace(seat, kind="ahead", opening=1, bearings=bent.joint.ahead or bearings),
    ]


def _hinge_seat(bridge: Bridge, index: int, place: int) -> Seat:
    assert bridge.deck is not None
    hinges = bridge.spans[index].hinges
    hinge = hinges[place]
    nearer = index + 1 if hinge.at > bridge.spans[index].length / 2 else index
    return Seat(
        kind="hinge",
        support=bridge.supports[nearer],
        index=index,
        station=stations(bridge)[index] + hinge.at,
        skew=hinge.skew,
        bearings=hinge.bearings,
        longitudinal="free",
        transverse=hinge.transverse,
        dampers=hinge.dampers,
        length=hinge.seat,
        opening=1,
        path=("deck", "spans", index, *bridge.deck.spans[index].hinge_path(place)),
        transverse_axis=hinge.transverse_axis,
        hinge=hinge,
        number=place + 1 if len(hinges) > 1 else 0,
    )


@once_per_bridge
def joints(bridge: Bridge) -> list[DeckJoint]:
    """List the expansion joints within the bridge, in order. Abutments and link slabs are not among them."""
    every = []
    for seat in seats(bridge):
        if seat.hinge:
            every.append(DeckJoint(seat.hinge, seat, carried_span(bridge, seat).width))
        elif seat.kind == "ahead" and isinstance(seat.support, Bent) and seat.support.joint and not seat.link_slab:
            every.append(DeckJoint(seat.support.joint, seat, min(span.width for span in bridge.spans_at(seat.support))))
    return every


@once_per_bridge
def is_isolated(bridge: Bridge) -> bool:
    """Tell whether any of the bridge's bearings is a seismic isolator."""
    return any(seat.bearings and seat.bearings.isolates for seat in seats(bridge))
