"""What the five US codes must have in common."""

import json

import pytest

import quakespan
from quakespan.mechanics.interaction import aashto_stress_block, surface
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.shared.thresholds import exceeds

from tests.postproc.codes.helpers import BOX, CALTRANS, DIVISION, GUIDE, LRFD, US, ZONE_2, one
from tests.support.helpers import FT, IN, KIP, KSI, STARTER, X, command, described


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


@pytest.mark.long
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
        assert (0.9 * surface(section, aashto_stress_block(4 * KSI, 60 * KSI)).moment(load, X) >= bars["demand"]) == (
            status == "pass"
        )
    (shear,) = five.checks("shear", "Bent 2", X, "aashto-lrfd")
    cured = analyse(
        BOX, "codes=[aashto-lrfd]", f"{shear['governing_input']}={0.99 * shear['passing_value']} m", only="spectrum"
    )
    assert shear["status"] == "fail" and 0.97 < cured.checks("shear", "Bent 2", X)[0]["ratio"] <= 1


def test_the_starter_gives_all_that_the_five_codes_ask(analyse):
    """But for NCHRP, which needs two more keys of the site, and does not take fixed bases on trust."""
    for_nchrp = ("site.frequent={sds: 0.3, sd1: 0.15}", "site.vertical_ratio=0.67")
    checks = analyse(STARTER, f"codes={US}", *for_nchrp).summary["checks"]
    unchecked = {(check["code"], check["id"]) for check in checks if check["status"] == "not-checked"}
    assert unchecked == {("nchrp-12-49", "foundation-model")}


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


def test_a_size_on_a_threshold_falls_alike_in_any_unit():
    assert not exceeds(180 * IN, 4.572) and not exceeds(4.572, 15 * FT) and exceeds(4.573, 15 * FT)


@pytest.mark.long
@pytest.mark.parametrize("code", [GUIDE, LRFD, CALTRANS, DIVISION, "aashto-isolation"])
def test_what_is_not_checked_is_listed(analyse, code):
    starter = STARTER.with_name("isolated.yaml") if code == "aashto-isolation" else STARTER
    outside = " ".join(analyse(starter, f"codes=[{code}]", only="modal").summary["outside_scope"])
    assert all(words in outside for words in ("vertical motion", "knee joints", "shear outside"))
