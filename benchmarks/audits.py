"""What the audits add to the nonlinear analyses: each job is run with them, and then without."""

import time
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import quakespan
from quakespan.generator.analyses import history, push_path
from quakespan.generator.analyses.device_laws import NO_DEVICES
from quakespan.generator.engine import execute
from quakespan.generator.job import Job
from quakespan.generator.tasks import Task
from quakespan.studies.run.pipeline import prepare

from benchmarks.bridges import BOX
from benchmarks.measure import against
from benchmarks.records import peer_record

STARTERS = Path(__file__).resolve().parent.parent / "templates" / "starters"
BRIDGES = (BOX, STARTERS / "overpass.yaml", STARTERS / "isolated.yaml")
REPEATS = 3


def _unaudited(job: Job) -> float:
    """Time a job with no device held to its law, and no test on forces.

    A pushover's devices stay, since they steer its steps.
    """
    settings = dict(job.settings)
    with ExitStack() as patches:
        for module in (history, push_path):
            patches.enter_context(patch.object(module, "last_imbalance", lambda ops: 0.0))
        if job.procedure == "history":
            recorded = {kind: tags for kind, tags in settings["recorded"].items() if not kind.startswith("bearing")}
            stepping = settings["stepping"]
            untested = stepping._replace(tolerance=stepping.tolerance._replace(force=0.0))
            settings.update(recorded=recorded, devices=NO_DEVICES, stepping=untested)
        else:
            patches.enter_context(patch.object(push_path.DeviceLaws, "first_fault", lambda *_: None))
        outcome = execute(replace(job, settings=settings))
    assert outcome["status"] != "not-converged", outcome["reason"]
    return outcome["seconds"]


def audits(scratch: Path) -> None:
    """Print the share of time that the audits add to the analyses of three bridges."""
    files = f"longitudinal: {peer_record('ELC180')}, transverse: {peer_record('ELC270')}"
    for path in BRIDGES:
        plan = prepare(quakespan.load(path, overrides=[f"motions.records=[{{{files}, scale: 1.5}}]"]), None)
        start = time.process_time()
        jobs = [step.job for step in plan.steps(lambda task: task.result(execute(task.job))) if isinstance(step, Task)]
        linear = time.process_time() - start
        audited = plain = 0.0
        for job in jobs:
            times = [(execute(job)["seconds"], _unaudited(job)) for _ in range(REPEATS)]
            audited += min(with_audits for with_audits, _ in times)
            plain += min(without for _, without in times)
        share = (audited - plain) / (linear + plain)
        print(f"Analyses of {path.stem} under one pair: {linear + audited:.2f} s; unaudited: {linear + plain:.2f} s")
        print(f"  the audits add {share:.1%}", against("under 10%", share < 0.1))
