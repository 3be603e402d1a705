"""The JSON Schema of a description, as editors take it."""

from functools import cache
from typing import Any

from quakespan.bridge.description import json_schema
from quakespan.inputs import units

Schema = dict[str, Any]

_ABOUT_DEFAULTS = "Keys for every support of that type. A support's own keys take precedence, and `null` removes one."
_DIMENSIONS = {each.example: each for each in vars(units).values() if isinstance(each, units.Dimension)}


@cache
def editor_schema() -> Schema:
    """Give the description's JSON Schema, with each default written with its unit, for an editor to fill in."""
    schema = json_schema()
    schema["properties"]["defaults"].setdefault("description", _ABOUT_DEFAULTS)
    for mapping in schema["$defs"].values():
        for key in mapping.get("properties", {}).values():
            dimension = next(filter(None, map(dimension_of, alternatives(key))), None)
            if dimension and isinstance(key.get("default"), float):
                unit = dimension.example.rpartition(" ")[2]
                value = key["default"] / units.parse_quantity(f"1 {unit}", dimension)
                key["default"] = f"{value:.6g} {unit}" if value else 0
    return schema


def alternatives(value: Schema) -> list[Schema]:
    """List the forms that a key may take, with nested `anyOf` and `oneOf` flattened."""
    branches = value.get("anyOf") or value.get("oneOf")
    return [choice for branch in branches for choice in alternatives(branch)] if branches else [value]


def dimension_of(choice: Schema) -> units.Dimension | None:
    """Give the physical dimension of one form of a key, or None if it is not a quantity with a unit."""
    return _DIMENSIONS.get(" or ".join(map(str, choice.get("examples", ()))))
