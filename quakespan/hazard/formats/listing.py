"""What all formats' readers share: a record file's lines, its blocks of numbers, and the checks on each record."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.record import Record
from quakespan.inputs import stated
from quakespan.inputs.errors import Fault, InputError
from quakespan.inputs.files import file_error, read_text
from quakespan.inputs.text import printable
from quakespan.inputs.units import acceleration_unit

MOST_MEGABYTES = 50
MOST_LINES = 1_000_000
MOST_VALUES = 500_000
LONGEST_DURATION = 1800.0  # s
NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[EeDd][-+]?\d+)?"
GAL = acceleration_unit("cm/s2")  # 1 cm/s², in g
DOWNLOAD_AGAIN = "download the record again, and leave it as it comes"
GIVE_STEP = "give the step: --dt 0.02, or 'dt: 0.02 s' beside 'file', or a suite's dt column"
GIVE_UNIT = "give the unit, such as g or cm/s2: --unit g, or 'unit: g' beside 'file', or a suite's unit column"
UNCORRECTED = "it is uncorrected, so its velocity and displacement may drift"

_IMPOSSIBLE_PEAK = 5.0  # g, above any that has been recorded
_UNUSUAL_PEAK = 2.0
_FAINT_PEAK = 0.002
_TOUCHING = re.compile(r"(?<=[\d.])(?=[-+])")
_EXPONENT = re.compile(r"[Ee][-+]\d+$")
_FORTRAN = str.maketrans("Dd,", "EE ")


def number(text: str) -> float:
    """Parse a number, which may have a Fortran exponent. Any other text gives NaN, which fails every range check."""
    found = re.fullmatch(NUMBER, text.strip(), re.ASCII)
    return float(found[0].translate(_FORTRAN)) if found else math.nan


@dataclass(frozen=True)
class Listing:
    """The lines of a record file, with the methods by which a reader searches its header and reads its values.

    Lines count from 0 here, and from 1 in messages.
    """

    path: Path
    lines: list[str]
    step: float | None  # s, if the user gave one
    unit: float | None  # in g, if the user gave one

    @classmethod
    def read(cls, path: Path, step: float | None, unit: float | None) -> "Listing":
        """Read a file's lines, and keep with them the step and unit that the user gave."""
        text = read_text(path, megabytes=MOST_MEGABYTES, only_numbers_matter=True)
        if text.count("\n") > MOST_LINES:
            raise file_error(path, f"the file has over {MOST_LINES:,} lines", "cut it to the strong shaking")
        for typeset, plain in (("−", "-"), ("–", "-"), ("\xa0", " "), ("\x1a", "")):
            text = text.replace(typeset, plain)
        return cls(path, text.split("\n"), step, unit)

    def error(self, message: str, fix: str = DOWNLOAD_AGAIN, index: int | None = None) -> InputError:
        """Build an `InputError` for this file, at line `index` if that is given."""
        return file_error(self.path, message, fix, None if index is None else index + 1)

    def not_acceleration(self, kind: str, index: int | None) -> InputError:
        """Build the error for a file that holds another `kind` of quantity, such as velocity."""
        word = {"vel": "velocity", "dis": "displacement"}.get(kind.lower()[:3], kind.lower()[:40])
        return self.error(f"this record holds {word}, not acceleration", "give the acceleration file", index)

    def line(self, index: int) -> str:
        """Return the first 300 characters of a line, or an empty text past the end of the file."""
        return self.lines[index][:300] if index < len(self.lines) else ""

    def find(self, pattern: str, start: int = 0, within: int = 100) -> tuple[int, re.Match[str]] | None:
        """Search `within` lines from `start` for a pattern, in any letter case.

        Returns the line's index and the match.
        """
        form = re.compile(pattern, re.IGNORECASE | re.ASCII)
        for index in range(start, start + within):
            if match := form.search(self.line(index)):
                return index, match
        return None

    def need(self, pattern: str, what: str, start: int = 0, within: int = 100) -> tuple[int, re.Match[str]]:
        """Search as `find` does, but raise `InputError`, saying that the header lacks `what`, if there is no match."""
        if found := self.find(pattern, start, within):
            return found
        raise self.error(f"the header is cut short or damaged: it does not give {what}", index=start)

    def starts(self, pattern: str) -> list[int]:
        """List the lines that begin with a pattern, such as the first line of each channel."""
        form = re.compile(pattern, re.IGNORECASE | re.ASCII)
        return [index for index, line in enumerate(self.lines) if form.match(line[:300])]

    def stated_unit(self, text: str, index: int) -> float:
        """Convert a unit of acceleration that line `index` states to its value in g.

        Raises `InputError` for other text.
        """
        text = text.strip("()[].,;")
        for unit in stated.units_in(text):
            if (unit.text, unit.quantity) == (stated.normal(text), stated.ACCELERATION):
                return unit.size
        try:
            return acceleration_unit(text)
        except Fault as fault:
            raise self.error(fault.message, "give a record of acceleration, in g or cm/s2", index) from None

    def numbers(self, index: int, width: int | None = None) -> list[float] | None:
        """Read the numbers on one line, or return None if it holds anything else.

        Numbers may touch at a sign, or anywhere if the `width` of their fields is given.
        """
        line = self.lines[index].rstrip()
        if len(line) > 30 * MOST_VALUES or not line.isascii() or "_" in line:
            return None
        words = line.split(None, MOST_VALUES + 1)
        if len(words) > MOST_VALUES or line.count("-") + line.count("+") > 2 * MOST_VALUES:
            raise self.too_long(index)
        if width and any(len(word) > width for word in words):
            words = [line[start : start + width] for start in range(0, len(line), width)]
        try:
            values = list(map(float, words))
        except ValueError:
            try:
                values = list(map(float, _TOUCHING.sub(" ", " ".join(words).translate(_FORTRAN)).split()))
            except ValueError:
                return None
        return values if sum(map(abs, values)) < 1e60 else None  # which leaves out NaN, and what would overflow

    def block(self, start: int, count: float, width: int | None = None) -> tuple[Array, int]:
        """Read `count` numbers from line `start` onwards. Returns them, and the index of the line after them."""
        if count > MOST_VALUES:
            raise self.too_long(start - 1)
        if not count >= 2 or count % 1:
            raise self.error(f"a count of {count:g} values is not plausible", index=start - 1)
        values: list[float] = []
        index = start
        size = int(count)
        while len(values) < size and index < len(self.lines):
            if (found := self.numbers(index, width)) is None:
                if re.match(r"\s*[-+]?(\.?\d|nan|inf|\*+\s*[-.\d])(?!\d* +points)", self.line(index), re.I):
                    if index == len(self.lines) - 1:
                        break
                    raise self.not_numbers(index)
                break
            values += found
            index += 1
        if len(values) < size or self._ends_inside_a_number(index):
            raise self.cut_short(size, min(len(values), size - 1), min(index, len(self.lines) - 1))
        if any(values[size:]):  # zeros may fill the last line
            raise self.runs_on(size, index - 1)
        return np.array(values[:size]), index

    def last_block(self, start: int, count: float, width: int | None = None) -> Array:
        """Read the file's final block of `count` numbers, which only zeros or a closing remark may follow."""
        values, end = self.block(start, count, width)
        for index in range(end, len(self.lines)):
            if (more := self.numbers(index, width)) is None:
                break
            if any(more):
                raise self.runs_on(len(values), index)
        return values

    def _ends_inside_a_number(self, end: int) -> bool:
        """Tell whether the file stops within its last number, which would turn .18E-03 into .18."""
        if end < len(self.lines):
            return False
        tail = [line[-200:] for line in self.lines[-3:]]
        exponents = [_EXPONENT.search(word) for word in " ".join(tail).split()[-3:]]
        *before, last = [len(exponent[0]) if exponent else 0 for exponent in exponents]
        if len(before) == 2 and before[0] == before[1] > last and number(tail[-1].split()[-1]) != 0:
            return True
        *above, ends = [[word.end() for word in re.finditer(r"\S+", line)] for line in tail]  # of aligned columns
        aligned = len(above) == 2 and above[0] == above[1] and len(above[0]) >= max(len(ends), 5)
        return aligned and ends[:-1] == above[0][: len(ends) - 1] and ends[-1] < above[0][len(ends) - 1]

    def not_numbers(self, index: int) -> InputError:
        """Build the error for a line of values that holds something other than a number."""
        words = self.line(index).split() or [""]
        word = next((word for word in words if not math.isfinite(number(word))), words[0])
        return self.error(f"{word[:30]!r} is not a number", "correct it, or download the record again", index)

    def cut_short(self, count: int, held: int, index: int | None = None) -> InputError:
        """Build the error for a record that holds fewer values than its header's `count`."""
        message = f"the record is cut short: its header promises {count} values, but it holds {held}"
        return self.error(message, index=index)

    def runs_on(self, count: int, index: int | None) -> InputError:
        """Build the error for a record that holds more values than its header's `count`."""
        return self.error(f"the record runs on past the {count} values that its header promises", index=index)

    def too_long(self, index: int | None = None) -> InputError:
        """Build the error for a record that is over the limit on its number of values or its duration."""
        message = f"the record is over the limit of {MOST_VALUES:,} values or {LONGEST_DURATION:,.0f} s"
        return self.error(message, "cut it to the strong shaking, or check its step", index)

    def even_step(self, times: Array, lines: list[int]) -> float:
        """Work out the time step from a column of times, refusing any unevenness beyond their own rounding.

        `lines` holds each time's line, counted from 1.
        """
        if len(times) < 2:
            raise self.error("the record is cut short: it holds one value")
        steps = np.diff(times)
        step = float(times[-1] - times[0]) / (len(times) - 1)
        digit = next((10.0**-n for n in range(7) if np.allclose(times, times.round(n), rtol=0, atol=1e-9)), 0.0)
        slack = min(max(1.01 * digit, 0.01 * step), 0.3 * step)
        if not np.abs(times - times[0] - step * np.arange(len(times))).max() <= slack:
            usual = float(np.median(steps))
            worst = int(np.abs(steps - usual).argmax())
            message = f"the time step is uneven: {steps[worst]:.4g} s here, and {usual:.4g} s elsewhere"
            raise self.error(message, "restore any missing rows, or resample to one step", lines[worst + 1] - 1)
        return float(f"{step:.7g}")

    def record(
        self,
        values: Array,
        step: float | None,
        unit: float | None,
        channel: str,
        recording: str = "",
        cautions: tuple[str, ...] = (),
    ) -> Record:
        """Build a `Record` in g from one channel's values, checking that its step, length and peak are plausible.

        `step` and `unit` are those that the file states, or None where the user's are to be used.
        """
        if step is not None and self.step is not None and not math.isclose(step, self.step, rel_tol=1e-3):
            raise self.error(f"the file's own step is {step:g} s, not {self.step:g} s", "leave out 'dt'")
        if unit is not None and self.unit is not None and not math.isclose(unit, self.unit):
            raise self.error("the file states its own unit, and it is not the one given", "leave out 'unit'")
        step = self.step if step is None else step
        unit = unit or self.unit
        if step is None or unit is None:
            missing = {}
            if step is None:
                missing["its time step"] = GIVE_STEP
            if unit is None:
                missing["its unit"] = GIVE_UNIT
            message = f"the file does not state {' or '.join(missing)} in a form that quakespan reads"
            raise self.error(message, "; and ".join(missing.values()))
        if not 1e-4 <= step <= 0.2:
            raise self.error(f"a step of {step:g} s is not plausible", "steps are 0.0001 to 0.2 s: check its unit")
        if len(values) > MOST_VALUES or step * (len(values) - 1) > LONGEST_DURATION:
            raise self.too_long()
        if len(values) < 2:
            raise self.error("the record is cut short: it holds one value")
        peak = float(np.abs(values).max()) * unit
        if not 1e-12 < peak <= _IMPOSSIBLE_PEAK:
            fix = "check the unit" if peak else "give a channel that recorded something"
            if 1 < peak < 5 / GAL and unit > GAL:
                fix += f": in cm/s2 the same numbers would peak at {peak / unit * GAL:.3g} g"
            raise self.error(f"a peak of {peak:.4g} g is not plausible", fix)
        if peak > _UNUSUAL_PEAK:
            cautions += (f"its peak of {peak:.3g} g is stronger than almost any on record: check the unit",)
        elif peak < _FAINT_PEAK:
            cautions += (f"its peak of {peak:.2g} g is very faint: check the unit",)
        return Record(self.path.name, step, values * unit, _tidy(channel), _tidy(recording), cautions)


def peak_mismatch_warning(values: Array, in_header: float, rounding: float = 1e-3) -> tuple[str, ...]:
    """Return a warning if the values' peak differs from the header's, as when they were edited or misread."""
    peak = float(np.abs(values).max())
    if in_header and math.isfinite(in_header) and abs(peak - abs(in_header)) > 0.02 * peak + rounding:
        return (f"its values peak at {peak:.5g}, where its header says {abs(in_header):.5g}",)
    return ()


def _tidy(text: str) -> str:
    return " ".join(printable(text[:200], one_line=True).split())
