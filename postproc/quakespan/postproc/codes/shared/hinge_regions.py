"""Where a column yields under a code's capacity design, and how far each of its hinge regions reaches."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_rules import ZoneRules
from quakespan.postproc.codes.shared.zones import Zone, bends_alike, end_zone, section_names
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.structure.members import Column, ColumnEnd

ENDS: tuple[ColumnEnd, ...] = ("base", "top")
_TOUCHING = 1e-6  # m: a zone that starts where a region ends is outside it


@dataclass(frozen=True)
class HingeRegion:
    """A length of a column that must be detailed as a plastic hinge. It runs from `level`, away from the end `side`."""

    level: float  # above the base
    side: ColumnEnd
    length: float
    formula: str

    def overlaps(self, bottom: float, top: float, reach: float) -> bool:
        """Tell whether a length of the column lies partly within `reach` times the region's length."""
        far = self.level + (reach if self.side == "base" else -reach) * self.length
        low, high = sorted((self.level, far))
        return bottom < high - _TOUCHING and top > low + _TOUCHING


@dataclass(frozen=True)
class MomentLines:
    """The upper bound of the moment along one column, in one direction, once its hinges reach their overstrength.

    It is a straight line from each end that takes moment, down to the furthest place of the point of contraflexure.
    """

    review: Review
    rules: ZoneRules
    group: ColumnGroup
    column: Column
    direction: Direction
    forces: HingingForces  # at hinging

    @property
    def ends(self) -> list[ColumnEnd]:
        """The ends from which a line runs. A top that is bent the same way as the base lies on the base's line."""
        return [end for end in ENDS if self.forces.moments.get(end, 0.0) > 0]

    def distance(self, end: ColumnEnd, level: float) -> float:
        """Give the distance from an end to a height above the base."""
        return level if end == "base" else self.column.height - level

    def span(self, end: ColumnEnd) -> float:
        """Give the longest distance from an end to the point of contraflexure."""
        statics, column = self.review.statics, self.column
        held = column.held_ends[self.direction]
        by_moments = column.height * self.forces.moments[end] / sum(self.forces.moments.values())
        if end not in held:  # the deck's torsion restrains it
            return by_moments
        if len(held) == 1:
            arm = statics.inertia_arm(column.bent, self.direction) if end == "base" else 0.0
            return max(column.height + arm, by_moments)
        return max(column.height / statics.least_fixity(self.group, self.direction, 0.0), by_moments)

    def strength(self, name: str, level: float) -> float:
        """Give the code's strength of a named section under the axial load at a height; if elastic, infinity."""
        response = self.review.response
        if isinstance(response.bridge.sections[name], ElasticSection):
            return math.inf
        load = self.forces.axial_load + response.weight_above(self.column, level)
        try:
            return self.rules.moment_strength(self.review, response.named_section(name), load, self.direction)
        except AxialLoadError:
            raise Unavailable("part of the column is too near its axial strength to bend") from None

    def end_moment(self, end: ColumnEnd, counts: Callable[[str], bool] | None = None) -> float:
        """Give the moment at an end when the first hinge on its side of the column reaches its overstrength.

        Of the hinges between the ends, `counts` picks by their sections' names. Where the code allows, the moment is
        the elastic one if that is less.
        """
        review, column, span = self.review, self.column, self.span(end)
        if end in column.held_ends[self.direction]:
            level = 0.0 if end == "base" else column.height
            places = [(level, column.necks[end].section if end in column.necks else column.end_section(end))]
            inner = [hinge for hinge in column.hinges if not hinge.end and (counts is None or counts(hinge.section))]
            places += [(hinge.height, hinge.section) for hinge in inner]
            factor = self.rules.overstrength(review, self.group, self.direction)
            moment = factor * min(
                self.strength(name, level) / (1 - self.distance(end, level) / span)
                for level, name in places
                if self.distance(end, level) < span
            )
        else:
            moment = self.forces.moments[end]
        if self.rules.allows_elastic_moments(review):
            hinging = review.forces.at_hinging(column.bent, self.direction)
            elastic = review.forces.fully_elastic(column.bent, self.direction, hinging)[column.number - 1]
            return min(moment, elastic.moments[end])
        return moment

    def on_line(self, end: ColumnEnd, level: float, end_moment: float) -> float:
        """Give the moment at a height on the line from one end."""
        return end_moment * max(1 - self.distance(end, level) / self.span(end), 0.0)

    def in_own_modes(self, path: str, end_moment: float) -> float:
        """Give a tall pier's elastic moment at a stored place, up to that at its end. It is 0 in any other column.

        A hinge at the base does not relieve the moments of the pier's higher modes.
        """
        if not self.column.is_tall:
            return 0.0
        demands, axis = self.review.demands, 1 - AXIS[self.direction]
        elastic = demands.elastic.component(f"{path}/moment", self.column.bent, axis, demands.reduction_factors)
        return min(elastic, end_moment)


