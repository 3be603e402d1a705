"""What the behaviour factor q is made of: each pier's own factor, and how evenly the piers share the work."""

import math
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.geometry import frames, stations
from quakespan.bridge.seats import seats
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.structure.names import seat_group

MINOR_SHARE = 0.2


@dataclass(frozen=True)
class Pier:
    """What the behaviour factor needs to know of a bent that restrains the deck, in one direction."""

    basic: float  # q of its type
    shear_span_ratio: float
    axial_ratio: float
    demand: float  # ρ: its elastic moment over its strength
    shear: float  # elastic
    strength: float  # the shear at which it hinges


def least_factor(piers: list[Pier], basic: float) -> float:
    """Give q of a regular bridge: `basic`, lowered for the squattest or the most loaded pier."""
    return min(
        formulas.behaviour_factor(basic=basic, shear_span_ratio=pier.shear_span_ratio, axial_ratio=pier.axial_ratio)
        for pier in piers
    )


def spread(piers: list[Pier]) -> float:
    """Give ρmax/ρmin, the measure of how unevenly the piers are loaded beside their strengths."""
    demands = [pier.demand for pier in piers]
    return max(max(demands) / max(min(demands), 1e-9), 1.0)


def main_basic_factor(piers: list[Pier]) -> float:
    """Give the basic q of the type of pier that takes the most shear (EN 1998-2, 4.1.6). In a tie, the lower."""
    shears = {basic: sum(p.shear for p in piers if p.basic == basic) for basic in {pier.basic for pier in piers}}
    return min(basic for basic, shear in shears.items() if shear >= 0.999 * max(shears.values()))


def major_by_shear(piers: list[Pier]) -> list[Pier]:
    """Leave out the piers of least shear that together take 20% or less (EN 1998-2, 4.1.8).

    Equals go or stay as one.
    """
    minor = MINOR_SHARE * sum(pier.shear for pier in piers)
    return [p for p in piers if sum(other.shear for other in piers if other.shear <= 1.001 * p.shear) > minor] or piers


def major_by_strength(piers: list[Pier]) -> list[Pier]:
    """Keep the piers with over 20% of the mean strength (NTC, 7.9.2.1)."""
    mean = sum(pier.strength for pier in piers) / len(piers)
    return [pier for pier in piers if pier.strength > MINOR_SHARE * mean] or piers


def elastomeric_shear(elastic: LinearAnalysis, direction: Direction) -> float:
    """Give the elastic shear that passes from the deck to its supports through plain elastomeric bearings."""
    axis = AXIS[direction]
    response = elastic.response
    return sum(
        float(
            elastic.peaks_by_excitation(f"{seat_group(seat)}/bearings/force", response.axes[seat.support.name])[axis][
                axis
            ]
        )
        for seat in seats(response.bridge)
        if seat.kind != "hinge" and seat.bearings and seat.bearings.type == "elastomeric"
    )


def largest_skew(bridge: Bridge) -> float:
    """Give the largest skew of any support or hinge, in degrees."""
    skews = [support.skew for support in bridge.supports] + [seat.skew for seat in seats(bridge)]
    return round(math.degrees(max(map(abs, skews))), 6)


def largest_turn(bridge: Bridge) -> float:
    """Give the most that one frame turns in plan, in degrees."""

    def turn(start: float, end: float) -> float:
        spans = zip(stations(bridge), bridge.spans, strict=False)
        return sum(abs(span.curvature) * max(min(end, at + span.length) - max(start, at), 0.0) for at, span in spans)

    return round(math.degrees(max(turn(*frame) for frame in frames(bridge))), 6)
