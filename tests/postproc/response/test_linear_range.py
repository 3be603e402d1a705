"""A linear method supports no check outside its range of damping, period and mass."""

import math
from pathlib import Path

import pytest

from quakespan.postproc.response.elastic import linear_warnings

from tests.support.helpers import CASES, ROOT, G, X, described, elastic_pier, one_span, two_spans

FAULTS = ROOT / "tests" / "faults"
PADS = {"type": "elastomeric", "count": 2, "stiffness": "2 kN/mm", "capacity": "1 m"}


def test_strong_dampers_get_no_verdict_from_the_spectrum(analyse):
    run = analyse(FAULTS / "dampers-no-warning" / "bridge.yaml", only="spectrum")
    (warning,) = linear_warnings(run.response)
    assert "731% damping at 18.6 s" in warning and "response histories" in warning
    assert run.summary["supports"]["Bent 2"]["demand"][X] is None


@pytest.mark.parametrize(("damping", "status"), [(0.29, "pass"), (0.31, "not-checked")])
def test_dampers_count_up_to_30_percent(analyse, damping, status):
    coefficient = damping * math.sqrt(8e6 * 2e6 / G)  # at each end: ξ = 2c / (2 √(k m))
    dampers = {"force": f"{coefficient} N", "velocity": "1 m/s"}
    run = analyse(one_span(bearings=PADS, dampers=dampers), "codes=[aashto-guide]", only="spectrum")
    assert run.statuses("bearing-displacement") == {status}


@pytest.mark.parametrize(
    ("radius", "friction", "status"),
    [("1.5 m", 0.06, "pass"), ("1.5 m", 0.2, "not-checked"), ("6 m", 0.03, "not-checked")],
    ids=["inside", "damping", "period"],
)
def test_isolators_outside_the_simplified_method_need_histories(analyse, radius, friction, status):
    pendulums = {"type": "friction-pendulum", "radius": radius, "friction": friction, "capacity": "2 m"}
    run = analyse(one_span(bearings=pendulums), "codes=[aashto-isolation]", only="spectrum")
    assert run.statuses("bearing-displacement") == {status}
    assert run.statuses("analysis-method") == {"pass" if status == "pass" else "fail"}


def test_the_handbooks_isolators_at_the_cap_on_damping_are_still_checked(analyse):
    run = analyse(CASES / "isolated-box.yaml", only="spectrum")
    assert run.summary["isolation"][X]["damping"] > 0.3 and run.summary["isolation"][X]["damping_factor"] == 1.7
    assert not list(linear_warnings(run.response))


def test_one_frames_dampers_do_not_serve_another(analyse):
    description = two_spans({"joint": {"gap": "100 mm"}, "bearings": PADS})
    description["supports"][0] = {"type": "abutment", "bearings": PADS}
    description["supports"][2] = {**description["supports"][0], "dampers": {"force": "600 kN", "velocity": "1 m/s"}}
    (warning,) = linear_warnings(analyse(description, only="spectrum").response)
    assert "a frame that has none" in warning


@pytest.mark.parametrize(("period", "outside"), [(1.9, False), (2.1, True)])
def test_a_table_must_reach_the_bridges_period(analyse, tmp_path, period, outside):
    (tmp_path / "site.csv").write_text("period (s),Sa (g)\n0,0.4\n0.5,1\n2,0.3\n")
    run = analyse(elastic_pier(period, site={"spectrum": str(tmp_path / "site.csv")}), only="spectrum")
    assert ["extend the table" in text for text in linear_warnings(run.response)] == ([True] if outside else [])


@pytest.mark.parametrize(("period", "outside"), [(3.9, False), (4.1, True)])
def test_a_european_spectrum_ends_at_four_seconds(analyse, period, outside):
    run = analyse(elastic_pier(period, site={"ec8": {"ag": 0.25, "ground": "C"}}), only="spectrum")
    assert ["ends at 4 s" in text for text in linear_warnings(run.response)] == ([True] if outside else [])


@pytest.mark.parametrize("method", ["single-mode", "uniform-load"])
def test_one_shape_cannot_hold_a_pier_under_bearings(analyse, method):
    """With a light cap, the pier's own mode no longer matters."""
    description = described(FAULTS / "pier-mode-left-out" / "bridge.yaml", criteria={"method": method})
    heavy, light = (analyse(description, f"supports.1.cap.weight={w} kN", only="spectrum") for w in (1500, 100))
    assert heavy.statuses("flexure") == {"not-checked"} and light.statuses("flexure") == {"pass"}
    assert "set criteria.method to multimode" in heavy.checks("flexure")[0]["note"]


def test_a_check_that_fails_on_an_understated_demand_stays_failed(analyse):
    description = described(FAULTS / "pier-mode-left-out" / "bridge.yaml", criteria={"method": "uniform-load"})
    strong = analyse(description, "site={as: 1.6, sds: 4, sd1: 4}", "supports.1.cap.weight=4000 kN", only="spectrum")
    failed = [check for check in strong.checks("flexure") if check["status"] == "fail"]
    assert failed and all("understates this demand" in check["note"] for check in failed)


def test_a_table_that_stops_short_of_the_period_passes_no_performance_point(analyse, tmp_path):
    pier = Path(__file__).parents[2] / "faults" / "spectrum-heading-ignored" / "pier.yaml"

    def statuses(last_row):
        (table := tmp_path / f"{len(last_row)}.csv").write_text(f"T (s),Sa (g)\n0,0.1\n0.1,0.2\n0.3,0.2\n{last_row}")
        run = analyse(pier, f"site.spectrum={table}", "model.accuracy=draft")
        return {check["status"] for check in run.summary["checks"] if check["id"] == "performance-point"}

    assert statuses("") == {"not-checked"}
    assert statuses("0.6,0.2\n3,0.04\n") == {"pass"}
