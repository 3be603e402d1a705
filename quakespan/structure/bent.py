"""A bent: its columns on their foundations, its cap, and what joins that to the deck."""

import math
from functools import partial

from quakespan.bridge.caps import has_flexible_cap
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth, column_foundations, deck_arm, deck_holds_cap
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.place import Place
from quakespan.bridge.seats import Seat
from quakespan.mechanics.column import ColumnProperties
from quakespan.structure.attachments import DisplacementGauge, ReactionGauge, Weight
from quakespan.structure.bracing import add_bracing
from quakespan.structure.cap import CapFrame
from quakespan.structure.columns import bent_columns
from quakespan.structure.flexible_cap import add_flexible_cap
from quakespan.structure.foundation import add_column_foundation
from quakespan.structure.links import ALL_DOFS, PITCH, ROLL, Spring
from quakespan.structure.members import Beam, BeamSection, BeamSegment, Column, Node
from quakespan.structure.names import support_group
from quakespan.structure.profiles import gross_properties
from quakespan.structure.seat import add_seat
from quakespan.structure.shapes.bent import CapNodes, draw_rigid_cap
from quakespan.structure.structure import Structure, SupportLine

_STIFFER = 1e3  # than the columns, for what stands for rigid. Constraints could not be turned, or chained safely.


def add_bent(structure: Structure, bridge: Bridge, bent: Bent, line: SupportLine) -> Node:
    """Add the columns, their foundations and the cap. Return the top of the cap, on the bridge's axis."""
    structure.begin(f"{bent.name}: columns, foundations and cap", bent.name)
    line.deck_arm = deck_arm(bridge, bent) if bridge.deck else cap_depth(bent)
    line.on_shafts = any(isinstance(foundation, Shaft) for foundation in column_foundations(bent))
    if bent.on_bearings or bent.joint:
        line.bearing_arm = line.deck_arm - cap_depth(bent)
    level = line.place.shifted(up=-line.deck_arm)  # of the column tops
    cap_nodes: dict[float, Node] = {}  # by offset
    held_nodes: list[Node] = []
    for column in bent_columns(bridge, bent, level):
        structure.add(column)
        line.columns.append(column)
        held_nodes += add_column_foundation(structure, column)
        is_fixed = column.head == "fixed"
        cap_nodes[column.offset] = column.end if is_fixed else _add_head(structure, bridge, column)
    add_bracing(structure, bridge, bent, line)
    if held_nodes:
        structure.add(ReactionGauge(support_group(bent.name), tuple(held_nodes), level.angle))
    if has_flexible_cap(bent):
        top = line.columns[0].end.beside(f"{bent.name}, cap top", "cap", level.shifted(up=cap_depth(bent)))
        line.cap = _cap_frame(bridge, line, level, top)
        add_flexible_cap(structure, bridge, bent, line.cap, cap_nodes)
        return top
    if 0 not in cap_nodes:
        cap_nodes[0] = line.columns[0].end.beside(f"{bent.name}, cap centre", "cap", level)
    line.cap = _cap_frame(bridge, line, level, _add_rigid_cap(structure, bridge, bent, line, cap_nodes))
    return line.cap.top


def _cap_frame(bridge: Bridge, line: SupportLine, level: Place, top: Node) -> CapFrame:
    return CapFrame(
        bent=line.name,
        level=level,
        top=top,
        rigid=_rigid_section(bridge, line.columns),
        p_delta=bridge.model.p_delta,
        column_height=line.mean_height,
    )


def _top_section(bridge: Bridge, column: Column) -> ColumnProperties:
    return gross_properties(bridge, column.end_section("top"))


def _add_head(structure: Structure, bridge: Bridge, column: Column) -> Node:
    """Add a pin or a spring between a column and the cap, and return the cap's node."""
    bent, section = column.bent, _top_section(bridge, column)
    cap_node = column.end.beside(f"{bent.name}, cap over column {column.number}", "cap")
    rigid = _STIFFER * section.modulus / bent.columns.mean_height
    stiffness = {dof: rigid * (section.area if dof < ROLL else 4 * max(section.gross_inertias)) for dof in ALL_DOFS}
    # Where nothing else holds the cap from turning, the columns still do.
    is_held = deck_holds_cap(bridge, bent) or "fixed" in bent.columns.heads
    can_turn = {ROLL: bent.columns.count > 1 or bridge.deck is not None, PITCH: is_held}
    for dof in (ROLL, PITCH):
        if can_turn[dof] and isinstance(column.head, float):
            stiffness[dof] = column.head
        elif can_turn[dof]:
            del stiffness[dof]
    structure.add(
        Spring(
            role="column head",
            name=f"{column.name}, head",
            lower=column.end,
            upper=cap_node,
            angle=column.end.place.angle,
            stiffness=stiffness,
            damped=True,
        )
    )
    return cap_node


