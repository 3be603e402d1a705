"""Ratios between a description's values, which reveal an error where each value might pass by itself."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any, cast

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import deck_depth, tributary_weight
from quakespan.bridge.keys.devices import Restrainers
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.keys.materials import Concrete, Rebar, StructuralSteel
from quakespan.bridge.keys.members import BarMat
from quakespan.bridge.keys.sections import ElasticSection, Prestress, Reinforced
from quakespan.bridge.keys.settings import Site
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.sanity.usual_range import ANY, Range
from quakespan.bridge.seats import seats
from quakespan.inputs.errors import KeyPath
from quakespan.inputs.units import GRAVITY

_CONCRETE = 24e3  # N/m³
_SURFACING = 5e3  # N/m², with the barriers
# The paths, within a support, of the strengths that are compared with the weight on it.
_STRENGTHS = (
    *(("connection_strength", key) for key in ("longitudinal", "transverse", "uplift")),
    *(("resistance", key) for key in ("piles", "wingwall")),
    ("longitudinal", "backwall", "strength"),
    ("transverse", "shear_keys", "strength"),
)


@dataclass(frozen=True)
class Ratio:
    """A number derived from the description, with its usual range and the key to blame if it is outside that."""

    path: KeyPath
    text: str  # says what the number is, with {} for its value
    value: float
    usual: Range
    unit: str = ""  # with a leading space, if it needs one


def ratios_within(part: Keys, at: KeyPath) -> Iterator[Ratio]:
    """Work out the ratios between the keys of one mapping, such as a section's reinforcement ratio."""
    if isinstance(part, Site):
        for peak, short, long in (("pga", "ss", "s1"), ("as_", "sds", "sd1")):
            if (plateau := getattr(part, short)) and (ground := getattr(part, peak)):
                text = f"it is {{}} times {peak.rstrip('_')}"
                yield Ratio((*at, short), text, plateau / ground, Range(0, 0.99, 5, ANY))
                yield Ratio(
                    (*at, long), f"it is {{}} times {short}", getattr(part, long) / plateau, Range(0, 0.05, 2, ANY)
                )
    if isinstance(part, Concrete) and part.fce:
        yield Ratio((*at, "fce"), "it is {} times fc", part.fce / part.fc, Range(0.25, 0.9, 2, 5))
    if isinstance(part, Rebar | StructuralSteel) and part.fye and part.fy:
        yield Ratio((*at, "fye"), "it is {} times fy", part.fye / part.fy, Range(0, 0.9, 1.6, ANY))
    if isinstance(part, Reinforced):
        yield from _reinforcement(part, at)
    if isinstance(part, ElasticSection):
        text = "it is {} times that of a solid circle of this area"
        solid = part.area**2 / (4 * math.pi)
        yield Ratio((*at, "inertia"), text, math.sqrt(math.prod(part.inertias)) / solid, Range(0, 0.02, 300, ANY))
    if isinstance(part, Prestress):
        share = part.force / (part.area * part.strength)
        yield Ratio((*at, "force"), "it is {} of the tendon's strength", share, Range(0.002, 0.1, ANY, ANY))
    if isinstance(part, Restrainers):
        stress = part.strength / part.area / 1e6
        yield Ratio((*at, "strength"), "over the area it is {} MPa", stress, Range(0, 150, 2200, ANY), " MPa")
    if isinstance(part, BarMat):
        yield Ratio(
            (*at, "spacing"), "it is {} bar diameters", part.spacing / part.size.diameter, Range(1, 2, ANY, ANY)
        )


def _reinforcement(section: Reinforced, at: KeyPath) -> Iterator[Ratio]:
    bar = section.bars.size
    if count := section.bars.count:
        share = 100 * section.bar_area / section.net_area
        yield Ratio((*at, "bars"), "the bars are {}% of the section", share, Range(0.005, 0.15, 6, 20), "%")
        if section.single_ring:
            pitch = section.bar_outline.perimeter / count / bar.diameter
            yield Ratio((*at, "bars", "count"), "the bars stand {} diameters apart", pitch, Range(0, 1.5, ANY, ANY))
    if hoops := section.transverse:
        core = section.core_outline
        size = (*at, "transverse", "size")
        share = 100 * hoops.bundle * hoops.size.area * core.perimeter / (core.area * hoops.spacing)
        yield Ratio((*at, "transverse"), "the hoops are {}% of the core", share, Range(0, 0, 5, 20), "%")
        if count != 0:  # a prestressed pile may have no bars
            text = "it is {} times the main bars' size"
            yield Ratio(size, text, hoops.size.diameter / bar.diameter, Range(0, 0, 1.3, ANY))


def ratios_between(bridge: Bridge) -> Iterator[Ratio]:
    """Work out the ratios between different parts of the bridge, such as a column's axial load ratio."""
    for index in range(len(bridge.spans)):
        yield from _span(bridge, index)
    for bent in bridge.bents:
        yield from _bent(bridge, bent)
    yield from _bearings(bridge)
    yield from _strengths(bridge)


