"""The statics that all codes share: contraflexure, forces at hinging, and ductility."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.bridge.description import CODE_IDS
from quakespan.mechanics.overstrength import HingingColumn, forces_at_hinging
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.assess import assess
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.statics import Statics

from tests.support.helpers import CASES, FT, LONE_PIER, ROOT, STARTER, X, Y, described, two_spans
from tests.support.pushover_shear import compared_shears
from tests.support.random_bridges import random_bridge

FAULTS = ROOT / "tests" / "faults"
HELD_PIERS, SHAFT = FAULTS / "codes" / "world-base.yaml", FAULTS / "codes" / "us-shaft.yaml"
DRAFT = "model.accuracy=draft"


def one_bent(bent=None, **changes):
    """Two spans of the box girder on one bent, with every code's site."""
    bridge = described(HELD_PIERS, **{"codes": ["aashto-guide"], **changes})
    first, pier, *_, last = bridge["supports"]
    bridge["deck"]["spans"] = ["30 m", "30 m"]
    return {**bridge, "supports": [first, {**pier, **(bent or {})}, last]}


def on_a_slope(heights, **changes):
    """The load path is described, so that the cap and the footings are checked too."""
    bars = {"count": 16, "size": "#11"}
    cap = {"width": "2.4 m", "top_bars": bars, "bottom_bars": bars}
    footing = {"length": "9 m", "width": "6 m", "thickness": "2 m", "bearing_capacity": "2 MPa", "friction": 0.6}
    columns = {"section": "column", "height": heights, "spacing": "7 m"}
    return one_bent({"columns": columns, "cap": cap, "footing": footing}, **changes)


def assert_no_shear_is_below_the_pushover(run, codes=1):
    found = compared_shears(run.response)
    assert len({each.code for each in found}) >= codes
    assert [each for each in found if each.margin < 0.999] == []


@given(
    heights=st.lists(st.floats(4, 12), min_size=2, max_size=4),
    top_share=st.floats(0, 1),
    spacing=st.floats(3, 8),
)
def test_forces_at_hinging_are_in_equilibrium_and_mirror(heights, top_share, spacing):
    offsets = [spacing * (index - (len(heights) - 1) / 2) for index in range(len(heights))]

    def forces(heights, offsets):
        columns = [
            HingingColumn(strength=lambda _, load: 5e6 + 0.3 * load, dead_load=3e6, height=height, offset=offset)
            for height, offset in zip(heights, offsets, strict=True)
        ]
        return forces_at_hinging(columns, {"base": 1.0, "top": top_share}, arm=1.5)

    columns = forces(heights, offsets)
    overturning = sum(column.shear * (height + 1.5) for column, height in zip(columns, heights, strict=True))
    resisting = sum(each.moments["base"] + each.axial_load * at for each, at in zip(columns, offsets, strict=True))
    assert resisting == pytest.approx(overturning, rel=1e-3)
    mirrored = forces(heights[::-1], offsets[::-1])[::-1]
    assert [each.shear for each in mirrored] == pytest.approx([each.shear for each in columns])


# The point of contraflexure


def test_a_lone_pier_is_a_cantilever(analyse):
    response = analyse(described(LONE_PIER, motions={}), only="modal").response
    statics, (pier,) = Statics(response), response.bridge.bents
    assert [statics.shear_span(pier, direction) for direction in (X, Y)] == [9, 9]
    assert statics.forces_at_hinging(pier, Y, lambda *_: 9e6, "positive")[0].shear == pytest.approx(1e6)


@pytest.mark.parametrize(
    ("edit", "span"),
    [("deck.properties.j=9 m^4", 6), ("deck.properties.j=0.002 m^4", 12), ("supports.1.columns.head=pinned", 12)],
)
def test_only_a_deck_that_resists_torsion_holds_a_single_column(analyse, edit, span):
    response = analyse(one_bent(), edit, only="modal").response
    assert Statics(response).shear_span(response.bridge.bents[0], Y) == pytest.approx(span)


def test_a_spring_at_the_head_moves_the_point_of_contraflexure(analyse):
    """By slope-deflection the top takes k/(k + 2 EI/H) of the base's moment: a half, with k = 2 × 30e9 × 0.5/10."""
    response = analyse(two_spans(columns={"head": "3e9 N-m/rad"}), only="modal").response
    assert Statics(response).p_delta_offset(response.bridge.bents[0], X, 0.3) == pytest.approx(0.3 / 1.5, rel=0.01)


