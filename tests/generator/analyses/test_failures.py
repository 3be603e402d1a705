"""The engine is never trusted: real failures, and what is left of them."""

import sys

import pytest

import quakespan
from quakespan.studies.run import pipeline

from tests.support.helpers import LONE_PIER, STARTER, X, command, described, motion, spoil

# A loaded node between two brittle springs, which snap when the pier has moved 5 mm. Then no equilibrium exists.
SNAPPING = [
    ("node", 99, 0.0, 0.0, 0.0),
    ("fix", 99, 0, 1, 1, 1, 1, 1),
    ("node", 98, 0.0, 0.0, 0.0),
    ("fix", 98, 1, 1, 1, 1, 1, 1),
    ("uniaxialMaterial", "Elastic", 98, 1.0),
    ("uniaxialMaterial", "MinMax", 99, 98, "-min", -0.01, "-max", 0.01),
    ("element", "zeroLength", 98, 98, 99, "-mat", 99, "-dir", 1),
    ("element", "zeroLength", 99, 99, 4, "-mat", 99, "-dir", 1),
    ("load", 99, 0.015, 0.0, 0.0, 0.0, 0.0, 0.0),
]


def test_a_history_that_gives_up_keeps_its_part_and_passes_nothing(analyse, monkeypatch):
    spoil(monkeypatch, "history_task", *SNAPPING)
    run = analyse(described(LONE_PIER, motions={"records": [motion(scale=5)]}))
    history = run["history/Sylmar"]
    assert (run.summary["status"], history.status) == ("incomplete", "not-converged")
    assert f"no convergence at {history['time'][-1]:.3f} s" in run.summary["warnings"][0]
    assert run.summary["history"][0]["peak"]["Pier"][X] == pytest.approx(0.005, rel=0.02)
    assert {"KrylovNewton", "halved step", "ModifiedNewton"} <= set(history.data["fallbacks/algorithm"])
    assert run.statuses("time-history") == run.statuses("hinge-strain") == {"not-checked"}
    assert run.statuses("displacement-capacity") == {"pass"}


def test_a_pushover_that_gives_up_gives_no_capacity(analyse, monkeypatch):
    spoil(monkeypatch, "bent_pushover_task", *SNAPPING)
    run = analyse(described(LONE_PIER, motions={}))
    assert run.summary["status"] == "incomplete"
    assert run["pushover/bents/Pier/longitudinal"]["displacement"][-1] > 0.003
    assert X not in run.summary["supports"]["Pier"]["capacity"]
    for id in ("displacement-capacity", "ductility-demand", "shear"):
        assert run.statuses(id, direction=X) == {"not-checked"}


def test_a_crash_loses_one_job_and_the_report_is_still_written(workers, monkeypatch, tmp_path):
    # An orientation vector along its own element ends the engine's process.
    crash = [("geomTransf", "Linear", 99, 0, 0, 1), ("element", "elasticBeamColumn", 99, 1, 2, 1, 1, 1, 1, 1, 1, 99)]
    spoil(monkeypatch, "history_task", *crash)
    plan = pipeline.prepare(quakespan.load(described(LONE_PIER, motions={"records": [motion()]})), None)
    summary = pipeline.carry_out(plan, tmp_path, workers)
    assert (summary["status"], summary["history"][0]["status"]) == ("incomplete", "not-converged")
    assert len(summary["supports"]["Pier"]["capacity"]) == 2
    assert "worker process died" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize(
    ("maker", "command", "complaint"),
    [
        ("gravity_task", ("load", 4, 0, 0, -1e5, 0, 0, 0), "do not equal the weight"),
        ("modal_task", ("mass", 4, 1, 1, 1, 0, 0, 0), "is not the model's"),
    ],
)
def test_an_answer_that_does_not_balance_is_refused(analyse, monkeypatch, maker, command, complaint):
    spoil(monkeypatch, maker, command)
    run = analyse(described(LONE_PIER, motions={}))
    assert run.summary["status"] == "incomplete"
    assert complaint in run.summary["warnings"][0]
    assert run.statuses("displacement-capacity") == {"not-checked"}


def test_an_engine_that_cannot_be_imported_gives_exit_3_and_a_cure(tmp_path):
    binary = "openseespylinux" if sys.platform == "linux" else "openseespy"  # whose error openseespy hides
    done = command("run", STARTER, "-o", tmp_path / "out", without=binary, tmp_path=tmp_path)
    assert done.returncode == 3
    assert f"{binary} is not installed" in done.stderr and "reinstall" in done.stderr
    assert done.stdout.startswith("INCOMPLETE")
