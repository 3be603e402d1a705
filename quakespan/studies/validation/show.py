"""Findings as tables of text, for the terminal and for the manual's page."""

import io
import math
from pathlib import Path

from PIL import Image

from quakespan.cli.terminal import console, print_table
from quakespan.postproc.report.canvas import picture
from quakespan.shipped import environment
from quakespan.studies.outputs import write_output, writing_to
from quakespan.studies.validation.findings import UNITS, Part, Row, Table

_FLAGGED = {"miss": "MISS", "unfinished": "DID NOT FINISH"}
_GRID_KEY = "Each cell is computed / expected, and the difference."


def number(value: float | None, unit: str) -> str:
    """To three digits, or four where the first is 1."""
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
    return f"≤ {high}" if least is None else f"≥ {low}" if most is None else f"{low} to {high}"


def _labelled(row: Row) -> str:
    return f"{row.quantity} ({row.shown_in})" if row.shown_in else row.quantity


def cells(table: Table, flag: str = "{}") -> list[list[str]]:
    """The header, then the rows. `flag` is a format that makes a miss stand out."""
    return _grid(table, flag) if table.layout != "list" else _list(table, flag)


def _verdict(row: Row, flag: str) -> str:
    return flag.format(_FLAGGED[row.verdict]) if row.verdict in _FLAGGED else ""


def _list(table: Table, flag: str) -> list[list[str]]:
    lines = [
        [
            _labelled(row) if row.subject == table.title else f"{row.subject}: {_labelled(row)}",
            number(row.expected, row.shown_in) if row.expected is not None else "",
            number(row.computed, row.shown_in),
            _difference(row),
            _target(row),
            _verdict(row, flag) or "met" * (row.verdict == "within"),
            row.note,
        ]
        for row in table.rows
    ]
    header = ["Quantity", "Expected", "Computed", "Difference", "Target", "", "Note"]
    used = [index for index in range(len(header)) if any(line[index] for line in lines)]
    return [[line[index] for index in used] for line in (header, *lines)]


def _grid(table: Table, flag: str) -> list[list[str]]:
    def cell(row: Row) -> str:
        values = [
            number(row.computed, row.shown_in),
            *[f"/ {number(row.expected, row.shown_in)}"] * (row.expected is not None),
        ]
        difference = f"({round(row.difference, 2) + 0.0:+.0%})" if row.difference is not None else ""
        return " ".join(filter(None, (*values, difference, _verdict(row, flag), row.note)))

    found = {(row.subject, _labelled(row)): cell(row) for row in table.rows}
    subjects, quantities = (list(dict.fromkeys(key[side] for key in found)) for side in (0, 1))
    return [["", *quantities], *([subject, *(found.get((subject, q), "") for q in quantities)] for subject in subjects)]


def tally(parts: list[Part]) -> str:
    verdicts: list[str] = [row.verdict for part in parts for row in part.rows]
    words = {
        "within": "met their target",
        "miss": "missed",
        "unfinished": "did not finish",
        "reported": "have no target",
    }
    return ", ".join(f"{verdicts.count(verdict)} {text}" for verdict, text in words.items())


def print_parts(parts: list[Part]) -> None:
    out = console()
    for part in parts:
        for table in (table for table in part.tables if table.rows and table.layout != "detail"):
            header, *rows = cells(table)
            out.print(f"\n{table.title}", style="bold")
            out.print(f"Source: {table.source}." + f" {_GRID_KEY}" * (table.layout == "grid"), soft_wrap=True)
            print_table(rows, *header)
        for note in part.notes:
            out.print(note, soft_wrap=True)
    out.print(f"\nOf these values, {tally(parts)}.", soft_wrap=True)


def write_page(parts: list[Part], page: Path) -> None:
    """Its figures go into a folder of the page's own name."""
    for part in parts:
        for name, (draw, height) in part.figures.items():
            _write_small(page.parent / page.stem / f"{name}.png", picture(draw, height, "png"))
    text = (
        environment()
        .get_template("validation.md.j2")
        .render(
            parts={part.name: part for part in parts},
            markdown=_markdown,
            folder=page.stem,
            tally=tally(parts),
            key=_GRID_KEY,
        )
    )
    write_output(page, text.rstrip() + "\n")


def _write_small(path: Path, png: bytes) -> None:
    """A palette takes a third of the space. Pillow comes with matplotlib."""
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        Image.open(io.BytesIO(png)).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def _markdown(table: Table) -> str:
    header, *rows = cells(table, "**{}**")
    lines = ([cell.replace("|", "\\|") for cell in line] for line in (header, ["---"] * len(header), *rows))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
