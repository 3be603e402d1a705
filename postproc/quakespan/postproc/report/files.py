"""The tables and figures of a run as files, in the description's units."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import TYPE_CHECKING

from quakespan.inputs.display import Display
from quakespan.postproc.queries.exports import csv_text
from quakespan.postproc.queries.results import Results, known
from quakespan.postproc.report import gallery
from quakespan.postproc.report.canvas import picture
from quakespan.postproc.report.elevation import verdict_elevation
from quakespan.postproc.report.suite import suite_chart
from quakespan.postproc.report.verdict import standings
from quakespan.postproc.response.suite import stored_fit

if TYPE_CHECKING:
    from pandas import DataFrame

File = tuple[str, bytes]  # its name and its contents
_KINDS = {"m": "displacement", "N": "force"}


def exported(results: Results, format: str, motions: Sequence[str]) -> Iterator[File]:
    """Yield the name and contents of each table and figure of a run, with a table for each motion named.

    An unknown motion is refused at once. `format` is that of the figures: `svg` or `png`.
    """
    chosen = [known("motion", name, results._response.archive.plan["motions"]) for name in dict.fromkeys(motions)]
    return _named(chain(_tables(results, chosen), _figures(results, format)))


def _named(files: Iterator[File]) -> Iterator[File]:
    """Give files names of plain letters and digits, whatever the user's own names hold, and never the same twice."""
    taken: set[str] = set()
    for title, content in files:
        words, _, suffix = title.rpartition(".")
        stem = "-".join(re.findall("[a-z0-9]+", words.lower()))[:80]
        candidates = chain([f"{stem}.{suffix}"], (f"{stem}-{number}.{suffix}" for number in count(2)))
        name = next(candidate for candidate in candidates if candidate not in taken)
        taken.add(name)
        yield name, content


def _tables(results: Results, motions: list[str]) -> Iterator[File]:
    show = Display(results._response.bridge.units)
    for name in ("checks", "modes", "supports", "pushovers", "peaks", "csm", "fragility"):
        table = getattr(results, name)
        if len(table):
            yield f"{name}.csv", _csv(_shown_checks(results, show) if name == "checks" else table, show)
    for motion in motions:
        table = results.history(motion)
        yield f"history {motion}.csv", _csv(table.assign(status=table.attrs["status"]), show)


def _shown_checks(results: Results, show: Display) -> "DataFrame":
    kinds = [check["quantity"] or "ratio" for check in results.summary["checks"]]
    table, sizes = results.checks, list(map(show.size, kinds))
    return table.assign(demand=table.demand / sizes, capacity=table.capacity / sizes, unit=list(map(show.unit, kinds)))


def _csv(table: "DataFrame", show: Display) -> bytes:
    """Write a table with headings like `displacement (in)`, marked as UTF-8 for spreadsheets."""
    header = []
    table = table.copy()
    for column in table.columns:
        unit = table.attrs["units"].get(column, "1")
        if unit in _KINDS:
            table[column] = table[column] / show.size(_KINDS[unit])
            unit = show.unit(_KINDS[unit])
        header.append(column if unit in ("1", "unit") else f"{column} ({unit})")
    rows = table.astype(object).where(table.notna(), None).itertuples(index=False)
    return csv_text(chain([header], rows)).encode("utf-8-sig")


def _figures(results: Results, format: str) -> Iterator[File]:
    response, summary = results._response, results.summary
    parts = gallery.report_figures(response, summary)
    parts["verdict"] = [verdict_elevation(response.bridge, standings(summary))]
    if fit := stored_fit(response):
        parts["motions"] = [suite_chart(*fit, ratio=ratio) for ratio in (False, True)]
    for part, figures in parts.items():
        for figure in figures:
            name = f"{part} {figure.title}" if part.startswith(("history", "loops", "fragility-")) else figure.title
            yield f"{name}.{format}", gallery.as_sheet(figure).svg().encode() if format == "svg" else _png(figure)


def _png(figure: gallery.Figure) -> bytes:
    from quakespan.postproc.report import on_axes

    width, height = on_axes.inches(figure)
    return picture(lambda canvas: on_axes.draw(figure, canvas.subplots()), height, "png", width)
