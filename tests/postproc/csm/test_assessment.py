"""Capacity spectrum methods on whole bridges."""

import numpy as np
import pytest

from quakespan.postproc.csm.methods import METHODS
from quakespan.postproc.report.page import render

from tests.support.helpers import (
    CASES,
    LONE_PIER,
    SHARED,
    STARTER,
    G,
    X,
    Y,
    described,
    exact_peak,
    motion,
    needs_shared,
)

FOUR_SPAN = CASES / "four-span-box.yaml"
ELASTIC = "sections.column={type: elastic, E: 4000 ksi, area: 38 ft^2, inertia: 53 ft^4, j: 200 ft^4, weight: 5.8 klf}"


def test_modal_pushover_of_an_elastic_bridge_is_the_multimode_spectrum_result(analyse):
    run = analyse(FOUR_SPAN, ELASTIC, "csm.modal_pushover=true")
    assert run["pushover/modes/transverse/2"].completed
    for direction in (X, Y):
        combined, single = (run.summary["csm"][direction][id] for id in ("modal-pushover", "fema440"))
        for name, support in run.summary["supports"].items():
            assert combined["supports"][name]["displacement"] == pytest.approx(support["elastic"][direction], rel=2e-3)
        period = run[f"pushover/bridge/{direction}"].attributes["period"]
        elastic = min(1.75, 0.975 / period) * G * (period / 2 / np.pi) ** 2
        assert single["spectral_displacement"] == pytest.approx(elastic, rel=2e-3)


def test_modal_pushover_runs_when_one_mode_holds_too_little(analyse):
    run = analyse(FOUR_SPAN, only="pushover")
    single, combined = (run.summary["csm"][Y][id]["supports"]["Bent 2"] for id in ("fema440", "modal-pushover"))
    assert (
        run.checks("performance-point", "Bent 2", Y)[0]["demand"]
        == combined["displacement"]
        > 1.5 * single["displacement"]
    )
    assert any("holds only" in warning for warning in run.summary["warnings"])


def test_a_point_is_carried_back_to_the_bent(analyse):
    run = analyse(described(LONE_PIER, motions={}), "csm.method=kowalsky")
    points, alone = run.summary["csm"][X], run["pushover/bents/Pier/longitudinal"]
    assert set(points) == {*METHODS, "modal-pushover"}
    pier, capacity = points["kowalsky"]["supports"]["Pier"], run.summary["supports"]["Pier"]["capacity"][X]
    assert pier["displacement"] == pytest.approx(points["kowalsky"]["displacement"])
    assert pier["ductility"] == pytest.approx(pier["displacement"] / capacity["yield_displacement"])
    strain = np.interp(pier["displacement"], alone["displacement"], alone["supports/Pier/columns/1/base/bar_strain"])
    assert pier["bar_strain"] == pytest.approx(strain, rel=0.01)
    assert points["modal-pushover"]["displacement"] == pytest.approx(pier["displacement"], rel=1e-3)  # one mode
    (check,) = run.checks("performance-point", "Pier", X, "csm")
    assert (check["demand"], check["capacity"]) == pytest.approx((pier["displacement"], capacity["displacement"]), 2e-3)


@pytest.mark.parametrize(
    ("edits", "status"),
    [
        ((), "pass"),
        (("site={as: 1.6, sds: 4, sd1: 3.2}",), "fail"),
        (("csm.method=sdof",), "not-checked"),
        (("site={}",), "not-checked"),
    ],
)
def test_the_check(analyse, edits, status):
    assert analyse(STARTER, *edits, only="pushover").statuses("performance-point", direction=X) == {status}


def test_no_performance_point_fails(analyse):
    run = analyse(described(LONE_PIER, motions={}), "supports.0.columns.height=26 m", "site={as: 1, sds: 3, sd1: 3}")
    assert (run.summary["csm"][X]["fema440"]["displacement"], run.statuses("performance-point")) == (None, {"fail"})
    assert any("no performance point" in warning for warning in run.summary["warnings"])


def test_no_codes_means_no_checks_but_still_the_points(analyse):
    summary = analyse(described(LONE_PIER, motions={}, codes=[])).summary
    assert summary["checks"] == [] and summary["csm"][X]["n2"]["status"] == "ok"


@pytest.mark.long
def test_motions_are_scaled_to_the_spectrum_and_sdof_follows_the_history(analyse):
    run = analyse(described(LONE_PIER, motions={"records": [motion(x="CLS000", y="CLS090")], "fit": "scale"}))
    periods, time = run["motion_fit"]["period"][::2], run["history/Sylmar"]["ground/time"]
    even = np.arange(0, time[-1], 0.01)
    applied = np.column_stack([np.interp(even, time, a / G) for a in run["history/Sylmar"]["ground/acceleration"].T])
    peaks = np.sqrt([exact_peak(t, 0.01, applied[:, 0]) * exact_peak(t, 0.01, applied[:, 1]) for t in periods])
    target = np.minimum(1.1, 0.65 / periods) * G * (periods / 2 / np.pi) ** 2
    assert np.exp(np.log(peaks / target).mean()) == pytest.approx(1, abs=0.04)
    point = run.summary["csm"][X]["sdof"]
    assert point["history_displacement"] == pytest.approx(run.summary["history"][0]["peak"]["Pier"][X], rel=1e-6)
    assert abs(point["error"]) < 0.3
    assert render(run.response, run.summary).count("%</td>") == 2 * 18


@pytest.mark.validation
@needs_shared
def test_every_method_against_seven_real_pairs(analyse, tmp_path):
    folder = SHARED / "data" / "records"
    rows = (folder / "pairs.csv").read_text().replace("peer/", f"{folder}/peer/").splitlines()
    chosen = ("name", "RSN6", "RSN125", "RSN171", "RSN181", "RSN753", "RSN787", "RSN1158")
    (tmp_path / "seven.csv").write_text("\n".join(row for row in rows if row.split(",")[0] in chosen))
    summary = analyse(FOUR_SPAN, f"motions={{suite: {tmp_path / 'seven.csv'}, fit: scale}}").summary
    for id in summary["csm"][X]:
        print(f"{id:18}", *(f"{summary['csm'][direction][id]['error']:+.0%}" for direction in (X, Y)))
    assert [len(summary["csm"][direction]) for direction in (X, Y)] == [18, 18]
    assert list(summary["csm"][X]["sdof"]["records"]) == [history["motion"] for history in summary["history"]]
