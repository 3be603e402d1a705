"""Descriptions as people save and type them: the clean file's result, or the cause."""

import json
import re

import pytest

import quakespan
from quakespan.inputs import units
from quakespan.inputs.errors import Fault

from tests.support.helpers import CASES, ROOT, described

CLEAN = """\
name: Brücke über die Aare
units: us
site: {pga: 0.7, ss: 1.75, s1: 0.75, site_class: C}
materials:
  concrete: {type: concrete, fc: "4,000 psi", Ec: 25000 MPa}
  rebar: {type: rebar, grade: A706}
sections:
  column:
    type: circular
    diameter: 5'-6"
    concrete: concrete
    cover: 1 1/2 in
    bars: {count: 32, size: "#14", steel: rebar}
    transverse: {type: hoop, size: 25M, spacing: 6 in, steel: rebar}
deck:
  spans: [120 ft, 150 ft]
  concrete: concrete
  width: 38 ft 10 in
  depth: 2.1 m
  grade: -0.02
  weight: 170 kN/m
  properties: {area: 72 ft^2, i_vertical: 480 ft^4, i_lateral: 6700 ft^4, j: 1100 ft^4, centroid: 3.9 ft}
defaults:
  abutment: {longitudinal: {gap: 0}, transverse: fixed, skew: 10 deg}
supports:
  - {type: abutment}
  - {type: bent, name: '2: north', columns: {section: column, height: 28 ft}}
  - {type: abutment}
codes: [aashto-guide]
"""


def upper_keys(text):
    return re.sub(r"\b\w+(?=:\s)", lambda key: key[0].upper(), text)


FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.replace("^2", "²").replace(" deg", "°").replace("'-6\"", "’-6”").encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "upper-case keys": upper_keys,
    "capitalised words": lambda text: re.sub(
        r"(type|units|transverse): (\w)", lambda m: f"{m[1]}: {m[2].upper()}", text
    ),
    "capitalised references": lambda text: text.replace("n: column", "n: Column").replace("l: rebar", "l: REBAR"),
    "all in upper case": str.upper,
    "all in lower case": str.lower,
    "typographic double quotes": lambda text: re.sub(r'"([#\d][^"\n]*)"', r"“\1”", text),
    "typographic single quotes": lambda text: text.replace("'2: north'", "‘2: north’"),
    "German quotes": lambda text: text.replace('"#14"', "„#14“"),
    "primes": lambda text: text.replace("5'-6\"", "5′-6″").replace("120 ft", "120′").replace("6 in", "6″"),
    "two apostrophes for inches": lambda text: text.replace("6 in", "6''"),
    "superscripts": lambda text: text.replace("^2", "²").replace("^4", "⁴"),
    "a fraction sign": lambda text: text.replace("1 1/2", "1½"),
    "an ordinal sign for degrees": lambda text: text.replace(" deg", "º"),
    "a minus sign and dashes": lambda text: text.replace("-0.02", "−0.02").replace("  - ", "  – "),
    "no space before a unit": lambda text: re.sub(r"(\d) (ft|in|m|kN|psi|MPa|deg)\b", r"\1\2", text),
    "spaces between thousands": lambda text: text.replace("25000", "25\u202f000").replace("6700", "6 700"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "blank rows": lambda text: text.replace("\n", "\n\n  \n"),
    "blank rows and line ends with tabs": lambda text: text.replace("\n", "\t\n\t\n"),
    "pasted with its fence": lambda text: f"```yaml\n{text}```\n",
    "a title": lambda text: f"# Aare, run 3\n---\n{text}",
}


def load(tmp_path, saved, *overrides):
    (tmp_path / "b.yaml").write_bytes(saved if isinstance(saved, bytes) else saved.encode())
    return quakespan.load(tmp_path / "b.yaml", overrides=overrides)


def meaning(bridge):
    """Everything that it holds, but for the case of the user's own names."""
    return repr(bridge).lower()


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return load(tmp_path_factory.mktemp("clean"), CLEAN)


