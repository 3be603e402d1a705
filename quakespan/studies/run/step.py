"""The steps of a run: analyses that have been run already, and tasks that may run in any order."""

from collections.abc import Callable
from dataclasses import dataclass

from quakespan.archive.layout import Result
from quakespan.generator.tasks import Task


@dataclass(frozen=True)
class FinishedAnalysis:
    """An analysis that has been run, with the archive group that its result goes to."""

    group: str
    result: Result
    task: Task | None = None  # given where the archive is to keep the engine's commands too

    @property
    def failure(self) -> str:
        """The words for an analysis that did not finish: its title, and the reason."""
        return f"{self.result.attributes['title']} did not finish: {self.result.attributes['reason']}"


Step = FinishedAnalysis | Task
RunTask = Callable[[Task], Result]  # runs a task and waits for it
