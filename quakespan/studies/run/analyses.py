"""The analyses of a bridge in one condition, in the order in which they need each other."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from functools import partial

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge, Condition
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import is_isolated, joints
from quakespan.generator import tasks
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks import Task
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.motions import Motion
from quakespan.mechanics.devices import resting_stiffness
from quakespan.postproc.check import if_known
from quakespan.postproc.codes import CODES
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.postproc.response.spectrum import spectrum_response
from quakespan.structure.dead_load import DeadLoadState
from quakespan.studies.run.elastic import LinearModel
from quakespan.studies.run.gravity import analyse_gravity
from quakespan.studies.run.isolation import Isolation, modal_damping
from quakespan.studies.run.pushovers import pushover_steps
from quakespan.studies.run.second_level import SecondEarthquake
from quakespan.studies.run.step import FinishedAnalysis, RunTask, Step
from quakespan.studies.run.suite import Suite, prepare_suite, suite_listing


@dataclass(frozen=True)
class Analyses:
    """The analyses to make of a bridge in one condition: as described, or as one of its variants."""

    bridge: Bridge
    wanted: tuple[str, ...]  # some of modal, spectrum, pushover and history
    spectrum: Spectrum | None
    motions: list[Motion]
    run: RunTask
    second: SecondEarthquake | None = None
    second_motions: list[Motion] | None = None  # of a variant: as they were fitted to the bridge as described

    def steps(self) -> Generator[Step, None, tuple[list[Motion], list[Motion]]]:
        """Run and yield the short analyses that others need, and then yield the rest as independent tasks.

        Return each earthquake's motions as they were fitted to the bridge: none, unless its modes were found.
        """
        if self.second:
            yield from self.second.inputs()
        gravity = analyse_gravity(self.bridge, self.spectrum, self.run)
        yield from gravity.analyses
        dead_load = gravity.dead_load
        if dead_load is None:
            return [], []

        # Pushovers keep the codes' first yield, on which their yield displacements rest.
        as_tested = dead_load.with_tested_inertias()
        linear = self._linear_analyses(as_tested, gravity.isolation, self.spectrum)
        yield from linear
        if "spectrum" in self.wanted:
            yield from self._spectrum_responses(linear)
            yield from self._analyses_for_codes(dead_load, gravity.isolation)
        if "pushover" not in self.wanted and not self.motions and not (self.second and self.second.motions):
            return [], []

        modal = next(analysis for analysis in linear if analysis.group == "modal")
        at_rest = self._modes_at_rest(as_tested, modal)
        titled = replace(at_rest, attributes={**at_rest.attributes, "title": "Modes at rest"})
        yield FinishedAnalysis("modal_at_rest", titled)
        if not at_rest.completed:
            return [], []

        # Motions are fitted to an isolated bridge's effective periods, which only the linear model has.
        fitting_modes = modal.result if is_isolated(self.bridge) and modal.result.completed else at_rest
        suite = self._suite(fitting_modes)
        for group, result in suite.groups.items():
            yield FinishedAnalysis(group, result)
        second_motions = self.second_motions or []
        if self.second and self.second_motions is None:
            second_motions = self.second.fitted_motions(suite.motions, fitting_modes)
        if self.second and second_motions:
            yield self.second.listing(second_motions, fitting_modes)
        for motion in (*suite.motions, *second_motions):
            yield tasks.history_task(as_tested, at_rest, motion)
        if "pushover" in self.wanted:
            has_spectrum = self.spectrum is not None
            yield from pushover_steps(dead_load, at_rest, has_spectrum=has_spectrum, has_motions=bool(self.motions))
        return suite.motions, second_motions

    def _linear_analyses(
        self, dead_load: DeadLoadState, isolation: Isolation | None, spectrum: Spectrum | None
    ) -> list[FinishedAnalysis]:
        """Run the linear model: the simplified isolation method where it applies, the modes, and any static method.

        Its springs are iterated even for modes alone, so that the periods do not depend on --only.
        """
        analyses = []
        model = LinearModel(dead_load, spectrum, self.run)
        if isolation and spectrum:
            isolation = replace(isolation, dead_load=dead_load)
            responses = {direction: isolation.solve(spectrum, direction) for direction in DIRECTIONS}
            for direction, response in responses.items():
                analyses.append(FinishedAnalysis(f"isolation/{direction}", isolation.result(direction, response)))
            model = replace(model, isolators=isolation.secant_stiffnesses(responses), damping=modal_damping(responses))
        with_spectrum = "spectrum" in self.wanted
        static = with_spectrum and self.bridge.criteria.method != "multimode"
        analyses += model.solve(closed=False, static=static)
        if with_spectrum and joints(self.bridge):
            analyses += model.solve(closed=True, static=static)
        return analyses

    def _spectrum_responses(self, linear: list[FinishedAnalysis]) -> Iterator[FinishedAnalysis]:
        """Combine the modes under the site's spectrum, with the joints open and closed."""
        modes = [analysis.result for analysis in linear if analysis.group.startswith("modal")]
        if self.spectrum and all(result.completed for result in modes):
            for direction in DIRECTIONS:
                yield FinishedAnalysis(f"spectrum/{direction}", spectrum_response(modes, self.spectrum, direction))

    def _analyses_for_codes(self, dead_load: DeadLoadState, isolation: Isolation | None) -> Iterator[FinishedAnalysis]:
        """Run the linear model again for each code or earthquake whose stiffness or spectrum changes its springs."""
        requests = further_analyses(dead_load, self.spectrum)
        if self.second:
            request = LinearAnalysisRequest(self.second.spectrum)
            if prefix := request.prefix(self.bridge, self.spectrum):
                requests.setdefault(prefix, ("second-level", request))
        for prefix, (code, request) in requests.items():
            state = dead_load if request.to_bar_yield else dead_load.with_tested_inertias()
            adjusted = request.adjust(state) if request.adjust else state
            for analysis in self._linear_analyses(adjusted, isolation, request.spectrum):
                analysis.result.attributes["title"] += f" for {code}"
                task = analysis.task
                if task:
                    task = replace(task, job=replace(task.job, name=f"{task.job.name}-{code}"))
                yield FinishedAnalysis(prefix + analysis.group, analysis.result, task)

    def _modes_at_rest(self, dead_load: DeadLoadState, modal: FinishedAnalysis) -> Result:
        """Find the nonlinear model's modes at rest. Those of the linear model serve, where it is the same model."""
        task = resting_modes_task(dead_load)
        if modal.task and modal.task.job.blocks == task.job.blocks:
            return modal.result
        return self.run(task)

    def _suite(self, modes: Result) -> Suite:
        """Fit the motions to these modes. A variant takes them as they were fitted to the bridge as described."""
        if not self.motions:
            return Suite([], {})
        if self.bridge.condition != Condition():
            return Suite(self.motions, {"suite": suite_listing(self.motions)})
        return prepare_suite(self.bridge, self.motions, self.spectrum, modes)


def resting_modes_task(dead_load: DeadLoadState) -> Task:
    """Make the task that finds the modes of the nonlinear model at rest.

    That model starts cracked and with its gaps open, whatever the spectrum analysis took.
    """
    return tasks.modal_task(dead_load, ModelOptions(springs=resting_stiffness(dead_load.bridge)), shapes_only=True)


def further_analyses(dead_load: DeadLoadState, site: Spectrum | None) -> dict[str, tuple[str, LinearAnalysisRequest]]:
    """List the linear analyses that the codes need beyond the description's own, by the prefix of their groups.

    Each stands once, with the id of the first code that asks for it.
    """
    requests: dict[str, tuple[str, LinearAnalysisRequest]] = {}
    bridge, is_early = dead_load.bridge, dead_load.concrete_yields_first
    for code in bridge.codes:
        for request in if_known(partial(CODES[code].needs, bridge, site)) or ():
            if prefix := request.prefix(bridge, site, concrete_yields_first=is_early):
                requests.setdefault(prefix, (code, request))
    return requests
