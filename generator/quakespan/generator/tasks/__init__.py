"""Functions that set up each kind of analysis as a `Task`: its model, its loads and its settings."""

from quakespan.generator.tasks.dynamic import history_task
from quakespan.generator.tasks.elastic import equivalent_static_task, gravity_task, modal_task, stiffness_task
from quakespan.generator.tasks.static import (
    bent_pushover_task,
    bridge_pushover_task,
    in_both_senses,
    is_held,
    spreading_task,
)
from quakespan.generator.tasks.task import Task

__all__ = [
    "Task", "bent_pushover_task", "bridge_pushover_task", "equivalent_static_task", "gravity_task",
    "history_task", "in_both_senses", "is_held", "modal_task", "spreading_task", "stiffness_task",
]  # fmt: skip
