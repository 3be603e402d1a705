"""Decks, run as a user runs them, give the answers of the run."""

import json
import runpy
import shutil

import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.studies.run.pipeline import write_decks

from tests.generator.elements.test_foundations import liquefiable
from tests.support.helpers import CASES, LONE_PIER, ROOT, STARTER, described, last_json, motion, python

needs_tcl = pytest.mark.skipif(not shutil.which("tclsh"), reason="tclsh is not installed")


def run_deck(path, tmp_path):
    return last_json(python(path, cwd=tmp_path, without="quakespan", tmp_path=tmp_path))


def test_python_decks_reproduce_the_run_without_quakespan(finished, tmp_path):
    summary, decks = json.loads((finished / "summary.json").read_text()), finished / "decks"
    periods = run_deck(decks / "modal.py", tmp_path)["periods"]
    assert periods == pytest.approx([mode["period"] for mode in summary["modes"]], rel=1e-8)
    for name, peak in run_deck(decks / "history-Sylmar.py", tmp_path)["peak"].items():
        assert peak == pytest.approx(summary["history"][0]["peak"][name], rel=1e-6)
    push = Archive(finished / "results.h5").read("pushover/bridge/transverse")
    assert run_deck(decks / "pushover-transverse.py", tmp_path)["base_shear"] == pytest.approx(push["base_shear"])


def test_deck_writes_what_run_writes(finished, tmp_path):
    written = write_decks(quakespan.load(finished.parent / "bridge.json"), tmp_path, ["tcl"])
    assert {path.name for path in written} == {p.name for p in (finished / "decks").glob("[!.]*") if p.suffix != ".py"}
    for name in ("history-Sylmar.tcl", "pushover-Bent-2-transverse.tcl"):
        assert (tmp_path / name).read_text() == (finished / "decks" / name).read_text()


def test_an_edited_deck_is_never_overwritten(tmp_path):
    bridge = quakespan.load(described(LONE_PIER, motions={}))
    write_decks(bridge, tmp_path, ["py"])
    (tmp_path / "modal.py").write_text("mine")
    write_decks(bridge, tmp_path, ["py"])
    assert (tmp_path / "modal.edited.py").read_text() == "mine"
    assert "def build" in (tmp_path / "modal.py").read_text()


def compare_with_python(deck, tmp_path):
    """Runs the Tcl deck on the engine. Its model must be the Python deck's. Returns both answers."""

    class Recorder:
        def __getattr__(self, name):
            return lambda *arguments: called.append([name, *arguments])

    called, tcl = (
        [],
        last_json(python(ROOT / "tests" / "support" / "tcl_engine.py", deck.with_name(deck.name + ".tcl"))),
    )
    runpy.run_path(script := str(deck.with_name(deck.name + ".py")))["build"](Recorder())
    rules = {c[2]: [c[1], *c[3:]] for c in called if c[0] == "beamIntegration"}
    spelt = [[*c[:6], *rules[c[6]], *c[7:]] if c[1] == "forceBeamColumn" else c for c in called]
    assert tcl["commands"] == [c for c in spelt if c[0] != "beamIntegration"]
    return tcl["answer"], run_deck(script, tmp_path)


def assert_same_answers(deck, tmp_path):
    ours, theirs = compare_with_python(deck, tmp_path)
    assert ours and set(ours) <= set(theirs)
    for key, value in ours.items():
        if key == "peak":
            assert list(value) == list(theirs[key])
            assert all(peak == pytest.approx(theirs[key][name], rel=2e-3, abs=1e-7) for name, peak in value.items())
        else:
            assert value == (theirs[key] if isinstance(value, str) else pytest.approx(theirs[key], rel=1e-4)), key


@needs_tcl
def test_a_tcl_deck_gives_the_commands_and_the_answer_of_the_python_deck(finished, tmp_path):
    assert_same_answers(finished / "decks" / "pushover-Bent-2-transverse", tmp_path)


def shaken(path, **motions):
    return described(path, motions={"records": [motion(scale=4)], **motions}, model={"accuracy": "draft"})


KINDS = {
    "overpass": (lambda: shaken(STARTER), ["modal", "pushover-longitudinal", "history-Sylmar"]),
    "isolated": (lambda: shaken(STARTER.with_name("isolated.yaml")), ["modal", "history-Sylmar"]),
    "passing wave": (lambda: shaken(STARTER, variation={"wave_speed": "500 m/s"}), ["history-Sylmar"]),
    "jointed": (lambda: described(CASES / "curved-two-frame.yaml"), ["modal-closed", "pushover-transverse"]),
    "spreading": (lambda: liquefiable(spreading="0.3 m"), ["*spreading*"]),
}


@needs_tcl
@pytest.mark.validation
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_tcl_deck_agrees_with_its_python_deck(kind, tmp_path):
    description, patterns = KINDS[kind]
    write_decks(quakespan.load(description()), tmp_path / "decks", ["py", "tcl"])
    for pattern in patterns:
        (deck,) = (tmp_path / "decks").glob(f"{pattern}.tcl")
        assert_same_answers(deck.with_suffix(""), tmp_path)


def test_a_deck_explains_its_commands_and_settings(finished):
    for suffix in ("py", "tcl"):
        text = (finished / "decks" / f"pushover-transverse.{suffix}").read_text()
        assert "#   ElasticPPGap: tag, stiffness (N/m)" in text and "ViscousDamper" not in text
        assert "# ---- Bent 3: columns, foundations and cap" in text and "Bent 3, column 2, top" in text


def test_names_stay_text_in_decks(tmp_path):
    description = described(STARTER, name='coding: rot13\nraise SystemExit(9) """ \\')
    description["supports"][1]["name"] = "../B {[exit]} '\"\\"
    description["supports"][2]["name"] = "../b {[exit]} '\"\\"
    written = write_decks(quakespan.load(description), tmp_path / "decks", ["py", "tcl"])
    assert len({path.name.lower() for path in written}) == len(written) == 16
    assert {path.parent for path in written} == {tmp_path / "decks"}
    assert run_deck(next(p for p in written if "exit" in p.name and p.suffix == ".py"), tmp_path)["limit"] == "concrete"
