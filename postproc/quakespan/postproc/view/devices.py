"""Bearings, keys, springs, dampers, restrainers and gaps, as symbols where they act."""

import math

from quakespan.bridge.geometry import column_offsets
from quakespan.bridge.keys.devices import KeyedSeat, Restrainers
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.bridge.place import Place
from quakespan.bridge.seats import DeckJoint, Seat
from quakespan.postproc.view import words
from quakespan.postproc.view.mesh import Anchor, Kind, Part, centred
from quakespan.postproc.view.superstructure import Scene

PAD = 0.35  # the height of a bearing, in the scene's units
_MOST_BEARINGS = 24


def on_columns(bent: Bent) -> bool:
    """Whether each column carries a bearing of its own, with no cap."""
    bearings = bent.on_bearings
    return bool(bearings and bearings.count == bent.columns.count and not (bent.cap or bent.joint))


class SeatDrawing:
    def __init__(self, scene: Scene, seat: Seat) -> None:
        self.scene, self.seat, self.unit, bridge = scene, seat, scene.unit, scene.bridge
        self.line = scene.axis.place(seat.station).turned(seat.skew)  # at the soffit
        if bridge.spans:
            index = min(seat.index - (seat.kind == "back"), len(bridge.spans) - 1)
            self.span, self.reach = bridge.spans[index], scene.soffit_width(index) / 2 / math.cos(seat.skew)
            self.line = self.line.shifted(up=-self.span.properties.centroid)
            self.upper = scene.rig.deck(scene.axis.frame_at(seat.station, behind=seat.kind == "back"), seat.station)
        else:
            assert isinstance(seat.support, Bent)
            self.reach, self.upper = scene.breadth(seat.support) / 2, scene.rig.node(f"{seat.name}, weight")
            self.line = self.line.shifted(up=seat.support.cap.depth if seat.support.cap else 0.0)

    def _part(self, kind: Kind, name: str, detail: str) -> Part:
        return Part(kind, f"{self.seat.name}, {name}", detail)

    def _beside(self, side: int, clear: float) -> Place:
        """Off the side of the soffit, heading along the bridge."""
        return self.line.shifted(left=side * (self.reach + clear / math.cos(self.seat.skew))).turned(-self.seat.skew)

    def add(self, lower: Anchor, drop: float) -> None:
        """`drop` is from the soffit down to what the deck rests on."""
        seat, mesh, show, unit = self.seat, self.scene.mesh, self.scene.show, self.unit
        self._add_bearings(lower, drop)
        across = seat.transverse
        for side in (-1, 1):
            if isinstance(across, KeyedSeat) or across == "fixed":
                part = self._part("device", "transverse restraint", "fixed across the bridge")
                if isinstance(across, KeyedSeat):
                    gap, strength = show(across.gap, "displacement"), show(across.shear_keys.strength, "force")
                    part = self._part("device", "shear keys", f"gap {gap}; strength {strength} each side")
                at = self._beside(side, 0.42 * unit).turned(seat.skew).shifted(0.3 * unit * seat.opening)
                mesh.box(part, at, centred(0.58 * unit), centred(0.6 * unit), (-drop, 0.6 * unit), lower)
            elif isinstance(across, float) and across:
                part = self._part("spring", "transverse spring", show(across, "stiffness"))
                far, near = (self._beside(side, clear * unit).shifted(up=0.4 * unit) for clear in (1.8, 0.0))
                mesh.coil(part, (far, near), 0.35 * unit, (lower, self.upper))
            if dampers := seat.dampers:
                part = self._part("device", "dampers", words.dampers(show, dampers))
                start = self._beside(side, 0.3 * unit).shifted(up=-0.1 * unit)
                step = (seat.opening or 1, 0) if dampers.direction == "longitudinal" else (0, -side)
                middle, end = (start.shifted(step[0] * size * unit, step[1] * size * unit) for size in (1.8, 2.8))
                mesh.rod(part, (start, middle), 0.24 * unit, (lower, lower))
                mesh.rod(part, (middle, end), 0.09 * unit, (lower, self.upper))
        if seat.restrainers:
            self.add_restrainers(seat.name, seat.restrainers, lower)

    def _add_bearings(self, lower: Anchor, drop: float) -> None:
        seat, given = self.seat, self.seat.bearings
        count = min(given.count, _MOST_BEARINGS) if given else 2
        detail = words.bearings(self.scene.show, given) if given else "not described: they carry the deck and its roll"
        length = seat.length and f"seat {self.scene.show(seat.length, 'displacement')}"
        part = self._part("bearing", "bearings", words.listed(detail, length))
        offsets = [self.reach * (2 * n + 1 - count) / (count - 0.6) for n in range(count)]
        if isinstance(seat.support, Bent) and seat.kind == "bent" and on_columns(seat.support):
            offsets = column_offsets(seat.support)
        size = min((0.5 if seat.opening else 0.9) * self.unit, 1.6 * self.reach / count)
        outline = Outline(size, size, bool(given and given.isolates))
        for offset in offsets:
            at = self.line.shifted(0.4 * self.unit * seat.opening, offset)
            self.scene.mesh.prism(part, at, outline, (-drop, 0.0), lower, self.upper)

    def add_restrainers(self, name: str, given: Restrainers, other: Anchor) -> None:
        part = Part("device", f"{name}, restrainers", words.restrainers(self.scene.show, given))
        for side in (-1, 1):
            at = self._beside(side, 0.1 * self.unit).shifted(up=0.55 * self.span.depth)
            far, near = (at.shifted(sense * self.seat.opening * 2 * self.unit) for sense in (-1, 1))
            self.scene.mesh.rod(part, (far, near), 0.09 * self.unit, (other, self.upper))

    def add_gap(self, part: Part, ahead: tuple[float, float], anchor: Anchor) -> None:
        """A strip across the top of the deck."""
        width, top = self.span.width / math.cos(self.seat.skew), self.span.depth
        self.scene.mesh.box(part, self.line, ahead, centred(width), (0.85 * top, top + 0.04 * self.unit), anchor)


def add_joint(scene: Scene, joint: DeckJoint) -> None:
    seat, drawing = joint.seat, SeatDrawing(scene, joint.seat)
    behind = scene.rig.deck(scene.axis.frame_at(seat.station, behind=True), seat.station)
    detail = words.listed(f"gap {scene.show(joint.keys.gap, 'displacement')}", words.skew(seat.skew))
    drawing.add_gap(Part("gap", joint.name, detail), centred(0.2 * scene.unit), behind)
    if joint.keys.restrainers:
        drawing.add_restrainers(joint.name, joint.keys.restrainers, behind)
    if seat.kind == "hinge":
        drawing.add(behind, PAD * scene.unit / 2)
