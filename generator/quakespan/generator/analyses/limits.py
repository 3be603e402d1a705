"""The limits on strain and on travel that end a nonlinear analysis."""

from typing import Any, NamedTuple

import numpy as np

from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses
from quakespan.generator.analyses.solver import Engine


class HingeLimits(NamedTuple):
    """The strain limits of one fiber hinge.

    An outline is (radius, 0, 0) if it is round, and else (0, half longitudinal side, half transverse side), in m. A
    polygon is (0, 0, 0) and then the distances of each corner ahead and to the left.
    """

    element: int
    support: str
    name: str
    core_outline: list[float]  # m: a radius, or 0 and the half sides
    bar_outline: list[float]  # m, through the outermost bars
    core_limit: float  # compressive strain; it ends a push
    bar_limit: float  # tensile strain; it ends a push
    bar_fracture: float  # tensile strain; it ends a history
    limit_names: list[str]  # what the limits of the core and of the bars are called


class DegradingHinge(NamedTuple):
    """A fiber hinge that can lose its strength in a history."""

    element: int
    mechanism: str  # bar-fracture, shear or splice
    onset: float  # the bar strain at which a shear or splice failure starts; 0 if its bars break by fatigue instead
    axial_failure: list[float]  # 1/m, the curvature in longitudinal and in transverse sway that ends a history; 0: none

    def has_dropped_its_load(self, deformation: Array) -> Array:
        """Tell, for each of many steps, whether its two curvatures lie outside the ellipse of `axial_failure`."""
        inverse = [1 / limit if limit else 0.0 for limit in self.axial_failure]
        return np.asarray(np.hypot(deformation[:, 2] * inverse[0], deformation[:, 1] * inverse[1]) > 1)


class TravelLimit(NamedTuple):
    """How far a node may move in plan, relative to another node or to the ground."""

    kind: str  # drift, seat, bearing or sliding
    support: str
    name: str
    reason: str  # what is reported when a history passes it
    distance: float  # m
    node: int
    origin: int  # the node that it is measured from; 0 is the ground
    direction: list[float]  # a unit vector in plan; empty for any direction

    def travel(self, displacements: Array, recorded: RecordedResponses) -> Array:
        """Measure the movement that is limited, in m, from the recorded nodes' displacements at one step or many."""
        plan = displacements[..., recorded["nodes"].index(self.node), :2]
        if self.origin:
            plan = plan - displacements[..., recorded["nodes"].index(self.origin), :2]
        return np.asarray(plan @ self.direction if self.direction else np.hypot(plan[..., 0], plan[..., 1]))


class Collapse(NamedTuple):
    """The step of a history at which the bridge collapsed, with why and where."""

    step: int
    reason: str
    support: str
    mechanism: str  # bar-fracture, shear, splice, drift, unseating or bearing


