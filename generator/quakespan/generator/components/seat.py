"""A seat: it holds the deck up and against roll, and restrains it in plan by bearings, keys and dampers."""

import math
from collections.abc import Sequence

import numpy as np

from quakespan.archive.layout import seat_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import Dampers, KeyedSeat
from quakespan.bridge.keys.supports import AXIS, DIRECTIONS, Direction
from quakespan.bridge.seats import Seat
from quakespan.generator.components.contacts import add_gap, add_restrainers, add_spring
from quakespan.generator.handles import Displacement, MemberEnd, RestraintForce
from quakespan.generator.model import FIRST_HIDDEN, Model
from quakespan.generator.options import ModelOptions
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.bearings import BearingLaw, damper_coefficient
from quakespan.mechanics.contact import contact, restrainer
from quakespan.mechanics.devices import DeadLoadState, trace_stiffness


def add_seat(
    model: Model, dead_load: DeadLoadState, seat: Seat, options: ModelOptions, lower: int, upper: int, heading: float
) -> None:
    """Between two nodes at one place. `heading` is the road's direction there."""
    parts, group = _SeatParts(model, dead_load, seat, options, lower, upper, heading), seat_group(seat)
    parts.add_bearings()
    for direction in DIRECTIONS:
        parts.add_restraint(direction)
    if seat.restrainers:
        cables = restrainer(seat.restrainers)
        add_restrainers(model, group, cables, options, seat.name, lower, upper, heading, seat.opening)
    if seat.dampers and options.dynamic:
        parts.add_dampers(seat.dampers)
    origin = None if parts.grounded else lower
    model.seats[seat.name] = (origin, upper, parts.axes)
    model.handles.append((group, Displacement(upper, parts.axes, "movement", origin)))
    if isinstance(seat.restraint("transverse"), KeyedSeat):
        model.handles.append((f"{group}/keys", Displacement(upper, parts.axes_of("transverse"), "movement", origin)))


def spring_stiffness(bridge: Bridge, seat: Seat, direction: Direction, options: ModelOptions) -> float:
    """Of the linear spring in one direction: as given, or what this form of the model has for a wall or keys."""
    restraint, gapped = seat.restraint(direction), contact(bridge, seat, direction)
    if gapped and options.fibers:
        return trace_stiffness(bridge, gapped, direction)
    return restraint if isinstance(restraint, float) else options.springs.get((seat.name, direction), 0.0)


