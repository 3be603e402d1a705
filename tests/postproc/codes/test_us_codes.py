"""The force-based examples: the Handbook's chapter 8 under LRFD, and FHWA-SA-97-017 under Division I-A."""

import json
import math

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.interaction import aashto_block, surface
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.aashto_lrfd import review as lrfd
from quakespan.postproc.codes.aashto_lrfd import shear as lrfd_shear
from quakespan.postproc.codes.caltrans.columns import concrete_shear
from quakespan.postproc.codes.caltrans.review import backwall
from quakespan.postproc.codes.division_1a import review as division
from quakespan.postproc.codes.nchrp import formulas as nchrp
from quakespan.postproc.codes.shared.detailing import aci_confinement, development_length
from quakespan.postproc.codes.shared.force_based import short_period_factor
from quakespan.postproc.codes.shared.regularity import Regularity

from tests.support.helpers import CASES, FT, IN, KIP, KIP_FT, KSI, STARTER, G, X, Y, command, described, rigid_deck

BOX, FHWA = CASES / "four-span-box.yaml", CASES / "two-span-three-column.yaml"
SECTION, ROUND = (cross_section(quakespan.load(case), "column") for case in (BOX, FHWA))
US = ["aashto-guide", "aashto-lrfd", "caltrans-sdc", "nchrp-12-49", "aashto-division-1a"]
BENTS, LOADS = ("Bent 2", "Bent 3", "Bent 4"), np.array([1755, 1967, 1870]) * KIP


@pytest.fixture(scope="module")
def five(analyse):
    return analyse(BOX, f"codes={US}")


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
    elastic, static = lrfd.Lrfd(book.response).elastic, book["static"]

    def peaks(path, axis, component):
        return np.array([elastic.shakings(f"supports/{name}/{path}", 0)[axis][component] for name in BENTS])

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
    nominal = np.array([surface(SECTION, aashto_block(4 * KSI, 60 * KSI)).moment(load, X) for load in LOADS]) / KIP_FT
    assert nominal == pytest.approx([20_142, 20_451, 20_310], rel=0.01)
    review = lrfd.Lrfd(five.response)
    r, phi = review.r_factor(five.response.bridge.bents[0], Y), review.resistance_factor(SECTION, 0)
    across, along = np.array([63_240, 68_580, 71_170]) / r, np.array([63_068, 56_067, 48_815]) / r
    assert across == pytest.approx([21_080, 22_857, 23_724], rel=1e-3)
    assert across / (phi * nominal) == pytest.approx([1.163, 1.241, 1.297], rel=0.01)
    assert np.hypot(across, 0.3 * along) / (phi * nominal) == pytest.approx([1.213, 1.278, 1.324], rel=0.01)
    assert [short_period_factor(period=0.459, ts=0.5571, r=r) for r in (3, 6)] == pytest.approx(
        [1.345, 1.432], rel=2e-3
    )
    assert (review.category, "".join(map(lrfd.zone, (0.15, 0.151, 0.3, 0.5, 0.501)))) == ("4", "12234")


def test_five_codes_in_one_run(five):
    for code in US:
        verdicts = [check for check in five.summary["checks"] if check["code"] == code and check["ratio"] is not None]
        assert len({check["id"] for check in verdicts}) >= 6 and all(check["clause"] for check in verdicts)
    assert five.statuses("flexure", code="aashto-lrfd") >= {"fail"}
    for code in ("aashto-lrfd", "aashto-division-1a"):
        assert [c["demand"] / IN for c in five.checks("support-length", code=code)] == pytest.approx([32.4, 32.4])
    # Only NCHRP has a stiffness of its own here, so the five share two linear analyses.
    assert [group for group in five.response.archive.plan["groups"] if group.startswith("linear/")] == [
        "linear/nchrp/modal"
    ]


def test_check_uses_what_the_archive_has_and_says_what_it_lacks(analyse, five, tmp_path):
    path = analyse(BOX, only="spectrum").response.archive.path
    arguments = ("check", path, "--json", "--code", "aashto-lrfd", "--code", "nchrp-12-49", "--code", "ec8")
    checks = json.loads(command(*arguments, without="openseespy", tmp_path=tmp_path).stdout)["checks"]
    flexure = {code: [c for c in checks if (c["code"], c["id"]) == (code, "flexure")] for code in US}
    direct = [c["ratio"] for c in five.checks("flexure", code="aashto-lrfd")]
    assert [c["ratio"] for c in flexure["aashto-lrfd"]] == pytest.approx(direct)
    assert "run again with nchrp-12-49 in codes" in flexure["nchrp-12-49"][0]["note"]
    assert [(c["status"], c["note"]) for c in checks if c["code"] == "ec8"] == [
        ("not-checked", "give site.ec8: {ag, ground}")
    ]


