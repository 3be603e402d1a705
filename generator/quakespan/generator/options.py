"""How fine a model is, and which form of it an analysis needs."""

from dataclasses import dataclass, field

from quakespan.bridge.directions import Direction
from quakespan.mechanics.degradation import CyclicConstants
from quakespan.mechanics.devices import DeviceStiffnesses


@dataclass(frozen=True)
class FiberMesh:
    """How finely a hinge's section is cut into fibers."""

    sectors: int  # around the section
    outer_rings: int  # in the outer 45% of the core's radius, where the neutral axis lies
    inner_rings: int
    cover_rings: int
    most_bars: int  # more are smeared into this many


@dataclass(frozen=True)
class Fineness:
    """The fiber mesh and the step sizes of one level of `model.accuracy`."""

    fibers: FiberMesh  # in response histories
    steps_per_period: int  # of a history, in the shorter main period
    longest_step: float  # s
    push_growth: float  # a pushover's step, as a share of its displacement so far
    steps_per_impact: int  # in the time for which a pounding joint stays closed
    adaptive: bool  # longer steps in quiet time, and a tolerance that follows the size of the response


FINENESS = {
    "draft": Fineness(FiberMesh(12, 2, 1, 1, 12), 20, 0.03, 0.06, 5, True),
    "standard": Fineness(FiberMesh(16, 3, 1, 1, 16), 27, 0.02, 0.03, 10, True),
    "fine": Fineness(FiberMesh(32, 6, 2, 2, 64), 120, 0.005, 0.015, 20, False),
}
# Pushovers are short and end at a strain, so they always get a fine mesh.
PUSHOVER_FIBERS = FiberMesh(32, 8, 2, 2, 64)


@dataclass(frozen=True)
class ModelOptions:
    """Which form of a structure's model to build: linear or nonlinear, and for which analysis."""

    fibers: FiberMesh | None = None  # makes the model nonlinear
    sway: Direction | None = None  # sets the hinge length; None takes the shorter of the two
    gross: bool = False  # uncracked columns, and soil at its initial stiffness
    springs: DeviceStiffnesses = field(default_factory=dict)  # a linear model's stiffness for each contact and bearing
    closed: bool = False  # whether a linear model's joints are closed: the compression model
    dynamic: bool = False  # whether it has its viscous dampers
    spreading: bool = False  # moving ground can hinge a pile at any depth
    degrading: CyclicConstants | None = None  # makes its concrete hinges lose their strength
