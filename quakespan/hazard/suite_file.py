"""Read a suite of ground motions from a CSV file, with one motion on each row."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from quakespan.bridge.keys.motions import MOST_HISTORIES
from quakespan.hazard.formats import read_record
from quakespan.hazard.formats.listing import number
from quakespan.hazard.peer_search import search_results
from quakespan.hazard.record import Record
from quakespan.inputs import stated
from quakespan.inputs.errors import Fault, InputError, suggest
from quakespan.inputs.files import file_error, find_file
from quakespan.inputs.rows import Row
from quakespan.inputs.tables import read_rows
from quakespan.inputs.units import acceleration_unit

MOST_BYTES = 10**9  # of all the records of a suite or a folder
_DIRECTIONS = {"h1": "longitudinal", "h2": "transverse", "vertical": "vertical"}
_COLUMNS = ("name", "scale", "angle", "dt", "unit", *_DIRECTIONS, *(f"{column}_channel" for column in _DIRECTIONS))
_SYNONYMS = {"scale_factor": "scale", "units": "unit"}
_UNITS = {"dt": ("s", "sec"), "angle": ("deg", "degrees", "°")}
_SPELLINGS = ("g", "%g", "mg", "g/10", "m/s2", "cm/s2", "mm/s2", "in/s2", "ft/s2")
_LIKE_A_COLUMN = re.compile(
    r"(?:(?P<scale>(?:h[12]_|amplitude_)?(?:scal(?:e|ing)|sf|factor|multiplier|amplification)(?:_?factor)?(?:_?h?[12xyz])?)"
    r"|(?P<angle>(?:rotation_|incidence_)?angle|rotation)|(?P<dt>dt|delta_?t|time_?step|sampl\w+_(?:rate|interval))"
    r"|(?P<unit>acc\w*_units?))(?:_?[(\[].*|_?%|_(?:ms|s|sec|hz|rad|radians|deg|pct|percent))?"
)


@dataclass(frozen=True)
class SuiteRow:
    """One motion of a suite file, with its records read."""

    name: str
    records: dict[str, Record]  # by direction
    scale: float
    angle: float  # of incidence, in rad


@dataclass(frozen=True)
class _Row:
    """One row of a suite file as text, with its cells by column name."""

    path: Path
    line: int
    cells: dict[str, str]

    def error(self, message: str, fix: str) -> InputError:
        """Build an `InputError` at this row's line."""
        return file_error(self.path, message, fix, self.line)

    def value(self, column: str, least: float, most: float, example: str) -> float | None:
        """Read a cell as a number whose magnitude is from `least` to `most`. An empty cell gives None."""
        if not (cell := self.cells.get(column)):
            return None
        text = re.sub(rf"\s*({'|'.join(_UNITS.get(column, ()))})$", "", cell[:100].lower())
        value = number(text.replace(",", ".").replace("−", "-"))
        if not least <= abs(value) <= most:
            raise self.error(f"{cell[:40]!r} is not a plausible {column}", f"write a number such as {example}")
        return value

    def files(self) -> dict[str, Path]:
        """Find the record files that the row names, by column."""
        found = {}
        for column in _DIRECTIONS:
            if name := self.cells.get(column):
                if (file := find_file(self.path.parent, name)) is None:
                    raise self.error(f"there is no file {name[:200]!r}", f"paths start from {self.path.parent}")
                found[column] = file
        if not found:
            raise self.error(f"'{self.cells['name']}' names no file", "fill in h1, h2 or vertical")
        return found

    def unit(self) -> str | None:
        """Return the row's unit of acceleration, once it is known to be one. An empty cell gives None."""
        unit = self.cells.get("unit")
        if not unit:
            return None
        try:
            acceleration_unit(unit)
        except Fault as fault:
            raise self.error(fault.message, fault.fix) from None
        return unit


def read_suite(path: Path, taken: set[str]) -> Iterator[SuiteRow]:
    """Read the motions of a suite file. Unknown columns are ignored, as the user's own notes.

    `taken` holds the names of motions that are already in use, and gains those of this suite.
    """
    rows = _rows(path)
    read_once = cache(read_record)
    for row in rows:
        name = row.cells["name"]
        if not name or name in taken or len(name) > 200 or re.search(r"[\x00-\x1f\x7f]", name):
            raise row.error(f"the name {name[:60]!r} is blank, not plain text, or used twice", "name each motion once")
        taken.add(name)
    files = [row.files() for row in rows]
    if sum(file.stat().st_size for file in {file for found in files for file in found.values()}) > MOST_BYTES:
        raise file_error(path, f"the suite's records are over {MOST_BYTES / 1e9:g} GB", "split it among several runs")
    for row, found in zip(rows, files, strict=True):
        scale = row.value("scale", 1e-9, 100, "1.5")
        angle = row.value("angle", 0, 360, "30, in degrees")
        step = row.value("dt", 1e-4, 0.2, "0.02, in seconds")
        unit = row.unit()
        records = {
            _DIRECTIONS[column]: read_once(file, row.cells.get(f"{column}_channel") or None, step, unit)
            for column, file in found.items()
        }
        yield SuiteRow(row.cells["name"], records, scale or 1.0, math.radians(angle or 0.0))


