"""The forces that a bent's plastic hinges pass on to other members, by one code's strengths."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.moment_curvature import AxialLoadError, MomentCurvature, moment_curvature
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Unavailable, if_known
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.statics.elastic_forces import ElasticForces

if TYPE_CHECKING:
    from quakespan.postproc.codes.shared.review import Review


class CapacityDesign:
    """The service `review.forces`. Each list has one entry for each column of the bent, or of the group, asked for."""

    def __init__(self, review: "Review") -> None:
        self._review = review

    def at_hinging(self, columns: Bent | ColumnGroup, direction: Direction) -> list[HingingForces]:
        """Give each column's forces when its hinges reach the code's overstrength."""
        return self._by_rule(_at_overstrength, columns, direction)

    def on_protected_members(self, columns: Bent | ColumnGroup, direction: Direction) -> list[HingingForces]:
        """Give what each column brings to the members that must stay elastic: caps, joints and foundations."""
        return self._by_rule(stated(self._review.code.capacity_design).on_protected_members, columns, direction)

    def on_connections(self, columns: Bent | ColumnGroup, direction: Direction) -> list[HingingForces]:
        """Give what each column brings to the connection between its bent and the deck."""
        return self._by_rule(stated(self._review.code.capacity_design).on_connections, columns, direction)

    def _by_rule(
        self,
        rule: Callable[["Review", Bent, Direction], list[HingingForces]],
        columns: Bent | ColumnGroup,
        direction: Direction,
    ) -> list[HingingForces]:
        bent = columns if isinstance(columns, Bent) else columns.bent
        forces = self._review.once((rule, bent.name, direction), partial(rule, self._review, bent, direction))
        return forces if isinstance(columns, Bent) else columns.pick(forces)

    def fully_elastic(self, bent: Bent, direction: Direction, hinging: list[HingingForces]) -> list[HingingForces]:
        """Give each column's unreduced elastic forces, at the ends where `hinging` has a moment."""
        return self._elastic_forces(bent, direction, hinging).uncapped()

    def at_most_elastic(
        self, bent: Bent, direction: Direction, hinging: list[HingingForces], divisor: float = 1.0
    ) -> list[HingingForces]:
        """Give each shear and moment of `hinging`, or the elastic one over `divisor` if that is less."""
        return self._elastic_forces(bent, direction, hinging).capped(divisor)

    def _elastic_forces(self, bent: Bent, direction: Direction, hinging: list[HingingForces]) -> ElasticForces:
        demands = self._review.demands
        displacement = if_known(lambda: demands.displacement(bent, direction))
        return ElasticForces(self._review.statics, bent, direction, hinging, demands.column_action, displacement)

    def loaded_curve(self, group: ColumnGroup, direction: Direction) -> MomentCurvature:
        """Give the columns' moment-curvature curve under the most axial load that sway in this direction brings."""
        response = self._review.response
        if len(response.columns(group.bent)) == 1 or direction == "longitudinal":
            return response.curve(group.column, direction)
        load = max(column.axial_load for column in self.on_protected_members(group, direction))
        try:
            return moment_curvature(response.section(group.column), load, direction)
        except AxialLoadError:
            raise Unavailable("overturning takes a column too near its axial strength") from None


def _at_overstrength(review: "Review", bent: Bent, direction: Direction) -> list[HingingForces]:
    strength = stated(review.code.capacity_design).hinge_strength(review, bent, direction)
    return review.statics.forces_at_hinging(bent, direction, strength, review.sense)
