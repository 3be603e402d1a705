"""The record of a check. Its ratio and status are derived here, so that no clause can get them wrong."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from quakespan.mechanics.unavailable import Unavailable as Unavailable

T = TypeVar("T")

STATUSES = ("pass", "fail", "not-applicable", "not-checked")
NO_CAPACITY_RATIO = 999.0  # JSON has no infinity


class CannotPass(Unavailable):
    """The demand is within the capacity, but rests on an analysis that is unfit to show it. The record keeps both."""

    def __init__(self, reason: str, comparison: "Comparison") -> None:
        super().__init__(reason)
        self.comparison = comparison


class NotApplicable(Exception):
    """The clause does not apply. The text says why."""


def if_known(get: Callable[[], T]) -> T | None:
    """Call `get`, and return None if it raises `Unavailable` or `NotApplicable`."""
    try:
        return get()
    except (Unavailable, NotApplicable):
        return None


@dataclass(frozen=True)
class Remedy:
    """The input that governs a check; and, if it can be solved for, the value that would pass under the same demand."""

    key: str
    value: float | None = None
    quantity: str = "ratio"  # how to display the value
    at_most: bool = False  # whether the value is an upper limit, and not a lower one


@dataclass(frozen=True)
class Comparison:
    """A demand against a capacity, as a clause works them out. Both are in SI; `quantity` says how to display them."""

    demand: float
    capacity: float
    quantity: str
    formula: str  # the rule in symbols
    worked: str  # the same with its numbers put in
    note: str = ""
    unconfirmed: str = ""  # the part of the rule that no opened source confirms
    remedy: Remedy | None = None

    def remedied_by(
        self, key: str, value: float | None = None, quantity: str = "ratio", *, at_most: bool = False
    ) -> "Comparison":
        """Name the key to change if this check fails and, if it is known, the value that would pass."""
        return replace(self, remedy=Remedy(key, value, quantity, at_most))

    def met_by(self, key: str) -> "Comparison":
        """Name the key whose value is the capacity itself, so that raising it to the demand would pass."""
        return self.remedied_by(key, self.demand, self.quantity)

    @property
    def ratio(self) -> float:
        """The demand over the capacity. Above 1 fails."""
        if self.capacity <= 0:
            return NO_CAPACITY_RATIO if self.demand > self.capacity else 0.0
        return round(self.demand / self.capacity, 9)  # so that a value set at its limit passes in any unit


def requirement(met: bool, formula: str, worked: str) -> Comparison:
    """Make the comparison for a rule that is simply met or not. Its ratio is 0 or `NO_CAPACITY_RATIO`."""
    demand, capacity = (0.0, 1.0) if met else (1.0, 0.0)
    return Comparison(demand, capacity, "ratio", formula, worked)


def governing(*comparisons: Comparison) -> Comparison:
    """Pick the comparison with the highest ratio."""
    return max(comparisons, key=lambda comparison: comparison.ratio)


@dataclass(frozen=True)
class Check:
    """One clause of one code applied to one component: its comparison, or the reason why it has none."""

    code: str
    clause: str
    id: str
    component: str  # starts with the name of its support
    direction: str | None
    support: str
    comparison: Comparison | None = None
    reason: str = ""  # why there is no comparison
    applies: bool = True
    withheld: Comparison | None = None  # one that would pass, but for `reason`

    @property
    def status(self) -> str:
        """One of `STATUSES`."""
        if self.comparison is None:
            return "not-checked" if self.applies else "not-applicable"
        return "pass" if self.comparison.ratio <= 1 else "fail"

    def record(self) -> dict[str, Any]:
        """Give the check as `summary.json` holds it."""
        judged = self.comparison
        shown = self.comparison or self.withheld
        unconfirmed = f"Unconfirmed: {judged.unconfirmed}." if judged and judged.unconfirmed else ""
        return {
            "code": self.code,
            "clause": self.clause,
            "id": self.id,
            "component": self.component,
            "direction": self.direction,
            "demand": float(shown.demand) if shown else None,
            "capacity": float(shown.capacity) if shown else None,
            "ratio": float(judged.ratio) if judged else None,
            "status": self.status,
            "support": self.support,
            "quantity": shown.quantity if shown else None,
            "formula": shown.formula if shown else "",
            "worked": shown.worked if shown else "",
            "note": f"{judged.note} {unconfirmed}".strip() if judged else self.reason,
            "unconfirmed": bool(unconfirmed),
        }


def severity(record: dict[str, Any]) -> tuple[int, float]:
    """Rank a check's record, for sorting: a failure is worst, then a gap in the checking, then the higher ratio."""
    return ("not-applicable", "pass", "not-checked", "fail").index(record["status"]), record["ratio"] or 0.0


def worst_of(base: list[dict[str, Any]], variants: dict[str, list[dict[str, Any]]]) -> list[dict[str, Any]]:
    """Keep each check's record from the run in which it is worst, among the base run and its variants."""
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
    """The checks, worked steps and warnings of one code or method on one bridge."""

    code: str
    checks: list[Check] = field(default_factory=list)
    steps: list[dict[str, Any]] = field(default_factory=list)
    demand: dict[tuple[str, str], float] = field(default_factory=dict)  # design displacements, by support and direction
    # By bent and direction: the overstrength moment of a column's end at an axial load, where the code takes one.
    overstrength: dict[tuple[str, str], Callable[..., float]] = field(default_factory=dict)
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
        """Add a check by calling `compare`. If that raises `Unavailable` or `NotApplicable`, record the reason."""
        head = (self.code, clause, id, f"{support}, {part}" if part else support, direction, support)
        try:
            comparison = compare()
            if not (math.isfinite(comparison.demand) and math.isfinite(comparison.capacity)):
                raise Unavailable("the demand or the capacity is not a number")
            self.checks.append(Check(*head, comparison))
        except CannotPass as unfit:
            self.checks.append(Check(*head, reason=str(unfit), withheld=unfit.comparison))
        except Unavailable as missing:
            self.checks.append(Check(*head, reason=str(missing)))
        except NotApplicable as why:
            self.checks.append(Check(*head, reason=str(why), applies=False))

    def step(self, step: Step, component: str = "", direction: str | None = None) -> None:
        """Add a derived value, for a component or by default for the whole bridge."""
        note = f"Unconfirmed: {step.unconfirmed}." if step.unconfirmed else ""
        place = {"code": self.code, "component": component, "direction": direction}
        self.steps.append({**place, **vars(step), "unconfirmed": bool(note), "note": note})
