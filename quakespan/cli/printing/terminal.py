"""The terminal itself: its tables, warnings and progress bar. Users' text is never read as markup."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.progress import Progress as ProgressDisplay
from rich.table import Table
from rich.text import Text

from quakespan.inputs.text import printable

if TYPE_CHECKING:
    from quakespan.studies.run.progress import Progress

COLOURS = {"PASS": "green", "FAIL": "red", "INCOMPLETE": "red", "fail": "red"}  # of these words, wherever they stand


def console(*, stderr: bool = False) -> Console:
    """Open standard output, or standard error, for styled text. In a pipe it is 160 characters wide."""
    plain = Console(stderr=stderr)
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=None if plain.is_terminal else 160)


@contextmanager
def progress_bar(prefix: str = "", *, hidden: bool = False) -> Iterator["Progress"]:
    """Show a progress bar on standard error, if that is a terminal, and give the function that updates it."""
    errors = console(stderr=True)
    columns = (
        TextColumn(prefix + "{task.description}"), BarColumn(), MofNCompleteColumn(),
        TimeElapsedColumn(), "elapsed,", TimeRemainingColumn(), "left",
    )  # fmt: skip
    hidden = hidden or not errors.is_terminal
    with ProgressDisplay(*columns, console=errors, transient=True, disable=hidden, speed_estimate_period=600) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda done, total, activity: bar.update(task, completed=done, total=total, description=activity)


def print_warnings(summary: dict[str, Any], prefix: str = "", *, quiet: bool = False) -> None:
    """Print a summary's warnings on standard error. `quiet` hides them, unless an analysis did not finish."""
    if quiet and summary["status"] != "incomplete":
        return
    for warning in summary["warnings"]:
        text = printable(prefix + warning, one_line=True)
        console(stderr=True).print(Text.assemble(("Warning: ", "yellow"), text), soft_wrap=True)


def print_table(rows: list[list[str]], *header: str, right: tuple[int, ...] = ()) -> None:
    """Print rows of text as a table. `right` holds the indices of the columns that are aligned right."""
    table = Table(box=None, pad_edge=False, show_header=bool(header))
    for index in range(len(rows[0])):
        table.add_column(
            Text(printable(header[index], one_line=True)) if header else "",
            justify="right" if index in right else "left",
            overflow="fold",
        )
    for row in rows:
        table.add_row(*(Text(printable(cell, one_line=True), style=COLOURS.get(cell, "")) for cell in row))
    console().print(table)
