"""The ways in which OpenSees models go wrong in practice, each against a closed form or a second method.

Collapse is in test_history.py, and the engine's own failures are in test_failures.py.
"""

import math

import numpy as np
import pytest

import quakespan
from quakespan.studies.run.analyses import FinishedAnalysis
from quakespan.studies.run.pipeline import prepare

from tests.support.helpers import (
    CASES,
    LONE_PIER,
    G,
    X,
    Y,
    described,
    elastic_pier,
    exact_peak,
    one_span,
    period,
    record_values,
    spoil,
    two_spans,
    write_at2,
)

PADS = {"type": "elastomeric", "count": 2, "stiffness": "2 kN/mm"}


def shaken(description, tmp_path, step, **waves):
    files = {direction: write_at2(tmp_path / f"{direction}.AT2", step, wave) for direction, wave in waves.items()}
    return {**description, "motions": {"records": [{"name": "wave", **files}]}}


def strong_part(name, seconds=4):
    step, values = record_values(name)
    return step, values[round(1.5 / step) : round((1.5 + seconds) / step)]


def oblong_pier():
    """Of concrete, and twice as stiff across as along."""
    description = described(LONE_PIER, codes=[])
    circle = description["sections"]["pier"]
    del circle["diameter"]
    circle.update(type="rectangular", depth="1.4 m", width="2 m", transverse={**circle["transverse"], "type": "tie"})
    return description


def on_pads(pads, **bent):
    return two_spans({"bearings": pads, **bent}, ends={"bearings": pads, Y: bent.get(Y, "free")})


@pytest.mark.parametrize(
    ("description", "damping"),
    [
        (elastic_pier(0.7), 0.1),
        (oblong_pier(), 0.02),
        (on_pads(PADS), 0.05),
        (on_pads({**PADS, "friction": 0.4}, transverse="20 MN/m"), 0.05),
    ],
    ids=["elastic pier", "concrete pier", "pads", "pads that can slip, held across"],
)
def test_free_vibration_decays_at_the_damping_asked_for(analyse, tmp_path, description, damping):
    """So gentle a swing leaves a concrete hinge uncracked, and a little stiffer than the modes that set the damping."""
    kick = [0, 0.05, 0] + [0] * 450
    description = shaken(description, tmp_path, 0.01, **dict.fromkeys((X, Y), kick))
    run = analyse(description, f"model.damping={damping}", only="history")
    history, support = run["history/wave"], run.response.bridge.bents[0].name
    for moved in history[f"supports/{support}/displacement"][:, :2].T:
        (crests,) = np.nonzero((moved[1:-1] > moved[:-2]) & (moved[1:-1] > moved[2:]))
        first, last = (crest(history["time"][at : at + 3], moved[at : at + 3]) for at in crests[[0, 3]])
        decrement = math.log(first / last) / 3
        assert decrement / math.hypot(2 * math.pi, decrement) == pytest.approx(damping, rel=0.04)


def crest(time, moved):
    a, b, c = np.polyfit(time - time[1], moved, 2)
    return c - b * b / (4 * a)


def test_a_run_that_needed_fallbacks_agrees_with_a_fine_one_and_reaches_the_end(analyse, tmp_path):
    """The engine gives a damper no tangent, so plain Newton fails on a strong one."""
    dampers = {"force": "300 kN", "velocity": "1 m/s", "exponent": 0.3, "stiffness": "3000 kN/mm"}
    step, wave = strong_part("PUL164", 2.5)
    description = shaken(one_span(bearings=PADS, dampers=dampers), tmp_path, step, longitudinal=wave)
    helped, fine = (analyse(description, f"model.accuracy={a}", only="history") for a in ("standard", "fine"))
    history = helped["history/wave"]
    assert history.attributes["fallback_count"] > fine["history/wave"].attributes["fallback_count"]
    assert history.completed and history["time"][-1] == pytest.approx(history["ground/time"][-1])
    assert history["time"][-1] > 2.5
    peak, exact = (run.summary["history"][0]["peak"]["Abut 1"][X] for run in (helped, fine))
    assert peak == pytest.approx(exact, rel=0.02)
    assert any("needed solver fallbacks" in text for text in helped.summary["warnings"])


