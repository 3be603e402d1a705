"""What a code states about the details of a column: its hinge regions, what lies outside them, and its main bars."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from quakespan.bridge.directions import Direction
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.postproc.response.column_groups import ColumnGroup

WHOLE_HEIGHT = 1000.0  # as a reach, in lengths of a hinge region


@dataclass(frozen=True, kw_only=True)
class BarRules:
    """A code's rules on a column's main bars. Each length is that of the section's largest bar, in its bundle."""

    development: Callable[[ConcreteSection], float]
    lap: Callable[[ConcreteSection], tuple[str, float]]  # the formula of a splice's least length, and that length
    largest_lapped: float  # the diameter above which bars may not be lapped
    lap_places: Literal["outside hinges", "middle half", "nowhere"]  # where a column may have a lap splice
    bundle: Callable[[ConcreteSection], Comparison]
    base_lap_limits_capacity: bool = False  # whether that is all that a lap at a plain column's base does


@dataclass(frozen=True, kw_only=True)
class ZoneRules:
    """A code's rules for columns that change along their height, or that have other than the usual reinforcement."""

    # The formula of a hinge region's length, and that length, for a hinge in a zone at a shear span.
    hinge_region: Callable[[Review, Zone, Direction, float], tuple[str, float]]
    moment_strength: Callable[[Review, CrossSection, float, Direction], float]  # at an axial load
    overstrength: Callable[[Review, ColumnGroup, Direction], float]  # on that strength, in a hinge
    allows_elastic_moments: Callable[[Review], bool]  # where they are less than those at hinging

    outside_spacing: Callable[[Zone, Hoops], Comparison]
    # How far from a hinge half its confinement is needed, in lengths of its region. At 1, none is needed outside it.
    half_confinement_reach: float

    bars: BarRules
    interlocking_spacing: float  # the most between the centres of interlocking hoops, over their diameter
    leg_spacing: Callable[[ConcreteSection], tuple[str, float]]  # the formula of the most between ties' legs, and that
    # The shear strength of a two-way hinge's throat under an axial load, and its formula.
    throat_shear: Callable[[ConcreteSection, float], tuple[str, float]]
