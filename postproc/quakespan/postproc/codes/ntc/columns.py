"""NTC's own rules on new columns. Those on existing ones are in `existing.py`."""

from quakespan.bridge.directions import Direction
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.eurocode.european_columns import ColumnRules, design_shear, unspalled_ductility
from quakespan.postproc.codes.ntc import existing
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup


def _p_delta(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    return force_based.flexure(review, group, direction, sway=review.demands.p_delta_lever(group.bent, direction))


def _axial_limit(review: Review, group: ColumnGroup) -> Comparison:
    ratio = force_based.axial_ratio(review, group)
    return Comparison(ratio, 0.6, "ratio", "ν = NEd/(Ac fck) ≤ 0.6", f"ν = {ratio:.3f}")


def _shear(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    assessed = review.category == "X" and isinstance(review.response.section(group.column), ConcreteSection)
    return existing.shear(review, group, direction) if assessed else design_shear(review, group, direction)


def _confinement_needed(review: Review, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
    needed = max(0.33 * section.outline.area / section.core_outline.area * axial_ratio - 0.07, 0.12)
    factor = 1.4 if section.outline.round else 1.0
    return factor * needed, f"ωwd ≥ {factor:g} max(0.33 ν Ac/Acc − 0.07, 0.12)"


def _confinement_waiver(review: Review, group: ColumnGroup) -> str:
    thin_walled = (
        review.response.concrete(group.column).kind == "hollow" and force_based.axial_ratio(review, group) <= 0.2
    )
    if thin_walled and unspalled_ductility(review, group) >= 12:
        return "the section is hollow, ν is 0.2 or less, and it reaches a curvature ductility of 12 unspalled"
    return ""


def _spacing(review: Review, group: ColumnGroup, section: ConcreteSection, hoops: Hoops) -> Comparison:
    limits = {"6 db": 6 * section.bar.diameter, "core/5": section.core_outline.least / 5}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def lacks_confinement_of_2018(review: Review, group: ColumnGroup) -> bool:
    """Tell whether these columns have less confinement than the edition of 2018 asks for."""
    try:
        section = review.response.concrete(group.column)
        hoops = review.response.hoops(group.column)
        ratio = force_based.axial_ratio(review, group)
    except (Unavailable, NotApplicable):
        return False
    if review.category == "X" or section.jacket or ratio <= (0.2 if section.kind == "hollow" else 0.08):
        return False
    needed, _ = formulas.confinement_needed(section, ratio, ductile=review.category == "H")
    return formulas.mechanical_ratio(section, hoops) < needed


COLUMNS = ColumnRules(
    p_delta=_p_delta,
    shear=_shear,
    confinement_waiver=_confinement_waiver,
    confinement_needed=_confinement_needed,
    spacing=_spacing,
    axial_limit=_axial_limit,
    hinge_rotation=existing.chord_rotation,
)
