"""A record is read as its header describes it, or refused for the true cause."""

import gzip

import pytest

import quakespan
from quakespan.hazard.formats import read_channels, read_record

from tests.support.helpers import ROOT, SHARED, G, needs_shared
from tests.support.record_files import GAL, STEP, asa, at2, cwb, geonet, rows, table, usc, volume1, wave

FAULTS = ROOT / "tests" / "faults"
VALUES = wave()


def assert_is_the_wave(record):
    assert record.step == pytest.approx(STEP)
    assert record.acceleration_g == pytest.approx(VALUES, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "given", "peak"),
    [
        ("npts-header-ignores-unit/control.txt", {}, 1.5 / G),
        ("npts-header-ignores-unit/metric.txt", {}, 1.5 / G),
        ("record-layouts-refused/count-and-step.txt", {"unit": "g"}, 0.2),
        ("record-layouts-refused/numbered-cards.txt", {"unit": "g", "dt": 0.02}, 0.2),
        ("record-layouts-refused/unit-in-brackets.txt", {}, 1.5 / G),
    ],
)
def test_the_made_up_waves(name, given, peak):
    record = read_record(FAULTS / name, **given)
    assert (len(record.acceleration_g), record.step, record.peak_g) == (200, 0.02, pytest.approx(peak))


def under_each_header(title, values):
    """The same title over each layout that has no unit of its own."""
    yield f"{title}\nNPTS = 200, DT = 0.01\n" + rows(values, "%14.6e", 5)
    yield f"{title}\n200 0.01 NPTS, DT\n" + rows(values, "%14.6e", 5)
    yield f"{title}\ndt = 0.01 s\n" + rows(values, "%14.6e", 1)
    yield f"{title}\n" + table(values, header="time,x")
    yield f"{title}\n" + table(values, header="", separator="  ")
    yield f"{title}\nNPTS = 200, DT = 0.01\n" + table(values, header="", separator="  ")


@pytest.mark.parametrize(
    ("title", "per_g"),
    [
        ("Acceleration in m/s2", G), ("ACCELERATION IN UNITS OF (M/S/S)", G), ("Acceleration [m s-2]", G),
        ("accel, m·s⁻²", G), ("Beschleunigung in m/s²", G), ("Units: metres per second squared", G),
        ("Accelerogram (m/sec^2)", G), ("acc m/s**2", G), ("Aceleración en cm/seg2", GAL), ("加速度（gal）", GAL),
        ("Data in cm/sec/sec", GAL), ("ACCELERATION TIME HISTORY IN UNITS OF CM/SEC/SEC. FILTER: 0.1 Hz", GAL),
        ("Ground acceleration (ft/s2)", G / 0.3048), ("in/s^2", G / 0.0254), ("UNITS ARE SEC AND G/10", 10),
        ("Acceleration in % g", 100), ("Acceleration (mg)", 1000), ("Acceleration in g's", 1),
        ("Acceleration in m/s2\nPGA = 0.3 g, PGV = 31 cm/s, Vs30 (m/s): 360", G),
        ("Acceleration in g, converted from cm/s2", 1), ("Peak acceleration 294.2 cm/s2", GAL),
        ("Spectrum-compatible motion in g", 1),
    ],
)  # fmt: skip
def test_a_titles_unit_is_obeyed_in_every_layout(saved, title, per_g):
    for text in under_each_header(title, VALUES * per_g):
        assert_is_the_wave(read_record(saved(text)))
        with pytest.raises(quakespan.InputError, match="states its own unit"):
            read_record(saved(text), unit="mm/s2")


@pytest.mark.parametrize(
    ("title", "cause"),
    [
        ("Velocity (m/s)", "holds velocity"), ("Ground velocity", "holds velocity"),
        ("Geschwindigkeit", "holds velocity"), ("Values in cm/s", "holds velocity"), ("変位", "holds displacement"),
        ("Velocity in cm/s, integrated from the acceleration", "holds velocity"),
        ("Displacement history", "holds displacement"), ("Units: mm", "holds displacement"),
        ("Acceleration in counts", "counts or volts"), ("Acceleration in yd/s2", "'yd/s2' is not a unit"),
        ("Units: furlongs", "'furlongs' is not a unit"), ("Acceleration in g x 1000", "multiplier"),
        ("Acceleration in units of 0.01 g", "multiplier"), ("Acceleration (10^-3 g)", "multiplier"),
        ("Force (kN)", "holds force"), ("Pressure in kPa", "holds stress"),
        ("Acceleration in cm/s2 x 10", "multiplier"), ("Acceleration in g/981", "not a unit"),
    ],
)  # fmt: skip
def test_no_flag_makes_an_acceleration_of_something_else(saved, title, cause):
    for text in under_each_header(title, VALUES):
        with pytest.raises(quakespan.InputError, match=cause):
            read_record(saved(text), unit="g")


