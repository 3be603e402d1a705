"""What a deck meets across a gap: backfill, a shear key, a restrainer, or the next deck."""

import math
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import frame_weight, frames
from quakespan.bridge.keys.devices import Backwall, BackwallSeat, KeyedSeat, Restrainers
from quakespan.bridge.seats import DeckJoint, Seat
from quakespan.inputs.units import FOOT, GRAVITY, INCH, KIP

KEY_YIELD_DISPLACEMENT = 0.5 * INCH
IMPACT_DURATION = 0.05  # s; sets the default contact stiffness, which the step must resolve


@dataclass(frozen=True)
class Contact:
    """Slack across the gap, then elastic-plastic, and never pulling."""

    gap: float
    stiffness: float
    strength: float
    fuse: float | None = None  # the movement after yield over which the strength falls to nil

    @property
    def yield_displacement(self) -> float:
        return self.gap + self.strength / self.stiffness

    def secant(self, displacement: float) -> float:
        if displacement <= self.gap:
            return 0.0 if self.gap else self.stiffness
        left = max(1 - (displacement - self.yield_displacement) / self.fuse, 0.0) if self.fuse else 1.0
        return min(self.stiffness * (displacement - self.gap), self.strength * min(left, 1.0)) / displacement


def backfill(*, gap: float, height: float, width: float, cohesive: bool, movement: float, skew: float = 0.0) -> Contact:
    """Passive resistance behind a backwall (AASHTO Guide Specifications, 5.2.3.3), with Caltrans' loss for skew."""
    pressure = (5.0 if cohesive else 2 / 3 * height / FOOT) * KIP / FOOT**2
    strength = pressure * height * width * math.exp(-abs(math.degrees(skew)) / 45)
    return Contact(gap, strength / (movement * height), strength)


def contact(bridge: Bridge, seat: Seat, direction: Direction) -> Contact | None:
    given = seat.restraint(direction)
    if isinstance(given, KeyedSeat):
        keys = given.shear_keys
        return Contact(given.gap, keys.stiffness or keys.strength / KEY_YIELD_DISPLACEMENT, keys.strength, keys.fuse)
    if not isinstance(given, BackwallSeat):
        return None
    (span,) = bridge.spans_at(seat.support)
    wall = given.backwall or Backwall.model_construct(height=span.depth, width=span.width / math.cos(seat.skew))
    cohesive = wall.soil == "cohesive"
    soil = backfill(
        gap=given.gap, height=wall.height, width=wall.width, cohesive=cohesive, movement=wall.movement, skew=seat.skew
    )
    strength = wall.strength or soil.strength
    return Contact(given.gap, wall.stiffness or strength / (wall.movement * wall.height), strength)


def restrainer(given: Restrainers) -> Contact:
    return Contact(given.slack, given.count * given.modulus * given.area / given.length, given.count * given.strength)


def pounding(bridge: Bridge, joint: DeckJoint) -> tuple[float, float]:
    """The contact's stiffness, and how long an impact of the two frames lasts."""
    reduced = 1 / sum(GRAVITY / frame_weight(bridge, frame) for frame in frames(bridge) if joint.seat.station in frame)
    stiffness = joint.keys.stiffness or reduced * (math.pi / IMPACT_DURATION) ** 2
    return stiffness, math.pi * math.sqrt(reduced / stiffness)
