"""Section 8: the strength of concrete columns."""

import math
from dataclasses import dataclass

from quakespan.bridge.directions import AXIS, Direction
from quakespan.inputs.units import FOOT, INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.detailing import effective_depth, jacket_shear, web_ratio

KIP_FT = KIP * FOOT


def minimum_lateral_strength(
    *, tributary_load: float, height: float, deck_depth: float, fixity: float, nominal_moment: float
) -> Comparison:
    """Check that a column resists a tenth of its tributary load, acting sideways at the deck (8.7.1)."""
    needed = 0.1 * tributary_load * (height + 0.5 * deck_depth) / fixity
    return Comparison(
        needed, nominal_moment, "moment",
        "0.1 Ptrib (Hh + 0.5 Ds)/Λ ≤ Mne",
        f"0.1 × {tributary_load / KIP:,.0f} × ({height / FOOT:.4g} + 0.5 × {deck_depth / FOOT:.4g})/{fixity:.3g} "
        f"= {needed / KIP_FT:,.0f} kip-ft; Mne = {nominal_moment / KIP_FT:,.0f} kip-ft",
        unconfirmed="the lever arm",
    )  # fmt: skip


def axial_limit(*, load: float, section: CrossSection) -> Comparison:
    """Check a column's axial load against a fifth of its squash load, in SDC C and D (8.7.2)."""
    squash = "f'c Ag" if isinstance(section, ConcreteSection) else "Py"
    return Comparison(
        load, 0.2 * section.squash_load, "force",
        f"Pu ≤ 0.2 {squash}",
        f"Pu = {load / KIP:,.0f} kip; 0.2 × {section.squash_load / KIP:,.0f} "
        f"= {0.2 * section.squash_load / KIP:,.0f} kip",
        note="Pu is at the base, with overturning at overstrength. A pushover is not taken to waive the limit.",
    )  # fmt: skip


@dataclass(frozen=True)
class ShearStrength:
    """The parts of a column's nominal shear strength, in N."""

    adjustment: float  # α'
    concrete: float
    steel: float
    jacket: float


def shear_strength(
    *,
    section: ConcreteSection,
    hoops: Hoops,
    axial_load: float,
    ductility: float,
    direction: Direction = "longitudinal",
) -> ShearStrength:
    """Work out the shear strength inside the hinge region, with specified strengths (8.6.2 to 8.6.4)."""
    root = math.sqrt(section.specified_strength / KSI)
    fyh = hoops.steel.specified_yield / KSI
    gross = section.area / INCH**2
    jacket = section.jacket
    if section.outline.round:
        confining = hoops.ratio * fyh
        crossing = math.pi / 2 * section.core_outline.longitudinal
    else:
        confining = 2 * web_ratio(section, hoops, direction) * fyh
        crossing = hoops.legs[AXIS[direction]] * effective_depth(section, direction)
    adjustment = min(max((0.35 if jacket else min(confining, 0.35)) / 0.15 + 3.67 - ductility, 0.3), 3.0)
    stress = root * min(0.032 * adjustment * (1 + axial_load / KIP / (2 * gross)), 0.11, 0.047 * adjustment)
    steel = min(hoops.area / INCH**2 * fyh * crossing / hoops.spacing, 0.25 * root * 0.8 * gross)
    concrete = stress * 0.8 * gross if axial_load > 0 else 0.0
    return ShearStrength(adjustment, concrete * KIP, steel * KIP, jacket_shear(section))


def shear(
    *,
    demand: float,
    section: ConcreteSection,
    hoops: Hoops,
    axial_load: float,
    ductility: float,
    direction: Direction = "longitudinal",
) -> Comparison:
    """Check a concrete column's shear inside the hinge region (8.6.1)."""
    strength = shear_strength(
        section=section, hoops=hoops, axial_load=axial_load, ductility=ductility, direction=direction
    )
    parts = [strength.concrete, strength.steel, *([strength.jacket] if section.jacket else [])]
    fs, vs = ("ρs fyh", "(π/2) Asp fyh D'/s") if section.outline.round else ("2 ρw fyh", "Av fyh d/s")
    unconfirmed = {
        "the terms for ties": not section.outline.round,
        "the jacket's share": section.jacket,
        "its use on a hollow section": section.kind == "hollow",
    }
    return Comparison(
        demand, 0.9 * sum(parts), "force",
        "Vu ≤ 0.9 (Vc + Vs); Vc = 0.8 Ag √f'c min[0.032 α' (1 + Pu/2Ag), 0.11, 0.047 α'], nil in tension; "
        f"α' = min({fs}, 0.35)/0.15 + 3.67 − μD, from 0.3 to 3; Vs = {vs} ≤ 0.2 Ag √f'c"
        + ("; the jacket adds (π/2) t f D cot 35°" if section.jacket else ""),
        f"Vu = {demand / KIP:,.0f} kip; Pu = {axial_load / KIP:,.0f} kip, ρs = {hoops.ratio:.4f}, "
        f"μD = {ductility:.2f}, α' = {strength.adjustment:.2f}: "
        f"0.9 × ({' + '.join(f'{part / KIP:,.0f}' for part in parts)}) = {0.9 * sum(parts) / KIP:,.0f} kip",
        unconfirmed=" and ".join(text for text, holds in unconfirmed.items() if holds),
    )  # fmt: skip
