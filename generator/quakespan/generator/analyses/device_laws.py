"""The audit of bearings, gaps and keys: each force is worked out again from the deformations, without the engine."""

from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.backfill_law import backfill_misfits
from quakespan.generator.analyses.bearing_laws import FrictionDevice, VerticalDevice, friction_misfit, vertical_misfit
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses

LAW_TOLERANCE = 0.01  # of a device's yield force
FORCE_SCALE = 0.01  # m; a contact that yields later than this is judged by its force at this penetration


class BearingDevice(NamedTuple):
    """The bilinear law of a line of bearings that can yield or slide."""

    name: str
    element: int
    strength: float  # N, the characteristic strength Qd
    stiffness: float  # N/m, after yield
    initial: float  # N/m, before yield


class GapDevice(NamedTuple):
    """The law of a contact, such as a shear key, a backwall or a restrainer: slack, and then elastic-plastic."""

    name: str
    element: int
    side: float  # the sign of the deformation that closes it
    gap: float  # m
    stiffness: float  # N/m
    strength: float  # N
    fuse: float  # m, over which it loses its strength after yield; 0 if it keeps it
    failure_ratio: float = 0.0  # of hyperbolic backfill; 0 for an elastic-plastic law


class Devices(NamedTuple):
    """The bearings and contacts of a model whose laws are audited."""

    bearings: list[BearingDevice]
    gaps: list[GapDevice]
    verticals: tuple[VerticalDevice, ...] = ()
    frictions: tuple[FrictionDevice, ...] = ()
    replicas: tuple[int, ...] = ()  # the elements of those bearings that are small replicas of elastomeric ones
    bolts: tuple[int, ...] = ()  # the elements of those gaps that are gone once they have been sheared off either way

    @property
    def elements(self) -> list[int]:
        """The tags of their elements, in rising order."""
        return sorted(each.element for kind in (self.bearings, self.gaps, self.verticals) for each in kind)


NO_DEVICES = Devices([], [])


class StepFault(NamedTuple):
    """The index of a step that failed an audit, and a sentence that says how."""

    step: int
    message: str


class DeviceLaws:
    """Audits each device's force against its law through the committed steps, from the state under dead load.

    The nodes' displacements that it is given must include those under dead load.
    """

    def __init__(self, devices: Devices, recorded: RecordedResponses, at_rest: Responses) -> None:
        self.bearings, self.gaps = devices.bearings, devices.gaps
        self.verticals, self.frictions = devices.verticals, devices.frictions
        self.recorded = recorded
        self.names = [each.name for kind in (self.bearings, self.gaps, self.verticals, self.frictions) for each in kind]
        self.is_bolt = np.array([each.element in devices.bolts for each in self.gaps], dtype=bool)
        self.furthest_back = np.zeros(len(self.gaps))
        self.bearing_rows = [recorded["bearing_forces"].index(each.element) for each in self.bearings]
        self.gap_rows = [recorded["spring_forces"].index(each.element) for each in self.gaps]
        # One array for each number of the laws, which follow a device's name and element.
        self.bearing_laws = np.array([each[2:] for each in self.bearings], dtype=float).T
        self.gap_laws = np.array([each[2:] for each in self.gaps], dtype=float).T
        self.last = at_rest
        self.furthest = np.zeros(len(self.gaps))
        self.worst = 0.0

    def first_fault(self, steps: Responses) -> StepFault | None:
        """Audit the next steps, and return the first of them in which a device leaves its law."""
        if not self.names or not len(steps["nodes"]):
            return None
        misfits = np.column_stack(
            [
                self._bearing_misfits(steps),
                self._gap_misfits(steps),
                *(vertical_misfit(each, self.recorded, steps) for each in self.verticals),
                *(friction_misfit(each, self.recorded, self.last, steps) for each in self.frictions),
            ]
        )
        self.last = {kind: values[-1] for kind, values in steps.items()}
        faulty = ~(misfits.max(1) <= LAW_TOLERANCE)
        step = int(faulty.argmax()) if faulty.any() else len(misfits) - 1
        self.worst = max(self.worst, float(misfits[: step + 1].max()))
        if not faulty.any():
            return None
        name = self.names[misfits[step].argmax()]
        return StepFault(step, f"the force in {name} is off its law by {misfits[step].max():.0%} of yield")

    def audit(self) -> dict[str, float]:
        """Give the worst misfit so far and the allowed one, as shares of the yield force. Empty with no devices."""
        return {"law_misfit": self.worst, "allowed_law_misfit": LAW_TOLERANCE} if self.names else {}

    def _bearing_misfits(self, steps: Responses) -> Array:
        """A bearing is a spring of its stiffness after yield, beside a friction whose force stays within a circle."""
        if not self.bearings:
            return np.zeros((len(steps["nodes"]), 0))
        strength, stiffness, initial = self.bearing_laws
        force, deformation = (
            np.concatenate([self.last[kind][None], steps[kind]])[:, self.bearing_rows]
            for kind in ("bearing_forces", "bearing_deformations")
        )
        friction = force - stiffness[:, None] * deformation
        if_stuck = friction[:-1] + (initial - stiffness)[:, None] * np.diff(deformation, axis=0)
        expected = if_stuck / np.maximum(np.linalg.norm(if_stuck, axis=2) / strength, 1.0)[..., None]
        yield_force = strength * initial / (initial - stiffness)
        return np.asarray(np.linalg.norm(friction[1:] - expected, axis=2) / yield_force)

    def _gap_misfits(self, steps: Responses) -> Array:
        """A contact unloads elastically from the furthest point that it has been pushed to, and never pulls."""
        if not self.gaps:
            return np.zeros((len(steps["nodes"]), 0))
        side, gap, stiffness, strength, fuse, failure_ratio = self.gap_laws
        elastic_range = strength / stiffness
        at_yield = np.where(failure_ratio > 0, gap, gap + elastic_range)
        before = side * self.last["spring_deformations"][self.gap_rows, 0]
        pushed = side * steps["spring_deformations"][:, self.gap_rows, 0]
        furthest = np.maximum(np.maximum.accumulate(pushed), np.max([self.furthest, before, at_yield], axis=0))
        self.furthest = furthest[-1]
        strength_left = strength * np.maximum(1 - (furthest - at_yield) / np.where(fuse > 0, fuse, np.inf), 0.0)
        expected = np.maximum(strength_left - stiffness * (furthest - pushed), 0.0)
        furthest_back = np.maximum(np.maximum.accumulate(-pushed), self.furthest_back)
        self.furthest_back = furthest_back[-1]
        expected[self.is_bolt & (furthest_back >= at_yield + fuse)] = 0.0
        force = side * steps["spring_forces"][:, self.gap_rows, 0]
        misfits = np.abs(force - expected) / np.minimum(strength, stiffness * FORCE_SCALE)
        closures = (pushed - gap) / elastic_range, (furthest - gap) / elastic_range
        return np.where(failure_ratio > 0, backfill_misfits(force / strength, *closures, failure_ratio), misfits)
