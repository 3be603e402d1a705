"""Eurocode 8's own rules on columns."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.materials import Rebar
from quakespan.bridge.keys.sections import Reinforced
from quakespan.inputs.units import MPA
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.eurocode import european, formulas
from quakespan.postproc.codes.eurocode.european_columns import ZONES, ColumnRules, design_shear, unspalled_ductility
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup


def tensile_ratio(rebar: Rebar) -> float:
    """Give a bar's ftk/fyk: from its `fue`, or else the least that A706 or Eurocode 2's class C allows."""
    if rebar.fue:
        return rebar.fue / rebar.expected_yield
    return 1.25 if rebar.grade == "A706" else 1.15


def _no_axial_limit(review: Review, group: ColumnGroup) -> Comparison:
    raise NotApplicable("Eurocode 8 sets no limit, but lowers q to 1 as ν goes from 0.3 to 0.6")


def _p_delta(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    lever = (1 + european.behaviour_factor(review, direction)) / 2 * review.demands.p_delta_lever(group.bent, direction)
    return replace(
        force_based.flexure_with_sway(review, group, direction, lever),
        note="Δ is (1 + q)/2 times the design displacement.",
    )


def _hinge_rotation(zoning: Zoning, direction: Direction) -> Comparison:
    inputs = (zoning.review, zoning.group, direction)
    zoning.review.response.concrete(zoning.group.column)  # raises for steel
    return zoning.by_formula_and_pushover(
        partial(_rotation_by_formula, *inputs), partial(_rotation_by_pushover, *inputs)
    )


def _squat_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    depth = review.response.section(group.column).outline.depth(direction)
    return math.sqrt(min(review.statics.shear_span(group, direction) / depth / 3, 1.0))


def _rotation_by_pushover(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    statics, bent = review.statics, group.bent
    ultimate = review.response.capacity(bent, direction).displacement
    at_limit = statics.plastic_rotation(group, ultimate, statics.yield_displacement(bent, direction), direction)
    demand = review.demands.displacement(bent, direction)
    at_yield = statics.restrained_yield_displacement(group, direction)
    squat = _squat_factor(review, group, direction)
    worked = f"dE = {demand * 1e3:.0f}, dy = {at_yield * 1e3:.0f}, du = {ultimate * 1e3:.0f} mm; λ = {squat:.2f}"
    formula = "θp ≤ θp,u λ/1.4, with θp,u at the first limit of any hinge in the bent's pushover"
    rotation = statics.plastic_rotation(group, demand, at_yield, direction)
    return Comparison(rotation, at_limit * squat / 1.4, "ratio", formula, worked)


def _rotation_by_formula(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    response = review.response
    section = review.response.concrete(group.column)
    span = review.statics.shear_span(group, direction)
    response.require_strain_limits(group.bent)
    curve = review.forces.loaded_curve(group, direction)
    height = min(group.heights)
    hinge = 0.1 * span + 0.015 * section.steel.specified_yield / MPA * section.bar.diameter
    squat = _squat_factor(review, group, direction)
    capacity = (curve.ultimate_curvature - curve.yield_curvature) * hinge * (1 - hinge / (2 * span)) * squat / 1.4
    demand = review.demands.displacement(group.bent, direction)
    at_yield = review.statics.restrained_yield_displacement(group, direction)
    return Comparison(
        review.statics.plastic_rotation(group, demand, at_yield, direction), capacity, "ratio",
        "θp = (dE − dy)/H ≤ (φu − φy) Lp (1 − Lp/2L) λ/1.4, with Lp = 0.1 L + 0.015 fyk db",
        f"({demand * 1e3:.0f} − {at_yield * 1e3:.0f})/{height * 1e3:.0f} "
        f"mm; Lp = {hinge * 1e3:.0f} mm, λ = {squat:.2f}: {capacity:.4f}",
        "The code asks for this after a nonlinear analysis. The curvatures are those of the section's own curve.",
    )  # fmt: skip


def _confinement_needed(review: Review, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
    return formulas.confinement_needed(section, axial_ratio, ductile=review.category == "H")


def _confinement_waiver(review: Review, zone: Zone) -> str:
    if zone.concrete.kind == "hollow" and force_based.zone_axial_ratio(review, zone) <= 0.2:
        return "the section is hollow, and ν is 0.2 or less"
    enough = 13 if review.category == "H" else 7
    if unspalled_ductility(review, zone) >= enough:
        return f"the section reaches a curvature ductility of {enough} before it spalls"
    if review.category == "L" and all(1.3 * _p_delta(review, zone.group, d).ratio <= 1 for d in DIRECTIONS):
        return "the ductility is low, and MRd is at least 1.3 MEd"
    return ""


def _spacing(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    keys, section = zone.keys, zone.concrete
    detailing.require_bars(section)
    assert isinstance(keys, Reinforced)
    pitch = formulas.buckling_pitch(tensile_ratio(review.bridge.rebar(keys.bars.steel)))
    limits = {f"{pitch:.3g} db": pitch * section.smallest_bar.diameter, "core/5": section.core_outline.least / 5}
    comparison = detailing.spacing_within(hoops, limits, ("mm", 1e-3))
    return replace(comparison, note="The factor on db is 2.5 ftk/fyk + 2.25, from 5 to 6.")


COLUMNS = ColumnRules(
    p_delta=_p_delta,
    shear=design_shear,
    confinement_waiver=_confinement_waiver,
    confinement_needed=_confinement_needed,
    spacing=_spacing,
    axial_limit=_no_axial_limit,
    hinge_rotation=_hinge_rotation,
    zones=ZONES,
)
