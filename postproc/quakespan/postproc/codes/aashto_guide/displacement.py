"""Section 4: limits on displacement, ductility and P-delta, and the length of seats."""

import math
from collections.abc import Mapping

from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.postproc.check import Comparison


def implicit_capacity(*, category: str, demand: float, height: float, width: float, fixity: float) -> Comparison:
    """Check a displacement against the implicit capacity of SDC B and C (4.8.1).

    The fit takes feet and gives inches.
    """
    slope, intercept = {"B": (1.27, 0.32), "C": (2.32, 1.22)}[category]
    feet = height / FOOT
    x = fixity * width / height
    inches = 0.12 * feet * max(-slope * math.log(x) - intercept, 1.0)
    return Comparison(
        demand, inches * INCH, "displacement",
        f"ΔD ≤ ΔC = 0.12 Ho (−{slope} ln x − {intercept}) ≥ 0.12 Ho, with x = Λ Bo/Ho",
        f"ΔD = {demand / INCH:.2f} in; Ho = {feet:.4g} ft, x = {x:.3f}: ΔC = {inches:.2f} in",
        unconfirmed="the definition of x",
    )  # fmt: skip


def pushover_capacity(*, demand: float, capacity: float, limit: str) -> Comparison:
    """Check a displacement against the pushover's capacity (4.8.2). `limit` says in words what ended the push."""
    worked = f"ΔD = {demand / INCH:.2f} in; ΔC = {capacity / INCH:.2f} in, at {limit}"
    return Comparison(demand, capacity, "displacement", "ΔD ≤ ΔC, by pushover to the first hinge's limit", worked)


DUCTILITY_LIMITS = {  # with whether a source confirms each
    "one column": (5, True), "several columns": (6, True), "a hinge in the ground": (4, False),
    "a wall's weak axis": (5, False), "a wall's strong axis": (1, False), "steel": (4, False),
}  # fmt: skip


def ductility_demand(
    *,
    demand: float,
    yield_displacement: float,
    kind: str,
    ductility: float | None = None,
    limits: Mapping[str, tuple[int, bool]] = DUCTILITY_LIMITS,
) -> Comparison:
    """Check the member ductility in SDC D (4.9). `ductility` is the column's own, where its foundation is flexible."""
    limit, confirmed = limits[kind]
    of_bent = demand / yield_displacement
    worked = f"{demand / INCH:.2f} in / {yield_displacement / INCH:.2f} in = {of_bent:.2f}"
    if ductility is not None and ductility > 1.001 * of_bent:
        worked += f", which is {ductility:.2f} in the column itself"
    formula = f"μD = ΔD/Δy ≤ {limit}, for {kind}"
    return Comparison(
        ductility or of_bent, limit, "ratio", formula, worked, unconfirmed="" if confirmed else "the limit"
    )


def p_delta(
    *, dead_load: float, demand: float, fixity: float, plastic_moment: float, share: float = 0.25
) -> Comparison:
    """Check the P-delta moment in SDC C and D (4.11.5). Δr runs from the point of contraflexure to the hinge."""
    offset = demand / fixity
    kip_ft = KIP * FOOT
    return Comparison(
        dead_load * offset, share * plastic_moment, "moment",
        f"Pdl Δr ≤ {share} Mp, with Δr = ΔD/Λ",
        f"{dead_load / KIP:,.0f} kip × {offset / INCH:.2f} in = {dead_load * offset / kip_ft:,.0f} kip-ft; "
        f"{share} × {plastic_moment / kip_ft:,.0f} = {share * plastic_moment / kip_ft:,.0f} kip-ft",
    )  # fmt: skip


def support_length(*, seat: float, demand: float, skew: float) -> Comparison:
    """Check the length of a `seat` in SDC D, where the deck moves by `demand` (4.12.3)."""
    movement = demand / INCH
    degrees = abs(math.degrees(skew))
    inches = (4 + 1.65 * movement) * (1 + 0.00025 * degrees**2)
    return Comparison(
        max(inches, 24) * INCH, seat, "displacement",
        "N = (4 + 1.65 Δeq)(1 + 0.00025 S²) ≥ 24 in",
        f"(4 + 1.65 × {movement:.2f})(1 + 0.00025 × {degrees:.3g}²) = {inches:.1f} in, so N = {max(inches, 24):.1f} in",
    )  # fmt: skip
