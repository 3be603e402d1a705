"""The `view` command."""

import json
from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import Json, Overrides
from quakespan.inputs.errors import InputError, Problem


def view(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A description; or a results.h5, or its folder.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="FILE", help="Default: NAME-view.html, or view.html beside an archive."),
    ] = None,
    motions: Annotated[
        list[str] | None,
        typer.Option("--motion", metavar="NAME", help="A history to play. May be repeated. Default: all that fit."),
    ] = None,
    overrides: Overrides = None,
    as_json: Json = False,
) -> None:
    """Draw the bridge in 3D, as one offline page. From an archive, it plays modes, pushovers and histories.

    \b
    Examples:
      quakespan view bridge.yaml
      quakespan view bridge-results
    """
    from quakespan.archive.reader import Archive
    from quakespan.postproc.view.page import render
    from quakespan.studies.output.files import write_output

    if out and out.suffix.lower() not in (".html", ".htm"):
        raise InputError(Problem("the view is a web page", "name it with .html", str(out)))
    if file.is_dir() or file.suffix.lower() in (".h5", ".hdf5"):
        if overrides:
            raise InputError(Problem("an archive cannot be changed", "view its description instead", "--set"))
        archive = file / "results.h5" if file.is_dir() else file
        page = render(Archive(archive), motions or ())
        out = out or archive.with_name("view.html")
    elif motions:
        raise InputError(Problem("a description holds no history", "run it, then view its results", "--motion"))
    else:
        page = render(quakespan.load(file, overrides=overrides or ()))
        out = out or file.with_name(f"{file.stem}-view.html")
    write_output(out, page)
    print(json.dumps({"view": str(out)}) if as_json else f"View: {out}")
