"""A bent's capacity, read from its pushover."""

from dataclasses import dataclass

import numpy as np

from quakespan.archive.layout import Result, Sense
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.structure.names import column_group

LIMIT_WORDS = {
    "concrete": "the concrete's crushing strain",
    "steel": "the steel's strain limit",
    "splice": "the failure of the lap splice",
    "local-buckling": "local buckling of the tube",
    "instability": "the loss of all lateral strength",
    "none": "the end of the push, with no limit met",
}


@dataclass(frozen=True)
class Capacity:
    yield_displacement: float | None  # None if the push ends first
    displacement: float
    peak_shear: float
    limit: str
    sense: Sense = "positive"


def hinge_groups(result: Result, bent: Bent) -> list[str]:
    """Known by any of their series, so that a damaged archive cannot hide a hinge by lacking one."""
    ends, series = ("base", "top", "ground"), ("limit_ratio", "yield_ratio", "core_strain")
    groups = (column_group(bent.name, number + 1, end) for number in range(bent.columns.count) for end in ends)
    return [group for group in groups if any(f"{group}/{name}" in result.data for name in series)]


def at_step(values: Array, step: float) -> float:
    return float(np.interp(step, np.arange(len(values)), values))


def first_yield(push: Result, bent: Bent) -> tuple[float, str] | None:
    """The fractional step at which a hinge of this bent first yields, and that hinge's group."""
    found = []
    for group in hinge_groups(push, bent):
        used = push[f"{group}/yield_ratio"]
        if (after := int((used >= 1).argmax())) > 0:
            found.append((after - (used[after] - 1) / (used[after] - used[after - 1]), group))
    return min(found, default=None)


def bent_capacity(push: Result, bent: Bent, column: ColumnProperties, direction: Direction) -> Capacity:
    """The yield displacement is that of the first hinge: its first yield, extended in a line up to its Mp."""
    displacement, idealised = push["displacement"], None
    if yielded := first_yield(push, bent):
        step, group = yielded
        section = (column.shaft or column).section if group.endswith("/ground") else column.section
        assert section is not None
        try:
            curve = moment_curvature(section, at_step(push[f"{group}/force"][:, 2], step), direction)
            idealised = at_step(displacement, step) * curve.plastic_moment / curve.first_yield_moment
        except AxialLoadError:  # a column pulled to yield by overturning has no moment to extend
            idealised = at_step(displacement, step)
    peak_shear = float(push["base_shear"].max())
    return Capacity(idealised, float(displacement[-1]), peak_shear, push.attributes["limit"], push.sense)


def governing_capacity(capacities: list[Capacity]) -> Capacity:
    """The sense with the least displacement. Of two that end together, the one that yields first, or is weaker."""

    def rank(capacity: Capacity) -> list[float]:
        values = (capacity.displacement, capacity.yield_displacement or np.inf, capacity.peak_shear)
        return [float(f"{value:.6g}") for value in values]  # round-off must not choose

    return min(capacities, key=rank)
