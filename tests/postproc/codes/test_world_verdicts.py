"""NCHRP 12-49, China and Japan on whole bridges; and what all five codes beyond AASHTO's must have in common."""

import re

import pytest

from quakespan.postproc.codes.china.hazard import chinese_rise_of_2020
from quakespan.postproc.codes.china.site_keys import ChineseSite
from quakespan.postproc.codes.japan.hazard import japanese_rise_of_2012
from quakespan.postproc.codes.japan.site_keys import JapaneseSite
from quakespan.postproc.codes.nchrp.nominal import nominal_shares
from quakespan.postproc.codes.nchrp.review import Nchrp

from tests.support.helpers import LONE_PIER, ROOT, X, Y, described

FAULTS = ROOT / "tests" / "faults" / "codes"
BASE, RUBBER = FAULTS / "world-base.yaml", FAULTS / "world-rub.yaml"
CODES, SITE, NCHRP = described(BASE)["codes"], described(BASE)["site"], "codes=[nchrp-12-49]"


def near(expected, rel=4e-3):
    return pytest.approx(expected, rel=rel)


def r_factors(run):
    return [Nchrp(run.response).r_factor(bent, X) for bent in run.response.bridge.bents]


@pytest.mark.long
def test_nchrp_designs_piers_under_rubber_as_isolated(analyse):
    run = analyse(RUBBER, NCHRP, "criteria.procedure=C", "supports.0.bearings.capacity=300 mm", only="spectrum")
    assert r_factors(run) == [1.5] * 3
    assert run.statuses("capacity-spectrum") == {"not-applicable"}
    assert run.statuses("flexure") == run.statuses("procedure") == {"pass"}
    period = max(Nchrp(run.response).elastic.period(direction) for direction in (X, Y))
    first, second = run.checks("isolation-displacement")[:2]
    assert first["demand"] == near(0.25 * 0.56 * period) and (first["status"], second["status"]) == ("pass", "fail")
    uneven = analyse(RUBBER, NCHRP, "criteria.procedure=C", "deck.spans.0=15 m", only="spectrum")
    assert uneven.statuses("procedure") == {"fail"}


@pytest.mark.long
def test_nchrp_gives_no_ductility_to_one_pier_under_rubber(analyse):
    pads = "supports.1.bearings={type: elastomeric, count: 4, stiffness: 2.5 kN/mm}"
    assert r_factors(analyse(BASE, NCHRP, pads, only="spectrum")) == [1.5, 6, 6]


@pytest.mark.long
def test_procedure_c_is_barred_where_the_abutments_resist(analyse):
    held = FAULTS / "world-pc.yaml"
    loose = [f"supports.{end}.{direction}=free" for end in (0, 4) for direction in (X, Y)]
    assert analyse(held, only="spectrum").statuses("procedure") == {"fail"}
    assert analyse(held, *loose, only="spectrum").statuses("procedure") == {"pass"}


def lone_pier(analyse, *edits, only="spectrum"):
    return analyse(described(LONE_PIER, motions={}, site=SITE, codes=["nchrp-12-49"]), *edits, only=only)


def test_nchrp_does_not_take_a_rigid_foundation_on_trust(analyse):
    assert lone_pier(analyse).statuses("foundation-model") == {"not-checked"}
    springs = "supports.0.foundation={type: springs, longitudinal: 900 MN/m, transverse: 900 MN/m}"
    for edit in ("site.site_class=B", "site.rare={sds: 0.5, sd1: 0.3}", springs):
        assert not lone_pier(analyse, edit).checks("foundation-model"), edit


def test_nchrp_asks_for_vertical_motion_at_any_distance(analyse):
    edits = {
        "site.fault_distance=20 km": "not-checked",
        "site.fault_distance=5 km": "fail",
        "site.vertical_ratio=0.7": "pass",
    }
    for edit, status in edits.items():
        assert lone_pier(analyse, edit).statuses("vertical-load") == {status}


@pytest.mark.long
def test_nchrps_capacity_is_at_most_that_of_a_pushover_with_nominal_strengths(analyse):
    expected = lone_pier(analyse, only=None)
    nominal = lone_pier(analyse, "materials.C35.fce=35 MPa", "materials.B420.fye=420 MPa", only=None)
    bent = expected.response.bridge.bents[0]
    shares, pushed = nominal_shares(Nchrp(expected.response), bent, X), nominal.response.capacity(bent, X)
    assert shares.elastic * expected.response.yield_displacement(bent, X) == near(pushed.yield_displacement, 0.06)
    (check,) = expected.checks("displacement-capacity", direction=X)
    assert 0.9 * pushed.displacement < check["capacity"] < 1.01 * pushed.displacement
    assert check["capacity"] < expected.response.capacity(bent, X).displacement


