"""Footings, piles, shafts and foundation springs as solids."""

from itertools import product

from quakespan.bridge.keys.members import Footing
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting, SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.postproc.view import words
from quakespan.postproc.view.mesh import GROUND, Anchor, Part, centred, level_ring
from quakespan.postproc.view.superstructure import Scene

_MOST_PILES = 36  # of a larger group, only the outer ones are drawn


def add_foundation(scene: Scene, support: Abutment | Bent, top: Place, carried: Outline, anchor: Anchor) -> None:
    """Under one column, or under a whole abutment."""
    given, mesh, show, index = support.foundation, scene.mesh, scene.show, scene.bridge.index_of(support)
    if isinstance(given, Shaft):
        assert isinstance(support, Bent)
        outline = scene.bridge.sections[given.section or support.columns.section].outline
        detail = f"{words.outline(show, outline)}, {show(given.length, 'length')} long; on springs of soil {given.soil}"
        part = Part("foundation", f"{support.name}, shaft", detail, index)
        mesh.prism(part, top, outline, (-given.length, 0.0), GROUND, anchor)
        return

    footing = support.footing if isinstance(support, Bent) else Footing()
    grid = given if isinstance(given, PileGroup) else footing.piles
    own = given if isinstance(given, SpreadFooting) else footing
    margin = carried.least * (0.9 if isinstance(support, Bent) else 0.4)
    along, across = carried.longitudinal + margin, carried.transverse + margin
    if grid and grid.rows and grid.per_row and grid.spacing:
        along, across = max(along, grid.rows * grid.spacing), max(across, grid.per_row * grid.spacing)
    along, across = own.length or along, own.width or across
    thickness = own.thickness or carried.least * (0.6 if grid else 0.25)
    sized = own.length and own.width and own.thickness
    held = f"modelled as {given}" if isinstance(given, str) else "modelled by springs"
    if isinstance(given, SpreadFooting | PileGroup):
        held += f" of soil {given.soil}"
    detail = words.listed(words.sizes(show, along, across, thickness) if sized else words.NOMINAL, held)
    part = Part("foundation", f"{support.name}, {'pile cap' if grid else 'footing'}", detail, index)
    count = given.count if isinstance(given, SpreadFooting) and isinstance(support, Abutment) else 1
    for n in range(count):
        at = top.shifted(left=(n - (count - 1) / 2) * max(carried.transverse / count, 1.05 * across))
        mesh.box(part, at, centred(along), centred(across), (-thickness, 0.0), anchor)
    _add_piles(scene, support, top.shifted(up=-thickness), anchor)

    if isinstance(given, SpringFoundation):
        part = Part("spring", f"{support.name}, foundation springs", words.springs(show, given), index)
        for side in (0,) if isinstance(support, Bent) else (-1, 1):
            head = top.shifted(left=side * across / 3, up=-thickness)
            foot = head.shifted(up=-1.8 * scene.unit)
            mesh.coil(part, (foot, head), 0.45 * scene.unit, (GROUND, anchor))
            mesh.box(part, foot, centred(1.4 * scene.unit), centred(1.4 * scene.unit), (-0.1 * scene.unit, 0), GROUND)


def _add_piles(scene: Scene, support: Abutment | Bent, top: Place, anchor: Anchor) -> None:
    given, show = support.foundation, scene.show
    grid = given if isinstance(given, PileGroup) else support.footing.piles if isinstance(support, Bent) else None
    if not (grid and grid.rows and grid.per_row and grid.spacing):
        return
    if isinstance(grid, PileGroup):
        outline, length = scene.bridge.sections[grid.section].outline, grid.length
        size = f"{words.outline(show, outline)}, {show(length, 'length')} long"
    else:
        outline, length, size = Outline.circle(grid.spacing / 3), 2.5 * grid.spacing, words.NOMINAL
    detail = f"{grid.rows} × {grid.per_row} at {show(grid.spacing, 'length')}; {size}"
    part = Part("foundation", f"{support.name}, piles", detail, scene.bridge.index_of(support))
    for row, n in product(range(grid.rows), range(grid.per_row)):
        if grid.rows * grid.per_row <= _MOST_PILES or row in (0, grid.rows - 1) or n in (0, grid.per_row - 1):
            at = top.shifted((row - (grid.rows - 1) / 2) * grid.spacing, (n - (grid.per_row - 1) / 2) * grid.spacing)
            scene.mesh.loft(part, [level_ring(at.shifted(up=z), outline, 8) for z in (-length, 0.0)], [GROUND, anchor])
