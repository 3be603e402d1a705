"""The force-displacement law of a line of bearings, and the force and energy of viscous dampers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import Dampers

_SLIDES_AT = 0.001  # m; the displacement at which a sliding bearing starts to slide


@dataclass(frozen=True)
class BearingLaw:
    """The bilinear law of a line of bearings, alike in every horizontal direction.

    After yield, F = Qd + Kd d. With no strength it is a linear spring of Kd.
    """

    strength: float  # Qd, the characteristic strength
    stiffness: float  # Kd, after yield
    initial: float  # the stiffness before yield

    @property
    def yield_displacement(self) -> float:
        """The displacement at which the bearings yield or slide; infinite if they never do."""
        return self.strength / (self.initial - self.stiffness) if self.strength else math.inf

    def secant(self, displacement: float) -> float:
        """Return the secant stiffness at a displacement."""
        return self.strength / displacement + self.stiffness if displacement > self.yield_displacement else self.initial

    def loop_area(self, displacement: float) -> float:
        """Return the energy dissipated in one full cycle whose amplitude is `displacement`."""
        return 4 * self.strength * max(displacement - self.yield_displacement, 0.0) if self.strength else 0.0


def bearing_law(bearings: Bearings, load: float, bound: str | None = None) -> BearingLaw:
    """Work out the law of a whole line of bearings under its dead load. Friction does not follow changes of that load.

    `bound` is "lower" or "upper" for the bounds on their properties, or None for the nominal ones.
    """
    strength_factor = _property_factor(bearings.bounds.qd, bound)
    stiffness_factor = _property_factor(bearings.bounds.kd, bound)
    count = bearings.count
    load = max(load, 1.0)
    strength = strength_factor * (load * (bearings.friction or 0.0) + count * (bearings.qd or bearings.slip or 0.0))
    if bearings.type == "elastomeric":
        rubber = (bearings.shear_modulus or 0.0) * (bearings.area or 0.0) / (bearings.thickness or 1.0)
        elastic = stiffness_factor * count * (bearings.stiffness or rubber)
        # A bearing that slips keeps a little stiffness, so that the span on it still has a defined position.
        return BearingLaw(0.999 * strength, 0.001 * elastic if strength else elastic, elastic)
    if bearings.radius:
        restoring = load / bearings.radius
    else:
        restoring = stiffness_factor * count * (bearings.kd or bearings.stiffness or 0.0)
    restoring = restoring or strength / 100.0  # so does a flat slider: its force doubles over 100 m
    default_initial = 10 * restoring if bearings.type == "lead-rubber" else restoring + strength / _SLIDES_AT
    stated_initial = stiffness_factor * count * (bearings.k_initial or 0.0)
    return BearingLaw(strength, restoring, max(stated_initial or default_initial, 1.01 * restoring))


def _property_factor(bounds: Sequence[float], bound: str | None) -> float:
    if not bound:
        return 1.0
    lower, upper = bounds
    return upper if bound == "upper" else lower


def damper_coefficient(dampers: Dampers) -> float:
    """Return C in F = C vⁿ for a group of dampers together, in N/(m/s)ⁿ."""
    return float(dampers.count * dampers.force / dampers.velocity**dampers.exponent)


def damper_loop_area(dampers: Dampers, amplitude: float, period: float) -> float:
    """Return the energy that a group of dampers dissipates in one harmonic cycle."""
    n = dampers.exponent
    shape = 2 ** (2 + n) * math.gamma(1 + n / 2) ** 2 / math.gamma(2 + n)
    return float(shape * damper_coefficient(dampers) * (2 * math.pi / period) ** n * amplitude ** (1 + n))
