"""The method `modal-pushover`: each main mode at its own performance point, the rest elastic, combined by CQC."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from quakespan.archive.layout import mode_pushover_group
from quakespan.bridge.directions import AXIS
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import cqc, modes_to_push
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.methods import SiteHazard
from quakespan.postproc.csm.solver import EXCEEDED, NO_POINT, OFF_CURVE, OK, PerformancePoint, severity, solve
from quakespan.postproc.response.response import Response
from quakespan.structure.names import own_displacement

# The point at the main mode's control point; and by support, the displacements on its two axes.
Combined = tuple[PerformancePoint, dict[str, list[float]]]


@dataclass
class _Outcome:
    """The worst status of the modes' points so far, with their notes and the first reason not to pass."""

    status: str = OK
    notes: list[str] = field(default_factory=list)
    no_pass_reason: str = ""

    def add(self, mode: int, point: PerformancePoint) -> None:
        """Take in one mode's performance point."""
        self.status = max(self.status, point.status, key=severity)
        self.notes += [f"mode {mode + 1}: {note}" for note in point.notes]
        if point.no_pass_reason and not self.no_pass_reason:
            self.no_pass_reason = f"mode {mode + 1}: {point.no_pass_reason}"


def solve_modal_pushover(response: Response, main: BridgePushover, hazard: SiteHazard, method: str) -> Combined | None:
    """Solve each pushed mode by `method`, and combine all the modes. Return None if their pushovers were not run.

    The main mode is taken in the sense of `main`, and each further one in whichever sense displaces a place more.
    """
    direction = main.direction
    axis = AXIS[direction]
    modes = response.result("modal_at_rest")
    supports = response.bridge.supports
    control = main.result.attributes["control_index"]
    shapes = [modes[own_displacement(support)][:, :2] for support in supports]
    amplitude = modes["participation"][:, axis] * hazard.displacement(modes["period"])
    peaks = np.column_stack([*shapes, modes["nodes/displacement"][:, control, axis]]) * amplitude[:, None]

    outcome = _Outcome()
    for mode in modes_to_push(modes.mode_shares(direction), modes["period"]):
        if mode in response.held_modes(direction):
            continue
        pushes = _pushes_of(response, mode, main)
        if pushes is None:
            return None
        senses: list[Array] = []
        for push in pushes:
            point = push.point(partial(solve, id=method, hazard=hazard)) if push else PerformancePoint(NO_POINT)
            if push is None or (not push.result.completed and point.status in (EXCEEDED, OFF_CURVE, NO_POINT)):
                why = "its pushover ended early, so it was kept elastic"
                outcome.add(mode, PerformancePoint(OK, notes=(why,), no_pass_reason=why))
                senses.append(peaks[mode].copy())
                continue
            if point.d is None:
                outcome.add(mode, point)
                return PerformancePoint(
                    point.status, notes=tuple(outcome.notes), no_pass_reason=outcome.no_pass_reason
                ), {}
            if point.status == EXCEEDED and push is not main and push.result.attributes["limit"] == "none":
                point = PerformancePoint(
                    OK, point.d, notes=point.notes, no_pass_reason=point.no_pass_reason
                )  # it has met no limit
            outcome.add(mode, point)
            senses.append(_peaks(response, push, point.d or 0.0, control))
        peaks[mode] = np.choose(np.abs(senses).argmax(0), senses)

    *at_supports, at_control = cqc(peaks, modes["period"]).tolist()
    notes = tuple(dict.fromkeys(outcome.notes))
    point = PerformancePoint(
        outcome.status, at_control / main.curve.participation, notes=notes, no_pass_reason=outcome.no_pass_reason
    )
    return point, {support.name: at_supports[2 * index : 2 * index + 2] for index, support in enumerate(supports)}


def _peaks(response: Response, push: BridgePushover, d: float, control: int) -> Array:
    at_supports = (value for support in response.bridge.supports for value in push.support_displacement(support, d))
    return np.array([*at_supports, push.node_displacement(control, d)])


def _pushes_of(response: Response, mode: int, main: BridgePushover) -> list[BridgePushover | None] | None:
    """List a mode's pushover in each sense, with None for one too short to use. Return None if it was not pushed."""
    if mode + 1 == main.result.attributes["mode"]:
        return [main]
    results = [
        response.stored(group) for group in response.pushover_groups(mode_pushover_group(main.direction, mode + 1))
    ]
    if results[0] is None:
        return None
    return [
        BridgePushover.read(response, result, main.direction)
        if result and len(result.data.get("displacement", ())) > 2
        else None
        for result in results
    ]
