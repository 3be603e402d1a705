"""The keys of `fragility`: the method, the intensity levels, the damage states and the sampling."""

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
    """The limits that define one damage state. The state is reached when any one of them is."""

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not self.values:
            raise Fault("this state has no limit", f"give one of {', '.join(type(self).model_fields)}; or write null")
        return self

    @property
    def values(self) -> dict[str, float]:
        """The limits that are set, by the name of their response measure."""
        return {measure: value for measure, value in self if value is not None}


class ColumnLimits(Limits):
    """The limits of one damage state of a bent's columns. The state is reached when any one of them is."""

    yield_ratio: Ratio | None = None
    """The largest strain, as a multiple of that at first yield."""
    core_strain: Strain | None = None
    """The compressive strain of the core concrete."""
    bar_strain: Strain | None = None
    """The tensile strain of the outermost bar."""
    limit_ratio: Ratio | None = None
    """The largest strain, as a fraction of the material's strain limit."""
    drift: Strain | None = None
    """The drift ratio: the bent's displacement in plan, divided by the mean clear height of its columns."""
    spalling_ratio: Ratio | None = None
    """The bent's displacement, as a multiple of the tests' median at spalling. This limit scatters as the tests do."""
    strength_loss_ratio: Ratio | None = None
    """The same, as a multiple of the tests' median at the loss of a fifth of the strength."""
    residual_drift: Strain | None = None
    """The drift ratio that is left after the shaking. Histories give it only roughly."""


class BearingLimits(Limits):
    """The limits of one damage state of a line of bearings. The state is reached when any one of them is."""

    movement: Length | None = None
    """The displacement of the bearings, in plan."""
    shear_strain: Annotated[Number, Field(gt=0, le=10)] | None = None
    """The shear strain: the displacement divided by the thickness of the rubber."""
    capacity_ratio: Ratio | None = None
    """The displacement, as a fraction of the bearings' `capacity`."""


class SeatLimits(Limits):
    """The limits of one damage state of a seat. The state is reached when any one of them is."""

    opening: Length | None = None
    """The displacement of the deck in the sense that unseats it."""
    seat_ratio: Annotated[Number, Field(gt=0, le=1)] | None = None
    """That displacement, as a fraction of the seat's length."""


class AbutmentLimits(Limits):
    """The limits of one damage state of an abutment. The state is reached when any one of them is."""

    passive: Length | None = None
    """The longitudinal displacement into the backfill, beyond any gap."""
    transverse: Length | None = None
    """The transverse displacement, beyond any gap."""


Kind = TypeVar("Kind", bound=Limits)


class States(Keys, Generic[Kind]):
    """The four damage states of one kind of component. A state that is left out keeps its default; null removes it."""

    slight: Kind | None = None
    """The limits of slight damage."""
    moderate: Kind | None = None
    """The limits of moderate damage."""
    extensive: Kind | None = None
    """The limits of extensive damage."""
    complete: Kind | None = None
    """The limits of complete damage, short of collapse."""


class ColumnStates(States[ColumnLimits]):
    """The damage states of columns. A state that is left out keeps its default, and null removes it."""


class BearingStates(States[BearingLimits]):
    """The damage states of bearings. A state that is left out keeps its default, and null removes it."""


class SeatStates(States[SeatLimits]):
    """The damage states of seats. A state that is left out keeps its default, and null removes it."""


class AbutmentStates(States[AbutmentLimits]):
    """The damage states of abutments. A state that is left out keeps its default, and null removes it."""


class DamageStates(Keys):
    """The limits of the damage states, for each kind of component."""

    columns: ColumnStates = Field(default_factory=ColumnStates)
    """The damage states of each bent's columns."""
    bearings: BearingStates = Field(default_factory=BearingStates)
    """The damage states of each line of bearings that is not fixed."""
    seats: SeatStates = Field(default_factory=SeatStates)
    """The damage states of each seat from which the deck can be unseated."""
    abutments: AbutmentStates = Field(default_factory=AbutmentStates)
    """The damage states of each abutment that restrains the deck flexibly."""


