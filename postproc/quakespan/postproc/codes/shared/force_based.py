"""What force-based codes share: the P-M surface, reduced moments on it, and hinges at a multiple of its strength.

These functions read the code's `ColumnStrengthRules`.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.interaction import InteractionSurface, surface
from quakespan.mechanics.materials import Array
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_checks import check_zones
from quakespan.postproc.codes.shared.zones import (
    Zone,
    column_zones,
    described_zones,
    section_names,
    sway_moment,
)
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.statics import HingeStrength
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.postproc.response.statics.section_strengths import SectionStrengths
from quakespan.structure.members import Column, ColumnEnd
from quakespan.structure.names import column_end_group


@dataclass(frozen=True)
class Event:
    """What stands in for a code's main linear analysis, and for its R, in a check of flexure."""

    elastic: LinearAnalysis | None = None
    r: float | None = None


@dataclass(frozen=True)
class _Place:
    """A place on a column, and the archive's groups of its seismic and its dead-load forces."""

    name: str
    level: float
    path: str
    dead_load_path: str


@dataclass(frozen=True)
class _Action:
    """The axial load and moments at one place on one column. Each pair goes by the direction of sway."""

    place: str
    zone: Zone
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


def hinging_surface(review: Review, section: CrossSection) -> InteractionSurface:
    """Give a section's nominal P-M surface, for the forces at hinging."""
    return surface(section, stated(review.code.column_strength).hinging_block(review, section))


def moment_strength(review: Review, section: CrossSection, axial_load: float, direction: Direction) -> float:
    """Give a section's nominal moment under an axial load, in its weaker sense."""
    return hinging_surface(review, section).moment(axial_load, direction)


def overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give the code's factor on the nominal moment of these columns' hinges."""
    return stated(review.code.column_strength).overstrength(review, group, direction)


def _nominal_strength(review: Review, bent: Bent, direction: Direction) -> HingeStrength:
    def of_section(group: ColumnGroup, name: str) -> Callable[[float], float]:
        strengths = hinging_surface(review, review.response.named_section(name))
        return lambda load: strengths.moment(load, direction)

    return SectionStrengths(review.response.column_groups(bent), of_section)


def factored_nominal_strength(review: Review, bent: Bent, direction: Direction) -> HingeStrength:
    """Give a bent's hinges their nominal moment in their stronger sense, times the code's overstrength factor."""

    def of_section(group: ColumnGroup, name: str) -> Callable[[float], float]:
        strengths = hinging_surface(review, review.response.named_section(name))
        factor = overstrength(review, group, direction)
        return lambda load: factor * strengths.greatest_moment(load, direction)

    return SectionStrengths(review.response.column_groups(bent), of_section)


def zone_axial_ratio(review: Review, zone: Zone) -> float:
    """Give a zone's largest axial load over its squash load.

    The load is at its foot, with the overturning of a bent that hinges at its nominal strength, in the worse sense.
    """
    group = zone.group
    top = review.once(
        ("largest axial load", group),
        lambda: review.statics.largest_axial_load(group, _nominal_strength(review, group.bent, "transverse")),
    )
    return (top + zone.weight_above) / zone.section.squash_load


def axial_ratio(review: Review, group: ColumnGroup) -> float:
    """Give the largest `zone_axial_ratio` along these columns."""
    zones = described_zones(column_zones(review.response, group))
    return max(zone_axial_ratio(review, zone) for zone in zones)


def nominal_moment(review: Review, group: ColumnGroup, direction: Direction, load: float | None = None) -> float:
    """Give a column's nominal moment under a load, by default its dead load. If it varies, give its `sway_moment`."""
    response, axis = review.response, AXIS[direction]
    axial = response.column_load(group.column) if load is None else load

    def moment_of(name: str) -> float:
        return hinging_surface(review, response.named_section(name)).strength(axial, 1 - axis, axis)

    return sway_moment(group.column, direction, moment_of)


def nominal_shear(review: Review, bent: Bent, direction: Direction) -> float:
    """Give a bent's lateral strength, with its hinges at their nominal moments."""
    forces = review.statics.mechanism_forces(bent, direction, _nominal_strength(review, bent, direction), review.sense)
    return sum(column.shear for column in forces)


def check_flexure(review: Review, group: ColumnGroup, part: str = "", event: Callable[[], Event] | None = None) -> None:
    """Check each zone of these columns in biaxial bending, with each direction of excitation leading in turn.

    `event` gives what stands in for the code's main analysis and its R.
    """

    def compare(direction: Direction, zone: Zone) -> Comparison:
        return _flexure(review, [zone], direction, event() if event else Event(), 0.0)

    zones = column_zones(review.response, group)
    for direction in DIRECTIONS:
        check_zones(review, "flexure", zones, direction, partial(compare, direction), part)


def flexure_with_sway(review: Review, group: ColumnGroup, direction: Direction, sway: float) -> Comparison:
    """Check all these columns' zones in biaxial bending, adding the moment of the axial load on the lever `sway`."""
    return _flexure(review, described_zones(column_zones(review.response, group)), direction, Event(), sway)


