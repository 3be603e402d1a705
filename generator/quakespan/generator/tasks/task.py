"""A job, beside the model that names its results."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from quakespan.archive.layout import Result
from quakespan.generator.analyses.gravity import DeadLoad
from quakespan.generator.analyses.retake import SMALLER_STEPS
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.elements.springs import joined_after_dead_load
from quakespan.generator.job import Job, rounded
from quakespan.generator.model import Model

_PROGRESS = {"pushover": "displacement", "spreading": "progress"}  # what a fallback is placed by
_AUDITED = ("pushover", "history", "spreading")  # the procedures that hold devices to their laws


@dataclass(frozen=True)
class Task:
    """One analysis: its job for the engine, the model that names its results, and its group in the archive."""

    group: str  # in the archive
    job: Job
    model: Model
    inputs: Result  # what the archive keeps of the job's own inputs

    def deck_job(self, result: Result) -> Job:
        """Give the job as its deck runs it: a modal deck asks at once for all the modes that the run needed."""
        if self.job.procedure != "modal" or not result.completed:
            return self.job
        mode_count = self.job.settings["mode_count"]._replace(least=len(result["period"]))
        return replace(self.job, settings={**self.job.settings, "mode_count": mode_count})

    def result(self, outcome: Outcome) -> Result:
        """Turn the engine's outcome into the attributes and datasets that the archive keeps."""
        result = Result(dict(self.inputs.attributes), dict(self.inputs.data))
        for key, value in outcome.items():
            if key == "responses":
                result.data.update(self.model.datasets(value))
            elif key == "fallbacks":
                self._store_fallbacks(value, result)
            elif key == "audit":
                result.attributes.update({f"audit_{name}": worst for name, worst in value.items()})
            elif key == "imbalance":
                result.data["imbalance/force"] = value
            elif key == "shape":
                result.data["nodes/rotation"] = value[..., 3:]
            elif key == "free_mass":
                result.data.update({"nodes/mass": value[:, :3], "nodes/rotary_inertia": value[:, 3:]})
            elif isinstance(value, np.ndarray):
                result.data[key] = value
            elif key != "peak":
                result.attributes[key] = value
        return result

    def _store_fallbacks(self, log: list[Outcome], result: Result) -> None:
        # A step that is only taken again in parts, to be sure of it, did not fail to converge.
        result.attributes["fallback_count"] = sum(entry["algorithm"] != SMALLER_STEPS for entry in log)
        if not log:
            return
        for column in ("at", "algorithm", "fraction", "converged"):
            name = _PROGRESS.get(self.job.procedure, "time") if column == "at" else column
            result.data[f"fallbacks/{name}"] = np.array([entry[column] for entry in log])


class TaskNames(NamedTuple):
    """What a task is called in each place."""

    group: str  # in the archive
    deck: str  # the name of its decks' files; empty if it has none
    title: str  # for a reader


def make_task(names: TaskNames, model: Model, procedure: str, inputs: Result | None = None, **settings: Any) -> Task:
    """Make the task that runs a procedure on a model. The settings that every procedure takes are filled in."""
    blocks = model.blocks()
    common: dict[str, Any] = {
        "recorded": model.recorded_responses(),
        "dead_load": DeadLoad(rounded(model.weight), list(model.fixed), joined_after_dead_load(blocks)),
    }
    if procedure in _AUDITED and model.devices.elements:
        common["devices"] = model.devices
    inputs = inputs or Result()
    inputs.attributes["title"] = names.title
    job = Job(names.deck, names.title, blocks, procedure, {**common, **settings})
    return Task(names.group, job, model, inputs)
