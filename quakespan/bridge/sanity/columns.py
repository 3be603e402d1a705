"""Consistency rules for a bent's columns: the sections that they name, their room, and what changes along them."""

import math
from collections.abc import Iterator
from itertools import pairwise

from quakespan.bridge.column_lengths import SAME_LEVEL, ColumnCutter, described_runs
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import column_foundations, fixity, has_alike_ends
from quakespan.bridge.keys.columns import Columns
from quakespan.bridge.keys.sections import ElasticSection, Reinforced
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.section_variants import can_taper
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, KeyPath, suggest


def unknown_column_names(bent: Bent, bridge: Bridge, at: KeyPath) -> Iterator[Fault]:
    """Find the sections and soils that a bent's columns name, and that the description lacks."""
    for path, name in _named(bent.columns):
        kind, known = ("soil", bridge.soils) if path[-1] == "soil" else ("section", bridge.sections)
        if name is not None and name not in known:
            yield Fault(f"there is no {kind} named '{name}'", suggest(name, known), *at, *path)


def _named(columns: Columns) -> Iterator[tuple[KeyPath, str | None]]:
    if isinstance(columns.section, list):
        yield from ((("section", index), name) for index, name in enumerate(columns.section))
    else:
        yield ("section",), columns.section
    yield ("tapers_to",), columns.tapers_to
    for index, segment in enumerate(columns.segments):
        yield ("segments", index, "section"), segment.section
        yield ("segments", index, "tapers_to"), segment.tapers_to
    if columns.flare:
        yield ("flare", "section"), columns.flare.section
    for end in ("base", "top"):
        if throat := getattr(columns.two_way_hinge, end, None):
            yield ("two_way_hinge", end, "section"), throat.section
    for index, foundation in enumerate(columns.foundation or []):
        for key in ("section", "soil"):
            yield ("foundation", index, key), getattr(foundation, key, None)


