"""Checking the chosen method's performance point against the capacities, under the worse sense of push."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import is_isolated, joints
from quakespan.inputs.display import Display
from quakespan.postproc.check import CannotPass, Comparison, Findings, NotApplicable, Unavailable, governing
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.estimates import Estimates
from quakespan.postproc.csm.methods import METHODS, TITLES
from quakespan.postproc.csm.solver import EXCEEDED, NO_POINT, OFF_CURVE, OK, PerformancePoint
from quakespan.postproc.response.response import DECK_IS_HELD, NO_SPECTRUM, Response
from quakespan.postproc.response.suite_fitness import SuiteFitness

AllEstimates = dict[Direction, list[Estimates]]  # by direction, one for each sense
_NO_ESTIMATE = Comparison(0, 1, "ratio", "", "")  # stands for a sense with no point, while the other may still fail
_NOT_A_HINGE = ("seat", "bearing", "sliding", "reversal")  # ends of a pushover that say nothing of a bent's capacity


def check_points(findings: Findings, response: Response, estimates: AllEstimates, direction: Direction) -> None:
    """Check each bent's displacement, and fail the bridge wherever a point lies off its capacity curve."""
    chosen = response.bridge.csm.method
    for bent in response.bridge.bents:
        compare = partial(_at_bent, response, estimates, bent, direction)
        findings.check("performance-point", chosen, bent.name, direction, compare)
    overruns = [
        overrun.remedied_by(response.key(_ending_support(response, in_sense.push)))
        for in_sense in estimates[direction]
        for overrun in _overruns(response, in_sense)
    ]
    if overruns:
        first = response.bridge.supports[0].name
        findings.check("pushover-capacity", chosen, first, direction, partial(governing, *overruns), "the bridge")


def _has_no_point(point: PerformancePoint) -> bool:
    return point.status in ("collapse", NO_POINT)


def _must_exist(point: PerformancePoint, in_sense: Estimates) -> Comparison:
    worked = f"{point.status}, in the {in_sense.push.result.sense} sense: {'; '.join(point.notes)}"
    return Comparison(1, 0, "ratio", "a performance point must exist", worked)


def _overruns(response: Response, in_sense: Estimates) -> Iterator[Comparison]:
    """Yield a failure for each checked point that lies past the curve's end, or does not exist."""
    push = in_sense.push
    chosen = response.bridge.csm.method
    if chosen not in in_sense.points:
        return
    show = Display(response.bridge.units)
    end = push.curve.ultimate * push.curve.participation
    for method in in_sense.checked_methods(chosen):
        point = in_sense.points[method]
        demand = (point.d or 0) * push.curve.participation
        formula = f"the performance point by {TITLES[method]} lies on the capacity curve"
        if _has_no_point(point):
            yield _must_exist(point, in_sense)
        elif point.status == EXCEEDED and demand <= end:
            yield Comparison(1, 0, "ratio", formula, "a further mode's point lies past the end of its own curve")
        elif point.status == EXCEEDED:
            worked = (
                f"{show(demand, 'displacement')} at {push.result.attributes['control']}, extrapolated; in the "
                f"{push.result.sense} sense the curve ends at {show(end, 'displacement')}, {_why_it_ends(push)}"
            )
            yield Comparison(demand, end, "displacement", formula, worked, note=_range_note(point.no_pass_reason))


def _ending_support(response: Response, push: BridgePushover) -> Abutment | Bent:
    """Find the support whose limit ends the push; else the first bent, where there is one."""
    named = [each for each in response.bridge.supports if each.name == push.result.attributes.get("limit_support")]
    return (*named, *response.bridge.bents, *response.bridge.supports)[0]


def _why_it_ends(push: BridgePushover) -> str:
    attributes = push.result.attributes
    if push.curve.weakened or attributes["limit"] == "instability":
        return "having lost a fifth of its strength"
    if "limit_at" in attributes:
        return f"at the limit of {attributes['limit_at']}"
    return "the furthest that such a bridge is pushed"


def _range_note(text: str) -> str:
    return f"Outside the method's range: {text}." if text else ""


