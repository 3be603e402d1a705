"""A bent's columns, as members."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import column_offsets, fixity
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.place import Place
from quakespan.structure.members import Column, ColumnEnd, ColumnSegment, Node
from quakespan.structure.names import column_end_group


def bent_columns(bridge: Bridge, bent: Bent, level: Place | None = None) -> list[Column]:
    """Make a bent's columns from right to left, with their tops about `level` or else about the origin."""
    level = level or Place(0.0, 0.0, 0.0, 0.0)
    return [_column(bridge, bent, number, offset, level) for number, offset in enumerate(column_offsets(bent), 1)]


def _column(bridge: Bridge, bent: Bent, number: int, offset: float, level: Place) -> Column:
    name, height = f"{bent.name}, column {number}", bent.columns.heights[number - 1]
    top = level.shifted(left=offset)
    position = float(bridge.index_of(bent))
    held = {direction: fixity(bridge, bent, direction) for direction in DIRECTIONS}
    return Column(
        name=name,
        nodes=[
            Node(f"{name}, base", "column", top.shifted(up=-height), position),
            Node(f"{name}, top", "column", top, position),
        ],
        bent=bent,
        number=number,
        offset=offset,
        segments=[ColumnSegment(height, bent.columns.section)],
        hinging_ends=_hinging_ends(bridge, bent),
        fixity=held,
        wall_shear_span={direction: bent.columns.mean_height / held[direction] for direction in DIRECTIONS},
        paths={"base": column_end_group(bent.name, number, "base"), "top": column_end_group(bent.name, number, "top")},
    )


def _hinging_ends(bridge: Bridge, bent: Bent) -> tuple[ColumnEnd, ...]:
    ends: list[ColumnEnd] = []
    # A shaft of the column's own section hinges below ground instead.
    if bent.foundation != "pinned" and not bent.hinges_in_ground:
        ends.append("base")
    # A deck's torsion bends the top of even a cantilever.
    if bent.columns.head != "pinned" and (bridge.deck is not None or bent.columns.count > 1):
        ends.append("top")
    return tuple(ends)
