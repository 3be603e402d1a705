"""Every pushover goes both ways, and the worse sense governs."""

from dataclasses import replace

import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import Result
from quakespan.generator import tasks
from quakespan.generator.analyses.lateral_load import LateralLoad
from quakespan.generator.analyses.limits import TravelLimit
from quakespan.generator.job import Block, Command
from quakespan.generator.symmetry import is_symmetric
from quakespan.mechanics.modal import modes_to_push
from quakespan.postproc.report.pushover_charts import bent_pushover_chart, bridge_pushover_chart
from quakespan.studies.run.analyses import FinishedAnalysis
from quakespan.studies.run.pipeline import prepare

from tests.support.helpers import LONE_PIER, ROOT, X, Y, described
from tests.support.random_bridges import random_bridge

FAULTS = ROOT / "tests" / "faults"
PLAIN = FAULTS / "push-one-way-gaps" / "a.yaml"  # symmetric about its own axis
TWIN_COLUMNS = "supports.1.columns={section: col, height: 8 m, count: 2, spacing: 6 m}"
KEYS = "{gap: 10 mm, shear_keys: {strength: 1500 kN, fuse: 100 mm}}"


def both_ways(analyse, fault, *overrides):
    return [analyse(FAULTS / fault / f"{name}.yaml", *overrides) for name in "ab"]


def pushovers(workers, description, *overrides):
    """The pushovers that a run would make, by group."""
    plan = prepare(quakespan.load(description, overrides=overrides), "pushover")
    return {step.group: step for step in plan.steps(workers.finish) if not isinstance(step, FinishedAnalysis)}


def test_unequal_columns_have_the_capacity_of_their_worse_sense(analyse):
    """One way the short column is pulled and reaches 221 mm; the other way it is crushed at 145 mm."""
    runs = both_ways(analyse, "push-one-way-bent")
    capacities = [run.summary["supports"]["B"]["capacity"][Y] for run in runs]
    assert [each["displacement"] for each in capacities] == pytest.approx([0.145, 0.145], abs=0.001)
    assert [each["sense"] for each in capacities] == ["negative", "positive"]
    assert [run.statuses("displacement-capacity", direction=Y) for run in runs] == [{"fail"}, {"fail"}]

    run, (bent,) = runs[0], runs[0].response.bridge.bents
    assert run.response.capacities(bent, Y)[0].displacement == pytest.approx(0.221, abs=0.001)
    assert run["pushover/bents/B/transverse-negative"]["supports/B/head/displacement"][-1, 1] < -0.14
    curves = quakespan.Results(run.response.archive.path, run.summary).pushovers.query("support == 'B'")
    assert curves.groupby("direction").sense.unique().map(list).to_dict() == {
        X: ["positive"],
        Y: ["positive", "negative"],
    }
    assert bent_pushover_chart(run.response, run.summary, Y, [bent]).series[0].label == "B, negative sense"
    assert bridge_pushover_chart(run.response, run.summary, Y).series[1].label == "negative sense"


def test_unequal_gaps_have_the_point_of_their_worse_sense(analyse):
    runs = both_ways(analyse, "push-one-way-gaps")
    points = [run.summary["csm"][X]["fema440"] for run in runs]
    assert [point["displacement"] for point in points] == pytest.approx([0.335, 0.335], abs=0.001)
    assert [point["sense"] for point in points] == ["positive", "negative"]  # towards the wider gap
    assert points[0]["senses"]["negative"]["displacement"] == pytest.approx(0.184, abs=0.001)
    assert [run.summary["status"] for run in runs] == ["fail", "fail"]


@pytest.mark.long
@pytest.mark.parametrize("axis", ["support", "road"])
def test_a_curve_and_its_mirror_image_have_the_same_ratios(analyse, axis):
    runs = both_ways(analyse, "push-one-way-curve", *(f"supports.{end}.transverse_axis={axis}" for end in (0, 2)))
    first, second = ([check["ratio"] for check in run.checks("performance-point")] for run in runs)
    assert first == pytest.approx(second, rel=1e-3)
    if axis == "support":
        assert first == pytest.approx([0.62, 0.67], abs=0.01)


@pytest.mark.parametrize(
    ("overrides", "both"),
    [
        (
            (f"supports.0.transverse={KEYS}", TWIN_COLUMNS),
            [],
        ),
        (("sections.col.bars.count=11",), ["bents/B/transverse", "bridge/transverse"]),
        (("supports.2.skew=1 deg",), ["bridge/transverse"]),
        (("deck.radius=5000 m",), ["bridge/transverse"]),
    ],
)
def test_a_sense_is_skipped_only_where_the_model_is_its_own_mirror_image(workers, overrides, both):
    """Along the bridge a mirror swaps the supports, so that push always goes both ways."""
    groups = pushovers(workers, PLAIN, *overrides)
    negative = sorted(group.removeprefix("pushover/").removesuffix("-negative") for group in groups if "neg" in group)
    assert negative == sorted(["bridge/longitudinal", *both])


