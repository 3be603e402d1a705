"""What a run puts into its archive: its inputs, each analysis, and the record of what it set out to do."""

import json
from pathlib import Path

import numpy as np

from quakespan.archive.layout import Result, history_group
from quakespan.archive.writer import Writer
from quakespan.generator.decks import python_commands
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.studies.run.plan import ANALYSES, Plan
from quakespan.studies.run.step import FinishedAnalysis


def store_inputs(writer: Writer, plan: Plan) -> None:
    """Store the description, as written and as run, and the spectra that cannot be worked out from it."""
    source = plan.bridge.source
    as_run = json.dumps(source.data, indent=1)
    writer.write(
        "description",
        Result({"file": Path(source.file).name, "overrides": json.dumps(list(source.overrides.values()))}),
    )
    writer.write_texts("description", text=source.text or as_run, json=as_run)
    if plan.displacement_spectrum:
        writer.write("displacement_spectrum", Result(data=vars(plan.displacement_spectrum)))
    if isinstance(table := plan.spectrum, TabulatedSpectrum):
        writer.write(
            "site",
            Result(data={"period": np.array(table.periods), "acceleration_g": np.array(table.accelerations)}),
        )


def store_analysis(writer: Writer, analysis: FinishedAnalysis) -> None:
    """Store an analysis's result and its engine commands. With gravity goes the model's geometry."""
    writer.write(
        analysis.group,
        analysis.result,
        single_precision=analysis.task is not None and analysis.task.job.procedure == "history",
    )
    if analysis.task is None:
        return
    writer.write_texts(analysis.group, commands=python_commands(analysis.task.job.blocks))
    if analysis.group == "gravity":
        writer.write("model", analysis.task.model.geometry())
        writer.write("/", Result({"opensees_version": analysis.result.attributes.get("engine", "none")}))


def store_plan(writer: Writer, plan: Plan, groups: list[str]) -> None:
    """Store which analyses, motions and variants the run made or skipped, and the groups of its results."""
    wanted = [name for name in ANALYSES if name != "history" or plan.bridge.motions.any]
    document = {
        "analyses": ["gravity", *plan.analyses],
        "skipped": [name for name in wanted if name not in plan.analyses],
        "motions": [motion.name for motion in plan.motions if history_group(motion.name) in groups],
        "variants": plan.variants,
        "groups": sorted(groups),
    }
    writer.write_texts("/", plan=json.dumps(document))
