"""The shape of an infill wall. A strut is drawn as any beam is."""

import numpy as np

from quakespan.bridge.keys.bracing import InfillWall
from quakespan.structure.members import Column
from quakespan.structure.shapes.sketch import Sketch
from quakespan.structure.shapes.solids import Between, Mount, OnMember, Piece

_RINGS = 4  # up its height, so that it bends with its columns


def draw_infill_wall(
    sketch: Sketch, name: str, wall: InfillWall, columns: tuple[Column, Column], height: float
) -> None:
    """Draw the wall between two columns, up to a height above the base of their bent's shortest column."""
    shortest = min(columns[0].bent.columns.heights)
    rings = []
    mounts: list[Mount] = []
    for share in np.linspace(0, 1, _RINGS).tolist():
        levels = [(column, share * (height + column.height - shortest)) for column in columns]
        right, left = (column.place_at(level) for column, level in levels)
        half = wall.thickness / 2
        corners = (right.shifted(-half), right.shifted(half), left.shifted(half), left.shifted(-half))
        rings.append(np.array([corner.point for corner in corners]))
        first, second = (OnMember(column, level / column.height * column.distances[-1]) for column, level in levels)
        mounts.append(Between(first, second, 0.5))
    detail = f"{sketch.show(wall.thickness, 'length')} thick, {sketch.show(height, 'length')} high, elastic"
    sketch.loft(Piece("bent", name, detail, columns[0].bent.name), rings, mounts)
