"""What force-based codes share: the P-M surface, reduced moments on it, and hinges at a multiple of its strength.

These functions read the code's `ColumnStrengthRules`.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.interaction import InteractionSurface, surface
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.capacity_design import hinge_strength
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.detailing import section_key
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.statics import HingeStrength
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.structure.members import ColumnEnd
from quakespan.structure.names import column_end_group


@dataclass(frozen=True)
class _Action:
    """The axial load and moments on one end of one column. Each pair goes by the direction of sway."""

    place: str
    section: CrossSection
    axial: float
    dead: tuple[float, float]
    seismic: tuple[float, float]
    factors: tuple[float, float]  # R
    p_delta: tuple[float, float] = (0.0, 0.0)

    @property
    def moments(self) -> tuple[float, float]:
        """The design moments."""
        longitudinal, transverse = (self.dead[i] + self.seismic[i] / self.factors[i] + self.p_delta[i] for i in (0, 1))
        return longitudinal, transverse


def hinging_surface(review: Review, group: ColumnGroup, end: ColumnEnd = "base") -> InteractionSurface:
    """Give the nominal P-M surface at one end of these columns, for the forces at hinging."""
    section = review.response.section(group.column, end)
    return surface(section, stated(review.code.column_strength).hinging_block(review, section))


def _nominal_strength(review: Review, bent: Bent, direction: Direction) -> HingeStrength:
    def of_end(group: ColumnGroup, end: ColumnEnd) -> Callable[[float], float]:
        strengths = hinging_surface(review, group, end)
        return lambda load: strengths.moment(load, direction)

    return hinge_strength(review.response, bent, of_end)


def factored_nominal_strength(review: Review, bent: Bent, direction: Direction) -> HingeStrength:
    """Give a bent's hinges their nominal moment times the code's overstrength factor."""

    def of_end(group: ColumnGroup, end: ColumnEnd) -> Callable[[float], float]:
        strengths = hinging_surface(review, group, end)
        factor = stated(review.code.column_strength).overstrength(review, group, direction)
        return lambda load: factor * strengths.moment(load, direction)

    return hinge_strength(review.response, bent, of_end)


def axial_ratio(review: Review, group: ColumnGroup) -> float:
    """Give the columns' largest axial load over their squash load.

    The load is at the base, with the overturning of a bent that hinges at its nominal strength, in the worse sense.
    """

    def work_out() -> float:
        top = review.statics.largest_axial_load(group, _nominal_strength(review, group.bent, "transverse"))
        weight = review.response.properties(group.column).weight * max(group.heights)
        return (top + weight) / review.response.section(group.column).squash_load

    return review.once(("axial ratio", group), work_out)


def nominal_moment(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give one column's nominal moment under its dead load."""
    strengths = hinging_surface(review, group)
    return strengths.strength(review.response.column_load(group.column), 1 - AXIS[direction], AXIS[direction])


def nominal_shear(review: Review, bent: Bent, direction: Direction) -> float:
    """Give a bent's lateral strength, with its hinges at their nominal moments."""
    forces = review.statics.mechanism_forces(bent, direction, _nominal_strength(review, bent, direction), review.sense)
    return sum(column.shear for column in forces)


def flexure(
    review: Review,
    group: ColumnGroup,
    direction: Direction,
    elastic: LinearAnalysis | None = None,
    r: float | None = None,
    sway: float = 0.0,
) -> Comparison:
    """Check every end of these columns in biaxial bending, with the excitation in `direction` leading.

    `elastic` and `r` stand in for the code's main analysis and its R. `sway` is a lever on the axial load, for codes
    that add P-delta to the moment.
    """
    review.response.section(group.column)  # an elastic section is named before a missing analysis
    actions = []
    for action in _actions(review, group, direction, elastic or review.demands.elastic, r):
        moment = max(action.axial, 0) * sway
        actions.append(replace(action, p_delta=(moment, 0.0) if direction == "longitudinal" else (0.0, moment)))
    comparison, worst = max(((_bending(review, action), action) for action in actions), key=lambda pair: pair[0].ratio)
    if comparison.ratio <= 1 or not isinstance(worst.section, ConcreteSection):
        return comparison
    return comparison.remedied_by(section_key(group, "bars.count"), _enough_bars(review, worst.section, worst), "ratio")


