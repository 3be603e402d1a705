"""What force-based codes share: reduced moments on the P-M surface, and the forces of plastic hinging."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.interaction import Block, Surface, aashto_block, specified_strengths, surface
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.shared.detailing import section_key
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.elastic import Elastic
from quakespan.postproc.response.statics.bents import Strength
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.structure.names import column_group


@dataclass(frozen=True)
class Action:
    """On one end of one column. Moments go by the direction of sway."""

    place: str
    axial: float
    dead: tuple[float, float]
    seismic: tuple[float, float]
    factors: tuple[float, float]  # R
    extra: tuple[float, float] = (0.0, 0.0)

    @property
    def moments(self) -> tuple[float, float]:
        along, across = (self.dead[i] + self.seismic[i] / self.factors[i] + self.extra[i] for i in (0, 1))
        return along, across


class ForceBased(Review):
    factors_axial_load: ClassVar[bool] = False  # whether φ is on the axial strength too

    def block(self, section: CrossSection) -> Block:
        return aashto_block(*specified_strengths(section))

    def resistance_factor(self, section: CrossSection, axial_load: float) -> float:
        return 1.0

    def r_factor(self, bent: Bent, direction: Direction) -> float:
        return 1.0

    def overstrength(self, bent: Bent, direction: Direction) -> float:
        raise NotImplementedError

    def surface(self, bent: Bent) -> Surface:
        section = self.response.section(bent)
        return surface(section, self.block(section))

    def axial_ratio(self, bent: Bent) -> float:
        """At the base, with the overturning of a bent that hinges at its own strength, in the worse sense."""
        top = self.statics.most_axial_load(bent, self._nominal_strength(bent, "transverse"))
        return (top + self.response.column(bent).weight * max(bent.columns.heights)) / self.response.section(
            bent
        ).squash_load

    def nominal_moment(self, bent: Bent, direction: Direction) -> float:
        """Under the dead load."""
        return self.surface(bent).strength(self.response.column(bent).axial_load, 1 - AXIS[direction], AXIS[direction])

    def _nominal_strength(self, bent: Bent, direction: Direction) -> Strength:
        strengths = self.surface(bent)
        return lambda load: strengths.moment(load, direction)

    def hinging(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """Each column's forces at overstrength."""
        strength = self._nominal_strength(bent, direction)
        return self.hinging_at(bent, direction, self.overstrength(bent, direction), strength)

    def nominal_hinging(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """Each column's share of the bent's own nominal strength."""
        return self.statics.mechanism(bent, direction, self._nominal_strength(bent, direction), self.sense)

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        return self.at_most_elastic(bent, direction, self.hinging(bent, direction))

    def _axial_factors(self, bent: Bent, elastic: Elastic) -> tuple[float, float]:
        """Axial forces are not divided by R, but cannot pass those at which the bent hinges."""
        factors = []
        for direction in DIRECTIONS:
            shear = bent_shear(elastic, bent, direction)
            columns = zip(self.hinging(bent, direction), bent.columns.heights, strict=True)
            at_hinging = sum(sum(column.moments.values()) / height for column, height in columns)
            factors.append(min(at_hinging / max(shear, 1.0), 1.0))
        return factors[0], factors[1]

    def actions(self, bent: Bent, leading: Direction, elastic: Elastic, r: float | None = None) -> Iterator[Action]:
        gravity, on_axial = self.response.result("gravity"), self._axial_factors(bent, elastic)
        along, across = (r or self.r_factor(bent, direction) for direction in DIRECTIONS)
        ends = ("base", "top", "ground")[: 3 - bool(self.response.column(bent).shaft)]
        for number in range(1, bent.columns.count + 1):
            for end in (end for end in ends if elastic.has(f"{column_group(bent.name, number, end)}/moment")):
                group = column_group(bent.name, number, end)
                loaded = column_group(bent.name, number, "top" if end == "top" else "base")
                dead, weight = abs(gravity[f"{loaded}/moment"]).tolist(), float(gravity[f"{loaded}/force"][2])
                forces = elastic.cases(f"{group}/force", bent, on_axial, leading)
                for force, moment in zip(forces, elastic.cases(f"{group}/moment", bent, leading=leading), strict=True):
                    seismic, place = (float(moment[1]), float(moment[0])), f"column {number}, {end}"
                    for axial in (weight - float(force[2]), weight + float(force[2])):
                        yield Action(place, axial, (dead[1], dead[0]), seismic, (along, across))

    def flexure(
        self,
        bent: Bent,
        direction: Direction,
        elastic: Elastic | None = None,
        r: float | None = None,
        sway: float = 0.0,
    ) -> Comparison:
        """`sway` is a lever on the axial load, for codes that add P-delta to the moment."""
        section = self.response.section(bent)
        actions = [
            replace(
                each,
                extra=(max(each.axial, 0) * sway * (1 - AXIS[direction]), max(each.axial, 0) * sway * AXIS[direction]),
            )
            for each in self.actions(bent, direction, elastic or self.elastic, r)
        ]
        ranked = [(self._bending(section, action), action) for action in actions]
        found = governing(*(comparison for comparison, _ in ranked))
        if found.ratio <= 1 or not isinstance(section, ConcreteSection):
            return found
        worst = next(action for comparison, action in ranked if comparison is found)
        return found.cured_by(section_key(bent, "bars.count"), self._enough_bars(section, worst), "ratio")

    def _strength(self, section: CrossSection, action: Action) -> tuple[float, float]:
        factor = self.resistance_factor(section, action.axial)
        return factor, surface(section, self.block(section)).strength(
            action.axial / (factor if self.factors_axial_load else 1.0), *action.moments
        )

    def _bending(self, section: CrossSection, action: Action) -> Comparison:
        (factor, nominal), show, demand = self._strength(section, action), self.show, math.hypot(*action.moments)
        terms = [
            f"{show.number(dead, 'moment')} + {show.number(seismic, 'moment')}/{r:.3g}"
            + f" + {show.number(extra, 'moment')}" * bool(extra)
            for dead, seismic, r, extra in zip(action.dead, action.seismic, action.factors, action.extra, strict=True)
        ]
        return Comparison(
            demand, factor * nominal, "moment",
            "the resultant of Mdead + Meq/R" + " + P Δ" * any(action.extra)
            + " ≤ φ Mn, at the least and the most axial load",
            f"{action.place}: along {terms[0]}, across {terms[1]}: {show(demand, 'moment')}; "
            f"at P = {show(action.axial, 'force')}, {factor:.2f} × {show(nominal, 'moment')}",
        )  # fmt: skip

    def _enough_bars(self, section: ConcreteSection, action: Action) -> int | None:
        """An even count, up to 6% of steel."""

        def passes(pairs: int) -> bool:
            rings = (replace(section.rings[0], count=2 * pairs), *section.rings[1:])
            return math.prod(self._strength(replace(section, rings=rings), action)) >= math.hypot(*action.moments)

        low, high = section.bar_count // 2, int(0.03 * section.area / section.bar.area)
        if high <= low or not passes(high):
            return None
        return 2 * bisect_left(range(high), True, lo=low + 1, key=passes)

    def frames_together(self, bent: Bent, direction: Direction) -> bool:
        """Whether its columns act as a frame in this direction."""
        return bent.columns.count > 1 and "top" in held_ends(self.bridge, bent, direction)


def short_period_factor(*, period: float, ts: float, r: float) -> float:
    """Rd."""
    return max((1 - 1 / max(r, 1.0)) * 1.25 * ts / period + 1 / max(r, 1.0), 1.0)
