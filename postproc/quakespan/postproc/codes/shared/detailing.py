"""Rules on concrete columns that several codes state alike, and the spacing or bars that would meet a rule."""

import math
from collections.abc import Callable
from dataclasses import replace

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.mechanics.section_builders import CLAMPS_A_SPLICE
from quakespan.postproc.check import Comparison, NotApplicable, governing, requirement
from quakespan.postproc.response.response import Response


def section_key(bent: Bent, path: str) -> str:
    return f"sections.{bent.columns.section}.{path}"


def web_ratio(section: ConcreteSection, hoops: Hoops, direction: Direction) -> float:
    """ρw of the ties that run in this direction."""
    return hoops.legs[AXIS[direction]] * hoops.area / (section.outline.breadth(direction) * hoops.spacing)


def effective_depth(section: ConcreteSection, direction: Direction) -> float:
    """To the bars of a rectangle's far face, or to the centroid of those in a circle's far half."""
    bars = section.strains.bars.depth(direction)
    return section.outline.depth(direction) / 2 + bars / (math.pi if section.outline.round else 2)


def web_width(section: ConcreteSection, direction: Direction) -> float:
    hole = section.regions[0].inner
    return section.outline.breadth(direction) - (hole.breadth(direction) if hole else 0.0)


def jacket_shear(section: ConcreteSection) -> float:
    if (jacket := section.jacket) is None:
        return 0.0
    return math.pi / 2 * jacket.thickness * jacket.hoop_stress * section.diameter / math.tan(math.radians(35))


def by_spacing(response: Response, bent: Bent, compare: Callable[[Hoops], Comparison]) -> Comparison:
    """The comparison; and if it fails, the widest spacing of these hoops that would pass under the same demand."""
    hoops, key = response.hoops(bent), section_key(bent, "transverse.spacing")
    if (found := compare(hoops)).ratio <= 1:
        return found

    def passes(spacing: float) -> bool:
        return compare(replace(hoops, spacing=spacing, ratio=hoops.ratio * hoops.spacing / spacing)).ratio <= 1

    low, high = hoops.bundle * hoops.bar.diameter + INCH, hoops.spacing
    if low >= high or not passes(low):
        return found.cured_by(section_key(bent, "transverse"))
    for _ in range(40):
        low, high = (middle, high) if passes(middle := (low + high) / 2) else (low, middle)
    return found.cured_by(key, low, "displacement", at_most=True)


def hooped(response: Response, bent: Bent, compare: Callable[[ConcreteSection, Hoops], Comparison]) -> Comparison:
    """For a rule on confinement."""
    if (section := response.concrete(bent)).jacket:
        raise NotApplicable("the jacket confines the column")
    if response.hoops(bent).lapped:
        found = requirement(False, "hoops must be welded, or closed by 135° hooks", "these are lapped")
        return found.cured_by(section_key(bent, "jacket"))
    return by_spacing(response, bent, lambda hoops: compare(section, hoops))


def spacing_within(hoops: Hoops, limits: dict[str, float], unit: tuple[str, float] = ("in", INCH)) -> Comparison:
    name, size = unit
    values = ", ".join(f"{limit / size:.4g}" for limit in limits.values())
    worked = f"s = {hoops.spacing / size:.4g} {name}; min({values}) = {min(limits.values()) / size:.4g} {name}"
    return Comparison(hoops.spacing, min(limits.values()), "displacement", f"s ≤ min({', '.join(limits)})", worked)


def steel_ratio_within(bent: Bent, section: ConcreteSection, least: float, most: float) -> Comparison:
    ratio, each, key = section.steel_ratio, section.bar.area / section.area, section_key(bent, "bars.count")
    text = (
        "ratio",
        f"{least} ≤ ρl = Ast/Ag ≤ {most}",
        f"{section.bar_count} × {section.bar.area / INCH**2:.3g} in²/{section.area / INCH**2:,.0f} in² = {ratio:.4f}",
    )
    return governing(
        Comparison(least, ratio, *text).cured_by(key, 2 * math.ceil(least / each / 2), "ratio"),
        Comparison(ratio, most, *text).cured_by(key, 2 * math.floor(most / each / 2), "ratio", at_most=True),
    )


def aci_confinement(section: ConcreteSection, hoops: Hoops) -> Comparison:
    """AASHTO LRFD and Division I-A. The core is measured to the outside of the hoops."""
    core = section.core_outline.inset(-hoops.bar.diameter / 2)
    strengths = section.specified_strength / min(hoops.steel.specified_yield, 75 * KSI)
    terms = [
        factor * strengths for factor in ((0.45 if core.round else 0.30) * (section.outline.area / core.area - 1), 0.12)
    ]
    if core.round:
        ratio, formula = hoops.ratio * (section.core_outline.longitudinal / core.longitudinal) ** 2, "ρs ≥ max[0.45"
    else:
        ratios = [hoops.legs[AXIS[d]] * hoops.area / (hoops.spacing * core.breadth(d)) for d in DIRECTIONS]
        ratio, formula = min(ratios), "Ash/(s hc) ≥ max[0.30"
    worked = f"max({terms[0]:.4f}, {terms[1]:.4f}); provided {ratio:.4f}"
    return Comparison(max(terms), ratio, "ratio", f"{formula} (Ag/Ac − 1), 0.12] f'c/fyh", worked)


def development_length(section: ConcreteSection) -> float:
    """The basic length of AASHTO LRFD 5.11.2.1.1, with no modifiers."""
    inches, fy, root = (
        section.bar.diameter / INCH,
        section.steel.specified_yield / KSI,
        math.sqrt(section.specified_strength / KSI),
    )
    if inches > 1.5:
        return (2.7 if inches < 2 else 3.5) * fy / root * INCH
    return max(1.25 * section.bar.area / INCH**2 * fy / root, 0.4 * inches * fy, 12.0) * INCH


def lap_splice(section: ConcreteSection) -> Comparison:
    """None is allowed in a hinge. A jacket that clamps it makes one acceptable (Handbook 13.4.1.1)."""
    pressure = section.jacket.clamping if section.jacket else 0.0
    formula = "no lap splice in a hinge, unless a jacket gives it 300 psi at a hoop strain of 0.001"
    worked = f"the jacket gives {pressure / KSI * 1000:.0f} psi" if section.jacket else "the splice has no jacket"
    return Comparison(CLAMPS_A_SPLICE, pressure, "stress", formula, worked)


def wall_shear(
    *, demand: float, section: ConcreteSection, hoops: Hoops, concrete: float, most: float, factors: tuple[float, float]
) -> Comparison:
    """A wall's strong axis. `concrete` and `most` multiply √f'c in ksi; `factors` are φ on the sum and on the cap."""
    root, ratio = math.sqrt(section.specified_strength / KSI), web_ratio(section, hoops, "transverse")
    stress = min(factors[0] * (concrete * root + ratio * hoops.steel.specified_yield / KSI), factors[1] * most * root)
    area = section.outline.longitudinal * effective_depth(section, "transverse")
    found = Comparison(
        demand, stress * KSI * area, "force",
        f"Vu ≤ min[{factors[0]} ({concrete} √f'c + ρh fyh), {factors[1]} × {most} √f'c] b d; ρh ≥ 0.0025",
        f"Vu = {demand / KIP:,.0f} kip; ρh = {ratio:.4f}: {stress:.3f} × {area / INCH**2:,.0f} "
        f"= {stress * area / INCH**2:,.0f} kip",
    )  # fmt: skip
    return (
        governing(found, replace(found, demand=0.0025, capacity=ratio, quantity="ratio")) if ratio < 0.0025 else found
    )
