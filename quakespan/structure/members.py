"""Nodes, and the members that run between them."""

import math
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Literal

from quakespan.bridge.column_lengths import SAME_LEVEL, ColumnLength
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.columns import Head
from quakespan.bridge.keys.soils import Foundation
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.structure.names import column_hinges_group, escape

NodeRole = Literal["deck", "column", "pile", "cap", "soffit", "abutment", "embankment", "edge", "ground"]
MemberRole = Literal["deck", "cap", "column", "pile", "strut", "joint"]  # a joint is a rigid offset between members
ColumnEnd = Literal["base", "top"]
Vector = tuple[float, float, float]

VERTICAL: Vector = (0.0, 0.0, 1.0)
TALL_PIER = 30.0  # m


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
    ball_jointed: bool = False  # with `pinned_at_start`, free to turn about its local z too
    neighbour_length: float = 0.0  # of the members that it joins, where it can be far shorter than they are
    start_forces: EndForces | None = None
    end_forces: EndForces | None = None


@dataclass(frozen=True, kw_only=True)
class ColumnSegment(ColumnLength):
    """A length of a column that is modelled with one section, and where the forces at its two ends are stored."""

    paths: tuple[str, str]  # at its foot and its head, in the column's own axes


@dataclass(frozen=True)
class Neck:
    """A thin gap at a column's end, which only a reduced section crosses."""

    kind: Literal["two-way hinge", "flare gap"]
    gap: float
    section: str


@dataclass(frozen=True, kw_only=True)
class ColumnHinge:
    """A place at which a column can form a plastic hinge."""

    name: str  # such as "base", or "4.2 m up"
    height: float  # above the base
    section: str
    path: str  # where its results are stored
    side: Literal["above", "below"]  # of its level, on which its section lies
    end: ColumnEnd | None = None
    spliced: bool = False  # whether it lies in a lap splice, if its section has one
    neck: Neck | None = None


@dataclass(eq=False, kw_only=True)
class Column(Member):
    """A member that can form plastic hinges. Its nodes, segments and hinges run from the base up.

    Heights along it are vertical, also where it is battered.
    """

    role: MemberRole = "column"
    bent: Bent
    number: int  # from 1, from right to left
    offset: float  # of its top along the bent, from the deck's centreline, positive to the left
    batter: float  # its angle from upright, positive with its base to the left
    foundation: Foundation
    head: Head
    hinges_in_ground: bool  # whether it goes on as a shaft of its own section, and so hinges there
    segments: list[ColumnSegment]
    necks: dict[ColumnEnd, Neck]
    hinges: list[ColumnHinge]  # all that can take moment in some analysis
    held_ends: dict[Direction, tuple[str, ...]]  # those that resist moment in its bent's own sway
    # The length from an end to the point of contraflexure, over which a wall's shear deformation is counted.
    wall_shear_span: dict[Direction, float]
    paths: dict[ColumnEnd, str] = field(default_factory=dict)  # where the results of each end are stored

    @property
    def height(self) -> float:
        """Its clear height."""
        return self.segments[-1].top

    @property
    def is_plain(self) -> bool:
        """Whether it is upright, with one section and the same reinforcement from end to end."""
        return self.bent.columns.is_plain

    @property
    def is_tall(self) -> bool:
        """Whether it is so tall that its own modes matter, and can make it hinge between its ends."""
        return self.height >= TALL_PIER

    @property
    def fixity(self) -> dict[Direction, int]:
        """Λ in each direction: 1 for a cantilever, 2 where both ends are held."""
        return {direction: len(ends) for direction, ends in self.held_ends.items()}

    @property
    def hinging_ends(self) -> tuple[ColumnEnd, ...]:
        """The ends that can take moment in some analysis."""
        return tuple(hinge.end for hinge in self.hinges if hinge.end)

    def section_at(self, height: float) -> str:
        """Name the section at a height above the base. At a step, that is the one below."""
        return next((segment for segment in self.segments if height <= segment.top), self.segments[-1]).section

    def end_section(self, end: ColumnEnd) -> str:
        """Name the column's section at the base or at the top: without an isolated flare, and not a hinge's throat."""
        if (neck := self.necks.get(end)) and neck.kind == "flare gap":
            return neck.section
        return self.segments[0].foot if end == "base" else self.segments[-1].head

    def place_at(self, height: float) -> Place:
        """Give the point of the column's axis at a height above the base."""
        below_top = self.height - height
        return self.end.place.shifted(left=below_top * math.tan(self.batter), up=-below_top)

    def add_node(self, name: str, height: float) -> Node:
        """Add a node at a height above the base, for another member or a link to join."""
        if not 0 < height < self.height:
            raise ValueError(f"{self.name} is {self.height:g} m high, so it can have no node {height:g} m up")
        node = self.start.beside(f"{self.name}, {name}", "column", self.place_at(height))
        self.nodes = sorted([*self.nodes, node], key=lambda each: each.place.z)
        return node

    def add_hinge(self, name: str, height: float, side: Literal["above", "below"]) -> ColumnHinge:
        """Let the column hinge just above or below a height, as at the face of a strut. Return the hinge there.

        Its results are stored under its name. Where the column can hinge already, it gets no second hinge.
        """
        for hinge in self.hinges:
            if hinge.side == side and abs(hinge.height - height) <= SAME_LEVEL * self.height:
                return hinge
        section = self.section_at(height + (1e-6 if side == "above" else -1e-6))
        path = f"{column_hinges_group(self.bent.name, self.number)}/{escape(name)}"
        hinge = ColumnHinge(name=name, height=height, section=section, path=path, side=side)
        self.hinges = sorted([*self.hinges, hinge], key=lambda each: (each.height, each.side == "above"))
        return hinge


@dataclass(eq=False, kw_only=True)
class Pile(Member):
    """A drilled shaft, which goes on down from a column's base on soil springs. Its nodes are its head and its tip."""

    role: MemberRole = "pile"
    column: Column
    section: str
    soil: str
    pinned_tip: bool
    path: str  # below which the results of its hinges are stored
