"""How far each seat, bearing, restrainer and damper can move."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.devices import Restrainers
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.bridge.spans import Span
from quakespan.inputs.display import Display
from quakespan.inputs.errors import key_text
from quakespan.mechanics.contact import restrainer
from quakespan.mechanics.offsets import checked_offsets, service_opening
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.structure.dampers import damper_places
from quakespan.structure.names import joint_group, seat_group

_FORMULAS = {
    "seat": "movement off the seat ≤ its length",
    "bearings": "displacement ≤ the bearings' capacity",
    "restrainers": "opening ≤ the restrainers' slack and stretch at yield",
    "dampers": "movement ≤ the dampers' stroke",
}


@dataclass(frozen=True)
class TravelLimit:
    """The distance that one seat, or one kind of device at it, can move."""

    thing: str  # what moves: "seat", "bearings", "restrainers" or "dampers"
    seat: Seat
    place: str  # the name of the seat or joint that moves
    part: str  # follows the support's name in a check's component
    group: str  # where the archive stores its movement
    measure: str  # `opening`, `resultant` or a direction
    distance: float | None  # that it allows; None if the description does not say
    key: str = ""  # that would give the distance
    offset: float = 0.0  # that `movements` uses up of the distance before the earthquake

    @property
    def support(self) -> Abutment | Bent:
        """The support under which its checks are recorded."""
        return self.seat.support

    @property
    def direction(self) -> Direction | None:
        """The direction in which its movement is measured, or None for the resultant in plan."""
        if self.measure == "resultant":
            return None
        return "transverse" if self.measure == "transverse" else "longitudinal"

    @property
    def formula(self) -> str:
        """Its check, in words."""
        return _FORMULAS[self.thing]

    @property
    def between_decks(self) -> bool:
        """Whether it crosses a joint over a bent, where `seat` is only one of the two."""
        return self.thing == "restrainers" and self.group != seat_group(self.seat) and self.seat.kind != "hinge"

    @property
    def input(self) -> str:
        """The key of the description that sets its distance."""
        return key_text((*self.seat.path, self.key)) if self.key else f"the restrainers at {self.place}"

    def allowed(self) -> float:
        """Give its distance, or raise `Unavailable` naming the key that is missing."""
        if self.distance is None:
            raise Unavailable(f"give {self.input}")
        return self.distance


@dataclass(frozen=True)
class TravelRule:
    """What a code makes of the movement that an analysis gives: `factor` times it, plus `added`."""

    factor: float = 1.0
    added: float = 0.0
    terms: str = ""  # what the two stand for
    note: str = ""
    unconfirmed: str = ""
    lacks: str = ""  # an input without which the movement can fail a check, but not pass one

    def compare(self, limit: TravelLimit, movement: float, source: str, show: Display) -> Comparison:
        """Check a movement against its limit. `source` says, for the working, where the movement comes from."""
        allowed = limit.allowed()
        times = f"{self.factor:.4g} × " if self.factor != 1 else ""
        plus = f", plus {show(self.added, 'displacement')}" if self.added else ""
        if limit.offset:
            plus += f", plus an offset of {show(limit.offset, 'displacement')} in service"
        worked = f"{times}{show(movement, 'displacement')} {source}{plus}; allowed {show(allowed, 'displacement')}"
        formula = f"{limit.formula}, with {self.terms}" if self.terms else limit.formula
        demand = self.factor * movement + self.added + limit.offset
        return Comparison(demand, allowed, "displacement", formula, worked, self.note, self.unconfirmed)

    def require_inputs(self, comparison: Comparison) -> Comparison:
        """Return the comparison, but raise `Unavailable` in place of a pass that `lacks` could overturn."""
        if self.lacks and comparison.ratio <= 1:
            raise Unavailable(self.lacks)
        return comparison


def seat_spans(bridge: Bridge, seat: Seat) -> list[Span]:
    """List the spans that meet at a seat, or the one that a hinge lies in, with their cross-sections there."""
    return [bridge.spans[seat.index].at(seat.hinge.at)] if seat.hinge else bridge.spans_at(seat.support)


def travel_limits(bridge: Bridge) -> list[TravelLimit]:
    """List the limit of every seat that can open, and of every bearing, damper and restrainer that moves."""
    limits = []
    for seat in seats(bridge):
        at = (seat, seat.name, seat.part, seat_group(seat))
        opened, shifted = service_opening(bridge, seat), _largest_offset(bridge, seat)
        if seat.opening:
            limits.append(TravelLimit("seat", *at, "opening", seat.length, "seat", opened))
        if seat.bearings and not seat.bearings.is_fixed:
            capacity = seat.bearings.capacity
            limits.append(TravelLimit("bearings", *at, "resultant", capacity, "bearings.capacity", shifted))
        limits += _damper_limits(bridge, seat)
        if seat.restrainers:
            stretched = max(seat.opening * each for each in checked_offsets(bridge, seat))
            limits.append(TravelLimit("restrainers", *at, "opening", _reach(seat.restrainers), offset=stretched))
    for joint in joints(bridge):
        if cables := joint.keys.restrainers:
            part = joint.seat.part if joint.seat.kind == "hinge" else "joint"
            at = (joint.seat, joint.name, part, joint_group(joint))
            opened = max(checked_offsets(bridge, joint))
            limits.append(TravelLimit("restrainers", *at, "opening", _reach(cables), offset=opened))
    return limits


def _largest_offset(bridge: Bridge, seat: Seat) -> float:
    return max(map(abs, checked_offsets(bridge, seat)))


def _reach(cables: Restrainers) -> float:
    return restrainer(cables).yield_displacement


def _damper_limits(bridge: Bridge, seat: Seat) -> Iterator[TravelLimit]:
    """Give each group's limit. Of dampers at their own offsets, the two outermost move the most."""
    for index, in_group in groupby(damper_places(seat), lambda place: place.index):
        right, *others = sorted(in_group, key=lambda place: place.offset)
        key = "dampers.stroke" if index is None else f"dampers[{index}].stroke"
        shifted = _largest_offset(bridge, seat) if right.keys.direction == "longitudinal" else 0.0
        for side, place in ({"right": right, "left": others[-1]} if others else {"": right}).items():
            name, group = (place.name, place.path) if place.offset else (seat.name, seat_group(seat))
            part = ", ".join(filter(None, (seat.part, place.group_words, side)))
            yield TravelLimit("dampers", seat, name, part, group, place.keys.direction, place.keys.stroke, key, shifted)
