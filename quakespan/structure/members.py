"""Nodes, and the members that run between them."""

import math
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Literal

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place

NodeRole = Literal["deck", "column", "pile", "cap", "soffit", "abutment", "embankment", "edge", "ground"]
MemberRole = Literal["deck", "cap", "column", "pile", "strut", "joint"]  # a joint is a rigid offset between members
ColumnEnd = Literal["base", "top"]
Vector = tuple[float, float, float]

VERTICAL: Vector = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class BeamSection:
    """The properties of an elastic beam, about the local axes that `Beam.local_z` sets."""

    area: float
    modulus: float
    shear_modulus: float
    torsion_constant: float
    inertia_y: float  # of a level beam, for bending up and down
    inertia_z: float  # of a level beam, for bending in plan

    @classmethod
    def stiff(cls, *, area: float, modulus: float, inertia: float) -> "BeamSection":
        """Make a section that stands for something rigid: it is alike in bending about both axes and in torsion."""
        return cls(area, modulus, modulus, inertia, inertia, inertia)


@dataclass(frozen=True, eq=False)
class Node:
    """A point where members and links meet. A node whose role is `ground` is held in all six degrees of freedom."""

    name: str
    role: NodeRole
    place: Place
    support_position: float  # the index of the support that it stands on; between two indices in a span
    arm: "RigidArm | None" = None  # what carries a node at a deck's edge

    def beside(self, name: str, role: NodeRole, place: Place | None = None) -> "Node":
        """Make another node on the same support, by default at the same place."""
        return Node(name, role, place or self.place, self.support_position)


@dataclass(frozen=True)
class RigidArm:
    """A stiff, massless beam from a node on the bridge's axis to a point of contact."""

    root: Node
    section: BeamSection


@dataclass(frozen=True)
class EndForces:
    """Where the forces at a member's end are stored, and the heading of the axes that they are given in."""

    path: str
    angle: float


@dataclass(eq=False, kw_only=True)
class Member:
    """A line of the structure, through its `nodes` in order."""

    role: MemberRole
    name: str
    nodes: list[Node]

    @property
    def start(self) -> Node:
        """Its first node. That of a column is its base, and that of a pile its head."""
        return self.nodes[0]

    @property
    def end(self) -> Node:
        """Its last node. That of a column is its top."""
        return self.nodes[-1]

    @property
    def distances(self) -> list[float]:
        """The distance along it from its start to each of its nodes."""
        points = [(node.place.x, node.place.y, node.place.z) for node in self.nodes]
        return [0.0, *accumulate(math.dist(near, far) for near, far in pairwise(points))]


@dataclass(frozen=True)
class BeamSegment:
    """The part of a beam from one of its nodes to the next."""

    section: BeamSection
    weight: float = 0.0  # of the whole segment
    roll_gyration_squared: float = 0.0  # gives its mass a rotary inertia about its own axis
    # What is drawn of it, with its longitudinal size along local z. By default, the rectangle of its area.
    outline: Outline | None = None


@dataclass(eq=False, kw_only=True)
class Beam(Member):
    """A member that stays elastic, such as a span, a cap or a strut. It has one segment between each two nodes."""

    segments: list[BeamSegment]
    local_z: Vector = VERTICAL  # any direction in the plane of its axis and its local z
    p_delta: bool = False
    pinned_at_start: bool = False  # free to turn about its local y
    neighbour_length: float = 0.0  # of the members that it joins, where it can be far shorter than they are
    start_forces: EndForces | None = None
    end_forces: EndForces | None = None


@dataclass(frozen=True)
class ColumnSegment:
    """A length of a column, and the name of its section in the description."""

    length: float
    section: str


@dataclass(eq=False, kw_only=True)
class Column(Member):
    """An upright member that can form plastic hinges. Its nodes and its segments run from the base up."""

    role: MemberRole = "column"
    bent: Bent
    number: int  # from 1, from right to left
    offset: float  # along the bent, from the deck's centreline, positive to the left
    segments: list[ColumnSegment]
    hinging_ends: tuple[ColumnEnd, ...]  # those that can take moment in some analysis
    fixity: dict[Direction, int]  # Λ: 1 for a cantilever, 2 where both ends are held
    # The length from an end to the point of contraflexure, over which a wall's shear deformation is counted.
    wall_shear_span: dict[Direction, float]
    paths: dict[ColumnEnd, str] = field(default_factory=dict)  # where the results of each end are stored

    @property
    def height(self) -> float:
        """Its clear height."""
        return sum(segment.length for segment in self.segments)

    def section_at(self, height: float) -> str:
        """Name the section at a height above the base. At a step, that is the one below."""
        reached = 0.0
        for segment in self.segments:
            reached += segment.length
            if height <= reached:
                return segment.section
        return self.segments[-1].section

    def end_section(self, end: ColumnEnd) -> str:
        """Name the section at the base or at the top."""
        return self.segments[0 if end == "base" else -1].section

    def add_node(self, name: str, height: float) -> Node:
        """Add a node at a height above the base, for another member or a link to join.

        A model refuses one that is so near an end that it leaves no room for the plastic hinge there.
        """
        if not 0 < height < self.height:
            raise ValueError(f"{self.name} is {self.height:g} m high, so it can have no node {height:g} m up")
        node = self.start.beside(f"{self.name}, {name}", "column", self.start.place.shifted(up=height))
        self.nodes = sorted([*self.nodes, node], key=lambda each: each.place.z)
        return node


@dataclass(eq=False, kw_only=True)
class Pile(Member):
    """A drilled shaft, which goes on down from a column's base on soil springs. Its nodes are its head and its tip."""

    role: MemberRole = "pile"
    column: Column
    section: str
    soil: str
    pinned_tip: bool
    path: str  # below which the results of its hinges are stored
