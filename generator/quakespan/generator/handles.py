"""Named places in a model. Each turns the engine's raw responses into datasets of the archive, in its own axes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from quakespan.bridge.outline import Outline
from quakespan.generator.analyses.responses import Array, reach
from quakespan.generator.job import rounded
from quakespan.mechanics.section import Strains

Lookup = Callable[[str, int], Array]  # the response of one kind at one tag


class Handle(Protocol):
    def needs(self) -> list[tuple[str, int]]: ...

    def read(self, response: Lookup) -> dict[str, Array]: ...


def turned(vectors: Array, angle: float) -> Array:
    """Components along axes that are turned about z by `angle`."""
    cos, sin = math.cos(angle), math.sin(angle)
    return vectors @ np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) if angle else vectors


@dataclass(frozen=True)
class Displacement:
    """Of a node; or, named `movement`, of that node from another or from the ground."""

    node: int
    angle: float
    name: str = "displacement"
    origin: int | None = None

    def needs(self) -> list[tuple[str, int]]:
        return [("nodes", node) for node in (self.node, self.origin) if node]

    def read(self, response: Lookup) -> dict[str, Array]:
        moved = response("nodes", self.node) - (response("nodes", self.origin) if self.origin else 0.0)
        return {self.name: turned(moved, self.angle)}


@dataclass(frozen=True)
class Reaction:
    nodes: tuple[int, ...]
    angle: float

    def needs(self) -> list[tuple[str, int]]:
        return [("reactions", node) for node in self.nodes]

    def read(self, response: Lookup) -> dict[str, Array]:
        return {"reaction": turned(np.sum([response("reactions", node) for node in self.nodes], axis=0), self.angle)}


@dataclass(frozen=True)
class RestraintForce:
    """The force on one restraint of a node, with the sign that a stiff spring in its place would have."""

    node: int
    axis: int

    def needs(self) -> list[tuple[str, int]]:
        return [("reactions", self.node)]

    def read(self, response: Lookup) -> dict[str, Array]:
        return {"force": -response("reactions", self.node)[..., self.axis]}


@dataclass(frozen=True)
class MemberEnd:
    """What the part beyond this section does to the part before it, except that compression is positive."""

    element: int
    end: int  # 0 or 1
    axis: int  # of the member
    angle: float

    def needs(self) -> list[tuple[str, int]]:
        return [("members", self.element)]

    def read(self, response: Lookup) -> dict[str, Array]:
        actions = response("members", self.element)[..., 6 * self.end : 6 * self.end + 6] * (2 * self.end - 1)
        force = turned(actions[..., :3], self.angle)
        force[..., self.axis] *= -1
        return {"force": force, "moment": turned(actions[..., 3:], self.angle)}


def _extent(outline: Outline) -> list[float]:
    sizes = (outline.longitudinal, 0.0, 0.0) if outline.round else (0.0, outline.longitudinal, outline.transverse)
    return [rounded(size / 2) for size in sizes]


@dataclass(frozen=True)
class Hinge:
    element: int
    support: str
    name: str
    strains: Strains
    face: Outline

    def needs(self) -> list[tuple[str, int]]:
        return [("hinges", self.element)]

    def settings(self) -> dict[str, Any]:
        """As the procedures take it."""
        strains = self.strains
        return {
            "element": self.element,
            "support": self.support,
            "name": self.name,
            "core": _extent(strains.core),
            "bars": _extent(strains.bars),
            "core_limit": rounded(strains.core_limit),
            "bar_limit": rounded(strains.bar_limit),
            "bar_fracture": strains.fracture,
            "limits": list(strains.names),
        }

    def read(self, response: Lookup) -> dict[str, Array]:
        deformation, strains = response("hinges", self.element), self.strains
        axial = deformation[..., 0]
        core, face = (reach(_extent(outline), deformation) - axial for outline in (strains.core, self.face))
        bar = reach(_extent(strains.bars), deformation) + axial
        return {
            "curvature": deformation[..., 1:3]
            * [1, -1],  # a column's local z is its longitudinal axis, and y its right
            "axial_strain": axial,
            "core_strain": core,
            "bar_strain": bar,
            "yield_ratio": np.maximum(bar / strains.bar_yield, face / strains.face_yield),
            "limit_ratio": np.maximum(bar / strains.bar_limit, core / strains.core_limit),
        }


@dataclass(frozen=True)
class SpringResponse:
    """The force and deformation of a link that acts in one degree of freedom."""

    element: int

    def needs(self) -> list[tuple[str, int]]:
        return [("spring_forces", self.element), ("spring_deformations", self.element)]

    def read(self, response: Lookup) -> dict[str, Array]:
        return {
            "force": response("spring_forces", self.element)[..., 0],
            "deformation": response("spring_deformations", self.element)[..., 0],
        }
