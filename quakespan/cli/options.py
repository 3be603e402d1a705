"""The arguments, options and exit statuses that the commands share."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

# Exit statuses
DONE = 0
FAILED = 1  # a check fails, or no design will do
BAD_INPUT = 2
UNFINISHED = 3  # an analysis did not finish
STOPPED = 130  # by Ctrl-C

File = Annotated[Path, typer.Argument(metavar="FILE", help="A bridge description, in YAML or JSON.")]
ArchiveFile = Annotated[Path, typer.Argument(metavar="ARCHIVE", help="A results.h5, or its folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document, in N, m, s and rad.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit 1 also when a check could not be made.")]
Quiet = Annotated[bool, typer.Option("--quiet", "-q", help="Print only errors and what did not finish.")]
Jobs = Annotated[
    int | None, typer.Option("--jobs", "-j", min=1, max=1024, metavar="N", help="How many analyses to run at once.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")]
FigureFile = Annotated[
    Path | None, typer.Option("--figure", "-o", metavar="FILE", help="Also write a figure: .png, .svg or .pdf.")
]
DisplayUnits = Annotated[str, typer.Option(metavar="us|si", help="The units to print and draw in.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY.PATH=VALUE", help="Override one value of the description. May be repeated."),
]


def print_json(document: Any) -> None:
    """Print a command's one JSON document on standard output."""
    print(json.dumps(document, indent=2, allow_nan=False))
