"""Named places in a model. Each turns the engine's raw responses into datasets of the archive, in its own axes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import PolygonOutline, convex_hull
from quakespan.generator.analyses.limits import HingeLimits, bending_strain
from quakespan.generator.analyses.responses import Array
from quakespan.generator.job import rounded
from quakespan.mechanics.section import StrainCriteria

Lookup = Callable[[str, int], Array]  # the response of one kind at one tag


class Handle(Protocol):
    """A place in a model whose results are stored under a name."""

    def needs(self) -> list[tuple[str, int]]:
        """List the responses that the engine must record for it, each as a kind and a tag."""
        ...

    def read(self, response: Lookup) -> dict[str, Array]:
        """Work out its datasets, by name, from those responses."""
        ...


def in_turned_axes(vectors: Array, angle: float) -> Array:
    """Resolve vectors along axes that are turned about z by `angle`."""
    cos, sin = math.cos(angle), math.sin(angle)
    return vectors @ np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) if angle else vectors


@dataclass(frozen=True)
class Displacement:
    """The displacement of a node, in axes at `angle`. With an `origin`, it is relative to that node."""

    node: int
    angle: float
    name: str = "displacement"
    origin: int | None = None

    def needs(self) -> list[tuple[str, int]]:
        """Ask for the displacements of the node and of its origin."""
        return [("nodes", node) for node in (self.node, self.origin) if node]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the displacement, as the dataset `name`."""
        displacement = response("nodes", self.node) - (response("nodes", self.origin) if self.origin else 0.0)
        return {self.name: in_turned_axes(displacement, self.angle)}


@dataclass(frozen=True)
class Reaction:
    """The summed reaction force of some restrained nodes, in axes at `angle`."""

    nodes: tuple[int, ...]
    angle: float

    def needs(self) -> list[tuple[str, int]]:
        """Ask for each node's reaction."""
        return [("reactions", node) for node in self.nodes]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the dataset `reaction`."""
        return {
            "reaction": in_turned_axes(np.sum([response("reactions", node) for node in self.nodes], axis=0), self.angle)
        }


@dataclass(frozen=True)
class RestraintForce:
    """The force on one restraint of a node, with the sign that a stiff spring in its place would have."""

    node: int
    axis: int

    def needs(self) -> list[tuple[str, int]]:
        """Ask for the node's reaction."""
        return [("reactions", self.node)]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the dataset `force`."""
        return {"force": -response("reactions", self.node)[..., self.axis]}


@dataclass(frozen=True)
class MemberEnd:
    """The forces and moments at one end of an element, in axes at `angle`.

    They are what the part beyond the section does to the part before it, except that compression is positive.
    """

    element: int
    end: int  # 0 is its start, and 1 its end
    axis: int  # that the member runs along: 0 for a beam, 2 for a column
    angle: float

    def needs(self) -> list[tuple[str, int]]:
        """Ask for the element's end forces."""
        return [("members", self.element)]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the datasets `force` and `moment`."""
        actions = response("members", self.element)[..., 6 * self.end : 6 * self.end + 6] * (2 * self.end - 1)
        force = in_turned_axes(actions[..., :3], self.angle)
        force[..., self.axis] *= -1
        return {"force": force, "moment": in_turned_axes(actions[..., 3:], self.angle)}


def _extent(outline: Outline) -> list[float]:
    """Describe an outline as `HingeLimits` does."""
    if isinstance(outline, PolygonOutline):
        return [
            0.0,
            0.0,
            0.0,
            *(round(each, 5) + 0.0 for each in convex_hull(outline.corners()).corners().ravel().tolist()),
        ]
    sizes = (outline.longitudinal, 0.0, 0.0) if outline.round else (0.0, outline.longitudinal, outline.transverse)
    return [rounded(size / 2) for size in sizes]


@dataclass(frozen=True)
class Hinge:
    """A plastic hinge of fibers: its curvatures and strains, and how near those are to yield and to their limits."""

    element: int
    support: str
    name: str
    strains: StrainCriteria
    face: Outline  # the section's outer face

    def needs(self) -> list[tuple[str, int]]:
        """Ask for the deformation of the element's fiber section."""
        return [("hinges", self.element)]

    def limits(self) -> HingeLimits:
        """Give its outlines and strain limits, as the procedures take them."""
        strains = self.strains
        return HingeLimits(
            element=self.element,
            support=self.support,
            name=self.name,
            core_outline=_extent(strains.core),
            bar_outline=_extent(strains.bars),
            core_limit=rounded(strains.core_limit),
            bar_limit=rounded(strains.bar_limit),
            bar_fracture=strains.fracture,
            limit_names=list(strains.names),
        )

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the curvatures, the strains, and their ratios to yield and to the limit."""
        deformation = response("hinges", self.element)
        strains = self.strains
        axial = deformation[..., 0]
        core, face = (bending_strain(_extent(each), -deformation) - axial for each in (strains.core, self.face))
        bar = bending_strain(_extent(strains.bars), deformation) + axial
        return {
            # A column's local z is its longitudinal axis, and y its right.
            "curvature": deformation[..., 1:3] * [1, -1],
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
        """Ask for the link's force and deformation."""
        return [("spring_forces", self.element), ("spring_deformations", self.element)]

    def read(self, response: Lookup) -> dict[str, Array]:
        """Give the datasets `force` and `deformation`."""
        return {
            "force": response("spring_forces", self.element)[..., 0],
            "deformation": response("spring_deformations", self.element)[..., 0],
        }
