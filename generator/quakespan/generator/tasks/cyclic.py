"""Cycles of displacement on one bent, as a task."""

from collections.abc import Iterable

from quakespan.bridge.directions import AXIS, Direction
from quakespan.generator.assembly import bent_model
from quakespan.generator.job import rounded
from quakespan.generator.options import FINENESS, ModelOptions
from quakespan.generator.tasks.static import head_load
from quakespan.generator.tasks.task import Task, make_task
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import escape


def cyclic_task(dead_load: DeadLoadState, bent: str, direction: Direction, path: Iterable[float]) -> Task:
    """With the fibers of a response history, whose loops these are meant to show."""
    model = bent_model(
        dead_load, bent, ModelOptions(FINENESS[dead_load.bridge.model.accuracy].fibers, direction), direction
    )
    return make_task(
        f"cyclic/{escape(bent)}/{direction}", f"cyclic-{bent}-{direction}",
        f"Cycles of {bent}, {direction}", model, "cyclic",
        loads=head_load(model, bent, direction),
        control_node=model.head(bent),
        control_axis=AXIS[direction],
        path=[rounded(displacement) for displacement in path],
    )  # fmt: skip
