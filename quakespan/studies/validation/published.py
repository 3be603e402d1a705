"""The shipped cases against the values in their `.published.yaml` files."""

from functools import cache
from typing import Any

from quakespan.bridge.loader import load
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.design.ddbd import design_document
from quakespan.studies.section.analysis import analyse_section
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, target_around
from quakespan.studies.validation.workspace import Workspace, case_data, case_file

_SUFFIX = ".published.yaml"


def case_names() -> list[str]:
    """Name the shipped cases that have a list of published values."""
    files = sorted(case_file("").glob(f"*{_SUFFIX}"))
    return [file.name.removesuffix(_SUFFIX) for file in files if "values" in case_data(file.name)]


def run(workspace: Workspace) -> Part:
    """Compare every shipped case with its published values."""
    return Part(name="published", tables=[compare(workspace, name) for name in case_names()])


def compare(workspace: Workspace, name: str) -> Table:
    """Compare one shipped case with its published values.

    A value's `at` is a path into what its `of` names: `summary` (the default), `archive`, `design` or `section`.
    """
    published = case_data(name + _SUFFIX)
    file = case_file(f"{name}.yaml")

    @cache
    def analysed(*overrides: str) -> tuple[Response, Summary]:
        return workspace.analyse(" ".join((name, *overrides)), file, overrides, only=published.get("only", "spectrum"))

    @cache
    def designed(*overrides: str) -> dict[str, Any]:
        return design_document(load(file, overrides=overrides))

    def computed(value: dict[str, Any]) -> float | None:
        overrides = value.get("set", ())
        path = value["at"]
        match value.get("of", "summary"):
            case "section":
                return _value_at(analyse_section(load(file), path[0], path[1], "longitudinal"), path[2:])
            case "design":
                return _value_at(designed(*overrides), path)
            case "archive":
                return _value_at(analysed(*overrides)[0].stored(path[0]), path[1:])
        return _value_at(analysed(*overrides)[1], path)

    rows = []
    for value in published["values"]:
        number, _, unit = str(value["published"]).partition(" ")
        expected = float(number) * UNITS[unit]
        ours = computed(value)
        row = Row(
            subject=name, quantity=value["what"], expected=expected, computed=ours, shown_in=unit,
            target=target_around(expected, value["within"]), finished=ours is not None, note=value.get("note", ""),
        )  # fmt: skip
        rows.append(row)
    return Table(title=name, source=published["source"], rows=rows)


def _value_at(item: Any, path: list[Any]) -> float | None:
    """Follow a path to a number, or to None where an analysis left nothing.

    A mapping in the path picks the first record that holds it.
    """
    try:
        for step in path:
            item = next(r for r in item if step.items() <= r.items()) if isinstance(step, dict) else item[step]
        return float(item)
    except (LookupError, StopIteration, TypeError):
        return None