class Sampling(Keys):
    """The uncertainty of the bridge's properties, as the dispersion of a lognormal factor on each.

    0 is no variation.
    """

    concrete: Dispersion = 0.15
    """The dispersion of the strength of concrete. Default: 0.15."""
    steel: Dispersion = 0.08
    """The dispersion of the strength of steel. Default: 0.08."""
    gap: Dispersion = 0.25
    """The dispersion of the gaps at backwalls, shear keys and joints. Default: 0.25."""
    soil: Dispersion = 0.3
    """The dispersion of the strength and stiffness of soil and backfill, and of their springs. Default: 0.3."""


class Stripe(Keys):
    """One intensity level of a multiple-stripe analysis, with its own ground motions."""

    level: Acceleration
    """The intensity, in g."""
    suite: FileName
    """The motions chosen for this level, in a file like that of `motions.suite`."""


class Fragility(Keys):
    """The settings of a fragility study."""

    method: Literal["ida", "stripes", "cloud"] = "ida"
    """The method: incremental dynamic analysis, multiple-stripe analysis or cloud analysis. Default: `ida`."""
    intensity: Literal["sa", "pga"] = "sa"
    """The intensity measure: spectral acceleration at 5% damping, or peak ground acceleration.

    Each is the geometric mean of the horizontal components. Default: `sa`.
    """
    period: Time | None = None
    """The period of `sa`. Default: the geometric mean of the main longitudinal and transverse periods."""
    levels: Annotated[list[Acceleration], Field(min_length=2, max_length=100)] | None = None
    """The intensity levels, in g. Default: ten, from a tenth of the design spectrum to four times it."""
    stripes: Annotated[list[Stripe], Field(min_length=2, max_length=100)] | None = None
    """Intensity levels that each have their own motions. In place of `levels`."""
    column_damage: Literal["tested", "strains"] = "tested"
    """What the columns' default damage states rest on.

    `tested` is the displacements at which laboratory columns were damaged, with their scatter, wherever the tests speak
    for a bent. `strains` is the strains in its hinges. Default: `tested`.
    """
    damage_states: DamageStates = Field(default_factory=DamageStates)
    """Limits of the damage states, in place of the default ones."""
    sampling: Sampling | None = None
    """Random variation of the bridge's properties, so that each motion is run on its own sample. Default: none."""
    seed: Annotated[int, Field(strict=True, ge=0)] = 0
    """The random seed of the samples and of the confidence bands. Default: 0."""
    not_converged: Literal["collapse", "survival"] = "collapse"
    """How a run that does not converge is counted.

    `survival` judges it by the peaks that it reached. Default: `collapse`.
    """
    hazard: FileName | None = None
    """The site's hazard curve: a CSV file of intensity in g and annual rate of exceedance."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.method != "stripes":
            self.forbid("stripes", why=f"the method {self.method}")
        if self.method == "cloud":
            self.forbid("levels", why="the method cloud")
        if self.stripes:
            self.forbid("levels", why="an analysis with 'stripes'")
        if self.intensity == "pga":
            self.forbid("period", why="the intensity pga")
        elif self.hazard and self.period is None:
            fix = "add the curve's 'period', or 'intensity: pga'"
            raise Fault("a hazard curve holds for one measure of intensity", fix, "hazard")
        if self.period and not 0.01 <= self.period <= 20:
            raise Fault("this period is out of range", "give one from 0.01 to 20 s", "period")
        levels = self.levels or [stripe.level for stripe in self.stripes or ()]
        if len(set(levels)) < len(levels):
            raise Fault("a level is given twice", "give each once", "levels" if self.levels else "stripes")
        return self

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        """Yield the path of each key that names a file, with that file's name."""
        if self.hazard:
            yield ("hazard",), self.hazard
        for index, stripe in enumerate(self.stripes or ()):
            yield ("stripes", index, "suite"), stripe.suite
