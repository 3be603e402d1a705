"""Nonlinear response history under ground motion."""

import json
import math
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.bearing_laws import REPLICA_SCALE
from quakespan.generator.analyses.device_laws import NO_DEVICES, DeviceLaws, Devices, StepFault
from quakespan.generator.analyses.fuses import FusingKeys
from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.ground import GroundMotion, apply_motion, ground_below_nodes
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.responses import (
    Array,
    RecordedResponses,
    Responses,
    collect_recorders,
    read_responses,
    start_recorders,
)
from quakespan.generator.analyses.retake import RETAKE_PARTS, SMALLER_STEPS, Retake
from quakespan.generator.analyses.solver import (
    AnalysisError,
    Convergence,
    Engine,
    Outcome,
    Tolerance,
    advance,
    last_imbalance,
    set_up,
)

STEPS_BETWEEN_COLLAPSE_CHECKS = 50  # the exact time of a collapse is then read from the recorders
MOST_HISTORY_RETAKES = 4


class Damping(NamedTuple):
    """Rayleigh damping, in which elastomeric bearings may have a factor of their own."""

    on_mass: float  # 1/s
    on_stiffness: float  # s, on the committed stiffness
    elastomeric_bearings: tuple[int, ...] = ()  # the elements that take the next factor instead
    on_bearing_stiffness: float = 0.0  # s


class TimeStepping(NamedTuple):
    """What each time step must meet, and how steps are shortened while a joint pounds."""

    tolerance: Tolerance
    contact_gaps: dict[int, float]  # m, by the element of each contact that can pound
    impact_step: float  # s; the longest step while a contact is closed or about to close


class DeckOverSupport(NamedTuple):
    """Where, and in which axes, the deck's peak displacement over a support is measured."""

    nodes: list[int]  # one, or two where a joint parts the deck
    axis: list[float]  # the support's longitudinal axis, as a unit vector in plan


