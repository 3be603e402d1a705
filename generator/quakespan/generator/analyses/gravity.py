"""Dead load, which every other analysis starts from."""

from quakespan.generator.analyses.responses import RecordedResponses, read_responses, total_reaction
from quakespan.generator.analyses.solver import AnalysisError, Engine, Outcome, advance, set_up


def apply_gravity(ops: Engine, held: list[int], weight: float, log: list[Outcome]) -> None:
    def take(fraction: float) -> int:
        ops.integrator("LoadControl", 0.2 * fraction)
        return int(ops.analyze(1))

    set_up(ops, "Static", "LoadControl", 0.2)
    for step in range(5):
        if not advance(ops, take, 0.0, log):
            raise AnalysisError(f"no equilibrium beyond {20 * step}% of the dead load")
    if abs(total_reaction(ops, held)[2] - weight) > 1e-4 * weight:
        # A very light load moves the structure by less than the tolerance, so a step can stop an iteration short.
        take(0.0)
    ops.loadConst("-time", 0.0)
    carried = total_reaction(ops, held)[2]
    if not abs(carried - weight) <= 1e-4 * weight:
        raise AnalysisError(f"the reactions, {carried:.6g} N, do not equal the weight, {weight:.6g} N")


def run_gravity(ops: Engine, *, watch: RecordedResponses, held: list[int], weight: float) -> Outcome:
    log: list[Outcome] = []
    apply_gravity(ops, held, weight, log)
    return {"status": "completed", "fallbacks": log, "responses": read_responses(ops, watch)}
