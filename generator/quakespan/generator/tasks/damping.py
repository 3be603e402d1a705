"""Viscous damping in a history: exact in the main mode along the bridge and the main mode across it."""

import math
from typing import Any

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import seats
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import seat_group

_LEAST_CONTRAST = 0.25  # between the pads' shares of two modes, below which their damping cannot tell those apart


def slides(bridge: Bridge) -> bool:
    return any(seat.bearings and seat.bearings.slides for seat in seats(bridge))


def damping_settings(dead_load: DeadLoadState, model: Model, modes: Result, periods: list[float]) -> dict[str, Any]:
    """`periods` are those of the two main modes.

    Damping on mass would drag on a sliding deck as if through its bearings. There, it is on stiffness alone, and
    exact in the stiffer mode. The softer one gets less, unless it leans on pads, which then make up the rest.
    """
    ratio, main = dead_load.bridge.model.damping, map(modes.dominant_mode, DIRECTIONS)
    (slow, soft_mode), (fast, stiff_mode) = sorted(zip((2 * math.pi / each for each in periods), main, strict=True))
    if not slides(dead_load.bridge):
        return {"rayleigh": [rounded(2 * ratio * slow * fast / (slow + fast)), rounded(2 * ratio / (slow + fast))]}
    on_stiffness = 2 * ratio / fast
    in_soft, in_stiff = (_share_of_pads(dead_load, modes, mode) for mode in (soft_mode, stiff_mode))
    if in_soft - in_stiff < _LEAST_CONTRAST:
        return {"rayleigh": [0.0, rounded(on_stiffness)]}
    # A mode's damping is ω/2 times the mean of its parts' factors, weighted by their strain energy.
    extra = min((2 * ratio / slow - on_stiffness) / (in_soft - in_stiff), on_stiffness / 2 / max(in_stiff, 1e-9))
    on_stiffness -= in_stiff * extra
    return {
        "rayleigh": [0.0, rounded(on_stiffness)],
        "pads": model.elastomeric_bearings,
        "pad_damping": rounded(on_stiffness + extra),
    }


def _share_of_pads(dead_load: DeadLoadState, modes: Result, mode: int) -> float:
    """Of the mode's strain energy. Its shape has unit mass."""
    energy = sum(
        law.initial * float((modes[f"{seat_group(seat)}/movement"][mode, :2] ** 2).sum())
        for seat in seats(dead_load.bridge)
        if seat.bearings and seat.bearings.type == "elastomeric" and (law := dead_load.bearing(seat.name))
    )
    return round(energy * (float(modes["period"][mode]) / (2 * math.pi)) ** 2, 4)
