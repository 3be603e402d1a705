"""The forces in a bent's columns when all their plastic hinges reach a given strength, such as their overstrength."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from quakespan.mechanics.moment_curvature import AxialLoadError

_TOLERANCE = 1e-4  # of the overturning moment


@dataclass(frozen=True)
class HingingForces:
    """The forces in one column when its bent has formed a plastic mechanism."""

    axial_load: float  # at the column's top; compression is positive
    moments: dict[str, float]  # by end, `base` or `top`; an end that takes no moment is left out
    shear: float
    thrust: float = 0.0  # what the axial force in a battered column adds to `shear`, horizontally

    @property
    def horizontal(self) -> float:
        """The whole horizontal force that the column resists."""
        return self.shear + self.thrust


@dataclass(frozen=True, kw_only=True)
class HingingColumn:
    """What statics needs to know of one column of a bent."""

    strength: Callable[[str, float], float]  # the moment of the hinge at an end, under an axial load
    dead_load: float  # on its top
    height: float  # between its hinges
    weight: float = 0.0  # its own, between its hinges
    offset: float = 0.0  # from any origin, positive in the direction of sway
    axial_rigidity: float = 1.0  # E A; only its ratio to that of the other columns matters
    lean: float = 0.0  # from its base to its top, horizontally and in the direction of sway
    # Its end moments under a load on its top, in place of `strength`, where it may hinge between its ends.
    end_moments: Callable[[float], dict[str, float]] | None = None


def forces_at_hinging(columns: Sequence[HingingColumn], shares: Mapping[str, float], arm: float) -> list[HingingForces]:
    """Work out each column's forces when all the hinges under a rigid cap reach their strength.

    `shares` names the ends that take moment, each with the share of its strength that it reaches. `arm` is the height
    of the deck's centre of mass above the column tops. What the base moments leave of the overturning moment is
    carried by axial forces, which change the strengths in turn, so the two are iterated.
    """
    load_per_moment = axial_load_per_overturning(columns)

    def forces_under(overturning: float) -> tuple[list[HingingForces], float]:
        """Return the forces if axial loads carry this moment, and the overturning moment then left unbalanced."""
        forces = [
            _column_forces(column, column.dead_load + overturning * rate, shares)
            for column, rate in zip(columns, load_per_moment, strict=True)
        ]
        return forces, sum(each.horizontal * arm + each.moments.get("top", 0.0) for each in forces) - overturning

    low, high, trial = 0.0, math.inf, 0.0
    forces, unbalanced = forces_under(trial)
    if not any(load_per_moment):
        return forces
    # Substitution is quick, but on close columns it can overshoot their axial strength; then the bracket is halved.
    while abs(unbalanced) > _TOLERANCE * trial + 1e-9 and high - low > _TOLERANCE * low:
        if unbalanced > 0:
            low = trial
        else:
            high = trial
        trial = trial + unbalanced if math.isinf(high) and trial + unbalanced > low else (low + high) / 2
        try:
            forces, unbalanced = forces_under(trial)
        except AxialLoadError:
            unbalanced = -math.inf
    return forces


def axial_load_per_overturning(columns: Sequence[HingingColumn]) -> list[float]:
    """Give each column's axial load under a unit moment. The cap turns about the centroid of their axial rigidities."""
    if len({column.offset for column in columns}) == 1:
        return [0.0 for _ in columns]
    rigidity = sum(column.axial_rigidity for column in columns)
    centre = sum(column.axial_rigidity * column.offset for column in columns) / rigidity
    second_moment = sum(column.axial_rigidity * (column.offset - centre) ** 2 for column in columns)
    return [column.axial_rigidity * (column.offset - centre) / second_moment for column in columns]


def _column_forces(column: HingingColumn, top_load: float, shares: Mapping[str, float]) -> HingingForces:
    if column.end_moments:
        moments = column.end_moments(top_load)
    else:
        loads = {"top": top_load, "base": top_load + column.weight}
        moments = {end: share * column.strength(end, loads[end]) for end, share in shares.items()}
    thrust = -(top_load + column.weight / 2) * column.lean / column.height
    return HingingForces(top_load, moments, sum(moments.values()) / column.height, thrust)
