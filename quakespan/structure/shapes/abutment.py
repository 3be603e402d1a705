"""The shape of an abutment: its stem, backwall and wing walls, its foundation, and the soil behind it."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.supports import Abutment
from quakespan.bridge.outline import Outline
from quakespan.bridge.seats import Seat
from quakespan.mechanics.contact import contact
from quakespan.structure.members import Node
from quakespan.structure.shapes.details import NOMINAL, listed, skew_text
from quakespan.structure.shapes.foundation import draw_foundation
from quakespan.structure.shapes.seat import SeatLine, draw_gap, seat_line
from quakespan.structure.shapes.sketch import Box, Face, Sketch, centred
from quakespan.structure.shapes.solids import GROUND, Mount, OnNodes, Piece


@dataclass(frozen=True)
class _Walls:
    """The sizes of an abutment's walls. Distances are from the seat's line, and heights from the deck's soffit."""

    line: SeatLine
    mount: Mount
    outward: int  # the sense, along the road, that leads away from the deck
    width: float
    front: float  # to the stem's face, under the deck
    gap: float  # to the backwall's face
    back: float  # to the face that the soil bears on
    bottom: float
    seat: float
    top: float


def draw_abutment(sketch: Sketch, abutment: Abutment, seat: Seat, body: Node) -> None:
    """Draw an abutment that moves with the node `body`, and note the face on which its bearings stand."""
    walls = _size_walls(sketch, abutment, seat, body)
    at, out, mount = walls.line.place, walls.outward, walls.mount
    piece = Piece("abutment", abutment.name, _detail(sketch, abutment, seat), abutment.name)
    stem = Box((-out * walls.front, out * walls.back), centred(walls.width), (walls.bottom, walls.seat))
    backwall = Box((out * walls.gap, out * walls.back), centred(walls.width), (walls.seat, walls.top))
    sketch.box(piece, at, stem, mount)
    sketch.box(piece, at, backwall, mount)
    sketch.seat_faces[body] = Face(at.z + walls.seat, mount)
    base = at.shifted(out * (walls.back - walls.front) / 2, up=walls.bottom)
    draw_foundation(sketch, abutment, base, Outline(1.5 * (walls.front + walls.back), walls.width, round=False), mount)
    if sketch.symbols:
        _draw_wing_walls(sketch, piece, walls)
        _draw_backfill(sketch, abutment, walls)


def _size_walls(sketch: Sketch, abutment: Abutment, seat: Seat, body: Node) -> _Walls:
    line, size, integral = seat_line(sketch, seat), sketch.symbol_size, abutment.connection == "integral"
    assert line.span is not None
    drop = 0.0 if integral else sketch.bearing_height
    gap = 0.0 if integral else 0.24 * size
    return _Walls(
        line=line,
        mount=line.mount if integral else OnNodes((body,)),
        outward=1 if seat.index else -1,
        width=max(line.span.width / math.cos(seat.skew), 2 * line.half_length + 1.6 * size),
        front=max(abutment.seat or 0.0, 0.8 * size),
        gap=gap,
        back=gap + 0.45 * size,
        bottom=min(line.span.depth - abutment.wall.height, -0.7 * size) if abutment.wall else -drop - 2 * size,
        seat=-drop,
        top=line.span.depth,
    )


def _detail(sketch: Sketch, abutment: Abutment, seat: Seat) -> str:
    show, integral = sketch.show, abutment.connection == "integral"
    return listed(
        integral and "integral",
        abutment.seat and f"seat {show(abutment.seat, 'displacement')}",
        f"wall {show(abutment.wall.height, 'length')} high" if abutment.wall else NOMINAL,
        isinstance(seat.longitudinal, str) and f"longitudinal: {seat.restraint('longitudinal')}",
        isinstance(seat.transverse, str) and not integral and f"transverse: {seat.restraint('transverse')}",
        abutment.embankment and "on a flexible embankment",
        skew_text(abutment.skew),
    )


def _draw_wing_walls(sketch: Sketch, piece: Piece, walls: _Walls) -> None:
    size, out, top = sketch.symbol_size, walls.outward, 0.99 * walls.top
    length = 1.1 * (top - walls.bottom)
    profile = ((0.0, walls.bottom), (length, top - 0.7 * size), (length, top), (0.0, top))
    for side in (-1, 1):
        root = walls.line.place.shifted(out * (walls.gap + walls.back) / 2, side * (walls.width / 2 - 0.25 * size))
        root = root.turned(-walls.line.seat.skew)
        faces = [np.array([root.shifted(out * x, y, z).point for x, z in profile]) for y in centred(0.36 * size)]
        sketch.loft(piece, faces, [walls.mount, walls.mount])


def _draw_backfill(sketch: Sketch, abutment: Abutment, walls: _Walls) -> None:
    """Draw the gap and the springs of the backfill, or the longitudinal spring that is given in their place."""
    seat, show, size, out = walls.line.seat, sketch.show, sketch.symbol_size, walls.outward
    restraint, soil = seat.restraint("longitudinal"), contact(sketch.bridge, seat, "longitudinal")
    if isinstance(restraint, BackwallSeat) and soil:
        gap = show(restraint.gap, "displacement")
        if walls.gap:
            piece = Piece("gap", f"{abutment.name}, gap", f"{gap} to the backwall")
            draw_gap(sketch, walls.line, piece, (0.1 * out * walls.gap, 0.9 * out * walls.gap), walls.mount)
        law = f"{show(soil.stiffness, 'stiffness')}, up to {show(soil.strength, 'force')}"
        if soil.hyperbolic:
            law = f"hyperbolic: {law}"
        piece = Piece("spring", f"{abutment.name}, backfill", f"{law}; after a gap of {gap}")
    elif isinstance(restraint, float):
        piece = Piece("spring", f"{abutment.name}, longitudinal spring", show(restraint, "stiffness"))
    else:
        return
    for side in (-1, 1):
        near = walls.line.place.shifted(out * walls.back, side * walls.width / 5, walls.top / 2)
        sketch.coil(piece, (near.shifted(out * 2.2 * size), near), 0.4 * size, (GROUND, walls.mount))
