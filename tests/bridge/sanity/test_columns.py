"""Columns that contradict themselves or overlap are refused at the key, and the others are cut up without loss."""

import copy
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.column import uncracked_stiffness
from quakespan.mechanics.column_mechanism import end_moments
from quakespan.structure.columns import bent_columns

from tests.support.helpers import LONE_PIER, X, Y, described

PIER = described(LONE_PIER, motions={})
PAIR = {"count": 2, "spacing": "4 m"}
THROAT = {"section": "thin", "gap": "50 mm"}


def pier(bent=None, **columns):
    """9 m high and 1.8 m across, with 40 bars."""
    description = copy.deepcopy(PIER)
    own = description["sections"]["pier"]
    description["sections"] |= {
        "wide": {**own, "diameter": "4.2 m"},
        "thin": {**own, "diameter": "1.2 m"},
        "bare": {**own, "transverse": None},
        "bar": {"type": "elastic", "E": "30 GPa", "area": "3 m^2", "inertia": "1 m^4", "j": "1 m^4"},
    }
    description["supports"][0]["columns"].update(columns)
    description["supports"][0].update(bent or {})
    return description


def column_of(**columns):
    bridge = quakespan.load(pier(**columns))
    return bridge, bent_columns(bridge, bridge.bents[0])[0]


@pytest.mark.parametrize(
    ("columns", "key", "message"),
    [
        ({"section": ["pier", "pier"], "count": 3, "spacing": "4 m"}, "section", "2 entries for 3 columns"),
        ({"section": ["pier", "peir"], "spacing": "4 m"}, "section[1]", "no section named 'peir'"),
        ({"offsets": ["2 m", "-2 m"]}, "offsets", "do not rise"),
        ({"offsets": ["-2 m", "2 m"], "spacing": "4 m"}, "spacing", "takes no 'spacing'"),
        ({"offsets": ["-4 m", "2 m", "3 m"]}, "offsets", "overlap"),
        ({**PAIR, "batter": "-10 deg"}, "batter", "overlap"),
        ({**PAIR, "flare": {"length": "2 m", "section": "wide"}}, "spacing", "overlap"),
        ({**PAIR, "segments": [{"length": "2 m", "section": "wide"}]}, "spacing", "overlap"),
        ({**PAIR, "foundation": ["fixed", "pinned"]}, "foundation", "column 2 of Pier can rotate at both ends"),
        ({"batter": "5 deg"}, "batter", "no feet to spread"),
        ({"segments": [{"length": "5 m", "section": "wide"}] * 2}, "segments[1].length", "take up 10"),
        ({"tapers_to": "bar"}, "tapers_to", "cannot taper"),
        ({"flare": {"length": "2 m", "section": "thin"}}, "flare.section", "does not widen"),
        ({"two_way_hinge": {"base": {**THROAT, "section": "wide"}}}, "two_way_hinge.base.section", "not smaller"),
        ({"head": "pinned", "two_way_hinge": {"top": THROAT}}, "two_way_hinge.top", "pinned already"),
        ({"hoop_zones": {"base": "5 m", "top": "4 m", "between": {"spacing": "0.3 m"}}}, "hoop_zones", "whole column"),
        ({"section": "bare", "hoop_zones": {"base": "2 m", "between": {"spacing": "0.3 m"}}}, "hoop_zones", "no hoops"),
        ({"cutoffs": [{"height": "9 m", "remaining": 20}]}, "cutoffs[0].height", "not below"),
        ({"cutoffs": [{"height": "4 m", "remaining": 40}]}, "cutoffs[0].remaining", "only 40 bars"),
        ({"section": "bar", "cutoffs": [{"height": "4 m", "remaining": 20}]}, "cutoffs[0]", "no number of bars"),
        ({"splices": [{"height": "8.5 m", "lap": "1 m"}]}, "splices[0]", "past the column's top"),
        ({"splices": [{"height": "2 m", "lap": "1 m"}] * 2}, "splices[1]", "below the end of the last"),
    ],
)
def test_a_contradiction_is_refused_at_its_key(columns, key, message):
    with pytest.raises(quakespan.InputError, match=message) as refusal:
        quakespan.load(pier(**columns))
    assert f"supports[0].columns.{key}:" in str(refusal.value)