def test_the_clean_file_is_read_as_written(clean):
    column = clean.sections["column"]
    assert (column.diameter, column.cover, clean.deck.width) == pytest.approx((1.6764, 0.0381, 11.8364))
    assert (clean.name, clean.bents[0].name) == ("Brücke über die Aare", "2: north")
    assert clean.abutments[0].longitudinal.gap == 0


@pytest.mark.parametrize("form", FORMS)
def test_a_description_gives_the_clean_result(tmp_path, clean, form):
    saved = FORMS[form](CLEAN)
    assert saved != CLEAN
    assert meaning(load(tmp_path, saved)) == meaning(clean)


@pytest.mark.parametrize("path", [CASES / "curved-two-frame.yaml", ROOT / "tests/descriptions/two-frames.yaml"])
def test_every_component_may_be_in_upper_case(path):
    description = described(path)
    shouted = json.loads(re.sub(r'"[^"]*"', lambda text: text[0].upper(), json.dumps(description)))
    assert meaning(quakespan.load(shouted)) == meaning(quakespan.load(description))


@pytest.mark.parametrize("name", ["The bridge, “Big Red”", "Pier: “A”, north", "“Big” Red"])
def test_typographic_quotes_within_a_name_stay(tmp_path, name):
    written = f'"{name}"' if ":" in name else name
    assert load(tmp_path, f"name: {written}\n").name == name


def test_set_takes_another_case_on_either_side(tmp_path):
    settings = ("Sections.Column.diameter=6 FT", "MODEL.Accuracy=Draft", "supports.abut 1.Seat=1 M", "name=Pier #2")
    bridge = load(tmp_path, upper_keys(CLEAN).replace("abutment}", "abutment, name: Abut 1}", 1), *settings)
    assert bridge.sections["COLUMN"].diameter == pytest.approx(1.8288)
    assert (bridge.model.accuracy, bridge.supports[0].seat, bridge.name) == ("draft", 1, "Pier #2")


def test_the_tidy_text_is_the_clean_file_with_its_comments(tmp_path):
    typed = CLEAN.replace("diameter:", "Diameter:").replace("{count", "{COUNT").replace('"#14"', "“#14”")
    assert load(tmp_path, typed + "# Note: as built\n").source.tidy_text == CLEAN + "# Note: as built\n"


def test_an_error_under_a_key_in_another_case_keeps_its_line(tmp_path):
    with pytest.raises(quakespan.InputError, match=r"b\.yaml:19: deck\.depth"):
        load(tmp_path, upper_keys(CLEAN).replace("2.1 m", "2.1"))
    with pytest.raises(quakespan.InputError, match=r"--set Model\.Damping=5"):
        load(tmp_path, CLEAN, "Model.Damping=5")


def test_a_file_is_found_in_another_case_unless_two_would_do(tmp_path):
    (tmp_path / "Site").mkdir()
    (tmp_path / "Site" / "Spectrum.CSV").write_text("")
    source = load(tmp_path, "name: x").source
    assert source.find("site\\spectrum.csv").samefile(tmp_path / "Site" / "Spectrum.CSV")
    (tmp_path / "Site" / "SPECTRUM.csv").write_text("")
    if len(list((tmp_path / "Site").iterdir())) == 2:  # some file systems cannot hold both
        assert source.find("Site/SPECTRUM.csv").name == "SPECTRUM.csv"
        with pytest.raises(quakespan.InputError, match="differ only in letter case"):
            source.find("site/spectrum.csv")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("170 kN/m", "0.17 mN/m", "millinewtons or meganewtons"),
        ("170 kN/m", "0.17 mn/m", "millinewtons or meganewtons"),
        ("25000 MPa", "25000 mPa", "millipascals"),
        ("pga: 0.7", "pga: 0.7, PGA: 0.6", "differ only in letter case"),
        ("2.1 m", "2,1 m", "comma"),
        ("2.1 m", "2,100 M", "comma"),
        ("-0.02", "-0,02", "decimal point"),
        ("ss: 1.75, s1: 0.75", "ss: 1,75, s1: 0,75", "a comma ends the value"),
        ("120 ft, 150 ft", "120,5 ft, 150 ft", "a comma ends the value"),
        ("25000 MPa", "25 × 10³ MPa", "not a unit"),
        ("170 kN/m", "10² kN/m", "not a unit"),
        ("-0.02", "-2%", "-0.02"),
        ("name: Brücke über die Aare", "Aare bridge, run 3", "start it with #"),
        ("units: us", "units:us", "a space after the colon"),
    ],
)
def test_what_is_ambiguous_names_its_cause_and_line(tmp_path, old, new, cause):
    line = CLEAN[: CLEAN.index(old)].count("\n") + 1
    with pytest.raises(quakespan.InputError, match=rf"(?s)b\.yaml:{line}:.*{cause}"):
        load(tmp_path, CLEAN.replace(old, new))


