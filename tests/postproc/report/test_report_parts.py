"""The pieces of the report, without a browser or an analysis."""

from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.archive.layout import Result
from quakespan.hazard.suite_rules import OWN_RULE
from quakespan.inputs import units
from quakespan.inputs.errors import Fault
from quakespan.postproc.check import Check, Comparison
from quakespan.postproc.report.chart import Chart, Scale
from quakespan.postproc.report.drawings import plan
from quakespan.postproc.report.elevation import dimensioned_elevations, verdict_elevation
from quakespan.postproc.report.inputs import input_cards
from quakespan.postproc.report.key_lines import KeyLines
from quakespan.postproc.report.layout import sheet_of, thinned, ticks
from quakespan.postproc.report.sheet import Disc, Text
from quakespan.postproc.report.suite import suite_chart
from quakespan.postproc.report.verdict import Standing, ratio_text
from quakespan.postproc.verdict.advice import advice

from tests.support.helpers import CASES, STARTER, rigid_deck, two_spans

DIMENSIONS = [each for each in vars(units).values() if isinstance(each, units.Dimension)]


def words(sheet):
    return [shape for shape in sheet.shapes if isinstance(shape, Text) and shape.text]


def test_a_point_stands_where_the_axes_say():
    chart = Chart("", Scale("x (in)", 0.0254, 0), Scale("y (kN)", 1e3))
    chart.line([0, 0.254], [-4e5, 8e5])
    chart.points(0.1016, 2e5, "o")
    sheet = sheet_of(chart)
    (point,), at = (shape for shape in sheet.shapes if isinstance(shape, Disc)), {w.text: w for w in words(sheet)}
    assert (point.x, point.y) == pytest.approx((at["4"].x, at["200"].y)) and at["−200"].y > point.y


def test_a_logarithmic_axis_has_equal_decades():
    chart = Chart("", Scale("", low=0.08, high=12, log=True), Scale("", low=100, high=200))
    chart.points(10**0.5, 150, "o")
    sheet = sheet_of(chart)
    (point,), at = (shape for shape in sheet.shapes if isinstance(shape, Disc)), {w.text: w.x for w in words(sheet)}
    assert (at["1"] - at["0.1"], 2 * (point.x - at["1"])) == pytest.approx((at["10"] - at["1"],) * 2)


@given(st.floats(-1e6, 1e6), st.floats(1e-3, 1e6), st.floats(3, 12))
def test_ticks_are_few_even_and_within_the_axis(low, length, most):
    found = ticks(low, low + length, most)
    assert 1 <= len(found) <= most + 1 and low - 1e-6 * length <= found[0] and found[-1] <= low + 1.000001 * length
    assert np.diff(found, 2) == pytest.approx(0, abs=1e-5 * length)


@given(st.integers(0, 1000), st.booleans())
def test_thinning_keeps_the_ends_and_the_peaks(seed, in_time):
    points = np.random.default_rng(seed).normal(size=(20_000, 2)).cumsum(0) / 10
    if in_time:
        points[:, 0] = np.linspace(0, 400, len(points))
    kept = thinned(points)
    assert len(kept) < len(points) / 3
    assert np.array_equal(
        [kept[0], kept[-1], kept.min(0), kept.max(0)], [*points[[0, -1]], points.min(0), points.max(0)]
    )


@given(st.text())
def test_any_text_makes_a_well_formed_figure(text):
    chart = Chart(text, Scale.named([text]), Scale(text))
    chart.line([0, 0], [None, 0], text)
    assert {part.tag.partition("}")[2] for part in ElementTree.fromstring(sheet_of(chart).svg()).iter()} <= {
        "svg", "path", "text"
    }  # fmt: skip


def test_a_failure_never_reads_as_one():
    assert [ratio_text(r) for r in (1, 1.0001, 0.9999, 999.0)] == ["1.000", "1.001", "1.000", "not met"]


def fifty_spans():
    description = two_spans()
    abutment, bent, _ = description["supports"]
    supports = [abutment, *[bent] * 49, abutment]
    return quakespan.load({**description, "deck": rigid_deck([30] * 50), "supports": supports})


def test_fifty_spans_keep_their_labels_apart():
    bridge = fifty_spans()
    failed = Standing({"ratio": 1.25, "status": "fail", "id": "shear"}, False)
    labels = words(verdict_elevation(bridge, {support.name: failed for support in bridge.supports}))
    assert len(labels) == 51 and all("✗ 1.250" in label.text and label.upright for label in labels)
    assert all(b.x - a.x >= a.size >= 11 for a, b in pairwise(labels))
    texts = [word.text for sheet in dimensioned_elevations(bridge) for word in words(sheet)]
    assert texts.count("30 m") == 50 and {support.name for support in bridge.supports} <= set(texts)
    assert all(b.x - a.x > 60 for a, b in pairwise(word for word in words(plan(bridge)) if word.bold))


