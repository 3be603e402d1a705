"""Outside its range a method can fail a check, but cannot pass one. An exceeded capacity always fails."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.archive.layout import Result
from quakespan.hazard.spectra import formula_spectrum
from quakespan.postproc.csm.bridge_push import BridgePushover
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import SiteHazard
from quakespan.postproc.csm.ranges import out_of_range
from quakespan.postproc.csm.solver import solve

from tests.support.helpers import LONE_PIER, ROOT, SITE, STARTER, G, X, Y, described, elastic_pier, one_span

TWO_SPANS = ROOT / "tests" / "faults" / "push-one-way-gaps" / "a.yaml"
MILD = "site={as: 0.3, sds: 0.75, sd1: 0.4}"


def reasons(id, period, ductility, hardening=0.0):
    dy = 0.2 * G * (period / 2 / math.pi) ** 2
    curve = CapacitySpectrum(np.array([0, dy, 12 * dy]), np.array([0, 0.2, 0.2 * (1 + 11 * hardening)]), 12 * dy)
    return " ".join(out_of_range(id, curve, ductility * dy, ductility))


@pytest.mark.parametrize(
    ("id", "inside", "outside", "word"),
    [
        ("fema440", (0.21, 3), (0.19, 3), "periods"),
        ("fema440", (1.99, 3), (2.01, 3), "periods"),
        ("wje", (1, 3.9), (1, 4.1), "ductility"),
        ("n2", (1, 9.9), (1, 10.1), "ductility"),
        # By hand, 0.05 + (1 − √μ ((1 − α)/μ + α))/π at μ = 9 is 0.39 for α = −0.15, and 0.41 for α = −0.175.
        ("priestley", (1, 9, -0.15), (1, 9, -0.175), "damping"),
    ],
)
def test_each_edge_of_a_range(id, inside, outside, word):
    assert reasons(id, *inside) == "" and word in reasons(id, *outside)


def test_a_period_beyond_the_fits_passes_by_another_method_only(analyse):
    tall = (described(LONE_PIER, motions={}), "supports.0.columns.height=15 m", "site={as: 0.3, sds: 0.8, sd1: 0.55}")
    run = analyse(*tall, only="pushover")
    (check,) = run.checks("performance-point", direction=X)
    assert check["status"] == "not-checked" and "0.2 to 2 s" in check["note"]
    assert not run.summary["csm"][X]["fema440"]["in_range"]
    assert analyse(*tall, "csm.method=kowalsky", only="pushover").statuses("performance-point") == {"pass"}


def test_dampers_leave_no_pass_in_their_own_direction(analyse):
    run = analyse(TWO_SPANS, MILD, "supports.0.dampers={force: 500 kN, velocity: 1 m/s}", only="pushover")
    (check,) = run.checks("performance-point", direction=X)
    assert check["status"] == "not-checked" and "dampers" in check["note"] and check["demand"] < check["capacity"]
    assert run.statuses("performance-point", direction=Y) == {"pass"}


@pytest.mark.parametrize(("sd1", "fails"), [(0.6, False), (0.7, True)])
def test_a_point_past_the_push_of_elastic_columns_fails(analyse, sd1, fails):
    """At 3 s, Sd = sd1 g T/4π² passes the 5% drift of this 10 m pier when sd1 is 0.67."""
    run = analyse(elastic_pier(3.0, site={"as": 0.5, "sds": 1.2, "sd1": sd1}, csm={}), only="pushover")
    assert (run.summary["status"] == "fail") == fails == (run.statuses("pushover-capacity") == {"fail"})
    for check in run.checks("pushover-capacity"):
        assert check["ratio"] == pytest.approx(sd1 * G * 3 / (4 * math.pi**2) / 0.5, rel=0.01)


def test_a_span_with_no_bent_fails_when_its_point_lies_past_its_seat(analyse):
    description = {**one_span(longitudinal="1 MN/m", transverse="fixed", seat="200 mm"), "csm": {}}
    run = analyse(description, only="pushover")  # 2.0 s, and so 0.30 m
    (check,) = run.checks("pushover-capacity")
    assert (check["status"], check["direction"]) == ("fail", X)
    assert (check["demand"], check["capacity"]) == pytest.approx((0.30, 0.2), rel=0.01)


def test_a_verdict_needs_the_control_point_and_the_whole_mass_to_agree():
    """Two conversions of one push. A stalled control point makes its curve short, and one that runs ahead, long."""
    hazard = SiteHazard(formula_spectrum(quakespan.load(elastic_pier(1.0, site=SITE)).site))
    short, long = (CapacitySpectrum(np.array([0, 0.05, end]), np.array([0, 0.2, 0.2]), end) for end in (0.1, 0.3))

    def point(by_control, by_mass):  # at 1 s, equal displacements give 0.15 m
        push = BridgePushover(Result({"limit": "concrete"}), X, by_control, by_mass)
        found = push.point(lambda curve: solve(curve, "n2", hazard))
        return found.status, bool(found.no_pass_reason)

    assert (point(long, long), point(short, short)) == (("ok", False), ("capacity exceeded", False))
    assert (point(long, short), point(short, long)) == (("ok", True), ("beyond the pushover", True))


@pytest.mark.long
def test_a_skewed_deck_that_pivots_on_its_control_point_gets_no_verdict(analyse):
    """It jams between a key and a backwall there. Its histories and its code both find it well within capacity."""
    run = analyse(STARTER, *(f"supports.{index}.skew=30 deg" for index in range(4)), only="spectrum,pushover")
    assert run.statuses("performance-point") == {"not-checked"} and not run.checks("pushover-capacity")
    assert run.statuses("displacement-capacity") == {"pass"}