def test_a_step_that_fails_leaves_no_slip_in_a_bearing(workers, monkeypatch):
    """Fifty times the friction is tried first, in one iteration, and given up."""
    given_up = [("timeSeries", "Linear", 9), ("pattern", "Plain", 9, 9), ("load", 1, 1e7, *[0.0] * 5)]
    given_up += [("system", "BandGeneral"), ("test", "NormDispIncr", 1e-9, 1), ("analysis", "Static"), ("analyze", 1)]
    spoil(monkeypatch, "bridge_pushover_task", *given_up, ("remove", "loadPattern", 9))
    description = one_span(bearings={**PADS, "friction": 0.1})
    task = tasks_of(description, workers)["pushover/bridge/longitudinal"]
    push = workers.finish(task)
    assert "analyze failed" in push.attributes["log"]
    assert push["base_shear"][:9] == pytest.approx(np.minimum(8e6 * push["displacement"][:9], 200e3), rel=0.01)


def test_a_transverse_record_moves_a_symmetric_bridge_only_across_even_after_eigen(analyse, monkeypatch, tmp_path):
    """The one worker has just found the modes, and here finds them again in the history's own model."""
    spoil(monkeypatch, "history_task", ("eigen", "-fullGenLapack", 2))
    step, wave = strong_part("ELC180")
    run = analyse(shaken(two_spans(), tmp_path, step, transverse=wave), only="history")
    along, across, up = np.abs(run["history/wave"]["supports/Bent 2/displacement"]).max(0)
    assert across == pytest.approx(exact_peak(period(180e6), step, np.append(wave, np.zeros(50))), rel=0.02)
    assert max(along, up) < 1e-9


def test_a_round_concrete_pier_is_the_same_along_and_across(analyse, tmp_path):
    step, wave = strong_part("PUL164", 2.5)
    description = shaken(described(LONE_PIER, codes=[]), tmp_path, step, longitudinal=wave)
    (along,) = description["motions"]["records"]
    description["motions"]["records"].append({"name": "across", Y: along[X]})
    run = analyse(description, only="spectrum,history")
    (first, second, *_), pier = run.summary["modes"], run.summary["supports"]["Pier"]
    assert (first["period"], first["mass_x"], 0) == pytest.approx((second["period"], second["mass_y"], first["mass_y"]))
    assert pier["elastic"][X] == pytest.approx(pier["elastic"][Y])
    assert run.response.histories[0].bar_strain["Pier"] > 0.005
    peaks = [history["peak"]["Pier"] for history in run.summary["history"]]
    assert peaks[0][X] == pytest.approx(peaks[1][Y], rel=1e-3)


@pytest.fixture(scope="module")
def stacked(analyse):
    """Skewed, with a deep cap on coupled foundation links under fixed bearings, and pads on embankments."""
    description = described(CASES / "retrofit-after.yaml", codes=[], model={"accuracy": "draft"})
    bent, abutment = description["defaults"].values()
    del bent["joint"], bent["seat"], bent["transverse"], description["supports"][2], description["deck"]["spans"][2]
    sway, rocking = (dict.fromkeys((X, Y), value) for value in ("400 MN/m", "9000 MN-m/rad"))
    bent["foundation"] = {"type": "springs", **sway, "rocking": rocking, "coupling": {X: "600 MN/rad"}}
    bent.update(skew="25 deg", bearings={"type": "fixed", "count": 5})
    abutment.update(skew="25 deg", transverse="free", foundation={"type": "springs", **sway})
    return analyse(description, only="spectrum,pushover")


def test_mass_and_reactions_balance_through_caps_links_and_bearings(stacked):
    kip, foot = 4448.2216152605, 0.3048
    deck = stacked.response.bridge.spans[0].weight * 145 * foot
    weight = deck + 95 * kip + 2 * 24 * math.pi * 2.25**2 * 0.15 * kip
    modes, cos, sin = stacked["modal"], math.cos(math.radians(25)), math.sin(math.radians(25))

    def reaction(result):
        total = sum(result[f"supports/{support.name}/reaction"] for support in stacked.response.bridge.supports)
        return total @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]

    assert reaction(stacked["gravity"]) == pytest.approx([0, 0, weight], rel=1e-6, abs=1)
    assert modes["nodes/mass"][:, 0].sum() * G == pytest.approx(weight)
    inertia = modes["participation"] * (2 * np.pi / modes["period"][:, None]) ** 2
    assert -reaction(modes) == pytest.approx(inertia, abs=1e-3 * np.abs(inertia).max())
    for axis, direction in enumerate((X, Y)):
        push = stacked[f"pushover/bridge/{direction}"]
        applied = push.attributes["sense"] * push["base_shear"]
        assert -reaction(push)[:, axis] == pytest.approx(applied, abs=1e-4 * push["base_shear"].max())


