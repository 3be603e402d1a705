"""`quakespan fragility` on the real engine: its runs, its samples of the bridge, and what it writes."""

import csv
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import quakespan
from quakespan.bridge.keys.fragility import Fragility, Sampling
from quakespan.bridge.seats import joints, seats
from quakespan.cli.fragility import fragility
from quakespan.generator.job import Block, Command
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.display import Display
from quakespan.mechanics.contact import contact
from quakespan.postproc.fragility.components import components
from quakespan.postproc.queries.results import open_response
from quakespan.postproc.report.fragility import fragility_figures, fragility_part
from quakespan.postproc.report.layout import sheet_of
from quakespan.shipped import environment
from quakespan.studies.fragility.motions import levels_of
from quakespan.studies.fragility.outputs import write_files
from quakespan.studies.fragility.samples import latin_hypercube, sample
from quakespan.studies.fragility.study import FragilityStudy
from quakespan.studies.run.pipeline import build_archive, prepare

from tests.support.helpers import (
    CASES,
    LONE_PIER,
    ROOT,
    SHARED,
    STARTER,
    G,
    Run,
    X,
    Y,
    command,
    described,
    elastic_pier,
    exact_peak,
    needs_shared,
    one_span,
    record_values,
    write_at2,
)

TWO_FRAMES = ROOT / "tests" / "descriptions" / "two-frames.yaml"
NAMES = ["=a<b>", "b", "c", "d", "e"]


@pytest.fixture(scope="module")
def pieces(tmp_path_factory):
    """Five motions along the bridge, each a second and a half of Sylmar."""
    folder, (step, values) = tmp_path_factory.mktemp("pieces"), record_values("SYL090")
    cuts = [np.r_[0.0, values[start : start + 75]] for start in range(175, 550, 75)]
    return [{"name": n, X: write_at2(folder / f"{i}.at2", step, cuts[i])} for i, n in enumerate(NAMES)], step, cuts


@pytest.fixture(scope="module")
def study(workers, tmp_path_factory):
    def run(description):
        path, plan = tmp_path_factory.mktemp("study") / "results.h5", prepare(quakespan.load(description), ["modal"])
        return Run.of(path, build_archive(plan, path, workers, study=FragilityStudy.read(plan)))

    return run


def swaying(records, **keys):
    """An elastic pier of 1 s, slightly damaged at a drift of 1%, which is 0.1 m."""
    states = {"columns": {"slight": {"drift": 0.01}, "complete": {"drift": 0.3}}}
    description = elastic_pier(1.0, motions={"records": records}, fragility={"damage_states": states, **keys})
    return {**description, "model": {"p_delta": False, "accuracy": "draft"}}


@pytest.fixture(scope="module")
def by_pga(study, pieces, tmp_path_factory):
    hazard = tmp_path_factory.mktemp("hazard") / "hazard.csv"
    hazard.write_text(f"PGA (g),annual rate\n0.001,{1e-4 * 0.001**-2}\n20,{1e-4 * 20**-2}\n")
    return study(swaying(pieces[0], intensity="pga", levels=[0.2, 0.4, 0.8, 1.6], hazard=str(hazard)))


