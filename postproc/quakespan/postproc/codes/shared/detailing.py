"""Rules on concrete columns that several codes state alike, and the spacing or bars that would meet a rule."""

import math
from collections.abc import Callable
from dataclasses import replace

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.mechanics.section_builders import SPLICE_CLAMPING_PRESSURE
from quakespan.postproc.check import Comparison, NotApplicable, governing, requirement
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response


def section_key(group: ColumnGroup, path: str) -> str:
    """Name a key of these columns' section, for advice on what to change."""
    return f"sections.{group.column.end_section('base')}.{path}"


def web_ratio(section: ConcreteSection, hoops: Hoops, direction: Direction) -> float:
    """Give ρw, the ratio of the ties that run in this direction."""
    return hoops.legs[AXIS[direction]] * hoops.area / (section.outline.breadth(direction) * hoops.spacing)


def effective_depth(section: ConcreteSection, direction: Direction) -> float:
    """Give the depth d: to the bars of a rectangle's far face, or to the centroid of those in a circle's far half."""
    bars = section.strains.bars.depth(direction)
    return section.outline.depth(direction) / 2 + bars / (math.pi if section.outline.round else 2)


def web_width(section: ConcreteSection, direction: Direction) -> float:
    """Give the width of concrete that resists shear in this direction, less any hole."""
    hole = section.regions[0].inner
    return section.outline.breadth(direction) - (hole.breadth(direction) if hole else 0.0)


def jacket_shear(section: ConcreteSection) -> float:
    """Give the shear strength that a jacket adds, on cracks at 35°. It is 0 with no jacket."""
    if (jacket := section.jacket) is None:
        return 0.0
    return math.pi / 2 * jacket.thickness * jacket.hoop_stress * section.diameter / math.tan(math.radians(35))


def by_spacing(response: Response, group: ColumnGroup, compare: Callable[[Hoops], Comparison]) -> Comparison:
    """Compare with the columns' hoops. If that fails, find the widest spacing that passes under the same demand."""
    hoops = response.hoops(group.column)
    key = section_key(group, "transverse.spacing")
    comparison = compare(hoops)
    if comparison.ratio <= 1:
        return comparison

    def passes(spacing: float) -> bool:
        return compare(replace(hoops, spacing=spacing, ratio=hoops.ratio * hoops.spacing / spacing)).ratio <= 1

    low = hoops.bundle * hoops.bar.diameter + INCH
    high = hoops.spacing
    if low >= high or not passes(low):
        return comparison.remedied_by(section_key(group, "transverse"))
    for _ in range(40):
        middle = (low + high) / 2
        if passes(middle):
            low = middle
        else:
            high = middle
    return comparison.remedied_by(key, low, "displacement", at_most=True)


def hooped(
    response: Response, group: ColumnGroup, compare: Callable[[ConcreteSection, Hoops], Comparison]
) -> Comparison:
    """Apply a rule on confinement by hoops. A jacket waives it, and lapped hoops fail it."""
    section = response.concrete(group.column)
    if section.jacket:
        raise NotApplicable("the jacket confines the column")
    if response.hoops(group.column).lapped:
        comparison = requirement(False, "hoops must be welded, or closed by 135° hooks", "these are lapped")
        return comparison.remedied_by(section_key(group, "jacket"))
    return by_spacing(response, group, lambda hoops: compare(section, hoops))


def spacing_within(hoops: Hoops, limits: dict[str, float], unit: tuple[str, float] = ("in", INCH)) -> Comparison:
    """Check the hoops' spacing against the least of several limits, keyed by their formulas.

    `unit` is the name and size of the unit in which the working is shown.
    """
    name, size = unit
    values = ", ".join(f"{limit / size:.4g}" for limit in limits.values())
    worked = f"s = {hoops.spacing / size:.4g} {name}; min({values}) = {min(limits.values()) / size:.4g} {name}"
    return Comparison(hoops.spacing, min(limits.values()), "displacement", f"s ≤ min({', '.join(limits)})", worked)


def steel_ratio_within(group: ColumnGroup, section: ConcreteSection, least: float, most: float) -> Comparison:
    """Check that the ratio of longitudinal steel lies from `least` to `most`."""
    ratio = section.steel_ratio
    each = section.bar.area / section.area
    key = section_key(group, "bars.count")
    text = (
        "ratio",
        f"{least} ≤ ρl = Ast/Ag ≤ {most}",
        f"{section.bar_count} × {section.bar.area / INCH**2:.3g} in²/{section.area / INCH**2:,.0f} in² = {ratio:.4f}",
    )
    return governing(
        Comparison(least, ratio, *text).remedied_by(key, 2 * math.ceil(least / each / 2), "ratio"),
        Comparison(ratio, most, *text).remedied_by(key, 2 * math.floor(most / each / 2), "ratio", at_most=True),
    )


def aci_confinement(section: ConcreteSection, hoops: Hoops) -> Comparison:
    """Check the confining steel by AASHTO LRFD and Division I-A. The core is measured to the outside of the hoops."""
    core = section.core_outline.inset(-hoops.bar.diameter / 2)
    strengths = section.specified_strength / min(hoops.steel.specified_yield, 75 * KSI)
    terms = [
        factor * strengths for factor in ((0.45 if core.round else 0.30) * (section.outline.area / core.area - 1), 0.12)
    ]
    if core.round:
        ratio = hoops.ratio * (section.core_outline.longitudinal / core.longitudinal) ** 2
        formula = "ρs ≥ max[0.45"
    else:
        ratios = [hoops.legs[AXIS[d]] * hoops.area / (hoops.spacing * core.breadth(d)) for d in DIRECTIONS]
        ratio = min(ratios)
        formula = "Ash/(s hc) ≥ max[0.30"
    worked = f"max({terms[0]:.4f}, {terms[1]:.4f}); provided {ratio:.4f}"
    return Comparison(max(terms), ratio, "ratio", f"{formula} (Ag/Ac − 1), 0.12] f'c/fyh", worked)


def development_length(section: ConcreteSection) -> float:
    """Give the main bars' basic development length by AASHTO LRFD 5.11.2.1.1, with no modifiers."""
    inches = section.bar.diameter / INCH
    fy = section.steel.specified_yield / KSI
    root = math.sqrt(section.specified_strength / KSI)
    if inches > 1.5:
        return (2.7 if inches < 2 else 3.5) * fy / root * INCH
    return max(1.25 * section.bar.area / INCH**2 * fy / root, 0.4 * inches * fy, 12.0) * INCH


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
    area = section.outline.longitudinal * effective_depth(section, "transverse")
    comparison = Comparison(
        demand, stress * KSI * area, "force",
        f"Vu ≤ min[{factors[0]} ({concrete} √f'c + ρh fyh), {factors[1]} × {most} √f'c] b d; ρh ≥ 0.0025",
        f"Vu = {demand / KIP:,.0f} kip; ρh = {ratio:.4f}: {stress:.3f} × {area / INCH**2:,.0f} "
        f"= {stress * area / INCH**2:,.0f} kip",
    )  # fmt: skip
    return (
        governing(comparison, replace(comparison, demand=0.0025, capacity=ratio, quantity="ratio"))
        if ratio < 0.0025
        else comparison
    )
