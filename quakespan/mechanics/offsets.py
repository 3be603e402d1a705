"""The offsets of seats and joints as the deck changes its length in service.

Each frame stretches evenly along the road, about a point of no movement that its supports' stiffness decides.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from quakespan.bridge.description import Bridge, Condition
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import frames, stations, tributary_weight
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.seats import DeckJoint, Seat, seats
from quakespan.mechanics.bearings import bearing_law
from quakespan.mechanics.column import uncracked_stiffness

_RIGID = 1e6  # times the stiffest spring
_TRACE = 1e-6  # of the softest, for what is free: a frame that nothing holds stays centred on its supports


class _Point(NamedTuple):
    """A place whose movement is that of one unknown, plus `station` times the strain."""

    unknown: int | None  # the index of a frame, or of a support after them; None for the ground
    station: float = 0.0


_GROUND = _Point(None)


def _frame_point(bridge: Bridge, station: float, *, behind: bool = False) -> _Point:
    """Give the deck at a station. At a joint it is the frame ahead, unless `behind`."""
    touching = [index for index, (start, end) in enumerate(frames(bridge)) if start <= station <= end]
    return _Point(touching[0] if behind else touching[-1], station)


def _support_point(bridge: Bridge, support: Abutment | Bent) -> _Point:
    return _Point(len(frames(bridge)) + bridge.index_of(support))


def _sides(bridge: Bridge, seat: Seat) -> tuple[_Point, _Point]:
    """Give what carries a seat, and the deck that rests on it."""
    deck = _frame_point(bridge, seat.station, behind=seat.kind == "back")
    if seat.kind == "hinge":
        return _frame_point(bridge, seat.station, behind=True), deck
    return _support_point(bridge, seat.support), deck


def _bent_stiffness(bridge: Bridge, bent: Bent) -> float:
    """Give the stiffness of a bent's uncracked columns along the road, on a rigid foundation."""
    along, across = (
        sum(uncracked_stiffness(bridge, bent, index, direction) for index in range(bent.columns.count))
        for direction in DIRECTIONS
    )
    return along * math.cos(bent.skew) ** 2 + across * math.sin(bent.skew) ** 2


def _seat_stiffness(bridge: Bridge, seat: Seat) -> float:
    """Give a seat's stiffness under slow movement, in which bearings that can slide or yield have done so."""
    restraint = seat.service_restraint("longitudinal")
    if restraint == "fixed":
        return math.inf
    stiffness = restraint if isinstance(restraint, float) else 0.0
    if seat.bearings:
        law = bearing_law(seat.bearings, tributary_weight(bridge, seat.support) / (2 if seat.part else 1))
        stiffness += law.initial if seat.bearings.type == "elastomeric" else law.stiffness
    return stiffness


def _springs(bridge: Bridge) -> Iterator[tuple[_Point, _Point, float]]:
    """Yield each spring along the road, with its two ends. An integral abutment is as stiff as the stiffest bent."""
    bents = {bent.name: _bent_stiffness(bridge, bent) for bent in bridge.bents}
    seated = [seat for seat in seats(bridge) if seat.kind == "hinge" or not _is_integral(seat.support)]
    for seat in seated:
        yield *_sides(bridge, seat), _seat_stiffness(bridge, seat)
    for support, station in zip(bridge.supports, stations(bridge), strict=True):
        head = _support_point(bridge, support)
        of_abutment = max(bents.values(), default=1e9) if _is_integral(support) else math.inf
        yield _GROUND, head, bents.get(support.name, of_abutment)
        if not any(seat.kind != "hinge" and seat.support is support for seat in seated):
            yield head, _frame_point(bridge, station), math.inf


def _is_integral(support: Abutment | Bent) -> bool:
    return support.connection == "integral"


