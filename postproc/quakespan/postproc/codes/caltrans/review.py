"""Caltrans' demands: equal displacements, on its own abutments, with more near a fault."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.units import INCH, KSI
from quakespan.mechanics.section import CrossSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, if_known
from quakespan.postproc.codes.aashto_guide.review import Guide, is_shaft_anchorage
from quakespan.postproc.codes.caltrans.backwall import backwall as backwall
from quakespan.postproc.codes.caltrans.backwall import with_own_backwalls
from quakespan.postproc.codes.caltrans.clauses import CLAUSES
from quakespan.postproc.codes.caltrans.columns import CaltransColumns
from quakespan.postproc.codes.caltrans.hazard import NearFault
from quakespan.postproc.codes.shared import balance, seating
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.members import given
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import INTEGRAL_JOINT, Clause, Support, aashto_spectrum
from quakespan.postproc.response.elastic import LinearAnalysisRequest

_LEAST_EXPECTED_STRENGTH = 5 * KSI


class Caltrans(Guide):
    id = "caltrans-sdc"
    title = "Caltrans Seismic Design Criteria, version 1.7, 2013"
    clauses = CLAUSES
    rigid_overhang = 2.2
    key_overstrength = 1.0
    pile_share = 0.75
    balance_note = "Caltrans requires this balance in its current criteria."

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        spectrum, distance = aashto_spectrum(site), bridge.site.fault_distance
        if distance is not None and distance < 25e3 and not bridge.site.spectrum:
            spectrum = NearFault(spectrum.as_, spectrum.sds, spectrum.sd1, spectrum, min((25e3 - distance) / 10e3, 1.0))
        walls = [abutment for abutment in bridge.abutments if isinstance(abutment.longitudinal, BackwallSeat)]
        if not walls:
            return [LinearAnalysisRequest(spectrum)]
        # The name keeps an archive whose skewed backfill lacks the loss for skew from serving these checks.
        name = "caltrans-skewed" if any(abutment.skew for abutment in walls) else "caltrans"
        return [LinearAnalysisRequest(spectrum, name, with_own_backwalls)]

    @property
    def category(self) -> str:
        """Every bridge gets what the Guide asks of its highest."""
        return "D"

    def record_hazard(self) -> None:
        spectrum, findings = self.spectrum, self.findings
        source = "the table given" if self.bridge.site.spectrum else "the site's AASHTO spectrum"
        self.value("spectrum", "Caltrans' envelope depends on fault data, and is an input", f"taken as {source}")
        if not self.bridge.site.spectrum:
            findings.assumptions.append("Caltrans is given the AASHTO spectrum: put its own envelope in site.spectrum.")
        if isinstance(spectrum, NearFault):
            formula = "1 + 0.2 a b: a falls from 1 at 15 km to 0 at 25 km; b rises from 0 at 0.5 s to 1 at 1 s"
            self.value("near-fault", formula, f"a = {spectrum.nearness:.2f}")
        self.warn_of_gross_columns("Caltrans")
        periods = [if_known(partial(self.elastic.period, direction)) for direction in DIRECTIONS]
        if self.bridge.bents and (shortest := min(filter(None, periods), default=1.0)) < 0.7:
            findings.warnings.append(
                "Caltrans relies on equal displacements, which hold above "
                f"0.7 s; this bridge has a period of {shortest:.2f} s."
            )

    def required_method(self) -> str:
        square = not any(exceeds(abs(support.skew), math.radians(20)) for support in self.bridge.supports)
        return "uniform-load" if is_regular(self, 30) and square else "multimode"

    def magnification(self, support: Support, direction: Direction) -> float:
        return 1.0

    def overstrength(self, section: CrossSection) -> float:
        return 1.2

    def hinging_section(self, bent: Bent) -> CrossSection:
        """With concrete of at least 5 ksi (3.2.6). Capacities keep the weaker one, as every code's analyses do."""
        section, name = super().hinging_section(bent), bent.columns.section
        if not isinstance(keys := self.bridge.sections[name], Reinforced):
            return section
        concrete = self.bridge.concrete(keys.concrete)
        if concrete.fce or concrete.expected_strength >= _LEAST_EXPECTED_STRENGTH:
            return section
        stronger = concrete.model_copy(update={"fce": _LEAST_EXPECTED_STRENGTH})
        materials = {**self.bridge.materials, keys.concrete: stronger}
        return cross_section(self.bridge.model_copy(update={"materials": materials}), name)

    def clause_at(self, id: str, support: Support | None, part: str = "") -> Clause:
        clause = self.clauses[id]
        if is_shaft_anchorage(id, support, part):
            return replace(clause, number="8.2.4")
        if id == "hinge-length" and isinstance(support, Bent) and not support.hinges_in_ground:
            return replace(clause, partly="")
        return clause

    def joint_steel(self, bent: Bent) -> dict[str, float]:
        return INTEGRAL_JOINT

    def least_connection(self) -> float | None:
        return None

    def check_bent(self, bent: Bent) -> None:
        CaltransColumns(self, bent).check()
        if self.bridge.deck and not bent.joint:
            self.check("vertical-load", bent, None, partial(self._vertical_load, bent))

    def check_whole(self) -> None:
        balance.check_balance(self, self.stiffness_per_mass, "k/m")

    def _vertical_load(self, bent: Bent) -> Comparison:
        if (self.bridge.site.pga or self.spectrum.as_) < 0.6:
            raise NotApplicable("the peak rock acceleration is under 0.6 g")
        (strength,), index = given(self.response, bent, "deck_strength", "mild_steel"), self.bridge.index_of(bent)
        gravity, sides = (
            self.response.result("gravity"),
            (f"spans/{index}/end/moment", f"spans/{index + 1}/start/moment"),
        )
        dead = max(abs(float(gravity[side][1])) for side in sides if side in gravity.data)
        formula, worked = (
            "25% of the dead-load moment ≤ the mild steel's strength",
            f"0.25 × {self.show(dead, 'moment')}",
        )
        found = Comparison(0.25 * dead, strength, "moment", formula, worked, "Only the section at the bent is checked.")
        return found.met_by(self.response.key(bent, "deck_strength", "mild_steel"))

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        frames, service = seating.frame_movements(self, seat), self.bridge.criteria.service_movement
        moved = max(seating.seat_movement(self, seat), math.hypot(*frames))
        least = (30 if seat.kind == "abutment" else 24) * INCH
        needed = max((service or 0.0) + moved + 4 * INCH, least)
        if service is None and needed <= provided:
            raise Unavailable("give criteria.service_movement")
        return Comparison(
            needed, provided, "displacement",
            "N ≥ Δservice + Δeq + 4 in; at least 30 in at an abutment, and 24 in elsewhere",
            f"{(service or 0.0) / INCH:.2f} + {moved / INCH:.2f} + 4 in; least {least / INCH:.0f} in",
            unconfirmed="Δeq as the SRSS of the two frames" if len(frames) > 1 else "",
        )  # fmt: skip


CODE = Caltrans
