"""Each audit of a nonlinear analysis catches a fault that is planted on purpose."""

from dataclasses import replace

import numpy as np
import pytest

from quakespan.generator.analyses.gravity import DeadLoad
from quakespan.generator.analyses.push_path import PushSteps
from quakespan.generator.analyses.solver import Tolerance
from quakespan.generator.job import Block, Command, Job
from quakespan.postproc.response.audit import worst_residuals

from tests.generator.analyses.test_faults import shaken, strong_part, tasks_of
from tests.generator.analyses.test_snap_through import push_settings, springs
from tests.support.bearing_law import worst_misfit
from tests.support.helpers import LONE_PIER, ROOT, X, Y, described, elastic_pier, one_span, spoil, two_spans

FAULTS = ROOT / "tests" / "faults"
PENDULUMS = {"type": "friction-pendulum", "friction": 0.08, "radius": "2 m"}
FUSES = {"gap": "10 mm", "shear_keys": {"strength": "900 kN", "stiffness": "900 kN/mm", "fuse": "2 mm"}}


def with_commands(task, change=lambda command: command, extra=()):
    blocks = [Block(block.title, [change(command) for command in block.commands]) for block in task.job.blocks]
    blocks.append(Block("planted", [Command(name, tuple(rest)) for name, *rest in extra]))
    return replace(task, job=replace(task.job, blocks=blocks))


def two_ways(description, tmp_path, seconds=2.5):
    (step, along), (_, across) = (strong_part(name, seconds) for name in ("PUL164", "PUL254"))
    return shaken(description, tmp_path, step, longitudinal=along, transverse=across)


def test_pendulums_give_a_rising_curve_and_keep_their_law(analyse):
    """1,099 kN at 20 mm is what uncoupled Steel01 springs give on this bridge."""
    run = analyse(described(FAULTS / "bearing-keeps-rejected-slip" / "bridge.yaml", codes=[]), only="pushover")
    push = run["pushover/bridge/transverse"]
    assert (np.diff(push["base_shear"]) > 0).all() and push.attributes["fallback_count"] == 0
    assert np.interp(0.020, push["displacement"], push["base_shear"]) == pytest.approx(1099e3, rel=1e-3)
    assert worst_misfit(run.response, "pushover/bridge/transverse") < 1e-4
    rows = {row["unit"]: row for row in worst_residuals(run.response)}
    assert len(rows) == 4 and all(row["worst"] <= row["limit"] for row in rows.values())


def test_bearings_keep_their_law_on_a_path_that_turns(analyse, tmp_path):
    run = analyse(two_ways(one_span(bearings=PENDULUMS), tmp_path), only="history")
    assert np.abs(run["history/wave"]["supports/Abut 1/movement"][:, :2]).max(0).min() > 0.02
    assert worst_misfit(run.response, "history/wave") < 1e-3


def stronger(kind, *places):
    def change(command):
        if command.arguments[:1] != (kind,):
            return command
        arguments = (1.05 * value if index in places else value for index, value in enumerate(command.arguments))
        return Command(command.name, tuple(arguments))

    return change


WALLS = {"gap": "5 mm", "backwall": {"height": "1 m", "width": "3 m", "strength": "300 kN", "stiffness": "100 kN/mm"}}
DEVICES = {
    "the bearings at": (one_span(bearings=PENDULUMS), stronger("Elliptical", 4, 5), X),
    "the backfill at": (two_spans(ends={X: WALLS}), stronger("ElasticPPGap", 3), X),
    "key at": (two_spans(ends={Y: {"shear_keys": {"strength": "200 kN"}}}), stronger("ElasticPPGap", 3), Y),
}


@pytest.mark.parametrize("device", DEVICES)
def test_a_device_that_is_5_percent_too_strong_ends_a_pushover_and_a_history(workers, tmp_path, device):
    description, change, direction = DEVICES[device]
    tasks = tasks_of(two_ways(description, tmp_path), workers)
    for group in (f"pushover/bridge/{direction}", "history/wave"):
        assert workers.finish(tasks[group]).completed
        spoilt = workers.finish(with_commands(tasks[group], change))
        assert spoilt.status == "not-converged"
        assert device in spoilt.attributes["reason"] and "off its law" in spoilt.attributes["reason"]
        assert "retaken by smaller steps" in spoilt.data["fallbacks/algorithm"]


# A node on a spring that is all but rigid for a trace, and then slides at 1 kN. Newton's first correction is nil, so a
# test on displacement alone would accept it under any load.
STALLING = [
    ("node", 98, 0.0, 0.0, 0.0), ("fix", 98, *[1] * 6), ("node", 99, 0.0, 0.0, 0.0), ("fix", 99, 0, *[1] * 5),
    ("uniaxialMaterial", "Steel01", 99, 1e3, 1e20, 0.0), ("element", "zeroLength", 99, 98, 99, "-mat", 99, "-dir", 1),
]  # fmt: skip


