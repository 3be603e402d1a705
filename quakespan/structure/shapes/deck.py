"""The shape of the deck: the plates of its cross-section, along its curve, skew and grade."""

import math

import numpy as np

from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place
from quakespan.bridge.spans import Plate
from quakespan.structure.members import Beam
from quakespan.structure.shapes.details import listed, sizes_text
from quakespan.structure.shapes.sketch import Range, Sketch
from quakespan.structure.shapes.solids import Mount, OnDeck, Piece

_LARGEST_TURN = 0.04  # rad, from one ring to the next


def draw_span(sketch: Sketch, beam: Beam, index: int, stretch: Range) -> None:
    """Draw the beam that covers a stretch of the span with this index, measured from the span's start."""
    sketch.drawn.add(beam)
    span, axis = sketch.bridge.spans[index], sketch.axis
    stations = _ring_stations(sketch, index, stretch)
    frame = axis.mount(stations[0]).frame
    mounts: list[Mount] = [OnDeck(frame, station) for station in stations]
    soffits = [(axis.place(at).shifted(up=-span.properties.centroid), axis.skew(at)) for at in stations]
    detail = _span_detail(sketch, index)
    for number, plate in enumerate(_plates(sketch, index)):
        piece = Piece("slab" if number == 0 else "girder", f"Span {index + 1}", detail)
        sketch.loft(piece, [_ring(plate, soffit, skew) for soffit, skew in soffits], mounts)


def soffit_width(sketch: Sketch, index: int) -> float:
    """Give the width of the underside of the span with this index, square to the road."""
    return max(2 * plate.offset + plate.width for plate in _plates(sketch, index) if plate.bottom == 0)


def _ring_stations(sketch: Sketch, index: int, stretch: Range) -> list[float]:
    """Choose where to cut the deck. With symbols, it stops short of each joint, so that the gap shows."""
    span, axis = sketch.bridge.spans[index], sketch.axis
    near, far = (axis.stations[index] + distance for distance in stretch)
    in_whole_span = max(math.ceil(abs(span.length * span.curvature) / _LARGEST_TURN), 1)
    if sketch.symbols:
        in_whole_span = max(in_whole_span, 10 if len(sketch.bridge.spans) < 10 else 4)  # to show it bend
    count = math.ceil(in_whole_span * (far - near) / span.length)
    gap = min(0.12 * sketch.symbol_size, (far - near) / 4) if sketch.symbols else 0.0
    first = near + gap if near in axis.joints else near
    last = far - gap if far in axis.joints else far
    return [float(station) for station in np.linspace(first, last, count + 1)]


def _plates(sketch: Sketch, index: int) -> list[Plate]:
    """List a span's plates, with the top slab first. A deck that has only `properties` is given a plain shape."""
    span = sketch.bridge.spans[index]
    if span.plates:
        return list(span.plates)
    if not sketch.symbols:
        return [Plate(span.width, span.depth, 0.0)]
    # The box is wide enough to take the columns that are built into it.
    built_in = [
        2 * max(map(abs, sketch.outer_faces(bent.name))) * math.cos(bent.skew)
        for bent in sketch.bridge.bents
        if bent.monolithic
    ]
    box_width = min(max([0.76 * span.width, *built_in]), span.width)
    return [Plate(span.width, 0.2 * span.depth, 0.8 * span.depth), Plate(box_width, 0.8 * span.depth, 0.0)]


def _ring(plate: Plate, soffit: Place, skew: float) -> Array:
    right, left = plate.offset - plate.width / 2, plate.offset + plate.width / 2
    low, high = plate.bottom, plate.bottom + plate.height
    corners = ((right, low), (left, low), (left, high), (right, high))
    return np.array([soffit.shifted(-y * math.tan(skew), y, z).point for y, z in corners])


def _span_detail(sketch: Sketch, index: int) -> str:
    span, show = sketch.bridge.spans[index], sketch.show
    return listed(
        f"{show(span.length, 'length')} long",
        f"{span.shape.type if span.shape else 'outline not given'}, {sizes_text(show, span.width, span.depth)}",
        show(span.weight, "line load"),
        span.curvature and f"radius {show(abs(1 / span.curvature), 'length')}",
        span.grade and f"grade {span.grade:.1%}",
    )
