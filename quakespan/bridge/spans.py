"""The deck's spans, with the deck's keys filled in and their section properties worked out from their shape."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from quakespan.bridge.deck_section import DeckMaterial, DeckSection, Plate, SectionMaker, precast_depth, web_offsets
from quakespan.bridge.deck_variation import Variation, VariationBuilder
from quakespan.bridge.keys.deck import Deck, DeckKeys, DeckProperties, Shape
from quakespan.bridge.keys.devices import SpanHinge
from quakespan.bridge.keys.masses import DeckMasses, MassDirection, dead_weight, moving_weight
from quakespan.bridge.keys.materials import Concrete, StructuralSteel
from quakespan.inputs.errors import Fault, KeyPath, suggest
from quakespan.inputs.units import FOOT, KIP, PSI

STEEL_MODULUS = 29_000_000 * PSI
STEEL_UNIT_WEIGHT = 0.490 * KIP / FOOT**3
_STEEL = DeckMaterial(STEEL_MODULUS, STEEL_MODULUS / 2.6, STEEL_UNIT_WEIGHT, steel=True)
_LEAST_STEEL_MODULUS = 150e9  # a deck that is given only by a modulus is taken as steel from here up
_STEPS = 8  # in which a varying span's flexibility is integrated


@dataclass(frozen=True)
class Span:
    """One span of the deck, with every property resolved, in SI units.

    Where the cross-section varies, `width`, `depth`, `properties`, `shape` and `plates` are those of the span's own
    keys. `at` gives them at any place, and `Bridge.spans_at` over a support.
    """

    length: float  # along the centreline, in plan
    material: DeckMaterial  # of the top slab, to which `properties` are transformed
    girder_material: DeckMaterial  # of all that is under the top slab
    width: float
    depth: float
    weight: float  # all dead load per length in plan, as a mean over the span
    properties: DeckProperties
    curvature: float  # in plan: 1 / radius, positive to the left
    grade: float  # rise over run
    superelevation: float  # rise over run, towards the right edge
    hinges: tuple[SpanHinge, ...]
    shape: Shape | None = None  # None where the description gives only `properties`
    plates: tuple[Plate, ...] = ()  # of `shape`, with the top slab first
    added_mass: DeckMasses | None = None  # `weight` includes those that are dead loads
    variation: Variation | None = None  # None where the cross-section is constant

    @property
    def modulus(self) -> float:
        """The elastic modulus that goes with `properties`."""
        return self.material.modulus

    @property
    def girder_offsets(self) -> list[float]:
        """The distance of each girder or web to the left of the centreline, square to the road, from right to left.

        It is empty for a slab, and for a deck with no `shape`.
        """
        return web_offsets(self.shape, self.width) if self.shape else []

    def at(self, distance: float) -> "Span":
        """Give the span with the cross-section that it has at a distance from its start. `weight` stays the mean."""
        if self.variation is None:
            return self
        here = self.variation.section(distance)
        return replace(
            self, width=here.width, depth=here.depth, properties=here.properties, shape=here.shape, plates=here.plates
        )

    @property
    def known_sections(self) -> list["Span"]:
        """The span at each place where its cross-section is given. Its greatest and least sizes are among these."""
        return [self.at(known.distance) for known in self.variation.known] if self.variation else [self]

    def weight_between(self, near: float, far: float) -> float:
        """Give the dead load between two distances from the span's start. What lies outside the span is left out."""
        near, far = max(near, 0.0), min(far, self.length)
        if far <= near:
            return 0.0
        if self.variation is None:
            return self.weight * (far - near)
        return self.variation.integral(self.variation.weight, near, far) + dead_weight(self.added_mass) * (far - near)

    def extra_weight(self, direction: MassDirection) -> float:
        """Give the weight per length that moves in one direction, less the dead load. It can be negative."""
        return moving_weight(self.added_mass, direction) - dead_weight(self.added_mass)

    def moving_weight_between(self, near: float, far: float, direction: MassDirection) -> float:
        """Give the weight that moves in one direction between two distances, as `weight_between` takes them."""
        length = max(min(far, self.length) - max(near, 0.0), 0.0)
        return self.weight_between(near, far) + self.extra_weight(direction) * length

    def end_stiffness(self, end: str) -> float:
        """Give the moment that turns the span's `start` or `end` by 1 rad in vertical bending, the far end held."""
        if self.variation is None:
            return 4 * self.modulus * self.properties.i_vertical / self.length

        def flexibility(power: int) -> float:
            """Integrate over the span a power of the share of the way from the far end, over EI."""
            return self._over_property(
                "i_vertical", lambda at: (at / self.length if end == "end" else 1 - at / self.length) ** power
            )

        whole, first, second = (flexibility(power) for power in range(3))
        far = whole - 2 * first + second
        return self.modulus * far / (second * far - (first - second) ** 2)

    def in_series(self, key: str) -> float:
        """Give the value of one of `properties` at which a uniform span has this one's flexibility, end to end."""
        if self.variation is None:
            return float(getattr(self.properties, key))
        return self.length / self._over_property(key, lambda _: 1.0)

    def _over_property(self, key: str, factor: Callable[[float], float]) -> float:
        """Integrate over the span a function of the distance, divided by one of `properties`."""
        variation = self.variation
        assert variation is not None
        return sum(
            variation.integral(lambda at: factor(at) / getattr(variation.section(at).properties, key), near, far)
            for near, far in pairwise(self.length * step / _STEPS for step in range(_STEPS + 1))
        )

    def centroid_rise(self, distance: float) -> float:
        """Give the height of the centroid at a distance along the span above that at its start, but for the grade."""
        if self.variation is None:
            return 0.0
        start, here = self.variation.known[0].section, self.variation.section(distance)
        return (start.depth - start.properties.centroid) - (here.depth - here.properties.centroid)


