"""Columns that lose their strength in a history: the bars' laws, the mechanisms, and what the reader is told."""

import json
import subprocess
import sys

import numpy as np
import pytest

import quakespan
from quakespan.generator.analyses.limits import DegradingHinge
from quakespan.generator.tasks.cyclic import cyclic_task
from quakespan.mechanics.degradation import CONSTANTS, HingeSway, degrade, splice_rotation
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.estimate import estimate_cantilever
from quakespan.mechanics.section_builders import cross_section
from quakespan.studies.run.pipeline import write_decks
from quakespan.studies.validation.columns import BASE_MOMENT

from tests.generator.decks.test_decks import assert_same_answers, compare_with_python, needs_tcl
from tests.support.helpers import LONE_PIER, X, Y, described, write_at2

LIGHT_HOOPS = {"type": "hoop", "size": "12 mm", "spacing": "300 mm", "steel": "B420"}


def pier(kind, **model):
    """The lone pier as it is (`bar-fracture`), or lightly tied and either squat (`shear`) or lapped (`splice`)."""
    description = described(LONE_PIER, motions={}, codes=[], model={"accuracy": "draft", **model})
    section = description["sections"]["pier"]
    if kind != "bar-fracture":
        section["transverse"] = LIGHT_HOOPS
    if kind == "shear":
        description["supports"][0]["columns"]["height"] = "5 m"
    if kind == "splice":
        section["bars"]["lap"] = "720 mm"
    return description


def shaken(description, folder, size_g, seconds=4.0, period=1.0):
    time = np.arange(0, seconds + 0.01, 0.02)
    file = write_at2(folder / "sine.AT2", 0.02, size_g * np.sin(2 * np.pi * time / period) * time / seconds)
    return {**description, "motions": {"records": [{"name": "sine", X: file}]}}


def sway(kind, length, direction=X, hinge=1.0):
    section = cross_section(quakespan.load(pier(kind)), "pier")
    return HingeSway(Cantilever(section, direction, 5e6, length), hinge, 0.0)


def test_a_bars_life_follows_the_buckling_drift_and_the_hinges_length():
    """By hand: Berry and Eberhard's drift, as a curvature of the hinge, times the bars' circle of 1.624 m."""
    lives = []
    for hinge in (1.0, 0.5):
        own = sway("bar-fracture", 9.0, hinge=hinge)
        section, at_yield = own.column.section, own.column.curve.yield_curvature
        fc = section.cover.strength
        confinement = 4 * np.pi * 0.01**2 / (1.68 * 0.09) * section.hoops.steel.yield_stress / fc
        drift = 0.0325 * (1 + 150 * confinement * 0.036 / 1.8) * (1 - 5e6 / (fc * np.pi * 0.81)) * 1.5
        (ring,) = degrade([own], at_end=True, spliced=False, can_shear=True).section.rings
        by_hand = CONSTANTS.life * 1.624 * (at_yield + (drift - 3 * at_yield) / hinge)
        assert ring.law.breaking_range == pytest.approx(by_hand, rel=0.01)
        lives.append(ring.law.breaking_range)
    assert lives[1] > 1.9 * lives[0]


def test_the_rotation_at_which_a_spliced_column_drops_its_load():
    column = sway("splice", 9.0).column
    ties = 2 * np.pi * 0.006**2 / (1.8 * 0.3)
    assert splice_rotation(column) == pytest.approx(0.012 - 0.085 * column.axial_ratio + 12 * ties)


def test_shear_in_one_direction_ends_a_history_only_there_and_weakens_no_bar_before_it_fails():
    squat, slender = sway("shear", 1.8, Y), sway("shear", 20.0)
    assert estimate_cantilever(squat.column).mode == "shear"
    both, alone = (degrade(each, at_end=True, spliced=False, can_shear=True) for each in ([slender, squat], [squat]))
    assert both.mechanism == "shear" and list(both.axial_failure) == [Y]
    full, lowered = (each.section.rings[0].law.tension[0][1] for each in (both, alone))
    assert full == pytest.approx(squat.column.section.steel.yield_stress, rel=1e-4) and lowered < 0.9 * full