@pytest.mark.parametrize("direction", [X, Y])
def test_tied_nodes_stay_tied_through_a_pushover(stacked, direction):
    """The column tops, the cap and the soffit on its fixed bearings move as one body, long after the columns yield."""
    push, model = stacked[f"pushover/bridge/{direction}"], stacked["model"]
    parts = ("column 1, top", "column 2, top", "cap centre", "cap top", "soffit")
    rows = [list(model.data["labels"]).index(f"Bent 2, {part}") for part in parts]
    assert push["supports/Bent 2/columns/1/base/yield_ratio"].max() > 2
    # A rigid body moves each point by a shift and a small turn: u = a + θ × r.
    rigid = np.vstack([np.hstack([np.eye(3), np.cross(np.eye(3), place).T]) for place in model["coordinates"][rows]])
    moved = push["nodes/displacement"][:, rows].reshape(-1, len(rigid)).T
    assert rigid @ np.linalg.lstsq(rigid, moved)[0] == pytest.approx(moved, abs=1e-3 * np.abs(moved).max())


@pytest.mark.parametrize(("direction", "axis"), [(X, 0), (Y, 1)])
def test_strains_at_opposite_faces_differ_by_curvature_times_their_distance(
    workers, monkeypatch, tmp_path, direction, axis
):
    """Against the engine's own fibers, whose local z is along the bridge, and whose y is to its right."""
    recorder = ("recorder", "Element", "-file", str(tmp_path / "fibers"), "-precision", 12, "-ele", 1)
    spoil(monkeypatch, "bent_pushover_task", (*recorder, "section", 1, "fiberData"))
    task = tasks_of({**oblong_pier(), "motions": {}}, workers)[f"pushover/bents/Pier/{direction}"]
    push, base = workers.finish(task), "supports/Pier/columns/1/base"
    y, z, area, _, strain = np.loadtxt(tmp_path / "fibers")[-2].reshape(-1, 5).T  # the last step overshoots
    ahead, bars = (z, -y)[axis], np.isclose(area, math.pi * 0.018**2)
    leading, trailing = ahead.argmax(), ahead.argmin()
    curvature = push[f"{base}/curvature"][-2, 1 - axis] * (1, -1)[axis]
    assert strain[trailing] - strain[leading] == pytest.approx(curvature * np.ptp(ahead), rel=1e-4)
    assert push[f"{base}/bar_strain"][-2] == pytest.approx(strain[bars].max(), rel=1e-3)
    core_edge = ((1.4, 2.0)[axis] - 0.12) / 2
    assert push[f"{base}/core_strain"][-2] == pytest.approx(-np.polyval(np.polyfit(ahead, strain, 1), core_edge), 1e-3)
    assert -push["supports/Pier/reaction"][:, axis] == pytest.approx(push["base_shear"], abs=1)
    assert push[f"{base}/force"][:, axis] == pytest.approx(push["base_shear"], abs=1)


def tasks_of(description, workers):
    steps = prepare(quakespan.load(description), None).steps(lambda t: t.result(workers.submit(t.job).result()))
    return {step.group: step.task if isinstance(step, FinishedAnalysis) else step for step in steps}


def test_a_job_gives_the_same_numbers_first_and_last_of_200(workers, tmp_path):
    step, wave = strong_part("PUL164", 1.5)
    pier = tasks_of(shaken(oblong_pier(), tmp_path, step, longitudinal=wave, transverse=wave[::-1]), workers)
    bridge = tasks_of(described(CASES / "four-span-box.yaml", codes=[]), workers)
    watched = [pier["history/wave"], pier["pushover/bents/Pier/transverse"], bridge["modal"]]
    tasks = [*watched, *[pier["gravity"]] * 194, *watched]
    results = [workers.finish(task) for task in tasks]
    assert all(result.completed for result in results)
    np.testing.assert_equal([result.data for result in results[-3:-1]], [result.data for result in results[:2]])
    for path, values in results[2].data.items():  # the sparse eigen solver starts from a new vector each time
        assert results[-1][path] == pytest.approx(values, abs=1e-6 * np.abs(values).max() + 1e-6)
