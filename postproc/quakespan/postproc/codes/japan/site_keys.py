"""The keys of `site` for Japan's specifications."""

from typing import Annotated, Literal

from pydantic import Field

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Keys, Number, WatchedKeys


class JapaneseSite(Keys):
    """The ground type and the zone, by Japan's specifications."""

    ground: Literal["I", "II", "III"]
    """The ground type."""
    cz: Annotated[Number, Field(ge=0.7, le=1.2)]
    """The zone factor."""


class JapaneseSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    japan: JapaneseSite | None = None
    """The site as Japan's specifications describe it."""


SITE = CodeSite(
    keys=JapaneseSiteKeys,
)
