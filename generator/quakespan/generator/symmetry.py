"""Proof that a push is the mirror image of the opposite push, so that one sense can stand for both.

The proof is made on the engine's own commands. Whatever it does not recognise counts as unsymmetric.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from quakespan.generator.analyses.limits import Limits
from quakespan.generator.job import FIBER_COMMANDS, Job
from quakespan.mechanics.materials import Array

# Their force changes sign with their deformation, in the forms that the components use.
_ODD_MATERIALS = ("Elastic", "ElasticBilin", "MultiLinear", "ViscousDamper")
_PLANE_SECTIONS = ("Bidirectional", "Elliptical")  # of bearings: alike both ways along each of their two axes
_PLACELESS = ("model", "timeSeries", "pattern")
_LOAD_TOLERANCE = 1e-5  # of the largest: a mode's shape carries round-off


class _Unrecognised(Exception):
    """A command whose mirror image is not known."""


def is_symmetric(job: Job, kept_nodes: Iterable[int]) -> bool:
    """Tell whether a pushover is the mirror image of the push in the opposite sense.

    It is if a mirror square to the push leaves the model and its limits as they are, and reverses the load.
    `kept_nodes` must lie in the mirror: a push that swaps two supports tells of each in one sense only.
    """
    load, limits = job.settings["load"], job.settings["limits"]
    mirror = np.ones(3)
    mirror[load.control_axis] = -1
    try:
        model = _Commands(job)
        twins = model.twins(mirror)
        if twins is None:
            return False
        if any(twins[node] != node for node in (load.control_node, *kept_nodes)):
            return False
        as_built = _Image(model, np.ones(3), {node: node for node in twins})
        if as_built.parts(limits) != _Image(model, mirror, twins).parts(limits):
            return False
    except _Unrecognised:
        return False
    return _is_reversed(load.forces, twins, mirror)


def _is_reversed(loads: dict[int, list[float]], twins: dict[int, int], mirror: Array) -> bool:
    signs = np.concatenate([mirror, -mirror])  # a mirror turns moments the other way
    unloaded = [0.0] * 6
    misfit = max(np.abs(signs * load + loads.get(twins[node], unloaded)).max() for node, load in loads.items())
    return bool(misfit <= _LOAD_TOLERANCE * np.abs(list(loads.values())).max())


def _key(values: Array | Sequence[float]) -> tuple[float, ...]:
    """Lengths and unit vectors, without their round-off."""
    return tuple(round(float(value), 6) + 0.0 for value in values)


def _line(vector: Array) -> tuple[float, ...]:
    """A direction, whichever way it points."""
    return max(_key(vector), _key(-vector))


def _option(arguments: Sequence[Any], flag: str) -> list[Any]:
    """The numbers that follow a flag."""
    following = list(arguments[arguments.index(flag) + 1 :]) if flag in arguments else []
    return following[: next((i for i, each in enumerate(following) if isinstance(each, str)), len(following))]


class _Commands:
    """A job's commands, sorted by what they define."""

    def __init__(self, job: Job) -> None:
        self.places: dict[int, Array] = {}
        self.defined: dict[str, dict[int, tuple[Any, ...]]] = defaultdict(dict)  # the kind and arguments, by tag
        self.fibers: dict[int, list[tuple[Any, ...]]] = defaultdict(list)  # by section: y, z, area, material
        self.on_nodes: list[tuple[Any, ...]] = []
        self.member_loads: dict[int, list[tuple[Any, ...]]] = defaultdict(list)
        for block in job.blocks:
            for command in block.commands:
                self._add(command.name, command.arguments)

    def _add(self, name: str, arguments: tuple[Any, ...]) -> None:
        if name == "node":
            self.places[arguments[0]] = np.array(arguments[1:])
        elif name in ("element", "uniaxialMaterial", "section", "geomTransf", "beamIntegration"):
            self.defined[name][arguments[1]] = (arguments[0], *arguments[2:])
        elif name in FIBER_COMMANDS:
            self.fibers[max(self.defined["section"])] += _fibers(name, arguments)
        elif name in ("fix", "mass", "load"):
            self.on_nodes.append((name, *arguments))
        elif name == "eleLoad" and arguments[3] == "-beamUniform":
            self.member_loads[arguments[1]].append(arguments[4:])
        elif name not in _PLACELESS:
            raise _Unrecognised

    def twins(self, mirror: Array) -> dict[int, int] | None:
        """Map each node to its mirror image, or give None. Nodes at one place are paired in the order of creation."""
        at_place = defaultdict(list)
        for node, place in self.places.items():
            at_place[_key(place)].append(node)
        twins: dict[int, int] = {}
        for where, nodes in at_place.items():
            opposite = at_place.get(_key(mirror * where), [])
            if len(opposite) != len(nodes):
                return None
            twins.update(zip(nodes, opposite, strict=True))
        return twins