@pytest.mark.parametrize(
    "title",
    [
        "El Centro 1940 (N)", "Kobe (M 6.9), elevation in m: 120", "High-speed line, velocity pulse", "Log for run 3",
        "Business unit: Bridges", "Column 1000 x 1000", "Full scale 2 g, 100 Hz low-pass, max vel 30",
    ],
)  # fmt: skip
def test_a_remark_states_nothing(saved, title):
    for text in under_each_header(title, VALUES * GAL):
        assert_is_the_wave(read_record(saved(text), unit="gal"))


def test_only_a_peer_file_is_in_g_without_saying_so(saved):
    text = next(under_each_header("Made-up wave", VALUES))
    with pytest.raises(quakespan.InputError, match="does not state its unit"):
        read_record(saved(text))
    assert "taken in g" in read_record(saved(text, "wave.AT2")).cautions[0]
    assert not read_record(saved(at2(VALUES, station="Velocity Park (M)").replace(" IN UNITS OF G", ""))).cautions


def led(values, lead, across=8):
    return "".join(lead(i) + rows(values[i : i + across], "%10.6f", across) for i in range(0, len(values), across))


CARDS = "".join(f"{line}{n:7d}\n" for n, line in enumerate(rows(VALUES, "%9.6f", 7).splitlines(), 1))


@pytest.mark.parametrize(
    "text",
    [
        "200 0.01\n" + rows(VALUES, "%.6f", 1),
        "0.01 200\n" + rows(VALUES, "%10.6f", 2),
        "200\n0.01\n" + rows(VALUES, "%10.6f", 8),
        "200,0.01\n" + table(VALUES, header=""),
        "200\n" + table(VALUES, header="", separator=" "),
        "dt = 0.01\n" + CARDS,
        "NPTS = 200, DT = 0.01\n" + CARDS,
        "dt = 0.01\n" + led(VALUES, lambda i: f"{i // 8 + 1:4d}"),
        "dt = 0.01\n" + led(VALUES, lambda i: f"{i + 1:4d}"),
        led(VALUES, lambda i: f"{i * STEP:6.2f}"),
        "NPTS = 200, DT = 10 ms\n" + rows(VALUES, "%10.6f", 5),
        "NPTS = 200, DT = 0.01\ntime (s),acc\n" + table(VALUES, header=""),
        "dt (ms) = 10\n" + rows(VALUES, "%.6f", 1),
        "Sampling rate: 100 Hz\n" + rows(VALUES, "%.6f", 1),
        "100 samples/sec\n" + rows(VALUES, "%.6f", 1),
        "Time in ms\n" + "".join(f"{10 * i} {v:.6f}\n" for i, v in enumerate(VALUES)),
        "Zeit [msec];a\n" + "".join(f"{10 * i};{v:.6f}\n" for i, v in enumerate(VALUES)),
    ],
    ids=range(17),
)
def test_counts_steps_and_row_numbers_are_no_values(saved, text):
    assert_is_the_wave(read_record(saved(text), unit="g"))


def test_like_channels_beside_their_times_stay_apart(saved):
    channels = read_channels(
        saved(table(*(VALUES * k for k in (1, 1.01, 1.02, 1.03)), header="", separator=" ")), unit="g"
    )
    assert len(channels) == 4
    assert_is_the_wave(channels[0])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("DT = 0.01, NPTS = 300\n" + rows(VALUES, "%10.6f", 5), "promises 300 values, but it holds 200"),
        ("dt = 0.01\nNumber of points: 100\n" + rows(VALUES, "%10.6f", 5), "runs on past the 100"),
        ("dt = 0.02\n" + table(VALUES), "step of 0.02 s, and the times one of 0.01 s"),
        ("Acceleration in m/s2\n" + table(VALUES), "more than one unit"),
        (table(VALUES, header="t (s),acc (g x 100)"), "multiplier"),
        (table(VALUES, header="t (s),acc (counts)"), "'counts', in the heading"),
        (table(abs(VALUES), header="T (s),Sa (g)"), "holds a spectrum"),
        ("Time, acceleration and velocity\n" + table(VALUES, VALUES, header="", separator=" "), "no heading says"),
        ("<!DOCTYPE html>\n<p>Log in 1 2", "a web page"),
        ('{"dt": 0.01, "values": [0.1, 0.2]}', "JSON"),
        ("TIMESERIES XX_TWN__HNE_R, 200 samples, 100 sps, 2003-01-02, SLIST, FLOAT, Counts\n1 2 3\n", "SLIST"),
        (gzip.compress(at2(VALUES).encode(), mtime=0), "a compressed file"),
        (b"000001D TWN    HNEXX\x07\xd3\x00\x02\x00", "miniSEED"),
        (("Some network, channel 1\n" + rows(VALUES, "%10.6f", 5)) * 2, "no format that quakespan reads"),
        ("text\n" * 12 + rows([1] * 32, "%5d", 16) + rows(VALUES, "%10.6f", 5), "no format that quakespan reads"),
    ],
    ids=range(15),
)
def test_the_true_cause_is_given(saved, content, cause):
    with pytest.raises(quakespan.InputError, match=cause):
        read_channels(saved(content), unit="g")


