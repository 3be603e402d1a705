"""The drifts of a cantilever at each kind of damage, as their authors published them. Each is a fraction."""

import math

from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.shear import effective_depth, hoop_force


def spalling_drift(column: Cantilever) -> float:
    """Give the drift at which the cover starts to spall, by Berry and Eberhard."""
    return 0.016 * _load_and_length(column)


def buckling_drift(column: Cantilever) -> float:
    """Give the drift at which a bar starts to buckle, by Berry and Eberhard.

    Hoops more than six bar diameters apart count for nothing, and nor do hoops that are only lapped in the cover.
    """
    hoops, bar = column.hoops, column.section.smallest_bar.diameter
    restraint = 150 if column.shape == "round" else 40
    if hoops.lapped or hoops.spacing > 6 * bar:
        restraint = 0
    confinement = hoops.ratio * hoops.steel.yield_stress / column.concrete_strength
    return 0.0325 * (1 + restraint * confinement * bar / column.depth) * _load_and_length(column)


def _load_and_length(column: Cantilever) -> float:
    return (1 - min(max(column.axial_ratio, 0.0), 0.9)) * (1 + column.aspect_ratio / 10)


def shear_failure_drift(column: Cantilever, shear: float) -> float:
    """Give the drift at which a column that carries `shear` fails in shear, by Elwood and Moehle. It is at least 1%."""
    hoops, width = column.hoops, column.section.shear_width(column.direction)
    steel_ratio = hoops.leg_count(column.direction) * hoops.area / (width * hoops.spacing)
    area = 0.8 * column.section.area if column.shape == "round" else width * effective_depth(column)
    return max(0.03 + 4 * steel_ratio - shear / area / column.root_strength / 40 - column.axial_ratio / 40, 0.01)


def axial_failure_drift(column: Cantilever) -> float:
    """Give the drift at which a column that has failed in shear drops its axial load, by Elwood and Moehle."""
    slope = math.tan(math.radians(65))  # of the crack
    clamping = hoop_force(column) * column.section.core_outline.depth(column.direction) * slope
    return 0.04 * (1 + slope**2) / (slope + max(column.axial_load, 0.0) / clamping)
