"""The pushover brought to nominal strengths (5.3.3.1 and 5.4.3).

The pushover has expected strengths. Its elastic and its plastic displacement are each scaled by what the section's
nominal curve loses against its expected one, and never up.
"""

from dataclasses import dataclass, replace

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.strengths import specified_section, weakened_curve
from quakespan.postproc.response.capacity import Capacity


@dataclass(frozen=True)
class NominalShares:
    """Nominal over expected."""

    elastic: float
    plastic: float

    def capacity(self, found: Capacity) -> float:
        elastic = min(found.yield_displacement or found.displacement, found.displacement)
        # A bent that P-delta brings down gets there sooner by all the strength that it lacks.
        plastic = min(self.plastic, self.elastic) if found.limit == "instability" else self.plastic
        return self.elastic * elastic + plastic * (found.displacement - elastic)


def nominal_shares(review: Review, bent: Bent, direction: Direction) -> NominalShares:
    column, span = review.response.column(bent), review.statics.shear_span(bent, direction)
    section, expected = specified_section(review.bridge, bent), review.loaded_curve(bent, direction)
    nominal = weakened_curve(section, expected.axial_load, direction)
    # The column yields sooner by its curvature, and its foundation moves less by the moment.
    elastic = min(nominal.yield_curvature / expected.yield_curvature, nominal.plastic_moment / expected.plastic_moment)
    hinges = (replace(column, section=section), column)
    nominal_rotation, expected_rotation = (
        (curve.ultimate_curvature - curve.yield_curvature) * hinge.hinge_length(direction, span)
        for curve, hinge in zip((nominal, expected), hinges, strict=True)
    )
    return NominalShares(min(elastic, 1.0), min(nominal_rotation / expected_rotation, 1.0))
