"""The secant stiffness of a cantilever to yield, by the two models of Elwood and Eberhard."""

import math

from quakespan.bridge.directions import AXIS
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.mechanics.estimates.cantilever import Cantilever


def three_component_stiffness(column: Cantilever) -> float:
    """Give the lateral stiffness with flexure, the slip of the bars out of their anchorage, and shear."""
    section, first_yield, moment = column.section, column.first_yield, column.nominal.moment
    curvature = first_yield.curvature * moment / first_yield.moment
    bar_stress = STEEL_MODULUS * max(first_yield.bar_strain, 0.0)
    bond = 0.8 * column.root_strength
    shear_area = section.area * (0.85 if column.shape == "round" else 5 / 6)
    flexure = curvature * column.length**2 / 3
    slip = column.length * section.bar.diameter * bar_stress * curvature / (8 * bond)
    shear = moment / (shear_area * 0.2 * section.modulus)
    return moment / column.length / (flexure + slip + shear)


def simplified_stiffness(column: Cantilever) -> float:
    """Give the lateral stiffness at EI/EIg = (0.45 + 2.5 n)/(1 + 110 db/L), kept between 0.2 and 1."""
    section = column.section
    share = (0.45 + 2.5 * column.axial_ratio) / (1 + 110 * section.bar.diameter / column.length)
    return 3 * section.modulus * section.inertias[AXIS[column.direction]] * min(max(share, 0.2), 1.0) / column.length**3


def secant_stiffness(column: Cantilever) -> float:
    """Give the geometric mean of the two models. Their errors partly cancel, so that it scatters less than either."""
    return math.sqrt(three_component_stiffness(column) * simplified_stiffness(column))