@pytest.mark.long
@pytest.mark.parametrize(("seat", "status"), [("1.5 m", "pass"), ("0.9 m", "fail")])
def test_japans_seats_and_gaps_take_the_inelastic_displacement(analyse, seat, status):
    ends = [f"supports.{end}.{key}" for end in (0, 4) for key in (f"seat={seat}", "longitudinal={gap: 2 m}")]
    run = analyse(BASE, "codes=[japan]", "site.japan.cz=0.7", "criteria.importance=essential", *ends, only="spectrum")
    found = [re.search(r"μr = ([\d.]+), δy = (\d+)", c["worked"]) for c in run.checks("residual-displacement", "", X)]
    inelastic = max(float(each[1]) * int(each[2]) / 1e3 for each in found)
    (length,), (gap,) = run.checks("support-length", "A1"), run.checks("clearance", "A1")
    assert inelastic > 1.3 * run.summary["supports"]["A1"]["demand"][X]
    # The analysis has a little more δy than the column alone, from the deck's bending and the bars' slip.
    assert inelastic <= length["demand"] - 0.00375 * 132 == near(gap["demand"] - 0.015)
    assert gap["demand"] - 0.015 < 1.15 * inelastic
    assert length["status"] == status


@pytest.mark.long
def test_japans_connections_carry_the_worse_type_of_motion(analyse):
    """Past 2.3 s on ground II, Type I is the stronger: 1,360/T gal."""
    description = described(RUBBER, codes=["japan"])
    for support in description["supports"]:
        support["bearings"]["stiffness"] = "0.3 kN/mm"
        support["connection_strength"] = {X: "9 MN"}
    run = analyse(description, only="spectrum")
    period = run.period(X)
    (check,) = run.checks("connection-force", "A1", X)
    assert period > 3 and check["demand"] == near(1.2e6 * 13.6 / period * (period / 6.2832) ** 2, 0.02)


def test_newer_editions_are_named_where_they_shake_harder():
    sites = [
        ChineseSite(a=a, site_class=c, tg="0.4 s", ci_e1=1, ci_e2=1)
        for a, c in ((0.2, "II"), (0.05, "III"), (0.05, "I"))
    ]
    assert [1 / chinese_rise_of_2020(site) for site in sites] == near([0.90, 0.76, 1.35])
    rises = [japanese_rise_of_2012(JapaneseSite(ground=ground, cz=1)) for ground in ("I", "II", "III")]
    assert [1 - 1 / rise for rise in rises] == near([0.50, 0.35, 0.17], 0.02)


@pytest.mark.parametrize("code", CODES)
def test_each_code_lists_knee_joints_and_shear_outside_the_hinges(analyse, code):
    summary = lone_pier(analyse, f"codes=[{code}]").summary
    outside = "; ".join(summary["outside_scope"])
    assert "knee joints" in outside and "shear outside the plastic hinge" in outside
    assert any("edition" in warning for warning in summary["warnings"]) == (code in ("china", "japan"))


def jointed_bridge(*, backwards):
    """Unlike bearings either side of a joint, and a hinge at mid-span between unlike bents."""
    cables = {"count": 30, "length": "6 m", "slack": "50 mm"}
    strengths = {"connection_strength": {X: "5 MN", Y: "5 MN", "uplift": "2 MN"}}
    lines = [
        {"type": "fixed", "count": 2},
        {"type": "elastomeric", "count": 4, "stiffness": "2 kN/mm", "capacity": "0.3 m"},
    ]
    behind, ahead = lines[::-1] if backwards else lines
    hinge = {"at": "20 m", "gap": "150 mm", "seat": "0.8 m", "restrainers": cables, **strengths}
    spans = [
        {"length": "22 m"},
        {"length": "34 m", "width": "14 m"},
        {"length": "40 m", "hinge": hinge},
        {"length": "25 m"},
    ]
    joint = {"bearings": behind, "joint": {"gap": "150 mm", "ahead": ahead, "restrainers": cables}, "seat": "0.9 m"}
    description = described(BASE, criteria={"importance": "essential"})
    supports = description["supports"]
    supports[1].update(**joint, **strengths, cap={"depth": "1 m", "weight": "400 kN"}, transverse="fixed")
    supports[2].update(columns={"section": "column", "height": "8 m"}, skew="20 deg")
    order = slice(None, None, -1 if backwards else 1)
    description["deck"]["spans"], description["supports"] = spans[order], supports[order]
    return description


@pytest.mark.long
def test_a_jointed_bridge_gets_the_same_checks_from_its_other_end(analyse):
    def by_check(run):
        found = {}
        for check in run.summary["checks"]:
            place = "hinge" if "hinge in" in check["component"] else check["support"]
            key = (check["code"], check["id"], check["direction"], "" if "the bridge" in check["component"] else place)
            found.setdefault(key, []).append((check["status"], check["ratio"] or 0.0))
        return {key: sorted(values) for key, values in found.items()}

    first, second = (by_check(analyse(jointed_bridge(backwards=each), only="spectrum")) for each in (False, True))
    assert first.keys() == second.keys()
    expected = {
        key: [(status, pytest.approx(ratio, rel=0.02, abs=1e-3)) for status, ratio in values]
        for key, values in first.items()
    }
    assert {key: (first[key], values) for key, values in second.items() if values != expected[key]} == {}
