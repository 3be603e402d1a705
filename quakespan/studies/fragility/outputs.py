"""What `quakespan fragility` leaves beside the report, and what it prints."""

from pathlib import Path
from typing import Any

from rich.text import Text

from quakespan.cli.terminal import console, print_table
from quakespan.inputs.text import printable
from quakespan.postproc.fragility import tables
from quakespan.postproc.fragility.runs import Runs
from quakespan.postproc.queries.exports import csv_text
from quakespan.postproc.report.fragility import system_charts
from quakespan.postproc.report.on_axes import side_by_side
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.headlines import headline
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.outputs import write_figure, write_output


def write_files(place: Path, response: Response, document: dict[str, Any]) -> None:
    runs = Runs.read(response)
    if runs is None or not runs.stored.completed:
        return
    written = {"curves.csv": tables.curve_table(document), "runs.csv": tables.run_table(runs)}
    for name, table in (written | tables.pelicun_tables(runs)).items():
        write_output(place / name, csv_text(table))
    write_figure(place / "curves.png", lambda canvas: side_by_side(canvas, system_charts(runs, document)), 3.8)


def print_curves(summary: Summary, folder: Path) -> None:
    out, document = console(), summary["fragility"]
    word = ("INCOMPLETE  ", "bold red") if summary["status"] == "incomplete" else ""
    name = printable(summary["name"], one_line=True)
    out.print(Text.assemble(word, f"{name}. {tables.headline(document)}\n"), soft_wrap=True)
    columns = 3 if any(curve["annual_rate"] is not None for curve in document["system"].values()) else 2
    rows = [
        [state, *tables.in_words(curve)[:columns], tables.remark(curve)] for state, curve in document["system"].items()
    ]
    if rows:
        print_table(rows, "Bridge", *("Median (g)", "Dispersion", "Annual rate")[:columns], "")
    if any(curve["band"] for curve in document["system"].values()):
        out.print(f"In brackets: {document['confidence']:.0%} confidence, from resampling the motions.")
    lines = [
        "",
        *(f"Assumed: {text}" for text in document["assumptions"]),
        "",
        f"Code checks, without histories: {headline(summary)[1]}",
        f"Report:  {folder / 'report.html'}, with each component's curves",
        "Beside it: results.h5, summary.json" + ", fragility/ (curves, runs and demands for pelicun)" * bool(rows),
    ]
    out.print("\n".join(lines), soft_wrap=True)
