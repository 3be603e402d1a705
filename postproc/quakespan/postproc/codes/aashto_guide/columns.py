"""The Guide's checks on columns: each gathers its inputs from the review, and calls its clause's formula."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, deck_depth
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.seats import seats
from quakespan.inputs.units import FOOT
from quakespan.mechanics.interaction import aashto_stress_block, specified_strengths, surface
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops, HSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide import demand, detailing, displacement, strength
from quakespan.postproc.codes.aashto_guide.zone_rules import ZONES
from quakespan.postproc.codes.shared import columns, main_bars, steel
from quakespan.postproc.codes.shared import detailing as shared
from quakespan.postproc.codes.shared.column_details import check_details
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zone_checks import Zoning, check_zones, worst_zone
from quakespan.postproc.codes.shared.zones import Zone, described_zones, sway_moment
from quakespan.postproc.response.capacity import LIMIT_WORDS
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.seismic_weight import design_weight


class Columns:
    """The checks on one group of like columns. Caltrans overrides those in which it differs."""

    ductility_limits = displacement.DUCTILITY_LIMITS
    p_delta_share = 0.25  # of the plastic moment
    zone_rules = ZONES

    def __init__(self, review: Review, group: ColumnGroup) -> None:
        self.review = review
        self.response = review.response
        self.bridge = review.bridge
        self.group = group
        self.bent = group.bent
        self.zoning = Zoning(review, group, self.zone_rules)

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
        zoning, column = self.zoning, group.column
        zoning.check_shear(self.zone_shear)
        cantilever = column.held_ends["transverse"] == ("base",) and column.head != "pinned"
        if cantilever and self.bridge.deck and section_keys(self.bridge, column).type not in ("wall", "elastic"):
            check_zones(review, "restrained-shear", zoning.zones, "transverse", self.restrained_shear)
        record.check("axial-limit", group, None, partial(worst_zone, described_zones(zoning.zones), self.axial_limit))
        columns.check_steel(zoning)
        zoning.check_confinement(self.confinement, self._waive_hoops)
        zoning.check_spacing(self.transverse_spacing, self._waive_hoops)
        zoning.check_longitudinal_steel(self.longitudinal_steel)
        if zoning.concrete_zones:
            record.check("bar-diameter", group, None, self.bar_diameter)
        main_bars.check_anchorage(zoning, self.anchorage)
        main_bars.check_splices(zoning)
        check_details(zoning)
        for direction in DIRECTIONS:
            with suppress(Unavailable, NotApplicable):
                self._record_hinge_length(direction)

    def _record_hinge_length(self, direction: Direction) -> None:
        column = self.group.column
        if self.review.category == "A" or self.response.concrete(column).jacket:
            return
        _, step = detailing.hinge_region(
            diameter=self.response.concrete(column).outline.depth(direction),
            shear_span=min(self.group.heights) / max(column.fixity[direction], 1),
            penetration=self.response.properties(column).penetration,
        )
        self.review.record.value("hinge-length", step.formula, step.worked, self.group, direction)

    def _bent_displacement_capacity(self, direction: Direction) -> Comparison:
        """A bent reaches its capacity with the first of its columns."""
        groups = self.response.column_groups(self.bent)
        return governing(*(type(self)(self.review, group).displacement_capacity(direction) for group in groups))

    def _demand(self, direction: Direction) -> float:
        return self.review.demands.displacement(self.bent, direction)

    def _curve(self, name: str, direction: Direction) -> MomentCurvature:
        """Give a named section's curve under the dead load on the column's top."""
        self.response.named_section(name)  # raises for an elastic section, which has no curve
        curve = self.response.dead_load_state.section(self.group.column, name).curve(direction)
        assert curve is not None
        return curve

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

        # The implicit formula was fitted to new, solid concrete columns of one section that hinge above the ground.
        ordinary = (
            isinstance(section, ConcreteSection)
            and section.kind in ("circular", "rectangular")
            and not (section.splice or section.jacket or section.tendon_rings)
            and self.group.column.fixity[direction] > 0
            and not self.review.statics.is_braced(self.bent, direction)
        )
        on_shaft = isinstance(self.group.column.foundation, Shaft)
        if self.review.category == "D" or not ordinary or on_shaft or not self.zoning.hinges_as_one_section:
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
        if isinstance(section, SteelSection | HSection):
            kind = "steel"
        elif self.group.column.hinges_in_ground:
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

        def moment_of(name: str) -> float:
            section = self.response.named_section(name)
            if isinstance(section, ConcreteSection):
                return self._curve(name, direction).plastic_moment
            strengths = surface(section, aashto_stress_block(*specified_strengths(section)))
            return strengths.moment(curve.axial_load, direction)

        moment = sway_moment(self.group.column, direction, moment_of)
        return displacement.p_delta(
            dead_load=curve.axial_load,
            demand=self._demand(direction),
            fixity=self.review.statics.least_fixity(self.group, direction, self._demand(direction)),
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
            fixity=self.review.statics.least_fixity(self.group, direction),
            nominal_moment=sway_moment(
                self.group.column, direction, lambda name: self._curve(name, direction).nominal_moment
            ),
        )

    def concrete_shear(
        self, zone: Zone, forces: HingingForces, ductility: float | None, direction: Direction, hoops: Hoops
    ) -> Comparison:
        """Check a zone of concrete with these `hoops`. `ductility` is None outside the hinge regions."""
        return strength.shear(
            demand=forces.shear,
            axial_load=forces.axial_load,
            ductility=ductility,
            direction=direction,
            section=zone.concrete,
            hoops=hoops,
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

    def shear(self, direction: Direction) -> Comparison:
        """Check shear in the hinge region at the columns' base."""
        return self.zone_shear(self.zoning.zones[0], direction, in_hinge=True)

    def zone_shear(self, zone: Zone, direction: Direction, in_hinge: bool, *, restrained: bool = False) -> Comparison:
        """Check a zone's shear. With `restrained`, at the ductility of a column whose top the deck holds."""
        review = self.review
        forces = review.forces.at_hinging(self.bent, direction)
        note = "Vu is the overstrength shear Vpo."
        if review.category == "B" or zone.is_strong_wall(direction):
            forces = review.forces.at_most_elastic(self.bent, direction, forces)
            note = "Vu is Vpo, or the elastic shear if less."

        def compare(own: HingingForces) -> Comparison:
            section = zone.section
            if not isinstance(section, ConcreteSection):
                return steel.shear(demand=own.shear, section=section, direction=direction)
            if zone.is_strong_wall(direction):
                wall = partial(shared.wall_shear, demand=own.shear, section=section, concrete=0.13, most=0.25)
                return shared.by_spacing(zone, lambda hoops: wall(hoops=hoops, factors=(0.9, 0.9)))
            ductility = self._shear_ductility(direction, restrained=restrained) if in_hinge else None
            return shared.by_spacing(zone, partial(self.concrete_shear, zone, own, ductility, direction))

        return replace(governing(*map(compare, self.group.pick(forces))), note=note)

    def restrained_shear(self, zone: Zone) -> Comparison:
        """Check a single column's transverse shear at the ductility that it has with its top held by the deck."""
        if not self.zoning.regions.holds(zone):
            raise NotApplicable("ductility does not lower the strength outside the hinge regions")
        return replace(
            self.zone_shear(zone, "transverse", in_hinge=True, restrained=True),
            note=self.review.statics.describe_deck_restraint(self.bent, "transverse"),
        )

    def axial_load(self, zone: Zone) -> float:
        """Give the largest axial load at a zone's foot, with overturning at overstrength."""
        top = self.response.column_load(self.group.column)
        if len(self.response.columns(self.bent)) > 1:
            top = max(forces.axial_load for forces in self.review.forces.at_hinging(self.group, "transverse"))
        return top + zone.weight_above

    def axial_limit(self, zone: Zone) -> Comparison:
        """Check that axial load against its limit."""
        return strength.axial_limit(section=zone.section, load=self.axial_load(zone))

    # Detailing

    def _waive_hoops(self, zone: Zone) -> None:
        if self.review.category == "A" and exceeds(0.10, self.review.demands.spectrum.sd1):
            raise NotApplicable("not required below SD1 = 0.10")

    def confinement(self, zone: Zone, hoops: Hoops) -> Comparison:
        """Check the ratio of transverse steel in a hinge region."""
        return detailing.confinement(category=self.review.category, section=zone.concrete, hoops=hoops)

    def transverse_spacing(self, zone: Zone, hoops: Hoops) -> Comparison:
        """Check the spacing and the size of the hoops in a hinge region."""
        return detailing.transverse_spacing(section=zone.concrete, hoops=hoops)

    def longitudinal_steel(self, zone: Zone) -> Comparison:
        """Check the ratio of longitudinal steel against its two limits."""
        section = zone.concrete
        category = self.review.category
        least = detailing.least_steel(category, section)
        unconfirmed = "" if least == 0.01 else f"the least ratio in SDC {category}"
        return replace(shared.steel_ratio_within(zone, least, 0.04), unconfirmed=unconfirmed)

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        """Check the length `provided` for the main bars in a cap or a footing."""
        return detailing.anchorage(section=section, provided=provided)

    def bar_diameter(self) -> Comparison:
        """Check that the main bars are thin enough to develop their strength within the shear span."""

        def compare(zone: Zone) -> Comparison:
            section, span_of = zone.concrete, partial(self.review.statics.shear_span, self.group)
            directions = [direction for direction in DIRECTIONS if not zone.is_strong_wall(direction)]
            worst = governing(
                *(detailing.bar_diameter(section=section, shear_span=span_of(d), direction=d) for d in directions)
            )
            return worst.remedied_by(zone.key("bars.size"), worst.capacity, "displacement", at_most=True)

        zoning = self.zoning
        hinging = [zone for zone in zoning.concrete_zones if not zone.segment.flare and zoning.regions.holds(zone)]
        return worst_zone(hinging, compare)
