"""The springs of a pile group whose sway, rocking and settlement are coupled."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from quakespan.generator.model import Model
from quakespan.mechanics.materials import Array
from quakespan.mechanics.pile_group import CoupledSprings, Curve
from quakespan.structure.links import PITCH, ROLL, YAW, FoundationLink
from quakespan.structure.members import BeamSection, Node

_STIFFER = 1e3  # than the piles, for the arms that stand for the cap and the ground
_MODULUS = 30e9  # Pa, of those arms
_SHORTEST = 1e-3  # m; a shorter arm is left out


def add_pile_group(model: Model, link: FoundationLink, springs: CoupledSprings, curve: Callable[[Curve], int]) -> None:
    """Add a link along the piles of each batter, on rigid arms, and the group's springs against rotation.

    `curve` defines the material that follows a nonlinear curve.
    """
    to_model = replace(link.upper.place, angle=link.angle).axes
    for number, family in enumerate(springs.families, 1):
        name = f"{link.name}, piles" + (f" of batter {number}" if len(springs.families) > 1 else "")
        up, across, _ = family.axes @ to_model
        length = max(*family.sway_depths, 0.1)
        head = family.centre @ to_model
        stiffest = max(family.stiffness)
        lower = _on_arm(model, link.lower, head - length * up, f"{name}, in the soil", stiffest)
        upper = _on_arm(model, link.upper, head, f"{name}, heads", stiffest, lever=length)
        laws = [model.elastic(family.stiffness[0], label="piles axial")]
        for stiffness, points in zip(family.stiffness[1:], family.curves, strict=True):
            laws.append(curve(points) if model.options.fibers else model.elastic(stiffness, label="piles lateral"))
        model.define(
            "element", "twoNodeLink", lower, upper, "-mat", *laws, "-dir", 1, 2, 3,
            "-orient", *up.tolist(), *across.tolist(),
            "-shearDist", *(1 - depth / length for depth in family.sway_depths), "-doRayleigh",
            comment=f"{name}: along them, and square to them",
        )  # fmt: skip
    stiffnesses, axes = _principal(springs.rotation)
    first, second, _ = axes @ to_model
    model.define(
        "element", "zeroLength", model.tag(link.lower), model.tag(link.upper),
        "-mat", *(model.elastic(each) for each in stiffnesses.tolist()), "-dir", ROLL + 1, PITCH + 1, YAW + 1,
        "-doRayleigh", 1, "-orient", *first.tolist(), *second.tolist(),
        comment=f"{link.name}, the piles' resistance to rotation",
    )  # fmt: skip


def _principal(matrix: Array) -> tuple[Array, Array]:
    """Give a stiffness matrix's principal values, and their axes as rows. A diagonal matrix keeps its own axes."""
    diagonal = np.diag(matrix)
    if np.abs(matrix - np.diag(diagonal)).max() <= 1e-9 * diagonal.max():
        return diagonal, np.eye(3)
    values, vectors = np.linalg.eigh(matrix)
    return np.maximum(values, 0.0), vectors.T


def _on_arm(model: Model, root: Node, offset: Array, name: str, stiffness: float, lever: float = 0.0) -> int:
    """Give the tag of a node that moves rigidly with `root`, beside a spring of this stiffness at a `lever` from it."""
    start, length = model.tag(root), float(np.linalg.norm(offset))
    if length < _SHORTEST:
        return start
    x, y, z = (root.place.point + offset).tolist()
    tip = model.tag(root.beside(name, "pile", replace(root.place, x=x, y=y, z=z)))
    area = _STIFFER * stiffness * length / _MODULUS
    section = BeamSection.stiff(area=area, modulus=_MODULUS, inertia=area * (length + lever) ** 2)
    local_z = (0.0, 0.0, 1.0) if np.hypot(*offset[:2]) > 0.01 * length else (1.0, 0.0, 0.0)
    axes = model.shared("geomTransf", "Linear", *local_z)
    model.define("element", "elasticBeamColumn", start, tip, *vars(section).values(), axes, comment="rigid arm")
    return tip
