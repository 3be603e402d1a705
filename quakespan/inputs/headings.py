"""Work out a table column's quantity and unit from its heading and the table's titles, or refuse the table."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from quakespan.inputs import stated
from quakespan.inputs.errors import InputError
from quakespan.inputs.files import file_error
from quakespan.inputs.stated import ACCELERATION, DISPLACEMENT, FREQUENCY, PERIOD, TIME, VELOCITY
from quakespan.inputs.tables import NumberTable

_MOTIONS = {ACCELERATION, VELOCITY, DISPLACEMENT}
# Words that say which curve a column is, and nothing of its quantity or unit.
_NEUTRAL = re.compile(
    r"[abcdetxy]|[xy]s|values?|ordinates?|spe[ck]tr\w*|spettr\w*|espectr\w*|design|elastic\w*|response|target|site|soil"
    r"|class|horizontal|mean|median|geomean|envelope|damp\w*|uhs|mcer?|dbe|sl[vcdo]|rotd|code|aashto|caltrans|ars|ec|ntc"
    r"|seismic|coeff\w*|years?|yrs?|at|of|in|for|ground|motion|level|intensity|iml?|measure|amplitude|col|column"
)
_GRAVITIES = (9.81, 981, 32.2, 386.1)  # a title may give g itself


@dataclass(frozen=True)
class HeadedTable:
    """A table of numbers whose columns are interpreted by their headings, as for a spectrum or a hazard curve."""

    path: Path
    table: NumberTable
    fix: str  # the advice that its errors give: how such a table should look

    def error(self, message: str) -> InputError:
        """Build an `InputError` at the table's header line."""
        return file_error(self.path, message, self.fix, self.table.header_line)

    def column(self, index: int) -> NDArray[np.float64]:
        """Return the numbers of one column, as written."""
        return np.array([row[index] for row in self.table.rows])

    def period_column(self) -> int:
        """Return which of two columns holds the periods: 0, unless only 1 is headed as periods or frequencies."""
        first, second = (_abscissa(heading) for heading in self.table.headings)
        return 1 if second and not first else 0

    def periods(self, index: int) -> tuple[NDArray[np.float64], bool]:
        """Read a column of periods or frequencies as periods in seconds, and tell whether it held frequencies."""
        heading = self.table.headings[index]
        values = self.column(index)
        self.refuse_multiplier(heading)
        kind = _abscissa(heading)
        units = stated.units_in(heading, heading=True)
        if not kind and not _is_neutral(heading):
            raise self.error(f"the heading '{heading[:60]}' is not recognised as a period or a frequency")
        if not kind:
            named = stated.quantities_in(self.table.title) | {u.quantity for u in self._declared_in_title()}
            if FREQUENCY in named and named & {PERIOD, TIME}:
                raise self.error("the title names both periods and frequencies, and the heading neither")
            kind = FREQUENCY if FREQUENCY in named else TIME
        if not stated.sizes(units, kind):
            self._refuse_unknown_brackets(heading)
        size = self._one_size(heading, kind)
        if kind == TIME:
            return values * (size or 1.0), False
        if size is None and re.search("omega|ω|angular|circular", stated.normal(heading)):
            size = 1 / (2 * np.pi)
        if not (values > 1e-9).all():
            raise self.error("a frequency must be above zero")
        return 1 / (values * (size or 1.0)), True

    def unit(self, index: int, quantity: str) -> float | None:
        """Return the size of a column's unit: in g for an acceleration, and otherwise in SI.

        Returns None where the column holds `quantity` but states no unit. Raises `InputError` where it holds anything
        else.
        """
        heading, title = self.table.headings[index], self.table.title
        self.refuse_multiplier(heading)
        units = [unit for unit in stated.units_in(heading, heading=True) if unit.value is None]
        if stated.sizes(units, quantity):
            return self._one_size(heading, quantity)
        named = stated.quantities_in(heading) & _MOTIONS
        if other := {unit.quantity for unit in units if unit.quantity != TIME} or named - {quantity}:
            raise self.error(f"the heading '{heading[:60]}' states {min(other)}, not {quantity}")
        self._refuse_unknown_brackets(heading)
        if unknown := stated.unknown_unit(f"{heading}\n{title}"):
            raise self.error(f"'{unknown[:40]}' is not a unit that quakespan knows")
        if multiplier := stated.multiplier_in(title):
            raise self.error(f"the title holds a multiplier, '{multiplier}', and the heading no unit")
        if re.search(r"/|normali[sz]|ratio\b", re.sub("acceleration", "", stated.normal(heading))):
            raise self.error(f"the heading '{heading[:60]}' states a ratio, not {quantity}")
        if (size := self._one_size(heading, quantity)) is not None:
            return size
        if not named and not _is_neutral(heading):
            raise self.error(f"the heading '{heading[:60]}' is not recognised as {quantity}, and gives no unit")
        self._refuse_title_of_another(quantity, heading_names_it=bool(named))
        return None

    def refuse_multiplier(self, heading: str) -> None:
        """Raise `InputError` if a heading says that its values are scaled, as by "x 1000", or are logarithms."""
        if multiplier := stated.multiplier_in(heading, heading=True):
            raise self.error(f"the heading '{heading[:60]}' holds a multiplier or a logarithm, '{multiplier}'")

    def refuse_other_damping(self) -> None:
        """Raise `InputError` if the table says that it is for a damping other than 5%."""
        text = stated.normal(" ; ".join([*self.table.headings, *self.table.title.split("\n")]))
        number = r"(\d*[.,]?\d+)"
        found = re.findall(
            rf"{number} ?(?:%|percent)[ -]?(?:of )?(?:critical |viscous )?damp"
            rf"|(?:damping(?: ratio)?(?: of| \(%\))?|[ξζ]|\bxi\b|\bzeta)[ :=,]*{number}(?![\d.,]* ?(?:% in|-?y))",
            text,
        )
        ratios = [float((before or after).replace(",", ".")) for before, after in found]
        if ratios and not {5, 0.05} & set(ratios):
            percent = ratios[0] if ratios[0] >= 0.5 else 100 * ratios[0]
            message = f"this spectrum is for {percent:g}% damping"
            raise file_error(self.path, message, "give the spectrum at 5% damping", self.table.header_line)

    def refuse_vertical(self) -> None:
        """Raise `InputError` if the table says that it is a vertical spectrum.

        A title that names both directions is accepted: it may only be saying how to get the vertical from this table.
        """
        text = stated.normal(" ; ".join([*self.table.headings, self.table.title]))
        in_heading = "vertical" in stated.normal(" ".join(self.table.headings))
        in_title = re.search(r"vertical (?:\w+ ){0,2}(?:spectr|component)|(?:component|direction)\W+vertical", text)
        if in_heading or (in_title and "horizontal" not in text):
            fix = "give the horizontal spectrum, and the vertical one's share of it as site.vertical_ratio"
            raise file_error(self.path, "this is a vertical spectrum", fix, self.table.header_line)

    def _declared_in_title(self) -> list[stated.Unit]:
        return [unit for unit in stated.units_in(self.table.title) if unit.declared]

    def _one_size(self, heading: str, quantity: str) -> float | None:
        """Return the size of the unit that the heading or the title states for a quantity. They may not disagree."""
        own = stated.sizes(stated.units_in(heading, heading=True), quantity)
        titled = stated.sizes(self._declared_in_title() if own else stated.units_in(self.table.title), quantity)
        found = own if own.keys() & titled.keys() else own | titled
        if len(found) > 1:
            raise self.error(f"the file states more than one unit of {quantity}: {' and '.join(found.values())}")
        return next(iter(found), None)

    def _refuse_unknown_brackets(self, heading: str) -> None:
        for content in re.findall(r"[(\[]([^()\[\]]*)[)\]]", stated.normal(heading)):
            if not _is_neutral(re.sub(r"(?<=\d) ?(s|sec)\b", "", content)):
                raise self.error(f"'{content[:40]}' in the heading '{heading[:60]}' is not a unit that fits here")

    def _refuse_title_of_another(self, quantity: str, *, heading_names_it: bool) -> None:
        """Refuse a title that contradicts the usual unit, in which a column with no unit would otherwise be taken."""
        units = stated.units_in(self.table.title)
        named = stated.quantities_in(self.table.title) & _MOTIONS
        declared = {unit.quantity for unit in units if unit.declared} & _MOTIONS
        others = (named & declared if heading_names_it or quantity in named else named | declared) - {quantity}
        if others:
            raise self.error(f"the title states {min(others)}, not {quantity}")
        for unit in units:
            is_gravity = any(abs((unit.value or 0) / gravity - 1) < 0.003 for gravity in _GRAVITIES)
            if unit.quantity == quantity == ACCELERATION and unit.size != 1 and not is_gravity:
                raise self.error(f"the title gives a value in {unit.text}, and the heading no unit")
        if system := stated.unit_system(self.table.title):
            raise self.error(f"the title states {system.upper()} units, and the heading no unit")
        if re.search("normali[sz]ed", self.table.title, re.IGNORECASE):
            raise self.error("the title says that the values are normalised, and the heading gives no unit")


def _abscissa(heading: str) -> str | None:
    """Return TIME for a heading of periods, FREQUENCY for one of frequencies, and otherwise None."""
    units = {unit.quantity for unit in stated.units_in(heading, heading=True) if unit.value is None}
    named = stated.quantities_in(heading)
    if (units | named) & _MOTIONS:
        return None
    symbol = re.sub(r"[\W\d_]+", " ", re.sub(r"[(\[].*", "", stated.normal(heading))).split()[:1]
    frequency = FREQUENCY in units | named or symbol in (["f"], ["fn"])
    period = bool((units | named) & {PERIOD, TIME}) or symbol in (["t"], ["tn"], ["tm"], ["ti"])
    if frequency == period:
        return None
    return FREQUENCY if frequency else TIME


def _is_neutral(heading: str) -> bool:
    return all(_NEUTRAL.fullmatch(word) for word in re.findall(r"[^\W\d_]+", stated.normal(heading)))
