"""Read p-y curves from a table, into the description itself, so that an archive needs no other file."""

import re
from itertools import groupby
from pathlib import Path
from typing import Any

from quakespan.bridge.keys.py_curves import MOST_CURVES, MOST_POINTS, check_points
from quakespan.inputs.errors import Fault
from quakespan.inputs.files import file_error
from quakespan.inputs.source import Source
from quakespan.inputs.tables import NumberTable, header_unit, read_numbers
from quakespan.inputs.units import LENGTH, PER_LENGTH

_FIX = "give three columns, headed like 'depth (m),y (mm),p (kN/m)', with one point to a row"
_COLUMNS = {  # the words that name each, and its dimension
    "depth": (r"depth|z|x", LENGTH),
    "y": (r"y|deflection|displacement", LENGTH),
    "p": (r"p|resistance|reaction|load|force", PER_LENGTH),
}


def read_py_files(source: Source) -> None:
    """Replace each soil's `p_y` that names a file by the curves in that file. Raises `InputError`."""
    soils = source.data.get("soils")
    for name, soil in soils.items() if isinstance(soils, dict) else ():
        if isinstance(soil, dict) and isinstance(soil.get("p_y"), str):
            source.data["soils"][name] = {**soil, "p_y": read_py_table(source.find(soil["p_y"], "soils", name, "p_y"))}


def read_py_table(path: Path) -> list[dict[str, Any]]:
    """Read a table of depth, deflection and resistance, and return its curves as a description writes them."""
    table = read_numbers(path)
    if len(table.header) != len(_COLUMNS):
        raise file_error(path, f"this table has {len(table.header)} columns of numbers", _FIX, table.header_line)
    rows = zip(table.lines, *(_column(path, table, name) for name in _COLUMNS), strict=True)
    curves: list[dict[str, Any]] = []
    above = -1.0
    for depth, points in groupby(rows, key=lambda row: row[1]):
        lines, _, y, p = zip(*points, strict=True)
        if depth <= above:
            raise file_error(path, "this depth is out of order", "list the curves from the surface down", lines[0])
        if len(y) > MOST_POINTS or len(curves) == MOST_CURVES:
            message = f"the table is over the limit of {MOST_CURVES} curves of {MOST_POINTS} points"
            raise file_error(path, message, "keep fewer", lines[0])
        try:
            check_points(y, p)
        except Fault as fault:
            raise file_error(path, fault.message, fault.fix, lines[int(fault.path[-1])]) from None
        curves.append({"depth": f"{depth:.12g} m", "y": _written(y, "m"), "p": _written(p, "N/m")})
        above = depth
    if len(curves) < 2:
        raise file_error(path, "this table has only one depth", "give curves at two depths or more", table.lines[0])
    return curves


def _written(values: tuple[float, ...], unit: str) -> list[str]:
    return [f"{value:.12g} {unit}" for value in values]


def _column(path: Path, table: NumberTable, name: str) -> list[float]:
    """Find the one column whose heading names this quantity and a unit of it, and return its values in SI."""
    words, dimension = _COLUMNS[name]
    found = [
        (index, unit)
        for index, heading in enumerate(table.header)
        if re.search(rf"(?<![a-z])({words})(?![a-z])", heading.lower()) and (unit := header_unit(heading, dimension))
    ]
    if len(found) != 1:
        message = f"one heading must name '{name}' and its unit, that of {dimension.name}"
        raise file_error(path, message, _FIX, table.header_line)
    ((index, unit),) = found
    for line, row in zip(table.lines, table.rows, strict=True):
        if row[index] < 0:
            raise file_error(path, f"this {name} is negative", "give depths, and the curves' positive halves", line)
    return [row[index] * unit for row in table.rows]
