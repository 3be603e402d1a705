"""Reading a pushover curve from any program, as a spreadsheet exports it."""

import math
import re
from contextlib import suppress
from pathlib import Path

import numpy as np

from quakespan.inputs import stated
from quakespan.inputs.errors import Fault
from quakespan.inputs.files import file_error
from quakespan.inputs.tables import NumberTable, header_symbol, header_unit, read_numbers
from quakespan.inputs.units import FORCE, LENGTH, MOMENT, STIFFNESS, AmbiguousUnit, Dimension, unit_factor
from quakespan.mechanics.materials import Array

_HEADER_ADVICE = (
    "head the columns like 'displacement (m),base shear (kN)', or give --displacement-unit and --force-unit"
)
_MULTIPLIER = re.compile(r"(?<![a-z])[x×*/] ?(10|1,000|1e\d)|10(\^|[⁻²³⁶])", re.IGNORECASE)
# Headings that have the right units, but are not a pushover's displacement or shear.
_OTHER_THINGS = re.compile(r"^(height|elevation|depth|axial (force|load)|weight)\b", re.IGNORECASE)
_QUANTITIES = {LENGTH: stated.DISPLACEMENT, FORCE: stated.FORCE}
_NAMES = {LENGTH: "disp|drift|defl", FORCE: "shear|force|load|react"}  # patterns of the headings
_USUAL_COLUMN = {LENGTH: 0, FORCE: 1}  # in a table of two
_SNAP_BACK = 0.02  # programs step back this little, as a share of the whole push, when a hinge drops its load


def read_curve(path: Path, length_unit: str | None = None, force_unit: str | None = None) -> tuple[Array, Array]:
    """Read displacements and base shears in SI: both positive, from the origin, with displacement strictly rising.

    The units are needed only where the file does not state them.
    """
    table = read_numbers(path)
    lines = np.array(table.lines)
    displacement = _column(path, table, LENGTH, length_unit)
    shear = _column(path, table, FORCE, force_unit)
    if abs(displacement[0]) > 10 * abs(displacement[-1]) and shear[0]:  # listed from its end
        displacement, shear, lines = displacement[::-1], shear[::-1], lines[::-1]
    if not shear.any() or not np.ptp(displacement):
        raise file_error(path, "this is not a pushover curve: a column never changes", "check which columns it holds")
    shear = shear * np.sign(shear[np.argmax(np.abs(shear) > 0.01 * np.abs(shear).max())])

    # Any displacement under no lateral load is the sway from gravity.
    start = max(int(np.argmax(np.abs(shear) > 1e-6 * np.abs(shear).max())) - 1, 0)
    if abs(shear[start]) <= 1e-6 * np.abs(shear).max():
        displacement = displacement[start + 1 :] - displacement[start]
        shear = shear[start + 1 :]
        lines = lines[start + 1 :]
    displacement = displacement * np.sign(displacement[np.abs(displacement).argmax()])
    if displacement[0] <= 0:
        message = "this is not a pushover curve: it has base shear before it has moved"
        raise file_error(path, message, "start it from zero displacement and zero shear", int(lines[0]))

    points = [(0.0, 0.0)]
    for reached, force, line in zip(displacement.tolist(), shear.tolist(), lines.tolist(), strict=True):
        furthest, last_force = points[-1]
        if reached < furthest - _SNAP_BACK * displacement.max():
            message = "this is not a pushover curve: the displacement turns back here"
            raise file_error(path, message, "give one push, or the envelope of a cyclic test", line)
        if reached > furthest or force != last_force:
            points.append((max(reached, furthest * (1 + 1e-9)), force))
    if len(points) < 2 or points[1][1] <= 0:
        raise file_error(path, "this is not a pushover curve: it does not rise from the origin", "check its first rows")
    displacement, shear = np.array(points).T
    return displacement, shear


def _choose_column(path: Path, table: NumberTable, dimension: Dimension, flag_unit: str | None) -> int:
    """Find the one column that holds this dimension, by its unit and its heading."""
    with_unit = [index for index, text in enumerate(table.header) if _own_unit(text, dimension)]
    named = [index for index, text in enumerate(table.header) if re.search(_NAMES[dimension], text, re.IGNORECASE)]
    choices = [index for index in with_unit if index in named] or with_unit
    if flag_unit or _title_units(table, dimension):
        choices = choices or named or ([_USUAL_COLUMN[dimension]] if len(table.header) == 2 else [])
    if not with_unit and not flag_unit:
        for text in table.header:
            try:
                unit_factor(header_symbol(text), dimension)
            except Fault as fault:
                if isinstance(fault, AmbiguousUnit):
                    raise file_error(path, fault.message, fault.fix, table.header_line) from None
    if not choices:
        raise file_error(
            path, f"no column's header gives the unit of {dimension.name}", _HEADER_ADVICE, table.header_line
        )
    if len(choices) > 1:
        raise file_error(path, f"several columns hold {dimension.name}", "keep one such column", table.header_line)
    return choices[0]


