"""The keys that only code checks read: the sizes and strengths of the members along the load path."""

from typing import Annotated, Self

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
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH


class BarLayer(WatchedKeys):
    count: Annotated[Count, Field(le=500)]
    """The number of bars."""
    size: BarSize
    """The bar size: "#11", No. 11, 35M or a diameter."""

    @property
    def area(self) -> float:
        return self.count * self.size.area


class BarMat(WatchedKeys):
    size: BarSize
    """The bar size: "#8", No. 8, 25M or a diameter."""
    spacing: Length
    """The spacing, centre to centre."""

    @property
    def area_per_width(self) -> float:
        return self.size.area / self.spacing


class Stirrups(BarMat):
    legs: Annotated[Count, Field(le=40)] = 2
    """The number of upright legs in each set."""


class Member(WatchedKeys):
    concrete: Name | None = None
    """The name of its concrete. Default: that of the columns, or at an abutment of the deck."""
    steel: Name | None = None
    """The name of its reinforcing steel. Default: that of the columns' bars."""
    cover: Clearance = 3 * INCH
    """The clear cover to the main bars."""


class JointSteel(WatchedKeys):
    """In and around the joint over each column."""

    hoop_ratio: Annotated[Number, Field(ge=0, le=0.1)] | None = None
    """Volumetric ratio of the column's hoops within the joint."""
    vertical: Area | None = None
    """The area of the stirrups on each side of the column."""
    inside: Area | None = None
    """The area of the stirrups within the joint."""
    horizontal: Area | None = None
    """The area of the ties around the stirrups, on each side."""
    longitudinal: Area | None = None
    """The area added to the cap's top and bottom bars, each."""
    side_face: Area | None = None
    """The area of the cap's side-face bars."""
    j_bars: Area | None = None
    """The area of the J-dowels that hook over the top bars."""


class Cap(Member):
    depth: Clearance = 0.0
    """The depth below the soffit. 0 is a cap within the deck."""
    weight: ForceOrZero = 0.0
    """The weight of the whole cap, beyond what the deck's weight counts."""
    width: Length | None = None
    """The width, along the bridge."""
    length: Length | None = None
    """The length along the bent, which the deck loads. A short one makes knee joints. Default: the deck's width."""
    top_bars: BarLayer | None = None
    """The main bars in the top."""
    bottom_bars: BarLayer | None = None
    """The main bars in the bottom."""
    stirrups: Stirrups | None = None
    """The shear reinforcement."""
    joint: JointSteel = Field(default_factory=JointSteel)
    """The steel in and around the joint over each column."""

    @model_validator(mode="after")
    def _weighed(self) -> Self:
        if self.depth and not self.given("weight"):
            raise Fault("a cap below the soffit needs its weight", "add 'weight', or 0 if the deck's weight counts it")
        return self


class DeckStrength(WatchedKeys):
    """Of the deck's whole width at a bent."""

    hogging: Moment
    """The flexural strength with the top in tension."""
    sagging: Moment
    """The flexural strength with the soffit in tension."""
    secondary: SignedMoment = 0.0
    """The secondary moment of prestress, positive if it sags."""
    mild_steel: Moment | None = None
    """The lesser strength, either way, of the continuous mild steel alone."""


class FootingPiles(WatchedKeys):
    compression: Force
    """The resistance of one pile in compression."""
    tension: ForceOrZero
    """The resistance of one pile in tension."""
    rows: Annotated[Count, Field(le=limits.PILE_ROWS)] | None = None
    """The number of rows, counted along the bridge."""
    per_row: Annotated[Count, Field(le=limits.PILES_IN_ROW)] | None = None
    """The number of piles in each row."""
    spacing: Length | None = None
    """The spacing of the piles, centre to centre."""


class Footing(Member):
    """Under each column. What `foundation` says of its size is not said again."""

    length: Length | None = None
    """The size along the bridge."""
    width: Length | None = None
    """The size across the bridge."""
    thickness: Length | None = None
    """The thickness of the footing or pile cap."""
    bearing_capacity: Stress | None = None
    """The ultimate bearing pressure of the soil."""
    friction: Annotated[Number, Field(gt=0, le=1.5)] | None = None
    """The coefficient of friction on its underside."""
    bars: BarMat | None = None
    """The bottom mat, each way."""
    piles: FootingPiles | None = None
    """The piles under it."""


class ConnectionStrength(WatchedKeys):
    """The design strength of what ties the deck to a support, all bolts or dowels together."""

    longitudinal: Force | None = None
    """The strength along the bridge."""
    transverse: Force | None = None
    """The strength across the bridge."""
    uplift: Force | None = None
    """The strength of the hold-downs."""


class Resistance(WatchedKeys):
    """Of an abutment, across the bridge: what its shear keys protect."""

    piles: Force | None = None
    """The lateral resistance of all its piles. Left out on a spread footing."""
    wingwall: ForceOrZero = 0.0
    """The shear strength of one wingwall."""


class Fill(WatchedKeys):
    unit_weight: UnitWeight
    """The weight per volume of the fill."""
    friction_angle: Angle
    """The fill's angle of internal friction."""
    wall_friction: Angle = 0.0
    """The angle of friction between the fill and the wall."""

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if not (0.25 <= self.friction_angle <= 0.9 and 0 <= self.wall_friction <= self.friction_angle):
            raise Fault("these angles are not those of a fill", "give 15 to 50 degrees, and no more on the wall")
        if not 3e3 <= self.unit_weight <= 30e3:
            raise Fault("this is no fill's unit weight", "expected about 120 pcf (19 kN/m^3)", "unit_weight")
        return self


class StemWall(Member):
    """An abutment's wall: upright, a cantilever from its footing, with level fill."""

    height: Length
    """The height above the footing."""
    thickness: Length
    """The thickness at the base."""
    bars: BarMat
    """The upright bars in the face against the fill."""
    fill: Fill
    """The soil that it retains."""
    kh: Annotated[Number, Field(gt=0, le=1.5)] | None = None
    """The horizontal seismic coefficient. Default: each code's own, from the ground's peak acceleration."""
    can_move: Switch = False
    """The wall is free to slide or tilt by 1 to 2 in, and the owner accepts that. The US codes then halve kh."""


class Rubber(WatchedKeys):
    """Of a round bearing."""

    diameter: Length
    """The bonded diameter."""
    layers: Annotated[Count, Field(le=200)]
    """The number of rubber layers."""
    layer_thickness: Length
    """The thickness of one layer."""
    shear_modulus: Stress
    """The shear modulus of the rubber."""


class Rating(WatchedKeys):
    """What one isolator was tested to."""

    axial: Force | None = None
    """The vertical load that it carried undeformed."""
    displaced_axial: Force | None = None
    """The vertical load that it carried when displaced."""
    displaced_at: Length | None = None
    """The displacement at which it carried `displaced_axial`."""
    rotation: Angle | None = None
    """The rotation that it can take."""


class Service(WatchedKeys):
    """On one isolator."""

    live_load: ForceOrZero | None = None
    """The vertical live load."""
    lateral: Force | None = None
    """The lateral force from wind or braking."""
    rotation: Angle | None = None
    """The rotation under dead and live load."""
