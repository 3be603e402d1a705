"""The keys of `deck`: the superstructure's spans, cross-section and weight."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from quakespan.bridge import limits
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
from quakespan.inputs.errors import Fault


class DeckProperties(Keys):
    """The section properties of the deck, used as given."""

    area: Area
    """The area of the cross-section, transformed to the deck's concrete."""
    i_vertical: Inertia
    """The second moment of area for vertical bending, as under gravity."""
    i_lateral: Inertia
    """The second moment of area for transverse bending, in plan."""
    j: Inertia
    """The torsion constant."""
    centroid: Length
    """The height of the centroid above the soffit."""


class Flange(Keys):
    """The top or bottom flange of a girder."""

    width: Length
    """The width of the flange."""
    thickness: Length
    """The thickness of the flange."""


class Shape(Keys):
    """The shape of the deck's cross-section, from which its properties and self-weight are worked out."""

    type: Literal["slab", "box", "i-girder", "steel-girder"]
    """The form of the cross-section: a solid slab, a box girder, or concrete or steel girders under a slab."""
    slab: Length | None = None
    """The thickness of the top slab."""
    web: Length | None = None
    """The thickness of one web."""
    soffit: Length | None = None
    """The thickness of a box's bottom slab."""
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
        box = ("soffit", "cells", "overhang")
        girder = ("girders", "spacing", "top_flange", "bottom_flange")
        own = {"slab": (), "box": ("slab", "web", *box)}.get(self.type, ("slab", "web", *girder))
        self.require(*own, why=f"a {self.type} deck")
        self.forbid(*(key for key in ("slab", "web", *box, *girder) if key not in own), why=f"a {self.type} deck")
        return self


class DeckKeys(Keys):
    """The keys that `deck` states for all spans, and that a span may state for itself."""

    concrete: Name | None = None
    """The name of the deck's concrete, in `materials`."""
    width: Length | None = None
    """The overall width of the deck."""
    depth: Length | None = None
    """The structural depth, from the soffit to the top of the slab."""
    weight: PerLength | None = None
    """All dead load per length, self-weight included."""
    superimposed: PerLengthOrZero | None = None
    """The superimposed dead load per length, added to the self-weight of a `shape`. In place of `weight`."""
    properties: DeckProperties | None = None
    """The section properties, used as given. In place of `shape`."""
    shape: Shape | None = None
    """The shape of the cross-section, from which its gross properties are worked out. In place of `properties`."""
    radius: SignedLength | None = None
    """The radius of the centreline in plan: positive curves to the left. Default: 0, which is straight."""
    grade: Annotated[Number, Field(ge=-0.15, le=0.15)] | None = None
    """The longitudinal slope, as rise over run. Default: level."""

    @model_validator(mode="after")
    def _one_way_each(self) -> Self:
        if self.properties:
            self.forbid("shape", why="a deck with its properties given")
        if self.weight:
            self.forbid("superimposed", why="a deck with its whole weight given")
        return self


class SpanKeys(DeckKeys):
    """One span: its length, and any keys in which it differs from the rest of the deck."""

    length: Length
    """The length of the span along the centreline, in plan."""
    hinge: SpanHinge | None = None
    """An in-span hinge, where one frame rests on the next."""

    @model_validator(mode="after")
    def _hinge_inside(self) -> Self:
        if self.hinge and not 0.02 <= self.hinge.at / self.length <= 0.98:
            raise Fault("the hinge is not within the span", "measure 'at' from the span's start", "hinge", "at")
        return self


def _span(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"length": value}


class Deck(DeckKeys):
    """The superstructure: its spans, and the section and weight that they share."""

    spans: Annotated[list[Annotated[SpanKeys, BeforeValidator(_span)]], Field(min_length=1, max_length=limits.SPANS)]
    """The spans in order: each a length, or a mapping with `length` and what differs from the deck."""
