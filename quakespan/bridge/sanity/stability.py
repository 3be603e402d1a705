"""Stability rules, which find the mechanisms in a bridge before any analysis starts."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import (
    column_foundations,
    deck_holds_cap,
    fixity,
    foundation_path,
    frame_supports,
    frames,
)
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.soils import PileGroup
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.seats import Seat, seats
from quakespan.inputs.errors import Fault


def mechanisms(bridge: Bridge) -> Iterator[Fault]:
    """Find each bent or frame that is a mechanism, and so cannot be analysed."""
    if not bridge.supports:
        yield Fault("there is nothing to analyse", "add 'supports'", "supports")
        return
    for bent in bridge.bents:
        at = foundation_path(bridge, bent, 0)
        if not all(fixity(bridge, bent, direction) for direction in DIRECTIONS):
            fix = "fix its foundation, or its columns' heads in a monolithic deck"
            yield Fault(f"{bent.name} can rotate at both ends, so it has no lateral strength", fix, *at)
        for index, piles in enumerate(bent.columns.foundation or [bent.foundation]):
            if isinstance(piles, PileGroup) and piles.head == "pinned" and 1 in (piles.rows, piles.per_row):
                message, at = f"{bent.name} stands on one line of pinned piles", foundation_path(bridge, bent, index)
                yield Fault(message, "add a row, or fix their heads", *at)
    if not bridge.deck:
        yield from _loose_weight(bridge)
        return
    yield from _unheld_bents(bridge)
    for need, (lack, fix) in _NEEDS.items():
        if loose := _loose_frames(bridge, need):
            frame = loose[0]
            nearest = (frame_supports(bridge, frame) or [s.support for s in seats(bridge) if s.station in frame])[0]
            place, at = nearest.name, bridge.path_of(nearest)
            if seat := next((each for each in _frame_seats(bridge, frame) if _lets_go(each, need)), None):
                place, at, fix = seat.name, seat.bearings_path, _BEARING_FIXES[need]
            yield Fault(f"the deck at {place} is a mechanism: {lack}", fix, *at)


def _loose_weight(bridge: Bridge) -> Iterator[Fault]:
    """Find what leaves a lone pier's weight free on its bearings."""
    for seat in seats(bridge):
        for need in (need for need in _BEARING_FIXES if _lets_go(seat, need)):
            message = f"the weight on {seat.name} is a mechanism: {_NEEDS[need][0]}"
            yield Fault(message, _BEARING_FIXES[need], *seat.bearings_path)


def _unheld_bents(bridge: Bridge) -> Iterator[Fault]:
    """Find each bent that stands on a pin and needs the deck to keep it upright, where its bearings do not."""
    for bent in (bent for bent in bridge.bents if column_foundations(bent) == ["pinned"]):
        own = [seat for seat in seats(bridge) if seat.support is bent and seat.kind != "hinge"]
        if own and all(_lets_go(seat, "roll") for seat in own):
            message = f"{bent.name} is a mechanism: it stands on a pin, and its bearings let it fall sideways"
            yield Fault(message, _BEARING_FIXES["roll"], *own[0].bearings_path)


def _frame_seats(bridge: Bridge, frame: tuple[float, float]) -> list[Seat]:
    """List the seats under a frame, with the hinges at its ends."""
    of_neighbour = {("back", frame[0]), ("ahead", frame[1])}
    return [s for s in seats(bridge) if frame[0] <= s.station <= frame[1] and (s.kind, s.station) not in of_neighbour]


def _lets_go(seat: Seat, need: str) -> bool:
    """Tell whether a seat's bearings fail to give one of the restraints of `_NEEDS`, as most bearings give it.

    Without hold-downs, separate bearings hold the deck against roll only if they stand on both sides of it.
    """
    bearings = seat.bearings
    if bearings is None or need == "vertical":
        return False
    if need == "roll":
        at = bearings.positions
        return bool(at) and not (len(at) > 1 and (bearings.hold_down or at[0] < 0 < at[-1]))
    direction: Direction = "transverse" if need == "transverse" else "longitudinal"
    return seat.restraint(direction) == "free" and not _bearings_resist(seat, direction)


def _bearings_resist(seat: Seat, direction: Direction) -> bool:
    """Tell whether a seat has bearings that are fixed or guided in a direction, or have some stiffness or friction."""
    return seat.bearings is not None and (seat.bearings.holds(direction) or not seat.bearings.is_frictionless)


@once_per_bridge
def floating_directions(bridge: Bridge) -> list[Direction]:
    """List the directions in which some frame is unrestrained until it closes a gap to a backwall or a shear key."""
    return [direction for direction in DIRECTIONS if bridge.deck and _loose_frames(bridge, direction, gaps_open=True)]


