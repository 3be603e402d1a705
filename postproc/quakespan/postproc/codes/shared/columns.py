"""The checks of a bent's columns that every code makes in the same way, given its own numbers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.sections import Reinforced, TubeSection
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.section import ConcreteSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable
from quakespan.postproc.codes.shared import detailing, steel
from quakespan.postproc.codes.shared.members import concrete_of, given
from quakespan.postproc.codes.shared.review import Review


def is_strong_wall(review: Review, bent: Bent, direction: Direction) -> bool:
    return review.bridge.sections[bent.columns.section].type == "wall" and direction == "transverse"


def check_shear(review: Review, bent: Bent, compare: Callable[[Direction], Comparison]) -> None:
    for direction in DIRECTIONS:
        as_wall = is_strong_wall(review, bent, direction) and "wall-shear" in review.clauses
        review.check("wall-shear" if as_wall else "shear", bent, direction, partial(compare, direction))


def check_anchorage(review: Review, bent: Bent, compare: Callable[[ConcreteSection, float], Comparison]) -> None:
    """In the cap and the footing, where a hinge forms; and the splice, if there is one."""
    response = review.response
    held = review.statics.hinging_ends(bent)

    def anchored(part: str) -> Comparison:
        section = response.concrete(bent)
        (provided,) = given(response, bent, "columns.anchorage", part)
        weaker = min(section.specified_strength, concrete_of(response, bent, part).fc)
        found = compare(replace(section, specified_strength=weaker), provided)
        if part == "footing" and isinstance(bent.foundation, Shaft):
            needed = max(section.outline.longitudinal, section.outline.transverse) + 2 * detailing.development_length(
                section
            )
            formula, worked = "into an oversized shaft, Dc + 2 ld", review.show(needed, "displacement")
            doubt = "the second length in a shaft, Dc + 2 ld"
            found = Comparison(needed, provided, "displacement", formula, worked, unconfirmed=doubt)
        return found.met_by(response.key(bent, "columns", "anchorage", part))

    if "top" in held:
        review.check("anchorage", bent, None, partial(anchored, "cap"), "cap")
    if "base" in held and not bent.hinges_in_ground:
        review.check("anchorage", bent, None, partial(anchored, "footing"), "footing")
    check_splice(review, bent)


def check_splice(review: Review, bent: Bent) -> None:
    def compare() -> Comparison:
        return detailing.lap_splice(review.response.concrete(bent)).cured_by(detailing.section_key(bent, "jacket"))

    if isinstance(keys := review.bridge.sections[bent.columns.section], Reinforced) and keys.bars.lap:
        review.check("splice-location", bent, None, compare)


def check_tube(review: Review, bent: Bent) -> bool:
    """Returns whether the columns are steel tubes."""
    if not isinstance(review.bridge.sections[bent.columns.section], TubeSection):
        return False
    section = review.response.section(bent)
    assert isinstance(section, SteelSection)

    def wall() -> Comparison:
        if section.filled:
            raise NotApplicable("the fill braces the tube")
        found = steel.wall_slenderness(section=section)
        return found.cured_by(detailing.section_key(bent, "thickness"), section.thickness * found.ratio, "displacement")

    def member(direction: Direction) -> Comparison:
        length = 2 * max(bent.columns.heights) / review.statics.least_fixity(bent, direction, 0.0)
        return steel.member_slenderness(
            section=section, height=max(bent.columns.heights), length=length, direction=direction
        )

    review.check("local-buckling", bent, None, wall)
    review.check_both_ways("slenderness", bent, member)
    return True