def _fibers(name: str, arguments: tuple[Any, ...]) -> list[tuple[Any, ...]]:
    """Each as a point in the section, then what else must match. A patch is known by the middles of its outer cells."""
    if name == "fiber":
        return [arguments]
    shape = (name, arguments[0])
    if shape == ("patch", "rect"):
        material, along_y, along_z, y1, z1, y2, z2 = arguments[1:]
        return [((y1 + y2) / 2, (z1 + z2) / 2, material, along_y, along_z, _key((y2 - y1, z2 - z1)))]
    if shape == ("patch", "circ"):
        material, around, through, y, z, inner, radius, first, last = arguments[1:]
        angles = first + (last - first) * (np.arange(around) + 0.5) / around
        rest = (material, around, through, inner)
    elif shape == ("layer", "circ"):
        material, count, area, y, z, radius, first, last = arguments[1:]
        angles = np.linspace(first, last, count)
        rest = (material, count, area, "bars")
    else:
        raise _Unrecognised
    return [(y + radius * math.cos(a), z + radius * math.sin(a), *rest) for a in np.radians(angles).tolist()]


class _Image:
    """The model as seen in a mirror, in terms that do not depend on its tags or on the way its local axes point."""

    def __init__(self, model: _Commands, mirror: Array, twins: dict[int, int]) -> None:
        self.model = model
        self.mirror = mirror
        self.twins = twins
        self.turning = mirror * mirror.prod()  # what becomes of an axis of rotation
        self._sections: dict[Hashable, Hashable] = {}

    def parts(self, limits: Limits) -> Counter[Hashable]:
        """Count the image's masses, loads, restraints, elements and limits."""
        hinges = {hinge.element: repr(hinge._replace(element=0, name="")) for hinge in limits.hinges}
        parts = Counter(self._on_node(*each) for each in self.model.on_nodes)
        for tag, (kind, start, end, *arguments) in self.model.defined["element"].items():
            parts.update((part, hinges.get(tag)) for part in self._element(tag, kind, start, end, arguments))
        for limit in limits.travel:
            direction = _key(self.mirror[: len(limit.direction)] * limit.direction)
            nodes = (self.twins[limit.node], self.twins.get(limit.origin))
            parts[limit.kind, nodes, limit.distance, direction] += 1
        return parts

    def _on_node(self, name: str, node: int, *values: float) -> Hashable:
        if name == "load":
            values = tuple(np.concatenate([self.mirror, self.turning]) * values)
        return name, self.twins[node], values

    def _element(self, tag: int, kind: str, start: int, end: int, arguments: list[Any]) -> list[Hashable]:
        if kind in ("elasticBeamColumn", "forceBeamColumn"):
            return [self._beam(tag, kind, start, end, arguments)]
        ends = (kind, self.twins[start], self.twins[end])
        given = _option(arguments, "-orient") or [1.0, 0, 0, 0, 1, 0]
        if len(given) != 6:  # a contact surface has only its normal
            raise _Unrecognised
        orientation = np.array(given).reshape(2, 3)
        axes = np.array([*orientation, np.cross(*orientation)])
        if kind in ("zeroLength", "twoNodeLink"):
            springs = zip(_option(arguments, "-mat"), _option(arguments, "-dir"), strict=True)
            shear_places = tuple(_option(arguments, "-shearDist"))
            return [(ends, shear_places, self._spring(material, number - 1, axes)) for material, number in springs]
        if kind == "zeroLengthSection" and self.model.defined["section"][arguments[0]][0] in _PLANE_SECTIONS:
            return [(ends, arguments[0], _line(self.mirror * axes[0]), _line(self.mirror * axes[1]))]
        if kind == "elastomericBearingPlasticity":  # alike in every direction of shear, with four springs besides
            flags = (("-P", 0), ("-T", 3), ("-My", 4), ("-Mz", 5))
            own = tuple(self._spring(_option(arguments, flag)[0], dof, axes) for flag, dof in flags)
            return [(ends, tuple(arguments[:5]), own)]
        raise _Unrecognised

    def _spring(self, material: int, dof: int, axes: Array) -> Hashable:
        axis = (self.mirror if dof < 3 else self.turning) * axes[dof % 3]
        return dof < 3, _line(axis), self._law(material, backwards=_key(axis) != _line(axis))

    def _law(self, tag: int, *, backwards: bool) -> Hashable:
        """A material, or the one that acts alike along the opposite axis."""
        kind, *values = self.model.defined["uniaxialMaterial"][tag]
        sign = -1 if backwards else 1
        if kind in _ODD_MATERIALS or (kind == "ElasticPP" and len(values) == 2):  # with one yield strain
            return kind, *values
        if kind == "ElasticPPGap":
            stiffness, strength, gap, *rest = values
            return kind, stiffness, sign * strength, sign * gap, *rest
        if kind == "MinMax" and len(values) == 3:
            inner, flag, limit = values
            return kind, self._law(inner, backwards=backwards), (flag == "-max") != backwards, sign * limit
        if kind == "Parallel" and all(isinstance(value, int) for value in values):
            return kind, *(self._law(inner, backwards=backwards) for inner in values)
        return tag, backwards

    def _beam(self, tag: int, kind: str, start: int, end: int, arguments: list[Any]) -> Hashable:
        elastic = kind == "elasticBeamColumn"
        transformation = self.model.defined["geomTransf"][arguments[6 if elastic else 0]]
        x = self.model.places[end] - self.model.places[start]
        offsets = np.array(_option(transformation, "-jntOffset") or [0.0] * 6).reshape(2, 3)
        x = x + offsets[1] - offsets[0]
        y = np.cross(transformation[1:4], x)
        x, y = x / np.linalg.norm(x), y / np.linalg.norm(y)
        x, y, z = self.mirror * np.array([x, y, np.cross(x, y)])
        loads = tuple(_key(wy * y + wz * z + wx * x) for wy, wz, wx in self.model.member_loads.get(tag, ()))
        ends = [(self.twins[node], _key(self.mirror * at)) for node, at in zip((start, end), offsets, strict=True)]
        if elastic:
            is_reversible = len(arguments) == 7  # no end is released
            own: Hashable = (*arguments[:6], *arguments[7:])
            return kind, tuple(sorted(ends) if is_reversible else ends), own, transformation[0], _line(z), loads
        rule, count, *columns = self.model.defined["beamIntegration"][arguments[1]]
        if rule != "UserDefined":
            raise _Unrecognised
        sections = tuple(self._section(section, y, z) for section in columns[:count])
        return kind, tuple(ends), sections, tuple(columns[count:]), transformation[0], _line(z), loads

    def _section(self, tag: int, y: Array, z: Array) -> Hashable:
        kind = self.model.defined["section"][tag][0]
        if kind == "Elastic":
            return tag
        if kind != "Fiber":
            raise _Unrecognised
        key = (tag, _key(y), _key(z))
        if key not in self._sections:
            placed = Counter((_key(at_y * y + at_z * z), *rest) for at_y, at_z, *rest in self.model.fibers[tag])
            self._sections[key] = tag, frozenset(placed.items())
        return self._sections[key]
