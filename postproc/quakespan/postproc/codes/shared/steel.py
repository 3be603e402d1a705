"""The checks of ductile steel columns, as the Bridge Engineering Handbook gives the AASHTO rules in 9.5."""

import math

from quakespan.bridge.directions import AXIS, Direction
from quakespan.inputs.units import INCH, KIP, KSI
from quakespan.mechanics.section import SteelSection
from quakespan.postproc.check import Comparison, governing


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


def shear(*, demand: float, section: SteelSection, direction: Direction) -> Comparison:
    """Check a tube's shear strength."""
    webs = section.steel_area / 2 if section.outline.round else 2 * section.outline.depth(direction) * section.thickness
    capacity = 0.58 * section.specified_yield * webs
    worked = (
        f"Vu = {demand / KIP:,.0f} kip; 0.58 × {section.specified_yield / KSI:.3g} "
        f"× {webs / INCH**2:.4g} = {capacity / KIP:,.0f} kip"
    )
    return Comparison(demand, capacity, "force", "Vu ≤ 0.58 Fy Av", worked, unconfirmed="the shear strength of a tube")


def member_slenderness(*, section: SteelSection, height: float, length: float, direction: Direction) -> Comparison:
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
