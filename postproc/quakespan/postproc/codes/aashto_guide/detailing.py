"""Section 8: the detailing of concrete columns."""

import math
from dataclasses import replace

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.inputs.units import INCH, KSI
from quakespan.mechanics.hinge import hinge_length
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Step, governing
from quakespan.postproc.codes.shared.detailing import has_round_core, require_bars, web_ratio


def hinge_region(*, diameter: float, shear_span: float, penetration: float) -> tuple[float, Step]:
    """Give the length of the plastic hinge region, and its working with that of Lp (4.11.6 and 4.11.7).

    On a straight moment line, the moment is over 75% of its peak for a quarter of L.
    """
    length = hinge_length(shear_span=shear_span, penetration=penetration)
    region = max(1.5 * diameter, shear_span / 4, length)
    return region, Step(
        "4.11.6", "hinge-length",
        "Lp = 0.08 L + 0.15 fye dbl ≥ 0.3 fye dbl; hinge region = max(1.5 Dc, L/4, Lp)",
        f"L = {shear_span / INCH:.1f} in, 0.15 fye dbl = {penetration / INCH:.2f} in: Lp = {length / INCH:.2f} in; "
        f"region {region / INCH:.1f} in",
    )  # fmt: skip


def confinement(*, category: str, section: ConcreteSection, hoops: Hoops) -> Comparison:
    """Check the ratio of transverse steel (8.6.5). SDC A, where it has a rule, takes that of SDC B (8.2)."""
    if not has_round_core(section, hoops):
        if section.kind == "wall":
            least = 0.0025
            ratio = web_ratio(section, hoops, "transverse")
        else:
            least = 0.002 if category in "AB" else 0.004
            ratio = min(web_ratio(section, hoops, direction) for direction in DIRECTIONS)
        formula = "ρw = Av/(b s) ≥ 0.002 in SDC B, 0.004 in C and D; 0.0025 along a wall"
        return Comparison(
            least, ratio, "ratio", formula, f"ρw = {ratio:.4f}; least {least}", unconfirmed="the least ratio"
        )
    least = 0.003 if category in "AB" else 0.005
    return Comparison(
        least, hoops.ratio, "ratio",
        "ρs = 4 Asp/(D' s) ≥ 0.003 in SDC B, 0.005 in C and D",
        f"4 × {hoops.area / INCH**2:.3g}/({hoops.diameter / INCH:.4g} × {hoops.spacing / INCH:.3g}) "
        f"= {hoops.ratio:.4f}; least {least}",
        unconfirmed=f"the least ratio in SDC {category}" if category in "AB" else "",
    )  # fmt: skip


def transverse_spacing(*, section: ConcreteSection, hoops: Hoops) -> Comparison:
    """Check the hoops' spacing and size (8.8.9). It reports the spacing, unless the size fails by more."""
    bar = section.bar.diameter / INCH
    hoop = hoops.bar.diameter / INCH
    limits = (section.diameter / INCH / 5, 6 * section.smallest_bar.diameter / INCH, 8.0 if hoops.bundle > 1 else 6.0)
    if section.kind == "wall":
        limits = (section.diameter / INCH / 2, *limits[1:])
    smallest = 0.625 if bar > 1.2 or section.bundle > 1 else 0.5
    text = (
        "displacement",
        "s ≤ min(D/5 or half a wall, 6 dbl, 6 in or 8 in if "
        "bundled); hoops at least #4, or #5 around #10 and larger bars",
        f"s = {hoops.spacing / INCH:.3g} in; min({', '.join(f'{limit:.3g}' for limit in limits)}) "
        f"= {min(limits):.3g} in; hoop {hoop:.3f} in, least {smallest} in",
    )
    spacing = Comparison(hoops.spacing, min(limits) * INCH, *text)
    size = Comparison(smallest * INCH, hoop * INCH, *text)
    spacing = replace(spacing, unconfirmed="half a wall" if section.kind == "wall" else "")
    return governing(spacing, size) if size.ratio > 1 else spacing


def anchorage(*, section: ConcreteSection, provided: float) -> Comparison:
    """Check the main bars' length of anchorage in a cap or a footing (8.8.4)."""
    bar = section.bar.diameter / INCH
    fye = section.steel.yield_stress / KSI
    fc = section.specified_strength / KSI
    needed = bundle_factor(section) * 0.79 * bar * fye / math.sqrt(fc)
    times = describe_bundle_factor(section)
    worked = f"{times}0.79 × {bar:.4g} × {fye:.4g}/√{fc:.3g} = {needed:.1f} in; provided {provided / INCH:.1f} in"
    return Comparison(needed * INCH, provided, "displacement", f"lac ≥ {times}0.79 dbl fye/√f'c", worked)


def bundle_factor(section: ConcreteSection) -> float:
    """Give the factor on the anchorage of bundled bars (8.8.5). Bundles of four, which it bars, take that of three."""
    return {1: 1.0, 2: 1.2}.get(section.bundle, 1.5)


def describe_bundle_factor(section: ConcreteSection) -> str:
    """Write that factor to go before a formula. It is empty for single bars."""
    return f"{bundle_factor(section):g} × " if section.bundle > 1 else ""


def bar_diameter(*, section: ConcreteSection, shear_span: float, direction: Direction = "longitudinal") -> Comparison:
    """Check that the bars can develop their strength between the hinge and the point of contraflexure (8.8.6).

    A bar in a bundle counts as 1.2 or 1.5 times its diameter.
    """
    require_bars(section)
    fye = section.steel.yield_stress / KSI
    fc = section.specified_strength / KSI
    span = shear_span / INCH
    diameter = section.outline.depth(direction) / INCH
    largest = max(0.79 * math.sqrt(fc) * (span - 0.5 * diameter) / fye, 0.0) / bundle_factor(section)
    over = f"/{bundle_factor(section):g}" if section.bundle > 1 else ""
    return Comparison(
        section.bar.diameter, largest * INCH, "displacement",
        f"dbl ≤ 0.79 √f'c (L − 0.5 Dc)/fye{over}",
        f"dbl = {section.bar.diameter / INCH:.4g} in; 0.79 × √{fc:.3g} × ({span:.4g} − 0.5 × {diameter:.4g})/{fye:.4g}"
        f"{over} = {largest:.2f} in",
    )  # fmt: skip


def least_steel(category: str, section: ConcreteSection) -> float:
    """Give the least ratio of longitudinal steel (8.8.2)."""
    column, wall = (0.010, 0.005) if category == "D" else (0.007, 0.0025)
    return wall if section.kind == "wall" else column
