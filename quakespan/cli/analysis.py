"""The commands `run`, `check`, `report` and `deck`."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import quakespan
from quakespan.cli.options import (
    DONE,
    FAILED,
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
    """The languages that a deck can be written in."""

    py = "py"
    tcl = "tcl"


def _exit_status(summary: dict[str, Any], strict: bool) -> int:
    if summary["status"] == "incomplete":
        return UNFINISHED
    if summary["status"] == "fail" or (strict and summary["counts"]["not-checked"] > 0):
        return FAILED
    return DONE


def run(
    descriptions: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Bridge descriptions.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="DIR", help="The output folder. Default: NAME-results, beside NAME.yaml."),
    ] = None,
    only: Annotated[
        str | None, typer.Option(metavar="LIST", help="Run only some of modal,spectrum,pushover,history.")
    ] = None,
    overrides: Overrides = None,
    sweeps: Annotated[
        list[str] | None,
        typer.Option(
            "--sweep", metavar="KEY.PATH=A,B", help="Run with each value. If repeated, run every combination."
        ),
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
    from quakespan.cli.printing.sweep import print_comparison
    from quakespan.cli.printing.terminal import print_warnings, progress_bar
    from quakespan.cli.printing.verdict import print_verdict
    from quakespan.studies.sweep import Sweep
    from quakespan.studies.sweep.runs import plan_runs

    sweep = Sweep(plan_runs(descriptions, sweeps or (), out), out, overrides or (), only)
    if len(sweep.runs) == 1:
        (single,) = sweep.carry_out(jobs, scheduler, lambda _: progress_bar(hidden=quiet))
        print_warnings(single.summary, quiet=quiet)
        if as_json:
            print_json(single.summary)
        elif not quiet:
            print_verdict(single.summary, single.units, single.run.folder)
        raise typer.Exit(_exit_status(single.summary, strict))

    status = DONE
    rows = []
    documents = []  # kept only for --json, since summaries are large
    for finished in sweep.carry_out(
        jobs, scheduler, lambda number: progress_bar(f"Run {number} of {len(sweep.runs)}: ", hidden=quiet)
    ):
        each = finished.run
        print_warnings(finished.summary, f"{each.folder}: ", quiet=quiet)
        status = max(status, _exit_status(finished.summary, strict))
        rows.append(finished.row)
        if as_json:
            documents.append({"file": str(each.file), "out": str(each.folder), "swept": each.swept, **finished.summary})
    if as_json:
        print_json({"runs": documents, "comparison": rows})
    elif not quiet:
        print_comparison(rows, finished.units, sweep.shared_folder)
    raise typer.Exit(status)


def check(
    archive: ArchiveFile,
    codes: Annotated[
        list[str] | None,
        typer.Option(
            "--code", metavar="ID", help="A code to use in place of the description's, or all. May be repeated."
        ),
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
    from quakespan.cli.printing.terminal import print_warnings
    from quakespan.cli.printing.verdict import print_verdict
    from quakespan.postproc.codes import CODES
    from quakespan.postproc.queries.results import open_response
    from quakespan.postproc.verdict.summary import summarise

    codes = list(CODES) if codes == ["all"] else list(dict.fromkeys(codes or ()))
    for code in codes:
        if code not in CODES:
            raise InputError(Problem(f"there is no code '{code}'", suggest(code, CODES), "--code"))
    response = open_response(archive)
    summary = summarise(response, codes or None)
    print_warnings(summary, quiet=quiet)
    if as_json:
        print_json(summary)
    elif not quiet:
        print_verdict(summary, response.bridge.units, None)
    raise typer.Exit(_exit_status(summary, strict))


def report(
    archive: ArchiveFile,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out", "-o", metavar="FILE", help="The file to write. Default: report.html, beside the archive."
        ),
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
    from quakespan.studies.output.files import write_output

    response = open_response(archive)
    out = out or response.archive.path.with_name("report.html")
    if out.suffix.lower() in (".h5", ".yaml", ".yml", ".json") or out.resolve() == response.archive.path.resolve():
        raise InputError(Problem("the report would take the place of a data file", "name it with .html", str(out)))
    write_output(out, render(response, summarise(response)))
    print(json.dumps({"report": str(out)}) if as_json else f"Report: {out}")


def deck(
    description: File,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The folder for the decks.")],
    format: Annotated[DeckFormat | None, typer.Option(help="Python or Tcl. Default: both.")] = None,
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
    except pipeline.UnfinishedAnalysis as error:
        print(f"Error: {error}", file=sys.stderr)
        raise typer.Exit(UNFINISHED) from None
    print(json.dumps({"files": list(map(str, written))}) if as_json else "\n".join(map(str, written)))
