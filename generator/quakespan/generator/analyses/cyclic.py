"""Cycles of imposed displacement, as in a laboratory test."""

from functools import partial

import numpy as np

from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.lateral_load import LATERAL_PATTERN, LateralLoad
from quakespan.generator.analyses.responses import RecordedResponses, read_responses, stack_responses
from quakespan.generator.analyses.solver import Engine, Outcome, advance, set_up


def run_cyclic(
    ops: Engine, *, recorded: RecordedResponses, dead_load: DeadLoad, load: LateralLoad, path: list[float]
) -> Outcome:
    """Move the control node to each displacement of `path` in turn, and return the force-displacement loops.

    Each takes one step. No strain limit ends the analysis, since the laboratory test went on too.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    load.add_pattern(ops)
    set_up(ops, "Static", *load.integrator(path[0]))

    def take(step: float, fraction: float) -> int:
        ops.integrator(*load.integrator(step * fraction))
        return int(ops.analyze(1))

    outcome: Outcome = {"status": "completed"}
    states = [read_responses(ops, recorded)]
    factors = [0.0]
    for number, step in enumerate(np.diff(path, prepend=0.0).tolist(), 1):
        if not advance(ops, partial(take, step), number / len(path), log):
            outcome = {"status": "not-converged", "reason": f"no convergence in step {number} of {len(path)}"}
            break
        states.append(read_responses(ops, recorded))
        factors.append(ops.getLoadFactor(LATERAL_PATTERN))
    responses = stack_responses(states)
    responses["nodes"] = responses["nodes"] - responses["nodes"][0]
    return {
        **outcome,
        "fallbacks": log,
        "displacement": responses["nodes"][:, recorded["nodes"].index(load.control_node), load.control_axis],
        "base_shear": np.array(factors) * load.total,
        "responses": responses,
    }
