"""The assessment of existing piers, under the unreduced spectrum (Handbook 17.3.2; Circolare of 2019, C8.8.5).

Capacities take the specified strengths over the confidence factor FC, and shear the partial factors too. The forces
that a hinge sends to brittle parts take the expected strengths times FC.
"""

import math
from collections.abc import Callable
from statistics import mean, pstdev

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import MPA
from quakespan.mechanics.moment_curvature import MomentCurvature, plastic_moment
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import Hoops
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.eurocode.formulas import CONCRETE_FACTOR, STEEL_FACTOR
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.strengths import specified_section, weakened_curve
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.statics.section_strengths import SectionStrengths


def ultimate_rotation(*, yield_curvature: float, ultimate_curvature: float, span: float) -> float:
    """Give θu, the chord rotation of a cantilever of length `span` at its ultimate curvature."""
    hinge = 0.1 * span
    return yield_curvature * span / 3 + (ultimate_curvature - yield_curvature) * hinge * (1 - 0.5 * hinge / span)


def concrete_factor(ductility: float) -> float:
    """Give k, the factor on √fc in MPa, which falls as the ductility rises."""
    return float(np.interp(ductility, (1, 4), (0.29, 0.10)))


def shear_terms(
    *, core_area: float, fc: float, ductility: float, axial_load: float, arch_rise: float, span: float, hoops: float
) -> tuple[float, float, float]:
    """Give the shear strengths of the concrete, the axial load and the hoops.

    `arch_rise` is h − x, and `hoops` is fy z Asw/s.
    """
    concrete = 0.8 * core_area * concrete_factor(ductility) * math.sqrt(fc / MPA) * MPA
    return concrete, axial_load * arch_rise / (2 * span), hoops


def is_uneven(demands: list[float]) -> bool:
    """Tell whether the piers' ratios ρ of demand to strength bar a linear analysis, by the rule of 2009."""
    yielding = [demand for demand in demands if demand >= 2]
    return bool(yielding) and max(yielding) > 2.5 * min(yielding)


def is_uneven_since_2019(demands: list[float]) -> bool:
    """Tell whether those ratios bar a linear analysis by the Circolare of 2019."""
    yielding = [demand for demand in demands if demand >= 1]
    return bool(yielding) and pstdev(yielding) > 0.5 * mean(yielding)


def protection_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Give the columns' forces at their expected plastic moment times FC, or the elastic ones where they are less."""

    def of_section(group: ColumnGroup, name: str) -> Callable[[float], float]:
        section = review.response.named_section(name)
        confidence = review.bridge.criteria.confidence_factor
        return lambda load: confidence * plastic_moment(section, load, direction)

    strength = SectionStrengths(review.response.column_groups(bent), of_section)
    hinging = review.statics.forces_at_hinging(bent, direction, strength, review.sense)
    return review.forces.at_most_elastic(bent, direction, hinging)


def _factored_curve(review: Review, name: str, direction: Direction, axial_load: float) -> MomentCurvature:
    confidence = review.bridge.criteria.confidence_factor
    section = specified_section(review.bridge, name, concrete=confidence, steel=confidence)
    return weakened_curve(section, axial_load, direction)


def chord_rotation(zoning: Zoning, direction: Direction) -> Comparison:
    """Check existing columns' chord rotation at the life-safety limit state.

    With a splice, or several sections, the rotation at the limit of the bent's pushover counts if it is less.
    """
    review, group = zoning.review, zoning.group
    response = review.response
    height = min(group.heights)
    response.require_strain_limits(group.bent)
    expected = review.forces.loaded_curve(group, direction)
    demand = review.demands.displacement(group.bent, direction)
    span = review.statics.shear_span(group, direction)
    ultimate = min(
        ultimate_rotation(yield_curvature=curve.yield_curvature, ultimate_curvature=curve.ultimate_curvature, span=span)
        for curve in (expected, _factored_curve(review, zoning.zones[0].name, direction, expected.axial_load))
    )
    if response.concrete(group.column).splice or not zoning.hinges_as_one_section:
        ultimate = min(ultimate, response.capacity(group.bent, direction).displacement / height)
    formula = "Δ/H ≤ 0.75 θu/1.5, with θu = φy Ls/3 + (φu − φy) Lp (1 − Lp/2Ls), Lp = 0.1 Ls, and strengths over FC"
    confidence = review.bridge.criteria.confidence_factor
    worked = f"{demand * 1e3:.0f}/{height * 1e3:.0f} mm; FC = {confidence:g}: θu = {ultimate:.4f}"
    return Comparison(demand / height, 0.5 * ultimate, "ratio", formula, worked)


def shear(review: Review, zone: Zone, direction: Direction, in_hinge: bool) -> Comparison:
    """Check a zone of an existing concrete column in shear: at its ductility in a hinge region, and else at 1."""
    group, section = zone.group, zone.concrete
    confidence = review.bridge.criteria.confidence_factor
    curve = _factored_curve(review, zone.name, direction, review.response.column_load(group.column))
    displacement = review.demands.displacement(group.bent, direction)
    ductility = review.statics.section_ductility(group, direction, displacement) if in_hinge else 1.0
    cover = (section.outline.depth(direction) - section.strains.core.depth(direction)) / 2
    neutral_axis = float(curve.core_strain[-1] / curve.curvature[-1]) + cover

    def compare(hoops: Hoops, column: HingingForces) -> Comparison:
        crossing = detailing.hoop_crossing(section, hoops, direction)
        steel = hoops.area / hoops.spacing * hoops.steel.specified_yield * crossing
        parts = shear_terms(
            core_area=min(section.core_outline.area, section.area),
            fc=section.specified_strength / (confidence * CONCRETE_FACTOR),
            ductility=ductility,
            axial_load=column.axial_load,
            arch_rise=max(section.shear_depth(direction) - neutral_axis, 0.0),
            span=review.statics.shear_span(group, direction),
            hoops=(steel + detailing.jacket_shear(section, direction)) / (confidence * STEEL_FACTOR),
        )
        formula = "V ≤ [0.8 Ac k √fc + N (h − x)/(2 Ls) + fy z Asw/s]/1.25, with fc over 1.5 FC and fy over 1.15 FC"
        worked = (
            f"V = {column.shear / 1e3:,.0f} kN; FC = {confidence:g}, μ = {ductility:.2f}: "
            f"({' + '.join(f'{part / 1e3:,.0f}' for part in parts)})/1.25 kN"
        )
        return Comparison(column.shear, sum(parts) / 1.25, "force", formula, worked)

    forces = review.forces.on_protected_members(group, direction)
    return detailing.by_spacing(zone, lambda hoops: governing(*(compare(hoops, column) for column in forces)))
