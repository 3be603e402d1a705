"""A line of bearings as one bilinear law in plan, and viscous dampers."""

import math
from dataclasses import dataclass

from quakespan.bridge.keys.devices import Bearings, Dampers

_SLIDES_AT = 0.001  # m


@dataclass(frozen=True)
class BearingLaw:
    """F = Qd + Kd d after yield. With no strength it is a spring of Kd."""

    strength: float
    stiffness: float
    initial: float

    @property
    def yield_displacement(self) -> float:
        return self.strength / (self.initial - self.stiffness) if self.strength else math.inf

    def secant(self, displacement: float) -> float:
        return self.strength / displacement + self.stiffness if displacement > self.yield_displacement else self.initial

    def loop_area(self, displacement: float) -> float:
        return 4 * self.strength * max(displacement - self.yield_displacement, 0.0) if self.strength else 0.0


def bearing_law(bearings: Bearings, load: float, bound: str | None = None) -> BearingLaw:
    """Of the whole line, under its dead load. Friction does not follow changes of that load."""
    on_strength, on_stiffness = (
        pair[bound == "upper"] if bound else 1.0 for pair in (bearings.bounds.qd, bearings.bounds.kd)
    )
    count, load = bearings.count, max(load, 1.0)
    strength = on_strength * (load * (bearings.friction or 0.0) + count * (bearings.qd or bearings.slip or 0.0))
    if bearings.type == "elastomeric":
        rubber = (bearings.shear_modulus or 0.0) * (bearings.area or 0.0) / (bearings.thickness or 1.0)
        elastic = on_stiffness * count * (bearings.stiffness or rubber)
        # A pad that slips keeps a trace of stiffness, so that a span on slipping pads still has a position.
        return BearingLaw(0.999 * strength, 0.001 * elastic if strength else elastic, elastic)
    restoring = (
        load / bearings.radius if bearings.radius else on_stiffness * count * (bearings.kd or bearings.stiffness or 0.0)
    )
    restoring = restoring or strength / 100.0  # likewise for a flat slider: its friction again in 100 m
    default = 10 * restoring if bearings.type == "lead-rubber" else restoring + strength / _SLIDES_AT
    given = on_stiffness * count * (bearings.k_initial or 0.0)
    return BearingLaw(strength, restoring, max(given or default, 1.01 * restoring))


def damper_coefficient(dampers: Dampers) -> float:
    """C of all of them, in N/(m/s)^n."""
    return float(dampers.count * dampers.force / dampers.velocity**dampers.exponent)


def damper_loop_area(dampers: Dampers, amplitude: float, period: float) -> float:
    n = dampers.exponent
    shape = 2 ** (2 + n) * math.gamma(1 + n / 2) ** 2 / math.gamma(2 + n)
    return float(shape * damper_coefficient(dampers) * (2 * math.pi / period) ** n * amplitude ** (1 + n))
