"""The lengths of a column that each of its plastic hinges stands for."""

from dataclasses import dataclass
from itertools import pairwise

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.generator.model import Model
from quakespan.mechanics.column import ColumnProperties
from quakespan.structure.column_loads import hinge_properties
from quakespan.structure.members import Column, ColumnHinge

_LEAST_SPAN = 1 / 4  # of the height: near the point of contraflexure, only a higher mode can make a hinge


@dataclass(frozen=True)
class LumpedHinge:
    """A hinge whose curvature is lumped at one point of a column."""

    place: ColumnHinge
    properties: ColumnProperties
    weights: dict[Direction, float]  # which, lumped at the point, give the code's Δp = Lp (φu − φy)(L − Lp/2)
    weight: float  # the one of those that the model takes
    slip: float  # bars slipping out of the footing add the flexibility of this much column: Δy = φy (L + Lsp)² / 3
    spans: dict[Direction, float]  # to the point of contraflexure, which is negative if that lies below

    @property
    def replaced(self) -> float:
        """The length of elastic column whose flexibility the hinge's fibers take over. A gap takes over none."""
        return 0.0 if self.place.neck else self.weight - self.slip


def lumped_hinge(model: Model, column: Column, place: ColumnHinge) -> LumpedHinge:
    """Work out a hinge's lengths. The hinge ends where the next hinge or the next section starts."""
    properties = hinge_properties(model.dead_load, column, place)
    penetrates = place.end and model.dead_load.bridge.model.strain_penetration
    slip = 2 / 3 * properties.penetration if penetrates else 0.0
    spans = {direction: _span(model, column, place, direction) for direction in DIRECTIONS}

    def weight(direction: Direction) -> float:
        span = abs(spans[direction])
        if place.neck:
            return place.neck.gap + 2 * properties.penetration
        room = _room(column, place, upward=spans[direction] > 0) + properties.penetration
        length = min(properties.hinge_length(direction, span), span, room)
        return min(length * (1 - length / (2 * span)), slip + column.height / 8)

    weights = {direction: weight(direction) for direction in DIRECTIONS}
    sway = model.options.sway
    return LumpedHinge(place, properties, weights, weights[sway] if sway else min(weights.values()), slip, spans)


def _span(model: Model, column: Column, place: ColumnHinge, direction: Direction) -> float:
    """Give the height from a hinge up to the point of contraflexure of its column's own mechanism."""
    height, held = column.height, column.held_ends[direction]
    if len(held) == 2:
        contraflexure = height * _base_share(model, column, direction)
    elif place.end:  # even one that takes no moment in this direction
        contraflexure = height - place.height
    else:
        contraflexure = height if "base" in held else 0.0
    span = max(abs(contraflexure - place.height), _LEAST_SPAN * height)
    return span if place.height <= contraflexure and place.end != "top" else -span


def _base_share(model: Model, column: Column, direction: Direction) -> float:
    """Give the base's share of the two end moments at hinging: a half, unless the ends' sections differ."""
    ends = [hinge for hinge in column.hinges if hinge.end]
    if len(ends) == 2 and ends[0].section != ends[1].section:
        base, top = (hinge_properties(model.dead_load, column, end).curve(direction) for end in ends)
        if base and top:
            return base.plastic_moment / (base.plastic_moment + top.plastic_moment)
    return 0.5


def _room(column: Column, place: ColumnHinge, *, upward: bool) -> float:
    """Give the distance from a hinge to the next hinge or change of section, on the side where the moment falls."""
    levels = [0.0, column.height, *(hinge.height for hinge in column.hinges)]
    levels += [upper.bottom for lower, upper in pairwise(column.segments) if lower.head != upper.foot]
    return min(
        abs(level - place.height) for level in levels if (level > place.height if upward else level < place.height)
    )
