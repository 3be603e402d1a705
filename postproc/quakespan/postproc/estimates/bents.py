"""A bent's best estimates: each column as the tests' cantilever, on whatever else in the bent is flexible."""

import math
from dataclasses import dataclass
from typing import Any

from quakespan.bridge.caps import has_flexible_cap
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.estimate import (
    SPALLING_DISPERSION,
    CantileverEstimate,
    estimate_cantilever,
)
from quakespan.mechanics.estimates.stiffness import secant_stiffness
from quakespan.mechanics.estimates.tested_range import outside_the_tests, untested_details
from quakespan.mechanics.moment_curvature import AxialLoadError, plastic_moment
from quakespan.postproc.check import NotApplicable, Unavailable, if_known
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.statics import Statics
from quakespan.structure.members import Column, ColumnEnd

_AT_STRAIN_LIMIT = "no test vouches for it beyond its strain limit, where it is taken to lose its strength"


@dataclass(frozen=True)
class HingeEstimate:
    """The estimate for one end of a kind of column. Displacements are the bent's own, at its head."""

    columns: ColumnGroup
    end: ColumnEnd
    cantilever: Cantilever
    estimate: CantileverEstimate
    height: float  # by which its drifts become displacements
    support_displacement: float  # what the foundation and the cap add, at the peak shear
    strain_limit: float | None  # the bent's capacity by its pushover, where no test vouches for more

    def displacement(self, drift: float) -> float:
        """Give the bent's displacement at a drift of this column, or its `strain_limit` if that is less."""
        return min(drift * self.height + self.support_displacement, self.strain_limit or math.inf)

    @property
    def strength_loss(self) -> float:
        """The median displacement at which its moment has fallen by 20%."""
        return self.displacement(self.estimate.strength_loss_drift)

    @property
    def fails_at_splice(self) -> bool:
        """Whether its lap splice fails before the column otherwise would."""
        return self.strength_loss == self.strain_limit and self.end == "base" and bool(self.cantilever.section.splice)

    @property
    def safe_displacement(self) -> float:
        """The displacement that nine tested columns in ten outlast."""
        return self.displacement(self.estimate.safe_drift)

    @property
    def yield_displacement(self) -> float:
        """The displacement at which its secant stiffness reaches its nominal moment."""
        column = self.cantilever
        return self.displacement(column.nominal.moment / self.estimate.stiffness / column.length**2)

    def moment_at(self, displacement: float) -> float:
        """Give its moment past yield, which rises evenly from the nominal one to its peak at the loss of strength."""
        factor = self.estimate.peak_moment / self.cantilever.curve.peak_moment
        at_yield = min(factor * self.cantilever.nominal.moment, self.estimate.peak_moment)
        span = max(self.strength_loss - self.yield_displacement, 1e-9)
        share = min(max((displacement - self.yield_displacement) / span, 0.0), 1.0)
        return at_yield + share * (self.estimate.peak_moment - at_yield)


@dataclass(frozen=True)
class BentEstimate:
    """The best estimates of a bent that sways in one direction."""

    stiffness: float  # secant to yield, without P-delta
    hinges: list[HingeEstimate]

    @property
    def governing(self) -> HingeEstimate:
        """The hinge that is the first to lose its strength."""
        return min(self.hinges, key=lambda hinge: hinge.strength_loss)

    @property
    def spalling(self) -> float:
        """The median displacement at which the first cover spalls."""
        return min(hinge.displacement(hinge.estimate.spalling_drift) for hinge in self.hinges)

    @property
    def safe_displacement(self) -> float:
        """The least safe displacement of its hinges."""
        return min(hinge.safe_displacement for hinge in self.hinges)

    @property
    def mode(self) -> str:
        """How it fails: `flexure`, `flexure-shear`, `shear` or `splice`."""
        return "splice" if self.governing.fails_at_splice else self.governing.estimate.mode

    @property
    def outside_tests(self) -> list[str]:
        """The ways in which its columns differ from every test."""
        found = outside_the_tests(self.governing.cantilever)
        return [*found, _AT_STRAIN_LIMIT] if self.governing.strength_loss == self.governing.strain_limit else found

    def chance_of_strength_loss(self, displacement: float) -> float:
        """Give the probability that the governing hinge has lost 20% of its strength, by its lognormal curve."""
        hinge = self.governing
        deviations = math.log(max(displacement, 1e-9) / hinge.strength_loss) / hinge.estimate.strength_loss_dispersion
        return 0.5 * (1 + math.erf(deviations / math.sqrt(2)))

    def record(self) -> dict[str, Any]:
        """Give the estimates as `summary.json` holds them. Strengths are those of the governing column."""
        hinge, estimate = self.governing, self.governing.estimate
        axial_drift = estimate.axial_failure_drift
        return {
            "stiffness": self.stiffness,
            "peak_moment": estimate.peak_moment,
            "shear_strength": estimate.shear_strength,
            "initial_shear_strength": estimate.initial_shear_strength,
            "mode": self.mode,
            "spalling": self.spalling,
            "spalling_dispersion": SPALLING_DISPERSION[hinge.cantilever.shape],
            "strength_loss": hinge.strength_loss,
            "strength_loss_dispersion": estimate.strength_loss_dispersion,
            "safe_displacement": self.safe_displacement,
            "axial_failure": axial_drift and axial_drift * hinge.height + hinge.support_displacement,
            "column": f"{hinge.columns.name}, {hinge.end}",
            "outside_tests": self.outside_tests,
        }


