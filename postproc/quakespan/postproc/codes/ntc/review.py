"""Where the Italian code has its own numbers."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable
from quakespan.postproc.codes.eurocode import behaviour, formulas
from quakespan.postproc.codes.eurocode.european import European, european_linear
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum
from quakespan.postproc.codes.ntc import existing, seats
from quakespan.postproc.codes.ntc.clauses import CLAUSES
from quakespan.postproc.codes.ntc.hazard import italian_site, italian_spectrum, italian_vertical_spectrum
from quakespan.postproc.codes.ntc.site_keys import ItalianSite
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.elastic import Elastic, LinearAnalysisRequest

_IRREGULAR_ANGLE = 45  # degrees of skew; the code gives no figure for a tight curve, which takes the same
_EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}


def return_periods(reference_life: float) -> dict[str, float]:
    return {state: min(-reference_life / math.log(1 - chance), 2475) for state, chance in _EXCEEDANCE.items()}


def capacity_factor(q: float, axial_ratio: float) -> float:
    """γRd."""
    return max(0.7 + 0.2 * q, 1.0) * formulas.axial_gain(axial_ratio)


def _site(bridge: Bridge) -> ItalianSite:
    return italian_site(bridge.site)


class Ntc(European):
    id = "ntc-2008"
    title = "Norme Tecniche per le Costruzioni, 2008, at the life-safety limit state"
    clauses = CLAUSES
    category_name = "this class of ductility, or in this kind of review"
    corner = 1.0

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        """At SLV, and at SLC if the site gives it."""
        own = _site(bridge)
        states = [own, own.model_copy(update=dict(own.slc))] if own.slc else [own]
        return [european_linear(italian_spectrum(state)) for state in states]

    def analysis(self, linear: LinearAnalysisRequest) -> Elastic:
        """With the code's own vertical spectrum, unless the site gives a ratio."""
        found, vertical = super().analysis(linear), italian_vertical_spectrum(_site(self.bridge))
        life_safety = italian_spectrum(_site(self.bridge))
        return replace(found, vertical=found.vertical or (lambda periods: vertical(periods) / life_safety(periods)))

    @cached_property
    def _collapse_state(self) -> seats.CollapseState:
        collapse = None
        if len(self.linears) > 1:
            collapse = Ntc(self.response, sense=self.sense)
            collapse.linears = self.linears[1:]
        return seats.CollapseState(_site(self.bridge), self, collapse)

    @property
    def category(self) -> str:
        return "X" if self.bridge.criteria.existing else super().category

    def record_hazard(self) -> None:
        self.record_spectrum()
        life = {"other": 50, "essential": 100, "critical": 200}[self.bridge.criteria.importance]
        worked = f"VR = {life} years: " + ", ".join(
            f"{state} {years:.0f}" for state, years in return_periods(life).items()
        )
        self.value("return-period", "TR = −VR/ln(1 − P); site.ntc is to be that of SLV", worked)
        if self.category == "X" and not self.bridge.criteria.given("confidence_factor"):
            self.findings.assumptions.append(
                "NTC's confidence factor is taken at its largest, 1.35: give criteria.confidence_factor."
            )

    def _local_demands(self) -> list[list[float]]:
        """Of an existing bridge's piers, by direction."""
        if self.category != "X":
            return []
        return [[self.local_demand(bent, direction) for bent in self.bridge.bents] for direction in DIRECTIONS]

    def required_method(self) -> str:
        needed = super().required_method()
        return "history" if needed == "history" or any(map(existing.is_uneven, self._local_demands())) else needed

    def basic_factor(self, piers: list[behaviour.Pier]) -> float:
        return min(pier.basic for pier in piers)

    def major_piers(self, piers: list[behaviour.Pier]) -> list[behaviour.Pier]:
        return behaviour.major_by_strength(piers)

    def factor_limits(self, direction: Direction) -> dict[str, float]:
        limits = super().factor_limits(direction)
        if behaviour.largest_skew(self.bridge) > _IRREGULAR_ANGLE:
            limits[f"since the skew is over {_IRREGULAR_ANGLE}°"] = 1.5
        if behaviour.largest_turn(self.bridge) > _IRREGULAR_ANGLE:
            limits[f"since a frame turns by over {_IRREGULAR_ANGLE}°"] = 1.5
        return limits

    def behaviour_factor(self, direction: Direction) -> tuple[float, str]:
        return (1.0, "for an existing bridge") if self.category == "X" else super().behaviour_factor(direction)

    def design_spectrum(self, q: float) -> EuropeanSpectrum:
        return self.site_spectrum.reduced(q, 1.0)

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        return capacity_factor(self.q[AXIS[direction]], self.axial_ratio(bent))

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        if self.category == "X":
            return existing.protecting_forces(self, bent, direction)
        return super().protecting_forces(bent, direction)

    def check_bent(self, bent: Bent) -> None:
        super().check_bent(bent)
        self.check("axial-limit", bent, None, partial(self._axial_limit, bent))
        self.check_both_ways("hinge-rotation", bent, partial(existing.chord_rotation, self, bent))

    def check_whole(self) -> None:
        super().check_whole()
        if short := [bent.name for bent in self.bridge.bents if self._lacks_confinement_of_2018(bent)]:
            self.findings.warnings.append(
                f"The hoops of {', '.join(short)} confine less than NTC 2018 asks; ntc-2008 checks the older rule."
            )
        with suppress(Unavailable):
            if any(map(existing.is_uneven_since_2019, self._local_demands())):
                self.findings.warnings.append(
                    "The Circolare of 2019 bars a linear analysis of piers as uneven as these; "
                    "ntc-2008 checks the rule of 2009."
                )

    def _lacks_confinement_of_2018(self, bent: Bent) -> bool:
        try:
            section, hoops, ratio = self.response.concrete(bent), self.response.hoops(bent), self.axial_ratio(bent)
        except (Unavailable, NotApplicable):
            return False
        if self.category == "X" or section.jacket or ratio <= (0.2 if section.kind == "hollow" else 0.08):
            return False
        needed, _ = formulas.confinement_needed(section, ratio, ductile=self.category == "H")
        return formulas.mechanical_ratio(section, hoops) < needed

    def _axial_limit(self, bent: Bent) -> Comparison:
        ratio = self.axial_ratio(bent)
        return Comparison(ratio, 0.6, "ratio", "ν = NEd/(Ac fck) ≤ 0.6", f"ν = {ratio:.3f}")

    def shear(self, bent: Bent, direction: Direction) -> Comparison:
        assessed = self.category == "X" and isinstance(self.response.section(bent), ConcreteSection)
        return existing.shear(self, bent, direction) if assessed else super().shear(bent, direction)

    def confinement_needed(self, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
        needed = max(0.33 * section.outline.area / section.core_outline.area * axial_ratio - 0.07, 0.12)
        factor = 1.4 if section.outline.round else 1.0
        return factor * needed, f"ωwd ≥ {factor:g} max(0.33 ν Ac/Acc − 0.07, 0.12)"

    def confinement_waiver(self, bent: Bent) -> str:
        thin_walled = self.response.concrete(bent).kind == "hollow" and self.axial_ratio(bent) <= 0.2
        if thin_walled and self.unspalled_ductility(bent) >= 12:
            return "the section is hollow, ν is 0.2 or less, and it reaches a curvature ductility of 12 unspalled"
        return ""

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        return self._collapse_state.support_length(seat, provided)

    def travel_rule(self, limit: TravelLimit) -> TravelRule:
        return self._collapse_state.travel_rule(limit)

    def least_travel(self, limit: TravelLimit) -> float:
        if limit.direction == "transverse":
            return 0.0
        return seats.joined_movement(self, limit.seat, between_decks=limit.between_decks)

    def restrainer_force(self, seat: Seat) -> tuple[float, str]:
        force = 1.5 * self._collapse_state.ground_acceleration * self.restrainer_weight(seat)
        return force, "1.5 S ag/g at SLC × the lighter frame's weight"

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        return (whole / 2, "0.75 ΔC/1.5") if self.category == "X" else super().usable_displacement(yielding, whole)


CODE = Ntc
