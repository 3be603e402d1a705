"""The report's table of best estimates from laboratory tests."""

from collections import defaultdict
from typing import Any

from quakespan.inputs.display import Display
from quakespan.postproc.estimates.assessment import CAPACITY
from quakespan.postproc.verdict.summary import Summary


def estimates_part(summary: Summary, show: Display) -> dict[str, Any] | None:
    """Give a row for each bent and direction, and notes on what lies outside the tests. None if there is neither."""
    checks = {(c["support"], c["direction"]): c for c in summary.get("tested_checks", ()) if c["id"] == CAPACITY}
    rows = []
    notes: dict[str, dict[str, None]] = defaultdict(dict)  # by their text, the bents that they hold for
    for name, support in summary["supports"].items():
        for direction, estimate in support.get("estimate", {}).items():
            rows.append({"bent": name, "direction": direction, **_cells(estimate, checks.get((name, direction)), show)})
            for text in estimate["outside_tests"]:
                notes[f"outside the tests, since {text}"][name] = None
    for (name, _), check in checks.items():
        if check["status"] == "not-checked":
            notes[f"not held to the tests, since {check['note']}"][name] = None
    listed = [f"{', '.join(bents)}: {text}." for text, bents in notes.items()]
    return {"rows": rows, "notes": listed} if rows or listed else None


def _cells(estimate: dict[str, Any], check: dict[str, Any] | None, show: Display) -> dict[str, Any]:
    def median(key: str) -> str:
        return f"{show(estimate[key], 'displacement')} ({estimate[f'{key}_dispersion']:.2f})"

    kinds = {"stiffness": "stiffness", "peak_moment": "moment", "shear_strength": "force"}
    return {
        "strengths": [show(estimate[key], quantity) for key, quantity in kinds.items()],
        "mode": estimate["mode"],
        "displacements": [
            median("spalling"),
            median("strength_loss"),
            show(estimate["safe_displacement"], "displacement"),
        ],
        "demand": show(check["demand"], "displacement") if check and check["demand"] is not None else "–",
        "exceeded": bool(check and check["status"] == "fail"),
    }
