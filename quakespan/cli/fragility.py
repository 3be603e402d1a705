"""The `fragility` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import DONE, UNFINISHED, File, Jobs, Json, Overrides, Quiet, Scheduler, print_json
from quakespan.inputs.errors import InputError, Problem


class FragilityMethod(StrEnum):
    """The kinds of fragility analysis that `--method` chooses between."""

    ida = "ida"
    stripes = "stripes"
    cloud = "cloud"


def fragility(
    description: File,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out", "-o", metavar="DIR", help="The output folder. Default: NAME-fragility, beside NAME.yaml."
        ),
    ] = None,
    method: Annotated[
        FragilityMethod | None,
        typer.Option(
            help="ida (default): incremental dynamic analysis. stripes: fit to the runs damaged at each level. "
            "cloud: run the motions unscaled."
        ),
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
    """Compute fragility curves of the bridge and its components, from many response histories.

    Exits 3 if a run does not converge. A collapse is a result, and a failing code check does not change the status.

    \b
    Examples:
      quakespan fragility bridge.yaml --set motions.suite=pairs.csv --levels 0.2:4:10
      quakespan fragility bridge.yaml --method cloud --json
    """
    from quakespan.cli.printing.fragility import print_curves
    from quakespan.cli.printing.terminal import print_warnings, progress_bar
    from quakespan.jobs.workers import Workers
    from quakespan.studies.fragility.study import FragilityStudy
    from quakespan.studies.run import pipeline

    settings = list(overrides or ())
    if method:
        settings.append(f"fragility.method={method}")
    if method == FragilityMethod.cloud:
        settings.append("fragility.levels=null")
    if levels is not None:
        settings.append(f"fragility.levels={_levels(levels)}")
    plan = pipeline.prepare(quakespan.load(description, overrides=settings), ("spectrum", "pushover"))
    study = FragilityStudy.read(plan)
    folder = out or description.with_name(f"{description.stem}-fragility")
    with Workers(jobs, scheduler) as workers, progress_bar(hidden=quiet) as progress:
        summary = pipeline.carry_out(plan, folder, workers, progress, study)
    print_warnings(summary, quiet=quiet)
    if as_json:
        print_json(summary)
    elif not quiet:
        print_curves(summary, folder)
    raise typer.Exit(UNFINISHED if summary["status"] == "incomplete" else DONE)


def _levels(text: str) -> list[float]:
    """Read `--levels`: a list of intensities, or LOW:HIGH:COUNT for a series in equal ratios."""
    try:
        if "," in text:
            return [float(level) for level in text.split(",")]
        low, high, count = map(float, text.split(":"))
        if 0 < low < high and count in range(2, 101):
            return [float(f"{low * (high / low) ** (step / (count - 1)):.3g}") for step in range(int(count))]
    except ValueError:
        pass
    fix = "write two or more in g, as 0.3,0.6,1.2; or the lowest, the highest and how many, as 0.2:4:10"
    raise InputError(Problem(f"'{text}' is not a list of levels", fix, "--levels"))
