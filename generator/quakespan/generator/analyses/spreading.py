"""Lateral spreading: the ground's displacement, imposed on the far ends of the soil springs."""

import numpy as np

from quakespan.generator.analyses.device_laws import NO_DEVICES, DeviceLaws, Devices
from quakespan.generator.analyses.fuses import FusingKeys
from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.responses import RecordedResponses, read_responses, stack_responses
from quakespan.generator.analyses.retake import Retake
from quakespan.generator.analyses.solver import (
    Convergence,
    Engine,
    Outcome,
    advance,
    last_imbalance,
    set_up,
    static_tolerance,
)


def run_spreading(
    ops: Engine,
    *,
    recorded: RecordedResponses,
    dead_load: DeadLoad,
    ground: dict[int, list[float]],
    step_count: int,
    limits: Limits,
    devices: Devices = NO_DEVICES,
    retaken: bool = False,
) -> Outcome:
    """Impose the displacements `ground`, by node, in equal static steps, and return the responses at each.

    It ends with the whole displacement, or at the step that passes a limit. There is no inertia.
    If a step fails its audit, the whole is `retaken` once in shorter ones.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    states = [read_responses(ops, recorded)]
    tolerance = static_tolerance(dead_load.weight)
    ops.wipeAnalysis()
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for node, displacements in ground.items():
        for dof, displacement in enumerate(displacements, 1):
            ops.remove("sp", node, dof)
            ops.sp(node, dof, displacement)
    set_up(ops, "Static", "LoadControl", 1 / step_count, constraints="Transformation", tolerance=tolerance)
    laws = DeviceLaws(devices, recorded, states[0])
    keys = FusingKeys(ops, devices)
    imbalances = [0.0]
    faults: list[str] = []

    def take(fraction: float) -> int:
        ops.integrator("LoadControl", fraction / step_count)
        code = int(ops.analyze(1))
        if code == 0:
            imbalances.append(last_imbalance(ops))
            off_law = laws.first_fault(stack_responses([read_responses(ops, recorded)])) if devices.elements else None
            if skipped_key := keys.follow(fraction):
                faults.append(skipped_key)
            elif off_law:
                faults.append(off_law.message)
        return code

    outcome: Outcome = {"status": "completed", "limit": "none"}
    for step in range(step_count):
        converged = advance(ops, take, step / step_count, log, Convergence(tolerance))
        if faults and not retaken:
            raise Retake(step_count=4 * step_count, retaken=True)
        if faults or not converged:
            where = f"beyond {step / step_count:.0%} of the spreading"
            reason = f"{where}, {faults[0]}" if faults else f"no convergence {where}"
            outcome = {"status": "not-converged", "reason": reason}
            break
        states.append(read_responses(ops, recorded))
        usage = limits.usage({**states[-1], "nodes": states[-1]["nodes"] - states[0]["nodes"]}, recorded)
        if (usage >= 1).any():
            outcome.update(limits.labels()[usage.argmax()])
            break
    responses = stack_responses(states)
    responses["nodes"] -= states[0]["nodes"]
    audit = {"imbalance": max(imbalances), "allowed_imbalance": tolerance.force, **laws.audit()}
    fraction = np.arange(len(states)) / step_count
    return {**outcome, "fallbacks": log, "audit": audit, "fraction": fraction, "responses": responses}
