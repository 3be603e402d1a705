"""Plastic hinge length, and the displacements that follow from it (Bridge Engineering Handbook, eq. 8.13 to 8.17)."""

from quakespan.inputs.units import KSI


def penetration_length(*, yield_stress: float, bar_diameter: float) -> float:
    """Return the strain penetration length, Lsp = 0.15 fye dbl with fye in ksi."""
    return 0.15 * yield_stress / KSI * bar_diameter


def hinge_length(*, shear_span: float, penetration: float) -> float:
    """Return the plastic hinge length, Lp = 0.08 L + Lsp ≥ 2 Lsp (AASHTO Guide Specifications, 4.11.6)."""
    return max(0.08 * shear_span + penetration, 2 * penetration)


def cantilever_displacements(
    *, span: float, hinge: float, yield_curvature: float, ultimate_curvature: float
) -> tuple[float, float]:
    """Return the yield and ultimate displacements of a cantilever of length `span`, whose hinge is `hinge` long."""
    elastic = yield_curvature * span**2 / 3
    return elastic, elastic + hinge * (ultimate_curvature - yield_curvature) * (span - hinge / 2)


def plastic_hinge_displacements(
    *, height: float, fixity: int, penetration: float, yield_curvature: float, ultimate_curvature: float
) -> tuple[float, float]:
    """Return a column's yield and ultimate displacements over its clear height, by the plastic hinge method.

    `fixity` is 1 for a cantilever, and 2 for a column held at both ends, which is two cantilevers end to end.
    """
    span = height / fixity
    elastic, ultimate = cantilever_displacements(
        span=span,
        hinge=hinge_length(shear_span=span, penetration=penetration),
        yield_curvature=yield_curvature,
        ultimate_curvature=ultimate_curvature,
    )
    return fixity * elastic, fixity * ultimate
