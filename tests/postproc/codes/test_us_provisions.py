"""Provisions of the US codes that an ordinary bridge can slip past. Expected values are worked by hand."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.spectra import tabulated
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.aashto_guide.demand import hazard_steps
from quakespan.postproc.codes.aashto_lrfd.review import Lrfd
from quakespan.postproc.codes.caltrans.backwall import backwall
from quakespan.postproc.codes.caltrans.confinement import axial_ratio, least_hoop_ratio
from quakespan.postproc.codes.shared.limits import exceeds

from tests.support.helpers import FT, IN, KIP, KIP_FT, KSI, ROOT, STARTER, X, Y, described, one_span

FAULTS = ROOT / "tests" / "faults" / "codes"
ZONE_2, SDC_A, SKEWED = (FAULTS / f"us-{name}.yaml" for name in ("z2", "sdca", "skew"))
GUIDE, LRFD, CALTRANS, DIVISION = "aashto-guide", "aashto-lrfd", "caltrans-sdc", "aashto-division-1a"
HOOPS = "sections.column.transverse"
NO_LAP, GOOD_HOOPS = "sections.column.bars.lap=null", (f"{HOOPS}.size=#7", f"{HOOPS}.spacing=4 in")
STRONG_SITE = "site={as: 0.6, sds: 1.5, sd1: 1.0}"


@pytest.fixture(scope="module")
def linear(analyse):
    return lambda description, *edits: analyse(description, *edits, only="spectrum")


def one(run, id, component="", direction=None, code=None):
    (check,) = run.checks(id, component, direction, code)
    return check


# AASHTO LRFD


def test_a_footings_eccentricity_is_held_to_a_third(linear):
    """e = 12,463/1,929 = 6.46 ft, against 16/3 ft. The soil's bearing alone would allow it."""
    check = one(linear(ZONE_2), "footing-overturning", "B2", X, LRFD)
    assert (check["status"], check["ratio"]) == ("fail", pytest.approx(1.21, rel=0.03))
    longer = linear(ZONE_2, "supports.1.footing.length=20 ft")
    assert longer.statuses("footing-overturning", direction=X, code=LRFD) == {"pass"}


def test_zone_2_takes_the_detailing_of_the_higher_zones(linear):
    run = linear(ZONE_2, "supports.1.cap={width: 1 ft}")
    for id in ("splice-location", "joint-shear"):
        check = one(run, id, code=LRFD)
        assert check["status"] == "fail" and "Zone 2" in check["note"] and check["unconfirmed"]
    assert linear(ZONE_2, "supports.1.cap={width: 8 ft}").statuses("joint-shear", code=LRFD) == {"pass"}
    assert linear(SDC_A).statuses("splice-location", code=LRFD) == {"not-applicable"}


def test_p_delta_takes_the_load_of_the_leeward_column(linear):
    """Two columns, 22 ft apart and hinging at both ends: the overturning is 2 V (H/2 + the deck's arm)."""
    run = linear(STARTER, f"codes=[{LRFD}]", "site={as: 1, sds: 2.5, sd1: 2}", "supports.0.transverse=free")
    review, bent = Lrfd(run.response), run.response.bridge.bents[0]
    dead = run.summary["supports"]["Bent 2"]["axial_load"] / 2
    shear = sum(column.shear for column in review.hinging(bent, Y))
    loads = {d: one(run, "p-delta", "Bent 2", d)["demand"] / review.lever(bent, d) for d in (X, Y)}
    assert loads == pytest.approx({X: dead, Y: dead + shear * (12 + 3.1) / 22}, rel=0.01)


@pytest.mark.parametrize(("ground", "share", "status"), [(0.04, 0.15, "pass"), (0.2, 0.25, "pass"), (0.4, 0.4, "fail")])
def test_a_single_span_in_zone_1_is_tied_for_at_least_as(linear, ground, share, status):
    span = one_span(longitudinal="1e5 kN/m", transverse="fixed", connection_strength={Y: "300 kN"})
    run = linear({**span, "site": {"as": ground, "sds": 2 * ground, "sd1": 0.06}, "codes": [LRFD]})
    check = one(run, "connection-force", "Abut 1", Y)
    assert (check["demand"], check["status"]) == (pytest.approx(share * 1e6), status)


# The Guide


