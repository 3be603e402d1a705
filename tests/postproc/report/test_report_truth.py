"""Pictures and words of the report that could look right and mislead."""

import shutil

import h5py
import numpy as np
import pytest

import quakespan
from quakespan.postproc.check import Check, Comparison, worst_of
from quakespan.postproc.queries.results import open_response
from quakespan.postproc.report.charts import spectrum_chart
from quakespan.postproc.report.csm_charts import method_label
from quakespan.postproc.report.history_charts import HistoryCharts, peaks_chart
from quakespan.postproc.report.page import render
from quakespan.postproc.verdict.advice import advice

from tests.support.helpers import G, X, Y, elastic_pier, one_span, write_at2

PULSE = 0.3 * np.sin(np.arange(26) * 2 * np.pi / 25)


@pytest.fixture(scope="module")
def shaken(analyse, tmp_path_factory):
    """A span under a pulse that reaches its far end half a cycle late, at two angles."""
    record = {"name": "Pulse", X: write_at2(tmp_path_factory.mktemp("pulse") / "a.at2", 0.02, np.r_[PULSE, PULSE[1:]])}
    motions = {"records": [record], "variation": {"wave_speed": "80 m/s"}, "angles": ["0 deg", "90 deg"]}
    return analyse({**one_span(**dict.fromkeys((X, Y), "4 kN/mm")), "motions": motions}, only="spectrum,history")


def test_ground_that_varies_is_drawn_at_a_support_and_not_as_a_mean_that_cancels(shaken):
    motion = shaken.summary["history"][0]["motion"]
    ground, deck = (
        HistoryCharts(shaken.response, motion).ground(),
        HistoryCharts(shaken.response, motion).displacement(),
    )
    assert np.abs(shaken[f"history/{motion}"]["ground/acceleration"]).max() < 0.16 * G
    assert np.abs(ground.series[0].y).max() == pytest.approx(0.3, rel=0.02)
    assert ground.title.removeprefix("Ground") == deck.title.removeprefix("Deck")


def test_a_motion_at_several_angles_is_drawn_at_its_worst(shaken):
    along, turned = (history["peak"]["Abut 1"][X] for history in shaken.summary["history"])
    chart = peaks_chart(shaken.response, shaken.summary, X)
    assert turned < 0.01 * along and chart.series[-1].y[0] * chart.y.unit == pytest.approx(along)


def test_a_further_run_that_governs_is_named_on_the_first_screen(shaken):
    failed = Check("ec8", "1", "shear", "Abut 1", X, "Abut 1", Comparison(1.0001, 1, "ratio", "", ""))
    checks = worst_of([], {"lower-bound": [{**failed.record(), **advice(shaken.response.bridge, failed)}]})
    summary = {**shaken.summary, "checks": checks, "codes": ["ec8", "china"]}
    first_screen, _, rest = render(shaken.response, summary).partition("</header>")
    assert "in the lower-bound run" in first_screen
    assert "shear, 1.001" in rest  # among the codes too, a failure never reads as 1.000


def test_a_point_that_leaves_out_collapses_says_so():
    assert method_label("sdof", {"displacement": 0.1, "status": "collapse"}) == "sdof: collapse"


def test_a_tabulated_spectrum_keeps_a_narrow_peak(analyse, tmp_path):
    (tmp_path / "site.csv").write_text("period (s),acceleration (g)\n0,0.4\n0.204,1\n0.21,1.5\n0.216,1\n1,0.5\n4,0.1\n")
    run = analyse({**elastic_pier(1.0), "site": {"spectrum": str(tmp_path / "site.csv")}}, only="spectrum")
    assert spectrum_chart(run.response, run.summary).series[0].y.max() == pytest.approx(1.5)


@pytest.mark.parametrize(
    "lost",
    ["modal/period", "modal/supports/Abut 1/displacement", "history/*/supports/Abut 2/displacement", "history/*/time"],
)
def test_an_archive_that_lacks_a_dataset_is_not_whole(shaken, tmp_path, lost):
    path = shutil.copy(shaken.response.archive.path, tmp_path / "results.h5")
    with h5py.File(path, "r+") as file:
        del file[lost.replace("*", next(iter(file["history"])))]
    with pytest.raises(quakespan.InputError, match="not a whole quakespan archive"):
        render(open_response(path), quakespan.open(path).summary)
