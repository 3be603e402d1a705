"""The schema as editors take it, and the manual's key reference, which `python -m` of this module prints."""

import json
import sys
from collections import deque
from collections.abc import Iterator
from functools import cache
from typing import Any

from quakespan.bridge.description import Bridge, json_schema
from quakespan.inputs import units

Schema = dict[str, Any]

_DIMENSIONS = {each.example: each for each in vars(units).values() if isinstance(each, units.Dimension)}
_PLAIN = {"string": "text", "integer": "a whole number", "number": "a number", "boolean": "`true` or `false`"}
_LIMITS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
_HEAD = """\
# Keys

Generated from the schema; do not edit. To bring it up to date: `python -m quakespan.studies.reference > docs/keys.md`

Every key of a description, mapping by mapping. [The description](description.md) explains units and files. A key in
**bold** is required, though a support may take it from `defaults`; others may be required by the keys beside them.
"""


@cache
def editor_schema() -> Schema:
    """A default that an editor fills in must carry its unit."""
    schema = json_schema()
    for mapping in schema["$defs"].values():
        for key in mapping.get("properties", {}).values():
            dimension = next(filter(None, map(_dimension, _choices(key))), None)
            if dimension and isinstance(key.get("default"), float):
                unit = dimension.example.rpartition(" ")[2]
                value = key["default"] / units.parse_quantity(f"1 {unit}", dimension)
                key["default"] = f"{value:.6g} {unit}" if value else 0
    return schema


def key_reference() -> str:
    schema, strict = editor_schema(), Bridge.model_json_schema()["$defs"]
    places: dict[str, list[str]] = {"": [""]}  # the paths of each mapping, shortest first
    waiting = deque([""])
    while waiting:
        name = waiting.popleft()
        for key, value in schema["$defs"].get(name, schema)["properties"].items():
            for path, inner in _mappings(value, f"{places[name][0]}.{key}".lstrip(".")):
                waiting += [inner] * (inner not in places)
                places.setdefault(inner, []).append(path)

    lines, order = [_HEAD], list(schema["properties"])
    by_path = sorted(places, key=lambda name: (_top(places[name][0], order), places[name][0]))
    titles = {name: _title(schema["$defs"].get(name, schema), places[name][0]) for name in by_path}
    for name, title in titles.items():
        mapping, required = schema["$defs"].get(name, schema), strict.get(name, {}).get("required", ())
        others = ", ".join(f"`{path}`" for path in dict.fromkeys(places[name][1:]))
        about = " ".join(filter(None, [_line(mapping.get("description", "")), others and f"Also at {others}."]))
        lines += [f"## {title}\n", *([about + "\n"] if about else [])]
        lines += ["| Key | Takes | Default | Meaning |", "| --- | --- | --- | --- |"]
        for key, value in mapping["properties"].items():
            label = f"**`{key}`**" if key in required and key != "name" else f"`{key}`"  # the unnamed are numbered
            default = "" if value.get("default") in (None, [], {}) else _literal(value["default"])
            lines.append(f"| {label} | {_takes(value, titles)} | {default} | {_line(value.get('description', ''))} |")
        lines.append("")
    return "\n".join(lines)


def _top(path: str, order: list[str]) -> int:
    return order.index(path.replace("[", ".").partition(".")[0]) if path else -1


def _choices(value: Schema) -> list[Schema]:
    branches = value.get("anyOf") or value.get("oneOf")
    return [choice for branch in branches for choice in _choices(branch)] if branches else [value]


def _dimension(choice: Schema) -> units.Dimension | None:
    return _DIMENSIONS.get(" or ".join(map(str, choice.get("examples", ()))))


def _mappings(value: Schema, path: str) -> Iterator[tuple[str, str]]:
    for choice in _choices(value):
        if "$ref" in choice:
            yield path, choice["$ref"].rpartition("/")[2]
        for key, suffix in (("items", "[]"), ("additionalProperties", ".NAME")):
            if isinstance(choice.get(key), dict):
                yield from _mappings(choice[key], path + suffix)
        for key, inner in choice.get("properties", {}).items():
            yield from _mappings(inner, f"{path}.{key}")


def _title(mapping: Schema, path: str) -> str:
    kind = mapping["properties"].get("type", {})
    kinds = [kind["const"]] if "const" in kind else kind.get("enum", []) if path.endswith("NAME") else []
    return (f"`{path}`" if path else "The top level") + (f" of type {' or '.join(kinds)}" if kinds else "")


def _takes(value: Schema, titles: dict[str, str]) -> str:
    words, choices = [], _choices(value)
    for choice in choices:
        if dimension := _dimension(choice):
            words.append(dimension.name)
        elif "$ref" in choice:
            title = titles[choice["$ref"].rpartition("/")[2]]
            anchor = "".join(c for c in title.lower().replace(" ", "-") if c.isalnum() or c in "-_")
            words.append(f"[{title.partition(' of type ')[2] or 'a mapping'}](#{anchor})")
        elif "enum" in choice or ("const" in choice and (choice["const"] != 0 or len(choices) == 1)):
            words += map(_literal, choice.get("enum") or [choice["const"]])
        elif choice.get("type") == "array":
            item = choice.get("items", {})
            alike = _choices(item)[0] in choices
            words.append("a list of these" if alike else f"a list, each {_takes(item, titles)}" if item else "a list")
        elif isinstance(inner := choice.get("additionalProperties"), dict):
            words.append(f"by name: {_takes(inner, titles)}")
        elif choice.get("type") == "object":
            words += [f"`{key}`: {_takes(each, titles)}" for key, each in choice.get("properties", {}).items()]
        elif choice.get("type") in _PLAIN:
            limits = " and ".join(f"{sign} {choice[key]:g}" for key, sign in _LIMITS.items() if key in choice)
            examples = " or ".join(map(_literal, choice.get("examples", ())))
            words.append(f"{_PLAIN[choice['type']]} {limits}".strip() + (f" such as {examples}" if examples else ""))
    return ", ".join(sorted(dict.fromkeys(words), key=lambda word: word == "a list of these"))


def _literal(value: Any) -> str:
    return f"`{value}`" if isinstance(value, str) else "`" + json.dumps(value).replace('"', "") + "`"


def _line(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")


if __name__ == "__main__":
    sys.stdout.buffer.write(key_reference().encode())
