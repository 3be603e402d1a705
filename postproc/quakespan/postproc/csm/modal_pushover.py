"""`modal-pushover`: the main modes each at their own performance point, the rest elastic, combined by CQC."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from quakespan.archive.layout import mode_pushover_group
from quakespan.bridge.directions import AXIS
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import cqc, modes_to_push
from quakespan.postproc.csm.bridge_push import BridgePush
from quakespan.postproc.csm.methods import Hazard
from quakespan.postproc.csm.solver import EXCEEDED, NO_POINT, OFF_CURVE, OK, Point, severity, solve
from quakespan.postproc.response.response import Response
from quakespan.structure.names import own_displacement

Combined = tuple[Point, dict[str, list[float]]]  # at the main mode's control point, and at each support


@dataclass
class _Outcome:
    """What the modes' points have in common."""

    status: str = OK
    notes: list[str] = field(default_factory=list)
    doubt: str = ""

    def add(self, mode: int, point: Point) -> None:
        self.status = max(self.status, point.status, key=severity)
        self.notes += [f"mode {mode + 1}: {note}" for note in point.notes]
        if point.doubt and not self.doubt:
            self.doubt = f"mode {mode + 1}: {point.doubt}"


def solve_modal_pushover(response: Response, main: BridgePush, hazard: Hazard, method: str) -> Combined | None:
    """The main mode in the sense of `main`, and each further one in whichever sense moves a place more.

    None if the further pushovers were not run.
    """
    direction, axis = main.direction, AXIS[main.direction]
    modes, supports = response.result("modal_at_rest"), response.bridge.supports
    control = main.push.attributes["control_index"]
    shapes = [modes[own_displacement(support)][:, :2] for support in supports]
    amplitude = modes["participation"][:, axis] * hazard.displacement(modes["period"])
    peaks = np.column_stack([*shapes, modes["nodes/displacement"][:, control, axis]]) * amplitude[:, None]

    outcome = _Outcome()
    for mode in modes_to_push(modes.mode_shares(direction), modes["period"]):
        if mode in response.held_modes(direction):
            continue
        if (pushes := _pushes_of(response, mode, main)) is None:
            return None
        senses: list[Array] = []
        for push in pushes:
            point = push.point(partial(solve, id=method, hazard=hazard)) if push else Point(NO_POINT)
            if push is None or (not push.push.completed and point.status in (EXCEEDED, OFF_CURVE, NO_POINT)):
                why = "its pushover ended early, so it was kept elastic"
                outcome.add(mode, Point(OK, notes=(why,), doubt=why))
                senses.append(peaks[mode].copy())
                continue
            if point.d is None:
                outcome.add(mode, point)
                return Point(point.status, notes=tuple(outcome.notes), doubt=outcome.doubt), {}
            if point.status == EXCEEDED and push is not main and push.push.attributes["limit"] == "none":
                point = Point(OK, point.d, notes=point.notes, doubt=point.doubt)  # it has met no limit
            outcome.add(mode, point)
            senses.append(_peaks(response, push, point.d or 0.0, control))
        peaks[mode] = np.choose(np.abs(senses).argmax(0), senses)

    *moved, at_control = cqc(peaks, modes["period"]).tolist()
    notes = tuple(dict.fromkeys(outcome.notes))
    point = Point(outcome.status, at_control / main.curve.participation, notes=notes, doubt=outcome.doubt)
    return point, {support.name: moved[2 * index : 2 * index + 2] for index, support in enumerate(supports)}


def _peaks(response: Response, push: BridgePush, d: float, control: int) -> Array:
    at_supports = (moved for support in response.bridge.supports for moved in push.support_displacement(support, d))
    return np.array([*at_supports, push.node_displacement(control, d)])


def _pushes_of(response: Response, mode: int, main: BridgePush) -> list[BridgePush | None] | None:
    """One for each sense, or None in place of one that is too short to use."""
    if mode + 1 == main.push.attributes["mode"]:
        return [main]
    results = [response.stored(group) for group in response.senses_held(mode_pushover_group(main.direction, mode + 1))]
    if results[0] is None:
        return None
    return [
        BridgePush.read(response, result, main.direction)
        if result and len(result.data.get("displacement", ())) > 2
        else None
        for result in results
    ]
