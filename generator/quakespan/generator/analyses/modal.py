"""Modal analysis: the modes, the forces that go with each shape, and those of the mass that the modes miss."""

from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.eigen import EigenSolver
from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.higher_modes import FEW_MASSES, RIGID, Modes, higher_modes
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, stack_responses
from quakespan.generator.analyses.small_loads import STANDARD_GRAVITY, SmallLoads, without_rotations
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome

MASS_TARGET = 0.9  # the share of the mass that the modes must hold, in x and in y


class ModelMass(NamedTuple):
    """A model's whole mass, and which parts of it cannot vibrate or are no part of the bridge."""

    total: list[float]  # kg along x, y and z; the engine's mass must equal it
    restraints: dict[int, list[int]]  # of the nodes that have mass: 1 holds a degree of freedom
    on_stiff_springs: list[float]  # kg along x, y and z, on springs that stand for a restraint at a skew
    deck_nodes: list[int]
    embankment_nodes: list[int]  # their mass is soil, and no part of the bridge
    weightless: dict[int, float]  # kg by node: the vertical mass, less that of the dead load


class ModeCount(NamedTuple):
    """How many modes a modal analysis looks for."""

    least: int  # more are found if these hold too little of the mass
    most_higher: int  # Ritz vectors follow until every force has settled, up to this many
    excitation_directions: int  # that those serve: 2 for x and y, or 3 with z


def run_modal(
    ops: Engine, *, recorded: RecordedResponses, dead_load: DeadLoad, mass: ModelMass, mode_count: ModeCount
) -> Outcome:
    """Find modes until they hold 90% of the mass in x and in y. Shapes are normalised to unit modal mass.

    `bridge_ratio` is `mass_ratio` without the embankments, and is zero where a mode does not carry the deck along.
    """
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    nodes = recorded["nodes"]
    masses = np.array([ops.nodeMass(node) for node in nodes])
    for found, total in zip(masses[:, :3].sum(0), mass.total, strict=True):
        if not abs(found - total) <= 1e-6 * total:
            raise AnalysisError(f"the engine's mass, {found:.6g} kg, is not the model's, {total:.6g} kg")
    restrained = np.array([mass.restraints.get(node, [0] * 6) for node in nodes], dtype=bool)
    masses[restrained] = 0.0  # these cannot vibrate
    free_mass = masses[:, :3].sum(0) - mass.on_stiff_springs
    possible = int(np.count_nonzero(masses))
    own_masses = np.where(np.isin(nodes, mass.embankment_nodes)[:, None], 0.0, masses[:, :3])
    own_mass = own_masses.sum(0) - mass.on_stiff_springs

    with_forces = len(recorded) > 1
    count = mode_count.least
    solver = EigenSolver(ops, nodes, masses, condense=with_forces and possible <= FEW_MASSES)
    while True:
        eigenvalues, shapes = solver.lowest(min(count, possible))
        if any(mass.on_stiff_springs) and eigenvalues[0] < RIGID:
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
    responses = {"nodes": shapes[:, :, :3]}
    remaining = {}
    if with_forces or mode_count.most_higher:
        loads = SmallLoads(ops, recorded)
        if with_forces:
            responses = modal_responses(loads, masses, eigenvalues, shapes)
        modes = Modes(eigenvalues, shapes, responses)
        remaining = remaining_mass(loads, masses, modes, mode_count.excitation_directions, mode_count.most_higher)
        if with_forces and mass.weightless:
            # Gravity gives the response to 1 g upwards of all but this mass.
            upward = np.outer([STANDARD_GRAVITY * mass.weightless.get(node, 0.0) for node in nodes], np.eye(6)[2])
            remaining["weightless_mass"] = without_rotations(loads.responses(upward))
    moves_deck = carried[:, np.isin(nodes, mass.deck_nodes)].sum(1) > 1e-9
    return {
        "status": "completed",
        "fallbacks": log,
        "period": 2 * np.pi / np.sqrt(eigenvalues),
        "participation": participation,
        "mass_ratio": ratios,
        "bridge_ratio": np.where(moves_deck, np.maximum(carried.sum(1), 0.0), 0.0),
        "shape": shapes,
        "free_mass": masses,
        "responses": responses,
        **remaining,
    }


def modal_responses(loads: SmallLoads, masses: Array, eigenvalues: Array, shapes: Array) -> Responses:
    """Find each mode's responses by loading the model with its inertia forces, which must bend it into that shape."""
    states = []
    for number, (eigenvalue, shape) in enumerate(zip(eigenvalues, shapes, strict=True), 1):
        state = loads.responses(eigenvalue * masses * shape)
        misfit = (masses[:, :3] * (state["nodes"] - shape)[:, :3] ** 2).sum()
        if not misfit < 0.02**2 * eigenvalue / eigenvalues[0]:  # round-off grows with the frequency, and matters less
            raise AnalysisError(f"mode {number} is not in equilibrium with its own inertia forces")
        states.append({**state, "nodes": shape[:, :3]})
    return stack_responses(states)


def remaining_mass(loads: SmallLoads, masses: Array, modes: Modes, directions: int, most: int) -> Outcome:
    """Find the higher modes, and the static response of the mass that even they miss."""
    higher, settled = higher_modes(loads, masses, modes, directions, most)
    if not settled and len(loads.recorded) > 1:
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
