"""Every method's performance point on one pushover of the bridge, carried back to the supports."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from quakespan.archive.layout import history_group
from quakespan.bridge.alignment import support_axes
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.seats import seats
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE
from quakespan.postproc.csm.bridge_push import BridgePush
from quakespan.postproc.csm.methods import METHODS, Hazard
from quakespan.postproc.csm.modal_pushover import solve_modal_pushover
from quakespan.postproc.csm.sdof import Ground, solve_sdof, suite_value
from quakespan.postproc.csm.solver import Point, solve
from quakespan.postproc.response.audit import could_go_astray, lacks_audit
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import families


@dataclass
class Estimates:
    """All the methods in one direction and one sense."""

    push: BridgePush
    points: dict[str, Point] = field(default_factory=dict)
    moved: dict[str, dict[str, list[float]]] = field(default_factory=dict)  # by method, support and its own axis
    history: float | None = None  # the suite's peak at the control point

    @property
    def needs_more_modes(self) -> bool:
        return bool(self.push.push.attributes["mass_ratio"] < LEAST_MASS_FOR_ONE_MODE)

    def checked_methods(self, chosen: str) -> list[str]:
        if self.needs_more_modes and chosen != "modal-pushover" and "modal-pushover" in self.points:
            return [chosen, "modal-pushover"]
        return [chosen]


def site_hazard(response: Response) -> Hazard | None:
    return Hazard(response.spectrum, response.bridge.site.site_class or "D") if response.spectrum else None


def estimate(response: Response, direction: Direction) -> list[Estimates]:
    """One for each sense."""
    pushes = [BridgePush.read(response, result, direction) for result in response.bridge_pushovers(direction)]
    grounds = list(applied_grounds(response, direction))
    history = _history_peak(response, pushes[0], grounds)  # the senses share their control point
    return [_in_one_sense(response, Estimates(push, history=history), grounds) for push in pushes]


def _in_one_sense(response: Response, found: Estimates, grounds: list[Ground]) -> Estimates:
    push, hazard = found.push, site_hazard(response)
    if hazard:
        found.points = {id: push.point(partial(solve, id=id, hazard=hazard)) for id in METHODS}
    if grounds:
        damping = response.bridge.model.damping
        found.points["sdof"] = push.point(lambda curve: solve_sdof(curve, grounds, damping, families(response)))
    for id, point in found.points.items():
        if point.d is not None:
            found.moved[id] = {
                s.name: list(map(abs, push.support_displacement(s, point.d))) for s in response.bridge.supports
            }
    chosen = response.bridge.csm.method
    if hazard and (
        combined := solve_modal_pushover(response, push, hazard, chosen if chosen in METHODS else "fema440")
    ):
        found.points["modal-pushover"], found.moved["modal-pushover"] = combined
    if doubt := _beyond_the_table(response, push.direction):
        found.points = {id: point if id == "sdof" else point.doubted(doubt) for id, point in found.points.items()}
    if doubt := _unseen_dampers(response, push.direction) or _unaudited(response):
        found.points = {id: point.doubted(doubt) for id, point in found.points.items()}
    return found


def _beyond_the_table(response: Response, direction: Direction) -> str:
    """A table may be continued to the lengthened period of a yielding bridge, but must reach its elastic one."""
    modes = response.stored("modal")
    if not (isinstance(response.spectrum, TabulatedSpectrum) and modes and modes.completed):
        return ""
    end, period = response.spectrum.periods[-1], modes["period"][modes.dominant_mode(direction)]
    if period <= end:
        return ""
    return f"the spectrum ends at {end:g} s, short of the period of {period:.3g} s: extend the table in site.spectrum"


def _unaudited(response: Response) -> str:
    if could_go_astray(response.bridge) and lacks_audit(response):
        return "its sliding bearings or fusing keys were not audited: run the bridge again"
    return ""


def _unseen_dampers(response: Response, direction: Direction) -> str:
    """On a curved or skewed bridge, every damper works under either push."""
    turned = any(support_axes(response.bridge).values())
    if any(seat.dampers and (turned or seat.dampers.direction == direction) for seat in seats(response.bridge)):
        return "a static push does not see the dampers, their forces or their damping: run response histories"
    return ""


def applied_grounds(response: Response, direction: Direction) -> Iterator[Ground]:
    """The motions exactly as the histories applied them."""
    for motion in response.archive.plan["motions"]:
        ground = response.archive.dataset(f"{history_group(motion)}/ground/acceleration")[:, AXIS[direction]]
        if ground.any():
            time = response.archive.dataset(f"{history_group(motion)}/ground/time")  # its quiet steps are longer
            step = response.archive.attributes_of(history_group(motion))["step"]
            yield motion, np.interp(step * np.arange(round(time[-1] / step) + 1), time, ground), step


def _history_peak(response: Response, push: BridgePush, grounds: list[Ground]) -> float | None:
    """Unknown if any history ended early."""
    if any(history.status != "completed" for history in response.histories):
        return None
    place = (slice(None), push.push.attributes["control_index"], AXIS[push.direction])
    peaks = {
        motion: float(np.abs(response.archive.dataset(f"{history_group(motion)}/nodes/displacement", place)).max())
        for motion, _, _ in grounds
    }
    return suite_value(peaks, families(response)) if peaks else None
