"""The keys of what stands between the deck and its supports: bearings, keys, walls, dampers and joints."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.fields import (
    Angle,
    Area,
    Clearance,
    Count,
    Force,
    Keys,
    Length,
    Number,
    Speed,
    Stiffness,
    StiffnessOrZero,
    Stress,
    branch,
)
from quakespan.bridge.keys.members import ConnectionStrength, Rating, Rubber, Service
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault

Factor = Annotated[Number, Field(ge=0.3, le=3)]
Pair = Annotated[list[Factor], Field(min_length=2, max_length=2)]


class Bounds(Keys):
    """The lower and the upper factor on each property."""

    qd: Pair = [1.0, 1.0]
    """The lower and upper factors on the strength or the friction."""
    kd: Pair = [1.0, 1.0]
    """The lower and upper factors on the stiffness."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        for key in ("qd", "kd"):
            if not getattr(self, key)[0] <= 1 <= getattr(self, key)[1]:
                raise Fault("the bounds must lie either side of 1", "write them like [0.9, 1.4]", key)
        return self


_BEARING_KEYS = {  # those that each type needs, and those that it may have
    "fixed": ((), ()),
    "elastomeric": ((), ("stiffness", "shear_modulus", "area", "thickness", "friction", "slip")),
    "sliding": (("friction",), ("stiffness", "k_initial")),
    "friction-pendulum": (("friction",), ("radius", "k_initial")),
    "lead-rubber": (("qd",), ("kd", "k_initial")),
}


class Bearings(Keys):
    """One line of bearings. Properties are those of one bearing."""

    type: Literal["elastomeric", "sliding", "friction-pendulum", "lead-rubber", "fixed"]
    """The kind of bearing."""
    count: Annotated[Count, Field(le=limits.BEARINGS)] = 1
    """The number of bearings in the line."""
    stiffness: Stiffness | None = None
    """The shear stiffness of a pad, or that of a slider's restoring spring."""
    shear_modulus: Stress | None = None
    """The shear modulus of a pad's rubber."""
    area: Area | None = None
    """The plan area of a pad."""
    thickness: Length | None = None
    """The thickness of all a pad's rubber, without its shims."""
    friction: Annotated[Number, Field(gt=0, le=1)] | None = None
    """The coefficient of friction."""
    slip: Force | None = None
    """The force at which a pad slides, in place of its friction."""
    radius: Length | None = None
    """The effective radius of a pendulum's sliding surface."""
    qd: Force | None = None
    """The characteristic strength: the force of the loop at zero displacement."""
    kd: Stiffness | None = None
    """The stiffness after yield."""
    k_initial: Stiffness | None = None
    """The stiffness before yield. Default: 10 kd, or for a slider that which reaches its friction in 1 mm."""
    capacity: Length | None = None
    """The displacement that it can take."""
    rotation: Literal["free", "fixed"] = "free"
    """Whether the deck may rotate about the line of bearings."""
    bounds: Bounds = Field(default_factory=Bounds)
    """Property modification factors, which add a lower-bound and an upper-bound run."""
    rubber: Rubber | None = None
    """The rubber of a lead-rubber bearing, for its strain checks."""
    rating: Rating = Field(default_factory=Rating)
    """What an isolator was tested to."""
    service: Service = Field(default_factory=Service)
    """The service loads on an isolator."""

    @property
    def isolates(self) -> bool:
        return self.type in ("friction-pendulum", "lead-rubber") or (self.type == "sliding" and bool(self.stiffness))

    @property
    def slides(self) -> bool:
        return bool(self.friction or self.slip or self.qd)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        needed, allowed = _BEARING_KEYS[self.type]
        every = {key for keys in _BEARING_KEYS.values() for group in keys for key in group}
        why = f"a bearing of type {self.type}"
        self.require(*needed, why=why)
        self.forbid(*sorted(every - {*needed, *allowed}), *(("capacity", "bounds") * (self.type == "fixed")), why=why)
        self.forbid(*(("rating", "service") * (not self.isolates)), why="a bearing that is no isolator")
        self.forbid(*(("rubber",) * (self.type != "lead-rubber")), why=why)
        if self.type == "elastomeric":
            rubber = ("shear_modulus", "area", "thickness")
            self.forbid(*rubber, why="a pad of given stiffness") if self.stiffness else self.require(
                *rubber, why="a pad with no stiffness"
            )
            self.forbid(*(["slip"] if self.friction else []), why="a pad with a friction")
        if self.k_initial and self.k_initial <= (self.kd or self.stiffness or 0):
            raise Fault("the initial stiffness is not above that after yield", "raise it", "k_initial")
        return self