def test_sdc_a_asks_for_hoops_from_sd1_of_a_tenth(linear):
    """#4 at 12 in gives ρs = 0.0011 against 0.003, at twice the spacing allowed."""
    run = linear(SDC_A)
    checks = [one(run, id, code=GUIDE) for id in ("confinement", "transverse-spacing")]
    assert [check["ratio"] for check in checks] == pytest.approx([2.77, 2.0], abs=0.01)
    assert all(check["unconfirmed"] and check["clause"].startswith("8.2") for check in checks)
    for edits, status in ((GOOD_HOOPS, "pass"), (("site.sd1=0.09",), "not-applicable")):
        run = linear(SDC_A, *edits)
        assert run.statuses("confinement", code=GUIDE) | run.statuses("transverse-spacing", code=GUIDE) == {status}


def test_a_seat_in_sdc_c_takes_the_computed_movement(linear):
    """On a 200 ft column the formula gives 1.5 (8 + 4.8 + 16) = 43.2 in, and the deck moves further."""
    edits = ("site={as: 0.3, sds: 0.7, sd1: 0.49}", "supports.1.columns.height=200 ft", "model.p_delta=false")
    run = linear(ZONE_2, *edits, "supports.1.connection=pinned", "supports.2.seat=20 ft")
    moved = run.summary["supports"]["A1"]["elastic"][X]
    short, long = run.checks("support-length", code=GUIDE)
    assert moved > 48 * IN and short["demand"] == pytest.approx(moved, rel=0.02)
    assert (short["status"], long["status"]) == ("fail", "pass")
    assert one(linear(ZONE_2), "support-length", "A1", code=GUIDE)["demand"] / IN == pytest.approx(22.2)


def test_vertical_motion_near_a_fault(linear):
    def check(*edits):
        return one(linear(ZONE_2, STRONG_SITE, *edits), "vertical-load", code=GUIDE)

    near, shaken = "site.fault_distance=3 km", "site.vertical_ratio=0.67"
    assert check()["status"] == check("site.fault_distance=10 km")["status"] == "not-applicable"
    assert check(near)["status"] == "not-checked" and "site.vertical_ratio" in check(near)["note"]
    strong, weak = (
        check(near, shaken, f"supports.1.deck_strength={{hogging: {moment} kip-ft, sagging: 90000 kip-ft}}")
        for moment in (60_000, 25_000)
    )
    assert (strong["status"], weak["status"]) == ("pass", "fail")
    # Dead load gives w L²/8 = 19,800 kip-ft, and shaking adds no more than the plateau's 0.67 × 1.5 g of that.
    assert 1.5 < strong["demand"] / (19_800 * KIP_FT) < 2.005


def test_an_unknown_fault_distance_is_a_stated_assumption(linear):
    for edits, said in (((), True), (("site.fault_distance=30 km",), False)):
        assumptions = linear(ZONE_2, STRONG_SITE, *edits).summary["assumptions"]
        assert any("site.fault_distance" in text for text in assumptions) == said


@pytest.mark.parametrize(
    ("edits", "by_guide", "by_lrfd"),
    [
        ((), "not-applicable", "not-applicable"),
        (("criteria.importance=essential",), "not-checked", "not-applicable"),
        (("site.site_class=F",), "not-checked", "not-checked"),
        (("site.fault_distance=31680 ft", "criteria.site_specific=true"), "pass", "pass"),
        (("site.fault_distance=5 km", "criteria.site_specific=false"), "fail", "fail"),
    ],
)
def test_only_the_user_can_say_that_a_spectrum_is_site_specific(linear, edits, by_guide, by_lrfd):
    run = linear(ZONE_2, *edits)
    assert [one(run, "site-specific", code=code)["status"] for code in (GUIDE, LRFD)] == [by_guide, by_lrfd]


def test_mapped_values_are_never_site_specific(linear):
    run = linear(STARTER, "criteria={importance: critical, site_specific: true}")
    assert run.statuses("site-specific") == {"fail"}


def test_each_doubt_is_said_once_and_only_where_it_holds(linear):
    long_period = linear(ZONE_2, "site={as: 0.8, sds: 2.5, sd1: 0.6}")
    assert one(long_period, "support-length", "A1", code=GUIDE)["note"] == "Unconfirmed: the formula."
    span = {**one_span(longitudinal="1e5 kN/m", connection_strength={Y: "900 kN"}), "codes": [GUIDE]}
    assert not one(linear(span), "connection-force", "Abut 1", Y)["unconfirmed"]
    assert one(linear(span, "site.sd1=0.1"), "connection-force", "Abut 1", Y)["unconfirmed"]


