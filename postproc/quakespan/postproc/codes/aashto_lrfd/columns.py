"""AASHTO LRFD's checks on columns. Division I-A and NCHRP 12-49 make the same checks, each by its own `ColumnRules`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.sections import TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_lrfd import shear
from quakespan.postproc.codes.shared import columns, detailing, force_based, steel
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.column_groups import ColumnGroup


@dataclass(frozen=True, kw_only=True)
class ColumnRules:
    """What a code of the LRFD family states about columns."""

    substructure: Callable[[Review, ColumnGroup, Direction], str]  # the kind of pier, by which R is looked up
    check_p_delta: Callable[[Review, ColumnGroup], None]
    concrete_shear: Callable[[Review, ColumnGroup, Direction, HingingForces, Hoops], Comparison]  # of one column
    shear_note: str  # on that check
    wall_shear_factors: tuple[float, float]  # φ on a wall's shear strength, and on its cap
    confinement: Callable[[Review, ColumnGroup, ConcreteSection, Hoops], Comparison]
    spacing: Callable[[Review, ConcreteSection, Hoops], Comparison]
    longitudinal_steel: Callable[[Review, ColumnGroup], Comparison]
    hinge_region: Callable[[Review, ColumnGroup], tuple[str, float]]  # its formula and its length


def check_columns(review: Review, bent: Bent, rules: ColumnRules) -> None:
    """Check each kind of column in a bent."""
    for group in review.response.column_groups(bent):
        _check_group(review, group, rules)


def _check_group(review: Review, group: ColumnGroup, rules: ColumnRules) -> None:
    record = review.record
    for direction in DIRECTIONS:
        with suppress(Unavailable):
            r = stated(review.code.column_strength).r_factor(review, group, direction)
            worked = f"{rules.substructure(review, group, direction)}: R = {r:.3g}"
            record.value("r-factor", "R divides the elastic moments", worked, group, direction)
    record.check_both_directions("flexure", group, partial(force_based.flexure, review, group))
    rules.check_p_delta(review, group)
    columns.check_shear(review, group, partial(_shear, review, group, rules))
    if columns.check_if_steel_tube(review, group):
        return
    record.check("confinement", group, None, partial(_hooped, review, group, partial(rules.confinement, review, group)))
    record.check("transverse-spacing", group, None, partial(_hooped, review, group, partial(rules.spacing, review)))
    record.check("longitudinal-steel", group, None, partial(rules.longitudinal_steel, review, group))
    columns.check_anchorage(review, group, _anchorage)
    with suppress(Unavailable, NotApplicable):
        formula, length = rules.hinge_region(review, group)
        record.value("hinge-region", formula, review.show(length, "displacement"), group)


def _shear(review: Review, group: ColumnGroup, rules: ColumnRules, direction: Direction) -> Comparison:
    """Take the forces on connections. The foundations' R/2 would put a column's shear below that at which it yields."""
    response = review.response
    section = review.response.section(group.column)
    forces = review.forces.on_connections(group, direction)
    most = max(column.shear for column in forces)
    if isinstance(section, SteelSection):
        return steel.shear(demand=most, section=section, direction=direction)
    if columns.is_strong_wall(review, group, direction):
        wall = partial(
            detailing.wall_shear, demand=most, section=response.concrete(group.column), concrete=0.063, most=0.253
        )
        return detailing.by_spacing(response, group, lambda hoops: wall(hoops=hoops, factors=rules.wall_shear_factors))
    comparison = detailing.by_spacing(
        response,
        group,
        lambda hoops: governing(*(rules.concrete_shear(review, group, direction, each, hoops) for each in forces)),
    )
    return replace(comparison, note=rules.shear_note)


def _hooped(review: Review, group: ColumnGroup, compare: Callable[[ConcreteSection, Hoops], Comparison]) -> Comparison:
    if review.category == "1" and exceeds(0.10, review.demands.spectrum.sd1):
        raise NotApplicable("not required below SD1 = 0.10")
    if section_keys(review.bridge, group.column).type == "wall":
        raise NotApplicable("a wall is held to its own rule on shear steel")
    return detailing.hooped(review.response, group, compare)


def _anchorage(section: ConcreteSection, provided: float) -> Comparison:
    basic = detailing.development_length(section)
    formula = "lac ≥ 1.25 ldb, with no credit for hoops or hooks"
    worked = f"1.25 × {basic / INCH:.1f} in; provided {provided / INCH:.1f} in"
    return Comparison(1.25 * basic, provided, "displacement", formula, worked)


def substructure(review: Review, group: ColumnGroup, direction: Direction) -> str:
    """Name the kind of pier, as a row of the table of R."""
    keys = section_keys(review.bridge, group.column)
    if is_isolated(review.bridge):
        return "an isolated bridge"
    # Its weak axis could take a column's R only if it were detailed as one.
    if keys.type == "wall" or (
        keys.type == "rectangular" and exceeds(2.5 * keys.outline.depth(direction), min(group.heights))
    ):
        return "a wall"
    is_frame = len(review.response.columns(group.bent)) > 1 and "top" in held_ends(review.bridge, group.bent, direction)
    if not is_frame:
        return "one column"
    if group.bent.hinges_in_ground:
        return "a steel pile bent" if isinstance(keys, TubeSection) else "a concrete pile bent"
    return "several columns"


def hinge_region(review: Review, group: ColumnGroup) -> tuple[str, float]:
    """Give the formula for the length of a column's end region, and that length."""
    outline = review.response.section(group.column).outline
    return "the largest of the section's size, H/6 and 18 in", max(
        outline.longitudinal, outline.transverse, max(group.heights) / 6, 18 * INCH
    )


