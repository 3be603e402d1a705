"""The sketch to which each part adds its solids, with the few simple solids that they are made of."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.place import Place
from quakespan.inputs.display import Display
from quakespan.structure.members import Column, ColumnEnd, Member, Node
from quakespan.structure.shapes.deck_axis import DeckAxis
from quakespan.structure.shapes.solids import Between, HingeSite, Mount, Piece, Solid, level_ring

if TYPE_CHECKING:
    from quakespan.structure.structure import Structure

Range = tuple[float, float]
_COIL_TURNS, _STEPS_IN_TURN = 4, 8


@dataclass(frozen=True)
class Box:
    """The extent of a box about a place, in that place's own axes."""

    ahead: Range
    left: Range
    up: Range


@dataclass(frozen=True)
class Face:
    """A level face of a solid, against which another part is drawn."""

    z: float
    mount: Mount


class Sketch:
    """The solids of a structure while they are being drawn, and what one part's drawing tells the next.

    With `symbols`, it also draws what has no size in the description, such as bearings, springs and a footing under a
    fixed base. Without, it is for drawings that carry dimensions.
    """

    def __init__(self, bridge: Bridge, structure: "Structure", *, symbols: bool) -> None:
        self.bridge, self.structure, self.symbols = bridge, structure, symbols
        self.axis = DeckAxis(bridge)
        self.show = Display(bridge.units)
        self.solids: list[Solid] = []
        self.hinge_sites: list[HingeSite] = []
        self.drawn: set[Member] = set()  # those that have a drawing of their own, in place of their outline's
        self.seat_faces: dict[Node, Face] = {}  # what the bearings on a node stand on
        self.cap_undersides: dict[Node, Face] = {}  # where the column that ends at a node is seen to end
        thinnest = min((self.outline(column, "base").least for column in structure.columns), default=0.0)
        deck_width = bridge.spans[0].width if bridge.spans else 0.0
        self.symbol_size = math.pow(max(deck_width / 12, thinnest / 2), 0.7)  # m
        self.bearing_height = 0.35 * self.symbol_size if symbols else 0.0

    def outline(self, column: Column, end: ColumnEnd) -> Outline:
        """Give a column's outline at its base or its top."""
        return self.bridge.sections[column.end_section(end)].outline

    def outer_faces(self, support: str) -> Range:
        """Give the offsets along a bent of the outer faces of its column tops: the right one, then the left."""
        columns = self.structure.supports[support].columns
        faces = [each.offset + side * self.outline(each, "top").transverse / 2 for each in columns for side in (-1, 1)]
        return min(faces), max(faces)

    def loft(self, piece: Piece, rings: list[Array], mounts: list[Mount]) -> None:
        """Add a solid through these cross-sections, each with its own mount."""
        self.solids.append(Solid(piece, rings, mounts))

    def prism(self, piece: Piece, at: Place, outline: Outline, up: Range, mounts: tuple[Mount, Mount]) -> None:
        """Add an upright prism between two heights above a place, with a mount for each end."""
        self.loft(piece, [level_ring(at.shifted(up=z), outline) for z in up], list(mounts))

    def box(self, piece: Piece, at: Place, box: Box, mount: Mount) -> None:
        """Add a rigid box."""
        outline = Outline(abs(box.ahead[1] - box.ahead[0]), abs(box.left[1] - box.left[0]), round=False)
        self.prism(piece, at.shifted(sum(box.ahead) / 2, sum(box.left) / 2), outline, box.up, (mount, mount))

    def rod(self, piece: Piece, ends: tuple[Place, Place], radius: float, mounts: tuple[Mount, Mount]) -> None:
        """Add a round rod, with a mount for each end."""
        start, end = ends[0].point, ends[1].point
        around = Outline.circle(2 * radius).corners(10) @ _square_to(end - start)
        self.loft(piece, [start + around, end + around], list(mounts))

    def coil(self, piece: Piece, ends: tuple[Place, Place], radius: float, mounts: tuple[Mount, Mount]) -> None:
        """Add a coil spring, which stretches between its two mounts."""
        start, end = ends[0].point, ends[1].point
        axis, plane = (end - start) / np.linalg.norm(end - start), _square_to(end - start)
        steps = _COIL_TURNS * _STEPS_IN_TURN
        rings: list[Array] = []
        ring_mounts: list[Mount] = []
        for step in range(steps + 1):
            angle = 2 * math.pi * step / _STEPS_IN_TURN
            outward = np.array([math.cos(angle), math.sin(angle)]) @ plane
            wire = 0.25 * np.array([outward, axis, -outward, -axis])
            rings.append(start + (end - start) * step / steps + radius * (outward + wire))
            ring_mounts.append(Between(*mounts, round(step / _STEPS_IN_TURN) / _COIL_TURNS))
        self.loft(piece, rings, ring_mounts)


def centred(size: float) -> Range:
    """Give the range of this size that is centred on zero."""
    return -size / 2, size / 2


def _square_to(direction: Array) -> Array:
    """Give two unit vectors that are square to a direction and to each other."""
    return np.asarray(np.linalg.svd(direction[None])[2][1:])