def test_following_the_advice_cures_the_check(analyse, five):
    bars = max(five.checks("flexure", code="aashto-lrfd"), key=lambda check: check["ratio"])
    (hoops,) = five.checks("confinement", "Bent 2", code="caltrans-sdc")
    assert hoops["advice"] == "" and bars["governing_input"] == "sections.column.bars.count"
    for count, status in ((bars["passing_value"], "pass"), (bars["passing_value"] - 2, "fail")):
        section = cross_section(quakespan.load(BOX, overrides=[f"sections.column.bars.count={count}"]), "column")
        load = float(bars["worked"].split("P = ")[1].split()[0].replace(",", "")) * KIP
        assert (0.9 * surface(section, aashto_block(4 * KSI, 60 * KSI)).moment(load, X) >= bars["demand"]) == (
            status == "pass"
        )
    (shear,) = five.checks("shear", "Bent 2", X, "aashto-lrfd")
    cured = analyse(
        BOX, "codes=[aashto-lrfd]", f"{shear['governing_input']}={0.99 * shear['passing_value']} m", only="spectrum"
    )
    assert shear["status"] == "fail" and 0.97 < cured.checks("shear", "Bent 2", X)[0]["ratio"] <= 1


def test_the_fhwa_bridge_as_it_is(analyse):
    run = analyse(FHWA)
    (category,) = (step for step in run.summary["steps"] if step["id"] == "design-category")
    assert category["worked"].endswith("SPC C")
    assert [c["demand"] / IN for c in run.checks("support-length")] == pytest.approx([22.5, 22.5], abs=0.05)
    assert run.summary["supports"]["Bent"]["demand"][X] / FT == pytest.approx(0.24, rel=0.06)


def test_the_fhwa_static_methods(analyse):
    """Its hand model has no P-delta."""
    uniform, single = (
        analyse(FHWA, f"criteria.method={m}", "model.p_delta=false", only="spectrum")
        for m in ("uniform-load", "single-mode")
    )
    period, spectrum = uniform["static"]["period"][0], uniform.response.spectrum
    load = (
        float(spectrum(period)) * uniform["static"]["participation"][0, 0] * G * (period / 2 / math.pi) ** 2 / KIP / 242
    )
    assert float(spectrum(0.794)) == pytest.approx(0.470, abs=1e-3) and float(spectrum(0.172)) == pytest.approx(0.70)
    assert (period, load) == pytest.approx((0.794, 9.48), rel=0.01)
    assert single["static"]["period"][1] == pytest.approx(0.172, rel=0.01)


def test_the_fhwa_column():
    assert [division.flexure_factor(psi, 4000) for psi in (633, 580)] == pytest.approx([0.58, 0.61], abs=0.005)
    assert "max(0.0057, 0.0080)" in aci_confinement(ROUND, ROUND.hoops).worked
    found = division.shear(demand=0, axial_load=900 * KIP, section=ROUND, hoops=ROUND.hoops, direction=X)
    assert "d = 37.2 in: 0.85 × (226 + 395)" in found.worked
    categories = [
        division.performance_category(a, essential)
        for a, essential in ((0.09, 1), (0.19, 1), (0.29, 1), (0.3, 0), (0.3, 1))
    ]
    assert categories == list("ABCCD")


def test_caltrans_by_hand():
    found = [
        concrete_shear(section=SECTION, first_factor=f1, axial_load=load)
        for f1, load in zip((1.73, 2.33, 2.86), LOADS, strict=True)
    ]
    assert np.array(found) / KIP == pytest.approx([562, 768, 936], rel=0.01)
    wall = backwall(5.5 * FT, 40 * FT)
    assert (wall["stiffness"] * IN / KIP, wall["strength"] / KIP) == pytest.approx((2000, 1100))


def test_lrfd_shear_and_development_by_hand():
    """dv = 0.72 × 84 = 60.48 in; Vc = 0.0632 × 2 × 84 dv = 642.6 kip; Vs = 3.16 × 60 dv/8 = 1,433.4 kip."""
    shears = [
        lrfd_shear.shear(demand=0, axial_load=kip * KIP, section=SECTION, hoops=SECTION.hoops, direction=X)
        for kip in (3000, 1108.4, -5)
    ]
    assert [each.capacity / KIP / 0.9 for each in shears] == pytest.approx([2076, 1754.7, 1433.4], rel=1e-3)
    assert [development_length(each) / IN for each in (SECTION, ROUND)] == pytest.approx([81, 58.5])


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


def test_the_starter_gives_all_that_the_five_codes_ask(analyse):
    """But for NCHRP, which needs two more keys of the site, and does not take fixed bases on trust."""
    for_nchrp = ("site.frequent={sds: 0.3, sd1: 0.15}", "site.vertical_ratio=0.67")
    checks = analyse(STARTER, f"codes={US}", *for_nchrp).summary["checks"]
    unchecked = {(check["code"], check["id"]) for check in checks if check["status"] == "not-checked"}
    assert unchecked == {("nchrp-12-49", "foundation-model")}
