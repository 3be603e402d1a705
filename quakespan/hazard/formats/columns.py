"""Records as plain text or CSV: one column, values in rows, or a column for each channel beside the time."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import Listing
from quakespan.hazard.formats.plain import Series, layout, rises
from quakespan.hazard.formats.titles import Title, heading_kind
from quakespan.hazard.formats.unsupported import FORMATS
from quakespan.hazard.record import Record
from quakespan.inputs import stated
from quakespan.inputs.stated import FREQUENCY, PERIOD, TIME
from quakespan.inputs.tables import NumberTable


def read(listing: Listing) -> Iterator[Record]:
    """Read each channel of a plain text or CSV file, which is how a file in no other format is read."""
    laid_out = layout(listing)
    found, title = laid_out.numbers, laid_out.title
    count, step = laid_out.count, laid_out.step
    if isinstance(found, Series):
        title.require_acceleration()
        values = _as_counted(listing, found.values, count)
        records = [listing.record(values, _agreed(listing, step, found.step), title.unit(values), "1")]
    else:
        records = list(_channels(listing, found, title, step))
        held = len(found.rows)
        if count is not None and abs(held - count) > 1:  # a row for time zero may have been added
            raise listing.cut_short(count, held) if held < count else listing.runs_on(count, found.lines[count] - 1)
    for record in records:
        # With no count in a header, only the shape of a record can show that its end is missing.
        samples = max(min(round(0.5 / record.step), len(record.acceleration_g) // 10), 1)
        end = record.acceleration_g[-samples:]
        if count is None and np.abs(end).max() > 0.4 * record.peak_g:
            record = replace(record, cautions=(*record.cautions, "it ends in strong shaking, and may be cut short"))
        yield record


def _as_counted(listing: Listing, values: Array, count: int | None) -> Array:
    """Check the values against the header's count. Zeros may fill the last row, and time zero may have been added."""
    if count is None or len(values) == count + 1:
        return values
    if len(values) < count:
        raise listing.cut_short(count, len(values))
    if values[count:].any():
        raise listing.runs_on(count, None)
    return values[:count]


def _agreed(listing: Listing, in_header: float | None, of_times: float | None) -> float | None:
    """Return the time step, refusing a header that contradicts the times.

    A number that no step could be, as in "step 3", is no contradiction.
    """
    if in_header and of_times and 1e-4 <= in_header <= 0.2 and not math.isclose(in_header, of_times, rel_tol=0.03):
        message = f"the header gives a step of {in_header:g} s, and the times one of {of_times:g} s"
        raise listing.error(message, "correct the one that is wrong")
    return in_header if of_times is None else of_times


def _channels(listing: Listing, table: NumberTable, title: Title, step: float | None) -> Iterator[Record]:
    numbers = np.array(table.rows).T.clip(-1e100, 1e100)
    columns = list(zip(table.headings, numbers, strict=True))
    if columns and not _is_time(columns[0][0]) and len(columns[0][1]) > 2 and (np.diff(columns[0][1]) == 1).all():
        del columns[0]  # it numbers the rows
    timed = [place for place, (heading, values) in enumerate(columns) if _is_time(heading) or rises(values)]
    if _is_spectrum(table.headings, title.text, numbers):
        raise listing.not_acceleration("a spectrum", table.header_line - 1)
    if timed:
        heading, times = columns.pop(timed[0])
        seconds = times * _time_unit(listing, heading, title)
        step = _agreed(listing, step, listing.even_step(seconds, table.lines))
    kinds = [heading_kind(heading) for heading, _ in columns]
    if not columns:
        raise listing.error("the table has no column of acceleration", FORMATS)
    if all(kinds):
        raise listing.not_acceleration(kinds[0], table.header_line - 1)
    columns = [column for column, kind in zip(columns, kinds, strict=True) if not kind]
    units = [title.column_unit(heading) for heading, _ in columns]
    if not any(units):
        if not any(stated.ACCELERATION in stated.quantities_in(heading) for heading, _ in columns):
            title.require_acceleration()
        _refuse_unheaded_mixture(listing, title, [heading for heading, _ in columns])
        units = [title.unit(np.array([values for _, values in columns]))] * len(columns)
    for place, ((heading, values), unit) in enumerate(zip(columns, units, strict=True), 1):
        name = re.sub(r"[(\[].*", "", heading).strip() or str(place)
        yield listing.record(values, step, unit, name)


def _refuse_unheaded_mixture(listing: Listing, title: Title, headings: list[str]) -> None:
    """Refuse unheaded columns under a title that also names velocity or displacement.

    They would otherwise be read as further channels, in the acceleration's unit.
    """
    others = stated.quantities_in(title.text) & {stated.VELOCITY, stated.DISPLACEMENT}
    if others and len(headings) > 1 and not any(headings):
        message = f"the title names {min(others)} too, and no heading says which column holds it"
        raise listing.error(message, "head each column, like 'time (s),acc (g),vel (cm/s)'")


def _is_spectrum(headings: list[str], title: str, numbers: Array) -> bool:
    """Tell whether the table is a spectrum: by a heading of periods, or by its title if no value is negative.

    The title alone is not enough, since a record may have been matched to a spectrum.
    """
    for heading in headings:
        units = {unit.quantity for unit in stated.units_in(heading, heading=True) if unit.value is None}
        if (stated.quantities_in(heading) | units) & {PERIOD, FREQUENCY}:
            return True
    spectral = re.search(r"spe[ck]tr|spettr|\bp?s_?[ae]\b", " ".join([title, *headings]), re.IGNORECASE)
    return bool(spectral and numbers.min() >= 0)


def _time_unit(listing: Listing, heading: str, title: Title) -> float:
    found = stated.sizes(stated.units_in(heading, heading=True), TIME)
    if not found:
        about_time = [
            clause for clause in re.split(r"[\n,;]", title.text) if re.search(r"(?i)\btimes? *(in |[(\[])", clause)
        ]
        found = stated.sizes(stated.units_in("\n".join(about_time)), TIME)
    if len(found) > 1 or stated.multiplier_in(heading, heading=True):
        raise listing.error("the unit of the times is not clear", "head their column 'time (s)'")
    return next(iter(found), 1.0)


def _is_time(heading: str) -> bool:
    return bool(
        re.fullmatch(r"(t|time|sec|seconds)([\s_]*[(\[]?\s*(s|secs?|seconds|ms|msec)\s*[)\]]?)?", heading.lower())
    )
