"""A pushover of the whole bridge as a capacity spectrum, and the conversion back to displacements at the supports."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.materials import Array
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.solver import EXCEEDED, OFF_CURVE, PerformancePoint
from quakespan.postproc.response.capacity import at_step, first_yield, hinge_groups
from quakespan.postproc.response.response import Response
from quakespan.structure.names import own_displacement

_AT_LIMIT = 0.99  # a hinge's strain over its limit
# Ways in which a pushover can end that say nothing of the bridge's capacity, with their wording.
_LOST_CONTROL = {"sliding": "slides away", "reversal": "turns back"}
# The bridge keeps its mode's shape while its mass and its control point agree on Sd within this factor.
_SHAPE_KEPT = 1.25


@dataclass(frozen=True)
class BridgePushover:
    """The bridge's pushover in one direction and sense, with its capacity spectrum.

    Its methods take `d`, a spectral displacement on `curve`.
    """

    result: Result
    direction: Direction
    curve: CapacitySpectrum  # converted by the control point's displacement
    # Converted by the whole mass's displacement; None unless the bridge leaves the shape of its mode.
    curve_of_mass: CapacitySpectrum | None = None

    @classmethod
    def read(cls, response: Response, push: Result, direction: Direction) -> Self:
        """Convert a stored pushover of the bridge to a capacity spectrum."""
        yields = [first_yield(push, bent) for bent in response.bridge.bents]
        steps = [each[0] for each in yields if each]

        def converted(displacement: Array, participation: float) -> CapacitySpectrum:
            return CapacitySpectrum.from_pushover(
                displacement,
                push["base_shear"],
                weight=push.attributes["effective_mass"] * GRAVITY,
                participation=participation,
                first_yield=at_step(displacement, min(steps)) if steps else None,
            )

        participation = push.attributes["participation"]
        curve = converted(push["displacement"], participation)
        of_mass = _displacement_of_mass(response, push, direction)
        shape_kept = 1 / _SHAPE_KEPT < of_mass[-1] * participation / push["displacement"][-1] < _SHAPE_KEPT
        return cls(push, direction, curve, None if shape_kept or of_mass[1] <= 0 else converted(of_mass, 1.0))

    def point(self, solver: Callable[[CapacitySpectrum], PerformancePoint]) -> PerformancePoint:
        """Find the performance point with `solver`.

        The point can support a pass only where the control point stands for the whole bridge.
        """
        point = solver(self.curve)
        attributes = self.result.attributes
        how = _LOST_CONTROL.get(attributes.get("limit", ""))
        if point.status == EXCEEDED and how and not self.curve.weakened:
            reason = f"the point lies past the end of the pushover, where {attributes['limit_at']} {how}"
            return point.unable_to_pass(reason, OFF_CURVE)
        if self.curve_of_mass is None or point.is_past_capacity == solver(self.curve_of_mass).is_past_capacity:
            return point
        if point.is_past_capacity:
            reason = "the control point stalls while the deck moves on, and by the deck's movement the bridge holds"
            return point.unable_to_pass(f"{reason}: run response histories", OFF_CURVE)
        reason = "the control point runs ahead of the deck, and by the deck's movement the capacity is exceeded"
        return point.unable_to_pass(f"{reason}: run response histories")

    def ends_at(self, bent: Bent) -> bool:
        """Tell whether a hinge of this bent is at its limit when the push ends. Several bents can be."""
        return any(self.result[f"{group}/limit_ratio"][-1] > _AT_LIMIT for group in hinge_groups(self.result, bent))

    def support_displacement(self, support: Abutment | Bent, d: float) -> list[float]:
        """Return a support's signed displacements at `d`, on its own longitudinal and transverse axes."""
        return [self._at(series, d) for series in self.result[own_displacement(support)].T[:2]]

    def node_displacement(self, index: int, d: float) -> float:
        """Return a node's signed displacement at `d`, in the direction of the push."""
        return self._at(self.result["nodes/displacement"][:, index, AXIS[self.direction]], d)

    def _at(self, series: Array, d: float) -> float:
        """Interpolate a series at `d`, signed by the sense of push. Past the end, continue the last steps."""
        control = self.result["displacement"]
        at = d * self.curve.participation
        before = max(len(control) - 3, 0)  # the very last step may be a sliver
        beyond = max(at - control[-1], 0.0) * (series[-1] - series[before]) / (control[-1] - control[before])
        return float(np.interp(at, control, series) + beyond) * int(self.result.attributes["sense"])

    def strains(self, bent: Bent, d: float) -> dict[str, float | None]:
        """Return the largest core and bar strains in a bent's hinges at `d`; None past the end of the pushover."""
        return strains_at(self.result, bent, d * self.curve.participation)


def _displacement_of_mass(response: Response, push: Result, direction: Direction) -> Array:
    """Return the spectral displacement through which the load works, Σ m φ u / (Γ Σ m φ²), at each step."""
    modes = response.result("modal_at_rest")
    mode = push.attributes["mode"] - 1
    shape = modes["participation"][mode, AXIS[direction]] * modes["nodes/displacement"][mode]
    forces = modes["nodes/mass"] * shape
    series = push.attributes["sense"] * (forces * push["nodes/displacement"]).sum((1, 2)) / (forces * shape).sum()
    return np.asarray(np.maximum.accumulate(series))


def strains_at(push: Result, bent: Bent, displacement: float) -> dict[str, float | None]:
    """Return the largest core and bar strains in a bent's hinges at a pushover's displacement; None past its end."""
    groups = hinge_groups(push, bent) if displacement <= push["displacement"][-1] else []
    return {
        strain: max(
            (float(np.interp(displacement, push["displacement"], push[f"{g}/{strain}"])) for g in groups), default=None
        )
        for strain in ("core_strain", "bar_strain")
    }
