"""A suite that is not fit can fail a history check, but cannot pass one."""

import gzip

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.archive.reader import Archive
from quakespan.hazard.formats import read_record
from quakespan.hazard.motions import turn
from quakespan.postproc.response.applied_suite import shares_a_record
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import summarise

from benchmarks.records import peer_record
from tests.support.helpers import LONE_PIER, ROOT, SITE, G, X, Y, described, exact_peak, write_at2
from tests.support.short_motions import STEP, noise, short_motions

EUROPEAN = {**SITE, "ec8": {"ag": 0.1, "ground": "B"}}


def pier(motions, **changes):
    return described(LONE_PIER, **{"site": SITE, "motions": motions, "model": {"accuracy": "draft"}, **changes})


def outcomes(summary, code=None):
    """The statuses of the checks by history: longitudinal, transverse, and the hinges' strain."""
    checks = [c for c in summary["checks"] if c["id"] in ("time-history", "hinge-strain") and code in (None, c["code"])]
    return [check["status"] for check in checks], " ".join(check["note"] for check in checks)


def assert_withheld(summary, cause, code=None):
    statuses, notes = outcomes(summary, code)
    assert statuses == ["not-checked"] * 3 and cause in notes, notes


@pytest.fixture(scope="module")
def motions(tmp_path_factory):
    return short_motions(tmp_path_factory.mktemp("records"))


@pytest.fixture(scope="module")
def scaled(analyse, motions):
    return analyse(pier(motions, site={**EUROPEAN, "ntc": {"ag": 0.9, "f0": 2.5, "tc_star": "0.5 s", "soil": "C"}}))


def test_a_scaled_suite_passes_and_just_meets_the_rule_by_a_second_method(scaled, motions):
    assert outcomes(scaled.summary)[0] == ["pass"] * 3
    main = scaled.summary["modes"][0]["period"]
    periods, spectra = np.geomspace(main / 2, 2 * main, 9), []
    for record, history in zip(motions["records"], scaled.summary["history"], strict=True):
        pair = [np.pad(read_record(ROOT / record[d]).acceleration_g, (0, 60)) for d in (X, Y)]
        peaks = [[exact_peak(period, STEP, values) for period in periods] for values in pair]
        spectra.append(history["scale"] * np.sqrt(np.prod(peaks, 0)) * (2 * np.pi / periods) ** 2 / G)
    assert 0.845 < (np.mean(spectra, 0) / np.minimum(1.0, 0.6 / periods)).min() < 0.9
    (step,) = (step for step in scaled.summary["steps"] if step["id"] == "ground-motions")
    assert step["unconfirmed"] and step["worked"].startswith("fit")


def test_each_code_judges_the_stored_suite_by_its_own_rule_and_spectrum(scaled):
    summary = summarise(scaled.response, ["ec8", "ntc-2008", "caltrans-sdc"])
    assert outcomes(summary, "ec8")[0] == ["pass"] * 3  # its site is the weaker
    assert_withheld(summary, "90% is needed from 0.15", "ntc-2008")
    assert_withheld(summary, "7 motions are needed, and 3 were run", "caltrans-sdc")


def test_the_fault_of_weak_motions_in_one_direction(analyse):
    summary = analyse(ROOT / "tests/faults/unshaken-direction-passes/pier.yaml", "model.accuracy=draft").summary
    assert_withheld(summary, "m1 has no transverse")
    assert_withheld(summary, "falls to 2% of the code's")


def test_a_direction_that_is_hardly_shaken_is_not_hidden_by_the_other(analyse, tmp_path):
    """Eurocode's SRSS is met by the longitudinal records alone."""
    motions = short_motions(tmp_path, directions=(X, Y))
    for number, record in enumerate(motions["records"]):
        write_at2(tmp_path / f"{record['name']}-{Y}.AT2", STEP, 0.1 * noise([number, 1]))
    description = pier(motions, site={"ec8": EUROPEAN["ec8"]}, codes=["ec8"])
    statuses, notes = outcomes(analyse(description).summary)
    assert statuses == ["pass", "not-checked", "not-checked"] and "along the transverse axis of Pier" in notes
    assert outcomes(analyse(description, "motions.angles=[0 deg, 90 deg]").summary)[0] == ["pass"] * 3


