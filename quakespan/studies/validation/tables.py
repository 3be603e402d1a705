"""Findings as tables of text, for the terminal and for the manual's pages."""

import math

from quakespan.studies.validation.findings import UNITS, Part, Row, Table

_FLAGGED = {"miss": "MISS", "unfinished": "DID NOT FINISH"}
GRID_KEY = "Each cell is computed / expected, and the difference."


def format_value(value: float | None, unit: str) -> str:
    """Write an SI value as a number in `unit`, to three digits, or four where the first is 1."""
    if value is None:
        return "–"
    shown = value / UNITS[unit]
    decimals = 2 - math.floor(math.log10(abs(shown) / 2)) if shown else 0
    return f"{shown:,.{min(max(decimals, 0), 1 if unit == '%' else 4)}f}"


def _difference(row: Row) -> str:
    return "" if row.difference is None else f"{round(row.difference, 3) + 0.0:+.1%}"


def _target(row: Row) -> str:
    if row.target is None:
        return ""
    least, most = row.target
    if least is not None and most is not None and row.expected and math.isclose(least + most, 2 * row.expected):
        percent = 100 * (most / row.expected - 1)
        if math.isclose(percent, round(percent, 1)):  # else it was given as a range
            return f"±{percent:.3g}%"
    low, high = (f"{(end or 0) / UNITS[row.shown_in]:.3g}" for end in row.target)
    if least is None:
        return f"≤ {high}"
    return f"≥ {low}" if most is None else f"{low} to {high}"


def _labelled(row: Row) -> str:
    return f"{row.quantity} ({row.shown_in})" if row.shown_in else row.quantity


def cells(table: Table, flag: str = "{}") -> list[list[str]]:
    """Turn a table into rows of text, its header first. `flag` is a format that makes a miss stand out."""
    return _grid(table, flag) if table.layout != "list" else _list(table, flag)


def _verdict(row: Row, flag: str) -> str:
    return flag.format(_FLAGGED[row.verdict]) if row.verdict in _FLAGGED else ""


def _list(table: Table, flag: str) -> list[list[str]]:
    lines = [
        [
            _labelled(row) if row.subject == table.title else f"{row.subject}: {_labelled(row)}",
            format_value(row.expected, row.shown_in) if row.expected is not None else "",
            format_value(row.computed, row.shown_in),
            _difference(row),
            _target(row),
            "met" if row.verdict == "within" else _verdict(row, flag),
            row.note,
        ]
        for row in table.rows
    ]
    header = ["Quantity", "Expected", "Computed", "Difference", "Target", "", "Note"]
    used = [index for index in range(len(header)) if any(line[index] for line in lines)]
    return [[line[index] for index in used] for line in (header, *lines)]


def _grid(table: Table, flag: str) -> list[list[str]]:
    def cell(row: Row) -> str:
        values = [format_value(row.computed, row.shown_in)]
        if row.expected is not None:
            values.append(f"/ {format_value(row.expected, row.shown_in)}")
        difference = f"({round(row.difference, 2) + 0.0:+.0%})" if row.difference is not None else ""
        return " ".join(filter(None, (*values, difference, _verdict(row, flag), row.note)))

    by_place = {(row.subject, _labelled(row)): cell(row) for row in table.rows}
    subjects = list(dict.fromkeys(subject for subject, _ in by_place))
    quantities = list(dict.fromkeys(quantity for _, quantity in by_place))
    return [
        ["", *quantities],
        *([subject, *(by_place.get((subject, q), "") for q in quantities)] for subject in subjects),
    ]


def tally(parts: list[Part]) -> str:
    """Say in words how many values met their target, missed it, did not finish, or have none."""
    verdicts: list[str] = [row.verdict for part in parts for row in part.rows]
    words = {
        "within": "met their target",
        "miss": "missed",
        "unfinished": "did not finish",
        "reported": "have no target",
    }
    return ", ".join(f"{verdicts.count(verdict)} {text}" for verdict, text in words.items())
