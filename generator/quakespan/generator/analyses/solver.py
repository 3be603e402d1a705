"""Stepping the engine: every step's result is read, and every fallback is logged."""

from collections.abc import Callable
from typing import Any, NamedTuple

Engine = Any  # the openseespy.opensees module
Outcome = dict[str, Any]

DIVERGED = 1e3  # m
LEAST_IMBALANCE = 100.0  # N; round-off in the stiff members can reach a tenth of this
SPARSE_FROM = 400  # nodes; many piles make the band too wide
SMALLEST_STEP = 1 / 256
NEWTON = (("Newton",), 20)
FALLBACKS = ((("KrylovNewton",), 50), (("NewtonLineSearch",), 30))
LAST_RESORT = (("ModifiedNewton", "-initial"), 2000)


class AnalysisError(Exception):
    """The engine's answer cannot be used."""


class Tolerance(NamedTuple):
    """What a step must meet before the engine commits it. No fallback loosens it."""

    displacement: float = 1e-7  # m, on the norm of the last correction
    force: float = 0.0  # N, on the norm of all the nodes' unbalanced forces and moments; nil where it is not tested


TOLERANCE = Tolerance()


def static_tolerance(weight: float) -> Tolerance:
    return Tolerance(force=max(1e-5 * weight, LEAST_IMBALANCE))


def set_up(
    ops: Engine,
    kind: str,
    *integrator: str | float,
    constraints: str = "Plain",
    banded: bool = False,
    tolerance: Tolerance = TOLERANCE,
) -> None:
    ops.wipeAnalysis()
    ops.constraints(constraints)  # the model ties no nodes together
    ops.numberer("RCM")
    # SparseGeneral is quicker still, but corrupts memory. UmfPack factors again for every solve, so modes are banded.
    ops.system("BandGeneral" if banded or len(ops.getNodeTags()) <= SPARSE_FROM else "UmfPack")
    use_algorithm(ops, *NEWTON, tolerance)
    ops.integrator(*integrator)
    ops.analysis(kind)


def use_algorithm(ops: Engine, algorithm: tuple[str, ...], iterations: int, tolerance: Tolerance = TOLERANCE) -> None:
    # A small correction alone proves nothing: an algorithm that stalls short of equilibrium makes none at all.
    if tolerance.force:
        ops.test("NormDispAndUnbalance", *tolerance, iterations, 0)
    else:
        ops.test("NormDispIncr", tolerance.displacement, iterations, 0, 2, DIVERGED)
    ops.algorithm(*algorithm)


def last_imbalance(ops: Engine) -> float:
    """The norm of the unbalanced forces of the step just committed, under a tolerance that tests them."""
    norms = ops.testNorms()  # those of the corrections, and then those of the forces
    return float(norms[len(norms) // 2 + ops.testIter() - 1])


def advance(
    ops: Engine,
    take: Callable[[float], int],
    at: float,
    log: list[Outcome],
    fraction: float = 1.0,
    least: float = SMALLEST_STEP,
    tolerance: Tolerance = TOLERANCE,
    hurried: bool = False,
) -> bool:
    """Complete one step, by other algorithms and then in halves. `take` tries a fraction of it.

    A caller that has another way on is `hurried`: other algorithms are tried only on the whole step and the least part.
    """
    if take(fraction) == 0:
        return True
    smallest = fraction <= least
    if hurried:
        algorithms: tuple[tuple[tuple[str, ...], int], ...] = FALLBACKS if smallest or fraction == 1 else ()
    else:
        algorithms = (*FALLBACKS, LAST_RESORT) if fraction <= SMALLEST_STEP else FALLBACKS
    for algorithm, iterations in algorithms:
        use_algorithm(ops, algorithm, iterations, tolerance)
        converged = take(fraction) == 0
        use_algorithm(ops, *NEWTON, tolerance)
        log.append({"at": at, "algorithm": algorithm[0], "fraction": fraction, "converged": converged})
        if converged:
            return True
    if smallest:
        return False
    log.append({"at": at, "algorithm": "halved step", "fraction": fraction / 2, "converged": False})
    entry = log[-1]
    entry["converged"] = all(advance(ops, take, at, log, fraction / 2, least, tolerance, hurried) for _ in range(2))
    return bool(entry["converged"])
