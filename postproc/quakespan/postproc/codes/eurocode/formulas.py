"""The formulas that Eurocode 8 and the Italian code share (Bridge Engineering Handbook, Seismic Design, 17.2)."""

import math

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.mechanics.moment_curvature import SectionFibers
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.codes.shared.detailing import has_round_core, jacket_shear, require_bars

CONCRETE_FACTOR, STEEL_FACTOR = 1.5, 1.15  # γc and γs
BRITTLE_FACTOR = 1.25  # γBd at its largest: its variable form would fail a pier for being shaken less
BEARING_SPACE = 0.4  # lm, in m


def damping_correction(damping: float) -> float:
    """Give η, which multiplies the 5% damped spectrum at another damping."""
    return max(math.sqrt(10 / (5 + 100 * damping)), 0.55)


def behaviour_factor(*, basic: float, shear_span_ratio: float, axial_ratio: float) -> float:
    """Give q of one concrete pier: `basic`, lowered for a squat shape and for a heavy axial load."""
    q = basic * math.sqrt(min(shear_span_ratio / 3, 1.0)) if shear_span_ratio >= 1 else 1.0
    return max(q - max(axial_ratio / 0.3 - 1, 0.0) * (q - 1), 1.0)


def irregular(q: float, spread: float) -> float:
    """Lower q for an irregular bridge. `spread` is ρmax/ρmin."""
    return max(q * min(2 / spread, 1.0), 1.0)


def axial_gain(axial_ratio: float) -> float:
    """Give the factor by which a heavy axial load raises the overstrength."""
    return 1 + 2 * max(axial_ratio - 0.1, 0.0) ** 2


def displacement_ductility(*, q: float, period: float, corner: float) -> float:
    """Give μd, which equals q from the `corner` period on, and is more below it."""
    return q if period >= corner else min(1 + (q - 1) * corner / period, 5 * q - 4)


def truss_shear(*, width: float, depth: float, stirrups: float, fck: float, fyk: float) -> tuple[float, float]:
    """Give the design shear strengths of the steel and of the struts. `stirrups` is their area per length.

    The struts are at 45°, and gain nothing from axial load.
    """
    return 0.9 * depth * stirrups * fyk / STEEL_FACTOR, 0.9 * depth * width * 0.5 * (0.85 * fck / CONCRETE_FACTOR) / 2


def lever_share(section: ConcreteSection) -> float:
    """Give z/d, the internal lever arm over the effective depth (NTC 2018, 7.9.5.1.1).

    Any section but a rectangle with ties takes that of a circle.
    """
    if section.conventional and not section.outline.round:
        return 0.9
    return 0.60 if section.kind == "hollow" else 0.75


def column_shear(section: ConcreteSection, hoops: Hoops, direction: Direction, *, spalled: bool) -> tuple[float, float]:
    """Give a column's design shear strengths of the hoops and of the struts. A `spalled` section has only its core."""
    width = section.shear_width(direction)
    depth = section.shear_depth(direction)
    if spalled and not section.jacket:
        cover = (section.outline.least - section.core_outline.least) / 2
        width = width - 2 * cover
        depth = depth - cover
    lever = lever_share(section) / 0.9
    # A round hoop counts as two legs over z, but never for more than its π/2 legs over 0.9 d.
    legs = hoops.leg_count(direction) * (lever if hoops.form == "ties" else min(lever, math.pi / 4))
    steel, struts = truss_shear(
        width=width,
        depth=depth,
        stirrups=legs * hoops.area / hoops.spacing,
        fck=section.specified_strength,
        fyk=hoops.steel.specified_yield,
    )
    return steel + jacket_shear(section, direction) / STEEL_FACTOR, lever * struts


def best_strut_slope(steel: float, struts: float) -> float:
    """Give the cot θ, from 1 to 2.5, at which a truss is strongest. `steel` and `struts` are its strengths at 45°."""
    return min(math.sqrt(max(2 * struts / steel - 1, 1.0)), 2.5)


