"""The keys of `deck`: the superstructure's spans, cross-section and weight."""

from collections.abc import Mapping
from itertools import pairwise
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
    Stress,
)
from quakespan.bridge.keys.masses import DeckMasses
from quakespan.bridge.precast import GirderName
from quakespan.inputs.errors import Fault


class DeckProperties(Keys):
    """The section properties of the deck, used as given."""

    area: Area
    """The area of the cross-section, transformed to the deck's material."""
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


class Stiffeners(Keys):
    """The longitudinal ribs of steel plates, each as their area over the plate's width. They resist no torsion."""

    slab: Length | None = None
    """The equivalent thickness of the ribs under an orthotropic deck plate."""
    soffit: Length | None = None
    """The equivalent thickness of the ribs on a box's bottom plate."""


_BOX = ("slab", "web", "soffit", "cells", "overhang")
_GIRDERS = ("slab", "web", "girders", "spacing", "top_flange", "bottom_flange")
# By the type of a shape: the keys that it needs, and those that it may have.
_SHAPE_KEYS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "slab": ((), ()),
    "box": (_BOX, ()),
    "steel-box": (_BOX, ("stiffeners",)),
    "i-girder": (_GIRDERS, ("concrete",)),
    "steel-girder": (_GIRDERS, ("stiffeners",)),
    "precast": (("girder", "girders", "spacing", "slab"), ("concrete",)),
}


class Shape(Keys):
    """The shape of the deck's cross-section, from which its properties and self-weight are worked out."""

    type: Literal["slab", "box", "steel-box", "i-girder", "steel-girder", "precast"]
    """The form of the cross-section: a solid slab, a concrete or steel box, or girders under a slab.

    `precast` girders are standard ones, named by `girder`. The top slab is of the deck's own material, so that a steel
    box or steel girders are composite under a `concrete`, and orthotropic under a steel `material`.
    """
    slab: Length | None = None
    """The thickness of the top slab, or of a steel deck plate."""
    web: Length | None = None
    """The thickness of one web."""
    soffit: Length | None = None
    """The thickness of a box's bottom slab or plate."""
    cells: Annotated[Count, Field(le=30)] | None = None
    """The number of cells in a box."""
    overhang: Clearance | None = None
    """The overhang of a box, from the deck's edge to the outer web's face."""
    girder: GirderName | None = None
    """The name of a standard `precast` girder."""
    girders: Annotated[Count, Field(le=60)] | None = None
    """The number of girders."""
    spacing: Length | None = None
    """The spacing of the girders, centre to centre. Where the width varies they fan out, and keep their overhang."""
    concrete: Name | None = None
    """The name of the concrete of `precast` or `i-girder` girders, in `materials`. Default: the deck's."""
    top_flange: Flange | None = None
    """The top flange of each girder."""
    bottom_flange: Flange | None = None
    """The bottom flange of each girder."""
    stiffeners: Stiffeners | None = None
    """The longitudinal ribs of a steel deck's plates."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        if self.girder and self.type != "precast":
            raise Fault("a standard girder is named only in a precast deck", "write 'type: precast'", "type")
        needed, optional = _SHAPE_KEYS[self.type]
        why = f"a {self.type} deck"
        self.require(*needed, why=why)
        self.forbid(*(key for key in Shape.model_fields if key not in ("type", *needed, *optional)), why=why)
        if self.stiffeners and self.stiffeners.soffit and not self.soffit:
            raise Fault("girders have no bottom plate to stiffen", "remove it", "stiffeners", "soffit")
        return self


class SectionChanges(Keys):
    """The keys in which the cross-section at one place may differ from the span's own."""

    slab: Length | None = None
    """The thickness of a `shape`'s top slab here. Default: the span's."""
    web: Length | None = None
    """The thickness of one web of a `shape` here. Default: the span's."""
    soffit: Length | None = None
    """The thickness of a box's bottom slab here. Default: the span's."""
    properties: DeckProperties | None = None
    """The section properties here. A deck that is given by its `properties` needs them wherever its size differs."""
    weight: PerLength | None = None
    """All dead load per length here. Default: the span's, plus the change in self-weight."""


class Haunch(SectionChanges):
    """A deepening of the deck towards a support. The road stays on its grade, and the soffit drops."""

    depth: Length
    """The structural depth over the support."""
    length: Length | None = None
    """The distance from the support to where the haunch runs out. Default: half the span."""
    flat: Clearance = 0.0
    """The distance from the support over which the full depth is kept. Default: 0."""
    form: Literal["parabolic", "linear"] = "parabolic"
    """The line of the soffit. A parabola is level where the haunch runs out. Default: `parabolic`."""
    ends: Literal["start", "end", "both"] | None = None
    """The ends of the span that are haunched. Default: those that meet another span, or both of a single span."""


class Station(SectionChanges):
    """The cross-section at one place in a span. The sizes change linearly from one station to the next."""

    at: Clearance
    """The distance from the start of the span."""
    depth: Length | None = None
    """The structural depth here. Default: the span's."""
    width: Length | None = None
    """The overall width here. Default: the span's."""


