"""Springs that act across a gap, and the arms that carry them to a deck's edges."""

from quakespan.bridge.geometry import Place
from quakespan.bridge.spans import Span
from quakespan.generator.handles import Spring
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.contact import Contact


def add_spring(
    model: Model, group: str, lower: int, upper: int, dof: int, law: int, angle: float, *, damped: bool = False
) -> int:
    """Undamped by default: a stiff contact would otherwise act as a dashpot, and pull as it opens."""
    element = model.link(lower, upper, {dof: law}, angle, damped=damped, comment=group.rpartition("/")[2])
    model.handles.append((group, Spring(element)))
    return element


def add_gap(
    model: Model, group: str, name: str, nodes: tuple[int, int], dof: int, law: Contact, side: int, angle: float
) -> int:
    """Add a spring that acts across a gap, and note its law for the audit. `name` is how a message calls it."""
    element = add_spring(model, group, *nodes, dof, _gap_law(model, law, side), angle)
    values = {"gap": law.gap, "stiffness": law.stiffness, "strength": law.strength, "fuse": law.fuse or 0.0}
    model.add_device("gap", name, element, side=side, **values)
    return element


def _gap_law(model: Model, law: Contact, side: int) -> int:
    """Closes when the upper node moves towards `side`. With "damage", what is pushed back stays back."""
    softening = -law.strength / (law.fuse * law.stiffness) if law.fuse else 0.0
    tag = model.shared(
        "uniaxialMaterial", "ElasticPPGap", law.stiffness, side * law.strength, side * law.gap, softening, "damage",
        comment="stiffness, strength, gap, slope after yield",
    )  # fmt: skip
    if not law.fuse:
        return tag
    broken = ("-max" if side > 0 else "-min", side * (law.yield_displacement + law.fuse))
    fusing = model.shared("uniaxialMaterial", "MinMax", tag, *broken, comment="the key is gone")
    return model.shared("uniaxialMaterial", "Parallel", fusing, comment="goes on reporting its deformation")


def edge_node(model: Model, centre: int, place: Place, span: Span) -> int:
    """On a stiff, massless arm."""
    node = model.node(f"{model.labels[centre]}, edge", place, hidden=True)
    inertia = 100 * span.properties.i_lateral
    sizes = (100 * span.properties.area, span.modulus, span.modulus, inertia, inertia, inertia)
    model.define(
        "element", "elasticBeamColumn", centre, node, *sizes, model.shared("geomTransf", "Linear", 0.0, 0.0, 1.0)
    )
    return node


def add_restrainers(
    model: Model,
    group: str,
    law: Contact,
    options: ModelOptions,
    name: str,
    lower: int,
    upper: int,
    heading: float,
    opening: int,
) -> None:
    """Slack, then elastic-plastic as the joint opens. A stretched cable stays stretched."""
    if options.fibers:
        called = f"the restrainers at {name}"
        add_gap(model, f"{group}/springs/restrainers", called, (lower, upper), 0, law, opening, heading)
    elif stiffness := options.springs.get((name, "restrainers")):
        add_spring(model, f"{group}/springs/restrainers", lower, upper, 0, model.elastic(stiffness), heading)
