"""A pushover of the whole bridge as a capacity spectrum, and the way back from it to each support."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.solver import EXCEEDED, OFF_CURVE, Point
from quakespan.postproc.response.capacity import at_step, first_yield, hinge_groups
from quakespan.postproc.response.response import Response
from quakespan.structure.names import own_displacement

_AT_LIMIT = 0.99
_LOST_CONTROL = {"sliding": "slides away", "reversal": "turns back"}  # ends that say nothing of a capacity
_SHAPE_KEPT = 1.25  # while the mass and the control point give spectral displacements within this factor


@dataclass(frozen=True)
class BridgePush:
    push: Result
    direction: Direction
    curve: CapacitySpectrum
    by_work: CapacitySpectrum | None = None  # a second conversion, where the bridge leaves the shape of its mode

    @classmethod
    def read(cls, response: Response, push: Result, direction: Direction) -> "BridgePush":
        steps = [found[0] for bent in response.bridge.bents if (found := first_yield(push, bent))]

        def converted(displacement: Array, participation: float) -> CapacitySpectrum:
            return CapacitySpectrum.from_pushover(
                displacement,
                push["base_shear"],
                weight=push.attributes["effective_mass"] * GRAVITY,
                participation=participation,
                first_yield=at_step(displacement, min(steps)) if steps else None,
            )

        participation = push.attributes["participation"]
        curve, of_mass = (
            converted(push["displacement"], participation),
            _displacement_of_mass(response, push, direction),
        )
        shape_kept = 1 / _SHAPE_KEPT < of_mass[-1] * participation / push["displacement"][-1] < _SHAPE_KEPT
        return cls(push, direction, curve, None if shape_kept or of_mass[1] <= 0 else converted(of_mass, 1.0))

    def point(self, solver: Callable[[CapacitySpectrum], Point]) -> Point:
        """A method's point. It supports a verdict only where the control point stands for the whole bridge."""
        point, attributes = solver(self.curve), self.push.attributes
        how = _LOST_CONTROL.get(attributes.get("limit", ""))
        if point.status == EXCEEDED and how and not self.curve.weakened:
            doubt = f"the point lies past the end of the pushover, where {attributes['limit_at']} {how}"
            return point.doubted(doubt, OFF_CURVE)
        if self.by_work is None or point.is_past_capacity == solver(self.by_work).is_past_capacity:
            return point
        if point.is_past_capacity:
            doubt = "the control point stalls while the deck moves on, and by the deck's movement the bridge holds"
            return point.doubted(f"{doubt}: run response histories", OFF_CURVE)
        doubt = "the control point runs ahead of the deck, and by the deck's movement the capacity is exceeded"
        return point.doubted(f"{doubt}: run response histories")

    def ends_at(self, bent: Bent) -> bool:
        """Whether a hinge of this bent is at its limit when the push ends. Twin bents reach theirs together."""
        return any(self.push[f"{group}/limit_ratio"][-1] > _AT_LIMIT for group in hinge_groups(self.push, bent))

    def support_displacement(self, support: Abutment | Bent, d: float) -> list[float]:
        """Along the support's own two axes."""
        return [self._at(moved, d) for moved in self.push[own_displacement(support)].T[:2]]

    def node_displacement(self, index: int, d: float) -> float:
        return self._at(self.push["nodes/displacement"][:, index, AXIS[self.direction]], d)

    def _at(self, moved: Array, d: float) -> float:
        """Signed by the push. Past the end of the pushover, its last step is continued."""
        control, at = self.push["displacement"], d * self.curve.participation
        before = max(len(control) - 3, 0)  # the very last step may be a sliver
        beyond = max(at - control[-1], 0.0) * (moved[-1] - moved[before]) / (control[-1] - control[before])
        return float(np.interp(at, control, moved) + beyond) * int(self.push.attributes["sense"])

    def strains(self, bent: Bent, d: float) -> dict[str, float | None]:
        return strains_at(self.push, bent, d * self.curve.participation)


def _displacement_of_mass(response: Response, push: Result, direction: Direction) -> Array:
    """The spectral displacement through which the load works: Σ m φ u / (Γ Σ m φ²). It needs no control point."""
    modes, mode = response.result("modal_at_rest"), push.attributes["mode"] - 1
    shape = modes["participation"][mode, AXIS[direction]] * modes["nodes/displacement"][mode]
    forces = modes["nodes/mass"] * shape
    moved = push.attributes["sense"] * (forces * push["nodes/displacement"]).sum((1, 2)) / (forces * shape).sum()
    return np.asarray(np.maximum.accumulate(moved))


def strains_at(push: Result, bent: Bent, displacement: float) -> dict[str, float | None]:
    """The largest in the bent's hinges; unknown past the end of the pushover."""
    groups = hinge_groups(push, bent) if displacement <= push["displacement"][-1] else []
    return {
        strain: max(
            (float(np.interp(displacement, push["displacement"], push[f"{g}/{strain}"])) for g in groups), default=None
        )
        for strain in ("core_strain", "bar_strain")
    }