def test_any_one_sided_or_unknown_command_breaks_the_proof(workers):
    job = pushovers(workers, described(LONE_PIER, motions={}))["pushover/bents/Pier/longitudinal"].job
    anchor = [("node", 99, 0.0, 0.0, 0.0), ("fix", 99, 1, 1, 1, 1, 1, 1)]
    spring = ("element", "zeroLength", 99, 99, 4, "-mat", 99, "-dir", 1)

    def holds_with(*commands, **settings):
        extra = Block("extra", [Command(name, tuple(rest)) for name, *rest in commands])
        return is_symmetric(replace(job, blocks=[*job.blocks, extra], settings={**job.settings, **settings}), [])

    assert holds_with() and holds_with(*anchor, ("uniaxialMaterial", "Elastic", 99, 1e6), spring)
    assert not holds_with(*anchor, ("uniaxialMaterial", "ElasticPPGap", 99, 1e6, 1e3, 0.01), spring)
    assert not holds_with(*anchor, ("uniaxialMaterial", "ENT", 99, 1e6), spring)
    assert not holds_with(("load", 4, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0))  # a moment under the dead load
    assert not holds_with(("equalDOF", 3, 4, 1))
    assert not holds_with(load=LateralLoad({4: [1e6, 0.0, -1e5, 0.0, 0.0, 0.0]}, 4, 0))
    seat = TravelLimit("seat", "Pier", "Pier", "", distance=0.1, node=4, origin=0, direction=[])
    assert holds_with(limits=job.settings["limits"]._replace(travel=[seat]))
    assert not holds_with(limits=job.settings["limits"]._replace(travel=[seat._replace(direction=[1.0, 0.0])]))


@pytest.mark.long
@pytest.mark.parametrize("seed", [1, 5, 13, 27])
def test_a_skipped_sense_would_have_given_the_same_curve(workers, seed, tmp_path):
    description = {**random_bridge(seed, tmp_path), "motions": {}}
    skipped = [task for task in pushovers(workers, description).values() if task.inputs.attributes["symmetric"]]
    assert skipped
    for task in skipped:
        steps = task.job.settings["steps"]
        settings = {**task.job.settings, "steps": steps._replace(first=-steps.first)}
        ahead, back = workers.finish(task), workers.finish(replace(task, job=replace(task.job, settings=settings)))
        assert back["displacement"][-1] == pytest.approx(ahead["displacement"][-1], rel=2e-3)
        shears = np.interp(ahead["displacement"], back["displacement"], back["base_shear"])
        assert shears == pytest.approx(ahead["base_shear"], abs=2e-3 * shears.max())


def test_of_two_ends_that_a_mode_moves_alike_the_weaker_is_the_control_point(workers):
    for weak, strong, name in ((0, 2, "A1"), (2, 0, "A2")):
        edits = [f"supports.{weak}.transverse={KEYS}", f"supports.{strong}.transverse={KEYS.replace('1500', '3000')}"]
        edits += ["supports.1.columns={section: col, height: 4 m, count: 3, spacing: 5 m}"]
        push = pushovers(workers, PLAIN, *edits)["pushover/bridge/transverse"]
        assert push.inputs.attributes["control"] == f"deck at {name}"


@pytest.mark.parametrize("shares", [(0.5 + 1e-12, 0.5 - 1e-12), (0.5 - 1e-12, 0.5 + 1e-12)])
def test_of_two_modes_with_equal_mass_the_longer_is_the_main_one(shares):
    """As on a pier skewed by 45°."""
    modes = Result(data={"mass_ratio": np.array([[share] * 3 for share in shares])})
    assert modes.dominant_mode(X) == modes_to_push(modes.mode_shares(X), np.array([1.0, 0.5]))[0] == 0


def test_no_pass_rests_on_one_sense_when_the_other_does_not_finish(analyse, monkeypatch):
    original = tasks.in_both_senses

    def with_negative_spoilt(task):
        positive, *others = original(task)
        wrong = {
            "dead_load": task.job.settings["dead_load"]._replace(weight=1.0)
        }  # the engine's reactions cannot match it
        return [positive, *(replace(t, job=replace(t.job, settings={**t.job.settings, **wrong})) for t in others)]

    monkeypatch.setattr(tasks, "in_both_senses", with_negative_spoilt)
    run = analyse(described(LONE_PIER, motions={}), "sections.pier.bars.count=11")
    assert run["pushover/bents/Pier/transverse"].completed and run.summary["status"] == "incomplete"
    for id in ("displacement-capacity", "performance-point"):
        assert (run.statuses(id, direction=X), run.statuses(id, direction=Y)) == ({"pass"}, {"not-checked"})


@pytest.mark.parametrize("name", ["bridge", pytest.param("three-span", marks=pytest.mark.long)])
def test_a_deck_that_an_abutment_holds_is_not_pushed_and_says_so(analyse, name):
    run = analyse(FAULTS / "fixed-abutment-pushover" / f"{name}.yaml")
    assert run.summary["status"] != "incomplete" and list(run.summary["csm"]) == [Y]
    assert any("An abutment holds the deck" in warning for warning in run.summary["warnings"])
    assert run.statuses("performance-point", direction=X) == {"not-applicable"}
    assert run.statuses("performance-point", direction=Y) == {"pass"}


@pytest.mark.parametrize(("stiffness", "pushed"), [("50 MN/m", True), ("50000 MN/m", False)])
def test_a_spring_holds_the_deck_only_if_it_is_stiffer_than_the_deck(workers, stiffness, pushed):
    """The deck's own EA/L is 3,200 MN/m."""
    groups = pushovers(workers, PLAIN, f"supports.0.longitudinal={stiffness}")
    assert ("pushover/bridge/longitudinal" in groups) == pushed
