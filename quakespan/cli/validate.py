"""The `validate` command."""

from pathlib import Path
from typing import Annotated

import typer

from quakespan.cli.options import UNFINISHED, Json, print_json


def validate(
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...",
            help="published; with --data, columns, cycles and bridges. These are the default. "
            "ravenna and ravenna-study take some 10 and 25 minutes, and run only when named.",
        ),
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The measurements: a folder with columns, meloland and painter-street."),
    ] = None,
    saved: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Also show the parts of an earlier --json that are not run now."),
    ] = None,
    page: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a Markdown page, with its figures.")] = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", metavar="DIR", help="Keep the archives here.")] = None,
    jobs: Annotated[int | None, typer.Option("--jobs", "-j", min=1, metavar="N", help="Worker processes.")] = None,
    as_json: Json = False,
) -> None:
    """Compare quakespan with published examples, tested columns and instrumented bridges.

    Exits 1 if a value misses its target, and 3 if an analysis did not finish.

    \b
    Examples:
      quakespan validate
      quakespan validate columns bridges --data measurements
    """
    from quakespan.studies.validation import parts as every
    from quakespan.studies.validation import show

    names, earlier = every.chosen(parts or [], data), [part for file in saved or () for part in every.read_saved(file)]
    found = every.merged(earlier, every.run(names, data, out, jobs))
    if as_json:
        print_json({"parts": [part.model_dump(mode="json") for part in found]})
    else:
        show.print_parts(found)
        if not parts:
            print(every.not_run(found))
    if page:
        show.write_page(found, page)
    verdicts = {row.verdict for part in found for row in part.rows}
    raise typer.Exit(UNFINISHED if "unfinished" in verdicts else int("miss" in verdicts))
