"""Spectra and pushover curves as people save and type them: the clean file's result, or the cause."""

import codecs

import numpy as np
import pytest

import quakespan
from quakespan.hazard.displacement import site_displacement_spectrum
from quakespan.hazard.spectra import read_spectrum_table
from quakespan.postproc.csm.curve_file import read_curve


def displacement_spectrum(path):
    found = site_displacement_spectrum(quakespan.load({"site": {"displacement_spectrum": path}}), None)
    return found.period, found.displacement


TABLES = {
    "curve": (
        read_curve,
        "displacement (mm),base shear (kN)\n0,0\n39.5,1250\n318,1687.5\n",
        [[0, 0.0395, 0.318], [0, 1250e3, 1687.5e3]],
    ),
    "spectrum": (read_spectrum_table, "period (s),Sa (g)\n0,0.4\n0.5,1\n2,0.3\n", [[0, 0.5, 2], [0.4, 1, 0.3]]),
    "displacements": (
        displacement_spectrum,
        "period (s),displacement (mm)\n0,0\n1.5,250\n4,612.5\n",
        [[0, 1.5, 4], [0, 0.25, 0.6125]],
    ),
}
FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "UTF-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: f"Brücke – Süd\n{text}".replace("\n0,", "\n–0,").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "upper case": str.upper,
    "lower case": str.lower,
    "typographic quotes": lambda text: "".join(f"“{line.replace(',', '”,“')}”\n" for line in text.splitlines()),
    "no space before a unit": lambda text: text.replace(" (", "("),
    "no-break spaces": lambda text: text.replace(",", ",\xa0").replace("1250", "1\u202f250") + "\xa0\n",
    "blank rows": lambda text: "\n,\n" + text.replace("\n", "\n\n , \n"),
    "a title": lambda text: f"Bridge 12, run 3\nChecked 2024-05-01\n\n{text}",
    "a title that starts with a number": lambda text: f"2475 years, 5% damped\n{text}",
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "semicolons under a title with commas": lambda text: (
        "Pier 2, north, run 3\nby A, B\nfor C, D\nat E, F\n" + text.replace(",", ";").replace(".", ",")
    ),
    "quoted decimal commas": lambda text: "".join(
        '"' + line.replace(",", '"|"').replace(".", ",").replace("|", ",") + '"\n' for line in text.splitlines()
    ),
    "a header behind a #": lambda text: f"# {text}",
    "aligned by spaces": lambda text: text.replace(",", "    "),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("table", TABLES)
def test_a_table_gives_the_clean_result(tmp_path, table, form):
    read, text, expected = TABLES[table]
    saved = FORMS[form](text)
    (tmp_path / "t.csv").write_bytes(saved if isinstance(saved, bytes) else saved.encode())
    assert np.array(read(tmp_path / "t.csv")) == pytest.approx(np.array(expected))


def test_a_prime_heads_a_column_of_inches(tmp_path):
    (tmp_path / "c.csv").write_text("Δ (″),V (Kips)\n0,0\n2,100\n", encoding="utf-8")
    assert np.array(read_curve(tmp_path / "c.csv"))[:, 1] == pytest.approx([0.0508, 444_822.16])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"d (mm),V (mN)\n0,0\n40,1.25\n", "c.csv:1: .*millinewtons or meganewtons"),
        (b"d (mm),V (mn)\n0,0\n40,1.25\n", "millinewtons or meganewtons"),
        (b"d (mm);V (kN)\n0;0\n40;1.250\n318;1.688\n", "c.csv:3: the point in '1.250' is ambiguous"),
        (b"d (mm),V (kN)\n0,0\n39,5,1250\n318,1687,5\n", "c.csv:3: .*comma"),
        (b"d (mm),V (kN)\n0,0\n20,900\n30,950\n40,1,250\n", "c.csv:5: .*comma"),
        (b"d (mm),V (kN x 10^3)\n0,0\n40,1.25\n", "gives the unit of a force"),
        (b"d (mm),V x1000 (kN)\n0,0\n40,1.25\n", "multiplier"),
        (b"d (mm),V (kN)\n0,0\n#N/A,900\n40,1250\n", "c.csv:3: '#N/A' is not a number"),
        (b"d (mm),V (kN)\n0,0\n40,1250\n#DIV/0!,900\n", "c.csv:4: '#DIV/0!' is not a number"),
        (b"PK\x03\x04\x14\x00\x06\x00", "workbook"),
    ],
)
def test_an_ambiguous_table_names_the_cause(tmp_path, content, cause):
    (tmp_path / "c.csv").write_bytes(content)
    with pytest.raises(quakespan.InputError, match=cause):
        read_curve(tmp_path / "c.csv")


def test_a_unit_flag_may_agree_with_the_header_in_another_spelling(tmp_path):
    (tmp_path / "c.csv").write_text("d (mm),V (kN)\n0,0\n40,1250\n")
    assert read_curve(tmp_path / "c.csv", "MM", "Kn")[1][1] == 1250e3
