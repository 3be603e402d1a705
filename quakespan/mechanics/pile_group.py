"""Elastic piles in any layout under a rigid cap: the springs that stand for them, and their forces under a load.

Vectors are in the support's axes: ahead, to the left and up. The cap's six movements are those of the column's base.
"""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.piles import PileGroup
from quakespan.mechanics.column import section_column
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC, Array
from quakespan.mechanics.pile import Embedment, LateralPile, PileSprings, pile_depths
from quakespan.mechanics.soil import group_multiplier

Curve = tuple[Array, Array]  # displacements and forces, from the origin

SECANT_AT = 0.01  # the deflection of the piles' heads, in diameters, at which a linear model takes their stiffness
_MOST_ITERATIONS = 200


@dataclass(frozen=True)
class PileFamily:
    """The piles of a group that have the same batter, and so the same stiffness."""

    heads: Array  # a row for each pile
    axes: Array  # as rows: up the pile, and then square to it for longitudinal and for transverse sway
    in_sway: tuple[LateralPile, ...]  # one pile on the group's mean springs, for each of those two axes
    axial_stiffness: float  # of one pile


@dataclass(frozen=True)
class FamilySprings:
    """The three springs that stand for a family's piles in translation: along them, and square to them both ways."""

    centre: Array  # of the piles' heads
    axes: Array  # of the springs, as rows
    stiffness: tuple[float, ...]
    sway_depths: tuple[float, ...]  # down the piles from `centre`, to where each lateral spring acts
    curves: tuple[Curve, ...]  # of the lateral springs, for a nonlinear model


@dataclass(frozen=True)
class CoupledSprings:
    """Springs whose positions and slopes give a pile group's coupling of sway, rocking and settlement."""

    families: list[FamilySprings]
    rotation: Array  # the 3 × 3 stiffness against rotation that the families' springs leave out

    @property
    def matrix(self) -> Array:
        """The 6 × 6 stiffness matrix of all the springs together."""
        matrix = np.zeros((6, 6))
        matrix[3:, 3:] = self.rotation
        for family in self.families:
            for axis, stiffness, depth in zip(family.axes, family.stiffness, (0.0, *family.sway_depths), strict=True):
                (stretch,) = _along(axis, family.centre[None] - depth * family.axes[0])
                matrix += stiffness * np.outer(stretch, stretch)
        return matrix


@dataclass(frozen=True)
class PileForces:
    """The state of a group under several loads. Each array runs over the loads, and then over the piles."""

    heads: Array  # the position of each pile's head, for all the loads
    axial: Array  # compression is positive
    on_cap: Array  # the three forces and three moments that each pile puts on the cap, about its head
    moments: Array  # in each direction of sway, at each node down a pile, were that pile in the leading row
    deflection: Array  # of each head, square to its pile, over the deflection at which the soil counts as failed
    converged: bool


def _along(axis: Array, points: Array) -> Array:
    """Give the rows that turn the cap's six movements into the movement of each point along an axis."""
    return np.hstack([np.tile(axis, (len(points), 1)), np.cross(points, axis)])


def _about(axis: Array, count: int) -> Array:
    """Give `count` like rows that turn the cap's six movements into its rotation about an axis."""
    return np.tile(np.concatenate([np.zeros(3), axis]), (count, 1))


def _pile_axes(run_x: float, run_y: float) -> Array:
    """Tilt the vertical, longitudinal and transverse axes onto a battered pile, with no twist."""
    up = np.array([-run_x, -run_y, 1.0]) / np.hypot(np.hypot(run_x, run_y), 1.0)
    lateral = np.eye(3)[:2] - np.outer(up[:2], up + np.array([0.0, 0.0, 1.0])) / (1 + up[2])
    return np.asarray(np.vstack([up, lateral]) + 0.0)


def _p_multipliers(plan: Array, diameter: float) -> tuple[list[float], float]:
    """Give a layout's mean p-multiplier for sway in each direction, and that of its leading row.

    The rows are the most piles that stand in one line, to within a diameter. The spacing is that of the closest two.
    """
    if len(plan) == 1:
        return [1.0, 1.0], 1.0
    apart = np.abs(plan[:, None] - plan)
    distances = np.hypot(apart[..., 0], apart[..., 1])
    spacing = float(distances[distances > 0].min()) / diameter
    rows = [int((apart[..., 1 - axis] < 0.999 * diameter).sum(axis=1).max()) for axis in (0, 1)]
    return [group_multiplier(count, spacing) for count in rows], group_multiplier(1, spacing)


