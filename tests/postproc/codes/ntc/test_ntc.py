"""NTC 2008, against values worked by hand from chapter 17 of the Bridge Engineering Handbook, Seismic Design."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.eurocode import formulas
from quakespan.postproc.codes.eurocode import formulas as europe
from quakespan.postproc.codes.ntc import existing
from quakespan.postproc.codes.ntc import rules as ntc
from quakespan.postproc.codes.ntc import seats as ntc_seats
from quakespan.postproc.codes.ntc.hazard import italian_spectrum, italian_vertical_spectrum
from quakespan.postproc.codes.ntc.site_keys import ItalianSite

from tests.postproc.codes.helpers import (
    BASE,
    BOTH,
    EUROPEAN_SITE,
    FAULTS,
    RUBBER,
    behaviour_factors,
    european_pier,
    near,
    one,
    review_of,
)
from tests.support.helpers import X, described

ITALY = ItalianSite(**EUROPEAN_SITE["ntc"])


@pytest.mark.long
def test_ntc_holds_q_to_one_and_a_half_past_45_degrees_of_skew_or_on_a_tight_curve(analyse, base):
    skewed = analyse(FAULTS / "world-skew.yaml", BOTH, only="spectrum")
    curved = analyse(BASE, BOTH, "deck.radius=-100 m", only="spectrum")
    assert behaviour_factors("ntc-2008", base.response) == (3.5, 3.5)
    assert (
        behaviour_factors("ntc-2008", skewed.response) == behaviour_factors("ntc-2008", curved.response) == (1.5, 1.5)
    )
    assert (base.statuses("flexure", code="ntc-2008"), skewed.statuses("flexure", code="ntc-2008")) == (
        {"pass"},
        {"fail"},
    )
    assert any("accidental torsion" in warning for warning in skewed.summary["warnings"])


def test_only_ntc_forbids_a_heavy_axial_load(analyse):
    run = european_pier(analyse, "supports.0.weight=55 MN", "supports.0.columns.height=6 m")
    assert run.statuses("axial-limit", code="ntc-2008") == {"fail"}
    assert run.statuses("axial-limit", code="ec8") == {"not-applicable"}
    assert behaviour_factors("ec8", run.response) == (1, 1)


def test_ntcs_vertical_spectrum():
    found = italian_vertical_spectrum(ITALY)
    assert found([0, 0.1, 0.3, 2]) == near([0.405 / 2.4, 0.405, 0.2025, 0.405 * 0.15 / 4])


def test_the_confinement_of_2018_is_a_warning_under_the_old_edition(analyse):
    section = cross_section(quakespan.load(BASE), "column")
    section = replace(
        section,
        steel=replace(section.steel, specified_yield=500e6),
        core_outline=section.outline.inset(0.9 * (1 - 1.15**-0.5)),
        rings=(replace(section.rings[0], area=0.03 * section.area / section.bar_count),),
    )
    assert formulas.confinement_needed(section, 0.3, ductile=True)[0] == near(0.272)
    run = european_pier(analyse, "supports.0.weight=28 MN", "sections.pier.transverse.spacing=70 mm")
    assert run.statuses("confinement", code="ntc-2008") == {"pass"}
    assert any("than NTC 2018 asks" in warning for warning in run.summary["warnings"])


def test_the_circolares_shear_and_rotation():
    terms = existing.shear_terms(
        core_area=2, fc=25e6, ductility=2.5, axial_load=5e6, arch_rise=1.2, span=8, hoops=1e-3 * 400e6 * 1.4
    )
    assert terms == near((1560e3, 375e3, 560e3)) and existing.concrete_factor(9) == 0.10
    assert existing.ultimate_rotation(yield_curvature=0.003, ultimate_curvature=0.03, span=8) == near(0.02852)
    assert existing.is_uneven([2, 5.1, 0.3]) and not existing.is_uneven([1, 1, 4.9])
    assert existing.is_uneven_since_2019([1, 1, 4.9]) and not existing.is_uneven_since_2019([2, 5.1, 0.3])


def test_the_confidence_factor_lowers_an_existing_piers_strength_and_raises_its_demand(analyse):
    edits = ("criteria.existing=true", "site.ntc.ag=0.5", "sections.pier.transverse.spacing=300 mm")
    known, unknown = european_pier(analyse, *edits, "criteria.confidence_factor=1"), european_pier(analyse, *edits)
    first, second = (one(run, "shear", direction=X, code="ntc-2008") for run in (known, unknown))
    hoops = math.pi / 2 * 314.16e-6 / 0.3 * 420e6 / 1.15 * 1.68
    for check, confidence in ((first, 1.0), (second, 1.35)):
        assert float(re.search(r"\+ ([\d,]+)\)", check["worked"])[1].replace(",", "")) == near(hoops / confidence / 1e3)
    assert second["demand"] == near(1.35 * first["demand"], 0.02)
    assert (first["status"], second["status"]) == ("pass", "fail")
    rotations = [one(run, "hinge-rotation", direction=X, code="ntc-2008")["capacity"] for run in (known, unknown)]
    assert rotations[1] < rotations[0]
    assert any("confidence_factor" in text for text in unknown.summary["assumptions"])


def test_ntcs_ground_offset():
    dg = italian_spectrum(ITALY).ground_displacement
    offsets = [ntc_seats.ground_offset(ground_displacement=dg, distance=x, wave_speed=270, soil="C") for x in (66, 15)]
    assert (dg, ntc_seats.independent_offset(dg), *offsets) == near((0.111, 0.1962, 0.0731, 0.0327))


@pytest.mark.long
def test_ntcs_seat_and_restrainers_are_those_of_the_collapse_state(analyse):
    cables = "supports.0.restrainers={count: 120, length: 50 m, slack: 1 m}"
    tall = [f"supports.{n}.columns.height=23 m" for n in (1, 2, 3)]
    edits = ("codes=[ec8, ntc-2008]", "site.ntc.vs=270 m/s", cables, *tall)
    scaled = analyse(BASE, *edits, only="spectrum")
    moved = review_of("ntc-2008", scaled.response).demands.displacement(scaled.response.bridge.supports[0], X)
    assert one(scaled, "support-length", "A1", code="ntc-2008")["demand"] == near(0.4 + 1.25 * (0.0731 + 1.25 * moved))
    forces = [one(scaled, "restrainer", "A1, strength", code=code) for code in ("ec8", "ntc-2008")]
    assert [each["demand"] for each in forces] == near([1.5 * 0.2875 * 23760e3, 1.25 * 1.5 * 0.335 * 23760e3])
    assert [each["status"] for each in forces] == ["pass", "pass"]
    given = analyse(BASE, *edits, "site.ntc.slc={ag: 0.6, f0: 2.4, tc_star: 0.35 s}", only="spectrum")
    force = one(given, "restrainer", "A1, strength", code="ntc-2008")
    assert force["demand"] == near(1.5 * 0.6 * 23760e3) and force["status"] == "fail"


@pytest.mark.long
def test_ntc_passes_isolators_only_by_an_analysis_at_the_collapse_state(analyse):
    description = described(RUBBER, codes=["ntc-2008"])
    for support in description["supports"]:
        support["bearings"] = {"type": "lead-rubber", "count": 4, "qd": "80 kN", "kd": "1.5 MN/m", "capacity": "1 m"}
    unknown = analyse(description, only="spectrum")
    assert unknown.statuses("bearing-displacement") == unknown.statuses("isolator-bounds") == {"not-checked"}
    short = analyse(description, "supports.0.bearings.capacity=50 mm", only="spectrum")
    assert short.statuses("bearing-displacement", component="A1") == {"fail"}
    known = analyse(description, "site.ntc.slc={ag: 0.35, f0: 2.4, tc_star: 0.35 s}", only="spectrum")
    assert known.statuses("bearing-displacement") == {"pass"}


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
