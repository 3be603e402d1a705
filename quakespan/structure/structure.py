"""The structure itself: its parts by component, and the questions that its readers ask."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from quakespan.bridge.place import Place
from quakespan.structure.attachments import Attachment
from quakespan.structure.cap import CapFrame
from quakespan.structure.links import Link, LinkRole
from quakespan.structure.members import Beam, BeamSegment, Column, EndForces, Member, MemberRole, Node
from quakespan.structure.names import support_group
from quakespan.structure.profiles import BeamProfile
from quakespan.structure.shapes.sketch import Sketch

Part = Node | Member | Link | Attachment
_Part = TypeVar("_Part", bound=Part)


@dataclass
class Component:
    """Parts that belong together, such as one bent or the bearings on it. Each has its own heading in a deck."""

    title: str
    support: str | None  # the name of the support that it belongs to; the deck has none
    parts: list[Part] = field(default_factory=list)
    shapes: list[Callable[[Sketch], None]] = field(default_factory=list)  # each draws what no member's outline shows


@dataclass(kw_only=True)
class SupportLine:
    """An abutment or a bent, as the analyses need to know it."""

    name: str
    station: float  # along the deck
    place: Place  # the deck's centroid over it, turned to its own longitudinal axis
    deck_nodes: list[Node]  # one, or two where a joint parts the deck
    columns: list[Column] = field(default_factory=list)
    cap: CapFrame | None = None  # of a bent
    bracing: list[Beam] = field(default_factory=list)  # its struts and walls, which the statics know
    head: Node | None = None  # where a bent's own displacement is measured
    deck_arm: float = 0.0  # from the column tops up to the centre of the mass that they carry
    bearing_arm: float = 0.0  # from its bearings, if it has any, up to that centre
    on_shafts: bool = False
    holds_deck: bool = False  # whether it ties the deck to the ground, longitudinally, by nothing that can yield

    @property
    def mean_height(self) -> float:
        """The mean clear height of its columns."""
        return sum(column.height for column in self.columns) / len(self.columns)


@dataclass(frozen=True)
class SeatNodes:
    """The two sides of a seat, and the heading of the axes in which its movement is measured."""

    lower: Node | None  # None where the deck rests on the ground itself
    upper: Node
    angle: float


@dataclass
class Structure:
    """A bridge, or one bent of it, as named parts. Readers share one structure, and must not change it."""

    components: list[Component] = field(default_factory=list)
    supports: dict[str, SupportLine] = field(default_factory=dict)
    seats: dict[str, SeatNodes] = field(default_factory=dict)
    deck_nodes: list[Node] = field(default_factory=list)  # of a lone pier, the node that carries its weight

    def begin(self, title: str, support: str | None = None) -> None:
        """Start a component, to which the parts that follow are added."""
        self.components.append(Component(title, support))

    def add(self, part: _Part) -> _Part:
        """Add a part to the latest component. A node needs adding only if no member or link brings it along."""
        self.components[-1].parts.append(part)
        return part

    def add_beam(self, role: MemberRole, name: str, start: Node, end: Node, profile: BeamProfile) -> Beam:
        """Add a straight elastic beam between two nodes, with its weight and its outline. It may slope, but not stand.

        Its end forces are stored by its role and its number, as under `supports/Bent 2/struts/1/start`. They are in
        level axes, with x along the beam in plan and compression positive.
        """
        dx, dy, dz = (end.place.point - start.place.point).tolist()
        if math.hypot(dx, dy) < 1e-6:
            raise ValueError(f"{name} has no length in plan: an upright member is a Column")
        support, angle = self.components[-1].support, math.atan2(dy, dx)
        path = f"{role}s/{len(self.members(role, support)) + 1}"
        if support is not None:
            path = f"{support_group(support)}/{path}"
        segment = BeamSegment(profile.section, profile.weight * math.hypot(dx, dy, dz), outline=profile.outline)
        beam = Beam(role=role, name=name, nodes=[start, end], segments=[segment])
        beam.start_forces, beam.end_forces = EndForces(f"{path}/start", angle), EndForces(f"{path}/end", angle)
        return self.add(beam)

    def add_shape(self, draw: Callable[[Sketch], None]) -> None:
        """Say how to draw something of the latest component that no member's outline shows, such as a footing.

        `draw` is called only when a picture is wanted. It takes the bridge from the sketch and must not hold it, since
        a structure is kept for as long as its bridge lives.
        """
        self.components[-1].shapes.append(draw)

    def parts(self, kind: type[_Part], support: str | None = None) -> list[_Part]:
        """List the parts of one class, in the whole structure or on one support."""
        chosen = [each for each in self.components if support in (None, each.support)]
        return [part for component in chosen for part in component.parts if isinstance(part, kind)]

    def members(self, role: MemberRole | None = None, support: str | None = None) -> list[Member]:
        """List the members that have a role, in the whole structure or on one support."""
        return [member for member in self.parts(Member, support) if role in (None, member.role)]

    def links(self, role: LinkRole | None = None, support: str | None = None) -> list[Link]:
        """List the links that have a role, in the whole structure or on one support."""
        return [link for link in self.parts(Link, support) if role in (None, link.role)]

    @property
    def deck_frames(self) -> list[list[Node]]:
        """The nodes of each length of deck between joints, in order."""
        frames: list[list[Node]] = []
        for beam in self.members("deck"):
            if frames and frames[-1][-1] is beam.start:
                frames[-1] += beam.nodes[1:]
            else:
                frames.append(list(beam.nodes))
        return frames

    @property
    def columns(self) -> list[Column]:
        """Every column, bent by bent."""
        return [column for support in self.supports.values() for column in support.columns]

    @property
    def bents(self) -> list[SupportLine]:
        """The supports that stand on columns."""
        return [support for support in self.supports.values() if support.columns]
