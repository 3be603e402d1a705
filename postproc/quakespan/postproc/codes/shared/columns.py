"""The checks on a group of like columns that every code makes in the same way, given its own numbers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.sections import Reinforced, TubeSection
from quakespan.bridge.keys.soils import Shaft
from quakespan.mechanics.section import ConcreteSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.shared import detailing, steel
from quakespan.postproc.codes.shared.member_inputs import concrete_of, required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup


def is_strong_wall(review: Review, group: ColumnGroup, direction: Direction) -> bool:
    """Tell whether these columns are walls that sway in their own plane."""
    return section_keys(review.bridge, group.column).type == "wall" and direction == "transverse"


def check_shear(review: Review, group: ColumnGroup, compare: Callable[[Direction], Comparison]) -> None:
    """Check shear in both directions: as `wall-shear` in a wall's own plane, if the code has that clause."""
    for direction in DIRECTIONS:
        as_wall = is_strong_wall(review, group, direction) and "wall-shear" in review.code.clauses
        review.record.check("wall-shear" if as_wall else "shear", group, direction, partial(compare, direction))


def check_anchorage(
    review: Review, group: ColumnGroup, compare: Callable[[ConcreteSection, float], Comparison]
) -> None:
    """Check the main bars' anchorage in the cap and the footing where a hinge forms there, and any splice.

    `compare` takes the section, with the weaker of the two concretes, and the length provided.
    """
    response = review.response
    hinging_ends = review.statics.hinging_ends(group.bent)

    def anchored(part: str) -> Comparison:
        section = response.concrete(group.column, "top" if part == "cap" else "base")
        (provided,) = required_inputs(response, group.bent, "columns.anchorage", part)
        weaker = min(section.specified_strength, concrete_of(response, group.bent, part).fc)
        comparison = compare(replace(section, specified_strength=weaker), provided)
        if part == "footing" and isinstance(group.bent.foundation, Shaft):
            needed = max(section.outline.longitudinal, section.outline.transverse) + 2 * detailing.development_length(
                section
            )
            formula = "into an oversized shaft, Dc + 2 ld"
            worked = review.show(needed, "displacement")
            unconfirmed = "the second length in a shaft, Dc + 2 ld"
            comparison = Comparison(needed, provided, "displacement", formula, worked, unconfirmed=unconfirmed)
        return comparison.met_by(response.key(group.bent, "columns", "anchorage", part))

    if "top" in hinging_ends:
        review.record.check("anchorage", group, None, partial(anchored, "cap"), "cap")
    if "base" in hinging_ends and not group.bent.hinges_in_ground:
        review.record.check("anchorage", group, None, partial(anchored, "footing"), "footing")
    check_splice(review, group)


def check_splice(review: Review, group: ColumnGroup) -> None:
    """Check a lap splice in the main bars, if they have one."""

    def compare() -> Comparison:
        return detailing.lap_splice(review.response.concrete(group.column)).remedied_by(
            detailing.section_key(group, "jacket")
        )

    keys = section_keys(review.bridge, group.column)
    if isinstance(keys, Reinforced) and keys.bars.lap:
        review.record.check("splice-location", group, None, compare)


def check_if_steel_tube(review: Review, group: ColumnGroup) -> bool:
    """Check the slenderness of steel tubes and of their walls. Return whether the columns are tubes."""
    if not isinstance(section_keys(review.bridge, group.column), TubeSection):
        return False
    section = review.response.section(group.column)
    assert isinstance(section, SteelSection)

    def wall() -> Comparison:
        if section.filled:
            raise NotApplicable("the fill braces the tube")
        comparison = steel.wall_slenderness(section=section)
        return comparison.remedied_by(
            detailing.section_key(group, "thickness"), section.thickness * comparison.ratio, "displacement"
        )

    def member(direction: Direction) -> Comparison:
        length = 2 * max(group.heights) / review.statics.least_fixity(group.bent, direction, 0.0)
        return steel.member_slenderness(section=section, height=max(group.heights), length=length, direction=direction)

    review.record.check("local-buckling", group, None, wall)
    review.record.check_both_directions("slenderness", group, member)
    return True


def is_first_group(review: Review, group: ColumnGroup) -> bool:
    """Tell whether this is the first of its bent's groups, beside whose checks those of the whole bent are made."""
    return group is review.response.column_groups(group.bent)[0]