def p_delta(*, load: float, offset: float, strength: float) -> Comparison:
    """Check the P-delta moment of an axial `load` on its `offset` against a quarter of the factored `strength`."""
    kip_ft = KIP * FOOT
    worked = f"{load / KIP:,.0f} kip × {offset / INCH:.2f} in; 0.25 × {strength / kip_ft:,.0f} kip-ft"
    return Comparison(load * offset, 0.25 * strength, "moment", "Pu Rd Δe/Λ ≤ 0.25 φ Mn", worked)


def _worst_p_delta(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    """Check the worst column, with the overturning of the elastic forces, or of hinging if that is less."""
    strengths = force_based.hinging_surface(review, group)
    offset = review.demands.p_delta_lever(group.bent, direction)
    axis = AXIS[direction]
    loads = [column.axial_load for column in review.forces.on_connections(group, direction)]
    comparison = governing(
        *(p_delta(load=load, offset=offset, strength=0.9 * strengths.strength(load, 1 - axis, axis)) for load in loads)
    )
    held_at_both_ends = review.statics.least_fixity(group.bent, direction) > 1
    return replace(comparison, unconfirmed="that Δ is to the point of contraflexure" if held_at_both_ends else "")


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    review.record.check_both_directions("p-delta", group, partial(_worst_p_delta, review, group))


def _concrete_shear(
    review: Review, group: ColumnGroup, direction: Direction, column: HingingForces, hoops: Hoops
) -> Comparison:
    section = review.response.concrete(group.column)
    return shear.shear(
        demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction
    )


def _spacing(review: Review, section: ConcreteSection, hoops: Hoops) -> Comparison:
    return detailing.spacing_within(hoops, {"D/4": section.diameter / 4, "4 in": 4 * INCH})


def _longitudinal_steel(review: Review, group: ColumnGroup) -> Comparison:
    section = review.response.concrete(group.column)
    least = 0.0025 if section.kind == "wall" else 0.01
    most = 0.06 if review.category == "2" else 0.04
    comparison = detailing.steel_ratio_within(group, section, least, most)
    return replace(comparison, unconfirmed="" if (least, most) == (0.01, 0.04) else "the limits")


SHEAR_NOTE = "Vu is the less of the hinging shear and the elastic one."
COLUMNS = ColumnRules(
    substructure=substructure,
    check_p_delta=_check_p_delta,
    concrete_shear=_concrete_shear,
    shear_note=SHEAR_NOTE,
    wall_shear_factors=(0.9, 1.0),
    confinement=lambda review, group, section, hoops: detailing.aci_confinement(section, hoops),
    spacing=_spacing,
    longitudinal_steel=_longitudinal_steel,
    hinge_region=hinge_region,
)