class DeckKeys(Keys):
    """The keys that `deck` states for all spans, and that a span may state for itself."""

    concrete: Name | None = None
    """The name of the deck's concrete, in `materials`."""
    material: Name | None = None
    """The name of the deck's steel or concrete, in `materials`. In place of `concrete`."""
    modulus: Stress | None = None
    """The elastic modulus of the deck, in place of a named material. Such a deck needs its `weight`."""
    shear_modulus: Stress | None = None
    """The shear modulus that goes with `modulus`. Default: E/2.6 from 150 GPa up, as of steel, and else E/2.4."""
    width: Length | None = None
    """The overall width of the deck."""
    depth: Length | None = None
    """The structural depth, from the soffit to the top of the slab.

    Default for `precast` girders: the girder and the slab. Any more is concrete between the two.
    """
    weight: PerLength | None = None
    """All dead load per length, self-weight included. A haunch or a widening adds its own self-weight to it."""
    superimposed: PerLengthOrZero | None = None
    """The superimposed dead load per length, added to the self-weight of a `shape`. In place of `weight`."""
    added_mass: DeckMasses | None = None
    """A further mass along the deck, such as live load, or a list of them. A span's own replaces the deck's."""
    properties: DeckProperties | None = None
    """The section properties, used as given. In place of `shape`."""
    shape: Shape | None = None
    """The shape of the cross-section, from which its gross properties are worked out. In place of `properties`."""
    haunch: Haunch | None = None
    """A deepening towards the supports. The deck's other keys then describe the section between the haunches."""
    radius: SignedLength | None = None
    """The radius of the centreline in plan: positive curves to the left. Default: 0, which is straight."""
    grade: Annotated[Number, Field(ge=-0.15, le=0.15)] | None = None
    """The longitudinal slope, as rise over run. Default: level."""
    superelevation: Annotated[Number, Field(ge=-0.15, le=0.15)] | None = None
    """The cross slope, as rise over run: positive raises the right edge, as on a curve to the left. Default: level."""

    @model_validator(mode="after")
    def _one_way_each(self) -> Self:
        if self.properties:
            self.forbid("shape", why="a deck with its properties given")
        if self.weight:
            self.forbid("superimposed", why="a deck with its whole weight given")
        if self.concrete:
            self.forbid("material", why="a deck with its concrete named")
        if self.concrete or self.material:
            self.forbid("modulus", why="a deck with its material named")
        if self.shear_modulus:
            self.require("modulus", why="a shear modulus")
        return self


class SpanKeys(DeckKeys):
    """One span: its length, and any keys in which it differs from the rest of the deck."""

    length: Length
    """The length of the span along the centreline, in plan."""
    end_width: Length | None = None
    """The width at the span's end, to which a `shape` tapers from `width` at its start."""
    stations: Annotated[list[Station], Field(min_length=1, max_length=100)] | None = None
    """The cross-section at places along the span, in order, in place of any `haunch`.

    An end with no station has the span's own section.
    """
    hinge: SpanHinge | None = None
    """An in-span hinge, where one frame rests on the next."""
    hinges: Annotated[list[SpanHinge], Field(min_length=1, max_length=4)] | None = None
    """Several in-span hinges in order, such as the two that carry a suspended span. In place of `hinge`."""

    @property
    def every_hinge(self) -> tuple[SpanHinge, ...]:
        """The span's hinges in order, whether `hinge` or `hinges` gives them."""
        return (self.hinge,) if self.hinge else tuple(self.hinges or ())

    def hinge_path(self, index: int) -> tuple[str | int, ...]:
        """Give the path of keys from the span to one of its hinges, counted from 0."""
        return ("hinge",) if self.hinge else ("hinges", index)

    @model_validator(mode="after")
    def _hinges_inside(self) -> Self:
        if self.hinge:
            self.forbid("hinges", why="a span with a 'hinge'")
        before = 0.0
        for index, hinge in enumerate(self.every_hinge):
            at = (*self.hinge_path(index), "at")
            if not 0.02 <= hinge.at / self.length <= 0.98:
                raise Fault("the hinge is not within the span", "measure 'at' from the span's start", *at)
            if (hinge.at - before) / self.length < 0.02:
                fix = "list them in order, at least 2% of the span apart, and measure each from the span's start"
                raise Fault("this hinge is not clear of the one before it", fix, *at)
            before = hinge.at
        return self

    @model_validator(mode="after")
    def _stations_in_order(self) -> Self:
        if not self.stations:
            return self
        self.forbid("haunch", "end_width", why="a span with stations")
        for index, (near, far) in enumerate(pairwise(self.stations), 1):
            if far.at <= near.at:
                fix = "list them in order from the span's start; for a step, put two close together"
                raise Fault("this station is not beyond the one before it", fix, "stations", index, "at")
        if self.stations[-1].at > self.length * (1 + 1e-6):
            last = len(self.stations) - 1
            raise Fault("the station is beyond the span", "measure 'at' from the span's start", "stations", last, "at")
        return self


def _span(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"length": value}


class Deck(DeckKeys):
    """The superstructure: its spans, and the section and weight that they share."""

    spans: Annotated[list[Annotated[SpanKeys, BeforeValidator(_span)]], Field(min_length=1, max_length=limits.SPANS)]
    """The spans in order: each a length, or a mapping with `length` and what differs from the deck."""
