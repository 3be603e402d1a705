"""Level 2, under both types of motion."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.sections import ElasticSection, TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated, joints, seats
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable, governing, if_known
from quakespan.postproc.codes.japan import pier
from quakespan.postproc.codes.japan.clauses import CLAUSES
from quakespan.postproc.codes.japan.hazard import (
    JapaneseSpectrum,
    japanese_rise_of_2012,
    japanese_site,
    japanese_spectrum,
)
from quakespan.postproc.codes.shared import connections, detailing, seating
from quakespan.postproc.codes.shared.holding import seats_on
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review, Support
from quakespan.postproc.codes.shared.travel import TravelLimit, seat_spans
from quakespan.postproc.response.elastic import Elastic, LinearAnalysisRequest
from quakespan.postproc.response.statics.bents import Strength
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.postproc.response.statics.seats import frames_beside
from quakespan.structure.names import column_group, joint_group, own_displacement, seat_group

MOTIONS = ("Type II", "Type I")
_SAFETY = {"B": {"Type I": 3.0, "Type II": 1.5}, "A": {"Type I": 2.4, "Type II": 1.2}}  # α
_GROUND_STRAIN = {"I": 0.0025, "II": 0.00375, "III": 0.005}


def damping_factor(damping: float) -> float:
    """cD."""
    return 1.5 / (40 * damping + 1) + 0.5


def seat_length(*, moved: float, distance: float, span: float, ground: str) -> tuple[float, float]:
    """SE, and its least value."""
    return moved + _GROUND_STRAIN[ground] * distance, 0.7 + 0.005 * span


@dataclass(frozen=True)
class _Pier:
    strength: float  # Pa
    ductility: float  # μa
    yield_displacement: float
    height: float
    weight: float  # W
    elastic: float  # cZ khc0
    failure: str

    @property
    def force_ratio(self) -> float:
        """cZ khc0 W/Pa."""
        return self.elastic * self.weight / self.strength


class Japan(Review):
    id = "japan"
    title = "JRA Specifications for Highway Bridges, Part V, 2002, at Level 2"
    clauses = CLAUSES
    earthquakes = MOTIONS
    category_name = "a Type {} bridge"
    needs_restrainers = ("abutment", "ahead", "hinge")

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        return [LinearAnalysisRequest(japanese_spectrum(japanese_site(bridge.site), motion)) for motion in MOTIONS]

    @property
    def category(self) -> str:
        return "A" if self.bridge.criteria.importance == "other" else "B"

    def analysis(self, linear: LinearAnalysisRequest) -> Elastic:
        return replace(super().analysis(linear), divisor=lambda damping: 1 / damping_factor(damping))

    @cached_property
    def _analyses(self) -> list[Elastic]:
        return [self.elastic, self.analysis(self.linears[1])]

    def other_earthquakes(self) -> list[Elastic]:
        return self._analyses[1:]

    def record_hazard(self) -> None:
        worked = "; ".join(
            f"{name}: up to {each.spectrum.sds:.3f} g" for name, each in zip(MOTIONS, self.linears, strict=True)
        )
        self.value("spectrum", "S = cZ cD S0", f"{worked}; a Type {self.category} bridge")
        self.findings.warnings.append(
            f"Japan's editions since 2012 raise the plateau of Type I by "
            f"{japanese_rise_of_2012(japanese_site(self.bridge.site)) - 1:.0%} here. That of 2002 is checked."
        )
        if not self.bridge.site.vertical_ratio:
            self.findings.assumptions.append("Japan's uplift leaves out vertical motion; give site.vertical_ratio.")

    def required_method(self) -> str:
        bridge = self.bridge
        rubber = any(
            seat.bearings and seat.bearings.type != "fixed" and seat.bearings.type != "sliding"
            for seat in seats(bridge)
        )
        tubes = any(isinstance(bridge.sections[bent.columns.section], TubeSection) for bent in bridge.bents)
        framed = bool(bridge.deck) and any(bent.monolithic for bent in bridge.bents)
        return "uniform-load" if is_regular(self, 0) and not (rubber or tubes or framed) else "history"

    def displacement_demand(self, path: str, support: Support, direction: Direction | None) -> float:
        return max(
            each.along(path, support, AXIS[direction]) if direction else each.resultant(path, support)
            for each in self._analyses
        )

    def _moment(self, bent: Bent, direction: Direction, motion: str, factor: float = 1.0) -> Strength:
        """`factor` times Mu, at any axial load."""
        if isinstance(self.bridge.sections[bent.columns.section], TubeSection):
            raise Unavailable("a steel pier is judged by the strains of its histories alone")
        section, _ = self.response.concrete(bent), self.response.hoops(bent)
        step = section.squash_load / 400  # so that the iteration finds its sections again

        def moment(load: float) -> float:
            index, share = divmod(load / step, 1.0)
            low, high = (pier.section_limits(section, (index + i) * step, direction, motion).moment for i in (0, 1))
            return factor * (low + share * (high - low))

        return moment

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        return self.statics.hinging(bent, direction, self._moment(bent, direction, "Type I", 1.1), self.sense)

    def _carried(self, bent: Bent, direction: Direction, elastic: Elastic) -> float:
        """WU: its dead load, or the weight that the analysis sends to it if that is more."""
        elastic.require_range(bent)
        shear, period = bent_shear(elastic, bent, direction, "top"), elastic.period(direction, bent)
        return max(self.response.dead_load(bent), shear / float(elastic.linear.spectrum(period)))

    @cached_property
    def _piers(self) -> dict[tuple[str, Direction, int], _Pier]:
        return {}

    def _pier(self, bent: Bent, direction: Direction, index: int) -> _Pier:
        if (key := (bent.name, direction, index)) not in self._piers:
            self._piers[key] = self._designed_pier(bent, direction, index)
        return self._piers[key]

    def _designed_pier(self, bent: Bent, direction: Direction, index: int) -> _Pier:
        response, statics, motion, elastic = self.response, self.statics, MOTIONS[index], self._analyses[index]
        moment, section, column = self._moment(bent, direction, motion), response.concrete(bent), response.column(bent)
        if bent.hinges_in_ground:
            raise Unavailable("the ductility design does not cover a hinge in the ground")
        forces, ends = statics.mechanism(bent, direction, moment, self.sense), statics.least_fixity(bent, direction)
        clear, above = min(bent.columns.heights), statics.inertia_arm(bent, direction)
        flexure, span = sum(each.shear for each in forces) * clear / (clear + above), (clear + above) / ends
        limits = pier.section_limits(section, max(each.axial_load for each in forces), direction, motion)
        yields_at, safety = (
            limits.yield_curvature * span**2 / 3,
            _SAFETY[self.category][motion] * (1 + is_isolated(self.bridge)),
        )
        _, ductility = pier.allowable_ductility(
            yield_displacement=yields_at,
            plastic_curvature=limits.ultimate_curvature - limits.yield_curvature,
            height=span,
            depth=section.outline.depth(direction),
            safety=safety,
        )
        concrete, steel = (
            bent.columns.count * term for term in pier.shear_terms(section, response.hoops(bent), direction)
        )
        # The shear that decides how it fails has all the moment that the deck can give its top.
        most = bent.columns.count * max(each.shear for each in statics.hinging(bent, direction, moment, self.sense))
        if statics.most_fixity(bent, direction) == 1:
            most *= clear / (clear + above)
        failure = "flexure"
        if most > (0.8 if motion == "Type II" else 0.6) * concrete + steel or section.splice:
            failure, ductility = (
                "shear" if most > concrete + steel else "shear after yielding" if not section.splice else "its splice",
                1.0,
            )
        own = column.weight * sum(bent.columns.heights) * (1.0 if failure == "shear" else 0.5)
        spectrum = elastic.linear.spectrum
        assert isinstance(spectrum, JapaneseSpectrum)
        return _Pier(
            strength=min(flexure, flexure * (concrete + steel) / most),
            ductility=ductility,
            yield_displacement=ends * yields_at,
            height=clear + above,
            weight=self._carried(bent, direction, elastic) + own,
            elastic=spectrum.coefficient(elastic.period(direction, bent)),
            failure=failure,
        )

    def check_bent(self, bent: Bent) -> None:
        for index, motion in enumerate(MOTIONS):
            self.check_both_ways("flexure", bent, partial(self._strength, bent, index), motion)
            self.check_both_ways("residual-displacement", bent, partial(self._residual, bent, index), motion)
        self.check("transverse-spacing", bent, None, partial(detailing.hooped, self.response, bent, _ties))

    def _strength(self, bent: Bent, index: int, direction: Direction) -> Comparison:
        found, site = self._pier(bent, direction, index), japanese_site(self.bridge.site)
        assert site is not None
        khc = pier.design_coefficient(elastic=found.elastic, ductility=found.ductility, zone=site.cz)
        comparison = Comparison(
            khc * found.weight, found.strength, "force",
            "khc W ≤ Pa, with khc = cZ khc0/√(2 μa − 1) ≥ 0.4 cZ",
            f"it fails by {found.failure}; cZ khc0 = {found.elastic:.3f}, μa = {found.ductility:.2f}: "
            f"{khc:.3f} × {found.weight / 1e3:,.0f} kN; Pa = {found.strength / 1e3:,.0f} kN",
        )  # fmt: skip
        return comparison.cured_by(detailing.section_key(bent, "bars" if found.failure == "flexure" else "transverse"))

    def _residual(self, bent: Bent, index: int, direction: Direction) -> Comparison:
        found = self._pier(bent, direction, index)
        ductility, left = pier.residual_displacement(
            force_ratio=found.force_ratio, yield_displacement=found.yield_displacement
        )
        formula = "δR = 0.6 (μr − 1) δy ≤ h/100, with μr = [(cZ khc0 W/Pa)² + 1]/2"
        worked = f"μr = {ductility:.2f}, δy = {found.yield_displacement * 1e3:.0f} mm; h = {found.height:.2f} m"
        return Comparison(left, found.height / 100, "displacement", formula, worked)

    def inelastic_displacement(self, bent: Bent) -> float:
        """μr δy under the worse type of motion, where the bent yields and takes the deck along."""
        if isinstance(self.bridge.sections[bent.columns.section], ElasticSection) or self._is_spared(bent):
            return 0.0
        return max(self._displacement_at_yielding(bent, index) for index in range(len(MOTIONS)))

    def _is_spared(self, bent: Bent) -> bool:
        """Whether it carries sliders alone, or stands in a frame that an abutment holds fast."""
        lines = seats_on(self.bridge, bent)
        if lines and all(seat.bearings and seat.bearings.type == "sliding" for seat in lines):
            return True
        station = stations(self.bridge)[self.bridge.index_of(bent)]
        held = [
            frame
            for abutment in self.bridge.abutments
            for seat in seats_on(self.bridge, abutment)
            if seat.restraint("longitudinal") == "fixed" and abutment.foundation == "fixed" and not abutment.embankment
            for frame in frames_beside(self.bridge, seat)
        ]
        return not bent.joint and any(start <= station <= end for start, end in held)

    def _displacement_at_yielding(self, bent: Bent, index: int) -> float:
        """By equal energy. δy is the column's, or the whole bent's where a flexible foundation makes that more."""
        elastic = self._analyses[index]
        moved = elastic.along(own_displacement(bent), bent, 0)
        if found := if_known(partial(self._pier, bent, "longitudinal", index)):
            ratio, yielding = found.force_ratio, max(found.yield_displacement, moved / found.force_ratio)
        else:  # a tube, or a hinge in the ground, which the ductility design does not cover
            ends = ("base", "top", "ground")
            paths = (f"{column_group(bent.name, n + 1, end)}/moment" for n in range(bent.columns.count) for end in ends)
            moment = max(elastic.along(path, bent, 1) for path in paths if elastic.has(path))
            ratio = moment / self.response.curve(bent, "longitudinal").plastic_moment
            yielding = moved / max(ratio, 1.0)
        return pier.response_ductility(ratio) * yielding if ratio > 1 else 0.0

    def least_travel(self, limit: TravelLimit) -> float:
        return 0.0 if limit.direction == "transverse" else seating.closing_movement(self, limit.seat, limit.group)

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        """A record's type is not known, so it takes the α of Type I."""
        safety = _SAFETY[self.category]["Type I"] * (1 + is_isolated(self.bridge))
        return yielding + (whole - yielding) / safety, f"Δy + (ΔC − Δy)/{safety:g}"

    def check_whole(self) -> None:
        for seat in seats(self.bridge):
            if isinstance(wall := seat.longitudinal, BackwallSeat):
                key = connections.seat_key(seat, "longitudinal", "gap")
                self.check(
                    "clearance",
                    seat.support,
                    "longitudinal",
                    partial(self._clearance, seat, seat_group(seat), wall.gap, key),
                )
        for joint in joints(self.bridge):
            key = connections.seat_key(joint.seat, *(("joint",) * (joint.seat.kind == "ahead")), "gap")
            compare = partial(self._clearance, joint.seat, joint_group(joint), joint.keys.gap, key)
            self.check("clearance", joint.seat.support, "longitudinal", compare, joint.seat.part)

    def _clearance(self, seat: Seat, group: str, gap: float, key: str) -> Comparison:
        """Between decks, cB is taken at its largest."""
        moved, factor = (
            seating.closing_movement(self, seat, group),
            1.0 if seat.kind == "abutment" else math.sqrt(2),
        )
        worked = f"{factor:.2f} × {moved * 1e3:.0f} + 15 mm"
        return Comparison(factor * moved + 0.015, gap, "displacement", "the gap ≥ cB us + 15 mm", worked).cured_by(key)

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        span, distance = (
            max(each.length for each in seat_spans(self.bridge, seat)),
            seating.seated_deck(self.bridge, seat)[0],
        )
        moved = seating.seat_movement(self, seat)
        needed, least = seat_length(
            moved=moved, distance=distance, span=span, ground=japanese_site(self.bridge.site).ground
        )
        worked = f"uR = {moved:.3f} m, L = {distance:.1f} m: {needed:.3f} m; least {least:.3f} m"
        note = "L is taken as the whole length of the frame."
        return Comparison(max(needed, least), provided, "displacement", "SE = uR + εG L ≥ 0.7 + 0.005 l", worked, note)

    def restrainer_force(self, seat: Seat) -> tuple[float, str]:
        """Across a joint over a bent, for the heavier of the two spans."""
        lines = [seat] if seat.kind == "hinge" else seats_on(self.bridge, seat.support)
        return 1.5 * max(map(self.response.result("gravity").seat_load, lines)), "1.5 × the dead reaction"

    def hold_down_force(self, uplift: float, dead: float) -> tuple[float, str]:
        return uplift - dead, "U − D"


def _ties(section: ConcreteSection, hoops: Hoops) -> Comparison:
    found = detailing.spacing_within(hoops, {"150 mm": 0.15}, ("mm", 1e-3))
    size = Comparison(
        0.0127, hoops.bar.diameter, "displacement", "ties are D13 or larger", f"{hoops.bar.diameter * 1e3:.1f} mm"
    )
    return governing(found, size) if size.ratio > 1 else found


CODE = Japan
