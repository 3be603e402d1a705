"""The keys of a reinforced concrete section of any shape."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from quakespan.bridge.keys.fields import Keys, Length
from quakespan.bridge.keys.reinforced import Reinforced
from quakespan.bridge.keys.reinforcement import Coordinates
from quakespan.bridge.outline import Array, Outline, Point
from quakespan.bridge.polygon import PolygonOutline, as_points, as_shapely
from quakespan.inputs.errors import Fault

Corners = Annotated[list[Coordinates], Field(min_length=3, max_length=400)]


def _loop(points: Sequence[Sequence[float]]) -> tuple[Point, ...]:
    """Drop any point that repeats the one before it, as a last one that closes the polygon does."""
    rows = as_points(np.array(points))
    return tuple(point for index, point in enumerate(rows) if point != rows[index - 1])


def _check_simple(points: Sequence[Sequence[float]]) -> None:
    """Raise `Fault` if a polygon has no area, or if it crosses or touches itself."""
    import shapely

    loop = _loop(points)
    if len(loop) < 3 or shapely.MultiPoint(loop).convex_hull.area < 1e-9:
        raise Fault("these points enclose no area", "list the corners in order around the outline", "points")
    if shapely.LinearRing(loop).is_simple:
        return
    rows = as_points(np.array(points))
    sides = [(n, shapely.LineString([rows[n - 1], row])) for n, row in enumerate(rows) if row != rows[n - 1]]
    crossing = (
        (first, second)
        for (place, (first, one)), (other_place, (second, other)) in combinations(enumerate(sides), 2)
        if (one.intersection(other).length if other_place - place in (1, len(sides) - 1) else one.intersects(other))
    )
    first, second = next(crossing, (0, 1))
    problem = f"the polygon crosses itself: the sides that end at points {first + 1} and {second + 1} meet"
    raise Fault(problem, "list the corners in order around the outline", "points", second)


class Hole(Keys):
    """A hole in a polygonal section: a polygon or a circle."""

    points: Corners | None = None
    """The corners of a polygonal hole as [x, y], in order around it."""
    diameter: Length | None = None
    """The diameter of a round hole."""
    at: Coordinates | None = None
    """The centre of a round hole, as [x, y]. Default: [0, 0]."""

    @model_validator(mode="before")
    @classmethod
    def _is_mapping(cls, data: Any) -> Any:
        if isinstance(data, list):
            raise Fault("a hole is a mapping", "write {points: [[x, y], ...]}, or {diameter: ..., at: [x, y]}")
        return data

    @property
    def loop(self) -> tuple[Point, ...]:
        """The hole's corners, in the description's coordinates."""
        if self.points:
            return _loop(self.points)
        return as_points(Outline.circle(self.diameter or 0.0).corners(64) + (self.at or 0.0))

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if self.points:
            self.forbid("diameter", "at", why="a hole with 'points'")
            _check_simple(self.points)
        else:
            self.require("diameter", why="a hole with no 'points'")
        return self


@lru_cache(maxsize=256)
def _centred(loops: tuple[tuple[Point, ...], ...]) -> tuple[Array, tuple[Outline, ...]]:
    """Give the centroid of the first loop less the others, and each loop as an outline about that centroid."""
    outlines = [PolygonOutline.through(np.array(loop)) for loop in loops]
    areas = np.array([outlines[0].area, *(-hole.area for hole in outlines[1:])])
    centroid = areas @ [each.centroid for each in outlines] / areas.sum()
    return centroid, tuple(PolygonOutline.through(each.corners() - centroid) for each in outlines)


class PolygonSection(Reinforced):
    """A section of reinforced concrete of any shape, which may have holes. Its member's axis is at its centroid."""

    type: Literal["polygon"]
    """A section of reinforced concrete of any shape, which may have holes."""
    points: Corners
    """The corners as [x, y], in order around it, from any origin. x is ahead along the bridge, and y to the left."""
    holes: Annotated[list[Hole], Field(max_length=20)] = []
    """The holes, measured from the same origin."""

    def _geometry(self) -> tuple[Array, tuple[Outline, ...]]:
        return _centred((_loop(self.points), *(hole.loop for hole in self.holes)))

    @property
    def origin(self) -> Array:
        """The centroid of the concrete, in the coordinates of `points`."""
        return self._geometry()[0]

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section, about its centroid."""
        return self._geometry()[1][0]

    @property
    def hole_outlines(self) -> tuple[Outline, ...]:
        """The boundaries of the holes, about the section's centroid."""
        return self._geometry()[1][1:]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        import shapely

        _check_simple(self.points)
        whole, holes = shapely.Polygon(_loop(self.points)), [shapely.Polygon(hole.loop) for hole in self.holes]
        for index, hole in enumerate(holes):
            if not whole.contains_properly(hole):
                raise Fault("this hole is not wholly inside the section", "move it, or shrink it", "holes", index)
            if any(hole.intersects(other) for other in holes[:index]):
                raise Fault("this hole overlaps another", "part them, or draw them as one", "holes", index)
        if (self.bars.count or 4) < 4:
            raise Fault("a section takes at least 4 bars", "add bars", "bars")
        self.check_fit()
        core = as_shapely(self.core_outline)
        for index, outline in enumerate(self.hole_outlines):
            if not core.contains_properly(as_shapely(outline)):
                raise Fault("this hole cuts into the cover", "move it inside the transverse steel", "holes", index)
        return self
