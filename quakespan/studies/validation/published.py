"""The shipped cases against the values in their `.published.yaml` files."""

from functools import cache
from typing import Any

from quakespan.bridge.loader import load
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.design.ddbd import design_document
from quakespan.studies.section import analyse_section
from quakespan.studies.validation.bench import Bench, case_data, case_file
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, around

_SUFFIX = ".published.yaml"


def case_names() -> list[str]:
    files = sorted(case_file("").glob(f"*{_SUFFIX}"))
    return [file.name.removesuffix(_SUFFIX) for file in files if "values" in case_data(file.name)]


def run(bench: Bench) -> Part:
    return Part(name="published", tables=[compare(bench, name) for name in case_names()])


def compare(bench: Bench, name: str) -> Table:
    """A value's `at` is a path into what its `of` names: `summary` (the default), `archive`, `design` or `section`."""
    published, file = case_data(name + _SUFFIX), case_file(f"{name}.yaml")

    @cache
    def analysed(*overrides: str) -> tuple[Response, Summary]:
        return bench.analyse(" ".join((name, *overrides)), file, overrides, only=published.get("only", "spectrum"))

    @cache
    def designed(*overrides: str) -> dict[str, Any]:
        return design_document(load(file, overrides=overrides))

    def computed(value: dict[str, Any]) -> float | None:
        overrides, path = value.get("set", ()), value["at"]
        match value.get("of", "summary"):
            case "section":
                return _at(analyse_section(load(file), path[0], path[1], "longitudinal"), path[2:])
            case "design":
                return _at(designed(*overrides), path)
            case "archive":
                return _at(analysed(*overrides)[0].stored(path[0]), path[1:])
        return _at(analysed(*overrides)[1], path)

    rows = []
    for value in published["values"]:
        number, _, unit = str(value["published"]).partition(" ")
        expected, found = float(number) * UNITS[unit], computed(value)
        row = Row(
            subject=name, quantity=value["what"], expected=expected, computed=found, shown_in=unit,
            target=around(expected, value["within"]), finished=found is not None, note=value.get("note", ""),
        )  # fmt: skip
        rows.append(row)
    return Table(title=name, source=published["source"], rows=rows)


def _at(found: Any, path: list[Any]) -> float | None:
    """A mapping in the path picks the first record that holds it. None where an analysis left nothing."""
    try:
        for step in path:
            found = next(r for r in found if step.items() <= r.items()) if isinstance(step, dict) else found[step]
        return float(found)
    except (LookupError, StopIteration, TypeError):
        return None
