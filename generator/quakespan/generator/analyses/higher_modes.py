"""The modes beyond those of the eigen solver, as load-dependent Ritz vectors.

A pier's own mode can lie hundreds of modes up a long bridge. These vectors leave out what shaking does not excite,
and each costs one static solution. With enough of them they are the exact modes.
"""

from dataclasses import dataclass

import numpy as np

from quakespan.generator.analyses.responses import Array, Responses, stack_responses
from quakespan.generator.analyses.small_loads import SmallLoads, without_rotations

RIGID = 1e8  # rad²/s²; a stiffer mode is part of the missing mass, as are those of springs that stand for restraints
FIRST_ROUNDS = 24  # of one vector for each excitation direction
FEW_MASSES = 250  # degrees of freedom; up to here every vector is taken, which is exact and costs little
SETTLED = 0.02  # the most that a force may change as half as many vectors again are added
FORCES = ("members", "spring_forces", "reactions")


@dataclass(frozen=True)
class Modes:
    """Some modes of vibration, with the responses that go with each shape."""

    eigenvalues: Array  # rad²/s²
    shapes: Array  # of unit modal mass
    responses: Responses

    def participation(self, masses: Array) -> Array:
        """Give each mode's participation factors along x, y and z."""
        return np.asarray((self.shapes * masses)[:, :, :3].sum(1))


class RitzVectors:
    """A growing set of load-dependent Ritz vectors, orthogonal to the lower modes.

    Each is the deflection under the inertia forces of one before it, less what the set already holds.
    """

    def __init__(self, loads: SmallLoads, masses: Array, lower: Modes, directions: int, most: int) -> None:
        self.loads = loads
        self.masses = masses
        self.moving = masses > 0
        self.root = np.sqrt(masses[self.moving])
        # Its rows are the lower modes and then the vectors, each times the root of the mass, and so orthonormal.
        self.basis = np.empty((len(lower.shapes) + most + directions, len(self.root)))
        self.first = self.count = len(lower.shapes)
        self.basis[: self.first] = lower.shapes[:, self.moving] * self.root
        self.states: list[Responses] = []
        translations = np.ones_like(masses) * np.eye(6)[:directions, None]
        self.excitations = translations[:, self.moving] * self.root
        missed = [self._remainder(each) for each in translations]
        self.pending_deflections = [self._respond_to(each)["nodes"] for each in missed if each is not None]

    def add_round(self) -> None:
        """Add a Ritz vector from each of `pending_deflections`, and make its own deflection the seed of the next."""
        deflections = self.pending_deflections
        self.pending_deflections = []
        for deflection in deflections:
            vector = self._remainder(deflection)
            if vector is not None:
                self.basis[self.count] = vector
                self.count += 1
                self.states.append(self._respond_to(vector))
                self.pending_deflections.append(self.states[-1]["nodes"])

    def modes(self) -> Modes | None:
        """Combine the vectors so far into approximate modes. None if there is no mode that the ground excites."""
        if not self.states:
            return None
        vectors = self.basis[self.first : self.count]
        stacked = stack_responses(self.states)
        flexibility = vectors @ (stacked["nodes"][:, self.moving] * self.root).T
        inverses, mixes = np.linalg.eigh((flexibility + flexibility.T) / 2)
        factors = mixes.T @ vectors @ self.excitations.T
        largest = np.take_along_axis(factors, np.abs(factors).argmax(1)[:, None], 1)
        # Round-off also brings in modes that nothing excites, and leaves each sign to chance.
        kept = np.flatnonzero((inverses > 1 / RIGID) & (np.abs(largest[:, 0]) > 1e-6 * self.root.max()))[::-1]
        eigenvalues, mixes = 1 / inverses[kept], (np.sign(largest) * mixes.T)[kept]
        responses = {kind: np.tensordot(eigenvalues[:, None] * mixes, each, 1) for kind, each in stacked.items()}
        shapes = np.zeros((len(kept), *self.masses.shape))
        shapes[:, self.moving] = mixes @ vectors / self.root
        return Modes(eigenvalues, shapes, without_rotations(responses)) if len(kept) else None

    def _respond_to(self, vector: Array) -> Responses:
        inertia = np.zeros(self.masses.shape)
        inertia[self.moving] = vector * self.root
        return self.loads.responses(inertia, share=0.01)  # these modes are stiff, and round-off grows with stiffness

    def _remainder(self, shape: Array) -> Array | None:
        """What the basis lacks of a shape, as a further row for it. None where that is round-off."""
        basis = self.basis[: self.count]
        vector = shape[self.moving] * self.root
        whole = np.linalg.norm(vector)
        for _ in range(2):  # the second pass takes out the round-off of the first
            vector = vector - basis @ vector @ basis
        left = np.linalg.norm(vector)
        return vector / left if left > 1e-7 * whole else None


