"""The `fragility` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import UNFINISHED, File, Jobs, Json, Overrides, Quiet, Scheduler, print_json
from quakespan.inputs.errors import InputError, Problem


class Method(StrEnum):
    ida = "ida"
    stripes = "stripes"
    cloud = "cloud"


def fragility(
    description: File,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="DIR", help="Default: NAME-fragility, beside NAME.yaml.")
    ] = None,
    method: Annotated[
        Method | None,
        typer.Option(help="ida (default): each motion's capacity. stripes: counts at each level. cloud: no scaling."),
    ] = None,
    levels: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="Intensities in g: 0.3,0.6,1.2; or LOW:HIGH:COUNT, in equal ratios."),
    ] = None,
    overrides: Overrides = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    quiet: Quiet = False,
    as_json: Json = False,
) -> None:
    """Fragility curves of the bridge and its components, from many response histories.

    Exits 3 if a run does not converge. A collapse is a result, and a failing code check does not change the status.

    \b
    Examples:
      quakespan fragility bridge.yaml --set motions.suite=pairs.csv --levels 0.2:4:10
      quakespan fragility bridge.yaml --method cloud --json
    """
    from quakespan.cli import terminal
    from quakespan.jobs.workers import Workers
    from quakespan.studies.fragility import outputs as fragility_outputs
    from quakespan.studies.fragility.study import FragilityStudy
    from quakespan.studies.run import pipeline

    settings = [*(overrides or ()), *([f"fragility.method={method}"] if method else [])]
    settings += ["fragility.levels=null"] * (method == "cloud")
    settings += [] if levels is None else [f"fragility.levels={_levels(levels)}"]
    plan = pipeline.prepare(quakespan.load(description, overrides=settings), ("spectrum", "pushover"))
    study, folder = FragilityStudy.read(plan), out or description.with_name(f"{description.stem}-fragility")
    with Workers(jobs, scheduler) as workers, terminal.progress_bar(hidden=quiet) as progress:
        summary = pipeline.carry_out(plan, folder, workers, progress, study)
    terminal.print_warnings(summary, quiet=quiet)
    if as_json:
        print_json(summary)
    elif not quiet:
        fragility_outputs.print_curves(summary, folder)
    raise typer.Exit(UNFINISHED if summary["status"] == "incomplete" else 0)


def _levels(text: str) -> list[float]:
    try:
        if ":" not in text and len(listed := [float(level) for level in text.split(",")]) > 1:
            return listed
        low, high, count = map(float, text.split(":"))
        if 0 < low < high and count in range(2, 101):
            return [float(f"{low * (high / low) ** (step / (count - 1)):.3g}") for step in range(int(count))]
    except ValueError:
        pass
    cure = "write two or more in g, as 0.3,0.6,1.2; or the lowest, the highest and how many, as 0.2:4:10"
    raise InputError(Problem(f"'{text}' is not a list of levels", cure, "--levels"))