class _SpanReader:
    """Reads each key of one span from the span itself, or else from the deck."""

    def __init__(self, deck: Deck, index: int) -> None:
        self.deck = deck
        self.index = index
        self.own = deck.spans[index]
        self.path: KeyPath = ("deck", "spans", index)

    def stating(self, *keys: str) -> tuple[DeckKeys, KeyPath]:
        """Return the span if it states any of these keys, and else the deck, with its path."""
        if any(getattr(self.own, key) is not None for key in keys):
            return self.own, self.path
        return self.deck, ("deck",)

    def needing(self, *keys: str) -> tuple[DeckKeys, KeyPath]:
        """Return what `stating` does, but raise `Fault` if neither states any of these keys."""
        mapping, path = self.stating(*keys)
        if all(getattr(mapping, key) is None for key in keys):
            raise Fault(f"the key '{keys[0]}' is missing", "add " + " or ".join(f"'{key}'" for key in keys), "deck")
        return mapping, path

    def value(self, key: str) -> Any:
        """Give a key's value, or None."""
        return getattr(self.stating(key)[0], key)

    def needed(self, key: str) -> Any:
        """Give a key's value, or raise `Fault`."""
        return getattr(self.needing(key)[0], key)


def resolve_span(deck: Deck, index: int, materials: dict[str, Any]) -> Span:
    """Build one span from its own keys and the deck's. Raises `Fault`, with a path from the top of the description."""
    keys = _SpanReader(deck, index)
    maker = _section_maker(keys, materials)
    section = _own_section(keys, maker)
    weight = _own_weight(keys, section, maker)
    variation = _variation(keys, VariationBuilder(maker, section, weight, keys.own.end_width, keys.path))
    widest = section.width
    if variation:
        weight = variation.integral(variation.weight, 0.0, maker.length) / maker.length
        widest = max(known.section.width for known in variation.known)
    radius = keys.value("radius")
    if radius and abs(radius) < widest:
        raise Fault("the curve is tighter than the deck is wide", "check the radius and its unit", "deck", "radius")
    return Span(
        length=maker.length,
        material=maker.slab,
        girder_material=maker.girders,
        width=section.width,
        depth=section.depth,
        weight=weight + dead_weight(keys.value("added_mass")),
        properties=section.properties,
        curvature=1 / radius if radius else 0.0,
        grade=keys.value("grade") or 0.0,
        superelevation=keys.value("superelevation") or 0.0,
        hinges=keys.own.every_hinge,
        shape=section.shape,
        plates=section.plates,
        added_mass=keys.value("added_mass"),
        variation=variation,
    )


