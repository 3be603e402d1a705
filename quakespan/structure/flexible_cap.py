"""A flexible cap: a beam along its centroid, which the deck loads at each of its webs, girders or bearings."""

from dataclasses import replace
from functools import partial

from quakespan.bridge.caps import cap_ends, cap_section_depth, concrete_names, deck_load_shares, loaded_length
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth
from quakespan.bridge.keys.materials import Concrete
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.spans import Span
from quakespan.structure.cap import CapFrame, CapProfile, cap_beams
from quakespan.structure.links import PITCH, TRANSVERSE, Spring
from quakespan.structure.members import Beam, BeamSection, BeamSegment, Node
from quakespan.structure.profiles import rectangular_profile
from quakespan.structure.shapes.bent import draw_flexible_cap
from quakespan.structure.structure import Structure, SupportLine

CRACKED_BENDING, CRACKED_TORSION = 0.5, 0.2  # of the gross inertias, and of the gross torsion constant
_HELD_BY_DECK = 100.0  # on the stiffnesses in which the deck keeps the cap straight
_FLANGE = 12.0  # slab thicknesses: the width of a box's slab that bends with the cap, both sides together
_SLACK = 1e-4  # of the cap's own: what a lever keeps of the stiffnesses in which it must carry nothing

_Load = tuple[float, float]  # an offset, and the share of the deck's load there


def member_concrete(bridge: Bridge, bent: Bent, name: str | None) -> Concrete:
    """Give the concrete with this name, or else the softest in the bent's columns, or else the deck's.

    The description is refused if it has none of them.
    """
    names = concrete_names(bridge, bent, name)
    return min(map(bridge.concrete, names), key=lambda concrete: concrete.modulus)


def cracked(gross: BeamSection) -> BeamSection:
    """Give a concrete beam's section once it has cracked."""
    return replace(
        gross,
        torsion_constant=CRACKED_TORSION * gross.torsion_constant,
        inertia_y=CRACKED_BENDING * gross.inertia_y,
        inertia_z=CRACKED_BENDING * gross.inertia_z,
    )


def cap_profile(bridge: Bridge, bent: Bent) -> CapProfile:
    """Work out a flexible cap's stiffness and its weight per length.

    A deck that is built into the cap keeps it straight in plan and in twist, and a box's slabs are flanges to it. A
    deck that is pinned to the cap keeps it straight in plan only.
    """
    assert bent.cap is not None and bent.cap.width is not None
    depth = cap_section_depth(bridge, bent)
    gross = rectangular_profile(member_concrete(bridge, bent, bent.cap.concrete), width=bent.cap.width, depth=depth)
    section = cracked(gross.section) if bent.cap.stiffness == "cracked" else gross.section
    in_deck, reach = section, 0.0
    if bridge.deck and not (bent.on_bearings or bent.joint):
        reach = loaded_length(bridge, bent) / 2
        in_deck = replace(section, inertia_z=_HELD_BY_DECK * gross.section.inertia_z)
    if bridge.deck and bent.monolithic:
        flanged = min(_flanged_inertia(span, bent.cap.width, depth, cap_depth(bent)) for span in bridge.spans_at(bent))
        twist = _HELD_BY_DECK * gross.section.torsion_constant
        bending = section.inertia_y / gross.section.inertia_y
        in_deck = replace(in_deck, inertia_y=bending * flanged, torsion_constant=twist)
    right, left = cap_ends(bridge, bent)
    return CapProfile(BeamSegment(section, bent.cap.weight / (left - right), outline=gross.outline), in_deck, reach)


def _flanged_inertia(span: Span, width: float, depth: float, drop: float) -> float:
    """Give the inertia of a cap that stands `drop` below a span, with a box's two slabs as its flanges."""
    parts = [(width, depth, depth / 2)]  # width, height, and the height of the centre
    if (shape := span.shape) and shape.type == "box" and shape.slab and shape.soffit:
        parts.append((_FLANGE * shape.slab, shape.slab, drop + span.depth - shape.slab / 2))
        parts.append((_FLANGE * shape.soffit, shape.soffit, drop + shape.soffit / 2))
    centroid = sum(b * h * z for b, h, z in parts) / sum(b * h for b, h, _ in parts)
    return sum(b * h * (h**2 / 12 + (z - centroid) ** 2) for b, h, z in parts)


