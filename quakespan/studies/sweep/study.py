"""Carrying out the runs of a sweep, one after another."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from quakespan.bridge.loader import load
from quakespan.jobs.workers import Workers
from quakespan.postproc.queries.exports import csv_text
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.output.files import write_output
from quakespan.studies.output.folder import locking
from quakespan.studies.run.pipeline import carry_out, prepare
from quakespan.studies.run.plan import Plan
from quakespan.studies.run.progress import Progress
from quakespan.studies.sweep.comparison import comparison_row
from quakespan.studies.sweep.runs import Run

ProgressOfRun = Callable[[int], AbstractContextManager[Progress]]  # takes a run's number, from 1


@dataclass(frozen=True)
class FinishedRun:
    """One run of a sweep, with its summary."""

    run: Run
    summary: Summary
    units: str  # the description's units for display: us or si
    row: dict[str, Any]  # its row of the comparison table


@dataclass(frozen=True)
class Sweep:
    """The runs of one `quakespan run` command, which may be a single one, and the options that they share."""

    runs: list[Run]
    out: Path | None = None  # the output folder, if the user named one
    overrides: Sequence[str] = ()
    only: str | None = None  # the analyses to run, with commas between

    @property
    def shared_folder(self) -> Path | None:
        """The folder that holds the comparison table and the job cache of all the runs.

        A single run has none, and neither have several files without `out`.
        """
        if len(self.runs) == 1:
            return None
        if self.out:
            return self.out
        is_one_file = len({run.file for run in self.runs}) == 1
        return self.runs[0].folder.parent if is_one_file else None

    def carry_out(self, jobs: int | None, scheduler: str | None, progress_of: ProgressOfRun) -> Iterator[FinishedRun]:
        """Make the runs in turn, yielding each as it finishes, and then write comparison.csv.

        Every run's input is read first, so that a bad one is found before any analysis.
        """
        plan = self._plan(self.runs[0])
        for run in self.runs[1:]:
            self._plan(run)  # not kept, since its motions are large
        rows = []
        with Workers(jobs, scheduler) as workers, ExitStack() as stack:
            if self.shared_folder:
                stack.enter_context(locking(self.shared_folder))
                stack.enter_context(workers.keeping_jobs(self.shared_folder))
            for number, run in enumerate(self.runs, 1):
                if number > 1:
                    plan = self._plan(run)
                with progress_of(number) as progress:
                    summary = carry_out(plan, run.folder, workers, progress)
                rows.append(comparison_row(run, summary))
                yield FinishedRun(run, summary, plan.bridge.units, rows[-1])
            if self.shared_folder:
                table = [list(rows[0]), *(list(row.values()) for row in rows)]
                write_output(self.shared_folder / "comparison.csv", csv_text(table))

    def _plan(self, run: Run) -> Plan:
        return prepare(load(run.file, overrides=[*self.overrides, *run.overrides]), self.only)
