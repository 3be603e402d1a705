"""Nonlinear response history under ground motion."""

import math
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from quakespan.generator.analyses.fuses import Fuses
from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.ground import ground_below, move_supports, shake_all
from quakespan.generator.analyses.laws import Device, DeviceLaws
from quakespan.generator.analyses.responses import (
    Array,
    RecordedResponses,
    Responses,
    collect_recorders,
    hinge_strains,
    read_responses,
    start_recorders,
    travel,
)
from quakespan.generator.analyses.retake import RETAKE_PARTS, SMALLER_STEPS, Retake
from quakespan.generator.analyses.solver import (
    AnalysisError,
    Engine,
    Outcome,
    Tolerance,
    advance,
    last_imbalance,
    set_up,
)

STEPS_BETWEEN_LOOKS = 50  # for a collapse; its exact time is then read from the recorders
MOST_HISTORY_RETAKES = 4


def run_history(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    time: Array,
    acceleration: Array,
    tolerance: float,
    imbalance: float,
    rayleigh: list[float],
    hinges: list[dict[str, Any]],
    travel_limits: list[dict[str, Any]],
    supports: dict[str, dict[str, Any]],
    contacts: dict[int, float],
    impact_step: float,
    pads: list[int] | None = None,
    pad_damping: float = 0.0,
    ground_displacement: Array | None = None,
    ground_velocity: Array | None = None,
    ground_nodes: list[list[list[int]]] | None = None,
    stations: list[float] | None = None,
    devices: list[Device] | None = None,
    retaken: tuple[float, ...] = (),
) -> Outcome:
    """Ends `completed`, `collapsed` (a physical limit was reached) or `not-converged` (the solver gave up).

    `acceleration` has columns x, y and z. `rayleigh` holds the factors on mass and on committed stiffness.
    The elements `pads` have `pad_damping` in place of the second.
    Steps are cut to `impact_step` while one of `contacts`, each an element with its gap, is closed or about to close.
    Each step must meet `tolerance` on its last correction, and `imbalance` on its equations of motion.
    A step in which one of `devices` fails its audit is taken again in smaller ones; `retaken` holds the times of those.
    """
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    at_rest = read_responses(ops, watch)
    ops.rayleigh(rayleigh[0], 0.0, 0.0, rayleigh[1])
    if pads:
        ops.region(1, "-ele", *pads, "-rayleigh", 0.0, 0.0, 0.0, pad_damping)
    shake_all(ops, time, acceleration)
    if ground_nodes and ground_displacement is not None and ground_velocity is not None:
        move_supports(ops, time, ground_displacement, ground_velocity, ground_nodes)
    limits, constraints = Tolerance(tolerance, imbalance), "Transformation" if ground_nodes else "Plain"
    set_up(ops, "Transient", "Newmark", 0.5, 0.25, constraints=constraints, tolerance=limits)
    laws, fuses = DeviceLaws(devices or [], watch, at_rest), Fuses(ops, devices or [])
    imbalances = [0.0]
    faults: list[tuple[int, str]] = []  # each with the number of its step
    log += [{"at": at, "algorithm": SMALLER_STEPS, "fraction": 1.0, "converged": True} for at in retaken]

    def take(step: float, fraction: float) -> int:
        if (code := int(ops.analyze(1, step * fraction))) == 0:
            imbalances.append(last_imbalance(ops))
            if fault := fuses.follow(step * fraction):
                faults.append((len(imbalances) - 1, fault))
        return code

    def from_the_ground(responses: Responses, at: Array) -> Responses:
        moved = responses["nodes"] - at_rest["nodes"]
        if stations and ground_displacement is not None:
            moved -= ground_below(at, time, ground_displacement, stations)
        return {**responses, "nodes": moved}

    outcome: Outcome = {"status": "completed"}
    glance: RecordedResponses = {kind: watch[kind] for kind in ("nodes", "hinges") if kind in watch}
    with tempfile.TemporaryDirectory() as folder:
        start_recorders(ops, watch, Path(folder))
        for number, (start, step) in enumerate(steps_to_take(ops, time, contacts, impact_step, fuses, retaken), 1):
            if not advance(ops, partial(take, step), start, log, tolerance=limits):
                outcome = {"status": "not-converged", "reason": f"no convergence at {ops.getTime():.3f} s"}
                break
            if faults:
                break
            if number % STEPS_BETWEEN_LOOKS == 0:
                now = {kind: values[None] for kind, values in read_responses(ops, glance).items()}
                if first_collapse(from_the_ground(now, np.array([start + step])), watch, hinges, travel_limits):
                    break
        reached = ops.getTime()
        taken, responses = collect_recorders(ops, at_rest, Path(folder))
    if abs(taken[-1] - reached) > 1e-7 or any(len(values) != len(taken) for values in responses.values()):
        raise AnalysisError("the recorders lost steps; is the temporary folder full?")
    responses = from_the_ground(responses, taken)

    kept = len(taken)
    finite = np.all([np.isfinite(values).all(axis=(1, 2)) for values in responses.values()], axis=0)
    if not finite.all():
        kept = int(finite.argmin())
        outcome = {"status": "not-converged", "reason": f"the response is not finite at {taken[kept]:.3f} s"}
    if off_law := laws.first_fault({kind: values[1:kept] for kind, values in responses.items()}):
        faults.append((off_law[0] + 1, off_law[1]))
    if faults:
        kept, fault = min(faults)
        outcome = {"status": "not-converged", "reason": f"at {taken[kept]:.3f} s, {fault}"}
    if found := first_collapse(
        {kind: values[:kept] for kind, values in responses.items()}, watch, hinges, travel_limits
    ):
        kept = found[0] + 1
        outcome = {
            "status": "collapsed",
            "reason": f"{found[1]} at {taken[found[0]]:.2f} s",
            "collapsed_at": found[2],
        }
    elif faults and len(retaken) < MOST_HISTORY_RETAKES:
        middle = float(taken[kept - 1 : kept + 1].mean())
        if np.searchsorted(time, middle) not in np.searchsorted(time, retaken):
            raise Retake(retaken=(*retaken, middle))
    elif outcome["status"] == "completed" and abs(reached - time[-1]) > 1e-6:
        raise AnalysisError(f"the history stopped at {reached:.3f} s, short of the motion's end")
    responses = {kind: values[:kept].astype(np.float32) for kind, values in responses.items()}
    peak = {}
    for name, support in supports.items():
        (cos, sin), columns = support["axis"], [watch["nodes"].index(node) for node in support["nodes"]]
        own_axes = responses["nodes"][:, columns, :2] @ [[cos, -sin], [sin, cos]]
        peak[name] = dict(zip(("longitudinal", "transverse"), np.abs(own_axes).max((0, 1)).tolist(), strict=True))
    audit = {"imbalance": max(imbalances[:kept]), "allowed_imbalance": imbalance, **laws.audit()}
    series = {"time": taken[:kept], "imbalance": np.array(imbalances[:kept]), "responses": responses}
    return {**outcome, "fallbacks": log, "audit": audit, "peak": peak, **series}


