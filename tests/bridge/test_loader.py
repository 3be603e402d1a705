"""A description loads, fits the JSON Schema, takes overrides, and locates its errors."""

import jsonschema
import numpy as np
import pytest

import quakespan
from quakespan.bridge.description import json_schema
from quakespan.studies.run.pipeline import prepare

from tests.support.helpers import CASES, FT, LONE_PIER, SHARED, STARTER, described, needs_shared

FOUR_SPAN = CASES / "four-span-box.yaml"
SHIPPED = [*(path for path in sorted(CASES.glob("*.yaml")) if ".published" not in path.name), STARTER, LONE_PIER]


@pytest.fixture(scope="module")
def validator():
    schema = json_schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_shipped_files_load_and_fit_the_schema(path, validator):
    assert quakespan.load(path).supports
    validator.validate(described(path))


@needs_shared
def test_the_interface_examples_load_as_they_are():
    assert len([quakespan.load(path) for path in (SHARED / "examples").glob("*.yaml")]) == 4


@pytest.mark.parametrize("change", [{"nmae": "x"}, {"units": "metric"}, {"deck": {"spans": [120]}}])
def test_the_schema_rejects_what_the_loader_rejects(change, validator):
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(described(FOUR_SPAN, **change))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("diameter: 7 ft", "diameter: 7", ["sections.column.diameter", "no unit", "7 ft"]),
        ("diameter: 7 ft", "diamter: 7 ft", ["unknown key 'diamter'", "did you mean 'diameter'"]),
        ("diameter: 7 ft", "diameter: 7 ksi", ["does not measure a length"]),
        ("height: 30 ft", "height: -30 ft", ["supports[2].columns.height", "not above zero"]),
        ("height: 30 ft", "height: 30 in", ["does not suit the diameter"]),
        ("height: 30 ft", "height: 30 ft, count: 2", ["need a spacing"]),
        ("height: 30 ft", "height: 30 ft, height: 31 ft", ["repeated"]),
        ("section: column, height: 32", "section: colum, height: 32", ["did you mean 'column'"]),
        ("fc: 4 ksi", "fc: 4 psi", ["materials.concrete.fc", "not plausible"]),
        ("fc: 4 ksi", "fc: 4,000 psi", ["a comma ends the value"]),
        ('size: "#14"', "size: #14", ["quote the bar size"]),
        ('size: "#14"', 'size: "#13"', ["no bar size"]),
        ("count: 48", "count: 480", ["do not fit"]),
        ("count: 48", "count: 48.5", ["whole number"]),
        ("site_class: C", "site_class: F", ["site-specific"]),
        ("s1: 0.75, ", "", ["s1 missing"]),
        ("pga: 0.7", "pga: 70", ["site.pga", "out of range"]),
        ("name: Bent 3", "name: Bent 2", ["used twice"]),
        ("type: bent, name: Bent 3", "type: bnet, name: Bent 3", ["did you mean 'bent'"]),
        ("transverse: 62.6 kip/in", "transverse: fixd", ["did you mean 'fixed'"]),
        ("[aashto-guide]", "[aashto-guid]", ["did you mean 'aashto-guide'"]),
        ("schema: 1", "schema: 2", ["upgrade"]),
        ("  width: 38", "\twidth: 38", ["indent with spaces"]),
        ("units: us", "units: !!python/name:os.system us", ["no tag"]),
    ],
)
def test_an_error_names_its_file_line_and_fix(tmp_path, old, new, expected):
    text = FOUR_SPAN.read_text()
    (tmp_path / "b.yaml").write_text(text.replace(old, new, 1))
    with pytest.raises(quakespan.InputError) as caught:
        quakespan.load(tmp_path / "b.yaml")
    for part in (f"b.yaml:{text[: text.index(old)].count(chr(10)) + 1}:", "Fix: ", *expected):
        assert part in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    text = FOUR_SPAN.read_text().replace("Four-span", "Brücke").replace("\n", "\r\n")
    (tmp_path / "b.yaml").write_bytes(text.encode(encoding))
    assert quakespan.load(tmp_path / "b.yaml").name.startswith("Brücke")


def test_anchors_merge_but_cannot_explode(tmp_path):
    (tmp_path / "b.yaml").write_text("materials:\n  a: &a {type: concrete, fc: 30 MPa}\n  b: {<<: *a, fce: 33 MPa}\n")
    merged = quakespan.load(tmp_path / "b.yaml").materials["b"]
    assert (merged.fc, merged.fce) == (30e6, 33e6)
    levels = "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12))
    (tmp_path / "b.yaml").write_text("a0: &a0 x\n" + levels)
    with pytest.raises(quakespan.InputError, match="expands too far"):
        quakespan.load(tmp_path / "b.yaml")


def test_a_dict_may_hold_numpy_numbers():
    description = described(FOUR_SPAN, model={"damping": np.float32(0.25), "p_delta": np.False_})
    description["sections"]["column"]["bars"]["count"] = np.int64(40)
    bridge = quakespan.load(description)
    assert (bridge.model.damping, bridge.model.p_delta, bridge.sections["column"].bars.count) == (0.25, False, 40)


@pytest.mark.parametrize("item", ["supports.1", "supports[1]", "supports.Bent 2"])
def test_set_reaches_into_lists(item):
    bridge = quakespan.load(FOUR_SPAN, overrides=[f"{item}.columns.height=20 ft", "sections.column.bars.size=#11"])
    assert bridge.bents[0].columns.height == pytest.approx(20 * FT)
    assert bridge.sections["column"].bars.size.label == "#11"


@pytest.mark.parametrize("setting", ["model.dampin=0.1", "supports.9.name=x", "name", "name.x=1", "deck.depth=3"])
def test_a_bad_set_is_blamed_on_the_flag(setting):
    with pytest.raises(quakespan.InputError, match=f"--set {setting}"):
        quakespan.load(FOUR_SPAN, overrides=[setting])


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        (["motions.fit=scale", "site={}"], "the site has no spectrum"),
        (["supports.1.foundation=pinned", "supports.1.connection=pinned"], "Bent 2 can rotate at both ends"),
        (["motions.records=[{longitudinal: gone.AT2}]"], "no file 'gone.AT2'"),
    ],
)
def test_what_cannot_run_is_refused_by_name(settings, named):
    with pytest.raises(quakespan.InputError, match=named):
        prepare(quakespan.load(FOUR_SPAN, overrides=settings), None)
