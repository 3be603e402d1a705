"""The formulas of China's guidelines. They take and give SI."""

import math

import numpy as np

from quakespan.inputs.units import MPA
from quakespan.mechanics.materials import Array


def vertical_ratio(periods: Array, *, rock: bool) -> Array:
    """Give the vertical spectrum over the horizontal one, at these periods."""
    return np.full(len(periods), 0.65) if rock else np.asarray(np.interp(periods, (0.1, 0.3), (1.0, 0.5)))


def damping_factor(damping: float) -> float:
    """Give Cd, which multiplies the 5% damped spectrum at another damping."""
    return max(1 + (0.05 - damping) / (0.06 + 1.7 * damping), 0.55)


def shear_terms(
    *, core_area: float, hoop_area: float, depth: float, spacing: float, fc: float, fyh: float
) -> tuple[float, float]:
    """Give the shear strengths of the concrete and of the hoops. `hoop_area` is that of all the legs at one level.

    The formula itself is in kN, cm and MPa.
    """
    root = math.sqrt(fc / MPA)
    core = core_area * 1e4
    return 1e3 * 0.0023 * root * core, 1e3 * min(
        0.1 * hoop_area * 1e4 * depth / spacing * fyh / MPA, 0.067 * root * core
    )


def shear_outside_hinges(*, web_area: float, tension_ratio: float, hoop_ratio: float, fc: float, fyh: float) -> float:
    """Give the shear strength of concrete and hoops together, by the concrete code JTG D62. `web_area` is b h0.

    f'c stands for the cube strength, which is higher.
    """
    root = math.sqrt(fc / MPA)
    together = 0.45 * math.sqrt((2 + 0.6 * min(100 * tension_ratio, 2.5)) * root * hoop_ratio * fyh / MPA)
    return min(together, 0.51 * root) * MPA * web_area


def least_hoops(*, axial_ratio: float, steel_ratio: float, strengths: float, circular: bool) -> float:
    """Give the least ratio of confining steel, before its floor of 0.004. `strengths` is f'c/fyh."""
    a, b, c = (0.14, 5.84, 0.028) if circular else (0.1, 4.17, 0.02)
    return (a * axial_ratio + b * (axial_ratio - 0.1) * (steel_ratio - 0.01) + c) * strengths


def hinge_length(*, span: float, fy: float, bar: float, size: float) -> float:
    """Give the plastic hinge length, from the shear `span`, the `bar`'s diameter and the section's least `size`."""
    return min(max(0.08 * span + 0.022 * fy / MPA * bar, 0.044 * fy / MPA * bar), 2 * size / 3)


def displacement_capacity(*, span: float, hinge: float, yield_curvature: float, ultimate_curvature: float) -> float:
    """Give the displacement capacity of one cantilever of length `span`, with a plastic `hinge` of that length."""
    return span**2 * yield_curvature / 3 + (span - hinge / 2) * hinge * (ultimate_curvature - yield_curvature) / 2
