"""The keys of a description that a run did not use.

There are three ways to be unused. A key that serves some codes only was never read by the checks. A material, section
or soil is named by no part of the bridge. Or the key sets up an analysis that this run did not make.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fields import Keys, WatchedKeys
from quakespan.bridge.seats import is_isolated
from quakespan.inputs.errors import KeyPath, key_text
from quakespan.postproc.response.response import Response

WasRead = Callable[[WatchedKeys, str], bool]

_TABLES = ("materials", "sections", "soils")
_TABLE_OF = {"section": "sections", "soil": "soils"}  # any other key that holds a name holds a material's
_SERVES = {
    "fragility": "'quakespan fragility'",
    "search": "'quakespan design --method auto'",
    "model.damping": "response histories",
    "site.displacement_spectrum": "'design' limits",
    "site.velocity_pulse": "'design' limits",
    "site.magnitude": "layers with 'spt'",
}


def unused_keys(response: Response, was_read: WasRead, *, finished: bool) -> list[str]:
    """As the description writes them, each at the outermost key that is unused all through.

    A member's keys are named only after a whole, plain run. Else the checks that read them are listed as not made.
    """
    bridge, settled = response.bridge, _settled_by_the_analyses(response)
    whole = finished and not response.archive.plan["skipped"] and not settled[("fragility",)]
    used: dict[KeyPath, bool] = {}
    for path, read in _given(bridge, (), was_read):
        if path[0] == "supports" and (not whole or path[2:] in (("cap", "depth"), ("cap", "weight"))):
            read = True  # the model reads those two, and not the checks
        read = next((settled[path[:length]] for length in (2, 1) if path[:length] in settled), read)
        written = _as_written(bridge, path)
        used[written] = used.get(written, False) or read  # a default is used if any support uses it
    for path in _leaves(bridge.source.data.get("defaults", {}), ("defaults",)):
        if path[-1] != "type" and not any(path[: len(origin)] == origin for origin in bridge.source.origins.values()):
            used[path] = False  # every support has its own
    in_use = {path[:length] for path, read in used.items() if read for length in range(len(path) + 1)}
    in_use |= {(table,) for table in (*_TABLES, "site", "criteria", "model", "defaults")}  # too wide to say much
    outermost = (
        next(path[:length] for length in range(len(path) + 1) if path[:length] not in in_use)
        for path in used
        if path not in in_use
    )
    return list(dict.fromkeys(map(key_text, outermost)))


def unused_notices(keys: list[str]) -> tuple[list[str], list[str]]:
    """A warning, and an assumption. The second has the sizes and criteria that one file holds for several codes."""
    for_checks = [key for key in keys if key.startswith(("supports[", "defaults.", "criteria."))]
    others = [key for key in keys if key not in for_checks]
    return (
        [f"Given, but not used by this run: {_listed(others)}."] if others else [],
        [f"No check that was made uses {_listed(for_checks)}."] if for_checks else [],
    )


def _listed(keys: list[str]) -> str:
    """A key of several supports stands once."""
    numbers: dict[str, list[str]] = {}
    for key in keys:
        if found := re.fullmatch(r"supports\[(\d+)\](.*)", key):
            numbers.setdefault(f"supports[]{found[2]}", []).append(found[1])
        else:
            numbers[key] = []
    names = [key.replace("[]", f"[{', '.join(own)}]", 1) if own else key for key, own in numbers.items()]
    return ", ".join(f"{name} (for {_SERVES[name]})" if name in _SERVES else name for name in names)


def names_in_use(bridge: Bridge) -> dict[str, set[str]]:
    """By table: the materials, sections and soils that the deck and the supports lead to."""
    found: dict[str, set[str]] = {table: set() for table in _TABLES}

    def follow(value: Any, field: str) -> None:
        if isinstance(value, Keys):
            for key, own in vars(value).items():
                follow(own, key if key in type(value).model_fields else "name")
        elif isinstance(value, list):
            for item in value:
                follow(item, field)
        elif isinstance(value, str) and field not in ("name", "type"):
            table = _TABLE_OF.get(field, "materials")
            if value in getattr(bridge, table) and value not in found[table]:
                found[table].add(value)
                follow(getattr(bridge, table)[value], "")

    follow([bridge.deck, bridge.supports], "")
    return found


def _settled_by_the_analyses(response: Response) -> dict[KeyPath, bool]:
    """Whether each was used, for the keys that are read before the checks."""
    bridge, analyses, named = response.bridge, response.archive.plan["analyses"], names_in_use(response.bridge)
    studied = response.archive.read("fragility", lambda path: False) is not None
    shaken = studied or bool(response.archive.plan["motions"])
    sounded = any(layer.spt is not None for name in named["soils"] for layer in bridge.soils[name].layers)
    settled: dict[KeyPath, bool] = {
        **{(table, name): name in named[table] for table in _TABLES for name in getattr(bridge, table)},
        ("fragility",): studied,
        ("search",): False,
        ("motions",): studied or bridge.motions.any,  # motions that --only leaves out have a warning of their own
        ("csm",): "pushover" in analyses and not is_isolated(bridge),
        ("model", "damping"): shaken,
        ("model", "deck_roll_mass"): bridge.deck is not None,
        ("site", "spectrum"): True,
        ("site", "magnitude"): sounded,
        ("site", "displacement_spectrum"): bridge.design is not None,
        ("site", "velocity_pulse"): bridge.design is not None,
    }
    also_used = {
        ("site", "site_class"): response.spectrum is not None,
        ("site", "tl"): bridge.design is not None and bridge.site.displacement_spectrum is None,
        ("site", "vertical_ratio"): shaken and bridge.motions.synthetic is not None,
        ("criteria", "method"): "spectrum" in analyses and response.spectrum is not None,
    }
    return settled | {path: True for path, holds in also_used.items() if holds}


def _given(value: Any, path: KeyPath, was_read: WasRead, read: bool = True) -> Iterator[tuple[KeyPath, bool]]:
    """Each value that the description gives, and whether it may have been read."""
    if isinstance(value, Keys) and value.model_fields_set:
        for field, info in type(value).model_fields.items():
            if value.given(field) and (own := vars(value)[field]) is not None:
                asked = was_read(value, field) if isinstance(value, WatchedKeys) else True
                yield from _given(own, (*path, info.alias or field), was_read, read and asked)
    elif isinstance(value, dict | list) and any(isinstance(item, Keys) for _, item in _items(value)):
        for key, item in _items(value):
            yield from _given(item, (*path, key), was_read, read)
    elif path and not isinstance(value, Keys):
        yield path, read


def _items(value: dict[str, Any] | list[Any]) -> list[tuple[str | int, Any]]:
    return list(value.items() if isinstance(value, dict) else enumerate(value))


def _leaves(data: Any, path: KeyPath) -> Iterator[KeyPath]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _leaves(value, (*path, key))
    elif data is not None:
        yield path


def _as_written(bridge: Bridge, path: KeyPath) -> KeyPath:
    """Under `defaults`, if that is where it came from."""
    for length in range(len(path) + 1):
        if origin := bridge.source.origins.get(path[:length]):
            return origin + path[length:]
    return path
