"""How fine a model is, and which form of it an analysis needs."""

from dataclasses import dataclass, field

from quakespan.bridge.directions import Direction
from quakespan.mechanics.devices import Springs


@dataclass(frozen=True)
class FiberMesh:
    sectors: int
    outer_rings: int  # in the outer 45% of the core's radius, where the neutral axis lies
    inner_rings: int
    cover_rings: int
    most_bars: int  # more are smeared into this many


@dataclass(frozen=True)
class Fineness:
    fibers: FiberMesh  # in response histories
    steps_per_period: int
    longest_step: float  # s
    push_growth: float
    steps_per_impact: int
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
    """`fibers` makes a model nonlinear. A linear one takes `springs` for its contacts and bearings."""

    fibers: FiberMesh | None = None
    sway: Direction | None = None  # sets the hinge length; None takes the shorter of the two
    gross: bool = False
    springs: Springs = field(default_factory=dict)
    closed: bool = False  # the joints of a linear model: the compression model
    dynamic: bool = False  # with its dampers
    spreading: bool = False  # moving ground can hinge a pile at any depth
