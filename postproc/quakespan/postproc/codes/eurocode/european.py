"""Design by a behaviour factor, as Eurocode 8 and the Italian code both have it."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import ClassVar

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_weight, frames
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.interaction import Block, eurocode_block, specified_strengths, surface
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, if_known
from quakespan.postproc.codes.eurocode import behaviour, formulas
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum
from quakespan.postproc.codes.shared import columns, detailing, steel
from quakespan.postproc.codes.shared.cracking import cracked_analysis, warn_of_gross_columns
from quakespan.postproc.codes.shared.force_based import ForceBased
from quakespan.postproc.codes.shared.holding import holds_deck
from quakespan.postproc.codes.shared.left_to_user import leave_unchecked, require_isolator_bounds
from quakespan.postproc.codes.shared.review import Support
from quakespan.postproc.codes.shared.strengths import specified_section
from quakespan.postproc.response.elastic import Elastic, Factors, LinearAnalysisRequest
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.structure.names import column_group

_LONGEST_PERIOD = 4.0  # s, to which the spectrum holds
_RIGID_PERIOD = 0.03  # s; a stiffer bridge moves with the ground


def _inertias(column: ColumnProperties) -> tuple[float, ...]:
    if not isinstance(section := column.section, ConcreteSection):
        return ()
    strengths = surface(section, eurocode_block(*specified_strengths(section)))
    return tuple(
        1.2 * strengths.strength(column.axial_load, 1 - axis, axis) / curve.yield_curvature / column.modulus
        for axis, curve in enumerate(column.curves)
    )


def european_linear(spectrum: EuropeanSpectrum) -> LinearAnalysisRequest:
    return cracked_analysis(spectrum, "eurocode", _inertias)


def is_ductile(bridge: Bridge) -> bool:
    """An isolated bridge is designed as one of low ductility."""
    return bridge.criteria.ductility == "high" and not is_isolated(bridge)


class European(ForceBased):
    category_name = "this class of ductility"
    bearing_factor = 1.3
    corner: ClassVar[float]  # on TC, for μd

    @property
    def category(self) -> str:
        """H or L, for high or low ductility."""
        return "H" if is_ductile(self.bridge) else "L"

    @property
    def site_spectrum(self) -> EuropeanSpectrum:
        assert isinstance(self.spectrum, EuropeanSpectrum)
        return self.spectrum

    def design_spectrum(self, q: float) -> EuropeanSpectrum:
        raise NotImplementedError

    def record_spectrum(self) -> None:
        found = self.site_spectrum
        worked = (
            f"ag S = {found.as_:.3f}, plateau {found.sds:.3f}; TB = {found.tb:.3f}, TC = {found.ts:.3f}, "
            f"TD = {found.tl:.2f} s; dg = {found.ground_displacement * 1e3:.0f} mm"
        )
        self.value("spectrum", "Se rises to its plateau at TB, falls as 1/T from TC, and as 1/T² from TD", worked)
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                formula = "that of the piers' type, lowered for squat shape, axial load and irregularity"
                q, reason = self._factors[direction]
                self.value("r-factor", formula, f"q = {q:.2f}, {reason}", None, direction)
        warn_of_gross_columns(self)
        if self.bridge.deck:
            self.findings.assumptions.append(
                "Eurocode 8 and NTC take 30 to 50% of a concrete box's torsion constant, and none of an open "
                "section's. The deck is analysed as described."
            )

    def required_method(self) -> str:
        if any(self.whole.period(direction) > _LONGEST_PERIOD for direction in DIRECTIONS):
            return "history"
        isolated = (self.whole.result(f"isolation/{d}").attributes for d in DIRECTIONS if is_isolated(self.bridge))
        if any(found["damping"] >= 0.3 for found in isolated):
            return "history"
        return "multimode" if len(self.bridge.spans) > 1 else "uniform-load"

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        if is_isolated(self.bridge):
            return yielding, "Δy, since isolated piers stay elastic"
        return yielding + (whole - yielding) / 1.4, "Δy + (ΔC − Δy)/1.4"

    def block(self, section: CrossSection) -> Block:
        """Only bars have the factor of 1.15."""
        fc, fy = specified_strengths(section)
        return eurocode_block(fc, fy * (1.15 if isinstance(section, SteelSection) else 1.0))

    def beam_block(self, concrete: Concrete, rebar: Rebar) -> Block:
        return eurocode_block(concrete.fc, rebar.specified_yield)

    def beam_shear(self, *, width: float, depth: float, stirrups: float, fc: float, fy: float) -> tuple[float, str]:
        strength = min(formulas.truss_shear(width=width, depth=depth, stirrups=stirrups, fck=fc, fyk=fy))
        return strength / formulas.BRITTLE_FACTOR, "min(0.9 d fyd Asw/s, 0.225 d bw fcd)/1.25"

    @cached_property
    def whole(self) -> Elastic:
        """Under the elastic spectrum."""
        return replace(self.analysis(self.linears[0]), divisor=lambda damping: 1 / formulas.damping_correction(damping))

    @cached_property
    def elastic(self) -> Elastic:
        if is_isolated(self.bridge):
            return self.whole
        return replace(self.whole, design_spectra=(self.design_spectrum(self.q[0]), self.design_spectrum(self.q[1])))

    @cached_property
    def displacing(self) -> Elastic:
        """The floor of the design spectrum is for forces only."""
        if self.elastic.design_spectra is None:
            return self.elastic
        along, across = (replace(self.design_spectrum(q), floor=0.0) for q in self.q)
        return replace(self.elastic, design_spectra=(along, across))

    def local_demand(self, bent: Bent, direction: Direction) -> float:
        """ρ: the elastic moment over the design strength."""
        self.whole.require_range(bent)
        axis, turn = AXIS[direction], self.response.axes[bent.name]
        ends = (column_group(bent.name, n + 1, end) for n in range(bent.columns.count) for end in ("base", "top"))
        moment = max(float(self.whole.shakings(f"{end}/moment", turn)[axis][1 - axis]) for end in ends)
        return moment / max(self.nominal_moment(bent, direction), 1.0)

    def _pier(self, bent: Bent, direction: Direction) -> behaviour.Pier:
        section, high = self.response.section(bent), self.category == "H"
        span = self.statics.shear_span(bent, direction)
        return behaviour.Pier(
            basic=(2.1 if bent.hinges_in_ground else 3.5) if high else 1.5,
            shear_span_ratio=(
                span / section.outline.depth(direction) if high and isinstance(section, ConcreteSection) else 3.0
            ),
            axial_ratio=self.axial_ratio(bent),
            demand=self.local_demand(bent, direction),
            shear=bent_shear(self.whole, bent, direction),
            strength=bent.columns.count * self.nominal_moment(bent, direction) / span,
        )

    def basic_factor(self, piers: list[behaviour.Pier]) -> float:
        """q0, where the piers are of several types."""
        raise NotImplementedError

    def major_piers(self, piers: list[behaviour.Pier]) -> list[behaviour.Pier]:
        """Those that count towards regularity."""
        raise NotImplementedError

    def factor_limits(self, direction: Direction) -> dict[str, float]:
        """What holds q down whatever the piers, by its reason."""
        bridge, limits = self.bridge, {}
        integral = any(abutment.connection == "integral" for abutment in bridge.abutments)
        if integral or any(a.restraint(direction) == "fixed" == a.longitudinal for a in bridge.abutments):
            limits["since an abutment holds the deck"] = 1.5
        if integral and bridge.criteria.locked_in:
            limits["since integral abutments lock the bridge in; see criteria.locked_in"] = 1.0
        if self.whole.period(direction) <= _RIGID_PERIOD:
            limits["since the bridge moves with the ground"] = 1.0
        return limits

    def behaviour_factor(self, direction: Direction) -> tuple[float, str]:
        """q, and what sets it."""
        bridge = self.bridge
        bents = [bent for bent in bridge.bents if holds_deck(bridge, bent, direction)]
        if is_isolated(bridge) or not bents:
            return 1.0, "since no pier is meant to hinge"
        piers = [self._pier(bent, direction) for bent in bents]
        if behaviour.rubber_shear(self.whole, direction) > sum(pier.shear for pier in piers):
            return 1.0, "since elastomeric bearings take more shear than the piers that hinge"
        limits = {"by the piers": behaviour.least_factor(piers, self.basic_factor(piers))}
        limits |= self.factor_limits(direction)
        reason = min(limits, key=limits.__getitem__)
        spread = behaviour.spread(self.major_piers(piers))
        return formulas.irregular(limits[reason], spread), f"{reason}; ρmax/ρmin = {spread:.2f}"

    def r_factor(self, bent: Bent, direction: Direction) -> float:
        """The spectrum is reduced already. A pier under bearings that move has no share in that."""
        return 1.0 if holds_deck(self.bridge, bent, direction) else 1 / self.q[AXIS[direction]]

    @cached_property
    def _factors(self) -> dict[Direction, tuple[float, str]]:
        return {direction: self.behaviour_factor(direction) for direction in DIRECTIONS}

    @property
    def q(self) -> Factors:
        return self._factors["longitudinal"][0], self._factors["transverse"][0]

    def unreduced(self) -> Factors:
        return self.q

    def magnification(self, support: Support, direction: Direction) -> float:
        period, corner = self.elastic.period(direction, support), self.corner * self.spectrum.ts
        return formulas.displacement_ductility(q=self.q[AXIS[direction]], period=period, corner=corner)

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        forces = self.at_most_elastic if self.category == "H" else self.elastic_forces
        return forces(bent, direction, self.hinging(bent, direction))

    def restrainer_weight(self, seat: Seat) -> float:
        """That of the frame that they tie, or of the lighter of two."""
        return min(frame_weight(self.bridge, frame) for frame in frames(self.bridge) if seat.station in frame)

    def check_whole(self) -> None:
        require_isolator_bounds(self)

    def check_bent(self, bent: Bent) -> None:
        self.check_both_ways("flexure", bent, partial(self.flexure, bent))
        self.check_both_ways("p-delta", bent, partial(self.p_delta, bent))
        self.check_both_ways("shear", bent, partial(self.shear, bent))
        if not columns.check_tube(self, bent):
            self.check("confinement", bent, None, partial(self._confined, bent))
            spacing = partial(self.spacing, bent)
            self.check("transverse-spacing", bent, None, partial(detailing.hooped, self.response, bent, spacing))
            columns.check_splice(self, bent)
            with suppress(Unavailable):
                self._record_hinge(bent)

    def _record_hinge(self, bent: Bent) -> None:
        """How far its hoops must reach, and whether it is squat enough to slide."""
        outline = self.response.section(bent).outline
        if any(round(self.statics.shear_span(bent, d) / outline.depth(d), 6) < 2 for d in DIRECTIONS):
            leave_unchecked(self, "sliding-shear", bent, "its shear span is under two depths: check sliding by hand")
        tallest, ratio = max(bent.columns.heights), self.axial_ratio(bent)
        length = max(
            formulas.hinge_region(
                depth=outline.depth(d), shear_span=tallest / self.statics.least_fixity(bent, d), axial_ratio=ratio
            )
            for d in DIRECTIONS
        )
        formula = "the section's depth, or the length in which the moment falls by 20%; times 1.5 above ν = 0.3"
        self.value("hinge-region", formula, self.show(length, "displacement"), bent)

    def p_delta(self, bent: Bent, direction: Direction) -> Comparison:
        return self.flexure(bent, direction, sway=self.lever(bent, direction))

    def shear(self, bent: Bent, direction: Direction) -> Comparison:
        section, demand = (
            self.response.section(bent),
            max(column.shear for column in self.overstrength_forces(bent, direction)),
        )
        if isinstance(section, SteelSection):
            return steel.shear(demand=demand, section=section, direction=direction)
        concrete = self.response.concrete(bent)
        spalled = self.category == "H" or self.axial_ratio(bent) > 0.08
        formula = (
            f"V ≤ min(z fyd Asw/s, 0.25 z bw fcd)/γBd, at θ = 45°, with z = {formulas.lever_share(concrete):g} d"
            f"{', on the core' if spalled else ''}; γBd = 1.25"
        )

        def compare(hoops: Hoops) -> Comparison:
            ties, struts = formulas.column_shear(concrete, hoops, direction, spalled=spalled)
            worked = f"V = {demand / 1e3:,.0f} kN; min({ties / 1e3:,.0f}, {struts / 1e3:,.0f})/1.25 kN"
            return Comparison(demand, min(ties, struts) / formulas.BRITTLE_FACTOR, "force", formula, worked)

        return detailing.by_spacing(self.response, bent, compare)

    def unspalled_ductility(self, bent: Bent) -> float:
        """The curvature ductility that it reaches with its cover on, at design strengths and its most axial load."""
        section = specified_section(
            self.bridge, bent, concrete=formulas.CONCRETE_FACTOR / 0.85, steel=formulas.STEEL_FACTOR
        )
        load = self.axial_ratio(bent) * section.squash_load
        return min(formulas.unspalled_ductility(section, load, direction) for direction in DIRECTIONS)

    def confinement_waiver(self, bent: Bent) -> str:
        """Why a column with ν over 0.08 needs no confinement, or nothing."""
        raise NotImplementedError

    def confinement_needed(self, section: ConcreteSection, axial_ratio: float) -> tuple[float, str]:
        raise NotImplementedError

    def _confined(self, bent: Bent) -> Comparison:
        if (ratio := self.axial_ratio(bent)) <= 0.08:
            raise NotApplicable("ν is 0.08 or less")
        if waiver := if_known(partial(self.confinement_waiver, bent)):
            raise NotApplicable(waiver)

        def compare(section: ConcreteSection, hoops: Hoops) -> Comparison:
            (needed, formula), provided = (
                self.confinement_needed(section, ratio),
                formulas.mechanical_ratio(section, hoops),
            )
            return Comparison(
                needed, provided, "ratio", formula, f"ν = {ratio:.3f}: needed {needed:.3f}; provided {provided:.3f}"
            )

        return detailing.hooped(self.response, bent, compare)

    def spacing(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        limits = {"6 db": 6 * section.bar.diameter, "core/5": section.core_outline.least / 5}
        return detailing.spacing_within(hoops, limits, ("mm", 1e-3))
