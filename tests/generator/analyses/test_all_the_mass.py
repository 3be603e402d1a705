"""Spectrum analysis counts all the mass: that of the higher modes, and that on held nodes."""

import gzip
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import lsim

import quakespan
from quakespan.hazard.spectra import site_spectrum
from quakespan.mechanics.modal import correlations, cqc, rigid_fractions, with_rigid_response
from quakespan.postproc.codes.japan.hazard import japanese_spectrum
from quakespan.postproc.codes.japan.site_keys import JapaneseSite
from quakespan.postproc.queries.results import open_response
from quakespan.postproc.response.elastic import LinearAnalysis, LinearAnalysisRequest, linear_warnings
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES, accelerations, every_mode, spectrum_response
from quakespan.studies.run.analyses import Analyses

from tests.support.archive_edits import edited
from tests.support.helpers import CASES, ROOT, G, X, Y, described, one_span, record_values, two_spans
from tests.support.random_bridges import random_bridge

FAULTS = ROOT / "tests" / "faults"
HELD_MASS, PIER_MODE = (FAULTS / name / "bridge.yaml" for name in ("held-mass-reaction", "pier-mode-left-out"))
FLAT = {"spectrum": str(HELD_MASS.with_name("flat.csv"))}  # 0.5 g at every period


@given(st.lists(st.tuples(st.floats(1e-4, 0.1), st.floats(-1, 1)), min_size=2, max_size=8))
def test_stiff_modes_add_with_their_signs_wherever_they_are_cut_off(modes):
    periods, peaks = np.array(modes).T
    for kept in range(1, len(modes) + 1):
        fractions = rigid_fractions(periods[:kept], np.full(kept, 0.5), 0.5)
        found = with_rigid_response(peaks[:kept], correlations(periods[:kept]), fractions, peaks[kept:].sum())
        assert found == pytest.approx(abs(peaks.sum()), abs=1e-9)


def test_long_modes_combine_by_plain_cqc():
    periods, peaks = np.array([1.0, 0.9, 0.3]), np.array([3.0, -2.0, 1.0])
    fractions = rigid_fractions(periods, np.array([0.6, 0.67, 1.0]), 0.4)
    assert with_rigid_response(peaks, correlations(periods), fractions, 0.0) == pytest.approx(cqc(peaks, periods))


def test_a_spectrum_that_starts_from_nil_still_shakes_held_mass():
    spectrum = japanese_spectrum(JapaneseSite(ground="I", cz=1.0), "Type II")
    found = accelerations(spectrum, np.array([0.0, 0.5, 3.0])) * G * 100
    assert found == pytest.approx([0.4 * 2000, 2000, 1104 / 3 ** (5 / 3)])  # gal


def test_a_held_deck_end_loads_its_connection(analyse):
    """A slow history at the same 0.5 g gives 1,113 kN."""
    (check,) = analyse(HELD_MASS, only="spectrum").checks("connection-force", "A1", Y)
    assert (check["demand"], check["status"]) == (pytest.approx(1113e3, rel=0.01), "fail")


def test_a_pier_under_bearings_has_its_own_mode(analyse):
    """With every mode by plain CQC the shear is about 2,310 kN. A slightly heavier cap changes it slightly."""
    light, heavy = (
        analyse(PIER_MODE, f"supports.1.cap.weight={weight} kN", only="spectrum")[f"spectrum/{X}"]
        for weight in (1500, 1600)
    )
    path = "supports/B/columns/1/base/force"
    assert light[path][0] == pytest.approx(2310e3, rel=0.01)
    assert 1 < heavy[path][0] / light[path][0] < 1.04


