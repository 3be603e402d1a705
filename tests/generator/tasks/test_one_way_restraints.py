"""Walls and restrainers hold a deck one way only, and the linear methods take the sense that is held less."""

from dataclasses import replace

import pytest

from quakespan.postproc.response.linear_range import two_way_restrainers
from quakespan.postproc.response.spectrum import MISSING_MASS

from tests.support.helpers import X, one_span, period, two_spans

CABLES = {"count": 10, "length": "10 m", "area": "200 mm^2", "modulus": "100 GPa", "strength": "1000 kN"}
CABLE_STIFFNESS = 10 * 200e-6 * 100e9 / 10
BENT_STIFFNESS = 3 * 30e9 * 0.5 / 10**3


def pinned_bent(first, last):
    description = two_spans(bent={"connection": "pinned"}, ends={"transverse": "fixed"})
    start, bent, end = description["supports"]
    return {**description, "supports": [{**start, **first}, bent, {**end, **last}]}


def longitudinal_period(run):
    return max(run.summary["modes"], key=lambda mode: mode["mass_x"])["period"]


@pytest.mark.parametrize(
    ("first", "last", "added"),
    [
        ({"restrainers": CABLES}, {}, 0.0),
        ({"restrainers": CABLES}, {X: {"gap": "5 mm"}}, 0.0),  # both resist the same sense
        ({"restrainers": CABLES}, {"restrainers": CABLES}, CABLE_STIFFNESS),  # one set is slack while the other pulls
    ],
)
def test_restrainers_stiffen_a_deck_only_where_both_senses_are_held(analyse, first, last, added):
    run = analyse(pinned_bent(first, last), only=["spectrum"])
    assert longitudinal_period(run) == pytest.approx(period(BENT_STIFFNESS + added), rel=0.02)
    assert any("pull one way only" in text for text in run.summary["assumptions"])


def test_an_early_archive_with_taut_restrainers_supports_no_check(analyse):
    run = analyse(pinned_bent({"restrainers": CABLES}, {"restrainers": CABLES}), only=["spectrum"])
    modes = run["modal"]
    early = replace(modes, data={path: data for path, data in modes.data.items() if not path.startswith(MISSING_MASS)})
    assert not list(two_way_restrainers(run.response.bridge, modes))
    assert "run the bridge again" in next(two_way_restrainers(run.response.bridge, early))


def test_a_wall_at_one_end_leaves_an_isolated_deck_free_to_move_the_other_way(analyse):
    free = one_span(bearings={"type": "lead-rubber", "count": 2, "qd": "50 kN", "kd": "700 kN/m"})
    free["deck"] |= {"width": "10 m", "depth": "1.5 m"}
    walled = {**free, "supports": [{**free["supports"][0], X: {"gap": "10 mm"}}, free["supports"][1]]}
    without, with_wall = (analyse(each, only=["spectrum"]).summary["isolation"][X] for each in (free, walled))
    assert without["displacement"] > 0.05
    assert with_wall == pytest.approx(without)


def test_the_spectrum_analysis_says_that_it_leaves_out_the_dampers_forces(analyse):
    run = analyse(pinned_bent({"dampers": {"force": "100 kN", "velocity": "0.5 m/s"}}, {}), only=["spectrum"])
    assert any(text.startswith("The dampers at Abut 1 only damp") for text in run.summary["assumptions"])
