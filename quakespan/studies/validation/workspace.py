"""Where a validation runs its bridges, through the same pipeline as users' runs."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from quakespan.archive.atomic import write_text
from quakespan.archive.reader import Archive
from quakespan.bridge.loader import load
from quakespan.hazard.record import Record
from quakespan.jobs.workers import Workers
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.shipped import CASES
from quakespan.studies.run.pipeline import build_archive, prepare
from quakespan.studies.run.plan import Plan
from quakespan.studies.run.step import RunTask, Step


def case_file(name: str) -> Path:
    """Give the path of a shipped file, such as `ravenna.yaml`."""
    return CASES / name


def case_data(name: str) -> dict[str, Any]:
    """Read a shipped YAML file as plain data."""
    return dict(YAML(typ="safe").load(case_file(name)))


@dataclass(frozen=True)
class _ShortPlan(Plan):
    """A plan that leaves out the steps whose groups start with one of `skipped`."""

    skipped: tuple[str, ...] = ()

    def steps(self, run: RunTask) -> Iterator[Step]:
        """Yield the plan's steps, but for the skipped ones."""
        return (step for step in super().steps(run) if not step.group.startswith(self.skipped))


@dataclass
class Workspace:
    """The folder for a validation's archives, with its workers and the folder of measurements."""

    folder: Path
    workers: Workers
    data: Path = field(default_factory=Path)  # the measurements
    announce: Callable[[str], None] = lambda name: None  # is told each analysis's name as it starts

    def analyse(
        self,
        name: str,
        description: Path | Mapping[str, Any],
        overrides: Iterable[str] = (),
        *,
        only: str | None = None,
        skipped: tuple[str, ...] = (),
    ) -> tuple[Response, Summary]:
        """Run a description into an archive called `name`, and return its results and its summary.

        `skipped` are the starts of the names of groups that the comparison has no use for.
        """
        self.announce(name)
        plan = prepare(load(description, overrides=overrides), only)
        path = self.folder / (re.sub(r"\W+", "-", name).lower() + ".h5")
        summary = build_archive(_ShortPlan(**vars(plan), skipped=skipped), path, self.workers)
        return Response(Archive(path)), summary

    def save_record(self, name: str, record: Record) -> str:
        """Save a ground motion as a CSV file that a description can name, and return its path."""
        path = (self.folder / f"{name}.csv").absolute()
        rows = (f"{record.step * index:.6f},{value:.9e}" for index, value in enumerate(record.acceleration_g))
        write_text(path, "\n".join(("time (s),acceleration (g)", *rows, "")))
        return str(path)
