"""A bent's capacity, read from its pushover."""

from dataclasses import dataclass

import numpy as np

from quakespan.archive.layout import Result, Sense
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.members import Column
from quakespan.structure.names import column_end_group, column_hinges_group

# What ended a pushover, in words, by the name that the archive stores.
LIMIT_WORDS = {
    "concrete": "the concrete's crushing strain",
    "steel": "the steel's strain limit",
    "splice": "the failure of the lap splice",
    "local-buckling": "local buckling of the tube",
    "instability": "the loss of all lateral strength",
    "none": "the end of the push, with no limit met",
}


@dataclass(frozen=True)
class BentCapacity:
    """A bent's displacement capacity and lateral strength in one sense of one direction, from its own pushover."""

    yield_displacement: float | None  # idealised; None if the push ends first
    displacement: float  # at the limit
    peak_shear: float  # of all its columns together
    limit: str  # what ended the push: a key of `LIMIT_WORDS`
    sense: Sense = "positive"


def hinge_groups(result: Result, bent: Bent) -> list[str]:
    """Name the archive's groups of all the plastic hinges of a bent in one analysis.

    A hinge is known by any of its series, so that a damaged archive cannot hide it by lacking one.
    """
    series = ("limit_ratio", "yield_ratio", "core_strain")
    numbers = range(1, bent.columns.count + 1)
    groups = [column_end_group(bent.name, number, end) for number in numbers for end in ("base", "top", "ground")]
    inner = tuple(f"{column_hinges_group(bent.name, number)}/" for number in numbers)
    groups += sorted({path.rpartition("/")[0] for path in result.data if path.startswith(inner)})
    return [group for group in groups if any(f"{group}/{name}" in result.data for name in series)]


def at_step(values: Array, step: float) -> float:
    """Interpolate a series of an analysis at a fractional step."""
    return float(np.interp(step, np.arange(len(values)), values))


def first_yield(push: Result, bent: Bent) -> tuple[float, str] | None:
    """Find the fractional step at which a hinge of this bent first yields, and that hinge's group, if any does."""
    yields = []
    for group in hinge_groups(push, bent):
        ratio = push[f"{group}/yield_ratio"]
        after = int((ratio >= 1).argmax())
        if after > 0:
            yields.append((after - (ratio[after] - 1) / (ratio[after] - ratio[after - 1]), group))
    return min(yields, default=None)


def bent_capacity(
    push: Result,
    columns: list[Column],
    dead_load: DeadLoadState,
    direction: Direction,
) -> BentCapacity:
    """Read a bent's capacity from one pushover.

    The yield displacement is that of the first hinge: its first yield, extended in a line up to its plastic moment.
    """
    displacement = push["displacement"]
    idealised = None
    if yielded := first_yield(push, columns[0].bent):
        step, group = yielded
        section = _hinge_properties(columns, dead_load)[group].section
        assert section is not None
        about_x, about_y = (at_step(push[f"{group}/moment"][:, axis], step) for axis in (0, 1))
        bending = about_y if direction == "longitudinal" else -about_x  # positive compresses the face ahead or left
        try:
            load = at_step(push[f"{group}/force"][:, 2], step)
            curve = moment_curvature(section, load, direction, "positive" if bending > 0 else "negative")
            idealised = at_step(displacement, step) * curve.plastic_moment / curve.first_yield_moment
        except AxialLoadError:  # a column pulled to yield by overturning has no moment to extend
            idealised = at_step(displacement, step)
    peak_shear = float(push["base_shear"].max())
    return BentCapacity(idealised, float(displacement[-1]), peak_shear, push.attributes["limit"], push.sense)


def _hinge_properties(columns: list[Column], dead_load: DeadLoadState) -> dict[str, ColumnProperties]:
    """Give the section at each place where these columns or their shafts can hinge, by the place's group."""
    by_group: dict[str, ColumnProperties] = {}
    for column in columns:
        by_group |= {hinge.path: dead_load.section(column, hinge.section) for hinge in column.hinges}
        base = dead_load.section(column)
        by_group[column_end_group(column.bent.name, column.number, "ground")] = base.shaft or base
    return by_group


def governing_capacity(capacities: list[BentCapacity]) -> BentCapacity:
    """Choose the sense of push with the least displacement capacity.

    Of two that end together, it is the one that yields first, or else the weaker.
    """

    def rank(capacity: BentCapacity) -> list[float]:
        values = (capacity.displacement, capacity.yield_displacement or np.inf, capacity.peak_shear)
        return [float(f"{value:.6g}") for value in values]  # round-off must not choose

    return min(capacities, key=rank)
