"""The shapes of footings, piles, drilled shafts and foundation springs."""

import math
from dataclasses import dataclass

from quakespan.bridge.keys.footings import Footing
from quakespan.bridge.keys.piles import PileAxis, PileCap, PileGroup, grid_piles
from quakespan.bridge.keys.soils import Foundation, SpreadFooting, SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.structure.members import Column, Pile
from quakespan.structure.shapes.details import NOMINAL, listed, outline_text, sizes_text, springs_text
from quakespan.structure.shapes.members import hinge_mark_inset
from quakespan.structure.shapes.sketch import Box, Sketch, centred
from quakespan.structure.shapes.solids import GROUND, HingeSite, Mount, OnNodes, Piece, level_ring

_MOST_PILES = 36  # of a larger grid, only the outer ones are drawn


@dataclass(frozen=True)
class _PileLayout:
    axes: list[PileAxis]
    outline: Outline
    length: float
    spacing: float | None  # of a grid
    detail: str

    @property
    def reach(self) -> tuple[float, float]:
        """The distance from the centre to the furthest pile, longitudinally and transversely."""
        return max(abs(pile.x) for pile in self.axes), max(abs(pile.y) for pile in self.axes)


def draw_shaft(sketch: Sketch, pile: Pile) -> None:
    """Draw a drilled shaft. Its nodes are not recorded, so it runs straight, and its hinge is marked at its head."""
    column, outline, show = pile.column, sketch.bridge.sections[pile.section].outline, sketch.show
    support, length, head = column.bent.name, pile.distances[-1], OnNodes((pile.start,))
    detail = f"{outline_text(show, outline)}, {show(length, 'length')} long; on springs of soil {pile.soil}"
    detail += _scour_text(sketch, column.foundation)
    rings = [level_ring(node.place, outline) for node in (pile.end, pile.start)]
    sketch.loft(Piece("foundation", f"{support}, shaft", detail, support), rings, [GROUND, head])
    mark = pile.start.place.shifted(up=-hinge_mark_inset(outline, column))
    name = f"{column.name}, in the ground"
    sketch.hinge_sites.append(HingeSite(name, support, f"{pile.path}/ground", mark, outline, head))


def draw_column_footing(sketch: Sketch, column: Column) -> None:
    """Draw the footing under a column, with its piles or springs."""
    top, mount = column.start.place, OnNodes((column.start,))
    draw_foundation(sketch, column.bent, top, sketch.outline(column, "base"), mount, column.foundation)


def draw_foundation(
    sketch: Sketch,
    support: Abutment | Bent,
    top: Place,
    carried: Outline,
    mount: Mount,
    foundation: Foundation | None = None,
) -> None:
    """Draw a footing or pile cap below `top`: that of `foundation`, or by default the support's own.

    Any size that is not given follows from the outline that it carries. Without symbols, only a foundation that the
    model has as a spread footing or a pile group is drawn.
    """
    foundation = foundation or support.foundation
    if not (sketch.symbols or isinstance(foundation, SpreadFooting | PileGroup)):
        return
    footing = support.footing if isinstance(support, Bent) else Footing()
    piles = _pile_layout(sketch, foundation, footing)
    label, detail, (length, width, thickness) = _size_footing(sketch, support, foundation, carried, piles)
    piece = Piece("foundation", f"{support.name}, {label}", detail, support.name)
    count = foundation.count if isinstance(foundation, SpreadFooting) and isinstance(support, Abutment) else 1
    for index in range(count):
        at = top.shifted(left=(index - (count - 1) / 2) * max(carried.transverse / count, 1.05 * width))
        sketch.box(piece, at, Box(centred(length), centred(width), (-thickness, 0.0)), mount)
    underside = top.shifted(up=-thickness)
    if piles:
        _draw_piles(sketch, support, piles, underside, mount)
    if isinstance(foundation, SpringFoundation):
        detail = springs_text(sketch.show, foundation)
        springs = Piece("spring", f"{support.name}, foundation springs", detail, support.name)
        offsets = [0.0] if isinstance(support, Bent) else [-width / 3, width / 3]
        for offset in offsets:
            _draw_spring(sketch, springs, underside.shifted(left=offset), mount)


