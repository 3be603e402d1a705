"""The keys of `supports`."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, Tag, model_validator

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.devices import (
    Axes,
    Bearings,
    BentJoint,
    Dampers,
    Lengthwise,
    Restrainers,
    Restraint,
    Sideways,
)
from quakespan.bridge.keys.fields import (
    BY_TYPE,
    WORD_OR_MAPPING,
    Angle,
    Count,
    Force,
    Keys,
    Length,
    Name,
    RotationalStiffness,
    WatchedKeys,
    branch,
    by_type,
)
from quakespan.bridge.keys.members import Cap, ConnectionStrength, DeckStrength, Footing, Resistance, StemWall
from quakespan.bridge.keys.soils import Embankment, Foundation, PileGroup, Shaft, SpreadFooting
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault


def _moderate(skew: float) -> float:
    if abs(math.degrees(skew)) > 70:
        raise Fault("a skew is at most 70 degrees", "measure it from square, so that 0 is no skew")
    return skew


Skew = Annotated[Angle, AfterValidator(_moderate)]


class Abutment(Keys):
    type: Literal["abutment"]
    """An abutment, at an end of the bridge."""
    name: Name
    """Its name in the results. Default: Abut and its number."""
    skew: Skew = 0.0
    """Its angle from square, anticlockwise seen from above."""
    seat: Length | None = None
    """Length of the seat under the deck's end."""
    longitudinal: Lengthwise = "free"
    """The restraint along the bridge: `free`, `fixed`, a stiffness, or a gap and a backwall."""
    transverse: Sideways = "fixed"
    """The restraint across it: `free`, `fixed`, a stiffness, or shear keys. Default: fixed, or free on bearings."""
    transverse_axis: Axes | None = None
    """Where `transverse` acts at a skew: square to the `road`, or along the `support`'s line.
    Default: `road`, but `support` for a stiffness."""
    bearings: Bearings | None = None
    """The bearings under the deck's end."""
    dampers: Dampers | None = None
    """Viscous dampers between the deck and the abutment."""
    restrainers: Restrainers | None = None
    """Cables or rods that hold the deck on its seat."""
    connection: Literal["seat", "integral"] = "seat"
    """The deck rests on a seat, or is built into an integral abutment."""
    foundation: Foundation = "fixed"
    """`fixed`, or the springs, footings or piles under the whole abutment."""
    embankment: Embankment | None = None
    """The approach fill, as a spring and a mass between the abutment and the ground."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the deck to it."""
    resistance: Resistance | None = None
    """Its strength across the bridge, which the shear keys protect."""
    wall: StemWall | None = None
    """Its stem wall, for the check under earth pressure."""

    def restraint(self, direction: Direction) -> Restraint:
        restraint = self.longitudinal if direction == "longitudinal" else self.transverse
        unsaid = not self.given(direction) and (self.bearings is not None or self.connection == "integral")
        return "free" if restraint == 0 or unsaid else restraint

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.foundation == "pinned" or isinstance(self.foundation, Shaft):
            raise Fault("an abutment stands on springs, spread footings or piles", "use one of those", "foundation")
        if self.connection == "integral":
            self.forbid("seat", "bearings", "dampers", "restrainers", why="an integral abutment")
            self.forbid("transverse", "transverse_axis", why="an integral abutment")
            if self.foundation == "fixed" or self.longitudinal == "fixed":
                raise Fault("an integral abutment moves with its foundation", "add 'foundation', such as its piles")
        return self


class Anchorage(WatchedKeys):
    cap: Length | None = None
    """Length of the column bars in the cap."""
    footing: Length | None = None
    """Length of the column bars in the footing."""


class Columns(Keys):
    section: Name
    """The name of their section, in `sections`."""
    height: Annotated[
        Annotated[Length, Tag("<one>")]
        | Annotated[list[Length], Field(min_length=1, max_length=limits.COLUMNS_IN_BENT), Tag("<each>")],
        branch(lambda value: "each" if isinstance(value, list) else "one"),
    ]
    """The clear height. A list runs from right to left: one for each column, or fewer to interpolate between."""
    count: Annotated[Count, Field(le=limits.COLUMNS_IN_BENT)] = 1
    """The number of columns. Default: one, or the number of heights."""
    spacing: Length | None = None
    """The spacing, centre to centre, along the bent."""
    head: Annotated[
        Annotated[Literal["fixed", "pinned"], Tag("<word>")] | Annotated[RotationalStiffness, Tag("<spring>")],
        branch(lambda value: "word" if isinstance(value, str) and value[:1].isalpha() else "spring"),
    ] = "fixed"
    """How each column joins the cap: `fixed`, `pinned`, or a rotational stiffness."""
    anchorage: Anchorage = Field(default_factory=Anchorage)
    """How far the column bars run into the cap and the footing."""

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
        given = self.height if isinstance(self.height, list) else [self.height]
        places = [index * (len(given) - 1) / max(self.count - 1, 1) for index in range(self.count)]
        return [given[int(at)] + at % 1 * (given[math.ceil(at)] - given[int(at)]) for at in places]

    @property
    def mean_height(self) -> float:
        return sum(self.heights) / self.count


