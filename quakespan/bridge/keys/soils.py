"""The keys of `soils`, and of a support's `foundation` and `embankment`."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Tag, model_validator

from quakespan.bridge.keys.fields import (
    Angle,
    Clearance,
    Count,
    Coupling,
    Keys,
    Length,
    Name,
    Number,
    RotationalStiffness,
    SignedLength,
    Speed,
    Stiffness,
    Stress,
    UnitWeight,
    branch,
    by_type,
)
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault

Percent = Annotated[Number, Field(ge=0, le=100)]


class Layer(Keys):
    type: Literal["sand", "clay", "stiff-clay", "linear"]
    """The kind of soil, which picks its p-y curve."""
    thickness: Length
    """The thickness of the layer."""
    unit_weight: UnitWeight
    """The total weight per volume, not the buoyant one."""
    friction_angle: Angle | None = None
    """Of sand: the angle of internal friction."""
    subgrade: UnitWeight | None = None
    """Of sand: k, by which its stiffness grows with depth. Default: from the friction angle."""
    su: Stress | None = None
    """Of clay: the undrained shear strength."""
    e50: Annotated[Number, Field(ge=0.001, le=0.1)] | None = None
    """Of clay: the strain at half its strength. Default: 0.01, or 0.005 for stiff clay."""
    modulus: Stress | None = None
    """Of a linear layer: force per length of pile, per displacement."""
    shear_modulus: Stress | None = None
    """The shear modulus at the strain of the earthquake, for footings."""
    shear_wave_velocity: Speed | None = None
    """The shear wave velocity, in place of the shear modulus, which is then half that at small strain."""
    poisson: Annotated[Number, Field(ge=0, le=0.5)] = 0.35
    """Poisson's ratio, for footings."""
    spt: Annotated[Number, Field(ge=0, le=100)] | None = None
    """Of sand: the blow count N60, for liquefaction."""
    fines: Percent = 0.0
    """Of sand: the fines content in percent, for liquefaction."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        kinds = {"sand": ("friction_angle", "subgrade", "spt", "fines"), "clay": ("su", "e50"), "linear": ("modulus",)}
        own = kinds.pop(self.type.removeprefix("stiff-"))
        self.require(own[0], why=f"a {self.type} layer")
        self.forbid(*(key for keys in kinds.values() for key in keys), why=f"a {self.type} layer")
        if not 11e3 <= self.unit_weight <= 30e3:
            raise Fault("this is no soil's total unit weight", "expected about 120 pcf (19 kN/m^3)", "unit_weight")
        if self.friction_angle is not None and not 20 <= math.degrees(self.friction_angle) <= 45.01:
            raise Fault("the curves for sand hold from 20 to 45 degrees", "check the angle", "friction_angle")
        return self


class Spreading(Keys):
    """Lateral spreading: its displacement, or what Youd's regression needs to estimate that."""

    displacement: SignedLength | None = None
    """The displacement of the ground surface, positive towards the bridge's end."""
    distance: Length | None = None
    """The distance to the earthquake's source."""
    free_face: Annotated[Number, Field(ge=0.01, le=0.2)] | None = None
    """The bank's height over the distance to its toe."""
    slope: Annotated[Number, Field(ge=0.001, le=0.06)] | None = None
    """The slope of the ground, as rise over run, where there is no free face."""
    grain_size: Length | None = None
    """D50 of the liquefied sand."""
    towards: Literal["start", "end"] = "end"
    """The end of the bridge towards which the ground moves."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.displacement is not None:
            self.forbid("distance", "free_face", "slope", "grain_size", "towards", why="a given displacement")
        else:
            self.require(
                "distance", "grain_size", *(() if self.free_face else ("slope",)), why="an estimate of spreading"
            )
        return self


class Soil(Keys):
    layers: Annotated[list[Layer], Field(min_length=1, max_length=limits.SOIL_LAYERS)]
    """The layers, from the ground surface down."""
    water_table: Clearance | None = None
    """The depth of the water table. Default: below the profile."""
    loading: Literal["cyclic", "static"] = "cyclic"
    """Which form of the p-y curves is used."""
    spreading: Spreading | None = None
    """Lateral spreading of the ground once it liquefies."""

    @property
    def depth(self) -> float:
        return sum(layer.thickness for layer in self.layers)


class Rocking(Keys):
    longitudinal: RotationalStiffness | None = None
    """The rotational stiffness against sway along the bridge."""
    transverse: RotationalStiffness | None = None
    """The rotational stiffness against sway across the bridge."""


class Couplings(Keys):
    longitudinal: Coupling = 0.0
    """The force per rotation, in sway along the bridge."""
    transverse: Coupling = 0.0
    """The force per rotation, in sway across the bridge."""


class SpringFoundation(Keys):
    """Under one column, or a whole abutment. What is left out is rigid."""

    type: Literal["springs"]
    """Linear springs of given stiffness."""
    longitudinal: Stiffness | None = None
    """The stiffness along the bridge."""
    transverse: Stiffness | None = None
    """The stiffness across the bridge."""
    vertical: Stiffness | None = None
    """The vertical stiffness."""
    rocking: Rocking = Field(default_factory=Rocking)
    """The rotational stiffnesses against overturning."""
    torsion: RotationalStiffness | None = None
    """The rotational stiffness about the vertical."""
    coupling: Couplings = Field(default_factory=Couplings)
    """The coupling between sway and rocking, as of soil that acts below the base."""

    @model_validator(mode="after")
    def _positive_definite(self) -> Self:
        for key in ("longitudinal", "transverse"):
            sway, rocking, coupling = getattr(self, key), getattr(self.rocking, key), getattr(self.coupling, key)
            if coupling and not (sway and rocking and coupling**2 < sway * rocking):
                cure = "give the sway and rocking stiffness too; their product must exceed its square"
                raise Fault("this coupling makes no stable foundation", cure, "coupling", key)
        return self


class SpreadFooting(Keys):
    type: Literal["spread"]
    """A spread footing on soil."""
    soil: Name
    """The name of its soil, in `soils`."""
    length: Length
    """The size along the bridge."""
    width: Length
    """The size across the bridge."""
    thickness: Length
    """The thickness of the footing."""
    depth: Clearance | None = None
    """The depth from the ground surface to its underside. Default: its thickness."""
    bearing_capacity: Stress | None = None
    """The ultimate bearing pressure. Default: unlimited."""
    count: Annotated[Count, Field(le=50)] = 1
    """The number of such footings under an abutment."""


class Shaft(Keys):
    """Each column goes on below the ground, as a drilled shaft or the pile of a pile bent."""

    type: Literal["shaft"]
    """A drilled shaft or a pile under each column."""
    soil: Name
    """The name of its soil, in `soils`."""
    length: Length
    """The length below the ground."""
    section: Name | None = None
    """The name of its section. Default: the column's."""
    tip: Literal["soil", "pinned"] = "soil"
    """`pinned` for a pile that ends on rock."""


