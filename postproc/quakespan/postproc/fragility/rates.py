"""A hazard curve, and the annual rate of reaching a damage state under it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from quakespan.inputs.files import file_error
from quakespan.inputs.headings import HeadedTable
from quakespan.inputs.stated import ACCELERATION, normal
from quakespan.inputs.tables import read_numbers
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility.fit import Curves

_HEADING = "head two columns 'intensity (g)' and 'annual rate', 'return period' or 'probability in 50 years'"
_FREQUENCY = r"\brate|rate\b|freq|lambda|λ|\bmaf|\bafe|return|prob|\bpoe"
_YEARS = r"(\d{1,6})[ -]*y[a-z]*"
_RATE_WORDS = re.compile(
    r"\w*rates?|freq\w*|lambda|λ\w?|ν|mafe?|afo?e|return\w*|periods?|prob\w*|poe|exceed\w*|exc|annual\w*|mean|median|total"
    r"|average|hazard|events?|occurr?ence|of|in|the|per|percent|cent|years?|yrs?|yearly|annum|[ayhptxr]|tr|rp|1|im|sa|pga"
)


@dataclass(frozen=True)
class HazardCurve:
    """Straight between its points, in logarithms."""

    intensity_g: Array
    annual_rate: Array

    def rates(self, curves: Curves) -> Array:
        """∫ P |dλ|. Shaking below the first point is left out, and that above the last is taken at the last."""
        level = np.log(self.intensity_g)
        edges = np.linspace(level[0], level[-1], 1001)
        exceeded = np.exp(np.interp(edges, level, np.log(self.annual_rate)))
        middles = np.exp(np.append((edges[1:] + edges[:-1]) / 2, edges[-1]))
        return curves(middles) @ -np.diff(exceeded, append=0.0)

    def too_short(self, curves: Curves, rate: float) -> bool:
        """Whether shaking beyond either end could add over a tenth to the rate.

        Below its first point, the curve is continued at its first slope for a factor of 10.
        """
        level, often = self.intensity_g, self.annual_rate
        slope = np.log(often[0] / often[1]) / np.log(level[1] / level[0])
        below = HazardCurve(level[0] * np.array([0.1, 1.0]), often[0] * np.array([10 ** min(slope, 10), 1.0]))
        first, last = curves(level[[0, -1]])[0]
        return bool(below.rates(curves)[0] - first * often[0] + (1 - last) * often[-1] > 0.1 * rate)


def read_hazard(path: Path, period: float | None) -> HazardCurve:
    """`period` is that of the analysis's intensity, or None for the peak ground acceleration."""
    table = read_numbers(path)
    header = [text.lower().replace("_", " ") for text in table.header]
    often = [index for index, text in enumerate(header) if re.search(_FREQUENCY, text)]
    if len(header) != 2 or len(often) != 1:
        raise file_error(path, "the header does not say what this hazard curve holds", _HEADING, table.header_line)
    headed, place = HeadedTable(path, table, _HEADING), often[0]
    unit = headed.unit(1 - place, ACCELERATION) or 1.0
    headed.refuse_other_damping()
    _require_same_measure(path, header[1 - place], normal(table.title).replace("_", " "), period, table.header_line)
    to_rate = _conversion(headed, place)
    rows = sorted((row[1 - place] * unit, row[place], line) for row, line in zip(table.rows, table.lines, strict=True))
    points: list[tuple[float, float]] = []
    for level, value, line in rows:
        if not 0 < level <= 30:
            raise file_error(path, f"{level:g} is not an intensity in g", "give accelerations in g, above 0", line)
        rate = to_rate(value, line)
        if points and (rate > points[-1][1] or level == points[-1][0]):
            cure = "give each intensity once, with the rate at which it is exceeded"
            raise file_error(path, "the rate does not fall as the intensity rises", cure, line)
        points.append((level, rate))
    if len(kept := [point for point in points if 0 < point[1] < np.inf]) < 2:
        raise file_error(path, "a hazard curve needs two or more rates above zero", "add its other points")
    return HazardCurve(*np.array(kept).T)


def _measures(text: str) -> list[float | None]:
    """The period of each measure of intensity that a text names: 0 for PGA, and None for Sa at no stated period."""
    periods = re.findall(
        r"(?:\bp?sa|spectral acceleration)\W*(?:(?:t|at|period)\W*)*(\d*[.,]?\d+)(?![\d.]* ?%) ?(hz)?", text
    )
    found: list[float | None] = [0.0] if re.search(r"\bpga\b|peak ground acc", text) else []
    for number, hertz in periods:
        value = float(number.replace(",", "."))
        found.append(1 / value if hertz and value else value)
    if not periods and re.search(r"\bp?sa\b|spectral", text):
        apart = re.search(r"(?:\bt|(?<!return )period) ?[=:] ?(\d*\.?\d+)|(\d*\.?\d+)[ -]?s(?:ec(?:ond)?s?)?\b", text)
        found.append(float(apart[1] or apart[2]) if apart else None)
    return found


def _require_same_measure(path: Path, heading: str, title: str, period: float | None, line: int) -> None:
    def fits(stated: float | None) -> bool:
        if period is None:
            return stated == 0
        return stated is None or abs(stated / period - 1) <= 0.02

    own = _measures(heading)
    # A bare "Sa" takes its period from the title.
    for text, found in ((heading, own), (title, _measures(f"{title} ; {heading}") if own in ([], [None]) else [])):
        if found and not any(map(fits, [each for each in found if each is not None] or found)):
            ours = f"Sa at {period:g} s" if period else "PGA"
            cure = "make fragility.intensity and fragility.period those of the curve"
            raise file_error(path, f"this curve is for '{text[:80]}', and the analysis for {ours}", cure, line)


def _conversion(table: HeadedTable, place: int) -> Callable[[float, int], float]:
    """From a value of this column, and its line, to an annual rate."""
    heading = normal(table.table.header[place]).replace("_", " ")
    table.refuse_multiplier(heading)
    is_period, is_chance = "return" in heading, bool(re.search(r"prob|\bpoe", heading))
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
    if not years or (is_chance and not (span or is_annual)):
        raise table.error(f"'{heading}' does not say in how many years")

    def annual_rate(value: float, line: int) -> float:
        if value < 0 or (value == 0 and is_period):
            raise file_error(table.path, f"{value:g} cannot be a '{heading}'", "correct or remove this row", line)
        if is_period:
            return 1 / value
        share = value / 100 if is_percent else value
        if not is_chance:
            return share / years
        if share > 1:
            cure = "write a fraction, or put % in the header"
            raise file_error(table.path, f"{value:g} is not a probability", cure, line)
        return np.inf if share == 1 else float(-np.log1p(-share)) / years

    return annual_rate
