"""Knee joints, and the balance of bents from either end of the bridge."""

import math

import pytest

from quakespan.postproc.codes.shared.clause import KNEE_STEEL
from quakespan.postproc.codes.shared.joints import principal_stresses

from tests.postproc.codes.helpers import review_of
from tests.support.helpers import FT, KIP, KSI, ROOT, STARTER, Y, described

BY_STRESSES = ["aashto-guide", "caltrans-sdc", "nchrp-12-49"]
SHORT_CAP = "defaults.bent.cap.length=30 ft"  # 1.5 ft past columns of 5 ft


def test_principal_stresses_by_mohrs_circle():
    assert principal_stresses(5, 3, horizontal=-3) == pytest.approx((6, 4))


def test_a_knee_is_never_passed_as_a_t_joint(analyse):
    short, long = (analyse(STARTER, f"codes={BY_STRESSES}", *edit, only="spectrum") for edit in ((SHORT_CAP,), ()))
    for code in BY_STRESSES:
        (steel,) = short.checks("joint-reinforcement", "Bent 2, knees", code=code)
        assert steel["status"] == "not-checked" and "knee joints" in steel["note"]
        assert not long.checks("joint-reinforcement", "Bent 2, knees", code=code)
        assert "as long as the deck is wide" in long.checks("joint-shear", "Bent 2", code=code)[0]["note"]
    assert not analyse(STARTER, "defaults.bent.cap.length=37 ft", only="modal").checks("joint-shear", "Bent 2, knees")


@pytest.mark.parametrize(("feet", "status"), [(7.5, "pass"), (3, "fail")])
def test_an_opening_knee_by_hand(analyse, feet, status):
    run = analyse(STARTER, SHORT_CAP, f"defaults.bent.cap.width={feet} ft", only="spectrum")
    columns = review_of("aashto-guide", run.response).forces.on_protected_members(run.response.bridge.bents[0], Y)
    windward, width = min(columns, key=lambda column: column.axial_load), 12 * feet
    vertical, horizontal = windward.axial_load / KIP / (60 + 33 + 18) / width, -windward.shear / KIP / 66 / width
    shear = 0.7 * 26 * 1.56 * 68 / (54 * width)
    tension = math.hypot((vertical - horizontal) / 2, shear) - (vertical + horizontal) / 2
    as_t_joint, knee = run.checks("joint-shear", "Bent 2")
    assert (knee["demand"] / KSI, knee["capacity"] / KSI) == pytest.approx((tension, 0.76), rel=1e-3)
    assert knee["status"] == status and knee["ratio"] > as_t_joint["ratio"]


def test_a_bent_with_nothing_but_knees_has_no_t_joint_to_pass(analyse):
    run = analyse(STARTER, SHORT_CAP, "supports.1.connection=pinned", only="spectrum")
    assert run.statuses("joint-reinforcement", component="Bent 2") == {"not-checked"}


@pytest.mark.long
@pytest.mark.parametrize("code", ["aashto-lrfd", "aashto-division-1a", "ec8", "japan"])
def test_a_code_with_no_rule_on_knees_lists_them(analyse, code):
    frames = ROOT / "tests" / "descriptions" / "two-frames.yaml"  # its cap runs 0.7 m past columns of 1.6 m
    assert KNEE_STEEL in analyse(frames, f"codes=[{code}]", only="modal").summary["outside_scope"]


def test_the_guide_balances_stiffness_per_mass_where_the_width_varies(analyse):
    """The two bents are nearly alike, but the last span is twice as wide and as heavy."""
    spans = "deck.spans=[95 ft, 125 ft, {length: 95 ft, width: 86 ft, weight: 24.4 kip/ft}]"
    run = analyse(STARTER, spans, only="modal")
    (check,), loads = run.checks("balanced-stiffness", "Bent 2", Y), run.summary["supports"]
    by_hand = (24 / 25) ** 3 * loads["Bent 2"]["axial_load"] / loads["Bent 3"]["axial_load"]
    assert (check["status"], check["capacity"]) == ("fail", pytest.approx(by_hand, rel=0.1))
    assert analyse(STARTER, only="modal").statuses("balanced-stiffness") == {"pass"}


@pytest.mark.long
def test_balance_is_the_same_from_the_other_end(analyse):
    """Stiffness goes as 1/H³: (20/22)³ = 0.751 passes for neighbours, and (20/26)³ = 0.455 fails for any two."""

    def checks(order):
        description = described(STARTER, codes=["aashto-guide", "caltrans-sdc"])
        first, bent, _, last = description["supports"]
        heights = {"P": 20, "Q": 20, "R": 22, "S": 26}
        bents = [{**bent, "name": n, "columns": {**bent["columns"], "height": f"{heights[n] * FT} m"}} for n in order]
        description["supports"], description["deck"]["spans"] = [first, *bents, last], ["100 ft"] * 5
        run = analyse(description, only="modal")
        return {(c["code"], c["component"]): c for c in run.checks("balanced-stiffness", direction=Y)}

    forward, backward = checks("PQRS"), checks("SRQP")
    assert {key: c["ratio"] for key, c in forward.items()} == pytest.approx(
        {k: c["ratio"] for k, c in backward.items()}
    )
    guide = {component: check for (code, component), check in forward.items() if code == "aashto-guide"}
    assert guide["P, with S"]["capacity"] == pytest.approx(0.455, rel=0.02)
    assert [guide[pair]["status"] for pair in ("P, with Q", "P, with S", "S, with R")] == ["pass", "fail", "fail"]
    assert "may waive" in guide["P, with S"]["note"] and "requires" in forward["caltrans-sdc", "P, with S"]["note"]