def test_a_phone_names_the_worst_of_fifty_supports_and_no_labels_overlap():
    bridge, passed = fifty_spans(), Standing({"ratio": 0.5, "status": "pass", "id": "shear"}, False)
    standings = {support.name: passed for support in bridge.supports}
    standings["Bent 24"] = Standing({"ratio": 1.25, "status": "fail", "id": "shear"}, False)
    labels = words(verdict_elevation(bridge, standings, 400))
    assert "Bent 24  ✗ 1.250" in [label.text for label in labels]
    assert all(b.x - a.x >= a.size >= 9 for a, b in pairwise(labels))


def test_the_spectra_of_a_large_suite_keep_their_peaks():
    spectra = np.random.default_rng(1).uniform(0.5, 1.5, (200, 60))
    fit = Result(data={"period": np.geomspace(0.2, 2, 60), "target_g": np.ones(60), "acceleration_g": spectra})
    drawn = suite_chart(fit, OWN_RULE).series[0].y
    assert len(drawn) < spectra.size / 2 and np.isin([spectra.min(1), spectra.max(1)], drawn).all()


def quantities(value):
    """Each text with a unit, as the SI unit and the value."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from () if key in ("size", "name") else quantities(item)
    for dimension in DIMENSIONS if isinstance(value, str) and value[:1].isdigit() else ():
        try:
            yield dimension.si, units.parse_quantity(value, dimension)
            return
        except Fault:
            continue


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize(
    "path", [STARTER, *(CASES / f"{n}.yaml" for n in ("ravenna", "isolated-box"))], ids=lambda p: p.stem
)
def test_every_given_quantity_is_read_back_with_its_unit(path, system):
    bridge = quakespan.load(path, overrides=[f"units={system}"])
    texts = [value.text for _, rows in input_cards(bridge) for _, values in rows for value in values]
    shown = set(quantities([part.replace(",", "") for text in set(texts) for part in text.strip("[]").split(", ")]))
    written = {key: value for key, value in bridge.source.data.items() if key != "defaults"}
    assert len(set(quantities(written))) > 15
    for unit, value in set(quantities(written)):
        assert any(unit == own and abs(near - value) <= 1e-4 * value for own, near in shown), (value, unit)


def test_defaults_are_marked_and_follow_the_other_keys():
    def values(path):
        cards = input_cards(quakespan.load(path))
        return {(title, key, v.key): (v.text, v.default) for title, rows in cards for key, own in rows for v in own}

    starter = values(STARTER)
    assert starter["materials.concrete", "fc", ""] == ("4 ksi", False)
    assert starter["materials.concrete", "fce", ""] == ("5.2 ksi", True)
    assert [starter[bent, "connection", ""] for bent in ("Bent 2", "Bent 3")] == [
        ("monolithic", d) for d in (False, True)
    ]
    assert starter["Every bent", "cap", "cover"] == ("3 in", True)
    assert values(CASES / "isolated-box.yaml")["Every abutment", "transverse", ""] == ("free", True)


def test_advice_points_at_the_line_that_holds_the_value():
    source = quakespan.load(STARTER, overrides=["sections.column.cover=3 in"]).source
    lines, place = ["", *STARTER.read_text().splitlines()], KeyLines(source).of
    assert "bars: {count" in lines[int(place("sections.column.bars.count").removeprefix("line "))]
    key, line = place("supports[2].cap.width").split(", line ")
    assert key == "defaults.bent.cap.width" and "width: 7" in lines[int(line)]
    assert place("sections.column.cover") == place("sections.column.jacket") == ""


@pytest.mark.parametrize(
    ("id", "key", "fix"),
    [
        ("displacement-capacity", None, "closer or larger hoops"),
        ("p-delta", None, "Add bars"),
        ("axial-limit", None, "larger column"),
        ("transverse-spacing", "sections.column.jacket", "Add a jacket"),
        ("shear", "sections.column.transverse", "more bars would raise the demand"),
        ("footing-joint-shear", "supports[1].footing.thickness", "Thicken the footing"),
    ],
)
def test_advice_without_a_value_says_which_way_to_go(id, key, fix):
    comparison = Comparison(2, 1, "ratio", "", "")
    check = Check("aashto-guide", "", id, "Bent 2", None, "Bent 2", comparison.remedied_by(key) if key else comparison)
    assert fix in advice(quakespan.load(STARTER), check)["advice"]
