"""One pile on its soil springs, solved without the engine, to find where it hinges and its secant stiffness."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from quakespan.bridge.keys.soils import Soil
from quakespan.mechanics.beam import bending_stiffness
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.soil import lateral_resistance, rock_surface, skin_friction, tip_resistance

# The points of every spring's curve, in diameters. The last is far beyond any use, and keeps the curve level.
_GRID = np.array([0.0005, 0.00125, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 10.0])
# Rock and tabulated curves can bend at far smaller deflections, and anywhere.
_FINE_GRID = np.append(np.geomspace(2e-5, 0.3, 21), 10.0)
_MOST_TABULATED = 24  # deflections, up to which a table's own are followed exactly


@dataclass(frozen=True)
class Embedment:
    """Where a pile lies in its soil. By default it is vertical, with its head at a surface that has not scoured."""

    head_depth: float = 0.0  # below the surface before scour; negative above it
    scour: float = 0.0
    cosine: float = 1.0  # of its angle from the vertical

    def depth(self, distance: float) -> float:
        """Give the depth below the surface before scour, at a distance along the pile from its head."""
        return self.head_depth + distance * self.cosine

    def distance(self, depth: float) -> float:
        """Give the distance along the pile from its head down to a depth, or 0 if the head lies deeper."""
        return max(depth - self.head_depth, 0.0) / self.cosine

    @property
    def exposed(self) -> float:
        """The length of pile that stands clear of the soil."""
        return self.distance(self.scour)

    def to_rock(self, soil: Soil) -> float:
        """Give the distance along the pile to where it enters rock. It is infinite if the soil has none."""
        surface = rock_surface(soil, max(self.scour, self.head_depth))
        return np.inf if surface is None else self.distance(max(surface, self.scour))


AT_SURFACE = Embedment()


def pile_depths(
    soil: Soil,
    length: float,
    diameter: float,
    embedment: Embedment = AT_SURFACE,
    hinge: tuple[float, float] | None = None,
) -> Array:
    """Place a pile's nodes, and return their distances from its head.

    They are D/2 apart at the ground surface and D/4 at that of rock, and widen to 2 D below each. `hinge` is the top
    and bottom of a length to keep as one element.
    """

    def graded(top: float, bottom: float, first: float) -> list[float]:
        nodes = [top]
        while True:
            deeper = nodes[-1] + diameter * min(first + 0.12 * (nodes[-1] - top) / diameter, 2.0)
            if deeper >= bottom - 0.8 * first * diameter:
                return nodes
            nodes.append(deeper)

    shortest = 0.2 * diameter
    surface = embedment.exposed if embedment.exposed > shortest else 0.0
    rock = embedment.to_rock(soil)
    depths = np.linspace(0.0, surface, math.ceil(surface / diameter / 2) + 1).tolist()
    if rock > length - shortest:
        depths += graded(surface, length, 0.5)
    elif rock < surface + shortest:
        depths += graded(surface, length, 0.25)
    else:
        depths += graded(surface, rock, 0.5) + graded(rock, length, 0.25)
    if hinge:
        depths = [0.0, *hinge, *(z for z in depths if not hinge[0] - shortest < z < hinge[1] + shortest)]
    return np.unique([*depths, length])


def _curve_points(soil: Soil, diameter: float) -> Array:
    """Choose the displacements at which a pile's springs are evaluated."""
    has_rock = rock_surface(soil) is not None
    if not (soil.curves or has_rock):
        return np.asarray(diameter * _GRID)
    # Each curve's corners, kept apart from the grid's points so that no branch is too short to have a slope.
    corners = np.unique([float(f"{y:.4g}") for curve in soil.curves for y in curve.y if 0 < y < 0.29 * diameter])
    if len(corners) > _MOST_TABULATED:
        return np.asarray(diameter * _FINE_GRID)
    grid = diameter * (_FINE_GRID if has_rock else _GRID)
    apart = [y for y in grid.tolist() if not np.isclose(corners, y, rtol=0.03, atol=0).any()]
    return np.asarray(np.union1d(corners, apart))


