"""Every format of record is read however it is saved, and a damaged file is refused."""

import csv
import random
import re

import numpy as np
import pytest

import quakespan
from quakespan.hazard.formats import pick_channel, read_channels, read_record
from quakespan.hazard.response import response_spectrum
from quakespan.hazard.suite_file import read_suite

from tests.support.helpers import SHARED, needs_shared
from tests.support.record_files import (
    GAL,
    STEP,
    asa,
    at2,
    csmip,
    cwb,
    every_format,
    geonet,
    rows,
    table,
    usc,
    volume1,
    wave,
)

VALUES = wave()
FILES = every_format(VALUES)
PLAIN = ("csv", "spaced", "titled", "rows")


def assert_is_the_wave(record):
    assert record.step == STEP
    assert record.acceleration_g == pytest.approx(VALUES, abs=1e-5)


SAVED_AS = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Windows-1252": lambda text: re.sub("(?m)Town|^text|QUAKE", "Forlì", text).encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "upper case": str.upper,
    "lower case": str.lower,
    "blank rows at the ends": lambda text: f"\n\n{text}\n\n",
    "blank rows between": lambda text: text.replace("\n", "\n\n"),
    "a title above": lambda text: f"Site 12, copied for the check of 2024\n{text}",
    "no last line end": str.rstrip,
    "typeset minus": lambda text: re.sub(r"-(?=\d\.)", "−", text),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_every_format_is_read_by_its_content_however_it_is_saved(saved, form):
    for name, text in FILES.items():
        print(name)
        assert_is_the_wave(read_record(saved(SAVED_AS[form](text))))


@pytest.mark.parametrize(
    ("text", "given"),
    [
        (table(VALUES, header="Zeit (s);Beschleunigung (g)", separator=";").replace(".", ","), {}),
        (table(VALUES, header="", separator="\t").replace(".", ","), {"unit": "g"}),
        (table(VALUES, header="", separator=" "), {"unit": "G", "dt": 0.01}),
        (table(VALUES * GAL, header="“Time(s)”,“Acc(cm/s²)”"), {}),
        (table(VALUES * GAL, header="Town,\n,\ntime,acceleration\ns,gal"), {}),
        (table(VALUES * 386.0886, header="# time_s acc_in/s2", separator=" "), {}),
        (table(VALUES, 9 * VALUES, VALUES, header="t (s),acc (g),velocity (cm/s),d (cm)"), {}),
        ("n,time (ms),acc (g)\n" + "".join(f"{i + 1},{10 * i},{v:.6f}\n" for i, v in enumerate(VALUES)), {}),
        (rows(VALUES, "%.6f", 1).replace(".", ","), {"dt": 0.01, "unit": "g"}),
        ("acc (g)\n" + rows(VALUES, "%.6f,", 1), {"dt": 0.01}),
        (rows(VALUES, "%.6f, ", 7), {"dt": 0.01, "unit": "g"}),
        (rows(VALUES, "%13.6E", 6).replace("E", "D"), {"dt": 0.01, "unit": "g"}),
        (rows(VALUES, "%10.6f", 7).replace(".", ","), {"dt": 0.01, "unit": "g"}),
        (at2(VALUES * GAL).replace("OF G", "OF CM/S/S"), {}),
    ],
    ids=range(14),
)
def test_plain_text_as_people_type_it(saved, text, given):
    assert_is_the_wave(read_record(saved(text), **given))


def test_channels_are_chosen_by_name_or_number(saved):
    path = saved(csmip(-VALUES, VALUES / 2, VALUES))
    assert [(each.channel, each.vertical) for each in read_channels(path)] == [
        ("Chan 1: 90 Deg", False), ("Chan 2: Up", True), ("Chan 3: 0 Deg", False),
    ]  # fmt: skip
    for name in (3, "0", "0 deg", "CHAN 3", "Chan 3: 0 Deg"):
        assert_is_the_wave(read_record(path, name))
    for name, complaint in ((None, "holds 3 channels"), ("down", "no channel 'down'")):
        with pytest.raises(quakespan.InputError, match=complaint):
            read_record(path, name)
    assert_is_the_wave(read_record(saved(table(VALUES / 2, VALUES, header="time (s),NS (g),EW (g)")), "ew"))


