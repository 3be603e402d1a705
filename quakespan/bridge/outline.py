"""A circle or a rectangle, centred on a column's axis."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Outline:
    longitudinal: float  # its whole size in the bridge's direction
    transverse: float
    round: bool

    @classmethod
    def circle(cls, diameter: float) -> "Outline":
        return cls(diameter, diameter, True)

    def inset(self, by: float) -> "Outline":
        return Outline(self.longitudinal - 2 * by, self.transverse - 2 * by, self.round)

    def depth(self, direction: str) -> float:
        """Its size in the direction of sway."""
        return self.longitudinal if direction == "longitudinal" else self.transverse

    def breadth(self, direction: str) -> float:
        return self.transverse if direction == "longitudinal" else self.longitudinal

    @property
    def least(self) -> float:
        return min(self.longitudinal, self.transverse)

    @property
    def area(self) -> float:
        return self.longitudinal * self.transverse * (math.pi / 4 if self.round else 1.0)

    @property
    def perimeter(self) -> float:
        return math.pi * self.longitudinal if self.round else 2 * (self.longitudinal + self.transverse)

    def inertia(self, direction: str) -> float:
        return self.area * self.depth(direction) ** 2 / (16 if self.round else 12)

    @property
    def torsion_constant(self) -> float:
        if self.round:
            return 2 * self.inertia("longitudinal")
        ratio = self.least / max(self.longitudinal, self.transverse)
        return self.area * self.least**2 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))

    def strip_areas(self, edges: Array, direction: str) -> Array:
        """Exact, between `edges` measured from the centre in the direction of sway."""
        half = self.depth(direction) / 2
        share = np.clip(edges / half, -1.0, 1.0)
        if self.round:
            return np.diff(half**2 * (np.arcsin(share) + share * np.sqrt(1 - share**2)))
        return np.diff(share * half * self.breadth(direction))

    def points(self, count: int) -> Array:
        """Evenly around it, as (along, across). A rectangle has one at each corner, so its count is even."""
        if self.round:
            angles = 2 * np.pi * np.arange(count) / count
            return np.asarray(self.longitudinal / 2 * np.column_stack([np.cos(angles), np.sin(angles)]))
        share = round(
            count / 2 * self.longitudinal / (self.longitudinal + self.transverse), 9
        )  # round-off must not break a tie
        gaps = min(max(round(share), 1), count // 2 - 1)
        x, y = self.longitudinal / 2, self.transverse / 2
        side = [(t, y) for t in np.linspace(-x, x, gaps, endpoint=False)]
        side += [(x, t) for t in np.linspace(y, -y, count // 2 - gaps, endpoint=False)]
        return np.vstack([side, np.negative(side)])
