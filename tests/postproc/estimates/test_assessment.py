"""The estimates in a run's summary, the checks against them, and the rule for first yield."""

import math

import pytest

import quakespan
from quakespan.studies.section.analysis import analyse_section
from quakespan.studies.validation import estimates
from quakespan.studies.validation.workspace import Workspace

from tests.support.helpers import CASES, SHARED, G, X, Y, needs_shared, rigid_deck

HEIGHT = 6.0


def pier(weight="3000 kN", sd1=0.45, **bent):
    """A 1.2 m square column with widely spaced legs, which is the kind that the codes overrate."""
    ties = {"type": "tie", "size": "20 mm", "spacing": "100 mm", "steel": "s", "legs": {X: 4, Y: 4}}
    section = {"type": "rectangular", "width": "1.2 m", "depth": "1.2 m", "concrete": "c", "cover": "50 mm"}
    return {
        "site": {"as": 0.5, "sds": 2.5 * sd1, "sd1": sd1},
        "materials": {"c": {"type": "concrete", "fc": "30 MPa"}, "s": {"type": "rebar", "grade": "A706"}},
        "sections": {"a": {**section, "bars": {"count": 32, "size": "32 mm", "steel": "s"}, "transverse": ties}},
        "supports": [
            {
                "type": "bent",
                "name": "Pier",
                "columns": {"section": "a", "height": f"{HEIGHT} m"},
                "weight": weight,
                **bent,
            }
        ],
    }


def against_tests(run, id):
    return next(check for check in run.summary["tested_checks"] if check["id"] == id and check["direction"] == X)


def said(run, start):
    return [text for text in run.summary["warnings"] if text.startswith(start)]


def test_a_moderate_demand_passes_in_silence(analyse):
    run = analyse(pier(), only="spectrum")
    estimate = run.summary["supports"]["Pier"]["estimate"][X]
    assert estimate["mode"] == "flexure" and estimate["spalling"] < estimate["strength_loss"]
    # Berry and Eberhard, with n = 3000/(39 × 1440), ρs = 8 × 314.2/(1080 × 100) and fyh = 469 MPa.
    drift = 0.0325 * (1 + 40 * 0.02327 * 469 / 39 * 32 / 1200) * (1 - 0.0534) * 1.5
    assert estimate["strength_loss"] == pytest.approx(drift * HEIGHT, rel=2e-3)
    assert estimate["outside_tests"] == ["its depth is 1.20 m, and the tests have 0.15 m to 0.92 m"]
    check = against_tests(run, "tested-capacity")
    assert (check["status"], check["capacity"]) == ("pass", estimate["safe_displacement"])
    assert check["demand"] == run.summary["supports"]["Pier"]["demand"][X]
    assert against_tests(run, "tested-overstrength")["status"] == "pass"
    assert not said(run, "Laboratory")


@pytest.mark.long
def test_a_column_that_the_code_passes_and_the_tests_do_not_warns_and_fails_only_if_asked(analyse):
    run = analyse(pier(sd1=1.05))
    assert run.statuses("displacement-capacity") == {"pass"}
    assert against_tests(run, "tested-capacity")["status"] == "fail"
    assert "though aashto-guide passes it" in said(run, "Laboratory tests say that Pier may lose")[0]
    assert not run.checks("tested-capacity")
    asked = analyse(pier(sd1=1.05), "criteria.tested_capacity=fail")
    assert asked.statuses("tested-capacity") == {"fail"} and asked.summary["status"] == "fail"


def test_steel_far_stronger_than_specified_passes_a_force_based_codes_overstrength(analyse):
    run = analyse(pier(sd1=0.8), "codes=[aashto-lrfd]", "materials.s.fye=600 MPa", only="spectrum")
    assert against_tests(run, "tested-overstrength")["status"] == "fail"
    assert "aashto-lrfd takes" in said(run, "Laboratory tests give a moment above")[0]


def test_a_column_held_at_both_ends_is_two_cantilevers(analyse):
    description = pier()
    bent, free = description["supports"][0], {"type": "abutment", X: "free", Y: "fixed"}
    del bent["weight"]
    deck = rigid_deck([20, 20], concrete="c")
    deck["properties"]["i_vertical"] = "2 m^4"  # so that the column takes its share of the weight
    whole = analyse({**description, "deck": deck, "supports": [free, bent, free]}, only="modal")
    whole = whole.summary["supports"]["Pier"]
    load = f"supports.0.weight={whole['axial_load']} N"
    half = analyse(pier(), f"supports.0.columns.height={HEIGHT / 2} m", load, only="modal").summary["supports"]["Pier"]
    assert whole["estimate"][X]["stiffness"] == pytest.approx(half["estimate"][X]["stiffness"] / 2, rel=1e-4)
    assert whole["estimate"][X]["strength_loss"] == pytest.approx(2 * half["estimate"][X]["strength_loss"], rel=1e-4)


@pytest.mark.long
def test_a_spring_under_the_column_is_in_series_with_it(analyse):
    rigid = analyse(pier(), "model.p_delta=false").summary["supports"]["Pier"]["estimate"][X]
    springs = {"type": "springs", X: "20 MN/m", Y: "20 MN/m"}
    sprung = analyse(pier(foundation=springs), "model.p_delta=false").summary["supports"]["Pier"]["estimate"][X]
    assert 1 / sprung["stiffness"] == pytest.approx(1 / rigid["stiffness"] + 1 / 20e6, rel=0.03)


@pytest.mark.long
def test_a_jacketed_column_is_not_held_to_tests_that_have_none(analyse):
    run = analyse(CASES / "retrofit-after.yaml", only="modal")
    assert {(check["status"], check["note"]) for check in run.summary["tested_checks"]} == {
        ("not-checked", "no tested column has a jacket")
    }


def test_a_heavy_column_is_stiffer_by_the_tests_rule_and_the_guide_keeps_its_own(analyse):
    heavy = {**pier("24000 kN"), "codes": ["aashto-guide", "aashto-lrfd"]}
    heavy["model"] = {"p_delta": False, "strain_penetration": False}
    section = analyse_section(quakespan.load(heavy), "a", "24000 kN", X)
    assert section["effective_inertia"] > 1.2 * section["code_inertia"]
    run = analyse(heavy, only="spectrum")
    modulus = run.response.bridge.concrete("c").modulus

    def period(inertia):
        return 2 * math.pi * math.sqrt(24e6 / G * HEIGHT**3 / (3 * modulus * inertia))

    assert run.summary["modes"][0]["period"] == pytest.approx(period(section["effective_inertia"]), rel=0.01)
    assert run["linear/bar-yield/modal"]["period"][0] == pytest.approx(period(section["code_inertia"]), rel=0.01)
    light = analyse_section(quakespan.load(pier()), "a", "3000 kN", X)
    assert light["effective_inertia"] == light["code_inertia"]


@needs_shared
@pytest.mark.long
def test_the_estimates_meet_their_targets_and_ship_the_constants_that_the_tests_give(workers, tmp_path):
    part = estimates.run(Workspace(tmp_path, workers, SHARED / "data"))
    assert [(row.subject, row.quantity) for row in part.rows if row.verdict in ("miss", "unfinished")] == []
    assert sum(row.verdict == "within" for row in part.rows) == 29
