"""The checks of response history peaks against capacity, by each code's rule for a suite."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.hazard.suite_rules import suite_requirement
from quakespan.postproc.check import Check, Comparison, NotApplicable, Step, Unavailable, governing
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.connections import bearings_key, travel_rule
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, travel_limits
from quakespan.postproc.response.bearing_states import peak_tension
from quakespan.postproc.response.histories import HistoryPeaks
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import families, worst_by_motion
from quakespan.postproc.response.suite_fitness import LEAST_ALONG_AN_AXIS, SUITE_STEP, SuiteFitness


def check_histories(review: Review) -> None:
    """Check each bent's displacement and strains, and each device's travel, under the motions."""
    response = review.response
    fitness = suite_fitness(review)
    for bent in response.bridge.bents:
        review.record.check_both_directions("time-history", bent, partial(_displacement, review, fitness, bent))
        review.record.check("hinge-strain", bent, None, partial(_strain, review, fitness, bent))
    for limit in travel_limits(response.bridge):
        part = ", ".join(filter(None, (limit.part, limit.thing if limit.thing != "seat" else "")))
        review.record.check(
            "time-history", limit.support, limit.direction, partial(_travel, review, fitness, limit), part
        )
    for seat in seats(response.bridge):
        if seat.bearings and seat.bearings.hold_down:
            part = f"{seat.part}, hold-downs".lstrip(", ")
            review.record.check("time-history", seat.support, None, partial(_hold_down, review, fitness, seat), part)
    for support in response.bridge.supports:
        if collapsed := [history for history in response.histories if history.collapsed_at == support.name]:
            review.record.check("time-history", support, None, partial(collapses, collapsed), "collapse")
    if response.histories and "time-history" in review.code.clauses:
        with suppress(Unavailable):
            review.findings.warnings += fitness.warnings(review.code.id)
            _record_suite(review, fitness)
            if remedy := fitness.missing_vertical:
                first = response.bridge.supports[0].name
                clause = review.code.clauses["time-history"].number
                where = (f"{first}, the bridge", None, first)
                review.findings.checks.append(Check(review.code.id, clause, "vertical-shaking", *where, reason=remedy))


def suite_fitness(review: Review) -> SuiteFitness:
    """Judge the suite by this code's rule and spectra, whichever code it was scaled for."""
    requirement = suite_requirement(review.code.id)
    return SuiteFitness(
        review.response, requirement, lambda: [each.spectrum for each in review.demands.requests[: requirement.spectra]]
    )


def _record_suite(review: Review, fitness: SuiteFitness) -> None:
    requirement = fitness.requirement
    formula = (
        f"{requirement.motions} motions or more, of {requirement.components} components; their mean spectrum, "
        f"each by its {requirement.rule.measure}, at least {requirement.rule.least:.0%} of the code's; "
        f"and on average {LEAST_ALONG_AN_AXIS:.0%} of it along each axis of each support"
    )
    try:
        fitness.require()
        periods, ratios = fitness.ratios
        worked = f"fit: from {periods[0]:.2f} to {periods[-1]:.2f} s the mean is at least {ratios.mean(0).min():.0%}"
    except Unavailable as shortfall:
        worked = f"not fit: {shortfall}"
    review.findings.step(
        Step(review.code.clauses["time-history"].number, SUITE_STEP, formula, worked, requirement.unconfirmed)
    )


def _require_histories(response: Response) -> None:
    if not response.bridge.motions.any:
        raise NotApplicable("no motions are given")
    if "history" not in response.archive.plan["analyses"]:
        raise Unavailable("the history analysis was not run: add it to --only")
    if not response.histories:
        raise Unavailable("the history analysis did not finish")


