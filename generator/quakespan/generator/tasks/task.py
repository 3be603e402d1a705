"""A job, beside the model that names its results."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quakespan.archive.layout import Result
from quakespan.generator.analyses.retake import SMALLER_STEPS
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.job import Job, rounded
from quakespan.generator.model import Model

_PROGRESS = {"pushover": "displacement", "spreading": "progress"}  # what a fallback is placed by
_AUDITED = ("pushover", "history", "spreading")  # the procedures that hold devices to their laws


@dataclass(frozen=True)
class Task:
    group: str  # in the archive
    job: Job
    model: Model
    inputs: Result  # what the archive keeps of the job's own inputs

    def deck_job(self, result: Result) -> Job:
        """A modal deck asks at once for the modes that the run found it needed."""
        if not result.completed:
            return self.job
        return replace(self.job, settings={**self.job.settings, "least_modes": len(result["period"])})

    def result(self, outcome: Outcome) -> Result:
        result = Result(dict(self.inputs.attributes), dict(self.inputs.data))
        for key, value in outcome.items():
            if key == "responses":
                result.data.update(self.model.named(value))
            elif key == "fallbacks":
                # A step that is only taken again in parts, to be sure of it, did not fail to converge.
                result.attributes["fallback_count"] = sum(entry["algorithm"] != SMALLER_STEPS for entry in value)
                for column in ("at", "algorithm", "fraction", "converged") if value else ():
                    name = _PROGRESS.get(self.job.procedure, "time") if column == "at" else column
                    result.data[f"fallbacks/{name}"] = np.array([entry[column] for entry in value])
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


def make_task(
    group: str,
    name: str,
    title: str,
    model: Model,
    procedure: str,
    inputs: Result | None = None,
    **settings: Any,
) -> Task:
    common: dict[str, Any] = {"watch": model.watch(), "held": list(model.fixed), "weight": rounded(model.weight)}
    if procedure in _AUDITED and model.devices:
        common["devices"] = model.devices
    inputs = inputs or Result()
    inputs.attributes["title"] = title
    return Task(group, Job(name, title, model.blocks(), procedure, {**common, **settings}), model, inputs)
