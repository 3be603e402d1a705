"""A column's cross-section, with its materials resolved. `section_builders` makes them from the description."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal, Self

import numpy as np

from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.outline import Array, Outline, Point
from quakespan.mechanics.materials import ManderConcrete, ReinforcingSteel, StressStrainLaw
from quakespan.mechanics.unavailable import Unavailable


@dataclass(frozen=True)
class SectionRegion:
    """An area of one material in a section, such as the core or the cover: inside `outer`, and outside `inner`."""

    name: str
    law: StressStrainLaw
    outer: Outline
    inner: Outline | None = None
    holes: tuple[Outline, ...] = ()  # of a polygon

    @property
    def voids(self) -> tuple[Outline, ...]:
        """All that is taken out of `outer`."""
        return (self.inner, *self.holes) if self.inner else self.holes


@dataclass(frozen=True)
class BarRing:
    """Bars, bundles or tendons: spaced evenly around an outline, or else at `places`."""

    name: str
    law: StressStrainLaw
    outline: Outline
    count: int
    area: float  # of one bar or bundle
    places: tuple[Point, ...] = ()
    bundle: int = 1
    prestressed: bool = False

    def positions(self) -> Array:
        """Give the centre of each bar or bundle, as (longitudinal, transverse) rows."""
        return np.array(self.places) if self.places else self.outline.points(self.count)

    def distances(self, direction: Direction, sign: int = 1) -> Array:
        """Give each one's distance from the axis in a direction, or against it if `sign` is -1.

        A circular ring may be turned any way, so one of its bars is put at the extreme in tension.
        """
        if self.places:
            return sign * self.positions()[:, AXIS[direction]]
        return -self.positions()[:, 0 if self.outline.round else AXIS[direction]]


@dataclass(frozen=True)
class StrainCriteria:
    """The strains that mark a section's yield and its limits, and the outlines on which they are measured."""

    core: Outline  # where compression is measured
    bars: Outline  # where tension is measured
    core_limit: float
    bar_limit: float
    bar_yield: float
    face_yield: float  # in compression; it stands for first yield where a heavy load keeps the tension side elastic
    fracture: float  # the tensile strain at which the steel breaks
    names: tuple[str, str] = ("concrete", "steel")  # of the limits in compression and in tension


@dataclass(frozen=True)
class CrossSection:
    """What every nonlinear section has: its shape, its materials, its strain limits and its gross properties."""

    outline: Outline
    regions: tuple[SectionRegion, ...]
    rings: tuple[BarRing, ...]
    strains: StrainCriteria
    modulus: float
    area: float
    inertias: tuple[float, float]  # gross, for longitudinal and for transverse sway
    torsion_constant: float
    weight: float  # per length
    squash_load: float  # f'c Ag, or Fy As, with specified strengths
    overstrength: float  # λmo
    holes: tuple[Outline, ...] = field(default=(), kw_only=True)
    unsymmetric: tuple[Direction, ...] = field(default=(), kw_only=True)  # where the two senses of sway differ
    notes: tuple[str, ...] = field(default=(), kw_only=True)  # what its model assumes, for the report

    @property
    def conventional(self) -> bool:
        """Whether the rules for a circle or for a rectangle suit it."""
        return self.outline.shape in ("circle", "rectangle")

    @property
    def round(self) -> bool:
        """True for a circle and False for a rectangle. Any other section raises `Unavailable`."""
        if not self.conventional:
            raise Unavailable("this rule is built in only for circles, and for rectangles with ties")
        return self.outline.round

    def symmetric(self, direction: Direction) -> bool:
        """Tell whether it bends alike in both senses of sway in a direction."""
        return direction not in self.unsymmetric