class GroupAnalysis:
    """A pile group in its soil, in the bridge's condition. The piles' heads lie `drop` below the column's base."""

    def __init__(self, bridge: Bridge, keys: PileGroup, shaking: LiquefactionHazard | None, drop: float) -> None:
        self.keys = keys
        self.section = section = section_column(bridge, keys.section, 0.0)
        self.diameter = section.outline.least
        self._pinned_head = keys.head == "pinned"
        self._torsion = 0.0  # of one pile, which is held from twisting at its tip
        if not self._pinned_head:
            self._torsion = section.modulus * SHEAR_OVER_ELASTIC * section.polar_inertia / keys.length
            self._torsion *= bridge.model.torsion_factor
        piles = keys.piles
        self._multipliers, self._leading = _p_multipliers(np.array(piles)[:, :2], self.diameter)
        by_batter: dict[tuple[float, float], list[tuple[float, float, float]]] = {}
        for pile in piles:
            by_batter.setdefault((round(pile.run_x, 9), round(pile.run_y, 9)), []).append((pile.x, pile.y, -drop))

        soil, on_rock = bridge.soils[keys.soil], keys.tip == "pinned"
        self.families: list[PileFamily] = []
        self.axial_capacity = 0.0  # vertically, of all the piles together
        for batter, heads in by_batter.items():
            axes = _pile_axes(*batter)
            embedment = Embedment(keys.head_depth, keys.scour if bridge.condition.scoured else 0.0, float(axes[0, 2]))
            depths = pile_depths(soil, keys.length, self.diameter, embedment)
            springs = PileSprings.of(soil, depths, self.diameter, on_rock=on_rock, shaking=shaking, embedment=embedment)
            in_sway = tuple(
                LateralPile(springs.in_group(factor), section.modulus * section.inertia(direction), pinned_tip=on_rock)
                for direction, factor in zip(DIRECTIONS, self._multipliers, strict=True)
            )
            axial = springs.axial_stiffness(section.modulus * section.area)
            self.families.append(PileFamily(np.array(heads), axes, in_sway, axial))
            self.axial_capacity += len(heads) * springs.axial_capacity * embedment.cosine

    def sway_curve(self, family: PileFamily, axis: int) -> Curve:
        """Give a family's shear against the deflection of its heads, square to the piles, with the cap held level."""
        pile = family.in_sway[axis]
        grid = pile.springs.displacement
        displacements = grid[:-1] * (pile.springs.failure_deflection / grid[-2])
        lever = 0.0 if self._pinned_head else None
        shears = len(family.heads) * np.array([pile.push(u, lever).shear for u in displacements.tolist()])
        return np.append(displacements, grid[-1] + pile.springs.exposed), np.append(shears, 1.1 * shears[-1])

    def springs(self) -> CoupledSprings:
        """Condense the group to springs, which are exact for the soil's secant stiffness at `SECANT_AT`.

        A pile's 2 × 2 matrix in sway equals a lateral spring some way down the pile, and a spring against rotation.
        """
        families, rotation = [], np.zeros((3, 3))
        for family in self.families:
            up, count, centre = family.axes[0], len(family.heads), family.heads.mean(axis=0)
            stiffness, depths = [family.axial_stiffness], []
            rotation += count * self._torsion * np.outer(up, up)
            for axis, pile in zip(family.axes[1:], family.in_sway, strict=True):
                secants = pile.push(SECANT_AT * self.diameter, 0.0 if self._pinned_head else None).secants
                head = pile.condensed(secants[None], pinned_head=self._pinned_head)[0][0]
                stiffness.append(float(head[0, 0]))
                depths.append(0.0 if self._pinned_head else float(head[0, 1] / head[0, 0]))
                if not self._pinned_head:
                    about = np.cross(up, axis)
                    rotation += count * (head[1, 1] - head[0, 1] * depths[-1]) * np.outer(about, about)
            for axis, each in zip(family.axes, stiffness, strict=True):
                levers = np.cross(family.heads - centre, axis)
                rotation += each * levers.T @ levers
            curves = (self.sway_curve(family, 0), self.sway_curve(family, 1))
            families.append(
                FamilySprings(centre, family.axes, tuple(count * each for each in stiffness), tuple(depths), curves)
            )
        return CoupledSprings(families, rotation)

    def under(self, loads: Array) -> PileForces:
        """Solve the piles on their p-y curves under each row of `loads`: three forces and three moments on the cap.

        The piles of a family share the secant stiffnesses of their root-mean-square deflection. The search stops early
        once the soil has failed under any load.
        """
        states = [_FamilyState(family, len(loads), self._torsion, self._pinned_head) for family in self.families]
        movement = np.zeros_like(loads)
        for _ in range(_MOST_ITERATIONS):
            previous, matrix = movement, sum(state.stiffness() for state in states)
            movement = np.asarray(np.linalg.solve(matrix, loads[..., None])[..., 0], dtype=float)
            deflection = np.hstack([state.follow(movement) for state in states])
            change = np.abs(movement - previous)[:, :3].max(axis=1) / np.abs(movement)[:, :3].max(axis=1)
            converged = bool(change.max() < 5e-4)
            if converged or deflection.max() > 1:
                break
        axial, on_cap = zip(*(state.head_forces(movement) for state in states), strict=True)
        moments = [state.moments(movement, [self._leading / each for each in self._multipliers]) for state in states]
        nodes = max(each.shape[-1] for each in moments)
        moments = [np.pad(each, ((0, 0), (0, 0), (0, 0), (0, nodes - each.shape[-1]))) for each in moments]
        heads = np.vstack([family.heads for family in self.families])
        return PileForces(heads, np.hstack(axial), np.hstack(on_cap), np.hstack(moments), deflection, converged)


