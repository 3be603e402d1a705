"""Columns that change along their height are checked zone by zone. The expected values are worked by hand here."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.postproc.codes.helpers import GUIDE, LRFD, WORLD_SITE, near, one
from tests.support.helpers import LONE_PIER, described

KSI = 6.894757e6
DIAMETER, FC, FY, WEIGHT = 1.8, 35e6, 420e6, 5e6  # of the lone pier, which has 40 bars of 36 mm
AREA = math.pi * DIAMETER**2 / 4
BAR_CIRCLE = DIAMETER - 2 * 0.05 - 2 * 0.02 - 0.036
OWN_WEIGHT = 23.563e3 * AREA  # per length, at 150 pcf
STRONG = {**WORLD_SITE, "pga": 0.9, "ss": 4, "s1": 3}
X = "longitudinal"
WIDE_HOOPS = {"base": "2.7 m", "between": {"size": "10 mm", "spacing": "300 mm"}}


def pier(height, codes, **columns):
    description = described(LONE_PIER, motions={}, site=STRONG, codes=codes, model={"accuracy": "draft"})
    description["supports"][0]["columns"].update(height=f"{height} m", **columns)
    return description


def nominal_moment(bars, load, diameter=DIAMETER):
    """Mn by AASHTO's stress block on a circular segment, with β1 = 0.796 at 35 MPa."""
    radius, area = diameter / 2, math.pi * 0.036**2 / 4
    levels = (radius - (DIAMETER - BAR_CIRCLE) / 2) * np.cos(2 * np.pi * np.arange(bars) / bars)

    def forces(neutral_axis):
        block = 0.796 * neutral_axis
        angle = math.acos(1 - block / radius)
        concrete = 0.85 * FC * radius**2 * (angle - math.sin(angle) * math.cos(angle))
        stress = np.clip(200e9 * 0.003 * (1 - (radius - levels) / neutral_axis), -FY, FY)
        steel = area * (stress - np.where(radius - levels < block, 0.85 * FC, 0.0))
        return concrete + steel.sum(), 0.85 * FC * 2 / 3 * (radius * math.sin(angle)) ** 3 + steel @ levels

    return forces(brentq(lambda depth: forces(depth)[0] - load, 0.05, diameter))[1]


@pytest.fixture(scope="module")
def squat(analyse):
    return analyse(pier(4.5, [GUIDE, LRFD], hoop_zones=WIDE_HOOPS), only=["spectrum", "pushover"])


@pytest.mark.long
def test_wide_hoops_above_the_hinge_fail_in_shear_by_lrfd(squat):
    demand = 1.3 * nominal_moment(40, WEIGHT + 4.5 * OWN_WEIGHT) / 4.5
    depth = max(0.9 * (DIAMETER / 2 + BAR_CIRCLE / math.pi), 0.72 * DIAMETER)
    concrete = 0.0632 * math.sqrt(FC / KSI) * KSI * DIAMETER * depth
    steel = 2 * math.pi * 0.010**2 / 4 * FY * depth / 0.3
    above = one(squat, "shear", "Pier, 2.7 to 4.5 m", X, LRFD)
    assert (above["demand"], above["capacity"]) == near((demand, 0.9 * (concrete + steel)), rel=0.01)
    assert above["status"] == "fail"
    assert above["governing_input"].startswith("supports[0].columns.hoop_zones.between")
    assert one(squat, "shear", "Pier, 0 to 2.7 m", X, LRFD)["status"] == "pass"


@pytest.mark.long
def test_the_guide_gives_the_concrete_its_whole_share_outside_the_hinge_region(squat):
    stress = 0.032 * 3 * (1 + WEIGHT / AREA / KSI / 2) * math.sqrt(FC / KSI) * KSI
    steel = math.pi / 2 * math.pi * 0.010**2 / 4 * FY * (BAR_CIRCLE + 0.036 + 0.010) / 0.3
    above = one(squat, "shear", "Pier, 2.7 to 4.5 m", X, GUIDE)
    assert (above["capacity"], above["status"]) == (near(0.9 * (0.8 * AREA * stress + steel)), "fail")
    region = one(squat, "hinge-region", code=GUIDE)
    assert (region["demand"], region["capacity"], region["status"]) == (near(1.5 * DIAMETER), near(2.7), "pass")
    assert not any("shear outside" in phrase for phrase in squat.summary["outside_scope"])


