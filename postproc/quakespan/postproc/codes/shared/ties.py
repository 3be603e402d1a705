"""The forces in shock transmission units and link slabs, against what they can carry."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from quakespan.archive.layout import history_group
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.mechanics.materials import Array
from quakespan.mechanics.ties import Tie, locked_units
from quakespan.postproc.check import Comparison, if_known
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.connections import seat_key
from quakespan.postproc.codes.shared.history import of_suite, suite_fitness
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.histories import HistoryPeaks
from quakespan.postproc.response.statics.seats import supports_beside
from quakespan.postproc.response.suite import families
from quakespan.structure.link_slab import SIDES, link_slabs
from quakespan.structure.names import seat_group


@dataclass(frozen=True)
class _TieCheck:
    """One tie whose force is checked: a seat's locked units, or the two halves of a link slab."""

    seat: Seat
    direction: Direction
    paths: list[str]  # the groups of its springs, of which the worst counts
    tie: Tie
    capacity_words: str
    key: str  # that would raise its capacity
    stretch: Callable[[Array], Array]  # the part of its deformation that loads it


def check_ties(review: Review) -> None:
    """Check each seat's shock transmission units and each link slab, by the spectrum and under any motions."""
    for seat in seats(review.bridge):
        if units := seat.shock_transmission:
            paths, key = (
                [f"{seat_group(seat)}/springs/{units.direction}"],
                seat_key(seat, "shock_transmission", "force"),
            )
            check = _TieCheck(seat, units.direction, paths, locked_units(units), "the units' rated force", key, abs)
            review.record.check(
                "shock-transmission", seat.support, units.direction, partial(_locked_force, review, check), seat.part
            )
            _record_histories(review, check, ", ".join(filter(None, (seat.part, "shock transmission units"))))
    for slab in link_slabs(review.bridge):
        paths, key = list(map(slab.path, SIDES)), seat_key(slab.seat, "joint", "link_slab", "steel_ratio")
        check = _TieCheck(slab.seat, "longitudinal", paths, slab.half, "As fy, in each half", key, lambda each: each)
        review.record.check("link-slab", slab.seat.support, "longitudinal", partial(_elastic_force, review, check))
        _record_histories(review, check, "link slab")


def _compare(review: Review, check: _TieCheck, force: float, source: str) -> Comparison:
    worked = f"{review.show(force, 'force')}; capacity {review.show(check.tie.strength, 'force')}"
    formula = f"{source} ≤ {check.capacity_words}"
    return Comparison(force, check.tie.strength, "force", formula, worked).remedied_by(check.key)


def _elastic_force(review: Review, check: _TieCheck) -> Comparison:
    force = max(
        elastic.component(f"{path}/force", support, 0, review.demands.reduction_factors)
        for elastic in (review.demands.elastic, *review.demands.other_earthquakes)
        for support in supports_beside(review.bridge, check.seat)
        for path in check.paths
    )
    return _compare(review, check, force, "the unreduced elastic force")


def _locked_force(review: Review, check: _TieCheck) -> Comparison:
    """Under a continuous deck, a square bent passes on no more than its columns' shear as they hinge."""
    elastic, bent = _elastic_force(review, check), check.seat.support
    if check.seat.kind != "bent" or not isinstance(bent, Bent) or bent.skew:
        return elastic
    shear = if_known(lambda: sum(column.shear for column in review.forces.on_connections(bent, check.direction)))
    if shear is None or shear >= elastic.demand:
        return elastic
    return _compare(review, check, shear, "the shear of the bent's columns")


def _record_histories(review: Review, check: _TieCheck, part: str) -> None:
    response = review.response

    def under(history: HistoryPeaks) -> Comparison:
        group = history_group(history.motion)
        stretch = max(
            check.stretch(response.archive.dataset(f"{group}/{path}/deformation")).max() for path in check.paths
        )
        return _compare(review, check, check.tie.stiffness * float(stretch), f"K Δ under {history.motion}")

    def compare() -> Comparison:
        fitness, mean_from = suite_fitness(review), stated(review.code.histories).mean_from
        if fitness.count < mean_from:  # motions that repeat a record earn no mean
            mean_from = len(response.histories) + 1
        comparison = of_suite(response.histories, mean_from, under, families(response))
        return fitness.confirm_pass(comparison, check.seat.support.name, check.direction)

    if response.histories:
        review.record.check("time-history", check.seat.support, check.direction, compare, part)
