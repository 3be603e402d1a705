"""The zones of a column: its lengths of one section, with their dead loads and their hinges."""

from dataclasses import dataclass

from quakespan.structure.column_loads import weight_above
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.members import Column, ColumnHinge


@dataclass(frozen=True, kw_only=True)
class ColumnZone:
    """A length of a column that has one section, with one set of bars and hoops."""

    bottom: float  # above the column's base
    top: float
    name: str  # of its section
    written: str  # the described section that its own follows from
    axial_load: float  # the dead load at its foot, taken vertically
    hinges: tuple[ColumnHinge, ...]  # the places in it that can hinge
    flare: bool
    spliced: bool  # whether a lap splice starts at its foot
    paths: tuple[str, str]  # the groups of the forces at its foot and its head, in the column's own axes


def column_zones(dead_load: DeadLoadState, column: Column) -> list[ColumnZone]:
    """List a column's zones from the base up."""
    load = dead_load.section(column).axial_load
    return [
        ColumnZone(
            bottom=segment.bottom,
            top=segment.top,
            name=segment.section,
            written=segment.written,
            axial_load=load + weight_above(dead_load, column, segment.bottom),
            hinges=tuple(hinge for hinge in column.hinges if _lies_in(hinge, segment.bottom, segment.top)),
            flare=segment.flare,
            spliced=segment.spliced,
            paths=segment.paths,
        )
        for segment in column.segments
    ]


def _lies_in(hinge: ColumnHinge, bottom: float, top: float) -> bool:
    return bottom <= hinge.height < top if hinge.side == "above" else bottom < hinge.height <= top
