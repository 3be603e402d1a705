"""What a column or an abutment stands on: springs, which are given or stand for a footing or a pile group."""

import math

import numpy as np

from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.devices import DeadLoadState
from quakespan.mechanics.foundation import FoundationSprings, foundation_springs
from quakespan.mechanics.materials import Array

RIGID = 1e14  # N/m and N m/rad: over a thousand times any column or soil


def curve_law(model: Model, displacements: Array, forces: Array, comment: str) -> int:
    """Loops by Masing's rule. Points on a straight line are dropped, since the engine needs each slope to differ."""
    slopes = np.diff(forces, prepend=0.0) / np.diff(displacements, prepend=0.0)
    corners = np.append(~np.isclose(slopes[:-1], slopes[1:], rtol=1e-3, atol=1e-7 * slopes[0]), True)
    if corners.sum() < 2:
        return model.elastic(float(slopes[0]), comment)
    points = np.column_stack([displacements, forces])[corners].ravel().tolist()
    return model.shared("uniaxialMaterial", "MultiLinear", *points, comment=comment)


def add_springs(
    model: Model,
    dead_load: DeadLoadState,
    support: Abutment | Bent,
    options: ModelOptions,
    node: int,
    angle: float,
    load: float,
    below: int | None = None,
) -> int:
    """Stands `node` on its foundation, on `below` or on new ground. Returns that lower node."""
    key = ("springs", support.name)
    springs = dead_load.memo.get(key) or dead_load.memo.setdefault(
        key, foundation_springs(dead_load.bridge, support, 0.0 if dead_load.estimated else load, dead_load.shaking)
    )
    assert isinstance(springs, FoundationSprings)
    place, laws = model.places[node], []
    for dof, stiffness in enumerate(springs.stiffness):
        if options.fibers and dof in springs.curves:
            laws.append(curve_law(model, *springs.curves[dof], "pile group: displacement and force"))
        elif options.fibers and stiffness and dof in springs.rocking_strength:
            rocking = (stiffness, 1e-3 * stiffness, springs.rocking_strength[dof] / stiffness)
            laws.append(
                model.shared("uniaxialMaterial", "ElasticBilin", *rocking, comment="a footing rocks, and comes back")
            )
        else:
            laws.append(model.elastic(stiffness or RIGID))

    along, across = (springs.drop + depth for depth in springs.sway_depths)
    length = max(along, across) if isinstance(support, Bent) else 0.0
    lower = below or model.ground(f"{support.name}, ground", place.moved(up=-length))
    if below is None and (soil := getattr(support.foundation, "soil", None)):
        model.in_soil.append((lower, soil, 0.0))
    if not length:
        model.link(lower, node, dict(enumerate(laws)), angle, damped=True, comment="foundation")
        return lower
    # The link stands upright, so its own axes are the vertical, the longitudinal and the transverse.
    model.define(
        "element", "twoNodeLink", lower, node, "-mat", *(laws[dof] for dof in (2, 0, 1, 5, 3, 4)),
        "-dir", 1, 2, 3, 4, 5, 6, "-orient", 0.0, 0.0, 1.0, math.cos(angle), math.sin(angle), 0.0,
        "-shearDist", 1 - along / length, 1 - across / length, "-doRayleigh",
        comment="foundation, whose sway springs act below the column's base",
    )  # fmt: skip
    return lower
