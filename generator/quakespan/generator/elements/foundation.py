"""A foundation's springs, which are given or stand for a footing or a pile group."""

import math

import numpy as np

from quakespan.generator.elements.pile_group import add_pile_group
from quakespan.generator.model import Model
from quakespan.mechanics.foundation import FoundationSprings
from quakespan.mechanics.materials import Array
from quakespan.structure.links import LONGITUDINAL, PITCH, ROLL, TRANSVERSE, VERTICAL, YAW, FoundationLink

RIGID = 1e14  # N/m and N m/rad: over a thousand times any column or soil


def curve_law(model: Model, displacements: Array, forces: Array, label: str, comment: str = "") -> int:
    """Define a material that follows a curve, and loops by Masing's rule. Return its tag."""
    # Points on a straight line are dropped, since the engine needs each slope to differ.
    slopes = np.diff(forces, prepend=0.0) / np.diff(displacements, prepend=0.0)
    corners = np.append(~np.isclose(slopes[:-1], slopes[1:], rtol=1e-3, atol=1e-7 * slopes[0]), True)
    if corners.sum() < 2:
        return model.elastic(float(slopes[0]), comment, label)
    points = np.column_stack([displacements, forces])[corners].ravel().tolist()
    return model.shared("uniaxialMaterial", "MultiLinear", *points, comment=comment, label=label)


def add_foundation(model: Model, link: FoundationLink) -> None:
    """Add a foundation's springs, and the mass of any pile cap. Under a column, sway springs may act below its base."""
    springs = model.dead_load.foundation(link)
    longitudinal_depth, transverse_depth = (springs.drop + depth for depth in springs.sway_depths)
    length = max(longitudinal_depth, transverse_depth) if link.column else 0.0
    lower = model.tag(link.lower, lowered_by=length)
    upper = model.tag(link.upper)
    if link.soil:
        model.in_soil.append((model.tag(link.ground), link.soil, 0.0))
    if springs.mass:
        model.add_mass(upper, springs.mass)
    if springs.coupled:
        add_pile_group(model, link, springs.coupled, lambda curve: curve_law(model, *curve, "pile group"))
        return
    laws = [_law(model, springs, dof) for dof in range(6)]
    if not length:
        model.link(lower, upper, dict(enumerate(laws)), link.angle, damped=True, comment=link.name)
        return
    # The element stands upright, so its own axes are the vertical, the longitudinal and the transverse.
    in_own_axes = (laws[dof] for dof in (VERTICAL, LONGITUDINAL, TRANSVERSE, YAW, ROLL, PITCH))
    model.define(
        "element", "twoNodeLink", lower, upper, "-mat", *in_own_axes,
        "-dir", 1, 2, 3, 4, 5, 6, "-orient", 0.0, 0.0, 1.0, math.cos(link.angle), math.sin(link.angle), 0.0,
        "-shearDist", 1 - longitudinal_depth / length, 1 - transverse_depth / length, "-doRayleigh",
        comment=f"{link.name}, whose sway springs act below the column's base",
    )  # fmt: skip


def _law(model: Model, springs: FoundationSprings, dof: int) -> int:
    stiffness = springs.stiffness[dof]
    if model.options.fibers and dof in springs.curves:
        return curve_law(model, *springs.curves[dof], "pile group")
    if model.options.fibers and stiffness and dof in springs.rocking_strength:
        rocking = (stiffness, 1e-3 * stiffness, springs.rocking_strength[dof] / stiffness)
        return model.shared("uniaxialMaterial", "ElasticBilin", *rocking, comment="the footing rocks, and recentres")
    return model.elastic(stiffness or RIGID)
