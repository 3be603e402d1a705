"""The keys of `site` for Eurocode 8."""

from typing import Literal

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Acceleration, Keys, WatchedKeys
from quakespan.bridge.sanity.usual_range import (
    Range,
)


class EurocodeSite(Keys):
    """The hazard and the ground type, by Eurocode 8."""

    ag: Acceleration
    """The design ground acceleration on ground A, in g, with the importance factor."""
    ground: Literal["A", "B", "C", "D", "E"]
    """The ground type."""
    type: Literal[1, 2] = 1
    """The type of spectrum: 1 for large earthquakes, 2 for those of magnitude 5.5 or less."""


class EurocodeSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    ec8: EurocodeSite | None = None
    """The site as Eurocode 8 describes it."""


SITE = CodeSite(keys=EurocodeSiteKeys, ranges={EurocodeSite: {"ag": Range(0, 0.005, 0.8, 3)}}, in_g=("ag",), rank=40)