@pytest.mark.parametrize("count", [2, 5])
def test_records_side_by_side_are_not_read_as_one(saved, count):
    text = rows(np.array([wave(phase=k) for k in range(count)]).T.ravel(), "%10.6f", count)
    channels = read_channels(saved(text), STEP, "g")
    assert len(channels) == count
    assert_is_the_wave(channels[0])


@pytest.mark.parametrize("name", [name for name in FILES if name not in PLAIN])
def test_a_file_cut_anywhere_is_refused_or_loses_nothing(saved, name):
    text, complaints = FILES[name], []
    for end in [*range(100, len(text), 211), *range(len(text) - 60, len(text))]:
        try:
            values = read_record(saved(text[:end])).acceleration_g
            assert values == pytest.approx(VALUES, abs=1e-4)  # the last value may have lost its last digits
        except quakespan.InputError as error:
            complaints.append(error.problems[0].message)
    assert len(complaints) > 10
    assert [each for each in complaints if "cut short" not in each] == []


@pytest.mark.parametrize(
    ("text", "given", "complaint"),
    [
        (FILES["at2"].replace("ACCELERATION", "VELOCITY"), {}, "holds velocity"),
        (FILES["at2"].replace("OF G", "OF CM/S"), {}, "unit of velocity"),
        (FILES["smc"].replace("2 CORRECTED ACCELEROGRAM", "4 DISPLACEMENT"), {}, "holds displacement"),
        (FILES["esm"].replace("ACCELERATION", "VELOCITY"), {}, "holds velocity"),
        (FILES["cosmos"].replace("Corrected acceleration", "Velocity data"), {}, "holds velocity"),
        (table(VALUES, header="time (s),v (cm/s)"), {"unit": "g"}, "holds velocity"),
        ("Ground velocity\n" + rows(VALUES, "%.5f", 1), {"dt": 0.01, "unit": "g"}, "holds velocity"),
        (table(VALUES, header="Period (s),Sa (g)"), {}, "holds a spectrum"),
        (re.sub(r"\n0\.50,.*", "", FILES["csv"]), {}, ":52: the time step is uneven: 0.02 s here"),
        (FILES["csv"].replace("\n0.50,", "\n0.503,"), {}, "uneven"),
        (table(VALUES, header=""), {}, "does not state its unit"),
        (FILES["esm"].replace("cm/s^2", ""), {}, "does not state its unit"),
        (rows(VALUES, "%.5f", 1), {"unit": "g"}, "does not state its time step"),
        (rows(VALUES * GAL, "%.3f", 1), {"dt": 0.01, "unit": "g"}, "(?s)294.2 g is not plausible.*cm/s2.* 0.3 g"),
        (at2(VALUES * GAL), {}, "294.2 g is not plausible"),
        (at2(VALUES * 0), {}, "0 g is not plausible"),
        (FILES["at2"], {"dt": 0.02}, "own step is 0.01 s"),
        (FILES["at2"], {"unit": "gal"}, "states its own unit"),
        (FILES["at2"], {"unit": "furlong"}, "not a unit of acceleration"),
        (FILES["at2"] + " .1E-01\n", {}, "runs on"),
        (FILES["at2"].replace("E-02", "E-0x", 1), {}, "is not a number"),
        (FILES["titled"].replace(f"{VALUES[50] * GAL:.4f}", "#N/A"), {}, ":54: '#N/A' is not a number"),
        (FILES["csv"].replace("0.00,", "#REF!,", 1), {}, ":2: '#REF!.* is not a number"),
        ("300 0.01\n" + rows(VALUES, "%.5f", 1), {"unit": "g"}, "promises 300 values, but it holds 200"),
        ("name: a bridge\n", {}, "not an accelerogram in a known format"),
        (FILES["at2"].replace("   200", "900000"), {}, "over the limit of 500,000 values"),
        (at2(wave(10_000)).replace(".0100", ".2000"), {}, "or 1,800 s"),
        ("0\n" * 1_000_001, {}, "over 1,000,000 lines"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) and "\n" not in value else "",
)
def test_a_spoilt_record_is_refused_with_the_cause(saved, text, given, complaint):
    with pytest.raises(quakespan.InputError, match=complaint):
        read_record(saved(text), **given)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (table(VALUES * 9.81), "stronger than almost any"),
        (table(VALUES, header="t,a (cm/s2)"), "very faint"),
        (table(VALUES[:100]), "may be cut short"),
        (FILES["knet"].replace("2000(gal)", "3920(gal)"), "where its header says 294"),
        (FILES["cosmos-raw"], "raw counts"),
    ],
    ids=range(5),
)
def test_a_doubtful_record_says_so(saved, text, doubt):
    (found,) = read_record(saved(text)).cautions
    assert doubt in found
    assert not read_record(saved(FILES["csv"])).cautions


