"""The symbols of a seat and of a joint: bearings, keys, springs, restrainers and gaps, where they act."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import KeyedSeat, Restrainers
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.bridge.seats import DeckJoint, Seat, carried_span
from quakespan.bridge.spans import Span
from quakespan.structure.links import BearingLine
from quakespan.structure.members import Node
from quakespan.structure.shapes.deck import soffit_width
from quakespan.structure.shapes.details import bearings_text, listed, restrainers_text, skew_text
from quakespan.structure.shapes.sketch import Box, Face, Range, Sketch, centred
from quakespan.structure.shapes.solids import Mount, OnNodes, Piece

_MOST_BEARINGS = 24  # that are drawn on one line
_GUIDES = {
    "free": "free both ways",
    "fixed": "fixed",
    "longitudinal": "guided longitudinally",
    "transverse": "guided transversely",
}


@dataclass(frozen=True)
class SeatLine:
    """The line along which a seat meets the underside of what it carries."""

    seat: Seat
    place: Place  # its middle, heading square to it
    half_length: float
    span: Span | None  # the one that it carries; a lone pier has none
    mount: Mount  # of what it carries

    def beside(self, side: int, clearance: float) -> Place:
        """Give a place clear of the line's left (1) or right (-1) end, heading along the road."""
        skew = self.seat.skew
        return self.place.shifted(left=side * (self.half_length + clearance / math.cos(skew))).turned(-skew)


def seat_line(sketch: Sketch, seat: Seat) -> SeatLine:
    """Find where a seat meets the deck's soffit, or a lone pier's weight."""
    spans, behind = sketch.bridge.spans, seat.kind == "back"
    if not spans:
        weight = sketch.structure.seats[seat.name].upper
        half_length = max(map(abs, sketch.outer_faces(seat.support.name)))
        return SeatLine(seat, weight.place, half_length, None, OnNodes((weight,)))
    span = carried_span(sketch.bridge, seat)
    place = sketch.axis.place(seat.station).turned(seat.skew).shifted(up=-span.properties.centroid)
    half_length = soffit_width(sketch, span) / 2 / math.cos(seat.skew)
    return SeatLine(seat, place, half_length, span, sketch.axis.mount(seat.station, behind=behind))


def has_bearing_on_each_column(bent: Bent) -> bool:
    """Tell whether each column carries a bearing of its own, with no cap."""
    bearings = bent.on_bearings
    return (
        bearings is not None
        and bearings.count == bent.columns.count
        and not (bent.cap or bent.joint or bearings.separate)
    )


def draw_seat(sketch: Sketch, seat: Seat, lower: Node) -> None:
    """Draw a seat's bearings and devices, on the face that the drawing of its `lower` node's part has noted."""
    if not sketch.symbols:
        return
    line = seat_line(sketch, seat)
    face = sketch.seat_faces.get(lower) or Face(line.place.z - sketch.bearing_height, OnNodes((lower,)))
    _draw_bearings(sketch, line, face)
    for side in (-1, 1):
        _draw_transverse_restraint(sketch, line, face, side)
    if seat.restrainers:
        _draw_restrainers(sketch, line, seat.name, seat.restrainers, face.mount)


def draw_joint(sketch: Sketch, joint: DeckJoint, behind: Node) -> None:
    """Draw a joint's gap and restrainers. At a hinge, note the face that the deck behind offers to the bearings."""
    if not sketch.symbols:
        return
    line, mount = seat_line(sketch, joint.seat), sketch.axis.mount(joint.seat.station, behind=True)
    detail = listed(f"gap {sketch.show(joint.keys.gap, 'displacement')}", skew_text(joint.seat.skew))
    draw_gap(sketch, line, Piece("gap", joint.name, detail), centred(0.2 * sketch.symbol_size), mount)
    if joint.keys.restrainers:
        _draw_restrainers(sketch, line, joint.name, joint.keys.restrainers, mount)
    sketch.seat_faces[behind] = Face(line.place.z - sketch.bearing_height / 2, mount)


def draw_gap(sketch: Sketch, line: SeatLine, piece: Piece, ahead: Range, mount: Mount) -> None:
    """Draw a gap as a strip over the deck's width, at its top. `ahead` is the strip's extent from the seat's line."""
    assert line.span is not None
    width, top = line.span.width / math.cos(line.seat.skew), line.span.depth
    sketch.box(piece, line.place, Box(ahead, centred(width), (0.85 * top, top + 0.04 * sketch.symbol_size)), mount)


