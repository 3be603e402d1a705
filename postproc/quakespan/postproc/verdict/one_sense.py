"""Early archives whose pushovers went in one sense only. They can fail a check, but cannot pass in full."""

from quakespan.archive.layout import bent_pushover_group, bridge_pushover_group
from quakespan.bridge.directions import DIRECTIONS
from quakespan.postproc.check import Comparison, Findings, Unavailable
from quakespan.postproc.response.response import Response

_WARNING = (
    "This archive holds one sense of each pushover. Unless the bridge is symmetric, the other sense may give less "
    "capacity and more demand: run the bridge again."
)


def note_missing_senses(findings: Findings, response: Response, *, with_checks: bool) -> None:
    """Warn in `findings` if a pushover lacks a sense. `with_checks` also adds an unmade check at each such bent."""
    for direction in DIRECTIONS:
        by_bridge = _lacks_a_sense(response, bridge_pushover_group(direction))
        for support in response.bridge.bents or response.bridge.supports:
            if not (by_bridge or _lacks_a_sense(response, bent_pushover_group(support.name, direction))):
                continue
            if _WARNING not in findings.warnings:
                findings.warnings.append(_WARNING)
            if with_checks:
                findings.check("both-senses", "pushover", support.name, direction, _other_sense)


def _lacks_a_sense(response: Response, group: str) -> bool:
    """A pushover that is run in both senses, or proven symmetric, has an attribute that says which."""
    push = response.stored(group)
    return push is not None and "symmetric" not in push.attributes


def _other_sense() -> Comparison:
    raise Unavailable("this archive holds one sense of the pushover: run the bridge again")
