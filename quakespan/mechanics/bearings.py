"""The force-displacement law of a line of bearings, and the force and energy of viscous dampers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import Dampers

_SLIDES_AT = 0.001  # m; the displacement at which a sliding bearing starts to slide
_RUBBER_YIELDS_AT = 0.1  # of the design displacement of high-damping rubber
_TRACE = 1e-6  # of its load, per metre: what gives the deck on a frictionless slider a defined position
_COMPRESSION = 1e-4  # m, of a bearing under its dead load, unless its vertical stiffness is given
_GUIDE_GIVE = 1e-5  # m, of a rigid guide or fixed bearing, under a shear equal to its dead load
_BOLTS_BREAK_AT = 0.002  # m, unless their stiffness is given
BOLT_FUSE = 0.01  # m, over which bolts and guides lose their strength once they have reached it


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

    def shared_by(self, count: int) -> "BearingLaw":
        """Return the law of one of `count` equal bearings."""
        return BearingLaw(self.strength / count, self.stiffness / count, self.initial / count)

    def secant(self, displacement: float) -> float:
        """Return the secant stiffness at a displacement."""
        return self.strength / displacement + self.stiffness if displacement > self.yield_displacement else self.initial

    def loop_area(self, displacement: float) -> float:
        """Return the energy dissipated in one full cycle whose amplitude is `displacement`."""
        return 4 * self.strength * max(displacement - self.yield_displacement, 0.0) if self.strength else 0.0


def bearing_law(bearings: Bearings, load: float, bound: str | None = None) -> BearingLaw:
    """Work out the law of a whole line of bearings under its dead load, without their guides or bolts.

    `bound` is "lower" or "upper" for the bounds on their properties, or None for the nominal ones.
    """
    strength_factor = _property_factor(bearings.bounds.qd, bound)
    stiffness_factor = _property_factor(bearings.bounds.kd, bound)
    count = bearings.count
    load = max(load, 1.0)
    strength = strength_factor * (load * (bearings.friction or 0.0) + count * (bearings.qd or bearings.slip or 0.0))
    if bearings.is_frictionless:
        return BearingLaw(0.0, _TRACE * load, _TRACE * load)
    if bearings.type == "high-damping-rubber":
        return _high_damping_law(bearings, strength_factor, stiffness_factor)
    if bearings.type == "elastomeric":
        elastic = stiffness_factor * count * _rubber_stiffness(bearings)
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


def _rubber_stiffness(bearings: Bearings) -> float:
    return bearings.stiffness or (bearings.shear_modulus or 0.0) * (bearings.area or 0.0) / (bearings.thickness or 1.0)


def _high_damping_law(bearings: Bearings, strength_factor: float, stiffness_factor: float) -> BearingLaw:
    """Fit the bilinear loop that has the rubber's effective stiffness and damping at its design displacement."""
    design = bearings.design_displacement or bearings.thickness
    assert design and bearings.damping
    effective, at_yield = bearings.count * _rubber_stiffness(bearings), _RUBBER_YIELDS_AT * design
    loop_area = 2 * math.pi * bearings.damping * effective * design**2
    nominal_strength = loop_area / (4 * (design - at_yield))
    strength, stiffness = strength_factor * nominal_strength, stiffness_factor * (effective - nominal_strength / design)
    return BearingLaw(strength, stiffness, stiffness + strength / at_yield)


def vertical_stiffness(bearings: Bearings, line_load: float) -> float:
    """Return one bearing's vertical stiffness. By default its share of the line's load compresses it by 0.1 mm."""
    return bearings.vertical_stiffness or line_load / bearings.count / _COMPRESSION


def guide_stiffness(bearings: Bearings, line_load: float) -> float:
    """Return one fixed or guided bearing's stiffness in a direction that it holds.

    By default it reaches its `strength` in 2 mm, and with none it is as good as rigid.
    """
    if bearings.lateral_stiffness:
        return bearings.lateral_stiffness
    return bearings.strength / _BOLTS_BREAK_AT if bearings.strength else line_load / bearings.count / _GUIDE_GIVE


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
