"""Stability rules, which find the mechanisms in a bridge before any analysis starts."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import deck_holds_cap, fixity, frame_supports, frames, stations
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
        at = (*bridge.path_of(bent), "foundation")
        if not all(fixity(bridge, bent, direction) for direction in DIRECTIONS):
            fix = "fix its foundation, or its columns' heads in a monolithic deck"
            yield Fault(f"{bent.name} can rotate at both ends, so it has no lateral strength", fix, *at)
        piles = bent.foundation
        if isinstance(piles, PileGroup) and piles.head == "pinned" and min(piles.rows, piles.per_row) < 2:
            yield Fault(f"{bent.name} stands on one line of pinned piles", "add a row, or fix their heads", *at)
    if not bridge.deck:
        return
    for need, (lack, fix) in _NEEDS.items():
        if loose := _loose_frames(bridge, need):
            frame = loose[0]
            nearest = (frame_supports(bridge, frame) or [s.support for s in seats(bridge) if s.station in frame])[0]
            yield Fault(f"the deck at {nearest.name} is a mechanism: {lack}", fix, *bridge.path_of(nearest))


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
            or any(deck_holds_cap(bridge, b) and b.columns.head != "pinned" for b in bents)
        )
    if need == "roll":
        return bool(ends) or any(
            b.columns.count > 1 or (b.foundation != "pinned" and b.columns.head != "pinned") for b in bents
        )
    direction: Direction = "transverse" if need == "transverse" else "longitudinal"
    holding = [seat for seat in ends if seat.bearings or seat.restraint(direction) != "free" or not seat.opening]
    if gaps_open:
        holding = [s for s in holding if s.bearings or not isinstance(s.restraint(direction), BackwallSeat | KeyedSeat)]
    if direction == "longitudinal":
        one_way = len(holding) == 1 and not holding[0].bearings and isinstance(holding[0].longitudinal, BackwallSeat)
        return bool(bents) or integral or (bool(holding) and not one_way)
    return len(bents) + len(holding) >= 2 or integral or any(_clamps(bridge, bent, frame) for bent in bents)


def _clamps(bridge: Bridge, bent: Bent, frame: tuple[float, float]) -> bool:
    """Tell whether this bent alone stops the frame from rotating in plan."""
    ahead = bent.joint.ahead if bent.joint and stations(bridge)[bridge.index_of(bent)] == frame[0] else None
    line = ahead or bent.on_bearings
    return line is None or (line.type == "fixed" and line.count > 1)
