"""The keys of `soils`, and of a support's `foundation` and `embankment`."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Tag, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.fields import (
    Angle,
    Clearance,
    Count,
    Coupling,
    FileName,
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
from quakespan.bridge.keys.piles import PileGroup as PileGroup
from quakespan.bridge.keys.py_curves import MOST_CURVES, PyCurve
from quakespan.inputs.errors import Fault

Percent = Annotated[Number, Field(ge=0, le=100)]


class Layer(Keys):
    """One layer of a soil profile."""

    type: Literal["sand", "clay", "stiff-clay", "rock", "linear"]
    """The kind of soil, which selects its p-y curve."""
    thickness: Length
    """The thickness of the layer."""
    unit_weight: UnitWeight
    """The total unit weight, not the buoyant one."""
    friction_angle: Angle | None = None
    """The angle of internal friction of sand."""
    subgrade: UnitWeight | None = None
    """The modulus of subgrade reaction k of sand, by which stiffness grows with depth.

    Default: from the friction angle.
    """
    su: Stress | None = None
    """The undrained shear strength of clay."""
    e50: Annotated[Number, Field(ge=0.001, le=0.1)] | None = None
    """The strain of clay at half its strength. Default: 0.01, or 0.005 for stiff clay."""
    modulus: Stress | None = None
    """The initial modulus of a rock mass; or a `linear` layer's force per length of pile, per unit of displacement."""
    qu: Stress | None = None
    """The unconfined compressive strength of rock."""
    rqd: Percent = 100.0
    """The rock quality designation in percent. Default: 100, which gives the weakest p-y curve."""
    krm: Annotated[Number, Field(ge=0.00005, le=0.0005)] = 0.0005
    """The deflection, in diameters, at which rock gives half its resistance. Default: 0.0005, the softest."""
    shear_modulus: Stress | None = None
    """The shear modulus at the strain of the earthquake, for footings. Default for rock: from its `modulus`."""
    shear_wave_velocity: Speed | None = None
    """The shear wave velocity, in place of `shear_modulus`, which is then half the small-strain modulus."""
    poisson: Annotated[Number, Field(ge=0, le=0.5)] = 0.35
    """Poisson's ratio, for footings. Default: 0.35."""
    spt: Annotated[Number, Field(ge=0, le=100)] | None = None
    """The SPT blow count N60 of sand, for liquefaction."""
    fines: Percent = 0.0
    """The fines content of sand in percent, for liquefaction. Default: 0."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        kinds = {"sand": ("friction_angle", "subgrade", "spt", "fines"), "clay": ("su", "e50"), "linear": ("modulus",)}
        kinds["rock"] = ("qu", "modulus", "rqd", "krm")
        own = kinds[self.type.removeprefix("stiff-")]
        self.require(*own[: 2 if self.type == "rock" else 1], why=f"a {self.type} layer")
        self.forbid(*(key for keys in kinds.values() for key in keys if key not in own), why=f"a {self.type} layer")
        if not 11e3 <= self.unit_weight <= 30e3:
            raise Fault(
                "this is not plausible as a soil's total unit weight",
                "expected about 120 pcf (19 kN/m^3)",
                "unit_weight",
            )
        if self.friction_angle is not None and not 20 <= math.degrees(self.friction_angle) <= 45.01:
            raise Fault("the curves for sand hold from 20 to 45 degrees", "check the angle", "friction_angle")
        return self


class Spreading(Keys):
    """Lateral spreading: its displacement, or what Youd's regression needs to estimate that."""

    displacement: SignedLength | None = None
    """The displacement of the ground surface, positive towards the bridge's end."""
    distance: Length | None = None
    """The distance to the earthquake's source, for the regression."""
    free_face: Annotated[Number, Field(ge=0.01, le=0.2)] | None = None
    """The free-face ratio: the bank's height divided by the distance to its toe."""
    slope: Annotated[Number, Field(ge=0.001, le=0.06)] | None = None
    """The slope of the ground, as rise over run, where there is no free face."""
    grain_size: Length | None = None
    """The mean grain size D50 of the liquefied sand."""
    towards: Literal["start", "end"] = "end"
    """The end of the bridge towards which the ground moves. Default: `end`."""

    @model_validator(mode="after")
    def _given_or_estimated(self) -> Self:
        if self.displacement is not None:
            self.forbid("distance", "free_face", "slope", "grain_size", "towards", why="a given displacement")
        else:
            needed = ["distance", "grain_size"]
            if not self.free_face:
                needed.append("slope")
            self.require(*needed, why="an estimate of spreading")
        return self


class Soil(Keys):
    """A soil profile: its layers and its water table."""

    layers: Annotated[list[Layer], Field(min_length=1, max_length=limits.SOIL_LAYERS)]
    """The layers, from the ground surface down."""
    water_table: Clearance | None = None
    """The depth of the water table. Default: below the profile."""
    loading: Literal["cyclic", "static"] = "cyclic"
    """The form of the p-y curves. Default: `cyclic`."""
    spreading: Spreading | None = None
    """Lateral spreading of the ground once it liquefies."""
    p_y: (
        Annotated[
            Annotated[FileName, Tag("<file>")]
            | Annotated[list[PyCurve], Field(min_length=2, max_length=MOST_CURVES), Tag("<curves>")],
            branch(lambda value: "file" if isinstance(value, str) else "curves"),
        ]
        | None
    ) = None
    """The p-y curves of the geotechnical report, from the surface down: a list, or a table's file name.

    Between their first and last depth they replace the layers' own p-y curves.
    """

    @model_validator(mode="after")
    def _curves_go_down(self) -> Self:
        curves = self.curves
        for index in range(1, len(curves)):
            if curves[index].depth <= curves[index - 1].depth:
                fix = "list the curves from the surface down, each at its own depth"
                raise Fault("this depth is out of order", fix, "p_y", index, "depth")
        if curves and not any(curve.p[-1] for curve in curves):
            raise Fault("these curves have no resistance", "check their values", "p_y")
        return self

    @property
    def curves(self) -> list[PyCurve]:
        """The tabulated p-y curves, if any. The loader has read those of a file."""
        return self.p_y if isinstance(self.p_y, list) else []

    @property
    def depth(self) -> float:
        """The total depth of the layers, in m."""
        return sum(layer.thickness for layer in self.layers)


