"""Parts that abutments, seats and joints share: restrainers, and the nodes at a deck's edges."""

from quakespan.bridge.keys.devices import Restrainers
from quakespan.bridge.place import Place
from quakespan.bridge.spans import Span
from quakespan.mechanics.contact import restrainer
from quakespan.structure.links import LONGITUDINAL, EquivalentSpring, Gap
from quakespan.structure.members import BeamSection, Node, RigidArm
from quakespan.structure.structure import SeatNodes


def edge_node(root: Node, place: Place, span: Span) -> Node:
    """Make a node off the bridge's axis, on an arm a hundred times as stiff as the span is in plan."""
    properties = span.properties
    section = BeamSection.stiff(area=100 * properties.area, modulus=span.modulus, inertia=100 * properties.i_lateral)
    return Node(f"{root.name}, edge", "edge", place, root.support_position, RigidArm(root, section))


def restrainer_links(
    restrainers: Restrainers, name: str, group: str, between: SeatNodes, opening: int
) -> tuple[Gap, EquivalentSpring]:
    """Make the cables at the seat or joint `name`, which tighten as it opens in the sense `opening`.

    Return them as a nonlinear model has them, and as a linear one does.
    """
    assert between.lower is not None
    cables = Gap(
        role="restrainers",
        name=f"the restrainers at {name}",
        lower=between.lower,
        upper=between.upper,
        angle=between.angle,
        path=f"{group}/springs/restrainers",
        dof=LONGITUDINAL,
        law=restrainer(restrainers),
        side=opening,
    )
    return cables, equivalent_spring(cables, (name, "restrainers"))


def equivalent_spring(gap: Gap, device: tuple[str, str]) -> EquivalentSpring:
    """Make the linear spring that takes a gap's place, between the same nodes and under the same path."""
    return EquivalentSpring(
        role=gap.role,
        name=gap.name,
        lower=gap.lower,
        upper=gap.upper,
        angle=gap.angle,
        path=gap.path,
        dof=gap.dof,
        device=device,
    )
