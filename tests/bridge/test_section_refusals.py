"""Sections that cannot be built are refused as they are read, with the line."""

import json

import pytest

import quakespan
from quakespan.studies.design.search import design_document

from tests.mechanics.sections import SECTIONS, TIES
from tests.mechanics.shaped_sections import (
    BARS,
    CELL,
    CROSS_TIED,
    SHAPED,
    SPIRAL,
    STEEL_JACKET,
    WEDGE_BARS,
    metres,
    shaped_pier,
)
from tests.support.helpers import X, command


def placed(*more):
    return {"bars": {"at": metres([*WEDGE_BARS, *more]), "size": "40 mm", "steel": "B420"}}


def holes(*more):
    return {"holes": [{"points": metres(CELL)}, *more]}


def ringed(**ring):
    return {"bars": {**BARS, "rings": [{"count": 20, **ring}]}}


REFUSALS = [
    ("tee", {"points": metres([(0, 0), (2, 2), (2, 0), (0, 2)])}, "points[3]", "crosses itself"),
    ("tee", {"points": metres([(0, 0), (1, 1), (2, 2)])}, "points", "no area"),
    ("tee", {"cover": "0.31 m"}, "cover", "no room for a core"),
    ("tee", {"bars": {**BARS, "count": 41}}, "bars.count", "even number"),
    ("wedge", placed((4.9, 2.5)), "bars.at[9]", "bar 10 lies outside"),
    ("wedge", placed((4.02, 1.12)), "bars.at[9]", "bar 10 overlaps"),
    ("wedge", {**placed((4, 2)), "holes": [{"diameter": "0.5 m", "at": ["4 m", "2 m"]}]}, "at[9]", "lies in a hole"),
    ("two cells", holes({"diameter": "1 m"}), "holes[1]", "overlaps another"),
    ("two cells", holes({"diameter": "1 m", "at": [0, "-1.8 m"]}), "holes[1]", "not wholly inside"),
    ("two cells", holes(metres(CELL)), "holes[1]", "a hole is a mapping"),
    ("oblong", {"width": "3.4 m"}, "transverse", "do not interlock"),
    ("oblong", {"transverse": {**SPIRAL, "cores": 1}}, "cores", "do not interlock"),
    ("oblong", {"transverse": TIES}, "interlocking", "no interlocking spirals"),
    ("oblong", {"width": "1.6 m"}, "width", "is a circle"),
    ("octagon", {"chamfer": "0.7 m"}, "chamfer", "cut into the cover"),
    ("octagon", placed(), "bars.at", "only a polygon"),
    ("bundles", {"bars": {**BARS, "bundle": 3}}, "count", "do not make bundles"),
    ("bundles", {"bars": {**BARS, "count": 200, "bundle": 2}}, "count", "overlaps"),
    ("bundles", ringed(inset="20 mm"), "rings[0].count", "overlaps"),
    ("bundles", ringed(inset="1 m"), "inset", "no room"),
    ("bundles", ringed(), "rings[0]", "no place"),
    ("tied box", {**ringed(inset="0.4 m"), "transverse": CROSS_TIED}, "rings[0].count", "lies in a hole"),
    ("tied box", {"bars": BARS}, "cross_ties", "no inner bars"),
    ("by face", {"bars": {**SHAPED["by face"]["bars"], "count": 38}}, "count", "places 34 bars"),
    ("by face", {"transverse": {**CROSS_TIED, "cross_ties": {X: 13}}}, X, "only 12 bars"),
    ("by face", {"transverse": {**TIES, "cross_ties": {X: 1}}}, "cross_ties", "already counts"),
    ("bundles", {"jacket": {**STEEL_JACKET, "shape": "flat"}}, "shape", "is round"),
    ("square pile", {"prestress": None}, "pier", "'bars' is missing"),
    ("h pile", {"shape": "HP12x54"}, "shape", "no shape"),
    ("timber", {"timber": "C35"}, "timber", "no timber named"),
]


@pytest.mark.parametrize(("name", "changes", "key", "message"), REFUSALS, ids=[f"{n}: {m}" for n, *_, m in REFUSALS])
def test_a_section_that_cannot_be_built_is_refused_by_its_key(name, changes, key, message):
    with pytest.raises(quakespan.InputError, match=message) as refusal:
        quakespan.load(shaped_pier({**SHAPED[name], **changes}, supports=[]))
    assert f"{key}: " in str(refusal.value)


def test_a_stray_bar_is_refused_on_its_own_line(tmp_path):
    (path := tmp_path / "pier.yaml").write_text(
        """materials: {c: {type: concrete, fc: 4 ksi}, s: {type: rebar, grade: A706}}
sections:
  pier:
    type: polygon
    points: [[0, 0], [4 ft, 0], [0, 5 ft]]
    concrete: c
    cover: 2 in
    bars:
      size: "#9"
      steel: s
      at:
        - [4 in, 4 in]
        - [3 ft, 4 in]
        - [3 ft, 3 ft]
        - [4 in, 4 ft]
"""
    )
    with pytest.raises(quakespan.InputError, match=r"(?s)pier.yaml.{1,7}14\b.*bar 3 lies outside"):
        quakespan.load(path)


@pytest.mark.parametrize(("name", "message"), [("oblong", "not this shape"), ("bundles", "not bundles")])
def test_the_search_says_what_it_cannot_design(name, message):
    with pytest.raises(quakespan.InputError, match=message):
        design_document(quakespan.load(shaped_pier(SHAPED[name])))


@pytest.mark.long
def test_the_section_command_bends_a_polygon_in_either_sense(tmp_path):
    def analysed(section, *flags):
        (tmp_path / "pier.json").write_text(json.dumps(shaped_pier(section)))
        return command("section", tmp_path / "pier.json", "pier", "--axial", "8 MN", *flags)

    weaker, ahead = (
        json.loads(analysed(SHAPED["tee"], "--json", *flags).stdout) for flags in ([], ["--sense=positive"])
    )
    assert (weaker["sense"], ahead["sense"]) == ("negative", "positive")
    assert weaker["plastic_moment"] < ahead["plastic_moment"]
    printed = analysed(SHAPED["tee"])
    assert "negative sense" in printed.stdout and "taken as unconfined" in printed.stderr
    assert "sense" not in analysed(SECTIONS["rectangular"]).stdout
