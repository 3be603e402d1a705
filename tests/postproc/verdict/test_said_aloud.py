"""Nothing is assumed or ignored in silence, and an exceeded capacity is never called a pass."""

import re
from pathlib import Path

import numpy as np
import pytest

import quakespan
from quakespan.postproc.codes import CODES
from quakespan.postproc.response.rigid_caps import sway_stiffness_share
from quakespan.postproc.verdict.headlines import headline
from quakespan.postproc.verdict.summary import summarise, verdict_of
from quakespan.studies.sweep import Run, comparison_row

from tests.support.helpers import LONE_PIER, ROOT, SITE, STARTER, X, Y, described, one_span
from tests.support.short_motions import short_motions

FAULTS = ROOT / "tests" / "faults"
SECOND_LEVEL = FAULTS / "second-level-ignored" / "bridge.yaml"
FRAMES = ROOT / "tests" / "descriptions" / "two-frames.yaml"


def said(run, key):
    return " ".join(run.summary[key])


def test_a_second_earthquake_is_named_unless_a_code_takes_it(analyse):
    run = analyse(SECOND_LEVEL, only="spectrum")
    assert run.summary["unused"] == ["site.frequent", "materials.s", "soils.site"]
    assert "not used by this run: site.frequent, materials.s, soils.site." in said(run, "warnings")
    assert "Material s " not in said(run, "assumptions")
    assert summarise(run.response, ["nchrp-12-49"])["unused"] == ["materials.s", "soils.site"]


def test_keys_of_other_codes_commands_and_analyses_are_named(analyse):
    others = {
        "site": {**SITE, "ec8": {"ag": 0.2, "ground": "B"}, "japan": {"ground": "I", "cz": 1.0}, "magnitude": 7},
        "criteria": {"ductility": "low", "performance": "operational", "importance": "other"},
        "model": {"damping": 0.02, "p_delta": True},
        "motions": {"fit": "scale"},
        "search": {"bar_counts": [20, 30]},
    }
    run = analyse(described(LONE_PIER, **others), only="spectrum")
    by_any_code = {"site.japan", "site.magnitude", "criteria.performance", "model.damping", "motions", "search"}
    assert set(run.summary["unused"]) == by_any_code | {"site.ec8", "criteria.ductility"}
    assert "site.ec8" not in summarise(run.response, ["ec8"])["unused"]
    assert "model.damping (for response histories)" in said(run, "warnings")


def test_a_members_keys_are_named_where_they_are_written(analyse):
    run = analyse(STARTER, "defaults.bent.columns={section: column}", "defaults.bent.cap.depth=0")
    assert run.summary["warnings"] == []
    assert "defaults.bent.columns" in run.summary["unused"]  # both bents have their own
    assert not any("footing" in key or "anchorage" in key for key in run.summary["unused"])
    unchecked = summarise(run.response, [])
    assert {"defaults.bent.footing", "defaults.bent.cap.top_bars"} <= set(unchecked["unused"])
    assert not any(key.endswith(("cap", "cap.depth")) for key in unchecked["unused"])
    assert "supports[1, 2].columns.anchorage" in unchecked["assumptions"][-1]


@pytest.mark.long
@pytest.mark.parametrize("code", list(CODES))
def test_no_check_changes_when_the_keys_named_are_removed(analyse, code):
    """So none that was used is named. A key that its mapping requires cannot be removed, and stays."""
    description = described(FRAMES, codes=[code])
    whole, removals = analyse(description).summary, []
    for key in whole["unused"]:
        together = {"site.a": ["site.soil_profile=null"]}.get(key, [])
        removal = [re.sub(r"\[(\d+)\]", r".\1", key) + "=null", *together]
        try:
            quakespan.load(description, overrides=[*removals, *removal])
        except quakespan.InputError:
            continue
        removals += removal
    assert removals
    for before, after in zip(whole["checks"], analyse(description, *removals).summary["checks"], strict=True):
        assert (after["id"], after["status"]) == (before["id"], before["status"]), removals
        assert (after["ratio"] or 0) == pytest.approx(before["ratio"] or 0, abs=1e-6)  # the modes' last digits vary


def test_a_cap_beyond_the_rigid_range_is_warned_of(analyse):
    def warnings(description, *edits):
        return said(analyse(description, *edits, only="modal"), "warnings")

    assert "outrigger, with columns 14 ft beyond" in warnings(FAULTS / "outrigger-rigid-cap" / "bridge.yaml")
    assert "rigid" not in warnings(SECOND_LEVEL)
    assert "would lengthen the bent's transverse period" in warnings(
        SECOND_LEVEL, "supports.1.columns.height=14 ft", "deck.depth=4 ft"
    )


