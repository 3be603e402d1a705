"""The keys of `sections`: the cross-sections of columns and piles, with their reinforcement."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.bars import BarSize
from quakespan.bridge.keys.fields import (
    Area,
    Clearance,
    Count,
    Force,
    Inertia,
    Keys,
    Length,
    Name,
    Number,
    PerLengthOrZero,
    Stress,
    Switch,
    branch,
    by_type,
)
from quakespan.bridge.outline import Outline
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH, KSI


class Bars(Keys):
    """The longitudinal (main) bars of a column section."""

    count: Annotated[Count, Field(ge=4, le=limits.BARS)] | None = None
    """The number of bars, evenly spaced around the section. It may be left out only for `quakespan design`."""
    size: BarSize
    """The bar size: "#14", No. 14, 25M or a diameter."""
    steel: Name
    """The name of their steel, in `materials`."""
    lap: Length | None = None
    """The length of a lap splice at the column's base. Default: no splice."""


class Legs(Keys):
    """The number of tie legs in each direction of a rectangular section."""

    longitudinal: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run in the bridge's longitudinal direction. Default: 2."""
    transverse: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run in the bridge's transverse direction. Default: 2."""


class Transverse(Keys):
    """The transverse reinforcement of a column section: hoops, a spiral or ties."""

    type: Literal["hoop", "spiral", "tie"]
    """Hoops or a spiral in a round section; ties or hoops in a rectangle."""
    size: BarSize
    """The bar size: "#8", No. 8, 15M or a diameter."""
    bundle: Annotated[Count, Field(le=4)] = 1
    """The number of bars bundled in each hoop. Default: 1."""
    spacing: Length
    """The spacing or pitch, centre to centre, taken over the column's whole height."""
    steel: Name
    """The name of their steel, in `materials`."""
    legs: Legs = Field(default_factory=Legs)
    """The number of legs in each direction, in a rectangular section."""
    lapped: Switch = False
    """Whether the hoops are closed by laps or 90° hooks, so that they open as the cover spalls and confine nothing.

    Default: false.
    """

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.spacing < self.bundle * self.size.diameter:
            raise Fault("the hoops overlap at this spacing", "widen the spacing, or check its unit", "spacing")
        return self


class Jacket(Keys):
    """A retrofit jacket around a circular column."""

    type: Literal["steel", "frp"]
    """The kind of jacket: a steel shell, or a wrap of fiber-reinforced polymer."""
    thickness: Length
    """The thickness of the shell, or of all the wrap's layers."""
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
    """The prestressing tendons in the wall of a hollow section."""

    count: Annotated[Count, Field(ge=4, le=limits.TENDONS)]
    """The number of tendons, evenly spaced around the middle of the wall."""
    area: Area
    """The area of one tendon."""
    force: Force
    """The force in one tendon, after losses."""
    strength: Stress = 270 * KSI
    """The tensile strength of the tendons' steel. Default: 270 ksi."""

    @model_validator(mode="after")
    def _within_strength(self) -> Self:
        if self.force > 0.8 * self.strength * self.area:
            raise Fault("this force is over 80% of the tendon's strength", "check the area and the force", "force")
        return self