class _SeatParts:
    def __init__(
        self,
        model: Model,
        dead_load: DeadLoadState,
        seat: Seat,
        options: ModelOptions,
        lower: int,
        upper: int,
        heading: float,
    ) -> None:
        self.model, self.bridge, self.seat, self.options = model, dead_load.bridge, seat, options
        self.lower, self.upper, self.grounded = lower, upper, lower >= FIRST_HIDDEN
        self.heading, self.line, self.axes = heading, heading + seat.skew, heading + seat.turn(seat.axes)
        self.law = dead_load.bearing(seat.name)
        self.rigid, self.rigid_rotation = _rigid_springs(self.bridge, seat)

    def axes_of(self, direction: Direction) -> float:
        """The angle from x to the axes in which a restraint acts."""
        return self.heading + self.seat.turn(self.seat.restraint_axes(direction))

    def spring(self, name: str, dof: int, law: int, angle: float, *, damped: bool = False) -> None:
        group = f"{seat_group(self.seat)}/springs/{name}"
        add_spring(self.model, group, self.lower, self.upper, dof, law, angle, damped=damped)

    def hold(self, dofs: Sequence[int], angle: float, name: str) -> None:
        """By a restraint where that lies along the model's axes, and else by a stiff spring."""
        model, first = self.model, dofs[0]
        if self.grounded and (not angle or first in (2, 5)):
            model.fix(self.upper, dofs)
            if first < 2 and self.axes:  # the support's reaction is in other axes, and would understate this force
                model.handles.append((f"{seat_group(self.seat)}/springs/{name}", RestraintForce(self.upper, first)))
        elif first < 3:
            self.spring(name, first, model.elastic(self.rigid), angle)
            if self.grounded:
                along = angle + first * math.pi / 2
                model.held_mass += model.masses[self.upper][0] * np.array([math.cos(along), math.sin(along), 0.0]) ** 2
        else:
            laws = dict.fromkeys(dofs, model.elastic(self.rigid_rotation))
            model.link(self.lower, self.upper, laws, angle, damped=False, comment=name)

    def add_bearings(self) -> None:
        """With what holds the deck up and against roll, which a seat without bearings has too."""
        model, law, given, alone = self.model, self.law, self.seat.bearings, self.bridge.deck is None
        yields = bool(law and law.strength and self.options.fibers)
        if yields and self.bridge.model.p_delta and not self.grounded:
            self._carry_at_offset()
        else:
            self.hold((2,), 0.0, "vertical")
        self.hold((3, 4) if alone or (given and given.rotation == "fixed") else (3,), self.line, "roll")
        if alone or (given and given.type == "fixed" and given.count > 1):
            self.hold((5,), 0.0, "rotation in plan")
        if law is None:
            return
        if yields:
            element = self._yielding_bearings(law)
        else:
            secants = [self.options.springs.get((self.seat.name, f"bearings-{d}"), law.initial) for d in DIRECTIONS]
            laws = dict(enumerate(map(model.elastic, secants)))
            element = model.link(self.lower, self.upper, laws, self.axes, damped=True, comment="bearings")
        if given and given.type == "elastomeric":
            model.pads.append(element)
        model.handles.append((f"{seat_group(self.seat)}/bearings", MemberEnd(element, 0, 2, self.axes)))

    def _yielding_bearings(self, law: BearingLaw) -> int:
        """Coupled in plan, on a circular yield surface.

        The engine's bearing elements and its `Bidirectional` section keep the slip of an iteration that was not
        accepted. `Elliptical` starts each iteration from the committed state.
        """
        given, (cos, sin) = self.seat.bearings, (math.cos(self.axes), math.sin(self.axes))
        hardening = law.initial * law.stiffness / (law.initial - law.stiffness)
        yield_force = law.initial * law.yield_displacement
        sizes = (law.initial, law.initial, yield_force, yield_force, 0.0, hardening, hardening)
        section = self.model.define("section", "Elliptical", *sizes, "P", "Vy", comment="bearings")
        # An isolator's damping is its loop. A pad's follows its committed stiffness, which is nil while it slips.
        damped = given is not None and given.type == "elastomeric"
        element = self.model.define(
            "element", "zeroLengthSection", self.lower, self.upper, section,
            "-orient", cos, sin, 0.0, -sin, cos, 0.0, "-doRayleigh", int(damped),
        )  # fmt: skip
        self.model.add_device("bearing", f"the bearings at {self.seat.name}", element, **vars(law))
        return element

    def _carry_at_offset(self) -> None:
        """Holds the deck up, so that its weight bends the pier as it moves off. It has no strength in shear."""
        loose = self.model.elastic(1.0, "what other springs hold")
        self.model.define(
            "element", "elastomericBearingPlasticity", self.lower, self.upper, 1.0, 1e100, 0.5, 0.0, 2.0,
            "-P", self.model.elastic(self.rigid), "-T", loose, "-My", loose, "-Mz", loose,
            "-orient", 0.0, 0.0, 1.0, math.cos(self.axes), math.sin(self.axes), 0.0,
            comment="the bearings' load, and its P-delta",
        )  # fmt: skip

    def add_restraint(self, direction: Direction) -> None:
        """Add the seat's restraint in one direction. An abutment's backwall is added with its embankment."""
        model, seat, gapped = self.model, self.seat, contact(self.bridge, self.seat, direction)
        axes = self.axes_of(direction)
        if seat.restraint(direction) == "fixed":
            self.hold((AXIS[direction],), axes, direction)
        elif gapped and self.options.fibers and direction == "transverse":
            for name, side in (("left key", 1), ("right key", -1)):
                group, called = f"{seat_group(seat)}/springs/{name}", f"the {name} at {seat.name}"
                add_gap(model, group, called, (self.lower, self.upper), 1, gapped, side, axes)
        stiffness = spring_stiffness(self.bridge, seat, direction, self.options)
        if stiffness and not (direction == "longitudinal" and seat.kind == "abutment"):
            self.spring(direction, AXIS[direction], model.elastic(stiffness), axes, damped=not gapped)

    def add_dampers(self, given: Dampers) -> None:
        sizes = (given.count * (given.stiffness or given.force / 0.001), damper_coefficient(given), given.exponent)
        law = self.model.define("uniaxialMaterial", "ViscousDamper", *sizes, comment="K, C, exponent")
        self.spring("dampers", AXIS[given.direction], law, self.axes)


def _rigid_springs(bridge: Bridge, seat: Seat) -> tuple[float, float]:
    """A thousand times the deck's own stiffness. Constraints could not be turned, or chained safely."""
    if not bridge.spans:
        return 1e13, 1e13
    span = bridge.spans[min(seat.index - (seat.kind == "back"), len(bridge.spans) - 1)]
    own, end_mass = 4e3 * span.modulus / span.length, span.weight * span.length / 8 / GRAVITY
    return max(own * span.properties.area, 1e9 * end_mass), own * max(span.properties.j, span.properties.i_vertical)
