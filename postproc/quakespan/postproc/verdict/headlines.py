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
    """A failure never reads as 1.000."""
    if ratio is None or ratio == NO_CAPACITY_RATIO:
        return "–" if ratio is None else "not met"
    return f"{max(ratio, 1 + 10**-digits) if ratio > 1 else ratio:.{digits}f}"


def headline(summary: Summary) -> tuple[str, str]:
    """The verdict in a word or two, and the counts that must stand beside it."""
    counts = summary["counts"]
    word = VERDICT_WORDS[verdict_of(summary["status"], counts)]  # a summary of an earlier version has no `verdict`
    return word, f"{counts['pass']} pass, {counts['fail']} fail, {counts['not-checked']} not checked"


def worst_checks(summary: Summary) -> list[dict[str, Any]]:
    """The checks with a verdict, highest ratio first."""
    return sorted((check for check in summary["checks"] if check["ratio"] is not None), key=lambda c: -c["ratio"])


def first_of_each(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The first check of each code and id."""
    found: dict[tuple[str, str], dict[str, Any]] = {}
    for check in checks:
        found.setdefault((check["code"], check["id"]), check)
    return list(found.values())


def by_code(summary: Summary) -> list[tuple[str, list[int], str]]:
    """Each code with its counts of passed, failed and unchecked, and its worst check."""
    rows = []
    for code in summary["codes"]:
        own = [check for check in summary["checks"] if check["code"] == code]
        counts = [sum(check["status"] == status for check in own) for status in ("pass", "fail", "not-checked")]
        worst = next((check for check in worst_checks(summary) if check["code"] == code), None)
        rows.append((code, counts, f"{worst['id']}, {ratio_text(worst['ratio'])}" if worst else "–"))
    return rows


def unchecked_reasons(summary: Summary) -> list[tuple[str, list[str]]]:
    """Why checks were left, each with the ids that it holds up. Reasons that differ only by support are joined."""
    by_id: dict[str, dict[str, None]] = {}
    for check in summary["checks"]:
        if check["status"] == "not-checked":
            by_id.setdefault(check["id"], {})[check["note"]] = None
    grouped: dict[str, list[str]] = {}
    for id, notes in by_id.items():
        kinds = sorted({re.sub(r"\[\d+\]", "", note): note for note in reversed(notes)}.values())[:3]
        text = "; ".join(kinds) + (f"; and {len(notes) - len(kinds)} more like it" if len(notes) > len(kinds) else "")
        grouped.setdefault(text, []).append(id)
    return list(grouped.items())