def higher_modes(
    loads: SmallLoads, masses: Array, lower: Modes, directions: int, most: int
) -> tuple[Modes | None, bool]:
    """Find the modes above `lower`, from as many Ritz vectors as the forces need to settle, up to `most`.

    Also return whether the forces settled. The excitation is along the first `directions` of x, y and z.
    """
    vectors = RitzVectors(loads, masses, lower, directions, most)
    rounds = FEW_MASSES if np.count_nonzero(masses) <= FEW_MASSES else FIRST_ROUNDS
    least_force = 0.02 * float(loads.masses[:, 0].mean())  # N: a fiftieth of the inertia force of an average node
    before = None
    while True:
        while vectors.pending_deflections and len(vectors.states) < min(rounds * directions, most):
            vectors.add_round()
        higher = vectors.modes()
        if not vectors.pending_deflections or len(vectors.states) >= most:
            return higher, not vectors.pending_deflections
        forces = trial_forces([lower, higher] if higher else [lower], masses, directions)
        if before is not None and forces_have_converged(before, forces, least_force):
            return higher, True
        before = forces
        rounds = rounds * 3 // 2


def trial_forces(parts: list[Modes], masses: Array, directions: int) -> list[Array]:
    """Give the CQC peaks of each kind of force, by excitation direction, under a trial spectrum that peaks at 1 m/s².

    One analysis serves the spectra of all codes, so this one falls early, which stresses the short periods.
    """
    eigenvalues = np.concatenate([part.eigenvalues for part in parts])
    periods = 2 * np.pi / np.sqrt(eigenvalues)
    accelerations = np.minimum(np.minimum(np.sqrt(periods / 0.1), 1.0), (0.25 / periods) ** 1.5)
    amplitudes = np.vstack([part.participation(masses) for part in parts]).T[:directions] * accelerations / eigenvalues
    ratio = periods[:, None] / periods
    correlation = 0.02 * ratio**1.5 / ((1 + ratio) * ((1 - ratio) ** 2 + 0.01 * ratio))  # at 5% damping
    forces = []
    for kind in FORCES:
        if kind not in parts[0].responses:
            continue
        values = np.concatenate([part.responses[kind] for part in parts])
        values = values.reshape(len(values), -1, min(values.shape[-1], 3))  # forces apart from moments
        peaks = (values * each[:, None, None] for each in amplitudes)
        forces.append(np.sqrt(np.abs([(each * np.tensordot(correlation, each, 1)).sum(0) for each in peaks])))
    return forces


def forces_have_converged(before: list[Array], after: list[Array], least_force: float) -> bool:
    """Tell whether no force changed by more than the share `SETTLED` between two trials.

    A component that is small beside the others at its place is judged against a tenth of the largest, or against
    `least_force` if that is more.
    """
    for old, new in zip(before, after, strict=True):
        scale = np.maximum(np.maximum(new, 0.1 * new.max((0, 2), keepdims=True)), least_force)
        if (np.abs(new - old) > SETTLED * scale).any():
            return False
    return True
