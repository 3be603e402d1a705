"""Read acceleration and displacement spectra from tables of two columns."""

from pathlib import Path

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.inputs.files import file_error
from quakespan.inputs.headings import HeadedTable
from quakespan.inputs.stated import ACCELERATION, DISPLACEMENT
from quakespan.inputs.tables import header_unit, read_numbers
from quakespan.inputs.units import LENGTH


def read_spectrum_table(path: Path) -> tuple[Array, Array]:
    """Read an acceleration spectrum as periods in s and accelerations in g, the units of a table that states none."""
    fix = "give two columns, headed like 'period (s),Sa (g)', with the periods rising from 0.1 s or less"
    table = HeadedTable(path, read_numbers(path), fix)
    if len(table.table.header) != 2 or len(table.table.rows) < 3:
        raise table.error("a spectrum has two columns and at least three rows")
    unit = table.unit(1 - table.period_column(), ACCELERATION)
    lines, periods, accelerations = _points(table, unit or 1.0)
    for index, line in enumerate(lines):
        if not (periods[index] > periods[index - 1] if index else 0 <= periods[0] <= 0.1):
            raise file_error(path, f"the period {periods[index]:g} s is out of order", fix, line)
        if not 0 < accelerations[index] <= 10:
            raise file_error(path, f"{accelerations[index]:g} g is not a plausible acceleration", fix, line)
    return periods, accelerations


def read_displacement_table(path: Path) -> tuple[Array, Array]:
    """Read a displacement spectrum as periods in s and displacements in m, starting from the origin."""
    fix = "give two columns, like 'period (s),displacement (m)', with the periods rising"
    table = HeadedTable(path, read_numbers(path), fix)
    if len(table.table.header) != 2:
        raise table.error("a spectrum has two columns")
    index = 1 - table.period_column()
    heading = table.table.headings[index]
    is_inch_mark = heading.rstrip(")] ").endswith(('"', "″", "”"))
    unit = header_unit(heading, LENGTH) if is_inch_mark else table.unit(index, DISPLACEMENT)
    if not unit:
        raise table.error("the column of displacements must name a unit of length")
    points = [(0.0, 0.0)]
    for line, period, displacement in zip(*_points(table, unit), strict=True):
        if (period, displacement) != (0, 0):
            if period <= points[-1][0] or not 0 < displacement < 20:
                raise file_error(path, "this point is out of order, or not plausible", fix, line)
            points.append((period, displacement))
    if len(points) < 2:
        raise table.error("the table has no points")
    periods, displacements = np.array(points).T
    return periods, displacements


def _points(table: HeadedTable, unit: float) -> tuple[list[int], Array, Array]:
    """Return each point's line, period and ordinate. A table of rising frequencies is reversed."""
    table.refuse_other_damping()
    table.refuse_vertical()
    index = table.period_column()
    periods, from_frequencies = table.periods(index)
    order = slice(None, None, -1 if from_frequencies and periods[0] > periods[-1] else 1)
    return table.table.lines[order], periods[order], table.column(1 - index)[order] * unit
