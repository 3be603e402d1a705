"""A push under displacement control, up to the first strain limit."""

from functools import partial
from itertools import count
from typing import Any

import numpy as np

from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.laws import Device
from quakespan.generator.analyses.limits import limit_names
from quakespan.generator.analyses.push_path import PushPath, State
from quakespan.generator.analyses.responses import RecordedResponses, stack_responses
from quakespan.generator.analyses.retake import DAMPED_MOTION, MOST_RETAKES, RETAKE_PARTS, SMALLER_STEPS, Retake
from quakespan.generator.analyses.snap import ride_out
from quakespan.generator.analyses.solver import SMALLEST_STEP, AnalysisError, Engine, Outcome, advance

ADRIFT = {"limit": "sliding", "limit_at": "a part of the deck"}
REVERSED = {"limit": "reversal", "limit_at": "the control node"}


def run_pushover(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    loads: dict[int, list[float]],
    control_node: int,
    control_axis: int,
    first_step: float,
    growth: float,
    furthest: float,
    hinges: list[dict[str, Any]],
    travel_limits: list[dict[str, Any]],
    devices: list[Device] | None = None,
    snap_load: float = 0.0,
    loose: bool = False,
    least_step: float = SMALLEST_STEP,
    retaken: tuple[tuple[int, str], ...] = (),
) -> Outcome:
    """`first_step` is signed. Later steps are `growth` times the displacement so far, once that is larger.

    The limit is a hinge's strain, a seat's or a bearing's travel, `instability` (no lateral strength left),
    `sliding` (a part away from the control node can take no more load), `reversal` (more load would move that node
    back), or `none` (`furthest` was reached first). A snap that runs on to a limit ends the curve where it began.
    `snap_load` is the least load factor that is held through a snap; with none, no snap is crossed.
    A `loose` structure can swing aside, and take the control node back, so its first step is taken as a snap.

    A step that fails its audit is taken again in smaller ones, and if the smallest still jumps, as a snap.
    `retaken` says which, by the step's number.
    """
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    path = PushPath(
        ops, watch, held, weight, loads, (control_node, control_axis), first_step, growth,
        hinges, travel_limits, devices or [],
    )  # fmt: skip
    curve = Curve(path.last, limit_names(hinges, travel_limits))
    pushed = 0.0
    stretches: list[tuple[float, float]] = []  # the end of each one that is taken again, and its step
    for number in count():
        if curve.ending or pushed >= furthest * (1 - 1e-9):
            break
        step = min(path.next_step(pushed), furthest - pushed)
        step = min([step, *(short for end, short in stretches if pushed < end * (1 - 1e-9))])
        for how in (how for at, how in retaken if at == number):
            log.append({"at": pushed, "algorithm": how, "fraction": 1.0, "converged": True})
            if how == SMALLER_STEPS:
                stretches.append((pushed + step, step := step / RETAKE_PARTS))
        parts = 1.001 * path.ordinary_step(pushed) / step

        stepped = False
        if (number, DAMPED_MOTION) not in retaken and (pushed or not loose):
            # While snaps are taking the control node back, halving a step forward is slow and in vain.
            least = 1.0 if path.last["controlled"] < pushed - step else least_step
            stepped = advance(
                ops, partial(path.take, step), pushed, log, 1.0, least, path.tolerance, hurried=bool(snap_load)
            )
        for state in path.new_steps():
            fault = path.fault_in(state, parts)
            if fault and parts < RETAKE_PARTS**2 and len(retaken) < MOST_RETAKES:
                raise Retake(retaken=(*retaken, (number, SMALLER_STEPS)))
            if fault and state["pulled_back"]:
                curve.end(REVERSED)
            elif fault and snap_load and state["jumped"] and len(retaken) < MOST_RETAKES:
                raise Retake(retaken=(*retaken, (number, DAMPED_MOTION)))
            elif fault:
                curve.give_up(f"beyond {pushed:.4g} m, {fault}")
            else:
                pushed += state["step"]
                curve.add(state, pushed)
            if curve.ending:
                break
        if not (stepped or curve.ending):
            if snap_load:
                pushed = cross_snap(path, curve, pushed, step, snap_load, log)
            else:
                curve.give_up(f"no convergence beyond {pushed:.4g} m")
    return {**curve.outcome(), "fallbacks": log, "audit": path.audit()}


class Curve:
    """The states that passed their audit, up to the point at which the push ends."""

    def __init__(self, start: State, limits: list[dict[str, str]]) -> None:
        self.states, self.limits = [start], limits
        self.ending: Outcome = {}
        if (start["used"] >= 1).any():
            raise AnalysisError(f"{limits[start['used'].argmax()]['limit_at']} fails under the dead load")

    def end(self, limit: dict[str, str]) -> None:
        if len(self.states) == 1:
            raise AnalysisError("the structure gives way under the first step's load")
        self.ending = {"status": "completed", **limit}

    def give_up(self, reason: str) -> None:
        self.ending = {"status": "not-converged", "reason": reason}

    def add(self, state: State, pushed: float) -> None:
        """A step that passes a limit is cut back to it."""
        before, share = self.states[-1], 1.0
        if len(self.states) == 1 and min(state["shear"], pushed) <= 0:
            raise AnalysisError("the control node moves against the load, or the structure buckles under its weight")
        if (over := state["used"] >= 1).any():
            shares = np.where(over, (1 - before["used"]) / np.maximum(state["used"] - before["used"], 1e-12), np.inf)
            share, self.ending = float(shares.min()), {"status": "completed", **self.limits[shares.argmin()]}
        if state["shear"] <= 0 and (spent := before["shear"] / (before["shear"] - state["shear"])) <= share:
            share, self.ending = spent, {"status": "completed", "limit": "instability"}
        self.states.append({key: before[key] + share * (state[key] - before[key]) for key in self.states[0]})

    def outcome(self) -> Outcome:
        ending = self.ending or {"status": "completed", "limit": "none"}
        controlled = np.array([state["controlled"] for state in self.states])
        kept = int(controlled.argmax()) + 1
        if kept < len(self.states) and ending["status"] == "completed":  # snaps took the control node back for good
            ending = {"status": "completed", **REVERSED}
        responses = stack_responses(self.states[:kept])
        displacement, shear = np.maximum.accumulate(responses.pop("controlled")), responses.pop("shear")
        del responses["used"]
        return {**ending, "displacement": displacement, "base_shear": shear, "responses": responses}


def cross_snap(path: PushPath, curve: Curve, pushed: float, step: float, snap_load: float, log: list[Outcome]) -> float:
    """Goes on where no static step can, and returns how far the control node has then been pushed."""
    how = ride_out(path, path.sense * snap_load, pushed, log)
    if how == "adrift":
        curve.end(ADRIFT)
    elif how == "at a limit":
        curve.end(curve.limits[path.last["used"].argmax()])
    elif how != "at rest":
        curve.give_up(f"beyond {pushed:.4g} m, {how}" if how else f"no convergence beyond {pushed:.4g} m")
    else:
        if not pushed and (set_back := -path.last["controlled"]) >= 0:  # by taking up the slack
            advance(path.ops, partial(path.take, step + set_back), pushed, log, tolerance=path.tolerance)
            if faults := [state["fault"] for state in path.new_steps() if state["fault"]]:
                raise AnalysisError(f"in the first step, {faults[0]}")
        pushed = max(pushed, path.last["controlled"])
        curve.add(path.last, pushed)
    return pushed
