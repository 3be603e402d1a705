"""Crossing a snap-through: one part of a bridge slides or sways ahead, which no control node elsewhere can follow."""

from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.push_path import AuditFault, PushPath
from quakespan.generator.analyses.solver import Convergence, Outcome, advance, set_up

CREEP_STEP = 0.05  # s
CREEP_DAMPING = 8.0  # on mass: critical at a period of 1.6 s
SETTLED_MOVEMENT = 2e-5  # m in a step
MOST_CREEP_STEPS = 300


class SnapThrough(NamedTuple):
    """How a pushover crosses a snap-through, where no static path exists."""

    least_load_factor: float  # held through it at the least, since a frame between open gaps moves under no load
    at_first_step: bool = False  # whether the deck can swing aside between its gaps, and take the control node back


class CreepEnding(Enum):
    """The ways in which the damped motion through a snap-through can end."""

    AT_REST = auto()
    AT_LIMIT = auto()
    STILL_SLIDING = auto()
    FAILED = auto()


class CreepResult(NamedTuple):
    """How the damped motion through a snap-through ended."""

    ending: CreepEnding
    fault: AuditFault | None = None  # why it failed; None if a step did not converge


def creep_through(path: PushPath, snap_through: SnapThrough, at: float, log: list[Outcome]) -> CreepResult:
    """Hold 2% more load while the bridge creeps through a snap-through, heavily damped.

    `at` is the displacement so far, under which its fallbacks are added to `log`.
    """
    ops = path.ops
    entry: Outcome = {"at": at, "algorithm": "damped motion", "fraction": 1.0, "converged": False}
    log.append(entry)
    least_factor = path.sense * snap_through.least_load_factor
    load_factor = least_factor * max(1.02 * ops.getTime() / least_factor, 1.0)
    faults: list[AuditFault] = []

    def take(step: float, fraction: float) -> int:
        ops.setTime(load_factor - step * fraction)  # time is the load factor, so each step is made to end on it
        code = int(ops.analyze(1, step * fraction))
        if code == 0 and (fault := path.follow(step * fraction)):
            faults.append(fault)
        return code

    ops.rayleigh(CREEP_DAMPING, 0.0, 0.0, 0.0)
    set_up(ops, "Transient", "Newmark", 1.0, 0.5625, tolerance=path.tolerance)
    for number in range(MOST_CREEP_STEPS):
        before = path.last.responses["nodes"]
        step = CREEP_STEP * 1.03 ** max(number - 100, 0)  # a slight force takes long to carry a span across its gap
        for part in path.keys.substeps(step):
            if not advance(ops, partial(take, part), at, log, Convergence(path.tolerance)) or faults:
                return CreepResult(CreepEnding.FAILED, faults[0] if faults else None)
        if path.last.at_limit:
            entry["converged"] = True
            return CreepResult(CreepEnding.AT_LIMIT)
        if number > 5 and np.abs(path.last.responses["nodes"] - before).max() < SETTLED_MOVEMENT:
            ops.rayleigh(0.0, 0.0, 0.0, 0.0)  # the engine would go on adding the last damping force to its reactions
            set_up(ops, "Static", "LoadControl", 0.0, tolerance=path.tolerance)
            if ops.analyze(1) != 0:
                return CreepResult(CreepEnding.FAILED)
            entry["converged"] = True
            fault = path.follow(np.inf)
            return CreepResult(CreepEnding.FAILED if fault else CreepEnding.AT_REST, fault)
    entry["converged"] = True
    return CreepResult(CreepEnding.STILL_SLIDING)
