"""The keys of shear keys, backwalls, dampers, shock transmission units, restrainers, joints and link slabs."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.fields import (
    Angle,
    Area,
    Clearance,
    Count,
    Force,
    Keys,
    Length,
    Number,
    SignedLength,
    Speed,
    Stiffness,
    StiffnessOrZero,
    Stress,
    branch,
)
from quakespan.bridge.keys.members import ConnectionStrength
from quakespan.inputs.errors import Fault


class Backwall(Keys):
    """An abutment's backwall, and the backfill that resists it in passive pressure."""

    height: Length
    """The height of the wall that bears on the backfill."""
    width: Length
    """The width of the wall that bears on the backfill."""
    soil: Literal["granular", "cohesive"] = "granular"
    """The kind of backfill. Default: `granular`."""
    movement: Annotated[Number, Field(ge=0.001, le=0.2)] = 0.02
    """The displacement that mobilises the full passive pressure, as a fraction of the wall's height. Default: 0.02."""
    strength: Force | None = None
    """The passive resistance of the whole wall. Default: from the presumptive passive pressure."""
    stiffness: Stiffness | None = None
    """The initial stiffness of the whole wall. Default: that which reaches its strength at `movement`."""
    curve: Literal["bilinear", "hyperbolic"] = "bilinear"
    """The shape of the passive force against displacement, up to its strength. Default: `bilinear`."""


class BackwallSeat(Keys):
    """An abutment's longitudinal restraint: a gap, and then a backwall."""

    gap: Clearance = 0.0
    """The gap between the deck's end and the backwall. Default: 0."""
    backwall: Backwall | None = None
    """The backwall and the backfill behind it. Default: a wall as high and as wide as the deck."""


class ShearKeys(Keys):
    """A pair of shear keys, one on each side of the deck."""

    strength: Force
    """The strength of one shear key."""
    stiffness: Stiffness | None = None
    """The stiffness of one shear key. Default: that which reaches its strength in half an inch."""
    fuse: Length | None = None
    """The displacement beyond yield over which a sacrificial key loses all its strength.

    Default: it keeps its strength.
    """


class KeyedSeat(Keys):
    """A seat's transverse restraint: a gap on each side, and then a shear key."""

    gap: Clearance = 0.0
    """The gap between the deck and the shear key on each side. Default: 0."""
    shear_keys: ShearKeys
    """The shear keys that restrain the deck transversely."""


class Dampers(Keys):
    """Fluid viscous dampers, each with the force F = force × (v / velocity)^exponent."""

    count: Annotated[Count, Field(le=100)] = 1
    """The number of dampers. Default: 1, or the number of offsets."""
    direction: Literal["longitudinal", "transverse"] = "longitudinal"
    """The direction in which the dampers act. Default: `longitudinal`."""
    force: Force
    """The force in one damper at `velocity`."""
    velocity: Speed
    """The velocity at which one damper gives `force`."""
    exponent: Annotated[Number, Field(ge=0.1, le=2)] = 1.0
    """The velocity exponent. Default: 1, a linear damper."""
    stiffness: Stiffness | None = None
    """The axial stiffness of one damper with its brace. Default: `force` stretches it by 1 mm."""
    stroke: Length | None = None
    """The displacement capacity of a damper, each way from its middle position."""
    offsets: Annotated[list[SignedLength], Field(min_length=1, max_length=20)] | None = None
    """Each damper's distance along the seat from the deck's centreline, positive to the left. Default: all on it."""

    @model_validator(mode="before")
    @classmethod
    def _count_the_offsets(cls, data: Any) -> Any:
        listed = isinstance(data, Mapping) and isinstance(data.get("offsets"), list) and data["offsets"]
        return {"count": len(data["offsets"]), **data} if listed else data

    @model_validator(mode="after")
    def _one_offset_each(self) -> Self:
        if self.offsets and self.count != len(self.offsets):
            message = f"there are {self.count} dampers and {len(self.offsets)} offsets"
            raise Fault(message, "give one offset for each damper, and leave out 'count'", "offsets")
        return self


# The dampers of one seat: one group of like ones, or several groups.
SeatDampers = Annotated[
    Annotated[Dampers, Tag("<one>")] | Annotated[list[Dampers], Field(min_length=1, max_length=10), Tag("<each>")],
    branch(lambda value: "each" if isinstance(value, list) else "one"),
]


def damper_groups(dampers: SeatDampers | None) -> list[Dampers]:
    """List the groups of like dampers that a seat's key `dampers` gives."""
    if isinstance(dampers, list):
        return dampers
    return [dampers] if dampers else []


