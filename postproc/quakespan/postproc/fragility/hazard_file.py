"""Reading a hazard curve from a table of annual rates, return periods or probabilities."""

import re
from collections.abc import Callable
from pathlib import Path

import numpy as np

from quakespan.inputs.files import file_error
from quakespan.inputs.headings import HeadedTable
from quakespan.inputs.stated import ACCELERATION, normal
from quakespan.inputs.tables import read_numbers
from quakespan.postproc.fragility.hazard_curve import HazardCurve

_HEADING_ADVICE = "head two columns 'intensity (g)' and 'annual rate', 'return period' or 'probability in 50 years'"
_FREQUENCY = r"\brate|rate\b|freq|lambda|λ|\bmaf|\bafe|return|prob|\bpoe"
_YEARS = r"(\d{1,6})[ -]*y[a-z]*"
_RATE_WORDS = re.compile(
    r"\w*rates?|freq\w*|lambda|λ\w?|ν|mafe?|afo?e|return\w*|periods?|prob\w*|poe|exceed\w*|exc|annual\w*|mean|median|total"
    r"|average|hazard|events?|occurr?ence|of|in|the|per|percent|cent|years?|yrs?|yearly|annum|[ayhptxr]|tr|rp|1|im|sa|pga"
)


def read_hazard(path: Path, period: float | None) -> HazardCurve:
    """Read a hazard curve from a table, and refuse one for another measure of intensity than the analysis's.

    `period` is that of the analysis's intensity, or None for the peak ground acceleration.
    """
    table = read_numbers(path)
    header = [text.lower().replace("_", " ") for text in table.header]
    rate_columns = [index for index, text in enumerate(header) if re.search(_FREQUENCY, text)]
    if len(header) != 2 or len(rate_columns) != 1:
        raise file_error(
            path, "the header does not say what this hazard curve holds", _HEADING_ADVICE, table.header_line
        )
    headed = HeadedTable(path, table, _HEADING_ADVICE)
    rate_column = rate_columns[0]
    intensity_column = 1 - rate_column
    unit = headed.unit(intensity_column, ACCELERATION) or 1.0
    headed.refuse_other_damping()
    title = normal(table.title).replace("_", " ")
    _require_same_measure(path, header[intensity_column], title, period, table.header_line)
    to_rate = _conversion(headed, rate_column)
    rows = sorted(
        (row[intensity_column] * unit, row[rate_column], line)
        for row, line in zip(table.rows, table.lines, strict=True)
    )
    points: list[tuple[float, float]] = []
    for level, value, line in rows:
        if not 0 < level <= 30:
            raise file_error(path, f"{level:g} is not an intensity in g", "give accelerations in g, above 0", line)
        rate = to_rate(value, line)
        if points and (rate > points[-1][1] or level == points[-1][0]):
            advice = "give each intensity once, with the rate at which it is exceeded"
            raise file_error(path, "the rate does not fall as the intensity rises", advice, line)
        points.append((level, rate))
    kept = [(level, rate) for level, rate in points if 0 < rate < np.inf]
    if len(kept) < 2:
        raise file_error(path, "a hazard curve needs two or more rates above zero", "add its other points")
    return HazardCurve(*np.array(kept).T)


def _measures(text: str) -> list[float | None]:
    """List the period of each measure of intensity that a text names: 0 for PGA, and None for Sa with no period."""
    periods = re.findall(
        r"(?:\bp?sa|spectral acceleration)\W*(?:(?:t|at|period)\W*)*(\d*[.,]?\d+)(?![\d.]* ?%) ?(hz)?", text
    )
    measures: list[float | None] = [0.0] if re.search(r"\bpga\b|peak ground acc", text) else []
    for number, hertz in periods:
        value = float(number.replace(",", "."))
        measures.append(1 / value if hertz and value else value)
    if not periods and re.search(r"\bp?sa\b|spectral", text):
        apart = re.search(r"(?:\bt|(?<!return )period) ?[=:] ?(\d*\.?\d+)|(\d*\.?\d+)[ -]?s(?:ec(?:ond)?s?)?\b", text)
        measures.append(float(apart[1] or apart[2]) if apart else None)
    return measures


def _require_same_measure(path: Path, heading: str, title: str, period: float | None, line: int) -> None:
    def fits(stated: float | None) -> bool:
        if period is None:
            return stated == 0
        return stated is None or abs(stated / period - 1) <= 0.02

    own = _measures(heading)
    # A bare "Sa" takes its period from the title.
    for text, measures in ((heading, own), (title, _measures(f"{title} ; {heading}") if own in ([], [None]) else [])):
        if measures and not any(map(fits, [each for each in measures if each is not None] or measures)):
            ours = f"Sa at {period:g} s" if period else "PGA"
            advice = "make fragility.intensity and fragility.period those of the curve"
            raise file_error(path, f"this curve is for '{text[:80]}', and the analysis for {ours}", advice, line)


def _conversion(table: HeadedTable, rate_column: int) -> Callable[[float, int], float]:
    """Return the function that turns a value of this column, with its line number, into an annual rate."""
    heading = normal(table.table.header[rate_column]).replace("_", " ")
    table.refuse_multiplier(heading)
    is_period = "return" in heading
    is_probability = bool(re.search(r"prob|\bpoe", heading))
    is_percent = bool(re.search(r"%|per ?cent", heading))
    span = re.search(_YEARS, heading)
    is_annual = re.search(r"annual|\bmaf|\bafe|(per |/ ?)(y|a\b)", heading)
    if not (span or is_annual or is_period):
        span = re.search(rf"(?:prob|\bpoe|rate|freq)[^\d;]*{_YEARS}", normal(table.table.title))
        is_annual = re.search(r"annual", table.table.title, re.IGNORECASE)
    # Other words may name the site or the source. These qualify the values.
    qualifiers = re.findall(r"[(\[][^)\]]*|(?:\bper |\bin |/).*|\bnon", re.sub(_YEARS, " year ", heading))
    unknown = [word for word in re.findall(r"[^\W\d]+|\d+", " ".join(qualifiers)) if not _RATE_WORDS.fullmatch(word)]
    if unknown or (is_period and (span or is_percent)):
        raise table.error(f"'{(unknown or [heading])[0]}' is not understood in the heading '{heading[:60]}'")
    years = int(span[1]) if span else 1
    if not years or (is_probability and not (span or is_annual)):
        raise table.error(f"'{heading}' does not say in how many years")

    def annual_rate(value: float, line: int) -> float:
        if value < 0 or (value == 0 and is_period):
            raise file_error(table.path, f"{value:g} cannot be a '{heading}'", "correct or remove this row", line)
        if is_period:
            return 1 / value
        share = value / 100 if is_percent else value
        if not is_probability:
            return share / years
        if share > 1:
            advice = "write a fraction, or put % in the header"
            raise file_error(table.path, f"{value:g} is not a probability", advice, line)
        return np.inf if share == 1 else float(-np.log1p(-share)) / years

    return annual_rate
