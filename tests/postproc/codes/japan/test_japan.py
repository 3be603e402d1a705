"""Japan's specifications, by hand from chapter 18 of the Bridge Engineering Handbook, Seismic Design."""

import re

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.interaction import aashto_stress_block, surface
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.japan import pier
from quakespan.postproc.codes.japan import rules as japan
from quakespan.postproc.codes.japan.hazard import japanese_spectrum
from quakespan.postproc.codes.japan.seats import seat_length
from quakespan.postproc.codes.japan.site_keys import JapaneseSite

from tests.postproc.codes.helpers import BASE, RUBBER, near
from tests.support.helpers import LONE_PIER, G, X, described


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
    assert seat_length(movement=0.3, distance=40, span=40, ground="II") == near((0.45, 0.9))


def test_a_japanese_section_is_near_its_stress_block_and_type_ii_goes_further():
    section = cross_section(quakespan.load(described(LONE_PIER, motions={})), "pier")
    first, second = (pier.section_limits(section, 5e6, X, motion) for motion in ("Type I", "Type II"))
    assert first.moment == pytest.approx(surface(section, aashto_stress_block(35e6, 420e6)).moment(5e6, X), rel=0.05)
    assert first.yield_curvature == pytest.approx(2.25 * 0.0021 / 1.8, rel=0.1)  # Priestley's rule
    assert second.ultimate_curvature > 1.2 * first.ultimate_curvature


@pytest.mark.long
@pytest.mark.parametrize(("seat", "status"), [("1.5 m", "pass"), ("0.9 m", "fail")])
def test_japans_seats_and_gaps_take_the_inelastic_displacement(analyse, seat, status):
    ends = [f"supports.{end}.{key}" for end in (0, 4) for key in (f"seat={seat}", "longitudinal={gap: 2 m}")]
    run = analyse(BASE, "codes=[japan]", "site.japan.cz=0.7", "criteria.importance=essential", *ends, only="spectrum")
    found = [re.search(r"μr = ([\d.]+), δy = (\d+)", c["worked"]) for c in run.checks("residual-displacement", "", X)]
    inelastic = max(float(each[1]) * int(each[2]) / 1e3 for each in found)
    (length,), (gap,) = run.checks("support-length", "A1"), run.checks("clearance", "A1")
    assert inelastic > 1.3 * run.summary["supports"]["A1"]["demand"][X]
    # The analysis has a little more δy than the column alone, from the deck's bending and the bars' slip.
    assert inelastic <= length["demand"] - 0.00375 * 132 == near(gap["demand"] - 0.015)
    assert gap["demand"] - 0.015 < 1.15 * inelastic
    assert length["status"] == status


@pytest.mark.long
def test_japans_connections_carry_the_worse_type_of_motion(analyse):
    """Past 2.3 s on ground II, Type I is the stronger: 1,360/T gal."""
    description = described(RUBBER, codes=["japan"])
    for support in description["supports"]:
        support["bearings"]["stiffness"] = "0.3 kN/mm"
        support["connection_strength"] = {X: "9 MN"}
    run = analyse(description, only="spectrum")
    period = run.period(X)
    (check,) = run.checks("connection-force", "A1", X)
    assert period > 3 and check["demand"] == near(1.2e6 * 13.6 / period * (period / 6.2832) ** 2, 0.02)