class Backwall(Keys):
    height: Length
    """The height of wall that pushes on the fill."""
    width: Length
    """The width of wall that pushes on the fill."""
    soil: Literal["granular", "cohesive"] = "granular"
    """The kind of backfill."""
    movement: Annotated[Number, Field(ge=0.001, le=0.2)] = 0.02
    """Movement that mobilises the passive pressure, over the wall's height."""
    strength: Force | None = None
    """The passive force of the whole wall, in place of the presumptive one."""
    stiffness: Stiffness | None = None
    """The initial stiffness of the whole wall. Default: from its strength and `movement`."""


class BackwallSeat(Keys):
    gap: Clearance = 0.0
    """The gap between the deck's end and the backwall."""
    backwall: Backwall | None = None
    """The wall and the fill behind it. Default: as high and as wide as the deck."""


class ShearKeys(Keys):
    strength: Force
    """The strength of the key on one side."""
    stiffness: Stiffness | None = None
    """The stiffness of one key. Default: the strength is reached in half an inch."""
    fuse: Length | None = None
    """The further movement after yield over which it loses all its strength. Default: it keeps it."""


class KeyedSeat(Keys):
    gap: Clearance = 0.0
    """The gap between the deck and the key on each side."""
    shear_keys: ShearKeys
    """The keys that stop the deck sideways."""


class Dampers(Keys):
    """Fluid viscous dampers: F = force × (v / velocity)^exponent, each."""

    count: Annotated[Count, Field(le=100)] = 1
    """The number of dampers."""
    direction: Literal["longitudinal", "transverse"] = "longitudinal"
    """The direction in which they act."""
    force: Force
    """The force in one damper at `velocity`."""
    velocity: Speed
    """The velocity at which one damper gives `force`."""
    exponent: Annotated[Number, Field(ge=0.1, le=2)] = 1.0
    """The power of velocity: 1 is a linear damper."""
    stiffness: Stiffness | None = None
    """The axial stiffness of one damper with its brace. Default: `force` stretches it by 1 mm."""
    stroke: Length | None = None
    """The travel that a damper allows, either way."""


class Restrainers(Keys):
    """Cables or rods. Properties are those of one; the defaults are those of a 3/4 in cable."""

    count: Annotated[Count, Field(le=1000)]
    """The number of cables or rods."""
    length: Length
    """The length that stretches."""
    slack: Clearance = 0.0
    """The opening of the joint before they pull."""
    area: Area = 0.222 * 0.0254**2
    """The steel area of one."""
    modulus: Stress = 68.95e9
    """The elastic modulus."""
    strength: Force = 173.9e3
    """The yield force of one."""


def _restraint(value: Any) -> str:
    if isinstance(value, Mapping):
        return "seat"
    return "word" if isinstance(value, str) and value[:1].isalpha() else "spring"


_Word = Annotated[Literal["free", "fixed"], Tag("<word>")]
_Spring = Annotated[StiffnessOrZero, Tag("<spring>")]
Lengthwise = Annotated[_Word | _Spring | Annotated[BackwallSeat, Tag("<seat>")], branch(_restraint)]
Sideways = Annotated[_Word | _Spring | Annotated[KeyedSeat, Tag("<seat>")], branch(_restraint)]
Restraint = Literal["free", "fixed"] | float | BackwallSeat | KeyedSeat
Axes = Literal["road", "support"]


class Joint(Keys):
    """Where two deck ends meet."""

    gap: Clearance
    """The gap between the two deck ends."""
    stiffness: Stiffness | None = None
    """The stiffness of the contact, both edges together. Default: that which makes an impact last 0.05 s."""
    restrainers: Restrainers | None = None
    """Cables or rods across the joint."""


class BentJoint(Joint):
    ahead: Bearings | None = None
    """The bearings of the span ahead, if they differ from those of the span behind."""


class SpanHinge(Joint):
    at: Length
    """The distance from the start of the span."""
    skew: Angle = 0.0
    """The hinge's angle from square, anticlockwise seen from above."""
    seat: Length | None = None
    """The length of the seat."""
    bearings: Bearings | None = None
    """The bearings on the seat."""
    transverse: Sideways = "fixed"
    """The restraint across the bridge: `free`, `fixed`, a stiffness, or shear keys."""
    transverse_axis: Axes | None = None
    """Where `transverse` acts at a skew: square to the `road` (the default), or along the `support`'s line."""
    dampers: Dampers | None = None
    """Viscous dampers across the hinge."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the two frames together."""
