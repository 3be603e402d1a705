"""A plain frame program for explicit piles under a rigid cap, which shares no code with the package."""

import numpy as np


def _element(length, EA, EI, GJ, soil):
    """A beam along its local x, on a Winkler bed of modulus `soil`, by consistent matrices."""
    k, s = np.zeros((12, 12)), length
    for dof, rigidity in ((0, EA), (3, GJ)):
        k[np.ix_([dof, dof + 6], [dof, dof + 6])] = rigidity / s * np.array([[1, -1], [-1, 1]])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * EI / s**3
    bed = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) * soil * s / 420
    for dofs, slope in (([1, 5, 7, 11], s), ([2, 4, 8, 10], -s)):
        scale = np.array([1, slope, 1, slope])
        k[np.ix_(dofs, dofs)] = (bending + bed) * np.outer(scale, scale)
    return k


def head_matrices(piles, *, length, EA, EI, GJ, soil, exposed=0.0, pinned=False, drop=0.0):
    """For each (x, y, run in x, run in y): the pile's stiffness in its own axes, and the cap's transformation to those.

    Each pile has 40 elements, and a tip that can neither settle nor twist. Soil starts `exposed` below the heads.
    """
    for x, y, run_x, run_y in piles:
        down = np.array([run_x, run_y, -1.0]) / np.linalg.norm([run_x, run_y, 1])
        side = np.cross([1.0, 0, 0], down) / np.linalg.norm(np.cross([1.0, 0, 0], down))
        free = exposed / -down[2]
        sizes = [(free, 0.0)] if free else []
        sizes += [((length - free) / 40, soil)] * 40
        k = np.zeros((6 * len(sizes) + 6,) * 2)
        for index, (size, bed) in enumerate(sizes):
            k[6 * index : 6 * index + 12, 6 * index : 6 * index + 12] += _element(size, EA, EI, GJ, bed)
        head = list(range(3 if pinned else 6))
        inner = [dof for dof in range(len(head), len(k)) if dof not in (len(k) - 6, len(k) - 3)]
        own = np.zeros((6, 6))
        coupling = k[np.ix_(inner, head)]
        own[np.ix_(head, head)] = k[np.ix_(head, head)] - coupling.T @ np.linalg.solve(
            k[np.ix_(inner, inner)], coupling
        )
        rigid = np.eye(6)
        rigid[:3, 3:] = [[0, -drop, -y], [drop, 0, x], [y, -x, 0]]
        yield own, np.kron(np.eye(2), [down, side, np.cross(down, side)]) @ rigid


def cap_stiffness(piles, **properties):
    """The 6 × 6 stiffness at a point `drop` above the heads."""
    return sum(turn.T @ own @ turn for own, turn in head_matrices(piles, **properties))
