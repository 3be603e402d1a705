"""The keys of a concrete section's reinforcement: its bars, hoops, strands and jacket."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.bars import BARS, Bar, BarSize
from quakespan.bridge.keys.fields import (
    Area,
    Clearance,
    Count,
    Force,
    Keys,
    Length,
    Name,
    Number,
    SignedLength,
    Stress,
    Switch,
)
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH, KSI

Coordinates = Annotated[list[SignedLength], Field(min_length=2, max_length=2)]
_STRAND_FILL = 0.78  # the share of a seven-wire strand's circle that is steel


class BarsPerFace(Keys):
    """The number of bars, or of bundles, along each face of a rectangle. A corner bar counts in both its faces."""

    width: Annotated[Count, Field(ge=2, le=limits.BARS // 2)]
    """The number along each of the two faces that run in the bridge's transverse direction."""
    depth: Annotated[Count, Field(ge=2, le=limits.BARS // 2)]
    """The number along each of the two faces that run in the bridge's longitudinal direction."""


class BarLayout(Keys):
    """The base of every ring of bars: how many there are, and where."""

    count: Annotated[Count, Field(le=limits.BARS)] | None = None
    """The number of bars, evenly spaced around the ring. Each bar of a bundle counts.

    Leave it out with `per_face` or `at`, or for `quakespan design` to choose.
    """
    bundle: Annotated[Count, Field(le=4)] = 1
    """The number of bars in each bundle. Default: 1."""
    per_face: BarsPerFace | None = None
    """The number of bars along each face of a rectangle, a wall or a box, in place of `count`."""
    at: Annotated[list[Coordinates], Field(min_length=1, max_length=limits.BARS)] | None = None
    """In a polygon, the centre of each bar or bundle as [x, y], measured as its `points` are, in place of `count`."""

    @model_validator(mode="before")
    @classmethod
    def _counted(cls, data: Any) -> Any:
        """Fill in `count` from `per_face` or `at`. Whatever is malformed is left for its own key to refuse."""
        if not isinstance(data, Mapping) or data.get("count") is not None:
            return data
        faces, places, bundle = data.get("per_face"), data.get("at"), data.get("bundle", 1)
        numbers: list[Any] = [faces.get("width"), faces.get("depth")] if isinstance(faces, Mapping) else []
        if numbers and all(type(each) is int and each >= 2 for each in numbers):
            count = 2 * sum(numbers) - 4
        elif isinstance(places, list) and places:
            count = len(places)
        else:
            return data
        return {**data, "count": count * bundle} if type(bundle) is int and 1 <= bundle <= 4 else data

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.at:
            self.forbid("per_face", why="a ring with 'at'")
        if self.count is None:
            return self
        if self.count % self.bundle:
            fix = "'count' is the number of bars in all: make it a multiple of 'bundle'"
            raise Fault(f"{self.count} bars do not make bundles of {self.bundle}", fix, "count")
        placed = 2 * (self.per_face.width + self.per_face.depth) - 4 if self.per_face else len(self.at or ())
        if placed and placed * self.bundle != self.count:
            key = "per_face" if self.per_face else "at"
            raise Fault(f"'{key}' places {placed * self.bundle} bars, not {self.count}", "remove 'count'", "count")
        if not self.at and self.count < 4 * self.bundle:
            raise Fault("a ring takes at least 4 bars or bundles", "add bars", "count")
        return self


class InnerRing(BarLayout):
    """A further ring of longitudinal bars, inside the first and of the same steel."""

    size: BarSize | None = None
    """The bar size. Default: that of the first ring."""
    inset: Length | None = None
    """The distance from the first ring in to this one, between the bars' centres.

    Default in a hollow section: at the inner face, with the same cover as outside.
    """

    @model_validator(mode="after")
    def _placed(self) -> Self:
        self.require("count", why="a further ring")
        if self.at:
            self.forbid("inset", why="a ring with 'at'")
        return self


class InterlockingBars(Keys):
    """The longitudinal bars within the overlap of two interlocking spirals or hoops."""

    count: Annotated[Count, Field(ge=2, le=40, multiple_of=2)]
    """The even number of bars in each overlap, beyond those of `bars.count`."""
    size: BarSize | None = None
    """The bar size. Default: that of the main bars."""


class Bars(BarLayout):
    """The longitudinal (main) bars of a column section."""

    size: BarSize
    """The bar size: "#14", No. 14, 25M or a diameter."""
    steel: Name
    """The name of their steel, in `materials`."""
    lap: Length | None = None
    """The length of a lap splice at the column's base. Default: no splice."""
    rings: Annotated[list[InnerRing], Field(max_length=8)] = []
    """Further rings of bars, inside this one."""
    interlocking: InterlockingBars | None = None
    """The bars within each overlap of interlocking spirals or hoops. Default: none."""

    @classmethod
    def none(cls) -> "Bars":
        """Make the `bars` of a pile that has only strands: their count is 0, and their steel has no name."""
        return cls.model_construct(count=0, size=BARS["#4"], steel="")


class Legs(Keys):
    """The number of tie legs in each direction of a rectangular section."""

    longitudinal: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run in the bridge's longitudinal direction. Default: 2."""
    transverse: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run in the bridge's transverse direction. Default: 2."""


class CrossTies(Keys):
    """The cross-ties at each level of ties, beyond the tie that runs around the section."""

    longitudinal: Annotated[int, Field(strict=True, ge=0, le=200)] = 0
    """In a solid section, the number that run in the bridge's longitudinal direction. Default: 0."""
    transverse: Annotated[int, Field(strict=True, ge=0, le=200)] = 0
    """In a solid section, the number that run in the bridge's transverse direction. Default: 0."""
    spacing: Length | None = None
    """In a hollow section, the distance along the wall between the cross-ties that join its two rings of bars."""
    size: BarSize | None = None
    """The bar size. Default: that of the ties."""


class Transverse(Keys):
    """The transverse reinforcement of a column section: hoops, a spiral or ties."""

    type: Literal["hoop", "spiral", "tie"]
    """Hoops or a spiral in a round, oblong or octagonal section; ties or hoops in a rectangle.

    Ties follow any outline but a circle. A spiral in a square is circular.
    """
    size: BarSize
    """The bar size: "#8", No. 8, 15M or a diameter."""
    bundle: Annotated[Count, Field(le=4)] = 1
    """The number of bars bundled in each hoop. Default: 1."""
    spacing: Length
    """The spacing or pitch, centre to centre, taken over the column's whole height."""
    steel: Name
    """The name of their steel, in `materials`."""
    legs: Legs = Field(default_factory=Legs)
    """The number of legs in each direction, in a section with ties."""
    cross_ties: CrossTies | None = None
    """The cross-ties, in place of `legs`."""
    cores: Annotated[Count, Field(le=12)] | None = None
    """The number of circular spirals or hoops that interlock in a row, in an oblong, an octagon or a rectangle.

    Default: 1 if the width and depth are equal, and otherwise 2.
    """
    lapped: Switch = False
    """Whether the hoops are closed by laps or 90° hooks, so that they open as the cover spalls and confine nothing.

    Default: false.
    """

    @property
    def leg_counts(self) -> tuple[float, float]:
        """The legs of ties that run longitudinally and transversely. A lighter cross-tie counts by its area."""
        if not (cross := self.cross_ties):
            return self.legs.longitudinal, self.legs.transverse
        share = min((cross.size or self.size).area / (self.bundle * self.size.area), 1.0)
        return 2 + share * cross.longitudinal, 2 + share * cross.transverse

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.cross_ties and self.given("legs"):
            raise Fault("'legs' already counts the cross-ties", "give 'legs' or 'cross_ties', not both", "cross_ties")
        if self.type == "tie":
            self.forbid("cores", why="a tie")
        if self.spacing < self.bundle * self.size.diameter:
            raise Fault("the hoops overlap at this spacing", "widen the spacing, or check its unit", "spacing")
        return self


class Jacket(Keys):
    """A retrofit jacket around a circular or rectangular column, or a wall."""

    type: Literal["steel", "frp"]
    """The kind of jacket: a steel shell, or a wrap of fiber-reinforced polymer."""
    thickness: Length
    """The thickness of the shell, or of all the wrap's layers."""
    shape: Literal["elliptical", "flat"] | None = None
    """On a rectangle or a wall: an ellipse through its corners, filled with concrete, or flat against its faces.

    Default: elliptical for steel, and flat for a wrap. Flat steel adds shear strength but confines nothing.
    """
    corner_radius: Length = INCH
    """The radius to which the corners are rounded under a flat wrap. Default: 1 in."""
    gap: Clearance = 2 * INCH
    """The gap between the jacket's end and the footing or cap. Default: 2 in."""
    steel: Name | None = None
    """The name of a shell's steel, in `materials`."""
    modulus: Stress | None = None
    """The elastic modulus of a wrap, in the hoop direction."""
    rupture_strain: Annotated[Number, Field(gt=0, le=0.05)] | None = None
    """The strain at which a wrap ruptures."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        shell_keys, wrap_keys = ("steel",), ("modulus", "rupture_strain")
        self.require(*(shell_keys if self.type == "steel" else wrap_keys), why=f"a jacket of {self.type}")
        self.forbid(*(wrap_keys if self.type == "steel" else shell_keys), why=f"a jacket of {self.type}")
        return self


class Prestress(Keys):
    """The strands of a solid prestressed pile, or the tendons in the wall of a hollow section."""

    count: Annotated[Count, Field(ge=4, le=limits.TENDONS)]
    """The number, evenly spaced just inside the transverse steel, or around the middle of a hollow section's wall."""
    area: Area
    """The area of one strand or tendon."""
    force: Force
    """The force in one strand or tendon, after losses."""
    strength: Stress = 270 * KSI
    """The tensile strength of the tendons' steel. Default: 270 ksi."""

    @property
    def strand(self) -> Bar:
        """One strand as a bar: its area, and the diameter of a seven-wire strand of that area."""
        return Bar("strand", math.sqrt(4 * self.area / (math.pi * _STRAND_FILL)), self.area)

    @model_validator(mode="after")
    def _within_strength(self) -> Self:
        if self.force > 0.8 * self.strength * self.area:
            raise Fault("this force is over 80% of the tendon's strength", "check the area and the force", "force")
        return self
