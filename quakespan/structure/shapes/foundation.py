"""The shapes of footings, piles, drilled shafts and foundation springs."""

from dataclasses import dataclass
from itertools import product

from quakespan.bridge.keys.footings import Footing
from quakespan.bridge.keys.soils import PileGroup, SpreadFooting, SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.structure.members import Column, Pile
from quakespan.structure.shapes.details import NOMINAL, listed, outline_text, sizes_text, springs_text
from quakespan.structure.shapes.members import hinge_mark_inset
from quakespan.structure.shapes.sketch import Box, Sketch, centred
from quakespan.structure.shapes.solids import GROUND, HingeSite, Mount, OnNodes, Piece, level_ring

_MOST_PILES = 36  # of a larger group, only the outer ones are drawn


@dataclass(frozen=True)
class _PileGrid:
    rows: int
    per_row: int
    spacing: float


def draw_shaft(sketch: Sketch, pile: Pile) -> None:
    """Draw a drilled shaft. Its nodes are not recorded, so it runs straight, and its hinge is marked at its head."""
    column, outline, show = pile.column, sketch.bridge.sections[pile.section].outline, sketch.show
    support, length, head = column.bent.name, pile.distances[-1], OnNodes((pile.start,))
    detail = f"{outline_text(show, outline)}, {show(length, 'length')} long; on springs of soil {pile.soil}"
    rings = [level_ring(node.place, outline) for node in (pile.end, pile.start)]
    sketch.loft(Piece("foundation", f"{support}, shaft", detail, support), rings, [GROUND, head])
    mark = pile.start.place.shifted(up=-hinge_mark_inset(outline, column))
    name = f"{column.name}, in the ground"
    sketch.hinge_sites.append(HingeSite(name, support, f"{pile.path}/ground", mark, outline, head))


def draw_column_footing(sketch: Sketch, column: Column) -> None:
    """Draw the footing under a column, with its piles or springs."""
    draw_foundation(sketch, column.bent, column.start.place, sketch.outline(column, "base"), OnNodes((column.start,)))


def draw_foundation(sketch: Sketch, support: Abutment | Bent, top: Place, carried: Outline, mount: Mount) -> None:
    """Draw a footing or pile cap below `top`. Any size that is not given follows from the outline that it carries.

    Without symbols, only a foundation that the model has as a spread footing or a pile group is drawn.
    """
    foundation = support.foundation
    if not (sketch.symbols or isinstance(foundation, SpreadFooting | PileGroup)):
        return
    grid = _pile_grid(support)
    piece, (length, width, thickness) = _size_footing(sketch, support, carried, grid)
    count = foundation.count if isinstance(foundation, SpreadFooting) and isinstance(support, Abutment) else 1
    for index in range(count):
        at = top.shifted(left=(index - (count - 1) / 2) * max(carried.transverse / count, 1.05 * width))
        sketch.box(piece, at, Box(centred(length), centred(width), (-thickness, 0.0)), mount)
    underside = top.shifted(up=-thickness)
    if grid:
        _draw_piles(sketch, support, grid, underside, mount)
    if isinstance(foundation, SpringFoundation):
        detail = springs_text(sketch.show, foundation)
        springs = Piece("spring", f"{support.name}, foundation springs", detail, support.name)
        offsets = [0.0] if isinstance(support, Bent) else [-width / 3, width / 3]
        for offset in offsets:
            _draw_spring(sketch, springs, underside.shifted(left=offset), mount)


def _pile_grid(support: Abutment | Bent) -> _PileGrid | None:
    """Give the layout of the piles: those that are modelled, or else those that are given for the footing's checks."""
    if isinstance(support.foundation, PileGroup):
        return _PileGrid(support.foundation.rows, support.foundation.per_row, support.foundation.spacing)
    piles = support.footing.piles if isinstance(support, Bent) else None
    if piles and piles.rows and piles.per_row and piles.spacing:
        return _PileGrid(piles.rows, piles.per_row, piles.spacing)
    return None


def _size_footing(
    sketch: Sketch, support: Abutment | Bent, carried: Outline, grid: _PileGrid | None
) -> tuple[Piece, tuple[float, float, float]]:
    """Give a footing's label, and its length, width and thickness."""
    foundation = support.foundation
    footing = support.footing if isinstance(support, Bent) else Footing()
    stated = foundation if isinstance(foundation, SpreadFooting) else footing
    on_piles = grid is not None or footing.piles is not None
    margin = carried.least * (0.9 if isinstance(support, Bent) else 0.4)
    length, width = carried.longitudinal + margin, carried.transverse + margin
    if grid:
        length, width = max(length, grid.rows * grid.spacing), max(width, grid.per_row * grid.spacing)
    thickness = carried.least * (0.6 if on_piles else 0.25)
    sizes = (stated.length or length, stated.width or width, stated.thickness or thickness)
    model = f"modelled as {foundation}" if isinstance(foundation, str) else "modelled by springs"
    if isinstance(foundation, SpreadFooting | PileGroup):
        model += f" of soil {foundation.soil}"
    is_sized = stated.length and stated.width and stated.thickness
    detail = listed(sizes_text(sketch.show, *sizes) if is_sized else NOMINAL, model)
    return Piece("foundation", f"{support.name}, {'pile cap' if on_piles else 'footing'}", detail, support.name), sizes


def _draw_piles(sketch: Sketch, support: Abutment | Bent, grid: _PileGrid, top: Place, mount: Mount) -> None:
    group, show = support.foundation, sketch.show
    if isinstance(group, PileGroup):
        outline, length = sketch.bridge.sections[group.section].outline, group.length
        size = f"{outline_text(show, outline)}, {show(length, 'length')} long"
    else:
        outline, length = Outline.circle(grid.spacing / 3), 2.5 * grid.spacing
        size = NOMINAL
    detail = f"{grid.rows} × {grid.per_row} at {show(grid.spacing, 'length')}; {size}"
    piece = Piece("foundation", f"{support.name}, piles", detail, support.name)
    last_row, last_in_row = grid.rows - 1, grid.per_row - 1
    for row, index in product(range(grid.rows), range(grid.per_row)):
        if grid.rows * grid.per_row <= _MOST_PILES or row in (0, last_row) or index in (0, last_in_row):
            head = top.shifted((row - last_row / 2) * grid.spacing, (index - last_in_row / 2) * grid.spacing)
            rings = [level_ring(end, outline, sides=8) for end in (head.shifted(up=-length), head)]
            sketch.loft(piece, rings, [GROUND, mount])


def _draw_spring(sketch: Sketch, piece: Piece, head: Place, mount: Mount) -> None:
    size = sketch.symbol_size
    foot = head.shifted(up=-1.8 * size)
    sketch.coil(piece, (foot, head), 0.45 * size, (GROUND, mount))
    sketch.box(piece, foot, Box(centred(1.4 * size), centred(1.4 * size), (-0.1 * size, 0.0)), GROUND)
