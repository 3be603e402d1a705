"""Sections that follow from the described ones: within a taper, past a cut-off, or with other hoops."""

from typing import Any, TypeVar, cast

from quakespan.bridge.keys.column_details import OtherHoops
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.keys.reinforcement import BarLayout
from quakespan.bridge.keys.sections import ElasticSection, Reinforced, Section

_Keys = TypeVar("_Keys", bound=Keys)

# The power of a shape's size with which each property of an elastic section grows.
_POWERS = {"area": 2, "weight": 2, "inertia": 4, "j": 4}


def _changed(keys: _Keys, **values: Any) -> _Keys:
    """Copy a mapping with other values. Unlike `model_copy`, this drops whatever the mapping has cached."""
    fields = {name: getattr(keys, name) for name in type(keys).model_fields}
    return cast(_Keys, type(keys).model_construct(keys.model_fields_set | set(values), **{**fields, **values}))


def can_taper(foot: Section, head: Section) -> bool:
    """Tell whether two sections are of one type and one shape, so that sizes between theirs make a section too."""
    return foot.type == head.type != "h-pile" and _shape(foot) == _shape(head)


def _shape(section: Section) -> list[tuple[str, int]]:
    """List the keys that are needed to draw a section, with the length of any that is a list."""
    values = {name: getattr(section, name, None) for name in ("diameter", "width", "points", "holes")}
    for number, hole in enumerate(values["holes"] or []):
        values[f"hole {number}"] = hole
    return [(name, len(value) if isinstance(value, list) else 1) for name, value in values.items() if value]


def between(foot: Section, head: Section, share: float) -> Section:
    """Give the section at a share of the way up a taper.

    Sizes and numbers of bars are interpolated. Materials, bar sizes and numbers of ties are those of the nearer end.
    """
    section: Section = _blend(foot, head, share)
    if isinstance(section, ElasticSection):
        grown = {key: _blend(getattr(foot, key), getattr(head, key), share, power) for key, power in _POWERS.items()}
        return _changed(section, **grown)
    return section


def _blend(low: Any, high: Any, share: float, power: int = 1) -> Any:
    nearer = low if share <= 0.5 else high
    if low == high or type(low) is not type(high):
        return nearer
    if isinstance(low, float):
        return ((1 - share) * low ** (1 / power) + share * high ** (1 / power)) ** power
    if isinstance(low, Keys):
        values = {key: _blend(getattr(low, key), getattr(high, key), share, power) for key in type(low).model_fields}
        if isinstance(low, BarLayout):
            values |= _bar_numbers(low, high, share)
        return _changed(nearer, **{key: value for key, value in values.items() if value != getattr(nearer, key)})
    if isinstance(low, list | tuple) and len(low) == len(high):
        return type(low)(_blend(*pair, share, power) for pair in zip(low, high, strict=True))
    return nearer


def _bar_numbers(low: BarLayout, high: BarLayout, share: float) -> dict[str, Any]:
    """Interpolate the numbers of bars of two rings, rounding down. Rings that are laid out differently give none."""

    def whole(first: int, last: int, step: int = 1) -> int:
        return int((first + share * (last - first)) / step + 1e-9) * step

    if low.bundle != high.bundle or low.at or high.at or not (low.count and high.count):
        return {}
    if low.per_face and high.per_face:
        width, depth = whole(low.per_face.width, high.per_face.width), whole(low.per_face.depth, high.per_face.depth)
        faces = _changed(low.per_face, width=width, depth=depth)
        return {"per_face": faces, "count": (2 * (width + depth) - 4) * low.bundle}
    if low.per_face or high.per_face:
        return {}
    pair = 2 * low.bundle  # a ring that is no circle must keep an even number
    return {"count": whole(low.count, high.count, low.bundle if low.count % pair or high.count % pair else pair)}


def with_lap(section: _Keys, lap: float | None) -> _Keys:
    """Copy a reinforced section with a lap splice of this length, or with none."""
    assert isinstance(section, Reinforced)
    return _changed(section, bars=_changed(section.bars, lap=lap))


def with_hoops(section: _Keys, hoops: OtherHoops) -> _Keys:
    """Copy a section that has hoops with another spacing, and with another size and bundle if those are given."""
    assert isinstance(section, Reinforced) and section.transverse
    own = section.transverse
    other = _changed(own, spacing=hoops.spacing, size=hoops.size or own.size, bundle=hoops.bundle or own.bundle)
    # The main bars run straight through, so thinner hoops lie that much deeper.
    cover = max(section.cover + own.size.diameter - other.size.diameter, 0.0)
    return _changed(section, transverse=other, cover=cover)
