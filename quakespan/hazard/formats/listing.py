"""What the readers share: a file's lines, its blocks of numbers, and the checks that every record passes."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from quakespan.bridge.keys.motions import acceleration_unit
from quakespan.hazard.record import Record
from quakespan.hazard.shape import Array
from quakespan.inputs import stated
from quakespan.inputs.errors import Fault, InputError
from quakespan.inputs.files import file_error, read_text
from quakespan.inputs.text import printable

MOST_MEGABYTES, MOST_LINES, MOST_VALUES, LONGEST = 50, 1_000_000, 500_000, 1800.0  # the last in s
NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[EeDd][-+]?\d+)?"
GAL = acceleration_unit("cm/s2")
AGAIN = "download the record again, and leave it as it comes"
GIVE_STEP = "give the step: --dt 0.02, or 'dt: 0.02 s' beside 'file', or a suite's dt column"
GIVE_UNIT = "give the unit, such as g or cm/s2: --unit g, or 'unit: g' beside 'file', or a suite's unit column"
UNCORRECTED = "it is uncorrected, so its velocity and displacement may drift"

_IMPOSSIBLE_PEAK, _DOUBTFUL_PEAK, _FAINT_PEAK = 5.0, 2.0, 0.002  # g; the first is above any that has been recorded
_TOUCHING = re.compile(r"(?<=[\d.])(?=[-+])")
_EXPONENT = re.compile(r"[Ee][-+]\d+$")
_FORTRAN = str.maketrans("Dd,", "EE ")


def number(text: str) -> float:
    """NaN where it is none, which then fails every test of plausibility."""
    found = re.fullmatch(NUMBER, text.strip(), re.ASCII)
    return float(found[0].translate(_FORTRAN)) if found else math.nan


@dataclass(frozen=True)
class Listing:
    """Lines count from 0 here, and from 1 in messages."""

    path: Path
    lines: list[str]
    step: float | None  # as the user gave them; the unit in g
    unit: float | None

    @classmethod
    def read(cls, path: Path, step: float | None, unit: float | None) -> "Listing":
        text = read_text(path, megabytes=MOST_MEGABYTES, only_numbers_matter=True)
        if text.count("\n") > MOST_LINES:
            raise file_error(path, f"the file has over {MOST_LINES:,} lines", "cut it to the strong shaking")
        for typeset, plain in (("−", "-"), ("–", "-"), ("\xa0", " "), ("\x1a", "")):
            text = text.replace(typeset, plain)
        return cls(path, text.split("\n"), step, unit)

    def error(self, message: str, cure: str = AGAIN, index: int | None = None) -> InputError:
        return file_error(self.path, message, cure, None if index is None else index + 1)

    def not_acceleration(self, kind: str, index: int | None) -> InputError:
        word = {"vel": "velocity", "dis": "displacement"}.get(kind.lower()[:3], kind.lower()[:40])
        return self.error(f"this record holds {word}, not acceleration", "give the acceleration file", index)

    def line(self, index: int) -> str:
        return self.lines[index][:300] if index < len(self.lines) else ""

    def find(self, pattern: str, start: int = 0, within: int = 100) -> tuple[int, re.Match[str]] | None:
        form = re.compile(pattern, re.IGNORECASE | re.ASCII)
        return next(((i, m) for i in range(start, start + within) if (m := form.search(self.line(i)))), None)

    def need(self, pattern: str, what: str, start: int = 0, within: int = 100) -> tuple[int, re.Match[str]]:
        if found := self.find(pattern, start, within):
            return found
        raise self.error(f"the header is cut short or damaged: it does not give {what}", index=start)

    def starts(self, pattern: str) -> list[int]:
        """The lines at which each channel of the file begins."""
        form = re.compile(pattern, re.IGNORECASE | re.ASCII)
        return [index for index, line in enumerate(self.lines) if form.match(line[:300])]

    def stated_unit(self, text: str, index: int) -> float:
        text = text.strip("()[].,;")
        for unit in stated.units_in(text):
            if (unit.text, unit.quantity) == (stated.normal(text), stated.ACCELERATION):
                return unit.size
        try:
            return acceleration_unit(text)
        except Fault as fault:
            raise self.error(fault.message, "give a record of acceleration, in g or cm/s2", index) from None

    def numbers(self, index: int, width: int | None = None) -> list[float] | None:
        """Those of one line, if it holds nothing else. They may touch at a sign, or anywhere if `width` is given."""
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
        """The `count` numbers from line `start` on, and the line after them."""
        if count > MOST_VALUES:
            raise self.too_long(start - 1)
        if not count >= 2 or count % 1:
            raise self.error(f"a count of {count:g} values is not plausible", index=start - 1)
        values: list[float] = []
        index, size = start, int(count)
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
        """A block that only zeros or a closing remark may follow."""
        values, end = self.block(start, count, width)
        for index in range(end, len(self.lines)):
            if (more := self.numbers(index, width)) is None:
                break
            if any(more):
                raise self.runs_on(len(values), index)
        return values

    def _ends_inside_a_number(self, end: int) -> bool:
        """A download that stops within the last exponent would turn .18E-03 into .18."""
        if end < len(self.lines):
            return False
        tail = [line[-200:] for line in self.lines[-3:]]
        *before, last = [len(found[0]) if (found := _EXPONENT.search(word)) else 0 for word in " ".join(tail).split()][
            -3:
        ]
        if len(before) == 2 and before[0] == before[1] > last and number(tail[-1].split()[-1]) != 0:
            return True
        *above, ends = [[word.end() for word in re.finditer(r"\S+", line)] for line in tail]  # of aligned columns
        aligned = len(above) == 2 and above[0] == above[1] and len(above[0]) >= max(len(ends), 5)
        return aligned and ends[:-1] == above[0][: len(ends) - 1] and ends[-1] < above[0][len(ends) - 1]

    def not_numbers(self, index: int) -> InputError:
        words = self.line(index).split() or [""]
        word = next((word for word in words if not math.isfinite(number(word))), words[0])
        return self.error(f"{word[:30]!r} is not a number", "correct it, or download the record again", index)

    def cut_short(self, count: int, held: int, index: int | None = None) -> InputError:
        message = f"the record is cut short: its header promises {count} values, but it holds {held}"
        return self.error(message, index=index)

    def runs_on(self, count: int, index: int | None) -> InputError:
        return self.error(f"the record runs on past the {count} values that its header promises", index=index)

    def too_long(self, index: int | None = None) -> InputError:
        message = f"the record is over the limit of {MOST_VALUES:,} values or {LONGEST:,.0f} s"
        return self.error(message, "cut it to the strong shaking, or check its step", index)

    def even_step(self, times: Array, lines: list[int]) -> float:
        """Times may be off by their own rounding, and by no more. Their `lines` count from 1."""
        if len(times) < 2:
            raise self.error("the record is cut short: it holds one value")
        steps, step = np.diff(times), float(times[-1] - times[0]) / (len(times) - 1)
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
        doubts: tuple[str, ...] = (),
    ) -> Record:
        """`step` and `unit` are those that the file states, if it does."""
        if step is not None and self.step is not None and not math.isclose(step, self.step, rel_tol=1e-3):
            raise self.error(f"the file's own step is {step:g} s, not {self.step:g} s", "leave out 'dt'")
        if unit is not None and self.unit is not None and not math.isclose(unit, self.unit):
            raise self.error("the file states its own unit, and it is not the one given", "leave out 'unit'")
        step, unit = self.step if step is None else step, unit or self.unit
        if step is None or unit is None:
            lacks = {"its time step": (step, GIVE_STEP), "its unit": (unit, GIVE_UNIT)}
            cures = {what: cure for what, (value, cure) in lacks.items() if value is None}
            message = f"the file does not state {' or '.join(cures)} in a form that quakespan reads"
            raise self.error(message, "; and ".join(cures.values()))
        if not 1e-4 <= step <= 0.2:
            raise self.error(f"a step of {step:g} s is not plausible", "steps are 0.0001 to 0.2 s: check its unit")
        if len(values) > MOST_VALUES or step * (len(values) - 1) > LONGEST:
            raise self.too_long()
        if len(values) < 2:
            raise self.error("the record is cut short: it holds one value")
        if not 1e-12 < (peak := float(np.abs(values).max()) * unit) <= _IMPOSSIBLE_PEAK:
            likely = f": in cm/s2 the same numbers would peak at {peak / unit * GAL:.3g} g" * (1 < peak < 5 / GAL)
            cure = "check the unit" + likely * (unit > GAL) if peak else "give a channel that recorded something"
            raise self.error(f"a peak of {peak:.4g} g is not plausible", cure)
        if peak > _DOUBTFUL_PEAK:
            doubts += (f"its peak of {peak:.3g} g is stronger than almost any on record: check the unit",)
        elif peak < _FAINT_PEAK:
            doubts += (f"its peak of {peak:.2g} g is very faint: check the unit",)
        return Record(self.path.name, step, values * unit, _tidy(channel), _tidy(recording), doubts)


def peak_doubt(values: Array, in_header: float, rounding: float = 1e-3) -> tuple[str, ...]:
    """A header's own peak shows whether the values were edited or misread."""
    peak = float(np.abs(values).max())
    if in_header and math.isfinite(in_header) and abs(peak - abs(in_header)) > 0.02 * peak + rounding:
        return (f"its values peak at {peak:.5g}, where its header says {abs(in_header):.5g}",)
    return ()


def _tidy(text: str) -> str:
    return " ".join(printable(text[:200], one_line=True).split())
