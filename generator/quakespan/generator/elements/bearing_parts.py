"""The parts of a bearing beside its law in shear: its vertical spring, its sliding surface, its guides and bolts."""

import math
from dataclasses import dataclass, field

import numpy as np

from quakespan.bridge.directions import AXIS, Direction
from quakespan.generator.analyses.bearing_laws import FrictionDevice, VerticalDevice
from quakespan.generator.analyses.device_laws import GapDevice
from quakespan.generator.analyses.responses import Array
from quakespan.generator.handles import Lookup, in_turned_axes
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.mechanics.bearings import BOLT_FUSE, BearingLaw
from quakespan.structure.links import LONGITUDINAL, PITCH, ROLL, TRANSVERSE, VERTICAL, YAW
from quakespan.structure.members import Node

_LIFTED = 1e-6  # of its vertical stiffness: what a bearing keeps once it has lifted off
SENSED_SHARE = 0.01  # of a bearing's compression, which passes through its sliding surface and sets the friction
_STIFFER = 25.0  # of two springs in series, the one that stands for nothing over the one that stands for the bearing


@dataclass(frozen=True)
class BearingForce:
    """The summed force in the elements of some bearings, in axes at `angle`, with compression positive.

    `elements` gives each one's sense in plan. `audited` lists further responses that their audit needs.
    """

    elements: dict[int, int]
    angle: float
    audited: tuple[tuple[str, int], ...] = ()

    def needs(self) -> list[tuple[str, int]]:
        """Ask for each element's end forces, and for what the audit reads."""
        return [*(("members", element) for element in self.elements), *self.audited]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the dataset `force`."""
        forces = [response("members", tag)[..., :3] * [-sense, -sense, 1] for tag, sense in self.elements.items()]
        return {"force": in_turned_axes(np.sum(forces, axis=0), self.angle)}


class VerticalForce(BearingForce):
    """The summed vertical force in some bearings, with tension positive as in the spring that a line has."""

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the dataset `force`."""
        return {"force": -super().read(response)["force"][..., VERTICAL]}


def add_p_delta_spring(model: Model, ends: tuple[int, int], material: int, angle: float, *, damped: bool) -> int:
    """Add a vertical spring whose load also bends what it joins as its two ends move apart. Return its tag."""
    loose = model.elastic(1.0, "next to nothing: other springs hold the rotations", label="free rotation")
    # This element has no strength in shear.
    return model.define(
        "element", "elastomericBearingPlasticity", *ends, 1.0, 1e100, 0.5, 0.0, 2.0,
        "-P", material, "-T", loose, "-My", loose, "-Mz", loose,
        "-orient", 0.0, 0.0, 1.0, math.cos(angle), math.sin(angle), 0.0, *(["-doRayleigh"] if damped else []),
        comment="the bearings' load, and its P-delta",
    )  # fmt: skip


