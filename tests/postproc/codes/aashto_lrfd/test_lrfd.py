"""AASHTO LRFD: the example of the Bridge Engineering Handbook's chapter 8, and values worked by hand."""

import math

import numpy as np
import pytest

from quakespan.mechanics.interaction import aashto_stress_block, surface
from quakespan.postproc.codes.aashto_lrfd import rules as lrfd
from quakespan.postproc.codes.aashto_lrfd import shear as lrfd_shear
from quakespan.postproc.codes.shared.aashto import short_period_factor
from quakespan.postproc.codes.shared.detailing import development_length
from quakespan.postproc.codes.shared.regularity import Regularity

from tests.postproc.codes.helpers import BENTS, BOX, LOADS, LRFD, ROUND, SDC_A, SECTION, ZONE_2, one, review_of
from tests.support.helpers import FT, IN, KIP, KIP_FT, KSI, STARTER, X, Y, described, one_span, rigid_deck


@pytest.fixture(scope="module")
def book(analyse):
    """The book's hand model: a rigid deck on springs, with each support's weight spread so as to keep its centre."""
    description = described(BOX, codes=["aashto-lrfd"], criteria={"method": "uniform-load"})
    description["model"] = {"p_delta": False, "deck_roll_mass": False, "torsion_factor": 1e-6}
    description["deck"] = rigid_deck(
        [feet * FT for feet in (120, 150, 160, 130)], concrete="concrete", weight=f"{7069.3 / 560} kip/ft"
    )
    description["deck"]["properties"]["j"] = "1e-6 m^4"
    for support, inertia in zip(description["supports"][1:4], (53.05, 54.14, 53.63), strict=True):
        section = {"type": "elastic", "E": "3600 ksi", "area": "1e4 ft^2", "inertia": f"{inertia} ft^4", "j": "1 ft^4"}
        description["sections"][support["name"]], support["columns"]["section"] = section, support["name"]
    return analyse(description, only="spectrum")


def test_the_books_hand_analysis(book):
    elastic, static = review_of("aashto-lrfd", book.response).demands.elastic, book["static"]

    def peaks(path, axis, component):
        return np.array([elastic.peaks_by_excitation(f"supports/{name}/{path}", 0)[axis][component] for name in BENTS])

    assert elastic.period(X) == pytest.approx(0.459, rel=0.01)
    assert peaks("displacement", 0, 0) / IN == pytest.approx(3.596, rel=0.01)
    assert peaks("columns/1/base/moment", 0, 1) / KIP_FT == pytest.approx([63_068, 56_067, 48_815], rel=0.01)
    # Across, the book takes its period from the stiffness in translation, and not from the largest displacement.
    springs = np.array([-static[f"supports/{s}/reaction"][1, 1] for s in BENTS]) / [
        static[f"supports/{s}/displacement"][1, 1] for s in BENTS
    ]
    springs = np.array([62.6, *(springs * IN / KIP), 42.4])
    period, stations = 2 * math.pi * math.sqrt(7069.3 / 386.09 / springs.sum()), np.array([0, 120, 270, 430, 560])
    force = 7069.3 * float(book.response.spectrum(period))
    assert (period, force, springs @ stations / springs.sum()) == pytest.approx((0.902, 7643, 250.2), rel=0.01)
    moved = np.array([static[f"supports/{name}/displacement"][1, 1] for name in BENTS]) * force * KIP / IN
    assert moved == pytest.approx([7.16, 8.80, 10.56], rel=0.01)
    assert springs[1:4] * [7.21, 8.80, 10.49] * [28, 30, 32] == pytest.approx([63_240, 68_580, 71_170], rel=0.01)
    found = Regularity.of(book.response)
    assert (found.span_ratio, springs[1] / springs[3], found.holds(90)) == pytest.approx((1.25, 1.477, True), rel=0.01)


def test_the_books_nominal_moments_and_flexure_ratios(five):
    nominal = (
        np.array([surface(SECTION, aashto_stress_block(4 * KSI, 60 * KSI)).moment(load, X) for load in LOADS]) / KIP_FT
    )
    assert nominal == pytest.approx([20_142, 20_451, 20_310], rel=0.01)
    review = review_of("aashto-lrfd", five.response)
    rules, (group,) = review.code.column_strength, five.response.column_groups(five.response.bridge.bents[0])
    r, phi = rules.r_factor(review, group, Y), rules.resistance_factor(review, SECTION, 0)
    across, along = np.array([63_240, 68_580, 71_170]) / r, np.array([63_068, 56_067, 48_815]) / r
    assert across == pytest.approx([21_080, 22_857, 23_724], rel=1e-3)
    assert across / (phi * nominal) == pytest.approx([1.163, 1.241, 1.297], rel=0.01)
    assert np.hypot(across, 0.3 * along) / (phi * nominal) == pytest.approx([1.213, 1.278, 1.324], rel=0.01)
    assert [short_period_factor(period=0.459, ts=0.5571, r=r) for r in (3, 6)] == pytest.approx(
        [1.345, 1.432], rel=2e-3
    )
    assert (review.category, "".join(map(lrfd.zone, (0.15, 0.151, 0.3, 0.5, 0.501)))) == ("4", "12234")


def test_lrfd_shear_and_development_by_hand():
    """dv = 0.72 × 84 = 60.48 in; Vc = 0.0632 × 2 × 84 dv = 642.6 kip; Vs = 3.16 × 60 dv/8 = 1,433.4 kip."""
    shears = [
        lrfd_shear.shear(demand=0, axial_load=kip * KIP, section=SECTION, hoops=SECTION.hoops, direction=X)
        for kip in (3000, 1108.4, -5)
    ]
    assert [each.capacity / KIP / 0.9 for each in shears] == pytest.approx([2076, 1754.7, 1433.4], rel=1e-3)
    assert [development_length(each) / IN for each in (SECTION, ROUND)] == pytest.approx([81, 58.5])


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
    review, bent = review_of("aashto-lrfd", run.response), run.response.bridge.bents[0]
    dead = run.summary["supports"]["Bent 2"]["axial_load"] / 2
    shear = sum(column.shear for column in review.forces.at_hinging(bent, Y))
    loads = {d: one(run, "p-delta", "Bent 2", d)["demand"] / review.demands.p_delta_lever(bent, d) for d in (X, Y)}
    assert loads == pytest.approx({X: dead, Y: dead + shear * (12 + 3.1) / 22}, rel=0.01)


@pytest.mark.parametrize(("ground", "share", "status"), [(0.04, 0.15, "pass"), (0.2, 0.25, "pass"), (0.4, 0.4, "fail")])
def test_a_single_span_in_zone_1_is_tied_for_at_least_as(linear, ground, share, status):
    span = one_span(longitudinal="1e5 kN/m", transverse="fixed", connection_strength={Y: "300 kN"})
    run = linear({**span, "site": {"as": ground, "sds": 2 * ground, "sd1": 0.06}, "codes": [LRFD]})
    check = one(run, "connection-force", "Abut 1", Y)
    assert (check["demand"], check["status"]) == (pytest.approx(share * 1e6), status)
