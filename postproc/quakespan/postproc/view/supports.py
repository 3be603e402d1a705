"""Bents and abutments as solids, with the marks of their hinges."""

import math

import numpy as np

from quakespan.bridge.geometry import cap_depth, column_offsets, deck_arm
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.bridge.seats import Seat
from quakespan.mechanics.contact import contact
from quakespan.postproc.view import words
from quakespan.postproc.view.devices import PAD, SeatDrawing, on_columns
from quakespan.postproc.view.foundations import add_foundation
from quakespan.postproc.view.mesh import GROUND, Anchor, Part, centred, level_ring, point
from quakespan.postproc.view.superstructure import Scene
from quakespan.structure.names import column_group


def add_bent(scene: Scene, bent: Bent, seats: list[Seat]) -> None:
    bridge, mesh, show, index = scene.bridge, scene.mesh, scene.show, scene.bridge.index_of(bent)
    level = scene.axis.places[index].turned(bent.skew).shifted(up=-deck_arm(bridge, bent))  # of the column tops
    section, cap = bridge.sections[bent.columns.section], scene.rig.cap(bent)
    outline, drawings = section.outline, [SeatDrawing(scene, seat) for seat in seats]
    # Bearings have no height in the model, so they take theirs from what is under them.
    top = min((each.line.z - level.z - PAD * scene.unit for each in drawings), default=cap_depth(bent))
    for drawing in drawings:
        drawing.add(cap, drawing.line.z - level.z - top)
    underside = _add_cap(scene, bent, level, top, cap, max((each.reach for each in drawings), default=0.0))
    if not bridge.deck:
        part = Part("girder", f"{bent.name}, weight", f"{show(bent.weight, 'force')}, acting at the top", index)
        plan = centred(1.5 * outline.longitudinal), centred(scene.breadth(bent) + 1.2 * outline.least)
        up = (cap_depth(bent), cap_depth(bent) + 0.8 * outline.least)
        mesh.box(part, level, *plan, up, drawings[0].upper if drawings else cap)

    held = bent.columns.head
    head = f"head on a spring of {show(held, 'moment')}/rad" if isinstance(held, float) else f"head {held}"
    for number, (offset, height) in enumerate(zip(column_offsets(bent), bent.columns.heights, strict=True), 1):
        at, name = level.shifted(left=offset), f"{bent.name}, column {number}"
        detail = words.listed(
            f"{show(height, 'length')} clear", words.section(show, bent.columns.section, section), head
        )
        places = [
            at.shifted(up=z) for z in np.linspace(-height, underside, 7 if len(bridge.bents) < 10 else 5).tolist()
        ]
        base = scene.rig.node(f"{name}, base")
        anchors = [base, *(scene.rig.column(bent, number, place.z) for place in places[1:-1]), cap]
        mesh.loft(Part("bent", name, detail, index), [level_ring(place, outline) for place in places], anchors)
        add_foundation(scene, bent, places[0], outline, base)
        inset = min(0.6 * outline.least, height / 5)
        for end, z in {"base": inset - height, "top": underside - inset, "ground": -height - inset}.items():
            if (group := column_group(bent.name, number, end)) in scene.hinges:
                anchor = base if end == "ground" else scene.rig.column(bent, number, at.z + z)
                label = f"{name}, {'in the ground' if end == 'ground' else end}"
                _add_marks(scene, label, index, group, at.shifted(up=z), outline, anchor)


def _add_cap(scene: Scene, bent: Bent, level: Place, top: float, anchor: Anchor, reach: float) -> float:
    """Returns the height of its underside above the column tops."""
    show, given, index = scene.show, bent.cap, scene.bridge.index_of(bent)
    outline, depth = scene.bridge.sections[bent.columns.section].outline, cap_depth(bent)
    if on_columns(bent) or not (scene.bridge.deck or depth or reach):
        return top
    width = (given and given.width) or max(1.2 * outline.longitudinal, 1.5 * scene.unit * bool(reach))
    length = max(scene.breadth(bent) + 0.3 * outline.least, 2 * reach + 1.6 * scene.unit / math.cos(bent.skew))
    if depth or reach:
        up, size = (min(0.0, top - (depth / 2 or 0.6 * outline.least)), top), words.NOMINAL
        if depth:
            size = f"{show(depth, 'length')} deep"
    else:
        up = (-0.05 * scene.unit, 0.75 * min(span.depth for span in scene.bridge.spans_at(bent)))
        soffit = scene.soffit_width(max(index - 1, 0)) / math.cos(bent.skew)
        length, size = max(length, soffit + 0.2 * scene.unit), "within the deck"
    detail = words.listed(
        size,
        given and given.width and f"{show(width, 'length')} wide",
        "rigid, " + ("under bearings" if reach else "monolithic" if bent.monolithic else "pinned to the deck"),
        words.skew(bent.skew),
    )
    scene.mesh.box(Part("bent", f"{bent.name}, cap", detail, index), level, centred(width), centred(length), up, anchor)
    return up[0]


