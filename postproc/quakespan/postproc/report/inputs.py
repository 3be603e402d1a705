"""The description as it was understood: every value read back in the reader's units, with the defaults marked."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from pydantic import WithJsonSchema

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs import units
from quakespan.inputs.display import Display, figures

_MOST_RECORDS = 12  # beyond that, the table of histories lists them
_DIMENSIONS = {each.example: each for each in vars(units).values() if isinstance(each, units.Dimension)}
_KINDS = {  # each with the size below which a smaller unit reads better, and that unit
    units.LENGTH: ("length", 0.9, "displacement"),
    units.AREA: ("large area", 0.5, "area"),
    units.STRESS: ("stress", 5e6, "pressure"),
    units.UNIT_WEIGHT: ("subgrade", 1e5, "unit weight"),
}
_PLAIN_KINDS = {
    units.INERTIA: "inertia", units.FORCE: "force", units.MOMENT: "moment", units.PER_LENGTH: "line load",
    units.STIFFNESS: "stiffness", units.ANGLE: "angle", units.SPEED: "speed",
    units.ROTATIONAL: "rotational stiffness", units.COUPLING: "coupling", units.TIME: "time",
}  # fmt: skip
_DERIVED = {"fce": "expected_strength", "Ec": "modulus", "fy": "specified_yield", "fye": "expected_yield"}


@dataclass(frozen=True)
class InputValue:
    """One value of the description, written in the reader's units."""

    key: str  # empty where the row's own key names it
    text: str
    default: bool  # whether the description left it out


Row = tuple[str, tuple[InputValue, ...]]  # a key, and the values under it


def input_cards(bridge: Bridge) -> list[tuple[str, list[Row]]]:
    """Read the description back as titled tables of rows. What all supports of a type share is said once."""
    show = Display(bridge.units)
    cards = []
    for name, value in bridge:
        if name == "supports":
            for kind, supports in (("abutment", bridge.abutments), ("bent", bridge.bents)):
                rows = {support.name: list(_rows(support, show)) for support in supports}
                first = rows[supports[0].name] if len(supports) > 1 else []
                common = [row for row in first if all(row in own for own in rows.values())]
                cards.append((f"Every {kind}", common))
                cards += [(title, [row for row in own if row not in common]) for title, own in rows.items()]
        elif isinstance(value, dict):
            cards += [(f"{name}.{key}", list(_rows(keys, show))) for key, keys in value.items()]
        elif isinstance(value, Keys) and (bridge.given(name) or name in ("model", "criteria", "csm")):
            cards.append((name, list(_rows(value, show))))
    codes = InputValue("", ", ".join(bridge.codes) or "none", not bridge.given("codes"))
    cards.append(
        ("general", [("codes", (codes,)), ("units", (InputValue("", bridge.units, not bridge.given("units")),))])
    )
    return [card for card in cards if card[1]]


def _rows(keys: Keys, show: Display, path: str = "") -> Iterator[Row]:
    """Yield a mapping's rows. At the top each value has a row; below it, the values of one mapping share one."""
    own, deeper = [], []
    for name, field in type(keys).model_fields.items():
        value, key = _understood(keys, name), field.alias or name
        if isinstance(value, list) and value and isinstance(value[0], Keys):
            deeper += _listed(value, show, f"{path}{key}")
        elif isinstance(value, dict):
            for part, item in value.items():
                if isinstance(item, Keys):
                    deeper += _rows(item, show, f"{path}{key}.{part}.")
                else:
                    own.append(InputValue(f"{key}.{part}", _text(item, _dimension(type(keys), name), show), False))
        elif isinstance(value, Keys):
            if keys.given(name):
                deeper += _rows(value, show, f"{path}{key}.")
        elif value is not None and value != [] and not (isinstance(keys, Abutment | Bent) and key in ("name", "type")):
            own.append(InputValue(key, _text(value, _dimension(type(keys), name), show), not keys.given(name)))
    if path and own:
        yield path.removesuffix("."), tuple(own)
    else:
        yield from ((value.key, (InputValue("", value.text, value.default),)) for value in own)
    yield from deeper


def _listed(items: list[Keys], show: Display, key: str) -> list[Row]:
    if key == "records" and len(items) > _MOST_RECORDS:
        return [(key, (InputValue("", f"{len(items)}, listed under Response histories", False),))]
    rows = [row for index, item in enumerate(items) for row in _rows(item, show, f"{key}[{index}].")]
    if len(rows) == len(items) and all(len(values) == 1 for _, values in rows):
        return [(key, (InputValue("", ", ".join(values[0].text for _, values in rows), False),))]
    return rows


def _understood(keys: Keys, name: str) -> Any:
    """Give a key's value. Where a default depends on other keys, that is what it comes to, or None if it is idle."""
    value = getattr(keys, name)
    if keys.given(name):
        return value
    if isinstance(keys, Abutment) and name in ("longitudinal", "transverse"):
        if keys.connection == "integral":
            return None
        return keys.restraint("longitudinal" if name == "longitudinal" else "transverse")
    if isinstance(keys, Bent) and name == "connection":
        if keys.bearings:
            return "bearings"
        return None if keys.weight else value  # a lone pier has no deck to join
    if isinstance(keys, Bent) and name == "transverse" and not keys.on_bearings:
        return None
    if isinstance(keys, Bearings) and name == "count" and keys.at:  # the girders give it
        return None
    return getattr(keys, _DERIVED.get(name, name), None) if value is None else value


@cache
def _dimension(model: type[Keys], name: str) -> units.Dimension | None:
    """Find a key's dimension, by the examples that it shows in the JSON Schema."""
    field = model.model_fields[name]
    parts: list[Any] = [field.annotation, *field.metadata]
    while parts:
        part = parts.pop()
        if isinstance(part, WithJsonSchema):
            examples = (part.json_schema or {}).get("anyOf", [{}])[0].get("examples", ())
            if dimension := _DIMENSIONS.get(" or ".join(examples)):
                return dimension
        parts += get_args(part)
    return None


def _text(value: Any, dimension: units.Dimension | None, show: Display) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(_text(item, dimension, show) for item in value)}]"
    if isinstance(value, Bar):
        return value.label
    if not isinstance(value, float):
        return str(value).lower() if isinstance(value, bool) else str(value)
    if dimension in _KINDS:
        kind, least, smaller = _KINDS[dimension]
        kind = kind if abs(value) >= least else smaller
    elif dimension is None or dimension in _PLAIN_KINDS:
        kind = _PLAIN_KINDS[dimension] if dimension else "ratio"
    else:
        return f"{figures(value, 5)} {dimension.si}"
    return f"{figures(value / show.size(kind), 5)} {show.unit(kind)}".strip()
