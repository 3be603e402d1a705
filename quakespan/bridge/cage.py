"""Where a section's bars stand, and the proof that they lie in its concrete and clear of each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.outline import Array, Outline, Point
from quakespan.inputs.errors import Fault, KeyPath

_SLACK = 0.0005  # m, for sizes that a drawing rounds
# How far inside a single bar's line the centroid of a bundle of 1 to 4 bars lies, in bar diameters.
BUNDLE_INSET = {1: 0.0, 2: 0.0, 3: 0.289, 4: 0.5}


@dataclass(frozen=True)
class BarGroup:
    """Bars or strands of one size, singly or in bundles: evenly around an outline, or else at `places`."""

    path: KeyPath  # of the key that puts them there, within the section
    size: Bar
    outline: Outline
    count: int  # of bundles, or of single bars
    bundle: int = 1
    places: tuple[Point, ...] = ()

    @property
    def area(self) -> float:
        """The area of all its bars."""
        return self.count * self.bundle * self.size.area

    def positions(self) -> Array:
        """Give the centre of each bar or bundle, as (longitudinal, transverse) rows."""
        return np.array(self.places) if self.places else self.outline.points(self.count)

    def fault(self, index: int, problem: str, fix: str) -> Fault:
        """Make the refusal of one bar, which names the bar's own line if it was placed by itself."""
        if self.path[-1] == "at":
            return Fault(f"bar {index + 1} {problem}", fix, *self.path, index)
        return Fault(f"one of these bars {problem}", fix, *self.path)


def points_by_face(outline: Outline, along_width: int, along_depth: int) -> Array:
    """Space points along the faces of a rectangle. Each face's number includes both its corners."""
    x, y = outline.longitudinal / 2, outline.transverse / 2
    half = [(at, y) for at in np.linspace(-x, x, along_depth)[:-1]]
    half += [(x, at) for at in np.linspace(y, -y, along_width)[:-1]]
    return np.vstack([half, np.negative(half)])


def check_cage(groups: Sequence[BarGroup], outline: Outline, holes: Sequence[Outline]) -> None:
    """Raise `Fault` if a bar is not wholly within the concrete, or if two overlap."""
    earlier, earlier_radii = np.zeros((0, 2)), np.zeros(0)
    for group in groups:
        places, radius = group.positions(), group.size.diameter / 2
        if (outside := np.flatnonzero(outline.clearance(places) < radius - _SLACK)).size:
            raise group.fault(int(outside[0]), "lies outside the section", "move it into the concrete")
        for hole in holes:
            if (inside := np.flatnonzero(-hole.clearance(places) < radius - _SLACK)).size:
                raise group.fault(int(inside[0]), "lies in a hole", "move it into the concrete, or shrink the hole")
        everywhere = np.vstack([earlier, places])
        radii = np.append(earlier_radii, np.full(len(places), radius))
        distances = np.linalg.norm(places[:, None] - everywhere, axis=2)
        needed = np.tile(radius + radii, (len(places), 1))
        if group.bundle > 1:  # a bundle is two bars wide along its ring
            needed[:, len(earlier) :] *= 2
        overlaps = np.tril(distances < needed - _SLACK, len(earlier) - 1)
        if overlaps.any():
            fix = "use fewer or smaller bars, or move them apart"
            raise group.fault(int(overlaps.any(axis=1).argmax()), "overlaps another", fix)
        earlier, earlier_radii = everywhere, radii
