"""The keys of a line of `bearings`."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge import limits
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.fields import (
    Area,
    Clearance,
    Count,
    Force,
    Keys,
    Length,
    Number,
    SignedLength,
    Stiffness,
    Stress,
    branch,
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


_RUBBER = ("shear_modulus", "area", "thickness")
_BEARING_KEYS = {  # those that each type needs, and those that it may have
    "fixed": ((), ("friction",)),
    "elastomeric": ((), ("stiffness", *_RUBBER, "friction", "slip", "guided")),
    "sliding": (("friction",), ("stiffness", "k_initial", "guided")),
    "rocker": (("friction",), ()),
    "friction-pendulum": (("friction",), ("radius", "k_initial", "guided")),
    "lead-rubber": (("qd",), ("kd", "k_initial", "guided")),
    "high-damping-rubber": (("damping",), ("stiffness", *_RUBBER, "design_displacement", "guided")),
}
_LEAST_SPACING = 0.1  # m; bearings any closer would overlap

Guide = Literal["longitudinal", "transverse", "free", "fixed"]
_Guides = Annotated[
    Annotated[Guide, Tag("<word>")]
    | Annotated[list[Guide], Field(min_length=1, max_length=limits.BEARINGS), Tag("<list>")],
    branch(lambda value: "list" if isinstance(value, list) else "word"),
]


class Bearings(Keys):
    """One line of bearings. Properties are those of one bearing.

    The line is one spring, unless `spacing`, `offsets` or `at` places its bearings one by one.
    """

    type: Literal[
        "elastomeric", "sliding", "friction-pendulum", "lead-rubber", "high-damping-rubber", "rocker", "fixed"
    ]
    """The kind of bearing. A pot or disc bearing is `sliding`, with `guided`; a `rocker` rolls longitudinally."""
    count: Annotated[Count, Field(le=limits.BEARINGS)] = 1
    """The number of bearings in the line. Default: as many as `offsets`, `guided` or the girders give, or else 1."""
    spacing: Length | None = None
    """The distance between bearings along the support. It places `count` of them one by one, about the centreline."""
    offsets: Annotated[list[SignedLength], Field(min_length=1, max_length=limits.BEARINGS)] | None = None
    """Each bearing's distance along the support from the deck's centreline, positive to the left, in rising order."""
    at: Literal["girders"] | None = None
    """`girders` places one bearing under each girder, or each web of a box, of the deck's `shape`."""
    setback: Clearance = 0.0
    """The distance along the road from the joint, or the deck's end, to bearings placed one by one. Default: 0."""
    vertical_stiffness: Stiffness | None = None
    """The vertical stiffness of a bearing placed one by one. Default: its dead load compresses it by about 0.1 mm."""
    hold_down: Force | None = None
    """The tensile strength of the hold-down of a bearing placed one by one. Default: none, so that it can lift off."""
    guided: _Guides | None = None
    """The direction in which guides let a bearing move: `longitudinal` or `transverse`; or `free` or `fixed`.

    A list gives each bearing's own, from right to left, as in `[fixed, transverse]`. Default: `free`.
    """
    lateral_stiffness: Stiffness | None = None
    """The stiffness of a fixed or guided bearing in a direction that it holds.

    Default: rigid, or with a `strength` that which reaches it in 2 mm.
    """
    strength: Force | None = None
    """The shear at which a fixed bearing, a guide or their anchor bolts break, after which the bearing slides.

    Default: they do not break.
    """
    stiffness: Stiffness | None = None
    """The shear stiffness of an elastomeric bearing, or the stiffness of a sliding bearing's restoring spring.

    Of high-damping rubber, it is the effective stiffness at `design_displacement`.
    """
    shear_modulus: Stress | None = None
    """The shear modulus of an elastomeric bearing's rubber, or the effective one of high-damping rubber."""
    area: Area | None = None
    """The plan area of an elastomeric or high-damping rubber bearing."""
    thickness: Length | None = None
    """The total thickness of an elastomeric or high-damping bearing's rubber, without its steel shims."""
    damping: Annotated[Number, Field(ge=0.02, le=0.3)] | None = None
    """The equivalent viscous damping ratio of high-damping rubber, at `design_displacement`."""
    design_displacement: Length | None = None
    """The displacement at which high-damping rubber has its stiffness and `damping`. Default: its `thickness`."""
    friction: Annotated[Number, Field(ge=0, le=1)] | None = None
    """The coefficient of friction: of a slider or rocker, under an elastomeric bearing, or of a broken fixed one.

    Only a `sliding` bearing may have 0.
    """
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
    """The displacement capacity of the bearing. A rocker needs it, and topples there."""
    rotation: Literal["free", "fixed"] = "free"
    """Whether the deck may rotate about the line of bearings. Default: `free`."""
    bounds: Bounds = Field(default_factory=Bounds)
    """Property modification factors, which add a lower-bound and an upper-bound run."""
    rubber: Rubber | None = None
    """The rubber layers of a lead-rubber or high-damping rubber bearing, for its strain checks."""
    rating: Rating = Field(default_factory=Rating)
    """The loads and rotation to which an isolator was tested."""
    service: Service = Field(default_factory=Service)
    """The service loads on an isolator."""

    @property
    def isolates(self) -> bool:
        """Whether these are isolators: friction pendulums, lead or high-damping rubber, or sliders with a spring."""
        is_sprung = self.type == "sliding" and bool(self.stiffness)
        return self.type == "friction-pendulum" or self.is_rubber_isolator or is_sprung

    @property
    def is_rubber_isolator(self) -> bool:
        """Whether these are lead-rubber or high-damping rubber bearings."""
        return self.type in ("lead-rubber", "high-damping-rubber")

    @property
    def is_slider(self) -> bool:
        """Whether these are flat sliders or rockers, to which a linear analysis gives a secant stiffness."""
        return self.type in ("sliding", "rocker")

    @property
    def slides(self) -> bool:
        """Whether these bearings slide or yield at some force, and so are not linear."""
        return bool(self.friction or self.slip or self.qd or self.damping)

    @property
    def can_move(self) -> bool:
        """Whether these bearings have a law in shear: all do, but fixed ones that never break."""
        return self.type != "fixed" or self.strength is not None

    @property
    def is_fixed(self) -> bool:
        """Whether the line holds the deck in both directions, by bearings that never break."""
        return all(map(self.holds, DIRECTIONS)) and self.strength is None

    @property
    def is_frictionless(self) -> bool:
        """Whether these are sliders with neither friction nor a spring, which resist only where they are guided."""
        return self.type == "sliding" and not (self.friction or self.stiffness)

    @property
    def separate(self) -> bool:
        """Whether the bearings are placed one by one, and not taken as one spring."""
        return bool(self.spacing or self.offsets or self.at)

    @property
    def has_own_guides(self) -> bool:
        """Whether what fixes or guides the bearings is modelled within them, and not as a rigid hold on the seat."""
        return self.separate or bool(self.lateral_stiffness or self.strength)

    @property
    def positions(self) -> list[float]:
        """Each separate bearing's distance along the support from the centreline, from right to left. Else empty.

        Those `at` girders have theirs only as a seat's bearings.
        """
        if self.spacing:
            return [(index - (self.count - 1) / 2) * self.spacing for index in range(self.count)]
        return self.offsets or []

    @property
    def guides(self) -> list[Guide]:
        """The way in which each bearing may move, from right to left."""
        if isinstance(self.guided, list):
            return self.guided
        by_type: dict[str, Guide] = {"fixed": "fixed", "rocker": "longitudinal"}
        return [self.guided or by_type.get(self.type, "free")] * self.count

    def holding(self, direction: Direction) -> list[bool]:
        """Tell of each bearing, from right to left, whether it is fixed or guided against moving in a direction."""
        return [guide not in ("free", direction) for guide in self.guides]

    def holds(self, direction: Direction) -> bool:
        """Tell whether any of the bearings is fixed or guided against moving in a direction."""
        return any(self.holding(direction))

    @property
    def clamps_in_plan(self) -> bool:
        """Whether two or more bearings hold the deck longitudinally, and so keep it from rotating in plan.

        A line that is one spring and can break does not, since it could not let go again.
        """
        return sum(self.holding("longitudinal")) > 1 and (self.separate or not self.strength)

    @model_validator(mode="before")
    @classmethod
    def _count_what_is_listed(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and "count" not in data:
            for listed in (data.get("offsets"), data.get("guided")):
                if isinstance(listed, list) and 0 < len(listed) <= limits.BEARINGS:
                    return {**data, "count": len(listed)}
        return data

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        needed, allowed = _BEARING_KEYS[self.type]
        every = {key for keys in _BEARING_KEYS.values() for group in keys for key in group}
        why = f"a bearing of type {self.type}"
        self.require(*needed, why=why)
        self.forbid(*sorted(every - {*needed, *allowed}), why=why)
        if not self.can_move:
            self.forbid("capacity", "bounds", "friction", why=f"{why} with no 'strength'")
        elif self.type == "fixed":
            self.require("friction", why="a fixed bearing that breaks and then slides")
        if self.type == "rocker":
            self.require("capacity", why="a rocker, which topples at some displacement,")
        if self.friction == 0 and (self.type != "sliding" or self.stiffness or self.k_initial):
            raise Fault("only a plain sliding bearing may have no friction", "give a value above 0", "friction")
        if not self.isolates:
            self.forbid("rating", "service", why="a bearing that is not an isolator")
        if not self.is_rubber_isolator:
            self.forbid("rubber", why=why)
        if self.type in ("elastomeric", "high-damping-rubber"):
            self._require_rubber_stiffness()
        if self.k_initial and self.k_initial <= (self.kd or self.stiffness or 0):
            raise Fault("the initial stiffness is not above that after yield", "raise it", "k_initial")
        return self

    def _require_rubber_stiffness(self) -> None:
        what = "an elastomeric bearing" if self.type == "elastomeric" else "a high-damping rubber bearing"
        if self.stiffness:
            self.forbid(*_RUBBER, why=f"{what} with a 'stiffness'")
        else:
            self.require(*_RUBBER, why=f"{what} with no 'stiffness'")
        if self.friction:
            self.forbid("slip", why=f"{what} with a 'friction'")
        if self.damping and self.stiffness:
            self.require("design_displacement", why=f"{what} with a 'stiffness'")

    @model_validator(mode="after")
    def _placed_and_guided(self) -> Self:
        if len(ways := [key for key in ("spacing", "offsets", "at") if getattr(self, key)]) > 1:
            raise Fault(f"'{ways[0]}' places the bearings already", "give only one of them", ways[1])
        for key in ("offsets", "guided"):
            if isinstance(listed := getattr(self, key), list) and len(listed) != self.count:
                raise Fault(f"this lists {len(listed)} for {self.count} bearings", "give one for each bearing", key)
        if self.spacing and self.count == 1:
            raise Fault("one bearing has no spacing", "give their 'count'", "spacing")
        if any(left - right < _LEAST_SPACING for right, left in pairwise(self.positions)):
            fix = "place them from right to left, in rising order and at least 0.1 m apart"
            raise Fault("these bearings overlap, or are out of order", fix, ways[0])
        for key in ("setback", "vertical_stiffness", "hold_down"):
            if getattr(self, key) and not self.separate:
                fix = "place them with 'spacing', 'offsets' or 'at: girders'"
                raise Fault(f"only bearings placed one by one take '{key}'", fix, key)
        if not any(map(self.holds, DIRECTIONS)):
            self.forbid("lateral_stiffness", "strength", why="a bearing that is neither fixed nor guided")
        return self