def test_each_length_has_the_bars_and_the_hoops_of_the_drawing():
    bridge, column = column_of(
        hoop_zones={"base": "2 m", "between": {"spacing": "0.3 m"}},
        cutoffs=[{"height": "5 m", "remaining": 20}],
        splices=[{"height": "6 m", "lap": "1 m"}],
    )
    sections = [bridge.sections[segment.section] for segment in column.segments]
    assert [segment.top for segment in column.segments] == pytest.approx([2, 5 - 30 * 0.036, 6, 7, 9])
    assert [(each.bars.count, each.transverse.spacing, each.bars.lap) for each in sections] == [
        (40, 0.09, None),
        (40, 0.3, None),
        (20, 0.3, None),
        (20, 0.3, 1.0),
        (20, 0.3, None),
    ]
    assert [hinge.height for hinge in column.hinges] == pytest.approx([0, 2, 3.92, 6])
    assert list(bridge.sections) == ["pier", "wide", "thin", "bare", "bar"]


def test_a_sections_own_lap_limits_no_hinge_beyond_it():
    description = pier(hoop_zones={"base": "3 m", "top": "2 m", "between": {"spacing": "0.3 m"}}, **PAIR)
    description["sections"]["pier"]["bars"]["lap"] = "1 m"
    bridge = quakespan.load(description)
    column = bent_columns(bridge, bridge.bents[0])[0]
    laps = {hinge.height: bridge.sections[hinge.section].bars.lap for hinge in column.hinges}
    assert laps == {0: 1, 1: 1, 3: None, 7: None, 9: None}


def test_a_flare_of_another_type_is_one_step_and_its_gap_has_the_columns_section():
    description = pier(flare={"length": "2 m", "section": "oblong", "gap": "0.1 m"}, **PAIR)
    own = {key: value for key, value in description["sections"]["pier"].items() if key != "diameter"}
    description["sections"]["oblong"] = {**own, "type": "oblong", "width": "2.7 m", "depth": "1.8 m"}
    bridge = quakespan.load(description)
    column = bent_columns(bridge, bridge.bents[0])[0]
    assert [(each.top, each.section) for each in column.segments] == [(7, "pier"), (8, "pier"), (9, "oblong")]
    assert column.hinges[-1].section == column.necks["top"].section == "pier"


def test_only_a_tall_pier_can_hinge_where_nothing_changes():
    assert [hinge.height for hinge in column_of(section="wide", height="29 m")[1].hinges] == [0]
    assert [hinge.height for hinge in column_of(section="wide", height="50 m")[1].hinges] == [0, *range(10, 50, 5)]


@given(st.floats(0.5, 3), st.floats(0.5, 8), st.floats(0.5, 6.5), st.floats(0.3, 7.5), st.booleans())
def test_the_lengths_fill_the_column_and_every_section_can_be_looked_up(step, zone, cutoff, splice, tapers):
    bridge, column = column_of(
        segments=[{"length": f"{step} m", "section": "wide", "tapers_to": "pier" if tapers else None}],
        flare={"length": "2 m", "section": "wide", "gap": "0.1 m"},
        hoop_zones={"base": f"{zone} m", "between": {"spacing": "0.3 m"}},
        cutoffs=[{"height": f"{cutoff} m", "remaining": 20}],
        splices=[{"height": f"{splice} m", "lap": "1 m"}],
    )
    assert (column.segments[0].bottom, column.height) == (0, 9)
    assert all(lower.top == upper.bottom and lower.length > 0.03 for lower, upper in pairwise(column.segments))
    names = [name for each in column.segments for name in (each.foot, each.section, each.head)]
    assert all(1.8 <= bridge.sections[name].diameter <= 4.2 for name in names)
    assert bridge.sections[column.end_section("top")].diameter == 1.8
    assert len({hinge.path for hinge in column.hinges}) == len(column.hinges)


def test_the_uncracked_stiffness_follows_the_steps_and_the_held_ends():
    bridge, _ = column_of(section="bar", **PAIR)
    found = [uncracked_stiffness(bridge, bridge.bents[0], 0, direction) for direction in (X, Y)]
    assert found == pytest.approx([3 * 30e9 / 9**3, 12 * 30e9 / 9**3])
    description = pier(section="bar", segments=[{"length": "3 m", "section": "stiff"}])
    description["sections"]["stiff"] = {**description["sections"]["bar"], "inertia": "4 m^4"}
    bridge = quakespan.load(description)
    assert uncracked_stiffness(bridge, bridge.bents[0], 0, X) == pytest.approx(3 * 30e9 / (6**3 + (9**3 - 6**3) / 4))


def test_a_weak_section_limits_the_end_moments():
    assert end_moments(10, [(0, 100), (4, 30)], {"base": 1}) == pytest.approx({"base": 50})
    both = {"base": 1, "top": 1}
    assert end_moments(10, [(0, 100), (5, 1), (10, 100)], both) == pytest.approx({"base": 100, "top": 100})
    # Under a flare 2 m long, the shear is that of a column 8 m high.
    assert end_moments(10, [(0, 100), (8, 100), (10, 400)], both) == pytest.approx({"base": 100, "top": 150})
