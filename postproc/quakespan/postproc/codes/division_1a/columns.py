"""Division I-A's rules on columns. The checks are made in AASHTO LRFD's order."""

import math
from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.inputs.units import INCH, KIP, PSI
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.aashto_lrfd import columns as lrfd
from quakespan.postproc.codes.aashto_lrfd.shear import truss_terms
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup


def flexure_factor(stress: float, fc: float) -> float:
    """Give φ for flexure in SPC C and D, which falls from 0.9 to 0.5 as the axial `stress` rises."""
    return min(max(0.9 - 0.4 * stress / (0.2 * fc), 0.5), 0.9)


def resistance_factor(review: Review, section: CrossSection, axial_load: float) -> float:
    """Give φ for flexure, for any section and category."""
    if not isinstance(section, ConcreteSection):
        return 0.9
    if review.category == "B":
        return 0.7
    most = 0.7 if section.kind == "wall" else 0.9
    return min(flexure_factor(axial_load / section.area, section.specified_strength), most)


def shear(
    *, demand: float, axial_load: float, section: ConcreteSection, hoops: Hoops, direction: Direction
) -> Comparison:
    """Check a concrete column's shear in its end region (7.6.2(C))."""
    depth = detailing.effective_depth(section, direction)
    core = section.core_outline.inset(-hoops.bar.diameter / 2)
    share = axial_load / (0.1 * section.specified_strength * min(core.area, section.area))
    concrete, steel = truss_terms(section=section, hoops=hoops, direction=direction, depth=depth, axial_share=share)
    most = 8 * math.sqrt(section.specified_strength / PSI) * PSI * detailing.web_width(section, direction) * depth
    steel = min(steel, most) + detailing.jacket_shear(section)
    unconfirmed = {"Vc under a light axial load": share < 1, "the jacket's share": section.jacket}
    return Comparison(
        demand, 0.85 * (concrete + steel), "force",
        "Vu ≤ 0.85 (Vc + Vs); Vc = 2 √f'c bw d min(P/(0.1 f'c Ac), 1) in psi; Vs = Av fyh d/s ≤ 8 √f'c bw d",
        f"Vu = {demand / KIP:,.0f} kip; P = {axial_load / KIP:,.0f} kip, d = {depth / INCH:.1f} in: "
        f"0.85 × ({concrete / KIP:,.0f} + {steel / KIP:,.0f}) kip",
        unconfirmed=" and ".join(text for text, holds in unconfirmed.items() if holds),
    )  # fmt: skip


def _concrete_shear(
    review: Review, group: ColumnGroup, direction: Direction, column: HingingForces, hoops: Hoops
) -> Comparison:
    section = review.response.concrete(group.column)
    return shear(demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction)


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    def with_p_delta(direction: Direction) -> Comparison:
        return force_based.flexure(review, group, direction, sway=review.demands.p_delta_lever(group.bent, direction))

    review.record.check_both_directions("p-delta", group, with_p_delta)


def _confinement(review: Review, group: ColumnGroup, section: ConcreteSection, hoops: Hoops) -> Comparison:
    return replace(
        detailing.aci_confinement(section, hoops), unconfirmed="" if section.outline.round else "the rule for ties"
    )


def _spacing(review: Review, section: ConcreteSection, hoops: Hoops) -> Comparison:
    inches = 6 if review.category == "B" else 4
    return detailing.spacing_within(hoops, {"D/4": section.diameter / 4, f"{inches} in": inches * INCH})


def _longitudinal_steel(review: Review, group: ColumnGroup) -> Comparison:
    section = review.response.concrete(group.column)
    comparison = detailing.steel_ratio_within(group, section, 0.0025 if section.kind == "wall" else 0.01, 0.06)
    return replace(comparison, unconfirmed="the upper limit" if comparison.capacity == 0.06 else "")


COLUMNS = lrfd.ColumnRules(
    substructure=lrfd.substructure,
    check_p_delta=_check_p_delta,
    concrete_shear=_concrete_shear,
    shear_note=lrfd.SHEAR_NOTE,
    wall_shear_factors=(0.85, 0.85),
    confinement=_confinement,
    spacing=_spacing,
    longitudinal_steel=_longitudinal_steel,
    hinge_region=lrfd.hinge_region,
)
