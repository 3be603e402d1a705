"""NCHRP 12-49's formulas. They take and give SI."""

import math

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.inputs.units import GRAVITY, MPA
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.detailing import (
    has_round_core,
    hoop_crossing,
    jacket_shear,
    require_bars,
    web_ratio,
)
from quakespan.postproc.codes.shared.thresholds import count_passed


def hazard_level(sds: float, sd1: float) -> int:
    """Give the hazard level, from 1 to 4: the higher of those by SDS and by SD1."""
    return 1 + max(count_passed(sd1, (0.15, 0.25, 0.4)), count_passed(sds, (0.15, 0.35, 0.6)))


def r_factor(*, base: float, period: float, ts: float) -> float:
    """Give R, which falls from its `base` value towards 1 at periods under 1.25 Ts."""
    return min(1 + (base - 1) * period / (1.25 * ts), base)


def strength_needed(*, sds: float, sd1: float, displacement: float, short: float, long: float) -> float:
    """Give Cc, the lateral strength over the weight that eq. 5.4.1-1 and -2 need. `short` and `long` are Bs and BL."""
    return min((sd1 / (2 * math.pi * long)) ** 2 * GRAVITY / displacement, sds / short)


def isolation_displacement(*, sd1: float, period: float, damping: float) -> float:
    """Give the displacement of isolators, 0.25 Fv S1 Teff/B, in m."""
    factor = np.interp(damping, (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5), (0.8, 1.0, 1.2, 1.5, 1.7, 1.9, 2.0))
    return 0.25 * sd1 * period / float(factor)


def seat_length(*, length: float, height: float, width: float, sd1: float, skew: float) -> float:
    """Give the least length of a seat, from the deck's `length` and `width` and the `height` of its piers."""
    shape = math.hypot(1, 2 * min(width / length, 3 / 8))
    return (
        (0.10 + 0.0017 * length + 0.007 * height + 0.05 * math.sqrt(height) * shape) * (1 + 1.25 * sd1) / math.cos(skew)
    )


def _slopes(
    section: ConcreteSection, hoops: Hoops, direction: Direction, height: float, fixity: float
) -> tuple[float, float, float]:
    """Give ρv, tan α of the strut, and tan θ of the cracks."""
    ratio = web_ratio(section, hoops, direction) if hoops.form == "ties" else hoops.ratio / 2
    strut = section.strains.bars.depth(direction) / height
    return (
        ratio,
        strut,
        max((1.6 * ratio * 0.8 / (fixity * section.steel_ratio)) ** 0.25, math.tan(math.radians(25)), strut),
    )


def explicit_shear(
    *,
    demand: float,
    axial_load: float,
    section: ConcreteSection,
    hoops: Hoops,
    direction: Direction,
    height: float,
    fixity: float,
    in_hinge: bool = True,
) -> Comparison:
    """Check a column's shear force against its hoops, its arch action and its concrete, in procedures D and E."""
    _, strut, crack = _slopes(section, hoops, direction, height, fixity)
    factor = 0.05 if in_hinge else 0.17
    area = section.shear_width(direction) * 0.8 * section.outline.depth(direction)
    parts = (
        hoops.area * hoops.steel.specified_yield * hoop_crossing(section, hoops, direction) / crack / hoops.spacing
        + jacket_shear(section, direction),
        fixity / 2 * max(axial_load, 0.0) * strut,
        factor * math.sqrt(section.specified_strength / MPA) * MPA * area,
    )
    return Comparison(
        demand, 0.9 * sum(parts), "force",
        f"Vu ≤ 0.9 (Vs + Vp + Vc); Vs = (π/2) Asp fyh D' cot θ/s; Vp = (Λ/2) P tan α; Vc = {factor} √f'c bw d; "
        "tan θ = [1.6 ρv Ae/(Λ ρl Ag)]^0.25, with θ ≥ 25° and α",
        f"Vu = {demand / 1e3:,.0f} kN; θ = {math.degrees(math.atan(crack)):.1f}°, tan α = {strut:.3f}: "
        f"0.9 × ({' + '.join(f'{part / 1e3:,.0f}' for part in parts)}) kN",
    )  # fmt: skip


def implicit_shear(
    *, section: ConcreteSection, hoops: Hoops, direction: Direction, height: float, fixity: float
) -> Comparison:
    """Check a column's ratio of shear steel, with no force worked out, in the procedures below D."""
    ratio, strut, crack = _slopes(section, hoops, direction, height, fixity)
    steels = 1.5 * section.steel.specified_yield / hoops.steel.specified_yield
    shape = (0.32 if has_round_core(section, hoops) else 0.375) * section.outline.area / section.core_outline.area
    needed = shape * fixity * section.steel_ratio / 0.9 * steels * strut * crack
    formula = "ρv ≥ K Λ (ρl/0.9)(1.5 fy/fyh)(Ag/Ac) tan α tan θ, with K = 0.32, or 0.375 for ties"
    worked = f"tan α = {strut:.3f}, tan θ = {crack:.3f}: needed {needed:.4f}; provided {ratio:.4f}"
    return Comparison(needed, ratio, "ratio", formula, worked)


def confinement(*, section: ConcreteSection, hoops: Hoops, axial_load: float) -> Comparison:
    """Check the ratio of confining steel under an axial load."""
    fc = section.specified_strength
    require_bars(section)
    factor = 12 if has_round_core(section, hoops) else 15
    load = axial_load / section.squash_load + section.steel_ratio * section.steel.specified_yield / fc
    needed = max(
        0.008 * fc / (110 * MPA) * (factor * (load * section.outline.area / section.core_outline.area) ** 2 - 1), 0.0
    )
    formula = f"ρs ≥ 0.008 (f'c/110 MPa) [{factor} (P/(f'c Ag) + ρl fy/f'c)² (Ag/Ac)² − 1]"
    return Comparison(
        needed,
        hoops.ratio,
        "ratio",
        formula,
        f"the bracket's sum is {load:.3f}: needed {needed:.4f}; provided {hoops.ratio:.4f}",
    )


def hinge_region(
    *, section: ConcreteSection, hoops: Hoops, direction: Direction, height: float, fixity: float
) -> float:
    """Give the length of the plastic hinge region, with My at 0.75 Mn, and so at half of Mpo."""
    crack = _slopes(section, hoops, direction, height, fixity)[2]
    depth = section.outline.depth(direction)
    span = height / fixity
    hinge = 0.08 * span + 4400 * section.steel.specified_yield / STEEL_MODULUS * section.bar.diameter
    return max(depth, height / 6, 0.45, 1.5 * hinge, depth * (1 / crack + 0.5 * crack), span / 2)
