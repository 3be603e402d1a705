"""The capacities that the analyses themselves show to be exceeded, whichever codes are listed."""

from collections.abc import Iterator
from typing import Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.postproc.check import Check, Comparison, Findings, NotApplicable, Unavailable, requirement
from quakespan.postproc.codes.shared.history import collapses
from quakespan.postproc.codes.shared.travel import travel_limits
from quakespan.postproc.csm.solver import EXCEEDED, NO_POINT
from quakespan.postproc.response.response import Response

CODE = "analysis"  # stands where a code's id would, in these checks' records


def exceeded_capacities(response: Response, findings: list[Findings], points: dict[str, Any]) -> list[Check]:
    """List, as failing checks, the exceeded capacities that no code or method in `findings` has judged.

    `points` are the performance points, as the summary's `csm` holds them.
    """
    checks = [check for each in findings for check in each.checks]
    judged = {check.id for check in checks if check.comparison or check.withheld}
    failing = [check for check in checks if check.status == "fail"]
    unjudged: list[Check] = []
    if not any(map(is_collapse, failing)):
        unjudged += _collapses(response)
    if not any(check.id == "pushover-capacity" for check in failing):
        unjudged += _performance_points(response, points)
    if "hinge-strain" not in judged:
        unjudged += _strains(response)
    if "time-history" not in judged:
        unjudged += _travels(response)
    return [check for check in unjudged if check.status == "fail"]


def is_collapse(check: Check) -> bool:
    """Tell whether a check is the one that records collapses in response histories."""
    return check.component.endswith(", collapse")


def exceeded_text(check: Check) -> str:
    """Word one of those failing checks as a warning, for a run in which no checks were asked for."""
    assert check.comparison is not None
    return f"A capacity is exceeded: {check.comparison.worked}."


def _collapses(response: Response) -> Iterator[Check]:
    names = [support.name for support in response.bridge.supports]
    collapsed = [history for history in response.histories if history.status == "collapsed"]
    places = [history.collapsed_at if history.collapsed_at in names else names[0] for history in collapsed]
    for name in names:
        if own := [history for history, place in zip(collapsed, places, strict=True) if place == name]:
            yield Check(CODE, "history", "time-history", f"{name}, collapse", None, name, collapses(own))


def _performance_points(response: Response, points: dict[str, Any]) -> Iterator[Check]:
    method = response.bridge.csm.method
    for direction in DIRECTIONS:
        point = points.get(direction, {}).get(method, {})
        if point.get("status") in (EXCEEDED, NO_POINT, "collapse"):
            name = (response.bridge.bents or response.bridge.supports)[0].name
            worked = f"by {method}, the bridge's {direction} pushover ends before it meets the demand"
            comparison = requirement(False, "the performance point lies within the bridge's capacity", worked)
            yield Check(CODE, method, "pushover-capacity", f"{name}, the bridge", direction, name, comparison)


def _strains(response: Response) -> Iterator[Check]:
    for bent in response.bridge.bents:
        shares = {
            each.motion: each.limit_ratio[bent.name] for each in response.histories if bent.name in each.limit_ratio
        }
        if shares and _has_strain_limits(response, bent):
            motion, share = max(shares.items(), key=lambda item: item[1])
            worked = f"under {motion}, a hinge of {bent.name} reaches {share:.0%} of its strain limit"
            comparison = Comparison(share, 1.0, "ratio", "peak strain over the material's limit ≤ 1", worked)
            yield Check(CODE, "history", "hinge-strain", bent.name, None, bent.name, comparison)


def _has_strain_limits(response: Response, bent: Bent) -> bool:
    try:
        response.require_strain_limits(bent)
    except (Unavailable, NotApplicable):
        return False
    return True


def _travels(response: Response) -> Iterator[Check]:
    show = Display(response.bridge.units)
    for limit in travel_limits(response.bridge):
        peaks = {each.motion: each.movement[limit.place][limit.measure] for each in response.histories if each.movement}
        if peaks and limit.distance is not None:
            motion, movement = max(peaks.items(), key=lambda item: item[1])
            movement += limit.offset
            worked = (
                f"under {motion}, {limit.place} moves {show(movement, 'displacement')}, "
                f"and its {limit.thing} can take {show(limit.distance, 'displacement')}"
            )
            comparison = Comparison(movement, limit.distance, "displacement", limit.formula, worked).remedied_by(
                limit.input
            )
            component = f"{limit.place}, {limit.thing}"
            yield Check(CODE, "history", "time-history", component, limit.direction, limit.support.name, comparison)