NETWORKS = {
    "CSMIP V1": (volume1(VALUES), ["Chan 1: 90 Deg", "Chan 2: Up"]),
    "RENADIC": (volume1(VALUES, "pairs"), ["Chan 1: 90 Deg", "Chan 2: Up"]),
    "BHRC": (volume1(VALUES, "bhrc"), ["L1", "V2"]),
    "USC": (usc(VALUES), ["N10E"]),
    "GeoNet": (geonet(VALUES), ["N10E"]),
    "ASA": (asa(VALUES), ["N00E", "V"]),
    "CWB": (cwb(VALUES), ["Up", "N", "E"]),
}


@pytest.mark.parametrize("network", NETWORKS)
def test_the_layouts_of_further_networks(saved, network):
    text, names = NETWORKS[network]
    for form in (text, text.replace("\n", "\r\n").encode("utf-16"), f"Copied for bridge 12\n{text}\n\n"):
        channels = read_channels(saved(form))
        assert [each.channel for each in channels] == names
        assert sum(each.vertical for each in channels) == (len(names) > 1)
        assert all("uncorrected" in doubt for each in channels for doubt in each.cautions)
        assert_is_the_wave(channels[0])


@pytest.mark.parametrize("network", NETWORKS)
def test_their_files_cut_anywhere_are_refused_or_keep_the_first_channel(saved, network):
    text, refused = NETWORKS[network][0], 0
    for end in range(150, len(text), 307):
        try:
            assert_is_the_wave(read_channels(saved(text[:end]))[0])
        except quakespan.InputError:
            refused += 1
    assert refused > 5


@needs_shared
@pytest.mark.parametrize(
    ("name", "count", "step", "peaks", "rounding"),
    [
        ("CE23837.V1C", 13400, 0.005, [0.105, 0.049, 0.059], 5e-4),
        ("CE89146.V1", 13200, 0.005, [0.079, 0.021, 0.045], 5e-4),
        ("20161113_110259_WTMC_20.V2A", 8192, 0.02, [973.31 / GAL], 1e-5),
        ("CUP50401.012", 17500, 0.004, [0.47 / GAL, 1.19 / GAL, 1.22 / GAL], 0.005 / GAL),
        ("017m30bt.s0a", 1887, 0.02, [242.39 / GAL], 1e-5),
        ("2-EGF.dat", 6000, 0.02, [7.118 / GAL, 4.546 / GAL, 5.025 / GAL], 1e-6),
        ("5526-1.V1", 9472, 0.005, [], 0),
        ("altohospicio0911131.v1", 3500, 0.01, [0.051, 0.084, 0.035], 5e-4),
    ],
)
def test_real_files_give_what_their_own_headers_say(name, count, step, peaks, rounding):
    channels = read_channels(SHARED / "data" / "records" / "refused" / name)
    assert {(len(each.acceleration_g), each.step) for each in channels} == {(count, step)}
    assert [each.peak_g for each in channels[: len(peaks)]] == pytest.approx(peaks, abs=rounding)
    assert sum(each.vertical for each in channels) == (len(channels) == 3)


def test_a_bare_count_and_step_is_read_in_g_with_a_warning(saved):
    record = read_record(saved("NPTS= 200, DT= 0.01 SEC\n" + rows(VALUES, "%10.6f", 5)))
    assert_is_the_wave(record)
    assert any("states no unit" in doubt for doubt in record.cautions)
