"""The AASHTO simplified method for isolated bridges (Bridge Engineering Handbook, Seismic Design, 12.4.3.1)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from quakespan.bridge.keys.devices import Dampers
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.bearings import BearingLaw, damper_loop_area

MOST_DAMPING, LONGEST_PERIOD = 0.30, 3.0  # beyond either, the code asks for response histories
# Isolators sized by Kd = Qd/d, as the Handbook's are, come to just over 30% and at most this. BL credits none of it.
SIZED_DAMPING = 1 / math.pi


@dataclass(frozen=True)
class IsolatedSupport:
    """One support of an isolated bridge in one direction: its bearings, in series with its substructure.

    With no bearings, the deck moves the substructure directly.
    """

    weight: float  # the part of the isolated weight that it carries
    substructure: float  # stiffness; inf where rigid
    # Their law at a displacement of the deck. It depends on that displacement only while they are being sized.
    bearings: Callable[[float], BearingLaw | None]
    # The secant stiffness of the springs, walls and keys in parallel with the bearings, at that displacement.
    beside: Callable[[float], float] = lambda _: 0.0
    dampers: tuple[Dampers, ...] = ()

    def respond(self, deck: float) -> tuple[float, float]:
        """Return the bearings' displacement and the support's force, at a displacement of the deck."""
        law = self.bearings(deck)
        parallel = self.beside(deck)
        if law is None:
            return 0.0, self.substructure * deck
        flexibility = 1 / self.substructure
        displacement = deck / (1 + (law.initial + parallel) * flexibility)
        if displacement > law.yield_displacement:
            displacement = (deck - law.strength * flexibility) / (1 + (law.stiffness + parallel) * flexibility)
        return displacement, (law.secant(displacement) + parallel) * displacement


@dataclass(frozen=True)
class IsolatedResponse:
    """The result of the simplified method in one direction. Its lists have an entry for each support."""

    displacement: float  # of the deck
    period: float  # effective
    damping: float  # equivalent viscous, as a ratio
    damping_factor: float  # BL
    bearing_displacements: list[float]
    forces: list[float]


def damping_factor(damping: float) -> float:
    """Return BL, which divides the 5% spectrum at this damping ratio."""
    return 1.7 if damping > MOST_DAMPING else min(float((max(damping, 0.05) / 0.05) ** 0.3), 1.7)


def simplified_method(supports: list[IsolatedSupport], spectrum: Callable[[float], float]) -> IsolatedResponse:
    """Find the deck displacement that equals the damped spectrum's at its own effective period and damping.

    `spectrum` gives the acceleration in g at a period. The answer is bracketed, since plain iteration only halves its
    error each pass and so tends to stop short.
    """
    mass = sum(support.weight for support in supports) / GRAVITY

    def response_and_demand(deck: float) -> tuple[IsolatedResponse, float]:
        displacements, forces = (
            list(values) for values in zip(*(support.respond(deck) for support in supports), strict=True)
        )
        period = 2 * math.pi * math.sqrt(mass * deck / max(sum(forces), 1e-9))
        energy = sum(
            (law.loop_area(amplitude) if (law := support.bearings(deck)) else 0.0)
            + sum(damper_loop_area(each, amplitude, period) for each in support.dampers)
            for support, amplitude in zip(supports, displacements, strict=True)
        )
        damping = energy / (2 * math.pi * max(sum(forces), 1e-9) * deck)
        response = IsolatedResponse(deck, period, damping, damping_factor(damping), displacements, forces)
        return response, spectrum(period) * GRAVITY * (period / (2 * math.pi)) ** 2 / response.damping_factor

    low, high = 1e-7, 100.0
    for _ in range(50):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if response_and_demand(middle)[1] > middle else (low, middle)
    return response_and_demand(high)[0]


def isolation_range_warning(direction: str, period: float, damping: float) -> str:
    """Word a warning if the damping or period is beyond the simplified method's range; else return ""."""
    if damping <= MOST_DAMPING and period <= LONGEST_PERIOD:
        return ""
    return (
        f"The {direction} isolation has {damping:.1%} damping at {period:.2f} s. "
        f"Beyond {MOST_DAMPING:.0%} or {LONGEST_PERIOD:g} s, the design needs response histories."
    )


def design_displacement(longitudinal: float, transverse: float) -> float:
    """Combine the two directions' displacements: the larger resultant of 100% of one with 30% of the other."""
    return max(math.hypot(longitudinal, 0.3 * transverse), math.hypot(0.3 * longitudinal, transverse))
