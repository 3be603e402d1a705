"""Eurocode 8, and the rules that NTC shares with it, against values worked by hand."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.eurocode import behaviour, formulas
from quakespan.postproc.codes.eurocode import formulas as europe
from quakespan.postproc.codes.eurocode import seats as eurocode_seats
from quakespan.postproc.codes.eurocode.hazard import eurocode_spectrum
from quakespan.postproc.codes.eurocode.site_keys import EurocodeSite

from tests.postproc.codes.helpers import BASE, BOTH, RUBBER, behaviour_factors, european_pier, near, one, review_of
from tests.support.helpers import LONE_PIER, G, X, Y, described, rigid_deck


@pytest.fixture(scope="module")
def rubber(analyse):
    return analyse(RUBBER, BOTH, only="spectrum")


def pier_with(shear=1.0, demand=1.0, basic=3.5, strength=1.0):
    return behaviour.Pier(basic, 4.0, 0.1, demand, shear, strength)


def test_minor_piers_are_left_out_of_the_regularity_ratio():
    piers = [pier_with(45, 3), pier_with(40, 2), pier_with(15, 0.5, strength=0.1)]
    assert behaviour.spread(piers) == 6
    assert behaviour.spread(behaviour.major_by_shear(piers)) == 1.5
    assert behaviour.spread(behaviour.major_by_strength(piers)) == 1.5
    twins = [pier_with(15, 0.5), pier_with(70, 3), pier_with(15, 1)]  # either could go, but not both
    assert behaviour.major_by_shear(twins) == twins


def test_the_type_of_pier_that_takes_most_shear_sets_q():
    assert behaviour.main_basic_factor([pier_with(3), pier_with(2, basic=2.1)]) == 3.5
    assert behaviour.main_basic_factor([pier_with(3), pier_with(2, basic=2.1), pier_with(1, basic=2.1)]) == 2.1


@given(st.lists(st.tuples(st.integers(1, 9), st.integers(1, 9), st.sampled_from([2.1, 3.5])), min_size=1, max_size=6))
def test_q_does_not_depend_on_the_order_of_the_piers(values):
    piers = [pier_with(*each) for each in values]
    found = [
        (behaviour.spread(behaviour.major_by_shear(p)), behaviour.main_basic_factor(p)) for p in (piers, piers[::-1])
    ]
    assert found[0] == found[1]


@pytest.mark.long
@pytest.mark.parametrize(("locked_in", "q"), [(True, 1.0), (False, 1.5)])
def test_integral_abutments_lock_the_bridge_in(analyse, locked_in, q):
    description = described(BASE, codes=["ec8", "ntc-2008"], criteria={"locked_in": locked_in})
    springs = {"type": "springs", X: "200 MN/m", Y: "200 MN/m"}
    for end in (0, -1):
        description["supports"][end] = {"type": "abutment", "connection": "integral", "foundation": springs}
    response = analyse(description, only="spectrum").response
    assert behaviour_factors("ec8", response)[0] == behaviour_factors("ntc-2008", response)[0] == q


@pytest.mark.long
def test_a_deck_that_leans_mostly_on_rubber_is_not_ductile(analyse):
    elastomeric = "{type: elastomeric, count: 4, stiffness: 20 kN/mm}"
    run = analyse(
        BASE, BOTH, f"supports.0.bearings={elastomeric}", f"supports.4.bearings={elastomeric}", only="spectrum"
    )
    assert behaviour_factors("ec8", run.response)[0] == 1


@pytest.mark.long
def test_gross_columns_are_set_aside_but_for_eurocodes_low_ductility(analyse, base):
    gross = analyse(BASE, BOTH, "model.column_stiffness=gross", only="spectrum")
    for id in ("flexure", "support-length"):
        assert [c["ratio"] for c in gross.checks(id)] == near([c["ratio"] for c in base.checks(id)], 1e-3)
    assert sum("asks for cracked columns" in warning for warning in gross.summary["warnings"]) == 2
    low = quakespan.load(BASE, overrides=["model.column_stiffness=gross", "criteria.ductility=low"])
    assert CODES["ec8"].needs(low, None)[0].adjust is None and CODES["ntc-2008"].needs(low, None)[0].adjust is not None


def test_a_column_that_the_deck_holds_fails_in_shear(base):
    """Its elastic end moments give 2,015 kN at overstrength, against 1,288 kN as a cantilever."""
    check = one(base, "shear", "P3", Y, "ec8")
    core_depth = 0.9 + 1.63 / math.pi - 0.0595
    hoops = math.pi / 2 * 0.9 * core_depth * 284e-6 / 0.1 * 413.7e6 / 1.15
    assert check["demand"] >= 2015e3 and check["capacity"] == near(hoops / 1.25) and check["status"] == "fail"


@pytest.mark.parametrize(
    ("hollow", "lever", "legs", "width"), [(False, 0.75, 0.9 * math.pi / 2, 1.8), (True, 0.6, 1.2, 0.6)]
)
def test_a_round_section_has_a_shorter_lever_arm(hollow, lever, legs, width):
    edits = ["sections.column.type=hollow", "sections.column.thickness=0.3 m"] if hollow else []
    section = cross_section(quakespan.load(BASE, overrides=edits), "column")
    for spalled, cover in ((False, 0.0), (True, 0.0595)):
        depth = 0.9 + 1.63 / math.pi - cover
        expected = legs * depth * 284e-6 / 0.1 * 413.7e6 / 1.15, lever * depth * (width - 2 * cover) * 0.25 * 17e6
        assert formulas.column_shear(section, section.hoops, X, spalled=spalled) == near(expected)


def test_weaker_shaking_never_worsens_shear(analyse):
    runs = [european_pier(analyse, f"site.ec8.ag={ag}", f"site.ntc.ag={ag}") for ag in (0.05, 0.12, 0.2, 0.4)]
    for code in ("ec8", "ntc-2008"):
        ratios = [one(run, "shear", direction=X, code=code)["ratio"] for run in runs]
        assert ratios == sorted(ratios) and ratios[0] < ratios[-1]


@pytest.mark.parametrize(("spacing", "status"), [(180, "pass"), (190, "fail")])
def test_eurocodes_pitch_against_bar_buckling(analyse, spacing, status):
    """5.125 × 36 mm is 184.5 mm, where NTC's 6 db is 216 mm."""
    run = european_pier(analyse, f"sections.pier.transverse.spacing={spacing} mm")
    assert (run.statuses("transverse-spacing", code="ec8"), run.statuses("transverse-spacing", code="ntc-2008")) == (
        {status},
        {"pass"},
    )
    assert [formulas.buckling_pitch(ratio) for ratio in (1.05, 1.15, 1.6)] == near([5, 5.125, 6])


