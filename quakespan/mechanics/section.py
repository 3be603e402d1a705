"""A column's cross-section, with its materials resolved. `section_builders` makes them from the description."""

from dataclasses import dataclass

from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.outline import Outline
from quakespan.mechanics.materials import Law, ManderConcrete, Steel


@dataclass(frozen=True)
class Region:
    name: str
    law: Law
    outer: Outline
    inner: Outline | None = None


@dataclass(frozen=True)
class Ring:
    """Bars or tendons, evenly around an outline."""

    name: str
    law: Law
    outline: Outline
    count: int
    area: float  # of one


@dataclass(frozen=True)
class Strains:
    """Where strain is watched, in compression (`core`) and in tension (`bars`), and the values that matter."""

    core: Outline
    bars: Outline
    core_limit: float
    bar_limit: float
    bar_yield: float
    face_yield: float  # stands in for first yield where a heavy load keeps the tension side elastic
    fracture: float
    names: tuple[str, str] = ("concrete", "steel")  # of the two limits


@dataclass(frozen=True)
class CrossSection:
    outline: Outline
    regions: tuple[Region, ...]
    rings: tuple[Ring, ...]
    strains: Strains
    modulus: float
    area: float
    inertias: tuple[float, float]  # gross, for sway along and across
    torsion_constant: float
    weight: float  # per length
    squash_load: float  # f'c Ag, or Fy As, with specified strengths
    overstrength: float  # λmo


@dataclass(frozen=True)
class Hoops:
    bar: Bar
    bundle: int
    spacing: float
    steel: Steel
    ratio: float  # ρs, by volume of the core
    legs: tuple[int, int] = (2, 2)
    lapped: bool = False

    @property
    def area(self) -> float:
        return self.bundle * self.bar.area


@dataclass(frozen=True)
class Casing:
    """A jacket."""

    thickness: float
    gap: float
    hoop_stress: float  # that may be counted in shear
    clamping: float  # its pressure at a hoop strain of 0.001


@dataclass(frozen=True)
class ConcreteSection(CrossSection):
    core_outline: Outline  # to the centreline of the transverse steel
    bar: Bar
    bar_count: int
    steel: Steel
    hoops: Hoops | None
    specified_strength: float
    cover: ManderConcrete
    core: ManderConcrete
    kind: str  # the description's type
    jacket: Casing | None = None
    splice: Strains | None = None  # the limits at a lap splice that is not clamped

    @property
    def diameter(self) -> float:
        """The least dimension."""
        return self.outline.least

    @property
    def steel_ratio(self) -> float:
        return self.bar_count * self.bar.area / self.area


@dataclass(frozen=True)
class SteelSection(CrossSection):
    thickness: float
    panels: int
    specified_yield: float
    steel_area: float
    filled: bool
    slenderness: float  # Rt or RF
    most_axial_ratio: float  # the range in which its strain limit holds
    most_column_slenderness: float
