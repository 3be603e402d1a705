"""The keys of a line of `bearings`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.fields import (
    Area,
    Count,
    Force,
    Keys,
    Length,
    Number,
    Stiffness,
    Stress,
)
from quakespan.bridge.keys.members import Rating, Rubber, Service
from quakespan.inputs.errors import Fault

Factor = Annotated[Number, Field(ge=0.3, le=3)]


Pair = Annotated[list[Factor], Field(min_length=2, max_length=2)]


class Bounds(Keys):
    """Property modification factors of a line of bearings, each written as [lower, upper]."""

    qd: Pair = [1.0, 1.0]
    """The lower and upper factors on the characteristic strength or the friction. Default: [1, 1]."""
    kd: Pair = [1.0, 1.0]
    """The lower and upper factors on the stiffness. Default: [1, 1]."""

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
    """The number of bearings in the line. Default: 1."""
    stiffness: Stiffness | None = None
    """The shear stiffness of an elastomeric bearing, or the stiffness of a sliding bearing's restoring spring."""
    shear_modulus: Stress | None = None
    """The shear modulus of an elastomeric bearing's rubber."""
    area: Area | None = None
    """The plan area of an elastomeric bearing."""
    thickness: Length | None = None
    """The total thickness of an elastomeric bearing's rubber, without its steel shims."""
    friction: Annotated[Number, Field(gt=0, le=1)] | None = None
    """The coefficient of friction of the sliding surface, or of that under an elastomeric bearing."""
    slip: Force | None = None
    """The force at which an elastomeric bearing slides. In place of `friction`."""
    radius: Length | None = None
    """The effective radius of a friction pendulum's sliding surface."""
    qd: Force | None = None
    """The characteristic strength of a lead-rubber bearing: the force on its hysteresis loop at zero displacement."""
    kd: Stiffness | None = None
    """The post-yield stiffness of a lead-rubber bearing."""
    k_initial: Stiffness | None = None
    """The stiffness before yield.

    Default: 10 kd, or for a sliding bearing that which reaches its friction force in 1 mm.
    """
    capacity: Length | None = None
    """The displacement capacity of the bearing."""
    rotation: Literal["free", "fixed"] = "free"
    """Whether the deck may rotate about the line of bearings. Default: `free`."""
    bounds: Bounds = Field(default_factory=Bounds)
    """Property modification factors, which add a lower-bound and an upper-bound run."""
    rubber: Rubber | None = None
    """The rubber layers of a lead-rubber bearing, for its strain checks."""
    rating: Rating = Field(default_factory=Rating)
    """The loads and rotation to which an isolator was tested."""
    service: Service = Field(default_factory=Service)
    """The service loads on an isolator."""

    @property
    def isolates(self) -> bool:
        """Whether these are isolators: friction pendulums, lead-rubber bearings, or sliders with a spring."""
        return self.type in ("friction-pendulum", "lead-rubber") or (self.type == "sliding" and bool(self.stiffness))

    @property
    def slides(self) -> bool:
        """Whether these bearings slide or yield at some force, and so are not linear."""
        return bool(self.friction or self.slip or self.qd)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        needed, allowed = _BEARING_KEYS[self.type]
        every = {key for keys in _BEARING_KEYS.values() for group in keys for key in group}
        why = f"a bearing of type {self.type}"
        self.require(*needed, why=why)
        self.forbid(*sorted(every - {*needed, *allowed}), why=why)
        if self.type == "fixed":
            self.forbid("capacity", "bounds", why=why)
        if not self.isolates:
            self.forbid("rating", "service", why="a bearing that is not an isolator")
        if self.type != "lead-rubber":
            self.forbid("rubber", why=why)
        if self.type == "elastomeric":
            rubber = ("shear_modulus", "area", "thickness")
            if self.stiffness:
                self.forbid(*rubber, why="an elastomeric bearing with a 'stiffness'")
            else:
                self.require(*rubber, why="an elastomeric bearing with no 'stiffness'")
            if self.friction:
                self.forbid("slip", why="an elastomeric bearing with a 'friction'")
        if self.k_initial and self.k_initial <= (self.kd or self.stiffness or 0):
            raise Fault("the initial stiffness is not above that after yield", "raise it", "k_initial")
        return self
