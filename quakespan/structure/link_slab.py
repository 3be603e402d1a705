"""Link slabs: each ties two simply supported spans together at the level of their slab."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import LinkSlab
from quakespan.bridge.place import Place
from quakespan.bridge.seats import Seat, seats
from quakespan.mechanics.contact import ContactLaw
from quakespan.mechanics.ties import Tie, slab_half
from quakespan.structure.links import LONGITUDINAL, TRANSVERSE, Gap, Spring
from quakespan.structure.members import BeamSection, Node, RigidArm
from quakespan.structure.names import support_group
from quakespan.structure.shapes.devices import draw_link_slab
from quakespan.structure.structure import Structure

SIDES = {"left": 1, "right": -1}
_STIFFER = 1e3
_ARM_MODULUS = 30e9
_NEVER_YIELDS = 10.0  # m: the shortening at which the concrete would yield


@dataclass(frozen=True)
class SlabOverBent:
    """A link slab in its place, as two halves side by side."""

    keys: LinkSlab
    seat: Seat  # that of the span ahead
    width: float  # m, of the narrower span

    @property
    def half(self) -> Tie:
        """The stiffness and yield force of either half."""
        return slab_half(self.keys, self.width)

    def path(self, side: str) -> str:
        """Name the group of the `force` and `deformation` of the bars in the `left` or `right` half."""
        return f"{support_group(self.seat.support.name)}/joint/springs/{side} link slab"


def link_slabs(bridge: Bridge) -> list[SlabOverBent]:
    """List the bridge's link slabs, in order."""
    return [
        SlabOverBent(seat.link_slab, seat, min(span.width for span in bridge.spans_at(seat.support)))
        for seat in seats(bridge)
        if seat.link_slab and seat.kind == "ahead"
    ]


def _on_arm(root: Node, place: Place, half: Tie) -> Node:
    """Make a node on an arm that is rigid beside the slab, and no stiffer, which would spoil the equations."""
    length = math.dist(root.place.point, place.point)
    area = _STIFFER * half.stiffness * length / _ARM_MODULUS
    section = BeamSection.stiff(area=area, modulus=_ARM_MODULUS, inertia=area * length**2)
    return Node(f"{root.name}, slab", "edge", place, root.support_position, RigidArm(root, section))


def add_link_slabs(structure: Structure, bridge: Bridge) -> None:
    """Add each half of each link slab at its own centroid. The slab carries no vertical shear and no moment."""
    for slab in link_slabs(bridge):
        bent, half = slab.seat.support, slab.half
        structure.begin(f"{bent.name}: link slab", bent.name)
        structure.add_shape(partial(draw_link_slab, seat=slab.seat, slab=slab.keys))
        line, spans = structure.supports[bent.name], bridge.spans_at(bent)
        behind, ahead = line.deck_nodes
        above = sum(span.depth - span.properties.centroid for span in spans) / len(spans) - slab.keys.thickness / 2
        for side, sign in SIDES.items():
            at = ahead.place.turned(bent.skew).shifted(left=sign * slab.width / 4 / math.cos(bent.skew), up=above)
            name, path = f"the {side} link slab at {bent.name}", slab.path(side)
            shared: dict[str, Any] = {
                "role": "link slab",
                "lower": _on_arm(behind, at, half),
                "upper": _on_arm(ahead, at, half),
                "angle": ahead.place.angle,
            }
            bars = {LONGITUDINAL: half.stiffness}
            structure.add(Spring(name=name, path=path, stiffness=bars, strength=half.strength, **shared))
            shear = {TRANSVERSE: half.stiffness}
            structure.add(Spring(name=f"{name}, in shear", path=f"{path} in shear", stiffness=shear, **shared))
            # The concrete takes over where the bars would yield in compression, so the slab stays linear that way.
            law = ContactLaw(half.strength / half.stiffness, half.stiffness, _NEVER_YIELDS * half.stiffness)
            concrete = {"name": f"{name}, its concrete", "path": f"{path} concrete", **shared}
            structure.add(Gap(dof=LONGITUDINAL, law=law, side=-1, **concrete))
