"""The `section` command."""

import sys
from typing import Annotated, Literal

import typer

import quakespan
from quakespan.cli.options import File, Json, Overrides, print_json
from quakespan.inputs.errors import Fault, InputError, Problem


def section(
    description: File,
    name: Annotated[str, typer.Argument(metavar="NAME", help="One of the file's sections.")],
    axial: Annotated[
        str, typer.Option(metavar="FORCE", help='The axial load, such as "1755 kip". Compression is positive.')
    ] = "0",
    transverse: Annotated[
        bool, typer.Option("--across", help="Bend it for transverse sway, not longitudinal.")
    ] = False,
    sense: Annotated[
        Literal["positive", "negative"] | None,
        typer.Option(help="For an unsymmetric section: positive compresses the face ahead, or on the left."),
    ] = None,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Compute the moment-curvature of a section, with expected material properties.

    \b
    Examples:
      quakespan section bridge.yaml column --axial "1755 kip"
    """
    from quakespan.studies.section.analysis import analyse_section, section_warnings

    bridge = quakespan.load(description, overrides=overrides or ())
    for warning in section_warnings(bridge, name):
        print(f"Warning: {warning}", file=sys.stderr)
    try:
        result = analyse_section(bridge, name, axial, "transverse" if transverse else "longitudinal", sense)
    except Fault as fault:
        raise InputError(Problem(fault.message, fault.fix, f"--axial {axial}")) from None
    if as_json:
        print_json(result)
    else:
        from quakespan.cli.printing.section import print_section

        print_section(name, result, bridge.units)