def rows(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_an_elastic_pier_has_the_fragility_of_an_exact_oscillator(by_pga, pieces):
    _, step, cuts = pieces
    capacities = [0.1 * np.abs(cut).max() / exact_peak(1.0, step, np.r_[cut, np.zeros(50)]) for cut in cuts]
    document = by_pga.summary["fragility"]
    slight = document["system"]["slight"]

    assert document["counts"] == {"completed": 20, "collapsed": 0, "not-converged": 0}
    assert 0.2 < min(capacities) < max(capacities) < 1.6
    assert slight["median_g"] == pytest.approx(stats.gmean(capacities), rel=0.02)
    assert slight["dispersion"] == pytest.approx(np.log(capacities).std(), abs=0.02)
    rate = 1e-4 * slight["median_g"] ** -2 * math.exp(2 * slight["dispersion"] ** 2)
    assert slight["annual_rate"] == pytest.approx(rate, rel=0.01)
    assert slight["median_bounds_g"][0] < slight["median_g"] < slight["median_bounds_g"][1]


def test_a_state_that_no_run_reached_has_no_number_and_a_warning(by_pga):
    complete = by_pga.summary["fragility"]["system"]["complete"]

    assert (complete["status"], complete["median_g"], complete["annual_rate"]) == ("never-reached", None, None)
    assert "no fragility curve for 'complete': no run reached it, up to 1.6 g" in by_pga.summary["warnings"][0]


def test_a_run_that_did_not_converge_is_counted_apart_and_both_ways(by_pga, study, workers, monkeypatch):
    """The first history is given a command that the engine refuses."""
    spoilers, run = [Block("spoiler", [Command("node", ())])], workers.submit

    def submit(job):
        spoils = job.procedure == "history" and spoilers
        return run(replace(job, blocks=[spoilers.pop()]) if spoils else job)

    monkeypatch.setattr(workers, "submit", submit)
    summary = study(by_pga.response.bridge.source.data).summary
    before = by_pga.summary["fragility"]["system"]["slight"]
    after = summary["fragility"]["system"]["slight"]

    assert summary["status"] == "incomplete"
    assert summary["fragility"]["counts"] == {"completed": 19, "collapsed": 0, "not-converged": 1}
    assert after["median_g"] < 0.95 * before["median_g"]
    assert after["otherwise"]["median_g"] == pytest.approx(before["median_g"])
    assert "1 of 20 fragility runs (5.0%) did not converge" in summary["warnings"][0]
    assert f"slight from {after['median_g']:.3g} g to {before['median_g']:.3g} g" in summary["warnings"][0]


@pytest.fixture(scope="module")
def files(by_pga):
    folder = by_pga.response.archive.path.parent
    write_files(folder / "fragility", by_pga.response, by_pga.summary["fragility"])
    return folder / "fragility"


def test_the_tables_hold_every_run_and_names_stay_text(files):
    runs, (units, *level) = rows(files / "runs.csv"), rows(files / "demands-0.4g.csv")

    assert [run["motion"] for run in runs[::4]] == ["'=a<b>", *NAMES[1:]]
    assert (units[""], units["1-PGA-0-1"], units["1-PID-1-1"]) == ("Units", "g", "unitless")
    assert [row["1-PID-1-1"] for row in level] == [run["Pier, columns: drift"] for run in runs[1::4]]


def test_pelicun_reads_the_demands(files):
    assessment = pytest.importorskip("pelicun.assessment").Assessment({"PrintLog": False})
    assessment.demand.load_sample(str(files / "demands-0.4g.csv"))
    drifts = [float(run["Pier, columns: drift"]) for run in rows(files / "runs.csv")[1::4]]

    assert assessment.demand.sample["PID", "1", "1"].tolist() == pytest.approx(drifts)
    assert assessment.demand.sample["PGA", "0", "1"].tolist() == pytest.approx([0.4 * G] * 5)


@pytest.mark.validation
def test_the_report_shows_the_curves_and_why_one_is_missing(by_pga):
    part = fragility_part(by_pga.response, by_pga.summary, Display("si"))
    drawn = fragility_figures(by_pga.response, by_pga.summary)
    figures = {name: [sheet_of(chart).svg() for chart in charts] for name, charts in drawn.items()}
    page = environment().get_template("report/fragility.html.j2").render(fragility=part, figures=figures)

    assert page.count('role="img"') == 3  # the bridge, its runs and its one bent
    assert f"{by_pga.summary['fragility']['system']['slight']['median_g']:#.3g} (" in page
    assert "no curve: no run reached it" in page


@pytest.mark.validation
def test_a_component_that_every_run_damages_is_drawn_though_it_has_no_curve(study, pieces):
    run = study(swaying(pieces[0], intensity="pga", levels=[3.0, 3.2]))
    (chart,) = fragility_figures(run.response, run.summary)["fragility-of"]
    assert (chart.series[0].label, chart.series[0].y.tolist()) == ("slight: no curve", [1, 1])


def test_stripes_scale_their_own_motions_to_the_spectral_acceleration(study, pieces, tmp_path):
    stripes = []
    for level, record in zip((0.2, 0.5), pieces[0][1:], strict=False):
        padded = write_at2(tmp_path / f"{level}.at2", pieces[1], np.r_[pieces[2][len(stripes)], np.zeros(50)])
        (tmp_path / f"{level}.csv").write_text(f"name,h1,h2\n{record['name']},{padded},\n")
        stripes.append({"level": level, "suite": str(tmp_path / f"{level}.csv")})
    stored = study(swaying([], method="stripes", stripes=stripes))["fragility"]

    assert stored.attributes["period"] == 1.0
    assert stored["runs/motion"].tolist() == ["b", "c"]
    expected = np.array([0.2, 0.5]) * G / (2 * math.pi) ** 2 / 10
    assert stored["demands/columns/Pier/drift/fraction"] == pytest.approx(expected, rel=0.02)


def test_a_cloud_runs_each_motion_as_given_and_measures_what_a_history_does(study, analyse, pieces):
    """A deck on pads strikes its backfill and keys, and at last leaves its seat."""
    pads = {"type": "elastomeric", "count": 2, "shear_modulus": "1 MPa", "area": "0.4 m^2", "thickness": "0.1 m"}
    wall = {"gap": "20 mm", "backwall": {"height": "1 m", "width": "5 m"}}
    keys = {"gap": "10 mm", "shear_keys": {"strength": "200 kN"}}
    both = {**pieces[0][1], Y: pieces[0][1][X]}
    description = one_span(bearings=pads, longitudinal=wall, transverse=keys, seat="0.3 m")
    description["model"]["accuracy"] = "draft"
    records = [{**both, "name": "moves", "scale": 10}, {**both, "name": "falls", "scale": 100}]
    run = study({**description, "motions": {"records": records}, "fragility": {"method": "cloud", "intensity": "pga"}})
    history = analyse({**description, "motions": {"records": records[:1]}}, only=["history"])["history/moves"]
    (x, y), stored = history["supports/Abut 2/movement"][:, :2].T, run["fragility"]

    assert stored["runs/intensity_g"] == pytest.approx(np.abs(pieces[2][1]).max() * np.array([10, 100]))
    assert stored["runs/status"].tolist() == ["completed", "collapsed"]
    assert run.summary["status"] != "incomplete"
    expected = {
        "bearings/Abut 2/shear_strain/fraction": np.hypot(x, y).max() / 0.1,
        "seats/Abut 2/seat_ratio/fraction": -x.min() / 0.3,
        "abutments/Abut 2/passive/movement": x.max() - 0.02,
        "abutments/Abut 1/passive/movement": -x.min() - 0.02,
        "abutments/Abut 2/transverse/movement": np.abs(y).max() - 0.01,
    }
    assert {path: stored[f"demands/{path}"][0] for path in expected} == pytest.approx(expected, rel=0.01)
    assert any("bearings, seats, abutments are unconfirmed" in text for text in run.summary["assumptions"])


def test_one_motion_at_several_angles_counts_once(study, pieces):
    """A round pier moves alike at any angle."""
    description = swaying(pieces[0][:1], levels=[0.2, 0.8])
    run = study({**description, "motions": {**description["motions"], "angles": ["0 deg", "30 deg", "60 deg"]}})
    drifts = run["fragility"]["demands/columns/Pier/drift/fraction"]

    assert drifts == pytest.approx(np.tile(drifts[:2], 3), rel=1e-3)
    assert run.summary["fragility"]["motions"] == 1
    assert run.summary["fragility"]["system"]["slight"]["status"] == "too-few-motions"


@pytest.mark.validation
def test_a_fault_is_not_scaled_with_the_shaking_and_that_is_said(study, pieces):
    description = one_span(**{X: "4 kN/mm", Y: "fixed"})
    description["model"] |= {"accuracy": "draft", "damping": 0.1}
    motions = {"records": pieces[0][:1], "variation": {"fault": {"after": "Abut 1", X: "-200 mm", "rise_time": "2 s"}}}
    run = study({**description, "motions": motions, "fragility": {"intensity": "pga", "levels": [0.001, 0.002]}})
    pushed = run["fragility"]["demands/abutments/Abut 2/passive/movement"]

    assert pushed == pytest.approx([0.1, 0.1], rel=0.05)  # each spring takes half
    assert any("the fault's whole offset" in text for text in run.summary["warnings"])


def test_given_limits_replace_a_state_and_null_removes_one():
    states = {"columns": {"slight": None, "complete": {"drift": 0.05}}}
    bridge = quakespan.load(described(LONE_PIER, fragility={"damage_states": states}))

    assert components(bridge)[0].limits(bridge.fragility.damage_states) == {
        "moderate": {"core_strain": 0.004, "bar_strain": 0.015},  # Handbook 6.3.2
        "extensive": {"limit_ratio": 2 / 3},  # Handbook Table 13.2
        "complete": {"drift": 0.05},
    }


def test_a_latin_hypercube_takes_one_factor_from_each_slice_and_follows_its_seed():
    bridge = quakespan.load(LONE_PIER)
    drawn, again, other = (latin_hypercube(bridge, Sampling(steel=0.1), 8, seed) for seed in (1, 1, 2))

    assert drawn == again != other
    assert set(drawn[0]) == {"concrete", "steel"}  # a lone pier has no gap and no soil
    assert sorted(int(8 * stats.lognorm.cdf(factors["steel"], 0.1)) for factors in drawn) == list(range(8))


@pytest.mark.parametrize("path", [STARTER, TWO_FRAMES, CASES / "ravenna.yaml"], ids=lambda path: path.stem)
def test_a_sample_has_each_property_times_its_factor(path):
    def properties(bridge):
        walls = [law for seat in seats(bridge) if (law := contact(bridge, seat, X))]
        layers = [layer for soil in bridge.soils.values() for layer in soil.layers]
        return {
            "concrete": [m.expected_strength for m in bridge.materials.values() if m.type == "concrete"],
            "steel": [m.expected_yield for m in bridge.materials.values() if m.type != "concrete"],
            "gap": [law.gap for law in walls] + [joint.keys.gap for joint in joints(bridge)],
            "soil": [value for law in walls for value in (law.strength, law.stiffness)]
            + [layer.su or math.tan(math.pi / 4 + layer.friction_angle / 2) ** 2 for layer in layers],
        }

    bridge, factors = quakespan.load(path), {"concrete": 0.8, "steel": 1.1, "gap": 1.5, "soil": 0.9}
    before, after = properties(bridge), properties(sample(bridge, factors))

    for kind, factor in factors.items():
        assert after[kind] == pytest.approx([factor * value for value in before[kind]], rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"method": "cloud", "levels": [1, 2]}, "cloud takes no 'levels'"),
        ({"levels": [1, 1]}, "given twice"),
        ({"hazard": "h.csv"}, "add the curve's 'period'"),
        ({"hazard": "absent.csv", "period": "1 s"}, "fragility.hazard: there is no file"),
        ({"damage_states": {"columns": {"slight": {"drfit": 0.01}}}}, "'drift'"),
        ({"damage_states": {"seats": {"slight": {}}}}, "has no limit"),
        ({"sampling": {"steel": 1}}, "sample of the bridge is not valid, at materials.B420.fye"),
    ],
)
def test_bad_settings_are_refused_before_any_analysis(pieces, keys, said):
    description = described(LONE_PIER, motions={"records": pieces[0]}, fragility=keys)

    with pytest.raises(quakespan.InputError, match=said):
        FragilityStudy.read(prepare(quakespan.load(description), ["modal"]))


