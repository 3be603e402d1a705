"""The validation's tables in the terminal."""

from quakespan.cli.printing.terminal import console, print_table
from quakespan.studies.validation.findings import Part
from quakespan.studies.validation.tables import GRID_KEY, cells, tally


def print_findings(parts: list[Part]) -> None:
    """Print each part's tables and notes, and then how many values met their targets."""
    out = console()
    for part in parts:
        for table in part.shown_tables:
            header, *rows = cells(table)
            key = f" {GRID_KEY}" if table.layout == "grid" else ""
            out.print(f"\n{table.title}", style="bold")
            out.print(f"Source: {table.source}.{key}", soft_wrap=True)
            print_table(rows, *header)
        for note in part.notes:
            out.print(note, soft_wrap=True)
    out.print(f"\nOf these values, {tally(parts)}.", soft_wrap=True)
