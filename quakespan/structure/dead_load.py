"""A structure with its dead load known, and the properties of its parts that follow from that load."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import tributary_weight
from quakespan.bridge.seats import seats
from quakespan.mechanics.bearings import BearingLaw, bearing_law
from quakespan.mechanics.column import ColumnProperties, column_properties
from quakespan.mechanics.foundation import FoundationSprings, foundation_springs
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.shaft import ShaftDesign, shaft_design
from quakespan.structure.layout import DeckActions, lay_out, lay_out_bent_alone
from quakespan.structure.links import FoundationLink
from quakespan.structure.members import Column, Pile
from quakespan.structure.structure import Structure

InertiaRule = Callable[[ColumnProperties], tuple[float, ...]]  # a code's own cracked inertia, by direction
_Value = TypeVar("_Value")


def _tested_inertias(section: ColumnProperties) -> tuple[float, ...]:
    return tuple(curve.tested_inertia for curve in section.curves) or (0.0,)  # an elastic section keeps its own


@dataclass(frozen=True)
class DeadLoadState:
    """A bridge with its dead load known: all that a model is built from."""

    bridge: Bridge
    column_loads: dict[str, float] | None  # on each column's top; None for the gravity analysis, which finds them
    seat_loads: dict[str, float]  # by the seat's name
    shaking: LiquefactionHazard | None = None  # given only where the soil is taken as liquefied
    inertia_rule: InertiaRule | None = None
    deck_actions: dict[str, DeckActions] = field(default_factory=dict)  # by bent, for when it stands alone
    _known: dict[object, Any] = field(default_factory=dict, compare=False, init=False, repr=False)

    @classmethod
    def before_gravity(cls, bridge: Bridge) -> "DeadLoadState":
        """Make the state for the gravity analysis itself: gross sections, and tributary loads on the seats."""
        loads = {
            seat.name: tributary_weight(bridge, seat.support) or getattr(seat.support, "weight", 0.0)
            for seat in seats(bridge)
        }
        return cls(bridge, None, loads)

    @property
    def structure(self) -> Structure:
        """The whole bridge, laid out."""
        return lay_out(self.bridge)

    def bent_alone(self, name: str, direction: Direction) -> Structure:
        """Lay out one bent by itself, under its dead load, for a push in one direction."""
        columns = self.structure.supports[name].columns
        load = sum(self.section(column).axial_load for column in columns)
        return lay_out_bent_alone(
            self.bridge, columns[0].bent, direction, load, self.deck_actions.get(name, DeckActions())
        )

    def with_inertias(self, rule: InertiaRule) -> "DeadLoadState":
        """Make a copy whose columns take a code's own cracked inertia, wherever the rule gives one."""
        return replace(self, inertia_rule=rule)

    @property
    def concrete_yields_first(self) -> bool:
        """Whether the concrete of any column reaches a strain of 0.002 before its bars yield."""
        sections = (self.section(c, each.section) for c in self.structure.columns for each in c.segments)
        return any(curve.tested_inertia > curve.effective_inertia for each in sections for curve in each.curves)

    def with_tested_inertias(self) -> "DeadLoadState":
        """Give the state whose cracked inertias agree best with tests. It differs only if `concrete_yields_first`."""
        return self.with_inertias(_tested_inertias) if self.concrete_yields_first else self

    def _once(self, key: object, work_out: Callable[[], _Value]) -> _Value:
        """Keep what is slow to work out, and is asked for by every model."""
        if key not in self._known:
            self._known[key] = work_out()
        known: _Value = self._known[key]
        return known

    def section(self, column: Column, name: str | None = None) -> ColumnProperties:
        """Give the properties of one of a column's sections, by default that at its base."""
        section = name or column.end_section("base")
        load = None if self.column_loads is None else self.column_loads[column.name]

        def work_out() -> ColumnProperties:
            properties = column_properties(self.bridge, column.bent, section, load, column.number - 1)
            if self.inertia_rule and all(inertias := self.inertia_rule(properties)):
                return replace(properties, code_inertias=inertias)
            return properties

        return self._once(("section", column.bent.name, repr(column.foundation), section, load), work_out)

    def own_weight(self, column: Column) -> float:
        """Give a column's own weight over its clear height."""
        upright = sum(self.section(column, segment.section).weight * segment.length for segment in column.segments)
        return upright / math.cos(column.batter)

    def bearing(self, seat_name: str) -> BearingLaw | None:
        """Give the law of a seat's bearings, unless it has none or they are fixed and never break."""
        bearings = next(seat.bearings for seat in seats(self.bridge) if seat.name == seat_name)
        if bearings is None or not bearings.can_move:
            return None
        return bearing_law(bearings, self.seat_loads[seat_name], self.bridge.condition.bound)

    def foundation(self, link: FoundationLink) -> FoundationSprings:
        """Give the springs of a foundation, under the load that it carries."""
        if self.column_loads is None:
            load = 0.0
        elif link.column:
            load = self.section(link.column).axial_load + self.own_weight(link.column)
        else:
            load = self.seat_loads[link.support.name]
        index, keys = (link.column.number - 1, link.column.foundation) if link.column else (None, None)
        return self._once(
            ("foundation", link.support.name, repr(keys), load),
            lambda: foundation_springs(self.bridge, link.support, load, self.shaking, index),
        )

    def shaft(self, pile: Pile, sway: Direction | None) -> ShaftDesign:
        """Give a shaft's soil springs, and where it hinges under sway in one direction, or in either."""
        column, above = pile.column, self.section(pile.column)
        kind = (repr(column.foundation), column.head, column.height, column.end_section("base"), above.axial_load)
        return self._once(
            ("shaft", column.bent.name, kind, sway),
            lambda: shaft_design(self.bridge, column.bent, above, sway, self.shaking, column.number - 1),
        )
