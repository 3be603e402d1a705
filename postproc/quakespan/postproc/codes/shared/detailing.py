"""Rules on concrete columns that several codes state alike, and the spacing or bars that would meet a rule."""

import math
from collections.abc import Callable
from dataclasses import replace

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.mechanics.section_builders import SPLICE_CLAMPING_PRESSURE
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing, requirement
from quakespan.postproc.codes.shared.zones import Zone


def web_ratio(section: ConcreteSection, hoops: Hoops, direction: Direction) -> float:
    """Give ρw, the ratio of the ties that run in this direction."""
    return hoops.leg_count(direction) * hoops.area / (section.outline.breadth(direction) * hoops.spacing)


def has_round_core(section: ConcreteSection, hoops: Hoops | None) -> bool:
    """Tell which of a code's two rules of confinement holds: that for circular hoops, or else that for ties.

    Interlocking hoops take the first, core by core. Ties in any shape but a rectangle raise `Unavailable`.
    """
    if hoops is None:
        return section.core_outline.round
    if hoops.form != "ties":
        return True
    if not section.conventional:
        raise Unavailable("the code's rule for ties is for a rectangle: check this section by hand")
    return False


def require_bars(section: ConcreteSection) -> None:
    """Raise `Unavailable` for a prestressed pile that has no mild bars."""
    if section.strands_only:
        raise Unavailable("the rule is for mild bars, and the section has only strands: check it by hand")


def hoop_crossing(section: ConcreteSection, hoops: Hoops, direction: Direction) -> float:
    """Give the length that turns one leg's yield force over its spacing into Vs, at a crack of 45° across the core.

    A circle gives (π/2) D'. Each further one adds as much side by side, or two legs over their spacing in line.
    """
    if hoops.form == "ties":
        return hoops.leg_count(direction) * section.core_outline.depth(direction)
    circle = math.pi / 2 * hoops.diameter
    in_line = hoops.leg_count(direction) == 2
    return circle + (hoops.cores - 1) * (min(2 * hoops.core_spacing, circle) if in_line else circle)


def jacket_shear(section: ConcreteSection, direction: Direction) -> float:
    """Give the shear strength that a jacket adds, on cracks at 35°. It is 0 with no jacket."""
    if (jacket := section.any_jacket) is None:
        return 0.0
    return section.jacket_shear_area(direction) * jacket.hoop_stress / math.tan(math.radians(35))


def shape_doubt(section: ConcreteSection) -> dict[str, bool]:
    """Give what is unconfirmed about a shear formula in a section of unusual shape, and whether that holds."""
    return {"its use on a section of this shape": not section.conventional}


def by_spacing(zone: Zone, compare: Callable[[Hoops], Comparison]) -> Comparison:
    """Compare with a zone's hoops. If that fails, find the widest spacing that passes under the same demand."""
    hoops = zone.hoops
    comparison = compare(hoops)
    if comparison.ratio <= 1:
        return comparison

    def passes(spacing: float) -> bool:
        return compare(replace(hoops, spacing=spacing, ratio=hoops.ratio * hoops.spacing / spacing)).ratio <= 1

    low = hoops.bundle * hoops.bar.diameter + INCH
    high = hoops.spacing
    if low >= high or not passes(low):
        return comparison.remedied_by(zone.hoops_key)
    for _ in range(40):
        middle = (low + high) / 2
        if passes(middle):
            low = middle
        else:
            high = middle
    return comparison.remedied_by(f"{zone.hoops_key}.spacing", low, "displacement", at_most=True)


def hooped(zone: Zone, compare: Callable[[Hoops], Comparison], *, in_hinge: bool = True) -> Comparison:
    """Apply a rule on confinement by hoops. Lapped hoops fail it in a hinge region.

    A curved jacket waives it. A flat wrap confines only the corners, so hoops that fail under one get no verdict.
    """
    jacket = zone.concrete.jacket
    if jacket and jacket.shape != "flat":
        raise NotApplicable("the jacket confines the column")
    if zone.hoops.lapped and in_hinge:
        comparison = requirement(False, "hoops must be welded, or closed by 135° hooks", "these are lapped")
        comparison = comparison.remedied_by(zone.key("jacket"))
    else:
        comparison = by_spacing(zone, compare)
    if jacket and comparison.ratio > 1:
        raise Unavailable("the hoops alone fall short, and the code has no rule for a flat wrap: check it by hand")
    return comparison


def spacing_within(hoops: Hoops, limits: dict[str, float], unit: tuple[str, float] = ("in", INCH)) -> Comparison:
    """Check the hoops' spacing against the least of several limits, keyed by their formulas.

    `unit` is the name and size of the unit in which the working is shown.
    """
    name, size = unit
    values = ", ".join(f"{limit / size:.4g}" for limit in limits.values())
    worked = f"s = {hoops.spacing / size:.4g} {name}; min({values}) = {min(limits.values()) / size:.4g} {name}"
    return Comparison(hoops.spacing, min(limits.values()), "displacement", f"s ≤ min({', '.join(limits)})", worked)


