"""The keys of `sections`: the cross-sections of columns and piles, with their reinforcement."""

import math
from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.fields import (
    WORD_OR_MAPPING,
    Area,
    Count,
    Inertia,
    Keys,
    Length,
    Name,
    PerLengthOrZero,
    Stress,
    branch,
    by_type,
)
from quakespan.bridge.keys.pile_sections import HPileSection, TimberPileSection
from quakespan.bridge.keys.polygon_section import PolygonSection
from quakespan.bridge.keys.reinforced import Reinforced as Reinforced
from quakespan.bridge.keys.reinforcement import Bars as Bars
from quakespan.bridge.keys.reinforcement import Jacket as Jacket
from quakespan.bridge.keys.reinforcement import Legs as Legs
from quakespan.bridge.keys.reinforcement import Prestress as Prestress
from quakespan.bridge.keys.reinforcement import Transverse as Transverse
from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import octagon, row_of_circles
from quakespan.inputs.errors import Fault


class Pretensioned(Reinforced):
    """The base of the solid sections that may be prestressed piles."""

    bars: Bars = Field(default_factory=Bars.none)
    """The longitudinal (main) bars. A prestressed pile may have none; any that it has lie just inside its strands."""
    prestress: Prestress | None = None
    """The strands of a prestressed pile."""

    @property
    def strands(self) -> Prestress | None:
        """The strands just inside the transverse steel."""
        return self.prestress

    @model_validator(mode="after")
    def _has_steel(self) -> Self:
        if self.bars.count == 0 and not self.prestress:
            raise Fault("the key 'bars' is missing", "add 'bars', or 'prestress' for a prestressed pile")
        return self


class Jacketed(Reinforced):
    """The base of the sections that may have a retrofit jacket."""

    jacket: Jacket | None = None
    """A retrofit jacket around the column."""

    @property
    def jacket_shape(self) -> str:
        """The shape of the jacket: `circular`, `elliptical` or `flat`."""
        assert self.jacket
        if self.outline.round:
            return "circular"
        return self.jacket.shape or ("elliptical" if self.jacket.type == "steel" else "flat")

    @model_validator(mode="after")
    def _jacket_suits(self) -> Self:
        if not (jacket := self.jacket):
            return self
        if self.outline.round and jacket.shape:
            raise Fault("a round column's jacket is round", "remove 'shape'", "jacket", "shape")
        if jacket.given("corner_radius") and (jacket.type, self.jacket_shape) != ("frp", "flat"):
            raise Fault("only a flat wrap has a corner radius", "remove it", "jacket", "corner_radius")
        if jacket.given("corner_radius") and jacket.corner_radius > self.outline.least / 4:
            raise Fault("this radius would cut into the core", "check its unit", "jacket", "corner_radius")
        return self


def _circular_cores(section: Reinforced) -> int:
    """Count the circular cores of a section whose hoops or spirals are circles: as given, or else 1 or 2."""
    ties, outline = section.transverse, section.outline
    if ties is None or ties.type == "tie":
        return 0
    return ties.cores or (1 if math.isclose(outline.longitudinal, outline.transverse) else 2)


