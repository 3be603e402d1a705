"""The keys of `site` for Italy's NTC 2008."""

from typing import Annotated, Literal

from pydantic import Field

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Acceleration, Keys, Number, Speed, Time, WatchedKeys
from quakespan.bridge.sanity.usual_range import (
    CORNER_PERIOD,
    Range,
)


class ItalianHazard(Keys):
    """The hazard on rock at one limit state."""

    ag: Acceleration
    """The peak acceleration on level rock, in g."""
    f0: Annotated[Number, Field(ge=2, le=3.5)]
    """F0, the greatest amplification of the spectrum."""
    tc_star: Time
    """TC*, the period at which the plateau ends on rock."""


class ItalianSite(ItalianHazard):
    """The subsoil, and the hazard at the life-safety limit state."""

    soil: Literal["A", "B", "C", "D", "E"]
    """The category of subsoil."""
    topography: Annotated[Number, Field(ge=1, le=1.4)] = 1.0
    """ST, the topographic amplification."""
    vs: Speed | None = None
    """The subsoil's shear-wave speed, for the offset between supports. Default: the least of its category."""
    slc: ItalianHazard | None = None
    """The hazard at the collapse limit state. Default: 1.25 times the displacements, and no pass for isolators."""


class ItalianSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    ntc: ItalianSite | None = None
    """The site as Italy's NTC 2008 describes it."""


SITE = CodeSite(
    keys=ItalianSiteKeys,
    ranges={
        ItalianHazard: {"ag": Range(0, 0.005, 0.7, 3), "tc_star": CORNER_PERIOD},
        ItalianSite: {"vs": Range(5, 40, 3500, 20e3)},
    },
    in_g=("ag",),
    has_vertical_spectrum=True,
)
