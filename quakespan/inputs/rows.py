"""Split a table's text into rows of cells, whatever separates them."""

import csv
import re
from collections import Counter
from pathlib import Path

from quakespan.inputs import limits
from quakespan.inputs.files import file_error, read_text

Row = tuple[int, list[str]]  # a line number and its cells
Line = tuple[int, str]

SHEET_ERROR = r"#(?:N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)"
_COMMENT = re.compile(rf"\s*(?!{SHEET_ERROR}|##+[,;\t]-?\d)#(\D|$)|\"?sep=")
_ONLY_NUMBERS = re.compile(r"[-+−–\d\s.,;|\"'()eE]+")
_SPACED_DECIMAL_COMMAS = re.compile(r"\s*-?\d+(,\d+)?( +-?\d+(,\d+)?)+\s*")
_CURLY_CELL = re.compile(r"(?<![^,;|\t ])[“„]([^“„”]*)[”“](?![^,;|\t ])")


class TableText:
    """A table's file as text: its non-empty lines, its comments, and the separator between its cells."""

    def __init__(self, path: Path, *, only_numbers_matter: bool) -> None:
        self.path = path
        text = read_text(path, megabytes=limits.TABLE_MEGABYTES, only_numbers_matter=only_numbers_matter)
        if text.count("\n") > limits.TABLE_LINES:
            message = f"the table is over the limit of {limits.TABLE_LINES:,} lines"
            raise file_error(path, message, "keep fewer rows")
        self.lines: list[Line] = []
        self.comments: list[Line] = []
        for number, line in enumerate(text.split("\n"), 1):
            if len(line) > limits.TABLE_LINE_LENGTH:
                message = f"this line is over the limit of {limits.TABLE_LINE_LENGTH:,} characters"
                raise file_error(path, message, "put the values in columns, not rows", number)
            if line.strip(' \t\xa0,;|"'):
                (self.comments if _COMMENT.match(line) else self.lines).append((number, line))
        # A title's commas say nothing of the table, so lines of numbers decide where there are any.
        sample = [line for _, line in self.lines[-50:]]
        numbers = [line for line in sample if _ONLY_NUMBERS.fullmatch(line)]
        self.separator = _separator(numbers if len(numbers) > 1 else sample)
        widths = Counter(len(line.split()) for line in numbers)
        self._width = max(widths, key=widths.__getitem__, default=0)
        self._refuse_oversized(text.count(self.separator) + len(self.lines) if self.separator else 0)

    def rows(self) -> list[Row]:
        """Split each line into its cells, and return them with the line's number."""
        if self.separator is None:
            self._refuse_oversized(sum(len(line.split()) for _, line in self.lines))
        return [(number, self.split(line)) for number, line in self.lines]

    def padded(self, rows: list[Row]) -> list[Row]:
        """Pad the rows to one length, and drop the columns that are empty throughout."""
        used = sorted({index for _, cells in rows for index, cell in enumerate(cells) if cell})
        if len(used) > limits.TABLE_COLUMNS:
            message = f"the table is over the limit of {limits.TABLE_COLUMNS:,} columns"
            raise file_error(self.path, message, "put the values in columns, not rows")
        self._refuse_oversized(len(used) * len(rows))
        return [(number, [cells[i] if i < len(cells) else "" for i in used]) for number, cells in rows]

    def split(self, line: str) -> list[str]:
        """Split one line into its cells, respecting quotes."""
        if not line.isascii():
            line = _CURLY_CELL.sub(r'"\1"', line)
        if self.separator is None:
            return self._split_at_spaces(line)
        try:
            quoted = '"' in line and next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
        except csv.Error as error:
            raise file_error(self.path, f"this is not a table: {error}", "export it again as CSV") from None
        return [" ".join(cell.split()) for cell in quoted or line.split(self.separator)]

    def _split_at_spaces(self, line: str) -> list[str]:
        """Split a line that has no separator but spaces.

        A unit in brackets belongs to the word before it. A heading of several words ends at a wide gap, or at its unit.
        """
        text = " ".join(line.split())
        words = re.split(r" (?![(\[])", text)
        if len(words) > self._width > 1:
            for cells in (re.split(r"\s{2,}", line.strip()), re.split(r"(?<=[)\]]) ", text)):
                if len(cells) == self._width:
                    return cells
        return words

    def _refuse_oversized(self, cells: int) -> None:
        if cells > limits.TABLE_CELLS:
            message = f"the table is over the limit of {limits.TABLE_CELLS:,} cells"
            raise file_error(self.path, message, "keep fewer rows, and only the columns that are needed")


def _separator(lines: list[str]) -> str | None:
    """Detect the character between the cells. None means spaces."""
    if lines and all(map(_SPACED_DECIMAL_COMMAS.fullmatch, lines)):
        return None
    return next((mark for mark in "\t;|," if 2 * sum(mark in line for line in lines) > len(lines)), None)