def of_suite(
    histories: list[HistoryPeaks],
    mean_from: int,
    compare: Callable[[HistoryPeaks], Comparison],
    family_of: Mapping[str, str] | None = None,
) -> Comparison:
    """Combine the histories' comparisons: by their mean from `mean_from` motions on, else by the largest.

    A history that was cut short can fail a check, but not pass one. The histories of one family count as one motion, by
    the worst of them.
    """
    by_motion = {history.motion: compare(history) for history in histories if history.displacement}
    cut_short = [history.motion for history in histories if history.status != "completed"]
    if cut_short and not any(comparison.ratio > 1 for comparison in by_motion.values()):
        raise Unavailable(f"the history under {', '.join(cut_short[:3])} ended early, so its peak is unknown")
    largest = governing(*by_motion.values())
    demands = worst_by_motion(((name, comparison.demand) for name, comparison in by_motion.items()), family_of or {})
    if cut_short or len(demands) < mean_from:
        return replace(largest, formula=f"the largest of all motions: {largest.formula}")
    turned = ", each at its worst angle" if len(demands) < len(by_motion) else ""
    formula = f"the mean of {len(demands)} motions{turned}: {largest.formula}"
    mean = sum(demands) / len(demands)
    return replace(largest, demand=mean, formula=formula, worked=f"the largest is {largest.worked}")


def _judged(
    review: Review,
    fitness: SuiteFitness,
    compare: Callable[[HistoryPeaks], Comparison],
    support: Support,
    direction: Direction | None,
) -> Comparison:
    histories = review.response.histories
    # Motions that repeat a record earn no mean.
    mean_from = stated(review.code.histories).mean_from
    if fitness.count < mean_from:
        mean_from = len(histories) + 1
    comparison = of_suite(histories, mean_from, compare, families(review.response))
    return fitness.confirm_pass(comparison, support.name, direction)


def _displacement(review: Review, fitness: SuiteFitness, bent: Bent, direction: Direction) -> Comparison:
    response = review.response
    show = review.show
    _require_histories(response)
    capacity = response.capacity(bent, direction)
    usable, rule = stated(review.code.histories).usable_displacement(
        review, capacity.yield_displacement or capacity.displacement, capacity.displacement
    )

    def compare(history: HistoryPeaks) -> Comparison:
        peak = history.head[bent.name][direction]
        worked = f"{show(peak, 'displacement')} under {history.motion}; allowed {show(usable, 'displacement')}"
        return Comparison(peak, usable, "displacement", f"peak ≤ {rule}, by pushover", worked)

    return _judged(review, fitness, compare, bent, direction)


def _strain(review: Review, fitness: SuiteFitness, bent: Bent) -> Comparison:
    """Check the hinges' strains. This catches biaxial bending, which each displacement by itself misses."""
    _require_histories(review.response)
    review.response.require_strain_limits(bent)

    def compare(history: HistoryPeaks) -> Comparison:
        core, bar, used = (peaks[bent.name] for peaks in (history.core_strain, history.bar_strain, history.limit_ratio))
        worked = f"under {history.motion}: {core:.4f} in compression and {bar:.4f} in tension, {used:.0%} of the limit"
        return Comparison(used, 1.0, "ratio", "peak strain over the material's limit ≤ 1, in every hinge", worked)

    return _judged(review, fitness, compare, bent, None)


def _travel(review: Review, fitness: SuiteFitness, limit: TravelLimit) -> Comparison:
    _require_histories(review.response)
    limit.allowed()  # a missing input is named first
    rule = travel_rule(review, limit)

    def compare(history: HistoryPeaks) -> Comparison:
        movement = history.movement[limit.place][limit.measure]
        return rule.compare(limit, movement, f"under {history.motion}", review.show).remedied_by(limit.input)

    return rule.require_inputs(_judged(review, fitness, compare, limit.support, limit.direction))


def _hold_down(review: Review, fitness: SuiteFitness, seat: Seat) -> Comparison:
    _require_histories(review.response)
    assert seat.bearings is not None
    strength, show = seat.bearings.hold_down or 0.0, review.show

    def compare(history: HistoryPeaks) -> Comparison:
        tension = peak_tension(review.response, history.motion, seat)
        worked = f"{show(tension, 'force')} under {history.motion}; allowed {show(strength, 'force')}"
        comparison = Comparison(tension, strength, "force", "the worst bearing's tension ≤ its hold-down", worked)
        return comparison.remedied_by(bearings_key(seat, "hold_down"))

    return _judged(review, fitness, compare, seat.support, None)


def collapses(collapsed: list[HistoryPeaks]) -> Comparison:
    """Give the failing comparison for the histories in which a support collapsed."""
    worked = "; ".join(f"{history.motion}: {history.reason}" for history in collapsed[:5])
    return Comparison(len(collapsed), 0, "ratio", "no motion may cause collapse", worked)
