"""The keys of `second_level`: a second earthquake, with limits of its own."""

from typing import Annotated, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.fields import WORD_OR_MAPPING, Keys, Name, Number
from quakespan.bridge.keys.motions import Motions
from quakespan.bridge.keys.settings import Site, StrainLimits
from quakespan.inputs.errors import Fault

_SERVICEABILITY = {"concrete": 0.004, "steel": 0.015}


class SecondLevel(Keys):
    """A second earthquake, under which each bent must keep within these limits, whatever the codes are."""

    name: Name = "second level"
    """Its name in the results. Default: second level."""
    scale: Annotated[Number, Field(ge=0.02, le=5)] | None = None
    """Its spectrum over the site's. With no `motions` of its own, the main motions are run again at this scale."""
    site: Site | None = None
    """Its own spectrum, by the keys of `site`. With neither this nor `scale`, it is `site.frequent`."""
    motions: Motions | None = None
    """Its own ground motions, by the keys of `motions`. They are fitted to its spectrum."""
    strain: (
        Annotated[
            Annotated[Literal["serviceability"], Tag("<word>")] | Annotated[StrainLimits, Tag("<mapping>")],
            WORD_OR_MAPPING,
        ]
        | None
    ) = None
    """The limits of strain in every hinge. `serviceability` is 0.004 in the core and 0.015 in the bars."""
    ductility: Annotated[Number, Field(ge=0.1, le=20)] | None = None
    """The limit of a bent's displacement over that at yield."""
    drift: Annotated[Number, Field(ge=0.0005, le=0.1)] | None = None
    """The limit of a bent's displacement over the clear height of its shortest column."""

    @property
    def strain_limits(self) -> dict[str, float]:
        """The strain limits that are given, under `concrete` and `steel`."""
        if self.strain == "serviceability":
            return _SERVICEABILITY
        return {material: limit for material, limit in self.strain or () if limit}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.strain_limits or self.ductility or self.drift):
            raise Fault("there is no limit to check", "add 'strain', 'ductility' or 'drift'")
        if self.scale:
            self.forbid("site", why="a second level with a 'scale'")
        if self.motions and self.motions.variation:
            raise Fault("both levels share one spatial variation", "move it to 'motions'", "motions", "variation")
        return self
