"""Outlines that are neither circles nor rectangles: any polygon, an octagon, an oblong, and interlocking circles.

Points are (longitudinal, transverse) rows from the member's axis, positive ahead and to the left. shapely is imported
only where it is used, so that a bridge of circles and rectangles never loads it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from quakespan.bridge.directions import AXIS
from quakespan.bridge.outline import Array, Outline, Point

_CIRCLE_SIDES = 64
_SHARP_TURN = math.radians(29)  # a corner that turns by more holds a bar


def as_points(rows: Array) -> tuple[Point, ...]:
    """Turn rows of coordinates into points that can be hashed, without their round-off."""
    return tuple((x, y) for x, y in (np.round(rows, 9) + 0.0).tolist())


def _crossed(rows: Array) -> tuple[Array, Array]:
    """Give each vertex's successor, and twice the signed area that the side between them sweeps about the origin."""
    following = np.roll(rows, -1, axis=0)
    return following, rows[:, 0] * following[:, 1] - following[:, 0] * rows[:, 1]


def is_mirrored(rows: Array, direction: str) -> bool:
    """Tell whether reversing one direction leaves a set of rows the same. Columns after the first two must match."""
    image = rows.copy()
    image[:, AXIS[direction]] *= -1
    return bool(np.abs(rows[:, None] - image).max(axis=2).min(axis=1).max() < 1e-6)


