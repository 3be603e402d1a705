"""The shear and end moments of a bent's columns, as the analyses of the whole bridge give them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from quakespan.archive.layout import Result, bridge_pushover_group
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import MISSING_MASS, SHAKING, every_mode, has_missing_mass
from quakespan.structure.names import column_group, own_displacement


@dataclass(frozen=True)
class ColumnActions:
    """One column's actions in one direction of sway, with a value for each step.

    The two moments have the sign of the shear when the column bends in double curvature.
    """

    shear: Array
    base_moment: Array  # at the hinge in the ground, where the column has one
    top_moment: Array
    axial_load: Array  # at the top
    displacement: Array  # of the bent's head

    @property
    def larger_moment(self) -> Array:
        return np.asarray(np.maximum(np.abs(self.base_moment), np.abs(self.top_moment)))


def _actions(result: Result, bent: Bent, direction: Direction, steps: Callable[[str], Array]) -> list[ColumnActions]:
    """`steps` gives the dataset at a path as rows of three components."""
    axis, found = AXIS[direction], []
    turning = 1 if direction == "longitudinal" else -1  # sway along x bends about y, and sway along y about −x
    for number in range(1, bent.columns.count + 1):
        base, top, ground = (column_group(bent.name, number, end) for end in ("base", "top", "ground"))
        lower = ground if bent.hinges_in_ground and f"{ground}/moment" in result.data else base
        found.append(
            ColumnActions(
                shear=steps(f"{base}/force")[:, axis],
                base_moment=turning * steps(f"{lower}/moment")[:, 1 - axis],
                top_moment=-turning * steps(f"{top}/moment")[:, 1 - axis],
                axial_load=steps(f"{top}/force")[:, 2],
                displacement=steps(own_displacement(bent))[:, axis],
            )
        )
    return found


def under_dead_load(response: Response, bent: Bent, direction: Direction) -> list[ColumnActions]:
    """A single step."""
    gravity = response.result("gravity")
    return _actions(gravity, bent, direction, lambda path: np.atleast_2d(gravity[path]))


def under_uniform_acceleration(response: Response, bent: Bent, direction: Direction) -> list[ColumnActions]:
    """A single step: 1 g on the elastic bridge, along the bent's own axis. Unlike a spectrum's peaks it keeps signs."""
    modes, angle = response.result("modal"), response.axes[bent.name] + SHAKING[direction]
    heading = np.array([math.cos(angle), math.sin(angle)])
    participation = every_mode(modes, "participation")[:, :2] @ heading
    amplitudes = participation * GRAVITY * (every_mode(modes, "period") / (2 * math.pi)) ** 2

    def read(path: str) -> Array:
        missing = heading @ modes[MISSING_MASS + path] if has_missing_mass(modes) else 0.0
        return np.atleast_2d(amplitudes @ every_mode(modes, path) + missing)

    return _actions(modes, bent, direction, read)


def in_bridge_pushovers(response: Response, bent: Bent, direction: Direction) -> list[ColumnActions]:
    """Every column in every sense held, if any. An unfinished push counts as far as it went.

    A deck that an abutment holds is pushed with many times its weight, and so are the columns' own nodes. No
    earthquake does that, so a column's inertia adds at most its own weight to the shear of its end moments.
    """
    found, weight = [], response.column(bent).weight
    for push in map(response.stored, response.senses_held(bridge_pushover_group(direction))):
        if push is None or not push.data:
            continue
        for column, height in zip(_actions(push, bent, direction, push.__getitem__), bent.columns.heights, strict=True):
            most = np.abs(column.base_moment + column.top_moment) / height + weight * height
            found.append(replace(column, shear=np.clip(column.shear, -most, most)))
    return found
