"""A point of the bridge, with a heading in plan."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A point, and a direction in plan as an angle from x."""

    x: float
    y: float
    z: float
    angle: float

    def turned(self, by: float) -> "Place":
        return Place(self.x, self.y, self.z, self.angle + by)

    def shifted(self, ahead: float = 0.0, left: float = 0.0, up: float = 0.0) -> "Place":
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return Place(self.x + ahead * cos - left * sin, self.y + ahead * sin + left * cos, self.z + up, self.angle)