def test_only_eurocode_raises_the_p_delta_moment_by_q(base):
    for code, factor in (("ec8", 2.25), ("ntc-2008", 1.0)):
        worked = one(base, "p-delta", "P3", X, code)["worked"].replace(",", "")
        moment, load = (float(re.search(pattern, worked)[1]) for pattern in (r"/1 \+ ([\d.]+)", r"P = ([\d.]+)"))
        assert moment == near(
            factor * load * review_of(code, base.response).demands.p_delta_lever(base.response.bridge.bents[1], X)
        )


@pytest.mark.long
def test_confinement_is_waived_in_a_lightly_loaded_hollow_pier_or_one_that_stays_elastic(analyse):
    sparse = (
        "supports.0.weight=8 MN",
        "sections.pier.transverse.spacing=170 mm",
        "sections.pier.transverse.size=12 mm",
    )
    hollow = ("sections.pier.type=hollow", "sections.pier.thickness=0.4 m")
    cases = [
        ((), "fail"),
        (hollow, "not-applicable"),
        ((*hollow, "supports.0.weight=15 MN"), "fail"),
        (("criteria.ductility=low",), "fail"),
        (("criteria.ductility=low", "site.ec8.ag=0.05"), "not-applicable"),
    ]
    for edits, status in cases:
        assert european_pier(analyse, *sparse, *edits).statuses("confinement", code="ec8") == {status}, edits


def test_curvature_ductility_before_spalling_falls_with_the_axial_load():
    """With 2% of steel and no load the neutral axis is near 0.22 D, and φy near 2.25 εy/D."""
    section = cross_section(quakespan.load(described(LONE_PIER, motions={})), "pier")
    found = [formulas.unspalled_ductility(section, load, X) for load in (0.0, 10e6, 30e6)]
    assert found[0] == near(0.0035 / 0.2 / (2.25 * 0.00231), 0.25) and found == sorted(found, reverse=True)


@pytest.mark.long
def test_the_spectrums_floor_does_not_reach_displacements(analyse):
    run = european_pier(analyse, "supports.0.columns.height=22 m", "model.p_delta=false")
    period = run["linear/eurocode/modal"]["period"][0]
    past_td = 2.5 * 0.2875 * 0.6 * 2.0 * G / (2 * math.pi) ** 2
    assert 2 < period < 4 and run.summary["supports"]["Pier"]["demand"][X] == near(past_td, 0.06)
    assert run.statuses("analysis-method", code="ntc-2008") == {"pass"}
    slower = european_pier(analyse, "supports.0.columns.height=30 m")
    assert slower.statuses("analysis-method") == {"fail"}  # the spectra end at 4 s


def test_sliding_shear_is_listed_for_a_squat_pier_alone(analyse):
    assert european_pier(analyse, "supports.0.columns.height=3 m").statuses("sliding-shear") == {"not-checked"}
    assert not european_pier(analyse).checks("sliding-shear")
    assert [formulas.hinge_region(depth=1.5, shear_span=10, axial_ratio=v) for v in (0.2, 0.4)] == [2, 3]


