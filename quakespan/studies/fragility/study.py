"""The runs of a fragility analysis: which they are, and running them with only their peaks kept."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from quakespan.archive.layout import Result
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.fragility import Fragility
from quakespan.bridge.seats import is_isolated
from quakespan.generator import tasks
from quakespan.generator.job import Job
from quakespan.generator.tasks import Task
from quakespan.hazard.motions import Motion
from quakespan.jobs.workers import Workers
from quakespan.postproc.fragility.components import components, peak_demands
from quakespan.postproc.fragility.hazard_curve import HazardCurve
from quakespan.postproc.fragility.hazard_file import read_hazard
from quakespan.postproc.fragility.runs import FRAGILITY_GROUP
from quakespan.postproc.fragility.tested import BentLimits, limits_by_tests
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.structure.dead_load import DeadLoadState
from quakespan.studies.fragility import outputs
from quakespan.studies.fragility.motions import Stripe, at_levels, levels_of, read_stripes, run_count
from quakespan.studies.fragility.samples import Factors, latin_hypercube, sample
from quakespan.studies.run.analyses import resting_modes_task
from quakespan.studies.run.gravity import analyse_gravity
from quakespan.studies.run.pipeline import UnfinishedAnalysis
from quakespan.studies.run.plan import Plan
from quakespan.studies.run.progress import Progress
from quakespan.studies.run.suite import prepare_suite

_LOG_CHARACTERS = 2000


@dataclass(frozen=True)
class _AtRest:
    """What the histories of one bridge, or of one sample of it, start from."""

    dead_load: DeadLoadState
    modes: Result


@dataclass
class _Run:
    """One response history of the study, and what it gave."""

    motion: Motion  # as scaled
    intensity_g: float
    status: str = "not-converged"
    reason: str = ""
    log: str = ""
    demands: dict[str, float] = field(default_factory=dict)

    def record(self, bridge: Bridge, history: Result, tested: dict[str, BentLimits]) -> None:
        """Keep how the history ended and its peak demands, but not its series."""
        self.status = history.status
        self.reason = history.attributes.get("reason", "")
        if self.status == "not-converged":
            self.log = history.attributes.get("log", "")[-_LOG_CHARACTERS:]
        if len(history.data.get("time", ())):
            self.demands = peak_demands(bridge, history, tested)


@dataclass(frozen=True)
class FragilityStudy:
    """A fragility study: the response histories that it adds to a run, and the files that it writes."""

    plan: Plan
    settings: Fragility
    stripes: list[Stripe]
    hazard: HazardCurve | None
    subfolder: str = "fragility"  # of the output folder, for its files

    @classmethod
    def read(cls, plan: Plan) -> "FragilityStudy":
        """Set the study up from the description, so that bad input is found before any analysis.

        It reads every file, and validates the extreme samples of the bridge.
        """
        bridge = plan.bridge
        settings = bridge.fragility or Fragility()
        file = settings.hazard and bridge.source.find(settings.hazard, "fragility", "hazard")
        hazard = read_hazard(file, settings.period) if file else None
        study = cls(plan, settings, list(read_stripes(bridge, settings)), hazard)
        plan.require_within_job_limit(run_count(settings, study.stripes))
        drawn = list(study._factors([motion for stripe in study.stripes for motion in stripe.motions]).values())
        for extreme in (min, max):
            sample(bridge, {kind: extreme(factors[kind] for factors in drawn) for kind in drawn[0]})
        return study

    def _factors(self, motions: list[Motion]) -> dict[str, Factors]:
        """Draw the sampling factors for each family: a motion shakes the same sample at every angle."""
        families = list(dict.fromkeys(motion.family for motion in motions))
        sampling = self.settings.sampling
        if sampling is None:
            return {family: {} for family in families}
        drawn = latin_hypercube(self.plan.bridge, sampling, len(families), self.settings.seed)
        return dict(zip(families, drawn, strict=True))

    def analyse(self, writer: Writer, workers: Workers, progress: Progress) -> None:
        """Run every history of the study, and add their peak demands to the archive."""
        try:
            nominal = self._at_rest(self.plan.bridge, workers)
        except UnfinishedAnalysis as error:
            writer.write(FRAGILITY_GROUP, Result({"status": "not-converged", "reason": str(error)}))
            return
        # The linear model's modes have isolators at their effective stiffness, which those at rest do not.
        linear = Archive(writer.path).read("modal", lambda path: path == "period" or path.endswith("_ratio"))
        linear = linear if linear and linear.completed else nominal.modes
        period = self._period(linear)
        runs = []
        notes = []
        for stripe in self.stripes:
            modes = linear if is_isolated(stripe.bridge) else nominal.modes
            suite = prepare_suite(stripe.bridge, stripe.motions, self.plan.spectrum, modes, for_checks=False)
            levels = [stripe.level] if stripe.level else levels_of(self.settings, self.plan.spectrum, period)
            runs += [_Run(*scaled) for motion in suite.motions for scaled in at_levels(motion, levels, period)]
            notes += suite.groups["suite"].data["notes"].tolist()
        factors = self._factors([run.motion for run in runs])
        tested = limits_by_tests(Response(Archive(writer.path)))
        outcomes = workers.each(self._jobs(runs, factors, nominal, workers))
        for finished, ((run, bridge, task), outcome) in enumerate(outcomes, 1):
            run.record(bridge, task.result(outcome), tested)
            progress(finished, len(runs), "Fragility runs")
        result = self._result(runs, factors, period, tested)
        result.data["notes"] = np.array(list(dict.fromkeys(notes)), dtype=str)
        writer.write(FRAGILITY_GROUP, result)

    def write_files(self, folder: Path, response: Response, summary: Summary) -> None:
        """Write the study's tables and its figure of the curves."""
        outputs.write_files(folder, response, summary["fragility"])

    def _jobs(
        self, runs: list[_Run], samples: dict[str, Factors], nominal: _AtRest, workers: Workers
    ) -> Iterator[tuple[tuple[_Run, Bridge, Task], Job]]:
        """Build the job of each history, only when a worker is nearly ready for it."""
        for family, factors in samples.items():
            family_runs = [run for run in runs if run.motion.family == family]
            try:
                at_rest = self._at_rest(sample(self.plan.bridge, factors), workers) if factors else nominal
            except UnfinishedAnalysis as error:
                for run in family_runs:
                    run.reason = f"for its sample of the bridge, {error}"
                continue
            for run in family_runs:
                task = tasks.history_task(at_rest.dead_load, at_rest.modes, run.motion)
                yield (run, at_rest.dead_load.bridge, task), task.job

    def _at_rest(self, bridge: Bridge, workers: Workers) -> _AtRest:
        def run(task: Task) -> Result:
            result = workers.finish(task)
            if not result.completed:
                raise UnfinishedAnalysis(f"{result.attributes['title']} did not finish ({result.attributes['reason']})")
            return result

        dead_load = analyse_gravity(bridge, self.plan.spectrum, run).dead_load
        assert dead_load
        as_tested = dead_load.with_tested_inertias()
        return _AtRest(as_tested, run(resting_modes_task(as_tested)))

    def _period(self, modes: Result) -> float | None:
        """Give the period at which intensity is measured: the user's, or the geometric mean of the two main ones."""
        if self.settings.intensity == "pga" or self.settings.period:
            return self.settings.period
        periods = [float(modes["period"][modes.dominant_mode(direction)]) for direction in DIRECTIONS]
        return float(f"{math.sqrt(math.prod(periods)):.3g}")

    def _result(
        self, runs: list[_Run], samples: dict[str, Factors], period: float | None, tested: dict[str, BentLimits]
    ) -> Result:
        data = {
            "runs/motion": [run.motion.name for run in runs],
            "runs/family": [run.motion.family for run in runs],
            "runs/factor": [run.motion.scale for run in runs],
            **{
                f"runs/{key}": [getattr(run, key) for run in runs] for key in ("intensity_g", "status", "reason", "log")
            },
        }
        for kind in next(iter(samples.values())):
            data[f"samples/{kind}/factor"] = [samples[run.motion.family][kind] for run in runs]
        for component in components(self.plan.bridge, tested):
            data |= {component.scatter_dataset(name): [dispersion] for name, dispersion in component.scatter.items()}
            for path in map(component.dataset, component.measures):
                data[path] = [run.demands.get(path, math.nan) for run in runs]
        if self.hazard:
            data |= {f"hazard/{key}": values for key, values in vars(self.hazard).items()}
        return Result({"period": period} if period else {}, {path: np.array(values) for path, values in data.items()})