class _FamilyState:
    """One family during the search for a group's equilibrium. Indices are c for the load's case and p for the pile."""

    def __init__(self, family: PileFamily, cases: int, torsion: float, pinned_head: bool) -> None:
        self._family, self._torsion, self._pinned_head = family, torsion, pinned_head
        up, count = family.axes[0], len(family.heads)
        self._stretch, self._twist = _along(up, family.heads), _about(up, count)
        self._sways = []  # for each direction, the rows that give each head's deflection and slope
        for axis in family.axes[1:]:
            rows = np.stack([_along(axis, family.heads), _about(-np.cross(up, axis), count)], axis=1)
            self._sways.append(rows[:, :1] if pinned_head else rows)
        self._deflections = np.zeros((cases, len(family.in_sway[0].springs.depths)))
        self._condensed: list[tuple[Array, Array]] = []

    def _condense(self, factors: list[float]) -> list[tuple[Array, Array]]:
        return [
            pile.condensed(factor * pile.springs.secants(self._deflections), pinned_head=self._pinned_head)
            for pile, factor in zip(self._family.in_sway, factors, strict=True)
        ]

    def _shapes(self, movement: Array, condensed: list[tuple[Array, Array]]) -> list[Array]:
        """Give each pile's deflections and slopes in each direction."""
        return [
            np.einsum("phj,cj->cph", rows, movement) @ shapes.transpose(0, 2, 1)
            for rows, (_, shapes) in zip(self._sways, condensed, strict=True)
        ]

    def stiffness(self) -> Array:
        """Condense the piles at their present deflections, and give their 6 × 6 secant stiffness in each case."""
        self._condensed = self._condense([1.0, 1.0])
        matrix = self._family.axial_stiffness * self._stretch.T @ self._stretch
        matrix = matrix + self._torsion * self._twist.T @ self._twist
        for rows, (head, _) in zip(self._sways, self._condensed, strict=True):
            matrix = matrix + np.tensordot(head, np.einsum("phi,pkj->hkij", rows, rows))
        return np.asarray(matrix)

    def follow(self, movement: Array) -> Array:
        """Move the piles with the cap, and give each head's deflection as a share of that at failure."""
        longitudinal, transverse = self._shapes(movement, self._condensed)
        resultant = np.hypot(longitudinal[..., ::2], transverse[..., ::2])
        self._deflections = np.sqrt((resultant**2).mean(axis=1))
        return np.asarray(resultant[..., 0] / self._family.in_sway[0].springs.failure_deflection)

    def head_forces(self, movement: Array) -> tuple[Array, Array]:
        """Give each pile's compression, and what it puts on the cap."""
        up = self._family.axes[0]
        axial = -self._family.axial_stiffness * movement @ self._stretch.T
        forces, moments = axial[..., None] * up, -self._torsion * (movement @ self._twist.T)[..., None] * up
        for axis, rows, (head, _) in zip(self._family.axes[1:], self._sways, self._condensed, strict=True):
            actions = np.einsum("chk,pkj,cj->cph", head, rows, movement)
            forces = forces - actions[..., :1] * axis
            if not self._pinned_head:
                moments = moments + actions[..., 1:] * np.cross(up, axis)
        return axial, np.concatenate([forces, moments], axis=-1)

    def moments(self, movement: Array, factors: list[float]) -> Array:
        """Give the moments down each pile in each direction, with its springs stiffer by these factors."""
        shapes = self._shapes(movement, self._condense(factors))
        return np.stack([pile.moments(each) for pile, each in zip(self._family.in_sway, shapes, strict=True)], axis=2)