def add_flexible_cap(
    structure: Structure, bridge: Bridge, bent: Bent, cap: CapFrame, over_columns: dict[float, Node]
) -> None:
    """Add a flexible cap over these nodes at the column tops, given by their offsets."""
    profile, height = cap_profile(bridge, bent), cap_section_depth(bridge, bent) / 2
    shares = deck_load_shares(bridge, bent)
    reach = profile.deck_reach
    for offsets in ([0.0], over_columns, shares, (-reach, reach), cap_ends(bridge, bent)):
        for offset in sorted(offsets, key=abs):  # from the middle outwards, so that a mirror image gets the same nodes
            cap.add_station(offset, height)
    for number, (offset, node) in enumerate(sorted(over_columns.items()), 1):
        structure.add(cap.offset_beam(f"joint over column {number}", node, cap.nearest(offset)))
    carrier = _Levers(structure, cap, profile.bare.section).carry(shares)
    structure.add(cap.offset_beam("cap's axis to the soffit", carrier, cap.top))
    structure.add_shape(partial(draw_flexible_cap, bent=bent, cap=cap))
    structure.components[-1].parts += cap_beams(cap, profile)


def seat_node(structure: Structure, bridge: Bridge, line: SupportLine, offset: float, ahead: float = 0.0) -> Node:
    """Give the node on top of a bent's cap at an offset along it, and `ahead` of its axis, for a bearing to stand on.

    The node is made at the first call. The cap may be rigid or flexible, and in the whole bridge or in a bent alone.
    """
    cap, key = line.cap, (round(offset, 6) + 0.0, round(ahead, 6) + 0.0)
    assert cap is not None
    if key == (0.0, 0.0) and not cap.axis:
        return cap.top
    if key not in cap.seat_nodes:
        parts = next(each.parts for each in structure.components if line.columns[0] in each.parts)
        root = cap.top
        if cap.axis:
            root = cap.add_station(key[0], cap.axis[0.0].place.z - cap.level.z)
            others = [part for part in parts if not (isinstance(part, Beam) and part.role == "cap")]
            parts[:] = [*others, *cap_beams(cap, cap_profile(bridge, line.columns[0].bent))]
        name = f"seat at {key[0]:+.3f} m" + (f", {key[1]:+.3f} m ahead" if key[1] else "")
        node = cap.top.beside(f"{line.name}, {name}", "cap", cap.top.place.shifted(ahead, offset))
        parts.append(cap.offset_beam(name, root, node))
        cap.seat_nodes[key] = node
    return cap.seat_nodes[key]


class _Levers:
    """A tree of stiff levers, pinned at their ends, between the deck's spine and the places where the deck bears.

    The tree is statically determinate. So it gives each place its share of the deck's vertical and longitudinal
    forces, and does not stiffen the cap. The transverse force and the torque go to the middle of the cap.
    """

    def __init__(self, structure: Structure, cap: CapFrame, section: BeamSection) -> None:
        self._structure, self._cap = structure, cap
        self._section = replace(
            section,
            area=_SLACK * section.area,
            torsion_constant=_SLACK * section.torsion_constant,
            inertia_y=1e3 * section.inertia_y,
            inertia_z=1e3 * section.inertia_z,
        )
        self._tie = 1e3 * section.modulus * section.area / cap.column_height
        self._count = 0

    def carry(self, shares: dict[float, float]) -> Node:
        """Add the tree, and return its root on the deck's centreline. Each half of the deck has a branch."""
        cap, centre = self._cap, self._cap.axis[0.0]
        at = {node: offset for offset, node in cap.axis.items()}
        by_station: dict[float, float] = {}
        for offset, share in shares.items():
            station = at[cap.nearest(offset)]
            by_station[station] = by_station.get(station, 0.0) + share
        halves = [
            [(offset, share if offset else share / 2) for offset, share in by_station.items() if side * offset >= 0]
            for side in (-1, 1)
        ]
        if not all(any(offset for offset, _ in half) for half in halves):
            return centre
        root = centre.beside(f"{cap.bent}, deck's load", "cap")
        for half in halves:
            self._add_arm(self._branch(sorted(half, key=lambda load: abs(load[0]))), root)
        self._structure.add(
            Spring(
                role="hold",
                name=f"{cap.bent}, deck's tie to the cap",
                lower=centre,
                upper=root,
                angle=cap.level.angle,
                stiffness={TRANSVERSE: self._tie, PITCH: self._tie * cap.column_height**2},
            )
        )
        return root

    def _branch(self, loads: list[_Load]) -> Node:
        """Add the levers over some loads, and return the node at their resultant."""
        if len(loads) == 1:
            return self._cap.axis[loads[0][0]]
        self._count += 1
        offset = sum(offset * share for offset, share in loads) / sum(share for _, share in loads)
        centre = self._cap.axis[0.0]
        node = centre.beside(f"{self._cap.bent}, lever {self._count}", "cap", centre.place.shifted(left=offset))
        for part in (loads[: len(loads) // 2], loads[len(loads) // 2 :]):
            self._add_arm(self._branch(part), node)
        return node

    def _add_arm(self, tip: Node, pivot: Node) -> None:
        name = f"{self._cap.bent}, lever under the deck"
        segments = [BeamSegment(self._section)]
        self._structure.add(
            Beam(
                role="joint", name=name, nodes=[tip, pivot], segments=segments, pinned_at_start=True, ball_jointed=True
            )
        )