def test_a_reference_to_names_that_differ_only_in_case_must_be_exact(tmp_path):
    text = CLEAN.replace("  rebar: {", "  Rebar: {type: rebar, fy: 500 MPa}\n  rebar: {")
    assert load(tmp_path, text).sections["column"].bars.steel == "rebar"
    with pytest.raises(quakespan.InputError, match="differ only in letter case"):
        load(tmp_path, text.replace("steel: rebar", "steel: REBAR"))


@pytest.mark.parametrize(
    "saved", ["name: Мост".encode("cp1251"), "name: 大桥".encode("gbk"), "name: ü".encode() + b"\xfc"]
)
def test_another_code_page_is_not_guessed(tmp_path, saved):
    with pytest.raises(quakespan.InputError, match=r"(?s)b\.yaml:1:.*as UTF-8"):
        load(tmp_path, saved)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('size: "#14"', "size: #14"),
        ('size: "#14"', "Size:#14"),
        ('{count: 32, size: "#14", steel: rebar}', "\n      count: 32\n      size: #14\n      steel: rebar"),
        ("codes: [aashto-guide]", "search: {bar_sizes: [#11, #14]}"),
        ("codes: [aashto-guide]", "search:\n  bar_sizes: #14"),
        ("codes: [aashto-guide]", "search:\n  bar_sizes:\n    - #14"),
        ("codes: [aashto-guide]", 'search:\n  bar_sizes: ["#11", #14,\n    "#18"]'),
        ("'2: north'", "Bent #14"),
    ],
)
def test_an_unquoted_bar_number_is_explained(tmp_path, old, new):
    text = CLEAN.replace(old, new)
    line = text[: text.index(new) + new.index("#14")].count("\n") + 1
    with pytest.raises(quakespan.InputError, match=rf"b\.yaml:{line}: # starts a comment"):
        load(tmp_path, text)


@pytest.mark.parametrize("setting", ["sections.column.bars={count: 32, size: #14}", "search.bar_sizes=[#11,#14]"])
def test_an_unquoted_bar_number_is_explained_in_set(tmp_path, setting):
    with pytest.raises(quakespan.InputError, match=r"--set .*# starts a comment"):
        load(tmp_path, CLEAN, setting)


def test_a_comment_may_speak_of_bars(tmp_path, clean):
    text = CLEAN.replace("    cover:", "    # was size: #11\n    cover:").replace("1/2 in", "1/2 in  #14, as drawn")
    assert meaning(load(tmp_path, text)) == meaning(clean)


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [
        ("3 KN-M", units.MOMENT, 3e3),
        ("3 kNm", units.MOMENT, 3e3),
        ("3 kN.m", units.MOMENT, 3e3),
        ("3 MN⋅m/RAD", units.ROTATIONAL, 3e6),
        ("3 Kips", units.FORCE, 13_344.66),
        ("3 mpa", units.STRESS, 3e6),
        ("3 N/MM²", units.STRESS, 3e6),
        ("3 Inches", units.LENGTH, 0.0762),
    ],
)
def test_unit_symbols_in_any_case(text, dimension, si):
    assert units.parse_quantity(text, dimension) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize("text", ["3 ms", "3 Ms", "3 MS"])
def test_a_plural_is_not_read_into_a_symbol(text):
    with pytest.raises(Fault):
        units.parse_quantity(text, units.LENGTH)
