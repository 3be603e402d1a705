"""What a validation finds. It is plain data, so that a slow part can be saved and shown again."""

import statistics
from collections.abc import Callable
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, computed_field

from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.version import __version__

UNITS = {  # the size of each in SI
    "": 1.0, "%": 0.01, "s": 1.0, "g": 1.0, "m": 1.0, "mm": 1e-3, "in": INCH, "ft": FOOT, "kN": 1e3, "kip": KIP,
    "kN/m": 1e3, "kN/mm": 1e6, "kN-m": 1e3, "kip-in": KIP * INCH, "kJ": 1e3,
}  # fmt: skip

Verdict = Literal["within", "miss", "reported", "unfinished"]


class _Record(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class Row(_Record):
    """One computed value beside its published or measured one, with the target that it should meet.

    Values are in N, m, s and g, whatever the unit that they are shown in.
    """

    subject: str
    quantity: str
    expected: float | None  # published or measured
    computed: float | None
    shown_in: str = Field("", pattern=f"^({'|'.join(UNITS)})$")
    target: tuple[float | None, float | None] | None = None  # the least and the most that count as agreement
    finished: bool = True
    note: str = ""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def difference(self) -> float | None:
        """The computed value's difference from the expected one, as a fraction of that."""
        return self.computed / self.expected - 1 if self.expected and self.computed is not None else None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        """Whether the value is `within` its target, a `miss`, only `reported` for want of one, or `unfinished`."""
        if not self.finished:
            return "unfinished"
        if self.target is None:
            return "reported"
        least, most = self.target
        value = self.computed
        met = value is not None and (least is None or value >= least) and (most is None or value <= most)
        return "within" if met else "miss"


class Table(_Record):
    """Rows of compared values from one source."""

    title: str
    source: str
    rows: list[Row]
    layout: Literal["list", "grid", "detail"] = (
        "list"  # a grid sets subjects against quantities; detail is only in JSON
    )


class Part(_Record):
    """The findings of one part of the validation, such as `columns`: its tables, notes and figures."""

    name: str
    tables: list[Table]
    notes: list[str] = []
    version: str = __version__
    made: date = Field(default_factory=date.today)
    # By name: the function that draws each, and its height in inches.
    figures: dict[str, tuple[Callable[[Any], object], float]] = Field({}, exclude=True)

    @property
    def rows(self) -> list[Row]:
        """The rows of all its tables."""
        return [row for table in self.tables for row in table.rows]

    @property
    def shown_tables(self) -> list[Table]:
        """The tables that are printed and put on a page: those that have rows, but for the detail."""
        return [table for table in self.tables if table.rows and table.layout != "detail"]


def target_around(expected: float, share: float | None) -> tuple[float, float] | None:
    """Give the range within `share` of an expected value, or None if there is no tolerance."""
    return None if share is None else (expected * (1 - share), expected * (1 + share))


def measured_over_computed(rows: list[Row]) -> list[float]:
    """List the ratio of measured to computed, for each row that has both."""
    return [row.expected / row.computed for row in rows if row.expected and row.computed]


def mean_and_scatter(
    quantity: str, rows: list[Row], mean: tuple[float, float] | None = None, most_scatter: float | None = None
) -> list[Row]:
    """Make two rows: the mean of measured over computed, and its sample coefficient of variation.

    `mean` and `most_scatter` are their targets.
    """
    ratios = measured_over_computed(rows)
    centre = statistics.mean(ratios) if ratios else None
    scatter = statistics.stdev(ratios) / centre if centre and len(ratios) > 1 else None
    common: dict[str, Any] = {"subject": f"{quantity}, {len(ratios)} tests", "finished": all(r.finished for r in rows)}
    return [
        Row(**common, quantity="mean", expected=1.0, computed=centre, target=mean),
        Row(
            **common, quantity="scatter", expected=None, computed=scatter, shown_in="%",
            target=(None, most_scatter) if most_scatter else None,
        ),
    ]  # fmt: skip


def share_row(
    subject: str, quantity: str, rows: list[Row], counts: Callable[[Row], bool], least: float | None = None
) -> Row:
    """Make a row with the fraction of `rows` for which `counts` is true. `least` is its target."""
    count = sum(map(counts, rows))
    return Row(
        subject=subject, quantity=quantity, expected=None, computed=count / len(rows) if rows else None, shown_in="%",
        target=(least, None) if least else None, finished=all(row.finished for row in rows),
        note=f"{count} of {len(rows)}",
    )  # fmt: skip
