"""Work out the layout of a plain text record: whether its numbers are one series or a table of channels."""

import re
from dataclasses import dataclass, replace

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import MOST_VALUES, Listing, number
from quakespan.hazard.formats.titles import Title
from quakespan.hazard.formats.unsupported import FORMATS, unknown_format
from quakespan.inputs import stated
from quakespan.inputs.tables import NumberTable, read_numbers

_DATA = re.compile(r"[\s\",;|]*[-+]?[.,]?\d[-+\d.,;|\s\"EeDd]*", re.ASCII)
_ONE_NUMBER = re.compile(r"[\s\",;]*([-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[EeDd][-+]?\d+)?)[\s\",;]*", re.ASCII)
_BROKEN = re.compile(r"\s*([-+]?\d*[.,]\d|nan\b|#[A-Z]+[/!?])", re.IGNORECASE)
_COUNT, _STEP = r"(?P<count>[1-9]\d{1,6})", r"(?P<step>0?[.,]\d+|\d(?:[.,]\d*)?[Ee]-\d+)"
# The first numbers of a file, on one line or two, where they are its size and no values.
_SIZE_FORMS = [
    re.compile(rf"[\s\"]*{form}[ \t,;\"]*(\n|$)", re.ASCII)
    for form in (rf"{_COUNT}[\s,;\"]+{_STEP}", rf"{_STEP}[\s,;\"]+{_COUNT}", _COUNT)
]
_MOST_CELLS = 4 * MOST_VALUES
_MOST_TITLES = 200  # lines


@dataclass(frozen=True)
class Series:
    """The values of a single channel, read row after row in the file's own unit."""

    values: Array
    step: float | None = None  # where each row starts with its time


@dataclass(frozen=True)
class Layout:
    """What a plain text file holds: its numbers, the text around them, and any count and step that its header gives."""

    numbers: Series | NumberTable
    title: Title
    count: int | None
    step: float | None


def layout(listing: Listing) -> Layout:
    """Separate a plain text file into its numbers and its title, and detect how the numbers are arranged."""
    body = [index for index, line in enumerate(listing.lines) if _DATA.fullmatch(line)]
    if len(body) > MOST_VALUES + 2:
        raise listing.too_long()
    size_lines, count, step = _size(listing, body)
    body = body[len(size_lines) :]
    listing = replace(listing, lines=["" if i in size_lines else line for i, line in enumerate(listing.lines)])
    found: Series | NumberTable
    if (rows := _rows(listing, body)) is None:
        found = _spreadsheet(listing, size_lines)
        text = found.title
    else:
        found, text = _spaced(listing, body, rows, count)
    title = Title(listing, text)
    # A line such as "dt,0.02" may stand where the headings would.
    whole = Title(listing, "\n".join([text, " ".join(found.headings)])) if isinstance(found, NumberTable) else title
    return Layout(found, title, count or whole.count(), step or whole.step())


def _size(listing: Listing, body: list[int]) -> tuple[list[int], int | None, float | None]:
    """Find a count and step written as bare numbers, such as "200 0.02".

    Returns their lines, the count and the step.
    """
    first = [listing.line(index) for index in body[:4]]
    if len(first) < 4:
        return [], None, None
    for form in _SIZE_FORMS:
        if not (found := form.match("\n".join(first[:2]))):
            continue
        lines = len(found[0].strip().split("\n"))
        count = int(found["count"])
        step = number(found["step"].replace(",", ".")) if "step" in found.groupdict() else None
        rest = [listing.lines[index] for index in body[lines:]]
        is_exact = count in (len(rest), sum(len(listing.numbers(index) or ()) for index in body[lines:]))
        # Otherwise the count may be a first value, a time in ms or a row's number.
        following = re.search(r"[-+]?[\d.]+", rest[0])
        is_apart = lines == 1 and step is not None and following and abs(number(following[0])) < count / 2
        if (step is None or 1e-4 <= step <= 0.2) and (is_exact or is_apart):
            return body[:lines], count, step
    return [], None, None


def _spreadsheet(listing: Listing, size_lines: list[int]) -> NumberTable:
    for index, line in enumerate(listing.lines):
        if line.startswith("#") and _BROKEN.match(line):  # a spreadsheet's error, which would pass for a comment
            raise listing.not_numbers(index)
    if not any(re.search(r"\d[\s,;|\"]+[-+.]*\d", line[:300]) for line in listing.lines):
        raise listing.error("this is not an accelerogram in a known format", FORMATS)
    return read_numbers(listing.path, [index + 1 for index in size_lines])


