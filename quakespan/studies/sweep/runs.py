"""The runs of a sweep: each file with every combination of the swept values."""

import csv
import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from quakespan.inputs.errors import InputError, Problem
from quakespan.studies.output.folder import default_folder

MOST_RUNS = 1000


@dataclass(frozen=True)
class Run:
    """One run of a sweep: a description, the swept values that it takes, and its output folder."""

    file: Path
    swept: dict[str, str]  # the value of each swept key in this run
    folder: Path

    @property
    def overrides(self) -> list[str]:
        """The swept values, each as `--set` takes it."""
        return [f"{key}={value}" for key, value in self.swept.items()]


def plan_runs(files: Sequence[Path], sweeps: Sequence[str], out: Path | None) -> list[Run]:
    """List the runs that these files and `--sweep` options make, each with an output folder of its own."""
    values_by_key = dict(map(_key_and_values, sweeps))
    if len(values_by_key) < len(sweeps):
        raise InputError(Problem("one key is swept twice", "list all its values in one --sweep", "--sweep"))
    if (count := len(files) * math.prod(map(len, values_by_key.values()))) > MOST_RUNS:
        raise InputError(Problem(f"this makes {count:,} runs", f"split it into commands of {MOST_RUNS:,} or fewer"))
    runs = []
    for file in files:
        if out is None:
            folder = default_folder(file)
        elif len(files) > 1:
            folder = out / file.stem
        else:
            folder = out
        for number, values in enumerate(itertools.product(*values_by_key.values()), 1):
            label = re.sub(r"[^A-Za-z0-9.]+", "-", " ".join((str(number), *values)))[:60].rstrip("-.")
            runs.append(
                Run(file, dict(zip(values_by_key, values, strict=True)), folder / label if values_by_key else folder)
            )
    if len({str(run.folder.resolve()).lower() for run in runs}) < len(runs):
        raise InputError(Problem("two descriptions would write to one folder", "give the files different names"))
    return runs


def _key_and_values(sweep: str) -> tuple[str, list[str]]:
    key, _, text = sweep.partition("=")
    try:
        values = [value.strip() for value in next(csv.reader([text], skipinitialspace=True), [])]
    except csv.Error:
        values = []
    if len(values) < 2 or not all(values):
        fix = 'write it like model.damping=0.02,0.05, with a value that holds a comma in quotes: "4,000 psi"'
        raise InputError(Problem("this is not a key with two or more values", fix, f"--sweep {sweep}"))
    return key.strip(), values