class Reinforced(Keys):
    """The base of every reinforced concrete section: its concrete, cover and reinforcement."""

    concrete: Name
    """The name of its concrete, in `materials`."""
    cover: Clearance
    """The clear cover to the transverse reinforcement."""
    bars: Bars
    """The longitudinal (main) bars."""
    transverse: Transverse | None = None
    """The transverse reinforcement: hoops, a spiral or ties. Default: none, so that the core is unconfined."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        raise NotImplementedError

    @property
    def core_outline(self) -> Outline:
        """The boundary of the confined core, at the centreline of the transverse reinforcement."""
        return self.outline.inset(self.cover + (self.transverse.size.diameter / 2 if self.transverse else 0.0))

    @property
    def bar_outline(self) -> Outline:
        """The line through the centres of the main bars."""
        hoop = self.transverse.size.diameter if self.transverse else 0.0
        return self.core_outline.inset((hoop + self.bars.size.diameter) / 2)

    def check_fit(self) -> Self:
        """Raise `Fault` unless the cover and the reinforcement fit the section and suit its shape."""
        outline = self.outline
        count = self.bars.count or 0
        if outline.least > 20:
            raise Fault(f"a size of {outline.least:.4g} m is not plausible", "check its unit")
        if self.bar_outline.least < outline.least / 3:
            raise Fault(
                "the cover and the steel leave no room for a core", "check the units of the size and the cover", "cover"
            )
        if count > (room := int(self.bar_outline.perimeter / self.bars.size.diameter)):
            fix = f"use fewer bars or a larger section: {room} would already touch"
            raise Fault(f"{count} bars do not fit in one ring", fix, "bars", "count")
        if not outline.round and count % 2:
            raise Fault("a rectangle takes an even number of bars", "add or remove one", "bars", "count")
        if ties := self.transverse:
            if outline.round and (ties.type == "tie" or ties.given("legs")):
                raise Fault("a round section has no ties or legs", "use 'hoop' or 'spiral'", "transverse")
            if not outline.round and ties.type == "spiral":
                raise Fault("a rectangle has no spiral", "use 'type: tie'", "transverse", "type")
        return self


class CircularSection(Reinforced):
    """A solid circular section of reinforced concrete."""

    type: Literal["circular"]
    """A solid circular section of reinforced concrete."""
    diameter: Length
    """The overall diameter."""
    jacket: Jacket | None = None
    """A retrofit jacket around the column."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        return Outline.circle(self.diameter)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class RectangularSection(Reinforced):
    """A solid rectangular section of reinforced concrete."""

    type: Literal["rectangular"]
    """A solid rectangular column of reinforced concrete."""
    width: Length
    """The dimension in the bridge's transverse direction."""
    depth: Length
    """The dimension in the bridge's longitudinal direction."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        return Outline(self.depth, self.width, False)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class WallSection(Reinforced):
    """The section of a reinforced concrete pier wall."""

    type: Literal["wall"]
    """A pier wall of reinforced concrete."""
    width: Length
    """The dimension in the bridge's transverse direction."""
    thickness: Length
    """The dimension in the bridge's longitudinal direction."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        return Outline(self.thickness, self.width, False)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class Tubular(Keys):
    """The base of every section that is a round or rectangular tube: its outer size and its wall thickness."""

    diameter: Length | None = None
    """The outer diameter of a round section."""
    width: Length | None = None
    """The outer dimension of a box in the bridge's transverse direction."""
    depth: Length | None = None
    """The outer dimension of a box in the bridge's longitudinal direction. Default: its width."""
    thickness: Length
    """The thickness of the wall."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        width = self.width or 0.0
        return Outline.circle(self.diameter) if self.diameter else Outline(self.depth or width, width, False)

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if self.diameter:
            self.forbid("width", "depth", why="a round section")
        else:
            self.require("width", why="a section with no diameter")
        if self.thickness >= self.outline.least / 2:
            raise Fault("the wall leaves no hole", "check the thickness and its unit", "thickness")
        return self


class HollowSection(Tubular, Reinforced):
    """A hollow section of reinforced concrete, round or rectangular, which may be prestressed."""

    type: Literal["hollow"]
    """A hollow section of reinforced concrete, round or a box."""
    prestress: Prestress | None = None
    """Prestressing tendons that run up the wall."""

    @model_validator(mode="after")
    def _bars_in_wall(self) -> Self:
        if self.bar_outline.least <= self.outline.least - 2 * self.thickness:
            raise Fault("the bars lie in the hole", "reduce the cover, or thicken the wall", "cover")
        return self.check_fit()


class TubeSection(Tubular):
    """The section of a steel tube, round or rectangular, which may be filled with concrete."""

    type: Literal["steel-tube", "filled-tube"]
    """A steel tube, round or a box: empty, or filled with concrete."""
    steel: Name
    """The name of its structural steel, in `materials`."""
    concrete: Name | None = None
    """The name of the concrete that fills it, in `materials`."""
    panels: Annotated[Count, Field(le=20)] = 1
    """The number of panels into which stiffeners divide each plate of a box. Default: 1."""

    @model_validator(mode="after")
    def _filled(self) -> Self:
        if self.type == "filled-tube":
            self.require("concrete", why=f"a {self.type}")
        else:
            self.forbid("concrete", why=f"a {self.type}")
        if self.diameter:
            self.forbid("panels", why="a round tube")
        return self


class ElasticSection(Keys):
    """A section that stays elastic, given by its properties."""

    type: Literal["elastic"]
    """A section that stays elastic, given by its properties."""
    E: Stress
    """The elastic modulus."""
    area: Area
    """The area of the cross-section."""
    inertia: Inertia
    """The second moment of area about either axis, used as given."""
    j: Inertia
    """The torsion constant."""
    weight: PerLengthOrZero = 0.0
    """The weight per length. Default: 0."""

    @property
    def outline(self) -> Outline:
        """A circle of the section's area, which stands for its shape in drawings and for soil springs."""
        return Outline.circle(math.sqrt(4 * self.area / math.pi))


Section = Annotated[
    Annotated[CircularSection, Tag("<circular>")]
    | Annotated[RectangularSection, Tag("<rectangular>")]
    | Annotated[WallSection, Tag("<wall>")]
    | Annotated[HollowSection, Tag("<hollow>")]
    | Annotated[TubeSection, Tag("<tube>")]
    | Annotated[ElasticSection, Tag("<elastic>")],
    branch(lambda value: str(value["type"]).rpartition("-")[2]),
    by_type(CircularSection, RectangularSection, WallSection, HollowSection, TubeSection, ElasticSection),
]
