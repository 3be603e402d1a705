"""Seats, bearings and restrainers, which NTC checks at the collapse limit state (7.2.2 and 7.9.5.3 of 2018)."""

import math
from dataclasses import dataclass, replace
from functools import partial

from quakespan.bridge.seats import Seat, is_isolated
from quakespan.mechanics.offsets import service_opening
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.eurocode.european import restrainer_weight, site_spectrum
from quakespan.postproc.codes.eurocode.formulas import BEARING_SPACE
from quakespan.postproc.codes.eurocode.seats import deck_movements
from quakespan.postproc.codes.ntc.hazard import italian_site
from quakespan.postproc.codes.ntc.site_keys import ItalianSite
from quakespan.postproc.codes.shared import connections, seating
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.deck_restraint import carries, distance_to_fixed_point
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.statics.seats import frames_beside

COLLAPSE_OVER_LIFE_SAFETY = 1.25  # on displacements, where the hazard at SLC is not given (7.3.3.3)
_RELATIVE = 1.25  # on the SRSS of two displacements
_LEAST_WAVE_SPEED = {"A": 800.0, "B": 360.0, "C": 180.0, "D": 100.0, "E": 100.0}
_NEEDS_COLLAPSE = "give site.ntc.slc: isolators are checked at the collapse limit state, by an analysis of its own"


def independent_offset(ground_displacement: float) -> float:
    """Give the relative displacement of two supports on the same subsoil that move independently."""
    return _RELATIVE * math.sqrt(2) * ground_displacement


def ground_offset(*, ground_displacement: float, distance: float, wave_speed: float, soil: str) -> float:
    """Give dEg, the relative displacement of two supports a `distance` apart on the same subsoil (3.2.4.2)."""
    most = independent_offset(ground_displacement)
    if distance < 20:
        return most * (2.3 if soil == "D" else 3.0) * distance / wave_speed
    return most * (1 - math.exp(-1.25 * (distance / wave_speed) ** 0.7))


def joined_movement(review: Review, seat: Seat, *, between_decks: bool = False) -> float:
    """Give the SRSS of the longitudinal displacements of the two parts that a seat joins.

    With `between_decks`, those parts are the two decks that meet over it.
    """
    if between_decks:
        return math.hypot(*seating.frame_movements(review, seat))
    if seat.restraint("longitudinal") == "fixed":
        return 0.0
    return math.hypot(*deck_movements(review, seat).values(), seating.pier_movement(review, seat))


def _seat_movement(review: Review, seat: Seat) -> float:
    return max(joined_movement(review, seat), seating.seat_movement(review, seat))


@dataclass(frozen=True)
class CollapseState:
    """The demands at the collapse limit state, SLC.

    They come from a second review of the bridge if the site gives that hazard, and are else scaled from SLV.
    """

    site: ItalianSite
    life_safety: Review
    collapse: Review | None

    @property
    def ground_acceleration(self) -> float:
        """The peak ground acceleration ag S, in g."""
        if self.collapse:
            return self.collapse.demands.spectrum.as_
        return COLLAPSE_OVER_LIFE_SAFETY * self.life_safety.demands.spectrum.as_

    def ground_offset(self, seat: Seat, *, between_decks: bool = False) -> float:
        """Give the ground's relative displacement between the fixed points of the two parts that a seat joins."""
        review = self.life_safety
        ground_displacement = COLLAPSE_OVER_LIFE_SAFETY * site_spectrum(review).ground_displacement
        if self.collapse:
            ground_displacement = site_spectrum(self.collapse).ground_displacement
        beside = [frame for frame in frames_beside(review.bridge, seat) if between_decks or carries(seat, frame)]
        distance = sum(distance_to_fixed_point(review.bridge, seat, frame) for frame in beside)
        speed = self.site.vs or _LEAST_WAVE_SPEED[self.site.soil]
        offset = partial(ground_offset, ground_displacement=ground_displacement, wave_speed=speed, soil=self.site.soil)
        # The code's two formulas do not meet at 20 m, and a longer frame must not get less.
        return max(offset(distance=distance), offset(distance=min(distance, 20 - 1e-9)))

    def travel_rule(self, limit: TravelLimit) -> TravelRule:
        """Give the factor that takes a device's movement from SLV to SLC, and the ground's offset that adds to it."""
        growth = COLLAPSE_OVER_LIFE_SAFETY
        source = "taken as 1.25 times those of SLV"
        if self.collapse:
            at_slv, at_slc = (connections.linear_travel(each, limit) for each in (self.life_safety, self.collapse))
            growth = max(at_slc / max(at_slv, 1e-9), 1.0)
            source = "by site.ntc.slc"
        return TravelRule(
            factor=_RELATIVE * growth,
            added=self.ground_offset(limit.seat, between_decks=limit.between_decks),
            terms=f"Δ = 1.25 √(d1² + d2²) + dEg, and displacements at SLC {source}",
            lacks=_NEEDS_COLLAPSE if is_isolated(self.life_safety.bridge) and not self.collapse else "",
        )

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        """Check the length `provided` at a seat against the longer of those that 2008 and 2018 ask for."""
        review = self.life_safety
        at_slc = COLLAPSE_OVER_LIFE_SAFETY * _seat_movement(review, seat)
        if self.collapse:
            at_slc = _seat_movement(self.collapse, seat)

        def length(ground: float, structure: float, formula: str) -> Comparison:
            structure += service_opening(review.bridge, seat)
            worked = f"400 + {ground * 1e3:.0f} + {structure * 1e3:.0f} mm"
            return Comparison(BEARING_SPACE + ground + structure, provided, "displacement", formula, worked)

        return governing(
            length(
                independent_offset(site_spectrum(review).ground_displacement),
                seating.seat_movement(review, seat),
                "ls = lm + dij + dE at SLV, with dij = 1.25 √(dgi² + dgj²)",
            ),
            length(self.ground_offset(seat), _RELATIVE * at_slc, "ls = lm + dEg + 1.25 √(d1² + d2²), at SLC"),
        )


def collapse_state(review: Review) -> CollapseState:
    """Give the collapse limit state that goes with a review at the life-safety one."""

    def work_out() -> CollapseState:
        collapse = None
        if len(review.demands.requests) > 1:
            at_collapse = replace(review.code, needs=constant(review.demands.requests[1:]))
            collapse = Review(at_collapse, review.response, sense=review.sense)
        return CollapseState(italian_site(review.bridge.site), review, collapse)

    return review.once("collapse state", work_out)


def least_travel(review: Review, limit: TravelLimit) -> float:
    """Give the least longitudinal travel of a device: the SRSS of the two parts that it joins."""
    if limit.direction == "transverse":
        return 0.0
    return joined_movement(review, limit.seat, between_decks=limit.between_decks)


def restrainer_force(review: Review, seat: Seat) -> tuple[float, str]:
    """Give the force on a seat's restrainers, and its formula."""
    force = 1.5 * collapse_state(review).ground_acceleration * restrainer_weight(review, seat)
    return force, "1.5 S ag/g at SLC × the lighter frame's weight"
