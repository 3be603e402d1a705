"""Every method's performance point on one pushover of the bridge, with the displacements at the supports."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from quakespan.archive.layout import history_group
from quakespan.bridge.alignment import support_axes
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.devices import damper_groups
from quakespan.bridge.seats import seats
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.methods import METHODS, SiteHazard
from quakespan.postproc.csm.modal_pushover import solve_modal_pushover
from quakespan.postproc.csm.sdof import GroundMotion, solve_sdof, suite_value
from quakespan.postproc.csm.solver import PerformancePoint, solve
from quakespan.postproc.response.audit import has_devices_needing_audit, lacks_audit
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import families


@dataclass
class Estimates:
    """What all the methods estimate in one direction and one sense of push."""

    push: BridgePushover
    points: dict[str, PerformancePoint] = field(default_factory=dict)  # by method
    # By method and then by support: the magnitudes on that support's longitudinal and transverse axes.
    support_displacements: dict[str, dict[str, list[float]]] = field(default_factory=dict)
    history: float | None = None  # the response histories' peak at the control point, for comparison

    @property
    def needs_more_modes(self) -> bool:
        """Whether the pushed mode holds too little of the mass to be checked alone."""
        return bool(self.push.result.attributes["mass_ratio"] < LEAST_MASS_FOR_ONE_MODE)

    def checked_methods(self, chosen: str) -> list[str]:
        """List the methods to check: the chosen one, and modal-pushover too where one mode is not enough."""
        if self.needs_more_modes and chosen != "modal-pushover" and "modal-pushover" in self.points:
            return [chosen, "modal-pushover"]
        return [chosen]


def site_hazard(response: Response) -> SiteHazard | None:
    """Return the site's spectrum and class, which is D by default; None if the site has no spectrum."""
    return SiteHazard(response.spectrum, response.bridge.site.site_class or "D") if response.spectrum else None


def estimate(response: Response, direction: Direction) -> list[Estimates]:
    """Solve every method on the bridge's pushovers in one direction, giving an entry for each sense."""
    pushes = [BridgePushover.read(response, result, direction) for result in response.bridge_pushovers(direction)]
    motions = list(applied_motions(response, direction))
    history = _history_peak(response, pushes[0], motions)  # the senses share their control point
    return [_in_one_sense(response, Estimates(push, history=history), motions) for push in pushes]


def _in_one_sense(response: Response, estimates: Estimates, motions: list[GroundMotion]) -> Estimates:
    push = estimates.push
    hazard = site_hazard(response)
    if hazard:
        estimates.points = {id: push.point(partial(solve, id=id, hazard=hazard)) for id in METHODS}
    if motions:
        damping = response.bridge.model.damping
        estimates.points["sdof"] = push.point(lambda curve: solve_sdof(curve, motions, damping, families(response)))
    for id, point in estimates.points.items():
        if point.d is not None:
            estimates.support_displacements[id] = {
                s.name: list(map(abs, push.support_displacement(s, point.d))) for s in response.bridge.supports
            }
    chosen = response.bridge.csm.method
    method = chosen if chosen in METHODS else "fema440"
    combined = solve_modal_pushover(response, push, hazard, method) if hazard else None
    if combined:
        estimates.points["modal-pushover"], estimates.support_displacements["modal-pushover"] = combined
    if reason := _beyond_the_table(response, push.direction):
        estimates.points = {
            id: point if id == "sdof" else point.unable_to_pass(reason) for id, point in estimates.points.items()
        }
    if reason := _unseen_dampers(response, push.direction) or _unaudited(response):
        estimates.points = {id: point.unable_to_pass(reason) for id, point in estimates.points.items()}
    return estimates


def _beyond_the_table(response: Response, direction: Direction) -> str:
    """Give the reason, if the spectrum's table ends short of the elastic period. It may end short of a longer one."""
    modes = response.stored("modal")
    if not (isinstance(response.spectrum, TabulatedSpectrum) and modes and modes.completed):
        return ""
    end = response.spectrum.periods[-1]
    period = modes["period"][modes.dominant_mode(direction)]
    if period <= end:
        return ""
    return f"the spectrum ends at {end:g} s, short of the period of {period:.3g} s: extend the table in site.spectrum"


def _unaudited(response: Response) -> str:
    if has_devices_needing_audit(response.bridge) and lacks_audit(response):
        return "its sliding bearings or fusing keys were not audited: run the bridge again"
    return ""


def _unseen_dampers(response: Response, direction: Direction) -> str:
    """Give the reason, if dampers work under this push. On a curved or skewed bridge, they all do."""
    turned = any(support_axes(response.bridge).values())
    groups = (group for seat in seats(response.bridge) for group in damper_groups(seat.dampers))
    if any(turned or group.direction == direction or group.offsets for group in groups):
        return "a static push does not see the dampers, their forces or their damping: run response histories"
    return ""


def applied_motions(response: Response, direction: Direction) -> Iterator[GroundMotion]:
    """Yield the ground motions in one direction, exactly as the response histories applied them."""
    for motion in response.archive.plan["motions"]:
        ground = response.archive.dataset(f"{history_group(motion)}/ground/acceleration")[:, AXIS[direction]]
        if ground.any():
            time = response.archive.dataset(f"{history_group(motion)}/ground/time")  # its quiet steps are longer
            step = response.archive.attributes_of(history_group(motion))["step"]
            yield motion, np.interp(step * np.arange(round(time[-1] / step) + 1), time, ground), step


def _history_peak(response: Response, push: BridgePushover, motions: list[GroundMotion]) -> float | None:
    """Return the suite's peak displacement at the control point; None if any history ended early."""
    if any(history.status != "completed" for history in response.histories):
        return None
    control = push.result.attributes["control_index"]
    peaks = {}
    for motion, _, _ in motions:
        history = response.archive.dataset_column(f"{history_group(motion)}/nodes/displacement", control)
        peaks[motion] = float(np.abs(history[:, AXIS[push.direction]]).max())
    return suite_value(peaks, families(response)) if peaks else None
