"""How far each seat, bearing, restrainer and damper can move."""

from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.bridge.spans import Span
from quakespan.inputs.display import Display
from quakespan.inputs.errors import key_text
from quakespan.mechanics.contact import restrainer
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.structure.names import joint_group, seat_group

_FORMULAS = {
    "seat": "movement off the seat ≤ its length",
    "bearings": "displacement ≤ the bearings' capacity",
    "restrainers": "opening ≤ the restrainers' slack and stretch at yield",
    "dampers": "movement ≤ the dampers' stroke",
}


@dataclass(frozen=True)
class TravelLimit:
    thing: str
    seat: Seat
    place: str  # the name of the seat or joint that moves
    part: str
    group: str
    measure: str  # `opening`, `resultant` or a direction
    distance: float | None
    key: str = ""  # that would give the distance

    @property
    def support(self) -> Abutment | Bent:
        return self.seat.support

    @property
    def direction(self) -> Direction | None:
        return None if self.measure == "resultant" else "transverse" if self.measure == "transverse" else "longitudinal"

    @property
    def formula(self) -> str:
        return _FORMULAS[self.thing]

    @property
    def between_decks(self) -> bool:
        """Whether it crosses a joint over a bent, where `seat` is only one of the two."""
        return self.group != seat_group(self.seat) and self.seat.kind != "hinge"

    @property
    def input(self) -> str:
        return key_text((*self.seat.path, self.key)) if self.key else f"the restrainers at {self.place}"

    def allowed(self) -> float:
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

    def compare(self, limit: TravelLimit, moved: float, source: str, show: Display) -> Comparison:
        """`source` says where the movement comes from."""
        allowed = limit.allowed()
        times = f"{self.factor:.4g} × " if self.factor != 1 else ""
        plus = f", plus {show(self.added, 'displacement')}" if self.added else ""
        worked = f"{times}{show(moved, 'displacement')} {source}{plus}; allowed {show(allowed, 'displacement')}"
        formula = f"{limit.formula}, with {self.terms}" if self.terms else limit.formula
        demand = self.factor * moved + self.added
        return Comparison(demand, allowed, "displacement", formula, worked, self.note, self.unconfirmed)

    def settled(self, found: Comparison) -> Comparison:
        """Raises `Unavailable` in place of a pass that the missing input could overturn."""
        if self.lacks and found.ratio <= 1:
            raise Unavailable(self.lacks)
        return found


def seat_spans(bridge: Bridge, seat: Seat) -> list[Span]:
    """The spans that meet at a seat, or the one that a hinge lies in."""
    return [bridge.spans[seat.index]] if seat.kind == "hinge" else bridge.spans_at(seat.support)


def travel_limits(bridge: Bridge) -> list[TravelLimit]:
    found = []
    for seat in seats(bridge):
        at = (seat, seat.name, seat.part, seat_group(seat))
        if seat.opening:
            found.append(TravelLimit("seat", *at, "opening", seat.length, "seat"))
        if seat.bearings and seat.bearings.type != "fixed":
            found.append(TravelLimit("bearings", *at, "resultant", seat.bearings.capacity, "bearings.capacity"))
        if seat.dampers:
            found.append(TravelLimit("dampers", *at, seat.dampers.direction, seat.dampers.stroke, "dampers.stroke"))
        if seat.restrainers:
            found.append(TravelLimit("restrainers", *at, "opening", restrainer(seat.restrainers).yield_displacement))
    for joint in joints(bridge):
        if joint.keys.restrainers:
            at = (
                joint.seat,
                joint.name,
                joint.seat.part if joint.seat.kind == "hinge" else "joint",
                joint_group(joint),
            )
            found.append(
                TravelLimit("restrainers", *at, "opening", restrainer(joint.keys.restrainers).yield_displacement)
            )
    return found