def _span(bridge: Bridge, index: int) -> Iterator[Ratio]:
    assert bridge.deck
    span = bridge.spans[index]
    own = bridge.deck.spans[index]

    def place(*keys: str) -> KeyPath:
        """Return the path of the first of these keys that the span states, or else that the deck does."""
        mappings = ((own, ("deck", "spans", index)), (bridge.deck, ("deck",)))
        paths = ((*at, key) for mapping, at in mappings for key in keys if getattr(mapping, key) is not None)
        return next(paths, ("deck", "spans", index))

    width, depth = span.width, span.depth
    load = place("weight", "superimposed")
    yield Ratio(place("depth"), "a span is {} times as long", span.length / depth, Range(0.2, 2, 60, 200))
    solid = span.weight / (width * (_CONCRETE * depth + _SURFACING))
    text = "the deck weighs {} times as much as solid concrete of its width and depth, with surfacing"
    yield Ratio(load, text, solid, Range(0, 0, 1.2, 3))
    yield Ratio(
        load, "the deck weighs {} kPa over its width", span.weight / width / 1e3, Range(0.2, 2, ANY, ANY), " kPa"
    )
    at = place("properties", "shape")
    if span.shape:
        for key, material in (("slab", span.material), ("soffit", span.girder_material)):
            if (thickness := getattr(span.shape, key)) and not material.steel:
                yield Ratio((*at, key), "the concrete is {} mm thick", 1e3 * thickness, Range(10, 80, 1500, ANY), " mm")
        return
    given = span.properties
    thin = 0.1 if span.material.steel else 1.0
    text = "it is {} times that of a solid rectangle of the deck's width and depth"
    # More than solid is how a rigid deck is modelled, so it is never refused.
    yield Ratio((*at, "area"), text, given.area / (width * depth), Range(0.004 * thin, 0.04 * thin, 1.05, ANY))
    yield Ratio(
        (*at, "i_vertical"), text, given.i_vertical / (width * depth**3 / 12), Range(1e-4, 0.02 * thin, 1.5, ANY)
    )
    yield Ratio((*at, "i_lateral"), text, given.i_lateral / (depth * width**3 / 12), Range(1e-4, 0.02 * thin, 1.5, ANY))
    yield Ratio((*at, "j"), text, given.j / (width * depth**3 / 3), Range(0, 1e-4, 3, ANY))
    yield Ratio((*at, "centroid"), "it is {} of the depth", given.centroid / depth, Range(0, 0.2, 0.95, ANY))
    if given.area <= width * depth and span.material.unit_weight and not span.material.steel:
        # Steel, counted as concrete of its stiffness, weighs 0.4 of that.
        text = "the deck weighs {} times as much as its area of concrete alone"
        yield Ratio(load, text, span.weight / (_CONCRETE * given.area), Range(0.1, 0.6, 5, ANY))


def _bent(bridge: Bridge, bent: Bent) -> Iterator[Ratio]:
    at = bridge.path_of(bent)
    columns = bent.columns
    for name, height in zip(columns.sections, columns.heights, strict=True):
        section = bridge.sections[name]
        if isinstance(section, Reinforced):
            load = (bent.weight or tributary_weight(bridge, bent)) / columns.count
            share = 100 * load / (section.net_area * bridge.concrete(section.concrete).fc)
            where = (*at, "weight" if bent.weight else "columns")
            yield Ratio(where, "the dead load on a column is about {}% of fc Ag", share, Range(0, 0.1, 50, ANY), "%")
        if not isinstance(section, ElasticSection):
            slender = height / section.outline.least
            yield Ratio((*at, "columns", "height"), "it is {} times the column's size", slender, Range(0, 0, 30, ANY))
    if bridge.deck and (columns.count > 1 or columns.offsets):
        deck = max(span.width for span in bridge.spans_at(bent)) / math.cos(bent.skew)
        spread = (max(columns.positions[-1], 0.0) - min(columns.positions[0], 0.0)) / deck
        text = "the columns spread over {} times the deck's width"
        yield Ratio((*at, "columns", "offsets" if columns.offsets else "spacing"), text, spread, Range(0, 0, 2, 10))
    for key in ("top_bars", "bottom_bars"):
        if bent.cap and bent.cap.width and (bars := getattr(bent.cap, key)):
            share = 100 * bars.area / (bent.cap.width * (bent.cap.depth + deck_depth(bridge, bent)))
            yield Ratio(
                (*at, "cap", key), "the bars are {}% of the cap and the deck over it", share, Range(0, 0, 4, 20), "%"
            )


def _bearings(bridge: Bridge) -> Iterator[Ratio]:
    for seat in seats(bridge):
        if (line := seat.bearings) is None or seat.kind == "hinge":
            continue
        weight = getattr(seat.support, "weight", None) or tributary_weight(bridge, seat.support)
        weight /= line.count * (2 if seat.kind in ("back", "ahead") else 1)
        at = seat.bearings_path
        for key in ("qd", "slip"):
            if force := getattr(line, key):
                usual = Range(0.02, 0.5, 150, 5000)
                yield Ratio((*at, key), "it is {}% of a bearing's load", 100 * force / weight, usual, "%")
        if line.type == "sliding":
            continue
        for key in ("kd", "stiffness"):
            if stiffness := getattr(line, key):
                period = 2 * math.pi * math.sqrt(weight / GRAVITY / stiffness)
                yield Ratio(
                    (*at, key), "it gives a bearing's load a period of {} s", period, Range(0, 0.1, 10, ANY), " s"
                )


def _strengths(bridge: Bridge) -> Iterator[Ratio]:
    if not bridge.deck:
        return
    for support in bridge.supports:
        at = bridge.path_of(support)
        weight = tributary_weight(bridge, support)
        for keys in _STRENGTHS:
            if force := reduce(lambda part, key: getattr(part, key, None), keys, cast(Any, support)):
                text = "it is {} times the weight of deck on this support"
                yield Ratio((*at, *keys), text, force / weight, Range(0, 0.01, 60, ANY))
        if isinstance(support, Bent) and (strength := support.deck_strength):
            moment = max(span.weight * span.length**2 / 12 for span in bridge.spans_at(support))
            for key, least in (("hogging", 0.2), ("sagging", 0.02)):
                text = "it is {} times wL²/12 of the deck"
                value = getattr(strength, key) / moment
                yield Ratio((*at, "deck_strength", key), text, value, Range(0, least, 30, ANY))
