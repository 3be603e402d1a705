"""The balance of stiffness between bents, and of period between frames."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise, permutations

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_supports, frames
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.inputs.units import FOOT, GRAVITY
from quakespan.mechanics.bearings import bearing_law
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.seismic_weight import frame_seismic_weight, seismic_weight


@dataclass(frozen=True, kw_only=True)
class BalanceRules:
    """What a code compares between the bents of a frame."""

    measure: Callable[[Bent, Direction], float]  # a bent's stiffness, or its stiffness per mass
    symbol: str  # of that measure
    note: str  # how binding the rule is


Frame = tuple[tuple[float, float], list[Bent]]  # its first and last station, and the bents that are its alone


def balanced_stiffness(*, first: float, second: float, adjacent: bool, name: str = "k") -> Comparison:
    """Check the ratio of two bents' stiffnesses, or of whatever `name` stands for."""
    least = 0.75 if adjacent else 0.5
    ratio = min(first, second) / max(first, second)
    formula = f"smaller {name} / larger {name} ≥ 0.75 for neighbours, 0.5 for any two bents"
    return Comparison(least, ratio, "ratio", formula, f"{ratio:.3f}; least {least}")


def balanced_columns(heights: list[float], rigidities: list[float] | None = None) -> Comparison:
    """Check the balance of stiffness, EI/H³, between the columns of one bent. By default they have the same EI."""
    rigidities = rigidities or [1.0] * len(heights)
    stiffnesses = [rigidity / height**3 for rigidity, height in zip(rigidities, heights, strict=True)]
    places = range(len(heights))
    stiffness = stiffnesses.__getitem__
    pairs = [(min(pair, key=stiffness), max(pair, key=stiffness), 0.75) for pair in pairwise(places)]
    pairs.append((min(places, key=stiffness), max(places, key=stiffness), 0.5))
    soft, stiff, least = max(pairs, key=lambda pair: pair[2] * stiffness(pair[1]) / stiffness(pair[0]))
    ratio = stiffness(soft) / stiffness(stiff)
    by_section = "" if rigidities[soft] == rigidities[stiff] else f"{rigidities[soft] / rigidities[stiff]:.3f} × "
    worked = (
        f"{by_section}({heights[stiff] / FOOT:.4g} ft / {heights[soft] / FOOT:.4g} ft)³ = {ratio:.3f}; least {least}"
    )
    formula = "smaller k / larger k ≥ 0.75 for neighbours, 0.5 for any two columns"
    return Comparison(least, ratio, "ratio", formula, worked)


def _balance_within(review: Review, bent: Bent) -> Comparison:
    response = review.response
    heights = [column.height for column in response.columns(bent)]
    if len(response.column_groups(bent)) == 1:
        return balanced_columns(heights)
    sections = [response.properties(column) for column in response.columns(bent)]
    return governing(
        *(balanced_columns(heights, [each.modulus * each.inertia(d) for each in sections]) for d in DIRECTIONS)
    )


def stiffness_per_mass(review: Review, bent: Bent, direction: Direction) -> float:
    """Give a bent's stiffness over its seismic weight. That is in proportion to k/m, which is all a ratio needs."""
    return review.response.stiffness(bent, direction) / seismic_weight(review.response, bent, direction)


def check_balance(review: Review, rules: BalanceRules) -> None:
    """Check the balance between bents, between the columns of each bent, and between neighbouring frames.

    Each pair is recorded at both its bents, so that neither end of the bridge comes first.
    """
    bridge = review.bridge
    own = [
        (frame, [each for each in frame_supports(bridge, frame) if isinstance(each, Bent) and not each.joint])
        for frame in frames(bridge)
    ]
    for _, bents in own:
        for direction in DIRECTIONS:
            locked = [seat.support for seat in seats(bridge) if seat.is_locked(direction) and not seat.hinge]
            swaying = [b for b in bents if not b.on_bearings or b.on_bearings.holds(direction) or b in locked]
            _check_frame(review, swaying, direction, rules)
    for bent in bridge.bents:
        heights = [column.height for column in review.response.columns(bent)]
        if exceeds(max(heights), min(heights)) or len(review.response.column_groups(bent)) > 1:
            columns = partial(_balance_within, review, bent)
            review.record.check("balanced-stiffness", bent, None, _with_note(rules, columns), "its columns")
    for behind, ahead in pairwise(own):
        if not (behind[1] and ahead[1]):
            if review.response.spectrum and review.record.applies("frame-period-ratio"):
                review.findings.outside_scope.append("the balance of periods beside a frame with no bent of its own")
            continue
        for direction in DIRECTIONS:
            periods = _with_note(rules, partial(_period_ratio, review, behind, ahead, direction))
            for bent, other in permutations((behind[1][-1], ahead[1][0])):
                review.record.check("frame-period-ratio", bent, direction, periods, f"frame of {other.name}")


def _with_note(rules: BalanceRules, compare: Callable[[], Comparison]) -> Callable[[], Comparison]:
    return lambda: replace(compare(), note=rules.note)


def _check_frame(review: Review, bents: list[Bent], direction: Direction, rules: BalanceRules) -> None:
    """Check each bent against its neighbours, and against the one further off that is least like it."""

    @cache
    def value(place: int) -> float:
        return rules.measure(bents[place], direction)

    def compare(place: int, other: int) -> Comparison:
        comparison = balanced_stiffness(
            first=value(place), second=value(other), adjacent=abs(place - other) == 1, name=rules.symbol
        )
        return comparison.remedied_by(review.response.key(bents[max(place, other, key=value)], "columns", "height"))

    for place, bent in enumerate(bents):
        partners = [other for other in (place - 1, place + 1) if 0 <= other < len(bents)]
        if further := [other for other in range(len(bents)) if abs(other - place) > 1]:
            with suppress(Unavailable):  # the neighbours' records say what is missing
                unlikeness = {other: round(abs(math.log(value(other) / value(place))), 6) for other in further}
                partners.append(max(further, key=lambda other: (unlikeness[other], abs(other - place))))
        for other in partners:
            balance = _with_note(rules, partial(compare, place, other))
            review.record.check("balanced-stiffness", bent, direction, balance, f"with {bents[other].name}")


def _period(review: Review, frame: Frame, direction: Direction) -> float:
    """Give the period of a frame standing alone on its own bents, with their bearings in series."""
    bridge = review.bridge
    extent, bents = frame
    if any(seat.link_slab and extent[0] < seat.station < extent[1] for seat in seats(bridge)):
        raise Unavailable("the period of a frame with link slabs is not worked out: check it by hand")
    stiffness = 0.0
    for bent in bents:
        flexibility = 1 / review.response.stiffness(bent, direction)
        for seat in (each for each in seats(bridge) if each.kind == "bent" and each.support.name == bent.name):
            if seat.bearings and seat.restraint(direction) != "fixed" and not seat.bearings.holds(direction):
                law = bearing_law(seat.bearings, review.response.result("gravity").seat_load(seat))
                flexibility += 1 / (law.initial if seat.bearings.type == "elastomeric" else law.stiffness)
        stiffness += 1 / flexibility
    return 2 * math.pi * math.sqrt(frame_seismic_weight(bridge, extent, bents, direction) / GRAVITY / stiffness)


def _period_ratio(review: Review, first: Frame, second: Frame, direction: Direction) -> Comparison:
    short, long = sorted(_period(review, frame, direction) for frame in (first, second))
    worked = f"{short:.3f} s / {long:.3f} s = {short / long:.3f}"
    return Comparison(0.7, short / long, "ratio", "the shorter period of two frames over the longer ≥ 0.7", worked)