# Abutment walls


@pytest.mark.parametrize(
    ("edits", "by_lrfd", "by_division"),
    [
        (("site.site_class=D",), 0.2, 0.2),
        (("site.site_class=B",), 0.24, 0.2),
        (("site.site_class=B", "supports.0.wall.can_move=true"), 0.12, 0.1),
        (("supports.0.wall.kh=0.15",), 0.15, 0.15),
    ],
)
def test_a_walls_coefficient_is_halved_only_if_it_can_move(linear, edits, by_lrfd, by_division):
    wall = (
        "supports.0.wall={height: 12 ft, thickness: 2 ft, bars: {size: '#6', spacing: 12 in}, "
        "fill: {unit_weight: 120 pcf, friction_angle: 34 deg}}"
    )
    codes = f"codes=[{GUIDE}, {LRFD}, {DIVISION}]"
    run = linear(ZONE_2, wall, codes, "site.a=0.2", "site.soil_profile=I", *edits)
    guide, lrfd, division = run.checks("abutment-wall", "A1")
    for check, kh in ((guide, by_lrfd), (lrfd, by_lrfd), (division, by_division)):
        assert check["worked"].startswith(f"kh = {kh:g},")
    assert lrfd["demand"] < guide["demand"] and not lrfd["unconfirmed"]  # LRFD halves one of the two loads


# Caltrans


@pytest.mark.parametrize(
    ("width", "height", "degrees", "stiffness", "strength"),
    [(40, 6, 0, 2120.0, 1274.6), (56.57, 6, 45, 1103.0, 663.1), (75.5, 5.5, 44.34, 1416.3, 783.6)],
)
def test_backfill_is_within_3_percent_of_the_later_versions(width, height, degrees, stiffness, strength):
    """Version 2.0 has K = w Rsk (5.5 h + 20) and F = w Rsk 5.5 h^2.5/(1 + 2.37 h)."""
    wall = backwall(height * FT, width * FT, math.radians(degrees))
    assert (wall["stiffness"] * IN / KIP, wall["strength"] / KIP) == pytest.approx((stiffness, strength), rel=0.03)


@given(st.floats(0.01, math.radians(70)))
def test_skew_of_either_hand_only_weakens_the_backfill(skew):
    skewed = backwall(2, 12 / math.cos(skew), skew)
    assert skewed == backwall(2, 12 / math.cos(skew), -skew)
    assert all(skewed[key] < square for key, square in backwall(2, 12).items())


@pytest.mark.long
def test_a_skewed_bridge_moves_as_on_the_weakened_backfill(linear):
    """The same bridge, given version 2.0's wall by hand."""
    walls = (
        f"supports.{end}.longitudinal.backwall={{height: 6 ft, width: 56.57 ft, strength: 663.1 kip, "
        "stiffness: 1103 kip/in}"
        for end in (0, 2)
    )
    own, by_hand = (linear(SKEWED, *edits).summary["supports"]["B2"]["demand"][X] for edits in ((), walls))
    assert own == pytest.approx(by_hand, rel=0.02) and own > 7.5 * IN


def hoop_ratio(feet, dead_load_ratio, slenderness=5, steel_ratio=0.02):
    return least_hoop_ratio(
        provided=0.01,
        diameter=feet * FT,
        height=slenderness * feet * FT,
        steel_ratio=steel_ratio,
        dead_load_ratio=dead_load_ratio,
    )


def test_caltrans_table_of_hoops():
    """The values that seismic-column's tests assert."""
    rows = [hoop_ratio(*row) for row in ((4, 0.10), (4, 0.12), (6, 0.09), (8, 0.05), (8, 0.13), (11, 0.05))]
    assert [(row.demand, row.note) for row in rows] == [(n / 1000, "") for n in (6, 7, 6, 7, 8, 7)]
    for off in ((4, 0.1, 9), (2.5, 0.1), (12, 0.1), (4, 0.1, 5, 0.025), (4, 0.16)):
        assert "off the table" in hoop_ratio(*off).note
    ratios = [axial_ratio(load=400 * KIP, fc=fc * KSI, area=1000 * IN**2) for fc in (4, 8)]
    assert ratios == pytest.approx([0.10, 0.08])


