"""Caltrans' checks on columns, where they differ from the Guide's."""

import math
from contextlib import suppress
from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import deck_depth
from quakespan.inputs.units import INCH, KIP, PSI
from quakespan.mechanics.hinge import cantilever_displacements
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, Hoops, HSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide import strength
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.aashto_guide.detailing import bundle_factor, describe_bundle_factor
from quakespan.postproc.codes.caltrans import confinement
from quakespan.postproc.codes.caltrans.zone_rules import ZONES, spacing_limits
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.columns import is_strong_wall
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zones import Zone


def concrete_shear(
    *, section: ConcreteSection, first_factor: float, axial_load: float, direction: Direction = "longitudinal"
) -> float:
    """Give the concrete's share of shear strength, in N (3.6.2, whose formula is in psi). `first_factor` is F1."""
    second = min(1 + axial_load / section.area / PSI / 2000, 1.5)
    stress = min(first_factor * second, 4.0) * math.sqrt(section.specified_strength / PSI) * PSI
    return strength.effective_area(section, direction) * stress if axial_load > 0 else 0.0


def _axial_ratio(zone: Zone, load: float) -> float:
    section = zone.concrete
    return confinement.axial_ratio(load=load, fc=section.specified_strength, area=section.area)


class CaltransColumns(Columns):
    """The checks on one group of like columns.

    Those of displacement capacity and bar diameter, and the shear of walls and tubes, are the Guide's unchanged.
    """

    ductility_limits = {
        "one column": (4, True), "several columns": (5, True), "a hinge in the ground": (4, False),
        "a wall's weak axis": (5, True), "a wall's strong axis": (1, True), "steel": (4, False),
    }  # fmt: skip
    p_delta_share = 0.2
    zone_rules = ZONES

    def check(self) -> None:
        """Make the Guide's checks, and those of ductility capacity and of the columns' proportions."""
        super().check()
        self.review.record.check_both_directions("ductility-capacity", self.group, self.ductility_capacity)
        if self.bridge.deck and self.bent.monolithic:
            self.review.record.check("column-proportions", self.group, None, self.proportions)
        with suppress(Unavailable, NotApplicable):
            self.warn_of_axial_load()

    def ductility_demand(self, direction: Direction) -> Comparison:
        """Check the column's own ductility.

        The code may count the foundation's flexibility too, which is less strict.
        """
        comparison = super().ductility_demand(direction)
        if isinstance(self.group.column.foundation, str):
            return comparison
        parts = (comparison.unconfirmed, "that the ductility is the column's own, and not the whole bent's")
        return replace(comparison, unconfirmed="; ".join(filter(None, parts)))

    def ductility_capacity(self, direction: Direction) -> Comparison:
        """Check that one cantilever segment of the column can reach a ductility of 3, by its section's curve.

        A column with a splice, with bracing, or of several sections takes the ductility of its bent's pushover.
        """
        response = self.response
        response.require_strain_limits(self.bent)
        if is_strong_wall(self.review, self.group, direction):
            raise NotApplicable("a wall's strong axis stays elastic")
        curve = self.review.forces.loaded_curve(self.group, direction)
        span = max(self.group.heights) / self.review.statics.least_fixity(self.group, direction)
        at_yield, ultimate = cantilever_displacements(
            span=span,
            hinge=response.properties(self.group.column).hinge_length(direction, span),
            yield_curvature=curve.yield_curvature,
            ultimate_curvature=curve.ultimate_curvature,
        )
        section = response.section(self.group.column)
        spliced = isinstance(section, ConcreteSection) and section.splice
        if spliced or not self.zoning.hinges_as_one_section or self.review.statics.is_braced(self.bent, direction):
            ultimate = response.capacity(self.bent, direction).displacement
            at_yield = response.yield_displacement(self.bent, direction)
        worked = f"{ultimate / INCH:.2f} in / {at_yield / INCH:.2f} in = {ultimate / at_yield:.2f}"
        return Comparison(3.0, ultimate / at_yield, "ratio", "μc = Δc/Δy ≥ 3", worked)

    def lateral_strength(self, direction: Direction) -> Comparison:
        """Check the least lateral strength by the Guide's formula, which a source confirms for this code."""
        return replace(super().lateral_strength(direction), unconfirmed="")

    def concrete_shear(
        self, zone: Zone, forces: HingingForces, ductility: float | None, direction: Direction, hoops: Hoops
    ) -> Comparison:
        """Check a concrete column's shear, with Caltrans' share for the concrete and the Guide's for the steel."""
        section, force, axial_load = zone.concrete, forces.shear, forces.axial_load
        guide = super().concrete_shear(zone, forces, ductility, direction, hoops)
        shared = strength.shear_strength(
            section=section, hoops=hoops, axial_load=axial_load, ductility=ductility, direction=direction
        )
        concrete = concrete_shear(
            section=section, first_factor=shared.adjustment, axial_load=axial_load, direction=direction
        )
        capacity = 0.9 * (concrete + shared.steel + shared.jacket)
        return replace(
            guide,
            capacity=capacity,
            formula="Vo ≤ 0.9 (Vc + Vs); Vc = 0.8 Ag min(F1 F2, 4) √f'c in psi, nil in tension; "
            "F1 = ρs fyh/0.15 + 3.67 "
            "− μd, from 0.3 to 3; F2 = 1 + Pc/(2000 Ag) ≤ 1.5; Vs as in the Guide",
            worked=f"Vo = {force / KIP:,.0f} kip; Pc = {axial_load / KIP:,.0f} kip, "
            f"{strength.describe_ductility('μd', ductility)}, F1 = "
            f"{shared.adjustment:.2f}: 0.9 × ({concrete / KIP:,.0f} + {(shared.steel + shared.jacket) / KIP:,.0f}) "
            f"= {capacity / KIP:,.0f} kip",
        )

    def axial_limit(self, zone: Zone) -> Comparison:
        """Check a steel column's axial load. This edition sets no limit for concrete."""
        section = zone.section
        if not isinstance(section, SteelSection | HSection):
            raise NotApplicable("this edition limits steel columns only")
        load = self.axial_load(zone)
        squash = section.specified_yield * (section.area if isinstance(section, HSection) else section.steel_area)
        return Comparison(
            load, 0.3 * squash, "force", "P ≤ 0.3 Ag Fy", f"{load / KIP:,.0f} kip; 0.3 × {squash / KIP:,.0f} kip"
        )

    def confinement(self, zone: Zone, hoops: Hoops) -> Comparison:
        """Check the hoops against their least area, and against the table of least ratios."""
        section = zone.concrete
        interlocks = detailing.has_round_core(section, hoops) and hoops.cores > 1
        by_area = confinement.least_hoop_area(section=section, hoops=hoops)
        if section.kind == "wall":
            return by_area
        by_table = confinement.least_hoop_ratio(
            provided=hoops.ratio,
            diameter=max(zone.section.outline.longitudinal, zone.section.outline.transverse),
            height=max(self.group.heights),
            steel_ratio=section.steel_ratio,
            dead_load_ratio=_axial_ratio(zone, self.response.column_load(self.group.column)),
        )
        return governing(
            replace(by_table, unconfirmed="the table's use on interlocking hoops" if interlocks else ""), by_area
        )

    def warn_of_axial_load(self) -> None:
        """Warn of an axial load on concrete that version 1.7 allows, but its successors do not."""
        zones = self.zoning.zones
        dead = max(_axial_ratio(zone, self.response.column_load(self.group.column)) for zone in zones)
        most = max(_axial_ratio(zone, self.axial_load(zone)) for zone in zones)
        if exceeds(dead, confinement.MOST_DEAD_LOAD_RATIO) or exceeds(most, confinement.MOST_AXIAL_RATIO):
            self.review.findings.warnings.append(
                f"The columns of {self.group.name} carry {dead:.2f} f'c Ag under dead load, and {most:.2f} with "
                "overturning. Caltrans' version 1.7 sets no limit, but its current criteria allow "
                f"{confinement.MOST_DEAD_LOAD_RATIO}, and (unconfirmed) {confinement.MOST_AXIAL_RATIO}."
            )

    def transverse_spacing(self, zone: Zone, hoops: Hoops) -> Comparison:
        """Check the hoops' spacing in a hinge region."""
        return detailing.spacing_within(hoops, spacing_limits(zone.concrete))

    def longitudinal_steel(self, zone: Zone) -> Comparison:
        """Check the ratio of longitudinal steel against its two limits."""
        return detailing.steel_ratio_within(zone, 0.005 if zone.concrete.kind == "wall" else 0.01, 0.04)

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        """Check the length `provided` for the main bars in a cap or a footing."""
        times, needed = describe_bundle_factor(section), bundle_factor(section) * 24 * section.bar.diameter
        worked = f"{times}24 × {section.bar.diameter / INCH:.4g} in; provided {provided / INCH:.1f} in"
        return Comparison(needed, provided, "displacement", f"lac ≥ {times}24 dbl", worked)

    def proportions(self) -> Comparison:
        """Check the column's size against the depth of the deck that it frames into."""
        top = [zone for zone in self.zoning.zones if not zone.segment.flare][-1]
        size = top.section.outline.longitudinal
        depth = deck_depth(self.bridge, self.bent)
        text = ("ratio", "0.7 ≤ Dc/Ds ≤ 1", f"{size / INCH:.4g} in / {depth / INCH:.4g} in = {size / depth:.2f}")
        comparison = governing(Comparison(0.7, size / depth, *text), Comparison(size / depth, 1.0, *text))
        return comparison.remedied_by(f"the size of sections.{top.segment.written}")
