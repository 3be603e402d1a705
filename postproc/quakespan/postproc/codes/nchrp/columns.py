"""NCHRP 12-49's checks on a bent and its columns. They start with those of AASHTO LRFD, in its order."""

from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.aashto_lrfd import columns as lrfd
from quakespan.postproc.codes.nchrp import formulas, procedures
from quakespan.postproc.codes.nchrp.nominal import nominal_shares
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.columns import is_first_group
from quakespan.postproc.codes.shared.deck_restraint import holds_deck
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.seismic_weight import design_weight

_BASE_R = {  # by kind of pier and performance level: in procedure D, and in procedure E
    "a wall": {"life-safety": (2.0, 3.0), "operational": (1.0, 1.5)},
    "a hinge in the ground": {"life-safety": (1.0, 1.5), "operational": (1.0, 1.0)},
    "an isolated bridge": {"life-safety": (1.5, 1.5), "operational": (1.0, 1.0)},
    "columns": {"life-safety": (4.0, 6.0), "operational": (1.5, 2.5)},
    "a pier under bearings that move": {"life-safety": (1.5, 1.5), "operational": (1.0, 1.0)},
}


def check_bent(review: Review, bent: Bent) -> None:
    """Check a bent and its columns, in the rare and the frequent earthquake."""
    record = review.record
    groups = review.response.column_groups(bent)
    lrfd.check_columns(review, bent, COLUMNS)
    for group in groups:
        record.check_both_directions("flexure", group, partial(_frequent_flexure, review, group), "frequent event")
    by_spectrum = partial(procedures.capacity_spectrum, review, bent)
    record.check_both_directions(
        "capacity-spectrum", bent, lambda d: by_spectrum(d, review.demands.spectrum, rare=True)
    )
    record.check_both_directions(
        "capacity-spectrum",
        bent,
        lambda d: by_spectrum(d, _frequent(review).linear.spectrum, rare=False),
        "frequent event",
    )
    record.check_both_directions("displacement-capacity", bent, partial(_displacement_capacity, review, bent))
    for group in groups:
        record.check_both_directions("hinge-rotation", group, partial(_hinge_rotation, review, group))
    if record.applies("foundation-model") and _needs_foundation_springs(review, bent):
        reason = (
            f"give {review.response.key(bent, 'foundation')} its footing, piles or springs: "
            "a rigid one will do only if they add under 20% to the pier's displacement"
        )
        record.not_checked("foundation-model", bent, reason)


def _frequent(review: Review) -> LinearAnalysis:
    if len(review.demands.analyses) < 2:
        raise Unavailable("give site.frequent")
    return review.demands.analyses[1]


