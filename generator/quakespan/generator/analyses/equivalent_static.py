"""The uniform-load and single-mode methods. Each direction's result is shaped as a mode, for a spectrum to scale."""

import numpy as np

from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, stack_responses
from quakespan.generator.analyses.small_loads import SmallLoads, without_rotations
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome


def run_equivalent_static(
    ops: Engine,
    *,
    recorded: RecordedResponses,
    dead_load: DeadLoad,
    lengths: dict[int, float],
    single_mode: bool,
) -> Outcome:
    """Find the period and the responses along x and along y, by the uniform-load or the single-mode method.

    `lengths` is the length of deck that each node stands for. A column's mass counts as far as it moves.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    nodes = recorded["nodes"]
    small_loads = SmallLoads(ops, recorded)
    uniform = np.array([lengths.get(node, 0.0) for node in nodes]) / sum(lengths.values())

    def under(loads: Array, axis: int) -> Responses:
        return without_rotations(small_loads.responses(np.outer(loads, np.eye(6)[axis])))

    states = []
    periods = np.zeros(2)
    participation = np.zeros((2, 3))
    counted = np.zeros((2, len(nodes), 6))
    for axis in (0, 1):
        masses = small_loads.masses[:, axis]
        state = under(uniform, axis)
        deflection = state["nodes"][:, axis]
        furthest = np.abs(deflection[uniform > 0]).max()
        if not furthest > 0:
            raise AnalysisError("the deck does not move under the equivalent static load")
        if single_mode:
            alpha, beta, gamma = uniform @ deflection, masses @ deflection, masses @ deflection**2
            periods[axis] = 2 * np.pi * np.sqrt(gamma / alpha)
            participation[axis, axis] = beta / gamma
            state = under(alpha / gamma * masses * deflection, axis)
            counted[axis, :, axis] = beta / gamma * masses * deflection
        else:
            mass = masses @ np.where(uniform > 0, 1.0, np.minimum(np.abs(deflection) / furthest, 1.0))
            periods[axis] = 2 * np.pi * np.sqrt(mass * furthest)
            participation[axis, axis] = 1 / furthest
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