def _spaced(
    listing: Listing, body: list[int], rows: list[list[float]], count: int | None
) -> tuple[Series | NumberTable, str]:
    """Arrange rows of space-separated numbers as a series or a table. Also returns the text that heads no column."""
    around = [*range(min(body[0], _MOST_TITLES)), *range(body[-1] + 1, min(body[-1] + 10, len(listing.lines)))]
    heading_lines, headings = _headings(listing, body[0], len(rows[0]))
    text = "\n".join(map(listing.line, around))
    count = count or Title(listing, text).count()
    if len(rows[0]) > 2 and _count_up([row[-1:] for row in rows]):
        rows, headings = [row[:-1] for row in rows], headings[:-1]
    led = count != len(rows) and not any(map(_has_unit, headings)) and _led_by_number_or_time(rows)
    is_table = not led and count != sum(map(len, rows)) and _runs_down(rows, headings)
    _require_whole(listing, body, rows, short_end=not is_table)
    if is_table:
        # Words with no unit among them may be a title that has one for each column by chance.
        titles = set(around) - set(heading_lines) if any(map(_has_unit, headings[1:])) else around
        title = "\n".join(map(listing.line, sorted(titles)))
        return NumberTable(headings, max(body[0], 1), [index + 1 for index in body], rows, headings, title), title
    first_value = 1 if led else 0
    values = np.array([value for row in rows for value in row[first_value:]])
    if len(values) > 20 and values[0] in (len(values) - 1, len(values) - 2):
        raise listing.error("the first number looks like a count of the values", "start its line with #", body[0])
    if len(values) > 20 and (values[1:] > values[:-1]).all():
        raise listing.error("the values only rise, like times", "give a column of acceleration", body[0])
    leads = np.array([row[0] for row in rows])
    if led and (leads % 1).any():
        return Series(values, listing.even_step(leads, [index + 1 for index in body]) / (len(rows[0]) - 1)), text
    return Series(values), text


def _count_up(cells: list[list[float]]) -> bool:
    """Tell whether these cells number the rows, as the last columns of a punched card did."""
    numbers = np.array([cell[0] if cell else np.nan for cell in cells])
    return len(numbers) > 2 and numbers[0] in (0, 1) and bool((np.diff(numbers) == 1).all())


def _led_by_number_or_time(rows: list[list[float]]) -> bool:
    """Tell whether each row starts with its number or its time, and goes on with successive values."""
    if len(rows) < 4 or len(rows[0]) < 5 or any(len(row) != len(rows[0]) for row in rows[:-1]):
        return False
    full = np.array(rows[:-1]).clip(-1e100, 1e100)
    down, across = (np.abs(np.diff(full[:, 1:], axis=axis)).mean() for axis in (0, 1))
    # Channels side by side may be alike too, but then a row's end does not run on into the next row.
    wrapped = np.abs(full[1:, 1] - full[:-1, -1]).mean()
    return bool((np.diff(full[:, 0]) > 0).all() and across < 0.7 * down and wrapped < 0.7 * down)


