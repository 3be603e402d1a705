"""The shape of any beam or column: its outlines, swept along the line through its nodes."""

import math
from itertools import pairwise

import numpy as np

from quakespan.bridge.column_lengths import described_runs
from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.place import Place
from quakespan.structure.members import Beam, BeamSection, Column, Member
from quakespan.structure.shapes.details import listed, outline_text, section_text
from quakespan.structure.shapes.sketch import Range, Sketch
from quakespan.structure.shapes.solids import HingeSite, Mount, OnMember, OnNodes, Piece, Solid


def draw_member(sketch: Sketch, member: Member, support: str | None) -> None:
    """Draw a beam or a column that has no drawing of its own. A rigid offset has no shape."""
    if member in sketch.drawn or member.role == "joint":
        return
    if isinstance(member, Column):
        _draw_column(sketch, member, support)
    elif isinstance(member, Beam):
        _draw_beam(sketch, member, support)


def hinge_mark_inset(outline: Outline, column: Column) -> float:
    """Give the distance from a column's end to the mark of its hinge."""
    return min(0.6 * outline.least, column.height / 5)


def _draw_beam(sketch: Sketch, beam: Beam, support: str | None) -> None:
    show = sketch.show
    outlines = [segment.outline or _rectangle_like(segment.section) for segment in beam.segments]
    sizes = [
        outline_text(show, segment.outline) if segment.outline else "drawn as the rectangle of its area"
        for segment in beam.segments
    ]
    detail = listed(f"{show(beam.distances[-1], 'length')} long", *dict.fromkeys(sizes), "elastic")
    piece = Piece("bent" if support else "girder", beam.name, detail, support)
    for outline, stretch in zip(outlines, pairwise(beam.distances), strict=True):
        sketch.solids.append(_swept(sketch, piece, beam, outline, stretch))


def _rectangle_like(section: BeamSection) -> Outline:
    """Give the rectangle that has a section's area, and the ratio of its two inertias."""
    depth = math.sqrt(section.area * math.sqrt(section.inertia_y / section.inertia_z))
    return Outline(depth, section.area / depth, round=False)


def _draw_column(sketch: Sketch, column: Column, support: str | None) -> None:
    piece = Piece("bent", column.name, _column_detail(sketch, column), support)
    underside, length = sketch.cap_undersides.get(column.end), column.distances[-1]
    slant = length / column.height  # the distance along it for each metre of height
    visible = length
    if underside:
        visible = max((underside.z - column.start.place.z) * slant, length / 10)
    sections = sketch.bridge.sections
    gaps = {end: neck.gap * slant for end, neck in column.necks.items()}
    lowest, highest = gaps.get("base", 0.0), visible - gaps.get("top", 0.0)
    solids = []
    for segment in column.segments:
        low, high = max(segment.bottom * slant, lowest), min(segment.top * slant, highest)
        if low < high:
            foot, head = sections[segment.foot].outline, sections[segment.head].outline
            solids.append(_swept(sketch, piece, column, foot, (low, high), head))
    for end, neck in column.necks.items():
        stretch = (0.0, lowest) if end == "base" else (highest, visible)
        throat = _swept(sketch, piece, column, sections[neck.section].outline, stretch)
        solids.insert(0 if end == "base" else len(solids), throat)
    # Its ends stay flush with the footing and the cap.
    solids[0].mounts[0] = OnNodes((column.start,))
    if underside:
        solids[-1].mounts[-1] = underside.mount
    sketch.solids += solids
    if not sketch.symbols:
        return
    for end, path in column.paths.items():
        outline = sketch.outline(column, end)
        inset = hinge_mark_inset(outline, column)
        distance = inset if end == "base" else visible - inset
        sketch.hinge_sites.append(_hinge_site(column, end, path, distance, outline, support))
    for hinge in column.hinges:
        if not hinge.end:
            outline = sections[hinge.section].outline
            inset = hinge_mark_inset(outline, column) / 2
            distance = min(max(hinge.height * slant + (inset if hinge.side == "above" else -inset), 0.0), visible)
            sketch.hinge_sites.append(_hinge_site(column, hinge.name, hinge.path, distance, outline, support))


def _column_detail(sketch: Sketch, column: Column) -> str:
    show, head, keys = sketch.show, column.head, column.bent.columns
    runs = described_runs(keys, column.number - 1)
    names = dict.fromkeys(name for run in runs for name in (run.foot, run.head))
    return listed(
        f"{show(column.height, 'length')} clear",
        *([f"battered at {abs(math.degrees(column.batter)):.3g}°"] if column.batter else []),
        *(section_text(show, name, sketch.bridge.sections[name]) for name in names),
        *(f"{cutoff.remaining} bars above {show(cutoff.height, 'length')}" for cutoff in keys.cutoffs),
        *(f"lap splice {show(splice.height, 'length')} up" for splice in keys.splices),
        *(f"{neck.kind} at the {end}" for end, neck in column.necks.items()),
        f"head on a spring of {show(head, 'moment')}/rad" if isinstance(head, float) else f"head {head}",
    )


def _hinge_site(
    column: Column, name: str, path: str, distance: float, outline: Outline, support: str | None
) -> HingeSite:
    x, y, z = _centres(column, [distance])[0].tolist()
    place = Place(x, y, z, column.start.place.angle)
    return HingeSite(f"{column.name}, {name}", support, path, place, outline, OnMember(column, distance))


def _swept(
    sketch: Sketch, piece: Piece, member: Beam | Column, outline: Outline, stretch: Range, last: Outline | None = None
) -> Solid:
    """Sweep an outline along a straight stretch of a member, with enough rings to show it bend.

    It tapers to the `last` outline, if that has as many corners.
    """
    near, far = stretch
    in_whole_member = 6 if len(sketch.structure.supports) < 12 else 4
    count = math.ceil(in_whole_member * (far - near) / member.distances[-1]) if sketch.symbols else 1
    start, end = _centres(member, [near, far])
    axis = (end - start) / np.linalg.norm(end - start)
    # The outline's longitudinal size lies along local z: it is the depth of a level beam.
    local_z = np.array(member.local_z) if isinstance(member, Beam) else member.start.place.heading
    local_z = local_z - axis * (local_z @ axis)
    local_z /= np.linalg.norm(local_z)
    plane = np.array([local_z, np.cross(axis, local_z)])
    around = outline.corners(16) @ plane
    finish = last.corners(16) @ plane if last else around
    growth = finish - around if finish.shape == around.shape else 0.0
    shares = np.linspace(0, 1, count + 1).tolist()
    mounts: list[Mount] = [OnMember(member, near + share * (far - near)) for share in shares]
    return Solid(piece, [start + share * (end - start + growth) + around for share in shares], mounts)


def _centres(member: Member, at: list[float]) -> Array:
    """Give the points of a member's axis at some distances from its start."""
    points, distances = np.array([node.place.point for node in member.nodes]), member.distances
    return np.column_stack([np.interp(at, distances, coordinates) for coordinates in points.T])
