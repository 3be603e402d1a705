"""The ground's motion as a history takes it: the times of its steps, and what differs between supports."""

from dataclasses import dataclass

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.generator.analyses.ground import GroundMotion, SupportMotions
from quakespan.generator.analyses.solver import Tolerance, static_tolerance
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import FINENESS
from quakespan.hazard import sampling, spatial
from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.motions import Motion
from quakespan.inputs.units import GRAVITY
from quakespan.structure.names import support_group

_TIGHTEST, _LOOSEST = 1e-7, 5e-5  # m
_IMBALANCE = 0.005  # of the mass times the peak ground acceleration


@dataclass(frozen=True)
class SampledMotion:
    """A scaled ground motion, sampled at the times of a history's steps."""

    step: float  # s, while the ground shakes hard
    time: Array
    acceleration: Array  # m/s2, by step, support and axis; one support stands for all where they move alike
    displacement_tolerance: float  # m, on the last correction of a step

    @classmethod
    def of(
        cls, bridge: Bridge, motion: Motion, *, periods: list[float], longest: float, tail: float
    ) -> "SampledMotion":
        """Choose the steps for a motion, and sample it at them.

        `periods` are the bridge's main ones, `longest` is the longest step that will do for them, and `tail` is the
        time of free vibration after the motion, all in s.
        """
        fineness = FINENESS[bridge.model.accuracy]
        apart = spatial.varies(bridge, motion)
        record_step = min(record.step for record in motion.every_record)
        step = sampling.analysis_step(record_step, longest)
        time = step * np.arange(
            int(np.ceil((motion.duration + spatial.extra_duration(bridge) + tail) / step - 1e-6)) + 1, dtype=np.float64
        )
        if apart:
            whole = spatial.support_accelerations(bridge, motion, record_step, time[-1] + record_step)
        else:
            whole = motion.scale * sampling.on_grid(motion.records, record_step, time[-1] + record_step)[:, None]
        acceleration = sampling.resample_at_times(whole, record_step, time)
        tolerance = _TIGHTEST
        if fineness.adaptive:
            ratios = np.geomspace(0.5, sampling.LONGEST_STRIDE, 10)
            by_column = acceleration[:, np.unique([0, acceleration.shape[1] // 2, acceleration.shape[1] - 1])]
            columns = by_column.reshape(len(time), -1)
            envelopes = sampling.amplitudes(columns, step, min(periods) * ratios, bridge.model.damping)
            tolerance = float(f"{np.clip(3e-4 * envelopes[3].max(), _TIGHTEST, _LOOSEST):.1g}")
            if not apart:  # supports that move apart can strain a bridge that does not shake
                time = time[sampling.solved_step_indices(envelopes, ratios)]
                acceleration = sampling.resample_at_times(whole, record_step, time)
        return cls(step, np.round(time, 10), np.round(acceleration, 8) + 0.0, tolerance)

    @property
    def shared_acceleration(self) -> Array:
        """The supports' mean acceleration, which acts on the masses.

        Only what a support differs by is imposed as a displacement, so that no damping acts on the rest.
        """
        return np.asarray(np.round(self.acceleration.mean(1), 8) + 0.0)

    def tolerance(self, model: Model) -> Tolerance:
        """Give what each step of this model must meet, in proportion to the strength of the motion."""
        peak_force = model.weight * float(np.linalg.norm(self.acceleration, axis=2).max()) / GRAVITY
        force = max(_IMBALANCE * peak_force, static_tolerance(model.weight).force)
        return Tolerance(self.displacement_tolerance, float(f"{force:.2g}"))

    def applied_to(self, model: Model) -> GroundMotion:
        """Give the motion as the history procedure takes it, for this model's nodes."""
        shared = self.shared_acceleration
        differences = self.acceleration - shared[:, None]
        if not differences.any():
            return GroundMotion(self.time, shared)
        velocity, displacement = (np.round(each, 10) + 0.0 for each in sampling.integrated(differences, self.time))
        restrained: list[list[list[int]]] = [[[], [], []] for _ in range(differences.shape[1])]
        for node, dofs in model.fixed.items():
            for axis in np.flatnonzero(dofs[:3]):
                restrained[round(model.nodes[node].support_position)][axis].append(node)
        by_support = SupportMotions(
            ground_displacement=displacement.reshape(len(self.time), -1),
            ground_velocity=velocity.reshape(len(self.time), -1),
            nodes=restrained,
            stations=[rounded(model.nodes[node].support_position) for node in model.recorded_responses()["nodes"]],
        )
        return GroundMotion(self.time, shared, by_support)

    def for_archive(self, bridge: Bridge) -> Result:
        """Give what the archive keeps of the motion as applied."""
        data = {"ground/time": self.time, "ground/acceleration": self.shared_acceleration}
        if self.acceleration.shape[1] > 1:
            for index, support in enumerate(bridge.supports):
                data[f"{support_group(support.name)}/ground/acceleration"] = self.acceleration[:, index]
        return Result({"step": self.step, "tolerance": self.displacement_tolerance}, data)
