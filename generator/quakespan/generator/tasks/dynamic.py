"""A response history as a task: its step, and what counts as collapse."""

import json
from dataclasses import replace

from quakespan.archive.layout import Result, history_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.seats import joints
from quakespan.generator.analyses.history import TimeStepping
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.solver import LEAST_IMBALANCE, Tolerance
from quakespan.generator.assembly import bridge_model
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import FINENESS, ModelOptions
from quakespan.generator.tasks.bearing_limits import toppling_limits
from quakespan.generator.tasks.damping import has_sliding_bearings, rayleigh_damping
from quakespan.generator.tasks.ground import SampledMotion
from quakespan.generator.tasks.limits import drift_limits, seat_limits
from quakespan.generator.tasks.task import Task, TaskNames, make_task
from quakespan.hazard.motions import Motion
from quakespan.mechanics.contact import pounding
from quakespan.mechanics.degradation import CONSTANTS, CONSTANTS_FOR_CODES
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.softening import softened, under_motion

_SHORTEST_STEP = 5e-4  # s
_LOAD_TOLERANCE = 0.005  # of the dead load on a bearing whose friction follows its load
_TAIL_ON_BEARINGS = 3.0  # s; a deck that slides swings much more slowly than it does at rest


def history_task(dead_load: DeadLoadState, modes: Result, motion: Motion) -> Task:
    """Set up the nonlinear response history under one motion.

    `modes` are those of the bridge at rest: cracked, with its gaps open and its bearings not yet sliding.
    """
    softening = under_motion(dead_load.bridge, motion)
    if softening:
        dead_load = replace(dead_load, bridge=softened(dead_load.bridge, softening))
    bridge = dead_load.bridge
    fineness = FINENESS[bridge.model.accuracy]
    constants = CONSTANTS_FOR_CODES if bridge.codes else CONSTANTS
    degrading = constants if bridge.model.column_law == "degrading" else None
    model = bridge_model(dead_load, ModelOptions(fineness.fibers, dynamic=True, degrading=degrading))
    periods = [float(f"{modes['period'][modes.dominant_mode(direction)]:.6g}") for direction in DIRECTIONS]
    longest = _longest_step(bridge, model, modes, min(periods), vertical="vertical" in motion.records)
    tail = max(*periods, _TAIL_ON_BEARINGS) if has_sliding_bearings(bridge) else max(periods)
    ground = SampledMotion.of(bridge, motion, periods=periods, longest=longest, tail=tail)
    impacts = [pounding(bridge, joint)[1] / fineness.steps_per_impact for joint in joints(bridge)]
    files = {f"file_{direction}": record.file for direction, record in motion.records.items()}
    inputs = ground.for_archive(bridge)
    inputs.attributes.update(motion=motion.name, scale=motion.scale, damping_periods=periods, **files)
    if softening:
        inputs.attributes["embankments"] = json.dumps({name: vars(state) for name, state in softening.items()})
    if motion.events:
        inputs.attributes["events"] = json.dumps(motion.events)
    if model.degrading:
        inputs.attributes["column_law"] = "degrading"
    names = TaskNames(history_group(motion.name), f"history-{motion.name}", f"Response history under {motion.name}")
    impact_step = rounded(max(min(impacts, default=1.0), _SHORTEST_STEP))
    travel = (
        drift_limits(dead_load, model) + seat_limits(dead_load, model, with_bearings=False) + toppling_limits(model)
    )
    return make_task(
        names, model, "history", inputs,
        motion=ground.applied_to(model),
        damping=rayleigh_damping(dead_load, model, modes, periods),
        stepping=TimeStepping(_within_friction(ground.tolerance(model), model), model.contacts, impact_step),
        limits=Limits(model.hinge_limits(), travel, tuple(model.degrading)),
        supports=model.supports,
    )  # fmt: skip


def _within_friction(tolerance: Tolerance, model: Model) -> Tolerance:
    """Tighten a tolerance on forces, so that what is left out of balance cannot change a bearing's friction."""
    if not model.devices.frictions:
        return tolerance
    allowed = _LOAD_TOLERANCE * min(each.load for each in model.devices.frictions)
    return tolerance._replace(force=rounded(min(tolerance.force, max(allowed, LEAST_IMBALANCE))))


def _longest_step(bridge: Bridge, model: Model, modes: Result, period: float, *, vertical: bool) -> float:
    fineness = FINENESS[bridge.model.accuracy]
    longest = min(period / fineness.steps_per_period, fineness.longest_step)
    if not fineness.adaptive:
        return max(longest, _SHORTEST_STEP)
    # One oscillator, or a bridge that cannot yield, rings on at one period, and so sums the error of each cycle.
    if bridge.deck is None or not model.hinge_limits():
        longest *= 0.55
    # A stiff frame, or the deck under vertical motion, may vibrate much faster than the main modes.
    axes = 3 if vertical else 2
    heavy = modes["period"][modes["mass_ratio"][:, :axes].max(1) >= 0.1].min(initial=period)
    return max(min(longest, max(2 * heavy / fineness.steps_per_period, longest / 2)), _SHORTEST_STEP)
