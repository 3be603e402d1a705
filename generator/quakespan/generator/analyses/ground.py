"""Shaking a model: an acceleration that all supports share, and each support's own displacement beyond that."""

import numpy as np

from quakespan.generator.analyses.responses import Array
from quakespan.generator.analyses.solver import Engine

FIRST_OWN_SERIES = 10


def add_series(ops: Engine, tag: int, time: Array, values: Array) -> None:
    """The last value is held, so that round-off in the engine's clock cannot drop it."""
    ops.timeSeries("Path", tag, "-time", *time.tolist(), time[-1] + 1.0, "-values", *values.tolist(), values[-1])


def shake_all(ops: Engine, time: Array, acceleration: Array) -> None:
    for dof, values in enumerate(acceleration.T, 1):
        if values.any():
            add_series(ops, 1 + dof, time, values)
            ops.pattern("UniformExcitation", 1 + dof, dof, "-accel", 1 + dof)


def move_supports(ops: Engine, time: Array, displacement: Array, velocity: Array, nodes: list[list[list[int]]]) -> None:
    """The columns are x, y and z of each support in turn. `nodes` are those held, by support and axis."""
    ops.wipeAnalysis()
    ops.pattern("MultipleSupport", 5)
    for column in np.flatnonzero(displacement.any(0)).tolist():
        (support, axis), tag = divmod(column, 3), FIRST_OWN_SERIES + 2 * column
        add_series(ops, tag, time, displacement[:, column])
        add_series(ops, tag + 1, time, velocity[:, column])
        ops.groundMotion(tag, "Plain", "-disp", tag, "-vel", tag + 1)
        for node in nodes[support][axis]:
            ops.remove("sp", node, axis + 1)
            ops.imposedMotion(node, axis + 1, tag)


def ground_below(at: Array, time: Array, displacement: Array, stations: list[float]) -> Array:
    """The ground's own displacement under each node at these times. A station of 1.5 is midway along span 2."""
    supports = np.arange(displacement.shape[1] // 3)
    shares = np.maximum(1 - np.abs(np.array(stations)[:, None] - supports), 0)
    moved = np.column_stack([np.interp(at, time, column) for column in displacement.T])
    return np.asarray(shares @ moved.reshape(len(at), -1, 3))
