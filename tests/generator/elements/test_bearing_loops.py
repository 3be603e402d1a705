"""Each kind of bearing, cycled on the real engine, against its closed-form loop."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.generator.analyses.gravity import DeadLoad, apply_gravity
from quakespan.generator.analyses.lateral_load import LateralLoad
from quakespan.generator.analyses.opensees import import_opensees
from quakespan.generator.assembly import bridge_model
from quakespan.generator.options import PUSHOVER_FIBERS, ModelOptions
from quakespan.generator.tasks.task import TaskNames, make_task
from quakespan.structure.dead_load import DeadLoadState

from tests.support.helpers import X, Y, elastic_pier

WEIGHT, REACH = 5e6, 0.1  # on the pier; the amplitude of a cycle
PLACINGS = pytest.mark.parametrize("placing", [{}, {"spacing": "2 m"}], ids=["line", "separate"])


def model_on(bearings):
    """Two bearings on a pier that is as good as rigid."""
    description = elastic_pier(0.003)
    description["supports"][0]["bearings"] = {"count": 2, **bearings}
    dead_load = DeadLoadState(quakespan.load(description), None, {"Pier": WEIGHT})
    return bridge_model(dead_load, ModelOptions(PUSHOVER_FIBERS))


def cycled(workers, bearings, axis=0, steps=100):
    """The displacement and force out to the reach, and those of a whole cycle from there."""
    model = model_on(bearings)
    (top,) = model.deck_nodes
    out = REACH * np.linspace(0, 1, steps + 1)[1:] ** 2
    back = REACH - 2 * out
    load = LateralLoad({top: (1e6 * np.eye(6)[axis]).tolist()}, top, axis)
    path = np.concatenate([out, back, -back]).tolist()
    result = workers.finish(make_task(TaskNames("cycles", "", "Cycles"), model, "cyclic", load=load, path=path))
    assert result.completed
    curve = np.array([result["displacement"], result["supports/Pier/bearings/force"][:, axis]])
    assert curve[1] == pytest.approx(result["base_shear"], abs=1e-3 * np.abs(curve[1]).max())
    return curve[:, : steps + 1], curve[:, steps:]


def work(curve):
    displacement, force = curve
    return float(np.diff(displacement) @ (force[1:] + force[:-1]) / 2)


@pytest.mark.long
@PLACINGS
@pytest.mark.parametrize(
    ("bearings", "axis", "strength", "at_yield"),
    [
        ({"type": "sliding", "friction": 0.05, "guided": X}, 0, 0.05 * WEIGHT, 0.001),
        ({"type": "sliding", "friction": 0.05, "guided": Y}, 1, 0.05 * WEIGHT, 0.001),
        ({"type": "rocker", "friction": 0.04, "capacity": "0.2 m"}, 0, 0.04 * WEIGHT, 0.001),
        ({"type": "friction-pendulum", "friction": 0.06, "radius": "2 m"}, 1, 0.06 * WEIGHT, 0.001),
        ({"type": "elastomeric", "friction": 0.2, "stiffness": "20 MN/m"}, 0, 0.2 * WEIGHT, 0.2 * WEIGHT / 40e6),
    ],
)
def test_a_sliding_bearing_has_the_loop_of_its_friction(workers, placing, bearings, axis, strength, at_yield):
    _, loop = cycled(workers, bearings | placing, axis)
    assert work(loop) == pytest.approx(4 * strength * (REACH - at_yield), rel=0.005)


@pytest.mark.long
@PLACINGS
def test_high_damping_rubber_has_its_stiffness_and_damping_at_its_design_displacement(workers, placing):
    rubber = {"shear_modulus": "0.8 MPa", "area": "0.5 m^2", "thickness": "100 mm", "damping": 0.15}
    _, loop = cycled(workers, {"type": "high-damping-rubber", **rubber, **placing})
    effective = 2 * 0.8e6 * 0.5 / 0.1
    assert loop[1].max() == pytest.approx(effective * REACH, rel=0.005)
    assert work(loop) == pytest.approx(2 * math.pi * 0.15 * effective * REACH**2, rel=0.005)


@pytest.mark.long
@PLACINGS
def test_bolts_break_once_for_both_senses_and_the_bearing_then_slides(workers, placing):
    first, loop = cycled(workers, {"type": "fixed", "strength": "600 kN", "friction": 0.2, **placing})
    bolts, friction = 1.2e6, 0.2 * WEIGHT
    expected = np.interp(first[0], [0, 0.002, 0.012], [0, bolts, 0]) + np.interp(first[0], [0, 0.001], [0, friction])
    assert first[1] == pytest.approx(expected, abs=0.005 * bolts)
    assert work(first) == pytest.approx(bolts * (0.002 + 0.01) / 2 + friction * (REACH - 0.0005), rel=0.005)
    assert np.abs(loop[1]).max() == pytest.approx(friction, rel=0.005)
    assert work(loop) == pytest.approx(4 * friction * (REACH - 0.001), rel=0.005)


def test_friction_keeps_nothing_of_a_step_that_was_rejected():
    """The engine's own slider elements commit the slip of such a step with the next one that sticks."""
    model, ops = model_on({"type": "sliding", "friction": 0.1, "spacing": "2 m"}), import_opensees()
    ops.wipe()
    for command in (command for block in model.blocks() for command in block.commands):
        getattr(ops, command.name)(*command.arguments)
    apply_gravity(ops, DeadLoad(model.weight, list(model.fixed)), [])
    (top,) = model.deck_nodes
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(top, 0.1 * WEIGHT, 0.0, 0.0, 0.0, 0.0, 0.0)

    def step(share_of_friction, iterations):
        ops.test("NormDispIncr", 1e-10, iterations)
        ops.integrator("LoadControl", share_of_friction)
        return ops.analyze(1)

    assert step(3.0, iterations=1) != 0
    assert step(0.25, iterations=20) == step(0.25, iterations=20) == 0
    assert ops.nodeDisp(top, 1) == pytest.approx(0.0005, rel=0.01)  # half of the 1 mm at which it slides
    ops.wipe()
