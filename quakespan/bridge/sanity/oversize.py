"""Rules on the size of a description. They do not apply to an archive, which must open whatever version made it."""

from collections.abc import Iterator
from typing import Any

from quakespan.bridge import limits
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import column_foundations
from quakespan.bridge.keys.soils import PileGroup
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.errors import Fault, KeyPath

_SPLIT = "describe the bridge in parts"
_LISTS: dict[KeyPath, int] = {("deck", "spans"): limits.SPANS, ("supports",): limits.SPANS + 1}


def oversized_data(data: dict[str, Any]) -> Iterator[Fault]:
    """Find the mappings and lists that are over their size limits.

    This comes before validation, which they would slow.
    """
    for path, value in _values(data, ()):
        if isinstance(value, dict) and len(value) > limits.KEYS:
            yield _over(len(value), "keys", limits.KEYS, "keep those that the bridge uses", *path)
        elif isinstance(value, list):
            most = limits.SEARCH_CHOICES if path[0] == "search" else _LISTS.get(path, limits.LIST_ITEMS)
            if len(value) > most:
                noun, fix = (str(path[-1]), _SPLIT) if path in _LISTS else ("items", "shorten the list")
                yield _over(len(value), noun, most, fix, *path)
    if (count := sum(1 for _ in _values(data.get("defaults"), ()))) > limits.DEFAULT_VALUES:
        yield _over(count, "values", limits.DEFAULT_VALUES, "keep the keys of one support", "defaults")


def oversized_bridge(bridge: Bridge) -> Iterator[Fault]:
    """Find whether the bridge has more columns or piles in all than the limits allow."""
    if (columns := sum(bent.columns.count for bent in bridge.bents)) > limits.COLUMNS:
        yield _over(columns, "columns", limits.COLUMNS, _SPLIT, "supports")
    piles = sum(
        len(group.piles)
        for support in bridge.supports
        for group in (column_foundations(support) if isinstance(support, Bent) else [support.foundation])
        if isinstance(group, PileGroup)
    )
    if piles > limits.PILES:
        yield _over(piles, "piles", limits.PILES, f"each column has its own group: check them, or {_SPLIT}", "supports")


def _over(count: int, noun: str, most: int, fix: str, *path: str | int) -> Fault:
    return Fault(f"{count:,} {noun} are over the limit of {most:,}", fix, *path)


def _values(value: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    yield path, value
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _values(item, (*path, key))
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from _values(item, (*path, index))
