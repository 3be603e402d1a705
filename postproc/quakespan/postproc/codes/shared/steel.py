"""The checks of steel columns, as the Bridge Engineering Handbook gives the AASHTO rules in 9.5, and timber's shear."""

import math

from quakespan.bridge.directions import AXIS, Direction
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import CrossSection, HSection, SteelSection, TimberSection
from quakespan.postproc.check import Comparison, Unavailable, governing


def wall_slenderness(*, section: SteelSection) -> Comparison:
    """Check a tube's wall against local buckling, by the limits for a ductile member (Handbook Table 9.4)."""
    outline = section.outline
    ratio = section.modulus / section.specified_yield
    if outline.round:
        slenderness = outline.longitudinal / section.thickness
        limit = 0.044 * ratio
        formula = "D/t ≤ 0.044 E/Fy"
    else:
        slenderness = (
            (max(outline.longitudinal, outline.transverse) - 2 * section.thickness) / section.panels / section.thickness
        )
        limit = 0.64 * math.sqrt(ratio)
        formula = "b/t ≤ 0.64 √(E/Fy)"
    worked = f"{slenderness:.1f}; with Fy = {section.specified_yield / KSI:.3g} ksi the limit is {limit:.1f}"
    return Comparison(
        slenderness,
        limit,
        "ratio",
        formula,
        worked,
        unconfirmed="0.044, misprinted in the source" if outline.round else "",
    )


def plate_slenderness(*, section: HSection) -> Comparison:
    """Check an H pile's flanges and web against local buckling. The web takes its limit under a heavy axial load."""
    root = math.sqrt(section.modulus / section.specified_yield)
    formula = "bf/(2 tf) ≤ 0.30 √(E/Fy), and h/tw ≤ 1.49 √(E/Fy)"
    worked = f"flanges {section.flange_slenderness:.1f}, web {section.web_slenderness:.1f}; √(E/Fy) = {root:.1f}"
    text = ("ratio", formula, worked, "", "the limits for an H section")
    return governing(
        Comparison(section.flange_slenderness, 0.30 * root, *text),
        Comparison(section.web_slenderness, 1.49 * root, *text),
    )


def _timber_shear(demand: float, section: TimberSection) -> Comparison:
    if section.shear_strength is None:
        raise Unavailable("give the timber's fv, in materials")
    peak = 4 / 3 if section.outline.round else 3 / 2
    capacity = 0.75 * section.shear_strength * section.area / peak
    worked = f"Vu = {demand / KIP:,.1f} kip; {capacity / KIP:,.1f} kip"
    formula = f"Vu ≤ 0.75 fv A/{peak:.3g}"
    return Comparison(demand, capacity, "force", formula, worked, unconfirmed="the shear strength of timber")


def shear(*, demand: float, section: CrossSection, direction: Direction) -> Comparison:
    """Check the shear strength of a tube, an H pile or a timber pile."""
    if isinstance(section, TimberSection):
        return _timber_shear(demand, section)
    assert isinstance(section, SteelSection | HSection)
    if isinstance(section, HSection):
        webs = section.shear_area(direction)
    elif section.outline.round:
        webs = section.steel_area / 2
    else:
        webs = 2 * section.outline.depth(direction) * section.thickness
    capacity = 0.58 * section.specified_yield * webs
    worked = (
        f"Vu = {demand / KIP:,.0f} kip; 0.58 × {section.specified_yield / KSI:.3g} "
        f"× {webs / INCH**2:.4g} = {capacity / KIP:,.0f} kip"
    )
    unconfirmed = f"the shear strength of {'an H pile' if isinstance(section, HSection) else 'a tube'}"
    return Comparison(demand, capacity, "force", "Vu ≤ 0.58 Fy Av", worked, unconfirmed=unconfirmed)


def member_slenderness(
    *, section: SteelSection | HSection, height: float, length: float, direction: Direction
) -> Comparison:
    """Check a steel column by the worse of two limits on slenderness: λ ≤ 0.75, and L/r ≤ 0.086 E/Fy.

    `height` is L, and `length` the effective length K L (Handbook Table 9.5).
    """
    radius = math.sqrt(section.inertias[AXIS[direction]] / section.area)
    slenderness = length / (math.pi * radius) * math.sqrt(section.specified_yield / section.modulus)
    worked = f"K L = {length / INCH:.0f} in, r = {radius / INCH:.1f} in: {slenderness:.3f}"
    most = 0.086 * section.modulus / section.specified_yield
    formula = "K L/(π r) √(Fy/E) ≤ 0.75, and L/r ≤ 0.086 E/Fy"
    worked += f"; L/r = {height / radius:.1f} against {most:.1f}"
    return governing(
        Comparison(slenderness, 0.75, "ratio", formula, worked),
        Comparison(height / radius, most, "ratio", formula, worked),
    )
