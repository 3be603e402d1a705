"""The deck's cross-section as plates, and the properties and self-weight that follow from them."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from quakespan.bridge.keys.deck import DeckProperties, Shape, Stiffeners
from quakespan.bridge.precast import girder_outline
from quakespan.inputs.errors import Fault

_MOST_BUILD_UP = 0.3  # m of concrete between a precast girder and the slab
_ROUNDING = 0.002  # m, by which a depth that was converted and rounded may fall short


@dataclass(frozen=True)
class DeckMaterial:
    """What a deck, or its girders, are made of."""

    modulus: float
    shear_modulus: float
    unit_weight: float  # 0 where only a modulus is given
    steel: bool = False


@dataclass(frozen=True)
class Plate:
    """One rectangle or upright trapezoid of the deck's cross-section: a slab, a web or a flange. Sizes are in m."""

    width: float  # at mid-height
    height: float
    bottom: float  # the height of its underside above the soffit
    offset: float = 0.0  # of its centre, transversely from the deck's centreline
    flare: float = 0.0  # its width at the top less that at the bottom

    @property
    def area(self) -> float:
        """The plate's area."""
        return self.width * self.height

    @property
    def centre(self) -> float:
        """The height of the plate's centroid above the soffit."""
        return self.bottom + self.height * (1 / 2 + self.flare / self.width / 12)

    @property
    def vertical_gyration_squared(self) -> float:
        """The plate's second moment of area about its own level axis, over its area."""
        return self.height**2 / 12 * (1 - (self.flare / self.width) ** 2 / 12)

    @property
    def lateral_gyration_squared(self) -> float:
        """The plate's second moment of area about its own upright axis, over its area."""
        return (self.width**2 + self.flare**2 / 4) / 12


@dataclass(frozen=True)
class DeckSection:
    """The deck's cross-section at one place, in SI units."""

    width: float
    depth: float
    properties: DeckProperties
    self_weight: float  # per length
    shape: Shape | None = None  # None where the description gives only `properties`
    plates: tuple[Plate, ...] = ()  # of `shape`, with the top slab first


@dataclass(frozen=True)
class SectionMaker:
    """Works out the cross-sections of one span."""

    slab: DeckMaterial  # to which the properties are transformed
    girders: DeckMaterial  # of all that is under the top slab
    length: float  # of the span, on which the torsional stiffness of open girders depends

    def given(self, properties: DeckProperties, width: float, depth: float) -> DeckSection:
        """Make a section from its properties. Its self-weight is that of its area."""
        return DeckSection(width, depth, properties, properties.area * self.slab.unit_weight)

    def shaped(self, shape: Shape, width: float, depth: float) -> DeckSection:
        """Work out the gross section of a shape. Raises `Fault` if its parts do not fit."""
        plates = deck_plates(shape, width, depth)
        materials = [self.slab] + [self.girders] * (len(plates) - 1)
        parts = [(m.modulus / self.slab.modulus * p.area, p) for m, p in zip(materials, plates, strict=True)]
        total = sum(area for area, _ in parts)
        centroid = sum(area * plate.centre for area, plate in parts) / total
        vertical = sum(area * (p.vertical_gyration_squared + (p.centre - centroid) ** 2) for area, p in parts)
        torsion = self._closed_torsion(shape, width, depth) if shape.cells else _open_torsion(shape, parts)
        if shape.girders and shape.spacing:
            # Open girders resist twist mostly by bending up and down. This is that stiffness in a half sine wave.
            warping = vertical * shape.spacing**2 * (shape.girders**2 - 1) / 12
            torsion += self.slab.modulus / self.slab.shear_modulus * (math.pi / self.length) ** 2 * warping
        properties = DeckProperties.model_construct(
            area=total,
            i_vertical=vertical,
            i_lateral=sum(area * (plate.lateral_gyration_squared + plate.offset**2) for area, plate in parts),
            j=torsion,
            centroid=centroid,
        )
        weight = math.fsum(p.area * material.unit_weight for material, p in zip(materials, plates, strict=True))
        return DeckSection(width, depth, properties, weight, shape, tuple(plates))

    def _closed_torsion(self, shape: Shape, width: float, depth: float) -> float:
        """Give a box's torsion constant by Bredt's formula on its outer walls, without their ribs."""
        assert shape.slab and shape.soffit and shape.web
        wide = width - 2 * (shape.overhang or 0) - shape.web
        high = depth - (shape.slab + shape.soffit) / 2
        ratio = self.girders.shear_modulus / self.slab.shear_modulus
        return 4 * (wide * high) ** 2 / (wide / shape.slab + (wide / shape.soffit + 2 * high / shape.web) / ratio)


