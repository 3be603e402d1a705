"""Listing and copying the example bridges."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.shipped import CASES
from quakespan.studies.output.files import write_output


def shipped_cases() -> list[dict[str, Any]]:
    """List the example bridges, each with its `name`, `title`, `files`, and whether it has `published` values.

    The files are its description, and those that the description names.
    """
    shipped = {entry.name: entry for entry in CASES.iterdir() if entry.is_file()}
    cases = []
    for file in sorted(name for name in shipped if name.endswith(".yaml") and name.count(".") == 1):
        name = file.removesuffix(".yaml")
        data = YAML(typ="safe").load(shipped[file].read_text("utf-8"))
        named = sorted({text for text in _texts(data) if text in shipped})
        published = f"{name}.published.yaml" in shipped
        cases.append({"name": name, "title": data["name"], "published": published, "files": [file, *named]})
    return cases


def copy_case(name: str, folder: Path) -> list[Path]:
    """Copy an example bridge's files and published values into a folder, and return their paths.

    Nothing is written if a file of other content is in the way.
    """
    cases = {case["name"]: case for case in shipped_cases()}
    case = cases.get(name.removesuffix(".yaml"))
    if case is None:
        raise InputError(Problem(f"there is no case '{name}'", suggest(name, cases)))
    names = list(case["files"])
    if case["published"]:
        names.append(f"{case['name']}.published.yaml")
    texts = {folder / file: (CASES / file).read_text("utf-8") for file in names}
    for path, text in texts.items():
        if path.exists() and not (path.is_file() and path.read_text("utf-8", "replace") == text):
            raise InputError(Problem("this file exists, and was left as it is", "choose a folder with -o", str(path)))
    for path, text in texts.items():
        write_output(path, text)
    return list(texts)


def _texts(value: Any) -> Iterator[str]:
    """Yield every string among the values of a YAML document."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        yield from _texts(list(value.values()))
    elif isinstance(value, list):
        for item in value:
            yield from _texts(item)
