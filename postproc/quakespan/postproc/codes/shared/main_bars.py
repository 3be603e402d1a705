"""The checks of a column's main bars along its height: their anchorage, their cut-offs and their splices."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.column_details import Cutoff
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.soils import Shaft
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import Comparison, NotApplicable, governing, requirement
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.hinge_regions import MomentLines
from quakespan.postproc.codes.shared.member_inputs import concrete_of, required_inputs
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zones import Zone, end_zone
from quakespan.structure.members import ColumnEnd

_PARTS: dict[ColumnEnd, str] = {"top": "cap", "base": "footing"}


def check_anchorage(zoning: Zoning, compare: Callable[[ConcreteSection, float], Comparison]) -> None:
    """Check the anchorage in the cap and the footing of the bars that hinge there, which may be a throat's.

    `compare` takes the section, with the weaker of the two concretes, and the length provided.
    """
    review, group = zoning.review, zoning.group
    response, column = review.response, group.column

    def anchored(end: ColumnEnd) -> Comparison:
        part, zone = _PARTS[end], end_zone(zoning.zones, end)
        section = (replace(zone, name=column.necks[end].section) if end in column.necks else zone).concrete
        detailing.require_bars(section)
        (provided,) = required_inputs(response, group.bent, "columns.anchorage", part)
        weaker = min(section.specified_strength, concrete_of(response, group.bent, part).fc)
        comparison = compare(replace(section, specified_strength=weaker), provided)
        if end == "base" and isinstance(column.foundation, Shaft):
            needed = max(section.outline.longitudinal, section.outline.transverse)
            needed += 2 * detailing.development_length(section)
            formula = "into an oversized shaft, Dc + 2 ld"
            worked = review.show(needed, "displacement")
            unconfirmed = "the second length in a shaft, Dc + 2 ld"
            comparison = Comparison(needed, provided, "displacement", formula, worked, unconfirmed=unconfirmed)
        return comparison.met_by(response.key(group.bent, "columns", "anchorage", part))

    for end, part in _PARTS.items():
        takes_moment = end in zoning.regions.hinging_ends or end in column.necks
        in_ground = end == "base" and column.hinges_in_ground
        if takes_moment and not in_ground and end_zone(zoning.zones, end) in zoning.concrete_zones:
            review.record.check("anchorage", group, None, partial(anchored, end), part)


def check_splices(zoning: Zoning) -> None:
    """Check where each lap splice lies and, in a column that changes along its height, its length.

    Some codes judge the lap at the base of a plain column only by the capacity that it leaves.
    """
    review, group = zoning.review, zoning.group
    if group.column.is_plain:
        (zone,) = zoning.zones
        if isinstance(zone.keys, Reinforced) and zone.keys.bars.lap and not zoning.rules.bars.base_lap_limits_capacity:
            review.record.check("splice-location", group, None, partial(_in_hinge, zone))
        return
    for zone in zoning.zones:
        if zone.segment.spliced and zone.name == zone.segment.foot:
            part = f"splice at {review.show(zone.segment.bottom, 'length')}"
            review.record.check("splice-location", group, None, partial(_splice_location, zoning, zone), part)
            review.record.check("splice-length", group, None, partial(_splice_length, zoning, zone), part)


def _lap(zone: Zone) -> float:
    assert isinstance(zone.keys, Reinforced) and zone.keys.bars.lap
    return zone.keys.bars.lap


def _splice_key(zone: Zone) -> str:
    """Name the key that describes a splice: the bent's list, or else the section's own lap."""
    bent = zone.group.bent
    if any(each.height < zone.segment.top <= each.height + 1.01 * each.lap for each in bent.columns.splices):
        return zone.response.key(bent, "columns", "splices")
    return zone.key("bars.lap")


def _in_hinge(zone: Zone) -> Comparison:
    return detailing.lap_splice(zone.concrete).remedied_by(zone.key("jacket"))


def _splice_location(zoning: Zoning, zone: Zone) -> Comparison:
    show, height = zoning.review.show, zoning.group.column.height
    bottom, top = zone.segment.bottom, zone.segment.bottom + _lap(zone)
    if zoning.regions.covers(bottom, top):
        comparison = _in_hinge(zone)
        return comparison if zone.concrete.jacket else comparison.remedied_by(_splice_key(zone))
    formula, met = "no lap splice in a hinge region", True
    if zoning.rules.bars.lap_places == "nowhere":
        formula += ", nor elsewhere in a ductile column unless a jacket clamps it"
        met = zone.concrete.splice is None
    elif zoning.rules.bars.lap_places == "middle half":
        formula += ", nor outside the column's middle half"
        met = not (exceeds(height / 4, bottom) or exceeds(top, 3 * height / 4))
    worked = f"it runs from {show(bottom, 'length')} to {show(top, 'length')}, clear of the hinge regions"
    return requirement(met, formula, worked).remedied_by(_splice_key(zone))


def _splice_length(zoning: Zoning, zone: Zone) -> Comparison:
    section, rules, show = zone.concrete, zoning.rules.bars, zoning.review.show
    if section.splice is None:
        raise NotApplicable("the jacket clamps the splice")
    if exceeds(section.bar.diameter, rules.largest_lapped):
        formula = f"bars over {show(rules.largest_lapped, 'displacement')} are coupled or welded, and not lapped"
        comparison = requirement(False, formula, f"these are {section.bar.label}")
        return comparison.remedied_by(_splice_key(zone))
    formula, needed = rules.lap(section)
    worked = f"needed {show(needed, 'displacement')}; provided {show(_lap(zone), 'displacement')}"
    return Comparison(needed, _lap(zone), "displacement", f"lap ≥ {formula}", worked).remedied_by(_splice_key(zone))


def check_cut_offs(zoning: Zoning) -> None:
    """Check that the column does not yield where bars stop, and that those bars are developed past the base's hinge."""
    review, group = zoning.review, zoning.group
    for cutoff in group.bent.columns.cutoffs:
        part = f"cut-off at {review.show(cutoff.height, 'length')}"
        review.record.check_both_directions("bar-cut-off", group, partial(_cut_off, zoning, cutoff), part)
        review.record.check("bar-development", group, None, partial(_development, zoning, cutoff), part)


