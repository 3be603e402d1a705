"""Solids, the names that they carry, and the mounts by which they follow a structure's displacements."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.place import Place
from quakespan.structure.members import Member, Node

PieceKind = Literal["slab", "girder", "bent", "abutment", "foundation", "bearing", "spring", "gap", "device"]


@dataclass(frozen=True)
class OnNodes:
    """A mount that follows some nodes as one rigid body. With no nodes, it is the ground."""

    nodes: tuple[Node, ...]


@dataclass(frozen=True)
class OnMember:
    """A mount that follows a member's axis, at a distance from its start."""

    member: Member
    distance: float


@dataclass(frozen=True)
class OnDeck:
    """A mount that follows the deck at a station, and twists with it."""

    frame: int  # the index of the length of deck between joints
    station: float


@dataclass(frozen=True)
class Between:
    """A mount that translates as a blend of two others, as a point of a spring does."""

    first: "Mount"
    second: "Mount"
    share: float  # of the way from the first to the second


Mount = OnNodes | OnMember | OnDeck | Between
GROUND = OnNodes(())


@dataclass(frozen=True)
class Piece:
    """The label of one thing that a reader can point at. Several solids may share it."""

    kind: PieceKind  # which picks its colour
    name: str
    detail: str  # its sizes and properties, in the description's units
    support: str | None = None  # the support that it stands with; the deck and what acts on it have none


@dataclass(frozen=True, eq=False)
class Solid:
    """A closed solid that runs through a series of cross-sections, called rings."""

    piece: Piece
    rings: list[Array]  # each is a polygon of (x, y, z) rows, and all have the same number of corners
    mounts: list[Mount]  # what each ring moves with


@dataclass(frozen=True)
class HingeSite:
    """Where a plastic hinge is marked, should it yield."""

    name: str
    support: str | None
    path: str  # where the hinge's results are stored
    place: Place
    outline: Outline  # of the member there
    mount: Mount


def level_ring(centre: Place, outline: Outline, sides: int = 16) -> Array:
    """Give the corners of an outline that lies level about a place. A circle is given `sides` sides."""
    return np.asarray(centre.point + outline.corners(sides) @ centre.axes[:2])
