"""Modes of the loaded structure, the forces that go with each shape, and those of the mass that the modes miss."""

import numpy as np

from quakespan.generator.analyses.eigen import EigenSolver
from quakespan.generator.analyses.gravity import apply_gravity
from quakespan.generator.analyses.higher_modes import FEW_MASSES, RIGID, Modes, higher_modes
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, stack_responses
from quakespan.generator.analyses.small_loads import SmallLoads
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome

MASS_TARGET = 0.9


def run_modal(
    ops: Engine,
    *,
    watch: RecordedResponses,
    held: list[int],
    weight: float,
    mass: float,
    fixed: dict[int, list[int]],
    held_mass: list[float],
    least_modes: int,
    deck: list[int],
    embankments: list[int],
    most_higher_modes: int,
    directions: int,
) -> Outcome:
    """Finds modes until they hold 90% of the mass in x and in y. Shapes are normalised to unit modal mass.

    Up to `most_higher_modes` follow, for shaking in the first `directions` of x, y and z, until the forces settle.
    `held_mass` is that on springs which stand for a restraint at a skew, and which cannot vibrate either.
    `bridge_ratio` is `mass_ratio` without the embankments, and is nil where a mode does not carry the deck along.
    """
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    nodes = watch["nodes"]
    masses = np.array([ops.nodeMass(node) for node in nodes])
    if not abs(masses[:, 0].sum() - mass) <= 1e-6 * mass:
        raise AnalysisError(f"the engine's mass, {masses[:, 0].sum():.6g} kg, is not the model's, {mass:.6g} kg")
    masses *= 1 - np.array([fixed.get(node, [0] * 6) for node in nodes])  # held masses cannot vibrate
    free_mass, possible = masses[:, :3].sum(0) - held_mass, int(np.count_nonzero(masses))
    own_masses = masses[:, :3] * ~np.isin(nodes, embankments)[:, None]
    own_mass = own_masses.sum(0) - held_mass

    with_forces, count = len(watch) > 1, least_modes
    solver = EigenSolver(ops, nodes, masses, condense=with_forces and possible <= FEW_MASSES)
    while True:
        eigenvalues, shapes = solver.lowest(min(count, possible))
        if any(held_mass) and eigenvalues[0] < RIGID:
            eigenvalues, shapes = eigenvalues[eigenvalues < RIGID], shapes[eigenvalues < RIGID]
        participation = (shapes * masses)[:, :, :3].sum(1)
        ratios = participation**2 / np.maximum(free_mass, 1e-30)
        carried = participation[:, None] * shapes[:, :, :3] * own_masses / np.maximum(own_mass, 1e-30)
        if ((np.minimum(ratios.sum(0), carried.sum((0, 1))) >= MASS_TARGET) | (own_mass <= 0))[:2].all():
            break
        if count >= possible or len(eigenvalues) < count:
            break  # the rest of the mass is rigid
        count *= 2
    if ratios.sum(0).max() > 1.005:
        raise AnalysisError("the modes hold more mass than the model has")
    responses, remaining = {"nodes": shapes[:, :, :3]}, {}
    if with_forces or most_higher_modes:
        loads = SmallLoads(ops, watch)
        if with_forces:
            responses = modal_responses(loads, masses, eigenvalues, shapes)
        modes = Modes(eigenvalues, shapes, responses)
        remaining = remaining_mass(loads, masses, modes, directions, most_higher_modes)
    return {
        "status": "completed",
        "fallbacks": log,
        "period": 2 * np.pi / np.sqrt(eigenvalues),
        "participation": participation,
        "mass_ratio": ratios,
        "bridge_ratio": np.maximum(carried.sum(1), 0.0) * (carried[:, np.isin(nodes, deck)].sum(1) > 1e-9),
        "shape": shapes,
        "free_mass": masses,
        "responses": responses,
        **remaining,
    }


def modal_responses(loads: SmallLoads, masses: Array, eigenvalues: Array, shapes: Array) -> Responses:
    """Loads the model with each mode's inertia forces, which must bend it into that mode's shape."""
    states = []
    for number, (eigenvalue, shape) in enumerate(zip(eigenvalues, shapes, strict=True), 1):
        state = loads.responses(eigenvalue * masses * shape)
        misfit = (masses[:, :3] * (state["nodes"] - shape)[:, :3] ** 2).sum()
        if not misfit < 0.02**2 * eigenvalue / eigenvalues[0]:  # round-off grows with the frequency, and matters less
            raise AnalysisError(f"mode {number} is not in equilibrium with its own inertia forces")
        states.append({**state, "nodes": shape[:, :3]})
    return stack_responses(states)


def remaining_mass(loads: SmallLoads, masses: Array, modes: Modes, directions: int, most: int) -> Outcome:
    """The higher modes, and the static response of the mass that even they miss."""
    higher, settled = higher_modes(loads, masses, modes, directions, most)
    if not settled and len(loads.watch) > 1:
        raise AnalysisError(f"its forces had not settled after {most:,} higher modes")
    parts = [modes, higher] if higher else [modes]
    counted = np.sum([np.tensordot(part.participation(masses).T[:2], masses * part.shapes, 1) for part in parts], 0)
    # What is left hardly moves, so it takes its whole load, which keeps round-off small.
    outcome: Outcome = {"missing_mass": loads.missing_mass(counted, applied_g=1.0)}
    if higher:
        outcome["higher_modes"] = higher.responses
        outcome["higher_modes/period"] = 2 * np.pi / np.sqrt(higher.eigenvalues)
        outcome["higher_modes/participation"] = higher.participation(masses)
    return outcome
