"""The laws of what a deck meets across a gap: backfill, a shear key, a restrainer, or the next deck."""

import math
from dataclasses import dataclass, replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import frame_weight, frames
from quakespan.bridge.keys.devices import Backwall, BackwallSeat, KeyedSeat, Restrainers
from quakespan.bridge.seats import DeckJoint, Seat
from quakespan.inputs.units import FOOT, GRAVITY, INCH, KIP
from quakespan.mechanics.backfill import AT_STRENGTH, passive_force
from quakespan.mechanics.offsets import run_gap, run_slack

KEY_YIELD_DISPLACEMENT = 0.5 * INCH  # of a shear key whose stiffness is not stated
IMPACT_DURATION = 0.05  # s; sets the default contact stiffness, which the step must resolve


@dataclass(frozen=True)
class ContactLaw:
    """A force-displacement law that acts one way only: slack across a gap, then elastic-plastic or hyperbolic."""

    gap: float
    stiffness: float
    strength: float
    fuse: float | None = None  # the displacement after yield over which the strength falls to zero
    hyperbolic: bool = False  # whether it softens from `stiffness` on its way to `strength`, as backfill does

    @property
    def yield_displacement(self) -> float:
        """The displacement at yield, including the gap."""
        return self.gap + self.strength / self.stiffness

    def secant(self, displacement: float) -> float:
        """Return the secant stiffness at a displacement, which includes the gap."""
        if displacement <= self.gap:
            return 0.0 if self.gap else self.stiffness
        if self.hyperbolic:
            force = self.strength * passive_force((displacement - self.gap) * self.stiffness / self.strength)
            return force / displacement
        remaining = max(1 - (displacement - self.yield_displacement) / self.fuse, 0.0) if self.fuse else 1.0
        return min(self.stiffness * (displacement - self.gap), self.strength * min(remaining, 1.0)) / displacement


def backfill(
    *, gap: float, height: float, width: float, cohesive: bool, movement: float, skew: float = 0.0
) -> ContactLaw:
    """Work out the passive resistance behind a backwall (AASHTO Guide Specifications, 5.2.3.3).

    `movement` is the displacement that mobilises it, over the wall's height. Skew reduces it by Caltrans' rule.
    """
    pressure = (5.0 if cohesive else 2 / 3 * height / FOOT) * KIP / FOOT**2
    strength = pressure * height * width * math.exp(-abs(math.degrees(skew)) / 45)
    return ContactLaw(gap, strength / (movement * height), strength)


def contact(bridge: Bridge, seat: Seat, direction: Direction) -> ContactLaw | None:
    """Return the law of a seat's backwall or shear keys in one direction, or None if it has neither."""
    restraint = seat.restraint(direction)
    if isinstance(restraint, KeyedSeat):
        keys = restraint.shear_keys
        return ContactLaw(
            restraint.gap, keys.stiffness or keys.strength / KEY_YIELD_DISPLACEMENT, keys.strength, keys.fuse
        )
    if not isinstance(restraint, BackwallSeat):
        return None
    (span,) = bridge.spans_at(seat.support)
    wall = restraint.backwall or Backwall.model_construct(height=span.depth, width=span.width / math.cos(seat.skew))
    cohesive = wall.soil == "cohesive"
    soil = backfill(
        gap=restraint.gap,
        height=wall.height,
        width=wall.width,
        cohesive=cohesive,
        movement=wall.movement,
        skew=seat.skew,
    )
    strength = wall.strength or soil.strength
    hyperbolic = wall.curve == "hyperbolic"
    secant = strength / (wall.movement * wall.height)
    stiffness = wall.stiffness or (AT_STRENGTH * secant if hyperbolic else secant)
    return ContactLaw(run_gap(bridge, seat, restraint.gap), stiffness, strength, hyperbolic=hyperbolic)


def restrainer(cables: Restrainers) -> ContactLaw:
    """Return the law of a group of restrainers, whose slack is the gap."""
    return ContactLaw(
        cables.slack, cables.count * cables.modulus * cables.area / cables.length, cables.count * cables.strength
    )


def run_restrainer(bridge: Bridge, place: Seat | DeckJoint, cables: Restrainers) -> ContactLaw:
    """Return the law of the restrainers at a seat or joint, with the slack that this run's offset leaves them."""
    return replace(restrainer(cables), gap=run_slack(bridge, place, cables.slack))


def pounding(bridge: Bridge, joint: DeckJoint) -> tuple[float, float]:
    """Return the contact stiffness of two frames that pound at a joint, and the duration of one impact."""
    reduced_mass = 1 / sum(
        GRAVITY / frame_weight(bridge, frame) for frame in frames(bridge) if joint.seat.station in frame
    )
    stiffness = joint.keys.stiffness or reduced_mass * (math.pi / IMPACT_DURATION) ** 2
    return stiffness, math.pi * math.sqrt(reduced_mass / stiffness)
