"""Linear springs, gaps and dampers, each as one element of no length."""

import math
from dataclasses import dataclass, replace

import numpy as np

from quakespan.generator.analyses.device_laws import GapDevice
from quakespan.generator.handles import Lookup, SpringResponse
from quakespan.generator.job import Argument, Block, rounded
from quakespan.generator.model import Model
from quakespan.mechanics.backfill import FAILURE_RATIO, ramps
from quakespan.mechanics.contact import ContactLaw
from quakespan.mechanics.materials import Array
from quakespan.structure.links import VERTICAL, Damper, EquivalentSpring, Gap, Link, Spring

_JOINED_LATER = ("shock transmission", "link slab")


def _add_element(model: Model, link: Link, laws: dict[int, int], *, damped: bool = False) -> int:
    """Add a link with these materials. It is undamped by default: a stiff contact would act as a dashpot, and pull."""
    element = model.link(
        model.tag(link.lower), model.tag(link.upper), laws, link.angle, damped=damped, comment=link.name
    )
    if link.path:
        model.handles.append((link.path, SpringResponse(element)))
    return element


def add_spring(model: Model, spring: Spring) -> None:
    """Add linear springs. In a nonlinear model, those that have a strength yield at it."""

    def material(stiffness: float) -> int:
        if spring.strength and model.options.fibers:
            return model.shared("uniaxialMaterial", "ElasticPP", stiffness, spring.strength / stiffness)
        if spring.viscosity and model.options.dynamic:
            return model.shared("uniaxialMaterial", "Elastic", stiffness, spring.viscosity)
        return model.elastic(stiffness)

    laws = {dof: material(stiffness) for dof, stiffness in spring.stiffness.items()}
    _add_element(model, spring, laws, damped=spring.damped)
    if spring.role == "hold" and spring.lower.role == "ground" and min(laws) < VERTICAL:
        # No mode moves the mass that this spring holds, any more than that on a restraint.
        axis = spring.angle + min(laws) * math.pi / 2
        shares = np.array([math.cos(axis), math.sin(axis), 0.0]) ** 2
        model.held_mass += model.masses[model.tag(spring.upper)][:3] * shares


def add_equivalent_spring(model: Model, spring: EquivalentSpring) -> None:
    """Add the spring that stands for some gaps, if this model gives it a stiffness."""
    options = model.options
    stiffness = spring.trace_stiffness if options.fibers else options.springs.get(spring.device, 0.0)
    if stiffness and not (options.closed and spring.needs_open_joint):
        _add_element(model, spring, {spring.dof: model.elastic(stiffness)})


def add_gap(model: Model, gap: Gap) -> None:
    """Add a gap to a nonlinear model, and note its law for the audit. A closed joint's contact is a linear spring."""
    law = gap.law
    if model.options.fibers:
        element = _add_element(model, gap, {gap.dof: _gap_material(model, law, gap.side)})
        failure_ratio = FAILURE_RATIO if law.hyperbolic else 0.0
        sizes = map(rounded, (gap.side, law.gap, law.stiffness, law.strength, law.fuse or 0.0, failure_ratio))
        model.devices.gaps.append(GapDevice(gap.name, element, *sizes))
        if gap.role == "contact":
            model.contacts[element] = rounded(law.gap)
    elif model.options.closed and gap.role == "contact":
        _add_element(model, gap, {gap.dof: model.elastic(law.stiffness)})


def _gap_material(model: Model, law: ContactLaw, side: int) -> int:
    """Define a material that closes towards `side`. With "damage", what is pushed back stays back."""
    if law.hyperbolic:
        return _hyperbolic_material(model, law, side)
    softening = -law.strength / (law.fuse * law.stiffness) if law.fuse else 0.0
    sizes = (law.stiffness, side * law.strength, side * law.gap, softening)
    tag = model.shared("uniaxialMaterial", "ElasticPPGap", *sizes, "damage")
    if not law.fuse:
        return tag
    broken = ("-max" if side > 0 else "-min", side * (law.yield_displacement + law.fuse))
    fusing = model.shared(
        "uniaxialMaterial", "MinMax", tag, *broken, comment="past this, the key is gone", label="fuse"
    )
    return model.shared(
        "uniaxialMaterial", "Parallel", fusing, comment="goes on reporting its deformation", label="whole"
    )


def _hyperbolic_material(model: Model, law: ContactLaw, side: int) -> int:
    """Define backfill as gaps in parallel, which close and yield one after another."""
    unit = law.strength / law.stiffness
    parts = []
    for start, end, share in ramps():
        part = ContactLaw(law.gap + start * unit, share * law.stiffness, share * (end - start) * law.strength)
        parts.append(_gap_material(model, part, side))
    return model.shared("uniaxialMaterial", "Parallel", *parts, comment="together, a hyperbola", label="hyperbola")


@dataclass(frozen=True)
class _Stroke:
    """The deformation of a link in one degree of freedom, stored as a `movement` in its own axes."""

    element: int
    dof: int

    def needs(self) -> list[tuple[str, int]]:
        return [("spring_deformations", self.element)]

    def read(self, response: Lookup) -> dict[str, Array]:
        return {"movement": response("spring_deformations", self.element)[..., :1] * np.eye(3)[self.dof]}


def add_damper(model: Model, damper: Damper) -> None:
    """Add viscous dampers, to a model for response histories. A linear model has only a gauge of their stroke."""
    if model.options.dynamic:
        sizes = (damper.stiffness, damper.coefficient, damper.exponent)
        element = _add_element(model, damper, {damper.dof: model.define("uniaxialMaterial", "ViscousDamper", *sizes)})
    elif damper.own_movement and not model.options.fibers:
        gauge = model.elastic(1.0, "next to nothing: it only measures the stroke", label="gauge")
        element = _add_element(model, replace(damper, path=None), {damper.dof: gauge})
    else:
        return
    if damper.own_movement and damper.path:
        model.handles.append((damper.path, _Stroke(element, damper.dof)))


def joined_after_dead_load(blocks: list[Block]) -> list[list[Argument]]:
    """List the arguments of the elements that take no dead load: shock transmission units and link slabs."""
    commands = (command for block in blocks for command in block.commands if command.name == "element")
    return [list(each.arguments) for each in commands if each.source and each.source.role in _JOINED_LATER]