class CircularSection(Pretensioned, Jacketed):
    """A solid circular section of reinforced concrete."""

    type: Literal["circular"]
    """A solid circular section of reinforced concrete."""
    diameter: Length
    """The overall diameter."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        return Outline.circle(self.diameter)

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class RectangularSection(Pretensioned, Jacketed):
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

    @property
    def circular_cores(self) -> int:
        """The number of circular cores: as given, 1 for a spiral in a square, and otherwise 0."""
        ties = self.transverse
        circular = ties and (ties.cores or (ties.type == "spiral" and math.isclose(self.width, self.depth)))
        return _circular_cores(self) if circular else 0

    _fits = model_validator(mode="after")(Reinforced.check_fit)


class OblongSection(Reinforced):
    """A solid section of reinforced concrete with two flat faces and two half-round ends."""

    type: Literal["oblong"]
    """An oblong column of reinforced concrete, with interlocking spirals or hoops, or with ties."""
    width: Length
    """The overall dimension in the bridge's transverse direction."""
    depth: Length
    """The overall dimension in the bridge's longitudinal direction. The smaller of the two is the ends' diameter."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        return row_of_circles(Outline(self.depth, self.width, False), 2, "oblong")

    @property
    def circular_cores(self) -> int:
        """The number of interlocking spirals or hoops, or 0 with ties."""
        return _circular_cores(self)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if math.isclose(self.width, self.depth, rel_tol=1e-3):
            raise Fault("an oblong of equal width and depth is a circle", "use 'type: circular'", "width")
        return self.check_fit()


class OctagonalSection(Pretensioned):
    """A solid octagon of reinforced concrete: a rectangle whose corners are cut at 45°."""

    type: Literal["octagonal"]
    """An octagonal column or pile of reinforced or prestressed concrete. Its hoops or spirals are circular."""
    width: Length
    """The dimension across its flats in the bridge's transverse direction."""
    depth: Length | None = None
    """The dimension across its flats in the bridge's longitudinal direction. Default: its width."""
    chamfer: Length | None = None
    """The length cut from each face at each corner. Default: a regular octagon's, 0.293 of the smaller dimension."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        depth = self.depth or self.width
        return octagon(depth, self.width, self.chamfer or min(depth, self.width) * (1 - math.sqrt(0.5)))

    @property
    def circular_cores(self) -> int:
        """The number of circular spirals or hoops, or 0 with ties."""
        return _circular_cores(self)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.chamfer and self.chamfer >= min(self.depth or self.width, self.width) / 2:
            raise Fault("the chamfers leave no flat face", "make it under half the smaller dimension", "chamfer")
        return self.check_fit()


class WallSection(Jacketed):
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

    @property
    def hole_outlines(self) -> tuple[Outline, ...]:
        """The boundary of the section's one hole."""
        return (self.outline.inset(self.thickness),)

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


class Inertias(Keys):
    """The two second moments of area of an elastic section."""

    longitudinal: Inertia
    """The one that resists sway in the bridge's longitudinal direction."""
    transverse: Inertia
    """The one that resists sway in the bridge's transverse direction."""


class ElasticSection(Keys):
    """A section that stays elastic, given by its properties."""

    type: Literal["elastic"]
    """A section that stays elastic, given by its properties."""
    E: Stress
    """The elastic modulus."""
    area: Area
    """The area of the cross-section."""
    inertia: Annotated[Annotated[Inertia, Tag("<word>")] | Annotated[Inertias, Tag("<mapping>")], WORD_OR_MAPPING]
    """The second moment of area, used as given: one for both axes, or one for each direction of sway."""
    j: Inertia
    """The torsion constant."""
    weight: PerLengthOrZero = 0.0
    """The weight per length. Default: 0."""

    @property
    def inertias(self) -> tuple[float, float]:
        """The second moments of area for longitudinal and for transverse sway."""
        if isinstance(self.inertia, Inertias):
            return self.inertia.longitudinal, self.inertia.transverse
        return self.inertia, self.inertia

    @property
    def outline(self) -> Outline:
        """What stands for its shape in drawings and for soil springs.

        It is the circle of its area, or the rectangle of its area and of the ratio of its two inertias.
        """
        longitudinal, transverse = self.inertias
        if longitudinal == transverse:
            return Outline.circle(math.sqrt(4 * self.area / math.pi))
        depth = math.sqrt(self.area * math.sqrt(longitudinal / transverse))
        return Outline(depth, self.area / depth, False)


def _section_tag(value: Mapping[str, object]) -> str:
    kind = str(value["type"])
    return "tube" if kind.endswith("-tube") else kind


Section = Annotated[
    Annotated[CircularSection, Tag("<circular>")]
    | Annotated[RectangularSection, Tag("<rectangular>")]
    | Annotated[OblongSection, Tag("<oblong>")]
    | Annotated[OctagonalSection, Tag("<octagonal>")]
    | Annotated[PolygonSection, Tag("<polygon>")]
    | Annotated[WallSection, Tag("<wall>")]
    | Annotated[HollowSection, Tag("<hollow>")]
    | Annotated[TubeSection, Tag("<tube>")]
    | Annotated[HPileSection, Tag("<h-pile>")]
    | Annotated[TimberPileSection, Tag("<timber>")]
    | Annotated[ElasticSection, Tag("<elastic>")],
    branch(_section_tag),
    by_type(
        CircularSection, RectangularSection, OblongSection, OctagonalSection, PolygonSection, WallSection,
        HollowSection, TubeSection, HPileSection, TimberPileSection, ElasticSection,
    ),
]  # fmt: skip
