"""The places at which a column can hinge: its ends, its changes of section, and along a taper or a tall pier."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import ElasticSection, Reinforced, Section
from quakespan.inputs.display import Display
from quakespan.structure.members import Column, ColumnEnd, ColumnHinge, ColumnSegment
from quakespan.structure.names import column_hinges_group

# The room around a hinge that no change of section calls for, as a share of the height. An end's hinge length already
# stands for the yielding beside that end.
_FROM_END, _FROM_HINGE = 0.19, 0.09


def column_hinges(bridge: Bridge, column: Column) -> list[ColumnHinge]:
    """List the places at which a column can hinge, from the base up."""
    ends = [_end_hinge(column, end) for end in _hinging_ends(bridge, column)]
    inner = [hinge for pair in pairwise(column.segments) for hinge in _at_change(bridge, column, *pair)]
    for hinge in _along_height(column):
        taken = [(each.height, _FROM_HINGE) for each in inner] + [(each.height, _FROM_END) for each in ends]
        taken.append((column.height, _FROM_HINGE))
        if all(abs(hinge.height - height) > room * column.height for height, room in taken):
            inner.append(hinge)
    inner = [hinge for hinge in inner if not isinstance(bridge.sections[hinge.section], ElasticSection)]
    inner.sort(key=lambda hinge: (hinge.height, hinge.side == "above"))
    show, group = Display(bridge.units), column_hinges_group(column.bent.name, column.number)
    for number, hinge in enumerate(inner, 1):
        name = f"{show(hinge.height, 'length')} up"
        if sum(each.height == hinge.height for each in inner) > 1:
            name += f", {hinge.side} the step"
        ends.append(replace(hinge, name=name, path=f"{group}/{number}"))
    return sorted(ends, key=lambda hinge: hinge.height)


def _hinging_ends(bridge: Bridge, column: Column) -> Iterator[ColumnEnd]:
    # A shaft of the column's own section hinges below ground instead.
    if column.foundation != "pinned" and not column.hinges_in_ground:
        yield "base"
    if _top_takes_moment(bridge, column):
        yield "top"


def _top_takes_moment(bridge: Bridge, column: Column) -> bool:
    # A deck's torsion bends the top of even a cantilever, and so does a load beside it.
    is_lone = bridge.deck is None and column.bent.columns.count == 1 and not column.offset
    return column.head != "pinned" and not is_lone


def _end_hinge(column: Column, end: ColumnEnd) -> ColumnHinge:
    neck, at_base = column.necks.get(end), end == "base"
    return ColumnHinge(
        name=end,
        height=0.0 if at_base else column.height,
        section=neck.section if neck else column.end_section(end),
        path=column.paths[end],
        side="above" if at_base else "below",
        end=end,
        spliced=at_base or not column.is_plain,  # a plain column has one section, whose lap is at its base
        neck=neck,
    )


def _inner_hinge(height: float, section: str, side: Literal["above", "below"] = "above") -> ColumnHinge:
    return ColumnHinge(name="", height=height, section=section, path="", side=side, spliced=True)


def _at_change(bridge: Bridge, column: Column, lower: ColumnSegment, upper: ColumnSegment) -> Iterator[ColumnHinge]:
    """Give the hinges where two segments meet: one on the weaker side, or two if either side may be that."""
    level = upper.bottom
    if lower.head == upper.foot:
        if lower.written != upper.written or lower.flare != upper.flare:  # a taper starts or ends
            yield _inner_hinge(level, upper.foot)
        return
    below, above = bridge.sections[lower.head], bridge.sections[upper.foot]
    # A length of one section is most stressed at the end that is nearer to a hinging end of the column.
    rises_below = column.foundation != "pinned" or upper.foot != upper.head
    rises_above = _top_takes_moment(bridge, column) or lower.foot != lower.head
    if _is_no_weaker(below, above):
        sides = (False, rises_below)
    elif _is_no_weaker(above, below):
        sides = (rises_above, False)
    else:
        is_low = level < column.height / 4 and column.foundation != "pinned" and "base" not in column.necks
        sides = (rises_above and not is_low, rises_below)
    if sides[0]:
        yield _inner_hinge(level, lower.head, "below")
    if sides[1]:
        yield _inner_hinge(level, upper.foot)


def _is_no_weaker(section: Section, other: Section) -> bool:
    """Tell whether a section is sure to be as strong and as ductile as another, from the description alone."""
    if isinstance(section, ElasticSection) or isinstance(other, ElasticSection):
        return isinstance(section, ElasticSection)
    if section.type != other.type or not (isinstance(section, Reinforced) and isinstance(other, Reinforced)):
        return False
    unranked = set(type(section).model_fields) - {
        "diameter",
        "width",
        "depth",
        "thickness",
        "cover",
        "transverse",
        "bars",
    }
    if any(getattr(section, key) != getattr(other, key) for key in unranked):
        return False
    if any(getattr(section.bars, key) != getattr(other.bars, key) for key in _unranked_bar_keys(section)):
        return False
    return all(own >= theirs for own, theirs in zip(_merits(section), _merits(other), strict=True))


def _unranked_bar_keys(section: Reinforced) -> set[str]:
    return set(type(section.bars).model_fields) - {"count", "size", "lap"}


def _merits(section: Reinforced) -> list[float]:
    """List measures of a section, each of which is better the larger it is."""
    hoops, bars = section.transverse, section.bars
    confines = hoops is not None and not hoops.lapped
    return [
        section.outline.longitudinal,
        section.outline.transverse,
        getattr(section, "thickness", 0.0),
        (bars.count or 1) * bars.size.area,
        bars.lap or float("inf"),
        hoops.bundle * hoops.size.area / hoops.spacing if hoops and confines else 0.0,
    ]


def _along_height(column: Column) -> Iterator[ColumnHinge]:
    """Give the hinges that no change of section calls for: between a taper's slices, and at a tall pier's tenths."""
    for lower, upper in pairwise(column.segments):
        if lower.head == upper.foot:
            yield _inner_hinge(upper.bottom, upper.foot)
    if column.is_tall:
        for tenth in range(1, 10):
            level = column.height * tenth / 10
            segment = next(each for each in column.segments if level < each.top)
            room = min(level - segment.bottom, segment.top - level)
            if segment.foot == segment.head and room > 0.02 * column.height:
                yield replace(_inner_hinge(level, segment.section), spliced=False)