def test_axial_failure_is_an_ellipse_of_the_two_curvatures():
    steps = np.array([[0, 0, 0.019], [0, 0, -0.021], [0, 0.039, 0], [0, -0.03, 0.015]])
    assert DegradingHinge(1, "shear", 0.01, [0.02, 0.04]).has_dropped_its_load(steps).tolist() == [0, 1, 0, 1]
    assert DegradingHinge(1, "shear", 0.01, [0.0, 0.035]).has_dropped_its_load(steps).tolist() == [0, 0, 1, 0]


def peaks_of_cycles(analyse, workers, description, drift, cycles):
    """The base moment at each positive peak, in cycles to one drift."""
    response = analyse(description, only="modal").response
    size = drift * response.bridge.bents[0].columns.mean_height
    path = size * np.interp(np.arange(1, 60 * cycles + 1) % 60, [0, 15, 45, 60], [0, 1, -1, 0])
    result = workers.finish(cyclic_task(response.dead_load_state, "Pier", X, path))
    assert result.completed
    return np.abs(result[BASE_MOMENT][15::60, 1])


@pytest.mark.long
def test_bars_break_in_the_same_cycle_at_every_accuracy_and_never_by_the_stable_law(analyse, workers):
    lost_in = []
    for accuracy in ("draft", "standard", "fine"):
        peaks = peaks_of_cycles(analyse, workers, pier("bar-fracture", accuracy=accuracy), 0.06, 6)
        lost_in.append(int((peaks < 0.8 * peaks[0]).argmax()))
    assert 2 <= min(lost_in) == max(lost_in) <= 5
    stable = peaks_of_cycles(analyse, workers, pier("bar-fracture", column_law="stable"), 0.06, 6)
    assert stable.min() > 0.9 * stable[0]


@pytest.mark.long
@pytest.mark.parametrize("kind", ["shear", "splice"])
def test_a_brittle_column_loses_the_same_strength_with_finer_fibers(analyse, workers, kind):
    laws = ({"column_law": "stable"}, {"accuracy": "standard"}, {"accuracy": "fine"})
    stable, standard, fine = (peaks_of_cycles(analyse, workers, pier(kind, **law), 0.05, 1)[0] for law in laws)
    assert standard == pytest.approx(fine, rel=0.05) and fine < 0.75 * stable


@pytest.mark.long
@pytest.mark.parametrize("kind", ["shear", "splice"])
def test_a_collapse_names_its_mechanism(analyse, tmp_path, kind):
    summary = analyse(shaken(pier(kind), tmp_path, 2.0), only="history").summary
    (history,) = summary["history"]
    assert (history["status"], history["mechanism"], history["column_law"]) == ("collapsed", kind, "degrading")
    assert any(f"a {kind} failure at Pier" in warning for warning in summary["warnings"])
    assert any("degrading column law" in text for text in summary["assumptions"])


@pytest.mark.long
@pytest.mark.parametrize(
    ("kind", "shaking", "words"),
    [("splice", (0.17, 4), "splice slipped"), ("bar-fracture", (0.855, 38, 1.5), "bars broke")],
)
def test_strength_lost_without_collapse_is_said(analyse, tmp_path, kind, shaking, words):
    summary = analyse(shaken(pier(kind), tmp_path, *shaking), only="history").summary
    (history,) = summary["history"]
    assert (history["status"], history["mechanism"], list(history["weakened"].values())) == ("completed", None, [kind])
    assert any(words in warning for warning in summary["warnings"])


@pytest.mark.long
@pytest.mark.parametrize("law", ["degrading", "stable"])
def test_weak_shaking_weakens_nothing_and_the_law_is_stated(analyse, tmp_path, law):
    summary = analyse(shaken(pier("bar-fracture", column_law=law), tmp_path, 0.3), only="history").summary
    assert (summary["history"][0]["column_law"], summary["history"][0]["weakened"]) == (law, {})
    assert any(f"{law} column law" in text for text in summary["assumptions"])


