"""A model as data: commands in titled blocks, with named handles. It exists before the engine does."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from quakespan.archive.layout import Result
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses
from quakespan.generator.handles import Handle, Hinge
from quakespan.generator.job import Argument, Block, Command, rounded
from quakespan.generator.options import ModelOptions
from quakespan.inputs.units import GRAVITY
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.links import ALL_DOFS
from quakespan.structure.members import Node
from quakespan.structure.structure import Structure

FIRST_HIDDEN = 100_001
_HIDDEN_ROLES = ("ground", "pile", "edge")


class Model:
    """The engine's commands for one structure, with the handles that name its results.

    Nodes are shown or hidden. Shown ones have the same tags in every model of a bridge, hold all the mass, and are
    recorded. Hidden ones are the ground, buried piles and the arms of contacts.
    """

    def __init__(self, structure: Structure, dead_load: DeadLoadState, options: ModelOptions) -> None:
        self.structure, self.dead_load, self.options = structure, dead_load, options
        self.tags: dict[Node, int] = {}
        self.nodes: dict[int, Node] = {}  # by tag
        self.members: list[tuple[int, int]] = []
        self.masses: dict[int, Array] = {}
        self.fixed: dict[int, list[int]] = {}
        self.held_mass = np.zeros(3)  # on the stiff springs that stand for restraints
        self.weight = 0.0
        self.elastomeric_bearings: list[int] = []  # their elements
        self.in_soil: list[tuple[int, str, float]] = []  # ground nodes, with their soil and depth
        self.contacts: dict[int, float] = {}  # the elements that pound, with their gaps
        self.devices: list[dict[str, Any]] = []  # the law of each bearing, gap and key that can yield, for the audit
        self.handles: list[tuple[str, Handle]] = []  # each with its group in the archive
        self._shared: dict[Hashable, int] = {}
        self._blocks: list[Block] = []
        self._loads: list[Command] = []
        self._tags: Counter[str] = Counter()

    def begin(self, title: str) -> None:
        self._blocks.append(Block(title))

    def add(self, name: str, *arguments: Argument, comment: str = "") -> None:
        self._blocks[-1].commands.append(_command(name, arguments, comment))

    def define(self, name: str, kind: str, *arguments: Argument, comment: str = "") -> int:
        """A command of the form `name kind tag arguments`; returns the new tag."""
        self._tags[name] += 1
        self.add(name, kind, self._tags[name], *arguments, comment=comment)
        return self._tags[name]

    def once(self, key: Hashable, make: Callable[[], int]) -> int:
        """The tag of something that several components share."""
        if key not in self._shared:
            self._shared[key] = make()
        return self._shared[key]

    def shared(self, name: str, kind: str, *arguments: Argument, comment: str = "") -> int:
        return self.once((name, kind, arguments), lambda: self.define(name, kind, *arguments, comment=comment))

    def elastic(self, stiffness: float, comment: str = "") -> int:
        return self.shared("uniaxialMaterial", "Elastic", float(stiffness), comment=comment)

    def tag(self, node: Node, *, lowered_by: float = 0.0) -> int:
        """Give a node's tag. At its first use, add it: held if it is ground, and on its arm if it has one."""
        if node in self.tags:
            return self.tags[node]
        hidden = node.role in _HIDDEN_ROLES
        self._tags["hidden" if hidden else "shown"] += 1
        tag = FIRST_HIDDEN + self._tags["hidden"] - 1 if hidden else self._tags["shown"]
        self.tags[node], self.nodes[tag] = tag, node
        coordinates = (node.place.x, node.place.y, node.place.z - lowered_by)
        self.add("node", tag, *(round(float(value), 8) for value in coordinates), comment=node.name)
        if node.role == "ground":
            self.fix(tag, ALL_DOFS)
        if node.arm:
            level = self.shared("geomTransf", "Linear", 0.0, 0.0, 1.0)
            properties = vars(node.arm.section).values()
            self.define("element", "elasticBeamColumn", self.tag(node.arm.root), tag, *properties, level)
        return tag

    @property
    def deck_nodes(self) -> list[int]:
        """The tags of the deck's nodes."""
        return [self.tags[node] for node in self.structure.deck_nodes]

    def head(self, bent: str) -> int:
        """Give the tag of the node at which a bent's displacement is measured."""
        node = self.structure.supports[bent].head
        assert node is not None
        return self.tags[node]

    @property
    def supports(self) -> dict[str, dict[str, Any]]:
        """The tags of the deck's nodes over each support, and its longitudinal axis, as the procedures take them."""
        return {
            name: {
                "nodes": [self.tags[node] for node in line.deck_nodes],
                "axis": [rounded(math.cos(line.place.angle)), rounded(math.sin(line.place.angle))],
            }
            for name, line in self.structure.supports.items()
        }

    @property
    def shown(self) -> list[int]:
        return list(range(1, self._tags["shown"] + 1))

    def member(self, kind: str, start: int, end: int, *arguments: Argument, comment: str = "") -> int:
        self.members.append((start, end))
        comment = comment or f"up to {self.nodes[end].name}"
        return self.define("element", kind, start, end, *arguments, comment=comment)

    def link(self, lower: int, upper: int, laws: dict[int, int], angle: float, *, damped: bool, comment: str) -> int:
        """A zero-length element. `laws` gives a material for each degree of freedom, in axes turned by `angle`."""
        cos, sin = math.cos(angle), math.sin(angle)
        orientation = ("-orient", cos, sin, 0.0, -sin, cos, 0.0) if angle else ()
        directions = (dof + 1 for dof in laws)
        return self.define(
            "element", "zeroLength", lower, upper, "-mat", *laws.values(), "-dir", *directions,
            "-doRayleigh", int(damped), *orientation, comment=comment,
        )  # fmt: skip

    def add_device(self, kind: str, name: str, element: int, **law: float) -> None:
        values = {key: rounded(value) for key, value in law.items()}
        self.devices.append({"kind": kind, "name": name, "element": element, **values})

    def fix(self, node: int, dofs: Sequence[int]) -> None:
        held = self.fixed.setdefault(node, [0] * 6)
        for dof in dofs:
            held[dof] = 1

    def add_mass(self, node: int, mass: float, roll: float = 0.0, angle: float = 0.0) -> None:
        """`roll` is about the axis at `angle`. The engine's masses are diagonal, so its product term is left out."""
        rotary = (roll * math.cos(angle) ** 2, roll * math.sin(angle) ** 2, 0.0)
        self.masses[node] = self.masses.get(node, np.zeros(6)) + np.array([mass, mass, mass, *rotary])

    def add_weight(self, node: int, weight: float) -> None:
        self.weight += weight
        self.add_mass(node, weight / GRAVITY)
        self._loads.append(_command("load", (node, 0.0, 0.0, -weight, 0.0, 0.0, 0.0), self.nodes[node].name))

    def add_member_weight(self, element: int, start: int, end: int, weight: float, gyration: float = 0.0) -> None:
        """Spread along it, with lumped masses. `gyration` is the squared radius in roll."""
        first, last = self.nodes[start].place, self.nodes[end].place
        run, rise = math.hypot(last.x - first.x, last.y - first.y), last.z - first.z
        self.weight += weight
        for node in (start, end):
            self.add_mass(node, weight / 2 / GRAVITY, weight / 2 / GRAVITY * gyration, self.nodes[node].place.angle)
        across, along = (-weight * part / (run**2 + rise**2) for part in (run, rise))
        self._loads.append(_command("eleLoad", ("-ele", element, "-type", "-beamUniform", 0.0, across, along)))

    def blocks(self) -> list[Block]:
        masses = [_command("mass", (node, *mass.tolist()), self.nodes[node].name) for node, mass in self.masses.items()]
        fixes = [_command("fix", (node, *held), self.nodes[node].name) for node, held in self.fixed.items()]
        pattern = [Command("timeSeries", ("Linear", 1)), Command("pattern", ("Plain", 1, 1))]
        start = Command("model", ("basic", "-ndm", 3, "-ndf", 6))
        return [
            Block("Three dimensions, six degrees of freedom to a node", [start]),
            *self._blocks,
            Block("Restraints: 1 holds x, y, z and the rotations about them", fixes),
            Block("Lumped masses, kg and kg m2", masses),
            Block("Dead load, N and N/m", pattern + self._loads),
        ]

    def watch(self) -> RecordedResponses:
        watch: RecordedResponses = {"nodes": self.shown}
        for _, handle in self.handles:
            for kind, tag in handle.needs():
                watch.setdefault(kind, []).append(tag)
        if bearings := [device["element"] for device in self.devices if device["kind"] == "bearing"]:
            watch.update(bearing_forces=bearings, bearing_deformations=bearings)
        return {kind: list(dict.fromkeys(tags)) for kind, tags in watch.items()}

    def hinges(self) -> list[dict[str, Any]]:
        """In the order of `watch`."""
        return [handle.settings() for _, handle in self.handles if isinstance(handle, Hinge)]

    def geometry(self) -> Result:
        """Row i of every `nodes/` dataset is the node with tag i + 1."""
        points = {tag: (node.place.x, node.place.y, node.place.z) for tag, node in self.nodes.items()}
        buried = [[points[start], points[end]] for start, end in self.members if max(start, end) >= FIRST_HIDDEN]
        return Result(
            data={
                "coordinates": np.array([points[node] for node in self.shown], dtype=float),
                "labels": np.array([self.nodes[node].name for node in self.shown]),
                "members": np.array([member for member in self.members if max(member) < FIRST_HIDDEN]) - 1,
                "piles/coordinates": np.array(buried, dtype=float).reshape(-1, 2, 3),
            }
        )

    def named(self, responses: Responses) -> dict[str, Array]:
        """The engine's responses under their names in the archive."""
        index = {(kind, tag): place for kind, tags in self.watch().items() for place, tag in enumerate(tags)}
        datasets = {"nodes/displacement": responses["nodes"]}

        def lookup(kind: str, tag: int) -> Array:
            values = responses[kind][..., index[kind, tag], :]
            # Where a node is free, the engine's "reaction" is its inertia force.
            return values * np.array(self.fixed[tag][:3]) if kind == "reactions" else values

        for group, handle in self.handles:
            if all(kind in responses for kind, _ in handle.needs()):
                datasets.update({f"{group}/{name}": values for name, values in handle.read(lookup).items()})
        return datasets


def _command(name: str, arguments: Sequence[Argument], comment: str = "") -> Command:
    return Command(name, tuple(rounded(value) if isinstance(value, float) else value for value in arguments), comment)
