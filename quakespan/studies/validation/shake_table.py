"""A full-scale column on a shake table, under five earthquakes in a row."""

import csv
import json
import math
import statistics
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from quakespan.archive.layout import history_group
from quakespan.inputs.files import file_error, read_text
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BLUE, GREY
from quakespan.structure.names import own_displacement
from quakespan.studies.validation.columns import BASE_MOMENT, SWAY
from quakespan.studies.validation.findings import Part, Row, Table
from quakespan.studies.validation.workspace import Workspace

SOURCE = (
    "Terzic, Schoettler, Restrepo and Mahin, Concrete Column Blind Prediction Contest 2010: Outcomes and Observations"
)
DISPLACEMENT, MOMENT, RESIDUAL = "Peak displacement", "Peak moment", "Residual displacement"
_SEQUENCE = "Shake table"
_MOST_ERROR = {DISPLACEMENT: 0.15, MOMENT: 0.12}


@dataclass(frozen=True)
class TableRun:
    """One earthquake of the test: its source recording, and what was measured, in SI."""

    name: str
    record: Path
    scale: float
    displacement: float
    moment: float
    residual: float


def read_runs(data: Path) -> list[TableRun]:
    """Read the runs that have a recording, in order."""
    file = data / "shake-table" / "runs.csv"
    try:
        return [
            TableRun(
                name=row["run"],
                record=(file.parent / row["record_file"]).resolve(),
                scale=float(row["scale"]),
                displacement=float(row["peak_disp_mm"]) / 1e3,
                moment=float(row["peak_base_moment_knm"]) * 1e3,
                residual=float(row["residual_disp_mm"]) / 1e3,
            )
            for row in csv.DictReader(read_text(file, megabytes=1).splitlines())
            if row["record_file"]
        ]
    except (KeyError, TypeError, ValueError) as error:
        message = f"a heading is missing or a cell is not a number ({error})"
        raise file_error(file, message, "see docs/validation.md, under 'Running it'") from None


def description(runs: list[TableRun], law: str) -> dict[str, Any]:
    """Describe the column as a lone pier with its measured strengths, and the runs as one sequence."""
    events = [{"name": each.name, SWAY: str(each.record), "scale": each.scale} for each in runs]
    section = {
        "type": "circular",
        "diameter": "1219 mm",
        "concrete": "concrete",
        "cover": "51 mm",
        "bars": {"count": 18, "size": "#11", "steel": "bars"},
        "transverse": {"type": "hoop", "size": "#5", "bundle": 2, "spacing": "152 mm", "steel": "hoops"},
    }
    columns = {"section": "column", "height": "7315 mm"}
    return {
        "name": "The shaken full-scale column",
        "site": {"as": 0.4, "sds": 1.0, "sd1": 0.6},  # any: only the history is used
        "materials": {
            "concrete": {"type": "concrete", "fc": "40.9 MPa", "fce": "40.9 MPa"},
            "bars": {"type": "rebar", "grade": "A706", "fy": "519 MPa", "fye": "519 MPa", "fue": "707 MPa"},
            "hoops": {"type": "rebar", "grade": "A706", "fy": "454 MPa", "fye": "454 MPa"},
        },
        "sections": {"column": section},
        "supports": [{"type": "bent", "name": "Pier", "columns": columns, "weight": "2320 kN"}],
        "model": {"column_law": law},
        "motions": {"sequences": [{"name": _SEQUENCE, "records": events, "rest": "25 s"}]},
        "codes": [],
    }


def compare(workspace: Workspace, runs: list[TableRun], law: str) -> tuple[list[Row], Array, Array]:
    """Shake the column under one law. Return the rows of every run, and the time and displacement of the whole."""
    response, _ = workspace.analyse(f"Shake table, {law}", description(runs, law), only="history")
    result = response.archive.read(history_group(_SEQUENCE))
    assert result is not None
    time, starts = result["time"], [*json.loads(result.attributes["events"]).values(), math.inf]
    rows = []
    for index, (measured, event) in enumerate(zip(runs, response.histories[0].events, strict=True)):
        within = (time >= starts[index]) & (time < starts[index + 1])
        finished = event.status == "completed"
        compared = (
            (DISPLACEMENT, "mm", measured.displacement, finished and event.peak["Pier"][SWAY]),
            (MOMENT, "kN-m", measured.moment, finished and float(np.abs(result[BASE_MOMENT][within, 1]).max())),
            (RESIDUAL, "mm", abs(measured.residual), finished and abs(event.residual["Pier"][SWAY])),
        )
        for quantity, unit, test, ours in compared:
            values: dict[str, Any] = {"expected": test, "computed": ours if finished else None, "shown_in": unit}
            rows.append(Row(subject=measured.name, quantity=quantity, finished=finished, **values))
    return rows, time, result[own_displacement(response.bridge.bents[0])][:, 0]


def _mean_errors(law: str, rows: list[Row]) -> list[Row]:
    means = []
    for quantity, most in _MOST_ERROR.items():
        own = [row for row in rows if row.quantity == quantity]
        finished = all(row.finished for row in own)
        means.append(
            Row(
                subject=f"{law.capitalize()} law, {quantity.lower()}", quantity="mean error", expected=None,
                computed=statistics.mean(abs(row.difference or 0.0) for row in own) if finished else None,
                shown_in="%", target=(None, most) if law == "degrading" else None, finished=finished,
            )
        )  # fmt: skip
    return means


def run(workspace: Workspace) -> Part:
    """Compare the peaks of each earthquake with the measured ones, under both column laws."""
    runs = read_runs(workspace.data)
    compared = {law: compare(workspace, runs, law) for law in ("degrading", "stable")}
    errors = [row for law, (rows, _, _) in compared.items() for row in _mean_errors(law, rows)]
    tables = [Table(title="Mean errors over the runs", source=SOURCE, rows=errors)]
    for law, (rows, _, _) in compared.items():
        tables.append(Table(title=f"Each run, by the {law} law", source=SOURCE, rows=rows, layout="grid"))
    return Part(name="shake-table", tables=tables, figures={"shake-table": (partial(_draw, compared), 2.8)})


def _draw(compared: dict[str, tuple[list[Row], Array, Array]], figure: Figure) -> None:
    axes = figure.add_subplot()
    for law, colour in (("stable", GREY), ("degrading", BLUE)):
        _, time, displacement = compared[law]
        axes.plot(time, displacement * 1e3, color=colour, linewidth=0.6, label=f"Computed, {law} law")
    axes.set(xlabel="Time (s)", ylabel="Displacement (mm)")
    axes.legend()
