"""The lowest modes of the structure under its dead load."""

from functools import cached_property

import numpy as np

from quakespan.generator.analyses.responses import Array
from quakespan.generator.analyses.small_loads import SmallLoads
from quakespan.generator.analyses.solver import AnalysisError, Engine, set_up

UNSTABLE = "the structure is unstable: it is a mechanism, or it buckles under its own weight"
SOFTEST = 1e-3  # rad²/s²; a lower eigenvalue is that of a mechanism
WIDEST_RANGE = 1e12  # of eigenvalues; beyond it a flexibility is round-off


class EigenSolver:
    """Finds a model's lowest modes, by the engine's sparse solver or by condensing to the masses.

    `condense` asks for the second throughout. It is the slower, but gives the same digits every time.
    """

    def __init__(self, ops: Engine, nodes: list[int], masses: Array, *, condense: bool) -> None:
        self.ops = ops
        self.nodes = nodes
        self.masses = masses
        self.condense = condense

    @cached_property
    def _every_mode(self) -> tuple[Array, Array]:
        return condensed_modes(self.ops, self.nodes, self.masses)

    def lowest(self, count: int) -> tuple[Array, Array]:
        """Find the lowest `count` eigenvalues, in rad²/s², and their shapes at unit modal mass.

        There are fewer only if the model has no more.
        """
        asked = count + 2  # so that equal modes are not parted
        # The sparse solver needs many more masses than modes, and can miss one of two equal modes.
        if self.condense or np.count_nonzero(self.masses) <= max(2 * asked + 8, 40):
            eigenvalues, shapes = (values[:asked].copy() for values in self._every_mode)
        else:
            eigenvalues, shapes = sparse_modes(self.ops, self.nodes, asked)
        if not (np.isfinite(eigenvalues).all() and eigenvalues.min() > SOFTEST):
            raise AnalysisError(UNSTABLE)
        return normalised_modes(eigenvalues, shapes, self.masses, count)


def normalised_modes(eigenvalues: Array, shapes: Array, masses: Array, count: int) -> tuple[Array, Array]:
    """Scale the first `count` modes, and any that equal the last of those, to unit modal mass and a fixed sign."""
    groups = np.split(np.arange(len(shapes)), np.flatnonzero(np.diff(eigenvalues) > 1e-6 * eigenvalues[1:]) + 1)
    groups = [group for group in groups if group[0] < count]
    for group in groups:
        # Equal modes come back in any mix. Make them orthonormal, and turn them to lie along x, y, z.
        overlap = np.einsum("and,nd,bnd->ab", shapes[group], masses, shapes[group])
        unit = np.tensordot(np.linalg.inv(np.linalg.cholesky(overlap)), shapes[group], 1)
        turn = np.linalg.qr((unit * masses)[:, :, :3].sum(1), mode="complete")[0]
        shapes[group] = np.tensordot(turn.T, unit, 1)
    kept = groups[-1][-1] + 1
    for shape in shapes[:kept]:
        factors = (shape * masses)[:, :3].sum(0)
        if factors[np.abs(factors).argmax()] < 0:
            shape *= -1
    return eigenvalues[:kept], shapes[:kept]


def sparse_modes(ops: Engine, nodes: list[int], count: int) -> tuple[Array, Array]:
    """Find the lowest `count` eigenvalues and shapes with the engine's ARPACK solver."""
    set_up(ops, "Static", "LoadControl", 0.0, banded=True)
    eigenvalues = np.array(ops.eigen("-genBandArpack", count))
    return eigenvalues, np.array([[ops.nodeEigenvector(node, mode + 1) for node in nodes] for mode in range(count)])


def condensed_modes(ops: Engine, nodes: list[int], masses: Array) -> tuple[Array, Array]:
    """Find every eigenvalue and shape, from the flexibility at the masses.

    The engine's dense solver works on the massless nodes too, and takes minutes on a few piles.
    """
    moving = np.flatnonzero(masses)
    loads = SmallLoads(ops, {"nodes": nodes})
    unit_loads = (np.eye(1, masses.size, freedom).reshape(masses.shape) for freedom in moving.tolist())
    # Displacements are linear in a load of any size, and a large one keeps round-off small.
    flexibility = np.array([loads.responses(each, share=0.1)["nodes"].ravel() for each in unit_loads])
    loads.finish()
    if not np.isfinite(flexibility).all():
        raise AnalysisError(UNSTABLE)
    root = np.sqrt(masses.ravel()[moving])
    weighted = root[:, None] * flexibility[:, moving] * root
    inverses, vectors = np.linalg.eigh((weighted + weighted.T) / 2)
    if inverses[0] < -1e-6 * inverses[-1]:
        raise AnalysisError(UNSTABLE)
    order = np.flatnonzero(inverses > inverses[-1] / WIDEST_RANGE)[::-1]
    eigenvalues, vectors = 1 / inverses[order], vectors.T[order]
    shapes = eigenvalues[:, None] * (vectors * root) @ flexibility  # the massless follow the inertia forces
    shapes[:, moving] = vectors / root
    return eigenvalues, shapes.reshape(len(order), *masses.shape)
