"""The keys of `materials`: concrete, reinforcing steel, structural steel and timber."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.fields import (
    BY_TYPE,
    Keys,
    Number,
    Stress,
    UnitWeight,
    by_type,
)
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import FOOT, KIP, KSI, MPA, PSI


def _require_plausible(keys: Keys, ranges: dict[str, tuple[float, float]]) -> None:
    """Refuse a value outside its range, in MPa. Confusing psi, ksi and MPa puts a value far outside these."""
    for key, (low, high) in ranges.items():
        value = getattr(keys, key)
        if value is not None and not low <= value / MPA <= high:
            usual = f"{low:g} to {high:g} MPa ({low * MPA / KSI:.3g} to {high * MPA / KSI:.0f} ksi)"
            raise Fault(f"{value / MPA:.4g} MPa is not plausible", f"check the unit: expected {usual}", key)


class Concrete(Keys):
    """A concrete, with its specified and expected strengths."""

    type: Literal["concrete"]
    """Concrete, for columns, decks and members."""
    fc: Stress
    """The specified compressive strength."""
    fce: Stress | None = None
    """The expected compressive strength. Default: 1.3 fc."""
    Ec: Stress | None = None
    """The elastic modulus. Default: 57,000 √fce in psi, and less for lightweight concrete."""
    unit_weight: UnitWeight = 0.150 * KIP / FOOT**3
    """The unit weight, reinforcement included. Default: 150 pcf."""

    @property
    def expected_strength(self) -> float:
        """The expected compressive strength in Pa: `fce`, or its default."""
        return self.fce or 1.3 * self.fc

    @property
    def modulus(self) -> float:
        """The elastic modulus in Pa: `Ec`, or its default."""
        lightness = min(self.unit_weight / (0.145 * KIP / FOOT**3), 1.0) ** 1.5
        return self.Ec or float(57_000 * math.sqrt(self.expected_strength / PSI) * PSI * lightness)

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        _require_plausible(self, {"fc": (5, 200), "fce": (5, 260), "Ec": (5000, 70000)})
        if self.unit_weight > 60e3 or (self.Ec is None and self.unit_weight < 10e3):
            fix = "expected about 150 pcf (24 kN/m^3); for weightless columns give Ec as well"
            raise Fault("this unit weight is not that of concrete", fix, "unit_weight")
        return self


class Rebar(Keys):
    """A reinforcing steel, with its specified and expected strengths."""

    type: Literal["rebar"]
    """Reinforcing steel."""
    grade: Literal["A706", "A615"] | None = None
    """The ASTM specification of Grade 60 steel. With `fy` alone, A706's strains and overstrength are assumed."""
    fy: Stress | None = None
    """The specified yield strength. Default: 60 ksi."""
    fye: Stress | None = None
    """The expected yield strength. Default: 68 ksi for Grade 60, and otherwise 1.1 fy."""
    fue: Stress | None = None
    """The expected tensile strength. Default: 95/68 of fye."""
    ultimate_strain: Annotated[Number, Field(ge=0.02, le=0.3)] | None = None
    """The strain at fue, which is also the strain limit, with no reduction. Default: by grade and bar size."""

    @property
    def specified_yield(self) -> float:
        """The specified yield strength in Pa: `fy`, or its default."""
        return self.fy or 60 * KSI

    @property
    def expected_yield(self) -> float:
        """The expected yield strength in Pa: `fye`, or its default."""
        is_grade_60 = self.grade is not None and math.isclose(self.specified_yield, 60 * KSI, rel_tol=0.02)
        return self.fye or (68 * KSI if is_grade_60 else 1.1 * self.specified_yield)

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if self.grade is None and self.fy is None:
            raise Fault("the steel has no strength", "add 'grade: A706', 'grade: A615' or 'fy'")
        _require_plausible(self, {"fy": (150, 1500), "fye": (150, 1650), "fue": (150, 2400)})
        if self.fue is not None and self.fue < self.expected_yield:
            raise Fault("fue is below the expected yield strength", "raise fue or lower fye", "fue")
        return self


class StructuralSteel(Keys):
    """A structural steel, with its specified and expected yield strengths."""

    type: Literal["steel"]
    """Structural steel, for tubes, H piles and jackets."""
    fy: Stress
    """The specified yield strength."""
    fye: Stress | None = None
    """The expected yield strength. Default: 1.1 fy."""

    @property
    def expected_yield(self) -> float:
        """The expected yield strength in Pa: `fye`, or its default."""
        return self.fye or 1.1 * self.fy

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        _require_plausible(self, {"fy": (150, 1000), "fye": (150, 1100)})
        return self


class Timber(Keys):
    """A timber, with the strengths at which it breaks."""

    type: Literal["timber"]
    """Timber, for piles."""
    E: Stress
    """The elastic modulus along the grain."""
    fb: Stress
    """The bending stress at which it breaks in an earthquake, and not an allowable stress."""
    fv: Stress | None = None
    """The shear stress at which it splits. Without it, shear is not checked."""
    unit_weight: UnitWeight = 0.050 * KIP / FOOT**3
    """The unit weight. Default: 50 pcf."""

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        _require_plausible(self, {"E": (2000, 30000), "fb": (3, 150), "fv": (0.3, 20)})
        return self


Material = Annotated[
    Annotated[Concrete, Tag("<concrete>")]
    | Annotated[Rebar, Tag("<rebar>")]
    | Annotated[StructuralSteel, Tag("<steel>")]
    | Annotated[Timber, Tag("<timber>")],
    BY_TYPE,
    by_type(Concrete, Rebar, StructuralSteel, Timber),
]
