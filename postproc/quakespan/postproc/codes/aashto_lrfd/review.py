"""AASHTO LRFD's zones and R factors, and its rules on columns and seats."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.sections import TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated
from quakespan.inputs.units import FOOT, INCH, KIP
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide.demand import hazard_steps
from quakespan.postproc.codes.aashto_lrfd import shear
from quakespan.postproc.codes.aashto_lrfd.clauses import CLAUSES
from quakespan.postproc.codes.shared import aashto, columns, connections, detailing, seating, steel
from quakespan.postproc.codes.shared.force_based import ForceBased, short_period_factor
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Clause, Support

_IMPORTANCE = ("other", "essential", "critical")
_R = {
    "a wall": (2.0, 1.5, 1.5), "a concrete pile bent": (3.0, 2.0, 1.5), "one column": (3.0, 2.0, 1.5),
    "a steel pile bent": (5.0, 3.5, 1.5), "several columns": (5.0, 3.5, 1.5), "an isolated bridge": (1.5, 1.5, 1.5),
}  # fmt: skip
_METHODS = {  # by importance: if regular, and if not
    "2": (("uniform-load", "single-mode"), ("uniform-load", "multimode"), ("multimode", "multimode")),
    "3": (("uniform-load", "multimode"), ("multimode", "multimode"), ("multimode", "history")),
    "4": (("uniform-load", "multimode"), ("multimode", "multimode"), ("history", "history")),
}


def zone(sd1: float) -> str:
    """A value on a boundary takes the lower zone."""
    return "1234"[sum(round(sd1, 9) > boundary for boundary in (0.15, 0.30, 0.50))]


def p_delta(*, load: float, offset: float, strength: float) -> Comparison:
    kip_ft = KIP * FOOT
    worked = f"{load / KIP:,.0f} kip × {offset / INCH:.2f} in; 0.25 × {strength / kip_ft:,.0f} kip-ft"
    return Comparison(load * offset, 0.25 * strength, "moment", "Pu Rd Δe/Λ ≤ 0.25 φ Mn", worked)


class Lrfd(ForceBased):
    id = "aashto-lrfd"
    title = "AASHTO LRFD Bridge Design Specifications, 6th ed., 2012"
    clauses = CLAUSES
    category_name = "Zone {}"
    flexure_factor = 0.9
    connection_r = 0.8
    most_eccentricity = 1 / 3  # with no live load (11.6.5.1)
    halves_wall_loads = True
    wall_factors = (0.9, 1.0)  # φ on a wall's shear strength, and on its cap

    @property
    def category(self) -> str:
        return zone(self.spectrum.sd1)

    @property
    def importance(self) -> int:
        return _IMPORTANCE.index(self.bridge.criteria.importance)

    @property
    def moderate(self) -> bool:
        """Whether reduced forces stand for those of hinging."""
        return self.category == "2"

    def record_hazard(self) -> None:
        for step in hazard_steps(self.bridge.site, self.spectrum)[:-1]:
            self.value(step.id, step.formula, step.worked)
        worked = (
            f"SD1 = {self.spectrum.sd1:.4g}: Zone {self.category}; operational class {self.bridge.criteria.importance}"
        )
        self.value("design-category", "Zone 1 up to SD1 = 0.15, 2 up to 0.30, 3 up to 0.50, else 4", worked)

    def required_method(self) -> str:
        if self.category == "1" or not self.bridge.bents:
            return "none"
        return _METHODS[self.category][self.importance][not is_regular(self, 90)]

    def substructure(self, bent: Bent, direction: Direction) -> str:
        keys = self.bridge.sections[bent.columns.section]
        if is_isolated(self.bridge):
            return "an isolated bridge"
        # Its weak axis could take a column's R only if it were detailed as one.
        if keys.type == "wall" or (
            keys.type == "rectangular" and exceeds(2.5 * keys.outline.depth(direction), min(bent.columns.heights))
        ):
            return "a wall"
        if not self.frames_together(bent, direction):
            return "one column"
        if bent.hinges_in_ground:
            return "a steel pile bent" if isinstance(keys, TubeSection) else "a concrete pile bent"
        return "several columns"

    def r_factor(self, bent: Bent, direction: Direction) -> float:
        return _R[self.substructure(bent, direction)][self.importance]

    def resistance_factor(self, section: CrossSection, axial_load: float) -> float:
        return 0.9

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        return 1.25 if isinstance(self.response.section(bent), SteelSection) else 1.3

    def magnification(self, support: Support, direction: Direction) -> float:
        if not isinstance(support, Bent):
            return 1.0
        period = self.elastic.period(direction, support)
        return short_period_factor(period=period, ts=self.spectrum.ts, r=self.r_factor(support, direction))

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """A moderate zone takes the foundations' R/2 throughout, or the hinging forces if they are less."""
        hinging = self.hinging(bent, direction)
        divisor = max(self.r_factor(bent, direction) / 2, 1.0) if self.moderate else 1.0
        return self.at_most_elastic(bent, direction, hinging, divisor)

    def connection_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """A connection's R is 1 in every zone."""
        return (
            super().protecting_forces(bent, direction) if self.moderate else self.overstrength_forces(bent, direction)
        )

    def check_bent(self, bent: Bent) -> None:
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                worked = f"{self.substructure(bent, direction)}: R = {self.r_factor(bent, direction):.3g}"
                self.value("r-factor", "R divides the elastic moments", worked, bent, direction)
        self.check_both_ways("flexure", bent, partial(self.flexure, bent))
        self.check_both_ways("p-delta", bent, partial(self.p_delta, bent))
        columns.check_shear(self, bent, partial(self.shear, bent))
        if columns.check_tube(self, bent):
            return
        self.check("confinement", bent, None, partial(self.hooped, bent, partial(self.confinement, bent)))
        self.check("transverse-spacing", bent, None, partial(self.hooped, bent, self.spacing))
        self.check("longitudinal-steel", bent, None, partial(self.longitudinal_steel, bent))
        columns.check_anchorage(self, bent, self.anchorage)
        with suppress(Unavailable, NotApplicable):
            formula, length = self.hinge_region(bent)
            self.value("hinge-region", formula, self.show(length, "displacement"), bent)

    def check_whole(self) -> None:
        if "site-specific" in self.clauses:
            study = partial(aashto.site_specific, self.bridge, by_importance=False)
            self.check("site-specific", self.bridge.supports[0], None, study, "the site")

    def clause_at(self, id: str, support: Support | None, part: str = "") -> Clause:
        clause = self.clauses[id]
        if clause is not CLAUSES.get(id):  # that of a code that builds on this one
            return clause
        if id == "site-specific" and not aashto.is_near_fault(self.bridge.site):
            return replace(clause, doubt="that class F needs a study")
        if id in ("splice-location", "joint-shear") and self.category == "2":
            return replace(clause, number=f"5.10.11.3, {clause.number}", doubt=f"{clause.doubt}, and its use in Zone 2")
        if id == "connection-force" and not self.bridge.bents and self.category == "1" and self.spectrum.as_ > 0.25:
            return replace(clause, doubt="that a single span takes As in Zone 1")
        return clause

    def hinge_region(self, bent: Bent) -> tuple[str, float]:
        outline = self.response.section(bent).outline
        return "the largest of the section's size, H/6 and 18 in", max(
            outline.longitudinal, outline.transverse, max(bent.columns.heights) / 6, 18 * INCH
        )

    def p_delta(self, bent: Bent, direction: Direction) -> Comparison:
        """Of the worst column, with the overturning of the elastic forces, or of hinging if that is less."""
        strengths, offset, axis = self.surface(bent), self.lever(bent, direction), AXIS[direction]
        loads = [column.axial_load for column in self.connection_forces(bent, direction)]
        found = governing(
            *(
                p_delta(load=load, offset=offset, strength=0.9 * strengths.strength(load, 1 - axis, axis))
                for load in loads
            )
        )
        held_at_both_ends = self.statics.least_fixity(bent, direction) > 1
        return replace(found, unconfirmed="that Δ is to the point of contraflexure" if held_at_both_ends else "")

    def concrete_shear(self, bent: Bent, direction: Direction, column: HingingForces, hoops: Hoops) -> Comparison:
        section = self.response.concrete(bent)
        return shear.shear(
            demand=column.shear, axial_load=column.axial_load, section=section, hoops=hoops, direction=direction
        )

    def shear(self, bent: Bent, direction: Direction) -> Comparison:
        """The foundations' R/2 does not serve a column, whose shear it would put below that at which it yields."""
        response, section, forces = self.response, self.response.section(bent), self.connection_forces(bent, direction)
        most = max(column.shear for column in forces)
        if isinstance(section, SteelSection):
            return steel.shear(demand=most, section=section, direction=direction)
        if columns.is_strong_wall(self, bent, direction):
            wall = partial(
                detailing.wall_shear, demand=most, section=response.concrete(bent), concrete=0.063, most=0.253
            )
            return detailing.by_spacing(response, bent, lambda hoops: wall(hoops=hoops, factors=self.wall_factors))
        found = detailing.by_spacing(
            response,
            bent,
            lambda hoops: governing(*(self.concrete_shear(bent, direction, each, hoops) for each in forces)),
        )
        return replace(found, note="Vu is the less of the hinging shear and the elastic one.")

    def hooped(self, bent: Bent, compare: Callable[[ConcreteSection, Hoops], Comparison]) -> Comparison:
        if self.category == "1" and exceeds(0.10, self.spectrum.sd1):
            raise NotApplicable("not required below SD1 = 0.10")
        if self.bridge.sections[bent.columns.section].type == "wall":
            raise NotApplicable("a wall is held to its own rule on shear steel")
        return detailing.hooped(self.response, bent, compare)

    def confinement(self, bent: Bent, section: ConcreteSection, hoops: Hoops) -> Comparison:
        return detailing.aci_confinement(section, hoops)

    def spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        return detailing.spacing_within(hoops, {"D/4": section.diameter / 4, "4 in": 4 * INCH})

    def longitudinal_steel(self, bent: Bent) -> Comparison:
        section = self.response.concrete(bent)
        least, most = 0.0025 if section.kind == "wall" else 0.01, 0.06 if self.moderate else 0.04
        found = detailing.steel_ratio_within(bent, section, least, most)
        return replace(found, unconfirmed="the limits" * ((least, most) != (0.01, 0.04)))

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        basic, formula = detailing.development_length(section), "lac ≥ 1.25 ldb, with no credit for hoops or hooks"
        worked = f"1.25 × {basic / INCH:.1f} in; provided {provided / INCH:.1f} in"
        return Comparison(1.25 * basic, provided, "displacement", formula, worked)

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        if self.category == "1":
            return seating.empirical_seat(self.bridge, seat, provided, 0.75 if self.spectrum.as_ < 0.05 else 1.0)
        return aashto.at_least_the_movement(self, seat, seating.empirical_seat(self.bridge, seat, provided, 1.5))

    def least_connection(self) -> float | None:
        """A single span takes at least As in every zone (3.10.9.1)."""
        as_ = self.spectrum.as_
        if self.category != "1":
            return None if self.bridge.bents else as_
        share = 0.15 if as_ < 0.05 else 0.25
        return share if self.bridge.bents else max(share, as_)

    def wall_shaking(self, wall: StemWall) -> tuple[float, str]:
        return aashto.wall_shaking(self.bridge.site, wall)

    def restrainer_force(self, seat: Seat) -> tuple[float, str] | None:
        return self.spectrum.as_ * connections.lighter_span(self.bridge, seat), "As × the lighter span's weight"


CODE = Lrfd
