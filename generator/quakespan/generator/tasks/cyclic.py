"""Cycles of displacement on one bent, as a task."""

from collections.abc import Iterable

from quakespan.archive.layout import escape
from quakespan.bridge.keys.supports import AXIS, Bent, Direction
from quakespan.generator.assembly import bent_model
from quakespan.generator.job import rounded
from quakespan.generator.options import FINENESS, ModelOptions
from quakespan.generator.tasks.static import head_load
from quakespan.generator.tasks.task import Task, make_task
from quakespan.mechanics.devices import DeadLoadState


def cyclic_task(dead_load: DeadLoadState, bent: Bent, direction: Direction, path: Iterable[float]) -> Task:
    """With the fibers of a response history, whose loops these are meant to show."""
    model = bent_model(
        dead_load, bent, ModelOptions(FINENESS[dead_load.bridge.model.accuracy].fibers, direction), direction
    )
    return make_task(
        f"cyclic/{escape(bent.name)}/{direction}", f"cyclic-{bent.name}-{direction}",
        f"Cycles of {bent.name}, {direction}", model, "cyclic",
        loads=head_load(model, dead_load.bridge, bent, direction),
        control_node=model.heads[bent.name],
        control_axis=AXIS[direction],
        path=[rounded(displacement) for displacement in path],
    )  # fmt: skip
