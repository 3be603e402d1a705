"""Suites of motions: matched, synthesised, scaled, rotated and selected."""

import math
import subprocess
import sys

import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import Result
from quakespan.generator.engine import WORKER_DIED, failure
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.formats import read_record
from quakespan.hazard.intensity import intensity_measures
from quakespan.hazard.matching import matched, synthetic
from quakespan.hazard.motions import read_motions
from quakespan.hazard.response import response_spectrum
from quakespan.hazard.spatial import support_accelerations, without_drift
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.display import Display
from quakespan.postproc.report.suite import suite_part
from quakespan.shipped import environment
from quakespan.studies.design.rewrite import rewritten
from quakespan.studies.run.pipeline import prepare
from quakespan.studies.run.suite import prepare_suite

from benchmarks.records import peer_record
from tests.support.helpers import (
    LONE_PIER,
    SHARED,
    SITE,
    G,
    X,
    Y,
    described,
    exact_peak,
    motion,
    needs_shared,
    one_span,
    two_spans,
)
from tests.support.record_files import at2, csmip, rows, wave

TARGET = Spectrum(0.4, 1.0, 0.6)
BETWEEN = np.geomspace(0.1, 4, 131)  # not the periods that are matched
MODES = Result(data={"period": np.array([1.0, 0.8]), "mass_ratio": np.eye(2, 3)})


def prepared(codes=(), site=SITE, **motions):
    bridge = quakespan.load({**two_spans(), "site": site, "codes": list(codes), "motions": motions})
    return prepare_suite(bridge, read_motions(bridge), site_spectrum(bridge), MODES)


def saved(folder, **texts):
    for name, text in texts.items():
        (folder / name).write_text(text)
    return [str(folder / name) for name in texts]


def assert_follows_and_rests(record, target=TARGET, periods=BETWEEN):
    print(f"{record.file}: {(error := np.abs(response_spectrum(record, periods) / target(periods) - 1).max()):.3f}")
    assert error < 0.1
    velocity = np.cumsum(record.acceleration_g) * G * record.step
    displacement = np.cumsum(velocity) * record.step
    assert (velocity[-1], displacement[-1]) == pytest.approx((0, 0), abs=1e-6)
    # A drift that was brought back only at the end would show against the spectrum's own displacement.
    assert np.abs(displacement).max() < 1.5 * target(periods[-1]) * G * (periods[-1] / 2 / np.pi) ** 2


def test_a_matched_record_follows_the_target_and_is_still_itself():
    record = read_record(peer_record("SYL090"))
    found = matched(record, TARGET)
    assert_follows_and_rests(found)
    by_scipy = exact_peak(0.77, found.step, found.acceleration_g) * (2 * np.pi / 0.77) ** 2 / G
    assert by_scipy == pytest.approx(0.6 / 0.77, rel=0.1)
    alike = found.acceleration_g[200::2][: len(record.acceleration_g)]  # after 2 s of quiet, at half the step
    assert np.corrcoef(alike, record.acceleration_g)[0, 1] > 0.6


def test_synthetic_motions_follow_the_target_and_their_seed():
    (made,) = prepared(synthetic={"count": 1, "seed": -3}).motions
    records = made.horizontal
    for record in records:
        assert_follows_and_rests(record)
        assert intensity_measures(record)["duration_5_95"] > 10
    again, second = read_motions(quakespan.load({"site": SITE, "motions": {"synthetic": {"count": 2, "seed": -3}}}))
    assert again.records[Y].acceleration_g.tobytes() == records[1].acceleration_g.tobytes()
    others = [*second.horizontal, synthetic("", [3, 1, 0], TARGET, 10)]
    assert np.abs(np.corrcoef([each.acceleration_g for each in records + others]) - np.eye(5)).max() < 0.3


@pytest.mark.validation
def test_synthesis_does_not_depend_on_the_number_of_threads(monkeypatch):
    script = (
        "from quakespan.hazard.matching import synthetic\n"
        "from quakespan.hazard.design_spectrum import Spectrum; import sys\n"
        "for n in range(5): sys.stdout.buffer.write(synthetic('', [n], Spectrum(.4, 1, .6), 10).acceleration_g.data)"
    )
    made = set()
    for threads in "12":
        monkeypatch.setenv("OPENBLAS_NUM_THREADS", threads)
        made.add(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout)
    assert len(made) == 1


@pytest.mark.validation
@needs_shared
def test_every_peer_record_can_be_matched():
    for path in sorted((SHARED / "data" / "records" / "peer").iterdir()):
        assert_follows_and_rests(matched(read_record(path), TARGET))