@pytest.mark.parametrize(
    ("method", "skew"), [("multimode", 0), ("multimode", 35), ("single-mode", 0), ("uniform-load", 0)]
)
def test_a_rigid_bridges_reactions_are_its_mass_times_the_acceleration(analyse, method, skew):
    """At a skew the restraints are stiff springs, and else the deck's ends are fixed."""
    description = one_span(longitudinal="fixed", transverse="fixed", skew=f"{skew} deg")
    response = analyse({**description, "site": FLAT, "criteria": {"method": method}}, only="spectrum").response
    elastic = LinearAnalysis(response, LinearAnalysisRequest(response.spectrum), "", "100/30")
    for angle in (0.0, 0.6, math.pi / 2):
        reactions = [elastic.peak(f"supports/{each.name}/reaction", angle) for each in response.bridge.supports]
        assert sum(np.hypot(*each[:2]) for each in reactions) == pytest.approx(0.5 * 2000e3, rel=0.01)


def test_a_fix_and_a_stiff_spring_take_the_same_force(analyse):
    """Under a rising spectrum, with a deck that is far from rigid."""
    square, skewed = (
        analyse(
            described(HELD_MASS, site={"as": 0.4, "sds": 1.0, "sd1": 0.6}, motions={}),
            *(f"supports.{end}.{key}" for end in (0, 2) for key in (f"skew={skew} deg", "transverse_axis=support")),
            only="spectrum",
        )[f"spectrum/{Y}"]
        for skew in (0, 0.01)
    )
    force = skewed["supports/A1/springs/transverse/force"]
    assert force == pytest.approx(square["supports/A1/reaction"][1], rel=0.002)


def test_a_rigid_deck_on_skewed_restraints_has_its_modes(analyse):
    ends = {"skew": "45 deg", Y: "fixed", "transverse_axis": "support"}
    assert analyse(two_spans(ends=ends), only="spectrum").summary["status"] != "incomplete"


def test_a_stiff_bridges_reaction_is_that_of_a_linear_history(analyse, tmp_path):
    """The same modes are integrated exactly under the record whose spectrum the analysis is given."""
    path, (step, ground) = "supports/A1/reaction", record_values("SYL360")
    modes = analyse(HELD_MASS, only="spectrum")["modal"]
    periods, factors = every_mode(modes, "period"), every_mode(modes, "participation")[:, 1]
    time = step * np.arange(len(ground))
    squares = (2 * np.pi / periods) ** 2
    pseudo = np.array([lsim(([each], [1, 0.1 * each**0.5, each]), ground, time)[1] for each in squares])
    history = (every_mode(modes, path)[:, 1] * factors * G / squares) @ pseudo
    history += modes[f"missing_mass/{path}"][1, 1] * ground
    rows = {0.0: abs(ground).max(), **dict(zip(periods.round(6), abs(pseudo).max(1), strict=True)), 4.0: 0.01}
    (tmp_path / "own.csv").write_text("T (s),Sa (g)\n" + "".join(f"{t:.6f},{rows[t]}\n" for t in sorted(rows)))
    found = analyse(HELD_MASS, f"site.spectrum={tmp_path / 'own.csv'}", only="spectrum")[f"spectrum/{Y}"]
    assert found[path][1] == pytest.approx(abs(history).max(), rel=0.03)


def forces_with_more_modes(description, workers, times):
    """By dataset: the peaks under both shakings, as run and with `times` the modes."""
    bridge = quakespan.load(description)
    spectrum = site_spectrum(bridge)
    steps = Analyses(bridge, ("modal",), spectrum, [], workers.finish).steps()
    modal = next(step for step in steps if step.group == "modal")
    mode_count = modal.task.job.settings["mode_count"]._replace(least=times * len(modal.result["period"]))
    settings = {**modal.task.job.settings, "mode_count": mode_count}
    more = workers.finish(replace(modal.task, job=replace(modal.task.job, settings=settings)))
    assert more.completed
    models = (modal.result, replace(more, attributes=modal.result.attributes))
    peaks = [[spectrum_response([modes], spectrum, shaking) for shaking in EXCITATION_ANGLES] for modes in models]
    paths = [path for path in peaks[0][0].data if path.endswith(("force", "moment", "reaction"))]
    return {path: np.array([[each[path] for each in pair] for pair in peaks]) for path in paths}


def assert_settled(description, workers, times=2):
    """A component under a tenth of its neighbours' is judged against that tenth."""
    for path, (as_run, more) in forces_with_more_modes(description, workers, times).items():
        assert as_run == pytest.approx(more, rel=0.02, abs=max(0.002 * more.max(), 10.0)), path


