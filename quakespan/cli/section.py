"""The `section` command."""

from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import File, Json, Overrides, print_json
from quakespan.inputs.errors import Fault, InputError, Problem


def section(
    description: File,
    name: Annotated[str, typer.Argument(metavar="NAME", help="One of the file's sections.")],
    axial: Annotated[str, typer.Option(metavar="FORCE", help='Such as "1755 kip". Compression is positive.')] = "0",
    across: Annotated[bool, typer.Option("--across", help="For sway across the bridge, not along it.")] = False,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Moment-curvature of a section, with expected properties.

    \b
    Examples:
      quakespan section bridge.yaml column --axial "1755 kip"
    """
    from quakespan.studies.section import analyse_section, print_section

    bridge = quakespan.load(description, overrides=overrides or ())
    try:
        result = analyse_section(bridge, name, axial, "transverse" if across else "longitudinal")
    except Fault as fault:
        raise InputError(Problem(fault.message, fault.cure, f"--axial {axial}")) from None
    if as_json:
        print_json(result)
    else:
        print_section(bridge, name, result)
