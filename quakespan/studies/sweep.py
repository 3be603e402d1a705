"""Several runs from one command: many files, each with every mix of the swept values."""

import csv
import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from quakespan.inputs.errors import InputError, Problem
from quakespan.postproc.verdict.headlines import worst_checks
from quakespan.postproc.verdict.summary import Summary

MOST_RUNS = 1000


@dataclass(frozen=True)
class Run:
    file: Path
    swept: dict[str, str]
    folder: Path

    @property
    def overrides(self) -> list[str]:
        return [f"{key}={value}" for key, value in self.swept.items()]


def plan_runs(files: Sequence[Path], sweeps: Sequence[str], out: Path | None) -> list[Run]:
    axes = dict(map(_axis, sweeps))
    if len(axes) < len(sweeps):
        raise InputError(Problem("one key is swept twice", "list all its values in one --sweep", "--sweep"))
    if (count := len(files) * math.prod(map(len, axes.values()))) > MOST_RUNS:
        raise InputError(Problem(f"this makes {count:,} runs", f"split it into commands of {MOST_RUNS:,} or fewer"))
    runs = []
    for file in files:
        own = default_folder(file) if out is None else out / file.stem if len(files) > 1 else out
        for number, values in enumerate(itertools.product(*axes.values()), 1):
            label = re.sub(r"[^A-Za-z0-9.]+", "-", " ".join((str(number), *values)))[:60].rstrip("-.")
            runs.append(Run(file, dict(zip(axes, values, strict=True)), own / label if axes else own))
    if len({str(run.folder.resolve()).lower() for run in runs}) < len(runs):
        raise InputError(Problem("two descriptions would write to one folder", "give the files different names"))
    return runs


def default_folder(file: Path) -> Path:
    return file.with_name(f"{file.stem}-results")


def _axis(sweep: str) -> tuple[str, list[str]]:
    key, _, text = sweep.partition("=")
    try:
        values = [value.strip() for value in next(csv.reader([text], skipinitialspace=True), [])]
    except csv.Error:
        values = []
    if len(values) < 2 or not all(values):
        cure = 'write it like model.damping=0.02,0.05, with a value that holds a comma in quotes: "4,000 psi"'
        raise InputError(Problem("this is not a key with two or more values", cure, f"--sweep {sweep}"))
    return key.strip(), values


def comparison_row(run: Run, summary: Summary) -> dict[str, Any]:
    """One run in one line, in SI, over its variants too. The largest peak of histories that ended early is unknown."""
    worst = next(iter(worst_checks(summary)), {})
    conditions = [summary, *summary["variants"].values()]
    histories = [history for each in conditions for history in each["history"]]
    supports = [support for each in conditions for support in each["supports"].values()]
    whole = [history for history in histories if history["status"] == "completed"]
    row = {
        "file": str(run.file),
        **run.swept,
        "status": summary["status"],
        **{status: summary["counts"][status] for status in ("pass", "fail", "not-checked")},
        "worst ratio": worst.get("ratio"),
        "worst check": worst.get("id"),
        "where": worst.get("component"),
        "period (s)": summary["modes"][0]["period"] if summary["modes"] else None,
        "histories": len(histories),
        "ended early": len(histories) - len(whole),
    }
    for way in ("longitudinal", "transverse"):
        demands = [support["demand"][way] for support in supports if support["demand"][way] is not None]
        peaks = [peak[way] for history in whole for peak in history["peak"].values() if len(whole) == len(histories)]
        row |= {f"demand {way} (m)": max(demands, default=None), f"peak {way} (m)": max(peaks, default=None)}
    return {**row, "folder": str(run.folder), "verdict": summary["verdict"]}
