"""A summary in a few words, for the terminal and the report alike."""

import re
from typing import Any

from quakespan.postproc.check import NO_CAPACITY_RATIO
from quakespan.postproc.verdict.summary import Summary, verdict_of

VERDICT_WORDS = {
    "pass": "PASS",
    "pass-in-part": "PASS, IN PART",
    "nothing-checked": "NOTHING CHECKED",
    "fail": "FAIL",
    "incomplete": "INCOMPLETE",
}


def ratio_text(ratio: float | None, digits: int = 3) -> str:
    """Write a demand-to-capacity ratio as text. A failure never reads as 1.000."""
    if ratio is None:
        return "–"
    if ratio == NO_CAPACITY_RATIO:
        return "not met"
    if ratio > 1:
        ratio = max(ratio, 1 + 10**-digits)
    return f"{ratio:.{digits}f}"


def headline(summary: Summary) -> tuple[str, str]:
    """Give the verdict in a word or two, and the counts of checks that must be shown beside it."""
    counts = summary["counts"]
    word = VERDICT_WORDS[verdict_of(summary["status"], counts)]  # a summary of an earlier version has no `verdict`
    return word, f"{counts['pass']} pass, {counts['fail']} fail, {counts['not-checked']} not checked"


def worst_checks(summary: Summary) -> list[dict[str, Any]]:
    """List the checks that have a ratio, highest first."""
    return sorted((check for check in summary["checks"] if check["ratio"] is not None), key=lambda c: -c["ratio"])


def first_of_each_check_id(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Keep only the first check of each pair of code and check id."""
    first: dict[tuple[str, str], dict[str, Any]] = {}
    for check in checks:
        first.setdefault((check["code"], check["id"]), check)
    return list(first.values())


def by_code(summary: Summary) -> list[tuple[str, list[int], str]]:
    """List each code with its counts of passed, failed and unmade checks, and its worst check in words."""
    rows = []
    for code in summary["codes"]:
        own = [check for check in summary["checks"] if check["code"] == code]
        counts = [sum(check["status"] == status for check in own) for status in ("pass", "fail", "not-checked")]
        worst = next((check for check in worst_checks(summary) if check["code"] == code), None)
        rows.append((code, counts, f"{worst['id']}, {ratio_text(worst['ratio'])}" if worst else "–"))
    return rows


def unchecked_reasons(summary: Summary) -> list[tuple[str, list[str]]]:
    """List the reasons why checks were not made, each with the ids of those checks.

    Reasons that differ only by support are joined.
    """
    by_id: dict[str, dict[str, None]] = {}
    for check in summary["checks"]:
        if check["status"] == "not-checked":
            by_id.setdefault(check["id"], {})[check["note"]] = None
    grouped: dict[str, list[str]] = {}
    for id, notes in by_id.items():
        by_wording: dict[str, str] = {}
        for note in notes:
            by_wording.setdefault(re.sub(r"\[\d+\]", "", note), note)  # without the support's index
        kinds = sorted(by_wording.values())[:3]
        text = "; ".join(kinds) + (f"; and {len(notes) - len(kinds)} more like it" if len(notes) > len(kinds) else "")
        grouped.setdefault(text, []).append(id)
    return list(grouped.items())