@once_per_bridge
def _unit_movements(bridge: Bridge) -> list[float]:
    """Solve for the unknowns under a strain of 1: each frame's movement at station 0, and then each support's."""
    assert bridge.movements is not None
    springs = list(_springs(bridge))
    finite = [stiffness for *_, stiffness in springs if 0 < stiffness < math.inf] or [1.0]
    count = len(frames(bridge)) + len(bridge.supports)
    # Least squares on the springs' stretches is equilibrium, at the square root of the condition number.
    rows, stretches = np.zeros((len(springs), count)), np.zeros(len(springs))
    for row, (lower, upper, stiffness) in enumerate(springs):
        weight = math.sqrt(min(stiffness, _RIGID * max(finite)) or _TRACE * min(finite))
        for point, sign in ((lower, -weight), (upper, weight)):
            if point.unknown is not None:
                rows[row, point.unknown] = sign
            stretches[row] += sign * point.station
    given = [-point for point in bridge.movements.fixed_points or ()]
    stretches += rows[:, : len(given)] @ given
    return [*given, *np.linalg.lstsq(rows[:, len(given) :], -stretches, rcond=None)[0].tolist()]


def fixed_points(bridge: Bridge) -> list[float]:
    """List the station of each frame's point of no movement. The bridge must have `movements`."""
    return [-movement + 0.0 for movement in _unit_movements(bridge)[: len(frames(bridge))]]


def extreme_offsets(bridge: Bridge, place: Seat | DeckJoint) -> dict[str, float]:
    """Give the offset at each extreme: the deck's movement on its seat, or that of the deck ahead of a joint.

    It is relative to what lies below or behind, along the road, and positive towards the last support.
    """
    if bridge.movements is None:
        return {}
    if isinstance(place, Seat):
        sides = _sides(bridge, place)
    else:
        sides = _frame_point(bridge, place.seat.station, behind=True), _frame_point(bridge, place.seat.station)
    lower, upper = (_unit_movements(bridge)[point.unknown or 0] + point.station for point in sides)
    return {name: round(strain * (upper - lower), 6) + 0.0 for name, strain in bridge.movements.strains.items()}


def _opening_share(place: Seat | DeckJoint) -> float:
    """Give how far a gap opens, square to its line, for each metre of offset."""
    return place.opening * math.cos(place.skew) if isinstance(place, Seat) else math.cos(place.seat.skew)


def run_offset(bridge: Bridge, place: Seat | DeckJoint) -> float:
    """Give the offset that this run's model starts from: that of its extreme, and else 0."""
    return extreme_offsets(bridge, place)[bridge.condition.extreme] if bridge.condition.extreme else 0.0


def run_gap(bridge: Bridge, place: Seat | DeckJoint, gap: float) -> float:
    """Give a gap as this run's model has it. One that would close past zero is taken as just closed."""
    return max(gap + _opening_share(place) * run_offset(bridge, place), 0.0)


def run_slack(bridge: Bridge, place: Seat | DeckJoint, slack: float) -> float:
    """Give the restrainers' slack as this run's model has it. Past zero, they are taken as just taut."""
    return max(slack - (place.opening if isinstance(place, Seat) else 1) * run_offset(bridge, place), 0.0)


def checked_offsets(bridge: Bridge, place: Seat | DeckJoint) -> list[float]:
    """List the offsets that this run's checks must allow for, with 0 among them.

    The run at an extreme takes its own. Any other variant is not run at the extremes, and so takes both.
    """
    if bridge.condition.extreme or bridge.condition == Condition():
        return [0.0, run_offset(bridge, place)]
    return [0.0, *extreme_offsets(bridge, place).values()]


def service_opening(bridge: Bridge, place: Seat | DeckJoint) -> float:
    """Give how far a seat or joint has opened before the earthquake, for this run's checks. It is never negative."""
    return max(_opening_share(place) * offset for offset in checked_offsets(bridge, place)) + 0.0


def service_closing(bridge: Bridge, place: Seat | DeckJoint) -> float:
    """Give how far a gap has closed before the earthquake, for this run's checks. It is never negative."""
    return max(-_opening_share(place) * offset for offset in checked_offsets(bridge, place)) + 0.0


def service_movement(bridge: Bridge, seat: Seat) -> float | None:
    """Give the service movement that a seat's length must allow: by `movements`, or as `criteria` gives it, or None."""
    return service_opening(bridge, seat) if bridge.movements else bridge.criteria.service_movement