def _frequent_flexure(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    r = 0.9 if procedures.is_operational(review) else 1.3
    return force_based.flexure(review, group, direction, _frequent(review), r)


def _substructure(review: Review, group: ColumnGroup, direction: Direction) -> str:
    """A pier under bearings that move is no fuse, whatever the other piers are."""
    if procedures.designed_as_isolated(review.bridge):
        return "an isolated bridge"
    if not holds_deck(review.bridge, group.bent, direction):
        return "a pier under bearings that move"
    kind = lrfd.substructure(review, group, direction)
    if kind in _BASE_R:
        return kind
    return "a hinge in the ground" if group.bent.hinges_in_ground else "columns"


def r_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give R in the rare earthquake, for the kind of pier, the procedure and the period."""
    in_d, in_e = _BASE_R[_substructure(review, group, direction)][review.bridge.criteria.performance]
    period = review.demands.elastic.period(direction, group.bent)
    return formulas.r_factor(
        base=in_e if review.category == "E" else in_d, period=period, ts=review.demands.spectrum.ts
    )


def _needs_foundation_springs(review: Review, bent: Bent) -> bool:
    """Springs are needed under the highest design requirement, but for a spread footing on rock (Table 5.3.4-1)."""
    highest = procedures.hazard_level(review) >= (3 if procedures.is_operational(review) else 4)
    on_rock = review.bridge.site.site_class in ("A", "B") and not bent.footing.piles
    return highest and isinstance(bent.foundation, str) and not on_rock


def _displacement_capacity(review: Review, bent: Bent, direction: Direction) -> Comparison:
    demand = review.demands.displacement(bent, direction)
    pushed = review.response.capacities(bent, direction)
    by_group = [nominal_shares(review, group, direction) for group in review.response.column_groups(bent)]
    shares = min(by_group, key=lambda each: min(map(each.capacity, pushed)))
    capacity = min(map(shares.capacity, pushed))
    worked = f"1.5 × {demand * 1e3:.0f} mm; {capacity * 1e3:.0f} mm"
    note = (
        f"The pushover has expected strengths. For nominal ones it is cut to {shares.elastic:.0%} up to yield "
        f"and {shares.plastic:.0%} beyond, by the section's two curves."
    )
    formula = "1.5 Rd Δe ≤ the pushover's capacity, at nominal strengths"
    return Comparison(1.5 * demand, capacity, "displacement", formula, worked, note)


def _hinge_rotation(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    demand = 1.5 * review.demands.displacement(group.bent, direction)
    expected = review.statics.yield_displacement(group.bent, direction)
    nominal = nominal_shares(review, group, direction).elastic * expected
    height = min(group.heights)
    limit = 0.02 if group.bent.hinges_in_ground else 0.035
    if procedures.is_operational(review):
        limit = 0.01
    rotation = review.statics.plastic_rotation(group, demand, nominal)
    return Comparison(
        rotation, limit, "ratio", f"θp = (1.5 Rd Δe − Δy)/H ≤ {limit}, with Δy at nominal strengths",
        f"({demand * 1e3:.0f} − {nominal * 1e3:.0f})/{height * 1e3:.0f} mm",
        unconfirmed="the limit" if limit < 0.035 else "",
    )  # fmt: skip


def _p_delta(review: Review, bent: Bent, direction: Direction) -> Comparison:
    share = force_based.nominal_shear(review, bent, direction) / design_weight(review.response, bent, direction)
    height = procedures.shortest_column(review, bent)
    demand = review.demands.displacement(bent, direction)
    worked = f"{demand * 1e3:.0f} mm; 0.25 × {share:.3f} × {height * 1e3:.0f} mm"
    return Comparison(demand, 0.25 * share * height, "displacement", "Rd Δe ≤ 0.25 (Vn/W) H", worked)


def _check_p_delta(review: Review, group: ColumnGroup) -> None:
    """The rule is on the whole bent, so it is checked once."""
    if is_first_group(review, group):
        review.record.check_both_directions("p-delta", group.bent, partial(_p_delta, review, group.bent))


def _concrete_shear(
    review: Review, group: ColumnGroup, direction: Direction, column: HingingForces, hoops: Hoops
) -> Comparison:
    section = review.response.concrete(group.column)
    statics = review.statics
    if review.category not in "DE":
        height = min(group.heights)
        fixity = statics.most_fixity(group.bent, direction)
        return formulas.implicit_shear(section=section, hoops=hoops, direction=direction, height=height, fixity=fixity)
    return formulas.explicit_shear(
        demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction,
        height=sum(column.moments.values()) / column.shear, fixity=statics.least_fixity(group.bent, direction),
    )  # fmt: skip


def _confinement(review: Review, group: ColumnGroup, section: ConcreteSection, hoops: Hoops) -> Comparison:
    load = max(column.axial_load for column in review.forces.at_hinging(group, "transverse"))
    return formulas.confinement(section=section, hoops=hoops, axial_load=load)


def _spacing(review: Review, section: ConcreteSection, hoops: Hoops) -> Comparison:
    limits = {"6 dbl": 6 * section.bar.diameter, "D/4": section.diameter / 4, "100 mm": 0.1}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))


def _longitudinal_steel(review: Review, group: ColumnGroup) -> Comparison:
    section = review.response.concrete(group.column)
    return detailing.steel_ratio_within(group, section, 0.0025 if section.kind == "wall" else 0.008, 0.04)


def _hinge_region(review: Review, group: ColumnGroup) -> tuple[str, float]:
    section = review.response.concrete(group.column)
    hoops = review.response.hoops(group.column)
    height = max(group.heights)
    lengths = (
        formulas.hinge_region(
            section=section, hoops=hoops, direction=d, height=height, fixity=review.statics.least_fixity(group.bent, d)
        )
        for d in DIRECTIONS
    )
    return "the largest of Dc, H/6, 450 mm, 1.5 Lp, Dc (cot θ + 0.5 tan θ) and half of M/V", max(lengths)


COLUMNS = lrfd.ColumnRules(
    substructure=_substructure,
    check_p_delta=_check_p_delta,
    concrete_shear=_concrete_shear,
    shear_note="",
    wall_shear_factors=(0.9, 1.0),
    confinement=_confinement,
    spacing=_spacing,
    longitudinal_steel=_longitudinal_steel,
    hinge_region=_hinge_region,
)
