"""The checks of steel and timber columns, which every code makes in the same way, and two questions about a group."""

from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.mechanics.section import HSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.shared import steel
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_checks import Zoning, check_zones, worst_zone
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup


def is_strong_wall(review: Review, group: ColumnGroup, direction: Direction) -> bool:
    """Tell whether these columns are walls at their base, and sway in their own plane."""
    return section_keys(review.bridge, group.column).type == "wall" and direction == "transverse"


def check_steel(zoning: Zoning) -> None:
    """Check the slenderness of any steel tubes or H piles, and that of their plates."""
    review, group = zoning.review, zoning.group
    zones = [zone for zone in zoning.zones if zone.keys.type in ("steel-tube", "filled-tube", "h-pile")]
    if not zones:
        return

    def plates(zone: Zone) -> Comparison:
        section = zone.section
        if isinstance(section, HSection):
            return steel.plate_slenderness(section=section).remedied_by(f"sections.{zone.segment.written}")
        assert isinstance(section, SteelSection)
        if section.filled:
            raise NotApplicable("the fill braces the tube")
        comparison = steel.wall_slenderness(section=section)
        return comparison.remedied_by(zone.key("thickness"), section.thickness * comparison.ratio, "displacement")

    def member(direction: Direction, zone: Zone) -> Comparison:
        section, height = zone.section, max(group.heights)
        assert isinstance(section, SteelSection | HSection)
        length = 2 * height / review.statics.least_fixity(group, direction, 0.0)
        return steel.member_slenderness(section=section, height=height, length=length, direction=direction)

    check_zones(review, "local-buckling", zones, None, plates)
    review.record.check_both_directions("slenderness", group, lambda d: worst_zone(zones, partial(member, d)))


def is_first_group(review: Review, group: ColumnGroup) -> bool:
    """Tell whether this is the first of its bent's groups, beside whose checks those of the whole bent are made."""
    return group is review.response.column_groups(group.bent)[0]
