"""The shape of a cap, and of the weight that a lone pier carries. Columns are drawn as any member is."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.caps import cap_section_depth
from quakespan.bridge.geometry import cap_depth
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.structure.cap import CapFrame
from quakespan.structure.members import Node
from quakespan.structure.shapes.deck import soffit_width
from quakespan.structure.shapes.details import NOMINAL, listed, skew_text
from quakespan.structure.shapes.seat import SeatLine, has_bearing_on_each_column, seat_line
from quakespan.structure.shapes.sketch import Box, Face, Sketch, centred
from quakespan.structure.shapes.solids import Mount, OnMember, OnNodes, Piece


@dataclass(frozen=True)
class CapNodes:
    """The nodes of a rigid cap."""

    along: list[Node]  # over the columns and on the bridge's axis, from right to left
    centre: Node  # the one of those that is on the bridge's axis
    top: Node  # above the centre by the cap's depth


def draw_rigid_cap(sketch: Sketch, bent: Bent, nodes: CapNodes) -> None:
    """Draw a bent's cap, and note the faces at which its columns end and its bearings stand."""
    sketch.drawn.update(beam for beam in sketch.structure.members("cap", bent.name) if beam.nodes == nodes.along)
    level, mount = nodes.centre.place, _cap_mount(sketch, bent, nodes)
    own_seats = [seat for seat in seats(sketch.bridge) if seat.support is bent and seat.kind != "hinge"]
    lines = [seat_line(sketch, seat) for seat in own_seats]
    # Bearings have no height in the model, so they take theirs from what is under them.
    top = min((line.place.z - level.z - sketch.bearing_height for line in lines), default=cap_depth(bent))
    cap = sketch.structure.supports[bent.name].cap
    for node in (nodes.top, *(cap.seat_nodes.values() if cap else ())):
        sketch.seat_faces[node] = Face(level.z + top, mount)
    underside = top
    if box := _cap_box(sketch, bent, top, lines):
        sketch.box(Piece("bent", f"{bent.name}, cap", _cap_detail(sketch, bent, lines), bent.name), level, box, mount)
        underside = box.up[0]
    for column in sketch.structure.supports[bent.name].columns:
        if math.isclose(column.end.place.z, level.z, abs_tol=1e-6):
            sketch.cap_undersides[column.end] = Face(level.z + underside, mount)


def draw_flexible_cap(sketch: Sketch, bent: Bent, cap: CapFrame) -> None:
    """Draw a flexible cap so that it bends with its axis, and note the faces that columns and bearings meet."""
    assert bent.cap is not None and bent.cap.width is not None
    beams = sketch.structure.members("cap", bent.name)
    sketch.drawn.update(beams)
    own_seats = [seat for seat in seats(sketch.bridge) if seat.support is bent and seat.kind != "hinge"]
    lines = [seat_line(sketch, seat) for seat in own_seats]
    depth = cap_section_depth(sketch.bridge, bent)
    # Bearings have no height in the model, so they take theirs from the cap.
    top = max(depth - sketch.bearing_height, depth / 2) if lines else depth
    bottom = 0.0
    if sketch.symbols and sketch.bridge.deck and bent.monolithic:  # its faces must not lie in the deck's own
        bottom, top = -0.05 * sketch.symbol_size, 0.97 * depth
    offsets = sorted(cap.axis)
    mounts: list[Mount] = [*(OnMember(beam, 0.0) for beam in beams), OnMember(beams[-1], beams[-1].distances[-1])]
    right, left = sketch.outer_faces(bent.name)
    overhang = 0.3 * sketch.symbol_size if lines else 0.0
    offsets[0], offsets[-1] = min(offsets[0] - overhang, right), max(offsets[-1] + overhang, left)
    half = bent.cap.width / 2
    corners = ((-half, bottom), (-half, top), (half, top), (half, bottom))
    rings = [np.array([cap.level.shifted(ahead, offset, up).point for ahead, up in corners]) for offset in offsets]
    sketch.loft(Piece("bent", f"{bent.name}, cap", _cap_detail(sketch, bent, lines), bent.name), rings, mounts)

    def mount_at(offset: float) -> Mount:
        return mounts[int(np.abs(np.array(sorted(cap.axis)) - offset).argmin())]

    sketch.seat_faces[cap.top] = Face(cap.level.z + top, mount_at(0.0))
    for (offset, _), node in cap.seat_nodes.items():
        sketch.seat_faces[node] = Face(cap.level.z + top, mount_at(offset))
    for column in sketch.structure.supports[bent.name].columns:
        sketch.cap_undersides[column.end] = Face(cap.level.z + bottom, mount_at(column.offset))


