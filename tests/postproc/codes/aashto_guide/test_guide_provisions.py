"""Provisions of the Guide that an ordinary bridge does not reach. Expected values are worked by hand."""

import pytest

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.spectra import tabulated
from quakespan.postproc.codes.aashto_guide.demand import hazard_steps

from tests.postproc.codes.helpers import GOOD_HOOPS, GUIDE, SDC_A, STRONG_SITE, ZONE_2, one
from tests.support.helpers import IN, KIP_FT, STARTER, X, Y, one_span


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


def test_mapped_values_are_never_site_specific(linear):
    run = linear(STARTER, "criteria={importance: critical, site_specific: true}")
    assert run.statuses("site-specific") == {"fail"}


def test_each_doubt_is_said_once_and_only_where_it_holds(linear):
    long_period = linear(ZONE_2, "site={as: 0.8, sds: 2.5, sd1: 0.6}")
    assert one(long_period, "support-length", "A1", code=GUIDE)["note"] == "Unconfirmed: the formula."
    span = {**one_span(longitudinal="1e5 kN/m", connection_strength={Y: "900 kN"}), "codes": [GUIDE]}
    assert not one(linear(span), "connection-force", "Abut 1", Y)["unconfirmed"]
    assert one(linear(span, "site.sd1=0.1"), "connection-force", "Abut 1", Y)["unconfirmed"]


def test_the_working_of_a_table_states_the_rule_that_is_used():
    """A soft site: SD1 = 0.9 × 3 × 0.19 at the listed periods, and SDS = 0.9 × 0.45."""
    site = Site()
    spectrum = tabulated(site, (0, 0.5, 1, 1.5, 2, 3, 4, 5), (0.17, 0.45, 0.40, 0.31, 0.245, 0.19, 0.135, 0.10))
    shape, category = hazard_steps(site, spectrum)
    assert (spectrum.sds, spectrum.sd1) == pytest.approx((0.405, 0.513), rel=0.01) and "SDC D" in category.worked
    assert "SDS = 0.9 max Sa" in shape.formula and "1 to 5 s" in shape.formula
