"""A figure of records: acceleration, velocity and displacement, and their spectra."""

import numpy as np
from matplotlib.figure import Figure

from quakespan.hazard.intensity import integrated
from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum, rotated_spectra
from quakespan.postproc.report.canvas import INK
from quakespan.postproc.report.chart import line_style
from quakespan.postproc.report.on_axes import legend


def record_chart(
    figure: Figure,
    records: list[tuple[str, Record]],
    pair: tuple[Record, Record] | None,
    damping: float,
    length: tuple[str, float],
) -> None:
    """Draw named records on a matplotlib figure: their acceleration, velocity and displacement, and their spectra.

    `pair` is two horizontal components, whose RotD50 and RotD100 spectra are added. `length` is the name of the unit of
    length to show, and its size in metres.
    """
    unit, unit_size = length
    grid = figure.add_gridspec(3, 2, width_ratios=(3, 2))
    periods = np.geomspace(0.02, 10, 120)
    traces = [figure.add_subplot(grid[row, 0]) for row in range(3)]
    spectrum = figure.add_subplot(grid[:, 1])
    for index, (name, record) in enumerate(records):
        times = record.step * np.arange(len(record.acceleration_g))
        colour, dash = line_style(index)
        series = (record.acceleration_g, *(values / unit_size for values in integrated(record)))
        for axes, values in zip(traces, series, strict=True):
            axes.plot(times, values, color=colour, lw=0.6)
        label = name if len(name) <= 40 else f"…{name[-39:]}"
        spectrum.plot(periods, response_spectrum(record, periods, damping), lw=1.1, label=label, color=colour, ls=dash)
    if pair:
        for name, values, width in zip(
            ("RotD50", "RotD100"), rotated_spectra(*pair, periods, damping), (2, 0.7), strict=True
        ):
            spectrum.plot(periods, values, color=INK, lw=width, label=name)
    titles = ("Acceleration (g)", f"Velocity ({unit}/s)", f"Displacement ({unit})")
    for axes, title in zip(traces, titles, strict=True):
        axes.set(ylabel=title, xlim=(0, max(record.duration for _, record in records)))
    traces[-1].set_xlabel("Time (s)")
    spectrum.set(xscale="log", xlim=periods[[0, -1]], xlabel="Period (s)", ylabel=f"Sa, {100 * damping:g}% damped (g)")
    spectrum.set_ylim(0, spectrum.get_ylim()[1] * (1.1 + 0.05 * min(len(records), 10)))  # room for the legend
    spectrum.xaxis.set_major_formatter("{x:g}")
    if len(spectrum.get_lines()) <= 12:
        legend(spectrum, loc="upper right")