def test_a_soft_head_adds_to_a_column_s_shear_but_not_to_its_strength(analyse):
    response = analyse(one_bent(), "supports.1.columns.head=1000 kN-m/rad", only="modal").response
    statics, at_12_mn_m = Statics(response), (response.bridge.bents[0], X, lambda *_: 12e6, "positive")
    assert statics.mechanism_forces(*at_12_mn_m)[0].shear == pytest.approx(1e6, rel=0.01)
    assert statics.forces_at_hinging(*at_12_mn_m)[0].shear == pytest.approx(2e6)


def test_a_bent_that_an_abutment_keeps_from_swaying_is_still_held_at_both_ends(analyse):
    response = analyse(one_bent(), "supports.0.longitudinal=fixed", only="modal").response
    assert Statics(response).least_fixity(response.bridge.bents[0], X) == 2


def test_bearings_that_cannot_rotate_hold_a_bent_from_either_side_of_a_joint(analyse):
    bearings = {"type": "fixed", "count": 2}
    held, spans = {**bearings, "rotation": "fixed"}, []
    for behind, ahead in ((held, bearings), (bearings, held), (bearings, bearings)):
        jointed = {"bearings": behind, "joint": {"gap": "50 mm", "ahead": ahead}, "seat": "1 m"}
        response = analyse(one_bent(jointed), only="modal").response
        spans.append(Statics(response).shear_span(response.bridge.bents[0], X))
    assert spans == pytest.approx([6, 6, 12])


# Shear for capacity protection


@pytest.fixture(scope="module")
def held_pier(analyse):
    return analyse(one_bent(codes=list(CODE_IDS)), DRAFT)


def test_no_code_takes_less_shear_than_the_pushover_on_a_single_column(held_pier):
    assert_no_shear_is_below_the_pushover(held_pier, codes=10)


def test_the_shear_checks_take_the_protecting_shear(held_pier):
    used = {(each.code, each.direction): each.used for each in compared_shears(held_pier.response)}
    checks = held_pier.checks("shear")
    assert len({check["code"] for check in checks}) == 8  # Japan's is within `flexure`, and isolation has none
    assert [check["demand"] for check in checks] == pytest.approx([used[c["code"], c["direction"]] for c in checks])


def test_without_a_pushover_the_deck_s_hold_is_no_less(analyse):
    on_springs = [f"supports.{end}.transverse=5 kN/mm" for end in (0, 2)]
    slender = (one_bent(), "deck.properties.j=0.1 m^4", *on_springs, DRAFT)
    runs = [analyse(*slender, only=only) for only in (None, "spectrum")]
    pushed, unpushed = (Statics(run.response).deck_restraint(run.response.bridge.bents[0], Y) for run in runs)
    assert 0 < pushed <= unpushed
    assert pushed < 1
    assert_no_shear_is_below_the_pushover(runs[0])


def test_the_deck_s_hold_is_said_and_its_torsion_is_listed(held_pier):
    assert any("a column yields at part of" in text for text in held_pier.summary["assumptions"])
    assert any(text.startswith("the deck's torsion") for text in held_pier.summary["outside_scope"])


def test_unequal_columns_are_checked_in_both_senses(analyse):
    codes = ["aashto-guide", "aashto-lrfd", "ec8"]
    left, right = (
        analyse(on_a_slope(heights, codes=codes), only="spectrum") for heights in (["7 m", "12 m"], ["12 m", "7 m"])
    )
    ratios = [[check["ratio"] or 0.0 for check in run.summary["checks"]] for run in (left, right)]
    assert ratios[0] == pytest.approx(ratios[1], rel=2e-3)
    assert {"cap-flexure", "footing-sliding"} <= {check["id"] for check in left.summary["checks"] if check["ratio"]}
    # The short column is stronger when it is to leeward, and its shear then greater.
    senses = [Review(CODES["aashto-guide"], left.response, sense=sense) for sense in ("positive", "negative")]
    windward, leeward = (review.forces.on_protected_members(left.response.bridge.bents[0], Y)[0] for review in senses)
    assert windward.axial_load < left.response.column_load(left.response.structure.columns[0]) < leeward.axial_load
    assert windward.shear < leeward.shear


