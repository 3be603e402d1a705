"""Solids as triangles. Each vertex rides on an anchor, so that a page can deform a mesh that it was sent once."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.place import Place

Kind = Literal[
    "slab", "girder", "bent", "abutment", "foundation", "bearing", "spring", "gap", "device", "yielded", "limit"
]
Range = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Anchor:
    """A small rigid body. `terms` gives its three shifts and three turns for one unit of an entry of the state."""

    point: Array = field(default_factory=lambda: np.zeros(3))
    terms: dict[int, Array] = field(default_factory=dict)


GROUND = Anchor()


@dataclass(frozen=True)
class Part:
    kind: Kind
    name: str
    detail: str
    support: int | None = None
    hinge: str = ""  # its group in the archive


@dataclass
class Layer:
    """Everything of one kind."""

    vertices: list[Array] = field(default_factory=list)
    anchors: list[int] = field(default_factory=list)  # of each vertex
    faces: list[tuple[int, int, int]] = field(default_factory=list)
    parts: list[int] = field(default_factory=list)  # of each face


class Mesh:
    def __init__(self) -> None:
        self.layers: defaultdict[Kind, Layer] = defaultdict(Layer)
        self.parts: dict[Part, int] = {}
        self.anchors: dict[Anchor, int] = {GROUND: 0}

    def loft(self, part: Part, rings: Sequence[Array], anchors: Sequence[Anchor]) -> None:
        """A closed solid through rings of equal length, each of which is convex and has its own anchor."""
        layer, size = self.layers[part.kind], len(rings[0])
        first = len(layer.anchors)
        last = first + size * (len(rings) - 1)
        faces = [(start, start + n, start + n + 1) for start in (first, last) for n in range(1, size - 1)]
        for start in range(first, last, size):
            for n in range(size):
                here, beside = start + n, start + (n + 1) % size
                faces += [(here, beside, beside + size), (here, beside + size, here + size)]
        for ring, anchor in zip(rings, anchors, strict=True):
            layer.vertices.append(ring)
            layer.anchors += [self.anchors.setdefault(anchor, len(self.anchors))] * size
        layer.faces += faces
        layer.parts += [self.parts.setdefault(part, len(self.parts))] * len(faces)

    def prism(self, part: Part, at: Place, outline: Outline, up: Range, lower: Anchor, upper: Anchor) -> None:
        self.loft(part, [level_ring(at.shifted(up=z), outline) for z in up], [lower, upper])

    def box(self, part: Part, at: Place, ahead: Range, left: Range, up: Range, anchor: Anchor) -> None:
        outline = Outline(abs(ahead[1] - ahead[0]), abs(left[1] - left[0]), False)
        self.prism(part, at.shifted(sum(ahead) / 2, sum(left) / 2), outline, up, anchor, anchor)

    def rod(self, part: Part, ends: tuple[Place, Place], radius: float, anchors: Sequence[Anchor]) -> None:
        start, end = map(point, ends)
        around = Outline.circle(2 * radius).points(10) @ _square_to(end - start)
        self.loft(part, [start + around, end + around], anchors)

    def coil(self, part: Part, ends: tuple[Place, Place], radius: float, anchors: Sequence[Anchor]) -> None:
        """A spring of four turns, which stretches between its two anchors."""
        start, end = map(point, ends)
        axis, plane = (end - start) / np.linalg.norm(end - start), _square_to(end - start)
        rings, stages = [], [between(anchors[0], anchors[1], share) for share in np.linspace(0, 1, 5)]
        for step in range(33):
            outward = np.array([math.cos(step * math.pi / 4), math.sin(step * math.pi / 4)]) @ plane
            wire = 0.25 * np.array([outward, axis, -outward, -axis])
            rings.append(start + (end - start) * step / 32 + radius * (outward + wire))
        self.loft(part, rings, [stages[round(step / 8)] for step in range(33)])


def point(place: Place) -> Array:
    return np.array([place.x, place.y, place.z])


def level_ring(at: Place, outline: Outline, sides: int = 16) -> Array:
    return np.array([point(at.shifted(*offset)) for offset in outline.points(sides if outline.round else 4).tolist()])


def centred(size: float) -> Range:
    return -size / 2, size / 2


def between(first: Anchor, second: Anchor, share: float) -> Anchor:
    """It shifts as a blend of the two, and does not turn."""
    terms: dict[int, Array] = {}
    for anchor, weight in ((first, 1 - share), (second, share)):
        for index, motion in anchor.terms.items():
            terms[index] = terms.get(index, 0.0) + weight * motion * [1, 1, 1, 0, 0, 0]
    return Anchor(first.point, terms) if terms else GROUND


def _square_to(direction: Array) -> Array:
    """Two unit vectors, square to it and to each other."""
    return np.asarray(np.linalg.svd(direction[None])[2][1:])
