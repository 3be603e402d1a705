"""The plan of a bridge and the end view of a bent, projected from the structure's solids."""

import math

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place
from quakespan.inputs.display import Display
from quakespan.postproc.report.canvas import BLUE, CONCRETE, GREY, INK, PALE, RED, WHITE
from quakespan.postproc.report.projection import ToSheet, fit_to_sheet, in_axes_of, silhouette
from quakespan.postproc.report.sheet import Disc, Sheet, one_line
from quakespan.structure.shapes.solid_model import SolidModel, solids_to_scale
from quakespan.structure.structure import SupportLine

_MOST_NAMES = 12  # of supports, in a plan


def plan(bridge: Bridge) -> Sheet:
    """Draw the bridge from above: the deck's outline, each support's line, the columns and the joints."""
    solids, sheet = solids_to_scale(bridge), Sheet("Plan", 1000)
    slabs = [np.array([_edges(solids, at, ring) for at, ring in slab.items()]) for slab in solids.deck_slabs]
    to_sheet, height = fit_to_sheet(np.vstack(slabs).reshape(-1, 2), sheet.width, (900, 330), 12)
    for edges in slabs:
        sheet.polygon(to_sheet(np.vstack([edges[:, 0], edges[::-1, 1]])), PALE, GREY, 0.8)
        sheet.line(to_sheet(edges.mean(1)), WHITE, 1.2, "-.")

    def line_at(station: float) -> Array:
        return to_sheet(_edges(solids, station, np.vstack(solids.deck_section(station))))

    for station in solids.axis.joints:
        sheet.line(line_at(station), RED, 1.4, "--")
    every = math.ceil(len(bridge.supports) / _MOST_NAMES)
    for index, support in enumerate(bridge.supports):
        line = solids.structure.supports[support.name]
        ends = line_at(line.station)
        if line.station not in solids.axis.joints:
            sheet.line(ends, INK, 1.2)
        for column in line.columns:
            x, y = to_sheet(column.end.place.point[:2])
            sheet.shapes.append(Disc(x, y, 4.5 if every == 1 else 2, BLUE))
        if index % every == 0:
            x, y = ends[ends[:, 1].argmax()]
            sheet.write(x, y + 14, one_line(support.name, 13), bold=True)
            if support.skew:
                sheet.write(x, y + 28, f"skew {math.degrees(support.skew):.3g}°", size=11)
    start, width = solids.axis.place(0.0), bridge.spans[0].at(0.0).width
    if abs(start.angle) < 0.2:  # else the deck's end is too far from upright
        ends = to_sheet(slabs[0][0])
        x, middle = ends[:, 0].min() - 14, ends[:, 1].mean()
        half = math.dist(*to_sheet(np.array([(0.0, 0.0), (0.0, width / 2)])))
        sheet.dimension((x, middle - half), (x, middle + half), Display(bridge.units)(width, "length"))
    sheet.height = height + (48 if any(support.skew for support in bridge.supports) else 34)
    return sheet


def _edges(solids: SolidModel, station: float, points: Array) -> Array:
    """Pick the rightmost and the leftmost of the points of a cross-section of the deck, as they lie in plan."""
    offsets = in_axes_of(solids.axis.place(station), points)[:, 1]
    return points[[offsets.argmin(), offsets.argmax()], :2]


def bent_view(bridge: Bridge, bent: Bent) -> Sheet:
    """Draw a bent and the deck over it, seen square to the bent and facing the last support. It omits foundations."""
    solids, show = solids_to_scale(bridge), Display(bridge.units)
    line, sheet = solids.structure.supports[bent.name], Sheet(f"End view of {bent.name}", 322)
    deck = [silhouette(_end_on(line.place, ring)) for ring in solids.deck_section(line.station)]
    above_ground = [solid for solid in solids.solids_of(bent.name) if solid.piece.kind != "foundation"]
    # The columns come last, so that they cover the ends of the members that join them.
    column_names = {column.name for column in line.columns}
    above_ground.sort(key=lambda solid: solid.piece.name in column_names)
    members = [silhouette(_end_on(line.place, np.vstack(solid.rings))) for solid in above_ground]
    to_sheet, height = fit_to_sheet(np.vstack(deck + members), sheet.width, (205, 170), 46)
    sheet.write(sheet.width / 2, 8, one_line(bent.name, 40), size=12.5, bold=True)
    for solid, polygon in zip(above_ground, members, strict=True):
        sheet.polygon(to_sheet(polygon), CONCRETE if solid.piece.kind == "bent" else PALE, GREY, 0.8)
    for colour, width in ((GREY, 1.6), (PALE, 0.2)):  # the second pass covers the seams between plates
        for polygon in deck:
            sheet.polygon(to_sheet(polygon), PALE, colour, width)

    if deck:
        _dimension_deck(sheet, np.vstack(deck), to_sheet, show)
    _dimension_columns(sheet, solids, line, to_sheet, show)
    if len(line.columns) > 1:
        ends = [to_sheet(_end_on(line.place, line.columns[n].end.place.point))[0] for n in (-1, 0)]
        sheet.dimension((ends[0], height + 68), (ends[1], height + 68), _spacing_text(line, show))
    sheet.height = height + 76
    return sheet


def _end_on(place: Place, points: Array) -> Array:
    """Give points as (right, up), for someone who looks along a place's heading."""
    return np.asarray(in_axes_of(place, points)[..., 1:] * (-1, 1))


def _dimension_deck(sheet: Sheet, corners: Array, to_sheet: ToSheet, show: Display) -> None:
    """Give the width of the deck along the bent, and its depth."""
    width, depth = np.ptp(corners, axis=0).tolist()
    (left, soffit), (right, top) = to_sheet(corners.min(0)), to_sheet(corners.max(0))
    sheet.dimension((left, top - 10), (right, top - 10), show(width, "length"))
    sheet.dimension((right + 8, top), (right + 8, soffit), "")
    sheet.write(right + 13, (top + soffit) / 2, show(depth, "length"), "start", 11)


def _dimension_columns(sheet: Sheet, solids: SolidModel, line: SupportLine, to_sheet: ToSheet, show: Display) -> None:
    """Give the clear height of the leftmost column, and of the rightmost if that differs."""
    leftmost, rightmost = line.columns[-1], line.columns[0]
    for column in [leftmost] if math.isclose(leftmost.height, rightmost.height) else [leftmost, rightmost]:
        rings = [ring for solid in solids.solids if solid.piece.name == column.name for ring in solid.rings]
        seen = to_sheet(_end_on(line.place, np.vstack(rings)))
        x = seen[:, 0].min() - 10 if column is leftmost else seen[:, 0].max() + 20
        head, foot = (to_sheet(_end_on(line.place, node.place.point))[1] for node in (column.end, column.start))
        if column is leftmost or foot - head > 45:  # else its words would meet those of the deck's depth
            sheet.dimension((x, head), (x, foot), show(column.height, "length"))


def _spacing_text(line: SupportLine, show: Display) -> str:
    """Write the spacing of a bent's columns from left to right, as "2 × 6 m" where it is even."""
    gaps = [show(gap, "length") for gap in np.diff([column.offset for column in line.columns])[::-1].tolist()]
    return f"{len(gaps)} × {gaps[0]}" if len(gaps) > 1 and len(set(gaps)) == 1 else " + ".join(gaps)