def _add_marks(scene: Scene, name: str, support: int, group: str, at: Place, outline: Outline, anchor: Anchor) -> None:
    """A diamond once the hinge yields, and a star once it reaches its strain limit."""
    size = outline.least
    rings = [
        level_ring(at.shifted(up=z * size), outline.inset(-grown * size))
        for z, grown in ((-0.55, 0.01), (0.0, 0.5), (0.55, 0.01))
    ]
    scene.mesh.loft(Part("yielded", name, "", support, group), rings, [anchor] * 3)
    inner, outer = (outline.inset(-grown * size).points(16) for grown in (0.08, 0.9))
    corners = [(inner if n % 2 else outer)[n] for n in range(16)]
    tips = [point(at.shifted(x, y, size * (0.45, 0, -0.45, 0)[n % 4])) for n, (x, y) in enumerate(corners)]
    lower, upper = (np.array([point(at.shifted(x, y, z * size)) for x, y in inner]) for z in (-0.55, 0.55))
    scene.mesh.loft(Part("limit", name, "", support, group), [lower, np.array(tips), upper], [anchor] * 3)


def add_abutment(scene: Scene, abutment: Abutment, seat: Seat) -> None:
    mesh, show, unit, index = scene.mesh, scene.show, scene.unit, seat.index
    drawing, out, name = SeatDrawing(scene, seat), 1 if seat.index else -1, abutment.name
    line, span, integral, wall = drawing.line, drawing.span, abutment.connection == "integral", abutment.wall
    body = drawing.upper if integral else scene.rig.node(f"{name}, body", f"{name}, embankment")
    width = max(span.width / math.cos(seat.skew), 2 * drawing.reach + 1.6 * unit)
    drop, gap = (0.0, 0.0) if integral else (PAD * unit, 0.24 * unit)
    front, back = max(abutment.seat or 0.0, 0.8 * unit), gap + 0.45 * unit
    bottom = min(span.depth - wall.height, -2 * drop) if wall else -drop - 2 * unit
    detail = words.listed(
        "integral" if integral else f"seat {show(abutment.seat, 'displacement')}" if abutment.seat else "",
        f"wall {show(wall.height, 'length')} high" if wall else words.NOMINAL,
        isinstance(seat.longitudinal, str) and f"longitudinal: {seat.restraint('longitudinal')}",
        isinstance(seat.transverse, str) and not integral and f"transverse: {seat.restraint('transverse')}",
        abutment.embankment and "on a flexible embankment",
        words.skew(abutment.skew),
    )
    part = Part("abutment", name, detail, index)
    mesh.box(part, line, (-out * front, out * back), centred(width), (bottom, -drop), body)
    mesh.box(part, line, (out * gap, out * back), centred(width), (-drop, span.depth), body)
    for side in (-1, 1):
        root = line.shifted(out * (gap + back) / 2, side * (width / 2 - 0.25 * unit)).turned(-seat.skew)
        top = 0.99 * span.depth
        profile = ((0.0, bottom), (1.1 * (top - bottom), top - 0.7 * unit), (1.1 * (top - bottom), top), (0.0, top))
        wing = [np.array([point(root.shifted(out * x, y, z)) for x, z in profile]) for y in centred(0.36 * unit)]
        mesh.loft(part, wing, [body, body])
    base = line.shifted(out * (back - front) / 2, up=bottom)
    add_foundation(scene, abutment, base, Outline(1.5 * (front + back), width, False), body)
    if not integral:
        drawing.add(body, drop)

    along, backfill = seat.restraint("longitudinal"), contact(scene.bridge, seat, "longitudinal")
    if isinstance(along, BackwallSeat) and backfill:
        if not integral:
            detail = f"{show(along.gap, 'displacement')} to the backwall"
            drawing.add_gap(Part("gap", f"{name}, gap", detail), (0.1 * out * gap, 0.9 * out * gap), body)
        detail = f"{show(backfill.stiffness, 'stiffness')}, up to {show(backfill.strength, 'force')}"
        spring = Part("spring", f"{name}, backfill", f"{detail}; after a gap of {show(along.gap, 'displacement')}")
    elif isinstance(along, float):
        spring = Part("spring", f"{name}, longitudinal spring", show(along, "stiffness"))
    else:
        return
    for side in (-1, 1):
        near = line.shifted(out * back, side * width / 5, span.depth / 2)
        mesh.coil(spring, (near.shifted(out * 2.2 * unit), near), 0.4 * unit, (GROUND, body))
