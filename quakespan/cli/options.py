"""What the commands share."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

BAD_INPUT, UNFINISHED, STOPPED = 2, 3, 130

File = Annotated[Path, typer.Argument(metavar="FILE", help="A bridge description, in YAML or JSON.")]
ArchiveFile = Annotated[Path, typer.Argument(metavar="ARCHIVE", help="A results.h5, or its folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document, in N, m, s and rad.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit 1 also when a check is not checked.")]
Quiet = Annotated[bool, typer.Option("--quiet", "-q", help="Print only errors and what did not finish.")]
Jobs = Annotated[int | None, typer.Option("--jobs", "-j", min=1, max=1024, metavar="N", help="Jobs to run at once.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY.PATH=VALUE", help="Change one value. May be repeated."),
]


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))
