"""Where Eurocode 8 has its own numbers."""

from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.materials import Rebar
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.units import MPA
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.eurocode import behaviour, formulas, seats
from quakespan.postproc.codes.eurocode.clauses import CLAUSES
from quakespan.postproc.codes.eurocode.european import European, european_linear, is_ductile
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum, eurocode_site, eurocode_spectrum
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
from quakespan.postproc.response.elastic import LinearAnalysisRequest


def tensile_ratio(rebar: Rebar) -> float:
    """ftk/fyk: as given, or the least that A706 or else Eurocode 2's class C allows."""
    if rebar.fue:
        return rebar.fue / rebar.expected_yield
    return 1.25 if rebar.grade == "A706" else 1.15


def _no_axial_limit() -> Comparison:
    raise NotApplicable("Eurocode 8 sets no limit, but lowers q to 1 as ν goes from 0.3 to 0.6")


class Eurocode(European):
    id = "ec8"
    title = "Eurocode 8, EN 1998-1:2004 and EN 1998-2:2005, recommended values"
    clauses = CLAUSES
    corner = 1.25
    bearing_doubt = "the force through a bearing that moves"
    wall_note = "The fill's friction is taken as its design value, tan φ/1.25."

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        spectrum = eurocode_spectrum(eurocode_site(bridge.site))
        if bridge.model.column_stiffness == "gross" and not is_ductile(bridge):
            return [LinearAnalysisRequest(spectrum)]
        return [european_linear(spectrum)]

    def record_hazard(self) -> None:
        self.record_spectrum()
        if not (spans := self.bridge.spans):
            return
        self.findings.assumptions.append(
            "Eurocode 8 adds 20% of a busy road's traffic to the mass, and 30% of a busy railway's. "
            "It is there only if the deck's weight holds it."
        )
        wide = round(max(span.width for span in spans) / sum(span.length for span in spans), 6) > 2
        if wide or behaviour.largest_skew(self.bridge) > 20:
            self.findings.warnings.append(
                "ec8 asks for accidental torsion on a deck that is skewed over 20° or twice as wide as long. "
                "It is not in the analysis."
            )

    def basic_factor(self, piers: list[behaviour.Pier]) -> float:
        return behaviour.main_basic_factor(piers)

    def major_piers(self, piers: list[behaviour.Pier]) -> list[behaviour.Pier]:
        return behaviour.major_by_shear(piers)

    def design_spectrum(self, q: float) -> EuropeanSpectrum:
        """Its start at 2/3 belongs to forces that are reduced."""
        return self.site_spectrum.reduced(q, 2 / 3 if q > 1 else 1.0)

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        if isinstance(self.response.section(bent), SteelSection):
            return 1.25
        return 1.35 * formulas.axial_gain(self.axial_ratio(bent))

    def check_bent(self, bent: Bent) -> None:
        super().check_bent(bent)
        self.check("axial-limit", bent, None, _no_axial_limit)
        self.check_both_ways("hinge-rotation", bent, partial(self._hinge_rotation, bent))

    def p_delta(self, bent: Bent, direction: Direction) -> Comparison:
        lever = (1 + self.q[AXIS[direction]]) / 2 * self.lever(bent, direction)
        return replace(self.flexure(bent, direction, sway=lever), note="Δ is (1 + q)/2 times the design displacement.")

    def _hinge_rotation(self, bent: Bent, direction: Direction) -> Comparison:
        response, section, span = self.response, self.response.concrete(bent), self.statics.shear_span(bent, direction)
        response.require_strain_limits(bent)
        curve, height = self.loaded_curve(bent, direction), min(bent.columns.heights)
        hinge = 0.1 * span + 0.015 * section.steel.specified_yield / MPA * section.bar.diameter
        squat = min(span / section.outline.depth(direction) / 3, 1.0) ** 0.5
        capacity = (curve.ultimate_curvature - curve.yield_curvature) * hinge * (1 - hinge / (2 * span)) * squat / 1.4
        moved, elastic = self.displacement(bent, direction), self.statics.held_yield_displacement(bent, direction)
        return Comparison(
            self.statics.plastic_rotation(bent, moved, elastic), capacity, "ratio",
            "θp = (dE − dy)/H ≤ (φu − φy) Lp (1 − Lp/2L) λ/1.4, with Lp = 0.1 L + 0.015 fyk db",
            f"({moved * 1e3:.0f} − {elastic * 1e3:.0f})/{height * 1e3:.0f} "
            f"mm; Lp = {hinge * 1e3:.0f} mm, λ = {squat:.2f}: {capacity:.4f}",
            "The code asks for this after a nonlinear analysis. The curvatures are those of the section's own curve.",
        )  # fmt: skip

    def confinement_needed(self, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
        return formulas.confinement_needed(section, axial_ratio, ductile=self.category == "H")

    def confinement_waiver(self, bent: Bent) -> str:
        if self.response.concrete(bent).kind == "hollow" and self.axial_ratio(bent) <= 0.2:
            return "the section is hollow, and ν is 0.2 or less"
        if self.unspalled_ductility(bent) >= (enough := 13 if self.category == "H" else 7):
            return f"the section reaches a curvature ductility of {enough} before it spalls"
        if self.category == "L" and all(1.3 * self.p_delta(bent, d).ratio <= 1 for d in DIRECTIONS):
            return "the ductility is low, and MRd is at least 1.3 MEd"
        return ""

    def spacing(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        keys = self.bridge.sections[bent.columns.section]
        assert isinstance(keys, Reinforced)
        pitch = formulas.buckling_pitch(tensile_ratio(self.bridge.rebar(keys.bars.steel)))
        limits = {f"{pitch:.3g} db": pitch * section.bar.diameter, "core/5": section.core_outline.least / 5}
        found = detailing.spacing_within(hoops, limits, ("mm", 1e-3))
        return replace(found, note="The factor on db is 2.5 ftk/fyk + 2.25, from 5 to 6.")

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        return seats.support_length(self, seat, provided)

    def travel_rule(self, limit: TravelLimit) -> TravelRule:
        return seats.travel_rule(self.bridge, limit)

    def restrainer_force(self, seat: Seat) -> tuple[float, str]:
        return 1.5 * self.spectrum.as_ * self.restrainer_weight(seat), "1.5 S ag/g × the lighter frame's weight"

    def hold_down_force(self, uplift: float, dead: float) -> tuple[float, str]:
        share = 0.8 if self.category == "H" else 0.5
        return uplift - share * dead, f"U − {share} D"


CODE = Eurocode
