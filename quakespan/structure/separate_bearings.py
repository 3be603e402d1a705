"""Bearings placed one by one: each has its own two nodes, on rigid arms from the deck and from what carries it."""

import math
from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.place import Place
from quakespan.bridge.seats import Seat, carried_span
from quakespan.mechanics.bearings import vertical_stiffness
from quakespan.structure.attachments import MovementGauge
from quakespan.structure.flexible_cap import seat_node
from quakespan.structure.links import SeparateBearing
from quakespan.structure.members import BeamSection, Node, NodeRole, RigidArm
from quakespan.structure.names import seat_group
from quakespan.structure.structure import Structure

_STIFFER = 100.0  # than all the bearings of a line together: the arms that carry them
_ARM_MODULUS = 3e10  # Pa; any would do, since the arms are sized by their stiffness
_LEAST_REACH = 3.0  # m, over which an arm's rotation must be as slight as its translation
_SAME_PLACE = 0.005  # m


def bearing_groups(seat: Seat) -> list[str]:
    """Name the groups of the results of a seat's separate bearings, from right to left. A line has none."""
    count = len(seat.bearings.positions) if seat.bearings else 0
    return [f"{seat_group(seat)}/bearings/{number}" for number in range(1, count + 1)]


def nominal_load(bridge: Bridge, seat: Seat) -> float:
    """Give the load by which a seat's default stiffnesses are sized: half of each span on it, or a lone pier's."""
    if bridge.deck is None:
        return getattr(seat.support, "weight", None) or 1.0
    spans = bridge.spans_at(seat.support) if seat.kind == "bent" else [carried_span(bridge, seat)]
    return sum(span.weight * span.length / 2 for span in spans)


def carried_side(bridge: Bridge, seat: Seat) -> int:
    """Give the side of a seat on which the deck that it carries lies: 1 ahead, -1 behind, and 0 for both.

    At a hinge, the shorter part of the span is the cantilever that carries the other. At midspan, that behind does.
    """
    if seat.kind != "hinge":
        return seat.opening
    from_start = seat.station - stations(bridge)[seat.index]
    return 1 if from_start <= bridge.spans[seat.index].length / 2 else -1


@dataclass(frozen=True)
class BearingPlacer:
    """Makes the nodes of one seat's separate bearings. `heading` is the road's direction there."""

    structure: Structure
    bridge: Bridge
    seat: Seat
    bearings: Bearings
    heading: float

    def at_soffit(self, body: Node, deck: Node) -> tuple[Node, Node]:
        """Give an abutment's two nodes at the soffit, below its own node and the deck's, which are at the centroid."""
        place = deck.place.shifted(up=-carried_span(self.bridge, self.seat).properties.centroid)
        reach = max(_LEAST_REACH, *map(abs, self.bearings.positions))
        name = self.seat.name
        return (
            self._on_arm(body, f"{name}, seat", "abutment", place, reach),
            self._on_arm(deck, f"{name}, soffit", "soffit", place, reach),
        )

    def place(self, lower: Node, upper: Node, axes: float) -> list[SeparateBearing]:
        """Add each bearing's nodes beside the seat's own two, and store its movement in axes turned by `axes`."""
        seat, side = self.seat, carried_side(self.bridge, self.seat)
        is_reversed = seat.kind == "hinge" and side < 0
        # The setback is along the road, and so at a skew it has a part along the support.
        setback = side * self.bearings.setback
        ahead, aside = setback * math.cos(seat.skew), -setback * math.sin(seat.skew)
        centre = Place(upper.place.x, upper.place.y, upper.place.z, self.heading + seat.skew)
        placed = []
        for number, (offset, path) in enumerate(zip(self.bearings.positions, bearing_groups(seat), strict=True), 1):
            name = f"{seat.name}, bearing {number}"
            place = centre.shifted(ahead, offset + aside)
            if isinstance(seat.support, Bent) and seat.kind != "hinge":
                line = self.structure.supports[seat.support.name]
                below = seat_node(self.structure, self.bridge, line, offset + aside, ahead)
            else:
                below = self._on_arm(lower, f"{name}, seat", "soffit" if seat.kind == "hinge" else "abutment", place)
            above = self._on_arm(upper, name, "soffit", below.place)
            if is_reversed:
                below, above = above, below
            self.structure.add(MovementGauge(path, above, axes, below))
            placed.append(
                SeparateBearing(f"bearing {number} at {seat.name}", path, below, above, -1 if is_reversed else 1)
            )
        return placed

    def _on_arm(self, root: Node, name: str, role: NodeRole, place: Place, reach: float = 0.0) -> Node:
        """Add a node on a rigid arm from `root`, or return `root` itself where the two would coincide."""
        length = math.dist(root.place.point, place.point)
        if length < _SAME_PLACE:
            return root
        load = nominal_load(self.bridge, self.seat)
        as_if_rigid = self.bearings.model_copy(update={"vertical_stiffness": None})
        stiffness = _STIFFER * self.bearings.count * vertical_stiffness(as_if_rigid, load)
        area = 10 * stiffness * length / _ARM_MODULUS
        section = BeamSection.stiff(area=area, modulus=_ARM_MODULUS, inertia=area / 10 * max(reach, length) ** 2)
        return self.structure.add(Node(name, role, place, root.support_position, RigidArm(root, section)))
