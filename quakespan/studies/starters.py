"""The descriptions that ship with the package: starters to edit, and published cases."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.shipped import CASES, TEMPLATES
from quakespan.studies.outputs import write_output
from quakespan.studies.reference import editor_schema

SCHEMA_FILE = "quakespan.schema.json"


def write_starter(file: Path, starter: str, units: str) -> Path:
    """Returns the schema, which is written beside it for editors."""
    if file.exists():
        cure = "name another: quakespan init new.yaml"
        raise InputError(Problem("this file exists, and was left as it is", cure, str(file)))
    if file.suffix.lower() == ".json":
        raise InputError(Problem("a starter is YAML, for the sake of its comments", "name it with .yaml", str(file)))
    text = (TEMPLATES / "starters" / f"{starter}{'-si' * (units == 'si')}.yaml").read_text("utf-8")
    if file.name.isprintable():
        text = text.replace("bridge.yaml", file.name)
    write_output(file, f"# yaml-language-server: $schema={SCHEMA_FILE}\n{text}")
    write_output(schema := file.with_name(SCHEMA_FILE), json.dumps(editor_schema(), indent=1) + "\n")
    return schema


def shipped_cases() -> list[dict[str, Any]]:
    """Each with its `files`: its description, and those that it names."""
    shipped = {entry.name: entry for entry in CASES.iterdir() if entry.is_file()}
    cases = []
    for file in sorted(name for name in shipped if name.endswith(".yaml") and name.count(".") == 1):
        name, data = file.removesuffix(".yaml"), YAML(typ="safe").load(shipped[file].read_text("utf-8"))
        named = sorted({text for text in _texts(data) if text in shipped})
        published = f"{name}.published.yaml" in shipped
        cases.append({"name": name, "title": data["name"], "published": published, "files": [file, *named]})
    return cases


def copy_case(name: str, folder: Path) -> list[Path]:
    """With its published values. Nothing is written if a file of other content is in the way."""
    cases = {case["name"]: case for case in shipped_cases()}
    if (case := cases.get(name.removesuffix(".yaml"))) is None:
        raise InputError(Problem(f"there is no case '{name}'", suggest(name, cases)))
    names = case["files"] + [f"{case['name']}.published.yaml"] * case["published"]
    texts = {folder / file: (CASES / file).read_text("utf-8") for file in names}
    for path, text in texts.items():
        if path.exists() and not (path.is_file() and path.read_text("utf-8", "replace") == text):
            raise InputError(Problem("this file exists, and was left as it is", "choose a folder with -o", str(path)))
    for path, text in texts.items():
        write_output(path, text)
    return list(texts)


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _texts(item)
