"""The analyses of a bridge in one condition, in the order in which they need each other."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from quakespan.archive.layout import Result, held_group, section_group
from quakespan.bridge.description import Bridge, Condition
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.seats import is_isolated, joints, seats
from quakespan.generator import tasks
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks import Task
from quakespan.hazard.motions import Motion
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.devices import resting_stiffness
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE, modes_to_push
from quakespan.postproc.check import if_known
from quakespan.postproc.codes import CODES
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.postproc.response.spectrum import spectrum_response
from quakespan.structure.dead_load import DeadLoadState, column_loads
from quakespan.studies.run.elastic import LinearModel
from quakespan.studies.run.isolation import Isolation, modal_damping, needs_simplified_method
from quakespan.studies.run.suite import prepare_suite, suite_listing


@dataclass(frozen=True)
class FinishedAnalysis:
    """A result that later analyses needed, and so has been run already."""

    group: str
    result: Result
    task: Task | None = None


Step = FinishedAnalysis | Task


@dataclass
class Analyses:
    bridge: Bridge
    wanted: tuple[str, ...]
    spectrum: Spectrum | None
    motions: list[Motion]
    run: Callable[[Task], Result]
    dead_load: DeadLoadState | None = None
    isolation: Isolation | None = None
    fitted: list[Motion] = field(default_factory=list)  # the motions as they are run; none unless the modes were found

    def steps(self) -> Iterator[Step]:
        """Runs the short analyses that others need, and then gives the rest as independent tasks."""
        yield from self.under_dead_load()
        if self.dead_load is None:
            return
        for step in self._elastic(self.dead_load):
            yield step
            if step.group == "modal" and step.task:
                main = step
        if "pushover" not in self.wanted and not self.motions:
            return
        task = resting_modes_task(self.dead_load)
        at_rest = main.result if main.task and main.task.job.blocks == task.job.blocks else self.run(task)
        yield FinishedAnalysis(
            "modal_at_rest", replace(at_rest, attributes={**at_rest.attributes, "title": "Modes at rest"})
        )
        if at_rest.completed:
            yield from self._histories(self.dead_load, at_rest, main.result if main.result.completed else at_rest)
            yield from self._pushovers(self.dead_load, at_rest) if "pushover" in self.wanted else ()

    def under_dead_load(self) -> Iterator[FinishedAnalysis]:
        """Sets `dead_load`, and `isolation` where that method applies, unless an analysis fails."""
        bridge, task = self.bridge, tasks.gravity_task(self.bridge)
        yield FinishedAnalysis("gravity", gravity := self.run(task), task)
        if not gravity.completed:
            return
        shaking = None
        if bridge.condition.liquefied and self.spectrum and bridge.site.magnitude:
            shaking = Shaking(self.spectrum.as_, bridge.site.magnitude)
        seat_loads = {seat.name: gravity.seat_load(seat) for seat in seats(bridge)}
        dead_load = DeadLoadState(bridge, column_loads(bridge, gravity.dead_load), seat_loads, shaking)
        for line in dead_load.structure.bents:
            yield FinishedAnalysis(section_group(line.name), _section_result(dead_load.section(line.columns[0])))

        stiffness: dict[tuple[str, Direction], float] = {}
        flexible = any(not isinstance(bent.foundation, str) or bent.columns.head != "fixed" for bent in bridge.bents)
        for bent in bridge.bents if needs_simplified_method(bridge) or (flexible and len(bridge.bents) > 1) else ():
            for direction in DIRECTIONS:
                task = tasks.stiffness_task(
                    dead_load, bent.name, direction, gross=bridge.model.column_stiffness == "gross"
                )
                if (push := self.run(task)).completed:
                    stiffness[bent.name, direction] = float(push["base_shear"][-1] / push["displacement"][-1])
                yield FinishedAnalysis(
                    task.group, Result({**push.attributes, "stiffness": stiffness.get((bent.name, direction), 0.0)})
                )
                if not push.completed:
                    return
        self.dead_load = dead_load
        if needs_simplified_method(bridge):
            self.isolation = Isolation(dead_load, {s.name: gravity.dead_load(s) for s in bridge.supports}, stiffness)

    def _elastic(self, dead_load: DeadLoadState) -> Iterator[FinishedAnalysis]:
        """The springs are settled even for modes alone, so that the periods do not depend on --only."""
        with_spectrum, modes = "spectrum" in self.wanted, []
        for done in self._linear(dead_load, self.spectrum, with_spectrum=with_spectrum):
            modes += [done.result] * done.group.startswith("modal")
            yield done
        if self.spectrum and with_spectrum and all(result.completed for result in modes):
            yield from (
                FinishedAnalysis(f"spectrum/{d}", spectrum_response(modes, self.spectrum, d)) for d in DIRECTIONS
            )
        for prefix, (code, linear) in further_analyses(self.bridge, self.spectrum).items() if with_spectrum else ():
            for done in self._linear(
                linear.adjust(dead_load) if linear.adjust else dead_load, linear.spectrum, with_spectrum=True
            ):
                done.result.attributes["title"] += f" for {code}"
                named = done.task and replace(
                    done.task, job=replace(done.task.job, name=f"{done.task.job.name}-{code}")
                )
                yield FinishedAnalysis(prefix + done.group, done.result, named)

    def _linear(
        self, dead_load: DeadLoadState, spectrum: Spectrum | None, *, with_spectrum: bool
    ) -> Iterator[FinishedAnalysis]:
        model = LinearModel(dead_load, spectrum, self.run)
        if self.isolation and spectrum:
            isolation = replace(self.isolation, dead_load=dead_load)
            responses = {direction: isolation.solve(spectrum, direction) for direction in DIRECTIONS}
            yield from (
                FinishedAnalysis(f"isolation/{d}", isolation.result(d, response)) for d, response in responses.items()
            )
            model.isolators, model.damping = isolation.secants(responses), modal_damping(responses)
        static = with_spectrum and self.bridge.criteria.method != "multimode"
        for closed in (False, True) if with_spectrum and joints(self.bridge) else (False,):
            yield from (
                FinishedAnalysis(task.group, result, task) for task, result in model.solve(closed=closed, static=static)
            )

    def _histories(self, dead_load: DeadLoadState, at_rest: Result, effective: Result) -> Iterator[Step]:
        if self.motions and self.bridge.condition == Condition():
            modes = effective if is_isolated(self.bridge) else at_rest
            suite = prepare_suite(self.bridge, self.motions, self.spectrum, modes)
            self.fitted = suite.motions
            yield from (FinishedAnalysis(group, result) for group, result in suite.groups.items())
        elif self.motions:  # a variant takes the motions as they were fitted to the bridge as described
            self.fitted = self.motions
            yield FinishedAnalysis("suite", suite_listing(self.motions))
        for motion in self.fitted:
            yield tasks.history_task(dead_load, at_rest, motion)

    def _pushovers(self, dead_load: DeadLoadState, at_rest: Result) -> Iterator[Step]:
        bridge = self.bridge
        asked = bridge.csm.modal_pushover or bridge.csm.method == "modal-pushover" or bool(self.motions)
        for direction in DIRECTIONS:
            ratios = at_rest.mode_shares(direction)
            several = self.spectrum and not is_isolated(bridge) and (asked or ratios.max() < LEAST_MASS_FOR_ONE_MODE)
            modes = modes_to_push(ratios, at_rest["period"])[: None if several else 1] if ratios.any() else []
            yield from _bridge_pushovers(dead_load, at_rest, direction, modes)
            for bent in bridge.bents:
                yield from tasks.in_both_senses(tasks.bent_pushover_task(dead_load, bent.name, direction))
        if dead_load.shaking and (spreading := tasks.spreading_task(dead_load)):
            yield spreading


def _bridge_pushovers(
    dead_load: DeadLoadState, at_rest: Result, direction: Direction, modes: list[int]
) -> Iterator[Step]:
    """`modes` begins with the main one. If the deck is held against that, the bridge is not pushed at all."""
    held = [mode for mode in modes if tasks.is_held(dead_load, at_rest, direction, mode)]
    if held:
        title = f"Modes that stretch the held deck, {direction}"
        yield FinishedAnalysis(held_group(direction), Result({"title": title}, {"mode": np.array(held) + 1}))
    if modes and modes[0] in held:
        return
    for mode in modes:
        if mode not in held:
            yield from tasks.in_both_senses(tasks.bridge_pushover_task(dead_load, at_rest, direction, mode))


def resting_modes_task(dead_load: DeadLoadState) -> Task:
    """The nonlinear model starts cracked and with its gaps open, whatever the spectrum analysis took."""
    return tasks.modal_task(dead_load, ModelOptions(springs=resting_stiffness(dead_load.bridge)), shapes_only=True)


def further_analyses(bridge: Bridge, site: Spectrum | None) -> dict[str, tuple[str, LinearAnalysisRequest]]:
    """The linear analyses that its codes need beyond the description's own, each once, with the first code to ask."""
    found: dict[str, tuple[str, LinearAnalysisRequest]] = {}
    for code in bridge.codes:
        for linear in if_known(partial(CODES[code].needs, bridge, site)) or ():
            if prefix := linear.prefix(bridge, site):
                found.setdefault(prefix, (code, linear))
    return found


def _section_result(column: ColumnProperties) -> Result:
    """For sway along the bridge; under `transverse/` too, where that differs."""
    result = Result({"axial_load": column.axial_load, "effective_inertia": column.inertia("longitudinal")})
    for curve, prefix in zip(column.curves[: 1 if column.outline.round else 2], ("", "transverse"), strict=False):
        for name in (
            "effective_inertia",
            "plastic_moment",
            "nominal_moment",
            "yield_curvature",
            "ultimate_curvature",
            "limit",
        ):
            result.attributes[f"{prefix}_{name}".lstrip("_")] = getattr(curve, name)
        for name in ("curvature", "moment", "core_strain", "bar_strain"):
            result.data[f"{prefix}/{name}".lstrip("/")] = getattr(curve, name)
    return result
