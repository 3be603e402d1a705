"""Three bridges against the programs that modelled them. docs/validation/peers.md discusses each miss."""

from pathlib import Path

import numpy as np
import pytest

from tests.support.helpers import SHARED, X, Y, needs_shared, write_at2

HERE = Path(__file__).parent
EZBRIDGE, JACK_TONE, NANJING = (HERE / f"{name}.yaml" for name in ("ezbridge", "jack-tone", "nanjing"))


def misses(ours, peers, tolerance):
    """The names, or else the numbers from 1, of the peer's values that ours do not meet."""
    if isinstance(peers, list):
        ours, peers = dict(enumerate(ours, 1)), dict(enumerate(peers, 1))
    return {name for name, value in peers.items() if not abs(ours[name] / value - 1) <= tolerance}


def periods(run):
    return [mode["period"] for mode in run.summary["modes"]]


def duzce(folder, seconds, scale=1.0, **components):
    """The override that runs the first seconds of the Kocaeli earthquake's record at Düzce."""
    record = {"name": "Duzce", "scale": scale}
    for direction, component in components.items():
        lines = (SHARED / "data/records/peer" / f"RSN1158_KOCAELI_DZC{component}.AT2").read_text().splitlines()
        values = np.array(" ".join(lines[4:]).split(), dtype=float)
        record[direction] = write_at2(folder / f"{direction}.AT2", 0.005, values[: round(seconds / 0.005)])
    return f"motions.records=[{record}]"


def peaks_in_mm(run, key):
    (history,) = run.summary["history"]
    assert history["status"] == "completed"
    return {(name, direction): 1e3 * peak[direction] for name, peak in history[key].items() for direction in (X, Y)}


@pytest.mark.long
def test_ezbridges_periods(analyse):
    ours = periods(analyse(EZBRIDGE, only="modal"))
    assert misses(ours, [0.745, 0.465, 0.369, 0.351, 0.288, 0.221], 0.05) == {1, 2}
    with_a_cracked_pier_and_pads_that_rotate_freely = [0.804, 0.496, 0.369, 0.351, 0.290, 0.221]
    assert not misses(ours, with_a_cracked_pier_and_pads_that_rotate_freely, 0.05)


@pytest.mark.long
def test_jack_tones_periods(analyse):
    run = analyse(JACK_TONE, "model.column_stiffness=gross", only="modal")
    assert not misses(periods(run), [0.610, 0.374, 0.347, 0.305], 0.05)
    assert (run.summary["modes"][0]["mass_x"], run.summary["modes"][0]["mass_y"]) == pytest.approx((0.7, 0), abs=0.03)


@pytest.mark.long
def test_nanjings_weight_and_periods(analyse):
    run = analyse(NANJING, only="modal")
    assert run.summary["weight"] == pytest.approx(107_321e3, rel=0.005)
    assert misses(periods(run), [0.633, 0.551, 0.516, 0.499, 0.435, 0.415, 0.325, 0.265], 0.05) == {7, 8}
    by_a_frame_with_our_assumptions = [0.627, 0.548, 0.514, 0.501, 0.410, 0.398, 0.286, 0.247]
    assert not misses(periods(run), by_a_frame_with_our_assumptions, 0.05)


@pytest.mark.validation
def test_ezbridges_pushover(analyse):
    run = analyse(EZBRIDGE, "site={as: 0.35, sds: 0.9, sd1: 0.6}", only="pushover")  # the spectrum is assumed
    push = run["pushover/bridge/transverse"]
    shears = np.interp([0.06, 0.12, 0.21, 0.3], push["displacement"], push["base_shear"], right=np.nan)
    assert not misses(shears, [2299e3, 3198e3, 3952e3, 4422e3], 0.1)


@needs_shared
@pytest.mark.validation
def test_ezbridges_history(analyse, tmp_path):
    run = analyse(EZBRIDGE, duzce(tmp_path, 16, longitudinal="180", transverse="270", vertical="-UP"), only="history")
    peers = {("Bent 2", X): 51, ("Bent 2", Y): 126, ("Abut 1", Y): 28, ("Abut 3", Y): 21}
    assert not misses(peaks_in_mm(run, "peak"), peers, 0.2)


@needs_shared
@pytest.mark.validation
def test_jack_tones_history(analyse, tmp_path):
    run = analyse(JACK_TONE, duzce(tmp_path, 18, 1.5, longitudinal="180", transverse="270"), only="history")
    peers = {("Bent 2", X): 89.6, ("Bent 2", Y): 80.7, ("Abut 1", Y): 60.3, ("Abut 3", Y): 23.1}
    assert misses(peaks_in_mm(run, "peak_road_axes"), peers, 0.2) == {("Abut 1", Y), ("Abut 3", Y)}
