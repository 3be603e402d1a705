"""The outline of a cross-section: a circle or a rectangle, centred on its member's axis.

`polygon` has the other shapes. They are not `round`, so ask for `shape` before taking an outline for a rectangle.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Point = tuple[float, float]  # longitudinal and transverse, positive ahead and to the left


@dataclass(frozen=True)
class Outline:
    """A circle or a rectangle, by its overall sizes. It gives the properties of the solid area within it."""

    longitudinal: float  # its whole size in that direction
    transverse: float
    round: bool

    @classmethod
    def circle(cls, diameter: float) -> "Outline":
        """Make the outline of a circle of this diameter."""
        return cls(diameter, diameter, True)

    @property
    def shape(self) -> str:
        """The name of its shape: `circle` or `rectangle`."""
        return "circle" if self.round else "rectangle"

    @property
    def envelope(self) -> "Outline":
        """The outline that bears on soil, which for a circle or a rectangle is the outline itself."""
        return self

    def reach(self, direction: str, sign: int = 1) -> float:
        """Give the distance from the axis to its furthest point in a direction, or against it if `sign` is -1."""
        return self.depth(direction) / 2

    def clearance(self, points: Array) -> Array:
        """Give each point's distance inside the outline, which is negative for a point outside."""
        if self.round:
            return np.asarray(self.longitudinal / 2 - np.hypot(*points.T))
        beyond = np.abs(points) - (self.longitudinal / 2, self.transverse / 2)
        return np.asarray(-np.hypot(*np.maximum(beyond, 0.0).T) - np.minimum(beyond.max(axis=1), 0.0))

    def inset(self, by: float) -> "Outline":
        """Give the outline that lies a distance inside this one, or outside if that is negative."""
        return Outline(self.longitudinal - 2 * by, self.transverse - 2 * by, self.round)

    def depth(self, direction: str) -> float:
        """Give its size in the direction of sway."""
        return self.longitudinal if direction == "longitudinal" else self.transverse

    def breadth(self, direction: str) -> float:
        """Give its size square to the direction of sway."""
        return self.transverse if direction == "longitudinal" else self.longitudinal

    @property
    def least(self) -> float:
        """The smaller of its two sizes."""
        return min(self.longitudinal, self.transverse)

    @property
    def area(self) -> float:
        """The area within it."""
        return self.longitudinal * self.transverse * (math.pi / 4 if self.round else 1.0)

    @property
    def perimeter(self) -> float:
        """The length around it."""
        return math.pi * self.longitudinal if self.round else 2 * (self.longitudinal + self.transverse)

    def inertia(self, direction: str) -> float:
        """Give the second moment of its area, for bending under sway in a direction."""
        return self.area * self.depth(direction) ** 2 / (16 if self.round else 12)

    @property
    def torsion_constant(self) -> float:
        """The torsion constant J of its solid area."""
        if self.round:
            return 2 * self.inertia("longitudinal")
        ratio = self.least / max(self.longitudinal, self.transverse)
        return self.area * self.least**2 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))

    def strip_areas(self, edges: Array, direction: str) -> Array:
        """Give the exact areas of the strips between `edges`, which are from the centre in the direction of sway."""
        half = self.depth(direction) / 2
        share = np.clip(edges / half, -1.0, 1.0)
        if self.round:
            return np.diff(half**2 * (np.arcsin(share) + share * np.sqrt(1 - share**2)))
        return np.diff(share * half * self.breadth(direction))

    def corners(self, sides: int) -> Array:
        """Give it as a polygon of (longitudinal, transverse) rows, for drawing. A circle is given `sides` sides."""
        return self.points(sides if self.round else 4)

    def points(self, count: int) -> Array:
        """Space points evenly around it, as (longitudinal, transverse) rows.

        A rectangle has one at each corner, so its count is even.
        """
        if self.round:
            angles = 2 * np.pi * np.arange(count) / count
            return np.asarray(self.longitudinal / 2 * np.column_stack([np.cos(angles), np.sin(angles)]))
        # Rounded, so that round-off cannot break a tie.
        share = round(count / 2 * self.longitudinal / (self.longitudinal + self.transverse), 9)
        gaps = min(max(round(share), 1), count // 2 - 1)
        x, y = self.longitudinal / 2, self.transverse / 2
        side = [(t, y) for t in np.linspace(-x, x, gaps, endpoint=False)]
        side += [(x, t) for t in np.linspace(y, -y, count // 2 - gaps, endpoint=False)]
        return np.vstack([side, np.negative(side)])
