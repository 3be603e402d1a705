"""What a validation finds. It is plain data, so that a slow part can be saved and shown again."""

import statistics
from collections.abc import Callable
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, computed_field

from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.version import __version__

UNITS = {
    "": 1.0, "%": 0.01, "s": 1.0, "g": 1.0, "m": 1.0, "mm": 1e-3, "in": INCH, "ft": FOOT, "kN": 1e3, "kip": KIP,
    "kN/m": 1e3, "kN/mm": 1e6, "kN-m": 1e3, "kip-in": KIP * INCH, "kJ": 1e3,
}  # fmt: skip

Verdict = Literal["within", "miss", "reported", "unfinished"]


class _Record(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class Row(_Record):
    """Values are in N, m, s and g, whatever the unit that they are shown in."""

    subject: str
    quantity: str
    expected: float | None
    computed: float | None
    shown_in: str = Field("", pattern=f"^({'|'.join(UNITS)})$")
    target: tuple[float | None, float | None] | None = None  # the least and the most that count as agreement
    finished: bool = True
    note: str = ""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def difference(self) -> float | None:
        return self.computed / self.expected - 1 if self.expected and self.computed is not None else None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        if not self.finished:
            return "unfinished"
        if self.target is None:
            return "reported"
        least, most = self.target
        found = self.computed
        met = found is not None and (least is None or found >= least) and (most is None or found <= most)
        return "within" if met else "miss"


class Table(_Record):
    title: str
    source: str
    rows: list[Row]
    layout: Literal["list", "grid", "detail"] = "list"  # a grid sets subjects against quantities; the page omits detail


class Part(_Record):
    name: str
    tables: list[Table]
    notes: list[str] = []
    version: str = __version__
    made: date = Field(default_factory=date.today)
    figures: dict[str, tuple[Callable[[Any], object], float]] = Field({}, exclude=True)  # each with its height

    @property
    def rows(self) -> list[Row]:
        return [row for table in self.tables for row in table.rows]


def around(expected: float, share: float | None) -> tuple[float, float] | None:
    return None if share is None else (expected * (1 - share), expected * (1 + share))


def measured_over_computed(rows: list[Row]) -> list[float]:
    return [row.expected / row.computed for row in rows if row.expected and row.computed]


def mean_and_scatter(
    quantity: str, rows: list[Row], mean: tuple[float, float] | None = None, most_scatter: float | None = None
) -> list[Row]:
    """Of measured over computed. The scatter is the sample's coefficient of variation."""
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


def share(
    subject: str, quantity: str, rows: list[Row], counts: Callable[[Row], bool], least: float | None = None
) -> Row:
    count = sum(map(counts, rows))
    return Row(
        subject=subject, quantity=quantity, expected=None, computed=count / len(rows) if rows else None, shown_in="%",
        target=(least, None) if least else None, finished=all(row.finished for row in rows),
        note=f"{count} of {len(rows)}",
    )  # fmt: skip
