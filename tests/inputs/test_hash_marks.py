"""A # in a name or a reference is kept, or its loss is reported."""

import pytest

import quakespan
from quakespan.inputs.hash_marks import truncated_name_warnings

from tests.support.helpers import ROOT

FAULTS = ROOT / "tests" / "faults"
PIER = (FAULTS / "name-with-hash" / "pier.yaml").read_text()
BLOCK = PIER[: PIER.index("  - {type")] + (
    "  - type: bent\n    name: NAME\n    weight: 4000 kN\n    columns:\n      height: 8 m\n      section: col\n"
)


@pytest.fixture
def load(tmp_path):
    def read(text):
        (tmp_path / "b.yaml").write_text(text)
        return quakespan.load(tmp_path / "b.yaml")

    return read


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Pier #2", "Pier #2"), ("Pier #2  # the tall one", "Pier #2"), ("Pier # 2", "Pier # 2"),
        ("Pier #2 north", "Pier #2 north"), ("12 #3", "12 #3"), ("Pier  # 2 columns", "Pier"), ("'Pier' #2", "Pier"),
        ("Pier # the tall one", "Pier"), ("Pier #B", "Pier #B"),
    ],
)  # fmt: skip
def test_a_name_keeps_its_number(load, written, name):
    text = BLOCK.replace("Pier #2", written).replace("NAME", written)
    bridge = load(text)
    assert (bridge.name, bridge.supports[0].name) == (name, name)
    assert not list(truncated_name_warnings(text))


def test_a_word_after_it_is_a_comment_and_a_warning(load):
    text = BLOCK.replace("#2", "#north").replace("NAME", "Pier #north")
    assert (load(text).name, load(text).supports[0].name) == ("Pier #north", "Pier")
    (warning,) = truncated_name_warnings(text)
    assert "'Pier #north' was read as 'Pier'" in warning


def test_a_reference_is_whole_where_something_has_that_name(load, tmp_path):
    text = BLOCK.replace("section: col", "section: col #2")
    assert load(text).bents[0].columns.section == "col"
    both = text.replace("  col:\n", "  col: &col\n").replace("supports:", '  "col #2": *col\nsupports:')
    assert load(both).bents[0].columns.section == "col #2"
    (tmp_path / "site #1.csv").write_text("T,Sa\n")
    text = BLOCK.replace("{as: 0.4, sds: 1.0, sd1: 0.6}", "\n  spectrum: site #1.csv  # from the study")
    assert load(text).site.spectrum == "site #1.csv"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("section: col", "section: type #2"),
        ("  col:\n", "  col #2:\n"),
        ("c: {type: concrete", "c #1: {type: concrete"),
    ],
)
def test_an_error_that_a_hash_causes_says_so(load, old, new):
    with pytest.raises(quakespan.InputError, match="# starts a comment"):
        load(BLOCK.replace(old, new))