@dataclass(frozen=True)
class Hoops:
    """A section's transverse reinforcement: hoops, a spiral or ties."""

    bar: Bar
    bundle: int  # the number of bars at each level
    spacing: float
    steel: ReinforcingSteel
    ratio: float  # ρs, by volume of the core
    leg_counts: tuple[float, float] = (2, 2)  # the numbers that run longitudinally and transversely
    lapped: bool = False  # closed only by a lap in the cover, so that they confine nothing
    form: Literal["circular", "interlocking", "ties"] = "circular"
    cores: int = 1  # the number of circles; ties have none
    diameter: float = 0.0  # D' of one circle, to the centreline of the steel
    core_spacing: float = 0.0  # between the centres of interlocking circles
    conventional: bool = True  # whether they are a circle's hoops or a rectangle's ties

    @property
    def legs(self) -> tuple[float, float]:
        """The `leg_counts` of a circle or of a rectangle with ties. Any other section raises `Unavailable`."""
        if not self.conventional:
            raise Unavailable("this rule is built in only for circles, and for rectangles with ties")
        return self.leg_counts

    def leg_count(self, direction: Direction) -> float:
        """Count the legs that run in a direction, in any section: two for each circle that stands side by side."""
        return self.leg_counts[AXIS[direction]]

    @property
    def area(self) -> float:
        """The area of one leg, with all the bars of its bundle."""
        return self.bundle * self.bar.area


@dataclass(frozen=True)
class JacketProperties:
    """A steel or fiber jacket around a column, as the checks need to know it."""

    thickness: float
    gap: float  # between its end and the footing or cap
    hoop_stress: float  # that may be counted in shear
    clamping: float  # its pressure at a hoop strain of 0.001
    shape: str = "circular"  # or `elliptical`, or `flat`


