"""A column cut into lengths of one section each, wherever its size, its bars or its hoops change."""

import math
from dataclasses import dataclass
from itertools import pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.column_details import Cutoff
from quakespan.bridge.keys.columns import Columns
from quakespan.bridge.keys.sections import Reinforced, Section
from quakespan.bridge.section_variants import between, can_taper, with_hoops, with_lap

SAME_LEVEL = 0.004  # of a column's height: changes that are nearer than this are taken together
_DEVELOPMENT = 30  # bar diameters
_GROWTH_IN_SLICE = 0.05  # of a taper's size
_SLICES = (2, 12)  # the fewest and the most in a taper


@dataclass(frozen=True, kw_only=True)
class ColumnLength:
    """A length of a column that is modelled with one section. Its sections are names in `Bridge.sections`."""

    bottom: float  # above the column's base
    top: float
    section: str  # in a taper, the one at its middle
    foot: str  # the section at its very bottom
    head: str  # the section at its very top
    written: str  # the described section that it follows from
    flare: bool = False
    spliced: bool = False  # whether a lap splice starts at its bottom

    @property
    def length(self) -> float:
        """Its vertical length."""
        return self.top - self.bottom


@dataclass(frozen=True)
class Run:
    """A length of a column as the description gives it: a segment, the column's own section, or its flare."""

    bottom: float
    top: float
    foot: str
    head: str  # the same as `foot` unless it tapers
    flare: bool = False


class SectionTable(dict[str, Section]):
    """The described sections. Those that follow from them can be looked up by name too, but are not listed."""

    derived: dict[str, Section]

    def __missing__(self, name: str) -> Section:
        return self.derived[name]


def with_derived_sections(bridge: Bridge) -> Bridge:
    """Copy a bridge so that the section of every length of its columns can be looked up in `sections`."""
    table = SectionTable(bridge.sections)
    table.derived = {}
    for bent in bridge.bents:
        for index in range(0 if bent.columns.is_plain else bent.columns.count):
            table.derived |= ColumnCutter(bridge, bent.columns, index).derived
    return bridge.model_copy(update={"sections": table}) if table.derived else bridge


def described_runs(columns: Columns, index: int) -> list[Run]:
    """List the described lengths of one of a bent's columns, counted from 0, from the base up."""
    runs, bottom = [], 0.0
    for segment in columns.segments:
        runs.append(Run(bottom, bottom + segment.length, segment.section, segment.tapers_to or segment.section))
        bottom += segment.length
    height, own, flare = columns.heights[index], columns.sections[index], columns.flare
    runs.append(Run(bottom, height - (flare.length if flare else 0.0), own, columns.tapers_to or own))
    if flare:
        runs.append(Run(runs[-1].top, height, runs[-1].head, flare.section, flare=True))
    return runs


