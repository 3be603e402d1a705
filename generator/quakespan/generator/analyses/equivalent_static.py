"""The uniform-load and single-mode methods. Each direction's result is shaped as a mode, for a spectrum to scale."""

import numpy as np

from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, stack_responses
from quakespan.generator.analyses.small_loads import SmallLoads, without_rotations
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome


def run_equivalent_static(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    lengths: dict[int, float],
    single_mode: bool,
) -> Outcome:
    """`lengths` is the deck that each node stands for. A column's mass counts as far as it moves."""
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    nodes, small_loads = watch["nodes"], SmallLoads(ops, watch)
    masses = small_loads.masses[:, 0]
    uniform = np.array([lengths.get(node, 0.0) for node in nodes]) / sum(lengths.values())

    def under(loads: Array, axis: int) -> Responses:
        return without_rotations(small_loads.responses(np.outer(loads, np.eye(6)[axis])))

    states, periods, participation = [], np.zeros(2), np.zeros((2, 3))
    counted = np.zeros((2, len(nodes), 6))
    for axis in (0, 1):
        state = under(uniform, axis)
        moved = state["nodes"][:, axis]
        furthest = np.abs(moved[uniform > 0]).max()
        if not furthest > 0:
            raise AnalysisError("the deck does not move under the equivalent static load")
        if single_mode:
            alpha, beta, gamma = uniform @ moved, masses @ moved, masses @ moved**2
            periods[axis], participation[axis, axis] = 2 * np.pi * np.sqrt(gamma / alpha), beta / gamma
            state = under(alpha / gamma * masses * moved, axis)
            counted[axis, :, axis] = beta / gamma * masses * moved
        else:
            mass = masses @ np.where(uniform > 0, 1.0, np.minimum(np.abs(moved) / furthest, 1.0))
            periods[axis], participation[axis, axis] = 2 * np.pi * np.sqrt(mass * furthest), 1 / furthest
            counted[axis, :, axis] = mass * uniform
        states.append(state)
    return {
        "status": "completed",
        "fallbacks": log,
        "period": periods,
        "participation": participation,
        "responses": stack_responses(states),
        "missing_mass": small_loads.missing_mass(counted),
    }
