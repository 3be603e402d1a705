"""The keys of `fragility`."""

from collections.abc import Iterator
from typing import Annotated, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from quakespan.bridge.keys.fields import Acceleration, FileName, Keys, Length, Number, Time
from quakespan.inputs.errors import Fault, KeyPath

STATES = ("slight", "moderate", "extensive", "complete")

Ratio = Annotated[Number, Field(gt=0, le=100)]
Strain = Annotated[Number, Field(gt=0, le=0.3)]
Dispersion = Annotated[Number, Field(ge=0, le=1)]


class Limits(Keys):
    """A state is reached when any one of its limits is."""

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not self.values:
            raise Fault("this state has no limit", f"give one of {', '.join(type(self).model_fields)}; or write null")
        return self

    @property
    def values(self) -> dict[str, float]:
        return {measure: value for measure, value in self if value is not None}


class ColumnLimits(Limits):
    yield_ratio: Ratio | None = None
    """Strain over that at first yield."""
    core_strain: Strain | None = None
    """The compressive strain of the core."""
    bar_strain: Strain | None = None
    """The tensile strain of the outermost bar."""
    limit_ratio: Ratio | None = None
    """Strain over the material's limit."""
    drift: Strain | None = None
    """The bent's displacement in plan, over the mean clear height of its columns."""


class BearingLimits(Limits):
    movement: Length | None = None
    """Movement across the bearings, in plan."""
    shear_strain: Annotated[Number, Field(gt=0, le=10)] | None = None
    """Movement over the thickness of the rubber."""
    capacity_ratio: Ratio | None = None
    """Movement over the bearings' `capacity`."""


class SeatLimits(Limits):
    opening: Length | None = None
    """Movement off the seat."""
    seat_ratio: Annotated[Number, Field(gt=0, le=1)] | None = None
    """Opening over the seat's length."""


class AbutmentLimits(Limits):
    passive: Length | None = None
    """Movement into the backfill, beyond any gap."""
    transverse: Length | None = None
    """Movement across the bridge, beyond any gap."""


Kind = TypeVar("Kind", bound=Limits)


class States(Keys, Generic[Kind]):
    """A state that is left out keeps its default, and null removes it."""

    slight: Kind | None = None
    """The limits of slight damage."""
    moderate: Kind | None = None
    """The limits of moderate damage."""
    extensive: Kind | None = None
    """The limits of extensive damage."""
    complete: Kind | None = None
    """The limits of complete damage, short of collapse."""


class ColumnStates(States[ColumnLimits]):
    pass


class BearingStates(States[BearingLimits]):
    pass


class SeatStates(States[SeatLimits]):
    pass


class AbutmentStates(States[AbutmentLimits]):
    pass


class DamageStates(Keys):
    columns: ColumnStates = Field(default_factory=ColumnStates)
    """The states of each bent's columns."""
    bearings: BearingStates = Field(default_factory=BearingStates)
    """The states of each line of bearings that move."""
    seats: SeatStates = Field(default_factory=SeatStates)
    """The states of each seat that the deck can leave."""
    abutments: AbutmentStates = Field(default_factory=AbutmentStates)
    """The states of each abutment that restrains the deck flexibly."""


class Sampling(Keys):
    """The dispersion of a lognormal factor on each kind of property. 0 leaves it as described."""

    concrete: Dispersion = 0.15
    """Of the strength of concrete."""
    steel: Dispersion = 0.08
    """Of the strength of steel."""
    gap: Dispersion = 0.25
    """Of the gaps at walls, keys and joints."""
    soil: Dispersion = 0.3
    """Of the strength and stiffness of soil and backfill, and of the springs that stand for them."""


class Stripe(Keys):
    level: Acceleration
    """The intensity, in g."""
    suite: FileName
    """The motions chosen for this level, in a file like that of `motions.suite`."""


class Fragility(Keys):
    method: Literal["ida", "stripes", "cloud"] = "ida"
    """Incremental dynamic, multiple-stripe or cloud analysis."""
    intensity: Literal["sa", "pga"] = "sa"
    """The geometric mean of the horizontal components; `sa` is 5% damped."""
    period: Time | None = None
    """Of `sa`. Default: the geometric mean of the main periods along and across the bridge."""
    levels: Annotated[list[Acceleration], Field(min_length=2, max_length=100)] | None = None
    """In g. Default: ten, from a tenth of the design spectrum to four times it."""
    stripes: Annotated[list[Stripe], Field(min_length=2, max_length=100)] | None = None
    """In place of `levels`, where each has motions of its own."""
    damage_states: DamageStates = Field(default_factory=DamageStates)
    """Limits in place of the default ones."""
    sampling: Sampling | None = None
    """Each motion then shakes its own sample of the bridge."""
    seed: Annotated[int, Field(strict=True, ge=0)] = 0
    """The seed of the samples and of the confidence bands."""
    not_converged: Literal["collapse", "survival"] = "collapse"
    """What a run that does not converge counts as. `survival` judges it by the peaks that it reached."""
    hazard: FileName | None = None
    """A CSV file of intensity in g and annual rate of exceedance."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.method != "stripes":
            self.forbid("stripes", *(["levels"] * (self.method == "cloud")), why=f"the method {self.method}")
        if self.stripes:
            self.forbid("levels", why="an analysis with 'stripes'")
        if self.intensity == "pga":
            self.forbid("period", why="the intensity pga")
        elif self.hazard and self.period is None:
            cure = "add the curve's 'period', or 'intensity: pga'"
            raise Fault("a hazard curve holds for one measure of intensity", cure, "hazard")
        if self.period and not 0.01 <= self.period <= 20:
            raise Fault("this period is out of range", "give one from 0.01 to 20 s", "period")
        levels = self.levels or [stripe.level for stripe in self.stripes or ()]
        if len(set(levels)) < len(levels):
            raise Fault("a level is given twice", "give each once", "levels" if self.levels else "stripes")
        return self

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        """Each key that holds a path, with the path."""
        if self.hazard:
            yield ("hazard",), self.hazard
        yield from ((("stripes", index, "suite"), stripe.suite) for index, stripe in enumerate(self.stripes or ()))
