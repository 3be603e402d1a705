"""Lateral spreading: the ground's displacement, imposed on the far ends of the soil springs."""

from typing import Any

import numpy as np

from quakespan.generator.analyses.fuses import Fuses
from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.laws import Device, DeviceLaws
from quakespan.generator.analyses.limits import limit_names, limits_used
from quakespan.generator.analyses.responses import RecordedResponses, read_responses, stack_responses
from quakespan.generator.analyses.retake import Retake
from quakespan.generator.analyses.solver import Engine, Outcome, advance, last_imbalance, set_up, static_tolerance


def run_spreading(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    ground: dict[int, list[float]],
    steps: int,
    hinges: list[dict[str, Any]],
    travel_limits: list[dict[str, Any]],
    devices: list[Device] | None = None,
    retaken: bool = False,
) -> Outcome:
    """It ends with the whole displacement, or at the step that passes a limit. There is no inertia.

    If a step fails its audit, the whole is `retaken` once in shorter ones.
    """
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    states = [read_responses(ops, watch)]
    tolerance = static_tolerance(weight)
    ops.wipeAnalysis()
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for node, moved in ground.items():
        for dof, displacement in enumerate(moved, 1):
            ops.remove("sp", node, dof)
            ops.sp(node, dof, displacement)
    set_up(ops, "Static", "LoadControl", 1 / steps, constraints="Transformation", tolerance=tolerance)
    laws, fuses = DeviceLaws(devices or [], watch, states[0]), Fuses(ops, devices or [])
    imbalances, faults = [0.0], []

    def take(fraction: float) -> int:
        ops.integrator("LoadControl", fraction / steps)
        if (code := int(ops.analyze(1))) == 0:
            imbalances.append(last_imbalance(ops))
            off_law = laws.first_fault(stack_responses([read_responses(ops, watch)])) if devices else None
            if fault := fuses.follow(fraction) or (off_law and off_law[1]):
                faults.append(fault)
        return code

    outcome: Outcome = {"status": "completed", "limit": "none"}
    for step in range(steps):
        converged = advance(ops, take, step / steps, log, tolerance=tolerance)
        if faults and not retaken:
            raise Retake(steps=4 * steps, retaken=True)
        if faults or not converged:
            where = f"beyond {step / steps:.0%} of the spreading"
            reason = f"{where}, {faults[0]}" if faults else f"no convergence {where}"
            outcome = {"status": "not-converged", "reason": reason}
            break
        states.append(read_responses(ops, watch))
        used = limits_used(
            {**states[-1], "nodes": states[-1]["nodes"] - states[0]["nodes"]}, watch, hinges, travel_limits
        )
        if (used >= 1).any():
            outcome.update(limit_names(hinges, travel_limits)[used.argmax()])
            break
    responses = stack_responses(states)
    responses["nodes"] -= states[0]["nodes"]
    audit = {"imbalance": max(imbalances), "allowed_imbalance": tolerance.force, **laws.audit()}
    fraction = np.arange(len(states)) / steps
    return {**outcome, "fallbacks": log, "audit": audit, "fraction": fraction, "responses": responses}
