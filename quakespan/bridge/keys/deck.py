"""The keys of `deck`."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from quakespan.bridge.keys.devices import SpanHinge
from quakespan.bridge.keys.fields import (
    Area,
    Clearance,
    Count,
    Inertia,
    Keys,
    Length,
    Name,
    Number,
    PerLength,
    PerLengthOrZero,
    SignedLength,
)
from quakespan.inputs import limits
from quakespan.inputs.errors import Fault


class DeckProperties(Keys):
    area: Area
    """The area of the cross-section, in the deck's concrete."""
    i_vertical: Inertia
    """The second moment of area for bending under gravity."""
    i_lateral: Inertia
    """The second moment of area for bending in plan."""
    j: Inertia
    """The torsion constant."""
    centroid: Length
    """The height of the centroid above the soffit."""


class Flange(Keys):
    width: Length
    """The width of the flange."""
    thickness: Length
    """The thickness of the flange."""


class Shape(Keys):
    type: Literal["slab", "box", "i-girder", "steel-girder"]
    """The form of the cross-section."""
    slab: Length | None = None
    """Thickness of the top slab."""
    web: Length | None = None
    """Thickness of one web."""
    soffit: Length | None = None
    """Thickness of a box's bottom slab."""
    cells: Annotated[Count, Field(le=30)] | None = None
    """The number of cells in a box."""
    overhang: Clearance | None = None
    """The overhang of a box, from the deck's edge to the outer web's face."""
    girders: Annotated[Count, Field(le=60)] | None = None
    """The number of girders."""
    spacing: Length | None = None
    """The spacing of the girders, centre to centre."""
    top_flange: Flange | None = None
    """The top flange of each girder."""
    bottom_flange: Flange | None = None
    """The bottom flange of each girder."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        box, girder = ("soffit", "cells", "overhang"), ("girders", "spacing", "top_flange", "bottom_flange")
        own = {"slab": (), "box": ("slab", "web", *box)}.get(self.type, ("slab", "web", *girder))
        self.require(*own, why=f"a {self.type} deck")
        self.forbid(*(key for key in ("slab", "web", *box, *girder) if key not in own), why=f"a {self.type} deck")
        return self


class DeckKeys(Keys):
    """What the deck states once, and a span may state for itself."""

    concrete: Name | None = None
    """The name of the deck's concrete, in `materials`."""
    width: Length | None = None
    """The overall width."""
    depth: Length | None = None
    """The structural depth, from the soffit to the top of the slab."""
    weight: PerLength | None = None
    """All dead load per length, self-weight included."""
    superimposed: PerLengthOrZero | None = None
    """With a shape, in place of `weight`: the dead load per length beyond self-weight."""
    properties: DeckProperties | None = None
    """The section's properties, used as given."""
    shape: Shape | None = None
    """The section's shape, from which its gross properties are worked out."""
    radius: SignedLength | None = None
    """The radius in plan: positive turns left, and 0 is straight."""
    grade: Annotated[Number, Field(ge=-0.15, le=0.15)] | None = None
    """The slope along the bridge, as rise over run."""

    @model_validator(mode="after")
    def _one_way_each(self) -> Self:
        self.forbid(*(["shape"] if self.properties else []), why="a deck with its properties given")
        self.forbid(*(["superimposed"] if self.weight else []), why="a deck with its whole weight given")
        return self


class SpanKeys(DeckKeys):
    length: Length
    """The span along the centreline, in plan."""
    hinge: SpanHinge | None = None
    """A hinge within the span, where one frame rests on the next."""

    @model_validator(mode="after")
    def _hinge_inside(self) -> Self:
        if self.hinge and not 0.02 <= self.hinge.at / self.length <= 0.98:
            raise Fault("the hinge is not within the span", "measure 'at' from the span's start", "hinge", "at")
        return self


def _span(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"length": value}


class Deck(DeckKeys):
    spans: Annotated[list[Annotated[SpanKeys, BeforeValidator(_span)]], Field(min_length=1, max_length=limits.SPANS)]
    """The spans in order: each a length, or a mapping with `length` and what differs from the deck."""
