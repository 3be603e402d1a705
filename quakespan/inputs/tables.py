"""Read tables as spreadsheets export them: with titles, any separator, decimal commas and padding."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from quakespan.inputs.errors import Fault
from quakespan.inputs.files import file_error
from quakespan.inputs.rows import SHEET_ERROR, Row, TableText
from quakespan.inputs.stated import is_unit, quantities_in
from quakespan.inputs.units import Dimension, unit_factor

_MOST_TITLES = 200  # lines
_PLAIN = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_NUMERIC = re.compile(r"[-+(]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?\)?", re.ASCII)
_FAILED = re.compile(rf"{SHEET_ERROR}|##+|-?nan|-?inf", re.IGNORECASE)
_GROUPED = re.compile(r"[-+(]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*\)?", re.ASCII)


@dataclass(frozen=True)
class NumberTable:
    """The numbers of a table, with the text above and around them."""

    header: list[str]  # the text above each column, empty where the file gives none
    header_line: int  # counted from 1
    lines: list[int]  # the line of each row
    rows: list[list[float]]
    headings: list[str]  # as `header`, but empty too where the line above the numbers is a title
    title: str  # all other text: titles, comments and closing notes


def read_rows(path: Path, *, only_numbers_matter: bool = False) -> list[Row]:
    """Read the cells of each non-empty line as text, without the columns that are empty throughout."""
    sheet = TableText(path, only_numbers_matter=only_numbers_matter)
    return sheet.padded(sheet.rows())


def read_numbers(path: Path, skipped: Collection[int] = ()) -> NumberTable:
    """Read a table's rows of numbers and the header above them. A row of units under the names joins the header.

    The `skipped` lines are those that the caller has read itself.
    """
    sheet = TableText(path, only_numbers_matter=True)
    written = [row for row in sheet.rows() if row[0] not in skipped]
    rows = [(n, [cell.replace("−", "-").replace("–", "-") for cell in cells]) for n, cells in sheet.padded(written)]
    numeric = [index for index, (_, cells) in enumerate(rows) if _is_data(cells)]
    if not numeric:
        raise file_error(path, "no rows of two or more numbers were found", "export the table as CSV, a point to a row")
    first, last = numeric[0], numeric[-1]
    # A broken first or last row is kept, so that it is refused. A header or a closing note is not such a row.
    while last + 1 < len(rows) and _starts_like_data(rows[last + 1][1]):
        last += 1
    if first and _is_broken_first_row(rows[first - 1][1], rows[first][1]):
        first -= 1
    if sheet.separator == "," and first:
        _refuse_split_numbers(path, written[first - 1][1], written[first : last + 1])
    data = rows[first : last + 1]
    columns = [
        i for i in range(len(data[0][1])) if sum(bool(_NUMERIC.fullmatch(c[i])) for _, c in data) * 2 > len(data)
    ]
    if not columns:
        raise file_error(path, "no column holds numbers throughout", "keep only the table in the file", data[0][0])
    decimal = _decimal_mark(path, [(n, cells[i]) for n, cells in data for i in columns], sheet.separator)

    above = rows[max(first - 2, 0) : first]
    if len(above) == 2 and not all(above[0][1][i] and len(above[1][1][i]) <= 8 for i in columns):
        above = above[1:]
    above = above or _commented_header(sheet, data[0])
    heading_rows = _heading_rows(above, data[0][1], columns, sheet.separator)
    not_titles = {number for number, _ in (*heading_rows, *data)}
    titles = [line for number, line in sorted(sheet.lines + sheet.comments) if number not in not_titles]
    beside = [cell for _, cells in (*heading_rows, data[0]) for i, cell in enumerate(cells) if i not in columns]
    return NumberTable(
        header=[" ".join(cells[i] for _, cells in above).strip() for i in columns],
        header_line=(above or data)[0][0],
        lines=[number for number, _ in data],
        rows=[[_number(path, n, cells[i], decimal) for i in columns] for n, cells in data],
        headings=[" ".join(cells[i] for _, cells in heading_rows).strip() for i in columns],
        title="\n".join(text.strip(' \t,;|"#') for text in [*titles[:_MOST_TITLES], *beside] if text),
    )


def _starts_like_data(cells: list[str]) -> bool:
    return bool(_NUMERIC.fullmatch(cells[0]) or _FAILED.fullmatch(cells[0]))


def _is_broken_first_row(cells: list[str], below: list[str]) -> bool:
    is_no_wider = sum(map(bool, cells)) <= sum(map(bool, below))
    return is_no_wider and any(map(_PLAIN.fullmatch, cells[:2]))


def _heading_rows(above: list[Row], first: list[str], columns: list[int], separator: str | None) -> list[Row]:
    """Pick the rows above the numbers that head the columns: a row of names, and a row of units under it."""
    if not above:
        return []
    cells = above[-1][1]
    is_wider = any(cell and not below for cell, below in zip(cells, first, strict=True))
    if not cells[columns[-1]] or (is_wider and not (separator and quantities_in(cells[columns[0]]))):
        return []
    are_units = all(not cells[i] or cells[i][0] in "([-" or is_unit(cells[i]) for i in columns)
    return above if are_units else above[-1:]


def header_unit(text: str, dimension: Dimension) -> float | None:
    """Return the SI value of the unit that ends a header such as `shear (kN)` or `disp_mm`.

    Returns None if that is not a unit of this dimension.
    """
    try:
        return unit_factor(header_symbol(text), dimension)
    except Fault:
        return None


def header_symbol(text: str) -> str:
    """Return the part of a header where its unit would be: what is in its last brackets, or else its last word."""
    bracketed: list[str] = re.findall(r"[(\[（]([^)\]）]+)[)\]）]", text[-200:])
    return bracketed[-1].strip() if bracketed else re.split(r"[\s_,/]+", text[-200:].strip())[-1]


def _commented_header(sheet: TableText, first: Row) -> list[Row]:
    """Find a header that is written behind a #, as numpy writes it."""
    above = [(number, sheet.split(line.lstrip("# \t"))) for number, line in sheet.comments[:100] if number < first[0]]
    return [row for row in above[-1:] if len(row[1]) == len(first[1]) and not any(map(_NUMERIC.fullmatch, row[1]))]


