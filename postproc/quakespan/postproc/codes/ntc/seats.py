"""Seats, bearings and restrainers, which NTC checks at the collapse limit state (7.2.2 and 7.9.5.3 of 2018)."""

import math
from dataclasses import dataclass
from functools import partial

from quakespan.bridge.seats import Seat, is_isolated
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.eurocode.european import European
from quakespan.postproc.codes.eurocode.formulas import BEARING_SPACE
from quakespan.postproc.codes.eurocode.seats import deck_movements
from quakespan.postproc.codes.ntc.site_keys import ItalianSite
from quakespan.postproc.codes.shared import connections, seating
from quakespan.postproc.codes.shared.holding import carries, distance_to_fixed_point
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.statics.seats import frames_beside

COLLAPSE_OVER_LIFE_SAFETY = 1.25  # on displacements, where the hazard at SLC is not given (7.3.3.3)
_RELATIVE = 1.25  # on the SRSS of two displacements
_LEAST_WAVE_SPEED = {"A": 800.0, "B": 360.0, "C": 180.0, "D": 100.0, "E": 100.0}
_NEEDS_COLLAPSE = "give site.ntc.slc: isolators are checked at the collapse limit state, by an analysis of its own"


def independent_offset(ground_displacement: float) -> float:
    """Between two supports on the same subsoil that move independently."""
    return _RELATIVE * math.sqrt(2) * ground_displacement


def ground_offset(*, ground_displacement: float, distance: float, wave_speed: float, soil: str) -> float:
    """dEg, between two supports on the same subsoil (3.2.4.2)."""
    most = independent_offset(ground_displacement)
    if distance < 20:
        return most * (2.3 if soil == "D" else 3.0) * distance / wave_speed
    return most * (1 - math.exp(-1.25 * (distance / wave_speed) ** 0.7))


def joined_movement(review: European, seat: Seat, *, between_decks: bool = False) -> float:
    """The SRSS of the two parts that a seat joins along the bridge, or of the two decks that meet over it."""
    if between_decks:
        return math.hypot(*seating.frame_movements(review, seat))
    if seat.restraint("longitudinal") == "fixed":
        return 0.0
    return math.hypot(*deck_movements(review, seat).values(), seating.pier_movement(review, seat))


def _seat_movement(review: European, seat: Seat) -> float:
    return max(joined_movement(review, seat), seating.seat_movement(review, seat))


@dataclass(frozen=True)
class CollapseState:
    """What happens at SLC: by a second review of the bridge if the site gives that hazard, else scaled from SLV."""

    site: ItalianSite
    life_safety: European
    collapse: European | None

    @property
    def ground_acceleration(self) -> float:
        """ag S."""
        if self.collapse:
            return self.collapse.spectrum.as_
        return COLLAPSE_OVER_LIFE_SAFETY * self.life_safety.spectrum.as_

    def ground_offset(self, seat: Seat, *, between_decks: bool = False) -> float:
        """Between the fixed points of the two parts that a seat joins."""
        review = self.life_safety
        whole = COLLAPSE_OVER_LIFE_SAFETY * review.site_spectrum.ground_displacement
        if self.collapse:
            whole = self.collapse.site_spectrum.ground_displacement
        beside = [frame for frame in frames_beside(review.bridge, seat) if between_decks or carries(seat, frame)]
        distance = sum(distance_to_fixed_point(review.bridge, seat, frame) for frame in beside)
        speed = self.site.vs or _LEAST_WAVE_SPEED[self.site.soil]
        offset = partial(ground_offset, ground_displacement=whole, wave_speed=speed, soil=self.site.soil)
        # The code's two formulas do not meet at 20 m, and a longer frame must not get less.
        return max(offset(distance=distance), offset(distance=min(distance, 20 - 1e-9)))

    def travel_rule(self, limit: TravelLimit) -> TravelRule:
        growth, source = COLLAPSE_OVER_LIFE_SAFETY, "taken as 1.25 times those of SLV"
        if self.collapse:
            at_slv, at_slc = (connections.linear_travel(each, limit) for each in (self.life_safety, self.collapse))
            growth, source = max(at_slc / max(at_slv, 1e-9), 1.0), "by site.ntc.slc"
        return TravelRule(
            factor=_RELATIVE * growth,
            added=self.ground_offset(limit.seat, between_decks=limit.between_decks),
            terms=f"Δ = 1.25 √(d1² + d2²) + dEg, and displacements at SLC {source}",
            lacks=_NEEDS_COLLAPSE if is_isolated(self.life_safety.bridge) and not self.collapse else "",
        )

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        """The longer of the seats of 2008 and of 2018."""
        review = self.life_safety
        at_slc = COLLAPSE_OVER_LIFE_SAFETY * _seat_movement(review, seat)
        if self.collapse:
            at_slc = _seat_movement(self.collapse, seat)

        def length(ground: float, structure: float, formula: str) -> Comparison:
            worked = f"400 + {ground * 1e3:.0f} + {structure * 1e3:.0f} mm"
            return Comparison(BEARING_SPACE + ground + structure, provided, "displacement", formula, worked)

        return governing(
            length(
                independent_offset(review.site_spectrum.ground_displacement),
                seating.seat_movement(review, seat),
                "ls = lm + dij + dE at SLV, with dij = 1.25 √(dgi² + dgj²)",
            ),
            length(self.ground_offset(seat), _RELATIVE * at_slc, "ls = lm + dEg + 1.25 √(d1² + d2²), at SLC"),
        )
