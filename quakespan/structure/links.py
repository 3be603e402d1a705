"""Links: the springs, gaps, bearings, dampers and foundations that join two nodes at one place."""

from dataclasses import dataclass, field
from typing import Literal

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.mechanics.contact import ContactLaw
from quakespan.mechanics.devices import DeviceKey
from quakespan.structure.members import Column, Node

LinkRole = Literal[
    "backfill", "bearings", "column head", "contact", "dampers", "embankment", "foundation", "hold", "restrainers",
    "restraint", "shear key", "shock transmission", "link slab",
]  # fmt: skip

# Degrees of freedom, in a link's own axes.
LONGITUDINAL, TRANSVERSE, VERTICAL, ROLL, PITCH, YAW = ALL_DOFS = (0, 1, 2, 3, 4, 5)


@dataclass(eq=False, kw_only=True)
class Link:
    """A connection of zero length between the node that carries (`lower`) and the node that is carried (`upper`)."""

    role: LinkRole
    name: str
    lower: Node
    upper: Node
    angle: float = 0.0  # from x to its own longitudinal axis
    path: str | None = None  # where its force and deformation are stored


@dataclass(eq=False, kw_only=True)
class Spring(Link):
    """Linear springs, by degree of freedom. With the role `hold`, they are stiff enough to stand for a restraint."""

    stiffness: dict[int, float]
    damped: bool = False  # whether it takes its share of the viscous damping
    viscosity: float = 0.0  # N s/m: a dashpot beside each spring, in a response history
    strength: float | None = None  # at which it yields either way, in a nonlinear model


@dataclass(eq=False, kw_only=True)
class Gap(Link):
    """A contact that is slack across its gap, and then elastic-plastic. Only nonlinear models have it."""

    dof: int
    law: ContactLaw
    side: int  # it closes when `upper` moves in this sense


@dataclass(eq=False, kw_only=True)
class EquivalentSpring(Link):
    """A linear spring that stands for gaps in a linear model. The analysis finds its stiffness, keyed by `device`."""

    dof: int
    device: DeviceKey
    trace_stiffness: float = 0.0  # what it keeps in a nonlinear model, so that a frame between open gaps cannot float
    needs_open_joint: bool = False  # as restrainers do, which go slack in the compression model


@dataclass(frozen=True)
class SeparateBearing:
    """One bearing of a line that is placed one by one, between the node that carries it and the node it carries."""

    name: str
    path: str  # where its force and movement are stored
    lower: Node
    upper: Node
    sense: int  # -1 at a hinge where it carries the deck behind, so that it moves against the seat's own sense


@dataclass(eq=False, kw_only=True)
class BearingLine(Link):
    """The bearings of one seat, whose law follows from the dead load on that seat.

    As one spring they act in shear alone. Placed one by one, they also carry the deck.
    """

    role: LinkRole = "bearings"
    seat: str
    bearings: Bearings
    nominal_load: float  # by which their default vertical and lateral stiffnesses are sized
    guide_angles: dict[Direction, float]  # from x to the axes in which they hold each direction
    separate: list[SeparateBearing] = field(default_factory=list)
    vertical_path: str = ""  # where the summed vertical force of separate bearings is stored


@dataclass(eq=False, kw_only=True)
class VerticalHold(Spring):
    """The stiff spring that holds a deck up on a pier. As bearings slide, its offset load also bends the pier."""

    seat: str
    bearing_angle: float


@dataclass(eq=False, kw_only=True)
class Damper(Link):
    """Viscous dampers, F = C v^n, behind the stiffness of their braces. Only response histories have them."""

    role: LinkRole = "dampers"
    dof: int
    stiffness: float
    coefficient: float
    exponent: float
    own_movement: bool = False  # whether its stroke is stored with it, as it stands off the seat's centre


@dataclass(eq=False, kw_only=True)
class FoundationLink(Link):
    """The springs of a foundation: as described, or worked out for a footing or pile group under its dead load."""

    role: LinkRole = "foundation"
    support: Abutment | Bent
    column: Column | None  # None under an abutment
    soil: str | None
    ground: Node  # what moves when that soil spreads: `lower`, unless an embankment stands between
