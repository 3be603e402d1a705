"""The deck's spans, with the deck's keys filled in and their section properties worked out from their shape."""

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
class Plate:
    """One rectangle of the deck's cross-section: a slab, a web or a flange. Sizes are in m."""

    width: float
    height: float
    bottom: float  # the height of its underside above the soffit
    offset: float = 0.0  # of its centre, transversely from the deck's centreline
    steel: bool = False

    @property
    def centre(self) -> float:
        """The height of its centre above the soffit."""
        return self.bottom + self.height / 2


@dataclass(frozen=True)
class Span:
    """One span of the deck, with every property resolved, in SI units."""

    length: float  # along the centreline, in plan
    modulus: float  # of its concrete
    width: float
    depth: float
    weight: float  # all dead load, per length in plan
    properties: DeckProperties
    curvature: float  # in plan: 1 / radius, positive to the left
    grade: float  # rise over run
    hinge: SpanHinge | None
    shape: Shape | None = None  # None where the description gives only `properties`
    plates: tuple[Plate, ...] = ()  # of `shape`, with the top slab first


def resolve_span(deck: Deck, index: int, materials: dict[str, Any]) -> Span:
    """Build one span from its own keys and the deck's. Raises `Fault`, with a path from the top of the description."""
    own: SpanKeys = deck.spans[index]

    def stating(*keys: str) -> SpanKeys | Deck:
        """Return the span if it states any of these keys, and else the deck."""
        for mapping in (own, deck):
            if any(getattr(mapping, key) is not None for key in keys):
                return mapping
        raise Fault(f"the key '{keys[0]}' is missing", "add " + " or ".join(f"'{key}'" for key in keys), "deck")

    def value(key: str) -> Any:
        return getattr(stating(key), key)

    concrete = materials[value("concrete")]
    assert isinstance(concrete, Concrete)
    width, depth = value("width"), value("depth")
    section = stating("properties", "shape")
    load = stating("weight", "superimposed")
    at = ("deck",) if section is deck else ("deck", "spans", index)
    plates: list[Plate] = []
    if section.shape:
        try:
            plates = deck_plates(section.shape, width, depth)
        except Fault as fault:
            raise Fault(fault.message, fault.fix, *at, "shape") from None
        properties, self_weight = shape_properties(section.shape, width, depth, concrete, own.length)
    elif section.properties and load.weight:
        properties, self_weight = section.properties, 0.0
    else:
        fix = "give 'weight', all its dead load, in place of any 'superimposed'"
        raise Fault("only a deck with a 'shape' knows its own weight", fix, *at)
    if properties.centroid > depth:
        fix = "give its height above the soffit, which is less than the depth"
        raise Fault("the centroid lies above the deck", fix, *at, "properties", "centroid")
    radius = own.radius if own.radius is not None else deck.radius
    if radius and abs(radius) < width:
        raise Fault("the curve is tighter than the deck is wide", "check the radius and its unit", "deck", "radius")
    grade = own.grade if own.grade is not None else deck.grade
    return Span(
        length=own.length,
        modulus=concrete.modulus,
        width=width,
        depth=depth,
        weight=load.weight or self_weight + (load.superimposed or 0.0),
        properties=properties,
        curvature=1 / radius if radius else 0.0,
        grade=grade or 0.0,
        hinge=own.hinge,
        shape=section.shape,
        plates=tuple(plates),
    )


def shape_properties(
    shape: Shape, width: float, depth: float, concrete: Concrete, length: float
) -> tuple[DeckProperties, float]:
    """Work out a deck's gross section properties, transformed to its concrete, and its self-weight per length.

    `length` is the span, on which the torsional stiffness of open girders depends.
    """
    plates = deck_plates(shape, width, depth)
    ratios = [STEEL_MODULUS / concrete.modulus if plate.steel else 1.0 for plate in plates]
    areas = [ratio * plate.width * plate.height for ratio, plate in zip(ratios, plates, strict=True)]
    parts = list(zip(areas, plates, strict=True))
    centroid = sum(area * plate.centre for area, plate in parts) / sum(areas)
    if shape.cells and shape.slab and shape.soffit and shape.web:  # Bredt's formula on the outer walls
        wide = width - 2 * (shape.overhang or 0) - shape.web
        high = depth - (shape.slab + shape.soffit) / 2
        torsion = 4 * (wide * high) ** 2 / (wide / shape.slab + wide / shape.soffit + 2 * high / shape.web)
    else:
        torsion = sum(_torsion_constant(area, plate) for area, plate in parts)
    vertical = sum(area * (plate.height**2 / 12 + (plate.centre - centroid) ** 2) for area, plate in parts)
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


def _torsion_constant(area: float, plate: Plate) -> float:
    """Return the St Venant torsion constant of a solid rectangle, from its transformed area."""
    thin, long = sorted((plate.width, plate.height))
    return area * thin**2 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12))


def deck_plates(shape: Shape, width: float, depth: float) -> list[Plate]:
    """Divide a deck's cross-section into rectangles, with the top slab first. Raises `Fault` if they do not fit.

    Webs are vertical, and have no fillets.
    """
    if not (shape.slab and shape.web):
        return [Plate(width, depth, 0.0)]
    under_slab = depth - shape.slab
    plates = [Plate(width, shape.slab, under_slab)]
    if shape.cells and shape.soffit:
        box = width - 2 * (shape.overhang or 0.0)
        offsets = [(box - shape.web) * (n / shape.cells - 0.5) for n in range(shape.cells + 1)]
        plates.append(Plate(box, shape.soffit, 0.0))
        plates += [Plate(shape.web, under_slab - shape.soffit, shape.soffit, offset) for offset in offsets]
        fits = box > (shape.cells + 1) * shape.web
    else:
        top, bottom = shape.top_flange, shape.bottom_flange
        assert top and bottom and shape.girders and shape.spacing
        steel = shape.type == "steel-girder"
        for girder in range(shape.girders):
            offset = shape.spacing * (girder - (shape.girders - 1) / 2)
            plates += [
                Plate(top.width, top.thickness, under_slab - top.thickness, offset, steel),
                Plate(shape.web, under_slab - top.thickness - bottom.thickness, bottom.thickness, offset, steel),
                Plate(bottom.width, bottom.thickness, 0.0, offset, steel),
            ]
        fits = (shape.girders - 1) * shape.spacing < width and max(top.width, bottom.width) <= shape.spacing
    if not fits or any(plate.height <= 0 for plate in plates):
        raise Fault("these parts overlap, or do not fit the deck's width and depth", "check their sizes and units")
    return plates
