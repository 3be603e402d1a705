"""The second earthquake, against oscillators by hand and against runs of that earthquake as the first."""

import math

import numpy as np
import pytest

from quakespan.postproc.report.page import render
from quakespan.postproc.second_level import short_period_factor

from tests.generator.elements.test_further_devices import WALL, refusal
from tests.support.helpers import LONE_PIER, SITE, G, X, Y, described, elastic_pier, exact_peak, two_spans, write_at2

WEAKER = {"as": 0.1, "sds": 0.3, "sd1": 0.15}


def test_the_short_period_factor_is_the_guides():
    """(1 − 1/4) 0.75/0.5 + 1/4, and 1 for a bent that stays elastic or whose period is long."""
    factors = [
        short_period_factor(ductility=mu, period=t, corner_period=0.6) for mu, t in ((4, 0.5), (0.9, 0.5), (4, 1))
    ]
    assert factors == pytest.approx([1.375, 1, 1])


@pytest.mark.parametrize(
    ("hazard", "drift", "status"),
    [({"scale": 0.25}, 0.004, "pass"), ({"site": WEAKER}, 0.003, "fail"), ({}, 0.004, "pass")],
)
def test_an_elastic_piers_drift_is_its_spectral_displacement_under_no_code(analyse, hazard, drift, status):
    site = {**SITE, "frequent": {"sds": 0.3, "sd1": 0.15}}
    run = analyse(elastic_pier(1.0, site=site, codes=[], second_level={**hazard, "drift": drift}), only="spectrum")
    (check,) = run.checks("drift", direction=X)
    assert check["demand"] == pytest.approx(0.15 * G / (2 * math.pi) ** 2 / 10, rel=5e-3)
    assert (check["status"], run.summary["status"]) == (status, status)
    assert not any(group.startswith("linear/") for group in run.response.archive.plan["groups"])
    assert ("site.frequent" in run.summary["unused"]) == bool(hazard)


@pytest.mark.long
def test_gaps_are_iterated_again_under_the_second_spectrum(analyse, tmp_path):
    table = tmp_path / "weak.csv"
    table.write_text("period,sa\n0,0.1\n0.1,0.3\n0.5,0.3\n1,0.15\n4,0.0375\n")
    description = two_spans({"connection": "pinned"}, ends={X: {"gap": "10 mm", "backwall": WALL}, Y: "fixed"})
    site = {"spectrum": str(table)}
    run = analyse({**description, "second_level": {"site": site, "drift": 0.01}}, only="spectrum")
    alone = analyse({**description, "site": site}, only="spectrum").summary["supports"]["Bent 2"]["elastic"][X]
    assert run.summary["second_level"]["demand"]["Bent 2"][X] == pytest.approx(alone, rel=1e-3)


@pytest.mark.long
def test_its_own_record_gives_the_oscillators_peak_and_cannot_pass_alone(analyse, tmp_path):
    wave = 0.05 * np.sin(np.arange(300) * 0.09)
    own = {"records": [{X: write_at2(tmp_path / "own.AT2", 0.01, wave)}]}
    level = {"name": "frequent", "site": WEAKER, "drift": 0.02, "motions": own}
    run = analyse(elastic_pier(1.0, site=SITE, codes=[], second_level=level), only="spectrum,history")
    (check,) = [each for each in run.checks("drift", direction=X) if each["clause"] == "history"]
    assert check["demand"] == pytest.approx(exact_peak(1.0, 0.01, wave) / 10, rel=0.01)
    assert check["status"] == "not-checked" and "3 motions" in check["note"]
    assert run.summary["history"] == []
    assert run.summary["second_level"]["history"][0]["motion"] == "frequent, record 1"
    assert "frequent, record 1" in render(run.response, run.summary)


@pytest.mark.long
@pytest.mark.parametrize(("scale", "status"), [(0.1, "pass"), (1.5, "fail"), (5, "fail")])
def test_strain_and_ductility_limits_pass_and_fail(analyse, scale, status):
    level = {"scale": scale, "ductility": 1, "strain": {"concrete": 0.002, "steel": 0.003}}
    run = analyse(described(LONE_PIER, site=SITE, codes=[], motions={}, second_level=level))
    assert [run.statuses(id) for id in ("ductility", "concrete-strain", "steel-strain")] == [{status}] * 3
    if status == "pass":  # before yield, a bar's strain is about in proportion to the displacement
        (ductility,), (steel,) = (run.checks(id, direction=X) for id in ("ductility", "steel-strain"))
        assert 0 < steel["demand"] < 1.4 * 0.0024 * ductility["demand"]


@pytest.mark.parametrize(
    ("level", "words"),
    [
        ({"scale": 0.5}, "no limit to check"),
        ({"drift": 0.01}, "has no spectrum"),
        ({"scale": 0.5, "site": WEAKER, "drift": 0.01}, "takes no 'site'"),
        ({"scale": 0.5, "drift": 0.01, "motions": {"records": [{X: "absent.AT2"}]}}, "second_level.motions.records"),
    ],
)
def test_a_second_level_that_lacks_something_is_refused(level, words):
    assert words in refusal({**two_spans(ends={Y: "fixed"}), "second_level": level})