class Rocking(Keys):
    """The rotational stiffnesses of a foundation against overturning."""

    longitudinal: RotationalStiffness | None = None
    """The rotational stiffness against longitudinal sway. Default: rigid."""
    transverse: RotationalStiffness | None = None
    """The rotational stiffness against transverse sway. Default: rigid."""


class Couplings(Keys):
    """The coupling between a foundation's sway and its rocking, in each direction."""

    longitudinal: Coupling = 0.0
    """The horizontal force per rotation, in longitudinal sway. Default: 0."""
    transverse: Coupling = 0.0
    """The horizontal force per rotation, in transverse sway. Default: 0."""


class SpringFoundation(Keys):
    """A foundation of linear springs, under one column or a whole abutment."""

    type: Literal["springs"]
    """Linear springs of given stiffness."""
    longitudinal: Stiffness | None = None
    """The longitudinal stiffness. Default: rigid."""
    transverse: Stiffness | None = None
    """The transverse stiffness. Default: rigid."""
    vertical: Stiffness | None = None
    """The vertical stiffness. Default: rigid."""
    rocking: Rocking = Field(default_factory=Rocking)
    """The rotational stiffnesses against overturning."""
    torsion: RotationalStiffness | None = None
    """The rotational stiffness about the vertical axis. Default: rigid."""
    coupling: Couplings = Field(default_factory=Couplings)
    """The coupling between sway and rocking, which arises where the soil resists below the column's base."""

    @model_validator(mode="after")
    def _positive_definite(self) -> Self:
        for key in ("longitudinal", "transverse"):
            sway, rocking, coupling = getattr(self, key), getattr(self.rocking, key), getattr(self.coupling, key)
            if coupling and not (sway and rocking and coupling**2 < sway * rocking):
                fix = "give the sway and rocking stiffness too; their product must exceed its square"
                raise Fault("this coupling makes no stable foundation", fix, "coupling", key)
        return self


class SpreadFooting(Keys):
    """A spread footing, under one column or an abutment."""

    type: Literal["spread"]
    """A spread footing on soil."""
    soil: Name
    """The name of its soil, in `soils`."""
    length: Length
    """The longitudinal dimension of the footing."""
    width: Length
    """The transverse dimension of the footing."""
    thickness: Length
    """The thickness of the footing."""
    depth: Clearance | None = None
    """The depth from the ground surface to its underside. Default: its thickness."""
    bearing_capacity: Stress | None = None
    """The ultimate bearing pressure. Default: unlimited."""
    count: Annotated[Count, Field(le=50)] = 1
    """The number of such footings under an abutment. Default: 1."""
    scour: Clearance = 0.0
    """The depth of scour below the ground surface. The bridge is run with and without it. Default: 0."""

    @property
    def base_depth(self) -> float:
        """The depth of its underside below the ground surface before any scour, in m."""
        return self.thickness if self.depth is None else self.depth


class Shaft(Keys):
    """A column's continuation below the ground: a drilled shaft, or the pile of a pile bent."""

    type: Literal["shaft"]
    """A drilled shaft or a pile under each column."""
    soil: Name
    """The name of its soil, in `soils`."""
    length: Length
    """The length below the ground."""
    section: Name | None = None
    """The name of its section, in `sections`. Default: the column's."""
    tip: Literal["soil", "pinned"] = "soil"
    """The support at the tip: `pinned` for a pile that ends on rock. Default: `soil`."""
    scour: Clearance = 0.0
    """The depth of scour below the ground surface. The bridge is run with and without it. Default: 0."""


class Embankment(Keys):
    """The approach embankment behind an abutment."""

    height: Length
    """The height of the fill."""
    width: Length
    """The width of the embankment at its crest."""
    slope: Annotated[Number, Field(ge=0.5, le=6)] = 2.0
    """The slope of its sides, horizontal over vertical. Default: 2."""
    shear_modulus: Stress | None = None
    """The fill's shear modulus at the strain of the earthquake. Give this or `small_strain_modulus`."""
    small_strain_modulus: Stress | None = None
    """The fill's shear modulus at small strains. The spectrum and each motion then soften it and set its damping."""
    damping: Annotated[Number, Field(ge=0, le=0.4)] | None = None
    """With `shear_modulus`, the fill's damping ratio in response histories. Default: that of the model."""
    unit_weight: UnitWeight
    """The unit weight of the fill."""
    length: Length | None = None
    """The length of embankment that moves with the bridge. Default: 0.7 √(width × height / slope)."""

    @property
    def modulus(self) -> float:
        """The shear modulus that the model takes: in the earthquake, or at small strains until that is known."""
        return self.shear_modulus or self.small_strain_modulus or 0.0

    @model_validator(mode="after")
    def _has_one_modulus(self) -> Self:
        if self.small_strain_modulus:
            self.forbid("shear_modulus", "damping", why="an embankment with a 'small_strain_modulus'")
        else:
            self.require("shear_modulus", why="an embankment with no 'small_strain_modulus'")
        return self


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
