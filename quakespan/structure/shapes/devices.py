"""The symbols of dampers, shock transmission units and link slabs."""

import math

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.devices import LinkSlab
from quakespan.bridge.place import Place
from quakespan.bridge.seats import Seat
from quakespan.structure.dampers import damper_places
from quakespan.structure.members import Node
from quakespan.structure.shapes.details import dampers_text
from quakespan.structure.shapes.seat import SeatLine, seat_line
from quakespan.structure.shapes.sketch import Box, Sketch, centred
from quakespan.structure.shapes.solids import Mount, OnNodes, Piece


def draw_devices(sketch: Sketch, seat: Seat, lower: Node) -> None:
    """Draw a seat's dampers and shock transmission units: at their offsets, or else one on each side of the deck."""
    if not sketch.symbols:
        return
    line, size = seat_line(sketch, seat), sketch.symbol_size
    face = sketch.seat_faces.get(lower)
    base = face.mount if face else OnNodes((lower,))
    beside: list[tuple[Piece, Direction]] = []
    for place in damper_places(seat):
        piece = Piece("device", place.name, dampers_text(sketch.show, place.keys))
        if place.position:
            start = line.place.shifted(left=place.offset, up=-0.3 * size).turned(-seat.skew)
            _draw_cylinder(sketch, piece, start, _reach(line, place.keys.direction, place.offset), (base, line.mount))
        else:
            beside.append((piece, place.keys.direction))
    if units := seat.shock_transmission:
        detail = f"{units.count} {units.direction}; {sketch.show(units.force, 'force')} each"
        beside.append((Piece("device", f"{seat.name}, shock transmission units", detail), units.direction))
    for row, (piece, direction) in enumerate(beside):
        for side in (-1, 1):
            start = line.beside(side, (0.3 + 0.6 * row) * size).shifted(up=-0.1 * size)
            _draw_cylinder(sketch, piece, start, _reach(line, direction, side), (base, line.mount))


def _reach(line: SeatLine, direction: Direction, left: float) -> tuple[float, float]:
    """Give the way that a device points, ahead and to the left: under its span, or towards the centreline."""
    return (line.seat.opening or 1, 0) if direction == "longitudinal" else (0, -math.copysign(1, left))


def _draw_cylinder(
    sketch: Sketch, piece: Piece, start: Place, reach: tuple[float, float], mounts: tuple[Mount, Mount]
) -> None:
    size, (ahead, left), (base, deck) = sketch.symbol_size, reach, mounts
    middle, end = (start.shifted(ahead * length, left * length) for length in (1.8 * size, 2.8 * size))
    sketch.rod(piece, (start, middle), 0.24 * size, (base, base))
    sketch.rod(piece, (middle, end), 0.09 * size, (base, deck))


def draw_link_slab(sketch: Sketch, seat: Seat, slab: LinkSlab) -> None:
    """Draw a link slab over its debonded length, just proud of the deck's surface."""
    if not sketch.symbols:
        return
    line, show = seat_line(sketch, seat), sketch.show
    assert line.span is not None
    detail = f"{show(slab.length, 'length')} long; {show(slab.thickness, 'displacement')} thick"
    proud, top = 0.04 * sketch.symbol_size, line.span.depth
    width = line.span.width / math.cos(seat.skew) + 2 * proud
    box = Box(centred(slab.length * math.cos(seat.skew)), centred(width), (top - slab.thickness, top + proud))
    sketch.box(Piece("device", f"{seat.support.name}, link slab", detail), line.place, box, line.mount)
