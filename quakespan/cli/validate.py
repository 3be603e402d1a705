"""The `validate` command."""

from pathlib import Path
from typing import Annotated

import typer

from quakespan.cli.options import DONE, FAILED, UNFINISHED, Json, print_json


def validate(
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...",
            help="Default: published, and with --data also columns, estimates, cycles, shake-table and bridges. "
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
    page: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Write the findings as a Markdown page, and their tables in a folder beside it."
        ),
    ] = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", metavar="DIR", help="Keep the archives here.")] = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, metavar="N", help="How many analyses to run at once.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Compare quakespan with published examples, tested columns and instrumented bridges.

    Exits 1 if a value misses its target, and 3 if an analysis did not finish.

    \b
    Examples:
      quakespan validate
      quakespan validate columns bridges --data measurements
    """
    from quakespan.cli.printing.terminal import progress_bar
    from quakespan.cli.printing.validation import print_findings
    from quakespan.studies.validation.pages import write_pages
    from quakespan.studies.validation.parts import chosen_parts, merge_saved, not_run_note, read_saved, run_parts

    names = chosen_parts(parts or [], data)
    earlier = [part for file in saved or () for part in read_saved(file)]
    with progress_bar() as progress:
        findings = merge_saved(earlier, run_parts(names, data, out, jobs, progress))
    if as_json:
        print_json({"parts": [part.model_dump(mode="json") for part in findings]})
    else:
        print_findings(findings)
        if not parts:
            print(not_run_note(findings))
    if page:
        write_pages(findings, page)
    verdicts = {row.verdict for part in findings for row in part.rows}
    if "unfinished" in verdicts:
        raise typer.Exit(UNFINISHED)
    raise typer.Exit(FAILED if "miss" in verdicts else DONE)