def test_default_levels_of_pga_span_the_grounds_peak_where_the_spectrum_starts_from_nil():
    """The Japanese Type II spectrum rises from 0 to 2,000 gal."""
    spectrum = site_spectrum(quakespan.load({"site": {"japan": {"ground": "I", "cz": 1}}}))
    levels = levels_of(Fragility(intensity="pga"), spectrum, None)

    assert levels[0] < 0.1 and levels[-1] > 2


def test_the_runs_count_towards_the_limit_on_jobs(pieces):
    description = swaying(pieces[0], levels=[n / 100 for n in range(1, 101)])
    description["motions"]["angles"] = [f"{n} deg" for n in range(201)]

    with pytest.raises(quakespan.InputError, match=r"this run has 100,5\d\d analyses"):
        FragilityStudy.read(prepare(quakespan.load(description), ["modal"]))


def test_the_command_needs_motions_and_readable_levels():
    with pytest.raises(quakespan.InputError, match="not a list of levels"):
        fragility(STARTER, levels="0.5")
    with pytest.raises(quakespan.InputError, match="needs motions"):
        fragility(STARTER)


@pytest.mark.validation
def test_the_command_samples_a_pier_and_the_archive_alone_gives_the_same_curves(pieces, tmp_path):
    description = described(LONE_PIER, motions={"records": pieces[0]}, model={"accuracy": "draft"})
    (tmp_path / "pier.json").write_text(json.dumps(description))
    flags = ("--levels", "0.15:5:7", "--set", "fragility.sampling={}", "--json", "-j", "1")
    done = command("fragility", "pier.json", *flags, cwd=tmp_path)
    document, folder = json.loads(done.stdout)["fragility"], tmp_path / "pier-fragility"
    medians = [curve["median_g"] for curve in document["system"].values() if curve["median_g"]]

    assert done.returncode == 0
    assert document["counts"]["collapsed"] > 0
    assert len(medians) >= 4
    assert medians == sorted(medians)
    assert quakespan.open(folder).summary["fragility"] == document
    assert len(set(open_response(folder).stored("fragility")["samples/steel/factor"])) == 5


