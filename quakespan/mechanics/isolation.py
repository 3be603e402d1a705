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
    """In one direction. With no bearings the deck moves the substructure directly."""

    weight: float
    substructure: float  # stiffness; inf where rigid
    bearings: Callable[[float], BearingLaw | None]  # at the deck's displacement, which sizing makes them depend on
    beside: Callable[[float], float] = lambda _: 0.0  # the secant stiffness of springs, walls and keys
    dampers: tuple[Dampers, ...] = ()

    def respond(self, deck: float) -> tuple[float, float]:
        """The bearings' displacement, and the force."""
        law, extra = self.bearings(deck), self.beside(deck)
        if law is None:
            return 0.0, self.substructure * deck
        flexibility = 1 / self.substructure
        moved = deck / (1 + (law.initial + extra) * flexibility)
        if moved > law.yield_displacement:
            moved = (deck - law.strength * flexibility) / (1 + (law.stiffness + extra) * flexibility)
        return moved, (law.secant(moved) + extra) * moved


@dataclass(frozen=True)
class IsolatedResponse:
    displacement: float
    period: float
    damping: float
    damping_factor: float  # BL
    bearing_displacements: list[float]
    forces: list[float]


def damping_factor(damping: float) -> float:
    return 1.7 if damping > MOST_DAMPING else min(float((max(damping, 0.05) / 0.05) ** 0.3), 1.7)


def simplified_method(supports: list[IsolatedSupport], spectrum: Callable[[float], float]) -> IsolatedResponse:
    """The deck's displacement at which the damped spectrum gives that displacement back.

    It is bracketed, since plain iteration only halves its error each pass and so tends to stop short.
    """
    mass = sum(support.weight for support in supports) / GRAVITY

    def at(deck: float) -> tuple[IsolatedResponse, float]:
        moved, forces = (list(values) for values in zip(*(support.respond(deck) for support in supports), strict=True))
        period = 2 * math.pi * math.sqrt(mass * deck / max(sum(forces), 1e-9))
        energy = sum(
            (law.loop_area(slip) if (law := support.bearings(deck)) else 0.0)
            + sum(damper_loop_area(each, slip, period) for each in support.dampers)
            for support, slip in zip(supports, moved, strict=True)
        )
        damping = energy / (2 * math.pi * max(sum(forces), 1e-9) * deck)
        response = IsolatedResponse(deck, period, damping, damping_factor(damping), moved, forces)
        return response, spectrum(period) * GRAVITY * (period / (2 * math.pi)) ** 2 / response.damping_factor

    low, high = 1e-7, 100.0
    for _ in range(50):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if at(middle)[1] > middle else (low, middle)
    return at(high)[0]


def range_warning(direction: str, period: float, damping: float) -> str:
    if damping <= MOST_DAMPING and period <= LONGEST_PERIOD:
        return ""
    return (
        f"The {direction} isolation has {damping:.1%} damping at {period:.2f} s. "
        f"Beyond {MOST_DAMPING:.0%} or {LONGEST_PERIOD:g} s, the design needs response histories."
    )


def design_displacement(along: float, across: float) -> float:
    """The larger resultant of 100% one way with 30% the other."""
    return max(math.hypot(along, 0.3 * across), math.hypot(0.3 * along, across))