def _refuse_split_numbers(path: Path, header: list[str], data: list[Row]) -> None:
    if len(header) <= 1:
        return
    for line, cells in data:
        if any(map(_NUMERIC.fullmatch, cells[len(header) :])):
            message = "this row has more numbers than the header has columns: a comma within a number splits it"
            raise file_error(path, message, "write 1250.5, or separate the columns by semicolons", line)


def _is_data(cells: list[str]) -> bool:
    return sum(bool(_NUMERIC.fullmatch(cell)) for cell in cells) >= 2


def _decimal_mark(path: Path, cells: list[tuple[int, str]], separator: str | None) -> str:
    """Detect whether the point or the comma marks decimals.

    A mark is decimal where it cannot be grouping thousands. A file that never shows which is refused.
    """
    shown: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        place = max(cell.rfind("."), cell.rfind(","))
        if place >= 0 and cell[place] not in shown and not _GROUPED.fullmatch(cell):
            shown[cell[place]] = (line, cell)
    if len(shown) == 2:
        line, cell = max(shown.values())
        raise file_error(
            path, f"'{cell[:40]}' mixes decimal points and commas", "use one decimal mark throughout", line
        )
    if shown:
        return next(iter(shown))
    # Semicolons come from the countries that write 1.250 for 1250.
    ambiguous = {",": "comma", ".": "point"} if separator == ";" else {",": "comma"}
    for line, cell in cells:
        if name := next((name for mark, name in ambiguous.items() if mark in cell), None):
            message = f"the {name} in '{cell[:40]}' is ambiguous: it may mark decimals or thousands"
            fix = "export it with commas between the columns, decimal points and no thousands separators"
            raise file_error(path, message, fix, line)
    return "."


def _number(path: Path, line: int, cell: str, decimal: str) -> float:
    if decimal == "." and _PLAIN.fullmatch(cell) and math.isfinite(value := float(cell)):
        return value
    group = re.escape("," if decimal == "." else ".")
    text = re.sub(rf"(?<=\d)[{group}' ](?=\d{{3}}(\D|$))", "", cell).replace(decimal, ".")
    text = re.sub(r"^\((.*)\)$", r"-\1", text)  # accountants' negatives
    if not _PLAIN.fullmatch(text) or not math.isfinite(float(text)):
        message = f"'{cell[:40]}' is not a number" if cell else "a value is missing"
        raise file_error(path, message, "correct or remove this row", line)
    return float(text)
