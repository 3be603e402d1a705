"""How the solids follow the model's nodes.

A state holds the three displacements of every recorded node, then the tilt of every deck node. Only modes record
rotations, so anchors take theirs from the slopes between nodes.
"""

from dataclasses import dataclass, field

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.outline import Array
from quakespan.postproc.view.node_rows import NodeRows
from quakespan.structure.members import Node
from quakespan.structure.shapes.solid_model import SolidModel
from quakespan.structure.shapes.solids import Between, Mount, OnDeck, OnMember
from quakespan.structure.structure import SupportLine

_TRANSLATIONS = np.array([1.0, 1.0, 1.0, 0.0, 0.0, 0.0])


@dataclass(frozen=True, eq=False)
class Anchor:
    """A small rigid body at `point`, whose motion is a linear function of the state."""

    point: Array = field(default_factory=lambda: np.zeros(3))
    # By entry of the state: the three displacements and three rotations that one unit of that entry gives.
    terms: dict[int, Array] = field(default_factory=dict)


STILL = Anchor()


class Rig:
    """The link between the solids' mounts and an archive's nodal results. Without a `model`, all stands still."""

    def __init__(self, solids: SolidModel, model: Result | None = None) -> None:
        self._structure, self._axis = solids.structure, solids.axis
        self._rows = NodeRows(solids.structure, model) if model else None
        self._points = self._rows.points if self._rows else np.zeros((0, 3))
        self._anchors: dict[Mount, Anchor] = {}
        self._frames: list[tuple[list[int], Array]] = []  # the rows of each frame of the deck, and their stations
        if self._rows:
            for nodes in self._structure.deck_frames:
                self._frames.append(self._rows.along(nodes, [self._axis.station_of(node) for node in nodes]))
        self._deck_rows = [row for rows, _ in self._frames for row in rows]
        self._deck_stations = [station for _, stations in self._frames for station in stations.tolist()]
        self._tilt_entries = {row: self._points.size + index for index, row in enumerate(self._deck_rows)}
        # A tilt is kept as the rise of the deck's edge, so that the whole state is in metres.
        self._tilt_arm = self._axis.widest / 2 or 1.0
        self.state_size = self._points.size + len(self._deck_rows)

    def row(self, node: Node) -> int:
        """Give a recorded node's row in the archive's nodal results."""
        assert self._rows is not None
        return self._rows.row_of[node]

    def states(self, displacements: Array, rotations: Array | None = None) -> Array:
        """Turn nodal results of shape (steps, nodes, 3) into one state for each step.

        Without rotations, the deck twists evenly from one support's tilt to the next.
        """
        flat = displacements.reshape(len(displacements), -1)
        if not self._frames:
            return flat
        if rotations is None:
            at_supports = np.column_stack(
                [self._tilt(line, displacements) for line in self._structure.supports.values()]
            )
            units = np.eye(at_supports.shape[1])
            tilts = at_supports @ [np.interp(self._deck_stations, self._axis.stations, unit) for unit in units]
        else:
            tilt_axes = np.array([self._tilt_axis(station) for station in self._deck_stations])
            tilts = (rotations[:, self._deck_rows] * tilt_axes).sum(-1)
        return np.hstack([flat, self._tilt_arm * tilts])

    def from_bent_alone(self, name: str, displacements: Array) -> Array:
        """Turn the displacements of a bent that is pushed alone, in its own axes, into those of the whole model."""
        assert self._rows is not None
        axes = self._structure.supports[name].place.axes
        whole = np.zeros((len(displacements), len(self._points), 3))
        whole[:, self._rows.of_bent_alone(name)] = displacements @ axes
        return whole

    def anchor(self, mount: Mount) -> Anchor:
        """Give the anchor that moves as a mount does."""
        if mount not in self._anchors:
            self._anchors[mount] = self._make_anchor(mount)
        return self._anchors[mount]

    def _make_anchor(self, mount: Mount) -> Anchor:
        if self._rows is None:
            return STILL
        if isinstance(mount, OnDeck):
            return self._on_deck(mount)
        if isinstance(mount, OnMember):
            rows, distances = self._rows.along(mount.member.nodes, mount.member.distances)
            if len(rows) < 2:
                return self._rigid(rows)
            chord = self._points[rows[-1]] - self._points[rows[0]]
            return self._on_line(rows, distances, mount.distance, chord / np.linalg.norm(chord))
        if isinstance(mount, Between):
            return _blend(self.anchor(mount.first), self.anchor(mount.second), mount.share)
        return self._rigid([self._rows.row_of[node] for node in mount.nodes if node in self._rows.row_of])

    def _tilt_axis(self, station: float) -> Array:
        """Give the level direction that is square to the deck's skewed cross-section."""
        return self._axis.place(station).turned(self._axis.skew(station)).heading

    def _tilt(self, line: SupportLine, displacements: Array) -> Array:
        """Give the deck's rotation about a support's longitudinal axis: the lean of the rigid offset under it."""
        for offset in self._structure.members("joint", line.name):
            if offset.end is line.deck_nodes[0]:
                drift = displacements[:, self.row(offset.end)] - displacements[:, self.row(offset.start)]
                return np.asarray(np.cross([0, 0, 1], drift) @ line.place.heading / offset.distances[-1])
        return np.zeros(len(displacements))

    def _on_deck(self, mount: OnDeck) -> Anchor:
        rows, stations = self._frames[mount.frame]
        tangent, tilt_axis = self._axis.place(mount.station).heading, self._tilt_axis(mount.station)
        anchor = self._on_line(rows, stations, mount.station, tangent)
        roll = np.append(np.zeros(3), tangent / (tangent @ tilt_axis))  # tilts the skewed line by one radian
        terms = {entry: motion - roll * (motion[3:] @ tilt_axis) for entry, motion in anchor.terms.items()}
        for row, unit in zip(rows, np.eye(len(rows)), strict=True):
            if share := np.interp(mount.station, stations, unit):
                terms[self._tilt_entries[row]] = roll * share / self._tilt_arm
        return Anchor(anchor.point, terms)

    def _on_line(self, rows: list[int], distances: Array, at: float, tangent: Array) -> Anchor:
        """Follow the cubic through the four nearest nodes, which is the shape of an elastic beam loaded at its ends."""
        first = max(min(int(np.searchsorted(distances, at)) - 2, len(rows) - 4), 0)
        rows, distances = rows[first : first + 4], distances[first : first + 4]
        weights, slopes = np.linalg.pinv(np.vander((distances - at) / np.ptp(distances), increasing=True))[:2]
        rotations = np.cross(tangent, np.eye(3)) / np.ptp(distances)
        terms = {
            3 * row + dof: np.append(weight * np.eye(3)[dof], slope * rotations[dof])
            for row, weight, slope in zip(rows, weights, slopes, strict=True)
            for dof in range(3)
        }
        return Anchor(weights @ self._points[rows], terms)

    def _rigid(self, rows: list[int]) -> Anchor:
        """Follow the rigid motion that best fits these nodes."""
        if not rows:
            return STILL
        centre = self._points[rows].mean(0)
        arms = self._points[rows] - centre
        rigid_body_modes = np.vstack([np.hstack([np.eye(3), np.cross(np.eye(3), arm).T]) for arm in arms])
        fit = np.linalg.pinv(rigid_body_modes, rtol=1e-4).T
        return Anchor(centre, {3 * row + dof: fit[3 * n + dof] for n, row in enumerate(rows) for dof in range(3)})


def _blend(first: Anchor, second: Anchor, share: float) -> Anchor:
    """Make an anchor that translates as a blend of two, and does not rotate."""
    terms: dict[int, Array] = {}
    for anchor, weight in ((first, 1 - share), (second, share)):
        for entry, motion in anchor.terms.items():
            terms[entry] = terms.get(entry, 0.0) + weight * motion * _TRANSLATIONS
    return Anchor(first.point, terms) if terms else STILL
