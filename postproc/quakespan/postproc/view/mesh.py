"""The structure's solids as triangles. Each vertex rides on an anchor, so that the page can deform the mesh."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from quakespan.bridge.outline import Array
from quakespan.postproc.view.rig import STILL, Anchor, Rig
from quakespan.structure.shapes.solid_model import SolidModel
from quakespan.structure.shapes.solids import HingeSite, level_ring

Triangle = tuple[int, int, int]  # the indices of its corners


@dataclass(frozen=True)
class MeshPart:
    """The label of some of a mesh's triangles, which the page shows when the pointer rests on them."""

    kind: str  # which picks its colour: a kind of piece, or `yielded` or `limit` for the mark of a hinge
    name: str
    detail: str
    support: str | None
    hinge: str = ""  # of a mark, the hinge's group in the archive


@dataclass
class Layer:
    """All the triangles of one kind, which share a colour."""

    vertices: list[Array] = field(default_factory=list)
    anchors: list[int] = field(default_factory=list)  # of each vertex
    faces: list[Triangle] = field(default_factory=list)
    parts: list[int] = field(default_factory=list)  # of each face


class Mesh:
    """Triangles in layers by kind, with the numbered parts and anchors that they refer to."""

    def __init__(self) -> None:
        self.layers: defaultdict[str, Layer] = defaultdict(Layer)
        self.parts: dict[MeshPart, int] = {}
        self.anchors: dict[Anchor, int] = {STILL: 0}

    def add_solid(self, part: MeshPart, rings: list[Array], anchors: list[Anchor]) -> None:
        """Add the surface of a closed solid that runs through these cross-sections, each with its own anchor."""
        layer, size = self.layers[part.kind], len(rings[0])
        first = len(layer.anchors)
        last = first + size * (len(rings) - 1)
        end_face = triangulate(rings[0])
        faces = [(start + a, start + b, start + c) for start in (first, last) for a, b, c in end_face]
        for start in range(first, last, size):
            for corner in range(size):
                here, beside = start + corner, start + (corner + 1) % size
                faces += [(here, beside, beside + size), (here, beside + size, here + size)]
        for ring, anchor in zip(rings, anchors, strict=True):
            layer.vertices.append(ring)
            layer.anchors += [self.anchors.setdefault(anchor, len(self.anchors))] * size
        layer.faces += faces
        layer.parts += [self.parts.setdefault(part, len(self.parts))] * len(faces)


def build_mesh(solids: SolidModel, rig: Rig, marked_hinges: Collection[str] = ()) -> Mesh:
    """Mesh every solid, and add marks for the hinges whose groups in the archive are named."""
    mesh = Mesh()
    for solid in solids.solids:
        piece = solid.piece
        part = MeshPart(piece.kind, piece.name, piece.detail, piece.support)
        mesh.add_solid(part, solid.rings, [rig.anchor(mount) for mount in solid.mounts])
    for site in solids.hinge_sites:
        if site.path in marked_hinges:
            for kind, rings in (("yielded", _diamond(site)), ("limit", _star(site))):
                part = MeshPart(kind, site.name, "", site.support, site.path)
                mesh.add_solid(part, rings, [rig.anchor(site.mount)] * len(rings))
    return mesh


def triangulate(ring: Array) -> list[Triangle]:
    """Divide a flat polygon into triangles. One that is not convex has its corners cut off one at a time."""
    fan = [(0, corner, corner + 1) for corner in range(1, len(ring) - 1)]
    spokes = ring - ring[0]
    areas = np.cross(spokes[1:-1], spokes[2:])
    normal = areas.sum(0)
    if (areas @ normal >= 0).all():
        return fan

    def turn(a: int, b: int, c: int) -> float:
        return float(np.cross(ring[b] - ring[a], ring[c] - ring[a]) @ normal)

    def can_be_cut(a: int, b: int, c: int) -> bool:
        others = (corner for corner in left if corner not in (a, b, c))
        return turn(a, b, c) > 0 and not any(min(turn(a, b, n), turn(b, c, n), turn(c, a, n)) >= 0 for n in others)

    left, triangles = list(range(len(ring))), []
    while len(left) > 2:
        corners = [(left[n - 2], left[n - 1], left[n]) for n in range(len(left))]
        triangles.append(next((each for each in corners if can_be_cut(*each)), corners[0]))
        left.remove(triangles[-1][1])
    return triangles


def _diamond(site: HingeSite) -> list[Array]:
    size = site.outline.least
    return [
        level_ring(site.place.shifted(up=rise * size), site.outline.inset(-growth * size))
        for rise, growth in ((-0.55, 0.01), (0.0, 0.5), (0.55, 0.01))
    ]


def _star(site: HingeSite) -> list[Array]:
    size, centre = site.outline.least, site.place
    inner, outer = (site.outline.inset(-growth * size).points(16) for growth in (0.08, 0.9))
    tips = inner.copy()
    tips[::2] = outer[::2]
    rises = np.tile([0.45, 0.0, -0.45, 0.0], 4)
    middle = np.array([centre.shifted(x, y, rise * size).point for (x, y), rise in zip(tips, rises, strict=True)])
    lower, upper = (np.array([centre.shifted(x, y, rise * size).point for x, y in inner]) for rise in (-0.55, 0.55))
    return [lower, middle, upper]
