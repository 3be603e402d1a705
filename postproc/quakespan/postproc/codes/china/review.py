"""Strength under the earthquake E1, and ductility under E2."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.interaction import Block, Surface, aashto_block, specified_strengths, surface
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.china import formulas
from quakespan.postproc.codes.china.hazard import chinese_rise_of_2020, chinese_site, chinese_spectrum
from quakespan.postproc.codes.china.site_keys import ChineseSite
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.force_based import ForceBased
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import DEVICES, Clause, Outside, Support, Value
from quakespan.postproc.codes.shared.travel import seat_spans
from quakespan.postproc.response.elastic import Elastic, LinearAnalysisRequest
from quakespan.structure.dead_load import DeadLoadState

CLAUSES: dict[str, Clause] = {
    **DEVICES,
    "spectrum": Value("5.2"),
    "effective-stiffness": Value("6.1.6", doubt="the rule", text="gross columns under E1, and cracked ones under E2"),
    "regularity": Value("6.1.3", doubt="the limits, which are AASHTO's"),
    "analysis-method": Clause("6.1.4", doubt="the limits of regularity"),
    "mass-participation": Value("6.4"),
    "directional-combination": Value("5.1.1"),
    "displacement-magnification": Value("6.7.6", doubt="the factor", text="1.5 up to 0.1 s, falling to 1 at Tg"),
    "flexure": Clause("7.3.1", doubt="the stress block"),
    "displacement-capacity": Clause("7.4", doubt="the formulas, seen only in the code for urban bridges"),
    "overstrength": Value("6.8", text="φ0 = 1.2, on the moment at characteristic strengths"),
    "capacity-protection": Value("6.8", doubt="that elastic forces may stand for larger ones of hinging"),
    "shear": Clause("7.3.4"),
    "confinement": Clause("8.1.2", doubt="the definition of ηk"),
    "transverse-spacing": Clause("8.1.1", doubt="the limits"),
    "footing-overturning": Clause("6.8.5", doubt="the formula, which is AASHTO's"),
    "footing-sliding": Clause("6.8.5", doubt="the rule, which is AASHTO's"),
    "pile-force": Clause("6.8.5", doubt="the method, which is AASHTO's"),
    "support-length": Clause("11.2.1", doubt="the formula"),
    "connection-force": Clause("7.5", doubt="the force"),
    "bearing-displacement": Clause("7.5", doubt="Cd, on an isolated bridge"),
    "time-history": Clause("6.5", doubt="the factor of 2"),
    "hinge-strain": Clause("6.5"),
    "the strength of caps, footings and abutments by the Chinese concrete code": Outside("7.3.5, 7.3.6"),
    "steel columns in China": Outside("7"),
    "China's rules for categories A and D, for isolation, and for decks and joints, knee joints among them": Outside(
        "3, 9, 10"
    ),
}


def _site(bridge: Bridge) -> ChineseSite:
    return chinese_site(bridge.site)


def _gross(dead_load: DeadLoadState) -> DeadLoadState:
    return dead_load.with_inertias(lambda column: column.gross_inertias)


class China(ForceBased):
    id = "china"
    title = "Guidelines for Seismic Design of Highway Bridges, JTG/T B02-01-2008"
    clauses = CLAUSES
    earthquakes = ("E2", "E1")
    directions = "srss"

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        own = _site(bridge)
        return [
            LinearAnalysisRequest(chinese_spectrum(own, own.ci_e2)),
            LinearAnalysisRequest(chinese_spectrum(own, own.ci_e1), "gross", _gross),
        ]

    def analysis(self, linear: LinearAnalysisRequest) -> Elastic:
        found = replace(super().analysis(linear), divisor=lambda damping: 1 / formulas.damping_factor(damping))
        own = partial(formulas.vertical_ratio, rock=_site(self.bridge).site_class == "I")
        return replace(found, vertical=found.vertical or own)

    @cached_property
    def _frequent(self) -> Elastic:
        return self.analysis(self.linears[1])

    def record_hazard(self) -> None:
        worked = "; ".join(
            f"{name}: Smax = {each.spectrum.sds:.3f} g" for name, each in zip(("E2", "E1"), self.linears, strict=True)
        )
        self.value(
            "spectrum", "Smax = 2.25 Ci Cs Cd A from 0.1 s to Tg, then Smax Tg/T; with its vertical part", worked
        )
        if (rise := chinese_rise_of_2020(_site(self.bridge))) > 1:
            self.findings.warnings.append(
                f"China's edition of 2020 shakes this site {rise - 1:.0%} harder than that of 2008, which is checked."
            )

    def required_method(self) -> str:
        return "single-mode" if is_regular(self, 90) else "history"

    def magnification(self, support: Support, direction: Direction) -> float:
        return float(np.interp(self.elastic.period(direction, support), (0.1, max(self.spectrum.ts, 0.1)), (1.5, 1.0)))

    def block(self, section: CrossSection) -> Block:
        """With design strengths."""
        site = _site(self.bridge)
        if not (site.concrete_strength and site.steel_strength):
            raise Unavailable("give site.china.concrete_strength and steel_strength, the design values")
        return Block(site.concrete_strength, 0.8, 0.0033, site.steel_strength)

    def _hoop_strength(self) -> float:
        if strength := _site(self.bridge).hoop_strength:
            return strength
        raise Unavailable("give site.china.hoop_strength, the design value")

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        return (yielding + whole) / 2, "Δy + (ΔC − Δy)/2"

    def surface(self, bent: Bent) -> Surface:
        """With characteristic strengths, for the forces of hinging."""
        return surface(section := self.response.section(bent), aashto_block(*specified_strengths(section)))

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        return 1.2

    def check_bent(self, bent: Bent) -> None:
        self.check_both_ways("flexure", bent, lambda direction: self.flexure(bent, direction, self._frequent), "E1")
        self.check_both_ways("displacement-capacity", bent, partial(self._displacement_capacity, bent))
        self.check_both_ways("shear", bent, partial(self._shear, bent))
        self.check(
            "confinement", bent, None, partial(detailing.hooped, self.response, bent, partial(self._confinement, bent))
        )
        self.check("transverse-spacing", bent, None, partial(detailing.hooped, self.response, bent, self._spacing))

    def _displacement_capacity(self, bent: Bent, direction: Direction) -> Comparison:
        response, section, span = self.response, self.response.concrete(bent), self.statics.shear_span(bent, direction)
        response.require_strain_limits(bent)
        fy, ultimate = section.steel.specified_yield, self.loaded_curve(bent, direction).ultimate_curvature
        yielding = (2.213 if section.outline.round else 1.957) * fy / STEEL_MODULUS / section.outline.depth(direction)
        hinge = formulas.hinge_length(span=span, fy=fy, bar=section.bar.diameter, size=section.diameter)
        capacity = self.statics.most_fixity(bent, direction) * formulas.displacement_capacity(
            span=span, hinge=hinge, yield_curvature=yielding, ultimate_curvature=ultimate
        )
        if section.splice or section.jacket:
            capacity = min(capacity, response.capacity(bent, direction).displacement)
        moved = self.displacement(bent, direction)
        worked = (
            f"{moved * 1e3:.0f} mm; Lp = {hinge * 1e3:.0f} mm, φy = "
            f"{yielding:.5f}, φu = {ultimate:.4f} /m: {capacity * 1e3:.0f} mm"
        )
        formula = "Δd ≤ Λ [H² φy/3 + (H − Lp/2) Lp (φu − φy)/2]"
        return Comparison(moved, capacity, "displacement", formula, worked, "φu is that of the section's own curve.")

    def _shear(self, bent: Bent, direction: Direction) -> Comparison:
        section, demand = (
            self.response.concrete(bent),
            max(column.shear for column in self.overstrength_forces(bent, direction)),
        )

        def compare(hoops: Hoops) -> Comparison:
            concrete, steel = formulas.shear_terms(
                core_area=min(section.core_outline.area, section.area),
                hoop_area=hoops.legs[AXIS[direction]] * hoops.area,
                depth=section.outline.depth(direction),
                spacing=hoops.spacing,
                fc=section.specified_strength,
                fyh=self._hoop_strength(),
            )
            formula = "Vc0 ≤ 0.85 (0.0023 √f'c Ae + Vs); Vs = 0.1 Ak b fyh/Sk ≤ 0.067 √f'c Ae, in kN, cm and MPa"
            worked = f"{demand / 1e3:,.0f} kN; 0.85 × ({concrete / 1e3:,.0f} + {steel / 1e3:,.0f}) kN"
            return Comparison(
                demand,
                0.85 * (concrete + steel),
                "force",
                formula,
                worked,
                "A jacket is not counted." * bool(section.jacket),
            )

        return detailing.by_spacing(self.response, bent, compare)

    def _confinement(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        load, circular = self.axial_ratio(bent), section.outline.round
        strengths = section.specified_strength / self._hoop_strength()
        needed = formulas.least_hoops(
            axial_ratio=load, steel_ratio=section.steel_ratio, strengths=strengths, circular=circular
        )
        ratio = hoops.ratio if circular else min(detailing.web_ratio(section, hoops, d) for d in DIRECTIONS)
        terms = (
            "0.14 ηk + 5.84 (ηk − 0.1)(ρt − 0.01) + 0.028" if circular else "0.1 ηk + 4.17 (ηk − 0.1)(ρt − 0.01) + 0.02"
        )
        worked = f"ηk = {load:.3f}: needed {needed:.4f}; provided {ratio:.4f}"
        return Comparison(max(needed, 0.004), ratio, "ratio", f"ρs ≥ [{terms}] f'c/fyh, and 0.004", worked)

    def _spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        limits = {"100 mm": 0.1, "6 db": 6 * section.bar.diameter, "b/4": section.diameter / 4}
        return detailing.spacing_within(hoops, limits, ("mm", 1e-3))

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        span = max(each.length for each in seat_spans(self.bridge, seat))
        return Comparison(
            0.7 + 0.005 * span, provided, "displacement", "a ≥ 70 + 0.5 L, in cm and m", f"L = {span:.1f} m"
        )


CODE = China
