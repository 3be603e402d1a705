"""The main job: from a description to an archive, checks, a report and decks."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.archive.layout import Result, history_group
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer, replacing, write_text
from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import load
from quakespan.generator.decks import DeckWriter, python_commands
from quakespan.generator.tasks import Task
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.jobs.workers import Workers
from quakespan.postproc.queries.exports import checks_csv, to_json
from quakespan.postproc.queries.results import Results
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary, summarise
from quakespan.studies.outputs import publish, publish_files, staging
from quakespan.studies.run.analyses import FinishedAnalysis
from quakespan.studies.run.plan import ANALYSES, Plan, chosen_analyses
from quakespan.studies.run.runnable import require_runnable
from quakespan.studies.sweep import default_folder

Progress = Callable[[int, int, str], None]  # finished, total, and what is in hand
Study = Callable[[Writer, Workers, Progress], None]  # further analyses, which add to the archive


def _quiet(finished: int, total: int, doing: str) -> None:
    pass


class Unfinished(Exception):
    """An analysis that the decks depend on did not finish."""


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
    analyses = chosen_analyses(only)
    require_runnable(bridge)
    return Plan.read(bridge, analyses)


def build_archive(plan: Plan, path: Path, workers: Workers, study: Study | None = None) -> Summary:
    """The archive alone: no decks, no report."""
    with replacing(path) as draft:
        return _build(plan, draft, workers, None, _quiet, study)[1]


def _build(
    plan: Plan, path: Path, workers: Workers, decks: DeckWriter | None, progress: Progress, study: Study | None
) -> tuple[Response, Summary]:
    writer, groups = Writer(path), []
    _write_inputs(writer, plan)
    progress(0, plan.size + 1, "Analysing")
    for done in _analyse(plan, workers, decks):
        _store(writer, done)
        groups.append(done.group)
        progress(min(len(groups), plan.size), plan.size + 1, "Analysing")
    _write_plan(writer, plan, groups)
    if study:
        study(writer, workers, progress)
    progress(plan.size, plan.size + 1, "Checking")
    summary = summarise(response := Response(Archive(path)))
    writer.write_texts("/", summary=to_json(summary))
    writer.flush()
    return response, summary


def carry_out(
    plan: Plan, folder: Path, workers: Workers, progress: Progress = _quiet, study: Study | None = None
) -> Summary:
    """Nothing in `folder` is replaced until everything is written."""
    with staging(folder) as stage:
        with workers.keeping_jobs(folder):
            decks = DeckWriter(stage / "decks", plan.bridge.name)
            response, summary = _build(plan, stage / "results.h5", workers, decks, progress, study)
        write_text(stage / "summary.json", to_json(summary))
        write_text(stage / "checks.csv", checks_csv(summary))
        progress(plan.size, plan.size + 1, "Drawing the report")
        from quakespan.postproc.report.page import render

        write_text(stage / "report.html", render(response, summary))
        if "fragility" in summary:
            from quakespan.studies.fragility.outputs import write_files

            write_files(stage / "fragility", response, summary["fragility"])
        for name in ("decks", "fragility"):
            publish_files(stage / name, folder / name, sweep=True)
        publish(stage, folder, ("results.h5", "report.html", "summary.json", "checks.csv"))
    return summary


def write_decks(bridge: Bridge, folder: Path, formats: Iterable[str]) -> list[Path]:
    """Runs gravity and the modes only, which give the decks their cracked stiffness, load patterns and damping."""
    require_runnable(bridge)
    plan = Plan.read(bridge, ANALYSES)
    with staging(folder) as stage, Workers(1) as workers:
        decks = DeckWriter(stage, bridge.name, formats)
        for step in _steps(plan, workers, decks):
            if isinstance(step, FinishedAnalysis) and not step.result.completed:
                raise Unfinished(
                    f"{step.result.attributes['title']} did not finish: {step.result.attributes['reason']}"
                )
        return publish_files(stage, folder, sweep=False)


def _steps(plan: Plan, workers: Workers, decks: DeckWriter | None) -> Iterator[FinishedAnalysis | Task]:
    for step in plan.steps(workers.finish):
        if decks and isinstance(step, Task):
            step.inputs.attributes["deck"] = decks.write(step.job)
        elif decks and isinstance(step, FinishedAnalysis) and step.task and step.task.job.procedure == "modal":
            step.result.attributes["deck"] = decks.write(step.task.deck_job(step.result))
        yield step


def _analyse(plan: Plan, workers: Workers, decks: DeckWriter | None) -> Iterator[FinishedAnalysis]:
    work = ((step, step.job if isinstance(step, Task) else None) for step in _steps(plan, workers, decks))
    for step, outcome in workers.each(work):
        yield step if isinstance(step, FinishedAnalysis) else FinishedAnalysis(step.group, step.result(outcome), step)


def _write_inputs(writer: Writer, plan: Plan) -> None:
    source = plan.bridge.source
    as_run = json.dumps(source.data, indent=1)
    writer.write(
        "description",
        Result({"file": Path(source.file).name, "overrides": json.dumps(list(source.overrides.values()))}),
    )
    writer.write_texts("description", text=source.text or as_run, json=as_run)
    if plan.displacement_spectrum:
        writer.write("displacement_spectrum", Result(data=vars(plan.displacement_spectrum)))
    if isinstance(table := plan.spectrum, TabulatedSpectrum):
        writer.write(
            "site",
            Result(data={"period": np.array(table.periods), "acceleration_g": np.array(table.accelerations)}),
        )


def _store(writer: Writer, done: FinishedAnalysis) -> None:
    writer.write(
        done.group, done.result, single_precision=done.task is not None and done.task.job.procedure == "history"
    )
    if done.task is None:
        return
    writer.write_texts(done.group, commands=python_commands(done.task.job.blocks))
    if done.group == "gravity":
        writer.write("model", done.task.model.geometry())
        writer.write("/", Result({"opensees_version": done.result.attributes.get("engine", "none")}))


def _write_plan(writer: Writer, plan: Plan, groups: list[str]) -> None:
    wanted = [name for name in ANALYSES if name != "history" or plan.bridge.motions.any]
    document = {
        "analyses": ["gravity", *plan.analyses],
        "skipped": [name for name in wanted if name not in plan.analyses],
        "motions": [motion.name for motion in plan.motions if history_group(motion.name) in groups],
        "variants": plan.variants,
        "groups": sorted(groups),
    }
    writer.write_texts("/", plan=json.dumps(document))
