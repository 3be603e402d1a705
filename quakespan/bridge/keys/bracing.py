"""The keys of what braces a bent's columns: struts, and an infill wall."""

from quakespan.bridge.keys.fields import Length
from quakespan.bridge.keys.members import BarLayer, BarMat, Member, Stirrups


class Strut(Member):
    """A level concrete beam that ties each of a bent's columns to the next. It stays elastic, at 0.5 I and 0.2 J."""

    height: Length
    """The height of its centre above the base of the shortest column."""
    width: Length
    """Its width, in the longitudinal direction."""
    depth: Length
    """Its depth."""
    bars: BarLayer | None = None
    """The main bars in its top, and again in its bottom."""
    stirrups: Stirrups | None = None
    """Its shear reinforcement."""


class InfillWall(Member):
    """A concrete wall between each of a bent's columns and the next, from their bases up. It stays elastic."""

    thickness: Length
    """The thickness of the wall."""
    height: Length | None = None
    """The height of its top above the base of the shortest column. Default: up to the cap."""
    bars: BarMat | None = None
    """The horizontal bars in each of its two faces."""
