"""Viscous damping in a history: exact in the main longitudinal mode and the main transverse mode."""

import math
from statistics import fmean

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import seats
from quakespan.generator.analyses.history import Damping
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import seat_group
from quakespan.structure.separate_bearings import bearing_groups

_LEAST_CONTRAST = (
    0.25  # between the elastomeric bearings' shares of two modes, below which their damping cannot tell those apart
)


def has_sliding_bearings(bridge: Bridge) -> bool:
    """Tell whether the bearings of any seat can slide or yield."""
    return any(seat.bearings and seat.bearings.slides for seat in seats(bridge))


def rayleigh_damping(dead_load: DeadLoadState, model: Model, modes: Result, periods: list[float]) -> Damping:
    """Fit Rayleigh damping to the two main modes, whose `periods` are given.

    Damping on mass would drag on a sliding deck as if through its bearings. There, it is on stiffness alone, and
    exact in the stiffer mode. The softer one gets less, unless it strains elastomeric bearings, which make up the rest.
    """
    ratio = dead_load.bridge.model.damping
    main = map(modes.dominant_mode, DIRECTIONS)
    (slow, soft_mode), (fast, stiff_mode) = sorted(zip((2 * math.pi / each for each in periods), main, strict=True))
    if not has_sliding_bearings(dead_load.bridge):
        return Damping(rounded(2 * ratio * slow * fast / (slow + fast)), rounded(2 * ratio / (slow + fast)))
    on_stiffness = 2 * ratio / fast
    in_soft, in_stiff = (_share_of_elastomeric_bearings(dead_load, modes, mode) for mode in (soft_mode, stiff_mode))
    if in_soft - in_stiff < _LEAST_CONTRAST:
        return Damping(0.0, rounded(on_stiffness))
    # A mode's damping is ω/2 times the mean of its parts' factors, weighted by their strain energy.
    extra = min((2 * ratio / slow - on_stiffness) / (in_soft - in_stiff), on_stiffness / 2 / max(in_stiff, 1e-9))
    on_stiffness -= in_stiff * extra
    return Damping(0.0, rounded(on_stiffness), tuple(model.elastomeric_bearings), rounded(on_stiffness + extra))


def _share_of_elastomeric_bearings(dead_load: DeadLoadState, modes: Result, mode: int) -> float:
    """Give their share of a mode's strain energy. Its shape has unit mass."""
    energy = sum(
        law.initial
        * fmean(
            float((modes[f"{group}/movement"][mode, :2] ** 2).sum())
            for group in bearing_groups(seat) or [seat_group(seat)]
        )
        for seat in seats(dead_load.bridge)
        if seat.bearings and seat.bearings.type == "elastomeric" and (law := dead_load.bearing(seat.name))
    )
    return round(energy * (float(modes["period"][mode]) / (2 * math.pi)) ** 2, 4)
