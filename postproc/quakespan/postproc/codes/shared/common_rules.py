"""Rules that several codes state alike. Each is named in a `rules.py`, for a field of the records in `code.py`."""

from collections.abc import Callable
from typing import TypeVar

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.codes.shared.code import JointReinforcement
from quakespan.postproc.codes.shared.review import Review

_Value = TypeVar("_Value")

INTEGRAL_JOINT = JointReinforcement(shares={"vertical": 0.20, "horizontal": 0.10}, side_face_and_j_bars=True)


def constant(value: _Value) -> Callable[..., _Value]:
    """Make a rule that gives the same value in every case."""
    return lambda *_: value


def forces_at_hinging(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Give the columns' forces at overstrength, however small the elastic ones are."""
    return review.forces.at_hinging(bent, direction)


def hinging_or_elastic_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Give the columns' forces at overstrength, or the elastic ones where they are less."""
    return review.forces.at_most_elastic(bent, direction, review.forces.at_hinging(bent, direction))


def as_on_protected_members(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Give connections the same forces as caps and foundations."""
    return review.forces.on_protected_members(bent, direction)


def whole_capacity(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    """Let a response history use all of a bent's displacement capacity."""
    return capacity, "ΔC"


def net_uplift(review: Review, uplift: float, dead: float) -> tuple[float, str]:
    """Size a hold-down for the uplift less the whole dead reaction."""
    return uplift - dead, "U − D"


def peak_ground_coefficient(review: Review, wall: StemWall) -> tuple[float, str]:
    """Take the ground's peak acceleration as the seismic coefficient kh of an abutment's wall."""
    return review.demands.spectrum.as_, "the ground's peak acceleration"
