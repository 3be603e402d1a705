"""The Tcl decks, run by a real OpenSees interpreter, give what the run stored.

The interpreter is `python -m opensees`, of the xara package, which is built apart from OpenSeesPy.
"""

import json
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.studies.run.pipeline import carry_out, prepare

from tests.support.helpers import STARTER, X, Y, described, record_values, write_at2

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(not find_spec("opensees"), reason="there is no OpenSees interpreter: pip install xara"),
]

AGREEMENT = 2e-4


def on_columns():
    """Two bents that are built into the deck. Unequal columns make the two senses of a push differ."""
    bridge = described(STARTER)
    bridge["supports"][1]["columns"]["height"] = ["21 ft", "26 ft"]
    return bridge


def on_sliders():
    """Sliding bearings at the abutments, with shear keys and backwalls behind unequal gaps."""
    bridge = described(STARTER)
    bridge["deck"]["spans"] = ["95 ft", "125 ft"]
    del bridge["supports"][2]
    for abutment, gap in zip(bridge["supports"][::2], ("1 in", "2 in"), strict=True):
        abutment["bearings"] = {"type": "sliding", "friction": 0.08}
        abutment[X]["gap"] = gap
    return bridge


def strong_seconds(folder):
    """Five seconds of a pair that yields the columns and closes the gaps."""
    record = {"name": "Corralitos", "scale": 1.5}
    for direction, name in ((X, "CLS000"), (Y, "CLS090")):
        step, values = record_values(name)
        record[direction] = write_at2(folder / f"{name}.at2", step, values[: round(5 / step)])
    return record


def interpreted(deck):
    done = subprocess.run(
        [sys.executable, "-m", "opensees", deck.name],
        cwd=deck.parent, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600,
    )  # fmt: skip
    assert done.returncode == 0, f"{deck.name}: {done.stderr[-2000:]}"
    return json.loads(done.stdout.splitlines()[-1])


class DeckRun:
    def __init__(self, bridge, only, folder, workers):
        plan = prepare(quakespan.load({**bridge, "codes": []}), [only])
        self.folder, self.summary = folder, carry_out(plan, folder, workers)
        self.archive = Archive(folder / "results.h5")

    def results(self, start):
        """Each group whose name starts so, as it is stored and as its deck gives it."""
        for group in self.archive.plan["groups"]:
            if group.startswith(start):
                stored = self.archive.read(group, lambda path: "/" not in path)
                assert stored.completed, stored.attributes.get("reason")
                yield group, stored, interpreted(self.folder / "decks" / f"{stored.attributes['deck']}.tcl")


@pytest.mark.parametrize("bridge", [on_columns, on_sliders])
def test_the_periods_and_every_pushover(bridge, tmp_path, workers):
    run = DeckRun(bridge(), "pushover", tmp_path, workers)
    _, stored, answer = next(run.results("modal"))
    assert answer["periods"] == pytest.approx(stored["period"], rel=AGREEMENT)
    groups = []
    for group, stored, answer in run.results("pushover/"):
        groups.append(group)
        assert (answer["status"], answer["limit"]) == ("completed", stored.attributes["limit"]), group
        assert answer["displacement"][-1] == pytest.approx(stored["displacement"][-1], rel=AGREEMENT), group
        shear = np.interp(answer["displacement"], stored["displacement"], stored["base_shear"])
        assert answer["base_shear"] == pytest.approx(shear, abs=AGREEMENT * shear.max()), group
    assert len(groups) >= 4


@pytest.mark.parametrize("model", [{"damping": 0}, {"p_delta": False}], ids=["undamped", "without P-delta"])
@pytest.mark.parametrize("bridge", [on_columns, on_sliders])
def test_a_history(bridge, model, tmp_path, workers):
    """Damping and P-delta are taken in turn, since the engines themselves differ when they meet: see docs/decks.md."""
    shaken = {**bridge(), "motions": {"records": [strong_seconds(tmp_path)]}, "model": model}
    run = DeckRun(shaken, "history", tmp_path, workers)
    ((_, _, answer),) = run.results("history/")
    (stored,) = run.summary["history"]
    assert answer["status"] == "completed" and list(answer["peak"]) == list(stored["peak"])
    for name, peak in stored["peak"].items():
        assert answer["peak"][name] == pytest.approx(peak, rel=AGREEMENT), name
    assert stored["peak"]["Abut 1"][X] > 0.0508 and stored["peak"]["Abut 1"][Y] > 0.0254  # past the gaps
