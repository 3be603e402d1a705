"""Ground motion: an acceleration that all supports share, and each support's own displacement beyond that."""

from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.responses import Array
from quakespan.generator.analyses.solver import Engine

FIRST_SUPPORT_SERIES = 10  # the tag of the first time series of a support's own motion


class SupportMotions(NamedTuple):
    """What each support's ground does beyond the shared motion. Columns are x, y and z of each support in turn."""

    ground_displacement: Array  # m, a row for each time
    ground_velocity: Array  # m/s
    nodes: list[list[list[int]]]  # the restrained nodes, by support and axis
    stations: list[float]  # of each recorded node; 1.5 is midway along span 2


class GroundMotion(NamedTuple):
    """The motion of a response history, already scaled. Its times are those of the analysis steps."""

    time: Array  # s
    acceleration: Array  # m/s2, shared by all supports: a row for each time, with x, y and z
    by_support: SupportMotions | None = None  # None where all supports move alike


def apply_motion(ops: Engine, motion: GroundMotion) -> None:
    """Add the load patterns that shake the model."""
    for dof, values in enumerate(motion.acceleration.T, 1):
        if values.any():
            _add_series(ops, 1 + dof, motion.time, values)
            ops.pattern("UniformExcitation", 1 + dof, dof, "-accel", 1 + dof)
    if motion.by_support:
        _impose_support_motions(ops, motion.time, motion.by_support)


def _add_series(ops: Engine, tag: int, time: Array, values: Array) -> None:
    """Add a time series. Its last value is held, so that round-off in the engine's clock cannot drop it."""
    ops.timeSeries("Path", tag, "-time", *time.tolist(), time[-1] + 1.0, "-values", *values.tolist(), values[-1])


def _impose_support_motions(ops: Engine, time: Array, motions: SupportMotions) -> None:
    ops.wipeAnalysis()
    ops.pattern("MultipleSupport", 5)
    for column in np.flatnonzero(motions.ground_displacement.any(0)).tolist():
        support, axis = divmod(column, 3)
        tag = FIRST_SUPPORT_SERIES + 2 * column
        _add_series(ops, tag, time, motions.ground_displacement[:, column])
        _add_series(ops, tag + 1, time, motions.ground_velocity[:, column])
        ops.groundMotion(tag, "Plain", "-disp", tag, "-vel", tag + 1)
        for node in motions.nodes[support][axis]:
            ops.remove("sp", node, axis + 1)
            ops.imposedMotion(node, axis + 1, tag)


def ground_below_nodes(at: Array, time: Array, motions: SupportMotions) -> Array:
    """Interpolate the supports' own displacement under each recorded node, at the times `at`."""
    supports = np.arange(motions.ground_displacement.shape[1] // 3)
    shares = np.maximum(1 - np.abs(np.array(motions.stations)[:, None] - supports), 0)
    displacement = np.column_stack([np.interp(at, time, column) for column in motions.ground_displacement.T])
    return np.asarray(shares @ displacement.reshape(len(at), -1, 3))
