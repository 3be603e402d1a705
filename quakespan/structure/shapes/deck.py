"""The shape of the deck: the plates of its cross-section, along its curve, skew and grade."""

import math

import numpy as np

from quakespan.bridge.deck_section import Plate
from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place
from quakespan.bridge.spans import Span
from quakespan.structure.members import Beam
from quakespan.structure.shapes.details import listed, sizes_text
from quakespan.structure.shapes.sketch import Range, Sketch
from quakespan.structure.shapes.solids import Mount, OnDeck, Piece

_LARGEST_TURN = 0.04  # rad, from one ring to the next


def draw_span(sketch: Sketch, beams: list[Beam], index: int, stretch: Range) -> None:
    """Draw the beams that cover a stretch of the span with this index, measured from the span's start."""
    sketch.drawn.update(beams)
    span, axis = sketch.bridge.spans[index], sketch.axis
    stations = _ring_stations(sketch, index, stretch)
    frame = axis.mount(stations[0]).frame
    mounts: list[Mount] = [OnDeck(frame, station) for station in stations]
    rings = []  # at each station, one for each plate
    for station in stations:
        here = span.at(station - axis.stations[index])
        soffit = axis.place(station).shifted(up=-here.properties.centroid)
        rings.append([_ring(plate, soffit, axis.skew(station), span.superelevation) for plate in _plates(sketch, here)])
    detail = _span_detail(sketch, index)
    for number, of_plate in enumerate(zip(*rings, strict=False)):
        piece = Piece("slab" if number == 0 else "girder", f"Span {index + 1}", detail)
        sketch.loft(piece, list(of_plate), mounts)


def soffit_width(sketch: Sketch, span: Span) -> float:
    """Give the width of a span's underside, square to the road, for the cross-section that it is given with."""
    return max(2 * plate.offset + plate.width for plate in _plates(sketch, span) if plate.bottom == 0)


def _ring_stations(sketch: Sketch, index: int, stretch: Range) -> list[float]:
    """Choose where to cut the deck. With symbols, it stops short of each joint, so that the gap shows."""
    span, axis = sketch.bridge.spans[index], sketch.axis
    near, far = (axis.stations[index] + distance for distance in stretch)
    in_whole_span = max(math.ceil(abs(span.length * span.curvature) / _LARGEST_TURN), 1)
    if sketch.symbols:
        in_whole_span = max(in_whole_span, 10 if len(sketch.bridge.spans) < 10 else 4)  # to show it bend
    if span.variation:
        in_whole_span = max(in_whole_span, 20)
    count = math.ceil(in_whole_span * (far - near) / span.length)
    gap = min(0.12 * sketch.symbol_size, (far - near) / 4) if sketch.symbols else 0.0
    first = near + gap if near in axis.joints else near
    last = far - gap if far in axis.joints else far
    return [float(station) for station in np.linspace(first, last, count + 1)]


def _plates(sketch: Sketch, span: Span) -> list[Plate]:
    """List a span's plates, with the top slab first. A deck that has only `properties` is given a plain shape."""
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


def _ring(plate: Plate, soffit: Place, skew: float, superelevation: float) -> Array:
    right, left = plate.offset - plate.width / 2, plate.offset + plate.width / 2
    low, high = plate.bottom, plate.bottom + plate.height
    flare = plate.flare / 4  # of each side, from mid-height
    corners = ((right + flare, low), (left - flare, low), (left + flare, high), (right - flare, high))
    return np.array([soffit.shifted(-y * math.tan(skew), y, z - y * superelevation).point for y, z in corners])


def _span_detail(sketch: Sketch, index: int) -> str:
    span, show = sketch.bridge.spans[index], sketch.show
    depth, width = (max(getattr(each, size) for each in span.known_sections) for size in ("depth", "width"))
    form = (span.shape.girder or span.shape.type) if span.shape else "outline not given"
    return listed(
        f"{show(span.length, 'length')} long",
        f"{form}, {sizes_text(show, span.width, span.depth)}",
        depth > span.depth and f"up to {show(depth, 'length')} deep",
        width > span.width and f"up to {show(width, 'length')} wide",
        show(span.weight, "line load"),
        span.curvature and f"radius {show(abs(1 / span.curvature), 'length')}",
        span.grade and f"grade {span.grade:.1%}",
        span.superelevation and f"superelevation {abs(span.superelevation):.1%}",
    )
