"""Each span with the deck's keys filled in, and its section worked out from its shape."""

import math
from dataclasses import dataclass
from typing import Any

from quakespan.bridge.keys.deck import Deck, DeckProperties, Shape, SpanKeys
from quakespan.bridge.keys.devices import SpanHinge
from quakespan.bridge.keys.materials import Concrete
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import FOOT, KIP, PSI

STEEL_MODULUS = 29_000_000 * PSI
STEEL_UNIT_WEIGHT = 0.490 * KIP / FOOT**3


@dataclass(frozen=True)
class Span:
    length: float
    modulus: float
    width: float
    depth: float
    weight: float  # per length in plan
    properties: DeckProperties
    curvature: float
    grade: float
    hinge: SpanHinge | None


@dataclass(frozen=True)
class Plate:
    width: float
    height: float
    bottom: float
    offset: float = 0.0
    steel: bool = False


def resolve_span(deck: Deck, index: int, materials: dict[str, Any]) -> Span:
    """Raises `Fault` with a path from the top of the description."""
    own: SpanKeys = deck.spans[index]

    def holder(*keys: str) -> SpanKeys | Deck:
        found = next((each for each in (own, deck) if any(getattr(each, key) is not None for key in keys)), None)
        if found is None:
            raise Fault(
                f"the key '{keys[0]}' is missing", f"add '{keys[0]}'" + "".join(f" or '{k}'" for k in keys[1:]), "deck"
            )
        return found

    def value(key: str) -> Any:
        return getattr(holder(key), key)

    concrete, width, depth = materials[value("concrete")], value("width"), value("depth")
    assert isinstance(concrete, Concrete)
    section, load = holder("properties", "shape"), holder("weight", "superimposed")
    at = ("deck",) if section is deck else ("deck", "spans", index)
    if section.shape:
        try:
            properties, self_weight = shape_properties(section.shape, width, depth, concrete, own.length)
        except Fault as fault:
            raise Fault(fault.message, fault.cure, *at, "shape") from None
    elif section.properties and load.weight:
        properties, self_weight = section.properties, 0.0
    else:
        cure = "give 'weight', all its dead load, in place of any 'superimposed'"
        raise Fault("only a deck with a 'shape' knows its own weight", cure, *at)
    if properties.centroid > depth:
        cure = "give its height above the soffit, which is less than the depth"
        raise Fault("the centroid lies above the deck", cure, *at, "properties", "centroid")
    radius = own.radius if own.radius is not None else deck.radius
    if radius and abs(radius) < width:
        raise Fault("the curve is tighter than the deck is wide", "check the radius and its unit", *at[:1], "radius")
    grade = own.grade if own.grade is not None else deck.grade
    weight = load.weight or self_weight + (load.superimposed or 0.0)
    return Span(
        own.length,
        concrete.modulus,
        width,
        depth,
        weight,
        properties,
        1 / radius if radius else 0.0,
        grade or 0.0,
        own.hinge,
    )


def shape_properties(
    shape: Shape, width: float, depth: float, concrete: Concrete, length: float
) -> tuple[DeckProperties, float]:
    """Gross properties in the deck's concrete, and the self-weight per length. Webs are upright, without fillets."""
    plates = deck_plates(shape, width, depth)
    ratios = [STEEL_MODULUS / concrete.modulus if plate.steel else 1.0 for plate in plates]
    areas = [ratio * plate.width * plate.height for ratio, plate in zip(ratios, plates, strict=True)]
    parts = list(zip(areas, plates, strict=True))
    centroid = sum(area * (plate.bottom + plate.height / 2) for area, plate in parts) / sum(areas)
    if shape.cells and shape.slab and shape.soffit and shape.web:  # Bredt's formula on the outer walls
        wide, high = width - 2 * (shape.overhang or 0) - shape.web, depth - (shape.slab + shape.soffit) / 2
        torsion = 4 * (wide * high) ** 2 / (wide / shape.slab + wide / shape.soffit + 2 * high / shape.web)
    else:
        sides = [(area, min(p.width, p.height), max(p.width, p.height)) for area, p in parts]
        torsion = sum(
            area * thin**2 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12)) for area, thin, long in sides
        )
    vertical = sum(a * (p.height**2 / 12 + (p.bottom + p.height / 2 - centroid) ** 2) for a, p in parts)
    if shape.girders and shape.spacing:
        # Open girders resist twist mostly by bending up and down. This is that stiffness in a half sine wave.
        torsion += 2.4 * (math.pi / length) ** 2 * vertical * shape.spacing**2 * (shape.girders**2 - 1) / 12
    properties = DeckProperties.model_construct(
        area=sum(areas),
        i_vertical=vertical,
        i_lateral=sum(area * (plate.width**2 / 12 + plate.offset**2) for area, plate in parts),
        j=torsion,
        centroid=centroid,
    )
    weights = (p.width * p.height * (STEEL_UNIT_WEIGHT if p.steel else concrete.unit_weight) for p in plates)
    return properties, math.fsum(weights)


def deck_plates(shape: Shape, width: float, depth: float) -> list[Plate]:
    if not (shape.slab and shape.web):
        return [Plate(width, depth, 0.0)]
    plates, under = [Plate(width, shape.slab, depth - shape.slab)], depth - shape.slab
    if shape.cells and shape.soffit:
        box = width - 2 * (shape.overhang or 0.0)
        offsets = [(box - shape.web) * (n / shape.cells - 0.5) for n in range(shape.cells + 1)]
        plates += [
            Plate(box, shape.soffit, 0.0),
            *(Plate(shape.web, under - shape.soffit, shape.soffit, y) for y in offsets),
        ]
        fits = box > (shape.cells + 1) * shape.web
    else:
        top, bottom, steel = shape.top_flange, shape.bottom_flange, shape.type == "steel-girder"
        assert top and bottom and shape.girders and shape.spacing
        for y in (shape.spacing * (n - (shape.girders - 1) / 2) for n in range(shape.girders)):
            plates += [
                Plate(top.width, top.thickness, under - top.thickness, y, steel),
                Plate(shape.web, under - top.thickness - bottom.thickness, bottom.thickness, y, steel),
                Plate(bottom.width, bottom.thickness, 0.0, y, steel),
            ]
        fits = (shape.girders - 1) * shape.spacing < width and max(top.width, bottom.width) <= shape.spacing
    if not fits or any(plate.height <= 0 for plate in plates):
        raise Fault("these parts overlap, or do not fit the deck's width and depth", "check their sizes and units")
    return plates