@pytest.mark.long
def test_a_direction_is_judged_in_the_supports_own_axes(analyse, tmp_path):
    """One record along both x and y shakes only the diagonal."""
    motions = short_motions(tmp_path, directions=(X,))
    motions["records"] = [{**record, Y: record[X]} for record in motions["records"]]
    run = analyse(pier(motions, site={"ec8": EUROPEAN["ec8"]}, codes=["ec8"]), "supports.0.skew=45 deg")
    statuses, notes = outcomes(run.summary)
    assert statuses == ["pass", "not-checked", "not-checked"] and "give 0% of the spectrum" in notes


def test_one_record_three_times_is_one_motion(analyse, motions):
    first = motions["records"][0]
    again = [{**first, "name": "larger", "scale": 1.1}, {**first, "name": "other", X: motions["records"][1][X]}]
    assert_withheld(analyse(pier({**motions, "records": [first, *again]})).summary, "1 was run (the others repeat")


def test_pairs_with_no_vertical_pass_the_horizontal_checks_and_leave_the_vertical_unchecked(analyse, motions):
    run = analyse(pier(motions), "motions.records.1.vertical=null")
    (vertical,) = run.checks("vertical-shaking")
    assert vertical["status"] == "not-checked" and "m2 has no vertical component" in vertical["note"]
    assert run.statuses("time-history") == {"pass"} and run.summary["verdict"] != "pass"


def test_a_suite_that_is_not_fit_still_fails(analyse, motions):
    violent = {"records": [{**motions["records"][0], "scale": 12}]}
    assert "fail" in outcomes(analyse(pier(violent, site={})).summary)[0]


@pytest.mark.long
@pytest.mark.parametrize(
    ("edits", "cause"),
    [
        (("motions.records.1.transverse=null",), "m2 has no transverse component"),
        (("motions.records.0.scale=0.01",), "2 were run (the others"),
        (("motions.period_range=[0.05 s, 0.07 s]", "site.sds=0.6"), "remove motions.period_range"),
        (("motions.fit=none", "site={}"), "cannot be held to a spectrum"),
        (("motions.fit=none",), "set motions.fit to scale"),
    ],
)
def test_each_shortfall_bars_a_pass_and_names_its_cure(analyse, motions, edits, cause):
    assert_withheld(analyse(pier(motions), *edits).summary, cause)


@pytest.mark.long
@pytest.mark.parametrize("fit", ["match", "synthetic"])
def test_matched_and_synthetic_suites_pass_every_listed_code(analyse, motions, fit):
    keys = {"synthetic": {"count": 3}} if fit == "synthetic" else {**motions, "fit": fit}
    summary = analyse(pier(keys, site=EUROPEAN, codes=["ec8", "aashto-guide", "nchrp-12-49"])).summary
    assert outcomes(summary)[0] == ["pass"] * 9


def test_records_over_italys_ceiling_are_warned_of(analyse, motions):
    site = {"ntc": {"ag": 0.05, "f0": 2.5, "tc_star": "0.3 s", "soil": "A"}}
    summary = analyse(pier({"records": motions["records"]}, site=site, codes=["ntc-2008"])).summary
    assert outcomes(summary)[0] == ["pass"] * 3 and "over its ceiling of 130%" in " ".join(summary["warnings"])


def test_a_released_archive_is_judged_from_the_ground_motion_that_it_holds(tmp_path):
    (path := tmp_path / "results.h5").write_bytes(
        gzip.decompress((ROOT / "tests/released/format-1.h5.gz").read_bytes())
    )
    statuses, notes = outcomes(summarise(Response(Archive(path))))
    assert "pass" not in statuses and "3 motions are needed" in notes


@given(st.floats(0, 6.3), st.floats(0.1, 9), st.integers(0, 99), st.sampled_from([1, -1]))
def test_a_copy_is_known_however_it_is_turned_scaled_delayed_or_mirrored(angle, scale, delay, sense):
    pair = np.array([noise(1), noise(2)])
    copy = scale * np.pad(turn(pair[0], sense * pair[1], angle), ((0, 0), (delay, 0)))
    assert shares_a_record(copy, pair) and shares_a_record(pair, copy)
    assert not shares_a_record(copy, np.array([noise(3), noise(4)]))


def test_real_records_of_different_earthquakes_are_not_taken_for_copies():
    first, second = (
        np.array([read_record(peer_record(name)).acceleration_g[:4000] for name in names])
        for names in (("ELC180", "ELC270"), ("PUL164", "PUL254"))
    )
    assert not shares_a_record(first, second) and not shares_a_record(second, first)
