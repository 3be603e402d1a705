"""The files that a fragility study leaves beside the report."""

from pathlib import Path
from typing import Any

from quakespan.postproc.fragility import tables
from quakespan.postproc.fragility.runs import FragilityRuns
from quakespan.postproc.queries.exports import csv_text
from quakespan.postproc.report.fragility import system_charts
from quakespan.postproc.report.on_axes import side_by_side
from quakespan.postproc.response.response import Response
from quakespan.studies.output.files import write_figure, write_output


def write_files(folder: Path, response: Response, document: dict[str, Any]) -> None:
    """Write the curves, the runs and pelicun's demands as CSV, and the curves as a figure.

    `document` is the summary's `fragility`. A study that did not start writes nothing.
    """
    runs = FragilityRuns.read(response)
    if runs is None or not runs.stored.completed:
        return
    written = {"curves.csv": tables.curve_table(document), "runs.csv": tables.run_table(runs)}
    for name, table in (written | tables.pelicun_tables(runs)).items():
        write_output(folder / name, csv_text(table))
    write_figure(folder / "curves.png", lambda canvas: side_by_side(canvas, system_charts(runs, document)), 3.8)
