"""The deck in plan: an elastic beam on springs, free to rotate at every support."""

from collections.abc import Callable

import numpy as np

from quakespan.mechanics.beam import bending_stiffness
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import cqc


def beam_stiffness(lengths: Array, rigidity: Array | float) -> Array:
    """Return the deck's stiffness matrix for transverse displacements of its nodes, with rotations condensed out.

    `lengths` and `rigidity`, which is EI, are those of the beams between the nodes.
    """
    full = bending_stiffness(lengths, rigidity)
    coupling = full[::2, 1::2]
    return np.asarray(full[::2, ::2] - coupling @ np.linalg.solve(full[1::2, 1::2], coupling.T))


def deflect(beam: Array, springs: Array, forces: Array, imposed: dict[int, float]) -> Array:
    """Solve for the deck's displacements at its supports, under forces there.

    `beam` is from `beam_stiffness`. `imposed` gives the displacement of any support that is held to one, by its index.
    """
    matrix = beam + np.diag(springs + 1e-12 * beam.max())
    loads = forces.copy()
    for index, displacement in imposed.items():
        loads[index] = displacement * beam.max()
        matrix[index] = 0.0
        matrix[index, index] = beam.max()
    return np.asarray(np.linalg.solve(matrix, loads), dtype=float)


def support_moments(spans: Array, net_forces: Array) -> Array:
    """Return the deck's moment in plan at each support, under forces at the supports that are in equilibrium."""
    stations = np.append(0.0, np.cumsum(spans))
    return np.asarray(np.maximum(stations[:, None] - stations, 0.0) @ net_forces)


def higher_modes(
    spans: Array,
    rigidity: Array,
    mass_per_length: Array,
    extra_masses: Array,
    springs: Array,
    displacement: Callable[[Array], Array],
) -> tuple[Array, Array]:
    """Return the reactions and deck moments at the supports from every mode but the main one, at 5% damping.

    The first three arrays are by span, and the next two by support: `springs` are secant stiffnesses. `displacement`
    gives the elastic spectral displacement at each period.
    """
    parts = 4
    lengths = np.repeat(spans / parts, parts)
    masses = np.convolve(np.repeat(mass_per_length, parts) * lengths, [0.5, 0.5])
    masses[::parts] += extra_masses
    beam = beam_stiffness(lengths, np.repeat(rigidity, parts))
    supports = np.zeros(len(masses))
    supports[::parts] = np.minimum(springs, 1e4 * beam.max())
    root = np.sqrt(masses)
    eigenvalues, vectors = np.linalg.eigh((beam + np.diag(supports)) / np.outer(root, root))
    participation = vectors.T @ root
    keep = (np.arange(len(masses)) != np.abs(participation).argmax()) & (eigenvalues > 1e-3)
    periods = 2 * np.pi / np.sqrt(eigenvalues[keep])
    shapes = (vectors / root[:, None] * participation).T[keep] * displacement(periods)[:, None]
    moments = np.array([support_moments(lengths, beam @ shape) for shape in shapes])
    return cqc(shapes * supports, periods)[::parts], cqc(moments, periods)[::parts]