def _flexure(review: Review, zones: list[Zone], direction: Direction, event: Event, sway: float) -> Comparison:
    sections = [zone.section for zone in zones]  # an elastic section is named before a missing analysis
    actions = []
    for zone, section in zip(zones, sections, strict=True):
        for action in _actions(review, zone, section, direction, event):
            moment = max(action.axial, 0) * sway * _share_of_sway(zone, direction)
            actions.append(replace(action, p_delta=(moment, 0.0) if direction == "longitudinal" else (0.0, moment)))
    comparison, worst = max(((_bending(review, action), action) for action in actions), key=lambda pair: pair[0].ratio)
    zone = worst.zone
    if comparison.ratio <= 1 or not isinstance(worst.section, ConcreteSection):
        return comparison
    if not worst.section.single_ring or zone.name != zone.segment.written:
        return comparison.remedied_by(zone.key("bars"))
    return comparison.remedied_by(zone.key("bars.count"), _enough_bars(review, worst.section, worst), "ratio")


def _share_of_sway(zone: Zone, direction: Direction) -> float:
    """Bound a cantilever's offset from a zone's foot to its top, by the slope at the top of an elastic one."""
    column = zone.group.column
    if column.held_ends[direction] != ("base",):
        return 1.0
    return min(1.5 * (1 - zone.segment.bottom / column.height), 1.0)


def _axial_factors(review: Review, bent: Bent, elastic: LinearAnalysis) -> tuple[float, float]:
    """Axial forces are not divided by R, but cannot pass those at which the bent hinges.

    Battered columns carry sway by axial force whether or not they hinge, so theirs are taken whole.
    """
    if any(bent.columns.batters):
        return 1.0, 1.0
    factors = []
    for direction in DIRECTIONS:
        shear = bent_shear(elastic, bent, direction)
        columns = zip(review.forces.at_hinging(bent, direction), review.response.columns(bent), strict=True)
        at_hinging = sum(sum(forces.moments.values()) / column.height for forces, column in columns)
        if review.statics.is_braced(bent, direction):  # where the end moments do not give the shear
            at_hinging = sum(forces.shear for forces in review.forces.at_hinging(bent, direction))
        factors.append(min(at_hinging / max(shear, 1.0), 1.0))
    return factors[0], factors[1]


def _places(review: Review, zone: Zone, column: Column, elastic: LinearAnalysis) -> Iterator[_Place]:
    """List the places in a zone at which forces are stored: its ends, any hinges between, and one in the ground."""
    segment = zone.segment
    if column.is_plain:
        yield _Place("base", 0.0, column.paths["base"], column.paths["base"])
        yield _Place("top", column.height, column.paths["top"], column.paths["top"])
    else:
        ends = zip((segment.bottom, segment.top), zone.paths_in(column), section_names(column, segment), strict=True)
        for level, path, name in ends:
            if name == zone.name:
                yield _Place(f"{review.show(level, 'length')} up", level, path, path)
    for hinge in column.hinges:
        if not hinge.end and segment.bottom < hinge.height < segment.top:
            yield _Place(hinge.name, hinge.height, hinge.path, hinge.path)
    ground = column_end_group(column.bent.name, column.number, "ground")
    # A shaft of another section is no part of the column.
    if column.hinges_in_ground and not segment.bottom and elastic.has(f"{ground}/moment"):
        yield _Place("ground", 0.0, ground, column.paths["base"])


def _actions(review: Review, zone: Zone, section: CrossSection, leading: Direction, event: Event) -> Iterator[_Action]:
    group, bent = zone.group, zone.group.bent
    elastic = event.elastic or review.demands.elastic
    gravity = review.response.result("gravity")
    on_axial = _axial_factors(review, bent, elastic)
    r_factor = stated(review.code.column_strength).r_factor
    r_longitudinal, r_transverse = (event.r or r_factor(review, group, direction) for direction in DIRECTIONS)
    for column in group.columns:
        for place in _places(review, zone, column, elastic):
            if not elastic.has(f"{place.path}/moment"):
                raise Unavailable(f"the archive has no forces at {place.name} in {column.name}: run the bridge again")
            dead = abs(gravity[f"{place.dead_load_path}/moment"]).tolist()
            weight = float(gravity[f"{place.dead_load_path}/force"][2])
            forces = elastic.cases(f"{place.path}/force", bent, on_axial, leading)
            moments = elastic.cases(f"{place.path}/moment", bent, leading=leading)
            for end, neck in column.necks.items():
                if neck.kind == "two-way hinge":
                    at_throat = elastic.cases(f"{column.paths[end]}/moment", bent, leading=leading)
                    excess = _beyond_throat(review, column, end, at_throat, (r_longitudinal, r_transverse))
                    share = place.level / column.height if end == "base" else 1 - place.level / column.height
                    moments = [moment + share * extra for moment, extra in zip(moments, excess, strict=True)]
            for force, moment in zip(forces, moments, strict=True):
                for axial in (weight - float(force[2]), weight + float(force[2])):
                    yield _Action(
                        place=f"column {column.number}, {place.name}",
                        zone=zone,
                        section=section,
                        axial=axial,
                        dead=(dead[1], dead[0]),  # longitudinal sway bends about y
                        seismic=(float(moment[1]), float(moment[0])),
                        factors=(r_longitudinal, r_transverse),
                    )


def _beyond_throat(
    review: Review, column: Column, end: ColumnEnd, moments: list[Array], factors: tuple[float, float]
) -> list[Array]:
    """Give each elastic moment's excess over R times a two-way hinge's strength. The other end must take that."""
    throat = review.response.named_section(column.necks[end].section)
    strengths = surface(throat, stated(review.code.column_strength).block(review, throat))
    load = review.response.column_load(column)
    most = [factors[1] * strengths.strength(load, 0, 1), factors[0] * strengths.strength(load, 1, 0), math.inf]
    return [np.maximum(moment - most, 0.0) for moment in moments]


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