def _scour_text(sketch: Sketch, foundation: Foundation) -> str:
    scour = getattr(foundation, "scour", 0.0)
    return f", with and without {sketch.show(scour, 'length')} of scour" if scour else ""


def _pile_layout(sketch: Sketch, foundation: Foundation, footing: Footing) -> _PileLayout | None:
    """Give the piles that are modelled, or else those that are given for the footing's checks."""
    show = sketch.show
    grid = foundation if isinstance(foundation, PileGroup) else footing.piles
    if isinstance(foundation, PileGroup):
        axes, outline, length = foundation.piles, sketch.bridge.sections[foundation.section].outline, foundation.length
        size = f"{outline_text(show, outline)}, {show(length, 'length')} long"
    elif grid and grid.rows and grid.per_row and grid.spacing and not isinstance(foundation, SpreadFooting):
        axes = grid_piles(grid.rows, grid.per_row, grid.spacing)
        outline, length, size = Outline.circle(grid.spacing / 3), 2.5 * grid.spacing, NOMINAL
    else:
        return None
    assert grid is not None
    layout = f"{grid.rows} × {grid.per_row} at {show(grid.spacing, 'length')}" if grid.spacing else f"{len(axes)} piles"
    if battered := sum(1 for pile in axes if pile.run_x or pile.run_y):
        layout += f", {battered} battered"
    return _PileLayout(axes, outline, length, grid.spacing, f"{layout}; {size}")


def _size_footing(
    sketch: Sketch, support: Abutment | Bent, foundation: Foundation, carried: Outline, piles: _PileLayout | None
) -> tuple[str, str, tuple[float, float, float]]:
    """Give a footing's name and details, and its length, width and thickness."""
    footing = support.footing if isinstance(support, Bent) else Footing()
    stated: Footing | SpreadFooting | PileCap = footing
    if isinstance(foundation, SpreadFooting):
        stated = foundation
    elif isinstance(foundation, PileGroup) and foundation.cap:
        stated = foundation.cap
    on_piles = piles is not None or (stated is footing and footing.piles is not None)
    margin = carried.least * (0.9 if isinstance(support, Bent) else 0.4)
    length, width = carried.longitudinal + margin, carried.transverse + margin
    if piles:
        edges = piles.spacing or 3 * piles.outline.least
        length, width = max(length, 2 * piles.reach[0] + edges), max(width, 2 * piles.reach[1] + edges)
    thickness = carried.least * (0.6 if on_piles else 0.25)
    sizes = (stated.length or length, stated.width or width, stated.thickness or thickness)
    model = f"modelled as {foundation}" if isinstance(foundation, str) else "modelled by springs"
    if isinstance(foundation, SpreadFooting | PileGroup):
        model += f" of soil {foundation.soil}{_scour_text(sketch, foundation)}"
    is_sized = stated.length and stated.width and stated.thickness
    detail = listed(sizes_text(sketch.show, *sizes) if is_sized else NOMINAL, model)
    return "pile cap" if on_piles else "footing", detail, sizes


def _draw_piles(sketch: Sketch, support: Abutment | Bent, piles: _PileLayout, top: Place, mount: Mount) -> None:
    piece = Piece("foundation", f"{support.name}, piles", piles.detail, support.name)
    only_outer, (last_x, last_y) = piles.spacing and len(piles.axes) > _MOST_PILES, piles.reach
    for x, y, run_x, run_y in piles.axes:
        if not only_outer or abs(x) == last_x or abs(y) == last_y:
            head, depth = top.shifted(x, y), piles.length / math.hypot(1.0, run_x, run_y)
            tip = head.shifted(run_x * depth, run_y * depth, -depth)
            sketch.loft(piece, [level_ring(end, piles.outline, sides=8) for end in (tip, head)], [GROUND, mount])


def _draw_spring(sketch: Sketch, piece: Piece, head: Place, mount: Mount) -> None:
    size = sketch.symbol_size
    foot = head.shifted(up=-1.8 * size)
    sketch.coil(piece, (foot, head), 0.45 * size, (GROUND, mount))
    sketch.box(piece, foot, Box(centred(1.4 * size), centred(1.4 * size), (-0.1 * size, 0.0)), GROUND)