@needs_tcl
@pytest.mark.long
def test_both_decks_hold_the_degrading_model(tmp_path):
    write_decks(quakespan.load(shaken(pier("bar-fracture"), tmp_path, 1.0)), tmp_path / "a", ["py", "tcl"])
    assert_same_answers(tmp_path / "a" / "history-sine", tmp_path)
    write_decks(quakespan.load(shaken(pier("splice"), tmp_path, 2.0)), tmp_path / "b", ["py", "tcl"])
    tcl, python = compare_with_python(tmp_path / "b" / "history-sine", tmp_path)
    assert tcl["status"] == python["status"] == "collapsed"
    assert tcl["peak"]["Pier"][X] == pytest.approx(python["peak"]["Pier"][X], rel=2e-3)


REJECTED_STEPS = """
import json, sys
from quakespan.generator.analyses.opensees import import_opensees
ops = import_opensees()
def stresses(material, rejected):
    ops.wipe(); ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.uniaxialMaterial("Steel02", 1, 400.0, 2e5, 1e-4, 17.0, 0.925, 0.15); ops.uniaxialMaterial(*material)
    ops.uniaxialMaterial("Elastic", 3, 1e6)
    ops.node(1, 0.0); ops.node(2, 0.0); ops.fix(1, 1)
    for tag in (2, 3): ops.element("zeroLength", tag, 1, 2, "-mat", tag, "-dir", 1)
    ops.timeSeries("Linear", 1); ops.pattern("Plain", 1, 1); ops.load(2, 1e6)
    ops.constraints("Plain"); ops.numberer("Plain"); ops.system("BandGeneral"); ops.algorithm("Newton")
    def step(size, tolerance):
        ops.test("NormUnbalance", tolerance, 20); ops.integrator("LoadControl", size); ops.analysis("Static")
        return ops.analyze(1)
    found = []
    for size in ([0.01] * 3 + [-0.01] * 6 + [0.01] * 3) * 4:
        assert not rejected or step(-20 * size, -1.0) != 0
        assert step(size, 1e-7) == 0
        found.append(ops.eleResponse(2, "basicForce")[0])
    return found
material = json.loads(sys.argv[1])
print(json.dumps([stresses(material, False), stresses(material, True)]))
"""


@pytest.mark.long
@pytest.mark.parametrize(
    "material",
    [
        ["Fatigue", 2, 1, "-E0", 0.1, "-m", -0.458],
        ["Hysteretic", 2, 400, 0.002, 410, 0.01, 80, 0.04, -400, -0.002, -560, -0.1, -561, -1.0, 0.8, 0.2, 0.0, 0.0],
    ],
)
def test_a_rejected_step_leaves_no_trace_in_a_bar(material):
    done = subprocess.run([sys.executable, "-c", REJECTED_STEPS, json.dumps(material)], capture_output=True, text=True)
    clean, disturbed = json.loads(done.stdout.splitlines()[0])
    assert disturbed == pytest.approx(clean, abs=1e-4)
    assert max(clean[-6:]) < 0.6 * max(clean)


@pytest.mark.long
def test_a_code_judges_a_history_at_expected_strengths(analyse, tmp_path):
    def peak_moment(law, codes):
        description = {**shaken(pier("bar-fracture", column_law=law), tmp_path, 0.5), "codes": codes}
        run = analyse(description, only="history")
        moment = np.abs(run["history/sine"][BASE_MOMENT]).max()
        return moment, any("1.1 times" in text for text in run.summary["assumptions"])

    stable, _ = peak_moment("stable", [])
    assert peak_moment("degrading", ["aashto-guide"]) == (pytest.approx(stable, rel=0.03), False)
    assert peak_moment("degrading", []) == (pytest.approx(1.08 * stable, rel=0.03), True)
