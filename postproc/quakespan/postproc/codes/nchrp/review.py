"""NCHRP 12-49's events, procedures and R factors."""

from dataclasses import replace
from functools import cached_property, partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.interaction import aashto_block, specified_strengths, surface
from quakespan.mechanics.modal import SPECTRUM_DAMPING
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, Unavailable, requirement
from quakespan.postproc.codes.aashto_lrfd.review import Lrfd
from quakespan.postproc.codes.nchrp import formulas, procedures
from quakespan.postproc.codes.nchrp.clauses import CLAUSES
from quakespan.postproc.codes.nchrp.nominal import nominal_shares
from quakespan.postproc.codes.nchrp.site_keys import NchrpSiteKeys
from quakespan.postproc.codes.shared import columns, connections, detailing, seating
from quakespan.postproc.codes.shared.cracking import cracked_analysis, warn_of_gross_columns
from quakespan.postproc.codes.shared.holding import holds_deck
from quakespan.postproc.codes.shared.left_to_user import leave_unchecked, require_isolator_bounds
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import aashto_spectrum
from quakespan.postproc.codes.shared.travel import seat_spans
from quakespan.postproc.response.elastic import Elastic, LinearAnalysisRequest

_ALLOWED = {"life-safety": ("1", "2", "BCDE", "CDE"), "operational": ("2", "CDE", "CDE", "CDE")}  # by level
_BASE_R = {  # life safety by procedures D and E, then operational
    "a wall": (2.0, 3.0, 1.0, 1.5), "a hinge in the ground": (1.0, 1.5, 1.0, 1.0),
    "an isolated bridge": (1.5, 1.5, 1.0, 1.0), "columns": (4.0, 6.0, 1.5, 2.5),
    "a pier under bearings that move": (1.5, 1.5, 1.0, 1.0),
}  # fmt: skip


def _inertias(column: ColumnProperties) -> tuple[float, ...]:
    if not isinstance(section := column.section, ConcreteSection):
        return ()
    strengths = surface(section, aashto_block(*specified_strengths(section)))
    strain = section.steel.specified_yield / STEEL_MODULUS
    rigidities = (
        strengths.strength(column.axial_load, 1 - axis, axis) * section.strains.bars.depth(direction) / (2 * strain)
        for axis, direction in enumerate(DIRECTIONS)
    )
    return tuple(rigidity / column.modulus for rigidity in rigidities)


