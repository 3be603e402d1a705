"""The linear model, with the secant stiffness of its gaps and sliders iterated against their displacements."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.seats import joints, seats
from quakespan.generator import tasks
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks import Task
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.bearings import BearingLaw
from quakespan.mechanics.devices import DeviceKey, Springs, contacts, effective_stiffness, resting_stiffness
from quakespan.mechanics.materials import Array
from quakespan.mechanics.roots import fixed_point
from quakespan.postproc.response.spectrum import SHAKING, correlated, peak
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import escape, joint_group, seat_group

_TOLERANCE = 0.002
_SLIGHT = 0.001  # m; a smaller movement is settled to the tolerance of this one
_UNSETTLED = "the stiffness of its seats did not settle; judge the bridge by response histories"
_HIGHER_MODES = 16  # in each pass; displacements need far fewer than forces do


@dataclass
class LinearModel:
    dead_load: DeadLoadState
    spectrum: Spectrum | None
    run: Callable[[Task], Result]
    isolators: Springs = field(default_factory=dict)  # from the simplified method
    damping: dict[str, list[float]] = field(default_factory=dict)  # its attributes for the modes

    def solve(self, *, closed: bool, static: bool) -> list[tuple[Task, Result]]:
        """Its modes; and if `static`, the description's equivalent static method on the same springs."""
        bridge = self.dead_load.bridge
        options = ModelOptions(
            gross=bridge.model.column_stiffness == "gross", springs=resting_stiffness(bridge), closed=closed
        )
        options, count, settled = self._settle(replace(options, springs={**options.springs, **self.isolators}))
        task = tasks.modal_task(self.dead_load, options, least_modes=count)
        result = self.run(task)
        result.attributes.update(self.damping)
        for (name, device), stiffness in options.springs.items():
            result.data[f"springs/{escape(name)}/{device}/stiffness"] = np.array(stiffness)
        if result.completed and not settled:
            result.attributes.update(status="not-converged", reason=_UNSETTLED)
        if not (static and result.completed):
            return [(task, result)]
        static_task = tasks.equivalent_static_task(self.dead_load, options)
        (response := self.run(static_task)).attributes.update(self.damping)
        return [(task, result), (static_task, response)]

    def _sliders(self) -> dict[DeviceKey, BearingLaw]:
        """A pad that may slip is kept elastic, as is usual. Isolators have had their own method."""
        return {
            (seat.name, f"bearings-{direction}"): law
            for seat in seats(self.dead_load.bridge)
            if seat.bearings and seat.bearings.type == "sliding" and (law := self.dead_load.bearing(seat.name))
            for direction in DIRECTIONS
            if (seat.name, f"bearings-{direction}") not in self.isolators
        }

    def _settle(self, options: ModelOptions) -> tuple[ModelOptions, int, bool]:
        """Finds displacements whose secant stiffnesses give those displacements back."""
        bridge, sliders = self.dead_load.bridge, self._sliders()
        gaps = {key: law for key, law in contacts(bridge).items() if not (options.closed and key[1] == "restrainers")}
        keys = [*gaps, *sliders]
        if not keys or self.spectrum is None:
            return options, 0, True
        groups = {**{j.name: joint_group(j) for j in joints(bridge)}, **{s.name: seat_group(s) for s in seats(bridge)}}
        count = 0

        def respond(assumed: Array) -> Array:
            """Both are logarithms, since opening a gap or breaking a key can change a displacement tenfold."""
            nonlocal options, count
            at = dict(zip(keys, np.maximum(np.exp(assumed) - _SLIGHT, 0.0).tolist(), strict=True))
            secants = {key: law.secant(at[key]) for key, law in sliders.items()}
            options = replace(options, springs={**effective_stiffness(bridge, gaps, at), **secants, **self.isolators})
            task = tasks.modal_task(
                self.dead_load, options, least_modes=count, shapes_only=True, higher_modes=_HIGHER_MODES
            )
            modes = self.run(task)
            if not modes.completed:
                return assumed  # the full analysis of this form fails too, and says why
            modes.attributes.update(self.damping)
            count = len(modes["period"])
            return np.log([self._movement(modes, groups[name], device) + _SLIGHT for name, device in keys])

        start = np.array([law.yield_displacement for law in gaps.values()] + [0.05] * len(sliders))
        settled = fixed_point(respond, np.log(start + _SLIGHT), _TOLERANCE)
        return options, count, settled

    def _movement(self, modes: Result, group: str, device: str) -> float:
        assert self.spectrum is not None
        axis = AXIS["transverse" if device.endswith("transverse") else "longitudinal"]
        models, path = correlated([modes]), f"{group}/keys/movement" if device == "transverse" else f"{group}/movement"
        return max(float(peak(models, self.spectrum, angle, path)[axis]) for angle in SHAKING.values())
