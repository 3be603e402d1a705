"""Taking a step again. The engine cannot undo a step that it has committed, so the analysis starts afresh."""

from collections.abc import Callable
from typing import Any

from quakespan.generator.analyses.solver import Engine, Outcome

MOST_RETAKES = 24
RETAKE_PARTS = 16  # into which a step is cut when it is taken again
SMALLER_STEPS, DAMPED_MOTION = "retaken by smaller steps", "retaken by damped motion"  # the two ways, as logged


class Retake(Exception):
    """Raised to start an analysis again, because a step failed its audit.

    `changes` are the settings that make the procedure take that step another way.
    """

    def __init__(self, **changes: Any) -> None:
        self.changes = changes


def run_with_retakes(
    ops: Engine, build: Callable[[Engine], None], procedure: Callable[..., Outcome], settings: dict[str, Any]
) -> Outcome:
    """Build the model and run a procedure on it, starting afresh each time that the procedure raises `Retake`."""
    while True:
        ops.wipe()
        build(ops)
        try:
            return procedure(ops, **settings)
        except Retake as retake:
            settings = {**settings, **retake.changes}