class ColumnCutter:
    """Cuts one of a bent's columns into `lengths`, and makes the `derived` sections that those need."""

    def __init__(self, bridge: Bridge, columns: Columns, index: int) -> None:
        self._sections = bridge.sections
        self._columns = columns
        self._height = columns.heights[index]
        self.runs = described_runs(columns, index)
        self.derived: dict[str, Section] = {}
        self.lengths = [self._length(bottom, top) for bottom, top in pairwise(self._levels())]
        # What crosses the gap of an isolated flare: the column's own section, with the hoops at its top.
        flare = self.runs[-1]
        self.inside_flare = self._name(flare, flare.bottom, self._height, self._height) if flare.flare else None

    def run_at(self, height: float) -> Run:
        """Give the described length that holds a height. At a step, that is the one below."""
        return next((run for run in self.runs if height <= run.top), self.runs[-1])

    def effective_height(self, cutoff: Cutoff) -> float:
        """Give the height above which the bars that stop at a cut-off are not counted."""
        run = self.run_at(cutoff.height)
        section = self._sections[run.foot]
        assert isinstance(section, Reinforced)
        development = _DEVELOPMENT * section.bars.size.diameter if cutoff.development is None else cutoff.development
        return max(cutoff.height - development, run.bottom)

    def _levels(self) -> list[float]:
        columns, height = self._columns, self._height
        levels = [0.0, *(run.top for run in self.runs)]

        def add(wanted: list[float], clear: float) -> None:
            for level in wanted:
                if 0 < level < height and all(abs(level - other) > clear for other in levels):
                    levels.append(level)

        changes = [self.effective_height(cutoff) for cutoff in columns.cutoffs]
        changes += [level for splice in columns.splices for level in (splice.height, splice.height + splice.lap)]
        if zones := columns.hoop_zones:
            changes += [zones.base, height - zones.top]
        for run in () if columns.is_plain else self.runs:
            if (lap := self._own_lap(run)) and run.bottom + lap < run.top:
                changes.append(run.bottom + lap)
        add(changes, SAME_LEVEL * height)
        for run in self.runs:
            count = self._slices(run)
            step = (run.top - run.bottom) / count
            add([run.bottom + step * number for number in range(1, count)], max(step / 4, 2 * SAME_LEVEL * height))
        return sorted(levels)

    def _slices(self, run: Run) -> int:
        if run.foot == run.head:
            return 1
        foot, head = self._sections[run.foot], self._sections[run.head]
        if not can_taper(foot, head):
            return 2
        low, high = foot.outline, head.outline
        growth = max(abs(math.log(high.depth(way) / low.depth(way))) for way in ("longitudinal", "transverse"))
        fewest, most = _SLICES
        # A long taper needs levels at which to hinge, however slight it is.
        fewest = max(fewest, math.ceil(8 * (run.top - run.bottom) / self._height - 1e-6))
        return min(max(math.ceil(growth / _GROWTH_IN_SLICE - 1e-6), fewest), 4 if run.flare else most)

    def _length(self, bottom: float, top: float) -> ColumnLength:
        middle = (bottom + top) / 2
        run = self.run_at(middle)
        foot, section, head = (self._name(run, level, bottom, middle) for level in (bottom, middle, top))
        starts_lap = any(abs(each.height - bottom) <= SAME_LEVEL * self._height for each in self._columns.splices)
        return ColumnLength(
            bottom=bottom,
            top=top,
            section=section,
            foot=foot,
            head=head,
            written=run.head if run.flare else run.foot,
            flare=run.flare,
            spliced=starts_lap or (bottom == run.bottom and self._own_lap(run) is not None),
        )

    def _name(self, run: Run, level: float, bottom: float, inside: float) -> str:
        """Name the section at a level of a run, as reinforced at `inside`, in the length that starts at `bottom`."""
        name, section = self._sized(run, level, inside)
        notes = []
        if isinstance(section, Reinforced):
            if (stopped := self._stopped_bars(run, inside)) and section.bars.count:
                count = max(section.bars.count - stopped, 4)
                section = section.with_bar_count(count)
                notes.append(f"{count} bars")
            if (lap := self._lap(run, bottom, inside)) != section.bars.lap:
                section = with_lap(section, lap)
                notes.append(f"lap of {lap:.4g} m" if lap else "no lap")
            zones = self._columns.hoop_zones
            if zones and section.transverse and zones.base < inside and self._height - inside >= zones.top:
                hoops = zones.between
                size = hoops.size or section.transverse.size
                notes.append(f"{hoops.bundle or section.transverse.bundle} × {size.label} at {hoops.spacing:.4g} m")
                section = with_hoops(section, hoops)
        if notes:
            name += f" ({', '.join(notes)})"
        if name not in self._sections:
            self.derived[name] = section
        return name

    def _sized(self, run: Run, level: float, inside: float) -> tuple[str, Section]:
        """Give the section at a level of a run, before any change of reinforcement, with its name."""
        foot, head = self._sections[run.foot], self._sections[run.head]
        share = round((level - run.bottom) / (run.top - run.bottom), 4)
        if not can_taper(foot, head) and (level > run.bottom or inside < run.top):  # a flare of another shape
            share = round((inside - run.bottom) / (run.top - run.bottom))
        if run.foot == run.head or share == 0:
            return run.foot, foot
        if share == 1:
            return run.head, head
        return f"{run.foot} to {run.head}, {100 * share:g}%", between(foot, head, share)

    def _stopped_bars(self, run: Run, level: float) -> int:
        """Count the bars that have stopped below a level. Those that stop in a column do not come back in its flare."""
        own = self.runs[-2] if run.flare else run
        stopped = 0
        for cutoff in self._columns.cutoffs:
            if self.run_at(cutoff.height) is own and self.effective_height(cutoff) < level:
                _, section = self._sized(own, cutoff.height, cutoff.height)
                assert isinstance(section, Reinforced)
                stopped = (section.bars.count or 0) - cutoff.remaining
        return stopped

    def _lap(self, run: Run, bottom: float, inside: float) -> float | None:
        """Give the length of the lap in the length that starts at `bottom`. A section's own is at its run's foot."""
        for splice in self._columns.splices:
            if splice.height < inside < splice.height + splice.lap:
                return splice.lap
        lap = self._own_lap(run)
        return lap if lap and (bottom == run.bottom or inside - run.bottom < lap) else None

    def _own_lap(self, run: Run) -> float | None:
        section = self._sections[run.foot]
        return section.bars.lap if isinstance(section, Reinforced) and not run.flare else None