class HingeRegions:
    """The hinge regions of one group of columns, in either direction of sway.

    There is one at each end that hinges, but for a two-way hinge. There is one too wherever else the moment reaches
    the section's strength: beside a step or a cut-off, under a flare, along a taper, or up a tall pier.
    """

    def __init__(self, review: Review, zones: list[Zone], rules: ZoneRules) -> None:
        self._review = review
        self._zones = zones
        self._rules = rules
        self._group = zones[0].group

    def lines(self, direction: Direction) -> list[MomentLines]:
        """Give the moments along each of the group's columns."""
        self._require_unbraced(direction)
        forces = self._review.forces.at_hinging(self._group, direction)
        return [
            MomentLines(self._review, self._rules, self._group, column, direction, each)
            for column, each in zip(self._group.columns, forces, strict=True)
        ]

    def _require_unbraced(self, direction: Direction) -> None:
        if self._review.statics.is_braced(self._group.bent, direction):
            raise Unavailable("the moments and hinge regions along a braced column are not worked out: check by hand")

    @cached_property
    def hinging_ends(self) -> list[ColumnEnd]:
        """The ends at which the columns' own section hinges."""
        column = self._group.column
        held = {end for ends in column.held_ends.values() for end in ends}
        if column.head != "pinned" and "top" in self._review.statics.hinging_ends(column.bent):
            held.add("top")  # the deck's torsion hinges it
        throats = {end for end, neck in column.necks.items() if neck.kind == "two-way hinge"}
        return [end for end in ENDS if end in held - throats]

    def at_end(self, end: ColumnEnd, column: Column) -> HingeRegion:
        """Give the region at one end of a column: the longer of those for the two directions of sway."""
        zone, lengths = end_zone(self._zones, end), []
        for direction in DIRECTIONS:
            held = end in column.held_ends[direction]
            span = column.height / (self._review.statics.least_fixity(self._group, direction) if held else 2)
            lengths.append(self._rules.hinge_region(self._review, zone, direction, span))
        formula, length = max(lengths, key=lambda each: each[1])
        return HingeRegion(0.0 if end == "base" else column.height, end, min(length, column.height), formula)

    @cached_property
    def at_ends(self) -> list[HingeRegion]:
        """The regions at the hinging ends of each column."""
        return [self.at_end(end, column) for column in self._group.columns for end in self.hinging_ends]

    @cached_property
    def elsewhere(self) -> list[HingeRegion]:
        """The other regions in which the columns yield."""
        self._require_unbraced("transverse")
        places = [(zone, end) for zone in self._zones for end in ENDS if self._may_yield(zone, end)]
        if not places:
            return []
        regions: list[HingeRegion] = []
        for lines in (each for direction in DIRECTIONS for each in self.lines(direction)):
            moments = {end: lines.end_moment(end) for end in lines.ends}
            for zone, end in places:
                if end in moments:
                    regions += self._where_it_yields(zone, end, lines, moments[end])
        return regions

    def _may_yield(self, zone: Zone, end: ColumnEnd) -> bool:
        """A code's own length of hinge region already covers the yielding of the section that hinges at an end."""
        if isinstance(zone.keys, ElasticSection):
            return False
        column, at_end = self._group.column, end_zone(self._zones, end)
        if column.is_tall or isinstance(at_end.keys, ElasticSection):
            return True
        if end in self.hinging_ends:
            return not bends_alike(zone.section, at_end.section)
        return end in column.hinging_ends or end in column.held_ends["transverse"]

    def _where_it_yields(self, zone: Zone, end: ColumnEnd, lines: MomentLines, moment: float) -> Iterator[HingeRegion]:
        segment, column = zone.segment, lines.column
        side = ENDS.index(end)
        level = min((segment.bottom, segment.top)[side], column.height)
        places = []
        if section_names(column, segment)[side] == zone.name:
            places.append((level, zone.paths_in(column)[side]))
        if column.is_tall:
            places += [(each.height, each.path) for each in column.hinges if segment.bottom < each.height < segment.top]
        for height, path in places:
            demand = max(lines.on_line(end, height, moment), lines.in_own_modes(path, moment))
            if demand < (1 - 1e-6) * lines.strength(zone.name, height):
                continue
            if height == level and self._starts_at_change(zone, end):
                span = max(lines.span(end) - lines.distance(end, level), zone.section.outline.least)
                formula, length = self._rules.hinge_region(self._review, zone, lines.direction, span)
                yield HingeRegion(level, end, length, formula)
            else:
                length = segment.top - height if end == "base" else height - segment.bottom
                yield HingeRegion(height, end, length, "as far as the section yields")

    def _starts_at_change(self, zone: Zone, end: ColumnEnd) -> bool:
        """Tell whether a zone's side towards an end is a step, a cut-off, the foot of a flare or that end itself."""
        index = self._zones.index(zone) + (-1 if end == "base" else 1)
        if not 0 <= index < len(self._zones):
            return True
        beside = self._zones[index]
        if isinstance(beside.keys, ElasticSection) or beside.segment.flare != zone.segment.flare:
            return True
        return not bends_alike(beside.section, zone.section)

    def holds(self, zone: Zone, reach: float = 1.0) -> bool:
        """Tell whether any part of a zone lies in a hinge region, or within `reach` times the length of one."""
        return len(self._zones) == 1 or self.covers(zone.segment.bottom, zone.segment.top, reach)

    def covers(self, bottom: float, top: float, reach: float = 1.0) -> bool:
        """Tell whether any part of a length between two heights lies within `reach` times the length of a region."""
        if any(region.overlaps(bottom, top, reach) for region in self.at_ends):
            return True  # which is known without the forces at hinging
        return any(region.overlaps(bottom, top, reach) for region in self.elsewhere)