def _at_bent(response: Response, estimates: AllEstimates, bent: Bent, direction: Direction) -> Comparison:
    """Compare a bent's displacement with its capacity. If its axes are rotated, the pushes in both directions count."""
    if is_isolated(response.bridge):
        raise NotApplicable("the simplified isolation method takes the place of these")
    if response.deck_is_held(direction):
        # Past a joint, a frame can still sway, and no push has followed it.
        raise Unavailable(DECK_IS_HELD) if joints(response.bridge) else NotApplicable(DECK_IS_HELD)
    response.capacity(bent, direction)  # raises `Unavailable` if the bent has none
    pushes = [d for d in DIRECTIONS if not response.deck_is_held(d)] if response.axes[bent.name] else [direction]
    for push in pushes:
        response.bridge_pushovers(push)  # raises `Unavailable`, with the reason, if there are none
    compared = [_under_push(response, in_sense, bent, direction) for push in pushes for in_sense in estimates[push]]
    worst = governing(*(comparison for comparison, _ in compared))
    reason = next((reason for _, reason in compared if reason), "")
    if reason and worst.ratio <= 1:
        message = f"{response.bridge.csm.method} gives no verdict: {reason}"
        raise CannotPass(message, worst) if worst is not _NO_ESTIMATE else Unavailable(message)
    if response.bridge.csm.method == "sdof":
        return SuiteFitness.for_the_site(response).confirm_pass(worst, bent.name, direction)
    return worst


def _under_push(response: Response, in_sense: Estimates, bent: Bent, direction: Direction) -> tuple[Comparison, str]:
    """Return the comparison under one pushover, and any reason why it cannot pass."""
    chosen = response.bridge.csm.method
    show = Display(response.bridge.units)
    axis = AXIS[direction]
    if chosen not in in_sense.points:
        raise Unavailable(
            f"sdof needs {direction} motions, and the history analysis" if chosen == "sdof" else NO_SPECTRUM
        )
    push = in_sense.push
    methods = in_sense.checked_methods(chosen)
    for point in (in_sense.points[method] for method in methods):
        if _has_no_point(point):
            return _must_exist(point, in_sense), ""
    reason = _no_pass_reason(in_sense, methods)
    methods = [m for m in methods if in_sense.points[m].d is not None and in_sense.points[m].status != OFF_CURVE]
    if chosen not in methods:
        return _NO_ESTIMATE, reason

    point = in_sense.points[chosen]
    capacity = response.capacity(bent, direction).displacement
    at_end = list(map(abs, push.support_displacement(bent, push.curve.ultimate)))
    by_hinge = push.result.attributes.get("limit") not in _NOT_A_HINGE
    if at_end[axis] >= at_end[1 - axis] and (push.curve.weakened or (by_hinge and push.ends_at(bent))):
        # The bridge's own pushover can end sooner than the bent's: by its deck's restraint, or by loss of strength.
        capacity = min(capacity, at_end[axis])
    demand, *combined = (in_sense.support_displacements[method][bent.name][axis] for method in methods)
    notes = [] if point.status == OK else [f"{point.status.capitalize()}."]
    notes += [
        f"The other modes raise this to {show(u, 'displacement')}, by modal pushover." for u in combined if u > demand
    ]
    comparison = Comparison(
        max(demand, *combined, 0.0),
        capacity,
        "displacement",
        f"displacement at the performance point by {TITLES[chosen]} ≤ ΔC",
        f"{show((point.d or 0) * push.curve.participation, 'displacement')} at {push.result.attributes['control']}, "
        f"in the {push.result.sense} sense, gives {show(demand, 'displacement')} here; "
        f"ΔC = {show(capacity, 'displacement')}",
        unconfirmed=METHODS[chosen].unconfirmed if chosen in METHODS else "",
    )
    notes += [_range_note(in_sense.points[method].no_pass_reason) for method in methods]
    return replace(comparison, note=" ".join(filter(None, dict.fromkeys(notes)))), reason


def _no_pass_reason(in_sense: Estimates, methods: list[str]) -> str:
    points = [in_sense.points[method] for method in methods]
    attributes = in_sense.push.result.attributes
    for point in points:
        if point.no_pass_reason:
            return point.no_pass_reason
    if any(point.status == EXCEEDED for point in points):
        return "the point lies past the end of the bridge's pushover, so the displacement here is extrapolated"
    if in_sense.needs_more_modes and "modal-pushover" not in methods:
        return f"the pushed mode holds only {attributes['mass_ratio']:.0%} of the mass, and no other was pushed"
    return ""
