"""Response spectra and intensity measures of records."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

import quakespan
from quakespan.cli import app
from quakespan.hazard.intensity import intensity_measures
from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum, rotated_spectra

from tests.support.helpers import G, exact_peak, record_values
from tests.support.record_files import STEP, at2, csmip, rows, wave


def command(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False).stdout


@pytest.mark.parametrize("period", [0.01, 0.03, 0.1, 0.2, 0.3, 1.0, 5.0])
def test_a_coarse_record_has_scipys_spectrum_at_any_period(period):
    step, values = record_values("SYL090")
    values = np.append(values[100:300], np.zeros(round(period / step) + 1))
    fine = np.interp(np.arange(4 * len(values) - 3) / 4, np.arange(len(values)), values)
    expected = exact_peak(period, step / 4, fine) * (2 * np.pi / period) ** 2 / G
    assert step == 0.02
    assert response_spectrum(Record("", step, values[:201]), [period])[0] == pytest.approx(expected, rel=0.022)


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.5])
def test_a_sudden_steady_acceleration_overshoots_by_the_closed_form(damping):
    expected = 0.2 * (1 + math.exp(-math.pi * damping / math.sqrt(1 - damping**2)))
    found = response_spectrum(Record("", 0.02, np.full(600, 0.2)), [0, 0.013, 0.11, 2.0], damping)
    assert found[0] == 0.2
    assert found[1:] == pytest.approx(expected, rel=0.007)


def test_the_swing_after_a_short_pulse_counts():
    """An impulse I swings an undamped oscillator to a pseudo-acceleration of ω I."""
    assert response_spectrum(Record("", 0.01, np.array([0, 1.0, 0])), [4], 0)[0] == pytest.approx(np.pi / 200, rel=1e-3)


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.integers(0, 179), st.floats(0.02, 3))
def test_rotd_of_shaking_along_one_line_at_any_angle(degrees, period):
    """Its peak in a direction is the cosine of the full peak, whose median is that of 45°."""
    x, y = (Record("", STEP, wave() * part(math.radians(degrees))) for part in (math.cos, math.sin))
    (median,), (largest,) = rotated_spectra(x, y, [period])
    full = response_spectrum(Record("", STEP, wave()), [period])[0]
    assert (median, largest) == pytest.approx((full / math.sqrt(2), full), rel=1e-6)


def test_rotd_is_the_median_and_largest_of_the_turned_records():
    x, y = wave(), wave(phase=1.0, peak=0.2)
    turned = [Record("", STEP, x * np.cos(a) + y * np.sin(a)) for a in np.radians(np.arange(180))]
    spectra = np.array([response_spectrum(each, [0.05, 0.5]) for each in turned])
    found = rotated_spectra(Record("", STEP, x), Record("", STEP, y), [0.05, 0.5])
    assert np.array(found) == pytest.approx(np.array([np.median(spectra, 0), spectra.max(0)]))


def test_the_intensity_measures_of_a_sine():
    """Twenty cycles of A sin ωt from rest: v = (A/ω)(1 − cos ωt), and d = (A/ω) t at whole cycles."""
    a, omega = 0.3 * G, 4 * np.pi
    found = intensity_measures(Record("", 0.002, 0.3 * np.sin(omega * 0.002 * np.arange(5001))))
    expected = {
        "pga_g": 0.3, "pgv": 2 * a / omega, "pgd": 10 * a / omega, "arias": np.pi / (2 * G) * a**2 * 5,
        "cav": 20 * a / np.pi, "duration_5_95": 9, "duration_5_75": 7, "end_velocity": 0,
        "bracketed_duration": 10 - 2 * math.asin(1 / 6) / omega,
    }  # fmt: skip
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3, abs=1e-9)


def test_the_record_command(tmp_path):
    (three := tmp_path / "three").write_text(csmip(wave(), wave() / 2, wave(phase=1.0)))
    found = json.loads(command("record", three, "--periods", "0.5,1", "--json", "-o", tmp_path / "f.svg"))
    assert [(each["name"], each["npts"], each["dt"]) for each in found["channels"]][1] == ("Chan 2: Up", 200, 0.01)
    expected = exact_peak(0.5, STEP, np.append(wave(), np.zeros(50))) * (4 * np.pi) ** 2 / G
    assert found["channels"][0]["psa_g"][0] == pytest.approx(expected, rel=0.003)
    assert found["rotd100_g"][0] > expected
    assert "RotD50" in (tmp_path / "f.svg").read_text()

    (plain := tmp_path / "plain").write_text(rows(wave() * G, "%.5f", 1))
    printed = command("record", plain, "--dt", "0.01", "--unit", "m/s2", "--units", "us")
    assert "Peak acceleration (g) 0.3 Peak velocity (in/s)" in " ".join(printed.split())
    for flags in (["--periods", "1,x"], ["--periods", "-1"], ["--dt", "nan"], ["--damping", "5"]):
        with pytest.raises(quakespan.InputError, match=flags[0]):
            command("record", three, *flags)


def test_csm_takes_a_record_in_any_format(tmp_path):
    (curve := tmp_path / "push.csv").write_text("displacement (m),base shear (kN)\n0,0\n0.01,1000\n0.3,1200\n")
    files = {"a": at2(wave()), "b": csmip(wave(), wave()), "c": rows(wave(), "%11.7f", 5)}
    found = []
    for name, text in files.items():
        (tmp_path / name).write_text(text)
        flags = ["--record", tmp_path / name, *(["--dt", "0.01", "--unit", "g"] * (name == "c"))]
        printed = command("csm", curve, "--weight", "5000 kN", "--as", 0.4, "--sds", 1, "--sd1", 0.6, "--json", *flags)
        found += json.loads(printed)["methods"]["sdof"]["records"].values()
    assert found == pytest.approx([found[0]] * 3, rel=1e-4)