def _axial_factors(review: Review, bent: Bent, elastic: LinearAnalysis) -> tuple[float, float]:
    """Axial forces are not divided by R, but cannot pass those at which the bent hinges."""
    factors = []
    for direction in DIRECTIONS:
        shear = bent_shear(elastic, bent, direction)
        columns = zip(review.forces.at_hinging(bent, direction), review.response.columns(bent), strict=True)
        at_hinging = sum(sum(forces.moments.values()) / column.height for forces, column in columns)
        factors.append(min(at_hinging / max(shear, 1.0), 1.0))
    return factors[0], factors[1]


def _actions(
    review: Review, group: ColumnGroup, leading: Direction, elastic: LinearAnalysis, r: float | None
) -> Iterator[_Action]:
    response = review.response
    bent = group.bent
    gravity = response.result("gravity")
    on_axial = _axial_factors(review, bent, elastic)
    r_factor = stated(review.code.column_strength).r_factor
    r_longitudinal, r_transverse = (r or r_factor(review, group, direction) for direction in DIRECTIONS)
    # A shaft of another section is no part of the column.
    places = ("base", "top") if response.properties(group.column).shaft else ("base", "top", "ground")
    for column, place in product(group.columns, places):
        path = column_end_group(bent.name, column.number, place)
        if not elastic.has(f"{path}/moment"):
            continue
        end: ColumnEnd = "top" if place == "top" else "base"
        dead = abs(gravity[f"{column.paths[end]}/moment"]).tolist()
        weight = float(gravity[f"{column.paths[end]}/force"][2])
        forces = elastic.cases(f"{path}/force", bent, on_axial, leading)
        for force, moment in zip(forces, elastic.cases(f"{path}/moment", bent, leading=leading), strict=True):
            for axial in (weight - float(force[2]), weight + float(force[2])):
                yield _Action(
                    place=f"column {column.number}, {place}",
                    section=response.section(column, end),
                    axial=axial,
                    dead=(dead[1], dead[0]),  # longitudinal sway bends about y
                    seismic=(float(moment[1]), float(moment[0])),
                    factors=(r_longitudinal, r_transverse),
                )


def _strength(review: Review, action: _Action) -> tuple[float, float]:
    """Give φ, and the nominal moment at the action's axial load and in the direction of its moments."""
    rules = stated(review.code.column_strength)
    factor = rules.resistance_factor(review, action.section, action.axial)
    axial = action.axial / factor if rules.factors_axial_load else action.axial
    return factor, surface(action.section, rules.block(review, action.section)).strength(axial, *action.moments)


def _bending(review: Review, action: _Action) -> Comparison:
    show = review.show
    factor, nominal = _strength(review, action)
    demand = math.hypot(*action.moments)
    terms = []
    for dead, seismic, r, p_delta in zip(action.dead, action.seismic, action.factors, action.p_delta, strict=True):
        term = f"{show.number(dead, 'moment')} + {show.number(seismic, 'moment')}/{r:.3g}"
        terms.append(f"{term} + {show.number(p_delta, 'moment')}" if p_delta else term)
    moments = "Mdead + Meq/R + P Δ" if any(action.p_delta) else "Mdead + Meq/R"
    formula = f"the resultant of {moments} ≤ φ Mn, at the least and the most axial load"
    worked = (
        f"{action.place}: longitudinal {terms[0]}, transverse {terms[1]}: {show(demand, 'moment')}; "
        f"at P = {show(action.axial, 'force')}, {factor:.2f} × {show(nominal, 'moment')}"
    )
    return Comparison(demand, factor * nominal, "moment", formula, worked)


def _enough_bars(review: Review, section: ConcreteSection, action: _Action) -> int | None:
    """Find the least even count of bars that carries the action, up to 6% of steel."""

    def passes(pairs: int) -> bool:
        rings = (replace(section.rings[0], count=2 * pairs), *section.rings[1:])
        trial = replace(action, section=replace(section, rings=rings))
        return math.prod(_strength(review, trial)) >= math.hypot(*action.moments)

    low = section.bar_count // 2
    high = int(0.03 * section.area / section.bar.area)
    if high <= low or not passes(high):
        return None
    return 2 * bisect_left(range(high), True, lo=low + 1, key=passes)