def test_a_history_step_is_iterated_on_until_its_forces_balance(workers, tmp_path):
    """Any correction at all passes the planted tolerance, so only the test on forces holds the steps."""
    task = tasks_of(two_ways(elastic_pier(0.7), tmp_path), workers)["history/wave"]
    heavy = with_commands(task, extra=[*STALLING, ("mass", 99, 1e6, *[0.0] * 5)])
    stepping = task.job.settings["stepping"]
    allowed = stepping.tolerance.force

    def finish(imbalance):
        settings = {**task.job.settings, "stepping": stepping._replace(tolerance=Tolerance(1.0, imbalance))}
        return workers.finish(replace(heavy, job=replace(heavy.job, settings=settings)))

    guarded, unguarded = finish(allowed), finish(1e12)
    assert guarded.completed and guarded["imbalance/force"].max() <= allowed
    assert unguarded["imbalance/force"].max() > 2 * allowed


def test_a_pushover_with_no_equilibrium_does_not_finish(workers):
    task = tasks_of(elastic_pier(0.7), workers)["pushover/bents/Pier/longitudinal"]
    load, (weight, restrained, *_) = task.job.settings["load"], task.job.settings["dead_load"]
    load = load._replace(forces={**load.forces, 99: [1e4, *[0.0] * 5]})
    settings = {**task.job.settings, "load": load, "dead_load": DeadLoad(weight, [*restrained, 98])}
    push = workers.finish(with_commands(replace(task, job=replace(task.job, settings=settings)), extra=STALLING))
    assert push.status == "not-converged"
    assert push["base_shear"].max() <= 101 * (1e3 + 100)  # the planted spring takes a hundredth of the load


def test_a_load_that_goes_to_an_unwatched_support_ends_a_pushover(analyse, monkeypatch):
    leak = [("node", 98, 0.0, 0.0, 0.0), ("fix", 98, *[1] * 6), ("uniaxialMaterial", "Elastic", 99, 1e6)]
    spoil(monkeypatch, "bent_pushover_task", *leak, ("element", "zeroLength", 99, 98, 4, "-mat", 99, "-dir", 1))
    run = analyse(described(LONE_PIER, motions={}))
    assert "the reactions differ from the applied load" in run.summary["warnings"][0]
    assert run.statuses("displacement-capacity", direction=X) == {"not-checked"}


def test_a_key_that_fuses_changes_nothing_until_it_yields(workers):
    """Newton's first iteration, with the gaps open, lands on a state in which the far key is already gone."""
    fuse, whole = (
        workers.finish(tasks_of(described(path, codes=[]), workers)["pushover/bridge/transverse"])
        for path in (FAULTS / "fuse-key-false-branch" / name for name in ("fuse.yaml", "no-fuse.yaml"))
    )
    assert fuse.completed and "retaken by smaller steps" in fuse.data["fallbacks/algorithm"]
    before_yield = whole["displacement"] < 0.021
    shears = np.interp(whole["displacement"], fuse["displacement"], fuse["base_shear"])
    assert shears[before_yield] == pytest.approx(whole["base_shear"][before_yield], rel=0.01)
    at = np.interp(
        1182e3, fuse["base_shear"][fuse["displacement"] < 0.02], fuse["displacement"][fuse["displacement"] < 0.02]
    )
    far = np.interp(at, fuse["displacement"], np.abs(fuse["supports/A2/displacement"][:, 1]))
    assert far == pytest.approx(0.0114, abs=1e-4)


def test_a_history_meets_the_whole_strength_of_a_brittle_key(analyse, tmp_path):
    """The key's whole range is 3 mm, and the deck would cross that in a fraction of an ordinary step."""
    run = analyse(two_ways(two_spans(ends={Y: FUSES}), tmp_path), only="history")
    history, broken = run["history/wave"], 0
    for key in (f"supports/Abut {end}/springs/{side} key" for end in (1, 3) for side in ("left", "right")):
        force, moved = history[f"{key}/force"], history[f"{key}/deformation"]
        if (moved * (1 if "left" in key else -1)).max() > 0.013:
            broken += 1
            assert np.abs(force).max() == pytest.approx(900e3, rel=0.1)
            assert np.trapezoid(force, moved) == pytest.approx(900e3 * 0.003 / 2, rel=0.05)
    assert history.completed and broken >= 2


def test_a_jump_with_no_key_is_refused(workers):
    """A planted prop under the far mass snaps at 1 MN. The load can only fall, and that mass fly off."""
    prop = [("uniaxialMaterial", "Elastic", 8, 1e8), ("uniaxialMaterial", "MinMax", 9, 8, "-max", 0.005)]
    prop += [("element", "zeroLength", 9, 3, 2, "-mat", 9, "-dir", 1), ("remove", "element", 2)]
    prop += [("uniaxialMaterial", "Elastic", 7, 1e6), ("element", "zeroLength", 7, 3, 2, "-mat", 7, "-dir", 1)]
    prop += [("uniaxialMaterial", "Elastic", 6, 5e5), ("element", "zeroLength", 6, 1, 2, "-mat", 6, "-dir", 1)]
    blocks = [*springs(0.06), Block("", [Command(name, tuple(rest)) for name, *rest in prop])]
    settings = push_settings({1: 1e6, 2: 1e6}, PushSteps(first=0.004, growth=0.0, furthest=0.2))
    found = workers.submit(Job("jump", "", blocks, "pushover", settings)).result()
    assert found["status"] == "not-converged" and "jumps to another branch" in found["reason"]
    assert found["responses"]["nodes"][-1, 1, 0] == pytest.approx(0.005, rel=0.01)
