"""The longitudinal and transverse directions, in a support's own axes, and the index of each axis."""

from typing import Literal

Direction = Literal["longitudinal", "transverse"]
DIRECTIONS: tuple[Direction, Direction] = ("longitudinal", "transverse")
AXIS: dict[str, int] = {"longitudinal": 0, "transverse": 1, "vertical": 2}