@dataclass
class BearingParts:
    """Adds the elements of one bearing, or of a line taken as one, and keeps those whose forces add up to its own."""

    model: Model
    name: str
    lower: Node
    upper: Node
    angle: float
    load: float  # N, its share of the line's dead load
    elements: list[int] = field(default_factory=list)
    audited: list[tuple[str, int]] = field(default_factory=list)

    @property
    def ends(self) -> tuple[int, int]:
        """The tags of its lower node and its upper node."""
        return self.model.tag(self.lower), self.model.tag(self.upper)

    def _add_spring(self, ends: tuple[int, int], laws: dict[int, int], what: str, *, damped: bool) -> int:
        return self.model.link(*ends, laws, self.angle, damped=damped, comment=f"{self.name}, {what}")

    def _unequal(self, tension: float, compression: float, label: str) -> int:
        return self.model.shared("uniaxialMaterial", "Elastic", tension, 0.0, compression, label=label)

    def add_vertical(self, stiffness: float, *, held_down: bool, share: float, p_delta: bool) -> None:
        """Add the vertical spring, with a `share` of the stiffness in compression. Only a nonlinear model lifts."""
        model = self.model
        if not model.options.fibers:
            laws = {VERTICAL: model.elastic(stiffness, label="vertical")}
            self.elements.append(self._add_spring(self.ends, laws, "vertical", damped=True))
            return
        compression, tension = share * stiffness, stiffness if held_down else _LIFTED * stiffness
        material = self._unequal(tension, compression, "vertical")
        if p_delta:
            element = add_p_delta_spring(model, self.ends, material, self.angle, damped=True)
        else:
            element = self._add_spring(self.ends, {VERTICAL: material}, "vertical", damped=True)
        self.elements.append(element)
        device = VerticalDevice(self.name, element, *self.ends, *map(rounded, (compression, tension, self.load)))
        model.devices = model.devices._replace(verticals=(*model.devices.verticals, device))

    def add_friction(self, law: BearingLaw, vertical_stiffness: float) -> None:
        """Add a sliding surface whose friction follows the load, on a plate that the upper node drags along.

        `law` is the bearing's under `load`. The engine's slider elements keep the slip of a rejected iteration, and
        its contact element does not. But that one keeps its last friction once it has opened. So it is never let
        open: it lies under a spring that lifts in its place, and feels a fixed share of the bearing's compression.
        """
        model, (lower, upper) = self.model, self.ends
        plate = model.tag(self.lower.beside(f"{self.name}, sliding plate", "edge"))
        model.fix(plate, (ROLL, PITCH, YAW))
        stuck, friction = law.initial - law.stiffness, law.strength / self.load
        in_spring, in_surface = (1 + _STIFFER) * stuck, (1 + 1 / _STIFFER) * stuck
        sensed = SENSED_SHARE * vertical_stiffness
        normal = (1 + _STIFFER) * sensed / 2  # the surface and the plate's own spring take half each
        surface = model.define(
            "element", "zeroLengthContactASDimplex", lower, plate, normal, in_surface, 2 * friction / SENSED_SHARE,
            "-orient", 0.0, 0.0, 1.0, comment=f"{self.name}, friction of {friction:.3g} on its whole load",
        )  # fmt: skip
        self._add_spring((lower, plate), {VERTICAL: model.elastic(normal, label="plate")}, "plate", damped=False)
        pressing = {VERTICAL: self._unequal(0.0, (1 + 1 / _STIFFER) * sensed, "pressure")}
        shear = dict.fromkeys((LONGITUDINAL, TRANSVERSE), model.elastic(in_spring, label="shear"))
        self.elements.append(self._add_spring((plate, upper), shear | pressing, "on its plate", damped=False))
        self.audited += [("friction_forces", surface), ("friction_deformations", surface)]
        sizes = map(rounded, (vertical_stiffness, in_surface, friction, self.load))
        device = FrictionDevice(self.name, surface, lower, upper, *sizes)
        model.devices = model.devices._replace(frictions=(*model.devices.frictions, device))

    def add_guide(self, direction: Direction, angle: float, stiffness: float, strength: float | None) -> None:
        """Add what holds the bearing in one direction. With a `strength`, it breaks in a nonlinear model."""
        model, dof, name = self.model, AXIS[direction], f"{self.name}, {direction} restraint"
        if not (strength and model.options.fibers):
            laws = {dof: model.elastic(stiffness, label="guide")}
            self.elements.append(model.link(*self.ends, laws, angle, damped=True, comment=name))
            return
        gone_at = strength / stiffness + BOLT_FUSE
        softening = -strength / (BOLT_FUSE * stiffness)
        for side in (1, -1):
            sizes = (stiffness, side * strength, 0.0, softening)
            bolts = model.shared("uniaxialMaterial", "ElasticPPGap", *sizes, "damage", label="bolts")
            breaking = model.shared(
                "uniaxialMaterial", "MinMax", bolts, "-min", -gone_at, "-max", gone_at,
                comment="past this, either way, they have sheared off", label="shearing",
            )  # fmt: skip
            whole = model.shared(
                "uniaxialMaterial", "Parallel", breaking, comment="goes on reporting its deformation", label="whole"
            )
            element = model.link(*self.ends, {dof: whole}, angle, damped=False, comment=name)
            self.elements.append(element)
            self.audited += [("spring_forces", element), ("spring_deformations", element)]
            model.devices.gaps.append(
                GapDevice(name, element, *map(rounded, (side, 0.0, stiffness, strength, BOLT_FUSE)))
            )
            model.devices = model.devices._replace(bolts=(*model.devices.bolts, element))
