"""The zones of a column: the lengths over which its size, its bars and its hoops stay the same."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.sections import ElasticSection, Reinforced, Section
from quakespan.bridge.section_variants import with_lap
from quakespan.inputs.display import Display
from quakespan.mechanics.column_mechanism import end_moments
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops, SteelSection
from quakespan.postproc.check import NotApplicable, Unavailable
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response
from quakespan.structure.members import Column, ColumnEnd, ColumnSegment


@dataclass(frozen=True, kw_only=True, eq=False)
class Zone:
    """A length of a group's columns, with one section. A slice of a taper is two zones: one for each of its ends."""

    response: Response
    group: ColumnGroup
    segment: ColumnSegment  # of the group's tallest column
    name: str  # of its section, in `Bridge.sections`
    label: str  # of the record that it belongs to, such as "2.7 to 9 m"; empty where the column has one record

    @property
    def keys(self) -> Section:
        """Its section, as the description has it."""
        return self.response.bridge.sections[self.name]

    @property
    def section(self) -> CrossSection:
        """Its cross-section. An elastic one raises `Unavailable`."""
        return self.response.named_section(self.name)

    @property
    def concrete(self) -> ConcreteSection:
        """Its reinforced concrete section. A tube raises `NotApplicable`, and an H or timber pile `Unavailable`."""
        if isinstance(section := self.section, ConcreteSection):
            return section
        if isinstance(section, SteelSection):
            raise NotApplicable("the column is a steel tube")
        raise Unavailable(f"this rule is for concrete, and sections.{self.segment.written} is not: check it by hand")

    @property
    def hoops(self) -> Hoops:
        """Its transverse reinforcement. Raises `Unavailable` if none is described."""
        if hoops := self.concrete.hoops:
            return hoops
        raise Unavailable(f"give {self.key('transverse')}")

    @property
    def weight_above(self) -> float:
        """The column's own weight above the zone's foot."""
        return self.response.weight_above(tallest(self.group), self.segment.bottom)

    def paths_in(self, column: Column) -> tuple[str, str]:
        """Name where the forces at its foot and its head are stored, for one column of the group."""
        return column.segments[tallest(self.group).segments.index(self.segment)].paths

    def is_strong_wall(self, direction: Direction) -> bool:
        """Tell whether it is a wall that sways in its own plane."""
        return self.keys.type == "wall" and direction == "transverse"

    def key(self, path: str) -> str:
        """Name a key of the described section that it follows from, for advice on what to change."""
        return f"sections.{self.segment.written}.{path}"

    @property
    def hoops_key(self) -> str:
        """The key that describes its hoops."""
        ends, segment = self.group.bent.columns.hoop_zones, self.segment
        middle = (segment.bottom + segment.top) / 2
        if ends and ends.base < middle <= max(self.group.heights) - ends.top:
            return self.response.key(self.group.bent, "columns", "hoop_zones", "between")
        return self.key("transverse")


def tallest(group: ColumnGroup) -> Column:
    """Give a group's tallest column. Only plain columns of one group can differ in height."""
    return max(group.columns, key=lambda column: column.height)


def column_zones(response: Response, group: ColumnGroup) -> list[Zone]:
    """List a group's zones from the base up. That of an isolated flare has the section that crosses its gap."""
    column = tallest(group)
    records = _records(response, column)
    show = Display(response.bridge.units)
    zones = []
    for record in records:
        label = f"{show.number(record[0].bottom, 'length')} to {show(record[-1].top, 'length')}"
        for segment in record:
            for name in dict.fromkeys(section_names(column, segment)):
                zones.append(
                    Zone(
                        response=response,
                        group=group,
                        segment=segment,
                        name=name,
                        label=label if len(records) > 1 else "",
                    )
                )
    return zones


def section_names(column: Column, segment: ColumnSegment) -> tuple[str, str]:
    """Name the sections that resist load at a segment's foot and at its head."""
    neck = column.necks.get("top")
    if segment.flare and neck and neck.kind == "flare gap":
        return neck.section, neck.section
    return segment.foot, segment.head


def _records(response: Response, column: Column) -> list[list[ColumnSegment]]:
    """Gather the segments that are reported together: the slices of a taper, and those that only a splice parts."""

    def unspliced(name: str) -> Section:
        keys = response.bridge.sections[name]
        return with_lap(keys, None) if isinstance(keys, Reinforced) else keys

    records = [[column.segments[0]]]
    for lower, upper in pairwise(column.segments):
        same_run = (lower.written, lower.flare) == (upper.written, upper.flare)
        if same_run and (lower.head == upper.foot or unspliced(lower.head) == unspliced(upper.foot)):
            records[-1].append(upper)
        else:
            records.append([upper])
    return records


def end_zone(zones: list[Zone], end: ColumnEnd) -> Zone:
    """Give the zone at a column's base or top."""
    return zones[0 if end == "base" else -1]


def bends_alike(one: CrossSection, other: CrossSection) -> bool:
    """Tell whether two sections differ in nothing but their hoops, their cover and their splices."""
    if not (isinstance(one, ConcreteSection) and isinstance(other, ConcreteSection)):
        return one == other
    traits = ("outline", "area", "steel_area", "steel", "specified_strength", "jacket")
    return all(getattr(one, trait) == getattr(other, trait) for trait in traits)


def described_zones(zones: list[Zone]) -> list[Zone]:
    """Leave out the elastic zones, such as a stiff pedestal, unless there are no others."""
    return [zone for zone in zones if not isinstance(zone.keys, ElasticSection)] or zones


def sway_moment(column: Column, direction: Direction, moment_of: Callable[[str], float]) -> float:
    """Give the mean moment at a column's held ends once it is a mechanism. `moment_of` takes a section's name.

    For a column of one section, that is the section's own moment.
    """
    held = column.held_ends[direction]
    if column.is_plain or not held:
        return moment_of(column.end_section("base"))
    hinges = [(hinge.height, moment_of(hinge.section)) for hinge in column.hinges]
    if "base" in held and "base" not in column.hinging_ends:  # it hinges in the ground
        hinges.append((0.0, moment_of(column.end_section("base"))))
    if "top" in held and "top" not in column.hinging_ends:
        hinges.append((column.height, moment_of(column.end_section("top"))))
    moments = end_moments(column.height, hinges, dict.fromkeys(held, 1.0))
    return sum(moments.values()) / len(moments)


def section_key(group: ColumnGroup, path: str) -> str:
    """Name a key of the described section at these columns' base, for advice on what to change."""
    return f"sections.{group.column.segments[0].written}.{path}"


def require_hoops(group: ColumnGroup, name: str, section: ConcreteSection) -> None:
    """Raise `Unavailable` if the named section of these columns has no transverse reinforcement."""
    if section.hoops is None:
        written = next((each.written for each in group.column.segments if name in (each.foot, each.head)), name)
        raise Unavailable(f"give sections.{written}.transverse")