def _named_material(name: str, materials: dict[str, Any], path: KeyPath) -> DeckMaterial:
    """Look up the material that the key at `path` names. A key called `concrete` can name no steel."""
    kinds = (Concrete,) if path[-1] == "concrete" else (Concrete, StructuralSteel)
    choices = {key: each for key, each in materials.items() if isinstance(each, kinds)}
    if name not in choices:
        kind = "concrete" if path[-1] == "concrete" else "concrete or structural steel"
        raise Fault(f"there is no {kind} named '{name}'", suggest(name, choices), *path)
    found = choices[name]
    return (
        DeckMaterial(found.modulus, found.modulus / 2.4, found.unit_weight) if isinstance(found, Concrete) else _STEEL
    )


def _section_maker(keys: _SpanReader, materials: dict[str, Any]) -> SectionMaker:
    stated, path = keys.needing("concrete", "material", "modulus")
    if stated.modulus:
        steel = stated.modulus >= _LEAST_STEEL_MODULUS
        slab = DeckMaterial(
            stated.modulus, stated.shear_modulus or stated.modulus / (2.6 if steel else 2.4), 0.0, steel
        )
    else:
        key = "concrete" if stated.concrete else "material"
        slab = _named_material(getattr(stated, key), materials, (*path, key))
    section, path = keys.stating("properties", "shape")
    girders = slab
    if shape := section.shape:
        if slab.steel and not shape.type.startswith("steel"):
            fix = "use 'steel-box' or 'steel-girder', or name a concrete for the deck"
            raise Fault(f"a {shape.type} deck is of concrete, but the deck's material is steel", fix, *path, "shape")
        if shape.stiffeners and shape.stiffeners.slab and not slab.steel:
            fix = "remove it, or name a steel as the deck's 'material'"
            raise Fault("a concrete slab has no steel ribs", fix, *path, "shape", "stiffeners", "slab")
        if shape.concrete:
            girders = _named_material(shape.concrete, materials, (*path, "shape", "concrete"))
        elif shape.type.startswith("steel") and not slab.steel:
            girders = _STEEL
    return SectionMaker(slab, girders, keys.own.length)


def _own_section(keys: _SpanReader, maker: SectionMaker) -> DeckSection:
    width = keys.needed("width")
    shape = keys.stating("properties", "shape")[0].shape
    depth = precast_depth(shape) if shape else None
    # A span with standard girders of its own does not take the depth of the deck's other section.
    if depth is None or keys.own.depth or (keys.deck.depth and not keys.own.shape):
        depth = keys.needed("depth")
    stated, path = keys.needing("properties", "shape")
    if stated.properties:
        if stated.properties.centroid > depth:
            fix = "give its height above the soffit, which is less than the depth"
            raise Fault("the centroid lies above the deck", fix, *path, "properties", "centroid")
        return maker.given(stated.properties, width, depth)
    assert shape is not None
    try:
        return maker.shaped(shape, width, depth)
    except Fault as fault:
        raise Fault(fault.message, fault.fix, *path, "shape") from None


def _own_weight(keys: _SpanReader, section: DeckSection, maker: SectionMaker) -> float:
    load = keys.needing("weight", "superimposed")[0]
    if load.weight:
        return load.weight
    fix = "give 'weight', all its dead load, in place of any 'superimposed'"
    if section.shape is None:
        raise Fault("only a deck with a 'shape' knows its own weight", fix, *keys.stating("properties")[1])
    if not maker.slab.unit_weight:
        raise Fault("only a deck of a named material knows its own weight", fix, *keys.stating("modulus")[1])
    return section.self_weight + (load.superimposed or 0.0)


def _variation(keys: _SpanReader, builder: VariationBuilder) -> Variation | None:
    if keys.own.stations:
        return builder.by_stations(keys.own.stations)
    stated, path = keys.stating("haunch")
    if stated.haunch:
        is_first, is_last = keys.index == 0, keys.index == len(keys.deck.spans) - 1
        inner_ends = "both" if is_first == is_last else "end" if is_first else "start"
        return builder.haunched(stated.haunch, stated.haunch.ends or inner_ends, (*path, "haunch"))
    return builder.tapered() if keys.own.end_width else None
