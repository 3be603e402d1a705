"""The ground's motion as a history takes it: the times of its steps, and what differs between supports."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.generator.analyses.solver import static_tolerance
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import FINENESS
from quakespan.hazard import sampling, spatial
from quakespan.hazard.motions import Motion
from quakespan.hazard.shape import Array
from quakespan.inputs.units import GRAVITY
from quakespan.structure.names import support_group

_TIGHTEST, _LOOSEST = 1e-7, 5e-5  # m
_IMBALANCE = 0.005  # of the mass times the peak ground acceleration


@dataclass(frozen=True)
class Ground:
    step: float  # while it shakes hard
    time: Array
    acceleration: Array  # by step, support and axis; one support stands for all where they move alike
    tolerance: float

    @classmethod
    def of(cls, bridge: Bridge, motion: Motion, *, periods: list[float], longest: float, tail: float) -> "Ground":
        """`periods` are the main ones, and `longest` the longest step that will do for them."""
        fineness, apart = FINENESS[bridge.model.accuracy], spatial.varies(bridge, motion)
        own = min(record.step for record in motion.every_record)
        step = sampling.step_near(own, longest)
        time = step * np.arange(
            int(np.ceil((motion.duration + spatial.extra_time(bridge) + tail) / step - 1e-6)) + 1, dtype=np.float64
        )
        if apart:
            whole = spatial.support_accelerations(bridge, motion, own, time[-1] + own)
        else:
            whole = motion.scale * sampling.on_grid(motion.records, own, time[-1] + own)[:, None]
        acceleration, tolerance = sampling.at_times(whole, own, time), _TIGHTEST
        if fineness.adaptive:
            ratios = np.geomspace(0.5, sampling.LONGEST_STRIDE, 10)
            by_column = acceleration[:, np.unique([0, acceleration.shape[1] // 2, acceleration.shape[1] - 1])]
            columns = by_column.reshape(len(time), -1)
            envelopes = sampling.amplitudes(columns, step, min(periods) * ratios, bridge.model.damping)
            tolerance = float(f"{np.clip(3e-4 * envelopes[3].max(), _TIGHTEST, _LOOSEST):.1g}")
            if not apart:  # supports that move apart can strain a bridge that does not shake
                time = time[sampling.strides(envelopes, ratios)]
                acceleration = sampling.at_times(whole, own, time)
        return cls(step, np.round(time, 10), np.round(acceleration, 8) + 0.0, tolerance)

    @property
    def common(self) -> Array:
        """It acts on the masses. Only what a support differs by is imposed, so that no damping acts on the rest."""
        return np.asarray(np.round(self.acceleration.mean(1), 8) + 0.0)

    def settings(self, model: Model) -> dict[str, Any]:
        found: dict[str, Any] = {"time": self.time, "acceleration": self.common, "tolerance": self.tolerance}
        peak_force = model.weight * float(np.linalg.norm(self.acceleration, axis=2).max()) / GRAVITY
        found["imbalance"] = float(f"{max(_IMBALANCE * peak_force, static_tolerance(model.weight).force):.2g}")
        differences = self.acceleration - self.common[:, None]
        if not differences.any():
            return found
        velocity, displacement = (np.round(each, 10) + 0.0 for each in sampling.integrated(differences, self.time))
        held: list[list[list[int]]] = [[[], [], []] for _ in range(differences.shape[1])]
        for node, dofs in model.fixed.items():
            for axis in np.flatnonzero(dofs[:3]):
                held[round(model.nodes[node].support_position)][axis].append(node)
        return {
            **found,
            "ground_displacement": displacement.reshape(len(self.time), -1),
            "ground_velocity": velocity.reshape(len(self.time), -1),
            "ground_nodes": held,
            "stations": [rounded(model.nodes[node].support_position) for node in model.watch()["nodes"]],
        }

    def stored(self, bridge: Bridge) -> Result:
        data = {"ground/time": self.time, "ground/acceleration": self.common}
        for index, support in enumerate(bridge.supports) if self.acceleration.shape[1] > 1 else ():
            data[f"{support_group(support.name)}/ground/acceleration"] = self.acceleration[:, index]
        return Result({"step": self.step, "tolerance": self.tolerance}, data)