@dataclass(frozen=True)
class PolygonOutline(Outline):
    """A polygon that does not cross itself. Its sizes are those of the box around it."""

    vertices: tuple[Point, ...]  # anticlockwise
    name: str = "polygon"

    @staticmethod
    def through(rows: Array, name: str = "polygon") -> "PolygonOutline":
        """Make the outline through these points, which may run either way round."""
        if _crossed(rows)[1].sum() < 0:
            rows = rows[::-1]
        vertices = as_points(rows)
        longitudinal, transverse = np.ptp(vertices, axis=0).tolist()
        return PolygonOutline(longitudinal, transverse, False, vertices, name)

    @property
    def shape(self) -> str:
        """The name of its shape, such as `octagon`."""
        return self.name

    @property
    def envelope(self) -> Outline:
        """The outline that bears on soil: the box around an H, and otherwise the outline itself."""
        return Outline(self.longitudinal, self.transverse, False) if self.name == "H" else self

    def corners(self, sides: int = 0) -> Array:
        """Give its own vertices, whatever `sides` is."""
        return np.array(self.vertices)

    def inset(self, by: float) -> Outline:
        """Give the outline a distance inside this one. Its sizes are zero if that vanishes or falls into pieces."""
        return _inset(self, by)

    def reach(self, direction: str, sign: int = 1) -> float:
        """Give the distance from the axis to its furthest point in a direction, or against it if `sign` is -1."""
        return max(sign * vertex[AXIS[direction]] for vertex in self.vertices)

    def clearance(self, points: Array) -> Array:
        """Give each point's distance inside the outline, which is negative for a point outside."""
        import shapely

        figure = as_shapely(self)
        distances = shapely.distance(figure.exterior, shapely.points(points))
        return np.asarray(np.where(shapely.contains_xy(figure, *points.T), distances, -distances))

    @property
    def area(self) -> float:
        """The area within it."""
        return float(_crossed(self.corners())[1].sum() / 2)

    @property
    def centroid(self) -> Array:
        """The centroid of the area within it."""
        rows = self.corners()
        following, swept = _crossed(rows)
        return np.asarray(swept @ (rows + following) / (3 * swept.sum()))

    @property
    def perimeter(self) -> float:
        """The length around it."""
        return float(self._distances()[-1])

    @property
    def is_convex(self) -> bool:
        """Whether it has no re-entrant corner."""
        return bool(self._turns().min() > -1e-6)

    def inertia(self, direction: str) -> float:
        """Give the second moment of its area about the member's axis, for bending under sway in a direction."""
        rows = self.corners()
        following, swept = _crossed(rows)
        here, there = rows[:, AXIS[direction]], following[:, AXIS[direction]]
        return float(swept @ (here**2 + here * there + there**2) / 12)

    @property
    def product_of_inertia(self) -> float:
        """The product of inertia of its area about the member's axis."""
        rows = self.corners()
        following, swept = _crossed(rows)
        (x, y), (next_x, next_y) = rows.T, following.T
        return float(swept @ (x * next_y + 2 * x * y + 2 * next_x * next_y + next_x * y) / 24)

    @property
    def torsion_constant(self) -> float:
        """Saint-Venant's estimate of the torsion constant, A⁴/(4π² Ip), which is exact for a circle or an ellipse."""
        polar = self.inertia("longitudinal") + self.inertia("transverse") - self.area * float((self.centroid**2).sum())
        return self.area**4 / (4 * math.pi**2 * polar)

    def strip_areas(self, edges: Array, direction: str) -> Array:
        """Give the exact areas of the strips between `edges`, which are from the axis in the direction of sway."""
        rows, axis = self.corners(), AXIS[direction]
        following = np.roll(rows, -1, axis=0)
        low, high = np.sort([rows[:, axis], following[:, axis]], axis=0)
        across = (following - rows)[:, 1 - axis] * (-1 if axis else 1)
        # Green's theorem: the area below an edge is the integral of min(distance, edge) around the boundary.
        edge = edges[:, None]
        below = np.clip((edge - low) / np.maximum(high - low, 1e-12), 0.0, 1.0)
        return np.asarray(np.diff((below * (low + below * (high - low) / 2) + (1 - below) * edge) @ across))

    def points(self, count: int) -> Array:
        """Space points around it: one at each sharp corner, and the rest evenly along the sides between.

        If there are too few for the corners, or equal sides cannot get equal numbers, all are spaced evenly instead.
        """
        distances = self._distances()
        corners = distances[:-1][np.abs(self._turns()) > _SHARP_TURN]
        sides = np.diff(corners, append=corners[:1] + distances[-1])
        if gaps := _shared_out(count, sides):
            along = np.concatenate(
                [start + side * np.arange(n) / n for start, side, n in zip(corners, sides, gaps, strict=True)]
            )
        else:
            along = self._start() + distances[-1] * np.arange(count) / count
        closed = np.array([*self.vertices, self.vertices[0]])
        return np.column_stack([np.interp(along % distances[-1], distances, each) for each in closed.T])

    def _sides(self) -> Array:
        rows = self.corners()
        return np.asarray(np.roll(rows, -1, axis=0) - rows)

    def _distances(self) -> Array:
        """Give the distance around it to each vertex, and then back to the first."""
        return np.concatenate([[0.0], np.cumsum(np.hypot(*self._sides().T))])

    def _turns(self) -> Array:
        """Give the angle by which the boundary turns left at each vertex."""
        sides = self._sides()
        headings = np.arctan2(sides[:, 1], sides[:, 0])
        return np.asarray((headings - np.roll(headings, 1) + math.pi) % (2 * math.pi) - math.pi)

    def _start(self) -> float:
        """Choose where even spacing starts, so that a mirror image gets mirrored points.

        That is on an axis of symmetry, or else at the vertex furthest from the member's axis.
        """
        rows, distances = self.corners(), self._distances()
        for direction in ("transverse", "longitudinal"):
            if is_mirrored(rows, direction):
                here = rows[:, AXIS[direction]]
                there = np.roll(here, -1)
                side = int(np.flatnonzero((here <= 0) & (there > 0))[0])
                return float(distances[side] + np.diff(distances)[side] * here[side] / (here[side] - there[side]))
        return float(distances[np.hypot(*rows.T).argmax()])


def _shared_out(count: int, sides: Array) -> list[int]:
    """Share `count` gaps among sides, to make the widest least. Give none if they are too few, or a tie decides."""
    if not 0 < len(sides) <= count:
        return []
    gaps = np.ones(len(sides), dtype=int)
    last = math.inf
    for _ in range(count - len(sides)):
        widest = int((sides / gaps).argmax())
        last = sides[widest] / gaps[widest]
        gaps[widest] += 1
    return [] if math.isclose(last, (sides / gaps).max(), rel_tol=1e-6) else gaps.tolist()


@lru_cache(maxsize=256)
def _inset(outline: PolygonOutline, by: float) -> Outline:
    figure = as_shapely(outline).buffer(-by, join_style="mitre")
    if figure.is_empty or figure.geom_type != "Polygon":
        return Outline(0.0, 0.0, False)
    return PolygonOutline.through(np.array(figure.exterior.coords)[:-1], outline.name)