@pytest.mark.validation
@pytest.mark.parametrize(
    "site",
    [SITE, {"a": 0.3, "soil_profile": "II"}, {"ec8": {"ag": 0.25, "ground": "C"}}, {"as": 0.3, "sds": 0.7, "sd1": 0.1}],
)
def test_many_seeds_follow_each_shape_of_spectrum(site):
    target = site_spectrum(quakespan.load({"site": site}))
    for seed in range(12):
        record = synthetic("", [seed], target, 10)
        assert response_spectrum(record, BETWEEN) / target(BETWEEN) == pytest.approx(1, abs=0.1)


def test_matching_reaches_past_its_usual_periods_and_keeps_the_vertical_in_time():
    suite = prepared(records=[motion(scale=2, y=None, z="SYL-UP")], fit="match", period_range=["0.5 s", "6 s"])
    (found,), upright = suite.motions, read_record(peer_record("SYL-UP")).acceleration_g
    periods = np.geomspace(0.5, 6, 41)
    assert found.scale * response_spectrum(found.records[X], periods) == pytest.approx(2 * TARGET(periods), rel=0.1)
    assert found.records["vertical"].acceleration_g[150:] == pytest.approx(upright)  # 3 s later


@pytest.mark.parametrize(
    ("code", "first", "last", "measure", "least"),
    [("ntc-2008", 0.15, 2.0, lambda x, y: (x + y) / 2, 0.9), ("ec8", 0.16, 1.5, np.hypot, 1.3)],
)
def test_scaling_just_meets_the_first_codes_rule(code, first, last, measure, least):
    suite = prepared([code, "japan"], records=[motion(), motion("b", x="CLS000", y="CLS090")], fit="scale")
    periods = np.geomspace(first, last, 90)
    spectra = [m.scale * measure(*(response_spectrum(r, periods) for r in m.horizontal)) for m in suite.motions]
    assert (np.mean(spectra, 0) / TARGET(periods)).min() == pytest.approx(least, rel=0.01)
    assert suite.groups["motion_fit"]["period"][[0, -1]] == pytest.approx([first, last])
    assert suite.groups["motion_fit"].attributes["lowest"] >= (0.9 if code == "ntc-2008" else 1.3 / math.sqrt(2))


def test_quakespans_own_rule_can_be_asked_for():
    (found,) = prepared(["ec8"], records=[motion()], fit="scale", rule="geometric-mean").motions
    periods = np.geomspace(0.4, 2, 50)
    ratios = [found.scale * response_spectrum(record, periods) / TARGET(periods) for record in found.horizontal]
    assert np.log(ratios).mean() == pytest.approx(0, abs=0.01)


def test_angles_turn_the_supports_records_too_and_share_one_factor(tmp_path):
    x, y, own = wave(), wave(150, 1.0), wave(phase=2.0)
    a, b = saved(tmp_path, a=at2(x), b=csmip(y, own, own))
    record = {"name": "m", X: a, Y: {"file": b, "channel": 1}, "angle": "30 deg"}
    record["supports"] = {"Bent 2": {Y: {"file": b, "channel": "0 deg"}}}
    first, second = prepared(records=[record], angles=[0, "60 deg"], fit="scale").motions
    assert (first.name, second.name, first.scale) == ("m at 0 deg", "m at 60 deg", second.scale)
    y = np.pad(y, (0, 50))
    assert first.records[X].acceleration_g == pytest.approx(x * math.sqrt(0.75) - y / 2, abs=1e-6)
    assert second.records[Y].acceleration_g == pytest.approx(x, abs=1e-6)
    ground = support_accelerations(quakespan.load(two_spans()), second, 0.01, 1.99)[:200] / (G * second.scale)
    apart = without_drift((own - y)[:, None, None], 0.01)[:, 0, 0]
    assert pytest.approx(np.array([-y - apart, x]), abs=1e-6) == ground[:, 1, :2].T