def _rows(path: Path) -> list[_Row]:
    rows = read_rows(path)
    if (listed := search_results(path, rows)) is not None:
        return [_Row(path, line, cells) for line, cells in listed]
    if len(rows) > MOST_HISTORIES + 20:
        raise file_error(path, f"the suite has over {MOST_HISTORIES:,} rows", "split it among several runs")
    headers = [[_column(cell) for cell in cells] for _, cells in rows[:20]]
    named = [index for index, cells in enumerate(headers) if "name" in cells]
    start = next((index for index in named if "h1" in headers[index]), named[0] if named else None)
    if start is None or start == len(rows) - 1:
        raise file_error(path, "this is not a suite", "head it 'name,h1,h2,vertical', with a motion on each row")
    header = headers[start]
    line, written = rows[start]
    for column in ("h1", "h2"):
        if column not in header:
            raise file_error(path, f"the column '{column}' is missing", suggest(column, header), line)
    body = rows[start + 1 :]
    for place, (column, text) in enumerate(zip(header, written, strict=True)):
        if column in _COLUMNS and header.count(column) > 1:
            raise file_error(path, f"the column '{column}' is given twice", "remove or rename one", line)
        if column not in _COLUMNS and _would_matter(path, column, [cells[place] for _, cells in body], header):
            raise file_error(path, f"the column {text[:40]!r} is not understood", suggest(column, _COLUMNS), line)
    headed = max(index for index, column in enumerate(header) if column) + 1
    numeric = [index for index, column in enumerate(header[:-1]) if column in ("scale", *_UNITS)]
    for line, cells in body:
        if any(cells[headed:]) and any(re.fullmatch(r"-?\d+,\d+", ",".join(cells[i : i + 2])) for i in numeric):
            message = "this row has more cells than the header: a decimal comma may have split it"
            raise file_error(path, message, "write 1.5 with a point, or separate the columns by semicolons", line)
    titled = _title_unit(path, rows[:start])
    found = [(line, dict(zip(header, cells, strict=True))) for line, cells in body]
    return [_Row(path, line, {**cells, "unit": cells.get("unit") or titled}) for line, cells in found]


def _would_matter(path: Path, column: str, cells: list[str], header: list[str]) -> bool:
    """Tell whether ignoring an unknown column would leave the motions unscaled, unrotated or without their vertical."""
    filled = [cell for cell in cells if cell]
    if (alike := _LIKE_A_COLUMN.fullmatch(column)) and alike.lastgroup not in header:
        return True
    if re.fullmatch(r"sf|factor|scal(ing)?(_?factor)?|(scale|angle|dt)_?\(.*", column):
        return True
    is_vertical = re.match(r"v(er.*)?$|(up|ud|z|h3|v)(?![a-z])", column)
    return bool(is_vertical and "vertical" not in header and filled and find_file(path.parent, filled[0]))


def _title_unit(path: Path, titles: list[Row]) -> str:
    """Find the unit in a title such as "Records in cm/s2", which serves the rows that give none."""
    units = stated.units_in("\n".join(" ".join(cells) for _, cells in titles))
    sizes = stated.sizes([unit for unit in units if unit.declared], stated.ACCELERATION)
    if not sizes:
        return ""
    spellings = [name for name in _SPELLINGS if any(math.isclose(acceleration_unit(name), size) for size in sizes)]
    if len(sizes) > 1 or not spellings:
        message = f"the title states the unit as {' and '.join(sizes.values())}"
        raise file_error(path, message, "give each row's in a column 'unit'", titles[0][0])
    return spellings[0]


def _column(heading: str) -> str:
    word = re.sub(r"[\s-]+", "_", heading[:100].strip().lower())
    for column, units in _UNITS.items():
        if re.fullmatch(rf"{column}_?[(\[]?({'|'.join(units)})[)\]]?", word):
            return column
    return _SYNONYMS.get(word, word)