@pytest.mark.long
def test_segments_say_the_same_as_hoop_zones(analyse, squat):
    description = pier(4.5, [LRFD], section="upper", segments=[{"length": "2.7 m", "section": "pier"}])
    own = description["sections"]["pier"]
    hoops = {**own["transverse"], **WIDE_HOOPS["between"]}
    description["sections"]["upper"] = {**own, "cover": "60 mm", "transverse": hoops}

    def ratios(run):
        return {
            (c["id"], c["component"], c["direction"]): c["ratio"] or 0
            for c in run.summary["checks"]
            if c["code"] == LRFD
        }

    assert ratios(analyse(description, only=["spectrum", "pushover"])) == pytest.approx(ratios(squat), rel=1e-6)


def test_a_zone_that_reaches_into_the_hinge_region_is_held_to_its_rules(analyse):
    run = analyse(pier(9, [LRFD], hoop_zones={"base": "1 m", "between": {"spacing": "140 mm"}}), only="spectrum")
    region = one(run, "hinge-region")
    assert (region["status"], region["passing_value"]) == ("fail", near(DIAMETER))
    spacing = one(run, "transverse-spacing", "Pier, 1 to 9 m")
    assert (spacing["capacity"], spacing["status"]) == (near(4 * 0.0254), "fail")


@pytest.mark.long
@pytest.mark.parametrize(("height", "status"), [(4.0, "fail"), (7.5, "pass")])
def test_a_cut_off_fails_where_the_moment_line_passes_the_strength_of_the_bars_left(analyse, height, status):
    run = analyse(pier(9, [LRFD], cutoffs=[{"height": f"{height} m", "remaining": 20}]), only="spectrum")
    level = height - (DIAMETER / 2 + BAR_CIRCLE / math.pi)  # d is more than ld, which is 1.35 m
    demand = 1.3 * nominal_moment(40, WEIGHT + 9 * OWN_WEIGHT) * (1 - level / 9)
    strength = nominal_moment(20, WEIGHT + (9 - level) * OWN_WEIGHT)
    check = one(run, "bar-cut-off", f"Pier, cut-off at {height:g} m", X)
    assert (check["demand"], check["capacity"], check["status"]) == (near(demand, 0.01), near(strength, 0.01), status)
    lower, upper = run.checks("flexure", direction=X)
    assert (upper["ratio"] > lower["ratio"]) == (status == "fail")


@pytest.mark.long
def test_a_step_that_yields_gets_a_hinge_region_and_the_shear_of_its_own_hinge(analyse):
    description = pier(9, [LRFD], section="upper", segments=[{"length": "3 m", "section": "pier"}])
    own = description["sections"]["pier"]
    bars, hoops = {**own["bars"], "count": 20}, {**own["transverse"], "spacing": "140 mm"}
    description["sections"]["upper"] = {**own, "diameter": "1.4 m", "bars": bars, "transverse": hoops}
    run = analyse(description, only="spectrum")
    shear = one(run, "shear", "Pier, 3 to 9 m", X)
    assert shear["demand"] == near(1.3 * nominal_moment(20, WEIGHT + 6 * 36.3e3, 1.4) / 6, rel=0.01)
    assert "reaches into a hinge region" in shear["note"]
    assert one(run, "transverse-spacing", "Pier, 3 to 9 m")["status"] == "fail"


@pytest.mark.long
def test_a_splice_fails_in_the_hinge_region_and_passes_above_it(analyse):
    splices = [{"height": "1 m", "lap": "1 m"}, {"height": "4 m", "lap": "2.5 m"}]
    run = analyse(pier(9, [LRFD], splices=splices), "sections.pier.bars.size=#11", only="spectrum")
    assert [check["status"] for check in run.checks("splice-location")] == ["fail", "pass"]
    development = 1.25 * 1.56 * (FY / KSI) / math.sqrt(FC / KSI) * 0.0254
    short, long = run.checks("splice-length")
    assert (short["demand"], short["status"], long["status"]) == (near(1.7 * development), "fail", "pass")


def test_a_hollow_section_is_confined_by_the_cross_ties_through_its_wall(analyse):
    description = pier(9, [LRFD])
    own = description["sections"]["pier"]
    del own["diameter"]
    own.update(type="hollow", width="3 m", thickness="0.5 m")
    own["bars"]["rings"] = [{"count": 32}]
    own["transverse"].update(type="tie", cross_ties={"spacing": "300 mm", "size": "16 mm"})
    check = one(analyse(description, only="modal"), "confinement")
    through = math.pi * 0.016**2 / 4 / (0.3 * 0.09)
    assert (check["demand"], check["capacity"]) == near((0.12 * FC / FY, through), rel=0.005)
