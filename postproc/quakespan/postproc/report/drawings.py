"""Drawings of the plan, of bents and their sections, and of modes."""

import math
from collections.abc import Callable

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.alignment import alignment, along_span
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth, column_offsets
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.inputs.display import Display
from quakespan.mechanics.materials import Array
from quakespan.mechanics.section import ConcreteSection, CrossSection, SteelSection
from quakespan.postproc.report.canvas import BLUE, GREY, INK, PALE, RED, WHITE
from quakespan.postproc.report.elevation import CONCRETE
from quakespan.postproc.report.sheet import Disc, Lines, Sheet, one_line


def _fitted(
    points: Array, width: float, room: tuple[float, float], top: float
) -> tuple[Callable[[Array], Array], float]:
    """What takes points to the sheet, true to scale and centred, with y up; and the height that they then have."""
    low, high = points.min(0), points.max(0)
    scale = float(np.min(room / np.maximum(high - low, 1e-9)))
    origin = np.array([(low[0] + high[0]) / 2, high[1]])
    return lambda at: (at - origin) * (scale, -scale) + (width / 2, top), scale * float(high[1] - low[1])


def plan(bridge: Bridge) -> Sheet:
    """The deck's outline, each support's line, the columns and the joints."""

    def across(place: Place, skew: float, width: float) -> Array:
        ends = (place.turned(skew).shifted(left=side * width / 2 / math.cos(skew)) for side in (-1, 1))
        return np.array([(end.x, end.y) for end in ends])

    show, places, sheet, cuts = Display(bridge.units), alignment(bridge), Sheet("Plan", 1000), []
    for index, span in enumerate(bridge.spans):
        slopes = np.linspace(math.tan(bridge.supports[index].skew), math.tan(bridge.supports[index + 1].skew), 9)
        stops = (along_span(places[index], span, span.length * n / 8) for n in range(9))
        cuts.append(np.array([across(at, math.atan(s), span.width) for at, s in zip(stops, slopes, strict=True)]))
    put, high = _fitted(np.reshape(cuts, (-1, 2)), 1000, (900, 330), 12)
    for index, (span, cut) in enumerate(zip(bridge.spans, cuts, strict=True)):
        sheet.polygon(put(np.vstack([cut[:, 0], cut[::-1, 1]])), PALE, GREY, 0.8)
        sheet.line(put(cut.mean(1)), WHITE, 1.2, "-.")
        if span.hinge:
            at = along_span(places[index], span, span.hinge.at)
            sheet.line(put(across(at, span.hinge.skew, span.width)), RED, 1.4, "--")
    every = math.ceil(len(places) / 12)
    for index, (support, place) in enumerate(zip(bridge.supports, places, strict=True)):
        line = put(across(place, support.skew, max(span.width for span in bridge.spans_at(support))))
        jointed = isinstance(support, Bent) and support.joint is not None
        sheet.line(line, RED if jointed else INK, 1.2, "--" if jointed else "-")
        for offset in column_offsets(support) if isinstance(support, Bent) else ():
            column = place.turned(support.skew).shifted(left=offset)
            x, y = put(np.array([column.x, column.y]))
            sheet.shapes.append(Disc(x, y, 4.5 if every == 1 else 2, BLUE))
        if index % every == 0:
            x, y = line[line[:, 1].argmax()]
            sheet.write(x, y + 14, one_line(support.name, 13), bold=True)
            sheet.write(x, y + 28, f"skew {math.degrees(support.skew):.3g}°" * bool(support.skew), size=11)
    edges = put(across(places[0], 0.0, bridge.spans[0].width))
    if abs(places[0].angle) < 0.2:  # else the deck's end is too far from upright
        x, middle, half = put(cuts[0][0])[:, 0].min() - 14, edges[:, 1].mean(), math.dist(*edges) / 2
        sheet.dimension((x, middle - half), (x, middle + half), show(bridge.spans[0].width, "length"))
    sheet.height = high + 34 + 14 * any(support.skew for support in bridge.supports)
    return sheet