class Limits(NamedTuple):
    """All the limits of one analysis. Hinges are in the order in which they are recorded."""

    hinges: list[HingeLimits]
    travel: list[TravelLimit]
    degrading: tuple[DegradingHinge, ...] = ()

    def usage(self, state: Responses, recorded: RecordedResponses) -> Array:
        """Give the share of each limit that one state has used, in the order of `labels`. 1 is the limit itself."""
        shares: list[Any] = []
        if self.hinges:
            core, bars = self._strains(state["hinges"])
            shares.extend(core / [hinge.core_limit for hinge in self.hinges])
            shares.extend(bars / [hinge.bar_limit for hinge in self.hinges])
        shares.extend(limit.travel(state["nodes"], recorded) / limit.distance for limit in self.travel)
        return np.array(shares)

    def labels(self) -> list[dict[str, str]]:
        """Give the kind, place and support of each limit, as an outcome reports them: cores, bars, then travel."""
        places = [(hinge.limit_names[side], hinge.name, hinge.support) for side in (0, 1) for hinge in self.hinges]
        places += [(limit.kind, limit.name, limit.support) for limit in self.travel]
        return [{"limit": kind, "limit_at": name, "limit_support": support} for kind, name, support in places]

    def first_collapse(self, steps: Responses, recorded: RecordedResponses) -> Collapse | None:
        """Find the first of many steps at which a bar fractures, a column drops its load or a node travels too far."""
        passed: list[tuple[Any, tuple[str, str, str]]] = [
            (
                limit.travel(steps["nodes"], recorded) > limit.distance,
                (limit.reason, limit.support, "unseating" if limit.kind == "seat" else limit.kind),
            )
            for limit in self.travel
        ]
        if self.hinges:
            fractured = self._strains(steps["hinges"])[1] > [hinge.bar_fracture for hinge in self.hinges]
            for by_step, hinge in zip(fractured.T, self.hinges, strict=True):
                passed.append((by_step, (f"steel broke at {hinge.name}", hinge.support, "bar-fracture")))
        for failing in self.degrading:
            index = recorded["hinges"].index(failing.element)
            hinge, by_step = self.hinges[index], failing.has_dropped_its_load(steps["hinges"][:, index])
            reason = f"a {failing.mechanism} failure at {hinge.name} reached the loss of axial capacity"
            passed.append((by_step, (reason, hinge.support, failing.mechanism)))
        collapses = [Collapse(int(by_step.argmax()), *what) for by_step, what in passed if by_step.any()]
        return min(collapses, default=None)

    def weakened(self, ops: Engine, steps: Responses, recorded: RecordedResponses) -> dict[str, str]:
        """Give the mechanism of each hinge that has begun to lose its strength by the engine's last step, by name."""
        if not self.degrading:
            return {}
        largest = self._strains(steps["hinges"])[1].max(axis=0)
        found = {}
        for hinge in self.degrading:
            index = recorded["hinges"].index(hinge.element)
            if largest[index] > hinge.onset if hinge.onset else _has_broken_bar(ops, hinge.element):
                found[self.hinges[index].name] = hinge.mechanism
        return found

    def _strains(self, deformation: Array) -> tuple[Array, Array]:
        """Give the compression at each core's edge, and the tension in each outermost bar."""
        outlines = [hinge.core_outline for hinge in self.hinges], [hinge.bar_outline for hinge in self.hinges]
        core, bars = (
            bending_strain(_padded(each), sign * deformation) for each, sign in zip(outlines, (-1, 1), strict=True)
        )
        return core - deformation[..., 0], bars + deformation[..., 0]


def _has_broken_bar(ops: Engine, element: int) -> bool:
    """Tell whether fatigue has broken a fiber of a hinge. No other material answers that query."""
    fibers = len(ops.eleResponse(element, "section", 1, "fiberData")) // 5
    answers = (ops.eleResponse(element, "section", 1, "fiber", fiber, "failure") for fiber in range(fibers))
    return any(answer and answer[0] for answer in answers)


def _padded(outlines: list[list[float]]) -> list[list[float]]:
    """Make outlines equally long, by repeating the last corner of each, or the axis where there is none."""
    longest = max(map(len, outlines))
    return [each + (each[-2:] if len(each) > 3 else [0.0, 0.0]) * ((longest - len(each)) // 2) for each in outlines]


def bending_strain(outline: Any, deformation: Array) -> Array:
    """Give the greatest tension that bending causes on an outline, as `HingeLimits` describes one.

    `deformation` is the section's axial strain, and its curvatures in transverse and in longitudinal sway. With its
    sign reversed, the result is the greatest compression.
    """
    size = np.asarray(outline)
    transverse, longitudinal = np.abs(deformation[..., 1]), np.abs(deformation[..., 2])
    at_radius = size[..., 0] * np.hypot(longitudinal, transverse)
    strain = at_radius + size[..., 1] * longitudinal + size[..., 2] * transverse
    if size.shape[-1] > 3:
        at_corners = size[..., 3::2] * deformation[..., 2:3] + size[..., 4::2] * deformation[..., 1:2]
        strain = strain + at_corners.max(axis=-1)
    return np.asarray(strain)