@pytest.mark.parametrize("ratio", [0.3, 5.0])
@pytest.mark.parametrize("pinned", [False, True])
def test_a_portals_sway_stiffness_is_that_of_the_stiffness_method(ratio, pinned):
    """One column of unit height and E I, with half the beam: its sway, and its rotations at the top and the base."""

    def sway_stiffness(beam):
        matrix = np.array([[12, -6, -6], [-6, 4 + 6 * beam, 2], [-6, 2, 4]])[: 2 + pinned, : 2 + pinned]
        return 1 / np.linalg.inv(matrix)[0, 0]

    assert sway_stiffness_share(ratio, pinned_base=pinned) == pytest.approx(sway_stiffness(ratio) / sway_stiffness(1e9))


def test_assumptions_are_listed_only_where_they_hold(analyse):
    sliders = {"type": "friction-pendulum", "count": 2, "friction": 0.06, "radius": "2 m"}
    with_site, without = (analyse({**one_span(bearings=sliders), "site": site}, only="modal") for site in (SITE, {}))
    assert without.summary["modes"][0]["period"] < with_site.summary["modes"][0]["period"] / 2
    assert "stay stuck in the modes" in said(without, "assumptions") and "stuck" not in said(with_site, "assumptions")
    assert "roll mass is included" in said(with_site, "assumptions")
    assert "roll mass" not in said(analyse(LONE_PIER, only="modal"), "assumptions")


def test_a_skewed_seat_says_how_it_is_held_and_moves_in_the_roads_axes(analyse):
    run = analyse(one_span(skew="45 deg", **{X: "20 MN/m", Y: "fixed"}), only="spectrum")
    assert "at Abut 1, Abut 2 acts square to the road" in said(run, "assumptions")
    moved = run.summary["supports"]["Abut 1"]["road_axes"]
    assert moved[Y] < 0.01 * moved[X]


@pytest.mark.parametrize(
    ("status", "passed", "unchecked", "verdict"),
    [
        ("pass", 3, 0, "pass"), ("pass", 3, 1, "pass-in-part"), ("pass", 0, 1, "nothing-checked"),
        ("pass", 0, 0, "nothing-checked"), ("fail", 3, 1, "fail"), ("incomplete", 3, 0, "incomplete"),
    ],
)  # fmt: skip
def test_the_verdict_is_the_reports_first_word(status, passed, unchecked, verdict):
    counts = {"pass": passed, "fail": 0, "not-checked": unchecked}
    assert verdict_of(status, counts) == verdict
    assert re.sub(r"\W+", "-", headline({"status": status, "counts": counts})[0].lower()) == verdict


@pytest.mark.parametrize(("scale", "id"), [(2.6, "hinge-strain"), (20, "time-history")])
def test_a_history_past_a_capacity_is_no_pass_whatever_the_codes(analyse, tmp_path, scale, id):
    """Eurocode cannot start without its site, so only the performance points are checked, and they pass."""
    motions = {"records": [{**short_motions(tmp_path, 1)["records"][0], "scale": scale}]}
    run = analyse(described(LONE_PIER, codes=["ec8"], motions=motions, model={"accuracy": "draft"}))
    assert run.summary["history"][0]["status"] == ("collapsed" if scale == 20 else "completed")
    assert run.statuses("performance-point") == {"pass"} and run.statuses(id, code="analysis") == {"fail"}
    assert run.summary["status"] == run.summary["verdict"] == "fail"
    assert comparison_row(Run(Path("a"), {}, tmp_path), run.summary)["verdict"] == "fail"
    unchecked = summarise(run.response, [])
    assert unchecked["verdict"] == "nothing-checked" and "A capacity is exceeded" in " ".join(unchecked["warnings"])


def test_a_pushover_that_ends_before_the_demand_is_no_pass_whatever_the_codes(analyse):
    run = analyse(described(LONE_PIER, site={"as": 1.6, "sds": 4.0, "sd1": 3.0}, motions={}, codes=["ec8"]))
    assert run.summary["verdict"] == "fail"
    unchecked = summarise(run.response, [])
    assert unchecked["verdict"] == "nothing-checked" and "ends before it meets" in " ".join(unchecked["warnings"])
