"""A column: elastic, but for a fiber hinge at each place that can hinge."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.generator.analyses.responses import Array
from quakespan.generator.elements.column_elements import ColumnElements
from quakespan.generator.elements.column_hinge import LumpedHinge, lumped_hinge
from quakespan.generator.elements.degrading_hinge import hinge_degradation, watch
from quakespan.generator.handles import Hinge, Lookup, MemberEnd
from quakespan.generator.model import Model
from quakespan.mechanics.degradation import Degradation
from quakespan.mechanics.section import ConcreteSection
from quakespan.structure.column_loads import modelled_properties
from quakespan.structure.members import VERTICAL, Column, Node

_SAME_LEVEL = 1e-6  # m
_SHORTEST_ELEMENT = 0.02  # of the column's height, where nothing calls for a shorter one
_TALL_ELEMENTS = 20  # with lumped masses, a cantilever's third period is then within 1%
# A hinge takes the place of part of its element, which must keep a positive flexibility.
_ELEMENT_OVER_HINGE = 3.6
_LEAST_FLEXIBILITY = 0.2  # the share that an element keeps when a hinge beside it takes the place of the rest


@dataclass
class _Element:
    """One element of a column, before it is added to the model."""

    bottom: float
    top: float
    elastic: ColumnElements
    hinge: LumpedHinge | None = None
    degradation: Degradation | None = None  # of its hinge
    replaced: float = 0.0  # the length of it, at the hinge's point, whose place the hinge takes
    flexibility: list[float] = field(default_factory=lambda: [1.0, 1.0])  # the share that it keeps, by direction

    @property
    def length(self) -> float:
        return self.top - self.bottom


def add_column(model: Model, column: Column) -> None:
    """Add a column as three elements, or more where it changes, is tall, or is joined by another member."""
    hinges = [lumped_hinge(model, column, place) for place in column.hinges]
    nodes = _mesh(column, hinges)
    tags = [model.tag(node) for node in nodes.values()]
    elements = []
    for bottom, top in pairwise(nodes):
        middle = (bottom + top) / 2
        properties = modelled_properties(model.dead_load, column, column.section_at(middle), middle)
        elements.append(_Element(bottom, top, ColumnElements.of(model, column, properties)))
    for hinge in hinges:
        holder = _holder(elements, hinge)
        holder.hinge, holder.degradation = hinge, hinge_degradation(model, column, hinge)
    if model.options.fibers:
        _make_room_for_fibers(model, column, elements)
    angle = column.end.place.angle
    local_z = (math.cos(angle), math.sin(angle), 0.0) if column.batter else VERTICAL
    for element, (start, end) in zip(elements, pairwise(tags), strict=True):
        tag = _add_element(model, column, element, start, end)
        if weight := element.elastic.properties.weight * element.length / math.cos(column.batter):
            model.add_member_weight(tag, start, end, weight, local_z=local_z)
        _name_results(model, column, element, tag)


def _mesh(column: Column, hinges: list[LumpedHinge]) -> dict[float, Node]:
    """Give the nodes by height, from the base up. No element has two sections or two hinges."""
    height = column.height
    levels = {node.place.z - column.start.place.z: node for node in column.nodes[1:-1]}
    levels |= {0.0: column.start, height: column.end}

    def add_level(name: str, level: float, clear: float = _SAME_LEVEL) -> None:
        if all(abs(level - other) > clear for other in levels):
            levels[level] = column.end.beside(f"{column.name}, {name}", "column", column.place_at(level))

    for number, segment in enumerate(column.segments[:-1], 1):
        add_level(f"step {number}", segment.top)
    for hinge in hinges:
        add_level(hinge.place.name, hinge.place.height)
    if column.is_tall:
        for number in range(1, _TALL_ELEMENTS):
            add_level(f"level {number}", height * number / _TALL_ELEMENTS, _SHORTEST_ELEMENT * height)
    else:
        inner = sorted(levels)[1:-1]
        lengths = {"base": height / 3, "top": height / 3}
        for hinge in hinges:
            # Every model of a bridge has the same nodes, so no hinge length may decide whether there is one.
            if hinge.place.end and not inner and not hinge.place.neck:
                needed = _ELEMENT_OVER_HINGE * (max(hinge.weights.values()) - hinge.slip)
                lengths[hinge.place.end] = max(height / 3, needed)
        for name, level in (("lower", lengths["base"]), ("upper", height - lengths["top"])):
            add_level(name, level, height / 12 if inner else _SAME_LEVEL)
    for number, (bottom, top) in enumerate(pairwise(sorted(levels)), 1):
        if sum(_is_held_by(hinge, bottom, top) for hinge in hinges) > 1:
            add_level(f"between hinges {number}", (bottom + top) / 2)
    return {level: levels[level] for level in sorted(levels)}


def _is_held_by(hinge: LumpedHinge, bottom: float, top: float) -> bool:
    return abs(hinge.place.height - (bottom if hinge.place.side == "above" else top)) <= _SAME_LEVEL


def _holder(elements: list[_Element], hinge: LumpedHinge) -> _Element:
    return next(element for element in elements if _is_held_by(hinge, element.bottom, element.top))


def _make_room_for_fibers(model: Model, column: Column, elements: list[_Element]) -> None:
    """Take out of the elastic column the flexibility that the hinges' fibers add.

    It comes from the hinge's own point as far as its element allows. The rest comes from the elements over which the
    hinge reaches, so that neither the column's stiffness nor its hinge's length depends on the mesh.
    """
    owed = []
    for element in elements:
        if (hinge := element.hinge) and hinge.properties.section and not hinge.place.neck:
            own = ColumnElements.of(model, column, hinge.properties)
            softer = max(
                of_element / of_hinge
                for of_element, of_hinge in zip(element.elastic.inertias, own.inertias, strict=True)
            )
            most = element.length / _ELEMENT_OVER_HINGE / max(softer, 1.0)
            element.replaced = hinge.replaced if hinge.replaced <= most * (1 + 1e-9) else most
            if hinge.replaced > element.replaced:
                owed.append((hinge, own, hinge.replaced - element.replaced))
    for hinge, own, length in owed:
        for direction in DIRECTIONS:
            _stiffen(elements, hinge, direction, length / own.rigidity(direction))


def _stiffen(elements: list[_Element], hinge: LumpedHinge, direction: Direction, flexibility: float) -> None:
    """Take this much ∫ m²/EI from the elements beside a hinge, where m falls from 1 there to 0 at contraflexure."""
    level, span, axis = hinge.place.height, hinge.spans[direction], AXIS[direction]

    def moment(height: float) -> float:
        return 1 - (height - level) / span

    reached = (each for each in elements if 0 < moment((each.bottom + each.top) / 2) < 1)
    for element in sorted(reached, key=lambda each: abs(each.bottom + each.top - 2 * level)):
        low, high = moment(element.bottom), moment(element.top)
        whole = element.length * (low**2 + low * high + high**2) / 3
        if element.hinge:
            whole -= max(element.replaced, 0.0) * moment(element.hinge.place.height) ** 2
        whole /= element.elastic.rigidity(direction)
        if whole > 0:
            share = min(flexibility / whole, element.flexibility[axis] - _LEAST_FLEXIBILITY)
            element.flexibility[axis] -= share
            flexibility -= share * whole


def _add_element(model: Model, column: Column, element: _Element, start: int, end: int) -> int:
    elastic, hinge = element.elastic.with_flexibility(element.flexibility), element.hinge
    if hinge is None:
        return elastic.add_elastic(start, end)
    own = ColumnElements.of(model, column, hinge.properties)
    if element.degradation:
        own = replace(own, properties=replace(own.properties, section=element.degradation.section))
    fibers = own.fiber_section
    if not (fibers or hinge.slip or hinge.place.neck):
        return elastic.add_elastic(start, end)
    length = element.length / math.cos(column.batter)
    if fibers:
        added = -element.replaced
        own = own.with_flexibility(element.flexibility)
    else:
        added = hinge.weight if hinge.place.neck else hinge.slip
    if not hinge.place.neck:  # weights are shares of the element's length, so they lean with it
        length = element.length
    at = 0.0 if hinge.place.side == "above" else 1.0
    return elastic.add_with_section(start, end, own, at=at, fibers=hinge.weight / length, elastic=added / length)


@dataclass(frozen=True)
class _LeaningEnd(MemberEnd):
    """The forces and moments at one end of an element of a battered column, across and along the column."""

    batter: float

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the datasets `force` and `moment`."""
        cos, sin = math.cos(self.batter), math.sin(self.batter)
        upright = super().read(response)
        # The third force is positive in compression, which is downward.
        return {
            "force": upright["force"] @ [[1, 0, 0], [0, cos, sin], [0, -sin, cos]],
            "moment": upright["moment"] @ [[1, 0, 0], [0, cos, -sin], [0, sin, cos]],
        }


