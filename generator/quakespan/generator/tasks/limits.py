"""How far a part of the bridge may travel before an analysis ends."""

import math
from functools import partial
from typing import Any

from quakespan.bridge.seats import seats
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.structure import SupportLine

COLLAPSE_DRIFT = 0.10


def free_length(dead_load: DeadLoadState, bent: SupportLine) -> float:
    """Give the length over which a bent's columns bend. A shaft bends over some three diameters of the ground too."""
    if not bent.on_shafts:
        return bent.mean_height
    sections = (dead_load.section(column) for column in bent.columns)
    return bent.mean_height + 3 * max((section.shaft or section).outline.least for section in sections)


def can_yield(dead_load: DeadLoadState, bent: SupportLine) -> bool:
    """Tell whether any of a bent's columns has a section that is not elastic."""
    return any(dead_load.section(column).section for column in bent.columns)


def _seat_nodes(model: Model, seat: str) -> dict[str, Any]:
    nodes = model.structure.seats[seat]
    return {"node": model.tags[nodes.upper], "origin": model.tags[nodes.lower] if nodes.lower else 0}


def _limit(support: str, name: str, kind: str, reason: str, distance: float, **where: Any) -> dict[str, Any]:
    return {"support": support, "name": name, "limit": kind, "reason": reason, "distance": rounded(distance), **where}


def drift_limits(dead_load: DeadLoadState, model: Model) -> list[dict[str, Any]]:
    return [
        _limit(
            bent.name, bent.name, "drift", f"{bent.name} drifted over {COLLAPSE_DRIFT:.0%}",
            COLLAPSE_DRIFT * free_length(dead_load, bent), node=model.head(bent.name), origin=0, along=[],
        )
        for bent in model.structure.bents
        if can_yield(dead_load, bent)
    ]  # fmt: skip


def seat_limits(dead_load: DeadLoadState, model: Model, *, with_bearings: bool) -> list[dict[str, Any]]:
    limits = []
    for seat in seats(dead_load.bridge):
        angle = model.structure.seats[seat.name].angle
        nodes = _seat_nodes(model, seat.name)
        at_seat = partial(_limit, seat.support.name, seat.name, node=nodes["node"], origin=nodes["origin"])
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
        name = f"the deck at {seat.name}"
        where: dict[str, Any] = {**_seat_nodes(model, seat.name), "along": []}
        limits.append(_limit(seat.support.name, name, "sliding", f"{name} slid away", distance, **where))
    return limits
