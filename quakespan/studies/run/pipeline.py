"""The main job: from a description to an archive, checks, a report and decks."""

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Protocol

from quakespan.archive.atomic import replacing, write_text
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer
from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import load
from quakespan.generator.decks import DeckWriter
from quakespan.generator.tasks import Task
from quakespan.jobs.workers import Workers
from quakespan.postproc.queries.exports import checks_csv, to_json
from quakespan.postproc.queries.results import Results
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary, summarise
from quakespan.studies.output.folder import default_folder, publish, publish_files, publish_study_files, staging
from quakespan.studies.run.plan import ANALYSES, Plan, chosen_analyses
from quakespan.studies.run.progress import Progress, ignore_progress
from quakespan.studies.run.runnable import require_runnable
from quakespan.studies.run.step import FinishedAnalysis, Step
from quakespan.studies.run.storing import store_analysis, store_inputs, store_plan


class Study(Protocol):
    """Further work that rides on a run, such as a fragility study: more analyses, and files of its own."""

    @property
    def subfolder(self) -> str:
        """The name of the folder, inside the run's output folder, that holds the study's files."""

    def analyse(self, writer: Writer, workers: Workers, progress: Progress) -> None:
        """Add the study's results to the archive, after the run's own analyses and before its checks."""

    def write_files(self, folder: Path, response: Response, summary: Summary) -> None:
        """Write the study's files into `folder`, which does not exist yet, from the finished archive."""


class UnfinishedAnalysis(Exception):
    """The error for an analysis that did not finish, where later work cannot go on without it."""


def run(
    bridge: Bridge | str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str] | None = None,
    *,
    only: Iterable[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Results:
    """Analyse and check a bridge, and write results.h5, report.html, checks.csv, summary.json and decks/ to `out`.

    `only` picks among modal, spectrum, pushover and history. `scheduler` is the address of a Dask cluster.
    Bad input raises `InputError`. An analysis that does not finish raises nothing:
    it makes `results.summary["status"]` "incomplete".
    """
    plan = prepare(bridge if isinstance(bridge, Bridge) else load(bridge), only)
    folder = default_folder(Path(plan.bridge.source.file or "bridge")) if out is None else Path(out)
    with Workers(workers, scheduler) as pool:
        return Results(folder / "results.h5", carry_out(plan, folder, pool))


def prepare(bridge: Bridge, only: Iterable[str] | None) -> Plan:
    """Check that a bridge can be run, and plan the analyses in `only`, or all of them. Raises `InputError`."""
    analyses = chosen_analyses(only)
    require_runnable(bridge)
    return Plan.read(bridge, analyses)


def carry_out(
    plan: Plan, folder: Path, workers: Workers, progress: Progress = ignore_progress, study: Study | None = None
) -> Summary:
    """Run a plan's analyses and checks, write the archive, report and decks to `folder`, and return the summary.

    Nothing in `folder` is replaced until everything is written.
    """
    with staging(folder) as stage:
        with workers.keeping_jobs(folder):
            writer = Writer(stage / "results.h5")
            _analyse(plan, writer, workers, DeckWriter(stage / "decks", plan.bridge.name), progress)
            if study:
                study.analyse(writer, workers, progress)
        progress(plan.size, plan.size + 1, "Checking")
        response, summary = _check(writer)
        write_text(stage / "summary.json", to_json(summary))
        write_text(stage / "checks.csv", checks_csv(summary))

        progress(plan.size, plan.size + 1, "Drawing the report")
        from quakespan.postproc.report.page import render

        write_text(stage / "report.html", render(response, summary))
        if study:
            study.write_files(stage / study.subfolder, response, summary)

        publish_files(stage / "decks", folder / "decks", remove_stale=True)
        publish_study_files(stage, folder, study.subfolder if study else None)
        publish(stage, folder, ("results.h5", "report.html", "summary.json", "checks.csv"))
    return summary


def build_archive(plan: Plan, path: Path, workers: Workers, study: Study | None = None) -> Summary:
    """Run a plan's analyses and checks, write only the archive to `path`, and return the summary."""
    with replacing(path) as draft:
        writer = Writer(draft)
        _analyse(plan, writer, workers, None, ignore_progress)
        if study:
            study.analyse(writer, workers, ignore_progress)
        _, summary = _check(writer)
    return summary


def write_decks(bridge: Bridge, folder: Path, formats: Iterable[str]) -> list[Path]:
    """Write a bridge's OpenSees decks to `folder` without running them, and return their paths.

    Gravity and the modes are run, since they give the decks their cracked stiffness, load patterns and damping.
    Raises `UnfinishedAnalysis` if one of those fails.
    """
    plan = prepare(bridge, ANALYSES)
    with staging(folder) as stage, Workers(1) as workers:
        for step in _steps(plan, workers, DeckWriter(stage, bridge.name, formats)):
            if isinstance(step, FinishedAnalysis) and not step.result.completed:
                raise UnfinishedAnalysis(step.failure)
        return publish_files(stage, folder, remove_stale=False)


def _analyse(plan: Plan, writer: Writer, workers: Workers, decks: DeckWriter | None, progress: Progress) -> None:
    """Run every step of a plan, and store each result as it comes."""
    store_inputs(writer, plan)
    progress(0, plan.size + 1, "Analysing")
    groups = []
    jobs = ((step, step.job if isinstance(step, Task) else None) for step in _steps(plan, workers, decks))
    for step, outcome in workers.each(jobs):
        analysis = FinishedAnalysis(step.group, step.result(outcome), step) if isinstance(step, Task) else step
        store_analysis(writer, analysis)
        groups.append(analysis.group)
        progress(min(len(groups), plan.size), plan.size + 1, "Analysing")
    store_plan(writer, plan, groups)


def _check(writer: Writer) -> tuple[Response, Summary]:
    """Check the results that have been written, add the summary to the archive, and finish it."""
    response = Response(Archive(writer.path))
    summary = summarise(response)
    writer.write_texts("/", summary=to_json(summary))
    writer.flush()
    return response, summary


def _steps(plan: Plan, workers: Workers, decks: DeckWriter | None) -> Iterator[Step]:
    """Yield a plan's steps, having written the deck of each that has one."""
    for step in plan.steps(workers.finish):
        if decks and isinstance(step, Task):
            step.inputs.attributes["deck"] = decks.write(step.job)
        elif decks and isinstance(step, FinishedAnalysis) and step.task and step.task.job.procedure == "modal":
            step.result.attributes["deck"] = decks.write(step.task.deck_job(step.result))
        yield step
