"""Consistency rules between bearings and what they stand on and under."""

import math
from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, carried_span, seats
from quakespan.inputs.errors import Fault

_LONGEST_SETBACK = 0.2  # of the span


def misplaced_bearings(bridge: Bridge) -> Iterator[Fault]:
    """Find the bearings that do not fit their deck or their cap, or whose guides leave a restraint nothing to do."""
    for seat in seats(bridge):
        if seat.bearings is None:
            continue
        yield from _idle_restraints(seat, seat.bearings)
        if seat.bearings.setback and not seat.opening:
            message = f"no deck ends at {seat.name}, so its bearings have nothing to be set back from"
            yield Fault(message, "remove 'setback'", *seat.bearings_path, "setback")
        elif seat.bearings.at and not seat.bearings.positions:
            yield _no_girders(bridge, seat, seat.bearings)
        elif seat.bearings.separate and bridge.deck:
            yield from _out_of_reach(bridge, seat, seat.bearings)


def _idle_restraints(seat: Seat, bearings: Bearings) -> Iterator[Fault]:
    """A spring, wall or key does nothing beside a guide. One beside fixed bearings is only reported as unused."""
    for direction in DIRECTIONS:
        own = seat.longitudinal if direction == "longitudinal" else seat.transverse
        if bearings.type != "fixed" and bearings.holds(direction) and not (isinstance(own, str) or bearings.strength):
            fix = f"remove '{direction}', or give the guides the 'strength' at which they break"
            yield Fault(
                f"the bearings' guides hold the deck, so this {direction} restraint never acts",
                fix,
                *seat.path,
                direction,
            )


def _no_girders(bridge: Bridge, seat: Seat, bearings: Bearings) -> Fault:
    girders = len(carried_span(bridge, seat).girder_offsets) if bridge.deck else 0
    if not girders:
        fix = "give the deck a 'shape' with girders or cells, or place the bearings with 'spacing' or 'offsets'"
        return Fault(f"there are no girders over {seat.name}", fix, *seat.bearings_path, "at")
    message = f"there are {bearings.count} bearings for {girders} girders or webs"
    key = "guided" if isinstance(bearings.guided, list) else "count"
    return Fault(message, "give one for each, or place them with 'spacing' or 'offsets'", *seat.bearings_path, key)


def _out_of_reach(bridge: Bridge, seat: Seat, bearings: Bearings) -> Iterator[Fault]:
    span, bent = carried_span(bridge, seat), seat.support
    at = (*seat.bearings_path, next(key for key in ("at", "spacing", "offsets") if getattr(bearings, key)))
    outermost = max(map(abs, bearings.positions))
    if outermost * math.cos(seat.skew) > span.width / 2:
        yield Fault("the outer bearings lie beyond the deck's edge", "check their places and the deck's 'width'", *at)
    if bearings.setback > _LONGEST_SETBACK * span.length:
        message = "the bearings are set back by over a fifth of the span"
        yield Fault(message, "check its unit", *seat.bearings_path, "setback")
    if not (isinstance(bent, Bent) and bent.cap and seat.kind != "hinge"):
        return
    if bent.cap.length and outermost > bent.cap.length / 2:
        yield Fault("the outer bearings lie beyond the cap's end", "check their places and 'cap.length'", *at)
    if bent.cap.width and bearings.setback * math.cos(seat.skew) > bent.cap.width / 2:
        fix = "reduce it, or raise 'cap.width'"
        yield Fault("the bearings lie beyond the cap's face", fix, *seat.bearings_path, "setback")
