"""The pushover brought to nominal strengths (5.3.3.1 and 5.4.3).

The pushover has expected strengths. Its elastic and its plastic displacement are each scaled by what the section's
nominal curve loses against its expected one, and never up.
"""

from dataclasses import dataclass, replace

from quakespan.bridge.directions import Direction
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.strengths import specified_section, weakened_curve
from quakespan.postproc.response.capacity import BentCapacity
from quakespan.postproc.response.column_groups import ColumnGroup


@dataclass(frozen=True)
class NominalShares:
    """The ratios of nominal to expected displacement, up to yield and beyond it."""

    elastic: float
    plastic: float

    def capacity(self, pushed: BentCapacity) -> float:
        """Scale a pushover's displacement capacity to nominal strengths."""
        elastic = min(pushed.yield_displacement or pushed.displacement, pushed.displacement)
        # A bent that P-delta brings down gets there sooner by all the strength that it lacks.
        plastic = min(self.plastic, self.elastic) if pushed.limit == "instability" else self.plastic
        return self.elastic * elastic + plastic * (pushed.displacement - elastic)


def nominal_shares(review: Review, group: ColumnGroup, direction: Direction) -> NominalShares:
    """Work out those ratios for a group of columns, from their sections' two curves. The least of each counts."""
    names = dict.fromkeys(hinge.section for hinge in group.column.hinges) or [group.column.end_section("base")]
    shares = [_of_section(review, group, direction, name) for name in names]
    return NominalShares(min(each.elastic for each in shares), min(each.plastic for each in shares))


def _of_section(review: Review, group: ColumnGroup, direction: Direction, name: str) -> NominalShares:
    column = review.response.dead_load_state.section(group.column, name)
    span = review.statics.shear_span(group, direction)
    section = specified_section(review.bridge, name)
    expected = review.forces.loaded_curve(group, direction)
    if name != group.column.end_section("base"):
        expected = weakened_curve(review.response.named_section(name), expected.axial_load, direction)
    nominal = weakened_curve(section, expected.axial_load, direction)
    # The column yields sooner by its curvature, and its foundation moves less by the moment.
    elastic = min(nominal.yield_curvature / expected.yield_curvature, nominal.plastic_moment / expected.plastic_moment)
    hinges = (replace(column, section=section), column)
    nominal_rotation, expected_rotation = (
        (curve.ultimate_curvature - curve.yield_curvature) * hinge.hinge_length(direction, span)
        for curve, hinge in zip((nominal, expected), hinges, strict=True)
    )
    return NominalShares(min(elastic, 1.0), min(nominal_rotation / expected_rotation, 1.0))
