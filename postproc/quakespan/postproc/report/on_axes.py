"""Drawing charts and sheets with matplotlib, for PNG files and for `quakespan.plot`."""

import re
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from quakespan.postproc.report.canvas import BAND_OPACITY, COLOURS, WHITE
from quakespan.postproc.report.chart import Chart, line_style
from quakespan.postproc.report.layout import extent, log_ticks
from quakespan.postproc.report.sheet import Disc, Lines, Sheet, one_line

_PLAIN: dict[str, Any] = {"parse_math": False}  # a name may hold $
_ALIGN = {"start": "left", "middle": "center", "end": "right"}


def draw(figure: Chart | Sheet, axes: Axes) -> Axes:
    """Draw a chart or a sheet on matplotlib axes, and return the axes."""
    if isinstance(figure, Chart):
        _chart(figure, axes)
    else:
        _sheet(figure, axes)
    return axes


def side_by_side(figure: Figure, charts: Sequence[Chart], widths: Sequence[float] | None = None) -> None:
    """Draw charts in one row of a matplotlib figure, with their widths in the given ratios."""
    for chart, axes in zip(charts, figure.subplots(1, len(charts), width_ratios=widths), strict=True):
        _chart(chart, axes)


def inches(figure: Chart | Sheet) -> tuple[float, float]:
    """Give the width and height in inches of the matplotlib figure that suits a chart or a sheet.

    A chart gets more height than in the report, since here its legend lies within it.
    """
    if isinstance(figure, Chart):
        return max(figure.size[0], 420) / 80, (figure.size[1] + 60) / 80
    return figure.width / 80, figure.height / 80


def _chart(chart: Chart, axes: Axes) -> None:
    """Draw a chart. What the axes hold already stays in view and keeps its colours, so two bridges can share them."""
    held = axes.viewLim.get_points().T.tolist() if axes.has_data() else [[], []]
    before = sum(line.get_color() in COLOURS and line.get_linestyle() != "None" for line in axes.get_lines())
    for series in chart.series:
        if series.filled:
            axes.fill(series.x, series.y, color=series.colour, alpha=BAND_OPACITY, linewidth=0)
            continue
        colour, dash = series.colour, series.dash
        if before and dash and colour in COLOURS:
            colour, dash = line_style(before + COLOURS.index(colour))
        axes.plot(
            series.x, series.y, color=colour, linestyle=dash or "none", linewidth=0.8 * series.width,
            marker=series.marker, markersize=5.5, markerfacecolor=WHITE if series.hollow else series.colour,
            label=one_line(series.label, 70) or None,
        )  # fmt: skip
    xs = [*extent(chart.x, [series.x for series in chart.series]), *held[0]]
    ys = [*extent(chart.y, [series.y for series in chart.series]), *held[1]]
    axes.set(xlim=(min(xs), max(xs)), ylim=(min(ys), max(ys)))
    if chart.x.log:
        axes.set_xscale("log")
        at = log_ticks(min(xs), max(xs))
        axes.set_xticks(at, [f"{value:g}" for value in at])
        axes.set_xticks([], minor=True)
    axes.set_title(one_line(chart.title, 80), **_PLAIN)
    for axis, scale in ((axes.xaxis, chart.x), (axes.yaxis, chart.y)):
        axis.set_label_text(scale.label, **_PLAIN)
        if names := [one_line(name, 32) for name in scale.names]:
            turn = 90 if axis is axes.xaxis and sum(map(len, names)) > 50 else 0
            axis.set_ticks(range(len(names)), names, rotation=turn, **_PLAIN)
    legend(axes, fontsize="small")


def legend(axes: Axes, **options: Any) -> None:
    """Add a legend. Unlike matplotlib's own, it shows a name that starts with an underscore, or holds $, as it is."""
    lines = [line for line in axes.get_lines() if not re.fullmatch(r"_child\d+", str(line.get_label()))]
    if listed := {f"\u200b{line.get_label()}": line for line in lines}:
        for entry in axes.legend(listed.values(), listed, **options).get_texts():
            entry.set_parse_math(False)


def _sheet(sheet: Sheet, axes: Axes) -> None:
    axes.set(xlim=(0, sheet.width), ylim=(sheet.height, 0), aspect="equal")
    axes.axis("off")
    point = 72 / axes.figure.dpi * min(axes.bbox.width / sheet.width, axes.bbox.height / sheet.height)  # in a pixel
    for order, shape in enumerate(sheet.shapes):
        if isinstance(shape, Lines | Disc):
            style: dict[str, Any] = {
                "edgecolor": shape.colour or "none",
                "facecolor": shape.fill or "none",
                "linewidth": point * shape.width,
                "zorder": order,
            }
            if isinstance(shape, Disc):
                axes.add_patch(Circle((shape.x, shape.y), shape.radius, **style))
            else:
                kind = PolyCollection if shape.fill else LineCollection
                axes.add_collection(kind(shape.runs, linestyle=shape.dash, **style), autolim=False)
        else:
            axes.text(
                shape.x, shape.y, shape.text, ha=_ALIGN[shape.anchor], va="center", size=0.9 * point * shape.size,
                color=shape.colour, weight="bold" if shape.bold else "normal", rotation=90 if shape.upright else 0,
                rotation_mode="anchor", zorder=order, in_layout=False, **_PLAIN,
            )  # fmt: skip
