"""A column: elastic, but for a fiber hinge at each end that can take moment."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.generator.elements.column_elements import ColumnElements
from quakespan.generator.handles import Hinge, MemberEnd
from quakespan.generator.model import Model
from quakespan.inputs.errors import Fault
from quakespan.mechanics.section import ConcreteSection
from quakespan.structure.members import Column, ColumnEnd, Node

_SAME_LEVEL = 0.01  # of the column's height


@dataclass(frozen=True)
class _EndHinge:
    """The lengths that make up the hinge at one end of a column."""

    weight: float  # which, lumped at the end, gives the code's Δp = Lp (φu − φy)(L − Lp/2)
    slip: float  # bars slipping out of the footing add the flexibility of this much column: Δy = φy (L + Lsp)² / 3
    shortest_element: float  # the hinge replaces part of its element, which must keep a positive flexibility


def add_column(model: Model, column: Column) -> None:
    """Add a column as three elements, or more where its section changes or another member joins it."""
    hinges: dict[ColumnEnd, _EndHinge] = {
        "base": _end_hinge(model, column, "base"),
        "top": _end_hinge(model, column, "top"),
    }
    nodes = _mesh(model, column, hinges)
    tags = [model.tag(node) for node in nodes]
    for index, (start, finish) in enumerate(pairwise(tags)):
        low, high = (nodes[each].place.z - column.start.place.z for each in (index, index + 1))
        properties = model.dead_load.section(column, column.section_at((low + high) / 2))
        elements = ColumnElements.of(model, column, properties)
        end: ColumnEnd | None = None
        if index == 0:
            end = "base"
        elif finish == tags[-1]:
            end = "top"
        if end is not None and end in column.hinging_ends and (elements.fiber_section or hinges[end].slip):
            hinge = hinges[end]
            length = high - low
            at = 1.0 if end == "top" else 0.0
            element = elements.add_hinged(start, finish, at=at, hinge=hinge.weight / length, slip=hinge.slip / length)
        else:
            element = elements.add_elastic(start, finish)
        if properties.weight:
            model.add_member_weight(element, start, finish, properties.weight * (high - low))
        if end is not None:
            _name_results(model, column, end, elements, element)


def _end_hinge(model: Model, column: Column, end: ColumnEnd) -> _EndHinge:
    properties = model.dead_load.section(column, column.end_section(end))
    slip = 2 / 3 * properties.penetration if model.dead_load.bridge.model.strain_penetration else 0.0

    def weight(direction: Direction) -> float:
        shear_span = column.height / column.fixity[direction]
        length = min(properties.hinge_length(direction, shear_span), shear_span)
        return min(length * (1 - length / (2 * shear_span)), slip + column.height / 8)

    weights = {direction: weight(direction) for direction in DIRECTIONS}
    sway = model.options.sway
    return _EndHinge(weights[sway] if sway else min(weights.values()), slip, 3.6 * (max(weights.values()) - slip))


def _mesh(model: Model, column: Column, hinges: dict[ColumnEnd, _EndHinge]) -> list[Node]:
    """List the nodes from the base up: the column's own, one at each step, and one past each end's element."""
    height = column.height
    levels = {node.place.z - column.start.place.z: node for node in column.nodes}

    def add_level(name: str, level: float) -> None:
        if all(abs(level - other) > _SAME_LEVEL * height for other in levels):
            place = column.end.place.shifted(up=level - height)
            levels[level] = column.end.beside(f"{column.name}, {name}", "column", place)

    for number, level in enumerate(accumulate(segment.length for segment in column.segments[:-1]), 1):
        add_level(f"step {number}", level)
    inner = sorted(levels)[1:-1]
    room: dict[ColumnEnd, float] = {"base": min(inner, default=height), "top": height - max(inner, default=0.0)}
    for end in column.hinging_ends:
        if room[end] < hinges[end].shortest_element:
            bridge = model.dead_load.bridge
            message = f"{column.name} changes, or is joined, too near the plastic hinge at its {end}"
            remedy = f"keep the first {hinges[end].shortest_element:.2f} m of it plain"
            raise bridge.source.error(Fault(message, remedy, *bridge.path_of(column.bent), "columns"))
    lengths = {end: max(height / 3, hinge.shortest_element) for end, hinge in hinges.items()}
    if lengths["base"] < room["base"]:
        add_level("lower", lengths["base"])
    if lengths["top"] < room["top"]:
        add_level("upper", height - lengths["top"])
    return [levels[level] for level in sorted(levels)]


def _name_results(model: Model, column: Column, end: ColumnEnd, elements: ColumnElements, element: int) -> None:
    path = column.paths[end]
    section = elements.properties.section
    model.handles.append((path, MemberEnd(element, int(end == "top"), 2, column.end.place.angle)))
    if end in column.hinging_ends and elements.fiber_section and section:
        splice = section.splice if isinstance(section, ConcreteSection) and end == "base" else None
        strains = splice or section.strains
        model.handles.append(
            (path, Hinge(element, column.bent.name, f"{column.name}, {end}", strains, section.outline))
        )
