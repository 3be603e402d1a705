"""One pile on its soil springs, without the engine: for where it hinges, and for its secant stiffness."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.keys.soils import Soil
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.materials import Array
from quakespan.mechanics.soil import lateral_resistance, skin_friction, tip_resistance

# The points of every spring's curve, in diameters. The last is far beyond any use, and keeps the curve level.
_GRID = np.array([0.0005, 0.00125, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 10.0])
_HERMITE = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def pile_depths(length: float, diameter: float, hinge: tuple[float, float] | None = None) -> Array:
    """Nodes from D/2 apart at the surface to 2 D apart at depth. `hinge` is a stretch to keep as one element."""
    depths = [0.0]
    while (deeper := depths[-1] + diameter * min(0.5 + 0.12 * depths[-1] / diameter, 2.0)) < length - 0.4 * diameter:
        depths.append(deeper)
    if hinge:
        depths = [0.0, *hinge, *(z for z in depths if not hinge[0] - 0.2 * diameter < z < hinge[1] + 0.2 * diameter)]
    return np.unique([*depths, length])


@dataclass(frozen=True)
class PileSprings:
    """Forces at each node, against `displacement`."""

    depths: Array
    displacement: Array
    lateral: Array
    skin: Array
    tip: Array | None  # None where it is rigid

    @classmethod
    def of(
        cls,
        soil: Soil,
        depths: Array,
        diameter: float,
        *,
        on_rock: bool,
        shaking: Shaking | None,
        multiplier: float = 1.0,
    ) -> "PileSprings":
        """With `shaking`, the springs of what it liquefies are weakened."""
        grid = diameter * _GRID

        def left(depth: float) -> float:
            return found.multiplier if shaking and (found := shaking.at(soil, depth)) else 1.0

        def lumped(curve: Callable[[Soil, float, float, Array], Array]) -> Array:
            forces = np.zeros((len(depths), len(grid)))
            for index, (top, size) in enumerate(zip(depths.tolist(), np.diff(depths).tolist(), strict=False)):
                for share in (0.125, 0.375, 0.625, 0.875):
                    part = curve(soil, top + share * size, diameter, grid) * left(top + share * size) * size / 4
                    forces[index + (share > 0.5)] += part
            return np.asarray(forces + 1e-5 * forces[:, :1] * grid / grid[0])  # never quite level, so never singular

        tip = None if on_rock else tip_resistance(soil, float(depths[-1]), diameter, grid)
        tip = None if tip is None else tip * left(float(depths[-1]) - 1e-6)
        return cls(depths, grid, multiplier * lumped(lateral_resistance), lumped(skin_friction), tip)

    @property
    def axial_capacity(self) -> float:
        return np.inf if self.tip is None else float(self.skin[:, -2].sum() + self.tip[-2])

    def secants(self, moved: Array) -> Array:
        size = np.clip(np.abs(moved), self.displacement[0], self.displacement[-1])
        after = np.clip(np.searchsorted(self.displacement, size), 1, len(self.displacement) - 1)
        rows, (near, far) = np.arange(len(size)), (self.displacement[after - 1], self.displacement[after])
        low, high = self.lateral[rows, after - 1], self.lateral[rows, after]
        return np.asarray((low + (high - low) * (size - near) / (far - near)) / size)

    def axial_stiffness(self, rigidity: float) -> float:
        """At the head, on the springs' first slopes; `rigidity` is EA."""
        springs = self.skin[:, 0] / self.displacement[0]
        stiffness = np.inf if self.tip is None else springs[-1] + self.tip[0] / self.displacement[0]
        for spring, size in zip(springs[-2::-1], np.diff(self.depths)[::-1], strict=True):
            stiffness = spring + 1 / (1 / stiffness + size / rigidity)
        return float(stiffness)


@dataclass(frozen=True)
class Deflection:
    shear: float
    displacement: Array
    moment: Array
    secants: Array


class Pile:
    def __init__(self, springs: PileSprings, rigidity: float, *, pinned_tip: bool) -> None:
        self.springs, size = springs, 2 * len(springs.depths)
        self._beam, self._pinned_tip = np.zeros((size, size)), pinned_tip
        for index, length in enumerate(np.diff(springs.depths)):
            lever, at = np.array([1, length, 1, length]), slice(2 * index, 2 * index + 4)
            self._beam[at, at] += rigidity / length**3 * _HERMITE * np.outer(lever, lever)

    def push(self, moved: float, lever: float | None, head_moment: float = 0.0) -> Deflection:
        """Moves the ground line. The shear acts `lever` above it, less `head_moment`; None holds the head level."""
        springs, secants = self.springs, self.springs.secants(np.zeros(len(self.springs.depths)))
        for _ in range(60):
            matrix = self._beam.copy()
            matrix[::2, ::2] += np.diag(secants)
            matrix[-2, -2] += 1e6 * self._beam[-2, -2] * self._pinned_tip
            matrix[1, 1] += 1e6 * self._beam[1, 1] * (lever is None)
            loads = np.zeros((len(matrix), 2))
            loads[0, 0], loads[1] = 1.0, (-(lever or 0.0), head_moment)
            unit, held = np.linalg.solve(matrix, loads).T
            shear = (moved - held[0]) / unit[0]
            shape = shear * unit + held
            previous, secants = secants, springs.secants(shape[::2])
            if np.allclose(secants, previous, rtol=2e-3):
                break
        forces = self._beam @ shape
        moment = -forces[1] + np.maximum(springs.depths[:, None] - springs.depths, 0.0) @ forces[::2]
        return Deflection(float(shear), shape[::2], moment, secants)

    def at_moment(self, moment: float, lever: float, head_moment: float, most_shear: float = np.inf) -> Deflection:
        """When the pile first reaches `moment`, or `most_shear`; or at D/3 if the soil gives way before that."""
        low, high = self.springs.displacement[0] / 10, self.springs.displacement[-2]
        for _ in range(10):
            found = self.push(middle := float(np.sqrt(low * high)), lever, head_moment)
            low, high = (middle, high) if found.moment.max() < moment and found.shear < most_shear else (low, middle)
        return found


def peak_depth(depths: Array, moment: Array) -> float:
    """Of the largest moment, by a parabola through its three nodes."""
    index = int(np.clip(moment.argmax(), 1, len(depths) - 2))
    a, b, _ = np.polyfit(depths[index - 1 : index + 2], moment[index - 1 : index + 2], 2)
    return (
        float(np.clip(-b / (2 * a), depths[index - 1], depths[index + 1])) if a < 0 else float(depths[moment.argmax()])
    )