def draw_pier_weight(sketch: Sketch, pier: Bent, carrier: Node) -> None:
    """Draw the weight of a lone pier as a block on the node that carries it."""
    outline = sketch.outline(sketch.structure.columns[0], "top")
    right, left = sketch.outer_faces(pier.name)
    overhang = 0.6 * outline.least
    box = Box(centred(1.5 * outline.longitudinal), (right - overhang, left + overhang), (0.0, 0.8 * outline.least))
    piece = Piece(
        "girder", f"{pier.name}, weight", f"{sketch.show(pier.weight, 'force')}, acting at the top", pier.name
    )
    cap = sketch.seat_faces.get(carrier)  # without bearings, the top of the cap is what carries it
    sketch.box(piece, carrier.place, box, cap.mount if cap else OnNodes((carrier,)))


def _cap_mount(sketch: Sketch, bent: Bent, nodes: CapNodes) -> Mount:
    line = sketch.structure.supports[bent.name]
    rigid = [*nodes.along, nodes.top]
    if bent.monolithic and sketch.bridge.deck:
        rigid += line.deck_nodes
    rigid = list(dict.fromkeys(rigid))
    column = line.columns[0]
    if rigid == [column.end]:  # one node shows no rotation, so the cap takes the slope of its column
        return OnMember(column, column.distances[-1])
    return OnNodes(tuple(rigid))


def _cap_box(sketch: Sketch, bent: Bent, top: float, lines: list[SeatLine]) -> Box | None:
    """Size the cap about the level of the column tops. There is none to draw where nothing needs one."""
    bridge, size, depth = sketch.bridge, sketch.symbol_size, cap_depth(bent)
    is_within_deck = bridge.deck is not None and not (depth or lines)
    is_nominal = bool(lines) and sketch.symbols and not has_bearing_on_each_column(bent)
    if not (depth or is_within_deck or is_nominal):
        return None
    columns = sketch.structure.supports[bent.name].columns
    outline = max((sketch.outline(column, "top") for column in columns), key=lambda each: each.longitudinal)
    width, reach = 1.2 * outline.longitudinal, 0.0  # `reach` is from the bridge's axis, either way along the bent
    if lines and sketch.symbols:
        width = max(width, 1.5 * size)
        reach = max(line.half_length for line in lines) + 0.8 * size / math.cos(bent.skew)
    up = (min(0.0, top - (depth / 2 or 0.6 * outline.least)), top)
    if is_within_deck:
        deck_depth = min(span.depth for span in bridge.spans_at(bent))
        up = (0.0, deck_depth)
        reach = soffit_width(sketch, bridge.spans_at(bent)[0]) / 2 / math.cos(bent.skew)
        if sketch.symbols:  # it stands out a little, so as to be seen
            up = (-0.05 * size, 0.75 * deck_depth)
            reach += 0.1 * size
    if bent.cap and bent.cap.width:
        width = bent.cap.width
    right, left = sketch.outer_faces(bent.name)
    overhang = 0.15 * outline.least
    if bent.cap and bent.cap.length and not is_within_deck:
        reach, overhang = max(reach, bent.cap.length / 2), 0.0
    return Box(centred(width), (min(right - overhang, -reach), max(left + overhang, reach)), up)


def _cap_detail(sketch: Sketch, bent: Bent, lines: list[SeatLine]) -> str:
    if lines:
        size, connection = NOMINAL, "under bearings"
    else:
        size, connection = "within the deck", "monolithic" if bent.monolithic else "pinned to the deck"
    if depth := cap_depth(bent):
        size = f"{sketch.show(depth, 'length')} deep"
    width = f"{sketch.show(bent.cap.width, 'length')} wide" if bent.cap and bent.cap.width else ""
    return listed(size, width, f"{bent.cap.stiffness if bent.cap else 'rigid'}, {connection}", skew_text(bent.skew))