def _open_torsion(shape: Shape, parts: list[tuple[float, Plate]]) -> float:
    """Give the St Venant torsion constant of an open section, from each plate and its transformed area."""
    (slab_area, slab), *below = parts
    if shape.stiffeners and shape.slab:
        slab_area, slab = slab_area * shape.slab / slab.height, replace(slab, height=shape.slab)
    if not (shape.girder and shape.girders):
        return _rectangle_torsion(slab_area, slab) + sum(_rectangle_torsion(area, plate) for area, plate in below)
    # A stocky girder twists as a whole: A⁴ / (40 Ip).
    girder = _precast_plates(shape.girder)
    area = sum(plate.area for plate in girder)
    centroid = sum(plate.area * plate.centre for plate in girder) / area
    polar = sum(
        p.area * (p.vertical_gyration_squared + p.lateral_gyration_squared + (p.centre - centroid) ** 2) for p in girder
    )
    ratio = below[0][0] / below[0][1].area
    return _rectangle_torsion(slab_area, slab) + shape.girders * ratio * area**4 / (40 * polar)


def _rectangle_torsion(area: float, plate: Plate) -> float:
    thin, long = sorted((plate.width, plate.height))
    return area * thin**2 * (1 / 3 - 0.21 * thin / long * (1 - (thin / long) ** 4 / 12))


def deck_plates(shape: Shape, width: float, depth: float) -> list[Plate]:
    """Divide a deck's cross-section into plates, with the top slab first. Raises `Fault` if they do not fit.

    Webs are vertical, and have no fillets. Ribs thicken the plate that they stiffen.
    """
    if not shape.slab:
        return [Plate(width, depth, 0.0)]
    ribs = shape.stiffeners or Stiffeners.model_construct()
    slab = shape.slab + (ribs.slab or 0.0)
    under_slab = depth - slab
    plates = [Plate(width, slab, under_slab)]
    if shape.cells and shape.soffit and shape.web:
        box, soffit = width - 2 * (shape.overhang or 0.0), shape.soffit + (ribs.soffit or 0.0)
        plates.append(Plate(box, soffit, 0.0))
        plates += [Plate(shape.web, under_slab - soffit, soffit, offset) for offset in web_offsets(shape, width)]
        fits = box > (shape.cells + 1) * shape.web
    else:
        assert shape.girders and shape.spacing
        girder = _girder_plates(shape, under_slab)
        plates += [replace(plate, offset=offset) for offset in web_offsets(shape, width) for plate in girder]
        widest = max(plate.width for plate in girder)
        fits = (shape.girders - 1) * shape.spacing < width and widest <= shape.spacing * (1 + 1e-9)
    if not fits or any(plate.height <= 0 for plate in plates):
        raise Fault("these parts overlap, or do not fit the deck's width and depth", "check their sizes and units")
    return plates


def web_offsets(shape: Shape, width: float) -> list[float]:
    """List the distance of each girder, or web of a box, to the left of the centreline, from right to left."""
    if shape.cells and shape.web:
        outer = width - 2 * (shape.overhang or 0.0) - shape.web
        return [outer * (number / shape.cells - 0.5) for number in range(shape.cells + 1)]
    if shape.girders and shape.spacing:
        return [shape.spacing * (number - (shape.girders - 1) / 2) for number in range(shape.girders)]
    return []


def precast_depth(shape: Shape) -> float | None:
    """Give the depth of a standard girder with the slab straight on it, or None for any other shape."""
    return girder_outline(shape.girder)[-1][0] + shape.slab if shape.girder and shape.slab else None


def _precast_plates(name: str) -> list[Plate]:
    return [
        Plate((lower + upper) / 2, top - bottom, bottom, flare=upper - lower)
        for (bottom, lower), (top, upper) in pairwise(girder_outline(name))
    ]


def _girder_plates(shape: Shape, under_slab: float) -> list[Plate]:
    """Divide one girder, on the centreline, into plates."""
    if shape.girder:
        height, top_width = girder_outline(shape.girder)[-1]
        if not -_ROUNDING <= under_slab - height <= _MOST_BUILD_UP:
            message = f"a {height:.4g} m girder does not suit the {under_slab:.4g} m under the slab"
            raise Fault(message, f"leave 'depth' out, or give the girder, the slab and up to {_MOST_BUILD_UP} m more")
        build_up = [Plate(top_width, under_slab - height, height)] if under_slab - height > 1e-6 else []
        return _precast_plates(shape.girder) + build_up
    top, bottom = shape.top_flange, shape.bottom_flange
    assert top and bottom and shape.web
    return [
        Plate(top.width, top.thickness, under_slab - top.thickness),
        Plate(shape.web, under_slab - top.thickness - bottom.thickness, bottom.thickness),
        Plate(bottom.width, bottom.thickness, 0.0),
    ]