def column_faults(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    """Find what is contradictory or overlapping in a bent's columns, stopping at the first rule that finds any."""
    at = (*bridge.path_of(bent), "columns")
    for rule in (_lengths, _tapers, _ends, _necks, _zones, _laps, _cutoffs, _derived_sections, _room):
        if fault := next(rule(bridge, bent), None):
            yield Fault(fault.message, fault.fix, *at, *fault.path)
            return


def _lengths(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns, show = bent.columns, Display(bridge.units)
    shortest, least = min(columns.heights), SAME_LEVEL * max(columns.heights)
    lengths: dict[KeyPath, float] = {("segments", i, "length"): each.length for i, each in enumerate(columns.segments)}
    if columns.flare:
        lengths["flare", "length"] = columns.flare.length
    reached = 0.0
    for path, length in lengths.items():
        reached += length
        if length < least:
            yield Fault("this is too short a part of the column to model", "check its unit, or leave it out", *path)
        if reached > shortest - least:
            message = f"the parts take up {show(reached, 'length')} of a column {show(shortest, 'length')} high"
            yield Fault(message, "shorten them: the column's own 'section' goes on above its segments", *path)
    for index, height in enumerate(columns.heights):
        sections = [bridge.sections[name] for run in described_runs(columns, index) for name in (run.foot, run.head)]
        sizes = [section.outline.least for section in sections if not isinstance(section, ElasticSection)]
        if sizes and not (height >= min(sizes) and height <= 100 * max(sizes)):
            fix = "check the units: a column is 1 to 100 diameters high"
            yield Fault("this height does not suit the diameter", fix, "height")


def _tapers(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    tapers: list[tuple[KeyPath, str, str | None]] = [((), name, columns.tapers_to) for name in columns.sections]
    tapers += [(("segments", i), each.section, each.tapers_to) for i, each in enumerate(columns.segments)]
    for path, foot, head in tapers:
        if head and not can_taper(bridge.sections[foot], bridge.sections[head]):
            fix = "give both the same type and shape, or describe the change as steps in 'segments'"
            yield Fault(f"'{foot}' cannot taper to '{head}'", fix, *path, "tapers_to")
    if flare := columns.flare:
        wide = bridge.sections[flare.section].outline
        for name in columns.sections:
            own = bridge.sections[columns.tapers_to or name].outline
            growth = [wide.depth(direction) / own.depth(direction) for direction in DIRECTIONS]
            if min(growth) < 1 - 1e-9 or max(growth) <= 1:
                fix = "name a larger section, or use 'tapers_to' for a column that narrows"
                yield Fault(f"'{flare.section}' does not widen the column", fix, "flare", "section")


def _ends(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    if columns.foundation and bent.given("foundation"):
        fix = "keep one. If the bent's is a default, write 'foundation: null' in the bent"
        yield Fault("the bent and its columns both give a foundation", fix, "foundation")
    if has_alike_ends(bent):
        return  # then it is the whole bent that stands or falls
    for index in range(columns.count):
        if not all(fixity(bridge, bent, direction, index) for direction in DIRECTIONS):
            message = f"column {index + 1} of {bent.name} can rotate at both ends, so it has no lateral strength"
            fix = "fix one end, or give it a 'two_way_hinge'"
            yield Fault(message, fix, "foundation" if columns.foundation else "head")


def _necks(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    if not (hinge := columns.two_way_hinge):
        return
    for end, throat in (("base", hinge.base), ("top", hinge.top)):
        if throat is None:
            continue
        at = ("two_way_hinge", end)
        if "pinned" in (column_foundations(bent) if end == "base" else columns.heads):
            fix = f"remove one: a two-way hinge takes a small moment, so the column's {end} is not 'pinned'"
            yield Fault("this end is pinned already", fix, *at)
        section = bridge.sections[throat.section]
        if not isinstance(section, Reinforced):
            yield Fault("a throat is of reinforced concrete", "name such a section", *at, "section")
        for index in range(columns.count):
            runs = described_runs(columns, index)
            own = bridge.sections[runs[0].foot if end == "base" else runs[-1].head].outline
            if any(section.outline.depth(way) > own.depth(way) for way in DIRECTIONS) or section.outline == own:
                yield Fault("the throat is not smaller than the column", "name a reduced section", *at, "section")
        if throat.gap > section.outline.least:
            yield Fault("the gap is thicker than the throat is wide", "check its unit", *at, "gap")
    if hinge.top and columns.flare and columns.flare.gap:
        yield Fault("the two-way hinge at the top has a gap already", "remove this one", "flare", "gap")
    if hinge.base and any(isinstance(each, Shaft) and each.section is None for each in column_foundations(bent)):
        yield Fault(
            "a shaft under a two-way hinge needs a section", "add 'section' to the shaft", "two_way_hinge", "base"
        )


def _zones(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    if not (zones := columns.hoop_zones):
        return
    if zones.base + zones.top >= max(columns.heights) * (1 - SAME_LEVEL):
        yield Fault("the end zones take up the whole column", "shorten them, or remove 'hoop_zones'", "hoop_zones")
    for index, height in enumerate(columns.heights):
        for run in described_runs(columns, index):
            if run.top <= zones.base or run.bottom >= height - zones.top:
                continue
            for name in (run.foot, run.head):
                section = bridge.sections[name]
                if not (isinstance(section, Reinforced) and (hoops := section.transverse)):
                    yield Fault(f"'{name}' has no hoops to change", "give it 'transverse'", "hoop_zones")
                elif (
                    zones.between.spacing
                    < (zones.between.bundle or hoops.bundle) * (zones.between.size or hoops.size).diameter
                ):
                    fix = "widen the spacing, or check its unit"
                    yield Fault("the hoops overlap at this spacing", fix, "hoop_zones", "between", "spacing")


def _laps(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns, reached = bent.columns, 0.0
    for number, splice in enumerate(columns.splices):
        if splice.height < reached:
            yield Fault("this lap starts below the end of the last", "list laps from the base up", "splices", number)
        reached = splice.height + splice.lap
        if reached > min(columns.heights):
            yield Fault("this lap runs past the column's top", "lower it, or shorten it", "splices", number)
        if splice.lap <= 2 * SAME_LEVEL * max(columns.heights):
            yield Fault(
                "this lap is too short a part of the column to model", "check its unit", "splices", number, "lap"
            )
        for index in range(columns.count):
            for run in described_runs(columns, index):
                section = bridge.sections[run.foot]
                if run.bottom >= reached or run.top <= splice.height:
                    continue
                if not isinstance(section, Reinforced):
                    yield Fault(f"'{run.foot}' has no bars to lap", "remove the splice", "splices", number)
                elif section.bars.lap and not run.flare and splice.height < run.bottom + section.bars.lap:
                    yield Fault(f"'{run.foot}' has a lap here already", "keep one", "splices", number)


def _cutoffs(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    for number, cutoff in enumerate(columns.cutoffs):
        at = ("cutoffs", number)
        before = columns.cutoffs[number - 1] if number else None
        if before and cutoff.height <= before.height:
            yield Fault("this cut-off is not above the last", "list them from the base up", *at, "height")
        for index in range(columns.count):
            runs = [run for run in described_runs(columns, index) if not run.flare]
            if cutoff.height >= runs[-1].top:
                yield Fault("this is not below the column's top or its flare", "lower it", *at, "height")
            run = next(run for run in runs if cutoff.height <= run.top)
            sections = [bridge.sections[name] for name in (run.foot, run.head)]
            counts = [each.bars.count or 0 if isinstance(each, Reinforced) else 0 for each in sections]
            if not min(counts):
                fix = "give it 'bars.count', or describe the bars above as another section, in 'segments'"
                yield Fault(f"'{run.foot}' has no number of bars to stop", fix, *at)
            count = before.remaining if before and before.height > run.bottom else min(counts)
            if cutoff.remaining >= count:
                yield Fault(f"only {count} bars come up to here", "give the number that go on", *at, "remaining")


def _derived_sections(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    for index in range(0 if columns.is_plain else columns.count):
        try:
            for section in ColumnCutter(bridge, columns, index).derived.values():
                if isinstance(section, Reinforced):
                    section.check_fit()
        except Fault as fault:
            key = "cutoffs" if columns.cutoffs else columns.details[0]
            yield Fault(f"in a section that follows from this, {fault.message}", fault.fix, key)


def _room(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    columns = bent.columns
    for right, left in pairwise(range(columns.count)):
        shared = min(columns.heights[right], columns.heights[left])
        steps = (columns.heights[i] - run.bottom for i in (right, left) for run in described_runs(columns, i))
        for depth in (0.0, *(min(each, shared) + side for each in steps for side in (-1e-6, 1e-6))):
            if (
                depth <= shared
                and _edge(bridge, columns, left, depth, -1) < _edge(bridge, columns, right, depth, 1) - 1e-9
            ):
                key = "offsets" if columns.offsets else "spacing"
                if depth and any(columns.batters):
                    key = "batter"
                yield Fault(f"the columns of {bent.name} overlap", "space them by more than their width", key)


def _edge(bridge: Bridge, columns: Columns, index: int, depth: float, side: int) -> float:
    """Give the offset of a column's left face, or for a `side` of −1 its right face, at a depth below its top."""
    level = columns.heights[index] - depth
    run = next(run for run in reversed(described_runs(columns, index)) if run.bottom <= level)
    sections = (bridge.sections[run.foot], bridge.sections[run.head])
    foot, head = (0.0 if isinstance(each, ElasticSection) else each.outline.transverse for each in sections)
    width = foot + (head - foot) * (level - run.bottom) / (run.top - run.bottom)
    return columns.positions[index] + depth * math.tan(columns.batters[index]) + side * width / 2
