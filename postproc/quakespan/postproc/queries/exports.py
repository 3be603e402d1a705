"""The summary as JSON, and tables as CSV."""

import csv
import io
import json
from collections.abc import Iterable
from typing import Any

from quakespan.postproc.verdict.summary import Summary

CHECK_COLUMNS = (
    "code", "clause", "id", "component", "direction", "demand", "capacity", "ratio", "status",
    "unit", "unconfirmed", "formula", "worked", "note", "advice", "support",
)  # fmt: skip
# By the kind of quantity.
SI_UNITS = {
    "displacement": "m",
    "length": "m",
    "force": "N",
    "moment": "N m",
    "stress": "Pa",
    "area": "m^2",
    "time": "s",
    "stiffness": "N/m",
}


def to_json(document: Any) -> str:
    """Write a document as indented JSON. A value that is not finite raises `ValueError`."""
    return json.dumps(document, indent=2, allow_nan=False) + "\n"


def check_rows(summary: Summary) -> list[list[Any]]:
    """List each check of a summary as a row of `CHECK_COLUMNS`, in SI units."""
    records = ({**check, "unit": SI_UNITS.get(check["quantity"], "")} for check in summary["checks"])
    return [[record[column] for column in CHECK_COLUMNS] for record in records]


def checks_csv(summary: Summary) -> str:
    """Write the text of checks.csv."""
    return csv_text([CHECK_COLUMNS, *check_rows(summary)])


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    """Write rows as CSV text that is safe to open in a spreadsheet."""
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) for cell in row] for row in rows)
    return text.getvalue()


def _as_text(cell: Any) -> Any:
    """Quote a cell that starts like a formula, which a spreadsheet would run."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
