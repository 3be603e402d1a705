"""A pushover under displacement control, up to the first limit."""

from functools import partial
from itertools import count

import numpy as np

from quakespan.generator.analyses.device_laws import NO_DEVICES, Devices
from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.lateral_load import LateralLoad
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.push_path import Push, PushPath, PushState, PushSteps
from quakespan.generator.analyses.responses import RecordedResponses, stack_responses
from quakespan.generator.analyses.retake import DAMPED_MOTION, MOST_RETAKES, RETAKE_PARTS, SMALLER_STEPS, Retake
from quakespan.generator.analyses.snap_through import CreepEnding, SnapThrough, creep_through
from quakespan.generator.analyses.solver import AnalysisError, Convergence, Engine, Outcome, advance

SLIDING_LIMIT = {"limit": "sliding", "limit_at": "a part of the deck"}
REVERSAL_LIMIT = {"limit": "reversal", "limit_at": "the control node"}


def run_pushover(
    ops: Engine,
    *,
    recorded: RecordedResponses,
    dead_load: DeadLoad,
    load: LateralLoad,
    steps: PushSteps,
    limits: Limits,
    devices: Devices = NO_DEVICES,
    snap_through: SnapThrough | None = None,
    retaken: tuple[tuple[int, str], ...] = (),
) -> Outcome:
    """Push the model up to its first limit, and return the curve of base shear against displacement.

    The limit is a hinge's strain, a seat's or a bearing's travel, `instability` (no lateral strength left),
    `sliding` (a part away from the control node can take no more load), `reversal` (more load would move that node
    back), or `none` (the furthest displacement came first). A snap-through that runs on to a limit ends the curve
    where it began. Without `snap_through`, none is crossed.

    A step that fails its audit is taken again in smaller ones, and if the smallest still jumps, as a snap-through.
    `retaken` says which, by the step's number.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    path = PushPath(ops, recorded, dead_load, Push(load, steps), limits, devices)
    curve = PushoverCurve(path.last, limits.labels())
    stretches: list[tuple[float, float]] = []  # the end of each one that is taken again, and its step
    for number in count():
        pushed = curve.pushed
        if curve.ending or pushed >= steps.furthest * (1 - 1e-9):
            break
        step = min(path.next_step(pushed), steps.furthest - pushed)
        step = min([step, *(short for end, short in stretches if pushed < end * (1 - 1e-9))])
        for how in (how for at, how in retaken if at == number):
            log.append({"at": pushed, "algorithm": how, "fraction": 1.0, "converged": True})
            if how == SMALLER_STEPS:
                stretches.append((pushed + step, step / RETAKE_PARTS))
                step /= RETAKE_PARTS
        parts = 1.001 * steps.ordinary(pushed) / step

        stepped = False
        swings_aside = snap_through is not None and snap_through.at_first_step and not pushed
        if (number, DAMPED_MOTION) not in retaken and not swings_aside:
            # While snap-throughs are taking the control node back, halving a step forward is slow and in vain.
            smallest = 1.0 if path.last.displacement < pushed - step else steps.smallest_fraction
            convergence = Convergence(path.tolerance, smallest, few_fallbacks=snap_through is not None)
            stepped = advance(ops, partial(path.take, step), pushed, log, convergence)
        for taken in path.new_steps():
            reason = path.reason_to_reject(taken, parts)
            if reason is None:
                curve.add(taken.state, curve.pushed + taken.length)
            elif parts < RETAKE_PARTS**2 and len(retaken) < MOST_RETAKES:
                raise Retake(retaken=(*retaken, (number, SMALLER_STEPS)))
            elif taken.pulled_back:
                curve.end(REVERSAL_LIMIT)
            elif snap_through and taken.jumped and len(retaken) < MOST_RETAKES:
                raise Retake(retaken=(*retaken, (number, DAMPED_MOTION)))
            else:
                curve.give_up(reason)
            if curve.ending:
                break
        if stepped or curve.ending:
            continue
        if snap_through:
            _cross_snap_through(path, curve, step, snap_through, log)
        else:
            curve.give_up()
    return {**curve.outcome(), "fallbacks": log, "audit": path.audit()}


class PushoverCurve:
    """The states of a pushover that passed their audit, up to the point at which it ends."""

    def __init__(self, start: PushState, limit_labels: list[dict[str, str]]) -> None:
        self.states = [start]
        self.limit_labels = limit_labels
        self.pushed = 0.0  # m: the furthest that the control node has been
        self.ending: Outcome = {}  # empty until the push has ended
        if start.at_limit:
            raise AnalysisError(f"{limit_labels[start.limit_usage.argmax()]['limit_at']} fails under the dead load")

    def end(self, limit: dict[str, str]) -> None:
        """End the curve at its last state, as completed at this limit."""
        if len(self.states) == 1:
            raise AnalysisError("the structure gives way under the first step's load")
        self.ending = {"status": "completed", **limit}

    def give_up(self, fault: str | None = None) -> None:
        """End the curve as not converged: for an audit's fault, or else because a step found no equilibrium."""
        where = f"beyond {self.pushed:.4g} m"
        self.ending = {"status": "not-converged", "reason": f"{where}, {fault}" if fault else f"no convergence {where}"}

    def add(self, state: PushState, pushed: float) -> None:
        """Add the state at the displacement `pushed`. One past a limit is cut back to it, and ends the curve."""
        self.pushed = pushed
        before = self.states[-1]
        if len(self.states) == 1 and min(state.base_shear, pushed) <= 0:
            raise AnalysisError("the control node moves against the load, or the structure buckles under its weight")
        share = 1.0
        if state.at_limit:
            growth = np.maximum(state.limit_usage - before.limit_usage, 1e-12)
            shares = np.where(state.limit_usage >= 1, (1 - before.limit_usage) / growth, np.inf)
            share = float(shares.min())
            self.ending = {"status": "completed", **self.limit_labels[shares.argmin()]}
        if state.base_shear <= 0:
            share_at_no_shear = before.base_shear / (before.base_shear - state.base_shear)
            if share_at_no_shear <= share:
                share = share_at_no_shear
                self.ending = {"status": "completed", "limit": "instability"}
        self.states.append(before.towards(state, share))

    def outcome(self) -> Outcome:
        """Give the curve up to the control node's furthest displacement, with how it ended."""
        ending = self.ending or {"status": "completed", "limit": "none"}
        displacements = np.array([state.displacement for state in self.states])
        kept = self.states[: int(displacements.argmax()) + 1]
        if len(kept) < len(self.states) and ending["status"] == "completed":
            ending = {"status": "completed", **REVERSAL_LIMIT}  # snap-throughs took the control node back for good
        return {
            **ending,
            "displacement": np.maximum.accumulate(displacements[: len(kept)]),
            "base_shear": np.array([state.base_shear for state in kept]),
            "responses": stack_responses([state.responses for state in kept]),
        }


def _cross_snap_through(
    path: PushPath, curve: PushoverCurve, step: float, snap_through: SnapThrough, log: list[Outcome]
) -> None:
    """Go on where no static step can, and either extend the curve or end it."""
    ending, fault = creep_through(path, snap_through, curve.pushed, log)
    if ending is CreepEnding.STILL_SLIDING:
        curve.end(SLIDING_LIMIT)
    elif ending is CreepEnding.AT_LIMIT:
        curve.end(curve.limit_labels[path.last.limit_usage.argmax()])
    elif ending is CreepEnding.FAILED:
        curve.give_up(fault.message if fault else None)
    else:
        if not curve.pushed and path.last.displacement <= 0:  # taking up the slack has set the control node back
            forward = partial(path.take, step - path.last.displacement)
            advance(path.ops, forward, curve.pushed, log, Convergence(path.tolerance))
            for taken in path.new_steps():
                if taken.fault:
                    raise AnalysisError(f"in the first step, {taken.fault.message}")
        curve.add(path.last, max(curve.pushed, path.last.displacement))
