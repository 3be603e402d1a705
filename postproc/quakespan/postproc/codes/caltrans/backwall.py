"""The backfill behind an abutment, as Caltrans' linear analysis takes it (7.8.1)."""

import math
from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import Backwall, BackwallSeat
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.structure.dead_load import DeadLoadState


def backwall(height: float, width: float, skew: float = 0.0) -> dict[str, float]:
    """Give the stiffness and strength of the fill behind a wall whose `width` is measured along the skew.

    The loss for skew is that of version 2.0. It is more than that of projecting the width, at every skew.
    """
    tall = height / FOOT
    wide = width / FOOT * math.exp(-abs(math.degrees(skew)) / 45)
    return {"stiffness": 50 * wide * tall / 5.5 * KIP / INCH, "strength": 5 * tall * wide * tall / 5.5 * KIP}


def with_own_backwalls(dead_load: DeadLoadState) -> DeadLoadState:
    """Copy the bridge with Caltrans' stiffness and strength on each backwall that gives none."""
    supports = [_with_own_backwall(dead_load.bridge, support) for support in dead_load.bridge.supports]
    return replace(dead_load, bridge=dead_load.bridge.model_copy(update={"supports": supports}))


def _with_own_backwall(bridge: Bridge, support: Abutment | Bent) -> Abutment | Bent:
    if not (isinstance(support, Abutment) and isinstance(seat := support.longitudinal, BackwallSeat)):
        return support
    (span,) = bridge.spans_at(support)
    wall = seat.backwall or Backwall.model_construct(height=span.depth, width=span.width / math.cos(support.skew))
    own = {key: getattr(wall, key) or value for key, value in backwall(wall.height, wall.width, support.skew).items()}
    return support.model_copy(
        update={"longitudinal": seat.model_copy(update={"backwall": wall.model_copy(update=own)})}
    )
