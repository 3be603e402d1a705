"""What is attached to single nodes: restraints, masses, and the gauges that name results."""

from dataclasses import dataclass

from quakespan.structure.members import Column, Node, Vector


@dataclass(frozen=True)
class Restraint:
    """Degrees of freedom of a node that the ground holds, in the model's own axes."""

    node: Node
    dofs: tuple[int, ...]
    path: str | None = None  # where the force on the first of them is stored


@dataclass(frozen=True)
class Weight:
    """A dead load on a node, with its mass."""

    node: Node
    weight: float
    side_force: float = 0.0  # along y. It comes with the weight where a bent stands alone for its part in a bridge
    roll_moment: float = 0.0  # about x, likewise


@dataclass(frozen=True)
class Mass:
    """A mass on a node that brings no dead load, such as an embankment's.

    It is one value, or three: along the heading `angle`, across it, and up. One of the three is negative where it
    takes back the mass of a dead load that does not move in that direction.
    """

    node: Node
    mass: float | Vector
    angle: float = 0.0


@dataclass(frozen=True)
class ColumnMass:
    """A mass in plan along a stretch of a column, which brings no dead load, such as that of the water around it."""

    column: Column
    heights: tuple[float, float]  # of the stretch's ends, above the column's base
    per_length: tuple[float, float]  # kg/m, in the column's longitudinal and transverse directions


@dataclass(frozen=True)
class DisplacementGauge:
    """A request to store a node's `displacement` under `path`, in axes turned by `angle`."""

    path: str
    node: Node
    angle: float


@dataclass(frozen=True)
class MovementGauge:
    """A request to store a node's displacement relative to `origin`, or to the ground, as `movement` under `path`.

    It is in axes turned by `angle`.
    """

    path: str
    node: Node
    angle: float
    origin: Node | None


@dataclass(frozen=True)
class ReactionGauge:
    """A request to store the summed `reaction` of those of its nodes that a model has and restrains."""

    path: str
    nodes: tuple[Node, ...]
    angle: float


Attachment = Restraint | Weight | Mass | ColumnMass | DisplacementGauge | MovementGauge | ReactionGauge
