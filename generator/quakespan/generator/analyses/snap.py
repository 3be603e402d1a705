"""Crossing a snap: one part of a bridge slides or sways ahead, which no control node elsewhere can follow."""

from functools import partial

import numpy as np

from quakespan.generator.analyses.push_path import PushPath
from quakespan.generator.analyses.solver import Outcome, advance, set_up

SNAP_STEP = 0.05  # s
SNAP_DAMPING = 8.0  # on mass: critical at a period of 1.6 s
SNAP_SETTLED = 2e-5  # m in a step
SNAP_MOST_STEPS = 300


def ride_out(path: PushPath, least_load: float, at: float, log: list[Outcome]) -> str:
    """Holds 2% more load while the bridge creeps, heavily damped. It ends `at rest`, `at a limit` or `adrift`.

    Otherwise this returns what its audit found, or nothing if a step did not converge.
    A frame that is loose between its gaps snaps under no load at all, and is given the factor `least_load`.
    """
    ops = path.ops
    entry: Outcome = {"at": at, "algorithm": "damped motion", "fraction": 1.0, "converged": False}
    log.append(entry)
    held = least_load * max(1.02 * ops.getTime() / least_load, 1.0)
    faults: list[str] = []

    def take(step: float, fraction: float) -> int:
        ops.setTime(held - step * fraction)  # time is the load factor, so each step is made to end on it
        if (code := int(ops.analyze(1, step * fraction))) == 0 and (fault := path.follow(step * fraction)):
            faults.append(fault)
        return code

    ops.rayleigh(SNAP_DAMPING, 0.0, 0.0, 0.0)
    set_up(ops, "Transient", "Newmark", 1.0, 0.5625, tolerance=path.tolerance)
    for number in range(SNAP_MOST_STEPS):
        before = path.last
        step = SNAP_STEP * 1.03 ** max(number - 100, 0)  # a slight force takes long to carry a span across its gap
        for part in path.fuses.parts_of(step):
            if not advance(ops, partial(take, part), at, log, tolerance=path.tolerance) or faults:
                return faults[0] if faults else ""
        if (path.last["used"] >= 1).any():
            entry["converged"] = True
            return "at a limit"
        if number > 5 and np.abs(path.last["nodes"] - before["nodes"]).max() < SNAP_SETTLED:
            ops.rayleigh(0.0, 0.0, 0.0, 0.0)  # the engine would go on adding the last damping force to its reactions
            set_up(ops, "Static", "LoadControl", 0.0, tolerance=path.tolerance)
            entry["converged"] = ops.analyze(1) == 0
            return (path.follow(np.inf) or "at rest") if entry["converged"] else ""
    entry["converged"] = True
    return "adrift"
