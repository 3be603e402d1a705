"""The order in which any code reviews a bridge: from the hazard, down the load path, to the ground."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import Check, Findings, NotApplicable, Unavailable, severity
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared import abutments, caps, connections, footings, regularity
from quakespan.postproc.codes.shared.ground import check_ground
from quakespan.postproc.codes.shared.history import check_histories
from quakespan.postproc.codes.shared.review import Outside, Review, Value
from quakespan.postproc.codes.shared.unchecked import note_early_yield, unchecked_provisions
from quakespan.postproc.response.response import Response


def assess(review: Review, *, alone: bool) -> Findings:
    """All that one code finds, with each check from the sense of sway that is worse for it."""
    findings = _assess_with_lower_bounds(review, alone=alone)
    if other := review.in_other_sense():
        _keep_the_worse(findings, _assess_with_lower_bounds(other, alone=alone))
    return findings


def _assess_with_lower_bounds(review: Review, *, alone: bool) -> Findings:
    """A demand that is known to be too low can pass no check, but what it fails has failed."""
    findings = _assess_one_sense(review, alone=alone)
    if lenient := review.on_lower_bounds():
        checked = {_name(check) for check in findings.checks if check.comparison}
        failures = Findings(review.id)
        for check in _assess_one_sense(lenient, alone=alone).checks:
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


def _assess_one_sense(review: Review, *, alone: bool) -> Findings:
    """A code that cannot start says so once. One that is `alone` lists each check that it has to leave."""
    bridge, findings, clauses = review.bridge, review.findings, review.clauses
    try:
        review.record_hazard()
    except (Unavailable, NotApplicable) as why:
        if isinstance(why, NotApplicable) or not alone:
            first, number = bridge.supports[0].name, clauses["spectrum"].number
            applies = isinstance(why, Unavailable)
            findings.checks.append(Check(review.id, number, "spectrum", first, None, first, None, str(why), applies))
            return findings
    findings.outside_scope += [text for text, clause in clauses.items() if isinstance(clause, Outside)]
    for id, clause in clauses.items():
        if isinstance(clause, Value) and clause.text:
            review.value(id, "", clause.text)
    with suppress(Unavailable):
        review.record_demands()
        regularity.record_analysis(review)
    review.check("analysis-method", bridge.supports[0], None, partial(regularity.analysis_method, review), "the bridge")
    for bent in bridge.bents:
        review.check_bent(bent)
        for direction in DIRECTIONS:
            with suppress(Unavailable, NotApplicable):
                caps.record_protected(review, bent, direction)
        caps.check_cap(review, bent)
        footings.check_foundation(review, bent)
    connections.check_seats(review)
    for abutment in bridge.abutments:
        abutments.check_abutment(review, abutment)
    review.check_whole()
    check_histories(review)
    if "liquefaction" not in clauses or not check_ground(review.response, findings, clauses["liquefaction"].number):
        findings.outside_scope.append("liquefaction")
    findings.outside_scope += unchecked_provisions(review)
    note_early_yield(review)
    return findings


def assess_codes(response: Response, codes: Sequence[str]) -> list[Findings]:
    """Review a bridge under each of the codes with these ids."""
    return [assess(CODES[code](response), alone=list(codes) == ["aashto-guide"]) for code in codes]


def check_columns(response: Response, code: str, bents: Sequence[Bent], ids: Collection[str]) -> list[Check]:
    """Make only the column checks with these `ids`, on these bents."""
    review = CODES[code](response, only=ids)
    for bent in bents:
        review.check_bent(bent)
    return review.findings.checks
