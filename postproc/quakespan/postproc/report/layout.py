"""Drawing a chart on a sheet. Its margins are fixed and its lines thinned, so that a report is quick to draw."""

import math

import numpy as np

from quakespan.inputs.display import figures
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BAND_OPACITY, GREY, INK, PALE, RULE
from quakespan.postproc.report.chart import Chart, Scale, Series
from quakespan.postproc.report.sheet import Lines, Sheet, one_line, text_width

_TOP, _RIGHT, _LEFT, _BOTTOM, _TEXT = 28, 16, 62, 42, 11.5


def extent(scale: Scale, values: list[Array]) -> tuple[float, float]:
    """Give the limits of an axis: its own, or else a little beyond the values."""
    known = np.concatenate([np.empty(0), *values])
    known = known[np.isfinite(known)]
    least, most = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
    margin = 0.05 * (most - (least if scale.low is None else scale.low))
    low = least - margin if scale.low is None else scale.low
    high = most + margin if scale.high is None else scale.high
    if high - low > 1e-9:
        return low, high
    return (low - 1 if scale.low is None else low), low + 1


def ticks(low: float, high: float, most: float) -> list[float]:
    """Choose round numbers for an axis, with at most so many steps between the limits."""
    size = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(factor * size for factor in (1, 2, 5, 10, 20) if (high - low) / (factor * size) <= most)
    return [step * n for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def log_ticks(low: float, high: float) -> list[float]:
    """Choose round numbers for a logarithmic axis. They are the sparser the more decades there are."""
    steps: tuple[float, ...] = (1, 1.5, 2, 3, 4, 6, 8)
    if high > 300 * low:
        steps = (1,)
    elif high > 8 * low:
        steps = (1, 2, 5)
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    values = [step * 10.0**decade for decade in decades for step in steps]
    within = [value for value in values if low <= value <= high]
    return within if len(within) > 1 else ticks(low, high, 4)


def thinned(points: Array) -> Array:
    """Drop the points of a line, in pixels, that no eye would miss. The extremes always stay."""
    if len(points) < 200:
        return points
    x, y = points.T
    if (np.diff(x) >= 0).all():  # a history: the least and the greatest in each half pixel
        columns = np.floor(2 * x)
        order, starts = np.lexsort((y, columns)), np.flatnonzero(np.diff(columns, prepend=-np.inf))
        keep = np.concatenate([order[starts], order[np.append(starts[1:], len(x)) - 1]])
    else:  # a loop: both ends of each step that crosses into another cell
        steps = np.flatnonzero(np.diff(np.floor(points / 1.5), axis=0).any(1))
        keep = np.concatenate([steps, steps + 1, points.argmin(0), points.argmax(0)])
    return np.asarray(points[np.union1d(keep, [0, len(points) - 1])])


def _labels(scale: Scale, limits: tuple[float, float], room: float) -> list[tuple[float, str]]:
    """Give the places and texts of an axis's labels, of which there is `room` for so many."""
    if scale.names:
        every = math.ceil(len(scale.names) / room)
        return [(index, one_line(name, 32)) for index, name in enumerate(scale.names) if index % every == 0]
    values = log_ticks(*limits) if scale.log else ticks(*limits, max(room, 3))
    return [(value, figures(value, 6).replace("-", "−")) for value in values]


def _share(scale: Scale, limits: tuple[float, float], value: Array | float) -> Array:
    """Give a value's share of the way from the low end of an axis to the high one."""
    low, high, at = (np.log(each) if scale.log else each for each in (*limits, value))
    return np.asarray((at - low) / (high - low))


def sheet_of(chart: Chart) -> Sheet:
    """Draw a chart on a sheet, with its grid, axes and legend."""
    width, height = chart.size
    xs, ys = extent(chart.x, [s.x for s in chart.series]), extent(chart.y, [s.y for s in chart.series])
    y_labels = _labels(chart.y, ys, len(chart.y.names) or (height - _TOP - _BOTTOM) / 30)
    left = max(_LEFT, *(text_width(text, _TEXT) + (12 if chart.y.names else 26) for _, text in y_labels))
    wide, high = width - left - _RIGHT, height - _TOP - _BOTTOM
    x_labels = _labels(chart.x, xs, wide / (14 if chart.x.names else 56))
    longest = max(text_width(text, _TEXT) for _, text in x_labels)
    upright = bool(chart.x.names) and longest > wide / len(x_labels) - 6
    base = _TOP + high

    def place(x: Array | float, y: Array | float) -> Array:
        return np.column_stack([left + wide * _share(chart.x, xs, x), base - high * _share(chart.y, ys, y)])

    sheet = Sheet(chart.title, width)
    sheet.write(0, 10, one_line(chart.title, int(width / 7)), "start", 12.5, bold=True)
    for value, text in y_labels:
        y = place(xs[0], value)[0, 1]
        sheet.line([(left, y), (left + wide, y)], RULE if value or chart.y.names else PALE)
        sheet.write(left - 7, y, text, "end", _TEXT, INK if chart.y.names else GREY)
    for value, text in x_labels:
        x = place(value, ys[0])[0, 0]
        sheet.line([(x, _TOP), (x, base)], RULE if value or chart.x.names else PALE)
        sheet.write(
            x, base + (6 if upright else 12), text, "end" if upright else "middle", _TEXT, GREY, upright=upright
        )
    sheet.line([(left, _TOP), (left, base), (left + wide, base)], GREY, 0.8)
    sheet.write(left + wide / 2, base + 30, chart.x.label)
    sheet.write(8, _TOP + high / 2, chart.y.label, upright=True)
    for series in chart.series:
        points = place(series.x, series.y)
        known = np.isfinite(points).all(1)
        if series.filled:
            sheet.shapes.append(Lines([points], None, fill=series.colour, opacity=BAND_OPACITY))
        if series.dash:
            runs = [thinned(run[np.isfinite(run).all(1)]) for run in np.split(points, np.flatnonzero(~known))]
            frame = (left - 1, _TOP - 1, wide + 2, high + 2)
            sheet.shapes.append(Lines(runs, series.colour, series.width, series.dash, within=frame))
        if series.marker:
            for x, y in points[known]:
                sheet.marker(x, y, series.marker, series.colour, series.hollow, 4 if len(points) < 25 else 2.6)
    below = base + (_BOTTOM if chart.x.label else 26)
    if upright:
        below = base + longest + 14
    sheet.height = _legend(sheet, [series for series in chart.series if series.label], left, below)
    return sheet


def _legend(sheet: Sheet, listed: list[Series], left: float, top: float) -> float:
    """Draw the legend, and return the level at which it ends."""
    x, y = left, top + 8
    for series in listed:
        text = one_line(series.label, int((sheet.width - left - 30) / 6.2))
        key = 22 if series.dash else 10  # the width of its sample
        if x > left and x + key + 5 + text_width(text, _TEXT) > sheet.width:
            x, y = left, y + 17
        if series.dash:
            sheet.line([(x, y), (x + key, y)], series.colour, max(series.width, 1.2), series.dash)
        if series.marker:
            sheet.marker(x + key / 2, y, series.marker, series.colour, series.hollow)
        sheet.write(x + key + 5, y, text, "start", _TEXT)
        x += key + 16 + text_width(text, _TEXT)
    return y + 10 if listed else top