def _column(path: Path, table: NumberTable, dimension: Dimension, flag_unit: str | None) -> Array:
    """Read the column of this dimension in SI. Its heading, the title and the flag must agree on its unit."""
    index = _choose_column(path, table, dimension, flag_unit)
    factors = {number: factor for number, text in enumerate(table.header) if (factor := _own_unit(text, dimension))}
    titled = _title_units(table, dimension)
    heading = table.headings[index]
    if other := _OTHER_THINGS.search(heading):
        raise file_error(
            path, f"the header '{heading[:80]}' states {other[0].lower()}", _HEADER_ADVICE, table.header_line
        )
    multiplier = stated.multiplier_in(heading, heading=True) or stated.multiplier_in(table.title)
    if _MULTIPLIER.search(table.header[index]) or multiplier:
        message = f"the title, or the header '{heading[:80]}', holds a multiplier"
        raise file_error(path, message, "give the values in the unit itself", table.header_line)
    if index not in factors:
        _refuse_another_quantity(path, table, heading, dimension)
        if not flag_unit and re.search(r"[(\[]", heading):
            raise file_error(path, f"the header '{heading[:80]}' gives no unit of {dimension.name}", _HEADER_ADVICE)
        if len(titled) == 1:
            factors[index] = next(iter(titled))
        elif not flag_unit:
            raise file_error(
                path, f"the title states {' and '.join(titled.values())}", _HEADER_ADVICE, table.header_line
            )
    elif titled and not any(math.isclose(size, factors[index]) for size in titled):
        message = f"the title states {' and '.join(titled.values())}, and the header '{heading[:80]}'"
        raise file_error(path, message, "keep the unit that holds", table.header_line)
    if flag_unit:
        factor = None
        with suppress(Fault):
            factor = unit_factor(flag_unit, dimension)
        if factor is None or not math.isclose(factors.setdefault(index, factor), factor):
            raise file_error(
                path, f"the unit '{flag_unit}' is not that which the file states for '{heading[:80]}'", _HEADER_ADVICE
            )
    values = [row[index] * factors[index] for row in table.rows]
    for line, value in zip(table.lines, values, strict=True):
        if abs(value) > 1e15:
            raise file_error(path, f"this is out of all range for {dimension.name}", "correct or remove this row", line)
    return np.array(values)


def _own_unit(heading: str, dimension: Dimension) -> float | None:
    """Return the size in SI of a heading's unit. One that ends in kN/m or kN m is not a length."""
    if re.search(r"(?i)(?<![a-z])(k?n|mn|kips?|lbf?|tf)[ /]+\w+$", heading):
        return None
    return header_unit(heading, dimension)


def _title_units(table: NumberTable, dimension: Dimension) -> dict[float, str]:
    """Find the units that a title declares, as in "Units: kN, mm" or "displacements in mm", by their size in SI.

    A title may also state a height or a weight, which declares nothing.
    """
    about = [line for line in table.title.split("\n") if re.search(r"(?i)unit|disp|shear|force|values", line)]
    units = [unit for unit in stated.units_in("\n".join(about)) if unit.declared]
    # Tons are of several sizes, so their unit is left to the flag.
    return stated.sizes([unit for unit in units if not re.match("ton", unit.text)], _QUANTITIES[dimension])


def _refuse_another_quantity(path: Path, table: NumberTable, heading: str, dimension: Dimension) -> None:
    """Refuse a heading such as a drift in % or a force ratio, which no flag or title can make a length or a force."""
    units = {unit.quantity for unit in stated.units_in(heading, heading=True) if unit.value is None}
    is_ratio = re.search(r"(?i)ratio\b|coeff|normali[sz]|/ ?[whl]\b|/ ?(weight|height)", heading)
    others = (units | stated.quantities_in(heading)) - {_QUANTITIES[dimension]}
    if any(header_unit(heading, other) for other in (MOMENT, STIFFNESS)):
        others = {"a moment or a stiffness"}
    if others or is_ratio:
        message = f"the header '{heading[:80]}' states {min(others, default='a ratio')}, not {dimension.name}"
        raise file_error(path, message, _HEADER_ADVICE, table.header_line)
