"""A seat: it holds the deck up and against roll, and restrains it in plan by bearings, keys and dampers."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import KeyedSeat
from quakespan.bridge.seats import Seat
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.contact import contact
from quakespan.mechanics.devices import trace_stiffness
from quakespan.structure.attachments import MovementGauge, Restraint
from quakespan.structure.devices import add_devices
from quakespan.structure.links import (
    PITCH,
    ROLL,
    TRANSVERSE,
    VERTICAL,
    YAW,
    BearingLine,
    EquivalentSpring,
    Gap,
    Spring,
    VerticalHold,
)
from quakespan.structure.members import Node
from quakespan.structure.names import seat_group
from quakespan.structure.separate_bearings import BearingPlacer, nominal_load
from quakespan.structure.shapes.seat import draw_seat
from quakespan.structure.structure import SeatNodes, Structure


def add_seat(structure: Structure, bridge: Bridge, seat: Seat, lower: Node, upper: Node, heading: float) -> None:
    """Add a seat between two nodes at one place. `heading` is the road's direction there."""
    builder = _SeatBuilder(structure, bridge, seat, lower, upper, heading)
    group = seat_group(seat)
    structure.add_shape(partial(draw_seat, seat=seat, lower=lower))
    bearing_level = builder.at_bearing_level()
    bearing_level.add_bearings()
    for direction in DIRECTIONS:
        bearing_level.add_restraint(direction)
    add_devices(structure, bridge, seat, SeatNodes(lower, upper, heading))
    origin = None if builder.on_ground else lower
    structure.seats[seat.name] = SeatNodes(origin, upper, builder.axes)
    structure.add(MovementGauge(group, upper, builder.axes, origin))
    if isinstance(seat.restraint("transverse"), KeyedSeat):
        below = None if bearing_level.on_ground else bearing_level.lower
        structure.add(MovementGauge(f"{group}/keys", bearing_level.upper, builder.restraint_axes("transverse"), below))


def add_linear_restraint(
    structure: Structure, bridge: Bridge, seat: Seat, direction: Direction, between: SeatNodes
) -> None:
    """Add a seat's linear spring in one direction: the one that is given, or one that stands for a wall or keys."""
    restraint, gapped = seat.restraint(direction), contact(bridge, seat, direction)
    shared: dict[str, Any] = {
        "name": f"the {direction} restraint at {seat.name}",
        "lower": between.lower,
        "upper": between.upper,
        "angle": between.angle,
        "path": f"{seat_group(seat)}/springs/{direction}",
    }
    if gapped:
        structure.add(
            EquivalentSpring(
                role="backfill" if direction == "longitudinal" else "shear key",
                dof=AXIS[direction],
                device=(seat.name, direction),
                trace_stiffness=trace_stiffness(bridge, gapped, direction),
                **shared,
            )
        )
    elif isinstance(restraint, float):
        structure.add(Spring(role="restraint", stiffness={AXIS[direction]: restraint}, damped=True, **shared))


