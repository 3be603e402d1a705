import numpy as np
import pytest

from tests.support.helpers import (
    CASES,
    IN,
    KIP,
    LONE_PIER,
    SHARED,
    STARTER,
    X,
    Y,
    described,
    elastic_pier,
    exact_peak,
    motion,
    needs_shared,
    record_values,
)


def shaken(path, *motions, **changes):
    return described(path, motions={"records": list(motions)}, **changes)


@pytest.mark.parametrize(
    ("period", "x", "y"), [(0.25, "ELC180", "ELC270"), (0.6, "CLS000", "CLS090"), (1.5, "PUL164", "PUL254")]
)
def test_an_elastic_pier_is_the_exact_oscillator(analyse, period, x, y):
    run = analyse(elastic_pier(period, motions={"records": [motion(x=x, y=y, scale=1.5)]}), only="history")
    exact = {X: 1.5 * exact_peak(period, *record_values(x)), Y: 1.5 * exact_peak(period, *record_values(y))}
    assert run.summary["history"][0]["peak"]["Pier"] == pytest.approx(exact, rel=0.01)


def test_vertical_motion_loads_the_column_axially(analyse):
    description = elastic_pier(1.0, motions={"records": [motion(x=None, y=None, z="SYL-UP")]})
    description["sections"]["s"]["area"] = "0.03 m^2"
    history = analyse(description, "model.damping=0.02", only="history")["history/Sylmar"]
    stiffness = 30e9 * 0.03 / 10
    ratio = 1.0 / (2 * np.pi * np.sqrt(5e6 / 9.80665 / stiffness))
    exact = exact_peak(1 / ratio, *record_values("SYL-UP"), damping=0.01 * (ratio + 1 / ratio))
    force = history["supports/Pier/columns/1/base/force"][:, 2]
    assert np.abs(force - 5e6).max() == pytest.approx(stiffness * exact, rel=0.02)


def with_ends(restraint):
    description = shaken(CASES / "four-span-box.yaml", motion(scale=8, y=None), model={"accuracy": "draft"})
    for index in (0, -1):
        description["supports"][index][X] = restraint
    return description


def test_a_gap_too_wide_to_close_is_a_free_end(analyse):
    free, wide = (analyse(with_ends(end), only="spectrum,history").summary for end in ("free", {"gap": "30 in"}))
    assert wide["history"][0]["peak"]["Bent 2"][X] == pytest.approx(free["history"][0]["peak"]["Bent 2"][X], rel=1e-6)
    assert wide["supports"]["Bent 2"]["elastic"] == pytest.approx(free["supports"]["Bent 2"]["elastic"], rel=1e-6)


@pytest.mark.parametrize("gap", [0, 0.5])
def test_a_tight_gap_loads_only_the_wall_ahead_and_never_pulls(analyse, gap):
    wall = {"gap": f"{gap} in", "backwall": {"height": "4 ft", "width": "30 ft"}}
    history = analyse(with_ends(wall), only="history")["history/Sylmar"]
    for name, outward in (("Abut 1", -1), ("Abut 5", 1)):
        push, closing = (outward * history[f"supports/{name}/springs/backfill/{q}"] for q in ("force", "deformation"))
        assert push.min() >= -1e-3
        assert push.max() / KIP == pytest.approx(2 / 3 * 4 * 4 * 30)
        assert not push[closing < gap * IN - 1e-6].any()
        assert np.corrcoef(closing, outward * history[f"supports/{name}/displacement"][:, 0])[0, 1] > 0.999
        assert outward * history[f"supports/{name}/reaction"][:, 0] == pytest.approx(-push, abs=1)


def test_a_transverse_record_loads_the_keys_and_moves_nothing_along(analyse):
    run = analyse(shaken(STARTER, motion(scale=9, x=None)), "model.accuracy=draft", "supports.2.columns.height=24 ft")
    history = run["history/Sylmar"]
    left, right = (history[f"supports/Abut 1/springs/{side} key/force"] / KIP for side in ("left", "right"))
    assert (left.min(), left.max(), right.min(), right.max()) == pytest.approx((0, 300, -300, 0), abs=1e-3)
    middle = history["supports/Bent 2/displacement"][:, 0] + history["supports/Bent 3/displacement"][:, 0]
    assert np.abs(middle).max() < 1e-6


def test_a_collapse_is_timed_fails_and_passes_nothing(analyse):
    run = analyse(shaken(LONE_PIER, motion(x="PUL164", y="PUL254", scale=20)))
    (history,) = run.summary["history"]
    assert (history["status"], run.summary["status"]) == ("collapsed", "fail")
    assert f"at {run['history/Sylmar']['time'][-1]:.2f} s" in history["reason"]
    assert "pass" not in run.statuses("time-history") | run.statuses("hinge-strain")


def test_unseating_is_a_collapse(analyse):
    run = analyse(with_ends("free"), "supports.0.seat=1 in", only="history")
    assert "left its seat at Abut 1" in run.summary["history"][0]["reason"]
    assert run.statuses("time-history", component="Abut 1") == {"fail"}


def test_standard_accuracy_is_close_to_fine(analyse):
    description = shaken(LONE_PIER, motion(x="CLS000", y="CLS090", scale=1.5))
    standard, fine = (analyse(description, f"model.accuracy={a}", only="history") for a in ("standard", "fine"))
    assert standard.response.histories[0].bar_strain["Pier"] > 0.01  # well past yield
    assert standard.summary["history"][0]["peak"]["Pier"] == pytest.approx(
        fine.summary["history"][0]["peak"]["Pier"], 0.03
    )


@pytest.mark.validation
@needs_shared
def test_the_handbook_bridge_finishes_under_all_17_pairs(analyse):
    run = analyse(CASES / "four-span-box.yaml", f"motions.suite={SHARED / 'data/records/pairs.csv'}")
    for history in run.response.histories:
        print(history.motion, history.status, f"{history.fallbacks} fallbacks")
    assert len(run.summary["history"]) == 17
    assert {history["status"] for history in run.summary["history"]} <= {"completed", "collapsed"}
