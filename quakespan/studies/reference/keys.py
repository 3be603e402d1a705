"""The manual's page of keys, docs/keys.md, generated from the schema."""

import json
from collections import deque
from collections.abc import Iterator
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.studies.reference.schema import Schema, alternatives, dimension_of, editor_schema

_TYPE_WORDS = {"string": "text", "integer": "a whole number", "number": "a number", "boolean": "`true` or `false`"}
_LIMITS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
_HEAD = """\
# Keys

Generated from the schema; do not edit. To bring it up to date: `python -m quakespan.studies.reference > docs/keys.md`

Every key of a description, mapping by mapping. [The description](description.md) explains units and files. A key in
**bold** is required, though a support may take it from `defaults`; others may be required by the keys beside them.
"""


def key_reference() -> str:
    """Write the manual's page of keys, as Markdown: one table for each mapping of a description."""
    schema = editor_schema()
    models = Bridge.model_json_schema()["$defs"]  # these say which keys are required
    paths = _paths_of_mappings(schema)
    order = list(schema["properties"])
    names = sorted(paths, key=lambda name: (_top_level_index(paths[name][0], order), paths[name][0]))
    titles = {name: _title(schema["$defs"].get(name, schema), paths[name][0]) for name in names}

    lines = [_HEAD]
    for name, title in titles.items():
        mapping = schema["$defs"].get(name, schema)
        required = models.get(name, {}).get("required", ())
        others = ", ".join(f"`{path}`" for path in list(dict.fromkeys(paths[name]))[1:])
        about = _table_cell(mapping.get("description", ""))
        if others:
            about = f"{about} Also at {others}.".lstrip()
        lines.append(f"## {title}\n")
        if about:
            lines.append(about + "\n")
        lines += ["| Key | Takes | Default | Meaning |", "| --- | --- | --- | --- |"]
        for key, value in mapping["properties"].items():
            label = f"**`{key}`**" if key in required and key != "name" else f"`{key}`"  # the unnamed are numbered
            default = "" if value.get("default") in (None, [], {}) else _literal(value["default"])
            meaning = _table_cell(value.get("description", ""))
            lines.append(f"| {label} | {_accepted_values(value, titles)} | {default} | {meaning} |")
        lines.append("")
    return "\n".join(lines)


def _paths_of_mappings(schema: Schema) -> dict[str, list[str]]:
    """Find the key paths at which each of the schema's mappings can stand, shortest first. The top level is ""."""
    paths = {"": [""]}
    waiting = deque([""])
    while waiting:
        name = waiting.popleft()
        for key, value in schema["$defs"].get(name, schema)["properties"].items():
            for path, inner in _nested_mappings(value, f"{paths[name][0]}.{key}".lstrip(".")):
                if inner not in paths:
                    waiting.append(inner)
                paths.setdefault(inner, []).append(path)
    return paths


def _top_level_index(path: str, order: list[str]) -> int:
    return order.index(path.replace("[", ".").partition(".")[0]) if path else -1


def _nested_mappings(value: Schema, path: str) -> Iterator[tuple[str, str]]:
    for choice in alternatives(value):
        if "$ref" in choice:
            yield path, choice["$ref"].rpartition("/")[2]
        for key, suffix in (("items", "[]"), ("additionalProperties", ".NAME")):
            if isinstance(choice.get(key), dict):
                yield from _nested_mappings(choice[key], path + suffix)
        for key, inner in choice.get("properties", {}).items():
            yield from _nested_mappings(inner, f"{path}.{key}")


def _title(mapping: Schema, path: str) -> str:
    kind = mapping["properties"].get("type", {})
    if "const" in kind:
        kinds = [kind["const"]]
    elif path.endswith("NAME"):
        kinds = kind.get("enum", [])
    else:
        kinds = []
    return (f"`{path}`" if path else "The top level") + (f" of type {' or '.join(kinds)}" if kinds else "")


def _accepted_values(value: Schema, titles: dict[str, str]) -> str:
    words = []
    choices = alternatives(value)
    for choice in choices:
        if dimension := dimension_of(choice):
            words.append(dimension.name)
        elif "$ref" in choice:
            title = titles[choice["$ref"].rpartition("/")[2]]
            anchor = "".join(c for c in title.lower().replace(" ", "-") if c.isalnum() or c in "-_")
            words.append(f"[{title.partition(' of type ')[2] or 'a mapping'}](#{anchor})")
        elif "enum" in choice or ("const" in choice and (choice["const"] != 0 or len(choices) == 1)):
            words += map(_literal, choice.get("enum") or [choice["const"]])
        elif choice.get("type") == "array":
            item = choice.get("items", {})
            if alternatives(item)[0] in choices:
                words.append("a list of these")
            else:
                words.append(f"a list, each {_accepted_values(item, titles)}" if item else "a list")
        elif isinstance(inner := choice.get("additionalProperties"), dict):
            words.append(f"by name: {_accepted_values(inner, titles)}")
        elif choice.get("type") == "object":
            words += [
                f"`{key}`: {_accepted_values(each, titles)}" for key, each in choice.get("properties", {}).items()
            ]
        elif choice.get("type") in _TYPE_WORDS:
            limits = " and ".join(f"{sign} {choice[key]:g}" for key, sign in _LIMITS.items() if key in choice)
            examples = " or ".join(map(_literal, choice.get("examples", ())))
            words.append(
                f"{_TYPE_WORDS[choice['type']]} {limits}".strip() + (f" such as {examples}" if examples else "")
            )
    return ", ".join(sorted(dict.fromkeys(words), key=lambda word: word == "a list of these"))


def _literal(value: Any) -> str:
    return f"`{value}`" if isinstance(value, str) else "`" + json.dumps(value).replace('"', "") + "`"


def _table_cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")
