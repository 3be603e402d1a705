"""Pushovers that their control node cannot simply follow."""

import pytest

from quakespan.generator.analyses.gravity import DeadLoad
from quakespan.generator.analyses.lateral_load import LateralLoad
from quakespan.generator.analyses.limits import Limits, TravelLimit
from quakespan.generator.analyses.push_path import PushSteps
from quakespan.generator.analyses.retake import DAMPED_MOTION
from quakespan.generator.analyses.snap_through import SnapThrough
from quakespan.generator.job import Block, Command, Job

from tests.support.helpers import CASES, STARTER, described


def springs(gap):
    """Two masses under equal loads. The second's spring slides at 1 MN, until it meets a stop past `gap`."""
    commands = [("model", "basic", "-ndm", 3, "-ndf", 6), ("timeSeries", "Linear", 1), ("pattern", "Plain", 1, 1)]
    commands += [("node", tag, 0.0, 0.0, 0.0) for tag in (1, 2, 3)] + [("fix", 3, *[1] * 6)]
    commands += [("fix", tag, 0, *[1] * 5) for tag in (1, 2)] + [("mass", tag, 1e5, *[0.0] * 5) for tag in (1, 2)]
    commands += [("load", 3, 0.0, 0.0, -1e6, 0.0, 0.0, 0.0), ("uniaxialMaterial", "Elastic", 1, 1e7)]
    points = ("-strain", -1.0, 0.0, 0.01, gap, gap + 1, "-stress", -1e8, 0.0, 1e6, 1e6, 1e8)
    commands += [("uniaxialMaterial", "ElasticMultiLinear", 2, *points)]
    commands += [("element", "zeroLength", tag, 3, tag, "-mat", tag, "-dir", 1) for tag in (1, 2)]
    return [Block("", [Command(name, tuple(rest)) for name, *rest in commands])]


def push_settings(forces, steps, travel=(), **more):
    """Pushes node 1 along x, under these forces by node."""
    load = LateralLoad({node: [force, *[0.0] * 5] for node, force in forces.items()}, control_node=1, control_axis=0)
    limits = Limits([], list(travel))
    return {
        "recorded": {"nodes": list(forces)},
        "dead_load": DeadLoad(1e6, [3]),
        "load": load,
        "steps": steps,
        "limits": limits,
        **more,
    }


@pytest.mark.parametrize("retaken", [(), ((9, DAMPED_MOTION),)], ids=["by static steps", "by damped motion"])
@pytest.mark.parametrize(("seat", "limit"), [(9.0, "none"), (0.04, "seat")])
def test_a_pushover_crosses_a_snap_through_or_ends_where_it_began(workers, seat, limit, retaken):
    travel = TravelLimit("seat", "B", "B", "", distance=seat, node=2, origin=0, direction=[])
    steps = PushSteps(first=0.011, growth=0.0, furthest=0.2, smallest_fraction=0.25)
    settings = push_settings({1: 1e6, 2: 1e6}, steps, [travel], snap_through=SnapThrough(0.01), retaken=retaken)
    found = workers.submit(Job("snap", "", springs(0.06), "pushover", settings)).result()
    assert (found["status"], found["limit"]) == ("completed", limit)
    assert found["base_shear"] == pytest.approx(2e7 * found["displacement"], rel=1e-4)
    assert found["displacement"][-1] == pytest.approx(0.2 if limit == "none" else 0.1, abs=0.003)
    assert any(entry["algorithm"] == "damped motion" for entry in found["fallbacks"]) == bool(retaken)


def test_a_pushover_ends_where_its_control_node_turns_back(workers):
    """Node 4 is pulled the other way. Once its spring slides, at a load factor of 0.5, it drags node 1 along."""
    commands = [("node", 4, 0.0, 0.0, 0.0), ("fix", 4, 0, *[1] * 5), ("uniaxialMaterial", "Steel01", 3, 1e6, 1e9, 1e-4)]
    commands += [
        ("element", "zeroLength", *ends, "-mat", law, "-dir", 1) for *ends, law in ((3, 3, 4, 3), (4, 1, 4, 1))
    ]
    blocks = [*springs(0.06), Block("", [Command(name, tuple(rest)) for name, *rest in commands])]
    steps = PushSteps(first=0.002, growth=0.0, furthest=0.2)
    settings = push_settings({1: 1e6, 2: 1.6e6, 4: -2.5e6}, steps, snap_through=SnapThrough(0.01))
    found = workers.submit(Job("reversal", "", blocks, "pushover", settings)).result()
    assert (found["status"], found["limit"]) == ("completed", "reversal")
    assert found["displacement"][-1] == pytest.approx(0.5e6 / 2e7, abs=0.002)


def test_a_deck_whose_far_key_yields_first_is_pushed_on(analyse):
    description = described(STARTER)
    column = description["sections"]["column"]
    lighter = {"bars": {**column["bars"], "count": 20}, "transverse": {**column["transverse"], "spacing": "6 in"}}
    description["sections"]["light"] = {**column, **lighter}
    push = analyse(description, "supports.1.columns.section=light", only="pushover")["pushover/bridge/transverse"]
    assert push.completed and push.attributes["limit"] in ("concrete", "steel")


def test_sliders_are_started_one_step_at_a_time(analyse):
    push = analyse(CASES / "isolated-box.yaml", only="pushover")["pushover/bridge/transverse"]
    assert (push["base_shear"][1:] > push["base_shear"][:-1]).all()
