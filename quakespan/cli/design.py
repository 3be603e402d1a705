"""The `design` command."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import FAILED, UNFINISHED, File, Json, Overrides, print_json
from quakespan.inputs.errors import InputError, Problem


class DesignMethod(StrEnum):
    """The kinds of design that `--method` chooses between."""

    ddbd = "ddbd"
    isolation = "isolation"
    auto = "auto"


def design(
    description: File,
    method: Annotated[
        DesignMethod,
        typer.Option(
            help="ddbd: displacement-based design of the columns. auto: the least column steel that passes the codes. "
            "isolation: size the isolators."
        ),
    ] = DesignMethod.ddbd,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="FILE", help="Write the description with the design.")
    ] = None,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Design the columns' reinforcement, or size the isolators.

    Exits 1 if no design will do, and 3 if an iteration does not converge.

    \b
    Examples:
      quakespan design bridge.yaml --method auto -o designed.yaml
      quakespan design bridge.yaml --method ddbd --set design.drift=0.03
    """
    from quakespan.cli.printing.design import print_displacement_design, print_isolators, print_least_steel
    from quakespan.cli.printing.terminal import progress_bar
    from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
    from quakespan.studies.design import ddbd, search, sizing
    from quakespan.studies.design.rewrite import rewritten
    from quakespan.studies.output.files import write_output

    if out and out.resolve() == description.resolve():
        raise InputError(Problem("the design would take the place of its input", "name another file", str(out)))
    bridge = quakespan.load(description, overrides=overrides or ())
    try:
        if method == DesignMethod.auto:
            with progress_bar() as progress:
                document = search.design_document(bridge, progress)
            changes = search.description_changes(bridge, document)
            print_design = print_least_steel
        elif method == DesignMethod.isolation:
            document = sizing.design_document(bridge)
            changes = sizing.description_changes(bridge, document)
            print_design = print_isolators
        else:
            document = ddbd.design_document(bridge)
            changes = ddbd.description_changes(bridge, document)
            print_design = print_displacement_design
    except NoDesign as error:
        unfinished = isinstance(error, NotConverged)
        print(f"No design: {error}.", file=sys.stderr)
        if as_json:
            print_json({"status": "not-converged" if unfinished else "no-design", "reason": str(error)})
        raise typer.Exit(UNFINISHED if unfinished else FAILED) from None
    if out:
        write_output(out, rewritten(bridge, changes, out))
    if as_json:
        for warning in document["warnings"]:
            print(f"Warning: {warning}", file=sys.stderr)
        print_json(document)
    else:
        print_design(bridge, document)
        print(
            f"\nWrote {out}. Check it with: quakespan run {out}" if out else "\nAdd -o FILE to write the description."
        )
