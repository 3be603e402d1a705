"""The worst residuals that the nonlinear analyses' own audits found. docs/model.md says what each audit tests."""

from collections.abc import Iterator
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import KeyedSeat
from quakespan.bridge.seats import seats
from quakespan.postproc.response.response import Response

# The title and the unit of each audit, by its name in the archive.
_AUDITS = {
    "imbalance": ("Forces out of balance in a step", "N"),
    "reaction_misfit": ("Reactions against the load of a pushover", "share of the load"),
    "jump": ("Furthest movement in a step of falling load", "ordinary steps"),
    "law_misfit": ("Bearings, gaps and keys against their laws", "share of yield"),
}
_NONLINEAR = ("pushover", "history", "spreading")


def _finished_analyses(response: Response) -> Iterator[dict[str, Any]]:
    """The attributes of each nonlinear analysis that reached its end. One that did not is reported as unfinished."""
    for group in response.archive.plan["groups"]:
        kind = group.split("/")[2 if group.startswith("variants/") else 0]
        if kind in _NONLINEAR:
            attributes = response.archive.attributes_of(group)
            if "fallback_count" in attributes and attributes["status"] != "not-converged":
                yield attributes


def worst_residuals(response: Response) -> list[dict[str, Any]]:
    """List, for each audit, the worst residual, its limit, and the analysis that came nearest to that limit."""
    analyses = list(_finished_analyses(response))
    rows = []
    for name, (title, unit) in _AUDITS.items():
        audited = [
            {"worst": each[f"audit_{name}"], "limit": each[f"audit_allowed_{name}"], "analysis": each["title"]}
            for each in analyses
            if f"audit_{name}" in each
        ]
        if audited:
            rows.append({"audit": title, **max(audited, key=lambda row: row["worst"] / row["limit"]), "unit": unit})
    return rows


def lacks_audit(response: Response) -> bool:
    """Tell whether the archive was written before analyses audited themselves."""
    return any("audit_imbalance" not in attributes for attributes in _finished_analyses(response))


def has_devices_needing_audit(bridge: Bridge) -> bool:
    """Tell whether a bridge has sliding bearings or fusing keys, with which an unaudited analysis can be wrong."""
    return any(
        (seat.bearings and seat.bearings.slides)
        or (isinstance(seat.transverse, KeyedSeat) and seat.transverse.shear_keys.fuse)
        for seat in seats(bridge)
    )


def audit_warnings(response: Response) -> Iterator[str]:
    """Warn if the archive's nonlinear analyses were not audited."""
    if lacks_audit(response):
        risk = (
            ", and with its sliding bearings or fusing keys they may be wrong"
            if has_devices_needing_audit(response.bridge)
            else ""
        )
        yield f"This archive's pushovers and histories were not audited{risk}: run the bridge again."
