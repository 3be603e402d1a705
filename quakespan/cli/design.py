"""The `design` command."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import quakespan
from quakespan.cli.options import UNFINISHED, File, Json, Overrides, print_json
from quakespan.inputs.errors import InputError, Problem


class DesignMethod(StrEnum):
    ddbd = "ddbd"
    isolation = "isolation"
    auto = "auto"


def design(
    description: File,
    method: Annotated[
        DesignMethod,
        typer.Option(help="ddbd: columns, by displacement. auto: the least steel that passes. isolation: isolators."),
    ] = DesignMethod.ddbd,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="FILE", help="Write the description with the design.")
    ] = None,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Design the columns' reinforcement, or size the isolators.

    Exits 1 if no design will do, and 3 if an iteration does not settle.

    \b
    Examples:
      quakespan design bridge.yaml --method auto -o designed.yaml
      quakespan design bridge.yaml --method ddbd --set design.drift=0.03
    """
    from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
    from quakespan.studies.design import ddbd, search, sizing
    from quakespan.studies.design.rewrite import rewritten
    from quakespan.studies.outputs import write_output

    if out and out.resolve() == description.resolve():
        raise InputError(Problem("the design would take the place of its input", "name another file", str(out)))
    bridge = quakespan.load(description, overrides=overrides or ())
    designer: Any = {"ddbd": ddbd, "auto": search, "isolation": sizing}[method]
    try:
        document = designer.design_document(bridge)
    except NoDesign as why:
        print(f"No design: {why}.", file=sys.stderr)
        if as_json:
            print_json(
                {"status": "not-converged" if isinstance(why, NotConverged) else "no-design", "reason": str(why)}
            )
        raise typer.Exit(UNFINISHED if isinstance(why, NotConverged) else 1) from None
    if out:
        write_output(out, rewritten(bridge, designer.description_changes(bridge, document), out))
    if as_json:
        for warning in document["warnings"]:
            print(f"Warning: {warning}", file=sys.stderr)
        print_json(document)
    else:
        designer.print_design(bridge, document)
        print(
            f"\nWrote {out}. Check it with: quakespan run {out}" if out else "\nAdd -o FILE to write the description."
        )
