"""What each clause on a bent's columns is fed."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, deck_depth, fixity, held_ends, shear_span
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.inputs.units import FOOT
from quakespan.mechanics.interaction import aashto_block, specified_strengths, surface
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide import demand, detailing, displacement, strength
from quakespan.postproc.codes.shared import columns, steel
from quakespan.postproc.codes.shared import detailing as shared
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.response.capacity import LIMIT_WORDS

if TYPE_CHECKING:
    from quakespan.postproc.codes.aashto_guide.review import Guide


class Columns:
    ductility_limits = displacement.DUCTILITY_LIMITS
    p_delta_share = 0.25

    def __init__(self, review: "Guide", bent: Bent) -> None:
        self.review, self.response, self.bridge, self.bent = review, review.response, review.bridge, bent

    def check(self) -> None:
        review, bent, response = self.review, self.bent, self.response
        review.check_both_ways("displacement-capacity", bent, self.displacement_capacity)
        review.check_both_ways("ductility-demand", bent, self.ductility_demand)
        review.check_both_ways("p-delta", bent, self.p_delta)
        review.check_both_ways("min-lateral-strength", bent, self.lateral_strength)
        columns.check_shear(review, bent, self.shear)
        cantilever = held_ends(self.bridge, bent, "transverse") == ("base",) and bent.columns.head != "pinned"
        if (
            cantilever
            and self.bridge.deck
            and self.bridge.sections[bent.columns.section].type not in ("wall", "elastic")
        ):
            review.check("restrained-shear", bent, "transverse", partial(self.restrained_shear, "transverse"))
        review.check("axial-limit", bent, None, self.axial_limit)
        if columns.check_tube(review, bent):
            return
        review.check("confinement", bent, None, partial(self.hooped, self.confinement))
        review.check("transverse-spacing", bent, None, partial(self.hooped, self.transverse_spacing))
        review.check("longitudinal-steel", bent, None, self.longitudinal_steel)
        review.check("bar-diameter", bent, None, self.bar_diameter)
        columns.check_anchorage(review, bent, self.anchorage)
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                if review.category != "A" and not (section := response.concrete(bent)).jacket:
                    sizes = {
                        "diameter": section.outline.depth(direction),
                        "penetration": response.column(bent).penetration,
                    }
                    step = detailing.hinge_region(shear_span=shear_span(self.bridge, bent, direction), **sizes)[1]
                    review.value("hinge-length", step.formula, step.worked, bent, direction)

    def _demand(self, direction: Direction) -> float:
        return self.review.displacement(self.bent, direction)

    # Displacement

    def displacement_capacity(self, direction: Direction) -> Comparison:
        bent, section, needed = self.bent, self.response.section(self.bent), self._demand(direction)

        def by_pushover() -> Comparison:
            capacity = self.response.capacity(bent, direction)
            return displacement.pushover_capacity(
                demand=needed, capacity=capacity.displacement, limit=LIMIT_WORDS[capacity.limit]
            )

        # The implicit formula was fitted to new, solid concrete columns that hinge above the ground.
        ordinary = isinstance(section, ConcreteSection) and section.kind in ("circular", "rectangular")
        ordinary = ordinary and isinstance(section, ConcreteSection) and not (section.splice or section.jacket)
        if self.review.category == "D" or not ordinary or isinstance(bent.foundation, Shaft):
            return by_pushover()
        implicit = displacement.implicit_capacity(
            category=self.review.category,
            demand=needed,
            height=min(bent.columns.heights),
            width=section.outline.depth(direction),
            fixity=fixity(self.bridge, bent, direction),
        ).cured_by(self.response.key(bent, "columns", "height"))
        if exceeds(15 * FOOT, min(bent.columns.heights)):  # the formula was fitted to taller columns
            return governing(implicit, by_pushover())
        if implicit.ratio > 1:
            with suppress(Unavailable):
                return replace(implicit, note=f"A pushover, if accepted in its place, gives {by_pushover().ratio:.2f}.")
        return implicit

    def ductility_demand(self, direction: Direction) -> Comparison:
        bent, section = self.bent, self.response.section(self.bent)
        kind = "one column" if bent.columns.count == 1 else "several columns"
        if isinstance(section, SteelSection):
            kind = "steel"
        elif bent.hinges_in_ground:
            kind = "a hinge in the ground"
        elif isinstance(section, ConcreteSection) and section.kind == "wall":
            kind = "a wall's strong axis" if direction == "transverse" else "a wall's weak axis"
        yields_at, needed = self.review.statics.yield_displacement(bent, direction), self._demand(direction)
        return displacement.ductility_demand(
            demand=needed,
            yield_displacement=yields_at,
            kind=kind,
            ductility=self.review.statics.ductility(bent, direction, needed),
            limits=self.ductility_limits,
        )

    def p_delta(self, direction: Direction) -> Comparison:
        """Steel takes its nominal moment."""
        curve, section = self.response.curve(self.bent, direction), self.response.section(self.bent)
        return displacement.p_delta(
            dead_load=curve.axial_load,
            demand=self._demand(direction),
            fixity=self.review.statics.least_fixity(self.bent, direction, self._demand(direction)),
            plastic_moment=surface(section, aashto_block(*specified_strengths(section))).moment(
                curve.axial_load, direction
            )
            if isinstance(section, SteelSection)
            else curve.plastic_moment,
            share=self.p_delta_share,
        )

    # Strength

    def lateral_strength(self, direction: Direction) -> Comparison:
        bridge, curve, share = self.bridge, self.response.curve(self.bent, direction), 1.0
        ends = (seat for seat in seats(bridge) if seat.kind == "abutment")
        if all(seat.restraint(direction) == "free" and not seat.bearings for seat in ends):
            # The bents then collect the mass that rests on the abutments too.
            loads = [sum(map(self.response.dead_load, group)) for group in (bridge.supports, bridge.bents)]
            share = max(loads[0] / loads[1], 1.0)
        return strength.minimum_lateral_strength(
            tributary_load=share * curve.axial_load,
            height=max(self.bent.columns.heights) + cap_depth(self.bent),
            deck_depth=deck_depth(bridge, self.bent),
            fixity=self.review.statics.least_fixity(self.bent, direction),
            nominal_moment=curve.nominal_moment,
        )

    def concrete_shear(
        self, force: float, axial_load: float, ductility: float, direction: Direction, hoops: Hoops
    ) -> Comparison:
        section = self.response.concrete(self.bent)
        return strength.shear(
            demand=force, axial_load=axial_load, ductility=ductility, direction=direction, section=section, hoops=hoops
        )

    def _shear_ductility(self, direction: Direction, *, held: bool) -> float:
        """That which wears the concrete's share down: of the bent alone, or with its top `held` by the deck."""
        statics, bent = self.review.statics, self.bent
        if self.review.category != "D":
            return demand.ASSUMED_DUCTILITY[self.review.category]
        if self.response.capacity(bent, direction).yield_displacement is None:
            return 1.0
        return (statics.held_ductility if held else statics.ductility)(bent, direction, self._demand(direction))

    def _shear_on(self, force: float, axial_load: float, direction: Direction, *, held: bool) -> Comparison:
        response, bent, section = self.response, self.bent, self.response.section(self.bent)
        if isinstance(section, SteelSection):
            return steel.shear(demand=force, section=section, direction=direction)
        if columns.is_strong_wall(self.review, bent, direction):
            wall = partial(shared.wall_shear, demand=force, section=response.concrete(bent), concrete=0.13, most=0.25)
            return shared.by_spacing(response, bent, lambda hoops: wall(hoops=hoops, factors=(0.9, 0.9)))
        ductility = self._shear_ductility(direction, held=held)
        return shared.by_spacing(response, bent, partial(self.concrete_shear, force, axial_load, ductility, direction))

    def shear(self, direction: Direction, *, held: bool = False) -> Comparison:
        review, bent = self.review, self.bent
        forces, note = review.hinging(bent, direction), "Vu is the overstrength shear Vpo."
        if review.category == "B" or columns.is_strong_wall(review, bent, direction):
            forces, note = review.at_most_elastic(bent, direction, forces), "Vu is Vpo, or the elastic shear if less."
        found = governing(*(self._shear_on(each.shear, each.axial_load, direction, held=held) for each in forces))
        return replace(found, note=note)

    def restrained_shear(self, direction: Direction) -> Comparison:
        """The shear of a single column, at the ductility that it has with its top held by the deck's torsion."""
        return replace(self.shear(direction, held=True), note=self.review.statics.describe_hold(self.bent, direction))

    def axial_load(self) -> float:
        """At the base, with overturning."""
        column = self.response.column(self.bent)
        top = column.axial_load
        if self.bent.columns.count > 1:
            top = max(forces.axial_load for forces in self.review.hinging(self.bent, "transverse"))
        return top + column.weight * max(self.bent.columns.heights)

    def axial_limit(self) -> Comparison:
        return strength.axial_limit(section=self.response.section(self.bent), load=self.axial_load())

    # Detailing

    def hooped(self, compare: Callable[[ConcreteSection, Hoops], Comparison]) -> Comparison:
        if self.review.category == "A" and exceeds(0.10, self.review.spectrum.sd1):
            raise NotApplicable("not required below SD1 = 0.10")
        return shared.hooped(self.response, self.bent, compare)

    def confinement(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        return detailing.confinement(category=self.review.category, section=section, hoops=hoops)

    def transverse_spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        return detailing.transverse_spacing(section=section, hoops=hoops)

    def longitudinal_steel(self) -> Comparison:
        section, category = self.response.concrete(self.bent), self.review.category
        least = detailing.least_steel(category, section)
        doubt = "" if least == 0.01 else f"the least ratio in SDC {category}"
        return replace(shared.steel_ratio_within(self.bent, section, least, 0.04), unconfirmed=doubt)

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        return detailing.anchorage(section=section, provided=provided)

    def bar_diameter(self) -> Comparison:
        section = self.response.concrete(self.bent)
        directions = [d for d in DIRECTIONS if not columns.is_strong_wall(self.review, self.bent, d)]
        found = governing(
            *(
                detailing.bar_diameter(
                    section=section, shear_span=self.review.statics.shear_span(self.bent, d), direction=d
                )
                for d in directions
            )
        )
        return found.cured_by(shared.section_key(self.bent, "bars.size"), found.capacity, "displacement", at_most=True)