def estimate_bent(statics: Statics, bent: Bent, direction: Direction) -> BentEstimate:
    """Estimate a bent under sway in one direction.

    Raises `NotApplicable` unless its columns are concrete, and `Unavailable` where no test resembles them.
    """
    groups = statics.response.column_groups(bent)
    for group in groups:
        _require_like_the_tests(statics, group)
    stiffness, hinges = 0.0, []
    for group in groups:
        if not (ends := _held_ends(group.column, direction)):
            continue  # pinned at both ends, it only leans on the others
        support = statics.support_displacement(group, direction) if _has_flexible_supports(group.column) else 0.0
        for column in group.columns:
            stiffness += _column_stiffness(statics, column, direction, support)
        hinges += [_hinge(statics, group, direction, end, support) for end in ends]
    if not hinges:
        raise NotApplicable("its columns are pinned at both ends")
    return BentEstimate(stiffness, hinges)


def _require_like_the_tests(statics: Statics, group: ColumnGroup) -> None:
    response, column = statics.response, group.column
    if response.properties(column).section is None:
        raise NotApplicable("its columns are elastic")
    for end in ("base", "top"):
        response.hoops(column, end)
        if response.concrete(column, end).any_jacket:
            raise Unavailable("no tested column has a jacket")
    if column.hinges_in_ground:
        raise Unavailable("no tested column hinges in the ground")
    sections = [response.named_section(segment.section) for segment in column.segments]
    is_prismatic = len({(section.outline, section.rings) for section in sections}) == 1
    has_inner_splice = any(segment.spliced for segment in column.segments[1:])
    if not is_prismatic or has_inner_splice or column.necks or column.batter:
        raise Unavailable("every tested column is upright, with one section and the same bars from end to end")


def _held_ends(column: Column, direction: Direction) -> list[ColumnEnd]:
    both: tuple[ColumnEnd, ...] = ("base", "top")
    return [end for end in both if end in column.held_ends[direction]]


def _has_flexible_supports(column: Column) -> bool:
    return not isinstance(column.foundation, str) or isinstance(column.head, float) or has_flexible_cap(column.bent)


def _cantilever(statics: Statics, column: Column, direction: Direction, end: ColumnEnd, length: float) -> Cantilever:
    response = statics.response
    return Cantilever(response.concrete(column, end), direction, response.column_load(column), length)


def _column_stiffness(statics: Statics, column: Column, direction: Direction, support_displacement: float) -> float:
    """Give one column's stiffness: a cantilever from each held end, in series with the bent's flexible supports."""
    ends = _held_ends(column, direction)
    length = (column.height + statics.inertia_arm(column.bent, direction)) / len(ends)
    cantilevers = [_cantilever(statics, column, direction, end, length) for end in ends]
    flexibility = sum(1 / secant_stiffness(each) for each in cantilevers)
    return 1 / (flexibility + support_displacement * length / cantilevers[0].curve.plastic_moment)


def _hinge(
    statics: Statics, group: ColumnGroup, direction: Direction, end: ColumnEnd, support_displacement: float
) -> HingeEstimate:
    """Estimate one end of a group's shortest column, under the most axial load that this sway gives it."""
    response, bent = statics.response, group.bent
    arm, fixity = statics.inertia_arm(bent, direction), group.column.fixity[direction]
    height = min(group.heights) + arm
    length = height / fixity
    if if_known(lambda: statics.deck_restraint(bent, direction)):
        length = min(length, statics.shear_span(group, direction))
    load = response.column_load(group.column)
    if direction == "transverse" and len(response.columns(bent)) > 1:
        load = statics.largest_axial_load(
            group, lambda column, at, axial: plastic_moment(response.section(column, at), axial, direction)
        )
    cantilever = Cantilever(response.concrete(group.column, end), direction, load, length)
    try:
        estimate = estimate_cantilever(cantilever)
    except AxialLoadError:
        raise Unavailable("overturning takes a column too near its axial strength") from None
    strain_limit = response.capacity(bent, direction).displacement if untested_details(cantilever) else None
    # The supports give way in proportion to the shear, which a column that fails before yield keeps lower.
    support_displacement *= min(estimate.peak_shear * length / cantilever.curve.plastic_moment, 1.0)
    return HingeEstimate(group, end, cantilever, estimate, height, support_displacement, strain_limit)
