"""What the codes beyond AASHTO's must have in common."""

import copy
import re

import numpy as np
import pytest

from quakespan.inputs import units
from quakespan.postproc.codes.china.hazard import plateau_ratio_2020_to_2008
from quakespan.postproc.codes.china.site_keys import ChineseSite
from quakespan.postproc.codes.japan.hazard import japanese_rise_of_2012
from quakespan.postproc.codes.japan.site_keys import JapaneseSite

from tests.postproc.codes.helpers import BASE, WORLD_CODES, nchrp_pier, near
from tests.support.helpers import LONE_PIER, ROOT, X, Y, described

EVERY_SITE = described(ROOT / "tests" / "descriptions" / "two-frames.yaml")["site"]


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


def test_us_and_si_units_give_the_same_ratios(analyse):
    sizes = {"m": (0.3048, "ft"), "mm": (25.4, "in"), "MPa": (units.KSI / 1e6, "ksi"), "kN": (units.KIP / 1e3, "kip")}

    def in_us(value):
        if isinstance(value, dict | list):
            return {k: in_us(v) for k, v in value.items()} if isinstance(value, dict) else list(map(in_us, value))
        found = re.fullmatch(r"([\d.]+) (m|mm|MPa|kN)", value) if isinstance(value, str) else None
        return f"{float(found[1]) / sizes[found[2]][0]!r} {sizes[found[2]][1]}" if found else value

    metric = described(LONE_PIER, motions={}, site=EVERY_SITE, codes="all")
    metric["supports"][0]["footing"] = {
        "length": "9 m",
        "width": "9 m",
        "thickness": "2 m",
        "bearing_capacity": "1 MPa",
    }
    customary = {**in_us(copy.deepcopy(metric)), "units": "us"}
    first, second = ([check["ratio"] or 0 for check in analyse(each).summary["checks"]] for each in (metric, customary))
    assert np.count_nonzero(first) > 100 and second == pytest.approx(first, rel=1e-5)


def test_newer_editions_are_named_where_they_shake_harder():
    sites = [
        ChineseSite(a=a, site_class=c, tg="0.4 s", ci_e1=1, ci_e2=1)
        for a, c in ((0.2, "II"), (0.05, "III"), (0.05, "I"))
    ]
    assert [1 / plateau_ratio_2020_to_2008(site) for site in sites] == near([0.90, 0.76, 1.35])
    rises = [japanese_rise_of_2012(JapaneseSite(ground=ground, cz=1)) for ground in ("I", "II", "III")]
    assert [1 - 1 / rise for rise in rises] == near([0.50, 0.35, 0.17], 0.02)


@pytest.mark.parametrize("code", WORLD_CODES)
def test_each_code_lists_knee_joints_and_shear_outside_the_hinges(analyse, code):
    summary = nchrp_pier(analyse, f"codes=[{code}]").summary
    outside = "; ".join(summary["outside_scope"])
    assert "knee joints" in outside and "shear outside the plastic hinge" in outside
    assert any("edition" in warning for warning in summary["warnings"]) == (code in ("china", "japan"))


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
