"""The audit of hyperbolic backfill, against its closed form and not against the springs that stand for it."""

import numpy as np

from quakespan.generator.analyses.responses import Array

STEEPEST_UNLOADING = 2.0  # times the initial stiffness


def backfill_misfits(force: Array, pushed: Array, furthest: Array, failure_ratio: Array) -> Array:
    """Give how far each force lies outside what backfill can give, as a share of its strength.

    Forces are shares of the strength. Displacements are from first contact, in units of strength over stiffness.
    At its furthest point the force is on the hyperbola. Short of it, the force lies under the hyperbola, above the
    steepest unloading line, and above zero.
    """

    def hyperbola(displacement: Array) -> Array:
        closed = np.maximum(displacement, 0.0)
        return np.asarray(np.minimum(closed / (1 + failure_ratio * closed), 1.0))

    least = np.maximum(hyperbola(furthest) - STEEPEST_UNLOADING * (furthest - pushed), 0.0)
    return np.asarray(np.maximum(np.maximum(force - hyperbola(pushed), least - force), 0.0))