def _draw_bearings(sketch: Sketch, line: SeatLine, face: Face) -> None:
    seat, bearings, show = line.seat, line.seat.bearings, sketch.show
    count = min(bearings.count, _MOST_BEARINGS) if bearings else 2
    detail = listed(
        bearings_text(show, bearings) if bearings else "not described: they carry the deck and its roll",
        seat.length and f"seat {show(seat.length, 'displacement')}",
    )
    piece = Piece("bearing", f"{seat.name}, bearings", detail)
    if bearings and bearings.separate:
        _draw_separate_bearings(sketch, line, bearings, face)
        return
    if isinstance(seat.support, Bent) and seat.kind == "bent" and has_bearing_on_each_column(seat.support):
        offsets = [column.offset for column in sketch.structure.supports[seat.support.name].columns]
    else:
        offsets = [line.half_length * (2 * n + 1 - count) / (count - 0.6) for n in range(count)]
    size = min((0.5 if seat.opening else 0.9) * sketch.symbol_size, 1.6 * line.half_length / count)
    outline = Outline(size, size, round=bearings is not None and bearings.isolates)
    for offset in offsets:
        at = line.place.shifted(0.4 * sketch.symbol_size * seat.opening, offset)
        sketch.prism(piece, at, outline, (face.z - at.z, 0.0), (face.mount, line.mount))


def _draw_separate_bearings(sketch: Sketch, line: SeatLine, bearings: Bearings, face: Face) -> None:
    """Draw each bearing where it stands, between its own two nodes."""
    seat = line.seat
    placed = next(each for each in sketch.structure.parts(BearingLine) if each.seat == seat.name).separate
    room = min((left - right for right, left in pairwise(bearings.positions)), default=math.inf)
    size = min((0.5 if seat.opening else 0.9) * sketch.symbol_size, 0.8 * room)
    outline = Outline(size, size, round=bearings.isolates)
    for number, (each, guide) in enumerate(zip(placed, bearings.guides, strict=True), 1):
        detail = listed(bearings_text(sketch.show, bearings), f"this one is {_GUIDES[guide]}")
        at = replace(line.place, x=each.upper.place.x, y=each.upper.place.y)
        below = sketch.seat_faces.get(each.lower, face)
        piece = Piece("bearing", f"{seat.name}, bearing {number}", detail)
        sketch.prism(piece, at, outline, (face.z - at.z, 0.0), (below.mount, line.mount))


def _draw_transverse_restraint(sketch: Sketch, line: SeatLine, face: Face, side: int) -> None:
    seat, restraint, show, size = line.seat, line.seat.transverse, sketch.show, sketch.symbol_size
    if isinstance(restraint, KeyedSeat) or restraint == "fixed":
        piece = Piece("device", f"{seat.name}, transverse restraint", "fixed transversely")
        if isinstance(restraint, KeyedSeat):
            gap, strength = show(restraint.gap, "displacement"), show(restraint.shear_keys.strength, "force")
            piece = Piece("device", f"{seat.name}, shear keys", f"gap {gap}; strength {strength} each side")
        at = line.beside(side, 0.42 * size).turned(seat.skew).shifted(0.3 * size * seat.opening)
        sketch.box(piece, at, Box(centred(0.58 * size), centred(0.6 * size), (face.z - at.z, 0.6 * size)), face.mount)
    elif isinstance(restraint, float) and restraint:
        piece = Piece("spring", f"{seat.name}, transverse spring", show(restraint, "stiffness"))
        far, near = (line.beside(side, clearance * size).shifted(up=0.4 * size) for clearance in (1.8, 0.0))
        sketch.coil(piece, (far, near), 0.35 * size, (face.mount, line.mount))


def _draw_restrainers(sketch: Sketch, line: SeatLine, name: str, cables: Restrainers, anchorage: Mount) -> None:
    assert line.span is not None
    size = sketch.symbol_size
    piece = Piece("device", f"{name}, restrainers", restrainers_text(sketch.show, cables))
    for side in (-1, 1):
        middle = line.beside(side, 0.1 * size).shifted(up=0.55 * line.span.depth)
        far, near = (middle.shifted(sense * line.seat.opening * 2 * size) for sense in (-1, 1))
        sketch.rod(piece, (far, near), 0.09 * size, (anchorage, line.mount))
