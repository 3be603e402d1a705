"""What is attached to single nodes: restraints, masses, and the gauges that name results."""

from dataclasses import dataclass

from quakespan.structure.members import Node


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


@dataclass(frozen=True)
class Mass:
    """A mass on a node that brings no dead load, such as an embankment's."""

    node: Node
    mass: float


@dataclass(frozen=True)
class DisplacementGauge:
    """Stores a node's `displacement`, in axes turned by `angle`."""

    path: str
    node: Node
    angle: float


@dataclass(frozen=True)
class MovementGauge:
    """Stores a node's `movement` from another node, or from the ground, in axes turned by `angle`."""

    path: str
    node: Node
    angle: float
    origin: Node | None


@dataclass(frozen=True)
class ReactionGauge:
    """Stores the summed `reaction` of those of its nodes that a model has, and holds."""

    path: str
    nodes: tuple[Node, ...]
    angle: float


Attachment = Restraint | Weight | Mass | DisplacementGauge | MovementGauge | ReactionGauge
