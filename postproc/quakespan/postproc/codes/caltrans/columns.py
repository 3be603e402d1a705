"""Where Caltrans' columns differ from the Guide's."""

import math
from contextlib import suppress
from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import deck_depth
from quakespan.inputs.units import INCH, KIP, PSI
from quakespan.mechanics.hinge import cantilever_displacements
from quakespan.mechanics.section import ConcreteSection, Hoops, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.aashto_guide import strength
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.caltrans import confinement
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.columns import is_strong_wall
from quakespan.postproc.codes.shared.limits import exceeds


def concrete_shear(*, section: ConcreteSection, first_factor: float, axial_load: float) -> float:
    """3.6.2, in psi. `first_factor` is F1."""
    second = min(1 + axial_load / section.area / PSI / 2000, 1.5)
    stress = min(first_factor * second, 4.0) * math.sqrt(section.specified_strength / PSI) * PSI
    return 0.8 * section.area * stress * (axial_load > 0)


class CaltransColumns(Columns):
    ductility_limits = {
        "one column": (4, True), "several columns": (5, True), "a hinge in the ground": (4, False),
        "a wall's weak axis": (5, True), "a wall's strong axis": (1, True), "steel": (4, False),
    }  # fmt: skip
    p_delta_share = 0.2

    def check(self) -> None:
        super().check()
        self.review.check_both_ways("ductility-capacity", self.bent, self.ductility_capacity)
        if self.bridge.deck and self.bent.monolithic:
            self.review.check("column-proportions", self.bent, None, self.proportions)
        with suppress(Unavailable, NotApplicable):
            self.warn_of_axial_load()

    def ductility_demand(self, direction: Direction) -> Comparison:
        """Of the column itself. The code may count the foundation's flexibility too, which would be less strict."""
        found = super().ductility_demand(direction)
        if isinstance(self.bent.foundation, str):
            return found
        doubts = (found.unconfirmed, "that the ductility is the column's own, and not the whole bent's")
        return replace(found, unconfirmed="; ".join(filter(None, doubts)))

    def ductility_capacity(self, direction: Direction) -> Comparison:
        """Of one cantilever segment, from its section."""
        response, bent = self.response, self.bent
        response.require_strain_limits(bent)
        if is_strong_wall(self.review, bent, direction):
            raise NotApplicable("a wall's strong axis stays elastic")
        curve = self.review.loaded_curve(bent, direction)
        span = max(bent.columns.heights) / self.review.statics.least_fixity(bent, direction)
        elastic, whole = cantilever_displacements(
            span=span,
            hinge=response.column(bent).hinge_length(direction, span),
            yield_curvature=curve.yield_curvature,
            ultimate_curvature=curve.ultimate_curvature,
        )
        if isinstance(section := response.section(bent), ConcreteSection) and section.splice:
            whole, elastic = (
                response.capacity(bent, direction).displacement,
                response.yield_displacement(bent, direction),
            )
        worked = f"{whole / INCH:.2f} in / {elastic / INCH:.2f} in = {whole / elastic:.2f}"
        return Comparison(3.0, whole / elastic, "ratio", "μc = Δc/Δy ≥ 3", worked)

    def lateral_strength(self, direction: Direction) -> Comparison:
        return replace(super().lateral_strength(direction), unconfirmed="")

    def concrete_shear(
        self, force: float, axial_load: float, ductility: float, direction: Direction, hoops: Hoops
    ) -> Comparison:
        section, guide = (
            self.response.concrete(self.bent),
            super().concrete_shear(force, axial_load, ductility, direction, hoops),
        )
        shared = strength.shear_strength(
            section=section, hoops=hoops, axial_load=axial_load, ductility=ductility, direction=direction
        )
        concrete = concrete_shear(section=section, first_factor=shared.adjustment, axial_load=axial_load)
        capacity = 0.9 * (concrete + shared.steel + shared.jacket)
        return replace(
            guide,
            capacity=capacity,
            formula="Vo ≤ 0.9 (Vc + Vs); Vc = 0.8 Ag min(F1 F2, 4) √f'c in psi, nil in tension; "
            "F1 = ρs fyh/0.15 + 3.67 "
            "− μd, from 0.3 to 3; F2 = 1 + Pc/(2000 Ag) ≤ 1.5; Vs as in the Guide",
            worked=f"Vo = {force / KIP:,.0f} kip; Pc = {axial_load / KIP:,.0f} kip, μd = {ductility:.2f}, F1 = "
            f"{shared.adjustment:.2f}: 0.9 × ({concrete / KIP:,.0f} + {(shared.steel + shared.jacket) / KIP:,.0f}) "
            f"= {capacity / KIP:,.0f} kip",
        )

    def axial_limit(self) -> Comparison:
        if not isinstance(section := self.response.section(self.bent), SteelSection):
            raise NotApplicable("this edition limits steel columns only")
        load, squash = self.axial_load(), section.specified_yield * section.steel_area
        return Comparison(
            load, 0.3 * squash, "force", "P ≤ 0.3 Ag Fy", f"{load / KIP:,.0f} kip; 0.3 × {squash / KIP:,.0f} kip"
        )

    def confinement(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        by_area = confinement.least_hoop_area(section=section, hoops=hoops)
        if section.kind == "wall":
            return by_area
        by_table = confinement.least_hoop_ratio(
            provided=hoops.ratio,
            diameter=max(section.outline.longitudinal, section.outline.transverse),
            height=max(self.bent.columns.heights),
            steel_ratio=section.steel_ratio,
            dead_load_ratio=self._axial_ratio(self.response.column(self.bent).axial_load),
        )
        return governing(by_table, by_area)

    def _axial_ratio(self, load: float) -> float:
        section = self.response.concrete(self.bent)
        return confinement.axial_ratio(load=load, fc=section.specified_strength, area=section.area)

    def warn_of_axial_load(self) -> None:
        """Version 1.7 has no limit on concrete columns, but its successors do."""
        dead, most = self._axial_ratio(self.response.column(self.bent).axial_load), self._axial_ratio(self.axial_load())
        if exceeds(dead, confinement.MOST_DEAD_LOAD_RATIO) or exceeds(most, confinement.MOST_AXIAL_RATIO):
            self.review.findings.warnings.append(
                f"The columns of {self.bent.name} carry {dead:.2f} f'c Ag under dead load, and {most:.2f} with "
                "overturning. Caltrans' version 1.7 sets no limit, but its current criteria allow "
                f"{confinement.MOST_DEAD_LOAD_RATIO}, and (unconfirmed) {confinement.MOST_AXIAL_RATIO}."
            )

    def transverse_spacing(self, section: ConcreteSection, hoops: Hoops) -> Comparison:
        part = 2 if section.kind == "wall" else 5
        limits = {f"D/{part}": section.diameter / part, "6 dbl": 6 * section.bar.diameter, "8 in": 8 * INCH}
        return detailing.spacing_within(hoops, limits)

    def longitudinal_steel(self) -> Comparison:
        section = self.response.concrete(self.bent)
        return detailing.steel_ratio_within(self.bent, section, 0.005 if section.kind == "wall" else 0.01, 0.04)

    def anchorage(self, section: ConcreteSection, provided: float) -> Comparison:
        worked = f"24 × {section.bar.diameter / INCH:.4g} in; provided {provided / INCH:.1f} in"
        return Comparison(24 * section.bar.diameter, provided, "displacement", "lac ≥ 24 dbl", worked)

    def proportions(self) -> Comparison:
        size, depth = self.response.section(self.bent).outline.longitudinal, deck_depth(self.bridge, self.bent)
        text = ("ratio", "0.7 ≤ Dc/Ds ≤ 1", f"{size / INCH:.4g} in / {depth / INCH:.4g} in = {size / depth:.2f}")
        found = governing(Comparison(0.7, size / depth, *text), Comparison(size / depth, 1.0, *text))
        return found.cured_by(f"the size of sections.{self.bent.columns.section}")
