"""Cycles of displacement on one bent, as a task."""

from collections.abc import Iterable

from quakespan.bridge.directions import Direction
from quakespan.generator.assembly import bent_model
from quakespan.generator.job import rounded
from quakespan.generator.options import FINENESS, ModelOptions
from quakespan.generator.tasks.static import head_load
from quakespan.generator.tasks.task import Task, TaskNames, make_task
from quakespan.mechanics.degradation import CONSTANTS, CyclicConstants
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import escape


def cyclic_task(
    dead_load: DeadLoadState,
    bent: str,
    direction: Direction,
    path: Iterable[float],
    constants: CyclicConstants = CONSTANTS,
) -> Task:
    """Set up cycles of one bent through the displacements `path`, in m.

    It has the fibers of a response history, whose loops these are meant to show. `constants` are those of the
    degrading law, if the description asks for that.
    """
    settings = dead_load.bridge.model
    degrading = constants if settings.column_law == "degrading" else None
    options = ModelOptions(FINENESS[settings.accuracy].fibers, direction, degrading=degrading)
    model = bent_model(dead_load, bent, options, direction)
    names = TaskNames(
        f"cyclic/{escape(bent)}/{direction}", f"cyclic-{bent}-{direction}", f"Cycles of {bent}, {direction}"
    )
    displacements = [rounded(displacement) for displacement in path]
    return make_task(names, model, "cyclic", load=head_load(model, bent, direction), path=displacements)
