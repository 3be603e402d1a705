"""What a code's `site_keys.py` states: the keys that it adds to `site`, and their plausible ranges."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from quakespan.bridge.code_registry import CODE_FOLDERS, code_module, has_code_module
from quakespan.bridge.keys.fields import Keys, WatchedKeys
from quakespan.bridge.sanity.usual_range import Range


@dataclass(frozen=True, kw_only=True)
class CodeSite:
    """The keys that one code adds to `site`. The code reads them with `bridge.site.keys_of(keys)`."""

    keys: type[WatchedKeys]  # each field becomes a key of `site`, and so needs a default
    # By class and key, for each number whose field has no upper bound of its own.
    ranges: Mapping[type[Keys], dict[str, Range]] = field(default_factory=dict)
    in_g: tuple[str, ...] = ()  # the keys in `ranges` whose values are accelerations
    together: tuple[str, ...] = ()  # fields of `keys` that must all be given, or none
    has_vertical_spectrum: bool = False  # whether the modal analysis must then find vertical modes too
    # Orders the keys of `site`: the AASHTO spectrum's are at 0, and the general ones at 20.
    # Of several codes whose keys are given, the first in this order supplies the site's own spectrum.
    rank: int = 100


@cache
def code_sites() -> dict[str, CodeSite]:
    """Give the site keys of each code that has some, by its id and in the order of their ranks."""
    sites: dict[str, CodeSite] = {
        code: code_module(code, "site_keys").SITE for code in CODE_FOLDERS if has_code_module(code, "site_keys")
    }
    return dict(sorted(sites.items(), key=lambda item: item[1].rank))