@dataclass(frozen=True)
class PileSprings:
    """The soil's springs at a pile's nodes, as forces at a shared set of displacements."""

    depths: Array  # along the pile, from its head
    displacement: Array
    lateral: Array  # p-y: a row for each depth, and a column for each displacement
    skin: Array  # t-z, likewise
    tip: Array | None  # Q-z; None where the tip is rigid
    exposed: float = 0.0  # the length that stands clear of the soil

    @classmethod
    def of(
        cls,
        soil: Soil,
        depths: Array,
        diameter: float,
        *,
        on_rock: bool,
        shaking: LiquefactionHazard | None,
        embedment: Embedment = AT_SURFACE,
    ) -> "PileSprings":
        """Lump a soil's curves at these distances along a pile.

        With `shaking`, the springs of the soil that it liquefies are weakened.
        """
        grid = _curve_points(soil, diameter)
        scour = embedment.scour
        small = min(int(np.searchsorted(grid, diameter * _GRID[0])), len(grid) - 1)

        def liquefaction_factor(depth: float) -> float:
            check = shaking.at(soil, depth) if shaking else None
            return check.multiplier if check else 1.0

        def lumped(curve: Callable[[Soil, float, float, Array, float], Array]) -> Array:
            forces = np.zeros((len(depths), len(grid)))
            for index, (top, size) in enumerate(zip(depths.tolist(), np.diff(depths).tolist(), strict=False)):
                for share in (0.125, 0.375, 0.625, 0.875):
                    depth = embedment.depth(top + share * size)
                    if depth > scour + 1e-9:
                        part = curve(soil, depth, diameter, grid, scour) * liquefaction_factor(depth) * size / 4
                        forces[index + 1 if share > 0.5 else index] += part
            # Never quite level, so never singular.
            return np.asarray(forces + 1e-5 * forces[:, [small]] * grid / grid[small])

        tip_depth = embedment.depth(float(depths[-1]))
        tip = None if on_rock else tip_resistance(soil, tip_depth, diameter, grid, scour)
        tip = None if tip is None else tip * liquefaction_factor(tip_depth - 1e-6)
        return cls(depths, grid, lumped(lateral_resistance), lumped(skin_friction), tip, embedment.exposed)

    def in_group(self, multiplier: float) -> "PileSprings":
        """Copy the springs, with the lateral ones scaled by a group's p-multiplier."""
        return replace(self, lateral=multiplier * self.lateral)

    @property
    def failure_deflection(self) -> float:
        """The head's deflection at which the soil counts as failed: 0.3 D, and a tenth of any exposed length."""
        return float(self.displacement[-2]) + 0.1 * self.exposed

    @property
    def axial_capacity(self) -> float:
        """The skin friction and tip resistance together; infinite on a rigid tip."""
        return np.inf if self.tip is None else float(self.skin[:, -2].sum() + self.tip[-2])

    def secants(self, deflections: Array) -> Array:
        """Return each lateral spring's secant stiffness at its own deflection. The last axis runs down the pile."""
        size = np.clip(np.abs(deflections), self.displacement[0], self.displacement[-1])
        after = np.clip(np.searchsorted(self.displacement, size), 1, len(self.displacement) - 1)
        rows = np.arange(len(self.depths))
        near, far = self.displacement[after - 1], self.displacement[after]
        low, high = self.lateral[rows, after - 1], self.lateral[rows, after]
        return np.asarray((low + (high - low) * (size - near) / (far - near)) / size)

    def axial_stiffness(self, rigidity: float) -> float:
        """Return the axial stiffness at the head, on the springs' first slopes. `rigidity` is EA."""
        springs = self.skin[:, 0] / self.displacement[0]
        stiffness = np.inf if self.tip is None else springs[-1] + self.tip[0] / self.displacement[0]
        for spring, size in zip(springs[-2::-1], np.diff(self.depths)[::-1], strict=True):
            stiffness = spring + 1 / (1 / stiffness + size / rigidity)
        return float(stiffness)


