"""The keys of `site` for AASHTO Division I-A."""

from typing import Literal

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Acceleration, WatchedKeys
from quakespan.bridge.sanity.usual_range import (
    PEAK_ACCELERATION,
)


class DivisionSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    a: Acceleration | None = None
    """The acceleration coefficient of AASHTO Division I-A."""
    soil_profile: Literal["I", "II", "III", "IV"] | None = None
    """The soil profile type of AASHTO Division I-A."""


SITE = CodeSite(
    keys=DivisionSiteKeys,
    ranges={DivisionSiteKeys: {"a": PEAK_ACCELERATION}},
    in_g=("a",),
    together=("a", "soil_profile"),
    rank=10,
)