def _name_results(model: Model, column: Column, element: _Element, tag: int) -> None:
    angle = column.end.place.angle
    for side, level in enumerate((element.bottom, element.top)):
        upright = MemberEnd(tag, side, 2, angle)
        own = _LeaningEnd(tag, side, 2, angle, column.batter) if column.batter else upright
        if level == (0.0, column.height)[side]:
            model.handles.append((column.paths["top" if side else "base"], upright))
        if not column.is_plain:
            ends = (each for each in column.segments if abs(level - (each.bottom, each.top)[side]) <= _SAME_LEVEL)
            model.handles += [(segment.paths[side], own) for segment in ends]
        if element.hinge and not element.hinge.place.end and abs(level - element.hinge.place.height) <= _SAME_LEVEL:
            model.handles.append((element.hinge.place.path, own))
    if element.hinge and model.options.fibers and (section := element.hinge.properties.section):
        place = element.hinge.place
        splice = section.splice if isinstance(section, ConcreteSection) and place.spliced else None
        name = f"{column.name}, {place.name}"
        strains = splice or section.strains
        if element.degradation:
            watch(model, element.degradation, tag)
            if element.degradation.onset:  # the strain is then slip or shear, and does not break the steel
                strains = replace(strains, fracture=1.0)
        model.handles.append((place.path, Hinge(tag, column.bent.name, name, strains, section.outline)))
