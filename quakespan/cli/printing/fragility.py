"""A fragility study's curves in the terminal."""

from pathlib import Path

from rich.text import Text

from quakespan.cli.printing.terminal import console, print_table
from quakespan.inputs.text import printable
from quakespan.postproc.fragility import tables
from quakespan.postproc.verdict.headlines import headline
from quakespan.postproc.verdict.summary import Summary


def print_curves(summary: Summary, folder: Path) -> None:
    """Print the whole bridge's curve for each damage state, the assumptions, and where the files are."""
    out = console()
    document = summary["fragility"]
    curves = document["system"]
    word = ("INCOMPLETE  ", "bold red") if summary["status"] == "incomplete" else ""
    name = printable(summary["name"], one_line=True)
    out.print(Text.assemble(word, f"{name}. {tables.headline(document)}\n"), soft_wrap=True)
    titles = ["Median (g)", "Dispersion"]
    if any(curve["annual_rate"] is not None for curve in curves.values()):
        titles.append("Annual rate")
    files = "results.h5, summary.json"
    if curves:
        rows = [
            [state, *tables.in_words(curve)[: len(titles)], tables.remark(curve)] for state, curve in curves.items()
        ]
        print_table(rows, "Bridge", *titles, "")
        files += ", fragility/ (curves, runs and demands for pelicun)"
    if any(curve["band"] for curve in curves.values()):
        out.print(f"In brackets: {document['confidence']:.0%} confidence, from resampling the motions.")
    lines = [
        "",
        *(f"Assumed: {text}" for text in document["assumptions"]),
        "",
        f"Code checks, without histories: {headline(summary)[1]}",
        f"Report:  {folder / 'report.html'}, with each component's curves",
        f"Beside it: {files}",
    ]
    out.print("\n".join(lines), soft_wrap=True)
