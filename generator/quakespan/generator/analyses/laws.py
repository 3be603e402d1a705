"""The audit of bearings, gaps and keys: each force is worked out again from the deformations, without the engine."""

from typing import Any

import numpy as np

from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses

Device = dict[str, Any]

LAW_TOLERANCE = 0.01  # of a device's yield force
FORCE_SCALE = 0.01  # m; a contact that yields later than this is judged by its force at this penetration


class DeviceLaws:
    """Follows the devices through each step that the engine commits, starting from the state under dead load."""

    def __init__(self, devices: list[Device], watch: RecordedResponses, at_rest: Responses) -> None:
        self.bearings = [device for device in devices if device["kind"] == "bearing"]
        self.gaps = [device for device in devices if device["kind"] == "gap"]
        self.bearing_rows = [watch["bearing_forces"].index(each["element"]) for each in self.bearings]
        self.gap_rows = [watch["spring_forces"].index(each["element"]) for each in self.gaps]
        self.last = at_rest
        self.furthest = np.zeros(len(self.gaps))
        self.worst = 0.0

    def first_fault(self, steps: Responses) -> tuple[int, str] | None:
        """The first of these steps in which a device leaves its law, and a sentence that says so."""
        if not (self.bearings or self.gaps) or not len(steps["nodes"]):
            return None
        misfits = np.hstack([self._bearing_misfits(steps), self._gap_misfits(steps)])
        self.last = {kind: values[-1] for kind, values in steps.items()}
        faulty = ~(misfits.max(1) <= LAW_TOLERANCE)
        step = int(faulty.argmax()) if faulty.any() else len(misfits) - 1
        self.worst = max(self.worst, float(misfits[: step + 1].max()))
        if not faulty.any():
            return None
        name = [*self.bearings, *self.gaps][misfits[step].argmax()]["name"]
        return step, f"the force in {name} is off its law by {misfits[step].max():.0%} of yield"

    def audit(self) -> dict[str, float]:
        return {"law_misfit": self.worst, "allowed_law_misfit": LAW_TOLERANCE} if self.bearings or self.gaps else {}

    def _bearing_misfits(self, steps: Responses) -> Array:
        """A bearing is a spring of its stiffness after yield, beside a friction whose force stays within a circle."""
        if not self.bearings:
            return np.zeros((len(steps["nodes"]), 0))
        strength, stiffness, initial = (_column(self.bearings, key) for key in ("strength", "stiffness", "initial"))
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
        side, gap, stiffness, strength, fuse = (
            _column(self.gaps, key) for key in ("side", "gap", "stiffness", "strength", "fuse")
        )
        at_yield = gap + strength / stiffness
        before = side * self.last["spring_deformations"][self.gap_rows, 0]
        pushed = side * steps["spring_deformations"][:, self.gap_rows, 0]
        furthest = np.maximum(np.maximum.accumulate(pushed), np.max([self.furthest, before, at_yield], axis=0))
        self.furthest = furthest[-1]
        strength_left = strength * np.maximum(1 - (furthest - at_yield) / np.where(fuse > 0, fuse, np.inf), 0.0)
        expected = np.maximum(strength_left - stiffness * (furthest - pushed), 0.0)
        force = side * steps["spring_forces"][:, self.gap_rows, 0]
        return np.asarray(np.abs(force - expected) / np.minimum(strength, stiffness * FORCE_SCALE))


def _column(devices: list[Device], key: str) -> Array:
    return np.array([device[key] for device in devices], dtype=float)