@dataclass(frozen=True)
class Deflection:
    """A laterally loaded pile's state: the shear at its head, and arrays with a value at each node."""

    shear: float
    displacement: Array
    moment: Array
    secants: Array  # the stiffness of the lateral springs


class LateralPile:
    """An elastic pile of flexural `rigidity` EI on nonlinear lateral springs."""

    def __init__(self, springs: PileSprings, rigidity: float, *, pinned_tip: bool) -> None:
        self.springs = springs
        self._pinned_tip = pinned_tip
        self._beam = bending_stiffness(np.diff(springs.depths), rigidity)

    def push(self, displacement: float, lever: float | None, head_moment: float = 0.0) -> Deflection:
        """Solve the pile for a displacement at its head.

        The moment there is the shear times `lever`, less `head_moment`. A `lever` of None holds the head from rotating.
        """
        springs = self.springs
        secants = springs.secants(np.zeros(len(springs.depths)))
        for _ in range(60):
            matrix = self._beam.copy()
            matrix[::2, ::2] += np.diag(secants)
            if self._pinned_tip:
                matrix[-2, -2] += 1e6 * self._beam[-2, -2]
            if lever is None:
                matrix[1, 1] += 1e6 * self._beam[1, 1]
            # Two load cases: a unit shear on its lever, and the head's moment.
            loads = np.zeros((len(matrix), 2))
            loads[0, 0] = 1.0
            loads[1] = (-(lever or 0.0), head_moment)
            unit, held = np.linalg.solve(matrix, loads).T
            shear = (displacement - held[0]) / unit[0]
            shape = shear * unit + held
            previous, secants = secants, springs.secants(shape[::2])
            if np.allclose(secants, previous, rtol=2e-3):
                break
        return Deflection(float(shear), shape[::2], self.moments(shape), secants)

    def moments(self, shape: Array) -> Array:
        """Return the moment at each node. The last axis of `shape` holds each node's deflection and then its slope."""
        depths, forces = self.springs.depths, shape @ self._beam
        return np.asarray(forces[..., ::2] @ np.maximum(depths - depths[:, None], 0.0) - forces[..., 1:2])

    def condensed(self, secants: Array, *, pinned_head: bool) -> tuple[Array, Array]:
        """Return the stiffness matrix at the head, and the pile's shape under a unit movement of each kind there.

        The head's movements are its deflection and, unless it is pinned, its slope down the pile. Each row of
        `secants` gives the springs of one case, and the first axis of both results runs over those cases.
        """
        count = 1 if pinned_head else 2
        matrix = np.tile(self._beam, (len(secants), 1, 1))
        deflections = np.arange(0, len(self._beam), 2)
        matrix[:, deflections, deflections] += secants
        if self._pinned_tip:
            matrix[:, -2, -2] += 1e6 * self._beam[-2, -2]
        below = -np.linalg.solve(matrix[:, count:, count:], matrix[:, count:, :count])
        shapes = np.concatenate([np.tile(np.eye(count), (len(secants), 1, 1)), below], axis=1)
        return matrix[:, :count] @ shapes, shapes

    def at_moment(self, moment: float, lever: float, head_moment: float, most_shear: float = np.inf) -> Deflection:
        """Push until the pile first reaches `moment` or `most_shear`, or until the soil gives way."""
        low, high = self.springs.displacement[0] / 10, self.springs.failure_deflection
        for _ in range(10):
            middle = float(np.sqrt(low * high))
            state = self.push(middle, lever, head_moment)
            low, high = (middle, high) if state.moment.max() < moment and state.shear < most_shear else (low, middle)
        return state


def peak_moment_depth(depths: Array, moment: Array) -> float:
    """Return the depth of a pile's largest moment, from a parabola through the three nodes around it."""
    index = int(np.clip(moment.argmax(), 1, len(depths) - 2))
    a, b, _ = np.polyfit(depths[index - 1 : index + 2], moment[index - 1 : index + 2], 2)
    return (
        float(np.clip(-b / (2 * a), depths[index - 1], depths[index + 1])) if a < 0 else float(depths[moment.argmax()])
    )
