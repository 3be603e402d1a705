"""Section 8: the strength of concrete columns."""

import math
from dataclasses import dataclass

from quakespan.bridge.directions import Direction
from quakespan.inputs.units import FOOT, INCH, KIP, KSI
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, TimberSection
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.shared.detailing import jacket_shear, web_ratio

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
    if isinstance(section, TimberSection):
        raise Unavailable("the code sets no axial limit for timber: check the pile by hand")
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
    ductility: float | None,
    direction: Direction = "longitudinal",
) -> ShearStrength:
    """Work out the shear strength, with specified strengths (8.6.2 to 8.6.4).

    `ductility` is None outside the hinge regions, where the concrete keeps its whole share.
    """
    root = math.sqrt(section.specified_strength / KSI)
    fyh = hoops.steel.specified_yield / KSI
    gross = section.area / INCH**2
    effective = effective_area(section, direction) / INCH**2
    if hoops.form == "ties":
        confining = 2 * web_ratio(section, hoops, direction) * fyh
        crossing = hoops.leg_count(direction) * section.shear_depth(direction)
    else:
        confining = hoops.ratio * fyh
        crossing = math.pi / 2 * hoops.cores * hoops.diameter
    if section.jacket and section.jacket.shape != "flat":
        confining = 0.35
    adjustment = 3.0 if ductility is None else min(max(min(confining, 0.35) / 0.15 + 3.67 - ductility, 0.3), 3.0)
    stress = root * min(0.032 * adjustment * (1 + axial_load / KIP / (2 * gross)), 0.11, 0.047 * adjustment)
    steel = min(hoops.area / INCH**2 * fyh * crossing / hoops.spacing, 0.25 * root * effective)
    concrete = stress * effective if axial_load > 0 else 0.0
    return ShearStrength(adjustment, concrete * KIP, steel * KIP, jacket_shear(section, direction))


def effective_area(section: ConcreteSection, direction: Direction) -> float:
    """Give Ae = 0.8 Ag. That of a polygon is at most its web, bw d."""
    if section.kind == "polygon":
        return min(0.8 * section.area, section.shear_width(direction) * section.shear_depth(direction))
    return 0.8 * section.area


def describe_ductility(symbol: str, ductility: float | None) -> str:
    """Write the ductility that lowers the concrete's share, for a check's working."""
    return "outside the hinges" if ductility is None else f"{symbol} = {ductility:.2f}"


def shear(
    *,
    demand: float,
    section: ConcreteSection,
    hoops: Hoops,
    axial_load: float,
    ductility: float | None,
    direction: Direction = "longitudinal",
) -> Comparison:
    """Check a concrete column's shear (8.6.1). `ductility` is None outside the hinge regions."""
    strength = shear_strength(
        section=section, hoops=hoops, axial_load=axial_load, ductility=ductility, direction=direction
    )
    parts = [strength.concrete, strength.steel, *([strength.jacket] if section.any_jacket else [])]
    circles = "(π/2) n Asp fyh D'/s" if hoops.cores > 1 else "(π/2) Asp fyh D'/s"
    fs, vs = ("2 ρw fyh", "Av fyh d/s") if hoops.form == "ties" else ("ρs fyh", circles)
    jacket = "2 t f D" if section.any_jacket and section.any_jacket.shape == "flat" else "(π/2) t f D"
    unconfirmed = {
        "the terms for ties": hoops.form == "ties",
        "the jacket's share": section.any_jacket,
        "its use on a hollow section": section.kind == "hollow",
        "its use on a polygon": section.kind == "polygon",
    }
    return Comparison(
        demand, 0.9 * sum(parts), "force",
        "Vu ≤ 0.9 (Vc + Vs); Vc = 0.8 Ag √f'c min[0.032 α' (1 + Pu/2Ag), 0.11, 0.047 α'], nil in tension; "
        f"α' = min({fs}, 0.35)/0.15 + 3.67 − μD, from 0.3 to 3; Vs = {vs} ≤ 0.2 Ag √f'c"
        + (f"; the jacket adds {jacket} cot 35°" if section.any_jacket else ""),
        f"Vu = {demand / KIP:,.0f} kip; Pu = {axial_load / KIP:,.0f} kip, ρs = {hoops.ratio:.4f}, "
        f"{describe_ductility('μD', ductility)}, α' = {strength.adjustment:.2f}: "
        f"0.9 × ({' + '.join(f'{part / KIP:,.0f}' for part in parts)}) = {0.9 * sum(parts) / KIP:,.0f} kip",
        unconfirmed=" and ".join(text for text, holds in unconfirmed.items() if holds),
    )  # fmt: skip
