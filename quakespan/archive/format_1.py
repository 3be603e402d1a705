"""What an archive of format 1 must hold. It kept no record of its contents, so they are listed here."""

import json
import re
from collections.abc import Iterator
from typing import Any

from quakespan.archive.integrity import Damaged

_BRIDGE_PUSHOVER_ATTRIBUTES = (
    "mode", "period", "mass_ratio", "effective_mass", "participation", "control", "control_index", "sense", "optional",
)  # fmt: skip
# By a group's path, after any variant's or code's prefix.
_ATTRIBUTES = {
    r"gravity|modal.*|static.*|stiffness/.*|pushover/.*|history/.*|spreading": ("status", "title"),
    r"gravity": ("weight",),
    r"stiffness/.*": ("stiffness",),
    r"isolation/.*": ("displacement", "period", "damping", "damping_factor"),
    r"pushover/(bridge|modes)/.*": _BRIDGE_PUSHOVER_ATTRIBUTES,
    r"history/.*": ("scale", "step"),
    r"spreading": ("ground_displacement",),
    r"motion_fit|motion_spectra": ("fit", "rule", "lowest", "highest", "lift", "candidates", "match_error"),
}
_PREFIX = re.compile(r"(variants/[^/]+/)?(linear/[^/]+/)?")


def require_complete(file: Any) -> None:
    """Raise `Damaged` if an open archive of format 1 lacks a group, an attribute or a response that it must have.

    A changed attribute is found only where it contradicts another.
    """
    for dataset in ("description/json", "plan"):
        if dataset not in file:
            raise Damaged(f"it lacks {dataset}")
    described = json.loads(file["description/json"][()])
    groups = [*json.loads(file["plan"][()])["groups"], *_other_groups(file, described)]
    for group in groups:
        if group not in file:
            raise Damaged(f"it lacks the group {group}")
    for group in groups:
        stored = file[group].attrs
        for name in _required_attributes(file, group, described):
            if name not in stored:
                raise Damaged(f"{group} lacks its attribute '{name}'")
        consistent_statuses = ("collapsed", "not-converged") if "reason" in stored else ("completed",)
        if stored.get("status", "completed") not in consistent_statuses:
            raise Damaged(f"the attributes 'status' and 'reason' of {group} do not agree")
    column_ends = list(_column_ends(file))
    for group in groups:
        for path in _required_responses(file[group], _PREFIX.sub("", group, count=1), column_ends):
            if path not in file[group]:
                raise Damaged(f"it lacks {group}/{path}")


def _column_ends(file: Any) -> Iterator[str]:
    """List the column ends in the gravity result. Every analysis of the same bent has the same ends."""
    for name, support in file["gravity"].get("supports", {}).items():
        for number, column in support.get("columns", {}).items():
            yield from (f"supports/{name}/columns/{number}/{end}" for end in ("base", "top") if end in column)


def _required_responses(group: Any, kind: str, column_ends: list[str]) -> list[str]:
    """List the responses whose loss would look like a column with no hinge, or a push that took no step."""
    if group.attrs.get("status") not in ("completed", "collapsed") or not kind.startswith(("pushover/", "history/")):
        return []
    if kind.startswith("history/"):
        return column_ends
    own = f"supports/{kind.split('/')[2]}/" if kind.startswith("pushover/bents/") else ""
    return ["displacement", "base_shear", *(end for end in column_ends if end.startswith(own))]


def _other_groups(file: Any, described: dict[str, Any]) -> Iterator[str]:
    """List the groups that the archive must have, though its plan does not name them."""
    site = described.get("site") or {}
    yield from ("description", "model")
    if site.get("spectrum"):
        yield "site"
    if described.get("design") is not None and (site.get("displacement_spectrum") or "spectrum" in file):
        yield "displacement_spectrum"
    if "summary" in file and "fragility" in json.loads(file["summary"][()]):
        yield "fragility"


def _required_attributes(file: Any, group: str, described: dict[str, Any]) -> Iterator[str]:
    stored = file[group].attrs
    kind = _PREFIX.sub("", group, count=1)
    prefix = group.removesuffix(kind)
    status = stored.get("status")
    for pattern, names in _ATTRIBUTES.items():
        if re.fullmatch(pattern, kind, re.DOTALL):
            yield from names
    if status == "collapsed":
        yield "collapsed_at"
    if status == "completed" and kind.startswith(("pushover/", "spreading")):
        yield "limit"
        if stored.get("limit") not in ("none", "instability"):
            yield "limit_at"
        if stored.get("limit") not in ("none", "instability", "sliding", "reversal"):
            yield "limit_support"
    if re.fullmatch(r"(modal|static)(_closed)?", kind) and f"{prefix}isolation" in file:
        yield from ("isolated_from", "damping_factor")
    if kind == "fragility" and "runs" not in file[group]:
        yield "status"
    elif kind == "fragility" and str((described.get("fragility") or {}).get("intensity")).lower() != "pga":
        yield "period"