@pytest.mark.long
def test_eurocode_takes_the_whole_elastic_shear_of_a_held_pier(analyse):
    """Its elastic end moments are 14,715 and 9,557 kN m over 12 m. As a cantilever it would take 1,288 kN, and pass."""
    run = analyse(HELD_PIERS, f"codes={list(CODE_IDS)}")
    (check,) = run.checks("shear", "P3", Y, "ec8")
    across = (14_715e3 + 9_557e3) / 12
    assert across < check["demand"] < 1.15 * across  # a round column also takes 30% of the shear along the bridge
    assert check["status"] == "fail"
    assert_no_shear_is_below_the_pushover(run, codes=10)


@pytest.mark.long
@pytest.mark.parametrize("heights", [["9 m", "9 m", "9 m"], ["7 m", "12 m"]])
def test_no_code_takes_less_shear_than_the_pushover_on_several_columns(analyse, heights):
    assert_no_shear_is_below_the_pushover(analyse(on_a_slope(heights, codes=list(CODE_IDS)), DRAFT), codes=10)


@pytest.mark.long
@pytest.mark.parametrize("path", [STARTER, SHAFT, CASES / "four-span-box.yaml", CASES / "isolated-box.yaml"])
def test_no_shear_is_below_the_pushover_in_the_cases(analyse, path):
    assert_no_shear_is_below_the_pushover(analyse(path, only="spectrum,pushover"), codes=3)


@pytest.mark.long
@pytest.mark.parametrize("seed", [0, 8, 27, 39, 66])
def test_no_shear_is_below_the_pushover_in_random_bridges(analyse, seed, tmp_path):
    bridge = {**random_bridge(seed, tmp_path), "codes": list(CODE_IDS), "motions": {}}
    assert_no_shear_is_below_the_pushover(analyse(bridge, only="spectrum,pushover"), codes=5)


# Ductility


@pytest.mark.long
def test_an_oversized_shaft_s_bending_is_not_the_column_s(analyse):
    """Two cantilevers of 10 ft and Lsp = 0.15 × 68 × 1.41 in, with Priestley's φy = 2.25 εy/D."""
    response = analyse(SHAFT, only="pushover").response
    statics, (bent,) = Statics(response), response.bridge.bents
    own = 2 * (2.25 * 68 / 29_000 / (5.5 * FT)) * ((10 + 0.15 * 68 * 1.41 / 12) * FT) ** 2 / 3
    whole = statics.yield_displacement(bent, X)
    assert statics.ductility(bent, X, 3.11 * whole) == pytest.approx(1 + 2.11 * whole / own, rel=0.1)
    assert statics.ductility(bent, X, 3.11 * whole) > 5  # the Guide's limit
    assert statics.ductility(bent, X, whole / 2) == pytest.approx(0.5)


def test_a_column_that_hinges_in_the_ground_is_not_counted_as_strong_as_on_a_footing(analyse):
    """The moment in a shaft in sand peaks one to three diameters down."""
    response = analyse(SHAFT, "supports.1.foundation.section=column", only="modal").response
    statics, at_1_mn_m = Statics(response), (response.bridge.bents[0], Y, lambda *_: 1e6, "positive")
    assert 20 + 5.5 < 1e6 / statics.mechanism_forces(*at_1_mn_m)[0].shear / FT < 20 + 3 * 5.5


# What is left unchecked


@pytest.mark.parametrize("code", [code for code in CODE_IDS if code != "aashto-isolation"])
def test_every_code_lists_the_column_provisions_that_it_leaves(held_pier, code):
    review = Review(CODES[code], held_pier.response)
    findings = assess(review)
    assert any(text.startswith("shear outside the plastic hinge regions") for text in findings.outside_scope)
    said = {check.id for check in findings.checks} | {step["id"] for step in findings.steps}
    said |= {id for text in findings.outside_scope if text.startswith("under ") for id in text.split(", ")}
    assert said >= {"shear", "p-delta", "confinement", "transverse-spacing", "longitudinal-steel", "anchorage"}