def _rigid_section(bridge: Bridge, columns: list[Column]) -> BeamSection:
    """Size a section that is rigid beside these columns, both in their bending and in their frame action."""
    by_name = {name: gross_properties(bridge, name) for name in {column.end_section("top") for column in columns}}
    sections = [by_name[column.end_section("top")] for column in columns]
    bending = sum(max(section.gross_inertias) for section in sections)
    frame_action = sum(section.area * column.offset**2 for section, column in zip(sections, columns, strict=True))
    return BeamSection.stiff(
        area=_STIFFER * sum(section.area for section in sections),
        modulus=max(section.modulus for section in sections),
        inertia=_STIFFER * bending + _STIFFER / 10 * frame_action,
    )


def _add_rigid_cap(
    structure: Structure, bridge: Bridge, bent: Bent, line: SupportLine, by_offset: dict[float, Node]
) -> Node:
    """Add the cap through these nodes, with its depth and its weight. Return its top on the bridge's axis."""
    nodes = [by_offset[offset] for offset in sorted(by_offset)]
    if len(nodes) > 1:
        segments = [BeamSegment(_rigid_section(bridge, line.columns))] * (len(nodes) - 1)
        structure.add(Beam(role="cap", name=f"{bent.name}, rigid cap", nodes=nodes, segments=segments))
    on_axis = [by_offset[0]]
    if depth := cap_depth(bent):
        on_axis.append(on_axis[0].beside(f"{bent.name}, cap top", "cap", on_axis[0].place.shifted(up=depth)))
        structure.add(_rigid_offset(bridge, line, "depth of the cap", on_axis[0], on_axis[1]))
    if bent.cap and bent.cap.weight:
        for node in on_axis:
            structure.add(Weight(node, bent.cap.weight / len(on_axis)))
    structure.add_shape(partial(draw_rigid_cap, bent=bent, nodes=CapNodes(nodes, on_axis[0], on_axis[-1])))
    return on_axis[-1]


def _rigid_offset(bridge: Bridge, line: SupportLine, name: str, lower: Node, upper: Node) -> Beam:
    """Make a stiff upright beam, which carries P-delta over its own height."""
    return Beam(
        role="joint",
        name=f"{line.name}, {name}",
        nodes=[lower, upper],
        segments=[BeamSegment(_rigid_section(bridge, line.columns))],
        local_z=(math.cos(line.place.angle), math.sin(line.place.angle), 0.0),
        p_delta=bridge.model.p_delta,
        neighbour_length=line.mean_height,
    )


def join_to_deck(structure: Structure, bridge: Bridge, bent: Bent, line: SupportLine, cap_top: Node) -> None:
    """Join the cap to the deck: monolithically, or with a pin about the bent's line."""
    (deck,) = line.deck_nodes
    pinned = bent.connection == "pinned"
    joint = _rigid_offset(bridge, line, "joint pinned on the cap" if pinned else "monolithic joint", cap_top, deck)
    joint.pinned_at_start = pinned
    structure.add(joint)
    measure_bent_at(structure, line, deck)


def carry_deck(structure: Structure, bridge: Bridge, seats: list[Seat], line: SupportLine, cap_top: Node) -> None:
    """Rest the deck on the cap, through one line of bearings, or two at a joint."""
    for seat, deck in zip(seats, line.deck_nodes, strict=True):
        structure.begin(f"{seat.name}: bearings", line.name)
        soffit = cap_top.beside(f"{seat.name}, soffit", "soffit")
        structure.add(_rigid_offset(bridge, line, "soffit to the deck's centroid", soffit, deck))
        add_seat(structure, bridge, seat, cap_top, soffit, deck.place.angle)
    measure_bent_at(structure, line, cap_top)


def measure_bent_at(structure: Structure, line: SupportLine, head: Node) -> None:
    """Take this node's displacement as the bent's own."""
    line.head = head
    structure.add(DisplacementGauge(f"{support_group(line.name)}/head", head, line.place.angle))
