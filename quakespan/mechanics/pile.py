"""One pile on its soil springs, solved without the engine, to find where it hinges and its secant stiffness."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.keys.soils import Soil
from quakespan.mechanics.beam import bending_stiffness
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.soil import lateral_resistance, skin_friction, tip_resistance

# The points of every spring's curve, in diameters. The last is far beyond any use, and keeps the curve level.
_GRID = np.array([0.0005, 0.00125, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.3, 10.0])


def pile_depths(length: float, diameter: float, hinge: tuple[float, float] | None = None) -> Array:
    """Place a pile's nodes, from D/2 apart at the surface to 2 D apart at depth, and return their depths.

    `hinge` is the top and bottom of a length to keep as one element.
    """
    depths = [0.0]
    while True:
        deeper = depths[-1] + diameter * min(0.5 + 0.12 * depths[-1] / diameter, 2.0)
        if deeper >= length - 0.4 * diameter:
            break
        depths.append(deeper)
    if hinge:
        depths = [0.0, *hinge, *(z for z in depths if not hinge[0] - 0.2 * diameter < z < hinge[1] + 0.2 * diameter)]
    return np.unique([*depths, length])


@dataclass(frozen=True)
class PileSprings:
    """The soil's springs at a pile's nodes, as forces at a shared set of displacements."""

    depths: Array
    displacement: Array
    lateral: Array  # p-y: a row for each depth, and a column for each displacement
    skin: Array  # t-z, likewise
    tip: Array | None  # Q-z; None where the tip is rigid

    @classmethod
    def of(
        cls,
        soil: Soil,
        depths: Array,
        diameter: float,
        *,
        on_rock: bool,
        shaking: LiquefactionHazard | None,
        multiplier: float = 1.0,
    ) -> "PileSprings":
        """Lump a soil's curves at these depths.

        With `shaking`, the springs of the soil that it liquefies are weakened. `multiplier` scales the lateral springs,
        for a pile in a group.
        """
        grid = diameter * _GRID

        def liquefaction_factor(depth: float) -> float:
            check = shaking.at(soil, depth) if shaking else None
            return check.multiplier if check else 1.0

        def lumped(curve: Callable[[Soil, float, float, Array], Array]) -> Array:
            forces = np.zeros((len(depths), len(grid)))
            for index, (top, size) in enumerate(zip(depths.tolist(), np.diff(depths).tolist(), strict=False)):
                for share in (0.125, 0.375, 0.625, 0.875):
                    part = (
                        curve(soil, top + share * size, diameter, grid)
                        * liquefaction_factor(top + share * size)
                        * size
                        / 4
                    )
                    nearest_node = index + 1 if share > 0.5 else index
                    forces[nearest_node] += part
            return np.asarray(forces + 1e-5 * forces[:, :1] * grid / grid[0])  # never quite level, so never singular

        tip = None if on_rock else tip_resistance(soil, float(depths[-1]), diameter, grid)
        tip = None if tip is None else tip * liquefaction_factor(float(depths[-1]) - 1e-6)
        return cls(depths, grid, multiplier * lumped(lateral_resistance), lumped(skin_friction), tip)

    @property
    def axial_capacity(self) -> float:
        """The skin friction and tip resistance together; infinite on a rigid tip."""
        return np.inf if self.tip is None else float(self.skin[:, -2].sum() + self.tip[-2])

    def secants(self, deflections: Array) -> Array:
        """Return each lateral spring's secant stiffness at its own deflection."""
        size = np.clip(np.abs(deflections), self.displacement[0], self.displacement[-1])
        after = np.clip(np.searchsorted(self.displacement, size), 1, len(self.displacement) - 1)
        rows = np.arange(len(size))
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
        """Solve the pile for a displacement at the ground line.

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
        forces = self._beam @ shape
        moment = -forces[1] + np.maximum(springs.depths[:, None] - springs.depths, 0.0) @ forces[::2]
        return Deflection(float(shear), shape[::2], moment, secants)

    def at_moment(self, moment: float, lever: float, head_moment: float, most_shear: float = np.inf) -> Deflection:
        """Push until the pile first reaches `moment` or `most_shear`, or to 0.3 D if the soil gives way first."""
        low, high = self.springs.displacement[0] / 10, self.springs.displacement[-2]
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
