"""China's checks on columns: strength under the earthquake E1, and ductility under E2."""

from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.china import formulas
from quakespan.postproc.codes.china.hazard import chinese_site
from quakespan.postproc.codes.shared import detailing, force_based
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup


def check_bent(review: Review, bent: Bent) -> None:
    """Check each kind of column in a bent."""
    record = review.record
    for group in review.response.column_groups(bent):
        hooped = partial(detailing.hooped, review.response, group)
        record.check_both_directions("flexure", group, partial(_flexure, review, group), "E1")
        record.check_both_directions("displacement-capacity", group, partial(_displacement_capacity, review, group))
        record.check_both_directions("shear", group, partial(_shear, review, group))
        record.check("confinement", group, None, partial(hooped, partial(_confinement, review, group)))
        record.check("transverse-spacing", group, None, partial(hooped, _spacing))


def _flexure(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    _, under_e1 = review.demands.analyses
    return force_based.flexure(review, group, direction, under_e1)


def _hoop_strength(review: Review) -> float:
    if strength := chinese_site(review.bridge.site).hoop_strength:
        return strength
    raise Unavailable("give site.china.hoop_strength, the design value")


def _displacement_capacity(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    response = review.response
    section = review.response.concrete(group.column)
    span = review.statics.shear_span(group, direction)
    response.require_strain_limits(group.bent)
    fy = section.steel.specified_yield
    ultimate = review.forces.loaded_curve(group, direction).ultimate_curvature
    yielding = (2.213 if section.outline.round else 1.957) * fy / STEEL_MODULUS / section.outline.depth(direction)
    hinge = formulas.hinge_length(span=span, fy=fy, bar=section.bar.diameter, size=section.diameter)
    capacity = review.statics.most_fixity(group.bent, direction) * formulas.displacement_capacity(
        span=span, hinge=hinge, yield_curvature=yielding, ultimate_curvature=ultimate
    )
    if section.splice or section.jacket:
        capacity = min(capacity, response.capacity(group.bent, direction).displacement)
    demand = review.demands.displacement(group.bent, direction)
    worked = (
        f"{demand * 1e3:.0f} mm; Lp = {hinge * 1e3:.0f} mm, φy = "
        f"{yielding:.5f}, φu = {ultimate:.4f} /m: {capacity * 1e3:.0f} mm"
    )
    formula = "Δd ≤ Λ [H² φy/3 + (H − Lp/2) Lp (φu − φy)/2]"
    return Comparison(demand, capacity, "displacement", formula, worked, "φu is that of the section's own curve.")


def _shear(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    section = review.response.concrete(group.column)
    demand = max(column.shear for column in review.forces.on_protected_members(group, direction))

    def compare(hoops: Hoops) -> Comparison:
        concrete, steel = formulas.shear_terms(
            core_area=min(section.core_outline.area, section.area),
            hoop_area=hoops.legs[AXIS[direction]] * hoops.area,
            depth=section.outline.depth(direction),
            spacing=hoops.spacing,
            fc=section.specified_strength,
            fyh=_hoop_strength(review),
        )
        formula = "Vc0 ≤ 0.85 (0.0023 √f'c Ae + Vs); Vs = 0.1 Ak b fyh/Sk ≤ 0.067 √f'c Ae, in kN, cm and MPa"
        worked = f"{demand / 1e3:,.0f} kN; 0.85 × ({concrete / 1e3:,.0f} + {steel / 1e3:,.0f}) kN"
        return Comparison(
            demand,
            0.85 * (concrete + steel),
            "force",
            formula,
            worked,
            "A jacket is not counted." if section.jacket else "",
        )

    return detailing.by_spacing(review.response, group, compare)


def _confinement(review: Review, group: ColumnGroup, section: ConcreteSection, hoops: Hoops) -> Comparison:
    load = force_based.axial_ratio(review, group)
    circular = section.outline.round
    strengths = section.specified_strength / _hoop_strength(review)
    needed = formulas.least_hoops(
        axial_ratio=load, steel_ratio=section.steel_ratio, strengths=strengths, circular=circular
    )
    ratio = hoops.ratio if circular else min(detailing.web_ratio(section, hoops, d) for d in DIRECTIONS)
    terms = "0.14 ηk + 5.84 (ηk − 0.1)(ρt − 0.01) + 0.028" if circular else "0.1 ηk + 4.17 (ηk − 0.1)(ρt − 0.01) + 0.02"
    worked = f"ηk = {load:.3f}: needed {needed:.4f}; provided {ratio:.4f}"
    return Comparison(max(needed, 0.004), ratio, "ratio", f"ρs ≥ [{terms}] f'c/fyh, and 0.004", worked)


def _spacing(section: ConcreteSection, hoops: Hoops) -> Comparison:
    limits = {"100 mm": 0.1, "6 db": 6 * section.bar.diameter, "b/4": section.diameter / 4}
    return detailing.spacing_within(hoops, limits, ("mm", 1e-3))
