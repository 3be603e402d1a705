"""How far a part of the bridge may travel before an analysis ends."""

import math
from functools import partial
from typing import Any

from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.mechanics.devices import DeadLoadState

COLLAPSE_DRIFT = 0.10


def free_length(dead_load: DeadLoadState, bent: Bent) -> float:
    """A pile bends over some three diameters of the ground too."""
    column = dead_load.columns[bent.name]
    return bent.columns.mean_height + 3 * (column.shaft or column).outline.least * isinstance(bent.foundation, Shaft)


def _limit(support: str, name: str, kind: str, reason: str, distance: float, **where: Any) -> dict[str, Any]:
    return {"support": support, "name": name, "limit": kind, "reason": reason, "distance": rounded(distance), **where}


def drift_limits(dead_load: DeadLoadState, model: Model) -> list[dict[str, Any]]:
    return [
        _limit(
            bent.name, bent.name, "drift", f"{bent.name} drifted over {COLLAPSE_DRIFT:.0%}",
            COLLAPSE_DRIFT * free_length(dead_load, bent), node=model.heads[bent.name], origin=0, along=[],
        )
        for bent in dead_load.bridge.bents
        if dead_load.columns[bent.name].section
    ]  # fmt: skip


def seat_limits(dead_load: DeadLoadState, model: Model, *, with_bearings: bool) -> list[dict[str, Any]]:
    limits = []
    for seat in seats(dead_load.bridge):
        lower, upper, angle = model.seats[seat.name]
        at_seat = partial(_limit, seat.support.name, seat.name, node=upper, origin=lower or 0)
        if seat.length and seat.opening:
            along = [rounded(seat.opening * math.cos(angle)), rounded(seat.opening * math.sin(angle))]
            limits.append(at_seat("seat", f"the deck left its seat at {seat.name}", seat.length, along=along))
        if with_bearings and seat.bearings and seat.bearings.capacity:
            reason = f"the bearings at {seat.name} ran out of travel"
            limits.append(at_seat("bearing", reason, seat.bearings.capacity, along=[]))
    return limits


def sliding_limits(dead_load: DeadLoadState, model: Model, distance: float) -> list[dict[str, Any]]:
    """A seat that slides keeps a trace of stiffness, on which a push elsewhere would climb for ever."""
    limits = []
    for seat in seats(dead_load.bridge):
        lower, upper, _ = model.seats[seat.name]
        name = f"the deck at {seat.name}"
        where: dict[str, Any] = {"node": upper, "origin": lower or 0, "along": []}
        limits.append(_limit(seat.support.name, name, "sliding", f"{name} slid away", distance, **where))
    return limits
