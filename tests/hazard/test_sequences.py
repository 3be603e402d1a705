"""Several earthquakes in a row, on the real engine."""

import numpy as np
import pytest

import quakespan

from tests.support.helpers import LONE_PIER, X, described, elastic_pier, exact_peak, record_values, write_at2


@pytest.fixture(scope="module")
def pulse(tmp_path_factory):
    """The strongest three seconds of Sylmar: its file, its step and its values."""
    step, values = record_values("SYL090")
    cut = np.r_[0.0, values[175:325], 0.0]
    return write_at2(tmp_path_factory.mktemp("pulse") / "pulse.at2", step, cut), step, cut


def sequence(file, *scales, rest="8 s"):
    records = [{"name": f"shock {number}", X: file, "scale": scale} for number, scale in enumerate(scales, 1)]
    return {"sequences": [{"name": "in a row", "records": records, "rest": rest}]}


def test_an_elastic_pier_meets_each_earthquake_afresh(analyse, pulse):
    file, step, cut = pulse
    (history,) = analyse(elastic_pier(0.4, motions=sequence(file, 1, -3)), only="history").summary["history"]
    alone = exact_peak(0.4, step, np.r_[cut, np.zeros(100)])

    assert [event["name"] for event in history["events"]] == ["shock 1", "shock 2"]
    assert [event["peak"]["Pier"][X] for event in history["events"]] == pytest.approx([alone, 3 * alone], rel=0.02)
    assert [event["residual"]["Pier"][X] for event in history["events"]] == pytest.approx([0, 0], abs=0.01 * alone)


def test_a_column_that_has_yielded_is_softer_in_the_aftershock(analyse, pulse):
    description = described(LONE_PIER, motions=sequence(pulse[0], 1, 14, 1), codes=[], model={"accuracy": "draft"})
    (history,) = analyse(description, only="history").summary["history"]
    before, main, after = history["events"]
    left = main["residual"]["Pier"][X]

    assert history["status"] == "completed" and abs(left) > 1e-4
    assert after["residual"]["Pier"][X] == pytest.approx(left, abs=0.3 * after["peak"]["Pier"][X])
    assert after["peak"]["Pier"][X] != pytest.approx(before["peak"]["Pier"][X], rel=0.1)


@pytest.mark.long
def test_earthquakes_after_a_collapse_are_not_run(analyse, pulse):
    description = described(LONE_PIER, motions=sequence(pulse[0], 1, 100, 1), codes=[], model={"accuracy": "draft"})
    (history,) = analyse(description, only="history").summary["history"]

    assert [event["status"] for event in history["events"]] == ["completed", "collapsed", "not-run"]
    assert history["events"][1]["residual"] == {}


def test_a_sequence_is_not_fitted_and_its_earthquakes_have_their_own_names(pulse):
    with pytest.raises(quakespan.InputError, match="cannot be fitted"):
        quakespan.load(described(LONE_PIER, motions={**sequence(pulse[0], 1, 2), "fit": "scale"}))
    motions = sequence(pulse[0], 1, 2)
    motions["sequences"][0]["records"][1]["name"] = "shock 1"
    with pytest.raises(quakespan.InputError, match="two earthquakes are named"):
        quakespan.load(described(LONE_PIER, motions=motions))
