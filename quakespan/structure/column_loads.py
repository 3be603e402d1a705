"""The dead load along a column, and the properties of its sections under that load."""

import math
from dataclasses import replace

from quakespan.mechanics.column import ColumnProperties
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.members import Column, ColumnHinge

_LOAD_LEVELS = 5  # along a tall pier; each costs a moment-curvature analysis


def weight_above(dead_load: DeadLoadState, column: Column, height: float) -> float:
    """Give a column's own weight above a height."""
    parts = ((segment, segment.top - max(segment.bottom, height)) for segment in column.segments)
    upright = sum(dead_load.section(column, part.section).weight * length for part, length in parts if length > 0)
    return upright / math.cos(column.batter)


def properties_at(dead_load: DeadLoadState, column: Column, section: str, height: float) -> ColumnProperties:
    """Give a section's properties under the dead load at a height of a column, with the column's weight above that."""
    if dead_load.column_loads is None:
        return dead_load.section(column, section)
    load = dead_load.column_loads[column.name] + weight_above(dead_load, column, height)
    return replace(dead_load, column_loads={column.name: load}).section(column, section)


def modelled_properties(dead_load: DeadLoadState, column: Column, section: str, height: float) -> ColumnProperties:
    """Give the properties that a model takes for a section at a height.

    They are under the load on the column's top. A tall pier adds its weight above the middle of that fifth of it.
    """
    if not column.is_tall:
        return dead_load.section(column, section)
    level = min(int(height / column.height * _LOAD_LEVELS + 1e-9), _LOAD_LEVELS - 1)
    return properties_at(dead_load, column, section, (level + 0.5) / _LOAD_LEVELS * column.height)


def hinge_properties(dead_load: DeadLoadState, column: Column, hinge: ColumnHinge) -> ColumnProperties:
    """Give the properties that a model takes for the section of a hinge."""
    return modelled_properties(dead_load, column, hinge.section, hinge.height)
