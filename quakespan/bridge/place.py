"""A point of the bridge, with a heading in plan."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Place:
    """A point, and a heading in plan as an angle anticlockwise from x."""

    x: float
    y: float
    z: float
    angle: float

    @property
    def point(self) -> NDArray[np.float64]:
        """Its x, y and z as a vector."""
        return np.array([self.x, self.y, self.z])

    @property
    def heading(self) -> NDArray[np.float64]:
        """Its direction as a level unit vector."""
        return np.array([math.cos(self.angle), math.sin(self.angle), 0.0])

    @property
    def axes(self) -> NDArray[np.float64]:
        """The unit vectors that point ahead, to the left and up, as rows."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([(cos, sin, 0.0), (-sin, cos, 0.0), (0.0, 0.0, 1.0)])

    def turned(self, by: float) -> "Place":
        """Give the same point with its heading turned anticlockwise by an angle."""
        return Place(self.x, self.y, self.z, self.angle + by)

    def shifted(self, ahead: float = 0.0, left: float = 0.0, up: float = 0.0) -> "Place":
        """Give the place that lies so far ahead, to the left and up, with the same heading."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return Place(self.x + ahead * cos - left * sin, self.y + ahead * sin + left * cos, self.z + up, self.angle)
