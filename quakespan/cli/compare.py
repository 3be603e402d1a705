"""compare."""

from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import Json, print_json


def compare(
    before: Annotated[Path, typer.Argument(metavar="BEFORE", help="A results.h5, or its folder.")],
    after: Annotated[Path, typer.Argument(metavar="AFTER", help="Another.")],
    as_json: Json = False,
) -> None:
    """Compare two archives, as before and after a retrofit. Needs no engine, and writes nothing.

    \b
    Examples:
      quakespan compare as-built-results retrofit-results
    """
    from quakespan.cli import terminal
    from quakespan.postproc.queries.difference import in_words
    from quakespan.postproc.report.sheet import one_line

    difference = quakespan.compare(before, after)
    terminal.print_warnings(difference.summary)
    if as_json:
        print_json(difference.summary)
        return
    for (header, rows), numbers in zip(in_words(difference), ((), (3, 4, 5), (2, 3, 4)), strict=True):
        if rows:
            terminal.print_table([list(map(one_line, row)) for row in rows], *header, right=numbers)
        else:
            print(f"No {'check fails or has lost its verdict' if header[0] == 'Change' else 'response changes'}.")
        print()
