"""A suite file is read however it is saved, or refused for the true cause."""

import numpy as np
import pytest

import quakespan
from quakespan.hazard.suite_file import read_suite

from tests.hazard.formats.test_reading import SAVED_AS, SUITE, VALUES, assert_is_the_wave
from tests.support.record_files import GAL, at2, csmip, table

SUITE_FORMS = {
    **SAVED_AS,
    "Windows-1252": lambda text: text.encode("cp1252"),
    "semicolons": lambda text: text.replace(",", ";").replace("1.5", "1,5").replace("0.01", "0,01"),
    "tabs": lambda text: text.replace(",", "\t"),
    "curly quotes": lambda text: text.replace("a.at2", "“a.at2”"),
    "units": lambda text: text.replace("30,0.01", "30°,0.01s").replace("angle", "Angle (deg)"),
    "spaced headings": lambda text: text.replace("scale", "Scale factor").replace("h2_c", "H2 c"),
}


@pytest.mark.parametrize("form", SUITE_FORMS)
def test_a_suite_however_it_is_saved(saved, form):
    saved(at2(VALUES), "a.at2"), saved(csmip(-VALUES, -VALUES, VALUES), "three.v2")
    (row,) = read_suite(saved(SUITE_FORMS[form](SUITE), "suite.csv"), set())
    assert (row.name.lower(), row.scale, row.angle) == ("café", 1.5, pytest.approx(np.pi / 6))
    assert list(row.records) == ["longitudinal", "transverse"]
    assert_is_the_wave(row.records["transverse"])


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name,h1,h2,scale\na,a.at2,,1,5\n", "a decimal comma may have split it"),
        ("name,h1,h2,SF\na,a.at2,,2\n", "'SF' is not understood"),
        ("name,h1,h2,h1\na,a.at2,,a.at2\n", "given twice"),
        ("name,h1,h2,scale\na,a.at2,,0\n", "not a plausible scale"),
        ("name,h1,h2,dt\na,a.at2,,20\n", "not a plausible dt"),
        ("name,h1,h2,unit\na,a.at2,,cm/s\n", ":2: 'cm/s' is a unit of velocity"),
        ("name,h1,h2\na,a.at2,\na,a.at2,\n", "used twice"),
        ("name,h1,h2\na,gone.at2,\n", "no file 'gone.at2'"),
        ("name,h1,h2\n" + "a,a.at2,\n" * 6000, "over 5,000 rows"),
    ],
    ids=range(9),
)
def test_a_spoilt_suite_is_refused_with_the_cause(saved, text, complaint):
    saved(at2(VALUES), "a.at2")
    with pytest.raises(quakespan.InputError, match=complaint):
        list(read_suite(saved(text, "suite.csv"), set()))


SEARCH = """
 PEER Ground Motion Database, Time Series Search Report -- NGA-West2 -- 2003-01-02

 -- Summary of PEER Ground Motion Database Search Criteria --
Scale Factor Min:, 0.0
Record Sequence Number:,

 -- Summary of Metadata of Selected Records --
Result ID, Record Sequence Number, Scale Factor, Station Name, Initial-search Scale Factor, \
Horizontal-1 Acc. Filename, Horizontal-2 Acc. Filename, Vertical Acc. Filename
1, 11, 1.75, "Town #9", 3.0, A.AT2, B.AT2 , A.AT2
2, 12, 0.5, "Dam, left", 3.0, B.AT2, A.AT2 ,  -----

 These records are UNSCALED, AS RECORDED
   ,AT2 = Acceleration

 -- Scaled Spectra used in Search & Scaling --
Period (sec),Target pSa (g)
1,0.53
2,0.26
"""


def test_peers_search_results_are_a_suite(saved):
    saved(at2(VALUES), "A.AT2"), saved(at2(-VALUES), "B.AT2")
    first, second = read_suite(saved(SEARCH, "_SearchResults.csv"), set())
    assert (first.name, first.scale, len(first.records)) == ("RSN11", 1.75, 3)
    assert (second.name, second.scale, list(second.records)) == ("RSN12", 0.5, ["longitudinal", "transverse"])
    assert_is_the_wave(second.records["transverse"])
    with pytest.raises(quakespan.InputError, match=r":11: .*cut short"):
        list(read_suite(saved(SEARCH[: SEARCH.index("Dam")], "_SearchResults.csv"), set()))


def test_a_suites_title_gives_the_unit(saved):
    saved(table(VALUES * GAL, header=""), "a.csv")
    (row,) = read_suite(saved("Records in cm/s2\nname,h1,h2\na,a.csv,\n", "suite.csv"), set())
    assert_is_the_wave(row.records["longitudinal"])


@pytest.mark.parametrize(
    "column", ["angle_rad", "Rotation", "dt_ms", "Time step", "scale %", "Multiplier", "SF h1", "Up"]
)
def test_a_suites_column_that_would_matter_is_no_note(saved, column):
    saved(at2(VALUES), "a.at2")
    cell = "a.at2" if column == "Up" else np.pi
    with pytest.raises(quakespan.InputError, match="is not understood"):
        list(read_suite(saved(f"name,h1,h2,{column}\na,a.at2,,{cell}\n", "suite.csv"), set()))