def test_eurocodes_published_slab_on_rubber(analyse):
    """Cerema's guide to ordinary bridges, annex 1: 822 t on 33.73 MN/m moves 72 mm, and its bearings 120 mm.

    Ours: all the stiffness is at the abutments, 12 mm of service movement, and an ag that gives its Se = 2.94 m/s².
    """
    bearings = {"type": "elastomeric", "count": 1, "stiffness": "16.865 MN/m", "capacity": "125 mm"}
    description = {
        "site": {"ec8": {"ag": 1.92 * 1.5 / G, "ground": "A"}},
        "materials": {"c": {"type": "concrete", "fc": "30 MPa"}},
        "deck": rigid_deck([40], weight=f"{822 * G / 40} kN/m"),
        "supports": [{"type": "abutment", "bearings": bearings, Y: "fixed"} for _ in range(2)],
        "criteria": {"service_movement": "12 mm"},
        "codes": ["ec8"],
    }
    check = one(analyse(description, only="spectrum"), "bearing-displacement", "Abut 1")
    assert check["demand"] == near(0.120, 0.01) and check["status"] == "pass"


def test_plain_rubber_fails_by_both_codes_rules_for_travel(rubber):
    eurocode, ntc = (one(rubber, "bearing-displacement", "P2", code=code) for code in ("ec8", "ntc-2008"))
    assert eurocode["demand"] == near(1.5 * 0.147 + 0.04, 0.01) and ntc["demand"] > 1.25 * 1.25 * 0.1424
    assert eurocode["status"] == ntc["status"] == "fail"


@pytest.mark.long
def test_eurocodes_seat_between_two_decks_is_the_srss_of_two_overlaps(analyse):
    ground = formulas.ground_offset(ground_displacement=0.0846, distance=50, ground="C", near_fault=False)
    assert math.sqrt(2) * eurocode_seats.overlap(ground=ground, structure=0.15) == near(0.808)
    for seat, status in (("0.9 m", "pass"), ("0.7 m", "fail")):
        hinge = f"deck.spans.1={{length: 36 m, hinge: {{at: 9 m, gap: 300 mm, seat: {seat}}}}}"
        (check,) = analyse(BASE, "codes=[ec8]", hinge, only="spectrum").checks("support-length", "P2, hinge")
        overlaps = [0.4 + (int(a) + int(b)) / 1e3 for a, b in re.findall(r"400 \+ (\d+) \+ (\d+)", check["worked"])]
        assert len(overlaps) == 2 and check["demand"] == near(math.hypot(*overlaps)) and check["status"] == status


@pytest.mark.long
@pytest.mark.parametrize(("ductility", "share"), [("high", 0.8), ("low", 0.5)])
def test_eurocodes_hold_down(analyse, ductility, share):
    strengths = [f"supports.{n}.connection_strength.uplift={size}" for n, size in ((0, "1 kN"), (4, "90 MN"))]
    run = analyse(BASE, "codes=[ec8]", f"criteria.ductility={ductility}", *strengths, only="spectrum")
    weak, strong = run.checks("hold-down")
    uplift, dead = map(float, re.findall(r"[UD] = ([\d.]+)", weak["worked"].replace(",", "")))
    assert weak["demand"] == near((uplift - share * dead) * 1e3) and (weak["status"], strong["status"]) == (
        "fail",
        "pass",
    )


def test_eurocode_8():
    found = eurocode_spectrum(EurocodeSite(ag=0.25, ground="C"))
    assert found([0, 0.1, 0.6, 1.2, 4]) == near(0.2875 * np.array([1, 1.75, 2.5, 1.25, 0.1875]))
    assert found.reduced(2.5, 2 / 3)([0, 0.3, 4]) == near([0.1917, 0.2875, 0.05])
    offset = europe.ground_offset(
        ground_displacement=found.ground_displacement, distance=100, ground="C", near_fault=False
    )
    assert (found.ground_displacement, offset, 0.4 + offset + 0.15) == near((0.0846, 0.0423, 0.592))


def test_a_eurocode_pier_moves_as_its_elastic_spectrum_says_and_bends_by_q(analyse):
    run = analyse(
        described(LONE_PIER, motions={}, site={"ec8": {"ag": 0.25, "ground": "C"}}, codes=["ec8"]), only="spectrum"
    )
    period = run["linear/eurocode/modal"]["period"][0]
    moved = 2.5 * 0.2875 * 0.6 / period * G * (period / 2 / math.pi) ** 2
    assert period > 0.75 and run.summary["supports"]["Pier"]["demand"][X] == pytest.approx(moved, rel=0.03)
    moment = 2.5 * 0.2875 * 0.6 / period / 3.5 * 5.2e6 * 9
    assert run.checks("flexure", direction=X)[0]["demand"] == pytest.approx(math.hypot(1, 0.3) * moment, rel=0.05)
