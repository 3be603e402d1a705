"""Spectra, hazard curves and pushover curves are read as their titles and headings describe them, or refused."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.hazard.spectra import tabulated
from quakespan.hazard.spectrum_table import read_displacement_table, read_spectrum_table
from quakespan.postproc.csm.curve_file import read_curve
from quakespan.postproc.fragility.hazard_file import read_hazard

from tests.support.helpers import FT, IN, KIP, ROOT, G

FAULT = ROOT / "tests" / "faults" / "spectrum-heading-ignored"
PERIODS, SA = np.array([0.05, 0.5, 1.0, 2.0]), np.array([0.08, 0.2, 0.12, 0.06])


@pytest.fixture
def saved(tmp_path):
    def save(top, first, second, separator=","):
        rows = "".join(f"{x:.8g}{separator}{y:.8g}\n" for x, y in zip(first, second, strict=True))
        (tmp_path / "t.csv").write_text(f"{top}\n{rows}", encoding="utf-8")
        return tmp_path / "t.csv"

    return save


@pytest.mark.parametrize("name", ["in-g", "metric-heading", "metric-title", "frequency"])
def test_one_spectrum_in_four_forms(name):
    """It has 0.2 g on its plateau, and 0.12/T beyond."""
    assert np.interp([0.3, 1, 2], *read_spectrum_table(FAULT / f"{name}.csv")) == pytest.approx([0.2, 0.12, 0.06], 1e-4)


def test_displacements_are_no_accelerations():
    with pytest.raises(quakespan.InputError, match="states displacement, not acceleration"):
        read_spectrum_table(FAULT / "displacement.csv")


@pytest.mark.parametrize(
    ("top", "per_g"),
    [
        ("", 1), ("x,y", 1), ("period,sa", 1), ("T,Se(T)", 1), ("Tm (sec),Csm", 1), ("Periodo,Accelerazione", 1),
        ("T,Sa (5% damped)", 1), ("T [s],Sd [g]", 1), ("T,Sa/g", 1), ("period_s,sa_g", 1), ("T,MCER Sa (Class D)", 1),
        ("Design spectrum for bridge 12", 1), ("Site D: Vs30 = 260 m/s, PGA = 0.4 g, 2% in 50 years\nT,Sa", 1),
        ("For displacement-based design; g = 9.81 m/s2\nT,Sa", 1), ("Return period 975 years, damping 5%\nT,Sa", 1),
        ("T,Widmo [g]", 1), ("T (s),Sa (m/s2)", G), ("T,Sa [m.s^-2]", G), ("T,Sa m/s/s", G), ("T,sa_mps2", G),
        ("T,Sa\ns,m/s²", G), ("T,Sa\n(s),(ft/sec2)", G / FT), ("T,Sa (in/s2)", G / IN), ("T,Sa (gal)", 100 * G),
        ("T,Sa (%g)", 100), ("T,Sa (percent g)", 100), ("T,Sa (mg)", 1000), ("周期,加速度(cm/s2)", 100 * G),
        ("# units: m/s2\nT,Sa", G), ("Spectrum in m/s2", G), ("Spectrum in m/s2, soil C\nT,Se", G),
        ("Unit,m/s2\nPeriod,Spectral acceleration", G), ("T,Sa,(m/s2)", G), ("Antwortspektrum [m/s²]\nT,Sa", G),
    ],
)  # fmt: skip
def test_a_spectrums_unit_is_obeyed(saved, top, per_g):
    assert np.array(read_spectrum_table(saved(top, PERIODS, SA * per_g))) == pytest.approx(np.array([PERIODS, SA]))


@pytest.mark.parametrize(
    "top", ["Elastic spectrum in m/s2\nT Se", "Elastic spectrum in m/s2", "# T(s) Sa(m/s2)", "in m/s2"]
)
def test_also_between_spaces(saved, top):
    assert read_spectrum_table(saved(top, PERIODS, SA * G, " "))[1] == pytest.approx(SA)


def test_also_in_a_closing_note(saved):
    path = saved("T,Sa", PERIODS, SA * G)
    path.write_text(path.read_text() + "All values in m/s2\n")
    assert read_spectrum_table(path)[1] == pytest.approx(SA)


@pytest.mark.parametrize(
    ("top", "first", "second"),
    [
        ("T (ms),Sa", 1000 * PERIODS, SA),
        ("f,Sa", 1 / PERIODS, SA),
        ("Frequenz [Hz],Sa", 1 / PERIODS[::-1], SA[::-1]),
        ("omega (rad/s),Sa", 2 * math.pi / PERIODS, SA),
        ("Acceleration against frequency", 1 / PERIODS, SA),
        ("Sa (g),T (s)", SA, PERIODS),
    ],
)
def test_the_other_column_is_obeyed_too(saved, top, first, second):
    assert np.array(read_spectrum_table(saved(top, first, second))) == pytest.approx(np.array([PERIODS, SA]))


@pytest.mark.parametrize(
    ("top", "cause"),
    [
        ("T,Sd", "states displacement"), ("T,PSV (in/s)", "states velocity"), ("T,Spostamento", "states displacement"),
        ("T,Sa (m/s)", "states velocity"), ("T,V (kN)", "states force"), ("T,Sa (%)", "states ratio"),
        ("T,Przemieszczenie", "not recognised"), ("Mode,Sa", "not recognised"), ("T,Sa (SI)", "not a unit that fits"),
        ("T,Sa (yd/s2)", "not a unit"), ("T (days),Sa", "not a unit that fits"), ("T,Sa/ag", "a ratio"),
        ("T,Sa x 10 (g)", "multiplier"), ("T,Sa (0.1 g)", "multiplier"), ("log(T),Sa", "logarithm"),
        ("Velocity spectrum", "title states velocity"), ("Displacements in mm\nT,value", "title states displacement"),
        ("Normalised spectrum\nT,Sa", "normalised"), ("Spectrum in m/s2\nT,Sa (g)", "more than one unit"),
        ("ag = 2.5 m/s2\nT,Se", "gives a value in m/s2"), ("Units: SI\nT,Sa", "'si' is not a unit"),
        ("Spectrum in SI units\nT,Sa", "states SI units"),
        ("2% damping\nT,Sa (g)", "for 2% damping"), ("Damping ratio = 0.2\nT,Sa (g)", "for 20% damping"),
        ("Vertical design spectrum\nT,Sa (g)", "a vertical spectrum"), ("T,Sa vertical (g)", "a vertical spectrum"),
    ],
)  # fmt: skip
def test_what_is_not_a_spectrum_of_accelerations_is_refused(saved, top, cause):
    with pytest.raises(quakespan.InputError, match=cause):
        read_spectrum_table(saved(top, PERIODS, SA))


@pytest.mark.parametrize(
    ("top", "first", "unit"),
    [
        ("T,Sd (cm)", PERIODS, 0.01),
        ("period_s,disp_in", PERIODS, IN),
        ("T,Displacement in mm", PERIODS, 0.001),
        ("T,Sd (″)", PERIODS, IN),
        ("Displacement spectrum in mm\nT,Sd", PERIODS, 0.001),
        ("Frequency (Hz),Sd (m)", 1 / PERIODS, 1),
    ],
)
def test_a_displacement_spectrum(saved, top, first, unit):
    found = read_displacement_table(saved(top, first, SA / unit))
    assert np.array(found)[:, 1:] == pytest.approx(np.array([PERIODS, SA]))


@pytest.mark.parametrize(
    "top", ["T,Sd", "T,Sa (g)", "T,Sv (m/s)", "T,Sd x 100 (m)", "20% damped\nT,Sd (m)", "Level,Sd (m)x10"]
)
def test_a_doubtful_displacement_spectrum_is_refused(saved, top):
    with pytest.raises(quakespan.InputError):
        read_displacement_table(saved(top, PERIODS, SA))


LEVELS, RATES = np.array([0.1, 0.5]), np.array([0.01, 0.002])


@pytest.mark.parametrize(
    ("top", "levels", "often"),
    [
        ("Sa (m/s2),annual rate", G * LEVELS, RATES),
        ("Hazard in cm/s2\nSa,rate (1/yr)", 100 * G * LEVELS, RATES),
        ("Sa (%g),annual rate (%)", 100 * LEVELS, 100 * RATES),
        ("Sa,rate per 50 years", LEVELS, 50 * RATES),
        ("Probability of exceedance in 50 years\nIML,PoE", LEVELS, 1 - np.exp(-50 * RATES)),
        ("Sa at 1 s, 5% damped\nSa,annual probability (percent)", LEVELS, 100 - 100 * np.exp(-RATES)),
    ],
)
def test_a_hazard_curve(saved, top, levels, often):
    curve = read_hazard(saved(top, levels, often), 1.0)
    assert np.array([curve.intensity_g, curve.annual_rate]) == pytest.approx(np.array([LEVELS, RATES]))


@pytest.mark.parametrize(
    ("top", "cause"),
    [
        ("PGA hazard curve\nintensity (g),rate", "the analysis for Sa at 1 s"),
        ("Hazard for T = 0.2 s\nSa (g),rate", "the analysis for Sa at 1 s"),
        ("0.2 s spectral acceleration (g),rate", "the analysis for Sa at 1 s"),
        ("Sa 5 Hz (g),rate", "the analysis for Sa at 1 s"),
        ("Sd (m),rate", "states displacement"),
        ("Magnitude,rate", "not recognised"),
        ("Sa,rate x 1e-3", "multiplier"),
        ("Sa,return period (months)", "'months' is not understood"),
        ("Sa,probability of non-exceedance in 50 years", "'non' is not understood"),
    ],
)
def test_a_hazard_curve_of_something_else_is_refused(saved, top, cause):
    with pytest.raises(quakespan.InputError, match=cause):
        read_hazard(saved(top, LEVELS, RATES), 1.0)


@pytest.mark.parametrize(
    ("top", "flags", "expected"),
    [
        ("Units: kN, mm\nDisplacement,Base shear", (), (0.04, 1250e3)),
        ("Units: Kip-in\nDisplacement,Base shear", (), (40 * IN, 1250 * KIP)),
        ("Displacements in cm, forces in kN\nd,V", ("cm", None), (0.4, 1250e3)),
        ("Pier of 8 m, weight 5000 kN\nd (mm),V (N)", (), (0.04, 1250)),
        ("Displacement (node 5),V (ton)", ("mm", "tf"), (0.04, 1250e3 * G)),
    ],
)
def test_a_pushover_curve(saved, top, flags, expected):
    assert np.array(read_curve(saved(top, [0, 40], [0, 1250]), *flags))[:, 1] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("top", "cause"),
    [
        ("Units: kN, mm\nDisplacement,Base shear", "not that which the file states"),
        ("Units: kN, mm\nDisplacement (m),Base shear", "the title states mm"),
        ("Drift (%),Shear", "states ratio"),
        ("Sd,Sa (g)", "states acceleration"),
        ("d,V/W", "states a ratio"),
        ("Time (s),Shear", "states time"),
        ("d,Moment (kN-m)", "not a force"),
        ("Shear x 1000\nd (m),V (kN)", "multiplier"),
    ],
)
def test_no_flag_overrules_a_pushover_curve(saved, top, cause):
    with pytest.raises(quakespan.InputError, match=cause):
        read_curve(saved(top, [0, 40], [0, 1250]), "m", "kN")


SOFT = ([0, 0.5, 1, 1.5, 2, 3, 4, 5, 10], [0.17, 0.45, 0.40, 0.31, 0.245, 0.19, 0.135, 0.10, 0.03])


@pytest.mark.parametrize(("site_class", "sd1"), [(None, 0.9 * 3 * 0.19), ("E", 0.9 * 3 * 0.19), ("C", 0.9 * 2 * 0.245)])
def test_sds_and_sd1_of_a_table(site_class, sd1):
    """Guide Specifications, 3rd edition, 3.5 and 4.3.3, at the listed periods. Between them T Sa is up to 0.5% more."""
    spectrum = tabulated(quakespan.load({"site": {"site_class": site_class}}).site, *SOFT)
    assert spectrum.sds == pytest.approx(0.9 * 0.45) and sd1 <= spectrum.sd1 <= 1.006 * sd1


def test_a_table_of_the_three_point_shape_keeps_its_sd1_its_plateau_and_its_corner():
    periods = np.array([0, 0.12, *np.arange(0.6, 5, 0.02)])
    spectrum = tabulated(quakespan.load({"site": {}}).site, periods, [0.4, 1.0, *(0.6 / periods[2:])])
    assert (spectrum.sd1, spectrum.plateau, spectrum.corner_period) == pytest.approx((0.6, 1.0, 0.6), 1e-3)
