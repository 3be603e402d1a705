"""Plausibility of values: one far outside its engineering range is refused, and an unusual one gets a warning."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from quakespan.bridge.defaults import with_defaults
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.sanity.proportions import Ratio, ratios_between, ratios_within
from quakespan.bridge.sanity.ranges import IN_G, RANGES
from quakespan.bridge.sanity.usual_range import Range
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.inputs.units import written_unit

_MOST_WARNINGS = 8


def implausible_values(bridge: Bridge) -> list[Fault]:
    """Find the values that are too far out of range to be anything but an error, such as a wrong unit.

    Ratios are examined only if every single value passes, since one wrong value spoils its ratios too.
    """
    for ratios in (_values(bridge), _ratios(bridge)):
        refused = (each for each in ratios if not each.usual.lowest <= abs(each.value) <= each.usual.highest)
        if by_key := _by_key(bridge, refused):
            return [
                Fault(f"this is not plausible: {_said(each)}", f"check it, and the units: {_usual(each)}", *each.path)
                for each in by_key.values()
            ]
    return []


def cautions(bridge: Bridge) -> list[str]:
    """List warnings about the values that are outside their usual range.

    For an archive that was made before implausible values were refused, those are among them.
    """
    every = (*_values(bridge), *_ratios(bridge))
    by_key = _by_key(bridge, (each for each in every if not each.usual.low <= abs(each.value) <= each.usual.high))
    texts = [f"Check {key}: {_said(each)}, where {_usual(each)}." for key, each in by_key.items()]
    if len(texts) <= _MOST_WARNINGS:
        return texts
    rest = list(by_key)[_MOST_WARNINGS - 1 :]
    named = ", ".join(rest[:10])
    if len(rest) > 10:
        named += ", …"
    return [*texts[: _MOST_WARNINGS - 1], f"{len(rest)} more values are unusual: {named}."]


def _by_key(bridge: Bridge, ratios: Iterable[Ratio]) -> dict[str, Ratio]:
    """Keep the first ratio for each key as it was written, since one default serves many supports."""
    first: dict[str, Ratio] = {}
    for each in ratios:
        first.setdefault(bridge.source.problem(each.path, "", "").key, each)
    return first


def _said(ratio: Ratio) -> str:
    return ratio.text.format(_figure(ratio.value))


def _usual(ratio: Ratio) -> str:
    low, high = ratio.usual.low, ratio.usual.high
    if high == math.inf:
        return f"{_figure(low)}{ratio.unit} or more is usual"
    return f"{_figure(low) if low else 'up'} to {_figure(high)}{ratio.unit} is usual"


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}" if 1e-4 <= abs(value) < 1e9 else f"{value:.3g}"


def _values(bridge: Bridge) -> Iterator[Ratio]:
    """Find each written value that is outside its usual range, and express it in the user's own unit."""
    for at, part, written in _parts(bridge, with_defaults(bridge.source), ()):
        for name, usual in _ranges(type(part)).items():
            if not part.given(name):
                continue
            key = name.rstrip("_")
            value = getattr(part, name)
            place, text = ((*at, key), written[key]) if isinstance(written, dict) else (at, written)
            listed = isinstance(value, list)
            for index, (each, typed) in enumerate(zip(value, text, strict=True) if listed else [(value, text)]):
                if isinstance(each, float) and each and not usual.low <= abs(each) <= usual.high:
                    unit, size = (" g", 1.0) if name in IN_G else written_unit(str(typed), each)
                    own = Range(*(end / size for end in usual))
                    yield Ratio((*place, index) if listed else place, f"it is {{}}{unit}", each / size, own, unit)


def _ratios(bridge: Bridge) -> Iterator[Ratio]:
    for at, part, _ in _parts(bridge, None, ()):
        yield from ratios_within(part, at)
    yield from ratios_between(bridge)


@cache
def _ranges(model: type) -> dict[str, Range]:
    return {key: usual for base in reversed(model.__mro__) for key, usual in RANGES.get(base, {}).items()}


def _parts(value: Any, written: Any, at: KeyPath) -> Iterator[tuple[KeyPath, Keys, Any]]:
    """Walk the mappings that the user wrote, yielding each one's path, its model and its raw data."""
    inner: dict[Any, Any] = {}
    if isinstance(value, Keys):
        yield at, value, written
        inner = {name: item for name, item in vars(value).items() if value.given(name)}
    elif isinstance(value, dict | list):
        inner = value if isinstance(value, dict) else dict(enumerate(value))
    for key, item in inner.items():
        if isinstance(item, Keys | dict | list):
            known = isinstance(written, list) or (isinstance(written, dict) and key in written)
            yield from _parts(item, written[key] if known else None, (*at, key))
