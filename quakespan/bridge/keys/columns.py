"""The keys of a bent's `columns`."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.column_details import Cutoff, Flare, HoopZones, Segment, Splice, TwoWayHinge
from quakespan.bridge.keys.fields import (
    Angle,
    Count,
    Keys,
    Length,
    Name,
    RotationalStiffness,
    SignedLength,
    WatchedKeys,
    branch,
)
from quakespan.bridge.keys.soils import Foundation
from quakespan.inputs.errors import Fault

Head = Annotated[
    Annotated[Literal["fixed", "pinned"], Tag("<word>")] | Annotated[RotationalStiffness, Tag("<spring>")],
    branch(lambda value: "word" if isinstance(value, str) and value[:1].isalpha() else "spring"),
]

_ONE_OR_EACH = branch(lambda value: "each" if isinstance(value, list) else "one")
_FOR_EACH = Field(min_length=1, max_length=limits.COLUMNS_IN_BENT)
_ALONG_HEIGHT = Field(max_length=20)
_LISTS_FOR_EACH = ("offsets", "section", "head", "foundation", "batter")
_STEEPEST_BATTER = math.radians(30)


class Anchorage(WatchedKeys):
    """The anchorage lengths of the column bars, for the checks of their development."""

    cap: Length | None = None
    """The embedded length of the column bars in the cap."""
    footing: Length | None = None
    """The embedded length of the column bars in the footing."""


class Columns(Keys):
    """The columns of one bent. A list with an entry for each column runs from right to left."""

    section: Annotated[Annotated[Name, Tag("<one>")] | Annotated[list[Name], _FOR_EACH, Tag("<each>")], _ONE_OR_EACH]
    """The name of their section, in `sections`, or a list with one for each column."""
    height: Annotated[Annotated[Length, Tag("<one>")] | Annotated[list[Length], _FOR_EACH, Tag("<each>")], _ONE_OR_EACH]
    """The clear height. A list runs from right to left: one for each column, or fewer to interpolate between."""
    count: Annotated[Count, Field(le=limits.COLUMNS_IN_BENT)] = 1
    """The number of columns. Default: 1, or the number of offsets, sections or heights."""
    spacing: Length | None = None
    """The spacing of the columns along the bent, centre to centre."""
    offsets: Annotated[list[SignedLength], _FOR_EACH] | None = None
    """In place of `count` and `spacing`: the distance of each column's top along the bent from the deck's centreline.

    Each is positive to the left, and they are in rising order.
    """
    head: Annotated[Annotated[Head, Tag("<one>")] | Annotated[list[Head], _FOR_EACH, Tag("<each>")], _ONE_OR_EACH] = (
        "fixed"
    )
    """The connection to the cap: `fixed`, `pinned`, a rotational stiffness, or a list of those. Default: `fixed`."""
    foundation: Annotated[list[Foundation], _FOR_EACH] | None = None
    """In place of the bent's `foundation`: a list with one for each column."""
    batter: Annotated[
        Annotated[Angle, Tag("<one>")] | Annotated[list[Angle], _FOR_EACH, Tag("<each>")], _ONE_OR_EACH
    ] = 0.0
    """The outer columns' angle from upright, in the bent's plane, positive where their feet spread. Default: 0.

    Inner columns lean in proportion. A list gives each column's own angle, positive with its base to the left.
    """
    segments: Annotated[list[Segment], _ALONG_HEIGHT] = []
    """Lengths with other sections, from the base up. The column's own `section` goes on above them."""
    tapers_to: Name | None = None
    """The name of the section that `section` tapers to, at the top or at the foot of a flare. Default: no taper."""
    flare: Flare | None = None
    """A flare at the top of each column."""
    two_way_hinge: TwoWayHinge | None = None
    """A reduced section with bars of its own, at the base, the top or both."""
    hoop_zones: HoopZones | None = None
    """The end zones that have the section's hoops, and the other hoops between. Default: the same all the way up."""
    cutoffs: Annotated[list[Cutoff], _ALONG_HEIGHT] = []
    """The levels at which some of the main bars stop, from the base up."""
    splices: Annotated[list[Splice], _ALONG_HEIGHT] = []
    """The lap splices of the main bars, from the base up."""
    anchorage: Anchorage = Field(default_factory=Anchorage)
    """The embedded lengths of the column bars in the cap and the footing."""

    @model_validator(mode="before")
    @classmethod
    def _count_the_lists(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            for key in (*_LISTS_FOR_EACH, "height"):
                if isinstance(data.get(key), list) and data[key]:
                    return {"count": len(data[key]), **data}
        return data

    @model_validator(mode="after")
    def _one_for_each(self) -> Self:
        for key in _LISTS_FOR_EACH:
            if isinstance(listed := getattr(self, key), list) and len(listed) != self.count:
                message = f"this list has {len(listed)} entries for {self.count} columns"
                raise Fault(message, "give one for each column, from right to left", key)
        if isinstance(self.height, list) and len(self.height) > self.count:
            raise Fault(f"there are more heights than the {self.count} columns", "correct one of them", "height")
        return self

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.offsets:
            self.forbid("spacing", why="a bent with 'offsets'")
            if any(left <= right for right, left in pairwise(self.offsets)):
                raise Fault("the offsets do not rise", "list them from right to left, positive to the left", "offsets")
        elif self.count > 1 and self.spacing is None:
            raise Fault(f"{self.count} columns need a spacing", "add 'spacing', centre to centre, or 'offsets'")
        if self.count == 1 and self.batter and not isinstance(self.batter, list):
            fix = "write a list of one angle, positive with the base to the left"
            raise Fault("a single column has no feet to spread", fix, "batter")
        if max(map(abs, self.batters)) > _STEEPEST_BATTER * (1 + 1e-9):
            raise Fault("a batter is at most 30 degrees", "measure it from upright", "batter")
        return self

    @property
    def sections(self) -> list[str]:
        """The name of each column's own section, from right to left."""
        return self.section if isinstance(self.section, list) else [self.section] * self.count

    @property
    def heads(self) -> list[Head]:
        """The connection of each column to the cap, from right to left."""
        return self.head if isinstance(self.head, list) else [self.head] * self.count

    @property
    def positions(self) -> list[float]:
        """The distance of each column's top along the bent from the centreline, in m, positive to the left."""
        return self.offsets or [(index - (self.count - 1) / 2) * (self.spacing or 0.0) for index in range(self.count)]

    @property
    def least_spacing(self) -> float | None:
        """The least distance between two columns' tops, in m. None for a single column."""
        if self.count == 1:
            return None
        return self.spacing or min(left - right for right, left in pairwise(self.positions))

    @property
    def least_base_spacing(self) -> float:
        """The least distance in plan between two columns' bases, in m. It is infinite for a single column."""
        if self.spacing and self.count > 1 and not any(self.batters):
            return self.spacing
        leaning = zip(self.positions, self.heights, self.batters, strict=True)
        bases = [offset + height * math.tan(batter) for offset, height, batter in leaning]
        return min((left - right for right, left in pairwise(bases)), default=math.inf)

    @property
    def batters(self) -> list[float]:
        """Each column's angle from upright, in rad, positive with its base to the left of its top."""
        if isinstance(self.batter, list):
            return self.batter
        if not self.batter:
            return [0.0] * self.count
        right, left = self.positions[0], self.positions[-1]
        return [self.batter * (2 * offset - right - left) / (left - right) for offset in self.positions]

    @property
    def details(self) -> list[str]:
        """The keys in use that make the columns other than upright and alike from end to end."""
        keys = ("segments", "tapers_to", "flare", "two_way_hinge", "hoop_zones", "cutoffs", "splices")
        return [key for key in keys if getattr(self, key)] + (["batter"] if any(self.batters) else [])

    @property
    def is_plain(self) -> bool:
        """Whether each column is upright, with one section and the same reinforcement from end to end."""
        return not self.details

    @property
    def heights(self) -> list[float]:
        """The clear height of each column in m, from right to left, interpolated where fewer are listed."""
        given = self.height if isinstance(self.height, list) else [self.height]
        places = [index * (len(given) - 1) / max(self.count - 1, 1) for index in range(self.count)]
        return [given[int(at)] + at % 1 * (given[math.ceil(at)] - given[int(at)]) for at in places]

    @property
    def mean_height(self) -> float:
        """The mean clear height of the columns, in m."""
        return sum(self.heights) / self.count
