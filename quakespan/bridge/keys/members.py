"""The keys that code checks read: the sizes and strengths of caps, footings, walls, connections and isolators."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge.keys.bars import BarSize
from quakespan.bridge.keys.fields import (
    Angle,
    Area,
    Clearance,
    Count,
    Force,
    ForceOrZero,
    Length,
    Moment,
    Name,
    Number,
    SignedMoment,
    Stress,
    Switch,
    UnitWeight,
    WatchedKeys,
)
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH


class BarLayer(WatchedKeys):
    """A layer of equal reinforcing bars, given by their number."""

    count: Annotated[Count, Field(le=500)]
    """The number of bars."""
    size: BarSize
    """The bar size: "#11", No. 11, 35M or a diameter."""

    @property
    def area(self) -> float:
        """The total area of the bars, in m²."""
        return self.count * self.size.area


class BarMat(WatchedKeys):
    """Evenly spaced reinforcing bars, given by their size and spacing."""

    size: BarSize
    """The bar size: "#8", No. 8, 25M or a diameter."""
    spacing: Length
    """The spacing of the bars, centre to centre."""

    @property
    def area_per_width(self) -> float:
        """The area of steel per width, in m²/m."""
        return self.size.area / self.spacing


class Stirrups(BarMat):
    """The stirrups of a cap beam."""

    legs: Annotated[Count, Field(le=40)] = 2
    """The number of vertical legs in each set. Default: 2."""


class Member(WatchedKeys):
    """The materials and cover of a reinforced concrete cap, footing or wall."""

    concrete: Name | None = None
    """The name of its concrete, in `materials`. Default: that of the columns, or at an abutment that of the deck."""
    steel: Name | None = None
    """The name of its reinforcing steel, in `materials`. Default: that of the columns' bars."""
    cover: Clearance = 3 * INCH
    """The clear cover to the main bars. Default: 3 in."""


class JointSteel(WatchedKeys):
    """The reinforcement in and around the joint between each column and the cap."""

    hoop_ratio: Annotated[Number, Field(ge=0, le=0.1)] | None = None
    """The volumetric ratio of the column's hoops within the joint."""
    vertical: Area | None = None
    """The area of the vertical stirrups on each side of the column."""
    inside: Area | None = None
    """The area of the vertical stirrups within the joint."""
    horizontal: Area | None = None
    """The area of the horizontal ties around the stirrups, on each side of the column."""
    longitudinal: Area | None = None
    """The area of steel that is added to the cap's top bars, and again to its bottom bars."""
    side_face: Area | None = None
    """The area of the cap's side-face bars."""
    j_bars: Area | None = None
    """The area of the J-dowels that hook over the top bars."""


class Cap(Member):
    """A bent's cap beam."""

    depth: Clearance = 0.0
    """The depth of the cap below the deck's soffit. Default: 0, an integral cap within the deck."""
    weight: ForceOrZero = 0.0
    """The weight of the whole cap, beyond what the deck's weight includes. Default: 0."""
    width: Length | None = None
    """The width of the cap, in the longitudinal direction."""
    length: Length | None = None
    """The length along the bent, which the deck loads. A short cap makes knee joints. Default: the deck's width."""
    stiffness: Literal["rigid", "cracked", "gross"] = "rigid"
    """How the model takes the cap: `rigid`, or as a `cracked` (0.5 I, 0.2 J) or `gross` beam. Default: `rigid`."""
    top_bars: BarLayer | None = None
    """The main bars in the top of the cap."""
    bottom_bars: BarLayer | None = None
    """The main bars in the bottom of the cap."""
    side_bars: BarLayer | None = None
    """The bars in each side face, which resist an outrigger's or a C-bent's twist and its bending in plan."""
    stirrups: Stirrups | None = None
    """The shear reinforcement. The outer legs are taken as closed, and resist torsion."""
    joint: JointSteel = Field(default_factory=JointSteel)
    """The reinforcement in and around the joint over each column."""

    @model_validator(mode="after")
    def _weighed(self) -> Self:
        if self.depth and not self.given("weight"):
            raise Fault("a cap below the soffit needs its weight", "add 'weight', or 0 if the deck's weight counts it")
        if self.stiffness != "rigid":
            self.require("width", why=f"a {self.stiffness} cap")
        return self


