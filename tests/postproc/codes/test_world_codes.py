"""Values worked by hand from chapters 16 to 18 of the Bridge Engineering Handbook, Seismic Design."""

import copy
import math
import re

import numpy as np
import pytest

import quakespan
from quakespan.bridge.keys.members import Rubber
from quakespan.inputs import units
from quakespan.mechanics.bearings import BearingLaw
from quakespan.mechanics.interaction import aashto_block, surface
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.aashto_isolation import isolators
from quakespan.postproc.codes.china import formulas as china
from quakespan.postproc.codes.china.hazard import chinese_spectrum
from quakespan.postproc.codes.china.site_keys import ChineseSite
from quakespan.postproc.codes.eurocode import formulas as europe
from quakespan.postproc.codes.eurocode.hazard import eurocode_spectrum
from quakespan.postproc.codes.eurocode.site_keys import EurocodeSite
from quakespan.postproc.codes.japan import pier
from quakespan.postproc.codes.japan import review as japan
from quakespan.postproc.codes.japan.hazard import japanese_spectrum
from quakespan.postproc.codes.japan.site_keys import JapaneseSite
from quakespan.postproc.codes.ntc import existing
from quakespan.postproc.codes.ntc import review as ntc
from quakespan.postproc.codes.ntc.hazard import italian_spectrum
from quakespan.postproc.codes.ntc.site_keys import ItalianSite

from tests.support.helpers import LONE_PIER, ROOT, G, X, described

SITE = described(ROOT / "tests" / "descriptions" / "two-frames.yaml")["site"]


def near(expected):
    return pytest.approx(expected, rel=4e-3)


def test_the_italian_spectrum_and_factors():
    found = italian_spectrum(ItalianSite(ag=0.25, f0=2.4, tc_star="0.35 s", soil="C"))
    assert (found.as_ / 0.25, found.ts / 0.35, found.tb, found.ts, found.tl) == near((1.34, 1.485, 0.173, 0.520, 2.6))
    assert (*found([0.3, 1, 3]), found.ground_displacement) == near((0.804, 0.418, 0.121, 0.111))
    assert found.reduced(3.5, 1)([0, 0.3, 3]) == near([0.335, 0.804 / 3.5, 0.05])
    periods = [list(ntc.return_periods(life).values()) for life in (50, 100, 200)]
    assert np.round(periods).tolist() == [[30, 50, 475, 975], [60, 101, 949, 1950], [120, 201, 1898, 2475]]
    q = europe.behaviour_factor(basic=3.5, shear_span_ratio=4, axial_ratio=0.4)
    assert (q, europe.irregular(q, 3), ntc.capacity_factor(3.5, 0.2)) == near((2.667, 1.778, 1.428))
    assert europe.behaviour_factor(basic=3.5, shear_span_ratio=1.92, axial_ratio=0.1) == near(2.8)
    assert europe.damping_correction(0.1) == near(0.816)
    assert [europe.displacement_ductility(q=3, period=t, corner=0.5) for t in (0.05, 0.25, 1)] == near([11, 5, 3])
    assert europe.truss_shear(width=1, depth=1, stirrups=0.002, fck=30e6, fyk=460e6) == near((720e3, 3825e3))
    assert existing.ultimate_rotation(yield_curvature=0.003, ultimate_curvature=0.023, span=5) == near(0.0145)


def test_eurocode_8():
    found = eurocode_spectrum(EurocodeSite(ag=0.25, ground="C"))
    assert found([0, 0.1, 0.6, 1.2, 4]) == near(0.2875 * np.array([1, 1.75, 2.5, 1.25, 0.1875]))
    assert found.reduced(2.5, 2 / 3)([0, 0.3, 4]) == near([0.1917, 0.2875, 0.05])
    offset = europe.ground_offset(
        ground_displacement=found.ground_displacement, distance=100, ground="C", near_fault=False
    )
    assert (found.ground_displacement, offset, 0.4 + offset + 0.15) == near((0.0846, 0.0423, 0.592))


def test_china():
    site = ChineseSite(a=0.2, site_class="III", tg="0.45 s", ci_e1=0.5, ci_e2=1.7)
    assert chinese_spectrum(site, 1.7)([0.3, 0, 0.9]) == near([0.918, 0.413, 0.459])
    concrete, steel = china.shear_terms(
        core_area=1.5394, hoop_area=4.02e-4, depth=1.5, spacing=0.1, fc=26.8e6, fyh=280e6
    )
    assert (concrete, steel, 0.85 * (concrete + steel)) == near((183e3, 1688e3, 1591e3))
    ratios = [
        china.least_hoops(axial_ratio=0.15, steel_ratio=0.015, strengths=26.8 / 280, circular=c) for c in (True, False)
    ]
    assert ratios == near([0.00483, 0.00345])
    assert china.vertical_ratio(np.array([0.05, 0.2, 1]), rock=False) == near([1, 0.75, 0.5])
    assert china.hinge_length(span=10, fy=335e6, bar=0.028, size=2) == near(1.006)
    assert china.displacement_capacity(span=10, hinge=1, yield_curvature=0.003, ultimate_curvature=0.033) == near(
        0.2425
    )