class Nchrp(Lrfd):
    id = "nchrp-12-49"
    title = "NCHRP 12-49, Recommended LRFD Guidelines for the Seismic Design of Highway Bridges, 2001"
    clauses = CLAUSES
    earthquakes = ("rare", "frequent")
    category_name = "this procedure"
    directions = "100/40"
    mean_from = 8
    flexure_factor = 1.0
    halves_wall_loads = False

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        events = filter(
            None,
            (
                bridge.site.keys_of(NchrpSiteKeys).rare or aashto_spectrum(site),
                bridge.site.keys_of(NchrpSiteKeys).frequent,
            ),
        )
        # The uniform-load method takes the plateau down to no period at all.
        start = 1.0 if bridge.criteria.method == "uniform-load" else 0.4
        spectra = [Spectrum(start * event.sds, event.sds, event.sd1) for event in events]
        return [cracked_analysis(spectrum, "nchrp", _inertias) for spectrum in spectra]

    @property
    def ground_acceleration(self) -> float:
        return 0.4 * self.spectrum.sds

    @property
    def _level(self) -> int:
        return formulas.hazard_level(self.spectrum.sds, self.spectrum.sd1)

    @property
    def _allowed(self) -> str:
        return _ALLOWED[self.bridge.criteria.performance][self._level - 1]

    @property
    def _operational(self) -> bool:
        return self.bridge.criteria.performance == "operational"

    @property
    def category(self) -> str:
        chosen = self.bridge.criteria.procedure
        return (
            self._allowed[-1] if chosen is None else chosen if chosen != "A" else "1" if self._allowed == "1" else "2"
        )

    @property
    def moderate(self) -> bool:
        return False

    def applies(self, id: str) -> bool:
        """An isolated bridge's piers have no capacity spectrum, so procedure C checks their flexure."""
        if id == "flexure" and self.category == "C":
            return procedures.designed_as_isolated(self.bridge)
        return super().applies(id)

    @cached_property
    def _frequent(self) -> Elastic:
        if len(self.linears) < 2:
            raise Unavailable("give site.frequent")
        return self.analysis(self.linears[1])

    def record_hazard(self) -> None:
        for name, linear in zip(("rare", "frequent"), self.linears, strict=False):
            worked = f"{name} event: SDS = {linear.spectrum.sds:.4g}, SD1 = {linear.spectrum.sd1:.4g}"
            self.value("spectrum", "Sa rises from 0.4 SDS to SDS at 0.2 Ts, and from Ts is SD1/T", worked)
        if not self.bridge.site.keys_of(NchrpSiteKeys).rare:
            self.findings.warnings.append(
                "NCHRP 12-49 takes the site's spectrum as its rare event, of 3% in 75 years, "
                "which is usually stronger: give site.rare."
            )
        name = self.category if self.category.isalpha() else f"A{self.category}"
        worked = (
            f"level {('I', 'II', 'III', 'IV')[self._level - 1]}, {self.bridge.criteria.performance}: procedure {name}"
        )
        self.value("design-category", "the higher hazard level of Fv S1 and Fa Ss, in the rare event", worked)
        warn_of_gross_columns(self)
        if self.bridge.deck:
            self.findings.assumptions.append(
                "NCHRP 12-49 allows a reinforced box 0.75 of its gross stiffness. The deck is analysed as described."
            )

    def _isolated_response(self, direction: Direction) -> tuple[float, float]:
        """Teff and the damping. Plain rubber and sliders are given no more damping than the spectrum's."""
        if not is_isolated(self.bridge):
            return self.elastic.period(direction), SPECTRUM_DAMPING
        found = self.elastic.result(f"isolation/{direction}").attributes
        return found["period"], found["damping"]

    def required_method(self) -> str:
        responses = map(self._isolated_response, DIRECTIONS if procedures.designed_as_isolated(self.bridge) else ())
        if any(period > 3 or damping > 0.3 for period, damping in responses):
            return "history"
        if self.category not in "DE" or not self.bridge.bents:
            return "none"
        return "uniform-load" if is_regular(self, procedures.most_turn(self.bridge)) else "multimode"

    def substructure(self, bent: Bent, direction: Direction) -> str:
        """A pier under bearings that move is no fuse, whatever the other piers are."""
        if procedures.designed_as_isolated(self.bridge):
            return "an isolated bridge"
        if not holds_deck(self.bridge, bent, direction):
            return "a pier under bearings that move"
        kind = super().substructure(bent, direction)
        return kind if kind in _BASE_R else "a hinge in the ground" if bent.hinges_in_ground else "columns"

    def r_factor(self, bent: Bent, direction: Direction) -> float:
        base = _BASE_R[self.substructure(bent, direction)][2 * self._operational + (self.category == "E")]
        return formulas.r_factor(base=base, period=self.elastic.period(direction, bent), ts=self.spectrum.ts)

    def resistance_factor(self, section: CrossSection, axial_load: float) -> float:
        return 1.0

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        section = self.response.section(bent)
        return (1.3 if section.filled else 1.2) if isinstance(section, SteelSection) else 1.5

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        stays_elastic = procedures.designed_as_isolated(self.bridge) or columns.is_strong_wall(self, bent, direction)
        return super().protecting_forces(bent, direction) if stays_elastic else self.hinging(bent, direction)

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        return whole / 1.5, "ΔC/1.5"

    def restrainer_force(self, seat: Seat) -> tuple[float, str] | None:
        return None

    def hinge_region(self, bent: Bent) -> tuple[str, float]:
        section, hoops, height = self.response.concrete(bent), self.response.hoops(bent), max(bent.columns.heights)
        lengths = (
            formulas.hinge_region(
                section=section, hoops=hoops, direction=d, height=height, fixity=self.statics.least_fixity(bent, d)
            )
            for d in DIRECTIONS
        )
        return "the largest of Dc, H/6, 450 mm, 1.5 Lp, Dc (cot θ + 0.5 tan θ) and half of M/V", max(lengths)

    def joint_steel(self, bent: Bent) -> dict[str, float]:
        return {"vertical": 0.16, "inside": 0.08, "longitudinal": 0.08}

    def check_bent(self, bent: Bent) -> None:
        super().check_bent(bent)
        r = 0.9 if self._operational else 1.3
        self.check_both_ways("flexure", bent, lambda d: self.flexure(bent, d, self._frequent, r), "frequent event")
        by_spectrum = partial(procedures.capacity_spectrum, self, bent)
        self.check_both_ways("capacity-spectrum", bent, lambda d: by_spectrum(d, self.spectrum, rare=True))
        self.check_both_ways(
            "capacity-spectrum",
            bent,
            lambda d: by_spectrum(d, self._frequent.linear.spectrum, rare=False),
            "frequent event",
        )
        self.check_both_ways("displacement-capacity", bent, partial(self._displacement_capacity, bent))
        self.check_both_ways("hinge-rotation", bent, partial(self._hinge_rotation, bent))
        if self.applies("foundation-model") and self._needs_foundation_springs(bent):
            reason = (
                f"give {self.response.key(bent, 'foundation')} its footing, piles or springs: "
                "a rigid one will do only if they add under 20% to the pier's displacement"
            )
            leave_unchecked(self, "foundation-model", bent, reason)

    def _needs_foundation_springs(self, bent: Bent) -> bool:
        """Under the highest seismic design requirement, but for a spread footing on rock (Table 5.3.4-1)."""
        highest = self._level >= (3 if self._operational else 4)
        on_rock = self.bridge.site.site_class in ("A", "B") and not bent.footing.piles
        return highest and isinstance(bent.foundation, str) and not on_rock

    def check_whole(self) -> None:
        first = self.bridge.supports[0]
        self.check("procedure", first, None, self._procedure, "the bridge")
        self.check("vertical-load", first, None, self._vertical_load, "the bridge")
        require_isolator_bounds(self)
        for seat in seats(self.bridge) if procedures.designed_as_isolated(self.bridge) else ():
            if seat.bearings and seat.bearings.type != "fixed" and seat.kind != "hinge":
                self.check("isolation-displacement", seat.support, None, partial(self._isolator, seat), seat.part)

    def _procedure(self) -> Comparison:
        allowed = self.category in self._allowed or (self._allowed in "12" and self.category.isalpha())
        if allowed and self.category == "B":
            raise Unavailable("no opened source gives the limits on procedure B: check them by hand")
        unmet = procedures.unmet_conditions(self) if allowed and self.category == "C" else []
        worked = f"this level allows {', '.join(self._allowed.replace('1', 'A').replace('2', 'A'))}"
        worked += f"; procedure C needs {'; '.join(unmet)}" * bool(unmet)
        return requirement(allowed and not unmet, "the procedure suits the hazard and the bridge", worked).cured_by(
            "criteria.procedure"
        )

    def _vertical_load(self) -> Comparison:
        site = self.bridge.site
        near_fault = site.fault_distance is not None and round(site.fault_distance, 6) <= 10e3
        if not (near_fault or site.vertical_ratio):
            raise Unavailable("give site.vertical_ratio, or beyond 10 km of a fault apply Article 3.4.5 by hand")
        worked = f"vertical motion is {'included' if site.vertical_ratio else 'left out'}"
        return requirement(
            bool(site.vertical_ratio), "vertical motion acts too, as it must within 10 km of a fault", worked
        ).cured_by("site.vertical_ratio")

    def _isolator(self, seat: Seat) -> Comparison:
        key = connections.seat_key(seat, "bearings", "capacity")
        if not (seat.bearings and seat.bearings.capacity):
            raise Unavailable(f"give {key}")
        self.elastic.require_range()
        moved = max(
            formulas.isolation_displacement(sd1=self.spectrum.sd1, period=period, damping=damping)
            for period, damping in map(self._isolated_response, DIRECTIONS)
        )
        worked = f"{moved * 1e3:.0f} mm; allowed {seat.bearings.capacity * 1e3:.0f} mm"
        return Comparison(
            moved, seat.bearings.capacity, "displacement", "0.25 Fv S1 Teff/B ≤ the isolators' capacity", worked
        ).met_by(key)

    def _displacement_capacity(self, bent: Bent, direction: Direction) -> Comparison:
        moved, pushed = self.displacement(bent, direction), self.response.capacities(bent, direction)
        shares = nominal_shares(self, bent, direction)
        capacity = min(map(shares.capacity, pushed))
        worked = f"1.5 × {moved * 1e3:.0f} mm; {capacity * 1e3:.0f} mm"
        note = (
            f"The pushover has expected strengths. For nominal ones it is cut to {shares.elastic:.0%} up to yield "
            f"and {shares.plastic:.0%} beyond, by the section's two curves."
        )
        formula = "1.5 Rd Δe ≤ the pushover's capacity, at nominal strengths"
        return Comparison(1.5 * moved, capacity, "displacement", formula, worked, note)

    def _hinge_rotation(self, bent: Bent, direction: Direction) -> Comparison:
        moved, expected = 1.5 * self.displacement(bent, direction), self.statics.yield_displacement(bent, direction)
        nominal, height = nominal_shares(self, bent, direction).elastic * expected, min(bent.columns.heights)
        limit = 0.01 if self._operational else 0.02 if bent.hinges_in_ground else 0.035
        rotation = self.statics.plastic_rotation(bent, moved, nominal)
        return Comparison(
            rotation, limit, "ratio", f"θp = (1.5 Rd Δe − Δy)/H ≤ {limit}, with Δy at nominal strengths",
            f"({moved * 1e3:.0f} − {nominal * 1e3:.0f})/{height * 1e3:.0f} mm",
            unconfirmed="the limit" if limit < 0.035 else "",
        )  # fmt: skip

    def p_delta(self, bent: Bent, direction: Direction) -> Comparison:
        share, height = (
            procedures.nominal_shear(self, bent, direction) / self.response.dead_load(bent),
            min(bent.columns.heights),
        )
        moved = self.displacement(bent, direction)
        worked = f"{moved * 1e3:.0f} mm; 0.25 × {share:.3f} × {height * 1e3:.0f} mm"
        return Comparison(moved, 0.25 * share * height, "displacement", "Rd Δe ≤ 0.25 (Vn/W) H", worked)

    def concrete_shear(self, bent: Bent, direction: Direction, column: HingingForces, hoops: Hoops) -> Comparison:
        section, statics = self.response.concrete(bent), self.statics
        if self.category not in "DE":
            height, fixity = min(bent.columns.heights), statics.most_fixity(bent, direction)
            return formulas.implicit_shear(
                section=section, hoops=hoops, direction=direction, height=height, fixity=fixity
            )
        return formulas.explicit_shear(
            demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction,
            height=sum(column.moments.values()) / column.shear, fixity=statics.least_fixity(bent, direction),
        )  # fmt: skip

    def shear(self, bent: Bent, direction: Direction) -> Comparison:
        return replace(super().shear(bent, direction), note="")

    def confinement(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        load = max(column.axial_load for column in self.hinging(bent, "transverse"))
        return formulas.confinement(section=section, hoops=hoops, axial_load=load)

    def spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        limits = {"6 dbl": 6 * section.bar.diameter, "D/4": section.diameter / 4, "100 mm": 0.1}
        return detailing.spacing_within(hoops, limits, ("mm", 1e-3))

    def longitudinal_steel(self, bent: Bent) -> Comparison:
        section = self.response.concrete(bent)
        return detailing.steel_ratio_within(bent, section, 0.0025 if section.kind == "wall" else 0.008, 0.04)

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        length, heights = seating.seated_deck(self.bridge, seat)
        height, width = max(heights, default=0.0), max(span.width for span in seat_spans(self.bridge, seat))
        least = formulas.seat_length(length=length, height=height, width=width, sd1=self.spectrum.sd1, skew=seat.skew)
        moved = 1.5 * seating.seat_movement(self, seat) if self.category in "CDE" else 0.0
        return Comparison(
            max(least, moved), provided, "displacement",
            "N = [0.10 + 0.0017 L + 0.007 H + 0.05 √H √(1 + (2B/L)²)] (1 + 1.25 Fv S1)/cos S, and 1.5 Δ",
            f"L = {length:.1f} m, H = {height:.2f} m, B = {width:.1f} m: {least:.3f} m; 1.5 Δ = {moved:.3f} m",
        )  # fmt: skip

    def least_connection(self) -> float | None:
        return {"1": 0.1, "2": 0.25}.get(self.category)


CODE = Nchrp