class PileGroup(Keys):
    type: Literal["piles"]
    """A group of piles under a rigid cap."""
    soil: Name
    """The name of its soil, in `soils`."""
    section: Name
    """The name of one pile's section, in `sections`."""
    length: Length
    """The length of the piles."""
    rows: Annotated[Count, Field(le=limits.PILE_ROWS)]
    """The number of rows, counted along the bridge."""
    per_row: Annotated[Count, Field(le=limits.PILES_IN_ROW)]
    """The number of piles in each row."""
    spacing: Length
    """The spacing of the piles, centre to centre, both ways."""
    head: Literal["fixed", "pinned"] = "fixed"
    """How each pile joins the cap."""
    tip: Literal["soil", "pinned"] = "soil"
    """`pinned` for piles that end on rock."""


class Embankment(Keys):
    height: Length
    """The height of the fill."""
    width: Length
    """The width at its crest."""
    slope: Annotated[Number, Field(ge=0.5, le=6)] = 2.0
    """The slope of its sides, horizontal over vertical."""
    shear_modulus: Stress
    """The fill's shear modulus at the strain of the earthquake."""
    unit_weight: UnitWeight
    """The fill's weight per volume."""
    length: Length | None = None
    """The length that moves with the bridge. Default: 0.7 √(width × height / slope)."""


_check_type = by_type(SpringFoundation, SpreadFooting, Shaft, PileGroup).func


def _word_or_typed(value: Any) -> Any:
    return _check_type(value) if isinstance(value, Mapping) else value  # type: ignore[call-arg]


Foundation = Annotated[
    Annotated[Literal["fixed", "pinned"], Tag("<word>")]
    | Annotated[SpringFoundation, Tag("<springs>")]
    | Annotated[SpreadFooting, Tag("<spread>")]
    | Annotated[Shaft, Tag("<shaft>")]
    | Annotated[PileGroup, Tag("<piles>")],
    branch(lambda value: str(value["type"]) if isinstance(value, Mapping) else "word"),
    BeforeValidator(_word_or_typed),
]