def _loose_frames(bridge: Bridge, need: str, *, gaps_open: bool = False) -> list[tuple[float, float]]:
    """List the frames, each as its first and last station, that lack one of the restraints of `_NEEDS`.

    A frame may lean on its neighbour through a hinge, once that neighbour is known to be stable.
    """
    lengths = frames(bridge)
    ends = {seat.station: seat for seat in seats(bridge) if seat.kind in ("abutment", "hinge")}
    standing: set[int] = set()
    waiting = list(range(len(lengths)))
    while waiting:
        index = waiting.pop()
        holding = [
            seat
            for station, neighbour in zip(lengths[index], (index - 1, index + 1), strict=True)
            if (seat := ends.get(station)) and (seat.kind == "abutment" or neighbour in standing)
        ]
        if index not in standing and _holds(bridge, need, lengths[index], holding, gaps_open=gaps_open):
            standing.add(index)
            waiting += [neighbour for neighbour in (index - 1, index + 1) if 0 <= neighbour < len(lengths)]
    return [frame for index, frame in enumerate(lengths) if index not in standing]


# Each restraint that a frame needs: what happens without it, and the remedy.
_NEEDS = {
    "vertical": ("it can tip between its joints", "move a hinge, or make a bent monolithic"),
    "longitudinal": ("nothing holds it in one of its longitudinal directions", "restrain it at a support or a hinge"),
    "transverse": ("it can swing in plan", "restrain it at two supports"),
    "roll": ("nothing stops it from falling sideways", "fix a foundation and a column's head, or add an abutment"),
}

_BEARING_FIXES = {
    "longitudinal": "fix or guide some bearings against that movement, or give them 'friction'",
    "transverse": "guide or fix the bearings of two supports against it, or give them 'friction'",
    "roll": "place bearings on both sides of the centreline, or give two or more a 'hold_down'",
}


def _holds(bridge: Bridge, need: str, frame: tuple[float, float], ends: list[Seat], *, gaps_open: bool) -> bool:
    """Tell whether a frame has one of the restraints of `_NEEDS`.

    `ends` are its end seats that rest on stable parts.
    """
    bents = [support for support in frame_supports(bridge, frame) if isinstance(support, Bent)]
    integral = any(isinstance(s.support, Abutment) and s.kind == "abutment" and not s.opening for s in ends)
    if need == "vertical":
        return (
            len(bents) + len(ends) >= 2
            or integral
            or any(deck_holds_cap(bridge, b) and set(b.columns.heads) != {"pinned"} for b in bents)
        )
    under = [seat for seat in _frame_seats(bridge, frame) if seat.kind in ("bent", "back", "ahead")]
    bents = [b for b in bents if not any(seat.support is b and _lets_go(seat, need) for seat in under)]
    if need == "roll":
        return not all(_lets_go(seat, need) for seat in ends) or any(
            b.columns.count > 1 or "pinned" not in (*column_foundations(b), *b.columns.heads) for b in bents
        )
    direction: Direction = "transverse" if need == "transverse" else "longitudinal"
    holding = [s for s in ends if _bearings_resist(s, direction) or s.restraint(direction) != "free" or not s.opening]
    if gaps_open:
        holding = [seat for seat in holding if not _waits_for_gap(seat, direction)]
        bents = [b for b in bents if not any(seat.support is b and _waits_for_gap(seat, direction) for seat in under)]
    if direction == "longitudinal":
        one_way = len(holding) == 1 and _waits_for_gap(holding[0], direction)
        return bool(bents) or integral or (bool(holding) and not one_way)
    if (bents or holding) and any(s.kind == "abutment" and getattr(s.support, "clamped_in_plan", False) for s in ends):
        return True
    return len(bents) + len(holding) >= 2 or integral or any(_clamps(bent, under) for bent in bents)


def _waits_for_gap(seat: Seat, direction: Direction) -> bool:
    """Tell whether a seat restrains the deck only once it has closed a gap to a backwall or a shear key."""
    return isinstance(seat.restraint(direction), BackwallSeat | KeyedSeat) and not _bearings_resist(seat, direction)


def _clamps(bent: Bent, under: list[Seat]) -> bool:
    """Tell whether this bent alone stops a frame from rotating in plan. `under` are the frame's seats on bents."""
    line = next((seat.bearings for seat in under if seat.support is bent), None)
    if line is None or line.clamps_in_plan:
        return True
    return len(line.positions) > 1 and not line.is_frictionless