def bent_view(bridge: Bridge, bent: Bent) -> Sheet:
    """Looking along the bridge, square to the bent. The deck is the rectangle that holds it."""
    show, sheet, spans = Display(bridge.units), Sheet(f"End view of {bent.name}", 322), bridge.spans_at(bent)
    width, depth = max(span.width for span in spans), max(span.depth for span in spans)
    wide, offsets = bridge.sections[bent.columns.section].outline.transverse, column_offsets(bent)
    half, cap, heights = width / 2 / math.cos(bent.skew), cap_depth(bent), bent.columns.heights
    reach = max(half, offsets[-1] + wide / 2)
    put, high = _fitted(np.array([(-reach, depth), (reach, -cap - max(heights))]), 322, (205, 170), 46)

    def block(middle: float, across: float, top: float, bottom: float, fill: str) -> Array:
        corners = put(np.array([(middle - across / 2, top), (middle + across / 2, bottom)]))
        (x0, y0), (x1, y1) = corners
        sheet.box(x0, y0, x1 - x0, y1 - y0, fill, GREY)
        return corners

    sheet.write(161, 8, one_line(bent.name, 40), size=12.5, bold=True)
    (left, top), (right, soffit) = block(0, 2 * half, depth, 0, PALE)
    sheet.dimension((left, top - 10), (right, top - 10), show(2 * half, "length"))
    sheet.dimension((right + 8, top), (right + 8, soffit), "")
    sheet.write(right + 13, (top + soffit) / 2, show(depth, "length"), "start", 11)
    if cap:
        block(0, 2 * offsets[-1] + 1.4 * wide, 0, -cap, CONCRETE)
    # The offsets run from right to left.
    columns = [block(-y, wide, -cap, -cap - height, CONCRETE) for y, height in zip(offsets, heights, strict=True)]
    (edge, head), (_, foot) = columns[-1]
    sheet.dimension((edge - 10, head), (edge - 10, foot), show(heights[-1], "length"))
    if len(columns) > 1:
        text = f"{len(columns) - 1} × " * (len(columns) > 2) + show(bent.columns.spacing, "length")
        sheet.dimension((columns[-1][:, 0].mean(), high + 68), (columns[0][:, 0].mean(), high + 68), text)
    sheet.height = high + 76
    return sheet


def cross_section(name: str, section: CrossSection, show: Display) -> Sheet:
    """Across the bridge from left to right."""
    sheet, outer = Sheet(f"Section {name}", 322), section.outline
    scale = min(230 / outer.transverse, 165 / outer.longitudinal)
    wide, high = outer.transverse * scale, outer.longitudinal * scale
    x, y, concrete = 161, 46 + high / 2, isinstance(section, ConcreteSection)

    def outline(shape: Outline, fill: str | None, colour: str, width: float = 1.0) -> None:
        corners = (
            np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
            * (shape.transverse, shape.longitudinal)
            * scale
            / 2
        )
        sheet.shapes.append(
            Disc(x, y, shape.longitudinal * scale / 2, fill, colour, width)
            if shape.round
            else Lines([np.add(corners, (x, y))], colour, width, fill=fill)
        )

    sheet.write(x, 8, one_line(f"Section {name}", 40), size=12.5, bold=True)
    jacket = section.jacket if isinstance(section, ConcreteSection) else None
    outline(outer, PALE if concrete else INK, INK if jacket else GREY, 3 if jacket else 1)
    if hole := section.regions[0].inner:
        outline(hole, PALE if isinstance(section, SteelSection) and section.filled else WHITE, GREY)
    if isinstance(section, ConcreteSection) and section.hoops:
        outline(section.core_outline, None, BLUE, 1.3)
    for ring, tendons in zip(section.rings, (False, True), strict=False):
        radius = max(math.sqrt(ring.area / math.pi) * scale, 1.6)
        for along, across in ring.outline.points(ring.count) * scale:
            sheet.shapes.append(
                Disc(x + across, y - along, radius + tendons, *((None, RED) if tendons else (INK, None)))
            )
    sheet.dimension((x - wide / 2, 36), (x + wide / 2, 36), "Ø " * outer.round + show(outer.transverse, "length"))
    if not outer.round:
        sheet.dimension((x - wide / 2 - 10, 46), (x - wide / 2 - 10, 46 + high), show(outer.longitudinal, "length"))
    notes = _section_notes(section, show)
    for row, text in enumerate(notes):
        sheet.write(x, high + 62 + 15 * row, text, size=11.5)
    sheet.height = high + 58 + 15 * len(notes)
    return sheet


