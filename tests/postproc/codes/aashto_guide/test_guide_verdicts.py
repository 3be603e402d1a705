"""Each check, through the whole product: it passes, an unsafe edit fails it, and a missing input leaves it."""

import pytest

from tests.support.helpers import LONE_PIER, STARTER, X, described
from tests.support.short_motions import short_motions

BARS, HOOPS = "sections.column.bars", "sections.column.transverse"
ELASTIC = "sections.column={type: elastic, E: 4000 ksi, area: 20 ft^2, inertia: 11 ft^4, j: 60 ft^4}"
NO_HOOPS, NO_SITE = f"{HOOPS}=null", "site={}"
STRONG_SITE = "site={as: 1.6, sds: 4, sd1: 3.2}"
TALL = ("supports.1.columns.height=90 ft", "supports.2.columns.height=90 ft", f"{BARS}.count=8")

CHECKS = {  # id: (unsafe edits, the edit that takes its input away)
    "displacement-capacity": ((STRONG_SITE,), NO_HOOPS),
    "ductility-demand": ((STRONG_SITE,), NO_HOOPS),
    "p-delta": ((*TALL, STRONG_SITE), ELASTIC),
    "min-lateral-strength": (TALL, ELASTIC),
    "axial-limit": (("deck.weight=30 kip/ft",), ELASTIC),
    "shear": ((f"{HOOPS}.spacing=6 in",), NO_HOOPS),
    "confinement": ((f"{HOOPS}.size=#4",), NO_HOOPS),
    "transverse-spacing": ((f"{HOOPS}.spacing=7 in",), NO_HOOPS),
    "longitudinal-steel": ((f"{BARS}.count=16",), ELASTIC),
    "anchorage": (("supports.1.columns.anchorage.footing=30 in",), "supports.1.columns.anchorage={}"),
    "bar-diameter": (("supports.1.columns.height=12 ft",), ELASTIC),
    "balanced-stiffness": (("supports.1.columns.height=20 ft",), NO_SITE),
    "support-length": (("supports.0.seat=20 in",), "supports.0.seat=null"),
}
LOAD_PATH = {
    "cap-flexure", "cap-shear", "cap-width", "superstructure-flexure", "joint-shear", "joint-reinforcement",
    "pile-force", "footing-flexure", "footing-joint-shear", "shear-key", "abutment-wall",
    "footing-shear", "footing-top-steel",
}  # fmt: skip


@pytest.fixture(scope="module")
def edited(analyse):
    runs = {}
    return lambda *edits: runs.get(edits) or runs.setdefault(edits, analyse(STARTER, *edits))


def test_the_starter_passes_every_check(edited):
    summary = edited().summary
    assert summary["counts"]["fail"] == summary["counts"]["not-checked"] == 0
    passed = [check for check in summary["checks"] if check["status"] == "pass" and check["code"] == "aashto-guide"]
    assert {check["id"] for check in passed} == {*CHECKS, *LOAD_PATH, "analysis-method"}
    assert all(check["clause"] and check["formula"] and check["worked"] for check in passed)
    assert all(check["component"].startswith(tuple(summary["supports"])) for check in summary["checks"])


@pytest.mark.parametrize("id", CHECKS)
def test_an_unsafe_edit_fails(edited, id):
    run = edited(*CHECKS[id][0])
    assert "fail" in run.statuses(id)
    assert run.summary["status"] == "fail"


@pytest.mark.parametrize("id", CHECKS)
def test_a_missing_input_is_not_checked_and_is_named(edited, id):
    first, *_ = edited(CHECKS[id][1]).checks(id)
    assert (first["status"], first["ratio"]) == ("not-checked", None)
    assert any(key in first["note"] for key in ("sections.column", "supports[", "site."))


def test_the_load_path_names_the_keys_that_it_lacks(edited):
    run = edited("defaults={}")
    for id in LOAD_PATH - {"pile-force", "footing-shear", "footing-top-steel"} | {"footing-overturning"}:
        assert all(check["status"] == "not-checked" and "give supports[" in check["note"] for check in run.checks(id))
        assert run.checks(id)


def test_the_other_limit_of_a_two_sided_check_fails_too(edited):
    assert edited(f"{BARS}.count=80").statuses("longitudinal-steel") == {"fail"}
    assert edited(f"{HOOPS}.size=#4").statuses("transverse-spacing") == {"fail"}


@pytest.mark.parametrize(
    ("edits", "status"),
    [((), "pass"), (("motions.records.0.scale=5",), "fail"), (("sections.pier.transverse=null",), "not-checked")],
)
def test_history_checks(analyse, edits, status, tmp_path):
    run = analyse(described(LONE_PIER, motions=short_motions(tmp_path), model={"accuracy": "draft"}), *edits)
    assert status in run.statuses("time-history") & run.statuses("hinge-strain")


@pytest.mark.parametrize(
    ("sd1", "applies"),
    [
        (0.1, {"support-length", "confinement", "transverse-spacing"}),
        (
            0.2,
            set(CHECKS)
            - {"ductility-demand", "balanced-stiffness", "p-delta", "axial-limit", "anchorage", "bar-diameter"},
        ),
        (0.4, set(CHECKS) - {"ductility-demand", "balanced-stiffness"}),
    ],
)
def test_each_category_asks_for_its_own_checks(edited, sd1, applies):
    run = edited(f"site={{as: {sd1}, sds: {2 * sd1}, sd1: {sd1}}}")
    checks = [check for check in run.summary["checks"] if check["code"] == "aashto-guide"]
    assert {check["id"] for check in checks if check["ratio"] is not None} & set(CHECKS) == applies
    assert run.statuses("connection-force") == ({"pass"} if sd1 == 0.1 else set())


def test_implicit_capacity_can_fail(edited):
    run = edited(
        "site={as: 0.5, sds: 1.2, sd1: 0.49}", "supports.1.foundation=pinned", "supports.2.columns.height=16 ft"
    )
    assert "fail" in edited("site={as: 0.5, sds: 0.7, sd1: 0.49}", "deck.weight=40 kip/ft").statuses(
        "displacement-capacity"
    )
    assert "0.12 Ho" in run.checks("displacement-capacity", "Bent 2", X)[0]["formula"]


def test_only_leaves_the_checks_that_need_other_analyses(analyse):
    run = analyse(STARTER, only="modal")
    for id in ("displacement-capacity", "ductility-demand", "p-delta", "shear", "support-length"):
        assert run.statuses(id) == {"not-checked"}
    assert run.statuses("confinement") == {"pass"}
    assert run["pushover"] is None and run["spectrum"] is None


def test_a615_steel_raises_the_overstrength_shear(edited):
    (a706,), (a615,) = (edited(*edit).checks("shear", "Bent 2", X) for edit in ((), ("materials.rebar.grade=A615",)))
    assert a615["demand"] / a706["demand"] == pytest.approx(1.4 / 1.2, rel=0.03)


def test_gross_columns_are_warned_of(analyse):
    warnings = analyse(STARTER, "model.column_stiffness=gross", only="modal").summary["warnings"]
    assert any("asks for cracked columns" in text for text in warnings)
