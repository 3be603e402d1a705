"""The kinds of column in a bent. A check of a section is made once for each kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from quakespan.bridge.keys.supports import Bent
from quakespan.structure.members import Column

_Value = TypeVar("_Value")


@dataclass(frozen=True, eq=False)
class ColumnGroup:
    """The columns of one bent that have the same sections, ends and dead load. Plain ones may differ in height."""

    columns: tuple[Column, ...]  # from right to left
    label: str  # such as "columns 1, 3"; empty where the group is the whole bent

    @property
    def column(self) -> Column:
        """The first column, whose sections and dead load stand for those of all."""
        return self.columns[0]

    @property
    def bent(self) -> Bent:
        """The bent that the columns belong to."""
        return self.column.bent

    @property
    def name(self) -> str:
        """The bent's name, followed by the label if there is one."""
        return f"{self.bent.name}, {self.label}" if self.label else self.bent.name

    @property
    def heights(self) -> list[float]:
        """The clear height of each column."""
        return [column.height for column in self.columns]

    def pick(self, by_column: Sequence[_Value]) -> list[_Value]:
        """Select this group's entries from a list that has one for each column of the bent."""
        return [by_column[column.number - 1] for column in self.columns]


def group_columns(columns: Sequence[Column], loads: Mapping[str, float]) -> list[ColumnGroup]:
    """Sort one bent's columns into groups. `loads` holds the dead loads that are known, by column name."""
    kinds: dict[object, list[Column]] = {}
    for column in columns:
        sections = tuple(segment.section for segment in column.segments)
        # A plain column's height changes no section, and nor does the side to which a column leans.
        steps = () if column.is_plain else (*(segment.top for segment in column.segments), round(abs(column.batter), 9))
        ends = (repr(column.foundation), column.head, column.is_tall and column.height)
        load = f"{loads.get(column.name, 0.0):.6g}"  # round-off must not part a group
        kinds.setdefault((sections, steps, ends, load), []).append(column)
    return [ColumnGroup(tuple(alike), _label(alike) if len(kinds) > 1 else "") for alike in kinds.values()]


def _label(columns: list[Column]) -> str:
    numbers = ", ".join(str(column.number) for column in columns)
    return f"columns {numbers}" if len(columns) > 1 else f"column {numbers}"
