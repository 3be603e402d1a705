"""The stiffness matrix of a straight elastic beam that bends in one plane."""

import numpy as np

from quakespan.mechanics.materials import Array

_HERMITE = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def bending_stiffness(lengths: Array, rigidity: Array | float) -> Array:
    """Assemble the stiffness matrix of beam elements end to end, on each node's deflection and then its rotation.

    `rigidity` is EI: one value for all the elements, or one for each.
    """
    size = 2 * (len(lengths) + 1)
    matrix = np.zeros((size, size))
    for index, (length, element_rigidity) in enumerate(np.broadcast(lengths, rigidity)):
        lever = np.array([1, length, 1, length])
        at = slice(2 * index, 2 * index + 4)
        matrix[at, at] += element_rigidity / length**3 * _HERMITE * np.outer(lever, lever)
    return matrix
