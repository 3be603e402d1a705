"""Stepping the engine: every step's result is read, and every fallback is logged."""

from collections.abc import Callable
from typing import Any, NamedTuple

Engine = Any  # the openseespy.opensees module
Outcome = dict[str, Any]  # what a procedure returns: its `status`, and its results by name

DIVERGED = 1e3  # m; a correction this large ends the iterations
LEAST_IMBALANCE = 100.0  # N; round-off in the stiff members can reach a tenth of this
SPARSE_FROM = 400  # nodes; many piles make the band too wide
SMALLEST_STEP = 1 / 256  # of a step that is halved until it converges
# Each algorithm, with the most iterations that it is given.
NEWTON = (("Newton",), 20)
FALLBACKS = ((("KrylovNewton",), 50), (("NewtonLineSearch",), 30))
LAST_RESORT = (("ModifiedNewton", "-initial"), 2000)


class AnalysisError(Exception):
    """Raised when the engine's answer cannot be used."""


class Tolerance(NamedTuple):
    """What a step must meet before the engine commits it. No fallback loosens it."""

    displacement: float = 1e-7  # m, on the norm of the last correction
    force: float = 0.0  # N, on the norm of the unbalanced forces and moments; 0 is no test


class Convergence(NamedTuple):
    """What a step must meet, and how hard `advance` tries before it gives the step up."""

    tolerance: Tolerance = Tolerance()
    smallest_fraction: float = SMALLEST_STEP
    # For a caller that has another way on: other algorithms are tried only on the whole step and its smallest part.
    few_fallbacks: bool = False


DEFAULT_CONVERGENCE = Convergence()


def static_tolerance(weight: float) -> Tolerance:
    """Give the tolerance of a static step on a model of this weight, in N."""
    return Tolerance(force=max(1e-5 * weight, LEAST_IMBALANCE))


def set_up(
    ops: Engine,
    kind: str,
    *integrator: str | float,
    constraints: str = "Plain",
    banded: bool = False,
    tolerance: Tolerance = DEFAULT_CONVERGENCE.tolerance,
) -> None:
    """Replace the engine's analysis with a new `Static` or `Transient` one, solved by Newton's method."""
    ops.wipeAnalysis()
    ops.constraints(constraints)  # the model ties no nodes together
    ops.numberer("RCM")
    # SparseGeneral is quicker still, but corrupts memory. UmfPack factors again for every solve, so modes are banded.
    ops.system("BandGeneral" if banded or len(ops.getNodeTags()) <= SPARSE_FROM else "UmfPack")
    use_algorithm(ops, *NEWTON, tolerance)
    ops.integrator(*integrator)
    ops.analysis(kind)


def use_algorithm(ops: Engine, algorithm: tuple[str, ...], iterations: int, tolerance: Tolerance) -> None:
    """Set the engine's solution algorithm and its convergence test."""
    # A small correction alone proves nothing: an algorithm that stalls short of equilibrium makes none at all.
    if tolerance.force:
        ops.test("NormDispAndUnbalance", *tolerance, iterations, 0)
    else:
        ops.test("NormDispIncr", tolerance.displacement, iterations, 0, 2, DIVERGED)
    ops.algorithm(*algorithm)


def last_imbalance(ops: Engine) -> float:
    """Read the norm of the unbalanced forces, in N, of the step just committed. Its tolerance must test forces."""
    norms = ops.testNorms()  # those of the corrections, and then those of the forces
    return float(norms[len(norms) // 2 + ops.testIter() - 1])


def advance(
    ops: Engine,
    take: Callable[[float], int],
    at: float,
    log: list[Outcome],
    convergence: Convergence = DEFAULT_CONVERGENCE,
    fraction: float = 1.0,
) -> bool:
    """Complete one step, if need be by other algorithms and then in halves. Return whether it converged.

    `take` tries a fraction of the step, and returns the engine's code. Each fallback is added to `log`, under `at`:
    the time, displacement or progress that the analysis has reached.
    """
    if take(fraction) == 0:
        return True
    tolerance = convergence.tolerance
    smallest = fraction <= convergence.smallest_fraction
    if convergence.few_fallbacks:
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
    entry["converged"] = all(advance(ops, take, at, log, convergence, fraction / 2) for _ in range(2))
    return bool(entry["converged"])
