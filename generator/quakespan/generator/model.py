"""A model as data: commands in titled blocks, with named handles. It exists before the engine does."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from quakespan.archive.layout import Result
from quakespan.generator.analyses.device_laws import Devices
from quakespan.generator.analyses.history import DeckOverSupport
from quakespan.generator.analyses.limits import DegradingHinge, HingeLimits
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses
from quakespan.generator.handles import Handle, Hinge
from quakespan.generator.job import FIBER_COMMANDS, Argument, Block, Command, Source, rounded
from quakespan.generator.options import ModelOptions
from quakespan.inputs.units import GRAVITY
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.links import ALL_DOFS
from quakespan.structure.members import VERTICAL, Member, Node, RigidArm, Vector
from quakespan.structure.structure import Structure

FIRST_HIDDEN = 100_001  # the tag of the first hidden node
_HIDDEN_ROLES = ("ground", "pile", "edge")
_COMMAND_ORDER = ("geomTransf", "uniaxialMaterial", "section", "beamIntegration", "node", "element")


class Model:
    """The engine's commands for one structure, with the handles that name its results.

    Nodes are shown or hidden. Shown ones have the same tags in every model of a bridge, hold all the mass, and are
    recorded. Hidden ones are the ground, buried piles and the arms of contacts.
    """

    def __init__(self, structure: Structure, dead_load: DeadLoadState, options: ModelOptions) -> None:
        self.structure = structure
        self.dead_load = dead_load
        self.options = options
        self.source: Source | None = None  # the member or link that is being added
        self.tags: dict[Node, int] = {}
        self.nodes: dict[int, Node] = {}  # by tag
        self.members: list[tuple[int, int]] = []  # the end nodes of each beam element
        self.masses: dict[int, Array] = {}  # by node: kg and kg m2, for its six degrees of freedom
        self.fixed: dict[int, list[int]] = {}  # by node: 1 for each degree of freedom that is restrained
        self.held_mass = np.zeros(3)  # kg along x, y and z, on the stiff springs that stand for restraints
        self.weight = 0.0
        self.weightless_mass: dict[int, float] = {}  # by node: the vertical mass, in kg, less that of its dead load
        self.elastomeric_bearings: list[int] = []  # their elements
        self.in_soil: list[tuple[int, str, float]] = []  # ground nodes, with their soil and depth
        self.contacts: dict[int, float] = {}  # the elements that pound, with their gaps
        self.devices = Devices([], [])  # the law of each bearing, gap and key that can yield, for the audit
        self.degrading: list[DegradingHinge] = []  # the hinges that can lose their strength
        self.handles: list[tuple[str, Handle]] = []  # each with its group in the archive
        self._member_elements: dict[str, list[tuple[int, int]]] = {}  # the end nodes of each, by the member's name
        self._shared: dict[Hashable, int] = {}
        self._blocks: list[Block] = []
        self._nodal_loads: list[Command] = []
        self._member_loads: list[Command] = []
        self._tags: Counter[str] = Counter()

    def begin(self, title: str) -> None:
        """Start the block of a component, to which the commands that follow are added."""
        self._blocks.append(Block(title))

    def add(self, name: str, *arguments: Argument, comment: str = "", label: str = "") -> None:
        """Add a command. A deck names its values after the present `source` and the `label`, and shows the comment."""
        self._blocks[-1].commands.append(Command(name, _rounded(arguments), comment, self.source, label))

    def define(self, name: str, kind: str, *arguments: Argument, comment: str = "", label: str = "") -> int:
        """Add a command of the form `name kind tag arguments`, and return its new tag."""
        self._tags[name] += 1
        self.add(name, kind, self._tags[name], *arguments, comment=comment, label=label)
        return self._tags[name]

    def once(self, key: Hashable, make: Callable[[], int]) -> int:
        """Give the tag of something that several parts share. `make` defines it the first time that `key` is met."""
        if key not in self._shared:
            self._shared[key] = make()
        return self._shared[key]

    def shared(self, name: str, kind: str, *arguments: Argument, comment: str = "", label: str = "") -> int:
        """Define something as `define` does, unless the same has been defined before. Return its tag."""
        key = (name, kind, arguments)
        return self.once(key, lambda: self.define(name, kind, *arguments, comment=comment, label=label))

    def elastic(self, stiffness: float, comment: str = "", label: str = "") -> int:
        """Give the tag of a linear spring's material, of this stiffness in N/m or N m/rad."""
        return self.shared("uniaxialMaterial", "Elastic", float(stiffness), comment=comment, label=label)

    def tag(self, node: Node, *, lowered_by: float = 0.0) -> int:
        """Give a node's tag. At its first use, add it: held if it is ground, and on its arm if it has one."""
        if node in self.tags:
            return self.tags[node]
        if node.role in _HIDDEN_ROLES:
            tag = FIRST_HIDDEN + self._tags["hidden"]
            self._tags["hidden"] += 1
        else:
            self._tags["shown"] += 1
            tag = self._tags["shown"]
        self.tags[node] = tag
        self.nodes[tag] = node
        coordinates = (node.place.x, node.place.y, node.place.z - lowered_by)
        self.add("node", tag, *(round(float(value), 8) for value in coordinates), comment=node.name)
        if node.role == "ground":
            self.fix(tag, ALL_DOFS)
        if node.arm:
            self._add_arm(node.arm, tag)
        return tag

    def _add_arm(self, arm: RigidArm, tip: int) -> None:
        part = self.source
        self.source = part._replace(role="arm", name="arm") if part else None
        root, end = arm.root.place, self.nodes[tip].place
        is_upright = math.hypot(end.x - root.x, end.y - root.y) < abs(end.z - root.z)
        axes = self.shared("geomTransf", "Linear", *((1.0, 0.0, 0.0) if is_upright else (0.0, 0.0, 1.0)))
        properties = vars(arm.section).values()
        self.define("element", "elasticBeamColumn", self.tag(arm.root), tip, *properties, axes, comment="rigid arm")
        self.source = part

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
    def supports(self) -> dict[str, DeckOverSupport]:
        """The tags of the deck's nodes over each support, and its longitudinal axis, as the procedures take them."""
        return {
            name: DeckOverSupport(
                nodes=[self.tags[node] for node in line.deck_nodes],
                axis=[rounded(math.cos(line.place.angle)), rounded(math.sin(line.place.angle))],
            )
            for name, line in self.structure.supports.items()
        }

    @property
    def shown_nodes(self) -> list[int]:
        """The tags of the nodes whose displacements are stored: all but the ground, buried piles and contacts' arms."""
        return list(range(1, self._tags["shown"] + 1))

    def member(self, kind: str, start: int, end: int, *arguments: Argument, comment: str = "") -> int:
        """Add a beam element of this kind between two nodes, and return its tag."""
        self.members.append((start, end))
        if self.source:
            self._member_elements.setdefault(self.source.name, []).append((start, end))
        comment = comment or f"to {self.nodes[end].name}"
        return self.define("element", kind, start, end, *arguments, comment=comment)

    def elements_of(self, member: Member) -> list[tuple[int, int]]:
        """List the end nodes of each beam element of a member that has been added."""
        return self._member_elements[member.name]

    def link(self, lower: int, upper: int, laws: dict[int, int], angle: float, *, damped: bool, comment: str) -> int:
        """Add a zero-length element between two nodes, and return its tag.

        `laws` gives a material for each degree of freedom, in axes turned by `angle`.
        """
        cos, sin = math.cos(angle), math.sin(angle)
        orientation = ("-orient", cos, sin, 0.0, -sin, cos, 0.0) if angle else ()
        directions = (dof + 1 for dof in laws)
        return self.define(
            "element", "zeroLength", lower, upper, "-mat", *laws.values(), "-dir", *directions,
            "-doRayleigh", int(damped), *orientation, comment=comment,
        )  # fmt: skip

    def fix(self, node: int, dofs: Sequence[int]) -> None:
        """Restrain these degrees of freedom of a node, counted from 0."""
        held = self.fixed.setdefault(node, [0] * 6)
        for dof in dofs:
            held[dof] = 1

    def add_mass(self, node: int, mass: float, roll: float = 0.0, angle: float = 0.0) -> None:
        """Add a mass to a node, in kg, with a rotary inertia `roll` about the level axis at `angle`.

        The engine's masses are diagonal, so the product of inertia is left out.
        """
        rotary = (roll * math.cos(angle) ** 2, roll * math.sin(angle) ** 2, 0.0)
        self.masses[node] = self.masses.get(node, np.zeros(6)) + np.array([mass, mass, mass, *rotary])

    def add_mass_by_direction(self, node: int, mass: Vector, angle: float) -> None:
        """Add to a node a mass, in kg, that differs along the heading `angle`, across it and upwards.

        The engine's masses are diagonal, so the coupling of x with y is left out.
        """
        along, across, up = mass
        share = math.cos(angle) ** 2
        in_plan = (along * share + across * (1 - share), across * share + along * (1 - share))
        self.masses[node] = self.masses.get(node, np.zeros(6)) + np.array([*in_plan, up, 0.0, 0.0, 0.0])
        if up:
            self.weightless_mass[node] = self.weightless_mass.get(node, 0.0) + up

    def add_weight(self, node: int, weight: float, side_force: float = 0.0, roll_moment: float = 0.0) -> None:
        """Add a dead load to a node, in N, with its mass, and with any force along y and moment about x."""
        self.weight += weight
        self.add_mass(node, weight / GRAVITY)
        self._nodal_loads.append(self._on_node("load", node, [0.0, side_force, -weight, roll_moment, 0.0, 0.0]))

    def add_member_weight(
        self, element: int, start: int, end: int, weight: float, gyration: float = 0.0, local_z: Vector = VERTICAL
    ) -> None:
        """Spread a weight, in N, along an element, and lump its mass at the two ends.

        `gyration` is the squared radius of gyration in roll. `local_z` is the element's, which may lean sideways.
        """
        first, last = self.nodes[start].place, self.nodes[end].place
        run, rise = math.hypot(last.x - first.x, last.y - first.y), last.z - first.z
        self.weight += weight
        for node in (start, end):
            self.add_mass(node, weight / 2 / GRAVITY, weight / 2 / GRAVITY * gyration, self.nodes[node].place.angle)
        normal, axial = (-weight * part / (run**2 + rise**2) for part in (run, rise))
        sideways = 0.0
        if local_z != VERTICAL:
            axis = last.point - first.point
            local_y = np.cross(local_z, axis)
            directions = (each / np.linalg.norm(each) for each in (local_y, np.cross(axis, local_y)))
            sideways, normal = (-weight * float(each[2]) / math.hypot(run, rise) for each in directions)
        arguments = ("-ele", element, "-type", "-beamUniform", sideways, normal, axial)
        self._member_loads.append(Command("eleLoad", _rounded(arguments), source=self.source))

    def _on_node(self, name: str, node: int, values: Sequence[float]) -> Command:
        return Command(name, _rounded((node, *values)), self.nodes[node].name)

    def blocks(self) -> list[Block]:
        """List all the model's commands: its components, and then its restraints, masses and dead load."""
        masses = [self._on_node("mass", node, mass.tolist()) for node, mass in self.masses.items()]
        fixes = [self._on_node("fix", node, held) for node, held in self.fixed.items()]
        pattern = [Command("timeSeries", ("Linear", 1)), Command("pattern", ("Plain", 1, 1))]
        start = Command("model", ("basic", "-ndm", 3, "-ndf", 6))
        return [
            Block("Three dimensions, six degrees of freedom to a node", [start]),
            *(Block(block.title, _in_reading_order(block.commands)) for block in self._blocks),
            Block("Restraints: 1 holds x, y, z and the rotations about them", fixes),
            Block("Lumped masses, kg and kg m2", masses),
            Block(
                "Dead load, N and N/m; on a member, along its local y, z and x",
                pattern + self._nodal_loads + self._member_loads,
            ),
        ]

    def recorded_responses(self) -> RecordedResponses:
        """List the nodes and elements whose responses an analysis must keep, for the handles and for the audit."""
        recorded: RecordedResponses = {"nodes": self.shown_nodes}
        for _, handle in self.handles:
            for kind, tag in handle.needs():
                recorded.setdefault(kind, []).append(tag)
        if bearings := [bearing.element for bearing in self.devices.bearings]:
            recorded.update(bearing_forces=bearings, bearing_deformations=bearings)
        return {kind: list(dict.fromkeys(tags)) for kind, tags in recorded.items()}

    def hinge_limits(self) -> list[HingeLimits]:
        """List the strain limits of the fiber hinges, in the order in which they are recorded."""
        return [handle.limits() for _, handle in self.handles if isinstance(handle, Hinge)]

    def geometry(self) -> Result:
        """Give the nodes and members for the archive. Row i of every `nodes/` dataset is the node with tag i + 1."""
        points = {tag: (node.place.x, node.place.y, node.place.z) for tag, node in self.nodes.items()}
        buried = [[points[start], points[end]] for start, end in self.members if max(start, end) >= FIRST_HIDDEN]
        return Result(
            data={
                "coordinates": np.array([points[node] for node in self.shown_nodes], dtype=float),
                "labels": np.array([self.nodes[node].name for node in self.shown_nodes]),
                "members": np.array([member for member in self.members if max(member) < FIRST_HIDDEN]) - 1,
                "piles/coordinates": np.array(buried, dtype=float).reshape(-1, 2, 3),
            }
        )

    def datasets(self, responses: Responses) -> dict[str, Array]:
        """Turn the engine's responses into datasets, by their paths in the archive."""
        index = {
            (kind, tag): place for kind, tags in self.recorded_responses().items() for place, tag in enumerate(tags)
        }
        datasets = {"nodes/displacement": responses["nodes"]}

        def lookup(kind: str, tag: int) -> Array:
            values = responses[kind][..., index[kind, tag], :]
            # Where a node is free, the engine's "reaction" is its inertia force.
            return values * np.array(self.fixed[tag][:3]) if kind == "reactions" else values

        for group, handle in self.handles:
            if all(kind in responses for kind, _ in handle.needs()):
                datasets.update({f"{group}/{name}": values for name, values in handle.read(lookup).items()})
        return datasets


def _rounded(arguments: Sequence[Argument]) -> tuple[Argument, ...]:
    return tuple(rounded(value) if isinstance(value, float) else value for value in arguments)


def _in_reading_order(commands: list[Command]) -> list[Command]:
    """Sort a component's commands as an engineer writes them: definitions, nodes, and then elements kind by kind.

    The engine keeps everything by tag, so this order changes no result.
    """
    element_groups: dict[Hashable, int] = {}

    def position(command: Command) -> tuple[int, int]:
        name = "section" if command.name in FIBER_COMMANDS else command.name
        if name not in _COMMAND_ORDER:
            return len(_COMMAND_ORDER), 0
        if name != "element":
            return _COMMAND_ORDER.index(name), 0
        group = (command.source.role if command.source else "", command.arguments[0])
        return _COMMAND_ORDER.index(name), element_groups.setdefault(group, len(element_groups))

    return sorted(commands, key=position)
