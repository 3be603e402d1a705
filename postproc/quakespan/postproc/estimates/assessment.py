"""The demands of the codes and the histories, held against what the laboratory tests say of the columns."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.postproc.check import Check, Comparison, Findings, NotApplicable, Unavailable, governing
from quakespan.postproc.estimates.bents import BentEstimate, estimate_bent
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics

CODE = "tests"  # stands where a code's id would, in these checks' records
CAPACITY, OVERSTRENGTH = "tested-capacity", "tested-overstrength"
# A code that fails one of these has said already that the column will not last.
_COLUMN_FAILURES = ("displacement-capacity", "shear", "flexure", "lap-splice", "time-history", "hinge-strain")
_MODE_WORDS = {
    "flexure": "in flexure",
    "flexure-shear": "in shear after yield",
    "shear": "in shear before yield",
    "splice": "at its lap splice",
}


@dataclass
class TestedAssessment:
    """The estimates of every bent, and the checks against them."""

    __test__ = False  # not a class of tests

    estimates: dict[str, dict[str, dict[str, Any]]] = field(
        default_factory=dict
    )  # the summary's, by bent and direction
    checks: list[Check] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def findings(self, *, count: bool) -> Findings:
        """Give what joins the verdict: the warnings always, and the checks only if they are to `count`."""
        return Findings(CODE, self.checks if count else [], warnings=self.warnings)


def assess(response: Response, by_codes: list[Findings]) -> TestedAssessment:
    """Estimate each bent, and hold to those estimates the largest demands in `by_codes` and in the histories."""
    statics, assessment, findings = Statics(response), TestedAssessment(), Findings(CODE)
    warnings = _Warnings(Display(response.bridge.units), by_codes)
    for bent in response.bridge.bents:
        for direction in DIRECTIONS:
            try:
                estimate = estimate_bent(statics, bent, direction)
            except NotApplicable:
                continue
            except Unavailable as why:
                if by_codes:
                    findings.checks.append(
                        Check(CODE, "tests", CAPACITY, bent.name, direction, bent.name, None, str(why))
                    )
                continue
            assessment.estimates.setdefault(bent.name, {})[direction] = estimate.record()
            if by_codes:
                demands = _Demands(response, by_codes, bent, direction, estimate)
                findings.check(CAPACITY, "tests", bent.name, direction, demands.against_capacity)
                findings.check(OVERSTRENGTH, "tests", bent.name, direction, demands.against_overstrength)
                warnings.note(estimate, *findings.checks[-2:])
    assessment.checks, assessment.warnings = findings.checks, warnings.texts()
    return assessment


@dataclass(frozen=True)
class _Demands:
    """What the codes and the histories ask of one bent in one direction."""

    response: Response
    by_codes: list[Findings]
    bent: Bent
    direction: Direction
    estimate: BentEstimate

    def displacement(self) -> tuple[float, str]:
        """Give the largest displacement of the bent, and what asks for it."""
        key = (self.bent.name, self.direction)
        demands = [(each.demand[key], each.code) for each in self.by_codes if key in each.demand]
        for history in self.response.histories:
            if self.bent.name in history.head:
                demands.append((history.head[self.bent.name][self.direction], f"the history under {history.motion}"))
        if not demands:
            raise Unavailable("neither a code nor a history gives its displacement")
        return max(demands)

    def against_capacity(self) -> Comparison:
        show = partial(Display(self.response.bridge.units), kind="displacement")
        (demand, source), estimate = self.displacement(), self.estimate
        median, chance = estimate.governing.strength_loss, estimate.chance_of_strength_loss(demand)
        worked = (
            f"{show(demand)} by {source}. It loses 20% of its strength, {_MODE_WORDS[estimate.mode]}, "
            f"at a median of {show(median)}, so that the chance is {chance:.0%}"
        )
        formula = "displacement ≤ that which nine tested columns in ten outlast"
        note = f"Outside the tests: {'; '.join(estimate.outside_tests)}." if estimate.outside_tests else ""
        comparison = Comparison(demand, estimate.safe_displacement, "displacement", formula, worked, note)
        hinge = estimate.governing
        return comparison.remedied_by(f"sections.{hinge.columns.column.segments[0].written}.transverse")

    def against_overstrength(self) -> Comparison:
        show, comparisons = partial(Display(self.response.bridge.units), kind="moment"), []
        demand = self.displacement()[0]
        for hinge in self.estimate.hinges:
            if demand < hinge.yield_displacement or hinge.estimate.mode == "shear":
                continue
            for each in self.by_codes:
                strength = each.overstrength.get((self.bent.name, self.direction))
                if strength is None:
                    continue
                load, moment = hinge.cantilever.axial_load, hinge.moment_at(demand)
                limit = strength(hinge.columns.column, hinge.end, load)
                worked = (
                    f"{hinge.columns.name} reaches {show(moment)} at its {hinge.end}; {each.code} takes {show(limit)}"
                )
                formula = "estimated moment ≤ the overstrength moment for which other members are checked"
                comparisons.append(Comparison(moment, limit, "moment", formula, worked))
        if not comparisons:
            raise NotApplicable("its columns do not hinge, or no code takes an overstrength")
        return governing(*comparisons).remedied_by(self.response.key(self.bent, "columns"))


class _Warnings:
    """Gathers the failing checks, so that the first screen has one line for each kind however long the bridge is."""

    def __init__(self, show: Display, by_codes: list[Findings]) -> None:
        self.show = show
        self.passing: dict[str, list[str]] = {}  # by bent, the codes that pass its columns
        self.failed: set[str] = set()  # the bents whose columns some code fails
        for findings in by_codes:
            own = [check for check in findings.checks if check.id in _COLUMN_FAILURES]
            failed = {check.support for check in own if check.status == "fail"}
            self.failed |= failed
            for name in {check.support for check in own if check.status == "pass"} - failed:
                self.passing.setdefault(name, []).append(findings.code)
        self.capacities: list[tuple[Check, BentEstimate]] = []
        self.overstrengths: list[Check] = []

    def note(self, estimate: BentEstimate, capacity: Check, overstrength: Check) -> None:
        is_news = capacity.support in self.passing or capacity.support not in self.failed
        if capacity.status == "fail" and is_news:
            self.capacities.append((capacity, estimate))
        if overstrength.status == "fail":
            self.overstrengths.append(overstrength)

    def texts(self) -> list[str]:
        texts = []
        if self.capacities:
            check, estimate = max(self.capacities, key=lambda pair: _ratio(pair[0]))
            assert check.comparison is not None
            demand = check.comparison.demand
            chance = estimate.chance_of_strength_loss(demand)
            codes = self.passing.get(check.support)
            though = f", though {codes[0]} passes it" if codes else ""
            texts.append(
                f"Laboratory tests say that {check.support} {'is likely to' if chance >= 0.5 else 'may'} lose its "
                f"strength {_MODE_WORDS[estimate.mode]}{though}: the chance is {chance:.0%} at its "
                f"{check.direction} demand of {self.show(demand, 'displacement')}."
                + _others([each for each, _ in self.capacities], check)
                + (" It lies outside the range of the tests." if estimate.outside_tests else "")
            )
        if self.overstrengths:
            check = max(self.overstrengths, key=_ratio)
            assert check.comparison is not None
            texts.append(
                "Laboratory tests give a moment above the code's overstrength, which endangers the members that are "
                f"to stay elastic: {check.comparison.worked}." + _others(self.overstrengths, check)
            )
        return texts


def _ratio(check: Check) -> float:
    return check.comparison.ratio if check.comparison else 0.0


def _others(checks: list[Check], worst: Check) -> str:
    others = list(dict.fromkeys(check.support for check in checks if check.support != worst.support))
    if len(others) > 3:
        return f" So it is with {len(others)} more bents."
    return f" So it is with {', '.join(others)}." if others else ""
