"""The elastic forces of a bent's columns, which several codes let stand for larger ones of hinging."""

from dataclasses import dataclass
from typing import Protocol

from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.response.elastic import Elastic
from quakespan.postproc.response.statics import column_actions
from quakespan.postproc.response.statics.bents import Statics, is_symmetric
from quakespan.structure.names import column_group


def bent_shear(elastic: Elastic, bent: Bent, direction: Direction, end: str = "base") -> float:
    """At one end of all its columns, under shaking in that direction alone."""
    axis, turn = AXIS[direction], elastic.response.axes[bent.name]
    paths = (f"{column_group(bent.name, number + 1, end)}/force" for number in range(bent.columns.count))
    return sum(float(elastic.shakings(path, turn)[axis][axis]) for path in paths)


class ElasticAction(Protocol):
    """A code's unreduced `force` or `moment` in one column: the larger of its `ends`."""

    def __call__(self, bent: Bent, number: int, direction: Direction, kind: str, ends: tuple[str, ...]) -> float: ...


@dataclass(frozen=True)
class ElasticForces:
    """The dead load's forces with the code's elastic ones.

    A linear analysis misses what yielding elsewhere sends to a column. So each shear is at least that of the bridge's
    pushover at the code's `displacement` of the bent, as far as the `hinging` shear.
    """

    statics: Statics
    bent: Bent
    direction: Direction
    hinging: list[HingingForces]
    action: ElasticAction
    displacement: float | None

    def uncapped(self) -> list[HingingForces]:
        shears = self._shears()
        moments = {end: self._moments(end) for end in self.hinging[0].moments}
        return self._with_overturning(shears, moments)

    def capped(self, divisor: float = 1.0) -> list[HingingForces]:
        """Each elastic shear and moment over `divisor`, or that of hinging if it is less."""
        shears = [
            min(shear / divisor, column.shear) for shear, column in zip(self._shears(), self.hinging, strict=True)
        ]
        moments = {
            end: [
                min(moment / divisor, column.moments[end])
                for moment, column in zip(self._moments(end), self.hinging, strict=True)
            ]
            for end in self.hinging[0].moments
        }
        return self._with_overturning(shears, moments)

    def _with_overturning(self, shears: list[float], moments: dict[str, list[float]]) -> list[HingingForces]:
        """The axial forces of hinging go with the bent's shear, or with its top moments if those are nearer hinging."""
        dead = self.statics.response.column(self.bent).axial_load
        share = sum(shears) / sum(column.shear for column in self.hinging)
        if "top" in moments:
            share = max(share, sum(moments["top"]) / sum(column.moments["top"] for column in self.hinging))
        return [
            HingingForces(
                dead + share * (column.axial_load - dead),
                {end: values[index] for end, values in moments.items()},
                shears[index],
            )
            for index, column in enumerate(self.hinging)
        ]

    def _shears(self) -> list[float]:
        bent, direction = self.bent, self.direction
        dead = column_actions.under_dead_load(self.statics.response, bent, direction)
        linear = [
            abs(each.shear.item()) + self.action(bent, number, direction, "force", ("base", "top"))
            for number, each in enumerate(dead, 1)
        ]
        pushed = self.statics.pushover_shear_at(bent, direction, self.displacement or 0.0)
        scale = self._pushover_scale()
        return [
            max(elastic, min(scale * floor, column.shear))
            for elastic, floor, column in zip(self._either(linear), self._either(pushed), self.hinging, strict=True)
        ]

    def _pushover_scale(self) -> float:
        """Brings the pushover's expected strengths down to the code's overstrength, where that is the lower."""
        strongest = max(moment for column in self.hinging for moment in column.moments.values())
        expected = self.statics.response.curve(self.bent, self.direction).plastic_moment
        return min(strongest / expected, 1.0)

    def _moments(self, end: str) -> list[float]:
        """A hinge in the ground has more moment than the ground line."""
        bent, found = self.bent, []
        buried = end == "base" and bent.hinges_in_ground
        for number, each in enumerate(column_actions.under_dead_load(self.statics.response, bent, self.direction), 1):
            dead = each.top_moment if end == "top" else each.base_moment
            ends = (end, "ground") if buried else (end,)
            found.append(abs(dead.item()) + self.action(bent, number, self.direction, "moment", ends))
        return self._either(found)

    def _either(self, values: list[float]) -> list[float]:
        """A symmetric bent is reviewed in one sense only, in which each column stands for its mirror twin too."""
        return list(map(max, values, values[::-1])) if is_symmetric(self.bent) else values