def test_the_pairs_that_fit_best_are_chosen_from_a_folder(tmp_path):
    good, other = (synthetic("", [seed], TARGET, 2).acceleration_g for seed in (1, 2))
    saved(
        tmp_path,
        **{"good090.x": at2(good / 2, "90", station="A"), "good360.x": at2(other / 2, "360", station="A")},
        **{"goodUP.x": at2(wave(), "UP", station="A"), "alone.x": at2(good, station="B")},
        **{"weak-E.x": at2(good / 9, "E", station="C"), "weak-N.x": at2(other / 9, "N", station="C")},
        **{"plain_FN.txt": rows(good * 1.2, "%.6f", 1), "plain_FP.txt": rows(other * 1.2, "%.6f", 1)},
        **{"peaky.v2": csmip(wave(), wave(), wave(phase=1.0)), "notes.txt": "Nothing"},
    )
    select = {"folder": str(tmp_path), "count": 2, "dt": "0.01 s", "unit": "g"}
    suite = prepared(select=select, fit="scale")
    found = {each.name: (each.scale, len(each.records)) for each in suite.motions}
    assert found == {"good": (pytest.approx(2, 0.03), 3), "plain": (pytest.approx(1 / 1.2, 0.03), 2)}
    left_out, guessed = suite.groups["suite"]["notes"]
    assert "notes.txt" in left_out and "alone.x" in left_out and "plain_FN.txt with plain_FP.txt" in guessed
    assert [each.name for each in prepared(select={**select, "count": 1}).motions] == ["plain"]  # as they are
    with pytest.raises(quakespan.InputError, match="holds 4 pairs of horizontal records, and 5 are asked for"):
        prepared(select={**select, "count": 5})


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"records": [{**motion(), "supports": {"Bent 3": {X: "a"}}}]}, "did you mean 'Bent 2'"),
        ({"records": [{**motion(), "supports": {"Bent 2": {X: "a"}}}], "fit": "match"}, "matching would lose"),
        ({"records": [motion(x=None, y=None, z="SYL-UP")], "fit": "match"}, "no horizontal component"),
        ({"records": [{X: {"file": "a", "unit": "cm/s"}}]}, "unit of velocity"),
        ({"records": [motion()], "angles": [0, "360 deg"]}, "given twice"),
        ({"records": [motion()], "period_range": ["2 s", "1 s"]}, "not a range"),
        ({"synthetic": {"count": 1}, "site": {}}, "the site has no spectrum"),
        ({"synthetic": {"count": 900}, "angles": [f"{n} deg" for n in range(9)]}, "over 5,000 histories"),
        ({"select": {"folder": "~no such user", "count": 1}}, "the folder cannot be read"),
        ({"select": {"folder": "nowhere", "count": 1}}, "the folder cannot be read"),
    ],
)
def test_a_suite_that_cannot_be_made_is_refused(keys, complaint):
    with pytest.raises(quakespan.InputError, match=complaint):
        prepared(**keys)


def test_a_description_written_elsewhere_still_finds_its_records(tmp_path):
    (tmp_path / "new").mkdir()
    (tmp_path / "b.yaml").write_text(
        "motions:\n  select: {folder: all, count: 1}\n"
        "  records:\n    - {longitudinal: {file: a, channel: 2}, supports: {Pier: {transverse: b}}}\n"
        "fragility: {method: stripes, intensity: pga, hazard: h,\n"
        "  stripes: [{level: 1, suite: c}, {level: 2, suite: ~d}]}\n"
    )
    text = rewritten(quakespan.load(tmp_path / "b.yaml"), {}, tmp_path / "new" / "b.yaml")
    assert all(part in text for part in ("folder: ../all", "{file: ../a, channel: 2}", "transverse: ../b"))
    assert all(part in text for part in ("hazard: ../h", "suite: ../c", "suite: ../~d"))


def test_a_variant_runs_no_motion_that_could_not_be_fitted(workers):
    """The fit needs the modes of the bridge as described, whose first job is lost here."""
    pads = {"type": "elastomeric", "stiffness": "4 kN/mm", "count": 2, "bounds": {"kd": [0.9, 1]}}
    description = {**one_span(bearings=pads), "motions": {"records": [motion()], "fit": "scale"}}
    lost = [failure(WORKER_DIED)]
    steps = prepare(quakespan.load(description), ["history"]).steps(
        lambda task: task.result(lost.pop()) if lost else workers.finish(task)
    )
    groups = [step.group for step in steps]
    assert "variants/lower-bound/modal" in groups
    assert not any("history" in group for group in groups)


def test_seven_angles_are_one_motion_and_a_weak_suite_is_said(analyse, tmp_path):
    a, b = saved(tmp_path, a=at2(wave(100)), b=at2(wave(100, 1.0, 0.1)))
    records = [{"name": f"<i>{n}", X: a, Y: b, "angle": f"{25 * n} deg"} for n in range(7)]
    run = analyse(described(LONE_PIER, motions={"records": records}, model={"accuracy": "draft"}))
    peaks = [each["peak"]["Pier"][X] for each in run.summary["history"]]
    check = next(c for c in run.summary["checks"] if (c["id"], c["direction"]) == ("time-history", X))
    assert check["demand"] == pytest.approx(max(peaks)) != pytest.approx(np.mean(peaks), rel=0.1)
    sdof = run.summary["csm"][X]["sdof"]
    assert sdof["history_displacement"] == pytest.approx(max(peaks))
    assert sdof["displacement"] == pytest.approx(max(sdof["records"].values()))
    said = " ".join(run.summary["warnings"])
    for text in ("7 histories count as 1 motion", "at least three motions", "unfitted motions' mean spectrum falls"):
        assert text in said
    page = environment().get_template("report/suite.html.j2").render(suite=suite_part(run.response, Display("si")))
    assert "&lt;i&gt;0" in page and "<i>" not in page and "0°, 25°" in page and "<svg" in page