class ShockTransmission(Keys):
    """Shock transmission units: free under dead load and slow movement, and locked in an earthquake."""

    count: Annotated[Count, Field(le=100)] = 1
    """The number of units. Default: 1."""
    direction: Literal["longitudinal", "transverse"] = "longitudinal"
    """The direction in which the units act. Default: `longitudinal`."""
    force: Force
    """The rated force of one unit."""
    stiffness: Stiffness | None = None
    """The stiffness of one locked unit with its anchorage. Default: `force` moves it by 2 mm."""


class Restrainers(Keys):
    """Restrainer cables or rods. Properties are those of one, and the defaults are those of a 3/4 in cable."""

    count: Annotated[Count, Field(le=1000)]
    """The number of cables or rods."""
    length: Length
    """The free length of one restrainer, over which it stretches."""
    slack: Clearance = 0.0
    """The opening of the joint at which the restrainers become taut. Default: 0."""
    area: Area = 0.222 * 0.0254**2
    """The steel area of one restrainer. Default: 0.222 in²."""
    modulus: Stress = 68.95e9
    """The elastic modulus. Default: 10,000 ksi."""
    strength: Force = 173.9e3
    """The yield force of one restrainer. Default: 39.1 kip."""


def _restraint(value: Any) -> str:
    if isinstance(value, Mapping):
        return "seat"
    return "word" if isinstance(value, str) and value[:1].isalpha() else "spring"


_Word = Annotated[Literal["free", "fixed"], Tag("<word>")]
_Spring = Annotated[StiffnessOrZero, Tag("<spring>")]
LongitudinalRestraint = Annotated[_Word | _Spring | Annotated[BackwallSeat, Tag("<seat>")], branch(_restraint)]
TransverseRestraint = Annotated[_Word | _Spring | Annotated[KeyedSeat, Tag("<seat>")], branch(_restraint)]
# Any seat's restraint in one direction. A float is the stiffness of a linear spring.
Restraint = Literal["free", "fixed"] | float | BackwallSeat | KeyedSeat
# The axes at a skewed seat: along and square to the road's centreline, or square to and along the support's line.
Axes = Literal["road", "support"]


class Joint(Keys):
    """An expansion joint, where two deck ends meet."""

    gap: Clearance
    """The gap between the two deck ends."""
    stiffness: Stiffness | None = None
    """The stiffness in pounding, of both edges together. Default: that which makes an impact last 0.05 s."""
    restrainers: Restrainers | None = None
    """Restrainer cables or rods across the joint."""


class LinkSlab(Keys):
    """A link slab: the deck's slab carried across a joint, cast once the spans carry their dead load."""

    length: Length
    """The length over which the slab is debonded from the girders, on both spans together."""
    thickness: Length
    """The thickness of the slab."""
    steel_ratio: Annotated[Number, Field(ge=0.001, le=0.08)]
    """The area of the longitudinal bars over that of the slab."""
    fy: Stress = 413.7e6
    """The yield stress of the bars. Default: 60 ksi (414 MPa)."""


class BentJoint(Joint):
    """A joint over a bent, where each span rests on its own line of bearings: open, or closed by a link slab."""

    gap: Clearance = 0.0
    """The gap between the two deck ends. A joint with no link slab must give it."""
    link_slab: LinkSlab | None = None
    """A slab that ties the two spans into one frame, and leaves each simply supported."""
    ahead: Bearings | None = None
    """The bearings under the span ahead. Default: the same as the bent's, which carry the span behind."""

    @model_validator(mode="after")
    def _open_or_linked(self) -> Self:
        if self.link_slab:
            self.forbid("stiffness", "restrainers", why="a joint that a link slab closes")
        elif not self.given("gap"):
            raise Fault("the key 'gap' is missing", "add 'gap', or 'link_slab' if the slab is continuous", "gap")
        return self


class SpanHinge(Joint):
    """An in-span hinge: an expansion joint within a span, where one frame rests on the next."""

    at: Length
    """The distance from the start of the span to the hinge."""
    skew: Angle = 0.0
    """The skew of the hinge: its angle from square, anticlockwise seen from above. Default: 0."""
    seat: Length | None = None
    """The support length of the hinge's seat."""
    bearings: Bearings | None = None
    """The bearings on the seat."""
    transverse: TransverseRestraint = "fixed"
    """The transverse restraint: `free`, `fixed`, a stiffness, or a gap and shear keys. Default: `fixed`."""
    transverse_axis: Axes | None = None
    """How `transverse` acts at a skew: square to the `road`, or along the `support`'s line. Default: `road`."""
    dampers: SeatDampers | None = None
    """Viscous dampers across the hinge: one kind, or a list of kinds."""
    shock_transmission: ShockTransmission | None = None
    """Shock transmission units across the hinge, beside its bearings."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the two frames together."""
