"""How the solids follow the model's nodes.

A state holds the three shifts of every node, then the tilt of every deck node. Only modes record rotations, so
anchors take theirs from the slopes between nodes.
"""

import math
from functools import cache

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place
from quakespan.bridge.seats import seats
from quakespan.postproc.view.axis import Axis
from quakespan.postproc.view.mesh import GROUND, Anchor

_LEVELS = ("base", "lower", "upper", "top")


class Rig:
    """With no model, everything stands still."""

    def __init__(self, axis: Axis, model: Result | None = None) -> None:
        self.axis, self.bridge = axis, axis.bridge
        self.points = model["coordinates"] if model else np.zeros((0, 3))
        self.rows = {str(label): row for row, label in enumerate(model.data["labels"])} if model else {}
        self._chains = _deck_chains(model, len(axis.frames)) if model else []
        self._stations = np.zeros(sum(map(len, self._chains)))
        for chain, (start, end) in zip(self._chains, axis.frames, strict=False):
            run = np.cumsum([0.0, *np.linalg.norm(np.diff(self.points[chain, :2], axis=0), axis=1)])
            self._stations[chain] = start + (end - start) * run / run[-1]
        self._normals = np.array([_heading(axis.place(at).turned(axis.skew(at))) for at in self._stations])
        # A tilt is kept as the rise of the deck's edge, so that the whole state is in metres.
        self._arm = max((span.width / 2 for span in self.bridge.spans), default=1.0)
        self.size = 3 * len(self.points) + len(self._stations)
        self.deck = cache(self._deck)

    def states(self, shifts: Array, rotations: Array | None = None) -> Array:
        """From (steps, nodes, 3). Without rotations, the deck twists evenly from one support's tilt to the next."""
        if not self._chains:
            return shifts.reshape(len(shifts), -1)
        if rotations is None:
            tilts = np.column_stack([self._tilt(support, shifts) for support in self.bridge.supports])
            tilts = tilts @ [np.interp(self._stations, self.axis.stations, unit) for unit in np.eye(tilts.shape[1])]
        else:
            tilts = (rotations[:, : len(self._stations)] * self._normals).sum(-1)
        return np.hstack([shifts.reshape(len(shifts), -1), self._arm * tilts])

    def _tilt(self, support: Abutment | Bent, shifts: Array) -> Array:
        """About the support's longitudinal axis: the lean of the rigid post under the deck."""
        if isinstance(support, Abutment):
            return np.zeros(len(shifts))
        own = [seat.name for seat in seats(self.bridge) if seat.support is support and seat.kind != "hinge"]
        below, above = self.rows[f"{own[0]}, soffit"] if own else self._cap_rows(support)[-1], self.deck_row(support)
        lean = np.cross([0, 0, 1], shifts[:, above] - shifts[:, below]) @ self._normals[above]
        return np.asarray(lean / (self.points[above, 2] - self.points[below, 2]))

    def deck_row(self, support: Abutment | Bent) -> int:
        """At a joint, that of the span behind."""
        at = self.axis.stations[self.bridge.index_of(support)]
        chain = self._chains[self.axis.frame_at(at, behind=True)]
        return chain[int(np.abs(self._stations[chain] - at).argmin())]

    def _deck(self, frame: int, station: float) -> Anchor:
        if not self.rows:
            return GROUND
        chain, place = self._chains[frame], self.axis.place(station)
        tangent, normal = _heading(place), _heading(place.turned(self.axis.skew(station)))
        anchor = self._on_line(chain, self._stations[chain], station, tangent)
        roll = np.append(np.zeros(3), tangent / (tangent @ normal))  # tilts the skewed line by one radian
        terms = {index: motion - roll * (motion[3:] @ normal) for index, motion in anchor.terms.items()}
        for row, unit in zip(chain, np.eye(len(chain)), strict=True):
            if share := np.interp(station, self._stations[chain], unit):
                terms[3 * len(self.points) + row] = roll * share / self._arm
        return Anchor(anchor.point, terms)

    def column(self, bent: Bent, number: int, z: float) -> Anchor:
        if not self.rows:
            return GROUND
        rows = [self.rows[f"{bent.name}, column {number}, {level}"] for level in _LEVELS]
        return self._on_line(rows, self.points[rows, 2], z, np.array([0.0, 0.0, 1.0]))

    def _on_line(self, rows: list[int], along: Array, at: float, tangent: Array) -> Anchor:
        """On the cubic through the four nearest nodes, which is the shape of an elastic beam loaded at its ends."""
        first = max(min(int(np.searchsorted(along, at)) - 2, len(rows) - 4), 0)
        rows, along = rows[first : first + 4], along[first : first + 4]
        weights, slopes = np.linalg.pinv(np.vander((along - at) / np.ptp(along), increasing=True))[:2]
        turns = np.cross(tangent, np.eye(3)) / np.ptp(along)
        terms = {
            3 * row + dof: np.append(weight * np.eye(3)[dof], slope * turns[dof])
            for row, weight, slope in zip(rows, weights, slopes, strict=True)
            for dof in range(3)
        }
        return Anchor(weights @ self.points[rows], terms)

    def _cap_rows(self, bent: Bent) -> list[int]:
        """The last is the top of its centre."""
        name, count = bent.name, bent.columns.count
        heads = [
            self.rows.get(f"{name}, cap over column {n}", self.rows[f"{name}, column {n}, top"])
            for n in range(1, count + 1)
        ]
        centre = self.rows.get(f"{name}, cap centre", heads[count // 2])
        return [*heads, centre, self.rows.get(f"{name}, cap top", centre)]

    def cap(self, bent: Bent) -> Anchor:
        if not self.rows:
            return GROUND
        rows = self._cap_rows(bent) + ([self.deck_row(bent)] if self._chains and bent.monolithic else [])
        if len(set(rows)) == 1 and bent.columns.head == "fixed":
            return self.column(bent, 1, self.points[rows[0], 2])
        return self._rigid(sorted(set(rows)))

    def node(self, *labels: str) -> Anchor:
        """Of the first of these that the model has."""
        return next((self._rigid([self.rows[label]]) for label in labels if label in self.rows), GROUND)

    def _rigid(self, rows: list[int]) -> Anchor:
        """The rigid motion that best fits these nodes."""
        centre = self.points[rows].mean(0)
        moved = np.vstack([np.hstack([np.eye(3), np.cross(np.eye(3), self.points[row] - centre).T]) for row in rows])
        fit = np.linalg.pinv(moved, rtol=1e-4).T
        return Anchor(centre, {3 * row + dof: fit[3 * n + dof] for n, row in enumerate(rows) for dof in range(3)})

    def from_bent(self, bent: Bent, shifts: Array) -> Array:
        """The shifts of a bent pushed alone, in its own axes, as those of the whole model."""
        index = self.bridge.index_of(bent)
        first, angle = self.rows[f"{bent.name}, column 1, base"], self.axis.places[index].angle + bent.skew
        rows = list(range(first, first + shifts.shape[1]))
        if self._chains and not (bent.on_bearings or bent.joint):
            rows[-1] = self.deck_row(bent)
        cos, sin = math.cos(angle), math.sin(angle)
        whole = np.zeros((len(shifts), len(self.points), 3))
        whole[:, rows] = shifts @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
        return whole


def _heading(place: Place) -> Array:
    return np.array([math.cos(place.angle), math.sin(place.angle), 0.0])


def _deck_chains(model: Result, frames: int) -> list[list[int]]:
    """The rows of each frame. The deck's nodes come first, in order."""
    joined, chains, row = set(map(tuple, model.data["members"].tolist())), [], 0
    for _ in range(frames):
        first = row
        while (row, row + 1) in joined:
            row += 1
        row += 1
        chains.append(list(range(first, row)))
    return chains
