"""The keys of `site` for China's guidelines."""

from typing import Annotated, Literal

from pydantic import Field

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Number, Stress, Time, WatchedKeys
from quakespan.bridge.sanity.usual_range import (
    CORNER_PERIOD,
    Range,
)


class ChineseSite(WatchedKeys):
    """The hazard, and the design strengths of the columns, by China's guidelines."""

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


_STEEL_STRENGTH = Range(50e6, 150e6, 600e6, 2e9)


class ChineseSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    china: ChineseSite | None = None
    """The site as China's guidelines describe it."""


SITE = CodeSite(
    keys=ChineseSiteKeys,
    ranges={
        ChineseSite: {
            "tg": CORNER_PERIOD,
            "concrete_strength": Range(2e6, 8e6, 50e6, 200e6),
            "steel_strength": _STEEL_STRENGTH,
            "hoop_strength": _STEEL_STRENGTH,
        }
    },
    has_vertical_spectrum=True,
)
