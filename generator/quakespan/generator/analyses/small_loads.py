"""The linear response of the structure to further loads, once it carries its dead load."""

import numpy as np

from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, read_responses, stack_responses
from quakespan.generator.analyses.solver import AnalysisError, Engine, set_up

STANDARD_GRAVITY = 9.80665
SMALL = 1e-4  # of the weight: small enough for P-delta to stay linear


class SmallLoads:
    """Solves for small loads on top of the dead load, with the stiffness factored once.

    Every solution starts from the undeformed model, so that no load leaves a trace in the next.
    """

    def __init__(self, ops: Engine, recorded: RecordedResponses) -> None:
        self.ops = ops
        self.recorded = recorded
        self.masses = np.array([ops.nodeMass(node) for node in recorded["nodes"]])  # restrained nodes included
        set_up(ops, "Static", "LoadControl", 0.0, banded=True)
        ops.algorithm("Linear", "-factorOnce")
        self._step()
        self._restart()
        self._at_rest = self._read()

    def responses(self, loads: Array, share: float = SMALL) -> Responses:
        """Give the linear responses to `loads`, which has six values for each recorded node.

        The response `nodes` has six too, of which the last three are rotations.
        What is applied adds up to `share` of the weight, and the response is scaled back.
        """
        weight = STANDARD_GRAVITY * float(self.masses[:, 0].sum())
        return self._solve(loads, share * weight / float(np.abs(loads).sum()))

    def missing_mass(self, counted: Array, applied_g: float = SMALL) -> Responses:
        """Give the static response to 1 g along x, and along y, of the mass that a method misses.

        `counted` is the mass that the method does accelerate: by excitation direction, node and degree of freedom.
        """
        missing = self.masses * np.eye(6)[:2, None] - counted
        return without_rotations(stack_responses([self._solve(STANDARD_GRAVITY * each, applied_g) for each in missing]))

    def finish(self) -> None:
        """Bring the model back to equilibrium under the dead load alone."""
        self._restart()
        set_up(self.ops, "Static", "LoadControl", 0.0, banded=True)
        self._step()

    def _solve(self, loads: Array, scale: float) -> Responses:
        ops = self.ops
        ops.timeSeries("Constant", 2)
        ops.pattern("Plain", 2, 2)
        for row in np.flatnonzero(loads.any(1)):
            ops.load(self.recorded["nodes"][row], *(scale * loads[row]).tolist())
        self._restart()
        loaded = self._read()  # while the pattern stands, or a restrained node's own load is not in its reaction
        ops.remove("loadPattern", 2)
        ops.remove("timeSeries", 2)
        return {kind: (values - self._at_rest[kind]) / scale for kind, values in loaded.items()}

    def _read(self) -> Responses:
        forces = read_responses(self.ops, {kind: tags for kind, tags in self.recorded.items() if kind != "nodes"})
        return {**forces, "nodes": np.array([self.ops.nodeDisp(node) for node in self.recorded["nodes"]])}

    def _restart(self) -> None:
        self.ops.reset()
        self._step()

    def _step(self) -> None:
        if self.ops.analyze(1) != 0:
            raise AnalysisError("no equilibrium under a small load beside the dead load")


def without_rotations(responses: Responses) -> Responses:
    """Drop the rotations from the nodes' responses, and keep their three translations."""
    return {**responses, "nodes": responses["nodes"][..., :3]}
