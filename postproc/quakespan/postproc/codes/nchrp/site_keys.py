"""The keys of `site` for NCHRP 12-49."""

from quakespan.bridge.keys.code_site import CodeSite
from quakespan.bridge.keys.fields import Acceleration, Keys, WatchedKeys
from quakespan.bridge.sanity.usual_range import (
    ONE_SECOND_ACCELERATION,
    SHORT_PERIOD_ACCELERATION,
)


class Event(Keys):
    """The design spectrum of one earthquake."""

    sds: Acceleration
    """The design spectral acceleration at short periods, in g."""
    sd1: Acceleration
    """The design spectral acceleration at 1 s, in g."""


class NchrpSiteKeys(WatchedKeys):
    """The keys that this code adds to `site`."""

    rare: Event | None = None
    """The rare earthquake of NCHRP 12-49: 3% in 75 years."""
    frequent: Event | None = None
    """The frequent earthquake of NCHRP 12-49: 50% in 75 years."""


SITE = CodeSite(
    keys=NchrpSiteKeys,
    ranges={Event: {"sds": SHORT_PERIOD_ACCELERATION, "sd1": ONE_SECOND_ACCELERATION}},
    in_g=("sds", "sd1"),
    rank=30,
)
