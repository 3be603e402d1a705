"""A column's shear and end moments, as the analyses of the whole bridge give them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from quakespan.archive.layout import Result, bridge_pushover_group
from quakespan.bridge.caps import is_braced
from quakespan.bridge.directions import AXIS, Direction
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES, MISSING_MASS, every_mode, has_missing_mass
from quakespan.structure.members import Column
from quakespan.structure.names import column_end_group, own_displacement


@dataclass(frozen=True)
class ColumnActions:
    """One column's forces and displacement in one direction of sway, with a value for each step of an analysis.

    The two moments have the sign of the shear when the column bends in double curvature.
    """

    shear: Array
    base_moment: Array  # at the hinge in the ground, where the column has one
    top_moment: Array
    axial_load: Array  # at the top
    displacement: Array  # of the bent's head

    @property
    def larger_moment(self) -> Array:
        """The size of the larger end moment at each step."""
        return np.asarray(np.maximum(np.abs(self.base_moment), np.abs(self.top_moment)))

    def beyond(self, at_rest: "ColumnActions") -> "ColumnActions":
        """Take the dead load's shear and moments off these."""
        return replace(
            self,
            shear=self.shear - at_rest.shear,
            base_moment=self.base_moment - at_rest.base_moment,
            top_moment=self.top_moment - at_rest.top_moment,
        )


def _actions(result: Result, column: Column, direction: Direction, read: Callable[[str], Array]) -> ColumnActions:
    """Collect a column's actions. `read` gives the dataset at a path, as a row of three components for each step."""
    axis = AXIS[direction]
    moment_sign = 1 if direction == "longitudinal" else -1  # sway in x bends about y, and sway in y about −x
    base, top = column.paths["base"], column.paths["top"]
    ground = column_end_group(column.bent.name, column.number, "ground")
    lower = ground if column.hinges_in_ground and f"{ground}/moment" in result.data else base
    is_in_wall = column.bent.infill is not None and direction == "transverse"  # which takes the base's shear
    return ColumnActions(
        shear=read(f"{top if is_in_wall else base}/force")[:, axis],
        base_moment=moment_sign * read(f"{lower}/moment")[:, 1 - axis],
        top_moment=-moment_sign * read(f"{top}/moment")[:, 1 - axis],
        axial_load=read(f"{top}/force")[:, 2],
        displacement=read(own_displacement(column.bent))[:, axis],
    )


def under_dead_load(response: Response, column: Column, direction: Direction) -> ColumnActions:
    """Give a column's actions under dead load, as a single step."""
    gravity = response.result("gravity")
    return _actions(gravity, column, direction, lambda path: np.atleast_2d(gravity[path]))


def under_uniform_acceleration(response: Response, column: Column, direction: Direction) -> ColumnActions:
    """Give a column's actions under 1 g on the elastic bridge, in its bent's own axis, as a single step.

    Unlike the peaks of a spectrum analysis, they keep their signs.
    """
    modes = response.result("modal")
    angle = response.axes[column.bent.name] + EXCITATION_ANGLES[direction]
    heading = np.array([math.cos(angle), math.sin(angle)])
    participation = every_mode(modes, "participation")[:, :2] @ heading
    amplitudes = participation * GRAVITY * (every_mode(modes, "period") / (2 * math.pi)) ** 2

    def read(path: str) -> Array:
        missing = heading @ modes[MISSING_MASS + path] if has_missing_mass(modes) else 0.0
        return np.atleast_2d(amplitudes @ every_mode(modes, path) + missing)

    return _actions(modes, column, direction, read)


def in_bridge_pushovers(response: Response, column: Column, direction: Direction) -> list[ColumnActions]:
    """Give a column's actions in each stored sense of the bridge's pushover, as far as that went.

    A deck that an abutment holds is pushed with many times its weight, and so are the columns' own nodes. No
    earthquake does that, so a column's inertia adds at most its own weight to the shear of its end moments.
    """
    weight = response.dead_load_state.own_weight(column)
    by_sense = []
    for push in map(response.stored, response.pushover_groups(bridge_pushover_group(direction))):
        if push is not None and push.data:
            actions = _actions(push, column, direction, push.__getitem__)
            limit = np.abs(actions.base_moment + actions.top_moment) / column.height + weight
            if not (is_braced(column.bent) and direction == "transverse"):  # or else its end moments give no shear
                actions = replace(actions, shear=np.clip(actions.shear, -limit, limit))
            by_sense.append(actions)
    return by_sense
