"""What the report's first screen says. Every number in it comes from the summary."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from quakespan.postproc.verdict.headlines import ratio_text, unchecked_reasons, worst_checks
from quakespan.postproc.verdict.summary import Summary
from quakespan.postproc.verdict.unused_keys import unused_notices

_LINES, _LINE = 20, 150  # the lines of notices that fit a screen of 1280 by 800 pixels, and the letters in one
_MOST_FAILING = 3


@dataclass(frozen=True)
class Standing:
    """How a group of checks came out, such as those of one support: the worst, and whether any was not made."""

    worst: dict[str, Any] | None  # the check with the highest ratio
    has_unchecked: bool

    @classmethod
    def of(cls, checks: list[dict[str, Any]]) -> "Standing":
        """Find how some checks came out."""
        worst = max((c for c in checks if c["ratio"] is not None), key=lambda c: c["ratio"], default=None)
        return cls(worst, any(check["status"] == "not-checked" for check in checks))

    @property
    def kind(self) -> str:
        """The outcome: `fail`, `pass`, `part` (passes, but some checks were not made), or `none` (has no ratio)."""
        if self.worst is None:
            return "none"
        if self.worst["status"] == "fail":
            return "fail"
        return "part" if self.has_unchecked else "pass"

    @property
    def mark(self) -> str:
        """The outcome as a tick, a cross or a question mark."""
        return {"pass": "✓", "fail": "✗", "part": "?", "none": "?" if self.has_unchecked else ""}[self.kind]

    @property
    def ratio(self) -> str:
        """The worst ratio of demand to capacity, as text."""
        return ratio_text(self.worst["ratio"] if self.worst else None)

    @property
    def check_id(self) -> str:
        """The id of the worst check, or words that say that there is none."""
        return str(self.worst["id"]) if self.worst else "no verdict"


def grouped(checks: list[dict[str, Any]], key: str) -> dict[str, list[dict[str, Any]]]:
    """Sort checks or steps into lists by the value of one of their keys."""
    groups = defaultdict(list)
    for check in checks:
        groups[check[key]].append(check)
    return groups


def standings(summary: Summary) -> dict[str, Standing]:
    """Find how the checks of each support came out, by its name."""
    by_support = grouped(summary["checks"], "support")
    return {name: Standing.of(by_support[name]) for name in summary["supports"]}


def at_a_glance(summary: Summary, key: str, columns: list[str]) -> dict[str, dict[str, Standing]]:
    """Tabulate how the checks came out: a row for each id, and a cell for each of `columns` that `key` holds."""
    checks = [check for check in summary["checks"] if check["status"] != "not-applicable" and check[key] in columns]
    return {
        id: {column: Standing.of(cell) for column, cell in grouped(row, key).items()}
        for id, row in sorted(grouped(checks, "id").items())
    }


def other_failures(summary: Summary) -> tuple[list[dict[str, Any]], list[str]]:
    """List the worst failure of each id after the governing one, and the ids for which there is no room."""
    kinds = [checks[0] for checks in grouped(worst_checks(summary)[: summary["counts"]["fail"]], "id").values()][1:]
    return kinds[:_MOST_FAILING], [check["id"] for check in kinds[_MOST_FAILING:]]


@dataclass(frozen=True)
class Notice:
    """A titled list on the first screen, such as the warnings or the assumptions."""

    title: str
    tone: str  # its colour, as a `Standing.kind`
    items: list[str]
    shown: list[str]  # as much of them as the first screen has room for

    @property
    def is_cut_short(self) -> bool:
        """Whether the first screen shows less than the whole of it."""
        return self.shown != self.items


def notices(summary: Summary) -> list[Notice]:
    """Make the notices of the first screen, cut to fit it.

    The short ones are whole. The long ones share the lines that are left, and stand in full further on.
    """
    unfinished = [text for text in summary["warnings"] if " did not finish: " in text]
    unconfirmed = sorted({item["id"] for item in summary["checks"] + summary["steps"] if item["unconfirmed"]})
    outside = "; ".join(summary["outside_scope"])
    unchecked = unchecked_reasons(summary)
    unused = [text for texts in unused_notices(summary.get("unused", [])) for text in texts]
    lists = [
        ("Did not finish", "fail", unfinished),
        ("Warnings", "part", [text for text in summary["warnings"] if text not in (*unfinished, *unused)]),
        ("Not checked", "part", [f"{', '.join(ids)}: {reason}" for reason, ids in unchecked]),
        ("Assumed", "none", [text for text in summary["assumptions"] if text not in unused]),
        ("Not used", "none", unused),
        ("Unconfirmed rules", "none", [", ".join(unconfirmed) + "."] if unconfirmed else []),
        ("Outside the scope", "none", [f"{outside[:1].upper()}{outside[1:]}."] if outside else []),
    ]
    failures, more = other_failures(summary)
    left = _LINES - math.ceil(1.5 * len(failures)) - (1 if more else 0) - math.ceil(len(summary["codes"][1:]) / 4)
    shown = {}
    waiting = sorted((each for each in lists if each[2]), key=lambda each: _lines(each[2]))
    for index, (title, _, items) in enumerate(waiting):
        lines = max(left // (len(waiting) - index), 1)
        if title == "Not checked" and _lines(items) > min(lines, 3):  # the names matter more than the reasons
            items = [", ".join(id for _, ids in unchecked for id in ids) + "."]
        shown[title] = _within(items, lines)
        left -= _lines(shown[title])
    return [Notice(title, tone, items, shown[title]) for title, tone, items in lists if items]


def _lines(items: list[str]) -> int:
    return math.ceil(sum(len(item) + 3 for item in items) / _LINE)


def _within(items: list[str], lines: int) -> list[str]:
    if _lines(items) <= lines:
        return items
    count = next(n for n in range(len(items)) if _lines([*items[: n + 1], "and more"]) > lines)
    return items[:count] or [items[0][: lines * _LINE - 15].rpartition(" ")[0] + " …"]
