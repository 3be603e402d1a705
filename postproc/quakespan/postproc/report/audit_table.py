"""The worst residuals of the audits, as the report shows them."""

from typing import Any

from quakespan.inputs.display import Display
from quakespan.postproc.verdict.summary import Summary

_LEAST_SHARE = 1e-5


def audit_rows(summary: Summary, show: Display) -> list[tuple[str, str, str, str]]:
    """List each audit with its worst residual, its limit, and the analysis that came nearest to that limit."""
    return [
        (row["audit"], _shown(row, "worst", show), _shown(row, "limit", show), row["analysis"])
        for row in summary.get("audit", [])
    ]


def _shown(row: dict[str, Any], key: str, show: Display) -> str:
    value, unit = row[key], row["unit"]
    if unit == "N":
        return show(value, "force") if value >= 1 else f"under {show(1.0, 'force')}"
    if unit.startswith("share "):
        share = f"{100 * value:.2g}%" if value >= _LEAST_SHARE else f"under {_LEAST_SHARE:.3%}"
        return f"{share} {unit.removeprefix('share ')}"
    return f"{value:.3g} {unit}"
