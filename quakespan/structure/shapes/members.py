"""The shape of any beam or column: its outlines, swept along the line through its nodes."""

import math
from itertools import accumulate, pairwise

import numpy as np

from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.place import Place
from quakespan.structure.members import Beam, BeamSection, Column, ColumnEnd, Member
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
    steps = [0.0, *accumulate(segment.length * slant for segment in column.segments)]
    solids = [
        _swept(sketch, piece, column, sketch.bridge.sections[segment.section].outline, (low, min(high, visible)))
        for segment, (low, high) in zip(column.segments, pairwise(steps), strict=True)
        if low < visible
    ]
    # Its ends stay flush with the footing and the cap.
    solids[0].mounts[0] = OnNodes((column.start,))
    if underside:
        solids[-1].mounts[-1] = underside.mount
    sketch.solids += solids
    if not sketch.symbols:
        return
    for end in column.paths:
        _add_hinge_site(sketch, column, end, visible, support)


def _column_detail(sketch: Sketch, column: Column) -> str:
    show, head = sketch.show, column.bent.columns.head
    names = dict.fromkeys(segment.section for segment in column.segments)
    return listed(
        f"{show(column.height, 'length')} clear",
        *(section_text(show, name, sketch.bridge.sections[name]) for name in names),
        f"head on a spring of {show(head, 'moment')}/rad" if isinstance(head, float) else f"head {head}",
    )


def _add_hinge_site(sketch: Sketch, column: Column, end: ColumnEnd, visible: float, support: str | None) -> None:
    outline = sketch.outline(column, end)
    inset = hinge_mark_inset(outline, column)
    distance = inset if end == "base" else visible - inset
    x, y, z = _centres(column, [distance])[0].tolist()
    place, mount = Place(x, y, z, column.start.place.angle), OnMember(column, distance)
    sketch.hinge_sites.append(HingeSite(f"{column.name}, {end}", support, column.paths[end], place, outline, mount))


def _swept(sketch: Sketch, piece: Piece, member: Beam | Column, outline: Outline, stretch: Range) -> Solid:
    """Sweep an outline along a straight stretch of a member, with enough rings to show it bend."""
    near, far = stretch
    in_whole_member = 6 if len(sketch.structure.supports) < 12 else 4
    count = math.ceil(in_whole_member * (far - near) / member.distances[-1]) if sketch.symbols else 1
    start, end = _centres(member, [near, far])
    axis = (end - start) / np.linalg.norm(end - start)
    # The outline's longitudinal size lies along local z: it is the depth of a level beam.
    local_z = np.array(member.local_z) if isinstance(member, Beam) else member.start.place.heading
    local_z = local_z - axis * (local_z @ axis)
    local_z /= np.linalg.norm(local_z)
    around = outline.corners(16) @ np.array([local_z, np.cross(axis, local_z)])
    shares = np.linspace(0, 1, count + 1).tolist()
    mounts: list[Mount] = [OnMember(member, near + share * (far - near)) for share in shares]
    return Solid(piece, [start + share * (end - start) + around for share in shares], mounts)


def _centres(member: Member, at: list[float]) -> Array:
    """Give the points of a member's axis at some distances from its start."""
    points, distances = np.array([node.place.point for node in member.nodes]), member.distances
    return np.column_stack([np.interp(at, distances, coordinates) for coordinates in points.T])
