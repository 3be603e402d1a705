"""A check is a record. Its ratio and status are derived here, so that no clause can get them wrong."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

T = TypeVar("T")

STATUSES = ("pass", "fail", "not-applicable", "not-checked")
NO_CAPACITY_RATIO = 999.0  # JSON has no infinity


class Unavailable(Exception):
    """The clause applies, but something that it needs is missing. The text says what to supply."""


class CannotPass(Unavailable):
    """The demand is within the capacity, but what it rests on is not fit to show that. The record keeps both."""

    def __init__(self, reason: str, comparison: "Comparison") -> None:
        super().__init__(reason)
        self.comparison = comparison


class NotApplicable(Exception):
    """The clause does not apply. The text says why."""


def if_known(get: Callable[[], T]) -> T | None:
    try:
        return get()
    except (Unavailable, NotApplicable):
        return None


@dataclass(frozen=True)
class Remedy:
    """The input that governs a check; and, if it can be solved for, the value that would pass under the same demand."""

    key: str
    value: float | None = None
    quantity: str = "ratio"
    at_most: bool = False


@dataclass(frozen=True)
class Comparison:
    """What a clause works out. Demand and capacity are in SI; `quantity` says how to display them."""

    demand: float
    capacity: float
    quantity: str
    formula: str
    worked: str
    note: str = ""
    unconfirmed: str = ""  # the part of the rule that no opened source confirms
    remedy: Remedy | None = None

    def cured_by(
        self, key: str, value: float | None = None, quantity: str = "ratio", *, at_most: bool = False
    ) -> "Comparison":
        return replace(self, remedy=Remedy(key, value, quantity, at_most))

    def met_by(self, key: str) -> "Comparison":
        """Where the capacity is that input itself."""
        return self.cured_by(key, self.demand, self.quantity)

    @property
    def ratio(self) -> float:
        if self.capacity <= 0:
            return NO_CAPACITY_RATIO if self.demand > self.capacity else 0.0
        return round(self.demand / self.capacity, 9)  # so that a value set at its limit passes in any unit


def requirement(met: bool, formula: str, worked: str) -> Comparison:
    """A rule that is met or not, and has no ratio to speak of."""
    return Comparison(float(not met), float(met), "ratio", formula, worked)


def governing(*comparisons: Comparison) -> Comparison:
    return max(comparisons, key=lambda comparison: comparison.ratio)


@dataclass(frozen=True)
class Check:
    code: str
    clause: str
    id: str
    component: str
    direction: str | None
    support: str
    comparison: Comparison | None = None
    reason: str = ""  # why there is no comparison
    applies: bool = True
    withheld: Comparison | None = None  # one that would pass, but for `reason`

    @property
    def status(self) -> str:
        if self.comparison is None:
            return "not-checked" if self.applies else "not-applicable"
        return "pass" if self.comparison.ratio <= 1 else "fail"

    def record(self) -> dict[str, Any]:
        found, shown = self.comparison, self.comparison or self.withheld
        doubt = f"Unconfirmed: {found.unconfirmed}." if found and found.unconfirmed else ""
        return {
            "code": self.code,
            "clause": self.clause,
            "id": self.id,
            "component": self.component,
            "direction": self.direction,
            "demand": float(shown.demand) if shown else None,
            "capacity": float(shown.capacity) if shown else None,
            "ratio": float(found.ratio) if found else None,
            "status": self.status,
            "support": self.support,
            "quantity": shown.quantity if shown else None,
            "formula": shown.formula if shown else "",
            "worked": shown.worked if shown else "",
            "note": f"{found.note} {doubt}".strip() if found else self.reason,
            "unconfirmed": bool(doubt),
        }


def severity(record: dict[str, Any]) -> tuple[int, float]:
    """Ranks a check's record: a failure is worst, then a gap in the checking, then the higher ratio."""
    return ("not-applicable", "pass", "not-checked", "fail").index(record["status"]), record["ratio"] or 0.0


def worst_of(base: list[dict[str, Any]], variants: dict[str, list[dict[str, Any]]]) -> list[dict[str, Any]]:
    """Each check record from the run that is worst for it: a failure, else a gap in the checking, else the ratio."""
    worst: dict[tuple[str, ...], dict[str, Any]] = {}
    for name, records in [(None, base), *variants.items()]:
        for record in records:
            key = tuple(record[field] for field in ("code", "id", "component", "direction"))
            if key not in worst or severity(record) > severity(worst[key]):
                note = f"In the {name} run. {record['note']}".strip() if name else record["note"]
                worst[key] = {**record, "variant": name, "note": note}
    return list(worst.values())


@dataclass(frozen=True)
class Step:
    """A value that a code derives on the way. It has no verdict, and is never counted as a pass."""

    clause: str
    id: str
    formula: str
    worked: str
    unconfirmed: str = ""


@dataclass
class Findings:
    """All that one code or method has to say about a bridge."""

    code: str
    checks: list[Check] = field(default_factory=list)
    steps: list[dict[str, Any]] = field(default_factory=list)
    demand: dict[tuple[str, str], float] = field(default_factory=dict)  # by support and direction
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    outside_scope: list[str] = field(default_factory=list)

    def check(
        self,
        id: str,
        clause: str,
        support: str,
        direction: str | None,
        compare: Callable[[], Comparison],
        part: str = "",
    ) -> None:
        head = (self.code, clause, id, f"{support}, {part}" if part else support, direction, support)
        try:
            comparison = compare()
            if not (math.isfinite(comparison.demand) and math.isfinite(comparison.capacity)):
                raise Unavailable("the demand or the capacity is not a number")
            self.checks.append(Check(*head, comparison))
        except CannotPass as doubt:
            self.checks.append(Check(*head, reason=str(doubt), withheld=doubt.comparison))
        except Unavailable as missing:
            self.checks.append(Check(*head, reason=str(missing)))
        except NotApplicable as why:
            self.checks.append(Check(*head, reason=str(why), applies=False))

    def step(self, step: Step, component: str = "", direction: str | None = None) -> None:
        note = f"Unconfirmed: {step.unconfirmed}." if step.unconfirmed else ""
        place = {"code": self.code, "component": component, "direction": direction}
        self.steps.append({**place, **vars(step), "unconfirmed": bool(note), "note": note})