def run_history(
    ops: Engine,
    *,
    recorded: RecordedResponses,
    dead_load: DeadLoad,
    motion: GroundMotion,
    damping: Damping,
    stepping: TimeStepping,
    limits: Limits,
    supports: dict[str, DeckOverSupport],
    devices: Devices = NO_DEVICES,
    retaken: tuple[float, ...] = (),
) -> Outcome:
    """Shake the model, and return its responses at each step, with displacements relative to the ground.

    It ends `completed`, `collapsed` (a physical limit was reached) or `not-converged` (the solver gave up).
    A step in which one of `devices` fails its audit is taken again in smaller ones; `retaken` holds the times of those.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    at_rest = read_responses(ops, recorded)
    _apply_damping(ops, damping, devices.replicas)
    apply_motion(ops, motion)
    constraints = "Transformation" if motion.by_support else "Plain"
    set_up(ops, "Transient", "Newmark", 0.5, 0.25, constraints=constraints, tolerance=stepping.tolerance)
    convergence = Convergence(stepping.tolerance)
    laws = DeviceLaws(devices, recorded, at_rest)
    keys = FusingKeys(ops, devices)
    imbalances = [0.0]
    faults: list[StepFault] = []
    log += [{"at": at, "algorithm": SMALLER_STEPS, "fraction": 1.0, "converged": True} for at in retaken]

    def take(step: float, fraction: float) -> int:
        code = int(ops.analyze(1, step * fraction))
        if code == 0:
            imbalances.append(last_imbalance(ops))
            if message := keys.follow(step * fraction):
                faults.append(StepFault(len(imbalances) - 1, message))
        return code

    def relative_to_ground(responses: Responses, at: Array) -> Responses:
        displacements = responses["nodes"] - at_rest["nodes"]
        if motion.by_support:
            displacements -= ground_below_nodes(at, motion.time, motion.by_support)
        return {**responses, "nodes": displacements}

    def has_collapsed(at: float) -> bool:
        state = read_responses(ops, {kind: recorded[kind] for kind in ("nodes", "hinges") if kind in recorded})
        one_step = relative_to_ground({kind: values[None] for kind, values in state.items()}, np.array([at]))
        return limits.first_collapse(one_step, recorded) is not None

    outcome: Outcome = {"status": "completed"}
    with tempfile.TemporaryDirectory() as folder:
        start_recorders(ops, recorded, Path(folder))
        for number, (start, step) in enumerate(_time_steps(ops, motion.time, stepping, keys, retaken), 1):
            if not advance(ops, partial(take, step), start, log, convergence):
                outcome = {"status": "not-converged", "reason": f"no convergence at {ops.getTime():.3f} s"}
                break
            if faults or (number % STEPS_BETWEEN_COLLAPSE_CHECKS == 0 and has_collapsed(start + step)):
                break
        reached = ops.getTime()
        times, responses = collect_recorders(ops, at_rest, Path(folder))
    if abs(times[-1] - reached) > 1e-7 or any(len(values) != len(times) for values in responses.values()):
        raise AnalysisError("the recorders lost steps; is the temporary folder full?")
    responses = relative_to_ground(responses, times)

    # Only the steps before the first fault are kept, and those up to a collapse.
    kept = len(times)
    finite = np.all([np.isfinite(values).all(axis=(1, 2)) for values in responses.values()], axis=0)
    if not finite.all():
        kept = int(finite.argmin())
        outcome = {"status": "not-converged", "reason": f"the response is not finite at {times[kept]:.3f} s"}
    whole = {**responses, "nodes": responses["nodes"] + at_rest["nodes"]}
    if off_law := laws.first_fault({kind: values[1:kept] for kind, values in whole.items()}):
        faults.append(StepFault(off_law.step + 1, off_law.message))
    if faults:
        kept, message = min(faults)
        outcome = {"status": "not-converged", "reason": f"at {times[kept]:.3f} s, {message}"}
    if collapse := limits.first_collapse({kind: values[:kept] for kind, values in responses.items()}, recorded):
        kept = collapse.step + 1
        reason = f"{collapse.reason} at {times[collapse.step]:.2f} s"
        outcome = {"status": "collapsed", "reason": reason, "collapsed_at": collapse.support}
        outcome["mechanism"] = collapse.mechanism
    elif faults and len(retaken) < MOST_HISTORY_RETAKES:
        middle = float(times[kept - 1 : kept + 1].mean())
        if np.searchsorted(motion.time, middle) not in np.searchsorted(motion.time, retaken):
            raise Retake(retaken=(*retaken, middle))
    elif outcome["status"] == "completed" and abs(reached - motion.time[-1]) > 1e-6:
        raise AnalysisError(f"the history stopped at {reached:.3f} s, short of the motion's end")
    if outcome["status"] == "completed" and (weakened := limits.weakened(ops, responses, recorded)):
        outcome["weakened"] = json.dumps(weakened)
    responses = {kind: values[:kept].astype(np.float32) for kind, values in responses.items()}
    return {
        **outcome,
        "fallbacks": log,
        "audit": {"imbalance": max(imbalances[:kept]), "allowed_imbalance": stepping.tolerance.force, **laws.audit()},
        "peak": {name: _peak_displacements(responses, recorded, deck) for name, deck in supports.items()},
        "time": times[:kept],
        "imbalance": np.array(imbalances[:kept]),
        "responses": responses,
    }


def _apply_damping(ops: Engine, damping: Damping, replicas: tuple[int, ...]) -> None:
    ops.rayleigh(damping.on_mass, 0.0, 0.0, damping.on_stiffness)
    if damping.elastomeric_bearings:
        ops.region(1, "-ele", *damping.elastomeric_bearings, "-rayleigh", 0.0, 0.0, 0.0, damping.on_bearing_stiffness)
    if replicas:
        factor = REPLICA_SCALE * (damping.on_bearing_stiffness or damping.on_stiffness)
        ops.region(2, "-ele", *replicas, "-rayleigh", 0.0, 0.0, 0.0, factor)


def _time_steps(
    ops: Engine, time: Array, stepping: TimeStepping, keys: FusingKeys, retaken: tuple[float, ...]
) -> Iterator[tuple[float, float]]:
    """Yield the start and length of each step. The contacts and the keys are read when the next is asked for."""

    def clearances() -> list[float]:
        return [gap + ops.eleResponse(element, "basicDeformation")[0] for element, gap in stepping.contact_gaps.items()]

    before = clearances()
    last_step = 1.0
    for start, end in pairwise(time.tolist()):
        now = clearances()
        step = end - start
        closing = any(min(a, a + 2 * (a - b) * step / last_step) <= 0 for a, b in zip(now, before, strict=True))
        parts = math.ceil(step / stepping.impact_step - 1e-6) if closing else 1
        if any(start < at < end for at in retaken):
            parts *= RETAKE_PARTS
        for _ in range(parts):
            for length in keys.substeps(step / parts):
                yield start, length
                start += length
        before = now
        last_step = step


def _peak_displacements(responses: Responses, recorded: RecordedResponses, deck: DeckOverSupport) -> dict[str, float]:
    cos, sin = deck.axis
    columns = [recorded["nodes"].index(node) for node in deck.nodes]
    in_own_axes = responses["nodes"][:, columns, :2] @ [[cos, -sin], [sin, cos]]
    longitudinal, transverse = np.abs(in_own_axes).max((0, 1)).tolist()
    return {"longitudinal": longitudinal, "transverse": transverse}
