"""The runs of a fragility analysis: which they are, and running them with only their peaks kept."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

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
from quakespan.postproc.fragility.rates import HazardCurve, read_hazard
from quakespan.postproc.fragility.runs import GROUP
from quakespan.structure.dead_load import DeadLoadState
from quakespan.studies.fragility.motions import Stripe, at_levels, levels_of, read_stripes, run_count
from quakespan.studies.fragility.samples import Factors, latin_hypercube, sample
from quakespan.studies.run.analyses import Analyses, resting_modes_task
from quakespan.studies.run.pipeline import Progress
from quakespan.studies.run.plan import Plan
from quakespan.studies.run.suite import prepare_suite

_LOG_CHARACTERS = 2000


class _NotReady(Exception):
    """An analysis that the histories need did not finish."""


@dataclass
class _Run:
    motion: Motion  # as scaled
    intensity_g: float
    status: str = "not-converged"
    reason: str = ""
    log: str = ""
    demands: dict[str, float] = field(default_factory=dict)

    def take(self, bridge: Bridge, history: Result) -> None:
        self.status, self.reason = history.status, history.attributes.get("reason", "")
        if self.status == "not-converged":
            self.log = history.attributes.get("log", "")[-_LOG_CHARACTERS:]
        if len(history.data.get("time", ())):
            self.demands = peak_demands(bridge, history)


@dataclass(frozen=True)
class FragilityStudy:
    plan: Plan
    settings: Fragility
    stripes: list[Stripe]
    hazard: HazardCurve | None

    @classmethod
    def read(cls, plan: Plan) -> "FragilityStudy":
        """Reads every file and validates the extreme samples, so that bad input is found before any analysis."""
        bridge = plan.bridge
        settings = bridge.fragility or Fragility()
        file = settings.hazard and bridge.source.find(settings.hazard, "fragility", "hazard")
        hazard = read_hazard(file, settings.period) if file else None
        study = cls(plan, settings, list(read_stripes(bridge, settings)), hazard)
        plan.require_room(run_count(settings, study.stripes))
        drawn = list(study._factors([motion for stripe in study.stripes for motion in stripe.motions]).values())
        for extreme in (min, max):
            sample(bridge, {kind: extreme(factors[kind] for factors in drawn) for kind in drawn[0]})
        return study

    def _factors(self, motions: list[Motion]) -> dict[str, Factors]:
        """By family: a motion shakes the same sample at every angle."""
        families, sampling = list(dict.fromkeys(motion.family for motion in motions)), self.settings.sampling
        if sampling is None:
            return {family: {} for family in families}
        drawn = latin_hypercube(self.plan.bridge, sampling, len(families), self.settings.seed)
        return dict(zip(families, drawn, strict=True))

    def __call__(self, writer: Writer, workers: Workers, progress: Progress) -> None:
        try:
            nominal = self._at_rest(self.plan.bridge, workers)
        except _NotReady as why:
            writer.write(GROUP, Result({"status": "not-converged", "reason": str(why)}))
            return
        # The linear model's modes have isolators at their effective stiffness, which those at rest do not.
        linear = Archive(writer.path).read("modal", lambda path: path == "period" or path.endswith("_ratio"))
        linear = linear if linear and linear.completed else nominal[1]
        period, runs, notes = self._period(linear), [], []
        for stripe in self.stripes:
            modes = linear if is_isolated(stripe.bridge) else nominal[1]
            suite = prepare_suite(stripe.bridge, stripe.motions, self.plan.spectrum, modes, for_checks=False)
            levels = [stripe.level] if stripe.level else levels_of(self.settings, self.plan.spectrum, period)
            runs += [_Run(*scaled) for motion in suite.motions for scaled in at_levels(motion, levels, period)]
            notes += suite.groups["suite"].data["notes"].tolist()
        factors = self._factors([run.motion for run in runs])
        outcomes = workers.each(self._jobs(runs, factors, nominal, workers))
        for finished, ((run, bridge, task), outcome) in enumerate(outcomes, 1):
            run.take(bridge, task.result(outcome))
            progress(finished, len(runs), "Fragility runs")
        result = self._result(runs, factors, period)
        result.data["notes"] = np.array(list(dict.fromkeys(notes)), dtype=str)
        writer.write(GROUP, result)

    def _jobs(
        self, runs: list[_Run], samples: dict[str, Factors], nominal: tuple[DeadLoadState, Result], workers: Workers
    ) -> Iterator[tuple[tuple[_Run, Bridge, Task], Job]]:
        """Each is built only when a worker is nearly ready for it."""
        for family, factors in samples.items():
            own = [run for run in runs if run.motion.family == family]
            try:
                dead_load, modes = self._at_rest(sample(self.plan.bridge, factors), workers) if factors else nominal
            except _NotReady as why:
                for run in own:
                    run.reason = f"for its sample of the bridge, {why}"
                continue
            for run in own:
                task = tasks.history_task(dead_load, modes, run.motion)
                yield (run, dead_load.bridge, task), task.job

    def _at_rest(self, bridge: Bridge, workers: Workers) -> tuple[DeadLoadState, Result]:
        def run(task: Task) -> Result:
            if not (result := workers.finish(task)).completed:
                raise _NotReady(f"{result.attributes['title']} did not finish ({result.attributes['reason']})")
            return result

        analyses = Analyses(bridge, ("modal",), self.plan.spectrum, [], run)
        for _ in analyses.under_dead_load():
            pass
        assert analyses.dead_load
        return analyses.dead_load, run(resting_modes_task(analyses.dead_load))

    def _period(self, modes: Result) -> float | None:
        if self.settings.intensity == "pga" or self.settings.period:
            return self.settings.period
        periods = [float(modes["period"][modes.dominant_mode(direction)]) for direction in DIRECTIONS]
        return float(f"{math.sqrt(math.prod(periods)):.3g}")

    def _result(self, runs: list[_Run], samples: dict[str, Factors], period: float | None) -> Result:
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
        for component in components(self.plan.bridge):
            for path in map(component.dataset, component.measures):
                data[path] = [run.demands.get(path, math.nan) for run in runs]
        data |= {f"hazard/{key}": values for key, values in (vars(self.hazard) if self.hazard else {}).items()}
        return Result({"period": period} if period else {}, {path: np.array(values) for path, values in data.items()})