def _section_notes(section: CrossSection, show: Display) -> list[str]:
    hole, notes = section.regions[0].inner, []
    if isinstance(section, ConcreteSection):
        notes.append(f"{section.bar_count} × {section.bar.label} bars, ρl = {section.steel_ratio:.2%}")
        if hoops := section.hoops:
            bars = f"{hoops.bundle} × " * (hoops.bundle > 1) + hoops.bar.label
            notes.append(f"{bars} at {show(hoops.spacing, 'displacement')}, ρs = {hoops.ratio:.2%}")
            notes += ["{} legs along and {} across, not drawn".format(*hoops.legs)] * (not section.outline.round)
        notes += [f"{ring.count} tendons (open circles)" for ring in section.rings[1:]]
        notes += [f"jacket {show(section.jacket.thickness, 'displacement')}"] if section.jacket else []
    if isinstance(section, SteelSection):
        notes.append(f"wall {show(section.thickness, 'displacement')}")
    elif hole:
        notes.append(f"wall {show((section.outline.longitudinal - hole.longitudinal) / 2, 'displacement')}")
    return notes


def mode_shape(bridge: Bridge, model: Result, modes: Result, mode: int) -> Sheet:
    """A mode that moves mostly across a deck is drawn in plan; any other in elevation. `mode` counts from 0."""
    points, members, shape = model["coordinates"], model.data["members"], modes["nodes/displacement"][mode]
    size, has_deck = float(np.ptp(points, axis=0).max()), bridge.deck is not None
    across = np.abs(shape).max(0).argmax() == 1 or np.ptp(points[:, 1]) > 0.1 * size > np.ptp(points[:, 2])
    view, plane = ("plan", [0, 1]) if across and has_deck else ("end view", [1, 2]) if across else ("elevation", [0, 2])
    if view == "elevation" and has_deck:  # a long, low bridge would be one line
        points = points * (1, 1, max(0.1 * size / max(np.ptp(points[:, 2]), 0.005 * size), 1))
    reach = min(0.05, (0.8 if across else 0.3) / len(bridge.spans)) if has_deck else 0.25
    moved = points + shape * reach * size / max(np.abs(shape).max(), 1e-12)
    sheet = Sheet(f"Mode {mode + 1}, {modes['period'][mode]:.3f} s", 490)
    shares = zip(modes["mass_ratio"][mode], ("along", "across", "up"), strict=True)
    mass = ", ".join(f"{share:.0%} {way}" for share, way in shares if share >= 0.005) or "under 1%"
    sheet.write(0, 10, sheet.title, "start", 12.5, bold=True)
    sheet.write(120, 10, f"{view}; mass {mass}", "start", 11.5, GREY)
    put, high = _fitted(np.vstack([points, moved])[:, plane], 490, (470, 120), 28)
    for nodes, colour, width in ((points, CONCRETE, 0.9), (moved, BLUE, 1.8 if len(members) < 200 else 1.0)):
        sheet.shapes.append(Lines(list(put(nodes[:, plane])[members]), colour, width))
    sheet.height = high + 38
    return sheet