def steps_to_take(
    ops: Engine, time: Array, contacts: dict[int, float], impact_step: float, fuses: Fuses, retaken: tuple[float, ...]
) -> Iterator[tuple[float, float]]:
    """The start and length of each. It looks at the contacts and the keys when it is asked for the next."""

    def clearances() -> list[float]:
        return [gap + ops.eleResponse(element, "basicDeformation")[0] for element, gap in contacts.items()]

    before, last = clearances(), 1.0
    for start, end in pairwise(time.tolist()):
        now, step = clearances(), end - start
        closing = any(min(a, a + 2 * (a - b) * step / last) <= 0 for a, b in zip(now, before, strict=True))
        parts = math.ceil(step / impact_step - 1e-6) if closing else 1
        if any(start < at < end for at in retaken):
            parts *= RETAKE_PARTS
        for _ in range(parts):
            for length in fuses.parts_of(step / parts):
                yield start, length
                start += length
        before, last = now, step


def first_collapse(
    responses: Responses, watch: RecordedResponses, hinges: list[dict[str, Any]], travel_limits: list[dict[str, Any]]
) -> tuple[int, str, str] | None:
    """The first step at which a bar breaks or a node travels too far, with the reason and the support."""
    passed = [
        (travel(responses["nodes"], watch, limit) > limit["distance"], limit["reason"], limit["support"])
        for limit in travel_limits
    ]
    if hinges:
        broken = hinge_strains(responses["hinges"], hinges)[1] > [hinge["bar_fracture"] for hinge in hinges]
        passed += [
            (steps, f"steel broke at {h['name']}", h["support"]) for steps, h in zip(broken.T, hinges, strict=True)
        ]
    return min(((int(steps.argmax()), why, where) for steps, why, where in passed if steps.any()), default=None)
