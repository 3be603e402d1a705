"""The keys of a description that a run did not use.

There are three ways to be unused. A key that serves some codes only was never read by the checks. A material, section
or soil is named by no part of the bridge. Or the key sets up an analysis that this run did not make.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from quakespan.bridge.caps import has_flexible_cap
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fields import Keys, WatchedKeys, tracking_reads
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.inputs.errors import KeyPath, key_text
from quakespan.postproc.response.response import Response

WasRead = Callable[[WatchedKeys, str], bool]  # whether the checks read this key of this mapping

_TABLES = ("materials", "sections", "soils")
# Any other key that holds a name holds a material's.
_TABLE_OF = {"section": "sections", "tapers_to": "sections", "soil": "soils"}
# What a key is for, where the warning should say so.
_SERVES = {
    "fragility": "'quakespan fragility'",
    "search": "'quakespan design --method auto'",
    "model.damping": "response histories",
    "site.displacement_spectrum": "'design' limits",
    "site.velocity_pulse": "'design' limits",
    "site.magnitude": "layers with 'spt'",
}


@contextmanager
def watching_keys(response: Response) -> Iterator[WasRead]:
    """Note which keys of the description are read within this block, with those that make the site's spectrum."""
    with tracking_reads() as was_read:
        response.build_spectrum()  # `response.spectrum` may be cached, and then reads no key
        yield was_read


def _is_modelled(bridge: Bridge, path: KeyPath) -> bool:
    """Tell whether the model reads this key of a support's cap, struts or wall, whatever the checks do."""
    member, key = path[2:3], path[-1]
    if member == ("cap",) and len(path) == 4:
        support = bridge.supports[int(path[1])]
        is_flexible = isinstance(support, Bent) and has_flexible_cap(support)
        return key in ("depth", "weight", "stiffness") or (is_flexible and key in ("width", "length", "concrete"))
    return member in (("struts",), ("infill",)) and key in ("height", "width", "depth", "thickness", "concrete")


def unused_keys(response: Response, was_read: WasRead, *, finished: bool) -> list[str]:
    """List the keys that this run did not use, as the description writes them.

    Each is named at the outermost key that is unused all through. A support's keys are named only after a finished run
    of every analysis, with no fragility study. Otherwise the checks that read them are listed as not made.
    """
    bridge = response.bridge
    settled = _settled_by_the_analyses(response)
    whole = finished and not response.archive.plan["skipped"] and not response.has_fragility
    used: dict[KeyPath, bool] = {}
    for path, read in _written_values(bridge, (), was_read):
        if path[0] == "supports" and (not whole or _is_modelled(bridge, path)):
            read = True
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
    """Word the unused keys as warnings and as assumptions, at most one of each.

    The assumption names the member sizes and criteria, which one file may well hold for several codes.
    """
    for_checks = [key for key in keys if key.startswith(("supports[", "defaults.", "criteria."))]
    others = [key for key in keys if key not in for_checks]
    return (
        [f"Given, but not used by this run: {_listed(others)}."] if others else [],
        [f"No check that was made uses {_listed(for_checks)}."] if for_checks else [],
    )


def _listed(keys: list[str]) -> str:
    """Join keys into text, in which a key of several supports stands once."""
    numbers: dict[str, list[str]] = {}
    for key in keys:
        if match := re.fullmatch(r"supports\[(\d+)\](.*)", key):
            numbers.setdefault(f"supports[]{match[2]}", []).append(match[1])
        else:
            numbers[key] = []
    names = [key.replace("[]", f"[{', '.join(own)}]", 1) if own else key for key, own in numbers.items()]
    return ", ".join(f"{name} (for {_SERVES[name]})" if name in _SERVES else name for name in names)


def names_in_use(bridge: Bridge) -> dict[str, set[str]]:
    """Find the names of the materials, sections and soils that the deck and the supports use, by table."""
    names: dict[str, set[str]] = {table: set() for table in _TABLES}

    def follow(value: Any, field: str) -> None:
        if isinstance(value, Keys):
            for key, own in vars(value).items():
                follow(own, key if key in type(value).model_fields else "name")
        elif isinstance(value, list):
            for item in value:
                follow(item, field)
        elif isinstance(value, str) and field not in ("name", "type"):
            table = _TABLE_OF.get(field, "materials")
            if value in getattr(bridge, table) and value not in names[table]:
                names[table].add(value)
                follow(getattr(bridge, table)[value], "")

    follow([bridge.deck, bridge.supports], "")
    return names


def _settled_by_the_analyses(response: Response) -> dict[KeyPath, bool]:
    """Tell whether each key that the analyses read, before any check, was used."""
    bridge = response.bridge
    analyses = response.archive.plan["analyses"]
    named = names_in_use(bridge)
    has_histories = response.has_fragility or bool(response.archive.plan["motions"])
    has_spt = any(layer.spt is not None for name in named["soils"] for layer in bridge.soils[name].layers)
    settled: dict[KeyPath, bool] = {
        **{(table, name): name in named[table] for table in _TABLES for name in getattr(bridge, table)},
        ("fragility",): response.has_fragility,
        ("search",): False,
        ("motions",): response.has_fragility
        or bridge.motions.any,  # motions that --only leaves out have a warning of their own
        ("csm",): "pushover" in analyses and not is_isolated(bridge),
        ("model", "damping"): has_histories,
        ("model", "deck_roll_mass"): bridge.deck is not None,
        ("site", "spectrum"): True,
        ("site", "magnitude"): has_spt,
        ("site", "displacement_spectrum"): bridge.design is not None,
        ("site", "velocity_pulse"): bridge.design is not None,
    }
    also_used = {
        ("site", "site_class"): response.spectrum is not None,
        ("site", "tl"): bridge.design is not None and bridge.site.displacement_spectrum is None,
        ("site", "vertical_ratio"): has_histories and bridge.motions.synthetic is not None,
        ("criteria", "method"): "spectrum" in analyses and response.spectrum is not None,
    }
    return settled | {path: True for path, holds in also_used.items() if holds}


def _written_values(value: Any, path: KeyPath, was_read: WasRead, read: bool = True) -> Iterator[tuple[KeyPath, bool]]:
    """Yield the path of each value that the description gives, and whether it may have been read."""
    if isinstance(value, Keys) and value.model_fields_set:
        for field, info in type(value).model_fields.items():
            if value.given(field) and (own := vars(value)[field]) is not None:
                asked = was_read(value, field) if isinstance(value, WatchedKeys) else True
                yield from _written_values(own, (*path, info.alias or field), was_read, read and asked)
    elif isinstance(value, dict | list) and any(isinstance(item, Keys) for _, item in _items(value)):
        for key, item in _items(value):
            yield from _written_values(item, (*path, key), was_read, read)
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
    """Move a path under `defaults`, if that is where its value came from."""
    for length in range(len(path) + 1):
        if origin := bridge.source.origins.get(path[:length]):
            return origin + path[length:]
    return path
