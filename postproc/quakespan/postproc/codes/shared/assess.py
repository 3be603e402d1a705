"""Running a review: from the hazard, down the load path, to the ground."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import Check, Findings, NotApplicable, Unavailable, severity
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared import abutments, caps, connections, footings, regularity
from quakespan.postproc.codes.shared.clause import Outside, Value
from quakespan.postproc.codes.shared.ground import check_ground
from quakespan.postproc.codes.shared.history import check_histories
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.superstructure import list_unchecked_load_paths
from quakespan.postproc.codes.shared.ties import check_ties
from quakespan.postproc.codes.shared.unchecked import note_early_yield, unchecked_provisions
from quakespan.postproc.response.response import Response
from quakespan.structure.names import own_displacement


def assess_codes(response: Response, codes: Sequence[str]) -> list[Findings]:
    """Review a bridge under each of the codes with these ids."""
    rules = [CODES[code] for code in codes]
    if len(rules) > 1:  # a long list of what one code lacks would bury the checks of the others
        rules = [replace(code, goes_on_without_site=False) for code in rules]
    return [assess(Review(code, response)) for code in rules]


def check_columns(response: Response, code: str, bents: Sequence[Bent], ids: Collection[str]) -> list[Check]:
    """Make only the column checks with these `ids`, on these bents."""
    review = Review(CODES[code], response, only=ids)
    for bent in bents:
        review.code.check_bent(review, bent)
    return review.findings.checks


def assess(review: Review) -> Findings:
    """Carry out a review, and keep each check from the sense of sway that is worse for it."""
    findings = _assess_with_lower_bounds(review)
    if other := review.in_other_sense():
        _keep_the_worse(findings, _assess_with_lower_bounds(other))
    return findings


def _assess_with_lower_bounds(review: Review) -> Findings:
    """A demand that is known to be too low can pass no check, but what it fails has failed."""
    findings = _assess_one_sense(review)
    if lenient := review.on_lower_bounds():
        checked = {_name(check) for check in findings.checks if check.comparison}
        failures = Findings(review.code.id)
        for check in _assess_one_sense(lenient).checks:
            if check.comparison and check.status == "fail" and _name(check) not in checked:
                note = f"{check.comparison.note} The analysis understates this demand.".strip()
                failures.checks.append(replace(check, comparison=replace(check.comparison, note=note)))
        _keep_the_worse(findings, failures)
    return findings


def _name(check: Check) -> tuple[str, str, str | None]:
    return check.id, check.component, check.direction


def _keep_the_worse(findings: Findings, other: Findings) -> None:
    worst: dict[tuple[str, str, str | None], Check] = {}
    for check in [*findings.checks, *other.checks]:
        key = _name(check)
        worst[key] = max(worst.get(key, check), check, key=lambda each: severity(each.record()))
    findings.checks = list(worst.values())
    findings.steps += [step for step in other.steps if step not in findings.steps]
    findings.warnings += [text for text in other.warnings if text not in findings.warnings]


def _assess_one_sense(review: Review) -> Findings:
    """Make every check once. A code that cannot start records a single check that says why."""
    bridge = review.bridge
    findings = review.findings
    clauses = review.code.clauses
    try:
        review.code.record_hazard(review)
    except (Unavailable, NotApplicable) as why:
        if isinstance(why, NotApplicable) or not review.code.goes_on_without_site:
            first = bridge.supports[0].name
            number = clauses["spectrum"].number
            applies = isinstance(why, Unavailable)
            findings.checks.append(
                Check(review.code.id, number, "spectrum", first, None, first, None, str(why), applies)
            )
            return findings
    findings.outside_scope += [text for text, clause in clauses.items() if isinstance(clause, Outside)]
    for id, clause in clauses.items():
        if isinstance(clause, Value) and clause.text:
            review.record.value(id, "", clause.text)
    with suppress(Unavailable):
        _record_displacements(review)
        regularity.record_analysis(review)
    review.record.check(
        "analysis-method", bridge.supports[0], None, partial(regularity.analysis_method, review), "the bridge"
    )
    for bent in bridge.bents:
        review.code.check_bent(review, bent)
        for direction in DIRECTIONS:
            with suppress(Unavailable, NotApplicable):
                caps.record_capacity_design_forces(review, bent, direction)
                if rules := review.code.capacity_design:
                    findings.overstrength[bent.name, direction] = rules.hinge_strength(review, bent, direction)
        caps.check_cap(review, bent)
        footings.check_foundation(review, bent)
    connections.check_seats(review)
    check_ties(review)
    list_unchecked_load_paths(review)
    for abutment in bridge.abutments:
        abutments.check_abutment(review, abutment)
    if review.code.check_bridge:
        review.code.check_bridge(review)
    check_histories(review)
    if "liquefaction" not in clauses or not check_ground(review.response, findings, clauses["liquefaction"].number):
        findings.outside_scope.append("liquefaction")
    findings.outside_scope += unchecked_provisions(review)
    note_early_yield(review)
    return findings


def _record_displacements(review: Review) -> None:
    demands = review.demands
    rule = f"the two excitation directions, each magnified, combine by {demands.elastic.rule}"
    for support in review.bridge.supports:
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                demand = demands.displacement(support, direction)
                review.findings.demand[support.name, direction] = demand
                angle = review.response.axes[support.name]
                peaks = demands.for_displacements.peaks_by_excitation(own_displacement(support), angle)
                terms = (
                    f"{factor:.3f} × {review.show(float(peak[AXIS[direction]]), 'displacement')}"
                    for factor, peak in zip(demands.magnifications(support), peaks, strict=True)
                )
                worked = f"from {' and '.join(terms)}: {review.show(demand, 'displacement')}"
                review.record.value("directional-combination", rule, worked, support, direction)
