"""The keys of `criteria` and `search`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.bars import BarSize
from quakespan.bridge.keys.fields import (
    Clearance,
    Count,
    Keys,
    Length,
    Number,
    Switch,
    WatchedKeys,
)


class Criteria(WatchedKeys):
    """The choices that the codes leave to the owner or the designer."""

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
    """The rule that combines the excitation directions. Default: each code's own."""
    minor_ratio: Annotated[Number, Field(ge=0, le=1)] | None = None
    """For CQC3: the weaker horizontal spectrum over the stronger."""
    site_specific: Switch | None = None
    """The spectrum is from a study of this site, not from maps or a hazard service. Read where a code asks that."""
    tested_capacity: Literal["warn", "fail"] = "warn"
    """Whether a column that laboratory tests say may lose its strength, or pass its overstrength, warns or fails."""
    service_movement: Clearance | None = None
    """The movement at a seat from prestress, creep, shrinkage and temperature, where there is no `movements`."""

    @model_validator(mode="after")
    def _minor_ratio_goes_with_cqc3(self) -> Self:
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
