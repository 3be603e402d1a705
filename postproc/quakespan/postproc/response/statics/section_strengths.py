"""A code's strength of every section in a bent's columns, for the statics."""

from collections.abc import Callable

from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.structure.members import Column, ColumnEnd

Moment = Callable[[float], float]  # of one section, against its axial load


class SectionStrengths:
    """A `HingeStrength` that also knows the sections between a column's ends, and those of its necks.

    `of_section` takes a group of columns and a section's name. It is asked for the ends' sections at once, so that what
    they lack is reported before anything else.
    """

    def __init__(self, groups: list[ColumnGroup], of_section: Callable[[ColumnGroup, str], Moment]) -> None:
        self._groups = {column: group for group in groups for column in group.columns}
        self._of_section = of_section
        self._moments: dict[tuple[ColumnGroup, str], Moment] = {}
        for group in groups:
            self.moment(group.column, group.column.end_section("base"))
            self.moment(group.column, group.column.end_section("top"))

    def moment(self, column: Column, name: str) -> Moment:
        """Give the strength of the named section in a column."""
        key = (self._groups[column], name)
        if key not in self._moments:
            self._moments[key] = self._of_section(*key)
        return self._moments[key]

    def __call__(self, column: Column, end: ColumnEnd, load: float) -> float:
        """Give the strength of the column's own section at one end, under an axial load."""
        return self.moment(column, column.end_section(end))(load)
