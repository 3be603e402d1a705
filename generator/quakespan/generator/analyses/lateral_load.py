"""The lateral load of a pushover or a cyclic analysis."""

from typing import NamedTuple

from quakespan.generator.analyses.solver import Engine

LATERAL_PATTERN = 2  # the tag of its load pattern and of its time series


class LateralLoad(NamedTuple):
    """A pattern of nodal loads, which the engine scales to give one node an imposed displacement."""

    forces: dict[int, list[float]]  # by node: three forces (N) and three moments (N m)
    control_node: int  # the node whose displacement is imposed
    control_axis: int  # 0 is x, and 1 is y

    @property
    def total(self) -> float:
        """The base shear, in N, at a load factor of 1."""
        return sum(force[self.control_axis] for force in self.forces.values())

    def add_pattern(self, ops: Engine) -> None:
        """Add the loads to the engine's model, as a pattern that grows with the load factor."""
        ops.timeSeries("Linear", LATERAL_PATTERN)
        ops.pattern("Plain", LATERAL_PATTERN, LATERAL_PATTERN)
        for node, force in self.forces.items():
            ops.load(node, *force)

    def integrator(self, step: float) -> tuple[str, int, int, float]:
        """Give the arguments of the integrator that moves the control node by a signed `step`, in m."""
        return "DisplacementControl", self.control_node, self.control_axis + 1, step
