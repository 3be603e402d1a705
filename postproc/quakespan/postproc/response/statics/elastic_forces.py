"""The elastic forces of a bent's columns, which several codes allow in place of larger forces at hinging."""

from dataclasses import dataclass
from typing import Protocol

from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.statics import column_actions
from quakespan.postproc.response.statics.bents import Statics
from quakespan.structure.members import Column, ColumnEnd


def bent_shear(elastic: LinearAnalysis, bent: Bent, direction: Direction, end: ColumnEnd = "base") -> float:
    """Sum the elastic shears at one end of all a bent's columns, under excitation in that direction alone."""
    axis, angle = AXIS[direction], elastic.response.axes[bent.name]
    paths = (f"{column.paths[end]}/force" for column in elastic.response.columns(bent))
    return sum(float(elastic.peaks_by_excitation(path, angle)[axis][axis]) for path in paths)


class ElasticAction(Protocol):
    """A code's function for the unreduced elastic shear or moment in a column."""

    def __call__(self, bent: Bent, number: int, direction: Direction, kind: str, ends: tuple[str, ...]) -> float:
        """Give the `force` or `moment`, as `kind` says, in the column with this number: the largest at its `ends`."""


@dataclass(frozen=True)
class ElasticForces:
    """The forces in a bent's columns under dead load together with a code's elastic seismic forces.

    A linear analysis misses what yielding elsewhere sends to a column. So each shear is at least that of the bridge's
    pushover at the code's `displacement` of the bent, as far as the `hinging` shear.
    """

    statics: Statics
    bent: Bent
    direction: Direction
    hinging: list[HingingForces]  # each column's forces at hinging
    action: ElasticAction
    displacement: float | None

    def uncapped(self) -> list[HingingForces]:
        """Give each column's elastic forces in full, even where they exceed those at hinging."""
        shears = self._shears()
        moments = {end: self._moments(end) for end in self._ends}
        return self._with_overturning(shears, moments)

    def capped(self, divisor: float = 1.0) -> list[HingingForces]:
        """Give each column's elastic shear and moments over `divisor`, or those at hinging where they are less."""
        shears = [
            min(shear / divisor, column.shear) for shear, column in zip(self._shears(), self.hinging, strict=True)
        ]
        moments = {
            end: [
                min(moment / divisor, column.moments.get(end, 0.0))
                for moment, column in zip(self._moments(end), self.hinging, strict=True)
            ]
            for end in self._ends
        }
        return self._with_overturning(shears, moments)

    @property
    def _ends(self) -> list[str]:
        """The ends at which any column has a moment."""
        return list(dict.fromkeys(end for column in self.hinging for end in column.moments))

    @property
    def _columns(self) -> list[Column]:
        return self.statics.response.columns(self.bent)

    def _with_overturning(self, shears: list[float], moments: dict[str, list[float]]) -> list[HingingForces]:
        """Add the axial forces of hinging, scaled as the bent's shear is, or as its top moments are if that is more."""
        dead_loads = [self.statics.response.column_load(column) for column in self._columns]
        share = sum(shears) / sum(column.shear for column in self.hinging)
        if (at_tops := sum(column.moments.get("top", 0.0) for column in self.hinging)) > 0:
            share = max(share, sum(moments["top"]) / at_tops)
        return [
            HingingForces(
                dead_loads[index] + share * (column.axial_load - dead_loads[index]),
                {end: values[index] for end, values in moments.items() if end in column.moments},
                shears[index],
            )
            for index, column in enumerate(self.hinging)
        ]

    def _shears(self) -> list[float]:
        bent, direction = self.bent, self.direction
        linear = [
            abs(column_actions.under_dead_load(self.statics.response, column, direction).shear.item())
            + self.action(bent, column.number, direction, "force", ("base", "top"))
            for column in self._columns
        ]
        linear = self._with_mirror_image(linear)
        pushed = self._with_mirror_image(self.statics.pushover_shear_at(bent, direction, self.displacement or 0.0))
        scales = self._pushover_scales()
        return [
            max(linear[index], min(scales[column] * pushed[index], self.hinging[index].shear))
            for index, column in enumerate(self._columns)
        ]

    def _pushover_scales(self) -> dict[Column, float]:
        """Give the factors that bring the pushover's expected strengths down to the code's overstrength, if lower."""
        response = self.statics.response
        scales: dict[Column, float] = {}
        for group in response.column_groups(self.bent):
            moments = (moment for forces in group.pick(self.hinging) for moment in forces.moments.values())
            strongest = max(moments, default=0.0)
            expected = response.curve(group.column, self.direction).plastic_moment
            if not group.column.is_plain:  # it may hinge between its ends, so that their moments say nothing of this
                expected = strongest or expected
            scales |= dict.fromkeys(group.columns, min(strongest / expected, 1.0))
        return scales

    def _moments(self, end: str) -> list[float]:
        moments = []
        for column in self._columns:
            # A hinge in the ground has more moment than the ground line.
            ends = (end, "ground") if end == "base" and column.hinges_in_ground else (end,)
            at_rest = column_actions.under_dead_load(self.statics.response, column, self.direction)
            dead = at_rest.top_moment if end == "top" else at_rest.base_moment
            moments.append(abs(dead.item()) + self.action(self.bent, column.number, self.direction, "moment", ends))
        return self._with_mirror_image(moments)

    def _with_mirror_image(self, values: list[float]) -> list[float]:
        """A symmetric bent is checked in one sense only, so each column takes its mirror image's value if larger."""
        return list(map(max, values, values[::-1])) if self.statics.is_symmetric(self.bent) else values