def steel_ratio_within(zone: Zone, least: float, most: float) -> Comparison:
    """Check that a zone's ratio of longitudinal steel lies from `least` to `most`."""
    section = zone.concrete
    require_bars(section)
    ratio = section.steel_ratio
    steel = f"{section.bar_count} × {section.bar.area / INCH**2:.3g}"
    if len(set(section.bar_sizes)) > 1:
        steel = f"{section.steel_area / INCH**2:.4g}"
    text = ("ratio", f"{least} ≤ ρl = Ast/Ag ≤ {most}", f"{steel} in²/{section.area / INCH**2:,.0f} in² = {ratio:.4f}")
    too_few, too_many = Comparison(least, ratio, *text), Comparison(ratio, most, *text)
    if not section.single_ring or zone.name != zone.segment.written:
        return governing(
            too_few.remedied_by(zone.key("bars")), too_many.remedied_by(f"sections.{zone.segment.written}")
        )
    each, key = section.bar.area / section.area, zone.key("bars.count")
    return governing(
        too_few.remedied_by(key, 2 * math.ceil(least / each / 2), "ratio"),
        too_many.remedied_by(key, 2 * math.floor(most / each / 2), "ratio", at_most=True),
    )


def bundle_within(section: ConcreteSection, most: int) -> Comparison:
    """Check the number of bars in a bundle."""
    worked = f"{section.bundle} of {section.bar.label}"
    return Comparison(section.bundle, most, "ratio", f"a bundle has at most {most} such bars", worked)


def aci_confinement(section: ConcreteSection, hoops: Hoops) -> Comparison:
    """Check the confining steel by AASHTO LRFD and Division I-A. The core is measured to the outside of the hoops."""
    circular = has_round_core(section, hoops)
    core = section.core_outline.inset(-hoops.bar.diameter / 2)
    strengths = section.specified_strength / min(hoops.steel.specified_yield, 75 * KSI)
    terms = [
        factor * strengths for factor in ((0.45 if circular else 0.30) * (section.outline.area / core.area - 1), 0.12)
    ]
    if circular:
        ratio = hoops.ratio * (hoops.diameter / (hoops.diameter + hoops.bar.diameter)) ** 2
        formula = "ρs ≥ max[0.45"
    else:
        ratio = min(hoops.leg_count(d) * hoops.area / (hoops.spacing * core.breadth(d)) for d in DIRECTIONS)
        formula = "Ash/(s hc) ≥ max[0.30"
    worked = f"max({terms[0]:.4f}, {terms[1]:.4f}); provided {ratio:.4f}"
    return Comparison(max(terms), ratio, "ratio", f"{formula} (Ag/Ac − 1), 0.12] f'c/fyh", worked)


def development_length(section: ConcreteSection) -> float:
    """Give the main bars' basic development length by AASHTO LRFD 5.11.2.1.1. Its one modifier is that for bundles."""
    inches = section.bar.diameter / INCH
    fy = section.steel.specified_yield / KSI
    root = math.sqrt(section.specified_strength / KSI)
    if inches > 1.5:
        basic = (2.7 if inches < 2 else 3.5) * fy / root
    else:
        basic = max(1.25 * section.bar.area / INCH**2 * fy / root, 0.4 * inches * fy, 12.0)
    return {3: 1.2, 4: 1.33}.get(section.bundle, 1.0) * basic * INCH


def lap_splice(section: ConcreteSection) -> Comparison:
    """Check a lap splice in a hinge. It passes only with a jacket that clamps it (Handbook 13.4.1.1)."""
    pressure = section.jacket.clamping if section.jacket else 0.0
    formula = "no lap splice in a hinge, unless a jacket gives it 300 psi at a hoop strain of 0.001"
    worked = f"the jacket gives {pressure / KSI * 1000:.0f} psi" if section.jacket else "the splice has no jacket"
    return Comparison(SPLICE_CLAMPING_PRESSURE, pressure, "stress", formula, worked)


def wall_shear(
    *, demand: float, section: ConcreteSection, hoops: Hoops, concrete: float, most: float, factors: tuple[float, float]
) -> Comparison:
    """Check a wall's shear in its own plane.

    `concrete` and `most` multiply √f'c in ksi, for the concrete's share and for the cap. `factors` are φ on the sum and
    on the cap.
    """
    root = math.sqrt(section.specified_strength / KSI)
    ratio = web_ratio(section, hoops, "transverse")
    stress = min(factors[0] * (concrete * root + ratio * hoops.steel.specified_yield / KSI), factors[1] * most * root)
    area = section.outline.longitudinal * section.shear_depth("transverse")
    note = "A jacket is not counted." if section.any_jacket else ""
    comparison = Comparison(
        demand, stress * KSI * area, "force",
        f"Vu ≤ min[{factors[0]} ({concrete} √f'c + ρh fyh), {factors[1]} × {most} √f'c] b d; ρh ≥ 0.0025",
        f"Vu = {demand / KIP:,.0f} kip; ρh = {ratio:.4f}: {stress:.3f} × {area / INCH**2:,.0f} "
        f"= {stress * area / INCH**2:,.0f} kip", note,
    )  # fmt: skip
    return (
        governing(comparison, replace(comparison, demand=0.0025, capacity=ratio, quantity="ratio"))
        if ratio < 0.0025
        else comparison
    )
