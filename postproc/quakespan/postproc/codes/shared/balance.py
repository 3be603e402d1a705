"""The balance of stiffness between bents, and of period between frames."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise, permutations

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_supports, frame_weight, frames
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.inputs.units import FOOT, GRAVITY
from quakespan.mechanics.bearings import bearing_law
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.review import Review

Measure = Callable[[Bent, Direction], float]
Frame = tuple[tuple[float, float], list[Bent]]  # its first and last station, and the bents that are its alone


def balanced_stiffness(*, first: float, second: float, adjacent: bool, name: str = "k") -> Comparison:
    least, ratio = 0.75 if adjacent else 0.5, min(first, second) / max(first, second)
    formula = f"smaller {name} / larger {name} ≥ 0.75 for neighbours, 0.5 for any two bents"
    return Comparison(least, ratio, "ratio", formula, f"{ratio:.3f}; least {least}")


def balanced_columns(heights: list[float]) -> Comparison:
    """The columns of one bent, whose stiffness goes as 1/H³."""
    pairs = [(*sorted(pair), 0.75) for pair in pairwise(heights)] + [(min(heights), max(heights), 0.5)]
    short, tall, least = max(pairs, key=lambda pair: pair[2] * (pair[1] / pair[0]) ** 3)
    worked = f"({short / FOOT:.4g} ft / {tall / FOOT:.4g} ft)³ = {(short / tall) ** 3:.3f}; least {least}"
    formula = "smaller k / larger k ≥ 0.75 for neighbours, 0.5 for any two columns"
    return Comparison(least, (short / tall) ** 3, "ratio", formula, worked)


def check_balance(review: Review, measure: Measure, name: str) -> None:
    """Each pair is recorded at both its bents, so that neither end of the bridge comes first."""
    bridge = review.bridge
    own = [
        (frame, [each for each in frame_supports(bridge, frame) if isinstance(each, Bent) and not each.joint])
        for frame in frames(bridge)
    ]
    for _, bents in own:
        swaying = [bent for bent in bents if not bent.on_bearings or bent.on_bearings.type == "fixed"]
        for direction in DIRECTIONS:
            _check_frame(review, swaying, direction, measure, name)
    for bent in bridge.bents:
        if exceeds(max(bent.columns.heights), min(bent.columns.heights)):
            columns = partial(balanced_columns, bent.columns.heights)
            review.check("balanced-stiffness", bent, None, _with_note(review, columns), "its columns")
    for behind, ahead in pairwise(own):
        if not (behind[1] and ahead[1]):
            if review.response.spectrum and review.applies("frame-period-ratio"):
                review.findings.outside_scope.append("the balance of periods beside a frame with no bent of its own")
            continue
        for direction in DIRECTIONS:
            periods = _with_note(review, partial(_period_ratio, review, behind, ahead, direction))
            for bent, other in permutations((behind[1][-1], ahead[1][0])):
                review.check("frame-period-ratio", bent, direction, periods, f"frame of {other.name}")


def _with_note(review: Review, compare: Callable[[], Comparison]) -> Callable[[], Comparison]:
    return lambda: replace(compare(), note=review.balance_note)


def _check_frame(review: Review, bents: list[Bent], direction: Direction, measure: Measure, name: str) -> None:
    """Each bent against its neighbours, and against the one further off that is least like it."""

    @cache
    def value(place: int) -> float:
        return measure(bents[place], direction)

    def compare(place: int, other: int) -> Comparison:
        found = balanced_stiffness(first=value(place), second=value(other), adjacent=abs(place - other) == 1, name=name)
        return found.cured_by(review.response.key(bents[max(place, other, key=value)], "columns", "height"))

    for place, bent in enumerate(bents):
        partners = [other for other in (place - 1, place + 1) if 0 <= other < len(bents)]
        if further := [other for other in range(len(bents)) if abs(other - place) > 1]:
            with suppress(Unavailable):  # the neighbours' records say what is missing
                unlikeness = {other: round(abs(math.log(value(other) / value(place))), 6) for other in further}
                partners.append(max(further, key=lambda other: (unlikeness[other], abs(other - place))))
        for other in partners:
            balance = _with_note(review, partial(compare, place, other))
            review.check("balanced-stiffness", bent, direction, balance, f"with {bents[other].name}")


def _period(review: Review, frame: Frame, direction: Direction) -> float:
    """Standing alone on its own bents, with their bearings in series."""
    bridge, (extent, bents), stiffness = review.bridge, frame, 0.0
    for bent in bents:
        flexibility = 1 / review.response.stiffness(bent, direction)
        for seat in (each for each in seats(bridge) if each.kind == "bent" and each.support.name == bent.name):
            if seat.bearings and seat.restraint(direction) != "fixed":
                law = bearing_law(seat.bearings, review.response.result("gravity").seat_load(seat))
                flexibility += 1 / (law.initial if seat.bearings.type == "elastomeric" else law.stiffness)
        stiffness += 1 / flexibility
    return 2 * math.pi * math.sqrt(frame_weight(bridge, extent) / GRAVITY / stiffness)


def _period_ratio(review: Review, first: Frame, second: Frame, direction: Direction) -> Comparison:
    short, long = sorted(_period(review, frame, direction) for frame in (first, second))
    worked = f"{short:.3f} s / {long:.3f} s = {short / long:.3f}"
    return Comparison(0.7, short / long, "ratio", "the shorter period of two frames over the longer ≥ 0.7", worked)