@pytest.mark.parametrize("ground", ["I", "II", "III"])
@pytest.mark.parametrize("motion", ["Level 1", "Type I", "Type II"])
def test_the_japanese_branches_meet(motion, ground):
    found = japanese_spectrum(JapaneseSite(ground=ground, cz=1), motion)
    assert found(found.ts * 1.0001) == near(found.sds)
    if motion != "Level 1":
        assert found.coefficient(found.ts * 1.0001) == pytest.approx(found.sds * G / 10, rel=5e-3)
        assert found.coefficient(3) > found(3) * G / 10


def test_japan():
    assert [japan.damping_factor(h) for h in (0.02, 0.1)] == near([1.333, 0.8])
    law = pier.Hoshikuma.of(fck=24e6, modulus=25e9, hoop_ratio=0.01, hoop_yield=345e6, circular=True)
    found = (law.strength, law.peak_strain, law.descent, law.exponent, law.ultimate_strain("Type II"))
    assert found == near((37.11e6, 0.00674, 1870e6, 1.282, 0.01071))
    assert law.stress(np.array([0.00674, 0.01071])) == near([37.11e6, 0.8 * 37.11e6])
    ultimate, ductility = pier.allowable_ductility(
        yield_displacement=0.05, plastic_curvature=0.0285, height=10, depth=2, safety=1.5
    )
    khc = pier.design_coefficient(elastic=1.75, ductility=ductility, zone=1)
    assert (pier.hinge_length(10, 2), ultimate, ductility, khc, 6000 * khc) == near((1, 0.321, 4.61, 0.610, 3662))
    assert pier.residual_displacement(force_ratio=1.75 * 6000 / 4000, yield_displacement=0.05) == pytest.approx(
        (3.95, 0.088), rel=6e-3
    )
    assert japan.seat_length(moved=0.3, distance=40, span=40, ground="II") == near((0.45, 0.9))


def test_isolators_by_hand():
    rubber = Rubber(diameter="800 mm", layers=20, layer_thickness="10 mm", shear_modulus="0.5 MPa")
    assert isolators.rubber_strain(
        rubber=rubber, load=math.pi * 0.16 * 5e6, displacement=0.3, rotation=0.01
    ).demand == near(2.6)
    assert (isolators.overlap(rubber, 0.4), isolators.buckling_load(rubber)) == near((0.391, 22.33e6))
    pendulum = BearingLaw(strength=5e4, stiffness=1e6 / 8.95, initial=1e8)
    assert isolators.restoring_force(law=pendulum, load=1e6, displacement=1).demand == near(6)


def test_a_eurocode_pier_moves_as_its_elastic_spectrum_says_and_bends_by_q(analyse):
    run = analyse(
        described(LONE_PIER, motions={}, site={"ec8": {"ag": 0.25, "ground": "C"}}, codes=["ec8"]), only="spectrum"
    )
    period = run["linear/eurocode/modal"]["period"][0]
    moved = 2.5 * 0.2875 * 0.6 / period * G * (period / 2 / math.pi) ** 2
    assert period > 0.75 and run.summary["supports"]["Pier"]["demand"][X] == pytest.approx(moved, rel=0.03)
    moment = 2.5 * 0.2875 * 0.6 / period / 3.5 * 5.2e6 * 9
    assert run.checks("flexure", direction=X)[0]["demand"] == pytest.approx(math.hypot(1, 0.3) * moment, rel=0.05)


def test_us_and_si_units_give_the_same_ratios(analyse):
    sizes = {"m": (0.3048, "ft"), "mm": (25.4, "in"), "MPa": (units.KSI / 1e6, "ksi"), "kN": (units.KIP / 1e3, "kip")}

    def in_us(value):
        if isinstance(value, dict | list):
            return {k: in_us(v) for k, v in value.items()} if isinstance(value, dict) else list(map(in_us, value))
        found = re.fullmatch(r"([\d.]+) (m|mm|MPa|kN)", value) if isinstance(value, str) else None
        return f"{float(found[1]) / sizes[found[2]][0]!r} {sizes[found[2]][1]}" if found else value

    metric = described(LONE_PIER, motions={}, site=SITE, codes="all")
    metric["supports"][0]["footing"] = {
        "length": "9 m",
        "width": "9 m",
        "thickness": "2 m",
        "bearing_capacity": "1 MPa",
    }
    customary = {**in_us(copy.deepcopy(metric)), "units": "us"}
    first, second = ([check["ratio"] or 0 for check in analyse(each).summary["checks"]] for each in (metric, customary))
    assert np.count_nonzero(first) > 100 and second == pytest.approx(first, rel=1e-5)


def test_a_japanese_section_is_near_its_stress_block_and_type_ii_goes_further():
    section = cross_section(quakespan.load(described(LONE_PIER, motions={})), "pier")
    first, second = (pier.section_limits(section, 5e6, X, motion) for motion in ("Type I", "Type II"))
    assert first.moment == pytest.approx(surface(section, aashto_block(35e6, 420e6)).moment(5e6, X), rel=0.05)
    assert first.yield_curvature == pytest.approx(2.25 * 0.0021 / 1.8, rel=0.1)  # Priestley's rule
    assert second.ultimate_curvature > 1.2 * first.ultimate_curvature
