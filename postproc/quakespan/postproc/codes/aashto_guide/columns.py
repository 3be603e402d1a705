"""The Guide's checks on columns: each gathers its inputs from the review, and calls its clause's formula."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, deck_depth, held_ends
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.seats import seats
from quakespan.inputs.units import FOOT
from quakespan.mechanics.interaction import aashto_stress_block, specified_strengths, surface
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide import demand, detailing, displacement, strength
from quakespan.postproc.codes.shared import columns, steel
from quakespan.postproc.codes.shared import detailing as shared
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.capacity import LIMIT_WORDS
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.seismic_weight import design_weight


class Columns:
    """The checks on one group of like columns. Caltrans overrides those in which it differs."""

    ductility_limits = displacement.DUCTILITY_LIMITS
    p_delta_share = 0.25  # of the plastic moment

    def __init__(self, review: Review, group: ColumnGroup) -> None:
        self.review = review
        self.response = review.response
        self.bridge = review.bridge
        self.group = group
        self.bent = group.bent

    def check(self) -> None:
        """Make every check, and record the length of the plastic hinges."""
        review = self.review
        group = self.group
        record = self.review.record
        if columns.is_first_group(review, group):
            record.check_both_directions("displacement-capacity", self.bent, self._bent_displacement_capacity)
        record.check_both_directions("ductility-demand", group, self.ductility_demand)
        record.check_both_directions("p-delta", group, self.p_delta)
        record.check_both_directions("min-lateral-strength", group, self.lateral_strength)
        columns.check_shear(review, group, self.shear)
        cantilever = held_ends(self.bridge, self.bent, "transverse") == ("base",) and self.bent.columns.head != "pinned"
        if cantilever and self.bridge.deck and section_keys(self.bridge, group.column).type not in ("wall", "elastic"):
            record.check("restrained-shear", group, "transverse", partial(self.restrained_shear, "transverse"))
        record.check("axial-limit", group, None, self.axial_limit)
        if columns.check_if_steel_tube(review, group):
            return
        record.check("confinement", group, None, partial(self._hooped, self.confinement))
        record.check("transverse-spacing", group, None, partial(self._hooped, self.transverse_spacing))
        record.check("longitudinal-steel", group, None, self.longitudinal_steel)
        record.check("bar-diameter", group, None, self.bar_diameter)
        columns.check_anchorage(review, group, self.anchorage)
        for direction in DIRECTIONS:
            with suppress(Unavailable):
                self._record_hinge_length(direction)

    def _record_hinge_length(self, direction: Direction) -> None:
        column = self.group.column
        if self.review.category == "A" or self.response.concrete(column).jacket:
            return
        _, step = detailing.hinge_region(
            diameter=self.response.concrete(column).outline.depth(direction),
            shear_span=min(self.group.heights) / column.fixity[direction],
            penetration=self.response.properties(column).penetration,
        )
        self.review.record.value("hinge-length", step.formula, step.worked, self.group, direction)

    def _bent_displacement_capacity(self, direction: Direction) -> Comparison:
        """A bent reaches its capacity with the first of its columns."""
        groups = self.response.column_groups(self.bent)
        return governing(*(type(self)(self.review, group).displacement_capacity(direction) for group in groups))

    def _demand(self, direction: Direction) -> float:
        return self.review.demands.displacement(self.bent, direction)

    # Displacement

    def displacement_capacity(self, direction: Direction) -> Comparison:
        """Check the displacement: by the implicit formula in SDC B and C, and else by the bent's pushover."""
        section = self.response.section(self.group.column)
        needed = self._demand(direction)

        def by_pushover() -> Comparison:
            capacity = self.response.capacity(self.bent, direction)
            return displacement.pushover_capacity(
                demand=needed, capacity=capacity.displacement, limit=LIMIT_WORDS[capacity.limit]
            )

        # The implicit formula was fitted to new, solid concrete columns that hinge above the ground.
        ordinary = (
            isinstance(section, ConcreteSection)
            and section.kind in ("circular", "rectangular")
            and not (section.splice or section.jacket)
        )
        if self.review.category == "D" or not ordinary or isinstance(self.bent.foundation, Shaft):
            return by_pushover()
        implicit = displacement.implicit_capacity(
            category=self.review.category,
            demand=needed,
            height=min(self.group.heights),
            width=section.outline.depth(direction),
            fixity=self.group.column.fixity[direction],
        ).remedied_by(self.response.key(self.bent, "columns", "height"))
        if exceeds(15 * FOOT, min(self.group.heights)):  # the formula was fitted to taller columns
            return governing(implicit, by_pushover())
        if implicit.ratio > 1:
            with suppress(Unavailable):
                return replace(implicit, note=f"A pushover, if accepted in its place, gives {by_pushover().ratio:.2f}.")
        return implicit

    def ductility_demand(self, direction: Direction) -> Comparison:
        """Check the columns' ductility against the limit for their kind."""
        section = self.response.section(self.group.column)
        kind = "one column" if len(self.response.columns(self.bent)) == 1 else "several columns"
        if isinstance(section, SteelSection):
            kind = "steel"
        elif self.bent.hinges_in_ground:
            kind = "a hinge in the ground"
        elif isinstance(section, ConcreteSection) and section.kind == "wall":
            kind = "a wall's strong axis" if direction == "transverse" else "a wall's weak axis"
        yields_at = self.review.statics.yield_displacement(self.bent, direction)
        needed = self._demand(direction)
        return displacement.ductility_demand(
            demand=needed,
            yield_displacement=yields_at,
            kind=kind,
            ductility=self.review.statics.ductility(self.group, direction, needed),
            limits=self.ductility_limits,
        )

    def p_delta(self, direction: Direction) -> Comparison:
        """Check the P-delta moment against a share of the plastic moment, or of a steel column's nominal one."""
        curve = self.response.curve(self.group.column, direction)
        section = self.response.section(self.group.column)
        moment = curve.plastic_moment
        if isinstance(section, SteelSection):
            moment = surface(section, aashto_stress_block(*specified_strengths(section))).moment(
                curve.axial_load, direction
            )
        return displacement.p_delta(
            dead_load=curve.axial_load,
            demand=self._demand(direction),
            fixity=self.review.statics.least_fixity(self.bent, direction, self._demand(direction)),
            plastic_moment=moment,
            share=self.p_delta_share,
        )

    # Strength

    def lateral_strength(self, direction: Direction) -> Comparison:
        """Check that the nominal moment resists a tenth of the tributary weight, acting sideways."""
        bridge = self.bridge
        curve = self.response.curve(self.group.column, direction)
        share = design_weight(self.response, self.bent, direction) / self.response.dead_load(self.bent)
        ends = (seat for seat in seats(bridge) if seat.kind == "abutment")
        if all(seat.restraint(direction) == "free" and not seat.bearings for seat in ends):
            # The bents then collect the mass that rests on the abutments too.
            groups = (bridge.supports, bridge.bents)
            loads = [sum(design_weight(self.response, each, direction) for each in group) for group in groups]
            share *= max(loads[0] / loads[1], 1.0)
        return strength.minimum_lateral_strength(
            tributary_load=share * curve.axial_load,
            height=max(self.group.heights) + cap_depth(self.bent),
            deck_depth=deck_depth(bridge, self.bent),
            fixity=self.review.statics.least_fixity(self.bent, direction),
            nominal_moment=curve.nominal_moment,
        )

    def concrete_shear(
        self, force: float, axial_load: float, ductility: float, direction: Direction, hoops: Hoops
    ) -> Comparison:
        """Check a concrete column with these `hoops` under a shear `force`."""
        section = self.response.concrete(self.group.column)
        return strength.shear(
            demand=force, axial_load=axial_load, ductility=ductility, direction=direction, section=section, hoops=hoops
        )

    def _shear_ductility(self, direction: Direction, *, restrained: bool) -> float:
        """Give the ductility that lowers the concrete's share of shear."""
        statics = self.review.statics
        if self.review.category != "D":
            return demand.ASSUMED_DUCTILITY[self.review.category]
        if self.response.capacity(self.bent, direction).yield_displacement is None:
            return 1.0
        return (statics.restrained_ductility if restrained else statics.ductility)(
            self.group, direction, self._demand(direction)
        )

    def _shear_on(self, force: float, axial_load: float, direction: Direction, *, restrained: bool) -> Comparison:
        response = self.response
        section = self.response.section(self.group.column)
        if isinstance(section, SteelSection):
            return steel.shear(demand=force, section=section, direction=direction)
        if columns.is_strong_wall(self.review, self.group, direction):
            wall = partial(
                shared.wall_shear, demand=force, section=response.concrete(self.group.column), concrete=0.13, most=0.25
            )
            return shared.by_spacing(response, self.group, lambda hoops: wall(hoops=hoops, factors=(0.9, 0.9)))
        ductility = self._shear_ductility(direction, restrained=restrained)
        return shared.by_spacing(
            response, self.group, partial(self.concrete_shear, force, axial_load, ductility, direction)
        )

    def shear(self, direction: Direction, *, restrained: bool = False) -> Comparison:
        """Check shear in the hinge region. With `restrained`, at the ductility of a column whose top the deck holds."""
        review = self.review
        forces = review.forces.at_hinging(self.bent, direction)
        note = "Vu is the overstrength shear Vpo."
        if review.category == "B" or columns.is_strong_wall(review, self.group, direction):
            forces = review.forces.at_most_elastic(self.bent, direction, forces)
            note = "Vu is Vpo, or the elastic shear if less."
        own = self.group.pick(forces)
        worst = governing(
            *(self._shear_on(each.shear, each.axial_load, direction, restrained=restrained) for each in own)
        )
        return replace(worst, note=note)

    def restrained_shear(self, direction: Direction) -> Comparison:
        """Check a single column's shear at the ductility that it has with its top held by the deck's torsion."""
        return replace(
            self.shear(direction, restrained=True),
            note=self.review.statics.describe_deck_restraint(self.bent, direction),
        )

    def axial_load(self) -> float:
        """Give the largest axial load at a column's base, with overturning at overstrength."""
        column = self.response.properties(self.group.column)
        top = column.axial_load
        if len(self.response.columns(self.bent)) > 1:
            top = max(forces.axial_load for forces in self.review.forces.at_hinging(self.group, "transverse"))
        return top + column.weight * max(self.group.heights)

    def axial_limit(self) -> Comparison:
        """Check that axial load against its limit."""
        return strength.axial_limit(section=self.response.section(self.group.column), load=self.axial_load())

    # Detailing

    def _hooped(self, compare: Callable[[ConcreteSection, Hoops], Comparison]) -> Comparison:
        if self.review.category == "A" and exceeds(0.10, self.review.demands.spectrum.sd1):
            raise NotApplicable("not required below SD1 = 0.10")
        return shared.hooped(self.response, self.group, compare)

    def confinement(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        """Check the ratio of transverse steel."""
        return detailing.confinement(category=self.review.category, section=section, hoops=hoops)

    def transverse_spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        """Check the spacing and the size of the hoops."""
        return detailing.transverse_spacing(section=section, hoops=hoops)

    def longitudinal_steel(self) -> Comparison:
        """Check the ratio of longitudinal steel against its two limits."""
        section = self.response.concrete(self.group.column)
        category = self.review.category
        least = detailing.least_steel(category, section)
        unconfirmed = "" if least == 0.01 else f"the least ratio in SDC {category}"
        return replace(shared.steel_ratio_within(self.group, section, least, 0.04), unconfirmed=unconfirmed)

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        """Check the length `provided` for the main bars in a cap or a footing."""
        return detailing.anchorage(section=section, provided=provided)

    def bar_diameter(self) -> Comparison:
        """Check that the main bars are thin enough to develop their strength within the shear span."""
        section = self.response.concrete(self.group.column)
        directions = [d for d in DIRECTIONS if not columns.is_strong_wall(self.review, self.group, d)]
        worst = governing(
            *(
                detailing.bar_diameter(
                    section=section, shear_span=self.review.statics.shear_span(self.group, d), direction=d
                )
                for d in directions
            )
        )
        return worst.remedied_by(
            shared.section_key(self.group, "bars.size"), worst.capacity, "displacement", at_most=True
        )
