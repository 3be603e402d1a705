"""The Guide's demands on a bridge, and the forces that its hinges pass on."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.mechanics.interaction import Block, aashto_block
from quakespan.mechanics.moment_curvature import plastic_moment
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.postproc.check import Comparison, Step, Unavailable, if_known
from quakespan.postproc.codes.aashto_guide import demand, displacement, vertical
from quakespan.postproc.codes.aashto_guide.clauses import CLAUSES
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.shared import aashto, balance, seating
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Clause, Review, Support
from quakespan.structure.names import own_displacement


def is_shaft_anchorage(id: str, support: Support | None, part: str) -> bool:
    """Whether a check is that of a column's bars in an oversized shaft, which has a clause of its own."""
    return (id, part) == ("anchorage", "footing") and support is not None and isinstance(support.foundation, Shaft)


class Guide(Review):
    id = "aashto-guide"
    title = "AASHTO Guide Specifications for LRFD Seismic Bridge Design, 2nd ed., 2011"
    clauses = CLAUSES
    category_name = "SDC {}"

    @property
    def category(self) -> str:
        return demand.design_category(self.spectrum.sd1)

    def record_hazard(self) -> None:
        bridge, findings = self.bridge, self.findings
        for step in demand.hazard_steps(bridge.site, self.spectrum):
            findings.step(step)
        if self.category == "D" and any(isinstance(bent.foundation, str) for bent in bridge.bents):
            findings.assumptions.append("Foundations are rigid, where the Guide (5.3) asks for springs in SDC D.")
        if self.category == "D" and bridge.site.fault_distance is None:
            findings.assumptions.append(
                "No active fault is taken to lie within 6 mi, where the Guide asks for a site study and for "
                "vertical motion: give site.fault_distance."
            )
        self.warn_of_gross_columns("The Guide")
        for support in bridge.bents or bridge.supports:
            for direction in DIRECTIONS:
                with suppress(Unavailable):
                    findings.step(self._magnified(support, direction)[1], support.name, direction)

    def warn_of_gross_columns(self, code: str) -> None:
        cracks = any(isinstance(self.bridge.sections[bent.columns.section], Reinforced) for bent in self.bridge.bents)
        if cracks and self.bridge.model.column_stiffness == "gross":
            text = f"{code} asks for cracked columns. With gross ones, its displacement demands are too low."
            self.findings.warnings.append(text)

    def required_method(self) -> str:
        if self.category == "A" or not self.bridge.bents:
            return "none"
        regular = is_regular(self, 30)
        return "history" if self.bridge.criteria.importance != "other" else "uniform-load" if regular else "multimode"

    def magnification(self, support: Support, direction: Direction) -> float:
        return self._magnified(support, direction)[0]

    def _magnified(self, support: Support, direction: Direction) -> tuple[float, Step]:
        """In SDC D, one pass with μD = Δe/Δy."""
        response, ts, axis = self.response, self.spectrum.ts, AXIS[direction]
        period, ductility = self.elastic.period(direction, support), demand.ASSUMED_DUCTILITY[self.category]
        if (
            self.category == "D"
            and period < 1.25 * ts
            and isinstance(support, Bent)
            and self._yields(support, direction)
        ):
            elastic = float(self.elastic.shakings(own_displacement(support), response.axes[support.name])[axis][axis])
            return demand.magnification(
                period=period, ts=ts, ductility=self.statics.ductility(support, direction, elastic)
            )
        return demand.magnification(period=period, ts=ts, ductility=ductility, assumed=True)

    def _yields(self, bent: Bent, direction: Direction) -> bool:
        try:
            self.response.require_strain_limits(bent)
        except Unavailable:
            return False
        return self.response.capacity(bent, direction).yield_displacement is not None

    def overstrength(self, section: CrossSection) -> float:
        return section.overstrength

    def hinging_section(self, bent: Bent) -> CrossSection:
        """The section whose plastic moment gives the overstrength forces."""
        return self.response.section(bent)

    def hinging(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        if isinstance(section := self.hinging_section(bent), ConcreteSection):
            self.response.hoops(bent)  # an unconfined guess would understate the overstrength
        factor = self.overstrength(section)
        return self.hinging_at(bent, direction, factor, lambda load: plastic_moment(section, load, direction))

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """SDC B may take the elastic forces if they are less."""
        hinging = self.hinging(bent, direction)
        if self.category == "B":
            return self.at_most_elastic(bent, direction, hinging)
        return hinging

    def beam_block(self, concrete: Concrete, rebar: Rebar) -> Block:
        return aashto_block(concrete.expected_strength, rebar.expected_yield)

    def check_bent(self, bent: Bent) -> None:
        Columns(self, bent).check()

    def check_whole(self) -> None:
        study = partial(aashto.site_specific, self.bridge, by_importance=True)
        self.check("site-specific", self.bridge.supports[0], None, study, "the site")
        vertical.check_vertical_motion(self)
        widths = [span.width for span in self.bridge.spans]
        if widths and exceeds(max(widths), min(widths)):
            balance.check_balance(self, self.stiffness_per_mass, "k/m")
        else:
            balance.check_balance(self, self.response.stiffness, "k")

    def stiffness_per_mass(self, bent: Bent, direction: Direction) -> float:
        """In proportion to k/m, which is all that a ratio of two bents needs."""
        return self.response.stiffness(bent, direction) / self.response.dead_load(bent)

    def clause_at(self, id: str, support: Support | None, part: str = "") -> Clause:
        clause, category = self.clauses[id], if_known(lambda: self.category)
        if is_shaft_anchorage(id, support, part):
            return replace(clause, number="8.8.10")
        if id in ("confinement", "transverse-spacing") and category == "A":
            return replace(clause, number=f"8.2, {clause.number}", doubt="that SDC A asks for it from SD1 = 0.10")
        if id == "support-length":
            return replace(clause, doubt="the formula" if category == "D" else "the percentage")
        if id == "connection-force" and (self.bridge.bents or category == "A"):
            return replace(clause, doubt="the share of dead load" if category == "A" else "the force")
        return clause

    def wall_shaking(self, wall: StemWall) -> tuple[float, str]:
        return aashto.wall_shaking(self.bridge.site, wall)

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        if self.category == "D":
            return displacement.support_length(seat=provided, demand=seating.seat_movement(self, seat), skew=seat.skew)
        if self.category == "A":
            return seating.empirical_seat(self.bridge, seat, provided, 0.75 if self.spectrum.as_ < 0.05 else 1.0)
        return aashto.at_least_the_movement(self, seat, seating.empirical_seat(self.bridge, seat, provided, 1.5))

    def least_connection(self) -> float | None:
        as_ = self.spectrum.as_
        return (0.15 if as_ < 0.05 else 0.25) if self.category == "A" else None if self.bridge.bents else as_


CODE = Guide