class OnBearings(Keys):
    bearings: Bearings
    """The bearings that carry the deck."""


class Bent(Keys):
    type: Literal["bent"]
    """A bent or a pier, of one or more columns."""
    name: Name
    """Its name in the results. Default: Bent and its number."""
    skew: Skew = 0.0
    """Its angle from square, anticlockwise seen from above."""
    columns: Columns
    """Its columns."""
    cap: Cap | None = None
    """Its cap beam. Default: a cap within the deck, counted in the deck's weight."""
    connection: Annotated[
        Annotated[Literal["monolithic", "pinned", "bearings"], Tag("<word>")] | Annotated[OnBearings, Tag("<mapping>")],
        WORD_OR_MAPPING,
    ] = "monolithic"
    """How it joins the deck. `pinned` lets the deck rotate about the bent's line."""
    bearings: Bearings | None = None
    """The bearings that carry the deck, in place of a `connection`."""
    transverse: Sideways = "free"
    """The restraint beside the bearings: `free`, `fixed`, a stiffness, or shear keys."""
    transverse_axis: Axes | None = None
    """Where `transverse` acts at a skew: square to the `road` (the default), or along the `support`'s line."""
    dampers: Dampers | None = None
    """Viscous dampers between the deck and the cap."""
    joint: BentJoint | None = None
    """The deck is broken here, and each span rests on its own bearings."""
    seat: Length | None = None
    """The length of the seat under each span's end, at a joint."""
    foundation: Foundation = "fixed"
    """`fixed`, `pinned`, or the springs, footing, shaft or piles under each column."""
    footing: Footing = Field(default_factory=Footing)
    """The footing or pile cap under each column, for its checks."""
    deck_strength: DeckStrength | None = None
    """The flexural strength of the deck here, for its check against the columns' hinging."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the deck to it."""
    weight: Force | None = None
    """Of a lone pier only: the load that it carries, acting at the column top."""

    @property
    def on_bearings(self) -> Bearings | None:
        return self.connection.bearings if isinstance(self.connection, OnBearings) else self.bearings

    @property
    def hinges_in_ground(self) -> bool:
        """Whether its columns run on down in their own section."""
        return isinstance(self.foundation, Shaft) and self.foundation.section in (None, self.columns.section)

    @property
    def monolithic(self) -> bool:
        return self.connection == "monolithic" and self.bearings is None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.connection == "bearings":
            self.require("bearings", why="this connection")
        elif self.given("connection"):
            self.forbid("bearings", why="a bent whose connection is given")
        if self.on_bearings is None:
            self.forbid("transverse", "transverse_axis", "dampers", why="a bent with no bearings")
        if self.joint is None and self.on_bearings is None:
            self.forbid("seat", why="a bent with no joint")
        if isinstance(self.foundation, Shaft):
            self.forbid("footing", why="a bent on shafts")
        for holder in filter(None, (self.footing, self.footing.piles)):
            for key in sorted(holder.model_fields_set):
                piled = isinstance(self.foundation, PileGroup) and holder is self.footing  # its length is the piles'
                if not piled and getattr(self.foundation, key, None) is not None:
                    raise Fault(f"'foundation' gives the {key} already", "remove it here", "footing")
        if self.footing.piles and isinstance(self.foundation, SpreadFooting):
            raise Fault("a spread footing has no piles", "use a foundation of type 'piles'", "footing", "piles")
        if self.joint and self.monolithic:
            cure = "give 'bearings' in place of 'connection', or write 'connection: pinned'"
            raise Fault("a joint cannot be monolithic", cure, "joint")
        return self


Support = Annotated[
    Annotated[Abutment, Tag("<abutment>")] | Annotated[Bent, Tag("<bent>")], BY_TYPE, by_type(Bent, Abutment)
]
