"""Rules on dampers, shock transmission units and link slabs that do not suit the place where they are."""

import math
from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import BackwallSeat, damper_groups
from quakespan.bridge.seats import Seat, carried_span, seats
from quakespan.inputs.errors import Fault


def misfit_devices(bridge: Bridge) -> Iterator[Fault]:
    """Find each device that could not act as described."""
    for seat in seats(bridge):
        yield from _dampers(bridge, seat)
        yield from _shock_transmission(seat)
        yield from _link_slab(bridge, seat)


def _dampers(bridge: Bridge, seat: Seat) -> Iterator[Fault]:
    for index, group in enumerate(damper_groups(seat.dampers)):
        at = (*seat.path, "dampers", index) if isinstance(seat.dampers, list) else (*seat.path, "dampers")
        if seat.is_locked(group.direction):
            fix = "remove one of the two, or change its direction"
            yield Fault("shock transmission units lock this seat, so its dampers cannot move", fix, *at)
        if not group.offsets:
            continue
        if bridge.deck is None:
            yield Fault("a lone pier has no deck to place dampers on", "give 'count' instead", *at, "offsets")
        elif max(map(abs, group.offsets)) > carried_span(bridge, seat).width / 2 / math.cos(seat.skew) + 1e-6:
            fix = "measure each offset along the seat from the deck's centreline"
            yield Fault("a damper lies beyond the edge of the deck", fix, *at, "offsets")


def _shock_transmission(seat: Seat) -> Iterator[Fault]:
    if (units := seat.shock_transmission) is None:
        return
    at, restraint = (*seat.path, "shock_transmission"), seat.service_restraint(units.direction)
    if seat.bearings is None:
        yield Fault(
            "shock transmission units stand beside bearings, which hold the deck in service", "add 'bearings'", *at
        )
    elif restraint != "free" and not isinstance(restraint, BackwallSeat):
        message = f"the {units.direction} movement of {seat.name} is restrained already"
        yield Fault(message, f"use bearings that move that way, with '{units.direction}: free'", *at)


def _link_slab(bridge: Bridge, seat: Seat) -> Iterator[Fault]:
    if (slab := seat.link_slab) is None:
        return
    at, span = (*seat.path, "joint", "link_slab"), carried_span(bridge, seat)
    if span.hinges:
        yield Fault("a link slab carries no moment, so a span beside it can have no hinge", "remove one of them", *at)
    if slab.thickness > span.depth:
        yield Fault("the link slab is thicker than the deck is deep", "check it, and the units", *at, "thickness")
    if slab.length >= span.length:
        yield Fault("the link slab is longer than a span", "give its debonded length", *at, "length")