def _rows(listing: Listing, body: list[int]) -> list[list[float]] | None:
    """Read the numbers of each line. Returns None for a spreadsheet's columns, which `read_numbers` reads better."""
    lines = [listing.lines[index] for index in body]
    if not lines:
        return None
    if sum(len(line) // 2 for line in lines if len(line) > 1000) > 10 * _MOST_CELLS:
        raise listing.too_long()
    if all(map(_ONE_NUMBER.fullmatch, lines)):
        return [[number(line.strip(' \t",;').replace(",", "."))] for line in lines]
    sample = "\n".join(line[:300] for line in lines[:200])
    if re.search(r"[;|\"]|\t\t|^\t", sample, re.MULTILINE) or (
        "," in sample and not re.search(r"[\d,][ \t]+\S", sample)
    ):
        return None
    if "." not in sample and not re.search(r",\s|,[-+]|,\d+,", sample):  # decimal commas, between spaces
        listing = Listing(listing.path, [line.replace(",", ".") for line in listing.lines], None, None)
    elif re.search(r"\d,\d", sample) or (
        "," in sample and re.search(r"[a-z)\]] *,", listing.line(max(body[0] - 1, 0)))
    ):
        return None
    rows = []
    cells = 0
    for index in body:
        rows.append(listing.numbers(index) or [])
        cells += len(rows[-1])
        if cells > _MOST_CELLS:
            raise listing.too_long()
    return rows


def _headings(listing: Listing, first: int, width: int) -> tuple[list[int], list[str]]:
    """Find the one or two lines above the numbers that have a word for each column. Returns them and the headings."""
    above = [index for index in range(max(first - 6, 0), first) if listing.line(index).strip("#% \t-=")]
    found: dict[int, list[str]] = {}
    for index in reversed(above[-2:]):
        line = listing.line(index).strip("#% \t")
        betweens = (r"\t+", r"\s{2,}", r"\s+(?![\s(\[])", r"(?<=[)\]])\s+", r"\s+")
        splits = (re.split(between, line) for between in betweens)
        cells = next((each for each in splits if len(each) == width and all(map(_is_closed, each))), None)
        if cells is None or "=" in line or any(cell.lower() in ("in", "of", "units", "unit") for cell in cells[:-1]):
            break
        found = {index: cells, **found}
        if not all(cell[:1] in "([" or (_has_unit(cell) and len(cell) < 10) for cell in cells):
            break  # only a row of units has names above it
    headings = [" ".join(cells) for cells in zip(*found.values(), strict=True)]
    # A title of a few words has as many cells by chance. Then what it states is not one column's.
    if headings and stated.quantities_in(headings[0]) - {stated.TIME} and not _has_unit(headings[0]):
        are_headings = all(map(stated.quantities_in, headings)) or stated.PERIOD in stated.quantities_in(headings[0])
        return (list(found), headings) if are_headings else ([], [""] * width)
    return list(found), headings or [""] * width


def _is_closed(cell: str) -> bool:
    return cell.count("(") + cell.count("[") == cell.count(")") + cell.count("]")


def _has_unit(heading: str) -> bool:
    return bool(stated.units_in(heading, heading=True))


def _runs_down(rows: list[list[float]], headings: list[str]) -> bool:
    """Tell whether each column is a series. An accelerogram is smoother in its own order than in any other."""
    full = np.array([row for row in rows if len(row) == len(rows[0])]).clip(-1e100, 1e100)
    if len(full) < 2 or full.shape[1] < 2 or 2 * len(full) < len(rows):
        return False
    if rises(full[:, 0]) or all(re.search(r"[(\[]", cell) for cell in headings) or full.shape[1] < 4:
        return True
    return bool(np.abs(np.diff(full, axis=0)).mean() < 0.7 * np.abs(np.diff(full, axis=1)).mean())


def _require_whole(listing: Listing, body: list[int], rows: list[list[float]], *, short_end: bool) -> None:
    """Refuse broken or uneven rows. A title may precede the numbers and a remark follow them, but no row is skipped."""
    inside = set(body)
    width = len(rows[0])
    for index in range(max(body[0] - 1, 0), min(body[-1] + 2, len(listing.lines))):
        line = "" if index in inside else listing.line(index).strip(' \t,;"')
        is_prose = len(re.findall(r"[A-Za-z]{3,}", line)) > 1 or line.startswith("/&")
        if is_prose and body[0] < index < body[-1] and not _BROKEN.match(line):
            raise unknown_format(listing, "text stands between its rows of numbers", index)
        if line and (_BROKEN.match(line) or body[0] < index < body[-1]):
            raise listing.not_numbers(index)
    for index, row in zip(body, rows, strict=True):
        if not row or not abs(row[0]) < np.inf:
            raise listing.not_numbers(index)
        if len(row) > width or (len(row) < width and not (short_end and index == body[-1])):
            if index < body[min(40, len(body) - 1)] and body[0] > 8:
                raise unknown_format(listing, "its header goes on in rows of numbers", index)
            cut = "the record is cut short: " if len(row) < width and index == body[-1] else ""
            message = f"{cut}this row holds {len(row)} values, and the first holds {width}"
            raise listing.error(
                message, "correct it; a line above the values that is none of them starts with #", index
            )


def rises(column: Array) -> bool:
    """Tell whether a column increases at nine steps in ten or more, as times do."""
    return len(column) > 1 and bool((column[1:] > column[:-1]).mean() >= 0.9)