@dataclass(frozen=True)
class CirclesOutline(PolygonOutline):
    """The outline of equal circles in a row: an `oblong` drawn tight around them, or their `interlocking` union."""

    diameter: float = 0.0
    centres: tuple[Point, ...] = ()

    @property
    def spacing(self) -> float:
        """The distance between the centres of neighbouring circles."""
        return math.dist(*self.centres[:2])

    def inset(self, by: float) -> Outline:
        """Give the outline of smaller circles with the same centres. Its sizes are zero if they vanish or part."""
        diameter = self.diameter - 2 * by
        if diameter <= (self.spacing if self.name == "interlocking" else 0.0):
            return Outline(0.0, 0.0, False)
        return _circles(diameter, self.centres, self.name)

    def overlap_points(self, count: int) -> Array:
        """Space an even number of points around each overlap of two circles, clear of the places where they cross."""
        half = math.acos(self.spacing / self.diameter)
        angles = half * ((np.arange(count // 2) + 1) * 2 / (count // 2 + 1) - 1)
        along = np.subtract(self.centres[1], self.centres[0]) / self.spacing
        arc = self.diameter / 2 * (np.outer(np.cos(angles), along) + np.outer(np.sin(angles), along[::-1]))
        return np.vstack([*(arc + each for each in self.centres[:-1]), *(each - arc for each in self.centres[1:])])


def row_of_circles(box: Outline, count: int, name: str) -> CirclesOutline:
    """Fit circles as wide as a box along its length, from end to end. `name` is `oblong` or `interlocking`."""
    extra = abs(box.longitudinal - box.transverse) / 2
    along = [1.0, 0.0] if box.longitudinal > box.transverse else [0.0, 1.0]
    return _circles(box.least, as_points(np.outer(np.linspace(-extra, extra, count), along)), name)


@lru_cache(maxsize=256)
def _circles(diameter: float, centres: tuple[Point, ...], name: str) -> CirclesOutline:
    spacing = math.dist(*centres[:2])
    cut = math.acos(spacing / diameter) if name == "interlocking" else math.pi / 2  # where a circle meets the next
    places = spacing * (np.arange(len(centres)) - (len(centres) - 1) / 2)
    # One side, from the tip of the last circle back to that of the first, in coordinates along and across the row.
    arcs = []
    for index in reversed(range(len(centres))):
        first = 0.0 if index == len(centres) - 1 else cut
        last = math.pi - cut if index else math.pi
        angles = np.linspace(first, last, math.ceil(_CIRCLE_SIDES * (last - first) / (2 * math.pi) - 1e-6) + 1)
        if name == "interlocking" or not index:
            angles = angles[:-1]  # the next arc starts there
        arcs.append(np.column_stack([places[index] + diameter / 2 * np.cos(angles), diameter / 2 * np.sin(angles)]))
    rows = np.vstack([*arcs, -np.vstack(arcs)])
    outline = PolygonOutline.through(rows if centres[0][0] else rows[:, ::-1])
    sizes = [diameter + abs(last - first) for first, last in zip(centres[0], centres[-1], strict=True)]
    return CirclesOutline(sizes[0], sizes[1], False, outline.vertices, name, diameter, centres)


def octagon(longitudinal: float, transverse: float, chamfer: float) -> PolygonOutline:
    """Make a rectangle whose corners are cut at 45°, by `chamfer` along each side."""
    x, y = longitudinal / 2, transverse / 2
    half = np.array([(x, chamfer - y), (x, y - chamfer), (x - chamfer, y), (chamfer - x, y)])
    return PolygonOutline.through(np.vstack([half, -half]), "octagon")


def convex_hull(points: Array) -> PolygonOutline:
    """Make the outline that a string would take around some points."""
    import shapely

    rows = shapely.get_coordinates(shapely.MultiPoint(points).convex_hull)
    return PolygonOutline.through(rows[:-1] if len(rows) > 2 else rows)


def as_shapely(outline: Outline, without: Sequence[Outline] = ()) -> Any:
    """Give the area within an outline, less that within some others, as a shapely geometry."""
    import shapely

    figure = shapely.Polygon(outline.corners(2 * _CIRCLE_SIDES))
    for hole in without:
        figure = figure.difference(as_shapely(hole))
    return figure