def _zone_at(zoning: Zoning, level: float) -> Zone:
    """Give the zone that holds a height. At a step that is the one below, and in a taper's slice its upper end."""
    return next(zone for zone in reversed(zoning.zones) if exceeds(level, zone.segment.bottom))


def _cut_off_key(zoning: Zoning) -> str:
    return zoning.review.response.key(zoning.group.bent, "columns", "cutoffs")


def _cut_off(zoning: Zoning, cutoff: Cutoff, direction: Direction) -> Comparison:
    """Inclined cracks and the bars' development both bring the moment from lower down to the bars that go on."""
    show, column = zoning.review.show, zoning.group.column
    remaining = _zone_at(zoning, min(cutoff.height + 0.005 * column.height, column.height))
    if remaining.segment.written != _zone_at(zoning, cutoff.height).segment.written:
        remaining = _zone_at(zoning, cutoff.height)
    section = remaining.concrete
    development = max(zoning.rules.bars.development(section), cutoff.development or 0.0)
    # In a wall's own plane the whole depth would reach the base from any height.
    shift = max(min(section.shear_depth(direction), section.diameter), development)
    level = max(cutoff.height - shift, 0.0)

    def compare(lines: MomentLines) -> Comparison:
        if "base" not in lines.ends:
            raise NotApplicable("the base takes no moment")
        at_base = lines.end_moment("base", lambda name: _has_more_bars(remaining, name))
        nearest = min(lines.column.segments, key=lambda segment: abs(segment.bottom - level))
        demand = max(lines.on_line("base", level, at_base), lines.in_own_modes(nearest.paths[0], at_base))
        strength = lines.strength(remaining.name, level)
        worked = (
            f"at {show(level, 'length')} up, with {show(at_base, 'moment')} at the base and none at "
            f"{show(lines.span('base'), 'length')}: {show(demand, 'moment')}; "
            f"{section.bar_count} bars give {show(strength, 'moment')}"
        )
        formula = "the moment of capacity design, max(d, ld) below the bars' ends ≤ the strength of those that go on"
        return Comparison(demand, strength, "moment", formula, worked)

    return governing(*map(compare, zoning.regions.lines(direction))).remedied_by(_cut_off_key(zoning))


def _has_more_bars(remaining: Zone, name: str) -> bool:
    keys = remaining.response.bridge.sections[name]
    return isinstance(keys, Reinforced) and (keys.bars.count or 0) > remaining.concrete.bar_count


def _development(zoning: Zoning, cutoff: Cutoff) -> Comparison:
    show = zoning.review.show
    development = zoning.rules.bars.development(_zone_at(zoning, cutoff.height).concrete)
    region = max((each.length for each in zoning.regions.at_ends if each.side == "base"), default=0.0)
    formula = "bars that stop run ld past the base's hinge region"
    worked = f"{show(region, 'length')} + {show(development, 'length')}; they stop at {show(cutoff.height, 'length')}"
    return Comparison(region + development, cutoff.height, "length", formula, worked).remedied_by(_cut_off_key(zoning))
