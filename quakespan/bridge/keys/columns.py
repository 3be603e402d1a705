"""The keys of a bent's `columns`."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.fields import (
    Count,
    Keys,
    Length,
    Name,
    RotationalStiffness,
    WatchedKeys,
    branch,
)
from quakespan.inputs.errors import Fault


class Anchorage(WatchedKeys):
    """The anchorage lengths of the column bars, for the checks of their development."""

    cap: Length | None = None
    """The embedded length of the column bars in the cap."""
    footing: Length | None = None
    """The embedded length of the column bars in the footing."""


class Columns(Keys):
    """The columns of one bent, which share a section and are evenly spaced."""

    section: Name
    """The name of their section, in `sections`."""
    height: Annotated[
        Annotated[Length, Tag("<one>")]
        | Annotated[list[Length], Field(min_length=1, max_length=limits.COLUMNS_IN_BENT), Tag("<each>")],
        branch(lambda value: "each" if isinstance(value, list) else "one"),
    ]
    """The clear height. A list runs from right to left: one for each column, or fewer to interpolate between."""
    count: Annotated[Count, Field(le=limits.COLUMNS_IN_BENT)] = 1
    """The number of columns. Default: 1, or the number of heights."""
    spacing: Length | None = None
    """The spacing of the columns along the bent, centre to centre."""
    head: Annotated[
        Annotated[Literal["fixed", "pinned"], Tag("<word>")] | Annotated[RotationalStiffness, Tag("<spring>")],
        branch(lambda value: "word" if isinstance(value, str) and value[:1].isalpha() else "spring"),
    ] = "fixed"
    """The connection of each column to the cap: `fixed`, `pinned`, or a rotational stiffness. Default: `fixed`."""
    anchorage: Anchorage = Field(default_factory=Anchorage)
    """The embedded lengths of the column bars in the cap and the footing."""

    @model_validator(mode="before")
    @classmethod
    def _count_the_heights(cls, data: Any) -> Any:
        listed = isinstance(data, Mapping) and isinstance(data.get("height"), list) and data["height"]
        return {"count": len(data["height"]), **data} if listed else data

    @model_validator(mode="after")
    def _spaced(self) -> Self:
        if self.count > 1 and self.spacing is None:
            raise Fault(f"{self.count} columns need a spacing", "add 'spacing', centre to centre")
        if isinstance(self.height, list) and len(self.height) > self.count:
            raise Fault(f"there are more heights than the {self.count} columns", "correct one of them", "height")
        return self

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
