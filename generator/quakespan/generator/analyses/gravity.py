"""The gravity analysis, which every other analysis starts from."""

from collections.abc import Sequence
from typing import NamedTuple

from quakespan.generator.analyses.responses import RecordedResponses, read_responses, total_reaction
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome, advance, set_up


class DeadLoad(NamedTuple):
    """A model's weight, and the nodes whose reactions must add up to it."""

    weight: float  # N
    restrained_nodes: list[int]  # their reactions must add up to the weight
    joined_later: Sequence[Sequence[str | float]] = ()  # the arguments of elements that take no dead load


def apply_gravity(ops: Engine, dead_load: DeadLoad, log: list[Outcome]) -> None:
    """Apply the dead load in five steps, hold it constant, and verify the reactions. Fallbacks are added to `log`."""
    weight = dead_load.weight

    def take(fraction: float) -> int:
        ops.integrator("LoadControl", 0.2 * fraction)
        return int(ops.analyze(1))

    for arguments in dead_load.joined_later:
        ops.remove("element", arguments[1])
    set_up(ops, "Static", "LoadControl", 0.2)
    for step in range(5):
        if not advance(ops, take, 0.0, log):
            raise AnalysisError(f"no equilibrium beyond {20 * step}% of the dead load")
    if abs(total_reaction(ops, dead_load.restrained_nodes)[2] - weight) > 1e-4 * weight:
        # A very light load moves the structure by less than the tolerance, so a step can stop an iteration short.
        take(0.0)
    ops.loadConst("-time", 0.0)
    carried = total_reaction(ops, dead_load.restrained_nodes)[2]
    if not abs(carried - weight) <= 1e-4 * weight:
        raise AnalysisError(f"the reactions, {carried:.6g} N, do not equal the weight, {weight:.6g} N")
    for arguments in dead_load.joined_later:
        ops.element(*arguments)  # it measures its deformation from where its nodes now stand


def run_gravity(ops: Engine, *, recorded: RecordedResponses, dead_load: DeadLoad) -> Outcome:
    """Apply the dead load, and return the responses under it."""
    log: list[Outcome] = []
    apply_gravity(ops, dead_load, log)
    return {"status": "completed", "fallbacks": log, "responses": read_responses(ops, recorded)}