class DeckStrength(WatchedKeys):
    """The flexural strength of the deck's whole width, at a bent."""

    hogging: Moment
    """The flexural strength with the top in tension."""
    sagging: Moment
    """The flexural strength with the soffit in tension."""
    secondary: SignedMoment = 0.0
    """The secondary moment of prestress, positive if sagging. Default: 0."""
    mild_steel: Moment | None = None
    """The flexural strength from the continuous mild steel alone: the lesser of hogging and sagging."""


class ConnectionStrength(WatchedKeys):
    """The design strength of what ties the deck to a support, all bolts or dowels together."""

    longitudinal: Force | None = None
    """The strength in the longitudinal direction."""
    transverse: Force | None = None
    """The strength in the transverse direction."""
    uplift: Force | None = None
    """The strength of the hold-downs against uplift."""


class Resistance(WatchedKeys):
    """The transverse resistance of an abutment, which its shear keys protect by failing first."""

    piles: Force | None = None
    """The lateral resistance of all the abutment's piles. Leave it out for a spread footing."""
    wingwall: ForceOrZero = 0.0
    """The shear strength of one wingwall. Default: 0."""


class Fill(WatchedKeys):
    """The backfill that an abutment's stem wall retains."""

    unit_weight: UnitWeight
    """The unit weight of the fill."""
    friction_angle: Angle
    """The fill's angle of internal friction."""
    wall_friction: Angle = 0.0
    """The angle of friction between the fill and the wall. Default: 0."""

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if not (0.25 <= self.friction_angle <= 0.9 and 0 <= self.wall_friction <= self.friction_angle):
            raise Fault("these angles are not those of a fill", "give 15 to 50 degrees, and no more on the wall")
        if not 3e3 <= self.unit_weight <= 30e3:
            raise Fault("this unit weight is not that of a fill", "expected about 120 pcf (19 kN/m^3)", "unit_weight")
        return self


class StemWall(Member):
    """An abutment's stem wall: a vertical cantilever from its footing, which retains level fill."""

    height: Length
    """The height of the wall above its footing."""
    thickness: Length
    """The thickness of the wall at its base."""
    bars: BarMat
    """The vertical bars in the face against the fill."""
    fill: Fill
    """The soil that the wall retains."""
    kh: Annotated[Number, Field(gt=0, le=1.5)] | None = None
    """The horizontal seismic coefficient. Default: each code's own, from the peak ground acceleration."""
    can_move: Switch = False
    """Whether the wall is free to slide or tilt by 1 to 2 in, and the owner accepts that.

    The US codes then halve kh. Default: false.
    """


class Rubber(WatchedKeys):
    """The rubber layers of a round lead-rubber bearing."""

    diameter: Length
    """The bonded diameter of the rubber."""
    layers: Annotated[Count, Field(le=200)]
    """The number of rubber layers."""
    layer_thickness: Length
    """The thickness of one layer."""
    shear_modulus: Stress
    """The shear modulus of the rubber."""


class Rating(WatchedKeys):
    """The loads and rotation to which one isolator was tested."""

    axial: Force | None = None
    """The vertical load that the isolator carried with no lateral displacement."""
    displaced_axial: Force | None = None
    """The vertical load that it carried at the lateral displacement `displaced_at`."""
    displaced_at: Length | None = None
    """The lateral displacement at which it carried `displaced_axial`."""
    rotation: Angle | None = None
    """The rotation capacity of the isolator."""


class Service(WatchedKeys):
    """The service loads on one isolator."""

    live_load: ForceOrZero | None = None
    """The vertical live load."""
    lateral: Force | None = None
    """The lateral force from wind or braking."""
    rotation: Angle | None = None
    """The rotation under dead and live load."""
