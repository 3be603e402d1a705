"""How far a part of the bridge may travel before an analysis ends."""

import math

from quakespan.bridge.seats import Seat, seats
from quakespan.generator.analyses.limits import TravelLimit
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.tasks.bearing_limits import bearing_limits
from quakespan.mechanics.offsets import service_opening
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.structure import SupportLine

COLLAPSE_DRIFT = 0.10  # of a bent's free length


def free_length(dead_load: DeadLoadState, bent: SupportLine) -> float:
    """Give the length over which a bent's columns bend. A shaft bends over some three diameters of the ground too."""
    if not bent.on_shafts:
        return bent.mean_height
    sections = (dead_load.section(column) for column in bent.columns)
    scour = max(getattr(column.foundation, "scour", 0.0) for column in bent.columns)
    exposed = scour if dead_load.bridge.condition.scoured else 0.0
    return bent.mean_height + exposed + 3 * max((section.shaft or section).outline.least for section in sections)


def can_yield(dead_load: DeadLoadState, bent: SupportLine) -> bool:
    """Tell whether any of a bent's columns has a section that is not elastic."""
    named = ((column, part.section) for column in bent.columns for part in column.segments)
    throats = ((column, neck.section) for column in bent.columns for neck in column.necks.values())
    return any(dead_load.section(column, name).section for column, name in (*named, *throats))


def drift_limits(dead_load: DeadLoadState, model: Model) -> list[TravelLimit]:
    """List the drift at which each bent that can yield is taken to collapse."""
    return [
        TravelLimit(
            kind="drift",
            support=bent.name,
            name=bent.name,
            reason=f"{bent.name} drifted over {COLLAPSE_DRIFT:.0%}",
            distance=rounded(COLLAPSE_DRIFT * free_length(dead_load, bent)),
            node=model.head(bent.name),
            origin=0,
            direction=[],
        )
        for bent in model.structure.bents
        if can_yield(dead_load, bent)
    ]


def seat_limits(dead_load: DeadLoadState, model: Model, *, with_bearings: bool) -> list[TravelLimit]:
    """List the movements at which the deck leaves each seat and, if asked, at which its bearings run out of travel."""
    limits = []
    for seat in seats(dead_load.bridge):
        if seat.length and seat.opening:
            angle = model.structure.seats[seat.name].angle
            direction = [rounded(seat.opening * math.cos(angle)), rounded(seat.opening * math.sin(angle))]
            opened = min(service_opening(dead_load.bridge, seat), 0.99 * seat.length)
            limit = _seat_limit(model, seat, "seat", f"the deck left its seat at {seat.name}", seat.length - opened)
            limits.append(limit._replace(direction=direction))
        if with_bearings:
            limits += bearing_limits(model, seat.name)
    return limits


def sliding_limits(dead_load: DeadLoadState, model: Model, distance: float) -> list[TravelLimit]:
    """List a limit for each seat, at which the deck is taken to have slid away.

    A seat that slides keeps a trace of stiffness, on which a push elsewhere would climb for ever.
    """
    limits = []
    for seat in seats(dead_load.bridge):
        name = f"the deck at {seat.name}"
        limits.append(_seat_limit(model, seat, "sliding", f"{name} slid away", distance)._replace(name=name))
    return limits


def _seat_limit(model: Model, seat: Seat, kind: str, reason: str, distance: float) -> TravelLimit:
    """Limit the movement between the two sides of a seat, in any direction in plan."""
    nodes = model.structure.seats[seat.name]
    origin = model.tags[nodes.lower] if nodes.lower else 0
    return TravelLimit(
        kind, seat.support.name, seat.name, reason, rounded(distance), model.tags[nodes.upper], origin, []
    )
