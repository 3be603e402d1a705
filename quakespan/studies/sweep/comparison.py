"""The table that compares the runs of a sweep."""

from typing import Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.postproc.verdict.headlines import worst_checks
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.sweep.runs import Run


def comparison_row(run: Run, summary: Summary) -> dict[str, Any]:
    """Sum up one run as a row of comparison.csv, in SI, with the largest displacements over its variants too.

    The largest peak is unknown, and so None, if any history ended early.
    """
    worst = next(iter(worst_checks(summary)), {})
    conditions = [summary, *summary["variants"].values()]
    histories = [history for each in conditions for history in each["history"]]
    supports = [support for each in conditions for support in each["supports"].values()]
    ended_early = sum(history["status"] != "completed" for history in histories)
    row = {
        "file": str(run.file),
        **run.swept,
        "status": summary["status"],
        **{status: summary["counts"][status] for status in ("pass", "fail", "not-checked")},
        "worst ratio": worst.get("ratio"),
        "worst check": worst.get("id"),
        "where": worst.get("component"),
        "period (s)": summary["modes"][0]["period"] if summary["modes"] else None,
        "histories": len(histories),
        "ended early": ended_early,
    }
    for direction in DIRECTIONS:
        demands = [support["demand"][direction] for support in supports]
        row[f"demand {direction} (m)"] = max((demand for demand in demands if demand is not None), default=None)
        peaks = (peak[direction] for history in histories for peak in history["peak"].values())
        row[f"peak {direction} (m)"] = None if ended_early else max(peaks, default=None)
    return {**row, "folder": str(run.folder), "verdict": summary["verdict"]}