def test_times_rounded_in_print_give_the_true_step(saved):
    text = "t,a (g)\n" + "".join(f"{i / 256:.3f},{v:.5f}\n" for i, v in enumerate(wave(1025)))
    assert read_record(saved(text)).step == 1 / 256


@needs_shared
def test_every_reference_channel_has_its_peak_and_spectrum():
    folder = SHARED / "data" / "records"
    expected = list(csv.DictReader((folder / "expected.csv").read_text().splitlines()))
    assert len(expected) > 60
    for row in expected:
        given = {"dt": float(row["dt"]), "unit": "g"} if row["format"].startswith("text") else {}
        record = pick_channel(folder, read_channels(folder / row["file"], **given), None if given else row["channel"])
        found = [len(record.acceleration_g), record.step, record.peak_g, *response_spectrum(record, [0.3, 1, 2])]
        keys = ("npts", "dt", "pga_g", "psa_0p3s_g", "psa_1p0s_g", "psa_2p0s_g")
        assert found == pytest.approx([float(row[key]) for key in keys], rel=1e-4), row["file"]


SUITE = "name,h1,h2,vertical,scale,angle,dt,unit,h2_channel\nCafé,a.at2,three.v2,,1.5,30,0.01,,3\n"
SPLINTERS = [
    *"0123456789.,;-+eEdD \t\n\"#|:=()/*\x00é²−٣", "nan", "inf", "1e999", "1e308", "-1e308", "1e-320", "9" * 30, "\r",
    "NPTS=", "DT=", "time", "(g)", "(cm/s)", "name", "h1", "~", "..", "\\",
]  # fmt: skip


def mutated(text, draw):
    for _ in range(draw.randint(1, 4)):
        parts = re.split(draw.choice([r"(\n)", r"([\s,]+)", r"(\d)"]), text)
        at = draw.randrange(len(parts))
        parts[at : at + draw.choice([0, 1, 1, 1, 2, 9, 10**4])] = [draw.choice([*SPLINTERS, "", draw.choice(parts)])]
        text = "".join(parts)
    return text.encode(draw.choice(["utf-8"] * 8 + ["utf-16", "cp1252"]), "replace")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [200, pytest.param(100_000, marks=pytest.mark.validation)])
@pytest.mark.parametrize("parser", ["record", "suite"])
def test_fuzzed_files_give_a_value_or_an_input_error(saved, parser, count):
    draw, small, accepted = random.Random(6), wave(12), 0
    saved(at2(small), "a.at2"), saved(table(small, small, small, header="t,x (g),z (g),y (g)"), "three.v2")
    samples = [text.replace("Time(s)  0", "Time(s)  .12") for text in every_format(small).values()]
    samples += [make(small) for make in (volume1, usc, geonet, asa, cwb)]
    samples += [volume1(small, "pairs"), volume1(small, "bhrc"), "in g\n12 0.01\n" + rows(small, "%9.5f", 3)]
    for _ in range(count):
        path = saved(mutated(draw.choice(samples) if parser == "record" else SUITE, draw))
        try:
            if parser == "record":
                records = read_channels(path, *draw.choice([(None, None), (None, None), (0.01, "g")]))
            else:
                records = [record for row in read_suite(path, set()) for record in row.records.values()]
        except quakespan.InputError:
            continue
        accepted += 1
        assert records
        assert all(0 < each.peak_g <= 5 and 0 < each.step <= 0.2 for each in records), path.read_bytes()
    assert count / 50 < accepted < count * 0.9