def test_caltrans_faults_light_hoops_and_warns_of_a_heavy_load(linear):
    """#4 at 7.5 in meets the least area, with ρs = 0.0017. The column carries 0.12 f'c Ag, and so needs 0.007."""
    light = linear(SKEWED, f"{HOOPS}.size=#4", f"{HOOPS}.spacing=7.5 in")
    check = one(light, "confinement", code=CALTRANS)
    assert (check["status"], check["demand"], check["capacity"]) == ("fail", 0.007, pytest.approx(0.00173, abs=1e-5))
    heavy = linear(SKEWED, *GOOD_HOOPS, "deck.weight=15 kip/ft")
    assert heavy.statuses("confinement", code=CALTRANS) == {"pass"}
    warned = [any("f'c Ag under dead load" in text for text in run.summary["warnings"]) for run in (light, heavy)]
    assert warned == [False, True]


@pytest.mark.long
def test_caltrans_overstrength_takes_concrete_of_5_ksi_and_no_other_code_does(linear):
    def shears(codes, *edits):
        run = linear(ZONE_2, STRONG_SITE, NO_LAP, *GOOD_HOOPS, "materials.concrete.fc=3 ksi", f"codes={codes}", *edits)
        bent = run.response.bridge.bents[0]
        return {code: CODES[code](run.response).hinging(bent, X)[0].shear for code in codes}

    both = shears([CALTRANS, GUIDE])
    assert both == shears([GUIDE, CALTRANS]) and both[GUIDE] == shears([GUIDE])[GUIDE]
    assert both[CALTRANS] == pytest.approx(shears([GUIDE], "materials.concrete.fce=5 ksi")[GUIDE], rel=2e-3)
    assert both[CALTRANS] > 1.02 * both[GUIDE]
    assert shears([CALTRANS], "materials.concrete.fce=3.9 ksi")[CALTRANS] == pytest.approx(both[GUIDE])


def test_bars_in_an_oversized_shaft_have_their_own_clause(analyse):
    description = described(ZONE_2, codes=[GUIDE, CALTRANS], site={"as": 0.6, "sds": 1.5, "sd1": 1.0})
    sand = {"type": "sand", "thickness": "100 ft", "unit_weight": "120 pcf", "friction_angle": "33 deg"}
    description["soils"] = {"sand": {"layers": [sand]}}
    description["sections"]["shaft"] = {**description["sections"]["column"], "diameter": "8 ft"}
    del description["supports"][1]["footing"]
    description["supports"][1]["foundation"] = {"type": "shaft", "length": "60 ft", "soil": "sand", "section": "shaft"}
    run = analyse(description, only="modal")
    assert [check["clause"] for check in run.checks("anchorage")] == ["8.8.4", "8.8.10", "8.2.1", "8.2.4"]
    lengths = [step for step in run.summary["steps"] if step["id"] == "hinge-length"]
    assert len(lengths) == 4 and not any(step["unconfirmed"] for step in lengths)  # a column's is confirmed


# Every code


def test_a_size_on_a_threshold_falls_alike_in_any_unit():
    assert not exceeds(180 * IN, 4.572) and not exceeds(4.572, 15 * FT) and exceeds(4.573, 15 * FT)


@pytest.mark.long
@pytest.mark.parametrize("code", [GUIDE, LRFD, CALTRANS, DIVISION, "aashto-isolation"])
def test_what_is_not_checked_is_listed(analyse, code):
    starter = STARTER.with_name("isolated.yaml") if code == "aashto-isolation" else STARTER
    outside = " ".join(analyse(starter, f"codes=[{code}]", only="modal").summary["outside_scope"])
    assert all(words in outside for words in ("vertical motion", "knee joints", "shear outside"))


def test_the_working_of_a_table_states_the_rule_that_is_used():
    """A soft site: SD1 = 0.9 × 3 × 0.19 at the listed periods, and SDS = 0.9 × 0.45."""
    site = Site()
    spectrum = tabulated(site, (0, 0.5, 1, 1.5, 2, 3, 4, 5), (0.17, 0.45, 0.40, 0.31, 0.245, 0.19, 0.135, 0.10))
    shape, category = hazard_steps(site, spectrum)
    assert (spectrum.sds, spectrum.sd1) == pytest.approx((0.405, 0.513), rel=0.01) and "SDC D" in category.worked
    assert "SDS = 0.9 max Sa" in shape.formula and "1 to 5 s" in shape.formula
