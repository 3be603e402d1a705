"""A column's cross-section, with its materials resolved. `section_builders` makes them from the description."""

from dataclasses import dataclass

from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.outline import Outline
from quakespan.mechanics.materials import ManderConcrete, ReinforcingSteel, StressStrainLaw


@dataclass(frozen=True)
class SectionRegion:
    """An area of one material in a section, such as the core or the cover: inside `outer`, and outside `inner`."""

    name: str
    law: StressStrainLaw
    outer: Outline
    inner: Outline | None = None


@dataclass(frozen=True)
class BarRing:
    """Bars or tendons, spaced evenly around an outline."""

    name: str
    law: StressStrainLaw
    outline: Outline
    count: int
    area: float  # of one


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


@dataclass(frozen=True)
class Hoops:
    """A section's transverse reinforcement: hoops, a spiral or ties."""

    bar: Bar
    bundle: int  # the number of bars at each level
    spacing: float
    steel: ReinforcingSteel
    ratio: float  # ρs, by volume of the core
    legs: tuple[int, int] = (2, 2)  # the numbers that run longitudinally and transversely
    lapped: bool = False  # closed only by a lap in the cover, so that they confine nothing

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


@dataclass(frozen=True)
class ConcreteSection(CrossSection):
    """A reinforced concrete section."""

    core_outline: Outline  # to the centreline of the transverse steel
    bar: Bar  # the size of the longitudinal bars
    bar_count: int
    steel: ReinforcingSteel
    hoops: Hoops | None
    specified_strength: float  # f'c
    cover: ManderConcrete
    core: ManderConcrete
    kind: str  # the description's type
    jacket: JacketProperties | None = None
    splice: StrainCriteria | None = None  # the limits at a lap splice that is not clamped

    @property
    def diameter(self) -> float:
        """The diameter of a circle, or the least dimension of another shape."""
        return self.outline.least

    @property
    def steel_ratio(self) -> float:
        """The area of the longitudinal bars over the gross area."""
        return self.bar_count * self.bar.area / self.area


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