@dataclass(frozen=True)
class _SeatBuilder:
    """Adds the links and restraints of one seat, between its two nodes."""

    structure: Structure
    bridge: Bridge
    seat: Seat
    lower: Node
    upper: Node
    heading: float

    @property
    def on_ground(self) -> bool:
        """Whether the seat stands on the ground itself."""
        return self.lower.role == "ground"

    @property
    def axes(self) -> float:
        """The angle from x to the axes of the seat's movement and of its bearings."""
        return self.heading + self.seat.turn(self.seat.axes)

    def restraint_axes(self, direction: Direction) -> float:
        """Give the angle from x to the axes in which a restraint acts."""
        return self.heading + self.seat.turn(self.seat.restraint_axes(direction))

    def at_bearing_level(self) -> "_SeatBuilder":
        """Give the builder for the level of the bearings: this one, but at the soffit for an abutment's separate ones.

        Stops and keys act there too, so that the deck's overturning reaches the bearings.
        """
        bearings = self.seat.bearings
        if not (bearings and bearings.separate and self.seat.kind == "abutment"):
            return self
        placer = BearingPlacer(self.structure, self.bridge, self.seat, bearings, self.heading)
        lower, upper = placer.at_soffit(self.lower, self.upper)
        return replace(self, lower=lower, upper=upper)

    def _link(self, name: str, angle: float) -> dict[str, Any]:
        """Give the fields that all links of this seat have."""
        return {
            "name": f"the {name} at {self.seat.name}",
            "lower": self.lower,
            "upper": self.upper,
            "angle": angle,
            "path": f"{seat_group(self.seat)}/springs/{name}",
        }

    def _hold(self, dofs: tuple[int, ...], angle: float, name: str) -> None:
        """Hold the deck by a restraint where that lies along the model's axes, and else by a stiff spring."""
        link, is_rotation = self._link(name, angle), dofs[0] >= ROLL
        if self.on_ground and (not angle or dofs[0] in (VERTICAL, YAW)):
            # The support's reaction is in other axes, and would understate this force.
            stored = dofs[0] < VERTICAL and self.axes
            self.structure.add(Restraint(self.upper, dofs, link["path"] if stored else None))
            return
        link["name"] = f"what holds the deck at {self.seat.name}: {name}"
        if is_rotation:
            link["path"] = None
        in_translation, in_rotation = _rigid_springs(self.bridge, self.seat)
        stiffness = dict.fromkeys(dofs, in_rotation if is_rotation else in_translation)
        if dofs == (VERTICAL,):
            self.structure.add(
                VerticalHold(role="hold", stiffness=stiffness, seat=self.seat.name, bearing_angle=self.axes, **link)
            )
        else:
            self.structure.add(Spring(role="hold", stiffness=stiffness, **link))

    def add_bearings(self) -> None:
        """Add the bearings, and what holds the deck up and against roll, which a seat without bearings has too."""
        bearings = self.seat.bearings
        is_lone_pier = self.bridge.deck is None
        separate = bearings is not None and bearings.separate
        if not separate:
            self._hold((VERTICAL,), 0.0, "vertical")
        rotations = [] if separate else [ROLL]
        if is_lone_pier or (bearings and bearings.rotation == "fixed"):
            rotations.append(PITCH)
        if rotations:
            self._hold(tuple(rotations), self.heading + self.seat.skew, "pitch" if separate else "roll")
        if is_lone_pier or (bearings and bearings.clamps_in_plan and not separate):
            self._hold((YAW,), 0.0, "rotation in plan")
        if bearings and (bearings.can_move or bearings.has_own_guides):
            self._add_bearing_line(bearings)

    def _add_bearing_line(self, bearings: Bearings) -> None:
        group = seat_group(self.seat)
        line = BearingLine(
            seat=self.seat.name,
            bearings=bearings,
            nominal_load=nominal_load(self.bridge, self.seat),
            guide_angles={direction: self.restraint_axes(direction) for direction in DIRECTIONS},
            **{**self._link("bearings", self.axes), "path": f"{group}/bearings"},
        )
        if bearings.separate:
            placer = BearingPlacer(self.structure, self.bridge, self.seat, bearings, self.heading)
            line.separate = placer.place(self.lower, self.upper, self.axes)
            line.vertical_path = f"{group}/springs/vertical"
        self.structure.add(line)

    def add_restraint(self, direction: Direction) -> None:
        """Add the seat's restraint in one direction. An abutment's backwall is added with its embankment."""
        seat, angle = self.seat, self.restraint_axes(direction)
        if seat.is_locked(direction):  # by shock transmission units, which are among its devices
            return
        if seat.restraint(direction) == "fixed":
            if not (seat.bearings and seat.bearings.has_own_guides and seat.bearings.holds(direction)):
                self._hold((AXIS[direction],), angle, direction)
        elif direction == "transverse" and (law := contact(self.bridge, seat, direction)):
            for name, side in (("left key", 1), ("right key", -1)):
                self.structure.add(Gap(role="shear key", dof=TRANSVERSE, law=law, side=side, **self._link(name, angle)))
        if not (direction == "longitudinal" and seat.kind == "abutment"):
            add_linear_restraint(self.structure, self.bridge, seat, direction, SeatNodes(self.lower, self.upper, angle))


def _rigid_springs(bridge: Bridge, seat: Seat) -> tuple[float, float]:
    """Size the springs that stand for a restraint, in translation and in rotation: a thousand times the deck's own."""
    if not bridge.spans:
        return 1e13, 1e13
    behind = 1 if seat.kind == "back" else 0
    span = bridge.spans[min(seat.index - behind, len(bridge.spans) - 1)]
    own, end_mass = 4e3 * span.modulus / span.length, span.weight * span.length / 8 / GRAVITY
    return max(own * span.properties.area, 1e9 * end_mass), own * max(span.properties.j, span.properties.i_vertical)
