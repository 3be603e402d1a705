"""The `compare` command."""

from pathlib import Path
from typing import Annotated

import typer

import quakespan
from quakespan.cli.options import Json, print_json

_NUMBER_COLUMNS = ((), (3, 4, 5), (2, 3, 4))  # of each of the three tables of differences


def compare(
    before: Annotated[Path, typer.Argument(metavar="BEFORE", help="The first results.h5, or its folder.")],
    after: Annotated[Path, typer.Argument(metavar="AFTER", help="The second results.h5, or its folder.")],
    as_json: Json = False,
) -> None:
    """Compare two archives, as before and after a retrofit. Needs no engine, and writes nothing.

    \b
    Examples:
      quakespan compare as-built-results retrofit-results
    """
    from quakespan.cli.printing.terminal import print_table, print_warnings
    from quakespan.postproc.queries.difference import in_words
    from quakespan.postproc.report.sheet import one_line

    difference = quakespan.compare(before, after)
    print_warnings(difference.summary)
    if as_json:
        print_json(difference.summary)
        return
    for (header, rows), numbers in zip(in_words(difference), _NUMBER_COLUMNS, strict=True):
        if rows:
            print_table([list(map(one_line, row)) for row in rows], *header, right=numbers)
        elif header[0] == "Change":
            print("No check fails or has lost its verdict.")
        else:
            print("No response changes.")
        print()
