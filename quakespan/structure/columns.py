"""A bent's columns, as members."""

import math

from quakespan.bridge.column_lengths import ColumnCutter
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import column_foundations, held_ends
from quakespan.bridge.keys.columns import Columns
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.place import Place
from quakespan.structure.column_hinges import column_hinges
from quakespan.structure.members import Column, ColumnEnd, ColumnSegment, Neck, Node
from quakespan.structure.names import column_end_group, column_zone_groups


def bent_columns(bridge: Bridge, bent: Bent, level: Place | None = None) -> list[Column]:
    """Make a bent's columns from right to left, with their tops about `level` or else about the origin."""
    level = level or Place(0.0, 0.0, 0.0, 0.0)
    return [_column(bridge, bent, index, level) for index in range(bent.columns.count)]


def _column(bridge: Bridge, bent: Bent, index: int, level: Place) -> Column:
    keys, number = bent.columns, index + 1
    name = f"{bent.name}, column {number}"
    height, offset, batter = keys.heights[index], keys.positions[index], keys.batters[index]
    top = level.shifted(left=offset)
    position = float(bridge.index_of(bent))
    held = {direction: held_ends(bridge, bent, direction, index) for direction in DIRECTIONS}
    foundation = column_foundations(bent)[index]
    cutter = ColumnCutter(bridge, keys, index)
    ends = column_end_group(bent.name, number, "base"), column_end_group(bent.name, number, "top")
    column = Column(
        name=name,
        nodes=[
            Node(f"{name}, base", "column", top.shifted(left=height * math.tan(batter), up=-height), position),
            Node(f"{name}, top", "column", top, position),
        ],
        bent=bent,
        number=number,
        offset=offset,
        batter=batter,
        foundation=foundation,
        head=keys.heads[index],
        hinges_in_ground=(
            isinstance(foundation, Shaft)
            and foundation.section in (None, cutter.runs[0].foot)
            and not (keys.two_way_hinge and keys.two_way_hinge.base)
        ),
        segments=[
            ColumnSegment(**vars(length), paths=ends if keys.is_plain else column_zone_groups(bent.name, number, zone))
            for zone, length in enumerate(cutter.lengths, 1)
        ],
        necks=_necks(keys, cutter),
        hinges=[],
        held_ends=held,
        wall_shear_span={direction: keys.mean_height / max(len(held[direction]), 1) for direction in DIRECTIONS},
        paths={"base": ends[0], "top": ends[1]},
    )
    column.hinges = column_hinges(bridge, column)
    return column


def _necks(keys: Columns, cutter: ColumnCutter) -> dict[ColumnEnd, Neck]:
    necks: dict[ColumnEnd, Neck] = {}
    if keys.flare and keys.flare.gap and cutter.inside_flare:
        necks["top"] = Neck("flare gap", keys.flare.gap, cutter.inside_flare)
    if hinge := keys.two_way_hinge:
        if hinge.base:
            necks["base"] = Neck("two-way hinge", hinge.base.gap, hinge.base.section)
        if hinge.top:
            necks["top"] = Neck("two-way hinge", hinge.top.gap, hinge.top.section)
    return necks
