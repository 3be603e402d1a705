"""NTC's own rules on new columns. Those on existing ones are in `existing.py`."""

from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.mechanics.moment_curvature import plastic_moment
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.eurocode.european_columns import ZONES, ColumnRules, design_shear, unspalled_ductility
from quakespan.postproc.codes.ntc import existing
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup


def _p_delta(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    return force_based.flexure_with_sway(review, group, direction, review.demands.p_delta_lever(group.bent, direction))


def _axial_limit(review: Review, group: ColumnGroup) -> Comparison:
    ratio = force_based.axial_ratio(review, group)
    return Comparison(ratio, 0.6, "ratio", "ν = NEd/(Ac fck) ≤ 0.6", f"ν = {ratio:.3f}")


def _shear(review: Review, zone: Zone, direction: Direction, in_hinge: bool) -> Comparison:
    assessed = review.category == "X" and isinstance(zone.section, ConcreteSection)
    return (existing.shear if assessed else design_shear)(review, zone, direction, in_hinge)


def _confinement_needed(review: Review, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
    needed = max(0.33 * section.outline.area / section.core_outline.area * axial_ratio - 0.07, 0.12)
    factor = 1.4 if detailing.has_round_core(section, section.hoops) else 1.0
    return factor * needed, f"ωwd ≥ {factor:g} max(0.33 ν Ac/Acc − 0.07, 0.12)"


def _confinement_waiver(review: Review, zone: Zone) -> str:
    thin_walled = zone.concrete.kind == "hollow" and force_based.zone_axial_ratio(review, zone) <= 0.2
    if thin_walled and unspalled_ductility(review, zone) >= 12:
        return "the section is hollow, ν is 0.2 or less, and it reaches a curvature ductility of 12 unspalled"
    return ""


def _spacing(review: Review, zone: Zone, hoops: Hoops) -> Comparison:
    section = zone.concrete
    limits = {"6 db": 6 * section.smallest_bar.diameter, "core/5": section.core_outline.least / 5}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def lacks_confinement_of_2018(review: Review, group: ColumnGroup) -> bool:
    """Tell whether these columns have less confinement than the edition of 2018 asks for."""
    try:
        section = review.response.concrete(group.column)
        hoops = review.response.hoops(group.column)
        ratio = force_based.axial_ratio(review, group)
        if review.category == "X" or section.jacket or ratio <= (0.2 if section.kind == "hollow" else 0.08):
            return False
        needed, _ = formulas.confinement_needed(section, ratio, ductile=review.category == "H")
        return formulas.mechanical_ratio(section, hoops) < needed
    except (Unavailable, NotApplicable):
        return False


def _outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    limits = {"12 db": 12 * zone.concrete.smallest_bar.diameter, "250 mm": 0.25}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _moment_strength(review: Review, section: CrossSection, axial_load: float, direction: Direction) -> float:
    """An existing pier's moments are the expected ones, and FC stands for its overstrength."""
    if review.category == "X":
        return plastic_moment(section, axial_load, direction)
    return force_based.moment_strength(review, section, axial_load, direction)


def _overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    if review.category == "X":
        return review.bridge.criteria.confidence_factor
    return force_based.overstrength(review, group, direction)


COLUMNS = ColumnRules(
    p_delta=_p_delta,
    shear=_shear,
    confinement_waiver=_confinement_waiver,
    confinement_needed=_confinement_needed,
    spacing=_spacing,
    axial_limit=_axial_limit,
    hinge_rotation=existing.chord_rotation,
    zones=replace(
        ZONES,
        moment_strength=_moment_strength,
        overstrength=_overstrength,
        outside_spacing=_outside_spacing,
        bars=replace(ZONES.bars, base_lap_limits_capacity=True),
    ),
)
