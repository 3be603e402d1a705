"""The keys of a bent's `footing`, which only code checks read."""

from typing import Annotated

from pydantic import Field

from quakespan.bridge import limits
from quakespan.bridge.keys.fields import (
    Count,
    Force,
    ForceOrZero,
    Length,
    Number,
    Stress,
    WatchedKeys,
)
from quakespan.bridge.keys.members import BarMat, Member


class FootingPiles(WatchedKeys):
    """The piles under a pile cap, for its checks."""

    compression: Force
    """The resistance of one pile in compression."""
    tension: ForceOrZero
    """The resistance of one pile in tension."""
    rows: Annotated[Count, Field(le=limits.PILE_ROWS)] | None = None
    """The number of rows of piles, counted longitudinally."""
    per_row: Annotated[Count, Field(le=limits.PILES_IN_ROW)] | None = None
    """The number of piles in each row."""
    spacing: Length | None = None
    """The spacing of the piles, centre to centre."""


class Footing(Member):
    """The footing or pile cap under each column, for its checks.

    Sizes that `foundation` gives are not repeated here.
    """

    length: Length | None = None
    """The longitudinal dimension of the footing."""
    width: Length | None = None
    """The transverse dimension of the footing."""
    thickness: Length | None = None
    """The thickness of the footing or pile cap."""
    bearing_capacity: Stress | None = None
    """The ultimate bearing pressure of the soil."""
    friction: Annotated[Number, Field(gt=0, le=1.5)] | None = None
    """The coefficient of friction between the footing and the soil."""
    bars: BarMat | None = None
    """The bottom mat of reinforcement, the same each way."""
    top_bars: BarMat | None = None
    """The top mat of reinforcement, the same each way."""
    stirrups: BarMat | None = None
    """The vertical ties between the mats: single legs on a square grid of this spacing. Default: none."""
    piles: FootingPiles | None = None
    """The piles under the footing."""
