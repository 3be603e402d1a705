"""The codes' formulas on sections that are neither a circle nor a tied rectangle, against values worked by hand."""

import math

import pytest

import quakespan
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.aashto_guide import detailing as guide
from quakespan.postproc.codes.aashto_guide.strength import shear_strength
from quakespan.postproc.codes.china.formulas import shear_outside_hinges
from quakespan.postproc.codes.eurocode import formulas as eurocode
from quakespan.postproc.codes.shared import detailing, steel, us_details

from tests.postproc.codes.helpers import near
from tests.support.helpers import LONE_PIER, described

X, Y = "longitudinal", "transverse"
HOOP, FY, KSI = math.pi * 0.02**2 / 4, 420e6, 6.894757e6
TIES = {"type": "tie", "size": "20 mm", "spacing": "90 mm", "steel": "B420"}


def section(**keys):
    """The lone pier's section, with 40 bars of 36 mm and a spiral of 20 mm at 90 mm, in another shape."""
    description = described(LONE_PIER, motions={})
    description["materials"] |= {
        "plate": {"type": "steel", "fy": "345 MPa"},
        "pine": {"type": "timber", "E": "10 GPa", "fb": "40 MPa", "fv": "3 MPa"},
    }
    own = {} if keys.get("type") in ("h-pile", "timber") else dict(description["sections"]["pier"])
    if "width" in keys:
        own.pop("diameter")
    description["sections"]["other"] = {**own, **keys}
    return cross_section(quakespan.load(description), "other")


def test_interlocking_spirals_count_core_by_core():
    oblong = section(type="oblong", width="2.2 m", depth="1.5 m")
    core = 1.5 - 2 * 0.05 - 0.02
    found = shear_strength(section=oblong, hoops=oblong.hoops, axial_load=1.0, ductility=1.0, direction=Y)
    assert found.steel == near(math.pi / 2 * 2 * HOOP * FY * core / 0.09)  # Handbook eq. 8.21
    assert guide.confinement(category="D", section=oblong, hoops=oblong.hoops).capacity == near(
        4 * HOOP / (core * 0.09)
    )
    assert detailing.hoop_crossing(oblong, oblong.hoops, X) == near(math.pi * core)
    assert detailing.hoop_crossing(oblong, oblong.hoops, Y) == near(math.pi / 2 * core + 2 * 0.7)


def test_an_octagon_has_the_hoops_of_its_circle_and_needs_more_for_its_corners():
    octagon, circle = section(type="octagonal", width="1.8 m"), section()
    outside = math.pi * 1.7**2 / 4
    needed = 0.45 * (2 * (math.sqrt(2) - 1) * 1.8**2 / outside - 1) * 35 / 420
    found = detailing.aci_confinement(octagon, octagon.hoops)
    assert found.capacity == near(detailing.aci_confinement(circle, circle.hoops).capacity)
    assert f"{needed:.4f}" in found.worked


def test_ties_in_an_oblong_get_no_verdict_on_confinement():
    tied = section(type="oblong", width="2.2 m", depth="1.5 m", transverse=TIES)
    with pytest.raises(Unavailable, match="for a rectangle"):
        detailing.aci_confinement(tied, tied.hoops)


@pytest.mark.parametrize(("bundle", "by_guide", "by_lrfd"), [(2, 1.2, 1.0), (3, 1.5, 1.2), (4, 1.5, 1.33)])
def test_bundles_need_longer_anchorage(bundle, by_guide, by_lrfd):
    single, bundled = (section(bars={"count": 48, "size": "32 mm", "steel": "B420", "bundle": n}) for n in (1, bundle))
    assert guide.anchorage(section=bundled, provided=1).demand == near(
        by_guide * guide.anchorage(section=single, provided=1).demand
    )
    assert detailing.development_length(bundled) == near(by_lrfd * detailing.development_length(single))


def test_a_flat_jacket_adds_shear_strength_by_the_depth_in_each_direction():
    jacket = {"type": "steel", "thickness": "10 mm", "steel": "plate", "shape": "flat"}
    plated = section(type="rectangular", width="2 m", depth="1.2 m", transverse=TIES, jacket=jacket)
    expected = [2 * 0.01 * 345e6 * depth / math.tan(math.radians(35)) for depth in (1.2, 2.0)]
    assert [detailing.jacket_shear(plated, direction) for direction in (X, Y)] == near(expected)


def test_an_h_pile_by_its_plates():
    """An HP14x73 of 50 ksi steel is known not to be compact: bf/2tf = 14.4."""
    pile = section(type="h-pile", shape="HP14x73", steel="plate")
    plates = steel.plate_slenderness(section=pile)
    assert (plates.demand, plates.capacity) == near((14.6 / 2 / 0.505, 0.3 * math.sqrt(200e3 / 345)))
    assert steel.shear(demand=0, section=pile, direction=X).capacity == near(0.58 * 345e6 * 13.6 * 0.505 * 0.0254**2)


def test_a_round_timber_pile_splits_at_three_quarters_of_its_area():
    pile = section(type="timber", diameter="0.4 m", timber="pine")
    assert steel.shear(demand=0, section=pile, direction=X).capacity == near(0.75 * 3e6 * 0.75 * math.pi * 0.2**2)


def test_shear_friction_is_limited_by_the_steel_or_by_the_concrete():
    throat = section(diameter="1 m", bars={"count": 8, "size": "#8", "steel": "B420"})
    bars = 8 * 0.79 * 0.0254**2 * 60 * KSI
    assert us_details.shear_friction(throat, 1e6)[1] == near(0.9 * 0.6 * (bars + 1e6))
    assert us_details.shear_friction(throat, 9e6)[1] == near(0.9 * 0.8 * KSI * math.pi / 4)
    assert us_details.shear_friction(throat, -9e6)[1] == 0


@pytest.mark.parametrize(("steel_strength", "slope"), [(0.1, 2.5), (0.4, 2.0), (1.5, 1.0)])
def test_the_best_strut_slope_is_where_the_hoops_and_the_struts_fail_together(steel_strength, slope):
    """At cot θ = 2 the hoops give twice their strength at 45°, and the struts 0.8 of theirs."""
    assert eurocode.best_strut_slope(steel_strength, 1.0) == near(slope)


def test_eurocode_development_length():
    """C35 has fctk,0.05 = 2.247 MPa, so that fbd = 3.37 MPa for bars up to 32 mm."""
    bars = section(bars={"count": 40, "size": "25 mm", "steel": "B420"})
    assert eurocode.development_length(bars) == near(0.025 / 4 * 420 / 1.15 / 3.37)


def test_chinas_shear_outside_the_hinges_stops_at_the_crushing_of_the_web():
    web = {"web_area": 1.0, "tension_ratio": 0.01, "fc": 36e6, "fyh": 280e6}
    assert shear_outside_hinges(hoop_ratio=0.002, **web) == near(0.45e6 * math.sqrt(2.6 * 6 * 0.56))
    assert shear_outside_hinges(hoop_ratio=0.02, **web) == near(0.51e6 * 6)
