"""Where validations run: a folder for their archives, and the pipeline that users get."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from quakespan.archive.layout import Result
from quakespan.archive.reader import Archive
from quakespan.archive.writer import write_text
from quakespan.bridge.loader import load
from quakespan.generator.tasks import Task
from quakespan.hazard.record import Record
from quakespan.jobs.workers import Workers
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.shipped import CASES
from quakespan.studies.run.analyses import Step
from quakespan.studies.run.pipeline import build_archive, prepare
from quakespan.studies.run.plan import Plan


def case_file(name: str) -> Path:
    return CASES / name


def case_data(name: str) -> dict[str, Any]:
    return dict(YAML(typ="safe").load(case_file(name)))


@dataclass(frozen=True)
class _ShortPlan(Plan):
    skipped: tuple[str, ...] = ()

    def steps(self, run: Callable[[Task], Result]) -> Iterator[Step]:
        return (step for step in super().steps(run) if not step.group.startswith(self.skipped))


@dataclass
class Bench:
    folder: Path
    workers: Workers
    data: Path = field(default_factory=Path)  # the measurements
    announce: Callable[[str], None] = lambda doing: None

    def analyse(
        self,
        name: str,
        description: Path | Mapping[str, Any],
        overrides: Iterable[str] = (),
        *,
        only: str | None = None,
        skipped: tuple[str, ...] = (),
    ) -> tuple[Response, Summary]:
        """`skipped` are the starts of the names of groups that the comparison has no use for."""
        self.announce(name)
        plan = prepare(load(description, overrides=overrides), only)
        path = self.folder / (re.sub(r"\W+", "-", name).lower() + ".h5")
        summary = build_archive(_ShortPlan(**vars(plan), skipped=skipped), path, self.workers)
        return Response(Archive(path)), summary

    def record_file(self, name: str, record: Record) -> str:
        """A record as a file that a description can name."""
        path = (self.folder / f"{name}.csv").absolute()
        rows = (f"{record.step * index:.6f},{value:.9e}" for index, value in enumerate(record.acceleration_g))
        write_text(path, "\n".join(("time (s),acceleration (g)", *rows, "")))
        return str(path)
