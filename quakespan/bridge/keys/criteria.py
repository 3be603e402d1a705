"""The keys of `criteria` and `search`, and each code's own keys of `site`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge.keys.bars import BarSize
from quakespan.bridge.keys.fields import (
    Acceleration,
    Clearance,
    Count,
    Keys,
    Length,
    Number,
    Speed,
    Stress,
    Switch,
    Time,
    WatchedKeys,
)
from quakespan.inputs import limits

Ground = Literal["A", "B", "C", "D", "E"]


class Event(Keys):
    sds: Acceleration
    """The design spectral acceleration at short periods, in g."""
    sd1: Acceleration
    """The design spectral acceleration at 1 s, in g."""


class EurocodeSite(Keys):
    ag: Acceleration
    """The design ground acceleration on ground A, in g, with the importance factor."""
    ground: Ground
    """The ground type."""
    type: Literal[1, 2] = 1
    """The type of spectrum: 1 for large earthquakes, 2 for those of magnitude 5.5 or less."""


class ItalianHazard(Keys):
    """At one limit state."""

    ag: Acceleration
    """The peak acceleration on level rock, in g."""
    f0: Annotated[Number, Field(ge=2, le=3.5)]
    """F0, the greatest amplification of the spectrum."""
    tc_star: Time
    """TC*, the period at which the plateau ends on rock."""


class ItalianSite(ItalianHazard):
    """At the life-safety limit state."""

    soil: Ground
    """The category of subsoil."""
    topography: Annotated[Number, Field(ge=1, le=1.4)] = 1.0
    """ST, the topographic amplification."""
    vs: Speed | None = None
    """The subsoil's shear-wave speed, for the offset between supports. Default: the least of its category."""
    slc: ItalianHazard | None = None
    """The hazard at the collapse limit state. Default: 1.25 times the displacements, and no pass for isolators."""


class ChineseSite(WatchedKeys):
    a: Annotated[Number, Field(ge=0.05, le=0.4)]
    """The basic peak ground acceleration, in g."""
    site_class: Literal["I", "II", "III", "IV"]
    """The class of the site."""
    tg: Time
    """The characteristic period, at which the plateau ends."""
    ci_e1: Annotated[Number, Field(ge=0.1, le=2)]
    """The importance coefficient under the E1 earthquake."""
    ci_e2: Annotated[Number, Field(ge=0.1, le=2)]
    """The importance coefficient under the E2 earthquake."""
    concrete_strength: Stress | None = None
    """The design strength of the columns' concrete."""
    steel_strength: Stress | None = None
    """The design strength of the columns' main bars."""
    hoop_strength: Stress | None = None
    """The design strength of the columns' hoops."""


class JapaneseSite(Keys):
    ground: Literal["I", "II", "III"]
    """The ground type."""
    cz: Annotated[Number, Field(ge=0.7, le=1.2)]
    """The zone factor."""


class Criteria(WatchedKeys):
    importance: Literal["other", "essential", "critical"] = "other"
    """The bridge's operational category. Above `other`, Japan's bridge is of Type B."""
    performance: Literal["life-safety", "operational"] = "life-safety"
    """The performance level of NCHRP 12-49."""
    procedure: Literal["A", "B", "C", "D", "E"] | None = None
    """The design procedure of NCHRP 12-49. Default: A where the hazard allows it, else E."""
    ductility: Literal["high", "low"] = "high"
    """The ductility class of Eurocode 8 and NTC."""
    existing: Switch = False
    """Assess the bridge by NTC's rules for existing ones."""
    confidence_factor: Annotated[Number, Field(ge=1, le=1.35)] = 1.35
    """NTC's FC for an existing bridge: 1.35, 1.2 or 1 as its materials are known little, well or fully."""
    locked_in: Switch = True
    """Integral abutments move with the ground, so Eurocode 8 and NTC take q = 1. If false, q is 1.5 at most."""
    method: Literal["multimode", "single-mode", "uniform-load"] = "multimode"
    """The linear analysis that gives the demands."""
    modes: Literal["cqc", "srss"] = "cqc"
    """The rule that combines the modes."""
    directions: Literal["100/30", "100/40", "srss", "cqc3"] | None = None
    """The rule that combines the directions of shaking. Default: each code's own."""
    minor_ratio: Annotated[Number, Field(ge=0, le=1)] | None = None
    """For CQC3: the weaker horizontal spectrum over the stronger."""
    site_specific: Switch | None = None
    """The spectrum is from a study of this site, not from maps or a hazard service. Read where a code asks that."""
    service_movement: Clearance | None = None
    """The movement at a seat from prestress, creep, shrinkage and temperature."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.directions == "cqc3":
            self.require("minor_ratio", why="CQC3")
        else:
            self.forbid("minor_ratio", why="any rule but CQC3")
        return self


class Search(Keys):
    """What `design --method auto` may choose from. Default: common sizes in the description's `units`."""

    bar_sizes: Annotated[list[BarSize], Field(min_length=1)] | None = None
    """The sizes of main bar to try."""
    bar_counts: Annotated[list[Annotated[Count, Field(ge=4, le=limits.BARS)]], Field(min_length=1)] | None = None
    """The numbers of main bars to try."""
    hoop_sizes: Annotated[list[BarSize], Field(min_length=1)] | None = None
    """The sizes of hoop or spiral to try."""
    bundles: Annotated[list[Annotated[Count, Field(le=4)]], Field(min_length=1)] = [1, 2]
    """The numbers of bars in each hoop to try."""
    spacings: Annotated[list[Length], Field(min_length=1)] | None = None
    """The hoop spacings to try."""
    diameters: Annotated[list[Length], Field(min_length=1, max_length=20)] | None = None
    """The column diameters to try. Default: the section keeps its own."""
