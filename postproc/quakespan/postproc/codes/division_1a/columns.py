"""Division I-A's rules on columns. The checks are made in AASHTO LRFD's order."""

import math
from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.inputs.units import INCH, KIP, PSI
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.aashto_lrfd import columns as lrfd
from quakespan.postproc.codes.aashto_lrfd.shear import share_outside_hinges, truss_terms
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zones import Zone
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
    *,
    demand: float,
    axial_load: float,
    section: ConcreteSection,
    hoops: Hoops,
    direction: Direction,
    in_hinge: bool = True,
) -> Comparison:
    """Check a concrete column's shear (7.6.2(C)). Outside its end regions, only tension lowers Vc."""
    depth = section.shear_depth(direction)
    core = section.core_outline.inset(-hoops.bar.diameter / 2)
    share = axial_load / (0.1 * section.specified_strength * min(core.area, section.area))
    light = " min(P/(0.1 f'c Ac), 1)"
    if not in_hinge:
        share, light = share_outside_hinges(axial_load), ", nil in tension,"
    concrete, steel = truss_terms(section=section, hoops=hoops, direction=direction, depth=depth, axial_share=share)
    most = 8 * math.sqrt(section.specified_strength / PSI) * PSI * section.shear_width(direction) * depth
    steel = min(steel, most) + detailing.jacket_shear(section, direction)
    unconfirmed = {
        "Vc under a light axial load": share < 1,
        "the jacket's share": section.any_jacket,
        **detailing.shape_doubt(section),
    }
    return Comparison(
        demand, 0.85 * (concrete + steel), "force",
        f"Vu ≤ 0.85 (Vc + Vs); Vc = 2 √f'c bw d{light} in psi; Vs = Av fyh d/s ≤ 8 √f'c bw d",
        f"Vu = {demand / KIP:,.0f} kip; P = {axial_load / KIP:,.0f} kip, d = {depth / INCH:.1f} in: "
        f"0.85 × ({concrete / KIP:,.0f} + {steel / KIP:,.0f}) kip",
        unconfirmed=" and ".join(text for text, holds in unconfirmed.items() if holds),
    )  # fmt: skip


def _concrete_shear(review: Review, case: lrfd.ShearCase, hoops: Hoops) -> Comparison:
    return shear(
        demand=case.forces.shear,
        axial_load=case.forces.axial_load,
        section=case.zone.concrete,
        hoops=hoops,
        direction=case.direction,
        in_hinge=case.in_hinge,
    )


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    def with_p_delta(direction: Direction) -> Comparison:
        return force_based.flexure_with_sway(
            review, group, direction, review.demands.p_delta_lever(group.bent, direction)
        )

    review.record.check_both_directions("p-delta", group, with_p_delta)


def _confinement(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    comparison = detailing.aci_confinement(zone.concrete, hoops)
    return replace(comparison, unconfirmed="the rule for ties" if hoops.form == "ties" else "")


def _spacing(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    inches = 6 if review.category == "B" else 4
    return detailing.spacing_within(hoops, {"D/4": zone.concrete.diameter / 4, f"{inches} in": inches * INCH})


def _lap(section: ConcreteSection) -> tuple[str, float]:
    formula, length = lrfd.ZONES.bars.lap(section)
    return f"{formula}; and 60 dbl and 16 in", max(length, 60 * section.bar.diameter, 16 * INCH)


def _longitudinal_steel(review: Review, zone: Zone) -> Comparison:
    comparison = detailing.steel_ratio_within(zone, 0.0025 if zone.concrete.kind == "wall" else 0.01, 0.06)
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
    zones=replace(lrfd.ZONES, bars=replace(lrfd.ZONES.bars, lap=_lap, lap_places="middle half")),
)
