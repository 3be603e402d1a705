"""The keys of `sections`."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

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
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH, KSI


class Bars(Keys):
    count: Annotated[Count, Field(ge=4, le=limits.BARS)] | None = None
    """Number of bars, evenly around the section. Left out only for `quakespan design`."""
    size: BarSize
    """The bar size: "#14", No. 14, 25M or a diameter."""
    steel: Name
    """The name of their steel, in `materials`."""
    lap: Length | None = None
    """Length of a lap splice at the column's base."""


class Legs(Keys):
    longitudinal: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run along the bridge."""
    transverse: Annotated[Count, Field(ge=2, le=200)] = 2
    """The number of legs that run across the bridge."""


class Transverse(Keys):
    type: Literal["hoop", "spiral", "tie"]
    """Hoops or a spiral in a round section; ties or hoops in a rectangle."""
    size: BarSize
    """The bar size: "#8", No. 8, 15M or a diameter."""
    bundle: Annotated[Count, Field(le=4)] = 1
    """Bars in each hoop."""
    spacing: Length
    """The spacing or pitch, centre to centre, taken over the column's whole height."""
    steel: Name
    """The name of their steel, in `materials`."""
    legs: Legs = Field(default_factory=Legs)
    """Of a rectangular section: the legs that run in each direction."""
    lapped: Switch = False
    """Closed by laps or 90° hooks, so that they open when the cover spalls and confine nothing."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.spacing < self.bundle * self.size.diameter:
            raise Fault("the hoops overlap at this spacing", "widen the spacing, or check its unit", "spacing")
        return self


class Jacket(Keys):
    type: Literal["steel", "frp"]
    """A steel shell, or a wrap of fiber composite."""
    thickness: Length
    """The thickness of the shell, or of all the wrap's layers."""
    gap: Clearance = 2 * INCH
    """The gap between its end and the footing or cap."""
    steel: Name | None = None
    """The name of a shell's steel, in `materials`."""
    modulus: Stress | None = None
    """The elastic modulus of a wrap, in the hoop direction."""
    rupture_strain: Annotated[Number, Field(gt=0, le=0.05)] | None = None
    """The strain at which a wrap breaks."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        own, others = ("steel",), ("modulus", "rupture_strain")
        self.require(*(own if self.type == "steel" else others), why=f"a jacket of {self.type}")
        self.forbid(*(others if self.type == "steel" else own), why=f"a jacket of {self.type}")
        return self


class Prestress(Keys):
    count: Annotated[Count, Field(ge=4, le=limits.TENDONS)]
    """The number of tendons, evenly around the middle of the wall."""
    area: Area
    """The area of one tendon."""
    force: Force
    """The force in one tendon, after losses."""
    strength: Stress = 270 * KSI
    """The tensile strength of the tendons' steel."""

    @model_validator(mode="after")
    def _within_strength(self) -> Self:
        if self.force > 0.8 * self.strength * self.area:
            raise Fault("this force is over 80% of the tendon's strength", "check the area and the force", "force")
        return self


class Reinforced(Keys):
    """What every reinforced concrete section has."""

    concrete: Name
    """The name of its concrete, in `materials`."""
    cover: Clearance
    """Clear cover, to the transverse steel."""
    bars: Bars
    """The main bars."""
    transverse: Transverse | None = None
    """The hoops, spiral or ties. Without them the core is unconfined."""

    @property
    def outline(self) -> Outline:
        raise NotImplementedError

    @property
    def core_outline(self) -> Outline:
        """To the centreline of the transverse steel."""
        return self.outline.inset(self.cover + (self.transverse.size.diameter / 2 if self.transverse else 0.0))

    @property
    def bar_outline(self) -> Outline:
        hoop = self.transverse.size.diameter if self.transverse else 0.0
        return self.core_outline.inset((hoop + self.bars.size.diameter) / 2)

    def check_fit(self) -> Self:
        outline, count = self.outline, self.bars.count or 0
        if outline.least > 20:
            raise Fault(f"a size of {outline.least:.4g} m is not plausible", "check its unit")
        if self.bar_outline.least < outline.least / 3:
            raise Fault(
                "the cover and the steel leave no room for a core", "check the units of the size and the cover", "cover"
            )
        if count > (room := int(self.bar_outline.perimeter / self.bars.size.diameter)):
            cure = f"use fewer bars or a larger section: {room} would already touch"
            raise Fault(f"{count} bars do not fit in one ring", cure, "bars", "count")
        if not outline.round and count % 2:
            raise Fault("a rectangle takes an even number of bars", "add or remove one", "bars", "count")
        if ties := self.transverse:
            if outline.round and (ties.type == "tie" or ties.given("legs")):
                raise Fault("a round section has no ties or legs", "use 'hoop' or 'spiral'", "transverse")
            if not outline.round and ties.type == "spiral":
                raise Fault("a rectangle has no spiral", "use 'type: tie'", "transverse", "type")
        return self


class CircularSection(Reinforced):
    type: Literal["circular"]
    """A solid round section of reinforced concrete."""
    diameter: Length
    """The overall diameter."""
    jacket: Jacket | None = None
    """A retrofit jacket."""

    @property
    def outline(self) -> Outline:
        return Outline.circle(self.diameter)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class RectangularSection(Reinforced):
    type: Literal["rectangular"]
    """A solid rectangular column of reinforced concrete."""
    width: Length
    """The size across the bridge."""
    depth: Length
    """The size along the bridge."""

    @property
    def outline(self) -> Outline:
        return Outline(self.depth, self.width, False)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class WallSection(Reinforced):
    type: Literal["wall"]
    """A pier wall of reinforced concrete."""
    width: Length
    """The size across the bridge."""
    thickness: Length
    """The size along the bridge."""

    @property
    def outline(self) -> Outline:
        return Outline(self.thickness, self.width, False)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class Walled(Keys):
    """A round or rectangular section with a hole."""

    diameter: Length | None = None
    """The outer diameter of a round section."""
    width: Length | None = None
    """The outer size of a box, across the bridge."""
    depth: Length | None = None
    """The outer size of a box, along the bridge. Default: its width."""
    thickness: Length
    """The thickness of the wall."""

    @property
    def outline(self) -> Outline:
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


class HollowSection(Walled, Reinforced):
    type: Literal["hollow"]
    """A hollow section of reinforced concrete, round or a box."""
    prestress: Prestress | None = None
    """Tendons that run up the wall."""

    @model_validator(mode="after")
    def _bars_in_wall(self) -> Self:
        if self.bar_outline.least <= self.outline.least - 2 * self.thickness:
            raise Fault("the bars lie in the hole", "reduce the cover, or thicken the wall", "cover")
        return self.check_fit()


class TubeSection(Walled):
    type: Literal["steel-tube", "filled-tube"]
    """A steel tube, round or a box: empty, or filled with concrete."""
    steel: Name
    """The name of its structural steel, in `materials`."""
    concrete: Name | None = None
    """The name of the concrete that fills it, in `materials`."""
    panels: Annotated[Count, Field(le=20)] = 1
    """The number of panels into which stiffeners divide each plate of a box."""

    @model_validator(mode="after")
    def _filled(self) -> Self:
        (self.require if self.type == "filled-tube" else self.forbid)("concrete", why=f"a {self.type}")
        if self.diameter:
            self.forbid("panels", why="a round tube")
        return self


class ElasticSection(Keys):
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
    """The weight per length."""

    @property
    def outline(self) -> Outline:
        """The circle of its area, for drawings and for soil springs."""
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
