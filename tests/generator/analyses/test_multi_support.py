"""Ground that moves differently at each support."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.signal import csd

import quakespan
from quakespan.bridge.keys.variation import Variation
from quakespan.generator.analyses.ground import GroundMotion, SupportMotions
from quakespan.generator.analyses.history import Damping
from quakespan.generator.tasks import Task
from quakespan.hazard.motions import read_motions
from quakespan.hazard.spatial import coherency, incoherent, support_accelerations, without_drift
from quakespan.studies.run.pipeline import prepare

from tests.support.helpers import (
    STARTER,
    G,
    X,
    Y,
    described,
    exact_peak,
    motion,
    one_span,
    period,
    record_values,
    write_at2,
)

SPRINGS = {X: "4 kN/mm", Y: "4 kN/mm"}  # two of them under 2,000 kN


def history(run):
    assert run.summary["history"][0]["status"] == "completed"
    return run[f"history/{run.summary['history'][0]['motion']}"]


def span_on_springs(damping=0.05, **motions):
    return {**one_span(**SPRINGS), "model": {"damping": damping, "p_delta": False}, "motions": motions}


@pytest.fixture
def burst(tmp_path):
    """The strongest four seconds of a real record."""
    step, values = record_values("SYL090")
    return write_at2(tmp_path / "burst.AT2", step, 6 * values[150:350] * np.hanning(200) ** 0.25)


def test_identical_support_motions_give_uniform_excitation(analyse, workers, burst):
    """On a bridge that yields. The second run imposes the whole motion on the supports, and none on the masses."""
    shaking = {X: burst, Y: burst}
    records = [shaking, {**shaking, "supports": {"Bent 2": shaking, "Abut 1": shaking}}]
    plan = prepare(quakespan.load(described(STARTER, motions={"records": records})), ["history"])
    steps = plan.steps(workers.finish)
    uniform, by_support = (step for step in steps if isinstance(step, Task))

    def peaks(task, **settings):
        outcome = workers.submit(replace(task.job, settings={**task.job.settings, **settings})).result()
        assert task.result(outcome)["supports/Bent 2/columns/1/base/yield_ratio"].max() > 1
        return [value for peak in outcome["peak"].values() for value in peak.values() if value > 1e-3]

    assert peaks(by_support) == pytest.approx(peaks(uniform), rel=0.01)

    given, count = by_support.job.settings, len(plan.bridge.supports)
    time, acceleration, _ = given["motion"]
    velocity = cumulative_trapezoid(acceleration, time, axis=0, initial=0)
    displacement = cumulative_trapezoid(velocity, time, axis=0, initial=0)
    held = [[node for node, dofs in by_support.model.fixed.items() if dofs[axis]] for axis in range(3)]
    motions = SupportMotions(
        ground_displacement=np.tile(displacement, count),
        ground_velocity=np.tile(velocity, count),
        nodes=[held] + [[[], [], []]] * (count - 1),
        stations=[0.0] * len(given["recorded"]["nodes"]),
    )
    imposed = {"motion": GroundMotion(time, 0 * velocity, motions)}
    on_stiffness = {"damping": Damping(0.0, 0.005)}  # damping on mass would drag on the ground's own motion
    assert peaks(by_support, **on_stiffness, **imposed) == pytest.approx(peaks(by_support, **on_stiffness), rel=0.01)


def test_a_rigid_deck_follows_the_mean_of_a_passing_wave(analyse):
    """At 100 m/s, the far end lags by 0.2 s. Each spring also takes half of what the two grounds differ by."""
    run = analyse(span_on_springs(records=[motion(y=None)], variation={"wave_speed": "100 m/s"}), only=["history"])
    result, (step, values) = history(run), record_values("SYL090")
    near, far = (result[f"supports/{name}/displacement"][:, 0] for name in ("Abut 1", "Abut 2"))
    first, second = np.append(values, np.zeros(60)), np.concatenate([np.zeros(10), values, np.zeros(50)])
    assert np.abs(near + far).max() / 2 == pytest.approx(
        exact_peak(period(8e6, 2e6), step, (first + second) / 2), rel=0.01
    )
    apart = np.cumsum(np.cumsum(G * (first - second))) * step**2
    assert np.abs(near - far).max() == pytest.approx(np.abs(apart).max(), rel=0.02)
    assert result["supports/Abut 1/springs/longitudinal/force"] == pytest.approx(4e6 * near, abs=20)


def test_a_fault_leaves_its_offset_in_the_springs(analyse, tmp_path):
    faint = write_at2(tmp_path / "faint.AT2", 0.02, 0.002 * np.sin(np.arange(600) * 2 * np.pi / 10) * np.hanning(600))
    fault = {"after": "Abut 1", X: "300 mm", "rise_time": "1.5 s"}
    result = history(analyse(span_on_springs(0.3, records=[{X: faint}], variation={"fault": fault}), only=["history"]))
    forces = [result[f"supports/{name}/springs/longitudinal/force"][-1] for name in ("Abut 1", "Abut 2")]
    assert forces == pytest.approx([4e6 * 0.15, -4e6 * 0.15], rel=0.01)


def test_a_support_takes_its_own_record(analyse, tmp_path):
    """Opposite motions at the two ends leave a rigid deck where it is."""
    step, values = 0.02, 0.2 * np.sin(np.arange(300) * 2 * np.pi / 25) * np.hanning(300) ** 2
    files = [write_at2(tmp_path / f"{sign}.AT2", step, sign * values) for sign in (1, -1)]
    records = [{X: files[0], "supports": {"Abut 2": {X: files[1]}}}]
    result = history(run := analyse(span_on_springs(records=records), only=["history"]))
    assert any("periods beyond 5 s" in text for text in run.summary["assumptions"])
    near, far = (result[f"supports/{name}/displacement"][:, 0] for name in ("Abut 1", "Abut 2"))
    assert np.abs(near).max() == pytest.approx(0.2 * G / (4 * np.pi) ** 2, rel=0.04)
    assert np.abs(near + far).max() < 0.02 * np.abs(near).max()


def test_an_angle_turns_the_same_ground_motion_and_not_the_fault(burst):
    """The far end has its own record across the bridge. Its others stay delayed and incoherent."""
    record = {**motion(z="SYL-UP"), "supports": {"Abut 2": {Y: burst}}}
    variation = {"wave_speed": "200 m/s", "coherency": "loh-yeh"}

    def grounds(angles, **more):
        bridge = quakespan.load(span_on_springs(records=[record], angles=angles, variation=variation | more))
        return support_accelerations(bridge, read_motions(bridge)[-1], 0.02, 21.0)

    (x, y, z), turned = grounds([0]).T, grounds([0, "90 deg"])
    assert pytest.approx(np.array([-y, x, z])) == turned.T
    slip = grounds([0, "90 deg"], fault={"after": "Abut 1", X: "1 m"}) - turned
    assert slip.any(0).tolist() == [[False] * 3, [True, False, False]]


def test_drift_between_two_records_is_not_imposed():
    bias = np.full((4000, 1, 3), 0.005)  # would drift by 4 m
    moved = np.cumsum(np.cumsum(without_drift(bias, 0.01), axis=0), axis=0) * 0.01**2
    assert np.abs(moved).max() < 0.003 and np.abs(moved[-1]).max() < 1e-9


@pytest.mark.parametrize(
    ("model", "published"), [("harichandran-vanmarcke", 0.905), ("loh-yeh", 0.994), ("qu-wang-wang", 0.947)]
)
def test_simulated_motions_have_their_models_coherency(model, published):
    variation = Variation.model_validate({"coherency": model, "wave_speed": "2000 m/s"})
    assert coherency(variation, np.array(100.0), 2 * np.pi) == pytest.approx(published, abs=6e-4)
    places, noise = np.array([[0, 0], [100, 0], [500, 0.0]]), np.random.default_rng(1).normal(size=(256, 3))
    motions = np.concatenate([incoherent(noise, 0.1, places, variation, [seed]) for seed in range(120)], axis=2)
    assert motions[:, 0, :3] == pytest.approx(noise, abs=1e-6)

    def spectrum(first, second):
        frequencies, values = csd(motions[:, first], motions[:, second], 10, nperseg=256, axis=0)
        return values[np.abs(frequencies - 2) < 0.3].mean()

    measured = abs(spectrum(1, 2)) / np.sqrt(spectrum(1, 1).real * spectrum(2, 2).real)
    assert measured == pytest.approx(coherency(variation, np.array(400.0), 4 * np.pi), abs=0.05)


@pytest.mark.parametrize(
    ("variation", "complaint"),
    [
        ({"fault": {"after": "Abut 2", X: "1 m"}}, "no span follows"),
        ({"coherency": "loh-yeh"}, "needs wave_speed"),
        ({"wave_speed": "2 m/s"}, "this slow"),
        ({"wave_speed": "2000 km/s"}, "not plausible"),
        ({"fault": {"after": "Abut 1", X: "300 m"}}, "not plausible"),
        ({"seed": 3}, "nothing varies"),
    ],
)
def test_a_variation_that_cannot_be_is_refused(variation, complaint):
    with pytest.raises(quakespan.InputError, match=complaint):
        prepare(quakespan.load(span_on_springs(records=[motion()], variation=variation)), None)
