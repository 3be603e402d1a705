"""run, check, report and deck."""

import json
import sys
from contextlib import ExitStack
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import quakespan
from quakespan.cli.options import (
    UNFINISHED,
    ArchiveFile,
    File,
    Jobs,
    Json,
    Overrides,
    Quiet,
    Scheduler,
    Strict,
    print_json,
)
from quakespan.inputs.errors import InputError, Problem, suggest


class DeckFormat(StrEnum):
    py = "py"
    tcl = "tcl"


def _exit_status(summary: dict[str, Any], strict: bool) -> int:
    if summary["status"] == "incomplete":
        return UNFINISHED
    return int(summary["status"] == "fail" or (strict and summary["counts"]["not-checked"] > 0))


def run(
    descriptions: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Bridge descriptions.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="DIR", help="Default: NAME-results, beside NAME.yaml."),
    ] = None,
    only: Annotated[str | None, typer.Option(metavar="LIST", help="Some of modal,spectrum,pushover,history.")] = None,
    overrides: Overrides = None,
    sweeps: Annotated[
        list[str] | None,
        typer.Option("--sweep", metavar="KEY.PATH=A,B", help="Run with each value. Repeated, it runs every mix."),
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
    quiet: Quiet = False,
    as_json: Json = False,
) -> None:
    """Analyse and check a bridge. Writes an archive, a report, the checks and the decks.

    Analyses that an earlier run into the same folder finished are not run again.

    \b
    Examples:
      quakespan run bridge.yaml
      quakespan run bridge.yaml --only spectrum --set model.column_stiffness=gross
      quakespan run bridge.yaml --sweep "sections.column.bars.count=24,32,40"
      quakespan run before.yaml after.yaml -o results
    """
    from quakespan.cli import terminal
    from quakespan.jobs.workers import Workers
    from quakespan.postproc.queries.exports import csv_text
    from quakespan.studies import sweep
    from quakespan.studies.outputs import claiming, write_output
    from quakespan.studies.run import pipeline
    from quakespan.studies.run.plan import Plan

    def prepare(one: sweep.Run) -> Plan:
        return pipeline.prepare(quakespan.load(one.file, overrides=[*(overrides or ()), *one.overrides]), only)

    runs = sweep.plan_runs(descriptions, sweeps or (), out)
    several = len(runs) > 1
    for one in runs if several else ():
        prepare(one)  # bad input is found before any analysis; the plans are not held, since their motions are large
    home = (out or (runs[0].folder.parent if len(descriptions) == 1 else None)) if several else None
    rows, documents, status = [], [], 0
    with ExitStack() as stack:
        plan = prepare(runs[0])
        workers = stack.enter_context(Workers(jobs, scheduler))
        if home:
            stack.enter_context(claiming(home))
            stack.enter_context(workers.keeping_jobs(home))
        for number, one in enumerate(runs):
            plan = prepare(one) if number else plan
            with terminal.progress_bar(f"Run {number + 1} of {len(runs)}: " * several, hidden=quiet) as progress:
                summary = pipeline.carry_out(plan, one.folder, workers, progress)
            status = max(status, _exit_status(summary, strict))
            rows.append(sweep.comparison_row(one, summary))
            place = {"file": str(one.file), "out": str(one.folder), "swept": one.swept} if several else {}
            documents += [{**place, **summary}] * as_json
            terminal.print_warnings(summary, f"{one.folder}: " * several, quiet=quiet)
            if not (as_json or quiet or several):
                terminal.print_verdict(summary, plan.bridge.units, one.folder)
        if home:
            write_output(home / "comparison.csv", csv_text([rows[0], *(row.values() for row in rows)]))
    if as_json:
        print_json({"runs": documents, "comparison": rows} if several else documents[0])
    elif several and not quiet:
        terminal.print_comparison(rows, plan.bridge.units, home)
    raise typer.Exit(status)


def check(
    archive: ArchiveFile,
    codes: Annotated[
        list[str] | None,
        typer.Option("--code", metavar="ID", help="In place of the description's. May be repeated."),
    ] = None,
    strict: Strict = False,
    quiet: Quiet = False,
    as_json: Json = False,
) -> None:
    """Check an archive against a code. Needs no engine, and writes nothing.

    \b
    Examples:
      quakespan check bridge-results --code caltrans-sdc
      quakespan check bridge-results --strict --quiet
    """
    from quakespan.cli import terminal
    from quakespan.postproc.codes import CODES
    from quakespan.postproc.queries.results import open_response
    from quakespan.postproc.verdict.summary import summarise

    codes = list(CODES) if codes == ["all"] else list(dict.fromkeys(codes or ()))
    for code in codes:
        if code not in CODES:
            raise InputError(Problem(f"there is no code '{code}'", suggest(code, CODES), "--code"))
    response = open_response(archive)
    summary = summarise(response, codes or None)
    terminal.print_warnings(summary, quiet=quiet)
    if as_json:
        print_json(summary)
    elif not quiet:
        terminal.print_verdict(summary, response.bridge.units, None)
    raise typer.Exit(_exit_status(summary, strict))


def report(
    archive: ArchiveFile,
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="FILE", help="Default: report.html, beside the archive."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Write the report from an archive. Needs no engine.

    \b
    Examples:
      quakespan report bridge-results -o calculation.html
    """
    from quakespan.postproc.queries.results import open_response
    from quakespan.postproc.report.page import render
    from quakespan.postproc.verdict.summary import summarise
    from quakespan.studies.outputs import write_output

    response = open_response(archive)
    out = out or response.archive.path.with_name("report.html")
    if out.suffix.lower() in (".h5", ".yaml", ".yml", ".json") or out.resolve() == response.archive.path.resolve():
        raise InputError(Problem("the report would take the place of a data file", "name it with .html", str(out)))
    write_output(out, render(response, summarise(response)))
    print(json.dumps({"report": str(out)}) if as_json else f"Report: {out}")


def deck(
    description: File,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The folder for the decks.")],
    format: Annotated[DeckFormat | None, typer.Option(help="Default: both.")] = None,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Write the OpenSees decks without running them.

    \b
    Examples:
      quakespan deck bridge.yaml -o decks --format tcl
    """
    from quakespan.studies.run import pipeline

    bridge = quakespan.load(description, overrides=overrides or ())
    try:
        written = pipeline.write_decks(bridge, out, [format] if format else list(DeckFormat))
    except pipeline.Unfinished as error:
        print(f"Error: {error}", file=sys.stderr)
        raise typer.Exit(UNFINISHED) from None
    print(json.dumps({"files": list(map(str, written))}) if as_json else "\n".join(map(str, written)))
