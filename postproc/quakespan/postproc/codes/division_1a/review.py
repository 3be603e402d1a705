"""Where Division I-A differs from AASHTO LRFD."""

import math
from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.settings import Site
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.units import INCH, KIP, PSI
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.aashto_lrfd.review import Lrfd
from quakespan.postproc.codes.aashto_lrfd.shear import truss_terms
from quakespan.postproc.codes.division_1a.clauses import CLAUSES
from quakespan.postproc.codes.division_1a.hazard import SOIL_PROFILES, division_spectrum
from quakespan.postproc.codes.division_1a.site_keys import DivisionSiteKeys
from quakespan.postproc.codes.shared import aashto, connections, detailing, seating
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Support
from quakespan.postproc.response.elastic import LinearAnalysisRequest

_PROFILES = {"A": "I", "B": "I", "C": "II", "D": "III", "E": "IV"}


def coefficients(site: Site) -> tuple[float, str]:
    """A and the soil profile. The mapped rock acceleration is for a rarer earthquake, and so stands in safely."""
    own = site.keys_of(DivisionSiteKeys)
    if own.a and own.soil_profile:
        return own.a, own.soil_profile
    if site.pga and site.site_class:
        return site.pga, _PROFILES[site.site_class]
    raise Unavailable("give site.a and site.soil_profile")


def performance_category(a: float, essential: bool) -> str:
    return "ABCD"[sum(a > boundary for boundary in (0.09, 0.19, 0.29)[: 2 + essential])]


def flexure_factor(stress: float, fc: float) -> float:
    """In SPC C and D."""
    return min(max(0.9 - 0.4 * stress / (0.2 * fc), 0.5), 0.9)


def shear(
    *, demand: float, axial_load: float, section: ConcreteSection, hoops: Hoops, direction: Direction
) -> Comparison:
    depth, core = detailing.effective_depth(section, direction), section.core_outline.inset(-hoops.bar.diameter / 2)
    share = axial_load / (0.1 * section.specified_strength * min(core.area, section.area))
    concrete, steel = truss_terms(section=section, hoops=hoops, direction=direction, depth=depth, axial_share=share)
    most = 8 * math.sqrt(section.specified_strength / PSI) * PSI * detailing.web_width(section, direction) * depth
    steel = min(steel, most) + detailing.jacket_shear(section)
    doubts = {"Vc under a light axial load": share < 1, "the jacket's share": section.jacket}
    return Comparison(
        demand, 0.85 * (concrete + steel), "force",
        "Vu ≤ 0.85 (Vc + Vs); Vc = 2 √f'c bw d min(P/(0.1 f'c Ac), 1) in psi; Vs = Av fyh d/s ≤ 8 √f'c bw d",
        f"Vu = {demand / KIP:,.0f} kip; P = {axial_load / KIP:,.0f} kip, d = {depth / INCH:.1f} in: "
        f"0.85 × ({concrete / KIP:,.0f} + {steel / KIP:,.0f}) kip",
        unconfirmed=" and ".join(text for text, holds in doubts.items() if holds),
    )  # fmt: skip


class Division(Lrfd):
    id = "aashto-division-1a"
    title = "AASHTO Standard Specifications for Highway Bridges, Division I-A, 1996 and 2002"
    clauses = CLAUSES
    category_name = "SPC {}"
    shear_factor = 0.85
    most_eccentricity = 1 / 3
    halves_wall_loads = False
    triangular_bearing = True
    factors_axial_load = True
    needs_restrainers = ("ahead", "hinge")
    wall_factors = (0.85, 0.85)

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        a, profile = coefficients(bridge.site)
        spectrum = division_spectrum(a, profile, bridge.site.tl or math.inf)
        # A profile that was only inferred does not earn soft soil's lower cap.
        return [
            LinearAnalysisRequest(
                spectrum if bridge.site.keys_of(DivisionSiteKeys).a else replace(spectrum, sds=2.5 * a)
            )
        ]

    @property
    def ground_acceleration(self) -> float:
        return coefficients(self.bridge.site)[0]

    @property
    def category(self) -> str:
        return performance_category(self.ground_acceleration, self.bridge.criteria.importance != "other")

    @property
    def importance(self) -> int:
        return 0

    @property
    def moderate(self) -> bool:
        return self.category == "B"

    def record_hazard(self) -> None:
        a, profile = coefficients(self.bridge.site)
        if not self.bridge.site.keys_of(DivisionSiteKeys).a:
            self.findings.assumptions.append(
                f"Division I-A takes A = {a:g} from site.pga, and soil profile {profile} from the site class: "
                "give site.a and site.soil_profile."
            )
        self.value("site-factors", "S by soil profile", f"profile {profile}: S = {SOIL_PROFILES[profile]}")
        self.value(
            "spectrum",
            "Cs = 1.2 A S/T^(2/3) ≤ 2.5 A, or 2 A on soft soil from A = 0.3",
            f"at most {self.spectrum.sds:.3g}",
        )
        formula = "SPC A up to A = 0.09, B up to 0.19, C up to 0.29; above that D if essential, else C"
        self.value("design-category", formula, f"A = {a:g}: SPC {self.category}")

    def required_method(self) -> str:
        if self.category == "A" or not self.bridge.bents:
            return "none"
        return "uniform-load" if is_regular(self, 90) else "multimode"

    def resistance_factor(self, section: CrossSection, axial_load: float) -> float:
        if not isinstance(section, ConcreteSection):
            return 0.9
        most = 0.7 if section.kind == "wall" else 0.9
        return (
            0.7 if self.moderate else min(flexure_factor(axial_load / section.area, section.specified_strength), most)
        )

    def magnification(self, support: Support, direction: Direction) -> float:
        return 1.0

    def p_delta(self, bent: Bent, direction: Direction) -> Comparison:
        return self.flexure(bent, direction, sway=self.lever(bent, direction))

    def concrete_shear(self, bent: Bent, direction: Direction, column: HingingForces, hoops: Hoops) -> Comparison:
        section = self.response.concrete(bent)
        return shear(
            demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction
        )

    def confinement(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        return replace(
            detailing.aci_confinement(section, hoops), unconfirmed="the rule for ties" * (not section.outline.round)
        )

    def spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        inches = 6 if self.moderate else 4
        return detailing.spacing_within(hoops, {"D/4": section.diameter / 4, f"{inches} in": inches * INCH})

    def longitudinal_steel(self, bent: Bent) -> Comparison:
        section = self.response.concrete(bent)
        found = detailing.steel_ratio_within(bent, section, 0.0025 if section.kind == "wall" else 0.01, 0.06)
        return replace(found, unconfirmed="the upper limit" * (found.capacity == 0.06))

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        by_formula = seating.empirical_seat(self.bridge, seat, provided, 1.5 if self.category in "CD" else 1.0)
        if self.category == "A":
            doubts = (by_formula.unconfirmed, "that SPC A shares the length of SPC B")
            return replace(by_formula, unconfirmed="; ".join(filter(None, doubts)))
        return aashto.at_least_the_movement(self, seat, by_formula)

    def wall_shaking(self, wall: StemWall) -> tuple[float, str]:
        return (0.5, "half of A, for a wall that can move") if wall.can_move else (1.0, "A")

    def least_connection(self) -> float | None:
        a, profile = coefficients(self.bridge.site)
        return 0.2 if self.category == "A" else None if self.bridge.bents else a * SOIL_PROFILES[profile]

    def restrainer_force(self, seat: Seat) -> tuple[float, str]:
        return self.ground_acceleration * connections.lighter_span(self.bridge, seat), "A × the lighter span's weight"


CODE = Division
