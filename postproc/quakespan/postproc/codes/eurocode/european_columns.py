"""The checks on columns that Eurocode 8 and the Italian code share, each by its own `ColumnRules`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, if_known
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.shared import detailing, force_based, steel
from quakespan.postproc.codes.shared.columns import check_if_steel_tube, check_splice
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.strengths import specified_section
from quakespan.postproc.response.column_groups import ColumnGroup


@dataclass(frozen=True, kw_only=True)
class ColumnRules:
    """What a European code states about columns."""

    p_delta: Callable[[Review, ColumnGroup, Direction], Comparison]
    shear: Callable[[Review, ColumnGroup, Direction], Comparison]
    confinement_waiver: Callable[[Review, ColumnGroup], str]  # why a column with ν over 0.08 needs none; else empty
    confinement_needed: Callable[[Review, ConcreteSection, float], tuple[float, str]]  # ωwd at ν, and its formula
    spacing: Callable[[Review, ColumnGroup, ConcreteSection, Hoops], Comparison]
    axial_limit: Callable[[Review, ColumnGroup], Comparison]
    hinge_rotation: Callable[[Review, ColumnGroup, Direction], Comparison]


def check_columns(review: Review, bent: Bent, rules: ColumnRules) -> None:
    """Check each kind of column in a bent."""
    record = review.record
    for group in review.response.column_groups(bent):
        record.check_both_directions("flexure", group, partial(force_based.flexure, review, group))
        record.check_both_directions("p-delta", group, partial(rules.p_delta, review, group))
        record.check_both_directions("shear", group, partial(rules.shear, review, group))
        if not check_if_steel_tube(review, group):
            record.check("confinement", group, None, partial(_confinement, review, group, rules))
            spacing = partial(rules.spacing, review, group)
            record.check("transverse-spacing", group, None, partial(detailing.hooped, review.response, group, spacing))
            check_splice(review, group)
            with suppress(Unavailable):
                _record_hinge(review, group)
        record.check("axial-limit", group, None, partial(rules.axial_limit, review, group))
        record.check_both_directions("hinge-rotation", group, partial(rules.hinge_rotation, review, group))


def _record_hinge(review: Review, group: ColumnGroup) -> None:
    """Record how far the hoops must reach, and whether the columns are squat enough to slide."""
    outline = review.response.section(group.column).outline
    if any(round(review.statics.shear_span(group, d) / outline.depth(d), 6) < 2 for d in DIRECTIONS):
        review.record.not_checked("sliding-shear", group, "its shear span is under two depths: check sliding by hand")
    tallest = max(group.heights)
    ratio = force_based.axial_ratio(review, group)
    length = max(
        formulas.hinge_region(
            depth=outline.depth(d), shear_span=tallest / review.statics.least_fixity(group.bent, d), axial_ratio=ratio
        )
        for d in DIRECTIONS
    )
    formula = "the section's depth, or the length in which the moment falls by 20%; times 1.5 above ν = 0.3"
    review.record.value("hinge-region", formula, review.show(length, "displacement"), group)


def design_shear(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    """Check a new column's shear under the forces of capacity design, by a truss at 45°."""
    section = review.response.section(group.column)
    demand = max(column.shear for column in review.forces.on_protected_members(group, direction))
    if isinstance(section, SteelSection):
        return steel.shear(demand=demand, section=section, direction=direction)
    concrete = review.response.concrete(group.column)
    spalled = review.category == "H" or force_based.axial_ratio(review, group) > 0.08
    formula = (
        f"V ≤ min(z fyd Asw/s, 0.25 z bw fcd)/γBd, at θ = 45°, with z = {formulas.lever_share(concrete):g} d"
        f"{', on the core' if spalled else ''}; γBd = 1.25"
    )

    def compare(hoops: Hoops) -> Comparison:
        ties, struts = formulas.column_shear(concrete, hoops, direction, spalled=spalled)
        worked = f"V = {demand / 1e3:,.0f} kN; min({ties / 1e3:,.0f}, {struts / 1e3:,.0f})/1.25 kN"
        return Comparison(demand, min(ties, struts) / formulas.BRITTLE_FACTOR, "force", formula, worked)

    return detailing.by_spacing(review.response, group, compare)


def unspalled_ductility(review: Review, group: ColumnGroup) -> float:
    """Give the curvature ductility that the columns reach with their cover on, at design strengths and axial load."""
    section = specified_section(
        review.bridge, group.column, concrete=formulas.CONCRETE_FACTOR / 0.85, steel=formulas.STEEL_FACTOR
    )
    load = force_based.axial_ratio(review, group) * section.squash_load
    return min(formulas.unspalled_ductility(section, load, direction) for direction in DIRECTIONS)


def _confinement(review: Review, group: ColumnGroup, rules: ColumnRules) -> Comparison:
    ratio = force_based.axial_ratio(review, group)
    if ratio <= 0.08:
        raise NotApplicable("ν is 0.08 or less")
    if waiver := if_known(partial(rules.confinement_waiver, review, group)):
        raise NotApplicable(waiver)

    def compare(section: ConcreteSection, hoops: Hoops) -> Comparison:
        needed, formula = rules.confinement_needed(review, section, ratio)
        provided = formulas.mechanical_ratio(section, hoops)
        return Comparison(
            needed, provided, "ratio", formula, f"ν = {ratio:.3f}: needed {needed:.3f}; provided {provided:.3f}"
        )

    return detailing.hooped(review.response, group, compare)