def development_length(section: ConcreteSection) -> float:
    """Give lb,rqd of the main bars or their bundles, at their design yield and in good bond (EN 1992-1-1, 8.4)."""
    size = bundle_diameter(section)
    tensile = 0.7 * 0.3 * math.pow(min(section.specified_strength / 1e6, 60), 2 / 3) * 1e6 / CONCRETE_FACTOR
    bond = 2.25 * min(1.32 - 10 * min(size, 0.08), 1.0) * tensile
    return size / 4 * section.steel.specified_yield / STEEL_FACTOR / bond


def bundle_diameter(section: ConcreteSection) -> float:
    """Give φn, the diameter of one bar with the area of a bundle."""
    return section.bar.diameter * math.sqrt(section.bundle)


def buckling_pitch(tensile_ratio: float) -> float:
    """Give δ, the hoops' pitch in bar diameters that stops the bars from buckling. `tensile_ratio` is ftk/fyk."""
    return min(max(2.5 * tensile_ratio + 2.25, 5.0), 6.0)


def hinge_region(*, depth: float, shear_span: float, axial_ratio: float) -> float:
    """Give the length to confine: the section's depth, or that over which the moment falls by 20%."""
    return max(depth, 0.2 * shear_span) * (1.5 if axial_ratio > 0.3 else 1.0)


def confinement_needed(section: ConcreteSection, axial_ratio: float, *, ductile: bool) -> tuple[float, str]:
    """Give the mechanical ratio ωwd that EN 1998-2 needs, and its formula. NTC took it over in 2018."""
    require_bars(section)
    slope, least = (0.37, 0.18) if ductile else (0.28, 0.12)
    bars = 0.13 * design_ratio(section, section.steel.specified_yield) * (section.steel_ratio - 0.01)
    needed = section.outline.area / section.core_outline.area * slope * axial_ratio + bars
    term = f"{slope} ν Ac/Acc + 0.13 (ρL − 0.01) fyd/fcd"
    if has_round_core(section, section.hoops):
        return max(1.4 * needed, least), f"ωwd ≥ max[1.4 ({term}), {least}]"
    return max(needed, 2 / 3 * least), f"ωwd ≥ max[{term}, {2 / 3 * least:.2f}]"


def unspalled_ductility(section: CrossSection, axial_load: float, direction: Direction) -> float:
    """Give the curvature ductility at which the section's face reaches a strain of 0.0035."""
    if not section.symmetric(direction):
        return 0.0  # so that it earns no waiver
    fibers = SectionFibers(section, direction)
    strains = section.strains
    first = fibers.state_at(-strains.bars.depth(direction) / 2, -strains.bar_yield, axial_load)
    last = fibers.state_at(fibers.depth / 2, 0.0035, axial_load)
    if first is None or last is None or min(first[1], last[1]) <= 0:
        return 0.0
    return last[0] / (first[0] * max(last[1] / first[1], 1.0))


def design_ratio(section: ConcreteSection, fyk: float) -> float:
    """Give fyd/fcd, for steel of strength `fyk` in this section's concrete."""
    return fyk / STEEL_FACTOR / (0.85 * section.specified_strength / CONCRETE_FACTOR)


def mechanical_ratio(section: ConcreteSection, hoops: Hoops) -> float:
    """Give the mechanical ratio ωwd provided: by a circle's hoops, or by the ties of the weaker direction."""
    core = section.core_outline
    ties = min(hoops.leg_count(d) * hoops.area / (hoops.spacing * core.breadth(d)) for d in DIRECTIONS)
    return (hoops.ratio if has_round_core(section, hoops) else ties) * design_ratio(
        section, hoops.steel.specified_yield
    )


def ground_offset(*, ground_displacement: float, distance: float, ground: str, near_fault: bool) -> float:
    """Give deg, the relative displacement of the ground over a `distance` (EN 1998-2, 6.6.4)."""
    decay = {"A": 600, "B": 500, "C": 400, "D": 300, "E": 500}[ground]
    return 2 * ground_displacement * min(distance / decay, 1.0) * (2 if near_fault else 1)
