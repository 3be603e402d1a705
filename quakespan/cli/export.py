"""The `export` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import ArchiveFile, Json, print_json
from quakespan.inputs.errors import InputError, Problem


class PictureFormat(StrEnum):
    """The file formats that figures can be exported in."""

    svg = "svg"
    png = "png"


def export(
    archive: ArchiveFile,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="DIR", help="The folder. Default: export, beside the archive.")
    ] = None,
    format: Annotated[PictureFormat, typer.Option(help="The figures' file format.")] = PictureFormat.svg,
    motions: Annotated[
        list[str] | None,
        typer.Option("--motion", metavar="NAME", help="Also write this history step by step. May be repeated."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Write the report's figures, and its tables as CSV, in the description's units. Needs no engine.

    \b
    Examples:
      quakespan export bridge-results
      quakespan export bridge-results --format png -o figures
    """
    from quakespan.archive.atomic import replacing
    from quakespan.postproc.report.files import exported
    from quakespan.studies.output.files import writing_to

    results = quakespan.open(archive)
    out = out or results.path.with_name("export")
    if (out / "results.h5").exists() or out.resolve() == results.path.parent.resolve():
        raise InputError(Problem("this would replace a run's own checks.csv", "choose another folder", str(out)))
    files = exported(results, format, motions or ())
    written = []
    with writing_to(out):
        out.mkdir(parents=True, exist_ok=True)
        for name, content in files:
            with replacing(out / name) as draft:
                draft.write_bytes(content)
            written.append(str(out / name))
    if as_json:
        print_json({"files": written})
    else:
        tables = sum(name.endswith(".csv") for name in written)
        print(f"{tables} tables and {len(written) - tables} figures are in {out}")