@pytest.mark.parametrize("case", [PIER_MODE, CASES / "isolated-box.yaml"], ids=["pads", "isolators"])
def test_doubling_the_modes_moves_no_force(case, workers):
    assert_settled(case, workers)


@pytest.mark.long
@pytest.mark.parametrize("name", ["curved-two-frame", "four-span-box", "retrofit-before", "two-span-three-column"])
def test_doubling_the_modes_moves_no_force_of_a_case(name, workers):
    assert_settled(CASES / f"{name}.yaml", workers)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(24))
def test_doubling_the_modes_moves_no_force_of_a_random_bridge(seed, workers, tmp_path):
    assert_settled(random_bridge(seed, tmp_path), workers)


@pytest.mark.validation
def test_doubling_the_modes_moves_no_force_of_a_long_viaduct(workers):
    """Too large to get every Ritz vector, so this tests the rule that stops them."""
    assert_settled(CASES / "ravenna.yaml", workers)


@pytest.mark.long
def test_a_large_models_ritz_vectors_give_the_forces_of_all_its_modes(workers):
    """Fourteen spans on pads, whose piers' own modes lie far beyond those that hold 90% of the mass."""
    description = described(PIER_MODE)
    first, bent, last = description["supports"]
    bents = [
        {**bent, "name": f"B{n}", "columns": {"section": "col", "height": f"{4 + n * 3 % 5} m"}} for n in range(13)
    ]
    description["deck"]["spans"], description["supports"] = [f"{36 + n} m" for n in range(14)], [first, *bents, last]
    assert_settled(description, workers, times=100)


def test_the_condensed_modes_are_those_of_the_sparse_solver(workers):
    """A small model takes the one when its forces are wanted, and the other for its shapes alone."""
    bridge = quakespan.load(CASES / "four-span-box.yaml")
    steps = Analyses(bridge, ("modal",), None, [], workers.finish).steps()
    modal = next(step for step in steps if step.group == "modal")
    mode_count = modal.task.job.settings["mode_count"]._replace(most_higher=0)
    settings = {
        **modal.task.job.settings,
        "recorded": {"nodes": modal.task.model.shown_nodes},
        "mode_count": mode_count,
    }
    condensed, sparse = (
        modal.result,
        workers.finish(replace(modal.task, job=replace(modal.task.job, settings=settings))),
    )
    assert condensed["period"] == pytest.approx(sparse["period"], rel=1e-8)
    assert abs(condensed["nodes/rotation"]) == pytest.approx(abs(sparse["nodes/rotation"]), abs=1e-9)


def as_first_released(run, tmp_path):
    """A copy of its archive, without what the first release lacked."""
    path = tmp_path / "old.h5"
    path.write_bytes(run.response.archive.path.read_bytes())
    with edited(path) as file:
        del file["modal/missing_mass"], file["modal/higher_modes"]
    return path


@pytest.mark.parametrize(
    ("case", "check", "support"), [(HELD_MASS, "connection-force", "A1"), (PIER_MODE, "flexure", "B")]
)
def test_an_old_archive_earns_no_pass_from_forces_that_lack_mass(analyse, tmp_path, case, check, support):
    path = as_first_released(analyse(case, only="spectrum"), tmp_path)
    checks = quakespan.open(path).summary["checks"]
    found = [each for each in checks if (each["id"], each["support"], each["direction"]) == (check, support, Y)]
    assert [(each["status"], "run it again" in each["note"]) for each in found] == [("not-checked", True)]
    assert any(each["status"] == "pass" for each in checks)
    (warning,) = linear_warnings(open_response(path))
    assert f"Its forces at {support}" in warning


def test_the_released_archive_says_what_it_lacks(tmp_path):
    (path := tmp_path / "old.h5").write_bytes(gzip.decompress((ROOT / "tests/released/format-1.h5.gz").read_bytes()))
    (warning,) = linear_warnings(open_response(path))
    assert "lacks the mass that its modes miss" in warning
