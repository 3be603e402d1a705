"""Read what the text above a record's numbers states: its quantity, its unit, its time step and its count."""

import math
import re
from dataclasses import dataclass

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import GIVE_UNIT, NUMBER, Listing, number
from quakespan.inputs import stated
from quakespan.inputs.stated import ACCELERATION, DISPLACEMENT, FORCE, RATIO, ROTATION, SIGNAL, STRESS, VELOCITY

_OTHER_KINDS = {VELOCITY, DISPLACEMENT, SIGNAL, FORCE, STRESS, ROTATION}
_UNITS = "write it as g, %g, mg, m/s2, cm/s2, gal, mm/s2, in/s2 or ft/s2"
_VALUE = rf"(\d+,\d+(?![.\d])|{NUMBER})"
_STEP = (
    r"(?<![a-z])(?:dt|[δ∆]t|delta.?t|time.?step|step|interval|increment|spaced at|sampling period)(?![a-z])"
    rf"([^=:\d]{{0,12}})[=:,;\s]\s*{_VALUE}\s*(ms|millis)?"
)
_RATE = (
    rf"(?:sampl\w*.?(?:rate|freq\w*)|\bfs\b|sampled at)[^=:\d]{{0,14}}[=:,;\s]\s*{_VALUE}(?![\d.]| ?(?:ms|s|sec|khz)\b)"
    rf"|{_VALUE} ?(?:(?:samples|pts|points) ?(?:/|per) ?s|sps\b)"
)
_COUNT = (
    r"(?<![a-z])(?:npts|ndata|(?:number|no\.?) of (?:data )?(?:points|samples|values))[\s=:,;]*(\d+)(?![.\d]|,\d{3})"
)


@dataclass(frozen=True)
class Title:
    """The free text around a record's numbers, which may state their quantity, unit, time step and count."""

    listing: Listing
    text: str

    def other_kind(self) -> str:
        """Return the quantity other than acceleration that the title says the file holds, or an empty text."""
        units = _units(self.text)
        named = stated.quantities_in(self.text)
        declared = {unit.quantity for unit in units if unit.declared}
        if stated.sizes(units, ACCELERATION):
            return ""
        # "Velocity (m/s), from the acceleration" names both, and its unit decides.
        others = named & declared if ACCELERATION in named else named | declared
        return min(others & _OTHER_KINDS, default=SIGNAL if SIGNAL in declared else "")

    def require_acceleration(self) -> None:
        """Raise `InputError` if the title says that the file holds something other than acceleration."""
        if kind := self.other_kind():
            line = next((i for i in range(100) if Title(self.listing, self.listing.line(i)).other_kind()), 0)
            raise self.listing.not_acceleration(kind, line)

    def unit(self, values: Array) -> float | None:
        """Return the value in g of the unit that the title states, or None.

        Where it states none, the unit of a quoted peak serves, if that is the peak of these `values`.
        """
        if multiplier := stated.multiplier_in(self.text):
            message = f"the header holds a multiplier, '{multiplier}'"
            raise self.listing.error(message, "give the values in the unit itself, and take that out")
        found = stated.sizes(_units(self.text), ACCELERATION)
        if len(found) > 1 and any(math.isclose(size, self.listing.unit or 0) for size in found):
            return self.listing.unit
        if len(found) > 1:
            message = f"the header states more than one unit: {' and '.join(found.values())}"
            raise self.listing.error(message, "say which holds, with --unit or 'unit'")
        if found:
            return next(iter(found))
        self._refuse_unusable_unit()
        units = stated.units_in(self.text)
        peak = float(np.abs(values).max(initial=0))
        peaks = {u.size for u in units if u.quantity == ACCELERATION and abs(abs(u.value or 0) - peak) < 0.02 * peak}
        return peaks.pop() if len(peaks) == 1 else None

    def _refuse_unusable_unit(self) -> None:
        system = stated.unit_system(self.text)
        if system and self.listing.unit is None:
            raise self.listing.error(f"the header gives only a system of units, {system.upper()}", GIVE_UNIT)
        if (unknown := stated.unknown_unit(self.text)) and unknown != system:
            raise self.listing.error(f"'{unknown[:40]}' is not a unit of acceleration that quakespan knows", _UNITS)
        for unit in _units(self.text):
            if unit.declared and unit.quantity in _OTHER_KINDS:
                raise self.listing.error(f"'{unit.text}' is a unit of {unit.quantity}, not of acceleration", _UNITS)

    def column_unit(self, heading: str) -> float | None:
        """Return the value in g of the unit in a column's heading, or None. The title may not contradict it."""
        if multiplier := stated.multiplier_in(heading, heading=True):
            message = f"the heading '{heading[:60]}' holds a multiplier, '{multiplier}'"
            raise self.listing.error(message, "give the values in the unit itself, and take that out")
        own = stated.sizes(stated.units_in(heading, heading=True), ACCELERATION)
        others = [unit.text for unit in _units(heading, heading=True) if unit.quantity in {*_OTHER_KINDS, RATIO}]
        if not own and (unknown := stated.unknown_unit(heading) or next(iter(others), None)):
            message = f"'{unknown[:40]}', in the heading '{heading[:60]}', is not a unit of acceleration"
            raise self.listing.error(message, _UNITS)
        titled = stated.sizes([unit for unit in stated.units_in(self.text) if unit.declared], ACCELERATION)
        if len(own) > 1 or (own and titled and not own.keys() & titled.keys()):
            message = f"the file states more than one unit: {' and '.join((titled | own).values())}"
            raise self.listing.error(message, "keep the one that holds")
        return next(iter(own), None)

    def step(self) -> float | None:
        """Return the time step in s that the title states, directly or as a sampling rate, or None."""
        text = self.text.lower()
        if found := re.search(_STEP, text):
            in_milliseconds = found[3] or re.search(r"(?<![a-z])(ms|millis)", found[1])
            return number(found[2].replace(",", ".")) / (1000 if in_milliseconds else 1)
        found = re.search(_RATE, text)
        rate = number((found[1] or found[2]).replace(",", ".")) if found else 0.0
        return 1 / rate if rate > 0 else None

    def count(self) -> int | None:
        """Return the number of values that the title states, or None."""
        found = re.search(_COUNT, self.text.lower(), re.ASCII)
        return int(found[1][:20]) if found else None


def heading_kind(heading: str) -> str:
    """Return the quantity other than acceleration that a column's heading names, or an empty text."""
    kinds = {unit.quantity for unit in _units(heading, heading=True)} | stated.quantities_in(heading)
    return "" if ACCELERATION in kinds else min(kinds & {*_OTHER_KINDS, RATIO}, default="")


def _units(text: str, *, heading: bool = False) -> list[stated.Unit]:
    """Find the units that may be the values' own. In a record, N means north and not newtons."""
    return [unit for unit in stated.units_in(text, heading=heading) if unit.value is None and unit.text != "n"]
