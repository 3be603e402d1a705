"""Cycles of imposed displacement, as in a laboratory."""

from functools import partial

import numpy as np

from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.responses import RecordedResponses, read_responses, stack_responses
from quakespan.generator.analyses.solver import Engine, Outcome, advance, set_up


def run_cyclic(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    loads: dict[int, list[float]],
    control_node: int,
    control_axis: int,
    path: list[float],
) -> Outcome:
    """Visits each displacement of `path` in one step. No limit ends it, since the test went on too."""
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for node, load in loads.items():
        ops.load(node, *load)
    set_up(ops, "Static", "DisplacementControl", control_node, control_axis + 1, path[0])

    def take(step: float, fraction: float) -> int:
        ops.integrator("DisplacementControl", control_node, control_axis + 1, step * fraction)
        return int(ops.analyze(1))

    outcome: Outcome = {"status": "completed"}
    states, factors = [read_responses(ops, watch)], [0.0]
    for number, step in enumerate(np.diff(path, prepend=0.0).tolist(), 1):
        if not advance(ops, partial(take, step), number / len(path), log):
            outcome = {"status": "not-converged", "reason": f"no convergence in step {number} of {len(path)}"}
            break
        states.append(read_responses(ops, watch))
        factors.append(ops.getLoadFactor(2))
    responses = stack_responses(states)
    responses["nodes"] = responses["nodes"] - responses["nodes"][0]
    return {
        **outcome,
        "fallbacks": log,
        "displacement": responses["nodes"][:, watch["nodes"].index(control_node), control_axis],
        "base_shear": np.array(factors) * sum(load[control_axis] for load in loads.values()),
        "responses": responses,
    }
