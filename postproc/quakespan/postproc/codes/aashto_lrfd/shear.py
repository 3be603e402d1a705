"""The shear strength of a concrete column. Its working is in kip, inch and ksi."""

import math

from quakespan.bridge.directions import Direction
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.detailing import jacket_shear, shape_doubt


def truss_terms(
    *, section: ConcreteSection, hoops: Hoops, direction: Direction, depth: float, axial_share: float
) -> tuple[float, float]:
    """Give the nominal shear strengths Vc and Vs.

    `axial_share` is the axial stress over a tenth of f'c. Below 1, Vc falls with it in a straight line to zero.
    """
    plain = 2 * math.sqrt(section.specified_strength / KSI / 1000) * KSI * section.shear_width(direction) * depth
    steel = hoops.leg_count(direction) * hoops.area * hoops.steel.specified_yield * depth / hoops.spacing
    return plain * min(max(axial_share, 0.0), 1.0), steel


def share_outside_hinges(axial_load: float) -> float:
    """Give the share of Vc that counts outside the end regions: all of it, unless the column is in tension."""
    return 1.0 if axial_load >= 0 else 0.0


def shear(
    *,
    demand: float,
    axial_load: float,
    section: ConcreteSection,
    hoops: Hoops,
    direction: Direction,
    in_hinge: bool = True,
) -> Comparison:
    """Check a concrete column's shear (5.10.11.4.1c). Outside its end regions, only tension lowers Vc."""
    depth = max(0.9 * section.shear_depth(direction), 0.72 * section.outline.depth(direction))
    share = axial_load / (0.1 * section.squash_load) if in_hinge else share_outside_hinges(axial_load)
    light = " min(P/(0.1 f'c Ag), 1)" if in_hinge else ", nil in tension"
    concrete, steel = truss_terms(section=section, hoops=hoops, direction=direction, depth=depth, axial_share=share)
    steel += jacket_shear(section, direction)
    nominal = min(concrete + steel, 0.25 * section.specified_strength * section.shear_width(direction) * depth)
    unconfirmed = {
        "that Vc falls in a line under a light axial load": share < 1,
        "the jacket's share": section.any_jacket,
        **shape_doubt(section),
    }
    return Comparison(
        demand, 0.9 * nominal, "force",
        f"Vu ≤ 0.9 min(Vc + Vs, 0.25 f'c bv dv); Vc = 0.0632 √f'c bv dv{light}; Vs = Av fy dv/s",
        f"Vu = {demand / KIP:,.0f} kip; P = {axial_load / KIP:,.0f} kip, dv = {depth / INCH:.1f} in: "
        f"Vc = {concrete / KIP:,.0f}, Vs = {steel / KIP:,.0f}; 0.9 × {nominal / KIP:,.0f} kip",
        unconfirmed=" and ".join(text for text, holds in unconfirmed.items() if holds),
    )  # fmt: skip
