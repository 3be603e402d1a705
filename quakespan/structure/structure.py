"""The structure itself: its parts by component, and the questions that its readers ask."""

from dataclasses import dataclass, field
from typing import TypeVar

from quakespan.bridge.place import Place
from quakespan.structure.attachments import Attachment
from quakespan.structure.links import Link, LinkRole
from quakespan.structure.members import Column, Member, MemberRole, Node

Part = Node | Member | Link | Attachment
_Part = TypeVar("_Part", bound=Part)


@dataclass
class Component:
    """Parts that belong together, such as one bent or the bearings on it. Each has its own heading in a deck."""

    title: str
    support: str | None  # the name of the support that it belongs to; the deck has none
    parts: list[Part] = field(default_factory=list)


@dataclass(kw_only=True)
class SupportLine:
    """An abutment or a bent, as the analyses need to know it."""

    name: str
    station: float  # along the deck
    place: Place  # the deck's centroid over it, turned to its own longitudinal axis
    deck_nodes: list[Node]  # one, or two where a joint parts the deck
    columns: list[Column] = field(default_factory=list)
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
    def columns(self) -> list[Column]:
        """Every column, bent by bent."""
        return [column for support in self.supports.values() for column in support.columns]

    @property
    def bents(self) -> list[SupportLine]:
        """The supports that stand on columns."""
        return [support for support in self.supports.values() if support.columns]