@dataclass(frozen=True)
class ConcreteSection(CrossSection):
    """A reinforced concrete section."""

    core_outline: Outline  # to the centreline of the transverse steel
    bar: Bar  # the largest of the longitudinal bars; the strand, if `strands_only`
    bar_count: int  # in all its rings
    steel: ReinforcingSteel  # of `bar`
    hoops: Hoops | None
    specified_strength: float  # f'c
    cover: ManderConcrete
    core: ManderConcrete
    kind: str  # the description's type
    jacket: JacketProperties | None = None  # only one that confines the concrete
    splice: StrainCriteria | None = None  # the limits at a lap splice that is not clamped
    any_jacket: JacketProperties | None = None  # also one that only adds shear strength
    bar_sizes: tuple[Bar, ...] = ()  # of each ring of bars
    interlocking_bars: int = 0  # in each overlap of interlocking cores; they are the last of `bar_sizes`
    single_ring: bool = True  # whether the steel is one ring of single bars, evenly spaced

    @property
    def conventional(self) -> bool:
        """Whether it is a circle, or a rectangle whose core is a rectangle."""
        return super().conventional and self.core_outline.shape == self.outline.shape

    @property
    def bar_rings(self) -> tuple[BarRing, ...]:
        """Its rings of mild steel bars."""
        return tuple(ring for ring in self.rings if not ring.prestressed)

    @property
    def tendon_rings(self) -> tuple[BarRing, ...]:
        """Its rings of strands or tendons."""
        return tuple(ring for ring in self.rings if ring.prestressed)

    @property
    def strands_only(self) -> bool:
        """Whether it is a prestressed pile with no mild bars. `bar`, `bar_count` and `steel` are then the strands'."""
        return not self.bar_rings

    @property
    def smallest_bar(self) -> Bar:
        """The smallest of the longitudinal bars."""
        return min(self.bar_sizes, key=lambda bar: bar.diameter, default=self.bar)

    @property
    def bundle(self) -> int:
        """The number of bars in its largest bundles."""
        return max(ring.bundle for ring in self.rings)

    @property
    def steel_area(self) -> float:
        """The area of all the longitudinal bars, or of the strands if there are no bars."""
        return sum(ring.count * ring.area for ring in self.bar_rings or self.rings)

    @property
    def core_area(self) -> float:
        """The area within the centreline of the transverse steel, less the holes."""
        return self.core_outline.area - sum(hole.area for hole in self.holes)

    def with_bar_law(self, law: StressStrainLaw) -> Self:
        """Copy the section with another stress-strain curve for all its mild bars."""
        return replace(self, rings=tuple(ring if ring.prestressed else replace(ring, law=law) for ring in self.rings))

    def shear_width(self, direction: Direction) -> float:
        """Give the web width bw for shear in a direction, less any holes.

        That of a circle or a rectangle is its breadth. That of any other shape is the least over the middle half of
        its depth.
        """
        outline = self.outline
        if outline.shape in ("circle", "rectangle"):
            return outline.breadth(direction) - sum(hole.breadth(direction) for hole in self.holes)
        edges = outline.reach(direction) - outline.depth(direction) * np.linspace(0.75, 0.25, 41)
        areas = outline.strip_areas(edges, direction) - sum(hole.strip_areas(edges, direction) for hole in self.holes)
        return float((areas / np.diff(edges)).min())

    def shear_depth(self, direction: Direction) -> float:
        """Give the effective depth d for shear in a direction, in the sense of sway that has the smaller.

        It reaches the outermost bars of a rectangle, and otherwise the centroid of those on the side in tension.
        """
        bars = self.strains.bars
        if bars.shape in ("circle", "rectangle"):
            return self.outline.reach(direction) + bars.depth(direction) / (math.pi if bars.round else 2)
        areas = np.concatenate([np.full(ring.count, ring.area) for ring in self.rings])
        depths = []
        for sign in (1, -1):
            beyond = -np.concatenate([ring.distances(direction, sign) for ring in self.rings])
            weights = areas * (1 + np.sign(np.round(beyond, 6)))  # a bar on the axis counts by half
            lever = float(weights @ beyond / weights.sum()) if weights.any() else float(beyond.max())
            depths.append(self.outline.reach(direction, sign) + lever)
        return min(depths)

    def hoop_shear_area(self, direction: Direction) -> float:
        """Give what the hoops' yield stress over their spacing multiplies to give Vs, at a crack of 45°.

        It is (π/2) n Asp D' for circular or interlocking cores (Handbook eq. 8.21), Av d for ties, and 0 with neither.
        """
        if (hoops := self.hoops) is None:
            return 0.0
        if hoops.form == "ties":
            return hoops.leg_count(direction) * hoops.area * self.shear_depth(direction)
        return math.pi / 2 * hoops.cores * hoops.area * hoops.diameter

    def jacket_shear_area(self, direction: Direction) -> float:
        """Give what a jacket's hoop stress multiplies to give its shear strength, at a crack of 45°.

        It is 2 t h for a flat jacket and (π/2) t h for a curved one, with h the column's own depth; 0 with no jacket.
        """
        if (jacket := self.any_jacket) is None:
            return 0.0
        return (2 if jacket.shape == "flat" else math.pi / 2) * jacket.thickness * self.outline.depth(direction)

    @property
    def diameter(self) -> float:
        """The diameter of a circle, or the least dimension of another shape."""
        return self.outline.least

    @property
    def steel_ratio(self) -> float:
        """The area of the longitudinal bars over the gross area."""
        return self.steel_area / self.area


@dataclass(frozen=True)
class SteelSection(CrossSection):
    """A round or rectangular steel tube, hollow or filled with concrete."""

    thickness: float
    panels: int  # into which stiffeners divide a flat wall
    specified_yield: float
    steel_area: float
    filled: bool
    slenderness: float  # of the wall: Rt if it is round, RF if it is flat
    max_axial_ratio: float  # the largest P/Py for which its strain limit holds
    max_column_slenderness: float  # the largest λ, likewise


@dataclass(frozen=True)
class HSection(CrossSection):
    """A steel H pile."""

    specified_yield: float
    flange_slenderness: float  # bf/(2 tf)
    web_slenderness: float  # its clear depth over its thickness
    shear_areas: tuple[float, float]  # by direction of sway: that of the web, or 5/6 of that of the flanges

    def shear_area(self, direction: Direction) -> float:
        """Give the area that carries shear in a direction."""
        return self.shear_areas[AXIS[direction]]


@dataclass(frozen=True)
class TimberSection(CrossSection):
    """A timber pile, round or sawn."""

    bending_strength: float
    shear_strength: float | None  # a stress
