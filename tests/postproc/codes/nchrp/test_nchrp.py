"""NCHRP 12-49: its formulas by hand, and its procedures on whole bridges."""

import math

import pytest

from quakespan.postproc.codes.nchrp import formulas as nchrp
from quakespan.postproc.codes.nchrp.columns import r_factor
from quakespan.postproc.codes.nchrp.nominal import nominal_shares

from tests.postproc.codes.helpers import BASE, FAULTS, LOADS, RUBBER, SECTION, nchrp_pier, near, review_of
from tests.support.helpers import FT, KIP, X, Y

NCHRP = "codes=[nchrp-12-49]"


def r_factors(run):
    return [
        r_factor(review_of("nchrp-12-49", run.response), group, X)
        for bent in run.response.bridge.bents
        for group in run.response.column_groups(bent)
    ]


def test_nchrp_by_hand():
    assert [nchrp.hazard_level(*pair) for pair in ((0.15, 0.15), (0.16, 0.1), (0.3, 0.4), (0.61, 0.1))] == [1, 2, 3, 4]
    assert [nchrp.r_factor(base=4, period=t, ts=0.4) for t in (0.25, 2)] == pytest.approx([2.5, 4])
    assert nchrp.strength_needed(sds=1.5, sd1=0.6, displacement=0.2, short=2.3, long=1.6) == pytest.approx(
        0.1747, rel=1e-3
    )
    assert nchrp.isolation_displacement(sd1=0.6, period=2, damping=0.25) == pytest.approx(0.1875)
    assert nchrp.seat_length(length=100, height=9, width=12, sd1=0.4, skew=math.radians(60)) == pytest.approx(
        1.4618, rel=1e-4
    )
    # ρv = 0.005 and ρl = 0.0195: tan θ = 0.6366; Vs = 2,310, Vp = 398.5 and Vc = 215 kip.
    column = {"section": SECTION, "hoops": SECTION.hoops, "direction": X, "height": 28 * FT, "fixity": 2}
    assert nchrp.explicit_shear(demand=0, axial_load=LOADS[0], **column).capacity / KIP == pytest.approx(
        0.9 * 2923.5, rel=2e-3
    )
    assert nchrp.implicit_shear(**column).demand == pytest.approx(0.003398, rel=3e-3)
    assert nchrp.confinement(section=SECTION, hoops=SECTION.hoops, axial_load=LOADS[0]).demand == pytest.approx(
        0.002242, rel=3e-3
    )


@pytest.mark.long
def test_nchrp_designs_piers_under_rubber_as_isolated(analyse):
    run = analyse(RUBBER, NCHRP, "criteria.procedure=C", "supports.0.bearings.capacity=300 mm", only="spectrum")
    assert r_factors(run) == [1.5] * 3
    assert run.statuses("capacity-spectrum") == {"not-applicable"}
    assert run.statuses("flexure") == run.statuses("procedure") == {"pass"}
    period = max(review_of("nchrp-12-49", run.response).demands.elastic.period(direction) for direction in (X, Y))
    first, second = run.checks("isolation-displacement")[:2]
    assert first["demand"] == near(0.25 * 0.56 * period) and (first["status"], second["status"]) == ("pass", "fail")
    uneven = analyse(RUBBER, NCHRP, "criteria.procedure=C", "deck.spans.0=15 m", only="spectrum")
    assert uneven.statuses("procedure") == {"fail"}


@pytest.mark.long
def test_nchrp_gives_no_ductility_to_one_pier_under_rubber(analyse):
    elastomeric = "supports.1.bearings={type: elastomeric, count: 4, stiffness: 2.5 kN/mm}"
    assert r_factors(analyse(BASE, NCHRP, elastomeric, only="spectrum")) == [1.5, 6, 6]


@pytest.mark.long
def test_procedure_c_is_barred_where_the_abutments_resist(analyse):
    held = FAULTS / "world-pc.yaml"
    loose = [f"supports.{end}.{direction}=free" for end in (0, 4) for direction in (X, Y)]
    assert analyse(held, only="spectrum").statuses("procedure") == {"fail"}
    assert analyse(held, *loose, only="spectrum").statuses("procedure") == {"pass"}


def test_nchrp_does_not_take_a_rigid_foundation_on_trust(analyse):
    assert nchrp_pier(analyse).statuses("foundation-model") == {"not-checked"}
    springs = "supports.0.foundation={type: springs, longitudinal: 900 MN/m, transverse: 900 MN/m}"
    for edit in ("site.site_class=B", "site.rare={sds: 0.5, sd1: 0.3}", springs):
        assert not nchrp_pier(analyse, edit).checks("foundation-model"), edit


def test_nchrp_asks_for_vertical_motion_at_any_distance(analyse):
    edits = {
        "site.fault_distance=20 km": "not-checked",
        "site.fault_distance=5 km": "fail",
        "site.vertical_ratio=0.7": "pass",
    }
    for edit, status in edits.items():
        assert nchrp_pier(analyse, edit).statuses("vertical-load") == {status}


@pytest.mark.long
def test_nchrps_capacity_is_at_most_that_of_a_pushover_with_nominal_strengths(analyse):
    expected = nchrp_pier(analyse, only=None)
    nominal = nchrp_pier(analyse, "materials.C35.fce=35 MPa", "materials.B420.fye=420 MPa", only=None)
    bent = expected.response.bridge.bents[0]
    shares, pushed = (
        nominal_shares(review_of("nchrp-12-49", expected.response), *expected.response.column_groups(bent), X),
        nominal.response.capacity(bent, X),
    )
    assert shares.elastic * expected.response.yield_displacement(bent, X) == near(pushed.yield_displacement, 0.06)
    (check,) = expected.checks("displacement-capacity", direction=X)
    assert 0.9 * pushed.displacement < check["capacity"] < 1.01 * pushed.displacement
    assert check["capacity"] < expected.response.capacity(bent, X).displacement
