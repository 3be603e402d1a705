"""Which row of an archive's nodal results belongs to each of the structure's nodes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.outline import Array
from quakespan.structure.links import Link
from quakespan.structure.members import Member, Node
from quakespan.structure.structure import Structure


class NodeRows:
    """The nodes that an archive recorded, matched to the structure's by name.

    The model also has nodes that the structure has not, where it divides a member into elements. Those are found by
    following its elements. The ground, buried piles and the arms of contacts are not recorded.
    """

    def __init__(self, structure: Structure, model: Result) -> None:
        self.points = model["coordinates"]
        self._structure = structure
        self._neighbours: defaultdict[int, list[int]] = defaultdict(list)
        for start, end in model.data["members"].tolist():
            self._neighbours[start].append(end)
            self._neighbours[end].append(start)
        by_name = defaultdict(list)
        for row, name in enumerate(model.data["labels"]):
            by_name[str(name)].append(row)
        self.row_of: dict[Node, int] = {}
        for node in dict.fromkeys(_nodes(structure)):
            if rows := by_name.get(node.name):  # of two with one name, the nearer
                self.row_of[node] = rows[int(np.abs(self.points[rows] - node.place.point).sum(1).argmin())]
        self._matched = set(self.row_of.values())

    def along(self, nodes: Sequence[Node], distances: Sequence[float]) -> tuple[list[int], Array]:
        """List the rows on the line through some nodes, in order, and give the distance of each along that line."""
        rows: list[int] = []
        reached: list[float] = []
        for node, distance in zip(nodes, distances, strict=True):
            if node not in self.row_of:
                continue
            row = self.row_of[node]
            if rows:
                between = self._between(rows[-1], row)
                chords = np.linalg.norm(self.points[[*between, row]] - self.points[rows[-1]], axis=1)
                reached += [reached[-1] + (distance - reached[-1]) * chord / chords[-1] for chord in chords[:-1]]
                rows += between
            rows.append(row)
            reached.append(distance)
        return rows, np.array(reached)

    def of_bent_alone(self, name: str) -> list[int]:
        """List the rows of the whole model that match those of one bent's own model.

        An archive does not name the nodes of a bent that is pushed alone. Its model is made of the same parts in the
        same order as in the whole bridge, and ends at its head.
        """
        members = self._structure.members(support=name)
        rows = {row for member in members for row in self.along(member.nodes, member.distances)[0]}
        nodes = [node for node in _nodes(self._structure, name) if node in self.row_of]
        rows.update(self.row_of[node] for node in nodes)
        rows.difference_update(self.row_of[node] for node in nodes if node.role in ("deck", "soffit"))
        head = self._structure.supports[name].head
        assert head is not None
        return sorted(rows) if self.row_of[head] in rows else [*sorted(rows), self.row_of[head]]

    def _between(self, start: int, end: int) -> list[int]:
        """List the rows that the model has put between two of the structure's nodes."""
        for first in self._neighbours[start]:
            path = [start, first]
            while path[-1] not in self._matched:
                onward = [row for row in self._neighbours[path[-1]] if row not in path]
                if not onward:
                    break
                path.append(onward[0])
            if path[-1] == end:
                return path[1:-1]
        return []


def _nodes(structure: Structure, support: str | None = None) -> Iterator[Node]:
    yield from structure.parts(Node, support)
    for member in structure.parts(Member, support):
        yield from member.nodes
    for link in structure.parts(Link, support):
        yield from (link.lower, link.upper)
    if support is None:
        yield from structure.deck_nodes
