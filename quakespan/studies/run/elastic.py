"""The linear model, with the secant stiffness of its gaps and sliders iterated against their displacements."""

from dataclasses import dataclass, field, replace
from statistics import fmean

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.seats import joints, seats
from quakespan.generator import tasks
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks import Task
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.bearings import BearingLaw
from quakespan.mechanics.devices import DeviceKey, DeviceStiffnesses, contacts, effective_stiffness, resting_stiffness
from quakespan.mechanics.materials import Array
from quakespan.mechanics.roots import fixed_point
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES, ModalCombination
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import escape, joint_group, seat_group
from quakespan.structure.separate_bearings import bearing_groups
from quakespan.studies.run.step import FinishedAnalysis, RunTask

_TOLERANCE = 0.002
_SLIGHT = 0.001  # m; a smaller movement is settled to the tolerance of this one
_FIRST_SLIDE = 0.05  # m; a sliding bearing's displacement in the first pass
_UNSETTLED = "the stiffness of its seats did not settle; judge the bridge by response histories"
_HIGHER_MODES = 16  # in each pass; displacements need far fewer than forces do


@dataclass(frozen=True)
class _SettledSprings:
    """The end of the iteration on the springs."""

    options: ModelOptions  # with the secant stiffnesses of the last pass
    mode_count: int  # how many modes the last pass needed
    converged: bool


@dataclass(frozen=True)
class LinearModel:
    """A bridge's linear model, in which each gap, key and sliding bearing is a spring of secant stiffness."""

    dead_load: DeadLoadState
    spectrum: Spectrum | None
    run: RunTask
    isolators: DeviceStiffnesses = field(default_factory=dict)  # their secant stiffnesses, from the simplified method
    damping: dict[str, list[float]] = field(default_factory=dict)  # from that method too, as attributes of the modes

    def solve(self, *, closed: bool, static: bool) -> list[FinishedAnalysis]:
        """Iterate the springs and find the modes, with the deck's joints open or `closed`.

        With `static`, also run the description's equivalent static method on the same springs.
        """
        bridge = self.dead_load.bridge
        springs = {**resting_stiffness(bridge), **self.isolators}
        settled = self._settle(
            ModelOptions(gross=bridge.model.column_stiffness == "gross", springs=springs, closed=closed)
        )
        task = tasks.modal_task(self.dead_load, settled.options, least_modes=settled.mode_count)
        modes = self._run_with_damping(task)
        for (name, device), stiffness in settled.options.springs.items():
            modes.data[f"springs/{escape(name)}/{device}/stiffness"] = np.array(stiffness)
        if modes.completed and not settled.converged:
            modes.attributes.update(status="not-converged", reason=_UNSETTLED)
        analyses = [FinishedAnalysis(task.group, modes, task)]
        if static and modes.completed:
            task = tasks.equivalent_static_task(self.dead_load, settled.options)
            analyses.append(FinishedAnalysis(task.group, self._run_with_damping(task), task))
        return analyses

    def _run_with_damping(self, task: Task) -> Result:
        result = self.run(task)
        result.attributes.update(self.damping)
        return result

    def _sliders(self) -> dict[DeviceKey, BearingLaw]:
        """Give the laws of the sliding bearings, but for those that the simplified method has dealt with.

        An elastomeric bearing that may slide is kept elastic, as is usual.
        """
        return {
            (seat.name, f"bearings-{direction}"): law
            for seat in seats(self.dead_load.bridge)
            if seat.bearings and seat.bearings.is_slider and (law := self.dead_load.bearing(seat.name))
            for direction in DIRECTIONS
            if (seat.name, f"bearings-{direction}") not in self.isolators and law.strength
        }

    def _settle(self, options: ModelOptions) -> _SettledSprings:
        """Find the displacements whose secant stiffnesses give those displacements back."""
        bridge = self.dead_load.bridge
        sliders = self._sliders()
        gaps = {key: law for key, law in contacts(bridge).items() if not (options.closed and key[1] == "restrainers")}
        keys = [*gaps, *sliders]
        if not keys or self.spectrum is None:
            return _SettledSprings(options, 0, converged=True)
        groups = {joint.name: joint_group(joint) for joint in joints(bridge)}
        groups |= {seat.name: seat_group(seat) for seat in seats(bridge)}
        separate = {seat.name: bearing_groups(seat) for seat in seats(bridge)}
        # Separate bearings move at the soffit and with the deck's twist, so they take the mean of their own movements.
        places = {key: separate[key[0]] if key in sliders and separate[key[0]] else [groups[key[0]]] for key in keys}
        mode_count = 0

        def respond(assumed: Array) -> Array:
            """Give the displacements that follow from assumed ones.

            Both are logarithms, since opening a gap or breaking a key can change a displacement tenfold.
            """
            nonlocal options, mode_count
            displacements = dict(zip(keys, np.maximum(np.exp(assumed) - _SLIGHT, 0.0).tolist(), strict=True))
            secants = {key: law.secant(displacements[key]) for key, law in sliders.items()}
            springs = {**effective_stiffness(bridge, gaps, displacements), **secants, **self.isolators}
            options = replace(options, springs=springs)
            task = tasks.modal_task(
                self.dead_load, options, least_modes=mode_count, shapes_only=True, higher_modes=_HIGHER_MODES
            )
            modes = self._run_with_damping(task)
            if not modes.completed:
                return assumed  # the full analysis of this model fails too, and says why
            mode_count = len(modes["period"])
            return np.log(
                [fmean(self._movement(modes, each, key[1]) for each in places[key]) + _SLIGHT for key in keys]
            )

        start = np.array([law.yield_displacement for law in gaps.values()] + [_FIRST_SLIDE for _ in sliders])
        converged = fixed_point(respond, np.log(start + _SLIGHT), _TOLERANCE)
        return _SettledSprings(options, mode_count, converged)

    def _movement(self, modes: Result, group: str, device: str) -> float:
        """Give a device's peak movement, the larger of those under the two excitation directions."""
        assert self.spectrum is not None
        axis = AXIS["transverse" if device.endswith("transverse") else "longitudinal"]
        combination = ModalCombination([modes])
        path = f"{group}/keys/movement" if device == "transverse" else f"{group}/movement"
        return max(float(combination.peak(path, self.spectrum, angle)[axis]) for angle in EXCITATION_ANGLES.values())