@pytest.mark.validation
def test_the_command_exits_3_when_the_engine_gives_nothing(pieces, tmp_path):
    (tmp_path / "pier.json").write_text(json.dumps(swaying(pieces[0])))
    done = command("fragility", "pier.json", "-j", "1", cwd=tmp_path, without="openseespy", tmp_path=tmp_path)

    assert done.returncode == 3
    assert done.stdout.startswith("INCOMPLETE")
    assert "The fragility analysis did not start" in done.stderr


@needs_shared
@pytest.mark.validation
def test_the_four_span_bridge_converges_through_ten_levels_of_seventeen_pairs(tmp_path):
    suite = SHARED / "data" / "records" / "pairs.csv"
    flags = ("--set", f"motions.suite={suite}", "--levels", "0.25:5:10", "--json", "-o", tmp_path)
    counts = json.loads(command("fragility", CASES / "four-span-box.yaml", *flags).stdout)["fragility"]["counts"]

    assert sum(counts.values()) == 170
    assert counts["not-converged"] < 0.02 * 170
    assert counts["collapsed"] >= 10


def test_concrete_columns_take_their_damage_states_and_scatter_from_the_tests(study, pieces):
    keys = {"intensity": "pga", "levels": [0.4, 3.0]}
    description = described(LONE_PIER, motions={"records": pieces[0][:1]}, fragility=keys, model={"accuracy": "draft"})
    run = study(description)
    estimate = run.summary["supports"]["Pier"]["estimate"][X]
    states = run.summary["fragility"]["components"][0]["states"]
    drift, lost = (
        run["fragility"][f"demands/columns/Pier/{name}/fraction"] for name in ("drift", "strength_loss_ratio")
    )
    height = run.response.bridge.bents[0].columns.heights[0]

    assert lost == pytest.approx(drift * height / estimate["strength_loss"], rel=0.01)
    assert states["complete"]["limit_dispersions"] == {"strength_loss_ratio": estimate["strength_loss_dispersion"]}
    assert states["moderate"]["limits"] == {"spalling_ratio": 1.0}
    weak, strong = (level["residual_drift"] for level in run.summary["fragility"]["levels"])
    assert 0 <= weak < strong < drift[1]

    by_strains = study({**description, "fragility": {**keys, "column_damage": "strains"}}).summary
    assert by_strains["fragility"]["components"][0]["states"]["complete"]["limits"] == {"limit_ratio": 1.0}
    assert any("do not include a failure in shear" in text for text in by_strains["assumptions"])
